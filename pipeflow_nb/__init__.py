"""Pipe hydraulics for the *Pipe Flow* textbook. Everything is in SI units."""

from pipeflow_nb.errors import ConvergenceError, InputError, RangeWarning
from pipeflow_nb.fluid import Fluid, water
from pipeflow_nb.hydraulics.friction import friction_factor
from pipeflow_nb.hydraulics.pipes import Pipe

__all__ = [
    "ConvergenceError",
    "Fluid",
    "InputError",
    "Pipe",
    "RangeWarning",
    "friction_factor",
    "water",
]
