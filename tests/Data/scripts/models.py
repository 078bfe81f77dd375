"""Writes sales.csv, gappy.txt and models-statsmodels.json. Run it from tests/Data, and then models.R.

Both series are simulated. sales.csv has 120 months and then 12 more of its regressors alone.
"""
import json

import numpy as np
import statsmodels
from statsmodels.tsa.ar_model import AutoReg, ar_select_order
from statsmodels.tsa.deterministic import DeterministicProcess, Fourier

N, H = 120, 12
random = np.random.RandomState(12)
t = np.arange(N + H)
price = np.round(10 + np.cumsum(random.normal(0, 0.15, N + H)) + random.normal(0, 0.4, N + H), 2)
promo = (random.uniform(size=N + H) < 0.2).astype(float)
noise = random.normal(0, 0.03, N + H)
for i in range(2, N + H):
    noise[i] += 0.6 * noise[i - 1] - 0.25 * noise[i - 2]
season = 0.2 * np.sin(2 * np.pi * t / 12) + 0.25 * (t % 12 == 11)
sales = np.round(np.exp(6 + 0.004 * t + season - 0.08 * price + 0.1 * promo + noise), 1)[:N]
with open("sales.csv", "w") as file:
    file.write("month,sales,price,promo\n")
    for i in t:
        file.write(f"{2010 + i // 12}-{i % 12 + 1:02},{sales[i] if i < N else ''},{price[i]},{promo[i]:.0f}\n")

gappy = random.normal(size=2100)
for i in range(3, 2100):
    gappy[i] += 0.9 * gappy[i - 1] - 0.5 * gappy[i - 2] + 0.2 * gappy[i - 3]
gappy = 50 + gappy[100:]
gappy[random.choice(np.arange(1, 1997), 199, replace=False)] = np.nan
gappy[1998] = np.nan
with open("gappy.txt", "w") as file:
    file.writelines("NA\n" if np.isnan(value) else f"{value:.3f}\n" for value in gappy)

exog = np.column_stack([price, promo])
both = "--regressor price --regressor promo"


def waves(*terms):
    return DeterministicProcess(np.arange(N), constant=True, additional_terms=[Fourier(*term) for term in terms])


def case(flags, model, future=None):
    fit = model.fit()
    start = len(model.endog)
    forecast = fit.get_prediction(start, start + H - 1, exog_oos=future)
    return {
        "flags": flags,
        "lags": [int(lag) for lag in model.ar_lags or []],
        "names": model.exog_names,
        "parameters": list(fit.params),
        "errors": list(fit.bse),
        "variance": fit.sigma2,
        "forecasts": list(forecast.predicted_mean),
        "standardErrors": list(forecast.se_mean),
    }


cases = [
    case("--lags 1,2,12", AutoReg(sales, [1, 2, 12])),
    case("--order 2 --seasonal dummies", AutoReg(sales, 2, seasonal=True, period=12)),
    case("--order 1 --seasonal dummies --trend none", AutoReg(sales, 1, "n", True, period=12)),
    case(f"--order 3 {both}", AutoReg(sales, 3, exog=exog[:N]), exog[N:]),
    case(
        f"--lags 1,2,12 --seasonal dummies --trend linear {both}",
        AutoReg(sales, [1, 2, 12], "ct", True, exog[:N], period=12),
        exog[N:],
    ),
    case("--order 2 --seasonal fourier:3", AutoReg(sales, 2, "n", deterministic=waves((12, 3)))),
    case(
        "--order 2 --seasonal fourier:2 --period 12 --period 7.5",
        AutoReg(sales, 2, "n", deterministic=waves((12, 2), (7.5, 2))),
    ),
]
for name, ic in [("aic", "aic"), ("bic", "bic"), ("hq", "hqic")]:
    chosen = ar_select_order(sales, 14, ic, trend="ct", seasonal=True, exog=exog[:N], period=12)
    flags = f"--criterion {name} --max-order 14 --seasonal dummies --trend linear {both}"
    cases.append(case(flags, chosen.model, exog[N:]))

with open("models-statsmodels.json", "w") as file:
    rows = ",\n".join(json.dumps(each) for each in cases)
    file.write(f'{{"statsmodels": "{statsmodels.__version__}", "cases": [\n{rows}\n]}}\n')
