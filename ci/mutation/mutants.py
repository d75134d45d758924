"""Draws mutants, and tries the suite on them."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace

from edits import Edit, find_edits
from lines_run import Coverage, Place
from mesa import Failure, Mesa
from suite import Suite


@dataclass(frozen=True)
class Mutant:
    file: str
    line: int
    kind: str
    before: str
    after: str
    status: str = "survived"  # or fail, crash or timeout
    detail: str = ""


def editable_lines(mesa: Mesa, coverage: Coverage) -> dict[Place, list[Edit]]:
    return {(file, line): edits
            for file in {file for file, _ in coverage.lines}
            for line, edits in find_edits(file, mesa.read(file)).items() if (file, line) in coverage.lines}


def shuffled(seed: int, lines: dict[Place, list[Edit]]) -> Iterator[tuple[Place, list[Edit]]]:
    """Every line is equally likely, and then every kind of edit that it has.

    A line's rank depends on no other line, so a suite that runs a few more meets mostly the same mutants.
    """
    def rank(*about: object) -> float:
        return random.Random(repr((seed, about))).random()

    for place in sorted(lines, key=rank):
        yield place, sorted(lines[place], key=lambda edit: (rank(place, edit.kind), rank(place, edit.text)))


@dataclass
class Tester:
    mesa: Mesa
    suite: Suite
    coverage: Coverage
    redrawn: int = 0

    def build(self, mutant: Mutant) -> bool:
        units = sorted(self.coverage.lines[mutant.file, mutant.line].units)
        return self.mesa.link_mutant(mutant.file, mutant.line, mutant.after, units)

    def judge(self, mutant: Mutant) -> Mutant:
        tried = 0
        for file in self.coverage.files_that_run((mutant.file, mutant.line)):
            tried += 1
            outcome = self.suite.run(file.path, self.mesa.prefix, file.timeout)
            if outcome.status != "pass":
                # A busy machine, or a scene that has been edited since, must not count as a catch.
                self.suite.require_pass(file.path, self.mesa.plain_prefix, file.timeout)
                return replace(mutant, status=outcome.status, detail=outcome.scene)
        return replace(mutant, status="survived", detail=f"run by {tried} of {len(self.coverage.files)} scene files")

    def draw(self, seed: int, lines: dict[Place, list[Edit]]) -> Iterator[Mutant]:
        """At most one mutant of a line: its first edit that builds and changes the object code."""
        for (file, line), edits in shuffled(seed, lines):
            for edit in edits:
                mutant = Mutant(file, line, edit.kind, self.mesa.read(file).split("\n")[line - 1], edit.text)
                if self.build(mutant):
                    yield self.judge(mutant)
                    break
                self.redrawn += 1

    def retry(self, mutants: list[Mutant]) -> Iterator[Mutant]:
        for mutant in mutants:
            if self.mesa.read(mutant.file).split("\n")[mutant.line - 1] != mutant.before or not self.build(mutant):
                raise Failure(f"the mutant of {mutant.file}:{mutant.line} does not fit this Mesa")
            yield self.judge(mutant)
