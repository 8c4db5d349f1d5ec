"""What differs between scikit-learn before 1.6 and since."""

from typing import Any

from sklearn.utils import check_array, validation

_CURRENT = hasattr(validation, "validate_data")


def is_frame(data: Any) -> bool:
    return hasattr(data, "iloc") and hasattr(data, "columns")


def numeric(data: Any, **checks: Any) -> Any:
    """An array of doubles. Missing and infinite values are left for Java, which knows the options about them."""
    checks["ensure_all_finite" if _CURRENT else "force_all_finite"] = False
    return check_array(data, dtype="float64", **checks)


def check_features(estimator: Any, x: Any, reset: bool) -> None:
    """Records the number and the names of the features, or holds them against the record."""
    if _CURRENT:
        validation.validate_data(estimator, x, reset=reset, skip_check_array=True)
    else:
        estimator._check_feature_names(x, reset=reset)
        estimator._check_n_features(x, reset=reset)
