"""The engine's tables as DataFrames, with the names and the kind of time that the user's data have."""
from __future__ import annotations

from collections.abc import Hashable
from typing import Any

import numpy as np
import pandas as pd

from ._data import Column, columns_of
from ._wire import Message


def frame_of(table: Message, reply: Message, data: Any) -> pd.DataFrame:
    """One series' times become the index. A batch has its names and times as the first columns, as a long frame does."""
    given = [] if data is None else columns_of(data)
    first: list[tuple[Hashable, Any]] = _names(table["name"], reply, given) if "names" in reply else []
    frame = pd.DataFrame({name: values_of(cells) for name, cells in table.items() if not _is_label(cells)})
    if "time" in table:
        own = given[int(reply["timeColumn"][0])] if len(reply["timeColumn"]) else None
        times = _times(table["time"], None if own is None else own.values)
        if "names" in reply:
            first.append(("ds" if own is None or own.name is None else own.name, times.array))
        elif table["time"]["unit"] != ["none"]:
            frame.index = _with_frequency(times, own).rename(None if own is None else own.name)
    for place, (name, values) in enumerate(first):
        frame.insert(place, name, values, allow_duplicates=True)
    return frame


def values_of(column: Any) -> Any:
    if isinstance(column, np.ndarray):
        return column
    (kind,), cells = column["type"], column["cells"]
    missing = np.isnan(cells)
    whole = np.where(missing, -1, cells).astype(np.int64)
    if kind == "text":
        return np.array([*column["levels"], None], object)[whole]
    if kind == "logical":
        return pd.arrays.BooleanArray(whole == 1, missing) if missing.any() else whole == 1
    return pd.arrays.IntegerArray(whole, missing) if missing.any() else whole


def _is_label(column: Any) -> bool:
    return isinstance(column, dict) and column["type"] in (["series"], ["time"])


def _names(column: Message, reply: Message, given: list[Column]) -> list[tuple[Hashable, Any]]:
    """The columns that name each row's series, with their own types. A row that is about all series has none."""
    series = np.nan_to_num(column["cells"], nan=-1).astype(np.int64)
    if len(reply["idColumns"]) == 0:
        return [("unique_id", np.array([*reply["names"], None], object)[series])]
    rows = np.append(reply["firstRows"], -1).astype(np.int64)[series]
    ids = [given[int(number)] for number in reply["idColumns"]]
    return [(each.name, each.values.array.take(rows, allow_fill=True)) for each in ids]


def _times(column: Message, own: Any) -> pd.Index:
    cells, (unit,) = column["cells"], column["unit"]
    dtype = getattr(own, "dtype", np.dtype(int))
    if unit == "number" or (unit == "none" and dtype.kind != "M" and not isinstance(dtype, pd.PeriodDtype)):
        if dtype.kind == "m":
            return pd.to_timedelta(cells, unit="s")
        is_whole = dtype.kind != "f" and bool((cells == np.round(cells)).all())
        return pd.Index(cells.astype(np.int64) if is_whole else np.round(cells, 9))
    if isinstance(dtype, pd.PeriodDtype) or (unit != "date" and dtype.kind != "M"):
        periods = pd.arrays.PeriodArray(_whole(cells), dtype=pd.PeriodDtype("ms"))
        return pd.PeriodIndex(periods.asfreq(getattr(dtype, "freq", "M" if unit == "month" else "Q-DEC")))
    local = pd.DatetimeIndex(_whole(cells).view("datetime64[ms]"))
    times = _in_zone(_on_own_days(local, own, column), column, dtype)
    return times.astype(dtype) if dtype.kind == "M" else times


def _whole(milliseconds: Any) -> Any:
    """Whole milliseconds, with the number that pandas keeps for NaT in place of NaN."""
    return np.where(np.isnan(milliseconds), np.iinfo(np.int64).min, np.nan_to_num(milliseconds).astype(np.int64))


def _on_own_days(local: pd.DatetimeIndex, own: Any, column: Message) -> pd.DatetimeIndex:
    """Of a monthly series on no fixed day, such as the last business day, the engine knows only the months."""
    if column["unit"] != ["month"] or own is None:
        return local
    given = pd.DatetimeIndex(own).dropna().unique().sort_values()
    rule = getattr(own, "freq", None) or (pd.infer_freq(given) if len(given) > 2 else None)
    return local if rule is None else local.map(pd.tseries.frequencies.to_offset(rule).rollforward)


def _in_zone(local: pd.DatetimeIndex, column: Message, dtype: Any) -> pd.DatetimeIndex:
    zone = getattr(dtype, "tz", None) if dtype.kind == "M" else next(iter(column["zone"]), None)
    has_instants = len(column["instants"]) > 0 and column["unit"] != ["month"]
    if zone is None and (dtype.kind == "M" or not has_instants):
        return local
    if has_instants:
        return pd.DatetimeIndex(_whole(column["instants"]).view("datetime64[ms]"), tz="UTC").tz_convert(zone or "UTC")
    return local.tz_localize(zone, ambiguous=np.ones(len(local), bool), nonexistent="shift_forward")


def _with_frequency(times: pd.Index, own: Column | None) -> pd.Index:
    frequency = None if own is None else getattr(own.values, "freq", None)
    if frequency is None or not isinstance(times, (pd.DatetimeIndex, pd.TimedeltaIndex)):
        return times
    try:
        return type(times)(times, freq=frequency)
    except ValueError:
        return times
