"""Many small scenes, and a single one, against a process for each."""

import json
import shutil
import statistics
from pathlib import Path

from measure import (Bench, Command, Cost, cpu_count, describe, in_turn, print_race, print_row,
                     ratio, run)
from workloads import mixed_objects, write_scene, write_small_scenes

SCENE_COUNT, SIDE = 500, 256


def export(bench: Bench, scene: Path) -> Path:
    """Without its probes, so that the peer only draws. A scene of meshes and fields would become
    one merged shader, which would be slow through no fault of the peer's: give it one kind."""
    path = scene.with_suffix(".shader_test")
    run(Command([bench.ours, "export", scene, "-o", path]))
    lines = path.read_text().splitlines(keepends=True)
    first_probe = next(i for i, line in enumerate(lines) if line.startswith("probe"))
    # The first stays, to make the driver finish the frame. The later ones draw objects again.
    path.write_text("".join(lines[:first_probe + 1]))
    return path


def print_overhead(bench: Bench, side: int) -> None:
    """With one worker, all that is not drawing shows in the time."""
    write_small_scenes(Path(), SCENE_COUNT, side)
    run(Command([bench.ours, "update"]))
    whole, drawing = [], []
    for _ in range(bench.rounds):
        whole.append(run(Command([bench.ours, "test", "-j", "1"])))
        results = json.loads(Path("render-results/results.json").read_text())["results"]
        drawing.append(Cost(sum(result["draw_seconds"] for result in results), 0))
    seconds = statistics.median(cost.seconds for cost in drawing)
    print_row(f"the same at {side} x {side}, `-j 1`", describe(whole),
              "its own drawing and reading back", f"{seconds:.2f} s", f"{ratio(whole, drawing):.2f}x the time")


def race_many(bench: Bench) -> None:
    scenes = write_small_scenes(Path(), SCENE_COUNT, SIDE)
    for seed, scene in enumerate(scenes):
        export(bench, write_scene("peer" / Path(scene.name), (SIDE, SIDE), mixed_objects(seed)[-1:]))
    run(Command([bench.ours, "update"]))
    # shader_runner writes no image, so odiff is given a copy of the golden.
    shutil.copytree("golden", "actual")
    Path("names").write_text("".join(f"{scene.stem}\n" for scene in scenes))
    one_scene = '"$0" "peer/$2.shader_test" -auto -fbo && "$1" "golden/$2.png" "actual/$2.png"'
    peer = Command(["xargs", "-a", "names", "-n", "1", "-P", str(cpu_count()), "sh", "-c",
                    one_scene, bench.shader_runner, bench.odiff])
    ours, theirs = in_turn(bench, [Command([bench.ours, "test"]), peer], min(bench.rounds, 3))
    print_race(f"`test`, {SCENE_COUNT} mixed scenes at {SIDE} x {SIDE}", ours,
               "a `shader_runner` (the field alone) and an odiff for each, on every core", theirs)
    print_overhead(bench, SIDE)
    print_overhead(bench, SIDE // 2)


def race_one(bench: Bench) -> None:
    """Boxes, because the peer is slow to parse many vertices."""
    floor, _, field = mixed_objects(1)
    box = {"mesh": {"box": {"size": [1, 1, 1]}}}
    for kind, objects in (("two boxes", [floor, box]), ("a blended field", [field])):
        scene = write_scene(Path("simple.scene"), (512, 512), objects)
        peer = Command([bench.shader_runner, export(bench, scene), "-auto", "-fbo"])
        ours, theirs = in_turn(bench, [Command([bench.ours, scene, "-o", "simple.png"]), peer],
                               5 * bench.rounds)
        print_race(f"{kind} to a PNG, 512 x 512", ours, "`shader_runner`, writing nothing", theirs)
