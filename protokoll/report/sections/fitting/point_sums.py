"""How a systematic error of the points changes a parameter, where no limiting lines or refits show it."""

import math
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.explaining.derivation import Entrance
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import FitAxis, is_common_along
from protokoll.analysis.uncertainty.sources import ErrorSource
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import Unit
from protokoll.nodes.inline import Math, Once
from protokoll.notation.expressions import bracketed, operand
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import partial_tex
from protokoll.report.sections.common.lookups import is_used_later
from protokoll.report.sections.fitting.entrances import contributions_to
from protokoll.report.sections.uncertainty.terms import share_symbol

_WRITTEN_OUT = 4
"""A sum over more points than this is given without its terms."""


class _PointSum(NamedTuple):
    """A sum over the points: the wording key of its sentence, its steps in LaTeX, and its value."""

    key: str
    steps: list[str]
    value: float


def write_shares(
    context: Context, outcome: FitOutcome, entrances: Iterable[Entrance], analysis: Analysis
) -> Blocks:
    """Writes each entrance's sum over the points for one parameter, preferably one that is used later."""
    names = sorted(outcome.fit.free, key=lambda name: not is_used_later(context, name))
    amounts = {name: contributions_to(name, outcome, analysis) for name in names}
    label = "syst" if context.convention.separate else "total"
    for entrance in entrances:
        name = next((name for name in names if amounts[name].get(entrance)), None)
        if name is None:
            continue
        summed = _sum_over_points(context, outcome, name, entrance.name, analysis)
        if summed and math.isclose(abs(summed.value), abs(amounts[name][entrance]), rel_tol=1e-6):
            position, x = Math(_position_symbol(context)), context.symbol(outcome.fit.x)
            lead = context.say(summed.key, name=context.symbol(name), position=position, x=x)
            amount = context.notation.uncertainty_of(name, summed.value)
            yield paragraph(Once(context.say("propagation.share")), lead)
            yield equation(share_symbol(context, name, [entrance.name], label), *summed.steps, amount)


def _position_symbol(context: Context) -> str:
    """The symbol for where a point lies between the first, at 0, and the last, at 1."""
    return indexed(fit_letter(context.notation, "position"), "i")


def _shifts(axis: FitAxis, measured: str, analysis: Analysis) -> dict[ErrorSource, Floats]:
    """How far each systematic error of this measured quantity moves the rows."""
    uncertain = axis.estimate.uncertain
    booked = analysis.propagation.budget_row_names(uncertain)
    return {
        source: effect.signed_shift(source.uncertainty) + 0 * axis.values
        for source, effect in uncertain.effects.items()
        if source.part == "syst" and booked[source.name] == measured
    }


def _sum_over_points(
    context: Context, outcome: FitOutcome, name: str, measured: str, analysis: Analysis
) -> _PointSum | None:
    """How a measured quantity's systematic error changes a parameter. None if it moves both axes."""
    fit, points, notation = outcome.fit, outcome.points, context.notation
    in_x, in_y = _shifts(points.x, measured, analysis), _shifts(points.y, measured, analysis)
    if bool(in_x) == bool(in_y):
        return None
    along, by_source = (points.x if in_x else points.y).estimate.named.name, in_x or in_y
    shifts = floats(sum(by_source.values()))[points.used]
    sensitivities = outcome.influence[fit.free.index(name)]
    if in_x:
        sensitivities = -sensitivities * outcome.curve.slope_by(fit.x, outcome.adjusted_x)[points.used]
    changes, source = sensitivities * shifts, next(iter(by_source))
    symbol = notation.symbol(along)
    unit = notation.uncertainty_unit(name)
    derivative = partial_tex(notation.symbol(name), indexed(symbol, "i"))
    term = rf"{derivative}\,{notation.uncertainty_symbol(symbol, 'syst', 'i')}"
    if along != measured:
        term += rf"\,[{notation.symbol(measured)}]"
    if is_common_along(source, fit):
        steps = [rf"\sum {term}"]
        if len(changes) <= _WRITTEN_OUT:
            factors = (operand(notation.sensitivity(name, along, float(number))) for number in sensitivities)
            errors = (operand(notation.uncertainty_of(along, float(shift), 4)) for shift in shifts)
            steps.append(" + ".join(map(r"\cdot ".join, zip(factors, errors, strict=True))))
        return _PointSum("fit.share_sum", steps, float(changes.sum()))
    if (fit.systematic or (source.group and source.group.correlation)) == "none":
        return _PointSum("fit.share_root", [rf"\sqrt{{\sum {bracketed(term)}^2}}"], math.hypot(*changes))
    return None if fit.is_line else _tilted_sum(context, points.x.values[points.used], changes, term, unit)


def _tilted_sum(context: Context, x: Floats, changes: Floats, term: str, unit: Unit) -> _PointSum:
    """The sum for an error that may differ between the two ends, and runs linearly from one to the other."""
    rising, letter = (x - x.min()) / (np.ptp(x) or 1), _position_symbol(context)
    halves = [abs(float(changes @ share)) for share in (1 - rising, rising)]
    symbols = (bracketed(rf"\sum {share}\,{term}", "|", "|") for share in (f"(1 - {letter})", letter))
    numbers = (context.notation.uncertainty(half, unit) for half in halves)
    return _PointSum("fit.share_tilted", [" + ".join(symbols), " + ".join(numbers)], sum(halves))
