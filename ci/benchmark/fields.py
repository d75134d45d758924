"""Bounded fractals and lattices, against a textbook sphere tracer in shader_runner."""

import json
import math
import subprocess
import sys
from pathlib import Path

from measure import Bench, Command, cpu_count, in_turn, print_race, run
from workloads import Node, write_scene

HERE = Path(__file__).parent
VARIANTS = range(4)
SIDE, COLD_SIDE = 512, 256
STEPS, EPSILON, NEAR, FAR, FOV, RADIUS = 200, 0.001, 0.1, 100.0, 45.0, 1.25

# What bounds save depends on how much of the frame they leave out, so there are two views.
# Inside the bounds neither side gains: llvmpipe runs eight pixels until the slowest is done.
Eye = tuple[float, float, float]
EYES: list[Eye] = [(2.4, 1.9, 4.0), (3.6, 2.85, 6.0)]


def camera(eye: Eye) -> Node:
    return {"position": eye, "target": [0, 0, 0],
            "perspective": {"fov_y": FOV, "near": NEAR, "far": FAR}}


def bounds_share(eye: Eye) -> float:
    slope = math.tan(math.asin(RADIUS / math.hypot(*eye)))
    return math.pi / 4 * (slope / math.tan(math.radians(FOV) / 2)) ** 2


def textbook_source(field: Path, eye: Eye, side: int) -> str:
    settings = {"STEPS": STEPS, "EPSILON": EPSILON, "NEAR": NEAR, "FAR": FAR, "FOV": FOV,
                "EYE": f"vec3{eye}", "HALF_SIDE": side / 2}
    defines = "".join(f"#define {name} {value}\n" for name, value in settings.items())
    return defines + field.read_text() + (HERE / "textbook.glsl").read_text()


def field_object(field: Path) -> Node:
    return {"sdf": {"glsl": {"file": str(field)}, "bounds": {"radius": RADIUS}, "steps": STEPS,
                    "epsilon": EPSILON}}


def write_shader_test(field: Path, eye: Eye, side: int, setups: list[str]) -> Path:
    """A frame after each setup. The probe of one corner only makes the driver finish it."""
    frames = "".join(f"{setup}clear\ndraw rect -1 -1 2 2\nprobe rgba 0 0 0 0 0 1\n" for setup in setups)
    path = Path(f"{field.stem}.shader_test")
    path.write_text(f"[require]\nGLSL >= 3.30\nSIZE {side} {side}\ndepthbuffer\n\n"
                    "[vertex shader passthrough]\n\n[fragment shader]\n#version 330\n"
                    f"{textbook_source(field, eye, side)}\nout vec4 result;\n"
                    "void main() { mainImage(result, gl_FragCoord.xy); }\n\n"
                    "[test]\nenable GL_DEPTH_TEST\nclear color 0 0 0 1\nclear depth 1\n" + frames)
    return path


def check_same_frame(bench: Bench, field: Path, scene: Path, eye: Eye) -> None:
    """The peer writes no image, so its shader is drawn here to show that it does the same work."""
    textbook = {"shadertoy": {"source": textbook_source(field, eye, SIDE)}, "uniforms": {"variant": 0}}
    twin = write_scene(Path("textbook.scene"), (SIDE, SIDE), [textbook], camera(eye))
    run(Command([bench.ours, scene, "--depth", "ours.exr"]))
    run(Command([bench.ours, twin, "--depth", "textbook.exr"]))
    verdict = subprocess.run([bench.ours, "compare", "ours.exr", "textbook.exr", "--depth", "0.01",
                              "--pixels", "1%", "--json"], capture_output=True, check=False)
    if verdict.returncode != 0:
        sys.exit(f"the two tracers draw {field.name} differently: {json.loads(verdict.stdout)}")


def race_from(bench: Bench, eye: Eye) -> None:
    fields = sorted((HERE / "fields").glob("*.glsl"))
    for field in fields:
        scenes = [write_scene(Path(f"scenes/{field.stem}{variant}.scene"), (SIDE, SIDE),
                              [{**field_object(field), "uniforms": {"variant": variant}}], camera(eye))
                  for variant in VARIANTS]
        check_same_frame(bench, field, scenes[0], eye)
    run(Command([bench.ours, "update"]))
    setups = [f"uniform float variant {variant}\n" for variant in VARIANTS]
    tests = [write_shader_test(field, eye, SIDE, setups) for field in fields]
    peer = Command([bench.shader_runner, *tests, "-auto", "-fbo"])
    ours, theirs = in_turn(bench, [Command([bench.ours, "test"]), peer])
    print_race(f"`test`, {len(fields) * len(VARIANTS)} fractals and lattices at 512 x 512, bounds "
               f"on {bounds_share(eye):.0%} of the frame", ours,
               "one `shader_runner`, comparing nothing", theirs)


def race(bench: Bench) -> None:
    for eye in EYES:
        race_from(bench, eye)


def race_cold(bench: Bench) -> None:
    """Each variant is a constant in a file of its own, so no two frames share a program."""
    eye, tests = EYES[0], []
    for original in sorted((HERE / "fields").glob("*.glsl")):
        for variant in VARIANTS:
            field = Path(f"{original.stem}{variant}.glsl").resolve()
            field.write_text(original.read_text().replace(
                "uniform float variant;", f"const float variant = {variant}.0;"))
            write_scene(Path(f"scenes/{field.stem}.scene"), (COLD_SIDE, COLD_SIDE),
                        [field_object(field)], camera(eye))
            tests.append(write_shader_test(field, eye, COLD_SIDE, [""]))
    run(Command([bench.ours, "update"]))
    cores = min(cpu_count(), len(tests))
    Path("shares").write_text("".join(" ".join(map(str, tests[core::cores])) + " -auto -fbo\n"
                                      for core in range(cores)))
    peer = Command(["xargs", "-a", "shares", "-L", "1", "-P", str(cores), bench.shader_runner], cold=True)
    ours, theirs = in_turn(bench, [Command([bench.ours, "test"], cold=True), peer], warm_up=False)
    print_race(f"`test`, {len(tests)} different fields at {COLD_SIDE} x {COLD_SIDE}, empty shader caches",
               ours, "a `shader_runner` on each core, comparing nothing", theirs)
