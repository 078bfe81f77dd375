"""The entry points."""
from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from . import _options
from ._call import Call
from ._model import Model, forecasts_of
from ._results import Comparison, Equivalence, Result, Selection, Theory, Verification

if TYPE_CHECKING:
    from typing_extensions import Unpack


def select(data: Any, **options: Unpack[_options.Select]) -> Selection:
    """Chooses an order by several criteria, and gives every order's score.

    It takes the data and the options of `fit`, but for `auto`, `order` and `multistep`. `criterion` may be a list, and with
    `horizon` APE also chooses the method for that step.

    >>> arselect.select(sunspots, criterion=["aic", "ape:0.5"], max_order=20).orders
    """
    call = Call.of("select", options, data)
    return Selection(call, call.run(["summary", "text"], ["table"]))


def fit(data: Any, **options: Unpack[_options.Fit]) -> Model:
    """Chooses an order and fits it; or, with `auto=True`, finds the whole model.

    `data` is a list, an array, a Series or a DataFrame, with NaN at any gaps. Dates or periods, in the index or in a column,
    give the seasons and the future index. A frame with the columns unique_id, ds and y holds many series.

    The frame: column, id_column, time_column, layout, date_order, time_zone.
    Its values: missing, missing_value, exclude.
    What else is known: regressor, future, holidays, events, bounds, period.
    The order: criterion, order, lags, min_order, max_order.
    The model: transform, difference, seasonal_difference, seasonal, link, trend, estimator, convention.
    Later steps: multistep, horizon.
    More to read: diagnostics.

    >>> arselect.fit(sales, auto=True, holidays="US")
    >>> arselect.fit(frame, column="sales", regressor="price", transform="log", seasonal="dummies")
    """
    return Model._of(Call.of("fit", options, data))


def forecast(data: Any, horizon: int | None = None, **options: Unpack[_options.Forecast]) -> pd.DataFrame:
    """Fits and forecasts in one call, which is the quickest way with many series.

    It takes the data and the options of `fit`, and: level, intervals, paths, seed, quantiles, total, sample_paths.

    The result has the columns step, value, standard_error, lower, upper and mean. One series' is on the future index. Many
    series' starts with their names and times, and a series that fails has one row, with the reason in the column error.
    Its `attrs` has the notes and warnings.

    >>> arselect.forecast(long_frame, horizon=12, auto=True)
    """
    call = Call.of("forecast", {**options, "horizon": horizon}, data, is_kept=False)
    return forecasts_of(call, call.run(["forecasts"]))


def compare(data: Any, **options: Unpack[_options.Compare]) -> Comparison:
    """Finds which criterion suits a series, by forecasting it from its own past, beside the naive forecasts.

    It takes the data and the options of `select`, and: auto, multistep, horizon, level, origins.

    >>> arselect.compare(sales, auto=True, horizon=12).scores
    """
    call = Call.of("compare", options, data)
    return Comparison(call, call.run(["table", "text"], ["details"]))


def load(path: str | os.PathLike[str]) -> Model:
    """Reads a model that was saved by `Model.save`, by R, by .NET or by the command line.

    >>> arselect.load("sales.json").apply(newer).forecast(12)
    """
    saved = Path(path).read_bytes()
    return Model._of(Call.of("fit", {"model": saved}), saved)


def theory(**options: Unpack[_options.Theory]) -> Theory:
    """For a process and a sample size `n`: the best order, what each criterion aims at, and what the paper proves.

    The process is `ar` and `ma`, with R's signs, or `decay`. Also: variance, criterion, max_order, orders, separation, horizon.

    >>> arselect.theory(ar=0.5, ma=0.8, n=1000).criteria
    """
    call = Call.of("theory", options)
    return Theory(call, call.run(["table", "text", "details"]))


def equivalent(**options: Unpack[_options.Equivalent]) -> Equivalence:
    """Converts APE's `delta` to an information criterion's `penalty`, or back. With `n` it does so at that sample size.

    >>> arselect.equivalent(delta=0.5).penalty
    """
    call = Call.of("equivalent", options)
    return Equivalence(call, call.run(["table", "text", "details"]))


def simulate(**options: Unpack[_options.Simulate]) -> Result:
    """Measures how well criteria predict a process, by Monte Carlo.

    It takes the process of `theory` or `preset="table1"`, and: n, criterion, replications, seed, noise, realization,
    large_sample, horizon, multistep, min_order, max_order, trend, convention, threads.

    >>> arselect.simulate(ar=0.5, ma=0.4, n=[180, 500], criterion=["bic", "ape"]).table
    """
    call = Call.of("simulate", options)
    return Result(call, call.run(["table", "text", "details", "fragment", "page"]))


def verify(*names: str, **options: Unpack[_options.Verify]) -> Verification:
    """Checks the paper's examples and theorems numerically: the named ones, or all.

    They are tried on their own subjects, or on a process as in `theory`, with: criterion, max_order.

    >>> arselect.verify("theorem-3", ar=0.5, ma=0.4, criterion="aic").passed
    """
    call = Call.of("verify", {**options, "names": names})
    return Verification(call, call.run(["table", "text", "details", "fragment", "page"]))
