"""Models, results, warnings and errors."""
import pickle

import numpy as np
import pandas as pd
import pytest
from conftest import noise

import arselect

X = noise(90)


def test_fitted_values_are_the_equations():
    model = arselect.fit(X, order=2)
    intercept, first, second = model.coefficients
    np.testing.assert_allclose(model.fitted[2:], intercept + first * X[1:-1] + second * X[:-2], rtol=1e-12)
    np.testing.assert_allclose((model.fitted + model.residuals)[2:], X[2:], rtol=1e-12)
    assert model.order == 2 and model.fitted[:2].isna().all()


def test_a_model_is_applied_to_newer_data_without_refitting(sales):
    model = arselect.fit(sales[:100], seasonal="dummies")
    later = model.apply(sales[50:])
    assert later.coefficients.equals(model.coefficients)
    assert later.forecast(1).index[0] == pd.Timestamp("2020-01-01")
    assert later.fitted.iloc[-1] == pytest.approx(model.apply(sales[:-1]).forecast(1)["value"].iloc[0], rel=1e-12)


def test_results_keep_their_own_data(sales):
    mine = sales.copy()
    model = arselect.fit(mine)
    before = model.forecast()
    mine[:] = 0
    assert model.forecast().equals(before)


def test_results_print_and_show_their_plots_even_after_other_calls(sales, tmp_path):
    results = {
        "Scores": arselect.select(sales),
        "Ljung-Box": arselect.fit(sales),
        "upper 80%": arselect.fit(sales, auto=True).report(3, level=0.8),
        "seasonal-naive": arselect.compare(sales, origins=6),
        "Example 6": arselect.theory(ma=0.5, n=100, criterion="aic"),
        "two-stage": arselect.simulate(ar=0.5, n=50, replications=20),
    }
    for words, result in results.items():
        for each in (result, pickle.loads(pickle.dumps(result))):
            assert words in repr(each) and "<svg" in each._repr_html_()
        result.save_report(tmp_path / "page.html")
        assert (tmp_path / "page.html").read_text().startswith("<!DOCTYPE html>")


def test_a_name_stays_text_in_a_notebook():
    assert "<script>" not in arselect.fit(pd.Series(X, name="<script>"))._repr_html_()


def test_the_results_own_views_agree_with_their_details():
    selection = arselect.select(X, criterion=["bic", "aic"], max_order=6)
    assert list(selection.orders) == [each["order"] for each in selection.details["selections"]]
    assert selection.order == selection.orders["bic"] == selection.scores["bic"].idxmin()
    comparison = arselect.compare(X, origins=8)
    assert list(comparison.scores["rmse"]) == [each["rmse"] for each in comparison.details["methods"]]
    theory = arselect.theory(ma=0.5, n=100, criterion="aic")
    assert theory.losses["loss"].idxmin() == theory.optimal_order == theory.criteria["order"]["aic"]
    assert arselect.equivalent(delta=0.5).penalty == pytest.approx(1 + 2 * np.log(2), rel=1e-14)
    assert arselect.equivalent(delta="log^-1").penalty == "loglog"
    assert arselect.verify("example-3").passed


def test_a_warning_is_raised_once_and_from_the_callers_line(sales):
    with pytest.warns(arselect.ArSelectWarning, match="largest allowed") as caught:
        arselect.fit(sales).forecast()
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.parametrize("data, options, words", [
    (X, {"auto": True, "max_order": 3}, "`auto=True` builds its own models and intervals, so it does not go with `max_order`"),
    (X, {"seasonal": "dummies"}, "`period=12`"),
    (X, {"trend": "square"}, "`trend` is 'square'"),
    (X, {"auto": "yes"}, "`auto` is 'yes'"),
    (X, {"save": "model.json"}, "no option 'save'"),
    (X, {"model": "model.json"}, "no option 'model'"),
    (X, {"future": [1.0]}, "no regressor"),
    (X, {"regressor": X ** 2}, "in `future`"),
    ([*X, np.nan, 1], {"estimator": "burg"}, 'at position 90. Give `missing="drop"`'),
    ([*X, np.inf], {}, "position 90, the value is infinite"),
    ([], {}, "empty"),
    (["1", "two"], {}, "holds text, such as 'two'"),
    (pd.date_range("2020", periods=9).to_numpy(), {}, "holds dates"),
    ({"--auto": X, "b": X}, {}, "'--auto', 'b'. Choose one with `column`"),
    ({"ds": [pd.NaT, *pd.date_range("2020", periods=89)], "y": X}, {}, "position 0, the time is missing"),
    ({"unique_id": [None] + ["a"] * 89, "y": X}, {}, "belongs to no series"),
])
def test_a_refusal_names_the_cause_in_pythons_terms(data, options, words):
    with pytest.raises(arselect.ArSelectError) as refusal:
        arselect.forecast(data, **options)
    assert words in str(refusal.value)


def test_a_file_is_no_data_and_a_damaged_model_is_refused(tmp_path):
    with pytest.raises(TypeError, match="read it with pandas"):
        arselect.fit("sales.csv")
    with pytest.raises(TypeError, match="`data` must be"):
        arselect.fit(None)
    path = tmp_path / "model.json"
    arselect.fit(X).save(path)
    path.write_text(path.read_text().replace('"series": [', '"series": [1, '))
    with pytest.raises(arselect.ArSelectError, match="checksum"):
        arselect.load(path)


def test_a_failed_save_leaves_nothing(tmp_path):
    (tmp_path / "folder").mkdir()
    with pytest.raises(OSError, match="folder"):
        arselect.fit(X).save(tmp_path / "folder")
    assert [path.name for path in tmp_path.iterdir()] == ["folder"]
