"""Bayesian structure learning for colored Gaussian graphical models.

ColoredGraphicalModel finds which entries of a precision matrix are zero, and which are equal.
"""

from cerise import datasets
from cerise._call import call as _library
from cerise._call import options
from cerise._graphs import (
    enumerate_graphs,
    fit_graph,
    graph_constant,
    inspect_graph,
    score_graph,
    simulate_graph,
)
from cerise._model import ColoredGraphicalModel, open_run
from cerise._results import CeriseWarning, InputError, NumericalError, Result, VerdictWarning

__all__ = [
    "CeriseWarning",
    "ColoredGraphicalModel",
    "InputError",
    "NumericalError",
    "Result",
    "VerdictWarning",
    "datasets",
    "enumerate_graphs",
    "fit_graph",
    "graph_constant",
    "inspect_graph",
    "open_run",
    "options",
    "score_graph",
    "simulate_graph",
]
__version__: str = _library("version", {})["values"]

# Pickles and tracebacks name the package, and not the module that defines a class today.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
