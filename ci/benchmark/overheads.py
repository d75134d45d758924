"""Work that should cost little more than a simpler run of ours, against that run."""

import json
import sys
from pathlib import Path

from fields import EYES, HERE, camera, field_object, textbook_source
from measure import Bench, Command, describe, in_turn, median, print_race, print_row, ratio, run
from suites import SCENE_COUNT, SIDE
from workloads import CAMERA, Node, mixed_objects, write_scene, write_small_scenes, write_terrain

BULB = HERE / "fields" / "bulb.glsl"
LARGE = (1024, 1024)


def race_failing(bench: Bench) -> None:
    write_small_scenes(Path(), 100, 128)
    run(Command([bench.ours, "update"]))
    write_small_scenes(Path(), 100, 128, {**CAMERA, "position": [0.1, 1.5, 4]})
    once, twice = in_turn(bench, [Command([bench.ours, "test", "--no-rerun"], 1),
                                  Command([bench.ours, "test"], 1)])
    results = json.loads(Path("render-results/results.json").read_text())["results"]
    if any(result["status"] != "fail" for result in results):
        sys.exit("not every scene failed")
    print_race("`test`, 100 scenes at 128 x 128 that all fail", twice, "`--no-rerun`", once)


def race_scenes(bench: Bench, work: str, scene: Path, against: str, simpler: Path) -> None:
    """Both must give the same colours, or they would not be doing the same work."""
    ours, theirs = in_turn(bench, [Command([bench.ours, path, "-o", path.with_suffix(".png")])
                                   for path in (scene, simpler)])
    run(Command([bench.ours, "compare", scene.with_suffix(".png"), simpler.with_suffix(".png"),
                 "--pixels", "1%"]))
    print_race(work, ours, against, theirs)


def race_hidden(bench: Bench) -> None:
    view = camera((0, 0, 3.3))
    wall: Node = {"mesh": {"box": {"size": [4, 4, 0.1]}}, "transform": [{"translate": [0, 0, 1.5]}]}
    bulb = {**field_object(BULB), "uniforms": {"variant": 3}}
    race_scenes(bench, "a Mandelbulb wholly behind a wall, to a PNG at 1024 x 1024",
                write_scene(Path("hidden.scene"), LARGE, [wall, bulb], view),
                "the wall alone", write_scene(Path("wall.scene"), LARGE, [wall], view))


def race_loop(bench: Bench) -> None:
    """The textbook tracer, less its depth, on a box that fills the frame."""
    lines = textbook_source(BULB, EYES[0], LARGE[0]).splitlines(keepends=True)
    code = "".join(line for line in lines if "gl_FragDepth" not in line)
    vertex = ("#version 330 core\nin vec3 position;\nuniform mat4 mvp;\n"
              "void main() { gl_Position = mvp * vec4(position, 1.0); }\n")
    fragment = (f"#version 330 core\n{code}out vec4 result;\n"
                "void main() { mainImage(result, gl_FragCoord.xy); }\n")
    mesh = {"mesh": {"box": {"size": [8, 8, 0.1]}}, "uniforms": {"variant": 3}, "state": {"cull": "back"},
            "shader": {"vertex": {"source": vertex}, "fragment": {"source": fragment},
                       "attributes": {"position": "position"}, "matrices": {"model_view_projection": "mvp"}}}
    toy = {"shadertoy": {"source": code}, "uniforms": {"variant": 3}}
    view = camera((0, 0, 4))
    race_scenes(bench, "a mesh shader with a loop, to a PNG at 1024 x 1024",
                write_scene(Path("mesh.scene"), LARGE, [mesh], view),
                "the same code as a Shadertoy", write_scene(Path("toy.scene"), LARGE, [toy], view))


def race_cases(bench: Bench) -> None:
    commands = []
    for count in (4096, 400):
        scene = write_scene(Path(f"{count}/scenes/many.scene"), (64, 64), mixed_objects(0))
        cases = {f"c{i:04}": {"camera": {"position": [i / 1000, 1.5, 4]}} for i in range(count)}
        scene.write_text(json.dumps({**json.loads(scene.read_text()), "cases": cases}))
        chosen = [str(scene), "--filter", "*@c0[012]??"]
        run(Command([bench.ours, "update", *chosen]))
        commands.append(Command([bench.ours, "test", *chosen], by_cpu=True))
    large, small = in_turn(bench, commands)
    print_race("`test`, 300 cases of a file of 4,096, in CPU time", large, "the same 300 in a file of 400", small)


def race_cache(bench: Bench) -> None:
    write_small_scenes(Path(), SCENE_COUNT, SIDE)
    run(Command([bench.ours, "update"]))
    cached = [str(bench.ours), "test", "--cache", "passes"]
    run(Command(cached))
    for cold, state in ((False, "warm"), (True, "empty")):
        ours, theirs = in_turn(bench, [Command(cached, cold=cold), Command([bench.ours, "test"], cold=cold)],
                               warm_up=False)
        print_race(f"`test --cache`, {SCENE_COUNT} unchanged scenes at {SIDE} x {SIDE}, {state} shader cache",
                   ours, "the same without `--cache`", theirs)


def race_loading(bench: Bench) -> None:
    if not bench.released:
        print("the race `loading` is left out: it needs --released", file=sys.stderr)
        return
    for kind in ("obj", "ply", "stl"):
        model = Path(f"terrain.{kind}")
        write_terrain(model, 5_000_000)
        scene = write_scene(Path("terrain.scene"), (256, 256), [{"mesh": {"file": model.name}}])
        sides = ((bench.ours, "ours.png"), (bench.released, "released.png"))
        ours, theirs = in_turn(bench, [Command([program, scene, "-o", image]) for program, image in sides],
                               min(bench.rounds, 3), warm_up=False)
        run(Command([bench.ours, "compare", "ours.png", "released.png"]))
        model.unlink()
        memory = median(ours).megabytes / median(theirs).megabytes
        print_row(f"5 million triangles of {kind.upper()}, to a PNG at 256 x 256", describe(ours),
                  "the released program", describe(theirs),
                  f"{ratio(ours, theirs):.2f}x the time, {memory:.2f}x the memory")
