"""The rows that time the command as a whole process."""

from __future__ import annotations

import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path

import measure
import solvers
from bench import Bench, Line, cost, faster, figure, longer
from measure import HERE, ROOT, Timing, require_agreement
from problems import Shape

PUBLIC_SETS = "pulpfiber chin07 yeast air oes10 wq gdsc wheat tcga_protein gas_turbine".split()


def tuned(bench: Bench, work: str, data: Path, repeats: int, loss: str = "") -> tuple[Line, float | None]:
    """A tuned fit beside cv.glmnet, and the ratio of their times. A loss must be a family of glmnet too."""
    ours = measure.command(data, repeats, *(["--loss", loss] if loss else []))
    if bench.alone:
        return Line(work, cost(ours)), None
    script = HERE / "glmnet_cv.R"
    theirs = min(measure.run("Rscript", script, data, loss or "gaussian").seconds for _ in range(repeats))
    return longer(work, ours, "`cv.glmnet`", theirs), ours.seconds / theirs


def public(bench: Bench) -> Iterator[Line]:
    ratios = []
    for data in [bench.data(name) for name in PUBLIC_SETS[: 1 if bench.smoke else None]]:
        line, ratio = tuned(bench, f"default fit of `{data.name}`", data, bench.repeats)
        ratios += [ratio] if ratio else []
        yield line
    if ratios:
        yield Line("their geometric mean", "", "", f"{figure(statistics.geometric_mean(ratios))} times as long")


def planted(bench: Bench, shape: Shape) -> Iterator[Line]:
    shape = shape.shrunk(200 if bench.smoke else 1)
    with tempfile.TemporaryDirectory() as name:
        yield tuned(bench, f"default fit of {shape}", shape.write(Path(name)), 1)[0]


def tall(bench: Bench) -> Iterator[Line]:
    return planted(bench, Shape("rows", 100_000, 50, 5))


def wide(bench: Bench) -> Iterator[Line]:
    return planted(bench, Shape("predictors", 500, 50_000, 20))


def links(bench: Bench) -> Iterator[Line]:
    for loss, name in (("binomial", "emotions"), ("poisson", "spider")):
        yield tuned(bench, f"`{loss}`, tuned, on `{name}`", bench.data(name), bench.repeats, loss)[0]


def beside_default(bench: Bench, work: str, name: str, *options: str) -> Iterator[Line]:
    data = bench.data("pulpfiber" if bench.smoke else name)
    ours, default = measure.command(data, 1, *options), measure.command(data, bench.repeats)
    yield longer(f"{work}, tuned, on `{data.name}`", ours, "the default fit", default.seconds)


def algorithm_1(bench: Bench) -> Iterator[Line]:
    return beside_default(bench, "Algorithm 1", "chin07", "--penalty", "perturbed-lasso", "--solver", "mm")


def zhou(bench: Bench) -> Iterator[Line]:
    return beside_default(bench, "`zhou`", "yeast", "--loss", "zhou")


def one_fit(bench: Bench) -> Iterator[Line]:
    case = bench.lasso("pulpfiber" if bench.smoke else "yeast", 0.037)
    options = ("--lambda", case.lam, "--clustering", "none", "--scale-y", "none")
    ours = measure.command(case.folder, bench.repeats, *options)
    peer = solvers.highs(case)
    require_agreement(ours, peer.timing, f"wmcen and {peer.name}")
    yield faster(f"one fit of `{case.folder.name}`", ours, peer.name, peer.whole_seconds)


def fit_of_sample(repeats: int) -> Timing:
    return measure.command(ROOT / "apps/cli/sample", repeats, "--lambda", 0.1, "--clustering", "none")


def smallest(bench: Bench) -> Iterator[Line]:
    yield Line("one fit of the project's sample", cost(fit_of_sample(bench.repeats)))


def large(bench: Bench) -> Iterator[Line]:
    for full, lam in ((Shape("rows", 1_000_000, 50, 5), 0.02), (Shape("predictors", 500, 50_000, 20), 0.2)):
        shape = full.shrunk(200 if bench.smoke else 1)
        with tempfile.TemporaryDirectory() as name:
            options = ("--lambda", lam, "--gamma", 0.5, "--clusters", ",".join(shape.labels))
            yield Line(f"one fit of {shape}", cost(measure.command(shape.write(Path(name)), 1, *options)))
