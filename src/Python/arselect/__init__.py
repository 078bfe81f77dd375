"""Choose the order of an autoregression, forecast with it, and learn how good that choice is.

>>> model = arselect.fit(sales, auto=True)      # a list, an array, or a pandas Series with its index
>>> model.forecast(12)                          # a DataFrame on the future index
>>> arselect.forecast(frame, 12, auto=True)     # many series, in the columns unique_id, ds and y

Options are the command line's flags, with underscores for hyphens and with the same defaults.
"""
from ._errors import ArSelectError, ArSelectWarning, EngineError
from ._functions import compare, equivalent, fit, forecast, load, select, simulate, theory, verify
from ._model import Model
from ._results import Comparison, Equivalence, Result, Selection, Theory, Verification

__all__ = [
    "ArSelectError",
    "ArSelectWarning",
    "Comparison",
    "EngineError",
    "Equivalence",
    "Model",
    "Result",
    "Selection",
    "Theory",
    "Verification",
    "compare",
    "equivalent",
    "fit",
    "forecast",
    "load",
    "select",
    "simulate",
    "theory",
    "verify",
]

# Pickles and tracebacks then name the public place of each.
for _name in __all__:
    globals()[_name].__module__ = __name__
