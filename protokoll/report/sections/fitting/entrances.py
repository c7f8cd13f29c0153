"""By which ways the measured quantities reach a fit's results. Each such way is an `Entrance`."""

from collections.abc import Iterable

from protokoll.analysis.engine import Analysis
from protokoll.analysis.explaining.derivation import Entrance, entrances_of
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Formula, Mean, SeriesOperation
from protokoll.report.context import Context


def contributions_to(name: str, outcome: FitOutcome, analysis: Analysis) -> dict[Entrance, float]:
    """What each entrance contributes to the uncertainty of this result of the fit."""
    return entrances_of(analysis.estimates[name], outcome.fit.name, analysis.propagation)


def further_entrances(names: Iterable[str], outcome: FitOutcome, analysis: Analysis) -> list[Entrance]:
    """The entrances to these results that neither the standard errors nor limiting lines account for."""
    is_drawn = outcome.tube.prescribes_uncertainties if outcome.tube else bool(outcome.construction)
    covered = ("weights", "tube") if is_drawn else ("weights",)
    entrances = []
    for name in names:
        amounts = contributions_to(name, outcome, analysis)
        entrances += [entrance for entrance in amounts if amounts[entrance] and entrance.way not in covered]
    return list(dict.fromkeys(entrances))


def shared_value(context: Context, outcome: FitOutcome, measured: str, analysis: Analysis) -> str | None:
    """The single value nearest to the fit through which a measured quantity enters all its points."""
    fit = outcome.fit
    waiting = [fit.y, fit.x, *outcome.points.others]
    for name in waiting:
        named = context.definition.named[name]
        is_of_one_row = named.scope.sample and named.scope != fit.scope and named.scope.part == fit.scope.part
        if not (named.is_series or named.is_unnamed or is_of_one_row) and name in analysis.estimates:
            if any(source.name == measured for source in analysis.estimates[name].uncertain.effects):
                return name
        elif isinstance(named, Formula | Mean | SeriesOperation):
            waiting += [used for used in named.uses if used not in waiting]
    return None
