"""Times whole commands, in turn, and prints the table."""

import os
import resource
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Sequence

Words = Sequence[str | Path]
SHADER_CACHES = Path("cache")  # of both sides, in the folder of a race


@dataclass(frozen=True)
class Bench:
    """The programs to compare, and how often to run each."""

    ours: Path
    shader_runner: Path
    odiff: Path
    released: Path | None
    rounds: int
    by_cpu: bool


@dataclass(frozen=True)
class Command:
    """A run counts only if it ends with `status`: a peer that fails early would look fast."""

    words: Words
    status: int = 0
    cold: bool = False  # it starts with empty shader caches
    by_cpu: bool = False  # its time is that of the CPUs, user and system, and not the clock's


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cpu_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(command: Command) -> Cost:
    """The peak memory is that of the largest single process."""
    if command.cold:
        shutil.rmtree(SHADER_CACHES, ignore_errors=True)
        SHADER_CACHES.mkdir()
    clock = cpu_seconds if command.by_cpu else time.perf_counter
    with tempfile.TemporaryFile() as output, tempfile.NamedTemporaryFile("r") as memory:
        # A child of this process would start with this process's own peak.
        words = ["time", "--quiet", "--format=%M", f"--output={memory.name}", *command.words]
        start = clock()
        status = subprocess.call(words, stdout=output, stderr=output, stdin=subprocess.DEVNULL)
        seconds = clock() - start
        if status != command.status:
            output.seek(0)
            tail = output.read()[-2000:].decode(errors="replace")
            sys.exit(f"{tail}\nexit code {status}, not {command.status}: {command.words}")
        return Cost(seconds, int(memory.read()) / 1024)


def in_turn(bench: Bench, commands: Sequence[Command], rounds: int = 0,
            warm_up: bool = True) -> list[list[Cost]]:
    """Each command's costs, after one round that warms the file and shader caches."""
    commands = [replace(command, by_cpu=command.by_cpu or bench.by_cpu) for command in commands]
    table = [[run(command) for command in commands] for _ in range((rounds or bench.rounds) + warm_up)]
    return [list(costs) for costs in zip(*table[warm_up:])]


def median(costs: Sequence[Cost]) -> Cost:
    return Cost(statistics.median(cost.seconds for cost in costs),
                max(cost.megabytes for cost in costs))


def ratio(above: Sequence[Cost], below: Sequence[Cost]) -> float:
    """The median of the rounds' own ratios, in which a drift of the machine cancels."""
    return statistics.median(a.seconds / b.seconds for a, b in zip(above, below))


def describe(costs: Sequence[Cost]) -> str:
    cost = median(costs)
    taken = f"{cost.seconds:.2f} s" if cost.seconds >= 1 else f"{cost.seconds * 1000:.0f} ms"
    return f"{taken}, {cost.megabytes:.0f} MB"


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_head(*cells: str) -> None:
    print()
    print_row(*cells)
    print("|" + "---|" * len(cells))


def print_race(work: str, ours: Sequence[Cost], peer: str, theirs: Sequence[Cost]) -> None:
    speed = ratio(theirs, ours)
    verdict = f"{speed:.1f}x faster" if speed >= 1.5 else f"{1 / speed:.2f}x the time"
    print_row(work, describe(ours), peer, describe(theirs), verdict)


def cpu_count() -> int:
    return len(os.sched_getaffinity(0))
