#!/usr/bin/python3
"""Checks the variant terms through the command line, against public data, quantreg, glmnet and Rfit's figures.

Run it from the project's root. Arguments name the checks to run; without any, all run.
"""

from __future__ import annotations

import csv
import json
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]
Findings = Iterator[tuple[bool, str]]

DATA = Path("../shared/data")
SCRATCH = tempfile.TemporaryDirectory()
UNSCALED = ("--clustering", "none", "--scale-x", "none", "--scale-y", "none", "--tol", "1e-9")

# Rfit 0.27.0, as given in the README of the data.
RFIT_ERRORS = {
    "stackloss": {"Air.Flow": 0.1297, "Water.Temp": 0.3539, "Acid.Conc.": 0.1503},
    "bbsalaries": {"logYears": 0.04384, "era": 0.06907},
}


def cells(path: Path) -> Matrix:
    """The numbers of a table with a header and row labels."""
    with open(path, newline="", encoding="utf-8") as file:
        return np.array([row[1:] for row in list(csv.reader(file))[1:]], float)


def records(path: Path) -> list[dict[str, str]]:
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def saved(x: Matrix, y: Matrix) -> Path:
    """A new data folder."""
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    for name, values in (("x", x), ("y", y)):
        header = ",".join(["id", *(f"{name}{j + 1}" for j in range(values.shape[1]))])
        rows = np.column_stack([np.arange(len(values)), values])
        np.savetxt(folder / f"{name}.csv", rows, "%.17g", ",", header=header, comments="")
    return folder


@dataclass(frozen=True)
class Fit:
    out: Path
    x: Matrix
    y: Matrix
    coefficients: Matrix
    model: dict[str, Any]

    @property
    def slopes(self) -> Matrix:
        return self.coefficients[1:]

    def residuals(self, coefficients: Matrix | None = None) -> Matrix:
        """At these intercepts and slopes, or at the fit's own."""
        chosen = self.coefficients if coefficients is None else coefficients
        residuals: Matrix = self.y - chosen[0] - self.x @ chosen[1:]
        return residuals


def fit(data: Path, *options: str) -> Fit:
    """Raises unless the command ends with status 0, which means converged."""
    out = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    files = ("--x", str(data / "x.csv"), "--y", str(data / "y.csv"), "--out", str(out))
    run("./wmcen", "fit", *files, "--quiet", "--no-report", *options)
    model = json.loads((out / "model.json").read_text(encoding="utf-8"))
    return Fit(out, cells(data / "x.csv"), cells(data / "y.csv"), cells(out / "coefficients.csv"), model)


def run(*command: str) -> str:
    return subprocess.run(command, capture_output=True, text=True, timeout=600, check=True).stdout


def in_r(data: Path, code: str) -> Matrix:
    """The matrix that R code makes from the matrices x and y."""
    script = (
        "load <- function(name) as.matrix(read.csv(file.path(commandArgs(TRUE), name), row.names = 1));"
        f"x <- load('x.csv'); y <- load('y.csv'); result <- suppressMessages({{ {code} }});"
        "write.table(as.matrix(result), row.names = FALSE, col.names = FALSE)"
    )
    return np.loadtxt(run("Rscript", "-e", script, str(data)).splitlines(), ndmin=2)


def simulation1() -> tuple[Matrix, Matrix, Matrix]:
    """The x, y and slopes of a draw at p = 12, eta = 1 and xi = 0.05, with normal errors."""
    random = np.random.RandomState(1)
    x = np.sqrt(0.7) * random.randn(50, 1) + np.sqrt(0.3) * random.randn(50, 12)
    slopes = np.kron(np.eye(3), np.tile([0.95, 1, 1.05], (4, 1)))
    return x, x @ slopes + random.randn(50, 9), slopes


def leverage() -> Findings:
    hbk = fit(DATA / "hbk", "--loss", "weighted-wilcoxon", "--lambda", "0")
    sizes = np.abs(hbk.residuals()[:, 0])
    marked = (np.flatnonzero(sizes > 3 * 1.4826 * np.median(sizes)) + 1).tolist()
    yield marked == list(range(1, 11)), f"hbk: the rows beyond 3 robust deviations are {marked}"

    weighted, plain = (
        fit(DATA / "stars", "--loss", loss, "--lambda", "0").slopes[0, 0] for loss in ("weighted-wilcoxon", "wilcoxon")
    )
    yield plain < 0 < weighted, f"stars: slope {weighted:.3f}, against {plain:.3f} for wilcoxon"


def rank_scores() -> Findings:
    ours = fit(DATA / "stackloss", "--loss", "rank:scores=sign", "--lambda", "0", *UNSCALED)
    distance = np.abs(ours.coefficients - in_r(DATA / "stackloss", "coef(quantreg::rq(y ~ x))")).max()
    yield distance < 1e-5, f"sign scores on stackloss: {distance:.1e} from quantreg's median regression"


def huber() -> Findings:
    ours = fit(DATA / "stackloss", "--loss", "huber:delta=2", "--lambda", "0", *UNSCALED)
    design = np.column_stack([np.ones(len(ours.x)), ours.x])
    roots = np.ones_like(ours.y)
    for _ in range(1000):
        theirs = np.linalg.lstsq(design * roots, ours.y * roots, rcond=None)[0]
        roots = np.sqrt(2 / np.maximum(2, np.abs(ours.residuals(theirs))))
    distance = np.abs(ours.residuals() - ours.residuals(theirs)).max()
    yield distance < 1e-4, f"stackloss: fitted values {distance:.1e} from reweighted least squares"


def quantile() -> Findings:
    """Compares objectives, as the minimiser need not be unique. quantreg's penalty is half its lambda."""
    for name, tau, lam in (("stackloss", 0.25, 0.0), ("bbsalaries", 0.9, 0.02)):
        ours = fit(DATA / name, "--loss", f"quantile:tau={tau}", "--lambda", str(lam), *UNSCALED)
        method = f"method = 'lasso', lambda = c(0, rep(2 * nrow(x) * {lam}, ncol(x)))" if lam else "method = 'br'"
        theirs = in_r(DATA / name, f"coef(quantreg::rq(y ~ x, tau = {tau}, {method}))")
        own, peer = (
            np.maximum(tau * ours.residuals(b), (tau - 1) * ours.residuals(b)).mean() + lam * np.abs(b[1:]).sum()
            for b in (ours.coefficients, theirs)
        )
        yield abs(own / peer - 1) < 1e-6, f"{name}, tau {tau}, lambda {lam}: objective {own:.9f}, quantreg's {peer:.9f}"


def concave_penalties() -> Findings:
    """Where the true slopes are far above lambda, the fit is least squares on the true predictors alone."""
    random = np.random.RandomState(1)
    x = random.randn(100, 20)
    y = x[:, :3] @ [[3], [-2], [4]] + random.randn(100, 1)
    oracle = np.linalg.lstsq(np.column_stack([np.ones(100), x[:, :3]]), y, rcond=None)[0]
    for penalty in ("scad", "mcp"):
        ours = fit(saved(x, y), "--loss", "squared", "--penalty", penalty, "--lambda", "0.4", *UNSCALED)
        distance = np.abs(ours.coefficients[:4] - oracle).max()
        others = np.count_nonzero(ours.slopes[3:])
        yield distance < 1e-4 and others == 0, f"{penalty}: {distance:.1e} from the oracle, with {others} other slopes"


def group_lasso() -> Findings:
    for name, lam in (("sim_p12", 1.0), ("chin07", 0.3)):
        terms = ("--loss", "squared", "--penalty", "group-lasso", "--clustering", "none")
        ours = fit(DATA / name, *terms, "--lambda", str(lam), "--scale-y", "none", "--tol", "1e-10")
        theirs = in_r(
            DATA / name,
            f"do.call(cbind, coef(glmnet::glmnet(x, y, family = 'mgaussian', lambda = {lam}, thresh = 1e-18)))",
        )
        distance = np.abs(ours.coefficients - theirs).max() / np.abs(theirs).max()
        same = np.array_equal(ours.slopes != 0, theirs[1:] != 0)
        kept = np.count_nonzero(ours.slopes.any(axis=1))
        yield distance < 1e-4 and same, f"{name}: {distance:.1e} from glmnet; {kept} predictors kept, the same: {same}"


def bounds() -> Findings:
    terms = ("--loss", "squared", "--clustering", "none", "--scale-y", "none", "--tol", "1e-11", "--lambda", "0.05")
    for name in ("isoprenoid", "chin07"):
        ours = fit(DATA / name, *terms, "--lower", "-0.05", "--upper", "0.1")
        theirs = in_r(
            DATA / name,
            "sapply(seq_len(ncol(y)), function(s) as.vector(coef(glmnet::glmnet("
            "x, y[, s], lambda = 0.05, lower.limits = -0.05, upper.limits = 0.1, thresh = 1e-18))))",
        )
        distance = np.abs(ours.slopes - theirs[1:]).max()
        exact = ours.slopes.min() == -0.05 and ours.slopes.max() == 0.1
        yield distance < 1e-5 and exact, f"{name}: slopes {distance:.1e} from glmnet; limits met exactly: {exact}"


def signed() -> Findings:
    x, y, _ = simulation1()
    ours = fit(saved(x, y * np.tile([1, -3, 0.2], 3)), "--clustering", "signed")
    labels = "".join(row["cluster"] for row in records(ours.out / "clusters.csv"))
    yield labels == "111222333", f"responses multiplied by 1, -3 and 0.2: clusters {labels}"


def reduced_rank() -> Findings:
    """Least squares keeps the k leading directions of its fitted values, and divides the rest by 1 + gamma."""
    terms = ("--loss", "squared", "--clustering", "reduced-rank", "--scale-y", "none", "--tol", "1e-10")
    ours = fit(DATA / "sim_p12", *terms, "--lambda", "0", "--gamma", "4", "--k", "3")
    centred = ours.x - ours.x.mean(axis=0)
    plain = np.linalg.lstsq(centred, ours.y, rcond=None)[0]
    basis = np.linalg.svd(centred @ plain)[2][:3]
    leading = plain @ basis.T @ basis
    distance = np.abs(ours.slopes - leading - (plain - leading) / 5).max()
    yield distance < 1e-4, f"sim_p12: slopes {distance:.1e} from the closed form"


def pivotal() -> Findings:
    ours = fit(DATA / "sim_p100", "--lambda", "pivotal:draws=5000", "--clustering", "none")
    n = len(ours.x)
    ranks = np.random.RandomState(1).rand(20000, n).argsort(axis=1) + 1
    gradients = (2 * ranks - n - 1) / (n * (n - 1) / 2) @ (ours.x / ours.x.std(axis=0))
    expected = 1.01 * np.quantile(np.abs(gradients).max(axis=1), 0.9)
    lam = ours.model["lambdas"][0]
    yield abs(lam / expected - 1) < 0.02, f"sim_p100: lambda {lam:.4f}, against {expected:.4f} simulated here"
    yield not (ours.out / "cv.csv").exists(), "nothing was cross-validated"


def adaptive() -> Findings:
    x, y, slopes = simulation1()
    error = np.mean((fit(saved(x, y), "--method", "adaptive").slopes - slopes) ** 2)
    yield error < 0.039, f"simulation 1: slope error {error:.4f}, against the paper's 0.039"


def standard_errors() -> Findings:
    for name, theirs in RFIT_ERRORS.items():
        table = records(fit(DATA / name, "--lambda", "0").out / "standard-errors.csv")
        ours = {row["term"]: float(row["se"]) for row in table}
        worst = max(abs(ours[term] / error - 1) for term, error in theirs.items())
        yield worst < 0.05, f"{name}: at most {worst:.2%} from Rfit's"
    penalised = fit(DATA / "stackloss", "--lambda", "0.1")
    yield not (penalised.out / "standard-errors.csv").exists(), "a penalised fit gets none"


CHECKS: dict[str, Callable[[], Findings]] = {
    check.__name__: check
    for check in (
        leverage, rank_scores, huber, quantile, concave_penalties, group_lasso, bounds,
        signed, reduced_rank, pivotal, adaptive, standard_errors,
    )
}


def findings(name: str) -> Findings:
    try:
        yield from CHECKS[name]()
    except subprocess.CalledProcessError as failure:
        yield False, f"{failure.cmd[0]} ended with status {failure.returncode}: {failure.stderr.strip()}"


def main(names: list[str]) -> int:
    if not set(names) <= set(CHECKS):
        print("the checks are", ", ".join(CHECKS), file=sys.stderr)
        return 2
    failures = 0
    with SCRATCH:
        for name in names or CHECKS:
            for holds, text in findings(name):
                print("ok  " if holds else "FAIL", f"{name}: {text}", flush=True)
                failures += not holds
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
