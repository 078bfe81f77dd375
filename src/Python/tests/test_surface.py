"""What programs rely on, against tests/Surface/python.txt; and what users have stored.

Nothing recorded may go or change. To record additions, run the tests once with ARSELECT_RECORD=1.
"""
import inspect
import json
import os
import pickle

import numpy as np
import pandas as pd
from conftest import DATA

import arselect
from arselect import _options

RECORD = DATA.parent / "Surface" / "python.txt"


def parameters(name, function):
    """A line for each parameter with its place and its default, and one for each option."""
    yield f"{name}()"
    for place, parameter in enumerate(inspect.signature(function).parameters.values()):
        if parameter.kind is parameter.VAR_KEYWORD:
            options = getattr(_options, parameter.annotation.removeprefix("Unpack[_options.").removesuffix("]"))
            yield from (f"{name}({option}=)" for option in options.__annotations__)
        else:
            yield f"{name}({place}: {parameter.replace(annotation=parameter.empty)})"


def members(name, kind):
    yield from (f"{name} is a {base.__name__}" for base in kind.__mro__[1:-1])
    for member, value in vars(kind).items():
        if not member.startswith("_"):
            yield from parameters(f"{name}.{member}", value) if inspect.isfunction(value) else [f"{name}.{member}"]


def tables(sales):
    """The frames whose columns are the package's own. A result's `table` has the command line's, which csv.txt records."""
    long = pd.concat({"a": sales, "b": sales}, names=["unique_id", "ds"]).rename("y").reset_index()
    theory = arselect.theory(ar=0.5, n=100)
    return {
        "forecast": arselect.forecast(sales, 2, quantiles=[0.1], total=True, sample_paths=1),
        "forecast of many": arselect.forecast(long, 2),
        "Model.table": arselect.fit(sales).table,
        "Selection.orders of many": arselect.select(long).orders,
        "Comparison.scores": arselect.compare(sales, origins=2).scores,
        "Theory.losses": theory.losses,
        "Theory.criteria": theory.criteria,
    }


def test_names_options_and_columns_are_kept(sales):
    current = {f"{name}: {column}" for name, table in tables(sales).items() for column in table.columns}
    for name in arselect.__all__:
        value = getattr(arselect, name)
        current.update(members(name, value) if inspect.isclass(value) else parameters(name, value))
    recorded = set(RECORD.read_text().splitlines())
    assert recorded - current == set(), "These have gone or changed, which would break users' programs."
    if os.environ.get("ARSELECT_RECORD") == "1":
        RECORD.write_text("".join(f"{line}\n" for line in sorted(current)))
    else:
        assert current - recorded == set(), "These are additions. Record them with ARSELECT_RECORD=1."


def test_pickles_of_version_1_still_open_whole():
    kept = pickle.loads((DATA / "python-v1.pickle").read_bytes())
    expected = json.loads((DATA / "python-v1.json").read_text())
    for name, forecasts in expected["forecasts"].items():
        found = kept[name].forecast(3)
        np.testing.assert_allclose(found[["value", "upper"]], forecasts, rtol=1e-12)
        assert np.isfinite(kept[name].residuals.iloc[-20:]).any()
    assert kept["automatic"].forecast(1).index[0] == pd.Timestamp("2020-01-01")
    assert kept["selection"].orders.to_dict() == expected["orders"]
    assert kept["comparison"].scores["rmse"].to_dict() == expected["rmse"]
    assert kept["theory"].optimal_order == expected["optimalOrder"]
    for result in kept.values():
        assert len(result.table) > 0 and result.details and "<svg" in result._repr_html_() and repr(result)
