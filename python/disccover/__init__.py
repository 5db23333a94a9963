"""Covering with discs, certified in exact arithmetic. docs/library.md is the manual."""

from ._commands import (
    arrangement,
    bounds,
    cover,
    experiments,
    grid,
    grid_discs,
    grid_rho_squared,
    grid_set,
    grid_thresholds,
    inside,
    list_experiments,
    load,
    points,
    radius,
    reproduce,
    verify,
)
from ._complex import CellComplex, Location, cell_complex
from ._core import InputError, LimitError, OptionError, version as __version__
from ._numbers import Algebraic, number
from ._results import Arrangement, Bounds, Cover, Experiment, Finding, Grid, GridSet, SweepSummary, Threshold, Verdict
from ._sweep import merge_sweeps, sweep

__all__ = [
    "Algebraic", "Arrangement", "Bounds", "Cover", "Experiment", "Finding", "Grid", "GridSet", "InputError",
    "LimitError", "SweepSummary", "Threshold", "Verdict", "__version__", "arrangement", "bounds", "cover",
    "experiments", "grid", "grid_discs", "grid_rho_squared", "grid_set", "grid_thresholds", "inside",
    "list_experiments", "merge_sweeps", "number", "points", "radius", "reproduce", "sweep", "verify",
    "CellComplex", "Location", "OptionError", "cell_complex", "load",
]
