"""Results. Each prints as the command line does, and shows its tables and plots in a notebook."""
from __future__ import annotations

import json
import os
import shutil
from functools import cached_property
from pathlib import Path
from typing import Any

import pandas as pd

from ._call import Call
from ._tables import frame_of
from ._wire import Message


class Result:
    """What a command found."""

    def __init__(self, call: Call, reply: Message) -> None:
        self._call = call
        self._reply = reply

    @cached_property
    def table(self) -> pd.DataFrame:
        """The main table at full precision. Its columns are those of the command line's CSV, in snake case."""
        return self._frame("table")

    @cached_property
    def details(self) -> dict[str, Any]:
        """Everything, as in the command line's JSON."""
        details: dict[str, Any] = json.loads(self._part("details")[0])
        return details

    @property
    def notes(self) -> list[str]:
        """What was done with the data, and any advice."""
        return list(self._reply["notes"])

    @property
    def warnings(self) -> list[str]:
        """Every reason to doubt the result. Of a batch's, only the first few are raised."""
        return list(self._reply["warnings"])

    def save_report(self, path: str | os.PathLike[str]) -> None:
        """Writes one HTML page with the tables and the plots, which works offline."""
        write_whole(path, self._part("page")[0].encode())

    def __repr__(self) -> str:
        return str(self._part("text")[0])

    def _repr_html_(self) -> str:
        return str(self._part("fragment")[0])

    def __getstate__(self) -> dict[str, Any]:
        return {"version": 1, "call": tuple(self._call), "reply": self._reply}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] > 1:
            raise ValueError("This result was pickled by a later release of arselect. Upgrade the package.")
        self._call = Call(*state["call"])
        self._reply = state["reply"]

    def _part(self, name: str) -> Any:
        """Costly parts are made on first use: from the engine's latest result if this is that, or else by running again."""
        if name not in self._reply:
            self._reply[name] = self._call.ask([name])[name]
        return self._reply[name]

    def _frame(self, name: str) -> pd.DataFrame:
        return frame_of(self._part(name), self._reply, self._call.data)

    @property
    def _is_batch(self) -> bool:
        return "names" in self._reply

    def _require_one(self, what: str, instead: str) -> None:
        if self._is_batch:
            raise AttributeError(f"This result is of many series, so it has no one {what}. See its {instead}.")


class Selection(Result):
    """The orders that some criteria chose. `table` has each criterion's score at each order."""

    @property
    def order(self) -> int:
        """The order that the first criterion chose."""
        self._require_one("order", "orders")
        _length, _max_order, first, *_ = self._part("summary").values()
        return int(first["cells"][0])

    @cached_property
    def orders(self) -> Any:
        """A Series of each criterion's order. For many series, a DataFrame with a row for each."""
        summary = self._frame("summary").drop(columns="max order", errors="ignore")
        return summary if self._is_batch else summary.drop(columns="n").iloc[0].rename("order")

    @cached_property
    def scores(self) -> pd.DataFrame:
        """A row for each order and a column for each criterion. Lower is better."""
        self._require_one("set of scores", "table")
        table = self.table.drop_duplicates(["criterion", "order"])
        return table.pivot(index="order", columns="criterion", values="score")[table["criterion"].unique()]


class Comparison(Result):
    """How well some methods forecast a series from its own past. `table` tests each against each other."""

    @cached_property
    def scores(self) -> pd.DataFrame:
        """Each method's errors and coverage. For many series, those over them all."""
        table = self.table[self.table["scope"] == "overall"] if self._is_batch else self.table
        scores = table.reindex(columns=["method", "rmse", "mae", "mase", "coverage"])
        return scores.drop_duplicates("method").set_index("method")


class Theory(Result):
    """What the paper says of a process at one sample size."""

    @property
    def optimal_order(self) -> float:
        """k*_n, the order with the least L_n(k)."""
        order: float = self.details["optimalOrder"]
        return order

    @property
    def optimal_loss(self) -> float:
        """L_n(k*_n)."""
        return float(self.details["optimalLoss"])

    @cached_property
    def losses(self) -> pd.DataFrame:
        """The fit error and L_n(k) of the first orders."""
        frame = pd.DataFrame({"fit_error": self.details["fitError"], "loss": self.details["loss"]})
        return frame.set_index(pd.RangeIndex(1, len(frame) + 1, name="order"))

    @cached_property
    def criteria(self) -> pd.DataFrame:
        """For each criterion: its penalty D, the order k*_{n,D} that it aims at, that order's loss, and the verdict."""
        columns = ["penalty", "order", "loss", "lossRatio", "verdict", "basis"]
        return pd.DataFrame(self.details["criteria"]).set_index("criterion")[columns].rename(columns={"lossRatio": "loss_ratio"})


class Equivalence(Result):
    """APE's delta and the penalty that acts like it. Each is a number, or a text if it is a rate in n."""

    @property
    def delta(self) -> float | str:
        return self._number_or_rate("delta")

    @property
    def penalty(self) -> float | str:
        return self._number_or_rate("penalty")

    def _number_or_rate(self, name: str) -> float | str:
        return str(self.details[f"{name}Rate"]) if self.details[name] is None else float(self.details[name])


class Verification(Result):
    """Checks of the paper's claims. `table` has the evidence."""

    @property
    def passed(self) -> bool:
        """Whether every check passed."""
        return all(check["passed"] for check in self.details["checks"])

    @property
    def outcomes(self) -> pd.Series:
        """Each check's outcome, by its name."""
        return pd.Series({check["name"]: check["outcome"] for check in self.details["checks"]}, name="outcome")


def write_whole(path: str | os.PathLike[str], content: bytes) -> None:
    """Writes a file whole or not at all. One that is replaced keeps its permissions."""
    target = Path(path).resolve()
    draft = target.with_name(f".arselect-{os.urandom(8).hex()}.tmp")
    try:
        draft.write_bytes(content)
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)
