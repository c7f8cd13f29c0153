"""The public interface: load, analyse, render. docs/python.md describes all of it."""

from protokoll.api.experiment import Experiment, load
from protokoll.api.rendering import Report, render
from protokoll.api.results import Caveat, Result, Results, analyse
from protokoll.basics.problems import InputError, Problem

__all__ = [
    "Caveat",
    "Experiment",
    "InputError",
    "Problem",
    "Report",
    "Result",
    "Results",
    "analyse",
    "load",
    "render",
]
