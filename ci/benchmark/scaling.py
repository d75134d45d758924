"""`test` on ten times the work, against the smaller run."""

from pathlib import Path
from typing import Callable

from measure import Bench, Command, describe, in_turn, median, print_head, print_row, ratio, run
from workloads import crowd, mixed_objects, write_scene, write_small_scenes, write_terrain


def scenes(folder: Path, times: int) -> None:
    write_small_scenes(folder, 500 * times, 128)


def objects(folder: Path, times: int) -> None:
    write_scene(folder / "scenes/crowd.scene", (512, 512), crowd(500 * times))


def triangles(folder: Path, times: int) -> None:
    write_terrain(folder / "scenes/terrain.ply", 500_000 * times)
    write_scene(folder / "scenes/terrain.scene", (512, 512), [{"mesh": {"file": "terrain.ply"}}])


def pixels(folder: Path, times: int) -> None:
    write_scene(folder / "scenes/frame.scene", (3840, 2160) if times > 1 else (1214, 683),
                mixed_objects(1))


GROWTHS: dict[str, Callable[[Path, int], None]] = {
    "500 to 5,000 scenes": scenes,
    "500 to 5,000 objects": objects,
    "0.5 to 5 million triangles": triangles,
    "1214 x 683 to 3840 x 2160 pixels": pixels,
}


def race(bench: Bench) -> None:
    print_head("`test` on ten times the work", "smaller", "larger", "time", "memory")
    for label, write in GROWTHS.items():
        commands = []
        for times in (1, 10):
            folder = Path(f"{write.__name__}{times}")
            write(folder, times)
            run(Command([bench.ours, "update", folder / "scenes"]))
            commands.append(Command([bench.ours, "test", folder / "scenes"]))
        small, large = in_turn(bench, commands, min(bench.rounds, 3))
        print_row(label, describe(small), describe(large), f"{ratio(large, small):.1f}x",
                  f"{median(large).megabytes / median(small).megabytes:.1f}x")
