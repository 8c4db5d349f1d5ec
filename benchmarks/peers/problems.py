"""The problems that the product and its peers are given."""

from __future__ import annotations

import csv
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Matrix = NDArray[np.float64]


@dataclass(frozen=True)
class Case:
    """One fit of the data in a folder."""

    folder: Path
    loss: str
    penalty: str
    lam: float
    gamma: float = 0
    clusters: str = ""


def read_matrix(path: Path) -> Matrix:
    """Reads a CSV file whose first column labels the rows."""
    with open(path, newline="", encoding="utf-8-sig") as file:
        return np.array([row[1:] for row in list(csv.reader(file))[1:]], dtype=np.float64)


@dataclass(frozen=True)
class Shape:
    """Planted data, of which either the rows or the predictors are many."""

    grows: str
    n: int
    p: int
    q: int

    def __str__(self) -> str:
        return f"{self.n:,} x {self.p:,} -> {self.q}"

    @property
    def labels(self) -> list[str]:
        """Each response's true cluster."""
        return [str(1 + s % 2) for s in range(self.q)]

    def shrunk(self, factor: int) -> Shape:
        n, p = (self.n // factor, self.p) if self.grows == "rows" else (self.n, self.p // factor)
        return Shape(self.grows, n, p, self.q)

    def write(self, folder: Path) -> Path:
        """Normal predictors and t errors with 3 degrees of freedom. Each cluster shares five slopes of 1."""
        # Linux counts this process's peak memory in that of each command it starts, so the arrays live in another.
        with ProcessPoolExecutor(1) as pool:
            pool.submit(self._write_here, folder).result()
        return folder

    def _write_here(self, folder: Path) -> None:
        random = np.random.default_rng(1)
        x = random.standard_normal((self.n, self.p))
        y = random.standard_t(3, (self.n, self.q))
        y[:, 0::2] += x[:, :5].sum(axis=1, keepdims=True)
        y[:, 1::2] += x[:, 5:10].sum(axis=1, keepdims=True)
        for name, values in (("x", x), ("y", y)):
            header = "id" + "".join(f",{name}{j + 1}" for j in range(values.shape[1]))
            labelled = np.column_stack([np.arange(1, self.n + 1), values])
            row = "r%d" + ",%.5f" * values.shape[1]
            np.savetxt(folder / f"{name}.csv", labelled, fmt=row, header=header, comments="")
