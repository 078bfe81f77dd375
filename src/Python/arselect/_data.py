"""Users' data as the engine's typed columns. The engine decides which of them are the series, the times and the names."""
from __future__ import annotations

import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from ._wire import Message

# Past this, two whole numbers may be one double, so they are sent as text.
_EXACT = 2**53

_NUMERIC = {"floating", "integer", "mixed-integer-float", "decimal", "boolean", "empty"}


class Column(NamedTuple):
    name: Hashable
    values: Any
    role: str = ""  # "series" or "index", if that is all that it can be


def table_of(data: Any, what: str, *, copy: bool) -> Any:
    """Any kind of data as one of three: an array of doubles, a Series, or a DataFrame."""
    if isinstance(data, (str, bytes, os.PathLike)) or not (isinstance(data, Iterable) or hasattr(data, "to_pandas")):
        raise TypeError(f"`{what}` must be a list, an array, a Series or a DataFrame, not {type(data).__name__}. "
                        "To use a file, read it with pandas first.")
    if hasattr(data, "to_pandas"):
        data = data.to_pandas()
    if isinstance(data, Mapping):
        data = pd.DataFrame(data) if any(map(pd.api.types.is_list_like, data.values())) else pd.Series(data, dtype=object)
    if isinstance(data, (pd.Series, pd.DataFrame)):
        return data.copy() if copy else data
    if isinstance(data, np.ma.MaskedArray):
        data = np.where(data.mask, np.nan, data.data)
    array = np.asarray(data if hasattr(data, "__array__") else list(data))
    if array.size > 0 and isinstance(array.flat[0], Mapping):
        return pd.DataFrame(list(array))
    if array.ndim == 2 and array.shape[1] != 1:
        return pd.DataFrame(array, copy=copy)
    if array.ndim not in (1, 2):
        raise TypeError(f"`{what}` has {array.ndim} dimensions. Give one series, or a table of them.")
    return array.ravel().astype(float, copy=copy) if array.dtype.kind in "fiub" else pd.Series(array.ravel(), copy=copy)


def with_regressors(data: Any, regressors: Any) -> tuple[pd.DataFrame, list[Hashable]]:
    """The data and some regressors in one frame, and the regressors' names.

    The data keep their own rows in their own order. Any regressors for later times follow those.
    """
    own = data if isinstance(data, pd.DataFrame) else pd.Series(data).to_frame(_name_of(data))
    more = regressors_of(regressors, "regressor", "x{}")
    if shared := [name for name in more.columns if name in own.columns]:
        raise ValueError(f"The data and `regressor` both have the name {shared[0]!r}. Rename one of them.")
    is_counted = own.index.equals(pd.RangeIndex(len(own)))
    if not (isinstance(data, (pd.Series, pd.DataFrame)) and isinstance(regressors, (pd.Series, pd.DataFrame))):
        if len(more) < len(own) or (len(more) > len(own) and not is_counted):
            raise ValueError(f"`regressor` has {len(more)} rows and the data have {len(own)}. Give as many of each, and any "
                             "later ones as `future`.")
        more.index = pd.RangeIndex(len(more)) if is_counted else own.index
    if more.index.equals(own.index):
        return pd.concat([own, more], axis=1), list(more.columns)
    if more.index.has_duplicates or more.index.nlevels != own.index.nlevels or not more.index.isin(own.index).any():
        raise ValueError("The index of `regressor` repeats a label, or has none of the data's. Give both the same index.")
    joined = pd.concat([own, more.reindex(own.index)], axis=1)
    if own.index.dtype != object and (is_counted or _is_meaningful(own.index)):
        later = more[more.index > own.index.max()].sort_index()
        joined = pd.concat([joined, later.rename_axis(own.index.name)])
    return joined, list(more.columns)


def regressors_of(regressors: Any, what: str, pattern: str) -> pd.DataFrame:
    """Regressors as a frame of their own. Those without names get the pattern, with their number from 1."""
    is_one_row = isinstance(regressors, Mapping) and not any(map(pd.api.types.is_list_like, regressors.values()))
    table = table_of([regressors] if is_one_row else regressors, what, copy=True)
    frame = table if isinstance(table, pd.DataFrame) else pd.DataFrame(table)
    if isinstance(frame.columns, pd.RangeIndex):
        frame.columns = [pattern.format(number + 1) for number in frame.columns]
    return frame


def future_beside(data: Any, future: pd.DataFrame) -> pd.DataFrame:
    """Where an index of numbers holds the data's times, one that does not just count the future's rows holds theirs."""
    is_timed = hasattr(data, "index") and data.index.dtype.kind in "fiu" and _is_meaningful(data.index)
    is_labelled = future.index.dtype.kind in "fiu" and not future.index.equals(pd.RangeIndex(len(future)))
    return future.rename_axis("(index)") if is_timed and is_labelled else future


def columns_of(table: Any) -> list[Column]:
    """The columns of one of table_of's tables, with those of its index last."""
    if isinstance(table, np.ndarray):
        return [Column("y", table, "series")]
    if isinstance(table, pd.Series):
        columns = [Column(_name_of(table), table, "series")]
    else:
        columns = [Column(name, values) for name, values in table.items()]
    index = table.index
    if isinstance(index, pd.MultiIndex):
        names = [f"level_{level}" if name is None else name for level, name in enumerate(index.names)]
        return columns + [Column(name, index.get_level_values(level)) for level, name in enumerate(names)]
    if _is_meaningful(index) and (isinstance(table, pd.Series) or index.name not in table.columns):
        return columns + [Column(index.name, index, "index")]
    return columns


def encoded(table: Any) -> Message:
    columns = {}
    for number, column in enumerate(columns_of(table)):
        cells = columns[str(number)] = _cells(column.values)
        cells["name"] = "(index)" if column.name is None else str(column.name)
        cells["role"] = column.role
    return {"columns": columns}


def _name_of(series: Any) -> Hashable:
    name: Hashable = getattr(series, "name", None)
    return "y" if name is None else name


def _is_meaningful(index: pd.Index) -> bool:
    """Unnamed numbers that are no dates and do not rise evenly are what sorting or filtering has left of the rows' numbers."""
    if index.name is not None or not pd.api.types.is_numeric_dtype(index.dtype):
        return True
    if isinstance(index, pd.RangeIndex):
        return bool(index.step > 0 and (index.start, index.step) != (0, 1))
    numbers = index.to_numpy(float, na_value=np.nan)
    steps = np.diff(numbers)
    return len(steps) > 0 and (_are_dates(numbers) or bool(steps[0] > 0 and np.allclose(steps, steps[0], rtol=0.02, atol=0)))


def _are_dates(numbers: Any) -> bool:
    """Whether all are months such as 202401, or all days such as 20240131."""
    months, days = divmod(numbers, 100) if numbers[0] > 10**7 else (numbers, 1)
    years, months = divmod(months, 100)
    return bool(np.all((years > 1500) & (years < 2300) & np.isin(months, range(1, 13)) & np.isin(days, range(1, 32))))


def _cells(values: Any) -> Message:
    if isinstance(values, np.ndarray):
        return {"type": "number", "cells": values}
    dtype = values.dtype
    if isinstance(dtype, pd.PeriodDtype):
        return _periods(pd.PeriodIndex(values))
    if dtype.kind == "M":
        return _dates(pd.DatetimeIndex(values))
    if dtype.kind == "m":
        return {"type": "number", "cells": pd.TimedeltaIndex(values).total_seconds().to_numpy()}
    if dtype.kind in "fiub" and not isinstance(dtype, pd.CategoricalDtype):
        numbers = values.to_numpy(float) if isinstance(dtype, np.dtype) else values.to_numpy(float, na_value=np.nan)
        if dtype.kind == "f" or not (np.abs(numbers) >= _EXACT).any():
            return {"type": "number", "cells": numbers}
    return _objects(values)


def _objects(values: Any) -> Message:
    """Python objects go by what they all are. Categories are text, whatever their labels."""
    try:
        codes, levels = pd.factorize(values.array)
    except TypeError:
        codes, levels = pd.factorize(values.map(str).array)
    levels = np.asarray(levels, object)
    kind = pd.api.types.infer_dtype(levels) if values.dtype == object else "text"

    def spread(cells: Any) -> Any:
        # A missing cell has the code -1, and so gets this last NaN.
        return np.append(cells, np.nan)[codes]

    if kind in _NUMERIC and not (kind == "integer" and np.abs(levels).max() >= _EXACT):
        return {"type": "number", "cells": spread(np.asarray(levels, float))}
    if kind in ("date", "datetime", "datetime64", "period"):
        is_aware = getattr(levels[0], "tzinfo", None) is not None
        times = _cells(pd.PeriodIndex(levels) if kind == "period" else pd.to_datetime(levels, utc=is_aware))
        return {name: spread(part) if isinstance(part, np.ndarray) else part for name, part in times.items()}
    return {"type": "text", "cells": spread(np.arange(len(levels))), "levels": [str(level) for level in levels]}


def _dates(times: pd.DatetimeIndex) -> Message:
    def milliseconds(naive: pd.DatetimeIndex) -> Any:
        return np.where(naive.isna(), np.nan, naive.to_numpy().astype("datetime64[ms]").astype(np.int64))

    if times.tz is None:
        return {"type": "date", "cells": milliseconds(times)}
    local = milliseconds(times.tz_localize(None))

    # zoneinfo, pytz and dateutil each keep the name in their own place.
    names = (getattr(times.tz, place, None) for place in ("key", "zone", "_filename"))
    named = [zone for zone in (name.rpartition("zoneinfo/")[2] for name in names if name) if zone != "UTC"]
    return {"type": "date", "cells": local, "offsets": local - milliseconds(times.tz_convert(None)), "zone": named}


def _periods(periods: pd.PeriodIndex) -> Message:
    unit = {"M": "month", "Q-DEC": "quarter"}.get(periods.freqstr, "date")
    starts = periods.asfreq("ms" if unit == "date" else "M", "start")
    return {"type": unit, "cells": np.where(periods.isna(), np.nan, starts.asi8)}
