"""A fitted model."""
from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cached_property
from typing import TYPE_CHECKING, Any

import pandas as pd

from . import _options
from ._call import Call
from ._results import Result, write_whole
from ._tables import frame_of, on_own_rows
from ._wire import Message

if TYPE_CHECKING:
    from typing_extensions import Unpack

# A model is used again on the data that it was read from in this way.
_READING = set(_options.Reading.__annotations__) - {"regressor"}
_OF_FRAME = {"column", "id_column", "time_column", "layout"}


class Model(Result):
    """A model of one series, or one for each of many. `arselect.fit` and `arselect.load` make it.

    It holds its estimates and a copy of its data, and needs no particular process: it can be pickled, and used from threads.
    `table` has each estimate with its standard error.
    """

    @classmethod
    def _of(cls, call: Call, saved: bytes | None = None) -> Model:
        """A model that was loaded or applied keeps the file that it came from."""
        if saved is None:
            return cls(call, call.run(["model", "table", "text"], ["details"]))
        return cls(call, {**call.run(["table", "text"], ["details"]), "model": saved})

    def forecast(self, horizon: int | None = None, **options: Unpack[_options.ModelForecast]) -> pd.DataFrame:
        """The next values with their intervals, as `arselect.forecast` gives them. Nothing is refitted.

        >>> model.forecast(12, level=0.8, quantiles=[0.1, 0.9])
        >>> model.forecast(3, future={"price": [9.5, 9.5, 10]})     # if the model has regressors
        """
        call = self._using("forecast", {**options, "horizon": horizon})
        return forecasts_of(call, call.run(["forecasts"], known=self.warnings))

    def report(self, horizon: int | None = None, **options: Unpack[_options.ModelForecast]) -> Result:
        """The same forecast as a result to read, with its plot in a notebook or by `save_report`."""
        call = self._using("forecast", {**options, "horizon": horizon})
        return Result(call, call.run(["text"], known=self.warnings))

    def apply(self, data: Any, **options: Unpack[_options.Reading]) -> Model:
        """The same estimates at the end of newer data, which are placed in time by their own times or values.

        >>> model.apply(sales_until_today).forecast(12)
        """
        call = Call.of("fit", {**options, "model": self._saved}, data)
        call.options.pop("regressor", None)
        unsuited = {"exclude", "future", "column"} | (set() if isinstance(call.data, pd.DataFrame) else _OF_FRAME)
        kept = {name: value for name, value in self._reading.items() if name not in unsuited}
        return Model._of(call._replace(options={**kept, **call.options}), self._saved)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the estimates and the values that they came from as JSON, which R, .NET and the command line read too."""
        write_whole(path, self._saved)

    @property
    def order(self) -> int | None:
        """The order; None for an automatic model, which mixes several."""
        self._require_one("order", "details")
        order: int | None = self.details.get("order")
        return order

    @cached_property
    def coefficients(self) -> pd.Series:
        """The estimates by their names: the terms and then the lags. For an automatic model, its candidates' weights."""
        self._require_one("set of coefficients", "table")
        return self.table.set_index("term")["estimate"]

    @cached_property
    def fitted(self) -> Any:
        """Each value's forecast from the ones before it, on the data's own index. The estimates have seen these values."""
        return self._in_sample("fitted")

    @cached_property
    def residuals(self) -> Any:
        """Each value less its fitted one, in the series' own units."""
        return self._in_sample("residual")

    @property
    def _saved(self) -> bytes:
        return bytes(self._reply["model"])

    @property
    def _reading(self) -> dict[str, Any]:
        return {name: value for name, value in self._call.options.items() if name in _READING}

    @cached_property
    def _fits(self) -> Message:
        fits: Message = self._using("fit", {}).ask(["fitted"])["fitted"]
        return fits

    def _in_sample(self, column: str) -> Any:
        """It is NaN at gaps, and where a value lacks lags. A loaded model has no rows of data, and gives its own times."""
        table, data = self._fits, self._call.data
        if data is not None:
            return on_own_rows(column, table, self._reply, data)
        frame = frame_of({name: cells for name, cells in table.items() if name != "row"}, self._reply, None)
        return (frame.set_index(["unique_id", "ds"]) if self._is_batch else frame)[column]

    def _using(self, command: str, options: Mapping[str, Any]) -> Call:
        """A call that uses the estimates on the model's own data."""
        call = Call.of(command, {**options, "model": self._saved})
        return call._replace(data=self._call.data, options={**self._reading, **call.options})


def forecasts_of(call: Call, reply: Message) -> pd.DataFrame:
    frame = frame_of(reply["forecasts"], reply, call.data)
    frame.attrs.update(notes=reply["notes"], warnings=reply["warnings"])
    return frame
