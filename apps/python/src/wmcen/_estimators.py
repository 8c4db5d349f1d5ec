"""The estimators for measurements, counts and two classes."""

import os
from typing import Any

import numpy as np
from sklearn.base import ClassifierMixin, RegressorMixin
from sklearn.metrics import d2_tweedie_score

from ._base import PathLike, WmcenEstimator
from ._bridge import Call, word
from ._model import Model

_SHARED = (WmcenEstimator.__doc__ or "").replace("Each parameter", "\n\n    Each parameter", 1)


class WmcenRegressor(RegressorMixin, WmcenEstimator):  # type: ignore[misc]
    __doc__ = "Robust, sparse regression of one response or many, which finds clusters of responses." + _SHARED

    def predict(self, X: Any, offset: Any = None) -> Any:
        """The responses of new rows. A fit with an offset needs theirs."""
        return self._predict(X, offset, "mean")


class WmcenPoissonRegressor(WmcenRegressor):
    __doc__ = "Sparse log-linear regression of counts. Give the log of an exposure as the offset." + _SHARED

    _default_loss = "poisson"

    def score(self, X: Any, y: Any, sample_weight: Any = None, offset: Any = None) -> float:
        """The share of the Poisson deviance that is explained, averaged over the responses."""
        means = self.predict(X, offset).reshape(len(y), -1)
        counts = np.asarray(y, dtype=float).reshape(means.shape)
        pairs = zip(counts.T, means.T)
        return float(np.mean([d2_tweedie_score(a, b, sample_weight=sample_weight, power=1) for a, b in pairs]))

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.target_tags.positive_only = True
        return tags

    def _more_tags(self) -> dict[str, Any]:
        return {"requires_positive_y": True}


class WmcenClassifier(ClassifierMixin, WmcenEstimator):  # type: ignore[misc]
    __doc__ = (
        "Sparse logistic regression of responses with two classes each. The slopes are for the second of classes_,"
        " which is a list of such pairs if the responses have different labels." + _SHARED
    )

    _default_loss = "binomial"
    # The order of the classes is scikit-learn's, so the command's note on it says nothing new.
    _ignored_note = "--positive changes that"

    def _add_responses(self, call: Call, y: Any) -> dict[str, Any]:
        if y.ndim not in (1, 2):
            raise ValueError(f"y must have one dimension or two, but has {y.ndim}")
        positives = []
        self._labels = []
        for j, name in enumerate(self._names(y, "y")):
            column = y if y.ndim == 1 else y.iloc[:, j] if hasattr(y, "iloc") else y[:, j]
            missing = column.isna() if hasattr(column, "isna") else [cell is None or cell != cell for cell in column]
            labels = np.unique(np.asarray(column[~np.asarray(missing, dtype=bool)]))
            if len(labels) != 2:
                # scikit-learn's checks look for these openings.
                if labels.dtype.kind == "f" and (labels % 1).any():
                    raise ValueError(f"Unknown label type: the response '{name}' is continuous, and not two classes")
                count = "1 class" if len(labels) == 1 else f"{len(labels)} classes"
                raise ValueError(f"Only binary classification is supported. The response '{name}' has {count}.")
            call.add_words("y", name, (None if gap else cell for cell, gap in zip(column, missing)))
            positives.append(f"{name.strip()}={word(labels[1]).strip()}")
            self._labels.append(labels)
        return {"positive": positives}

    def _adopt(self, model: Model, answer: dict[str, Any], columns: list[str], vector: bool) -> None:
        super()._adopt(model, answer, columns, vector)
        if not hasattr(self, "_labels"):
            self._labels = [_as_labels(zero, one) for zero, one in zip(answer["zero"], answer["one"])]
        alike = all(labels.tolist() == self._labels[0].tolist() for labels in self._labels)
        self.classes_ = self._labels[0] if alike else self._labels
        self.coef_, self.intercept_ = np.atleast_2d(self.coef_), np.atleast_1d(self.intercept_)

    def decision_function(self, X: Any, offset: Any = None) -> Any:
        """The linear predictor, which for the binomial loss is the log odds of the second class."""
        return self._predict(X, offset, "link")

    def predict_proba(self, X: Any, offset: Any = None) -> Any:
        """A column for each class; or, if y had columns, the second class's probability for each response."""
        second = self._predict(X, offset, "mean")
        return np.column_stack([1 - second, second]) if self._vector else second

    def predict(self, X: Any, offset: Any = None) -> Any:
        """The likelier class."""
        second = (self._predict(X, offset, "mean") > 0.5).astype(int)
        if self._vector:
            return self._labels[0][second]
        return np.column_stack([labels[chosen] for labels, chosen in zip(self._labels, second.T)])

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.classifier_tags.multi_class = False
        return tags

    def _more_tags(self) -> dict[str, Any]:
        return {"binary_only": True}


def _as_labels(zero: str, one: str) -> Any:
    """A model file holds labels as text, and none for a response of 0 and 1."""
    if (zero, one) == ("False", "True"):
        return np.array([False, True])
    try:
        return np.array([int(zero or 0), int(one or 1)])
    except ValueError:
        return np.array([zero, one], dtype=object)


def load(file: PathLike) -> WmcenEstimator:
    """Reads a model file from Python, R or the command. How it was fitted is in ``settings_``, not the parameters."""
    call = Call()
    answer = call.run("load", os.fspath(file))
    estimator = {"IDENTITY": WmcenRegressor, "LOG": WmcenPoissonRegressor}.get(answer["link"][0], WmcenClassifier)()
    columns = answer["columns"]
    estimator._adopt(Model(call.java.model(), has_data=False), answer, columns, len(answer["responses"]) == 1)
    estimator._by_name = True
    estimator.n_features_in_ = len(columns)
    if columns != [f"x{j + 1}" for j in range(len(columns))]:
        estimator.feature_names_in_ = np.array(columns, dtype=object)
    return estimator
