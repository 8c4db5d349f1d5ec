"""The row that times fits from the R and Python packages beside the same fits from Java."""

from __future__ import annotations

import statistics
import sys
import tempfile
import zipfile
from collections.abc import Iterator
from pathlib import Path

import measure
from bench import Bench, Line, longer
from measure import HERE, ROOT, Timing
from problems import Shape


def install(library: Path) -> list[object]:
    """Builds and installs both packages, and gives the command that runs Java on their jars."""
    modules = ("-Ppackages", "-pl", "apps/python,apps/r", "-am")
    measure.run("mvn", "-B", "-q", "-f", ROOT, "-Dquick", "-Dmaven.test.skip", *modules, "package")
    (wheel,), (source,) = ROOT.glob("apps/python/target/*.whl"), ROOT.glob("apps/r/target/*.tar.gz")
    with zipfile.ZipFile(wheel) as content:
        content.extractall(library / "python")
    measure.run("R", "CMD", "INSTALL", "-l", library, source)
    jars = library / "python/wmcen/java"
    measure.run("javac", "-cp", jars / "*", "-d", library, HERE / "FitTimes.java")
    return ["java", f"@{jars}/jvm.options", "-cp", f"{library}:{jars}/*", "FitTimes"]


def after_the_first(*command: object) -> Timing:
    _, *calls = map(measure.parse_timing, measure.run(*command).output.splitlines())
    return Timing(statistics.median(call.seconds for call in calls), calls[-1].objectives)


def calls(bench: Bench) -> Iterator[Line]:
    sample = ROOT / "apps/cli/sample"
    count = 2 if bench.smoke else 31
    with tempfile.TemporaryDirectory() as name:
        library = Path(name)
        java = install(library)
        works: list[tuple[str, list[object]]] = [
            ("one fit of the sample", [sample, count, 0.1]),
            ("default fit of the sample", [sample, count]),
        ]
        for shape, lam in ((Shape("rows", 20_000, 50, 5), 0.02), (Shape("predictors", 200, 5_000, 10), 0.2)):
            shape = shape.shrunk(100 if bench.smoke else 1)
            (library / shape.grows).mkdir()
            works.append((f"one fit of {shape}", [shape.write(library / shape.grows), count, lam]))
        hosts: dict[str, list[object]] = {
            "Java": java,
            "Python": [sys.executable, HERE / "fit_times.py", library / "python"],
            "R": ["Rscript", HERE / "fit_times.R", library],
        }
        for work, words in works:
            # The compiler's luck moves a process by a third, so there are several of each, in turn.
            rounds = [
                {host: after_the_first(*command, *words) for host, command in hosts.items()}
                for _ in range(1 if bench.smoke else 5)
            ]
            best = {host: min((each[host] for each in rounds), key=lambda timing: timing.seconds) for host in hosts}
            for host in ("Python", "R"):
                measure.require_agreement(best[host], best["Java"], f"{host} and Java")
                yield longer(f"{work}, from {host}", best[host], "Java", best["Java"].seconds)
