"""The exact solvers that the product is held against, each by its fastest method."""

from __future__ import annotations

import sys
from dataclasses import dataclass
from functools import cache

from measure import HERE, Failed, Timing, TooSlow, parse_timing, run
from problems import Case

HIGHS = (sys.executable, HERE / "highs.py")
QUANTREG = ("Rscript", HERE / "quantreg.R")

# A method is dropped if it takes this many times the fastest so far on the first response, after starting up.
PATIENCE = 2
START_UP_SECONDS = 4


@dataclass(frozen=True)
class Solved:
    name: str
    timing: Timing
    whole_seconds: float
    first_response_seconds: float


def fastest(peer: str, script: tuple[object, ...], methods: list[str], case: Case, to_beat: float) -> Solved | None:
    """Tries each method on the first response, and solves all responses by the fastest that was not dropped."""
    trials: dict[str, float] = {}
    for method in methods:
        patience = PATIENCE * min([to_beat, *trials.values()])
        try:
            output = run(*script, case.folder, case.lam, method, "first", limit=patience + START_UP_SECONDS).output
        except TooSlow:
            continue
        seconds = parse_timing(output).seconds
        if seconds <= patience:
            trials[method] = seconds
    if not trials:
        return None
    method = min(trials, key=trials.__getitem__)
    whole = run(*script, case.folder, case.lam, method, "all")
    return Solved(f"{peer} ({method})", parse_timing(whole.output), whole.seconds, trials[method])


@cache
def highs(case: Case) -> Solved:
    solved = fastest("HiGHS", HIGHS, ["highs-ipm", "highs-ds"], case, 600)
    if solved is None:
        raise Failed(f"HiGHS did not finish {case.folder.name}")
    return solved


def finishers(case: Case) -> list[Solved]:
    """HiGHS, and quantreg too unless it is far slower."""
    first = highs(case)
    second = fastest("quantreg", QUANTREG, ["fn", "br"], case, first.first_response_seconds)
    return [first] if second is None else [first, second]
