"""Measures time and memory beside glmnet, HiGHS and quantreg, and prints them as a Markdown table.

It ends with status 1 if a run fails, if objectives differ, or if a row that was asked for by name lacks its data.
"""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable, Iterator
from pathlib import Path

import scipy

import measure
import packages
import warm
import whole
from bench import Bench, Line, NoData

ROWS: dict[str, Callable[[Bench], Iterator[Line]]] = {
    "public": whole.public,
    "tall": whole.tall,
    "wide": whole.wide,
    "links": whole.links,
    "algorithm-1": whole.algorithm_1,
    "zhou": whole.zhou,
    "one-fit": whole.one_fit,
    "smallest": whole.smallest,
    "large": whole.large,
    "exact": warm.exact,
    "wilcoxon-path": warm.wilcoxon_path,
    "squared-path": warm.squared_path,
    "pairs": warm.pairs,
    "mm": warm.acceleration,
    "threads": warm.threads,
    "scaling": warm.scaling,
    "packages": packages.calls,
}
OLDER_NAMES = {"reference": "exact", "default-fit": "public", "whole-case": "one-fit"}


def versions() -> str:
    in_r = 'cat("glmnet", format(packageVersion("glmnet")), "and quantreg", format(packageVersion("quantreg")), "on", '
    peers = measure.run("Rscript", "-e", in_r + 'extSoftVersion()[["BLAS"]])').output
    return f"{os.cpu_count()} cores; HiGHS from scipy {scipy.__version__}; {peers}."


def parse() -> tuple[Bench, list[str]]:
    parser = argparse.ArgumentParser(prog="benchmarks/peers/run", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW", help=f"any of {', '.join(ROWS)}; by default all")
    parser.add_argument("--data", type=Path, help="holds a folder with x.csv and y.csv for each data set")
    parser.add_argument("--shared", dest="data", type=lambda parent: Path(parent, "data"), help=argparse.SUPPRESS)
    parser.add_argument("--repeats", type=int, default=2, help="runs of a short process, of which the fastest counts")
    parser.add_argument("--alone", action="store_true", help="leave cv.glmnet out")
    parser.add_argument("--smoke", action="store_true", help="small cold runs that only show that each row works")
    arguments = parser.parse_intermixed_args()
    rows = [OLDER_NAMES.get(name, name) for name in arguments.rows]
    for name in set(rows) - set(ROWS):
        parser.error(f"there is no row {name}; the rows are {', '.join(ROWS)}")
    if arguments.data and not arguments.data.is_dir():
        parser.error(f"{arguments.data} is not a folder")
    if arguments.repeats < 1:
        parser.error("--repeats must be at least 1")
    folder = arguments.data.resolve() if arguments.data else None
    return Bench(folder, arguments.smoke, 1 if arguments.smoke else arguments.repeats, arguments.alone), rows


def main() -> int:
    bench, rows = parse()
    # The first run builds the command and its start-up cache.
    whole.fit_of_sample(1)
    print(versions(), end="\n\n")
    if bench.smoke:
        print("A smoke run: these figures mean nothing.\n")
    print("| work | wmcen | beside | ratio |\n|---|---|---|---|", flush=True)
    failed = False
    for name in rows or ROWS:
        try:
            for line in ROWS[name](bench):
                print(line, flush=True)
        except NoData as lack:
            failed |= bool(rows)
            print(Line(name, f"not run: {lack}"), flush=True)
        except measure.Failed as fault:
            failed = True
            print(Line(name, f"FAILED: {fault}"), flush=True)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
