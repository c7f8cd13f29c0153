"""How a systematic error of the points changes a parameter, where no limiting lines or refits show it."""

import math
from collections.abc import Sequence

import numpy as np

from protokoll.analysis.causes import Cause
from protokoll.analysis.derivation import Entrance, entrances_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.points import Axis, is_common_along
from protokoll.basics.arrays import Floats, floats
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.notation.expressions import bracketed, fraction, operand
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.terms import share_symbol

_WRITTEN_OUT = 4
"""A sum over more points than this is given without its terms."""


def write_shares(
    context: Context, outcome: FitOutcome, entrances: Sequence[Entrance], analysis: Analysis
) -> Blocks:
    """For each of these, the sum over the points for one parameter: one that the report goes on with."""
    definition, fit = context.definition, outcome.fit
    names = sorted(
        fit.free, key=lambda name: name not in definition.discussed and name not in definition.users
    )
    amounts = {name: entrances_of(analysis.estimates[name], fit.name, analysis.propagation) for name in names}
    for entrance in entrances:
        if name := next((name for name in names if amounts[name].get(entrance)), None):
            yield from _share(context, outcome, name, entrance, amounts[name][entrance], analysis)


def _shifts(axis: Axis, source: str, analysis: Analysis) -> dict[Cause, Floats]:
    """How far each systematic error of this measured quantity moves the rows."""
    uncertain = axis.estimate.uncertain
    booked = analysis.propagation.source_names(uncertain)
    return {
        cause: effect.signed(cause.size) + 0 * axis.values
        for cause, effect in uncertain.effects.items()
        if cause.part == "syst" and booked[cause.name] == source
    }


def _share(
    context: Context, outcome: FitOutcome, name: str, entrance: Entrance, amount: float, analysis: Analysis
) -> Blocks:
    """Nothing unless the sum gives the share; it does not where the error moves both axes."""
    fit, points, notation = outcome.fit, outcome.points, context.notation
    moved = [
        (axis, causes) for axis in (points.x, points.y) if (causes := _shifts(axis, entrance.name, analysis))
    ]
    if len(moved) != 1:
        return
    axis, by_cause = moved[0]
    along, unit = axis.estimate.named.name, notation.size_unit(name)
    shifts = floats(sum(by_cause.values()))[points.used]
    slopes = outcome.influence[fit.free.index(name)]
    if axis is points.x:
        slopes = -slopes * outcome.curve.slope_by(fit.x, outcome.feet)[points.used]
    changes, symbol = slopes * shifts, notation.symbol(along)
    size = notation.size_symbol(symbol, "syst", "i")
    if along != entrance.name:
        size += rf"\,[{notation.symbol(entrance.name)}]"
    derivative = fraction(rf"\partial {notation.symbol(name)}", rf"\partial {indexed(symbol, 'i')}")
    term, cause = rf"{derivative}\,{size}", next(iter(by_cause))
    lead: Inline = context.say("fit.share_sum", name=context.symbol(name))
    if is_common_along(cause, fit):
        found, steps = float(changes.sum()), [rf"\sum {term}"]
        if len(changes) <= _WRITTEN_OUT:
            axis_unit = notation.size_unit(along)
            products = (
                rf"{operand(notation.reduced(float(slope), unit / axis_unit))}\cdot "
                + operand(notation.size(float(shift), axis_unit, 4))
                for slope, shift in zip(slopes, shifts, strict=True)
            )
            steps.append(" + ".join(products))
    elif (fit.systematic or (cause.group and cause.group.correlation)) == "none":
        found, steps = math.hypot(*changes), [rf"\sqrt{{\sum {bracketed(term)}^2}}"]
        lead = context.say("fit.share_root", name=context.symbol(name))
    elif not fit.is_line:
        x, letter = points.x.values[points.used], indexed(fit_letter(notation, "position"), "i")
        rising = (x - x.min()) / (np.ptp(x) or 1)
        halves = [abs(float(changes @ share)) for share in (1 - rising, rising)]
        sums = (bracketed(rf"\sum {share}\,{term}", "|", "|") for share in (f"(1 - {letter})", letter))
        found, steps = (
            sum(halves),
            [" + ".join(sums), " + ".join(notation.size(half, unit) for half in halves)],
        )
        lead = context.say(
            "fit.share_tilted", name=context.symbol(name), position=Math(letter), x=context.symbol(fit.x)
        )
    else:
        return
    if math.isclose(abs(found), abs(amount), rel_tol=1e-6):
        yield paragraph(Once(context.say("propagation.share")), lead)
        label = "syst" if context.convention.separate else "total"
        yield equation(
            share_symbol(context, name, [entrance.name], label), *steps, notation.size(found, unit)
        )
