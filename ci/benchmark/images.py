"""Comparing PNG pairs, against odiff and OpenImageIO's idiff."""

import shutil
from pathlib import Path

from measure import Bench, Command, Words, cpu_count, in_turn, print_race, run
from workloads import CAMERA, Node, mixed_objects, write_scene

BULB: Node = {"sdf": {"glsl": {"file": str(Path(__file__).parent / "fields" / "bulb.glsl")},
                      "bounds": {"radius": 1.25}}, "uniforms": {"variant": 3}}
SPECK: Node = {"mesh": {"sphere": {"radius": 0.03}}, "transform": [{"translate": [0, 0.5, 2]}]}


def write_images(bench: Bench) -> None:
    """Every file is written again by another encoder, and the equal pair by two different ones."""
    objects = [BULB, *mixed_objects(1)]
    moved = {**CAMERA, "position": [1.5, 1, 3]}
    for name, shown, camera in (("base", objects, CAMERA), ("slight", [*objects, SPECK], CAMERA),
                                ("very", objects, moved)):
        scene = write_scene(Path(f"{name}.scene"), (3840, 2160), shown, camera)
        run(Command([bench.ours, scene, "-o", f"own-{name}.png"]))
        run(Command(["convert", f"own-{name}.png", f"PNG32:{name}.png"]))
    run(Command(["oiiotool", "own-base.png", "-o", "equal.png"]))


def race(bench: Bench) -> None:
    write_images(bench)
    for label, other in (("equal", "equal.png"), ("slightly different", "slight.png"),
                         ("very different", "very.png")):
        differs = label != "equal"
        ours: Words = [bench.ours, "compare", "base.png", other]
        odiff: Words = [bench.odiff, "base.png", other]
        # Each pair takes turns alone: whatever runs after idiff's 400 MB is slowed by it.
        races = [
            (f"`compare`, 4K, {label}", ours, "odiff", Command(odiff, 22 * differs)),
            ("the same with a difference image", [*ours, "--diff", "ours.png"], "odiff",
             Command([*odiff, "odiff.png"], 22 * differs)),
            ("the same without", ours, "`idiff`", Command(["idiff", "base.png", other], 2 * differs)),
        ]
        for work, words, name, peer in races:
            rounds = bench.rounds * (3 if name == "odiff" else 1)
            mine, theirs = in_turn(bench, [Command(words, differs), peer], rounds)
            print_race(work, mine, name, theirs)


def race_pairs(bench: Bench) -> None:
    """Neither side remembers a pair, so 20 frames are each used ten times."""
    names = [f"{frame}-{copy}.png" for frame in range(20) for copy in range(10)]
    for frame in range(20):
        scene = write_scene(Path("frame.scene"), (1280, 720), mixed_objects(frame))
        run(Command([bench.ours, scene, "-o", f"own-{frame}.png"]))
        run(Command(["convert", f"own-{frame}.png", f"PNG32:other-{frame}.png"]))
    for folder, writer in (("references", "other"), ("same", "other"), ("recoded", "own")):
        Path(folder).mkdir()
        for name in names:
            shutil.copy(f"{writer}-{name.split('-')[0]}.png", f"{folder}/{name}")
    for folder, kind in (("recoded", "equal pixels from two encoders"), ("same", "identical files")):
        Path("pairs").write_text("".join(f"references/{name} {folder}/{name}\n" for name in names))
        peer = Command(["xargs", "-a", "pairs", "-L", "1", "-P", str(cpu_count()), bench.odiff])
        ours = Command([bench.ours, "test", "--images", folder, "--golden", "references"])
        mine, theirs = in_turn(bench, [ours, peer], warm_up=False)
        print_race(f"`test --images`, {len(names)} pairs at 1280 x 720, {kind}", mine,
                   "an odiff for each, on every core", theirs)
