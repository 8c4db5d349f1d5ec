"""The parameters, the fitting and the results that the three estimators share."""

import numbers
import os
import tempfile
import warnings
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any, Optional, TypeVar, Union

import numpy as np
from joblib import effective_n_jobs
from sklearn.base import BaseEstimator
from sklearn.exceptions import ConvergenceWarning
from sklearn.model_selection import check_cv
from sklearn.utils.validation import check_is_fitted

from ._bridge import KEYWORDS, Call, WmcenWarning, option_words
from ._model import Model
from ._sklearn import check_features, is_frame, numeric

Self = TypeVar("Self", bound="WmcenEstimator")
PathLike = Union[str, "os.PathLike[str]"]
_SAME_NAME = (
    "method loss penalty clustering clusters gamma k lambda_by penalty_factors lower upper scale_x scale_y cv_score "
    "criterion rule solver tol impute plugins"
).split()


class WmcenEstimator(BaseEstimator):  # type: ignore[misc]
    """Each parameter is the option of ``wmcen fit`` with that name, and None is the command's default.

    Parameters
    ----------
    method, loss, penalty, clustering : str
        A preset and the terms that override it, as ``wmcen.command("terms")`` lists them: "elastic-net:alpha=0.5".
    alpha : float, list of float or str
        The command's lambda: one value, a grid, or a rule such as "pivotal". By default it is tuned.
    gamma, k : number or list
        The pull towards a cluster's centre, and the number of clusters. By default they are tuned.
    clusters : list
        Known clusters: a label for each response.
    penalty_factors, lower, upper : number, list or dict by predictor
        Multipliers of alpha, and bounds on the slopes.
    cv : int, splitter or list of splits
        The folds that tune. Each row must be held out once, and trained on in all other splits.
    impute : bool
        Whether missing predictors are filled from the training rows. Responses may always have gaps.
    random_state, n_jobs : int
        The seed, 1 by default; and the threads, all cores by default, which do not change the result.
    plugins : path or list of paths
        Jars with further terms.
    options : dict
        Any other option of the command: ``{"stability": 50, "drop_incomplete": True}``. One that names a
        table, such as "response_graph", also takes a frame, and "start" takes a fitted estimator.

    Attributes
    ----------
    coef_, intercept_ : arrays
        A row of slopes for each response; or one row and one number, if y was a vector.
    predictors_, responses_ : arrays of str
        Their names. A text column gives a predictor for each level but the first.
    alpha_, gamma_, k_, clusters_, memberships_
        What was chosen, and each response's cluster, from 1.
    skill_, cv_results_, blend_ : dicts of columns
        The held-out skill of each response, the points that were tried, and a blend's members.
    converged_, objective_, gap_, gap_scope_
        The gap is a proven bound on the objective less its minimum, or NaN if the terms offer none.
    """

    _default_loss: Optional[str] = None
    _ignored_note: Optional[str] = None
    _by_name = False

    def __init__(
        self,
        *,
        method: Optional[str] = None,
        loss: Optional[str] = None,
        penalty: Optional[str] = None,
        clustering: Optional[str] = None,
        alpha: Any = None,
        gamma: Any = None,
        k: Any = None,
        clusters: Any = None,
        lambda_by: Optional[str] = None,
        penalty_factors: Any = None,
        lower: Any = None,
        upper: Any = None,
        fit_intercept: bool = True,
        scale_x: Optional[str] = None,
        scale_y: Optional[str] = None,
        impute: bool = False,
        cv: Any = None,
        cv_score: Optional[str] = None,
        criterion: Optional[str] = None,
        rule: Optional[str] = None,
        solver: Optional[str] = None,
        tol: Optional[float] = None,
        max_iter: Optional[int] = None,
        random_state: Any = None,
        n_jobs: Optional[int] = None,
        plugins: Any = None,
        options: Optional[Mapping[str, Any]] = None,
    ) -> None:
        self.method = method
        self.loss = loss
        self.penalty = penalty
        self.clustering = clustering
        self.alpha = alpha
        self.gamma = gamma
        self.k = k
        self.clusters = clusters
        self.lambda_by = lambda_by
        self.penalty_factors = penalty_factors
        self.lower = lower
        self.upper = upper
        self.fit_intercept = fit_intercept
        self.scale_x = scale_x
        self.scale_y = scale_y
        self.impute = impute
        self.cv = cv
        self.cv_score = cv_score
        self.criterion = criterion
        self.rule = rule
        self.solver = solver
        self.tol = tol
        self.max_iter = max_iter
        self.random_state = random_state
        self.n_jobs = n_jobs
        self.plugins = plugins
        self.options = options

    def fit(self: Self, X: Any, y: Any, sample_weight: Any = None, *, offset: Any = None, groups: Any = None) -> Self:
        """Tunes what is not given, and fits. Rows pair by position, and no group is split between folds."""
        if y is None:
            raise ValueError(f"{type(self).__name__} requires y to be passed, but the target y is None")
        # A failed fit must not leave the last one's slopes beside the new features' names.
        for name in [name for name in vars(self) if name.endswith("_") and not name.startswith("_")]:
            delattr(self, name)
        self._by_name = False
        x = X if is_frame(X) else numeric(X, ensure_min_samples=2, estimator=self)
        check_features(self, x, reset=True)
        columns = self._names(x, "x")
        call = Call()
        self._add(call, "x", x, columns)
        options = self._options()
        y = y if hasattr(y, "iloc") else np.asarray(y)
        _check_pairing(x, y)
        options.update(self._add_responses(call, y))
        for name, values in (("weights", sample_weight), ("offset", offset)):
            if values is not None:
                options[name] = "sample_weight" if name == "weights" else name
                self._add_vector(call, options[name], values, len(x))
        if self.cv is not None and not isinstance(self.cv, numbers.Integral):
            options.update({"folds": None, "fold-column": "(fold)"})
            call.add_numbers("x", ["(fold)"], self._folds(x, y, groups))
        elif groups is not None:
            options["groups"] = "(groups)"
            call.add_words("x", "(groups)", (None if group != group else group for group in groups))
        with ExitStack() as files:
            further = {name: _as_file(value, files) for name, value in (self.options or {}).items()}
            answer = call.run("fit", *option_words(options), *option_words(further), ignore=self._ignored_note)
        self._adopt(Model(call.java.model(), has_data=True), answer, columns, y.ndim == 1)
        return self

    def _options(self) -> dict[str, Any]:
        options = {name: getattr(self, name) for name in _SAME_NAME}
        options.update({flag: getattr(self, name) for flag, name in KEYWORDS.items()})
        options["loss"] = self.loss or self._default_loss
        options["no-intercept"] = not self.fit_intercept
        options["threads"] = None if self.n_jobs is None else effective_n_jobs(self.n_jobs)
        if isinstance(self.random_state, np.random.RandomState):
            options["seed"] = self.random_state.randint(2**31 - 1)
        return options

    @staticmethod
    def _names(data: Any, prefix: str) -> list[str]:
        """A frame's or a series' own names if they are text, and otherwise x1, x2, ... as from the command."""
        names: list[Any] = data.columns.tolist() if is_frame(data) else [getattr(data, "name", None)]
        count = data.shape[1] if data.ndim == 2 else 1
        return names if all(isinstance(name, str) for name in names) else [f"{prefix}{j + 1}" for j in range(count)]

    @staticmethod
    def _add(call: Call, table: str, data: Any, names: list[str]) -> None:
        if is_frame(data):
            call.add_frame(table, data, names)
        else:
            call.add_numbers(table, names, data)

    @staticmethod
    def _add_vector(call: Call, name: str, values: Any, rows: int) -> None:
        vector = np.full(rows, values) if isinstance(values, numbers.Real) else numeric(values, ensure_2d=False)
        if vector.shape != (rows,):
            raise ValueError(f"{name} has shape {vector.shape}, but X has {rows} rows")
        if name == "sample_weight" and not vector.any():
            raise ValueError("sample_weight needs at least one weight that is not zero")
        call.add_numbers("x", [name], vector)

    def _add_responses(self, call: Call, y: Any) -> dict[str, Any]:
        """Adds y to the call, and returns the options that it needs."""
        self._add(call, "y", y if is_frame(y) else numeric(y, ensure_2d=False), self._names(y, "y"))
        return {}

    def _folds(self, x: Any, y: Any, groups: Any) -> Any:
        folds = np.zeros(len(x))
        for fold, (train, test) in enumerate(check_cv(self.cv).split(x, y, groups), start=1):
            if folds[test].any() or not np.array_equal(np.sort(np.r_[train, test]), np.arange(len(x))):
                folds[:] = 0
                break
            folds[test] = fold
        if not folds.all():
            raise ValueError("cv must hold each row out once, and train on all the others; GridSearchCV takes any cv")
        return folds

    def _adopt(self, model: Model, answer: dict[str, Any], columns: list[str], vector: bool) -> None:
        if not answer["converged"][0]:
            warnings.warn("the fit has not converged; raise max_iter, or loosen tol", ConvergenceWarning, stacklevel=3)
        self._model, self._columns, self._vector = model, columns, vector
        self._offset = answer["offset"]
        self.predictors_ = np.array(answer["predictors"], dtype=object)
        self.responses_ = np.array(answer["responses"], dtype=object)
        q = len(self.responses_)
        slopes, lambdas = answer["slopes"].reshape(-1, q).T, answer["lambda"]
        self.coef_ = slopes[0] if vector else slopes
        self.intercept_ = answer["intercepts"][0] if vector else answer["intercepts"]
        self.alpha_ = lambdas[0] if (lambdas == lambdas[0]).all() else lambdas
        self.alphas_ = answer["path"]
        self.gamma_, self.k_ = answer["gamma"][0], int(answer["k"][0])
        self.clusters_ = answer["clusters"].astype(int)
        self.clusters_supported_ = next(map(bool, answer["clusters_supported"]), None)
        self.memberships_ = answer["memberships"].reshape(q, -1)
        self.selection_ = answer["selection"].reshape(-1, q).T if "selection" in answer else None
        self.skill_, self.cv_results_, self.blend_, settings = (
            {name.removeprefix(table): np.asarray(answer[name]) for name in answer if name.startswith(table)}
            for table in ("skill.", "cv.", "blend.", "settings.")
        )
        self.settings_ = dict(zip(settings["name"].tolist(), settings["value"].tolist()))
        self.folds_ = answer["folds"].astype(int)
        self.converged_, self.objective_ = bool(answer["converged"][0]), answer["objective"][0]
        self.gap_, self.gap_scope_ = answer["gap"][0], answer["gap_scope"][0]
        # Seeing that a start is optimal already counts as one step.
        self.n_iter_ = max(1, int(answer["iterations"][0]))
        self.notes_ = answer["notes"]

    def _call(self) -> Call:
        check_is_fitted(self, "coef_")
        return self._model.call()

    def _predict(self, X: Any, offset: Any, scale: str) -> Any:
        call = self._call()
        x = X if is_frame(X) else numeric(X, estimator=self)
        if is_frame(x) and self._by_name:
            # A model file does not keep the columns that gave no predictor, so it takes what it needs.
            x = x[[name for name in self._columns + self._offset * (offset is None) if name in x.columns]]
            self._add(call, "x", x, list(x.columns))
        else:
            check_features(self, x, reset=False)
            self._add(call, "x", x, self._columns)
        if offset is not None:
            if not self._offset:
                raise ValueError("the model was fitted without an offset")
            self._add_vector(call, self._offset[0], offset, len(x))
        predictions = call.run("predict", scale)["predictions"]
        return predictions if self._vector else predictions.reshape(len(x), -1)

    def at(self: Self, alpha: float) -> Self:
        """The fit that the tuned path stores at one of ``alphas_``. It has no gap."""
        call = self._call()
        answer = call.run("at", repr(float(alpha)))
        other = object.__new__(type(self))
        other.__dict__ = dict(vars(self))
        other._adopt(Model(call.java.model(), has_data=False), answer, self._columns, self._vector)
        return other

    def summary(self) -> str:
        """What was learnt, chosen and proven, as the command prints it."""
        return "\n".join(self._call().run("summary")["summary"])

    def save(self, file: PathLike) -> None:
        """Writes the model file, which ``wmcen.load``, R and the command read."""
        self._call().run("save", os.fspath(file))

    def write(self, folder: PathLike) -> list[str]:
        """Writes the files of ``wmcen fit --out``, the report among them, and returns their names."""
        return list(self._call().run("write", os.fspath(folder))["files"])

    def _repr_mimebundle_(self, **kwargs: Any) -> Any:
        if hasattr(self, "coef_") and self._model.has_data:
            return {"text/plain": repr(self), "text/html": self._model.report()}
        return super()._repr_mimebundle_(**kwargs)

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "coef_")

    def __sklearn_tags__(self) -> Any:
        tags = super().__sklearn_tags__()
        tags.input_tags.allow_nan = bool(self.impute)
        tags.target_tags.multi_output = True
        return tags

    def _more_tags(self) -> dict[str, Any]:
        return {"allow_nan": bool(self.impute), "multioutput": True}


def _as_file(value: Any, files: ExitStack) -> Any:
    """A frame or a fit as the file that its option reads, and any other value as it is."""
    if not (is_frame(value) or isinstance(value, WmcenEstimator)):
        return value
    file = Path(files.enter_context(tempfile.TemporaryDirectory()), "given")
    if is_frame(value):
        value.to_csv(file, index=False)
    else:
        value.save(file)
    return file


def _check_pairing(x: Any, y: Any) -> None:
    if is_frame(x) and hasattr(y, "iloc") and not x.index.equals(y.index) and set(x.index) == set(y.index):
        message = "X and y have the same index in different orders, but rows pair by position; y.loc[X.index] aligns"
        warnings.warn(message, WmcenWarning, stacklevel=3)
