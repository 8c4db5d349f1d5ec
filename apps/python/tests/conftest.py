import numpy as np
import pandas as pd
import pytest


@pytest.fixture
def data():
    """Two pairs of responses, each pair with one predictor."""
    random = np.random.default_rng(7)
    x = pd.DataFrame(random.normal(size=(70, 5)), columns=list("abcde"))
    y = pd.DataFrame(x.to_numpy()[:, [0, 0, 1, 1]] + random.normal(size=(70, 4)) / 2, columns=list("pqrs"))
    return x, y
