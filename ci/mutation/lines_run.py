"""Which lines of the driver a suite runs, and which of its scene files run a given line."""

import json
import os
import subprocess
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from mesa import FOLDERS, Failure, Mesa, fresh_folder
from suite import Suite

Place = tuple[str, int]  # a file and a line


@dataclass
class Line:
    function: str = ""
    is_run: bool = False
    units: set[str] = field(default_factory=set)  # several for a line of a header


@dataclass(frozen=True)
class SceneFile:
    path: str
    seconds: float
    timeout: float  # for one case
    counters: Path


class Coverage:
    """Runs the suite on the unmutated driver, where it must pass. Lines are those that gcov counts."""

    def __init__(self, mesa: Mesa, suite: Suite, files: list[str]) -> None:
        self.mesa = mesa
        self.files: list[SceneFile] = []
        mesa.link_with_counters()
        total = fresh_folder(mesa.work / "counters/total")
        for index, file in enumerate(files):
            counters = fresh_folder(mesa.work / f"counters/{index}")
            outcome = suite.require_pass(file, mesa.prefix, 120, counters)
            if not any(counters.iterdir()):
                continue  # it was skipped, or crashed as the baseline expects
            subprocess.run(["gcov-tool", "merge", "-o", total, total if self.files else counters, counters],
                           check=True, capture_output=True)
            self.files.append(SceneFile(file, outcome.seconds, 5 + 10 * outcome.slowest, counters))
        if not self.files:
            raise Failure("no scene ran any of the driver")
        self.files.sort(key=lambda file: file.seconds)
        self.lines: dict[Place, Line] = defaultdict(Line)
        for unit in mesa.units:
            for place, function, count in self.read(total, unit):
                line = self.lines[place]
                line.function = line.function or function
                line.is_run |= count > 0
                line.units.add(unit)

    def read(self, counters: Path, unit: str) -> Iterator[tuple[Place, str, int]]:
        notes = counters / f"{Path(unit).stem}.gcno"
        if not notes.exists():
            notes.symlink_to(self.mesa.covered / notes.name)
        report = subprocess.run(["gcov", "--json-format", "--stdout", notes], check=True, capture_output=True)
        for source in json.loads(report.stdout)["files"]:
            file = os.path.normpath(source["file"]).rpartition("/gallium/")[2]
            if os.path.dirname(file) in FOLDERS:
                for line in source["lines"]:
                    yield (file, line["line_number"]), line.get("function_name", ""), line["count"]

    def files_that_run(self, place: Place) -> Iterator[SceneFile]:
        """The cheapest first. A file's counters are read only once it is its turn."""
        line = self.lines[place]
        for file in self.files if line.is_run else ():
            if any(at == place and count > 0 for unit in line.units for at, _, count in self.read(file.counters, unit)):
                yield file
