"""The command line's numbers, exactly, on the cases that R's tests read too."""
import io
import json
import re
import subprocess

import numpy as np
import pandas as pd
import pytest
from conftest import DATA, read

import arselect
from arselect import _options
from arselect._engine import executable

CASES = json.loads((DATA / "host-cases.json").read_text())["cases"]
FORECASTS = [case for case in CASES if case["command"] == "forecast"]


def each(cases):
    return pytest.mark.parametrize("case", cases, ids=[case["name"] for case in cases])


def data_of(case):
    frame = read(case["file"])
    if case["form"] == "frame":
        return frame
    if case["form"] == "values":
        return frame.iloc[:, -1].to_list()
    times = pd.DatetimeIndex(frame.iloc[:, 0])
    times = times.tz_convert(case["zone"]) if "zone" in case else times
    return pd.Series(frame.iloc[:, 1].to_numpy(), times.to_period("M") if case["form"] == "months" else times)


def command_line(case):
    files = [DATA / case["file"]] if "file" in case else []
    command = [executable(), case["command"], *files, *case["flags"].split(), "--format", "csv"]
    text = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    frame = pd.read_csv(io.StringIO(text), float_precision="round_trip", keep_default_na=False, na_values=[""])
    return frame.rename(columns=lambda name: re.sub("[A-Z]", lambda capital: "_" + capital[0].lower(), name))


def assert_same(ours, theirs):
    assert len(ours) == len(theirs)
    for name in theirs.columns.drop(["name", "time"], errors="ignore"):
        known = theirs[name].notna().to_numpy()
        assert list(ours[name].notna()) == list(known), name
        convert = float if theirs[name].dtype.kind in "fi" else str
        assert [convert(cell) for cell in ours[name][known]] == [convert(cell) for cell in theirs[name][known]], name


@each(CASES)
def test_a_call_gives_the_command_lines_numbers(case):
    subjects = [data_of(case)] if "file" in case else case.get("names", [])
    result = getattr(arselect, case["command"])(*subjects, **case["options"])
    theirs = command_line(case)
    assert_same(getattr(result, "table", result), theirs)
    if case["command"] == "forecast" and case["form"] in ("months", "dates"):
        assert list(result.index) == [type(result.index[0])(label) for label in theirs["time"]]


@each(FORECASTS)
def test_a_model_gives_them_too_before_and_after_saving(case, tmp_path):
    options = dict(case["options"])
    later = {name: options.pop(name) for name in list(options) if name in {"horizon", *_options.Intervals.__annotations__}}
    model = arselect.fit(data_of(case), **options)
    model.save(tmp_path / "model.json")
    own, loaded = model.forecast(**later), arselect.load(tmp_path / "model.json").forecast(**later)
    assert_same(own, command_line(case))
    assert_same(loaded, command_line(case))
    assert list(own.index) == list(arselect.forecast(data_of(case), **case["options"]).index)
    if case["form"] != "frame":
        assert list(loaded.index) == list(own.index)


@pytest.mark.parametrize("name", ["select", "fit", "forecast", "compare", "theory", "equivalent", "simulate", "verify"])
def test_the_typed_options_are_the_engines(name):
    subjects = [np.ones(9)] if name in ("select", "fit", "forecast", "compare") else []
    with pytest.raises(arselect.ArSelectError, match="no option 'colour'") as refusal:
        getattr(arselect, name)(*subjects, colour=1)
    offered = str(refusal.value).partition("The options are ")[2].rstrip(".").split(", ")
    typed = {*getattr(_options, name.title()).__annotations__, *(["horizon"] if name == "forecast" else [])}
    assert sorted(typed) == offered


def test_a_model_saved_by_the_latest_release_forecasts_as_it_did():
    before = json.loads((DATA / "model-v1-auto-forecast.json").read_text())["forecasts"]
    now = arselect.load(DATA / "model-v1-auto.json").forecast(len(before))
    np.testing.assert_allclose(now["value"], [step["value"] for step in before], rtol=1e-9)
