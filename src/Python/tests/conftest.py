import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import arselect

DATA = Path(__file__).resolve().parents[3] / "tests" / "Data"


def read(name):
    return pd.read_csv(DATA / name, float_precision="round_trip")


def noise(length, seed=1):
    """An AR(1) about 100."""
    values = np.random.default_rng(seed).standard_normal(length)
    for t in range(1, length):
        values[t] += 0.6 * values[t - 1]
    return 100 + values


@pytest.fixture(autouse=True)
def without_doubts():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", arselect.ArSelectWarning)
        yield


@pytest.fixture
def table():
    frame = read("sales.csv")
    return frame.set_index(pd.DatetimeIndex(frame.pop("month"), freq="MS"))


@pytest.fixture
def sales(table):
    return table["sales"][:120]
