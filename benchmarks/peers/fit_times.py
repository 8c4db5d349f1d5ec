"""The Python twin of FitTimes.java. Its first argument is the folder that holds the package."""

import importlib
import sys
import time

import pandas as pd

library, folder, calls, *fixed = sys.argv[1:]
sys.path.insert(0, library)
wmcen = importlib.import_module("wmcen")
x, y = (pd.read_csv(f"{folder}/{name}.csv", index_col=0, float_precision="round_trip") for name in "xy")
options = {"alpha": float(fixed[0]), "gamma": 0} if fixed else {}
for _ in range(int(calls)):
    start = time.perf_counter()
    objective = wmcen.WmcenRegressor(**options).fit(x, y).objective_
    print(time.perf_counter() - start, objective)
