"""What every row of the table is given, and how it writes its lines."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import measure
from measure import Timing
from problems import Case


class NoData(Exception):
    """A row needs a data set that the user's folder does not hold."""


@dataclass(frozen=True)
class Line:
    work: str
    ours: str
    beside: str = ""
    ratio: str = ""

    def __str__(self) -> str:
        return f"| {self.work} | {self.ours} | {self.beside} | {self.ratio} |"


@dataclass(frozen=True)
class Bench:
    folder: Path | None
    smoke: bool
    repeats: int
    alone: bool

    def data(self, name: str) -> Path:
        if self.folder is None or not all((self.folder / name / file).is_file() for file in ("x.csv", "y.csv")):
            raise NoData(f"it needs {name}/x.csv and {name}/y.csv in the folder given by --data")
        return self.folder / name

    def lasso(self, name: str, lam: float) -> Case:
        return Case(self.data(name), "wilcoxon", "lasso", lam)

    def jmh(self, benchmark: str, *options: str, **parameters: object) -> Timing:
        chosen = ["-wi", "0", "-i", "1", "-r", "100ms"] if self.smoke else list(options)
        return measure.jmh(benchmark, chosen, parameters)

    def fit(self, case: Case, *options: str, **parameters: object) -> Timing:
        given = {"lambda": case.lam, "gamma": case.gamma, "clustering": case.clusters or "none", **parameters}
        return self.jmh("Fits.fit", *options, data=case.folder, loss=case.loss, penalty=case.penalty, **given)


def show(seconds: float) -> str:
    scale, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "us")
    return f"{figure(seconds * scale)} {unit}"


def figure(value: float) -> str:
    return f"{value:.3g}" if value < 999 else f"{value:,.0f}"


def cost(timing: Timing) -> str:
    return show(timing.seconds) + (f", {timing.gibibytes:.2f} GiB" if timing.gibibytes else "")


def faster(work: str, ours: Timing, peer: str, theirs: float) -> Line:
    return Line(work, cost(ours), f"{peer}: {show(theirs)}", f"{figure(theirs / ours.seconds)} times as fast")


def longer(work: str, ours: Timing, peer: str, theirs: float) -> Line:
    return Line(work, cost(ours), f"{peer}: {show(theirs)}", f"{figure(ours.seconds / theirs)} times as long")
