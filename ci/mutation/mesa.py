"""A built Mesa, and drivers that are linked from it with a few files compiled anew.

Those files come from a copy that every run makes afresh. Mesa's own source and build are never
edited, so no interruption can leave a mutation behind.
"""

import json
import os
import shlex
import shutil
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

FOLDERS = ("drivers/llvmpipe", "auxiliary/gallivm", "auxiliary/draw")  # in src/gallium


class Failure(Exception):
    """The measurement cannot go on."""


def fresh_folder(path: Path) -> Path:
    if path.exists():
        shutil.rmtree(path)
    path.mkdir(parents=True)
    return path


class Mesa:
    """A unit is a file that is compiled. It and any other file are named by their paths in src/gallium."""

    def __init__(self, folder: Path, program: Path) -> None:
        subprocess.run([Path(__file__).with_name("build-mesa"), folder], check=True)
        self.version = (folder / "source/VERSION").read_text().strip()
        self.gallium = folder / "source/src/gallium"
        self.build = folder / "build"
        self.covered = folder / "covered"  # objects with counters, kept from run to run
        self.work = fresh_folder(folder / "work")
        self.copy = self.work / "gallium"
        for name in FOLDERS:
            shutil.copytree(self.gallium / name, self.copy / name)
        self.plain_prefix = folder / "prefix"
        self.prefix = self.work / "prefix"  # holds the driver that was linked last
        shutil.copytree(self.plain_prefix, self.prefix, symlinks=True)
        info = subprocess.check_output([program, "info", "--json", "--mesa", self.prefix],
                                       env=os.environ | {"MESA_SHADER_CACHE_DISABLE": "true"})
        self.library = Path(json.loads(info)["library"])
        self.units: dict[str, list[str]] = {}
        self.link_command: list[str] = []
        self.originals: dict[str, bytes] = {}
        self.read_commands()

    def read_commands(self) -> None:
        for step in json.loads(subprocess.check_output(["ninja", "-C", self.build, "-t", "compdb"])):
            output, unit = step["output"], step["file"].removeprefix("../source/src/gallium/")
            if ".a.p/" in output and output.endswith(".o") and os.path.dirname(unit) in FOLDERS:
                words = shlex.split(step["command"])
                self.units[unit] = [word for word in words[:words.index("-MD")] if Path(word).name != "ccache"]
            elif output.startswith("src/gallium/targets/dri/") and "libllvmpipe.a" in step["command"]:
                self.link_command = shlex.split(step["command"])
        if not self.units or not self.link_command:
            raise Failure(f"{self.build} does not compile and link llvmpipe in the way that this script knows")

    def read(self, file: str) -> str:
        return (self.gallium / file).read_text("latin-1")

    def compile(self, unit: str, folder: Path, *flags: str) -> Path:
        compiler, *options = self.units[unit]
        output = folder / f"{Path(unit).stem}.o"
        subprocess.run([compiler, f"-I{self.copy}/auxiliary", *options, *flags, "-c", self.copy / unit, "-o", output],
                       cwd=self.build, check=True, capture_output=True)
        return output

    def link(self, objects: list[Path], *flags: str) -> None:
        """The objects come before Mesa's archives, and so take the place of their members."""
        linker, _, _, *rest = self.link_command
        self.library.unlink(missing_ok=True)
        subprocess.run([linker, "-fuse-ld=mold", "-Wl,--no-fork", "-o", self.library, *objects, *rest, *flags],
                       cwd=self.build, check=True, capture_output=True)

    def link_with_counters(self) -> None:
        done = self.covered / "done"
        if not done.exists():
            fresh_folder(self.covered)
            with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
                list(pool.map(lambda unit: self.compile(unit, self.covered, "--coverage"), self.units))
            done.touch()
        self.link(sorted(self.covered.glob("*.o")), "--coverage")

    def link_mutant(self, file: str, line: int, text: str, units: list[str]) -> bool:
        """False if it does not build, or if the object code stays as it was."""
        for unit in units:
            if unit not in self.originals:
                self.originals[unit] = self.compile(unit, self.work).read_bytes()
        lines = self.read(file).split("\n")
        lines[line - 1] = text
        try:
            (self.copy / file).write_text("\n".join(lines), "latin-1")
            objects = [self.compile(unit, self.work) for unit in units]
            if [path.read_bytes() for path in objects] == [self.originals[unit] for unit in units]:
                return False
            self.link(objects)
            return True
        except subprocess.CalledProcessError:
            return False
        finally:
            shutil.copy(self.gallium / file, self.copy / file)
