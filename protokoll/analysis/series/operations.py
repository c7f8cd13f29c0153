"""Runs one series operation, by looking up the function that calculates it."""

from collections.abc import Callable
from dataclasses import replace

from protokoll.algebra.series import COMPARISONS
from protokoll.analysis.progress import Progress
from protokoll.analysis.series import calculus, distributions, features, picking
from protokoll.analysis.series.call import OperationCall, SeriesOutcome
from protokoll.definition.model import SeriesOperation

_FUNCTIONS: dict[str, Callable[[OperationCall], SeriesOutcome]] = {
    "row": picking.pick_row,
    "rows": picking.pick_range,
    "where": picking.pick_where,
    **dict.fromkeys(COMPARISONS, picking.compare_rows),
    **dict.fromkeys(picking.CONNECTIVES, picking.combine_conditions),
    **dict.fromkeys(("min", "max", "argmin", "argmax"), picking.pick_extreme),
    **dict.fromkeys(("stack", "samples"), picking.stack_rows),
    "count": picking.count_rows,
    "index": picking.number_rows,
    "readings": picking.bare_readings,
    "sum": calculus.sum_rows,
    "cumsum": calculus.running_sum,
    "diff": calculus.differences,
    "integral": calculus.integral,
    "derivative": calculus.derivative,
    "at": calculus.interpolate,
    "smooth": calculus.smooth,
    "std": distributions.standard_deviation,
    "histogram": distributions.histogram,
    "bins": distributions.bin_centres,
    "spectrum": distributions.spectrum,
    "frequencies": distributions.frequencies,
    **dict.fromkeys(("peaks", "zeros"), features.find_features),
}


def run_operation(step: SeriesOperation, progress: Progress) -> SeriesOutcome:
    """The operation's outcome, with the result in the step's unit. Raises `Refusal`."""
    outcome = _FUNCTIONS[step.function](OperationCall(step, progress))
    return replace(outcome, uncertain=outcome.uncertain.converted(step.factor, step.offset))
