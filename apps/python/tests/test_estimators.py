import pickle

import numpy as np
import pandas as pd
import pytest
from sklearn.linear_model import LinearRegression, LogisticRegression, PoissonRegressor
from sklearn.model_selection import GridSearchCV, KFold
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import StandardScaler
from sklearn.utils.estimator_checks import check_estimator, parametrize_with_checks

import wmcen
from wmcen import WmcenClassifier, WmcenPoissonRegressor, WmcenRegressor, WmcenWarning

UNPENALISED = {"alpha": 0, "gamma": 0, "tol": 1e-12}


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("kind", [WmcenRegressor, WmcenClassifier])
def test_scikit_learns_own_checks(kind):
    check_estimator(kind())


@pytest.mark.filterwarnings("ignore")
@parametrize_with_checks([WmcenPoissonRegressor()])
def test_scikit_learns_own_checks_of_counts(estimator, check):
    if check.func.__name__ == "check_regressor_multioutput":
        # It gives negative responses, whatever the tags say.
        with pytest.raises(ValueError, match="negative, which no count is"):
            check(estimator)
    else:
        check(estimator)


def test_a_default_fit_finds_the_planted_clusters(data):
    x, y = data
    fit = WmcenRegressor().fit(x, y)
    assert list(fit.feature_names_in_) == list("abcde")
    assert list(fit.clusters_) == [1, 1, 2, 2]
    assert fit.skill_["learnt"].all() and fit.converged_ and fit.gap_ <= 1e-6 * fit.objective_
    np.testing.assert_allclose(fit.predict(x), x @ fit.coef_.T + fit.intercept_)
    assert np.abs(fit.at(fit.alphas_[2]).coef_ - fit.coef_).max() > 0.01
    assert "<iframe" in fit._repr_mimebundle_()["text/html"]


def test_weights_are_those_of_least_squares(data):
    x, y = data
    weights = np.linspace(0.2, 3, 70)
    ours = WmcenRegressor(loss="squared", **UNPENALISED).fit(x, y["p"], weights)
    np.testing.assert_allclose(ours.coef_, LinearRegression().fit(x, y["p"], weights).coef_, atol=1e-5)


def test_the_twins_agree_with_scikit_learns_models(data):
    x, y = data
    labels = np.where(y["p"] + y["r"] > 0, "ill", "well")
    peer = LogisticRegression(C=1e12, tol=1e-10).fit(x, labels)
    ours = WmcenClassifier(**UNPENALISED).fit(x, labels)
    np.testing.assert_allclose(ours.predict_proba(x), peer.predict_proba(x), atol=1e-4)
    assert list(ours.predict(x)) == list(peer.predict(x))
    exposure = np.linspace(1, 4, 70)
    counts = np.round(exposure * np.exp(y["p"] / 2))
    rates = PoissonRegressor(alpha=0, tol=1e-10).fit(x, counts / exposure, exposure)
    ours = WmcenPoissonRegressor(**UNPENALISED).fit(x, counts, offset=np.log(exposure))
    np.testing.assert_allclose(ours.predict(x, np.log(exposure)), exposure * rates.predict(x), rtol=1e-4)


def test_a_search_with_several_jobs_scores_as_one_job_does(data):
    pipeline = make_pipeline(StandardScaler(), WmcenRegressor(gamma=0))
    one, two = (
        GridSearchCV(pipeline, {"wmcenregressor__alpha": [0.02, 5]}, cv=3, n_jobs=jobs).fit(*data) for jobs in (1, 2)
    )
    assert two.best_params_ == {"wmcenregressor__alpha": 0.02}
    np.testing.assert_allclose(two.cv_results_["mean_test_score"], one.cv_results_["mean_test_score"])


def test_text_and_gaps_survive_a_pickle_and_a_model_file(data, tmp_path):
    x, y = data
    x["site"] = ["north", "east"] * 35
    x.loc[3, "a"] = np.nan
    fit = WmcenRegressor(impute=True, alpha=0.01, gamma=0).fit(x, y)
    fit.save(tmp_path / "model.json")
    assert np.isfinite(fit.predict(x)).all()
    for copy in (pickle.loads(pickle.dumps(fit)), wmcen.load(tmp_path / "model.json")):
        np.testing.assert_array_equal(copy.predict(x), fit.predict(x))


def test_options_reach_the_fit(data):
    x, y = data
    bounded = WmcenRegressor(alpha=0.01, gamma=0, lower=0, upper={"a": 0.25}).fit(x, y)
    assert (bounded.coef_.min(), bounded.coef_[0, 0]) == (0, pytest.approx(0.25))
    assert list(WmcenRegressor(gamma=0, cv=KFold(2)).fit(x, y).folds_) == [1] * 35 + [2] * 35
    edge = {"response_graph": pd.DataFrame({"from": ["p"], "to": ["r"]}), "start": bounded}
    tied = WmcenRegressor(clustering="graph", alpha=0.01, gamma=1e6, scale_y="none", options=edge).fit(x, y)
    np.testing.assert_allclose(tied.coef_[0], tied.coef_[2], atol=1e-3)
    assert WmcenRegressor(method="blend").fit(x, y).blend_["weight"].sum() == pytest.approx(1)
    assert "smooth-wilcoxon" in wmcen.command("terms")


def test_bad_input_is_an_error_and_a_note_is_a_warning(data):
    x, y = data
    with pytest.raises(ValueError, match="[^-]impute"):
        WmcenRegressor().fit(x.mask(x > 2), y)
    with pytest.raises(ValueError, match="wilcoxon"):
        WmcenRegressor(loss="wilcoxen").fit(x, y)
    with pytest.warns(WmcenWarning, match="same"):
        WmcenRegressor(alpha=0.1, gamma=0).fit(x.assign(same=1), y)
    with pytest.warns(WmcenWarning, match="different orders"):
        WmcenRegressor(alpha=0.1, gamma=0).fit(x, y[::-1])
