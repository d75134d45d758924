"""Reports the lines of llvmpipe, gallivm and draw that a suite runs, and the one-line bugs that it catches."""

import argparse
import fcntl
import json
import os
import signal
import subprocess
import sys
from collections.abc import Iterable
from dataclasses import asdict
from itertools import islice
from pathlib import Path

import tables
from lines_run import Coverage
from mesa import Failure, Mesa
from mutants import Mutant, Tester, editable_lines
from suite import Suite

ROOT = Path(__file__).resolve().parents[2]


def read_options() -> argparse.Namespace:
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache")
    parser = argparse.ArgumentParser(prog="ci/mutate", description=__doc__)
    add = parser.add_argument
    add("paths", nargs="*", metavar="PATH", default=[os.path.relpath(ROOT / "scenes/driver")],
        help="scenes or folders (default: scenes/driver)")
    add("--folder", type=Path, metavar="DIR", default=cache / "render-scene-mutate",
        help="where Mesa is built and kept (default: %(default)s)")
    add("--baseline", type=Path, metavar="FILE", help="the failures that the unmutated driver is known to have")
    add("--seed", type=int, default=1, help="chooses the mutants (default: 1)")
    add("--count", type=int, default=60, metavar="N", help="how many mutants (default: 60)")
    add("--gaps", type=int, default=0, metavar="N", help="list the N files and functions with most lines not run")
    add = parser.add_mutually_exclusive_group().add_argument
    add("--coverage", action="store_true", help="report the lines run, and make no mutants")
    add("--all-lines", action="store_true", help="draw from all lines, not only from those that the suite runs")
    add("--retry", type=int, metavar="SEED", help="try the survivors of the last run with this seed again")
    options = parser.parse_args()
    options.folder = options.folder.resolve()
    if options.count < 1 or options.gaps < 0:
        parser.error("--count is at least 1, and --gaps at least 0")
    if options.folder.is_relative_to(ROOT):
        parser.error("--folder must be outside the repository, which is to hold no Mesa code")
    if options.baseline and not options.baseline.is_file():
        parser.error(f"there is no baseline {options.baseline}")
    return options


def claim(folder: Path) -> None:
    """Until the process ends. Parts of the folder get removed, so it must be this script's own."""
    lock = folder / "mutate.lock"
    folder.mkdir(parents=True, exist_ok=True)
    if not lock.exists() and any(folder.iterdir()):
        raise Failure(f"{folder} is not empty, and ci/mutate did not make it")
    try:
        fcntl.flock(os.open(lock, os.O_CREAT | os.O_RDWR, 0o666), fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        raise Failure(f"another ci/mutate is using {folder}") from None


def read_survivors(record: Path) -> list[Mutant]:
    if not record.exists():
        raise Failure(f"that seed has not been run: there is no {record}")
    return [Mutant(**entry) for entry in json.loads(record.read_text()) if entry["status"] == "survived"]


def cpu_seconds() -> float:
    return sum(os.times()[:4])


def collect(trials: Iterable[Mutant], record: Path | None) -> list[Mutant]:
    """Shows and records each mutant as it is judged, so that an interrupted run is not lost."""
    mutants: list[Mutant] = []
    started = cpu_seconds()
    print()
    for mutant in trials:
        mutants.append(mutant)
        print(f"{len(mutants):3} {mutant.status:<9}{mutant.file}:{mutant.line} ({mutant.kind}): {mutant.detail}")
        if record:
            record.with_suffix(".next").write_text(json.dumps([asdict(each) for each in mutants], indent=1))
            record.with_suffix(".next").replace(record)
    print(f"These took {cpu_seconds() - started:.0f} CPU-seconds.")
    tables.print_catches(mutants)
    return mutants


def measure(options: argparse.Namespace) -> None:
    folder = options.folder
    survivors = None if options.retry is None else read_survivors(folder / f"seed-{options.retry}.json")
    subprocess.run([ROOT / "ci/render", "--version"], check=True)
    suite = Suite(ROOT / "build/render-scene", options.baseline, folder / "work/results")
    files = suite.files(options.paths)
    claim(folder)
    mesa = Mesa(folder, suite.program)
    print(f"Running {len(files)} scene files on Mesa {mesa.version}, unmutated.\n")
    coverage = Coverage(mesa, suite, files)
    tables.print_coverage(coverage)
    if options.gaps:
        tables.print_gaps(coverage, options.gaps)
    tester = Tester(mesa, suite, coverage)
    if survivors is not None:
        collect(tester.retry(survivors), None)
        print(f"\nThese were the survivors of seed {options.retry}. Only a fresh seed measures the suite.")
    elif not options.coverage:
        editable = editable_lines(mesa, coverage)
        lines = {at: edits for at, edits in editable.items() if options.all_lines or coverage.lines[at].is_run}
        mutants = collect(islice(tester.draw(options.seed, lines), options.count), folder / f"seed-{options.seed}.json")
        if not mutants:
            raise Failure("no mutant could be built")
        tables.print_estimate(mutants, len(lines), len(editable))
        print(f"The seed was {options.seed}. Edits redrawn because they did not build or changed no object code: "
              f"{tester.redrawn}.")


def main() -> int:
    sys.stdout = open(sys.stdout.fileno(), "w", buffering=1, closefd=False)  # line by line into a log too
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        measure(read_options())
        return 0
    except KeyboardInterrupt:
        return 130
    except subprocess.CalledProcessError as error:
        message = f"{error.cmd[0]} failed\n{(error.stderr or b'').decode(errors='replace')}"
    except (Failure, OSError) as error:
        message = str(error)
    print(f"ci/mutate: error: {message.rstrip()}", file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
