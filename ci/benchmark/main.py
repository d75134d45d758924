"""Runs render-scene and its peers in turn, and prints median ratios and peak memory."""

import argparse
import os
import subprocess
import tempfile
from pathlib import Path

import fields
import images
import overheads
import scaling
import suites
from measure import SHADER_CACHES, Bench, cpu_count, print_head

RACES = {"cold": fields.race_cold, "fields": fields.race, "many": suites.race_many, "one": suites.race_one,
         "compare": images.race, "pairs": images.race_pairs, "failing": overheads.race_failing,
         "hidden": overheads.race_hidden, "loop": overheads.race_loop, "cases": overheads.race_cases,
         "cache": overheads.race_cache, "loading": overheads.race_loading, "scaling": scaling.race}


def main() -> None:
    parser = argparse.ArgumentParser(prog="ci/bench", description=__doc__)
    parser.add_argument("races", nargs="*", metavar="RACE", help=", ".join(RACES))
    parser.add_argument("--rounds", type=int, default=5, help="runs of each side (default: 5)")
    parser.add_argument("--cpu", action="store_true", help="count CPU time, for tuning on a busy machine")
    parser.add_argument("--released", type=Path, metavar="PROGRAM",
                        help="an earlier render-scene, which `loading` runs against")
    for program in ("ours", "shader-runner", "odiff"):
        parser.add_argument(f"--{program}", type=Path, required=True, help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.rounds < 1 or not set(given.races) <= set(RACES):
        parser.error("the races are " + ", ".join(RACES) + ", and --rounds is at least 1")
    chosen = [name for name in RACES if name in given.races or not given.races]
    bench = Bench(given.ours.resolve(), given.shader_runner.resolve(), given.odiff.resolve(),
                  given.released and given.released.resolve(), given.rounds, given.cpu)

    subprocess.run([bench.ours, "info"], check=True)
    print(f"cores: {cpu_count()}")
    if chosen != ["scaling"]:
        print_head("work", "render-scene", "against", "peer", "ratio")
    for name in chosen:
        with tempfile.TemporaryDirectory() as folder:
            os.chdir(folder)
            os.environ.update(PIGLIT_PLATFORM="surfaceless_egl", LIBGL_ALWAYS_SOFTWARE="1",
                              XDG_CACHE_HOME=str(SHADER_CACHES.resolve()))
            os.environ.pop("MESA_SHADER_CACHE_DIR", None)
            RACES[name](bench)


if __name__ == "__main__":
    main()
