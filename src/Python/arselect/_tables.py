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
        elif own is not None and isinstance(own.values, pd.DatetimeIndex) and own.values.freq is not None:
            frame.index = _continued(data, len(frame))
    for place, (name, values) in enumerate(first):
        frame.insert(place, name, values, allow_duplicates=True)
    return frame


def on_own_rows(column: str, table: Message, reply: Message, data: Any) -> Any:
    """A column of the engine's fitted values on the data's own index, with NaN in the rows that have none."""
    index = getattr(data, "index", pd.RangeIndex(len(data)))
    is_placed = table["row"] < len(index)
    is_wide = "names" in reply and len(reply["idColumns"]) == 0
    cells = np.full((len(index), len(reply["names"]) if is_wide else 1), np.nan)
    series = table["name"]["cells"][is_placed].astype(np.int64) if is_wide else 0
    cells[table["row"][is_placed].astype(np.int64), series] = table[column][is_placed]
    return pd.DataFrame(cells, index, reply["names"]) if is_wide else pd.Series(cells[:, 0], index, name=column)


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
    times = _in_zone(local, column, dtype)
    return times.astype(dtype) if dtype.kind == "M" else times


def _whole(milliseconds: Any) -> Any:
    """Whole milliseconds, with the number that pandas keeps for NaT in place of NaN."""
    return np.where(np.isnan(milliseconds), np.iinfo(np.int64).min, np.nan_to_num(milliseconds).astype(np.int64))


def _in_zone(local: pd.DatetimeIndex, column: Message, dtype: Any) -> pd.DatetimeIndex:
    zone = getattr(dtype, "tz", None) if dtype.kind == "M" else next(iter(column["zone"]), None)
    instants = column["instants"]
    if zone is None and (dtype.kind == "M" or len(instants) == 0):
        return local
    by_clock = local.tz_localize(zone or "UTC", ambiguous=np.ones(len(local), bool), nonexistent="shift_forward")
    if len(instants) == 0:
        return by_clock
    exact = pd.DatetimeIndex(_whole(instants).view("datetime64[ms]"), tz="UTC").tz_convert(by_clock.tz)
    return exact.where(exact.notna(), by_clock)


def _with_frequency(times: pd.Index, own: Column | None) -> pd.Index:
    frequency = None if own is None else getattr(own.values, "freq", None)
    if frequency is None or not isinstance(times, (pd.DatetimeIndex, pd.TimedeltaIndex)):
        return times
    try:
        return type(times)(times, freq=frequency)
    except ValueError:
        return times


def _continued(data: Any, count: int) -> pd.DatetimeIndex:
    """The next times by pandas' own rule, for one that the engine has no schedule for, such as twice a month."""
    last = data.last_valid_index()
    return pd.date_range(last, periods=count + 1, freq=data.index.freq, name=data.index.name)[1:]
