"""Measures the speed and memory targets beside HiGHS, quantreg and glmnet, and prints them as a Markdown table.

It ends with status 1 if a run fails or objectives differ. A missed target only shows in the table.
"""

from __future__ import annotations

import argparse
import os
import statistics
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import scipy

import measure
import solvers
from measure import HERE, ROOT, Failed, Timing, require_agreement
from problems import Case, read_case, write_planted


@dataclass(frozen=True)
class Line:
    work: str
    measured: str
    target: str = ""
    met: bool | None = None

    def __str__(self) -> str:
        verdict = "" if self.met is None else "yes" if self.met else "**no**"
        return f"| {self.work} | {self.measured} | {self.target} | {verdict} |"


@dataclass(frozen=True)
class Bench:
    shared: Path
    smoke: bool

    @property
    def repeats(self) -> int:
        return 1 if self.smoke else 5

    def data(self, name: str) -> Path:
        return self.shared / "data" / name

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


def faster(work: str, ours: float, peer: str, theirs: float, least: float) -> Line:
    measured = f"{show(ours)}; {peer} {show(theirs)}: {figure(theirs / ours)} times as fast"
    return Line(work, measured, f"at least {least:g}", theirs / ours >= least)


def within(work: str, ours: float, peer: str, theirs: float, most: float) -> Line:
    measured = f"{show(ours)}; {peer} {show(theirs)}: {figure(ours / theirs)} times as long"
    return Line(work, measured, f"at most {most:g}", ours / theirs <= most)


def reference(bench: Bench) -> Iterator[Line]:
    ratios = []
    for number in [11] if bench.smoke else [11, 14, 18, 24, 26]:
        case = read_case(bench.shared, number)
        ours = bench.fit(case)
        finishers = solvers.finishers(case)
        for peer in finishers:
            require_agreement(ours, peer.timing, f"wmcen and {peer.name} on case {number}")
        best = min(finishers, key=lambda peer: peer.timing.seconds)
        ratios.append(best.timing.seconds / ours.seconds)
        work = f"reference case {number} (`{case.folder.name}`)"
        yield faster(work, ours.seconds, best.name, best.timing.seconds, 20)
    mean = statistics.geometric_mean(ratios)
    yield Line("their geometric mean", f"{figure(mean)} times as fast", "at least 100", mean >= 100)


def glmnet_path(bench: Bench, threshold: float) -> Timing:
    script = HERE / "glmnet_path.R"
    return measure.parse_timing(measure.run("Rscript", script, bench.data("chin07"), 50, 0.01, threshold).output)


def wilcoxon_path(bench: Bench) -> Iterator[Line]:
    ours = bench.jmh("Fits.path", data=bench.data("chin07"))
    theirs = glmnet_path(bench, 1e-7)
    yield within("`chin07`, Wilcoxon lasso path", ours.seconds, "glmnet's least squares", theirs.seconds, 10)


def squared_path(bench: Bench) -> Iterator[Line]:
    ours = bench.jmh("Fits.path", data=bench.data("chin07"), loss="squared")
    for threshold in (1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12):
        theirs = glmnet_path(bench, threshold)
        if measure.agree(ours, theirs):
            break
    require_agreement(ours, theirs, "wmcen and glmnet")
    yield within("the path with `squared`", ours.seconds, f"glmnet at thresh {threshold:g}", theirs.seconds, 1.5)


def default_fit(bench: Bench) -> Iterator[Line]:
    data = bench.data("chin07")
    ours, serial = measure.command(data, bench.repeats), measure.command(data, 1, "--threads", 1)
    theirs = statistics.median(measure.run("Rscript", HERE / "glmnet_cv.R", data).seconds for _ in range(bench.repeats))
    yield within("default fit of `chin07`, whole process", ours.seconds, "`cv.glmnet`", theirs, 3)
    yield Line("with `--threads 1`", f"{show(serial.seconds)}: {figure(serial.seconds / theirs)} times as long")
    yield Line("its peak memory", f"{ours.gibibytes:.2f} GiB", "under 1", ours.gibibytes < 1)


def whole_case(bench: Bench) -> Iterator[Line]:
    case = read_case(bench.shared, 11 if bench.smoke else 26)
    options = ("--lambda", case.lam, "--clustering", "none", "--scale-y", "none")
    ours = measure.command(case.folder, bench.repeats, *options)
    peer = solvers.highs(case)
    require_agreement(ours, peer.timing, f"wmcen and {peer.name}")
    yield faster(f"case {case.number}, whole process", ours.seconds, peer.name, peer.whole_seconds, 50)


def pairs(bench: Bench) -> Iterator[Line]:
    def seconds(method: str, **parameters: object) -> float:
        return bench.jmh(f"PairWeights.{method}", "-w", "700ms", "-r", "400ms", n=500, **parameters).seconds

    yield faster("pair weights, n = 500", seconds("tuned"), "broadcasting", seconds("broadcasting"), 100)
    yield Line("the same as a plain loop", show(seconds("plainLoop")))
    yield Line("an MM step with them", "; ".join(f"{show(seconds('step', p=p))} at p = {p}" for p in (12, 100)))


def acceleration(bench: Bench) -> Iterator[Line]:
    case = read_case(bench.shared, 38 if bench.smoke else 39)
    ours = bench.fit(case, solver="mm")
    plain = bench.fit(case, "-wi", "1", "-i", "1", solver="mm", accelerate="false")
    require_agreement(ours, plain, "the accelerated and the plain iteration")
    yield faster(f"`--solver mm` on case {case.number}", ours.seconds, "plain", plain.seconds, 5)


# With both cores busy, the compiler needs some 15 s to finish.
LONG_WARM_UP = ("-wi", "10", "-i", "9")


def threads(bench: Bench) -> Iterator[Line]:
    data = bench.data("sim_p12" if bench.smoke else "chin07")
    one, two = (bench.jmh("Fits.search", *LONG_WARM_UP, data=data, threads=count) for count in (1, 2))
    require_agreement(one, two, "one and two threads")
    yield faster(f"a search of `{data.name}` on two threads", two.seconds, "one thread", one.seconds, 1.7)


@dataclass(frozen=True)
class Shape:
    """Planted data of which either the rows or the predictors grow, with their two clusters known."""

    grows: str
    n: int
    p: int
    q: int
    lam: float
    gamma: float = 0.5

    def shrunk(self, factor: int) -> Shape:
        n, p = (self.n // factor, self.p) if self.grows == "rows" else (self.n, self.p // factor)
        return Shape(self.grows, n, p, self.q, self.lam)

    def __str__(self) -> str:
        return f"{self.n:,} x {self.p:,} -> {self.q}"

    def measured(self, bench: Bench, warm: bool) -> Timing:
        labels = [str(1 + s % 2) for s in range(self.q)]
        with tempfile.TemporaryDirectory() as name:
            data = write_planted(Path(name), self.n, self.p, self.q)
            if warm:
                case = Case(0, data, "wilcoxon", "lasso", self.lam, self.gamma, " ".join(labels))
                return bench.fit(case, "-wi", "4", "-i", "5")
            return measure.command(data, 1, "--lambda", self.lam, "--gamma", self.gamma, "--clusters", ",".join(labels))


def scaling(bench: Bench) -> Iterator[Line]:
    for shape in (Shape("rows", 100_000, 50, 5, 0.02), Shape("predictors", 200, 20_000, 5, 0.3)):
        large = shape.shrunk(20 if bench.smoke else 1)
        before, after = large.shrunk(10).measured(bench, warm=True), large.measured(bench, warm=True)
        yield within(f"10 times the {shape.grows}, up to {large}", after.seconds, "a tenth", before.seconds, 15)


def large_fits(bench: Bench) -> Iterator[Line]:
    for shape in (Shape("rows", 1_000_000, 50, 5, 0.02), Shape("predictors", 500, 50_000, 20, 0.2)):
        large = shape.shrunk(200 if bench.smoke else 1)
        before, after = large.shrunk(10).measured(bench, warm=False), large.measured(bench, warm=False)
        measured = f"converged in {show(after.seconds)} and {after.gibibytes:.2f} GiB"
        yield Line(f"one fit of {large}, whole process", measured, "at most 4 GiB", after.gibibytes <= 4)
        growth = after.gibibytes / before.gibibytes
        yield Line(f"its memory over that for a tenth of the {shape.grows}", figure(growth), "at most 10", growth <= 10)


ROWS: dict[str, Callable[[Bench], Iterator[Line]]] = {
    "reference": reference,
    "wilcoxon-path": wilcoxon_path,
    "squared-path": squared_path,
    "default-fit": default_fit,
    "whole-case": whole_case,
    "pairs": pairs,
    "mm": acceleration,
    "threads": threads,
    "scaling": scaling,
    "large": large_fits,
}


def versions() -> str:
    in_r = 'cat("glmnet", format(packageVersion("glmnet")), "and quantreg", format(packageVersion("quantreg")), "on", '
    peers = measure.run("Rscript", "-e", in_r + 'extSoftVersion()[["BLAS"]])').output
    return f"{os.cpu_count()} cores; HiGHS from scipy {scipy.__version__}; {peers}."


def main() -> int:
    parser = argparse.ArgumentParser(prog="benchmarks/peers/run", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; by default all")
    parser.add_argument("--shared", type=Path, default=ROOT.parent / "shared", help="holds data/ and reference/")
    parser.add_argument("--smoke", action="store_true", help="small cold runs that only show that each row works")
    arguments = parser.parse_args()
    for name in set(arguments.rows) - set(ROWS):
        parser.error(f"there is no row {name}; the rows are {', '.join(ROWS)}")
    if not (arguments.shared / "reference/cases.csv").is_file():
        parser.error(f"{arguments.shared} has no reference/cases.csv; give --shared")
    bench = Bench(arguments.shared.resolve(), arguments.smoke)
    # The first run builds the command and its start-up cache.
    measure.command(ROOT / "apps/cli/sample", 1, "--lambda", 0.1, "--clustering", "none")
    print(versions(), end="\n\n")
    if bench.smoke:
        print("A smoke run: these figures mean nothing.\n")
    print("| work | measured | target | met |\n|---|---|---|---|", flush=True)
    failed = False
    for name in arguments.rows or ROWS:
        try:
            for line in ROWS[name](bench):
                print(line, flush=True)
        except Failed as fault:
            failed = True
            print(Line(name, f"FAILED: {fault}", met=False), flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
