"""Prints the figures."""

import math
from collections import Counter
from collections.abc import Iterable

from lines_run import Coverage, Place
from mesa import FOLDERS
from mutants import Mutant

ROWS = (*FOLDERS, "")  # the last is all of them


def print_row(folder: str, *cells: object) -> None:
    print(f"{folder or 'all':<20}" + "".join(f"{cell:>10}" for cell in cells))


def percent(part: float, whole: float) -> str:
    return f"{part / whole:.1%}" if whole else "-"


def count_run(coverage: Coverage, places: Iterable[Place], folder: str) -> tuple[int, int]:
    run = [coverage.lines[place].is_run for place in places if place[0].startswith(folder)]
    return sum(run), len(run)


def print_coverage(coverage: Coverage) -> None:
    print_row("src/gallium", "lines", "run", "share")
    for folder in ROWS:
        run, total = count_run(coverage, coverage.lines, folder)
        print_row(folder, total, run, percent(run, total))


def print_gaps(coverage: Coverage, most: int) -> None:
    for noun, pattern in (("file", "{0}"), ("function", "{0}: {1}")):
        names = [(pattern.format(file, line.function), line.is_run) for (file, _), line in coverage.lines.items()]
        totals = Counter(name for name, _ in names)
        print(f"\nnot run      of  {noun}")
        for name, count in Counter(name for name, is_run in names if not is_run).most_common(most):
            print(f"{count:7} {totals[name]:7}  {name}")


def print_catches(mutants: list[Mutant]) -> None:
    for mutant in mutants:
        if mutant.status == "survived":
            print(f"\nsurvivor src/gallium/{mutant.file}:{mutant.line} ({mutant.kind}; {mutant.detail})\n"
                  f"  - {mutant.before.strip()}\n  + {mutant.after.strip()}")
    print()
    print_row("src/gallium", "mutants", "fail", "crash", "timeout", "survived", "caught")
    for folder in ROWS:
        tally = Counter(mutant.status for mutant in mutants if mutant.file.startswith(folder))
        print_row(folder, tally.total(), *(tally[status] for status in ("fail", "crash", "timeout", "survived")),
                  percent(tally.total() - tally["survived"], tally.total()))


def wilson_interval(part: int, whole: int) -> tuple[float, float]:
    """At 95% confidence."""
    z = 1.96
    spread = z * math.sqrt(part * (whole - part) / whole + z * z / 4)
    return (part + z * z / 2 - spread) / (whole + z * z), (part + z * z / 2 + spread) / (whole + z * z)


def print_estimate(mutants: list[Mutant], drawn_from: int, editable: int) -> None:
    caught = sum(mutant.status != "survived" for mutant in mutants)
    low, high = wilson_interval(caught, len(mutants))
    print(f"\nThe suite caught {caught} of {len(mutants)} mutants: {percent(caught, len(mutants))}, "
          f"or {abs(low):.0%} to {high:.0%} at 95% confidence.")
    if drawn_from == editable:
        print(f"They were drawn from all {editable} lines that have an edit, whether the suite runs them or not.")
    else:
        print(f"They were drawn only from lines that the suite runs: {drawn_from} of the {editable} with an edit.\n"
              "It catches nothing on the others, so over all lines that implies "
              f"{percent(caught * drawn_from, len(mutants) * editable)}.")
