"""The rows that time warm code, by JMH."""

from __future__ import annotations

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

import measure
import solvers
from bench import Bench, Line, cost, faster, figure, longer
from measure import HERE, Timing, require_agreement
from problems import Case, Shape

LAMBDAS = {"sim_p100": 0.26, "chin07": 0.13, "tecator": 0.0066, "liver_toxicity": 0.2, "yeast": 0.037}

# With both cores busy, the compiler needs some 15 s to finish.
LONG_WARM_UP = ("-wi", "10", "-i", "9")


def exact(bench: Bench) -> Iterator[Line]:
    ratios = []
    for name, lam in list(LAMBDAS.items())[: 1 if bench.smoke else None]:
        case = bench.lasso(name, lam)
        ours = bench.fit(case)
        finishers = solvers.finishers(case)
        for peer in finishers:
            require_agreement(ours, peer.timing, f"wmcen and {peer.name} on {name}")
        best = min(finishers, key=lambda peer: peer.timing.seconds)
        ratios.append(best.timing.seconds / ours.seconds)
        yield faster(f"warm fit of `{name}` at lambda {lam}", ours, best.name, best.timing.seconds)
    yield Line("their geometric mean", "", "", f"{figure(statistics.geometric_mean(ratios))} times as fast")


def glmnet_path(bench: Bench, threshold: float) -> Timing:
    script = HERE / "glmnet_path.R"
    return measure.parse_timing(measure.run("Rscript", script, bench.data("chin07"), 50, 0.01, threshold).output)


def wilcoxon_path(bench: Bench) -> Iterator[Line]:
    ours = bench.jmh("Fits.path", data=bench.data("chin07"))
    yield longer("warm path of `chin07`", ours, "glmnet's least squares", glmnet_path(bench, 1e-7).seconds)


def squared_path(bench: Bench) -> Iterator[Line]:
    ours = bench.jmh("Fits.path", data=bench.data("chin07"), loss="squared")
    for threshold in (1e-7, 1e-8, 1e-9, 1e-10, 1e-11, 1e-12):
        theirs = glmnet_path(bench, threshold)
        if measure.agree(ours, theirs):
            break
    require_agreement(ours, theirs, "wmcen and glmnet")
    yield longer("warm path of `chin07` with `squared`", ours, f"glmnet at thresh {threshold:g}", theirs.seconds)


def pairs(bench: Bench) -> Iterator[Line]:
    def timing(method: str, **parameters: object) -> Timing:
        return bench.jmh(f"PairWeights.{method}", "-w", "1s", "-r", "400ms", n=500, **parameters)

    tuned = timing("tuned")
    yield faster("pair weights, n = 500", tuned, "ND4J's broadcasting", timing("broadcasting").seconds)
    yield faster("the same", tuned, "a plain loop", timing("plainLoop").seconds)
    yield Line("an MM step with them, p = 100", cost(timing("step", p=100)))


def acceleration(bench: Bench) -> Iterator[Line]:
    name, lam, gamma = ("sim_p12", 0.092, 0.66) if bench.smoke else ("sim_p100", 0.17, 0.34)
    case = Case(bench.data(name), "wilcoxon", "perturbed-lasso:epsilon=1e-09", lam, gamma, "1 1 1 2 2 2 3 3 3")
    ours = bench.fit(case, solver="mm")
    plain = bench.fit(case, "-wi", "1", "-i", "1", solver="mm", accelerate="false")
    require_agreement(ours, plain, "the accelerated and the plain iteration")
    yield faster(f"warm fit of `{name}` by Algorithm 1", ours, "`--no-accelerate`", plain.seconds)


def threads(bench: Bench) -> Iterator[Line]:
    data = bench.data("pulpfiber" if bench.smoke else "chin07")
    one, two = (bench.jmh("Fits.search", *LONG_WARM_UP, data=data, threads=count) for count in (1, 2))
    require_agreement(one, two, "one and two threads")
    yield faster(f"warm search of `{data.name}` on two threads", two, "one thread", one.seconds)


def scaling(bench: Bench) -> Iterator[Line]:
    def timing(shape: Shape, lam: float) -> Timing:
        with tempfile.TemporaryDirectory() as name:
            case = Case(shape.write(Path(name)), "wilcoxon", "lasso", lam, 0.5, " ".join(shape.labels))
            return bench.fit(case, "-wi", "4", "-i", "5")

    for full, lam in ((Shape("rows", 100_000, 50, 5), 0.02), (Shape("predictors", 200, 20_000, 5), 0.3)):
        shape = full.shrunk(20 if bench.smoke else 1)
        tenth = timing(shape.shrunk(10), lam)
        yield longer(f"warm fit of {shape}", timing(shape, lam), f"a tenth of the {shape.grows}", tenth.seconds)
