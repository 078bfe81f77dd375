"""The options' names and types, for editors and type checkers. The engine checks them and has their defaults.

Each is the command line's flag of the same name, which `docs/command-line.md` leads to. None means not given.
"""
from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any, Literal, TypedDict, Union

Texts = Union[str, Sequence[str]]
Numbers = Union[float, Sequence[float]]
Multistep = Literal["plug-in", "direct", "ape"]


class Reading(TypedDict, total=False):
    """Which columns play which part, and what to do with missing values."""

    column: Hashable
    id_column: Hashable | Sequence[Hashable]
    time_column: Hashable
    layout: Literal["columns"]
    regressor: Any
    future: Any
    missing: Literal["refuse", "drop", "interpolate", "model"]
    missing_value: Numbers
    exclude: Any
    date_order: Literal["dmy", "mdy", "ymd"]
    time_zone: str


class Choosing(TypedDict, total=False):
    """The criteria and the candidate orders."""

    criterion: Texts
    min_order: int
    trend: Literal["none", "constant", "linear"]
    convention: Literal["paper", "r", "statsmodels"]


class Modelling(Reading, Choosing, total=False):
    """The series, and the model whose order is chosen."""

    max_order: int
    transform: str
    difference: int
    seasonal_difference: bool
    period: Numbers
    seasonal: Texts
    link: Texts
    lags: Sequence[int]
    estimator: Literal["ols", "burg", "yule-walker"]
    holidays: Texts
    events: Any
    bounds: tuple[float | None, float | None]


class Select(Modelling, total=False):
    horizon: int


class Fitting(Modelling, total=False):
    auto: bool
    order: int
    multistep: Multistep
    diagnostics: bool


class Fit(Fitting, total=False):
    horizon: int


class Intervals(TypedDict, total=False):
    """What is wanted of a forecast beside its values."""

    level: float
    intervals: Literal["normal", "bootstrap"]
    paths: int
    seed: int
    quantiles: Numbers
    total: bool
    sample_paths: int


class ModelForecast(Intervals, total=False):
    future: Any


class Forecast(Fitting, Intervals, total=False):
    pass


class Compare(Modelling, total=False):
    auto: bool
    multistep: Multistep | Sequence[Multistep]
    horizon: int
    level: float
    origins: int


class Process(TypedDict, total=False):
    """ARMA coefficients or a decay."""

    ar: Numbers
    ma: Numbers
    decay: str
    variance: float
    max_order: float | str


class Verify(Process, total=False):
    criterion: Texts


class Theory(Verify, total=False):
    n: float
    orders: int
    separation: tuple[float, float, float]
    horizon: int


class Equivalent(TypedDict, total=False):
    delta: float | str
    penalty: float | str
    n: float
    max_order: float


class Simulate(Process, Choosing, total=False):
    n: Numbers
    preset: Literal["table1"]
    large_sample: bool
    replications: int
    seed: int
    threads: int
    noise: str
    realization: Literal["same", "independent"]
    horizon: int
    multistep: Multistep
