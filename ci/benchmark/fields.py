"""Bounded fractals and lattices, against a textbook sphere tracer in one shader_runner."""

import json
import subprocess
import sys
from pathlib import Path

from measure import Bench, Command, in_turn, print_race, run
from workloads import Node, write_scene

HERE = Path(__file__).parent
VARIANTS = range(4)
SIZE = (512, 512)
STEPS, EPSILON, NEAR, FAR, FOV, EYE = 200, 0.001, 0.1, 100.0, 45.0, (2.4, 1.9, 4.0)
CAMERA: Node = {"position": EYE, "target": [0, 0, 0],
                "perspective": {"fov_y": FOV, "near": NEAR, "far": FAR}}


def textbook_source(field: Path) -> str:
    settings = {"STEPS": STEPS, "EPSILON": EPSILON, "NEAR": NEAR, "FAR": FAR, "FOV": FOV,
                "EYE": f"vec3{EYE}"}
    defines = "".join(f"#define {name} {value}\n" for name, value in settings.items())
    return defines + field.read_text() + (HERE / "textbook.glsl").read_text()


def write_shader_test(field: Path) -> Path:
    """The probe of one corner only makes the driver finish each frame."""
    frames = "".join(f"uniform float variant {variant}\nclear\ndraw rect -1 -1 2 2\n"
                     "probe rgba 0 0 0 0 0 1\n" for variant in VARIANTS)
    path = Path(f"{field.stem}.shader_test")
    path.write_text(f"[require]\nGLSL >= 3.30\nSIZE {SIZE[0]} {SIZE[1]}\ndepthbuffer\n\n"
                    "[vertex shader passthrough]\n\n[fragment shader]\n#version 330\n"
                    f"{textbook_source(field)}\nout vec4 result;\n"
                    "void main() { mainImage(result, gl_FragCoord.xy); }\n\n"
                    "[test]\nenable GL_DEPTH_TEST\nclear color 0 0 0 1\nclear depth 1\n" + frames)
    return path


def check_same_frame(bench: Bench, field: Path, scene: Path) -> None:
    """The peer writes no image, so its shader is drawn here to show that it does the same work."""
    textbook = {"shadertoy": {"source": textbook_source(field)}, "uniforms": {"variant": 0}}
    twin = write_scene(Path("textbook.scene"), SIZE, [textbook], CAMERA)
    run(Command([bench.ours, scene, "--depth", "ours.exr"]))
    run(Command([bench.ours, twin, "--depth", "textbook.exr"]))
    verdict = subprocess.run([bench.ours, "compare", "ours.exr", "textbook.exr", "--depth", "0.01",
                              "--pixels", "1%", "--json"], capture_output=True, check=False)
    if verdict.returncode != 0:
        sys.exit(f"the two tracers draw {field.name} differently: {json.loads(verdict.stdout)}")


def race(bench: Bench) -> None:
    fields = sorted((HERE / "fields").glob("*.glsl"))
    for field in fields:
        sdf = {"glsl": {"file": str(field)}, "bounds": {"radius": 1.25}, "steps": STEPS,
               "epsilon": EPSILON}
        scenes = [write_scene(Path(f"scenes/{field.stem}{variant}.scene"), SIZE,
                              [{"sdf": sdf, "uniforms": {"variant": variant}}], CAMERA)
                  for variant in VARIANTS]
        check_same_frame(bench, field, scenes[0])
    run(Command([bench.ours, "update"]))
    peer = Command([bench.shader_runner, *map(write_shader_test, fields), "-auto", "-fbo"])
    ours, theirs = in_turn([Command([bench.ours, "test"]), peer], bench.rounds)
    print_race(f"`test`, {len(fields) * len(VARIANTS)} fractals and lattices at 512 x 512", ours,
               "one `shader_runner`, comparing nothing", theirs)
