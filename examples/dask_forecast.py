"""Forecasts a long frame on Dask's distributed scheduler.

    python dask_forecast.py [--series N] [--scheduler ADDRESS]

Each worker needs the arselect package. Without a scheduler, this starts two local workers and kills one of them midway.
Dask then runs that worker's lost tasks again, and the result still equals that of one process.
"""
from __future__ import annotations

import argparse
import os
import signal
import warnings

import numpy as np
import pandas as pd
from distributed import Client, Future, LocalCluster, as_completed

import arselect

MONTHS = 120
PARTS = 40


def made_up_sales(count: int) -> pd.DataFrame:
    random = np.random.default_rng(1)
    season = 1 + 0.2 * np.sin(np.arange(MONTHS) * np.pi / 6)
    sales = 100 * season * np.exp(np.cumsum(random.normal(0.003, 0.03, (count, MONTHS)), axis=1))
    return pd.DataFrame({
        "unique_id": np.repeat(np.arange(count), MONTHS),
        "ds": np.tile(pd.date_range("2010-01", periods=MONTHS, freq="MS"), count),
        "y": sales.ravel(),
    })


def forecast(frame: pd.DataFrame) -> pd.DataFrame:
    # A series that fails is in the result, with its reason in the column "error".
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", arselect.ArSelectWarning)
        return arselect.forecast(frame, horizon=12, auto=True)


def submit(client: Client, frame: pd.DataFrame) -> list[Future]:
    """A task for each run of whole series. A part travels with its task, so it outlives the worker that had it."""
    series = frame.groupby("unique_id", sort=False).ngroup()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Large object|Sending large graph")
        return [client.submit(forecast, part) for _, part in frame.groupby(series * PARTS // (series.max() + 1))]


def kill_one_worker_midway(client: Client, tasks: list[Future]) -> None:
    victim = next(iter(client.run(os.getpid).values()))
    for _ in zip(range(len(tasks) // 3), as_completed(tasks)):
        pass
    os.kill(victim, signal.SIGKILL)
    print(f"Killed a worker with {sum(not task.done() for task in tasks)} of {len(tasks)} tasks still to do.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--series", type=int, default=20_000)
    parser.add_argument("--scheduler")
    arguments = parser.parse_args()
    frame = made_up_sales(arguments.series)

    # An engine uses all of its machine's cores, so a worker needs only one thread.
    cluster = arguments.scheduler or LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)
    with Client(cluster) as client:
        tasks = submit(client, frame)
        if arguments.scheduler is None:
            kill_one_worker_midway(client, tasks)
        result = pd.concat(client.gather(tasks), ignore_index=True)
    if arguments.scheduler is None:
        cluster.close()

    pd.testing.assert_frame_equal(result, forecast(frame), check_exact=True)
    print(f"The {len(result):,} forecasts of {arguments.series:,} series equal those of one process.")


if __name__ == "__main__":
    main()
