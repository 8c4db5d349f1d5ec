"""Runs and measures one process at a time: the product, its benchmarks or a peer."""

from __future__ import annotations

import json
import os
import re
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
AGREEMENT = 2e-6


class Failed(Exception):
    """A run gave no result that can be compared."""


class TooSlow(Failed):
    """A run was stopped at its time limit."""


@dataclass(frozen=True)
class Process:
    seconds: float
    gibibytes: float
    output: str


@dataclass(frozen=True)
class Timing:
    seconds: float
    objectives: list[float]
    gibibytes: float = 0.0


def run(*command: object, limit: float = 3600) -> Process:
    """The wall time, peak resident memory and standard output of a command, with BLAS on one thread."""
    words = [str(word) for word in command]
    environment = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, env=environment)
        timer = threading.Timer(limit, process.kill)
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode and seconds >= limit:
            raise TooSlow(f"stopped after {limit:.0f} s")
        if process.returncode:
            print(output.read()[-2000:], errors.read()[-2000:], file=sys.stderr)
            raise Failed(f"{Path(words[0]).name} ended with status {process.returncode}")
        return Process(seconds, usage.ru_maxrss / 2 ** (30 if sys.platform == "darwin" else 20), output.read())


def jmh(benchmark: str, options: list[str], parameters: dict[str, object]) -> Timing:
    """The median of a warm benchmark's iterations."""
    with tempfile.TemporaryDirectory() as folder:
        results = Path(folder) / "results.json"
        words = [word for name, value in parameters.items() for word in ("-p", f"{name}={value}")]
        output = run(
            ROOT / "benchmarks/jmh", f"{benchmark}$", "-foe", "true", "-tu", "s", "-rf", "json", "-rff", results,
            *options, *words,
        ).output
        (result,) = json.loads(results.read_text(encoding="utf-8"))
    reached = re.search(r"^objectives: (.*)$", output, re.MULTILINE)
    return Timing(statistics.median(result["primaryMetric"]["rawData"][0]), json.loads(reached[1]) if reached else [])


def command(data: Path, repeats: int, *options: object) -> Timing:
    """The fastest of whole runs of `wmcen fit`, which ends with status 3 unless it converged."""
    with tempfile.TemporaryDirectory() as folder:
        runs = [
            run(ROOT / "wmcen", "fit", "--x", data / "x.csv", "--y", data / "y.csv", "--out", folder, *options)
            for _ in range(repeats)
        ]
        model = json.loads((Path(folder) / "model.json").read_text(encoding="utf-8"))
    seconds = min(each.seconds for each in runs)
    return Timing(seconds, [model["objective"]], max(each.gibibytes for each in runs))


def parse_timing(line: str) -> Timing:
    """Reads what a peer's script prints: its seconds, then its objectives."""
    seconds, *objectives = map(float, line.split())
    return Timing(seconds, objectives)


def agree(first: Timing, second: Timing) -> bool:
    return len(first.objectives) == len(second.objectives) > 0 and all(
        abs(a - b) <= AGREEMENT * abs(b) for a, b in zip(first.objectives, second.objectives)
    )


def require_agreement(first: Timing, second: Timing, who: str) -> None:
    if not agree(first, second):
        raise Failed(f"the objectives of {who} differ: {first.objectives[-1:]} and {second.objectives[-1:]}")
