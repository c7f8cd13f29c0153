"""How peaks and zeros were placed, in enough detail to find them again in the attached trace."""

from collections.abc import Iterator

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.series.call import Placement
from protokoll.basics.arrays import Indices
from protokoll.definition.model import NumberArgument, SeriesOperation
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.report.context import Context

_MOST_WORKED = 3

_COARSE_WINDOW = 6
"""With no more points than this, a higher degree says little about the error of a position."""


def describe_search(context: Context, step: SeriesOperation, analysis: Analysis) -> list[Inline]:
    """Says how the peaks or zeros were placed, and where the uncertainty of a position comes from."""
    outcome = analysis.series[step.name]
    placement = outcome.placement
    assert placement is not None
    sentences: list[Inline] = [Once(context.say(f"series.method_{step.function}"))]
    is_fitted = placement.degrees > 0
    if is_fitted.any():
        degrees = _extent(context, placement.degrees[is_fitted])
        points = _extent(context, placement.points[is_fitted])
        sentences.append(context.say("series.polynomials", degrees=degrees, points=points))
    if not is_fitted.all():
        sentences.append(context.say("series.flat"))
    if distance := next(iter(step.arguments[2:]), None):
        sentences.append(context.say("series.least_distance", distance=argument_math(context, distance)))
    y = step.uses[0]
    if outcome.figures["unstated"]:
        noise = Math(context.notation.uncertainty_of(y, outcome.figures["noise"], 2))
        sentences.append(context.say("series.noise_estimated", y=context.symbol(y), noise=noise))
    else:
        sentences.append(Once(context.say("series.noise_stated", y=context.symbol(y))))
    for index, row in enumerate(_worked_rows(step, placement, analysis)):
        sentences.append(_worked_position(context, step, placement, row, is_first=not index))
    return [*sentences, *_describe_allowance(context, step, placement)]


def _extent(context: Context, counts: Indices) -> Inline:
    """The range of these counts in words, such as "3 to 5", or the one number if all are equal."""
    least, most = int(counts.min()), int(counts.max())
    return str(least) if least == most else context.say("word.range", first=least, last=most)


def argument_math(context: Context, argument: str | NumberArgument) -> Math:
    """An argument of a series function: a number as it was typed, or a name as its symbol."""
    if isinstance(argument, NumberArgument):
        return Math(context.numerals.quantity(argument.typed, argument.unit))
    return context.symbol(argument)


def _worked_rows(step: SeriesOperation, placement: Placement, analysis: Analysis) -> list[int]:
    """The positions to work out: those that later steps pick, or else the first as an example."""
    placed = np.flatnonzero((placement.degrees > 0) & (placement.from_noise > 0)).tolist()
    picked: set[int] = set()
    for user in analysis.definition.users.get(step.name, ()):
        if isinstance(user, SeriesOperation) and user.function == "row":
            rows = analysis.series[user.name].rows
            picked.update(() if rows is None else rows.tolist())
    return sorted(picked.intersection(placed))[:_MOST_WORKED] or placed[:1]


def _worked_position(
    context: Context, step: SeriesOperation, placement: Placement, row: int, *, is_first: bool
) -> Inline:
    """Works out one position's uncertainty: the noise of the curve that crosses zero, over its slope."""
    notation, is_zero = context.notation, step.function == "zeros"
    y_unit, x_unit = map(notation.uncertainty_unit, step.uses[:2])
    crossing_unit = y_unit if is_zero else y_unit / x_unit
    uncertainty, steepness = float(placement.from_noise[row]), float(placement.steepness[row])
    window: dict[str, int] = {"first": int(placement.first[row]) + 1, "last": int(placement.last[row]) + 1}
    points = context.say("series.window", **window)
    if np.ptp(placement.degrees):
        points = context.say("series.window_degree", degree=int(placement.degrees[row]), **window)
    key = "series.worked_zero" if is_zero else "series.worked_peak"
    return context.say(
        key if is_first else "series.worked_again",
        row=row + 1,
        window=points,
        noise=Math(notation.uncertainty(uncertainty * steepness, crossing_unit)),
        steepness=Math(notation.uncertainty(steepness, crossing_unit / x_unit)),
        size=Math(notation.uncertainty(uncertainty, x_unit)),
    )


def _describe_allowance(context: Context, step: SeriesOperation, placement: Placement) -> Iterator[Inline]:
    """Says what was added to the positions' uncertainties for the error of the interpolation."""
    allowance, unit = placement.allowance, context.notation.uncertainty_unit(step.uses[1])
    if not allowance.any():
        return
    yield Once(context.say("series.checked"))
    if np.any(placement.points[allowance > 0] <= _COARSE_WINDOW):
        yield Once(context.say("series.coarse"))
    largest = Math(context.notation.uncertainty(float(allowance.max()), unit, 2))
    key = "series.interpolation_one" if np.count_nonzero(allowance) == 1 else "series.interpolation"
    yield context.say(key, allowance=largest, row=int(np.argmax(allowance)) + 1)
