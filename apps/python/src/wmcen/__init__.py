"""Robust, sparse regression with many responses, as scikit-learn estimators. The fitting runs in Java."""

from ._bridge import WmcenWarning, command
from ._estimators import WmcenClassifier, WmcenPoissonRegressor, WmcenRegressor, load

__all__ = ["WmcenClassifier", "WmcenPoissonRegressor", "WmcenRegressor", "WmcenWarning", "command", "load"]
