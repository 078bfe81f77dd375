"""A call of one of the engine's commands."""
from __future__ import annotations

import os
import sys
import warnings
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import pandas as pd

from . import _data
from ._engine import ENGINE
from ._errors import ArSelectError, ArSelectWarning
from ._wire import Message

_NO_DATA = object()


class Call(NamedTuple):
    """All that decides a result, so that a part of it can be asked for later, in any process."""

    command: str
    data: Any
    options: dict[str, Any]
    token: str

    @classmethod
    def of(cls, command: str, options: Mapping[str, Any], data: Any = _NO_DATA, *, is_kept: bool = True) -> Call:
        """A call that is kept has its own copy of whatever the user might change afterwards."""
        given = {name: value for name, value in options.items() if value is not None}
        table = None if data is _NO_DATA else _data.table_of(data, "data", copy=is_kept)
        if table is not None and "regressor" in given and not _are_names(given["regressor"], table):
            is_one_series = not isinstance(table, pd.DataFrame)
            table, given["regressor"] = _data.with_regressors(table, given["regressor"])
            if is_one_series:
                given["column"] = table.columns[0]
        return cls(command, table, {name: _settled(name, value) for name, value in given.items()}, os.urandom(16).hex())

    def ask(self, parts: Sequence[str], parts_of_one: Sequence[str] = ()) -> Message:
        """Some parts of the result, with further ones unless it is a batch's."""
        options = dict(self.options)
        request: Message = {"command": self.command, "token": self.token, "parts": parts, "partsOfOne": parts_of_one}
        if self.command == "verify":
            request["names"] = options.pop("names")
        if "future" in options:
            options["future"] = _data.encoded(_data.future_beside(self.data, options["future"]))
        if self.data is not None:
            request["data"] = _data.encoded(self.data)
        reply = ENGINE.ask({**request, "options": options})
        if "error" in reply:
            raise ArSelectError(reply["error"][0])
        return reply

    def run(self, parts: Sequence[str], parts_of_one: Sequence[str] = (), known: Sequence[str] = ()) -> Message:
        """Asks for the first time, and so also raises the warnings that are not known already."""
        reply = self.ask(parts, parts_of_one)
        for alert in reply["alerts"]:
            if alert not in known:
                warnings.warn(alert, ArSelectWarning, stacklevel=_depth_of_caller())
        return reply


def _depth_of_caller() -> int:
    """The stack level, as seen from the function that calls this one, of the first frame outside the package."""
    depth, frame = 1, sys._getframe(1)
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        depth, frame = depth + 1, frame.f_back
    return depth


def _are_names(regressor: Any, table: Any) -> bool:
    names = regressor if isinstance(regressor, (list, tuple, pd.Index)) else [regressor]
    labels = table.columns if isinstance(table, pd.DataFrame) else []
    is_short = len(names) < len(table)
    return all(isinstance(name, str) or (is_short and isinstance(name, Hashable) and name in labels) for name in names)


def _settled(name: str, value: Any) -> Any:
    """An option as the engine takes it: texts, the contents of files, or a table of future values."""
    if name == "future":
        return _data.regressors_of(value, "future", "")
    if name == "events":
        return _files(value if isinstance(value, list) else [value])
    if name == "model" and isinstance(value, bytes):
        return {"the model": value}
    if name == "exclude":
        return [_range(each) for each in ([value] if isinstance(value, tuple) else _listed(value))]
    return ["" if each is None else str(each) for each in _listed(value)]


def _listed(value: Any) -> list[Any]:
    return list(value) if pd.api.types.is_list_like(value) else [value]


def _range(times: Any) -> str:
    """A time, or a pair of them as FROM..TO."""
    return "..".join(map(str, _listed(times)))


def _files(sources: list[Any]) -> dict[str, bytes]:
    files = {}
    for number, source in enumerate(sources):
        if isinstance(source, (str, os.PathLike)):
            files[os.path.abspath(source)] = Path(source).read_bytes()
        elif not isinstance(source, (pd.DataFrame, pd.Series, pd.Index, Mapping)):
            raise TypeError(f"`events` must be a DataFrame of dates and names, or a file; not {type(source).__name__}.")
        else:
            frame = pd.DataFrame(source)
            text = frame.to_csv(index=isinstance(frame.index, pd.DatetimeIndex), header=frame.columns.dtype.kind != "i")
            files[f"events[{number}]" if len(sources) > 1 else "events"] = text.encode()
    return files
