"""Times whole calls from Python and R against their peers, in one run, and prints the table of docs/performance.md.

Both packages must be installed, with statsmodels and R's forecast package. Each answer is checked before it is timed.
"""
from __future__ import annotations

import json
import statistics
import subprocess
import tempfile
import time
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd
from statsmodels.tsa.ar_model import ar_select_order

import arselect
from arselect._engine import executable

SERIES, MONTHS, HORIZON = 10_000, 120, 12


def seconds(*works: Callable[[], object], rounds: int = 5, least: float = 0.3) -> list[float]:
    """The median time of each piece of work. They take turns, so that a slow spell of the machine meets them all."""
    times: list[list[float]] = [[] for _ in works]
    for _ in range(rounds):
        for own, work in zip(times, works):
            start, count = time.perf_counter(), 0
            while count == 0 or time.perf_counter() - start < least:
                work()
                count += 1
            own.append((time.perf_counter() - start) / count)
    return [statistics.median(own) for own in times]


def show(work: str, ours: float, peer: str, theirs: float) -> None:
    def written(time: float) -> str:
        return f"{time:.3g} s" if time >= 1 else f"{1e3 * time:.3g} ms"

    print(f"| {work} | {written(ours)} | {peer} | {written(theirs)} | {theirs / ours:.3g}× |", flush=True)


def arma(random: np.random.Generator, length: int) -> list[float]:
    values, noise = [0.0], random.standard_normal(length + 100)
    for now, before in zip(noise[1:], noise):
        values.append(0.5 * values[-1] + now + 0.8 * before)
    return values[-length:]


def long_frame(random: np.random.Generator) -> pd.DataFrame:
    season = 1 + 0.2 * np.sin(np.arange(MONTHS) * np.pi / 6)
    values = 100 * season * np.exp(np.cumsum(random.normal(0.003, 0.03, (SERIES, MONTHS)), axis=1))
    return pd.DataFrame({
        "unique_id": np.repeat([f"item {number}" for number in range(SERIES)], MONTHS),
        "ds": np.tile(pd.date_range("2010-01", periods=MONTHS, freq="MS"), SERIES),
        "y": values.ravel().round(2),
    })


def main(folder: Path) -> None:
    random = np.random.default_rng(1)
    x, frame = np.array(arma(random, 1000)), long_frame(random)
    np.savetxt(folder / "x.txt", x)
    frame.to_csv(folder / "long.csv", index=False)
    print("| Whole call | Ours | Peer | Its time | Ratio |\n|---|--:|---|--:|--:|")

    def ours() -> int:
        return arselect.select(x, criterion="aic", max_order=31, convention="statsmodels").order

    def theirs() -> int:
        return len(ar_select_order(x, 31, ic="aic").ar_lags)

    def fitted() -> int:
        return arselect.fit(x, criterion="aic", max_order=31, convention="statsmodels").order

    assert ours() == fitted() == theirs()
    own, whole, other = seconds(ours, fitted, theirs)
    show("Python: AIC, n = 1,000, K = 31", own, "statsmodels `ar_select_order`", other)
    show("Python: the same, with the whole fitted model", whole, "statsmodels `ar_select_order`", other)

    for auto in (False, True):
        command = [executable(), "forecast", str(folder / "long.csv"), "--id-column=unique_id", f"--horizon={HORIZON}",
                   "--format=csv", f"--output={folder / 'out.csv'}", *(["--auto"] if auto else [])]
        own, other = seconds(
            lambda: arselect.forecast(frame, HORIZON, auto=auto),
            lambda: subprocess.run(command, check=True, capture_output=True),
            rounds=3,
        )
        written = pd.read_csv(folder / "out.csv", float_precision="round_trip")
        assert written["value"].equals(arselect.forecast(frame, HORIZON, auto=auto)["value"])
        show(f"Python: {SERIES:,} series in one frame{', automatic' * auto}", own, "The command line on a file", other)

    script = Path(__file__).with_name("hosts.R")
    for row in json.loads(subprocess.run(["Rscript", script, folder, executable()], check=True, stdout=subprocess.PIPE).stdout):
        show(*row)


if __name__ == "__main__":
    warnings.simplefilter("ignore", arselect.ArSelectWarning)
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
