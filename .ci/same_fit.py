"""Holds the Python package against the command's results, in the folder that packages.sh prepares."""

import numpy as np
import pandas as pd

import wmcen

x, y = (pd.read_csv(name, index_col=0) for name in ("x.csv", "y.csv"))
default = wmcen.WmcenRegressor().fit(x, y)
with_plugin = wmcen.WmcenRegressor(plugins="plugin.jar", loss="cauchy", alpha=0.1, gamma=0).fit(x, y)
for folder, fit in (("command", default), ("command", wmcen.load("command")), ("command-plugin", with_plugin)):
    expected = pd.read_csv(f"{folder}/coefficients.csv", index_col=0)
    np.testing.assert_allclose(np.vstack([fit.intercept_, fit.coef_.T]), expected, rtol=0, atol=1e-6)
default.save("python.json")
