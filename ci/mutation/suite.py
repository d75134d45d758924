"""Runs the scene files of a suite, one at a time."""

import json
import os
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

from mesa import Failure, fresh_folder

FAILURE = re.compile(r"(fail|new|error|crash|timeout|xpass) +\S")
NO_CONTEXT = 3


@dataclass(frozen=True)
class Outcome:
    status: str  # pass, fail, crash or timeout
    scene: str  # the first that did not pass
    seconds: float
    slowest: float  # of its cases
    output: str


@dataclass(frozen=True)
class Suite:
    program: Path
    baseline: Path | None
    out: Path

    def files(self, paths: list[str]) -> list[str]:
        listing = subprocess.check_output([self.program, "test", "--list-files", "--", *paths], text=True)
        return sorted({line.split("\t")[1] for line in listing.splitlines()})

    def run(self, file: str, prefix: Path, timeout: float, counters: Path | None = None) -> Outcome:
        """Stops at the first case that fails. llvmpipe has no threads, as when `test` uses every CPU."""
        environment = os.environ | {"MESA_SHADER_CACHE_DISABLE": "true", "LP_NUM_THREADS": "0"}
        if counters:
            environment |= {"GCOV_PREFIX": str(counters), "GCOV_PREFIX_STRIP": "999"}
        command = [str(self.program), "test", "-j1", "--backend=egl", f"--mesa={prefix}", "--memory=2048",
                   f"--timeout={timeout:.1f}", f"--out={fresh_folder(self.out)}",
                   *([f"--baseline={self.baseline}"] if self.baseline else []), "--", file]
        output, is_stopping = "", False
        with subprocess.Popen(command, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                              text=True, errors="replace") as process:
            try:
                for line in process.stdout or ():
                    output += line
                    if FAILURE.match(line) and not is_stopping:
                        is_stopping = True  # A second signal would end it before it has written its results.
                        process.terminate()
            except BaseException:
                process.terminate()
                raise
        if process.returncode == NO_CONTEXT:
            return Outcome("crash", "making a context", 0, 0, output)
        return self.read_outcome(file, output)

    def read_outcome(self, file: str, output: str) -> Outcome:
        path = self.out / "results.json"
        run = json.loads(path.read_text()) if path.exists() else {"results": [], "complete": False}
        seconds = [result["seconds"] for result in run["results"]]
        for result in run["results"]:
            if result["status"] not in ("pass", "skip", "xfail") and not result.get("known"):
                status = result["status"] if result["status"] in ("crash", "timeout") else "fail"
                return Outcome(status, result["name"], sum(seconds), max(seconds), output)
        if not run["complete"]:
            raise Failure(f"the test of {file} gave no verdict:\n{output}")
        return Outcome("pass", "", sum(seconds), max(seconds), output)

    def require_pass(self, file: str, prefix: Path, timeout: float, counters: Path | None = None) -> Outcome:
        outcome = self.run(file, prefix, timeout, counters)
        if outcome.status != "pass":
            raise Failure(f"{file} does not pass on the unmutated driver; known failures go into --baseline\n"
                          f"{outcome.output}")
        return outcome
