"""Made python-v1.pickle and python-v1.json, with release 1.2.0.

They are never made again: a later format gets files of its own.
"""
import json
import pickle
from pathlib import Path

import pandas as pd

import arselect

table = pd.read_csv("sales.csv", index_col="month", parse_dates=True)
sales = table["sales"].dropna()
long = pd.concat({"tea": sales[:60], "coffee": sales[60:]}, names=["unique_id", "ds"]).rename("y").reset_index()
models = {
    "automatic": arselect.fit(sales, auto=True),
    "by hand": arselect.fit(table, column="sales", regressor="price", transform="log", seasonal="dummies", exclude="2012-03"),
    "many": arselect.fit(long, difference=1),
}
others = {
    "selection": arselect.select(sales),
    "comparison": arselect.compare(sales, origins=12),
    "theory": arselect.theory(ar=0.5, ma=0.8, n=1000),
}
Path("python-v1.pickle").write_bytes(pickle.dumps({**models, **others}, protocol=4))
expected = {
    "forecasts": {name: model.forecast(3)[["value", "upper"]].to_numpy().tolist() for name, model in models.items()},
    "orders": others["selection"].orders.to_dict(),
    "rmse": others["comparison"].scores["rmse"].to_dict(),
    "optimalOrder": others["theory"].optimal_order,
}
Path("python-v1.json").write_text(json.dumps(expected, indent=1) + "\n")
