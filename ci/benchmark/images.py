"""Comparing 4K PNG pairs, against odiff and OpenImageIO's idiff."""

from pathlib import Path

from measure import Bench, Command, Words, in_turn, print_race, run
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
            mine, theirs = in_turn([Command(words, differs), peer], rounds)
            print_race(work, mine, name, theirs)
