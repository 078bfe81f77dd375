"""The kinds of data that go in, and the index that comes back."""
import datetime

import numpy as np
import pandas as pd
import pytest
from conftest import noise

import arselect

X = noise(90)


def values(data, **options):
    return list(arselect.forecast(data, 3, **options)["value"])


@pytest.mark.parametrize("data", [
    list(X), tuple(X), (value for value in X), X[:, None], np.repeat(X, 2)[::2], X.astype(">f8"), X.astype(object),
    pd.Series(X, dtype="Float64"), pd.DataFrame({"note": "a", "x": X}), {"y": X, "other": -X},
    pd.Series(X, [f"row {number}" for number in range(90)]),
])
def test_every_container_gives_the_same(data):
    assert values(data) == values(X)


@pytest.mark.parametrize("gap", [np.nan, None, pd.NA])
def test_missing_values_are_gaps(gap):
    gappy = [*X[:85], gap, *X[86:]]
    assert values(gappy) == values(np.ma.masked_array(X, np.arange(90) == 85), missing="model")
    assert values(gappy) != values(gappy, missing="drop")


def test_missing_ends_are_trimmed_and_the_forecasts_follow_the_last_value():
    assert list(arselect.forecast([np.nan, *X, np.nan], 2).index) == [91, 92]


@pytest.mark.parametrize("labels", [np.arange(90)[::-1], np.random.default_rng(1).permutation(90), np.arange(90) ** 2])
def test_an_index_left_by_sorting_or_filtering_is_not_taken_for_times(labels):
    assert values(pd.Series(X, labels), missing="model") == values(X, missing="model")


def test_shuffled_dates_are_put_in_order():
    series = pd.Series(X, pd.date_range("2020", periods=90))
    assert values(series.sample(frac=1, random_state=1)) == values(series)


@pytest.mark.parametrize("index", [
    *(pd.date_range("2019-03-05", periods=93, freq=rule) for rule in ["D", "B", "W", "MS", "M", "BM", "Q", "AS", "15min"]),
    *(pd.date_range(end="2021-10-31 05:00", periods=93, freq="H", tz=zone) for zone in ["UTC", "Europe/Berlin"]),
    *(pd.date_range(end="2021-11-02", periods=93, tz=zone) for zone in ["UTC", "Europe/Berlin", "dateutil/Europe/London"]),
    pd.date_range("2019-01-01 09:30", periods=93, freq="MS", tz="America/New_York"),
    pd.date_range("2019-01-01", periods=93, tz=datetime.timezone(datetime.timedelta(hours=9))),
    *(pd.period_range("1500", periods=93, freq=rule) for rule in ["A", "Q", "Q-NOV", "M", "W", "D", "B", "H"]),
    pd.timedelta_range(0, periods=93, freq="5min"),
    pd.RangeIndex(1871, 1964), pd.Index(np.arange(93) * 5 + 10, name="t"), pd.Index(2000 + np.arange(93) / 4),
], ids=lambda index: f"{index.dtype} {getattr(index, 'freqstr', '')}")
@pytest.mark.parametrize("auto", [False, True])
def test_the_index_goes_on(index, auto):
    model = arselect.fit(pd.Series(X, index[:90]), auto=auto)
    pd.testing.assert_index_equal(model.forecast(3).index, index[90:])
    assert model.fitted.index.equals(index[:90]) and model.fitted.notna().iloc[-30:-2].all()


@pytest.mark.parametrize("rule", ["BM", "BMS", "WOM-3FRI", pd.offsets.LastWeekOfMonth(weekday=1), "BQ"])
def test_months_on_no_fixed_day_keep_their_rule_with_a_row_missing_or_beside_days(rule):
    months = pd.date_range("1990", periods=93, freq=rule)
    own = pd.DataFrame({"unique_id": "months", "ds": months[:90], "y": X}).drop(10)
    days = pd.DataFrame({"unique_id": "days", "ds": pd.date_range("2020", periods=90), "y": X})
    assert list(arselect.forecast(pd.concat([own, days]), 3)["ds"][:3]) == list(months[90:])


@pytest.mark.parametrize("day, roll", [(15, "forward"), (25, "backward"), (5, "forward"), (10, "backward")])
def test_a_day_of_the_month_moves_off_weekends_as_it_did(day, roll):
    days = np.arange("1990-01", "1999-01", dtype="datetime64[M]").astype("datetime64[D]") + day - 1
    months = pd.DatetimeIndex(np.busday_offset(days, 0, roll))
    assert list(arselect.forecast(pd.Series(X, months[:90]), 18).index) == list(months[90:])


@pytest.mark.parametrize("index, number", [
    (pd.period_range("2001Q2", periods=93, freq="Q"), lambda quarter: quarter.strftime("%Y%q")),
    (pd.date_range("2019-04-01", periods=93, freq="W-MON"), lambda monday: monday.strftime("%G%V")),
])
def test_numbered_quarters_and_weeks_have_no_gap_at_new_year(index, number):
    frame = pd.DataFrame({"ds": [int(number(time)) for time in index[:90]], "y": X})
    forecast = arselect.forecast(frame, 3, auto=True)
    assert list(forecast.index) == list(index[90:])
    assert list(forecast["value"]) == values(pd.Series(X, index[:90]), auto=True)


def test_a_short_series_among_numbered_weeks_has_weeks_too():
    weeks = [int(monday.strftime("%G%V")) for monday in pd.date_range(end="2021-03-15", periods=90, freq="W-MON")]
    long = pd.DataFrame({"unique_id": "long", "ds": weeks, "y": X})
    forecast = arselect.forecast(pd.concat([long, long.tail(11).assign(unique_id="short")]), 1)
    assert list(forecast["ds"]) == [pd.Timestamp("2021-03-22")] * 2


@pytest.mark.parametrize("options", [{"auto": True}, {"seasonal": "dummies", "max_order": 2}])
def test_thirteen_periods_keep_their_season_through_a_saved_model(options, tmp_path):
    periods = pd.Index([year * 100 + part for year in range(2015, 2023) for part in range(1, 14)], name="period")
    series = pd.Series(20 * (periods % 100 == 1) + noise(104), periods)
    arselect.fit(series.iloc[:-20], **options).save(tmp_path / "model.json")
    model = arselect.load(tmp_path / "model.json")
    assert list(model.forecast(8).index[-2:]) == [202113, 202201]
    forecast = model.apply(series.iloc[-40:]).forecast(2)["value"]
    assert list(forecast.index) == [202301, 202302] and forecast[202301] > 110 > forecast[202302]


def test_times_that_the_engine_has_no_schedule_for_follow_their_own_rule():
    index = pd.date_range("2019", periods=93, freq="SM")
    assert list(arselect.forecast(pd.Series(X, index[:90]), 3).index) == list(index[90:])


def test_whole_numbers_may_be_months():
    months = pd.period_range(end="2020-01", periods=91, freq="M")
    series = pd.Series(X, pd.Index(months[:90].strftime("%Y%m").astype(int), name="month"))
    assert arselect.forecast(series, 1).index[0] == months[90]
    unnamed = series.rename_axis(None)[::-1]
    assert values(unnamed) == values(series) and arselect.forecast(unnamed, 1).index[0] == months[90]


@pytest.mark.parametrize("name", ["ds", "unique_id", "t", "index", "day"])
def test_a_series_name_changes_nothing(name):
    series = pd.Series(X, pd.date_range("2020", periods=90, name="day"))
    assert arselect.forecast(series.rename(name), auto=True).equals(arselect.forecast(series, auto=True))


def test_fitted_values_lie_on_the_datas_own_rows():
    days = pd.date_range("2020", periods=90)
    gappy = np.where(np.isin(np.arange(90), [0, 40, 89]), np.nan, X)
    long = pd.DataFrame({"unique_id": [1, 2] * 45, "ds": days[:45].repeat(2), "y": X}).sample(frac=1, random_state=1)
    for data, observed, options in [
        (pd.Series(X, np.arange(90) ** 2), None, {}),
        (pd.Series(X, days)[::-1], None, {}),
        (pd.Series(gappy, days), None, {"missing": "drop"}),
        (pd.Series(X, days).drop(days[50]), None, {"seasonal": "dummies"}),
        (pd.DataFrame({"a": X, "b": -X}), None, {"layout": "columns"}),
        (long, long["y"], {}),
    ]:
        model = arselect.fit(data, order=1, **options)
        misses = ((data if observed is None else observed) - model.fitted - model.residuals).abs().to_numpy()
        assert np.nanmax(misses) < 1e-12 and np.isnan(misses).mean() < 0.05


@pytest.mark.parametrize("labels", [np.arange(90)[::-1], [f"w{week}" for week in range(90)], np.arange(90) ** 2])
def test_a_regressor_with_more_labels_leaves_the_series_as_it_is(labels):
    price = pd.Series(noise(90, 2), labels, name="price")
    series = (pd.Series(X, labels) + 5 * price).iloc[1:]
    wanted = values(series.to_numpy(), regressor=price.to_numpy()[1:], future=[1, 1, 1])
    assert values(series, regressor=price, future=[1, 1, 1]) == wanted


def test_future_values_are_matched_by_their_years():
    price = pd.Series(noise(93, 2), range(1930, 2023), name="price")
    model = arselect.fit((X + 5 * price.iloc[:90]).rename("sales"), regressor=price.iloc[:90])
    for future in (price, price.iloc[90:][::-1]):
        assert model.forecast(3, future=future).equals(model.forecast(3, future=price.to_list()[90:]))


def test_a_future_without_times_must_not_start_with_the_past():
    price = pd.Series(noise(93, 2), name="price")
    model = arselect.fit((X + 5 * price[:90]).rename("sales"), regressor=price[:90])
    for future, shared in ((price, "90 rows"), (price.to_numpy(), "90 rows"), (price[80:], "10 rows"), (price[89:], "1 row ")):
        with pytest.raises(arselect.ArSelectError, match=f"starts with {shared}"):
            model.forecast(3, future=future)
    later = price.to_numpy()[90:]
    for labels in (range(90, 93), range(1, 4), range(500, 503)):
        assert model.forecast(3, future=pd.Series(later, labels)).equals(model.forecast(3, future=later))


def test_a_future_may_repeat_a_regressor_that_repeats():
    fridays = np.tile([0, 0, 0, 0, 1.0], 40)
    assert values(X, regressor=fridays[:90], future=fridays) == values(X, regressor=fridays[:90], future=fridays[:3])


def test_a_regressor_on_more_levels_than_the_data_is_refused():
    levels = pd.MultiIndex.from_product([["a", "b"], range(45)])
    with pytest.raises(ValueError, match="the same index"):
        arselect.fit(pd.Series(X), regressor=pd.Series(noise(90, 2), levels))


def test_an_excluded_midnight_is_one_hour():
    series = pd.Series(X, pd.date_range("2020", periods=90, freq="H"))
    assert values(series, exclude=[series.index[72]]) == values(series.mask(series.index == series.index[72]))


def test_dates_as_objects_or_text_are_dates():
    days = pd.date_range("2020", periods=90)
    for column in (days.date, days.strftime("%Y-%m-%d"), days.strftime("%d.%m.%Y")):
        assert arselect.forecast(pd.DataFrame({"day": column, "x": X}), 1).index[0] == pd.Timestamp("2020-03-31")


@pytest.mark.parametrize("names", [["a", "NA"], [7, 3], [2**53, 2**53 + 1], pd.Categorical(["b", "a"], ["z", "a", "b"])])
def test_a_long_frame_keeps_its_names_and_their_type(names):
    ids = pd.Series(names).take([0, 1] * 45)
    frame = pd.DataFrame({"unique_id": ids, "ds": pd.date_range("2020", periods=45).repeat(2), "y": X})
    for data in (frame, frame.set_index(["unique_id", "ds"])["y"]):
        result = arselect.forecast(data, 3)
        assert result["unique_id"].dtype == ids.dtype
        assert list(result["unique_id"]) == [names[0]] * 3 + [names[1]] * 3
        assert list(result["value"]) == values(X[::2]) + values(X[1::2])
        assert list(result["ds"]) == [*pd.date_range("2020-02-15", periods=3)] * 2


def test_a_series_result_does_not_depend_on_its_neighbours():
    days = pd.date_range("2020", periods=90)
    skipping = pd.DataFrame({"unique_id": "skips", "ds": days, "y": X}).drop(87)
    gappy = pd.DataFrame({"unique_id": "gappy", "ds": days, "y": np.where(np.arange(90) == 87, np.nan, X)})
    both = pd.concat([skipping, gappy])
    assert values(both) == values(skipping) + values(gappy)
    assert list(arselect.fit(both).forecast(3)["value"]) == values(both)


def test_a_series_that_fails_has_its_error_and_the_others_go_on():
    frame = pd.DataFrame({"unique_id": [1] * 87 + [2] * 3, "ds": pd.date_range("2020", periods=90), "y": X})
    with pytest.warns(arselect.ArSelectWarning, match="1 of the 2 series failed"):
        result = arselect.forecast(frame, 3)
    assert list(result["value"][:3]) == values(X[:87])
    assert "too short" in result["error"][3]
    assert arselect.forecast(frame[87:])["ds"].dtype == frame["ds"].dtype
    assert arselect.compare(frame[87:]).scores.empty
    with pytest.raises(arselect.ArSelectError, match="No series could be fitted. '2': The series is too short"):
        arselect.fit(frame[87:])


def test_regressors_are_the_same_in_every_form(table, sales):
    wanted = values(table, column="sales", regressor="price")
    past, future = table["price"][:120], table["price"][120:]
    assert values(sales, regressor=table["price"]) == wanted
    assert values(sales.to_numpy(), regressor=table["price"].to_list()) == wanted
    assert values(sales, regressor=past.to_numpy(), future=future.to_numpy()) == wanted
    assert values(sales, regressor={"price": past.to_list()}, future={"price": future.to_list()}) == wanted
    model = arselect.fit(sales, regressor=past)
    for form in (future, future[::-1], future.to_list(), future.reset_index(), table):
        assert list(model.forecast(3, future=form)["value"]) == wanted


def test_future_takes_the_place_of_the_datas_own_and_hides_the_series(table):
    model = arselect.fit(table[:110], column="sales", regressor="price")
    assert model.forecast(3, future=table[110:]).equals(model.forecast(3, future=table["price"][110:]))
    cheap = table.assign(price=table["price"].where(table["sales"].notna(), 1.0))
    options = {"column": "sales", "regressor": "price"}
    assert values(table, future=[1, 1, 1], **options) == values(cheap, **options) != values(table, **options)


def test_each_series_gets_its_own_future(table):
    long = pd.concat({"a": table, "b": table * 2}, names=["unique_id", "ds"]).rename(columns={"sales": "y"}).reset_index()
    future = long[long["y"].isna()].drop(columns="y")
    for form in (future[::-1], future.drop(columns="ds")):
        assert values(long.dropna(), regressor="price", future=form) == values(long, regressor="price")


def test_events_and_exclusions_take_pandas_objects(tmp_path):
    days = pd.date_range("2020", periods=400)
    series = pd.Series(noise(400) + 30 * (days.day == 5), days)
    events = pd.DataFrame({"date": pd.date_range("2020", periods=14, freq="MS") + pd.Timedelta(days=4), "name": "fair"})
    events.to_csv(tmp_path / "events.csv", index=False)
    assert values(series, events=events) == values(series, events=tmp_path / "events.csv")
    assert values(series, events=events)[1] > 125
    assert values(series, exclude=(days[390], days[398])) == values(series, exclude="2021-01-25..2021-02-02")
    assert values(X, exclude=[87]) == values(np.where(np.arange(90) == 87, np.nan, X))
