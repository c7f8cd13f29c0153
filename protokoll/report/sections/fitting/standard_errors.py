"""How uncertain a fit's parameters are, beginning with their standard errors."""

import math
from collections.abc import Iterator, Mapping

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import UncertaintyPart
from protokoll.nodes.inline import Inline, Math, Once, joined
from protokoll.notation.expressions import fraction
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.phrases import (
    describe_uncertainties,
    uncertainty_equation,
    uncertainty_equations,
)
from protokoll.report.sections.fitting.contributions import write_contributions
from protokoll.report.sections.fitting.covariance import error_factors, needed_pairs, write_covariance
from protokoll.report.sections.fitting.entrances import contributions_to, further_entrances
from protokoll.report.sections.fitting.graphical_band import write_graphical_uncertainty
from protokoll.report.sections.fitting.line_sums import (
    LineParameters,
    intercept_and_slope,
    matrix_symbols,
    plain_denominator,
    shows_formulas,
    shows_sums,
    sum_units,
    write_plain_sums,
)
from protokoll.report.sections.fitting.names import is_only_compared
from protokoll.report.sections.fitting.quality import scatter_symbol
from protokoll.report.sections.fitting.read_values import ReadingUncertaintyWriter
from protokoll.report.sections.fitting.systematics import write_systematics
from protokoll.report.sections.fitting.totals import write_fit_results
from protokoll.report.sections.uncertainty.terms import share_symbol
from protokoll.report.topics import results_of


def write_fit_uncertainty(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Writes all about a fit's uncertainties, without a heading. A model that is only compared gets none."""
    fit = outcome.fit
    tables = (f"tab:{kind}:{fit.name}" for kind in ("results", "parameters", "covariances"))
    if is_only_compared(context, fit) and not context.is_referred_to(*tables):
        return
    if context.is_brief(fit):
        yield from _write_briefly(context, outcome, analysis)
        return
    label = _index_label(context, outcome, analysis, "stat")
    if outcome.construction:
        yield from write_graphical_uncertainty(context, outcome, outcome.construction, label)
    else:
        yield from _write_standard_errors(context, outcome, label)
    if outcome.tube:
        systematic = _index_label(context, outcome, analysis, "syst")
        yield from write_systematics(context, outcome, outcome.tube, systematic, analysis)
    elif _leaves_out_systematics(outcome, analysis):
        yield paragraph(context.say("fit.no_systematics"))
    for reading in fit.readings:
        yield from ReadingUncertaintyWriter(context, reading, outcome, analysis).write(label)
    yield from write_contributions(context, outcome, analysis)
    yield from write_fit_results(context, outcome, analysis)


def _index_label(context: Context, outcome: FitOutcome, analysis: Analysis, part: UncertaintyPart) -> str:
    """The index of an uncertainty that the fit itself gives. It says "fit" if more is added later."""
    further, of_fit = further_entrances(outcome.fit.free, outcome, analysis), context.wording["index.fit"]
    if context.convention.separate or outcome.tube:
        return f"{part},{of_fit}" if any(entrance.part == part for entrance in further) else part
    return of_fit if further else "total"


def _write_briefly(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Writes the numbers without their formulas: the fit's own uncertainties, further shares and totals."""
    fit = outcome.fit
    results = [analysis.estimates[name] for name in results_of(fit)]
    further = further_entrances(fit.free, outcome, analysis)
    if further:
        label = _index_label(context, outcome, analysis, "stat")
        pairs = zip(fit.free, outcome.errors, strict=True)
        errors = [uncertainty_equation(context, name, label, error) for name, error in pairs]
    else:
        errors = uncertainty_equations(context, *results)
    stated = context.say("fit.errors_as_before", sizes=context.listed(errors)) if errors else None
    yield paragraph(stated, _describe_scaling(context, outcome))
    yield from write_covariance(context, outcome, is_by_sums=False)
    if further:
        sources = context.symbols(entrance.name for entrance in further)
        shares = context.listed(_further_shares(context, outcome, analysis))
        yield paragraph(
            context.say("fit.covariance_own") if needed_pairs(context, outcome) else None,
            context.say("fit.also_from", names=sources, sizes=shares),
            Once(context.say("propagation.share")),
            describe_uncertainties(context, *results),
        )


def _further_shares(context: Context, outcome: FitOutcome, analysis: Analysis) -> Iterator[Math]:
    """Δa[x] = … for each parameter and each entrance that its standard error does not account for."""
    for name in outcome.fit.free:
        amounts = contributions_to(name, outcome, analysis)
        for entrance in further_entrances([name], outcome, analysis):
            enters_twice = sum(key.name == entrance.name for key in amounts) > 1
            part = entrance.part if context.convention.separate or enters_twice else "total"
            amount = context.notation.uncertainty_of(name, abs(amounts[entrance]))
            yield Math(f"{share_symbol(context, name, [entrance.name], part)} = {amount}")


def _leaves_out_systematics(outcome: FitOutcome, analysis: Analysis) -> bool:
    """Whether the points have a systematic error that is not counted in the parameters."""
    counted = {source.components for source in analysis.estimates[outcome.fit.free[0]].uncertain.effects}
    sources = (*outcome.points.x.systematic.effects, *outcome.points.y.systematic.effects)
    return any(source.components not in counted for source in sources)


def _write_standard_errors(context: Context, outcome: FitOutcome, label: str) -> Blocks:
    """Writes the standard errors and covariances: from the sums for a plain line, else from the matrix."""
    notation, fit, is_unweighted = context.notation, outcome.fit, outcome.points.weighting == "none"
    factors = {
        symbol: context.numerals.digits(factor, 4)
        for symbol, factor in error_factors(context, outcome).items()
    }
    is_unscaled = factors and not outcome.scale and not is_unweighted
    remarks = [
        _describe_level_factor(context, outcome),
        _describe_scaling(context, outcome),
        Once(context.say("fit.not_rescaled")) if is_unscaled else None,
        context.say("fit.standard") if context.convention.fit_errors == "standard" else None,
    ]
    scatter = {}
    if is_unweighted:
        deviation = notation.uncertainty_of(fit.y, outcome.quality.residual_std or 0, 4)
        residual = indexed(fit_letter(notation, "residual"), "i")
        scatter = {scatter_symbol(context): deviation}
        variance = fraction(rf"\sum {residual}^2", f"{fit_letter(notation, 'count')} - {len(fit.free)}")
        yield paragraph(context.say("fit.from_scatter", residual=Math(residual)))
        yield equation(scatter_symbol(context), rf"\sqrt{{{variance}}}", deviation)
    has_textbook_errors = fit.method == "least-squares" and outcome.is_weighted_by_its_noise
    line = intercept_and_slope(outcome) if has_textbook_errors else None
    if line:
        yield from _introduce_sums(context, outcome, label, joined(remarks))
        yield from _write_errors_of_line(context, outcome, line, label, factors | scatter)
    else:
        errors = context.listed(_error_equations(context, outcome, label, list(factors.values())))
        yield paragraph(_describe_matrix(context, outcome), *remarks, context.say("fit.errors", sizes=errors))
    yield from write_covariance(context, outcome, is_by_sums=line is not None)


def _error_equations(context: Context, outcome: FitOutcome, label: str, factors: list[str]) -> Iterator[Math]:
    """Δa = … for each parameter, with the product of these factors and its standard error as a step."""
    notation = context.notation
    for name, error in zip(outcome.fit.free, outcome.errors, strict=True):
        unit, steps = notation.uncertainty_unit(name), [notation.delta(name, label)]
        if factors:
            steps.append(r"\cdot ".join([*factors, notation.uncertainty(error / outcome.factor, unit, 4)]))
        yield Math(" = ".join([*steps, notation.uncertainty(error, unit)]))


def _introduce_sums(context: Context, outcome: FitOutcome, label: str, opening: Inline) -> Blocks:
    """Refers to the sums of a line if the evaluation has them, and else states them."""
    if shows_sums(context, outcome) or shows_formulas(context, outcome):
        key = "fit.from_sums_stat" if label.startswith("stat") else "fit.from_sums"
        yield paragraph(opening, context.say(key))
    else:
        yield from write_plain_sums(context, outcome, opening)


def _write_errors_of_line(
    context: Context, outcome: FitOutcome, line: LineParameters, label: str, factors: Mapping[str, str]
) -> Blocks:
    """Works out the errors of slope and intercept from the sums. `factors` maps symbols to numbers."""
    notation, sums, (w_unit, x_unit, _) = context.notation, outcome.sums, sum_units(outcome)
    denominator = context.letter("determinant")
    if shows_formulas(context, outcome) and not shows_sums(context, outcome):
        denominator = plain_denominator(context, outcome)
    determinant = notation.uncertainty(sums.determinant, w_unit**2 * x_unit**2, 5)
    a11, _, a22 = matrix_symbols(context, outcome)
    for name, symbol, amount in (
        (line.slope, a11, notation.uncertainty(sums.a11, w_unit, 5)),
        (line.intercept, a22, notation.uncertainty(sums.a22, w_unit * x_unit**2, 5)),
    ):
        symbols = r"\,".join([*factors, rf"\sqrt{{{fraction(symbol, denominator)}}}"])
        numbers = r"\cdot ".join([*factors.values(), rf"\sqrt{{{fraction(amount, determinant)}}}"])
        error = notation.uncertainty_of(name, outcome.errors[outcome.fit.free.index(name)])
        yield equation(notation.delta(name, label), symbols, numbers, error)


def _describe_level_factor(context: Context, outcome: FitOutcome) -> Inline | None:
    """States the factor that takes the standard errors to the course's confidence level, unless it is 1."""
    if math.isclose(outcome.factor, outcome.scale or 1):
        return None
    symbol, number = next(iter(error_factors(context, outcome).items()))
    factor, dof = Math(f"{symbol} = {context.numerals.digits(number, 4)}"), outcome.quality.dof
    if context.convention.fit_errors != "student" or not dof:
        return context.say("fit.normal_factor", factor=factor)
    if dof == 1:
        return context.say("fit.factor_one", factor=factor)
    return context.say("fit.factor", factor=factor, dof=dof)


def _describe_scaling(context: Context, outcome: FitOutcome) -> Inline | None:
    """Works out the factor from χ² by which the errors are scaled, if they are."""
    if not outcome.scale:
        return None
    numerals, quality = context.numerals, outcome.quality
    root = math.sqrt(quality.reduced_chi2 or 0)
    level = "" if math.isclose(root, outcome.scale) else rf"{numerals.digits(outcome.scale / root)}\cdot "
    steps = [
        fit_letter(context.notation, "scale"),
        rf"{level}\sqrt{{\chi^2/{fit_letter(context.notation, 'dof')}}}",
        rf"{level}\sqrt{{{numerals.digits(quality.chi2 or 0, 4)}/{quality.dof}}}",
        numerals.digits(outcome.scale, 4),
    ]
    return context.say("fit.scaled", factor=Math(" = ".join(steps)))


def _describe_matrix(context: Context, outcome: FitOutcome) -> Inline | None:
    """Says from which matrix the standard errors come."""
    is_unweighted = outcome.points.weighting == "none"
    if outcome.fit.method == "poisson":
        key = "fit.from_likelihood"
    elif not is_unweighted and not outcome.is_weighted_by_its_noise:
        key = "fit.from_points"
    elif outcome.fit.is_line:
        # Whoever is not taught a line's sums is not taught its matrix either.
        return None
    elif is_unweighted:
        key = "fit.from_matrix_scaled"
    else:
        key = "fit.from_matrix" if outcome.factor == 1 else "fit.from_matrix_first"
    return Once(context.say(key, **_matrix_slots(context, outcome)))


def _matrix_slots(context: Context, outcome: FitOutcome) -> dict[str, Inline]:
    notation = context.notation
    jacobian, weights = fit_letter(notation, "jacobian"), fit_letter(notation, "weights")
    parameter, expected = fit_letter(notation, "parameter"), indexed(fit_letter(notation, "expected"), "i")
    transposed = rf"{jacobian}^\mathrm{{T}}"
    matrix = rf"({transposed}\,{weights}\,{jacobian})^{{-1}}"
    formulas = {
        "matrix": matrix,
        "slopes": rf"\partial {parameter}/\partial {indexed(notation.symbol(outcome.fit.y), 'i')}",
        "influence": rf"{matrix}\,{transposed}\,{weights}",
        "jacobian": jacobian,
        "weights": weights,
        "parameter": parameter,
        "expected": expected,
        "inverse": f"1/{expected}",
    }
    if outcome.points.weighting == "none":
        formulas["matrix"] = rf"{scatter_symbol(context)}^2\,({transposed}\,{jacobian})^{{-1}}"
    key = "fit.standard_uncertainties" if context.convention.expanded else "fit.standard_errors"
    return {"errors": context.say(key), **{slot: Math(tex) for slot, tex in formulas.items()}}
