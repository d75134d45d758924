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
        costs = in_turn([Command(ours, differs), Command(odiff, 22 * differs),
                         Command([*ours, "--diff", "ours.png"], differs),
                         Command([*odiff, "odiff.png"], 22 * differs),
                         Command(["idiff", "base.png", other], 2 * differs)], bench.rounds)
        print_race(f"`compare`, 4K, {label}", costs[0], "odiff", costs[1])
        print_race("the same", costs[0], "`idiff`", costs[4])
        print_race("the same with a difference image", costs[2], "odiff", costs[3])
