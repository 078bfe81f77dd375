"""peers.py FILE K [FIRST_STAGE]: prints statsmodels' answers and seconds, as JSON. With a first stage, APE too."""
import json
import statistics
import sys
import time
import timeit

import numpy as np
from statsmodels.regression.recursive_ls import RecursiveLS
from statsmodels.tsa.ar_model import ar_select_order
from statsmodels.tsa.tsatools import lagmat

x, order = np.loadtxt(sys.argv[1]), int(sys.argv[2])


def select():
    return ar_select_order(x, order, ic="aic").model.fit()


def ape(first_stage):
    lags, targets = lagmat(x, order, trim="both", original="sep")
    design = np.column_stack([np.ones(len(lags)), lags])
    fits = (RecursiveLS(targets, design[:, : k + 1]).fit() for k in range(order + 1))
    return [float(np.sum(fit.forecasts_error[0, first_stage - order:] ** 2)) for fit in fits]


model = select()
result = {
    "order": len(model.ar_lags or []),
    "variance": model.sigma2,
    "select": statistics.median(timeit.repeat(select, number=1, repeat=3)),
}
if len(sys.argv) > 3:
    start = time.perf_counter()
    result["ape"] = ape(int(sys.argv[3]))
    result["recursive"] = time.perf_counter() - start
print(json.dumps(result))
