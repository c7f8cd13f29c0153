"""How uncertain a fit's parameters are: standard errors, covariance, and the rounded results."""

import math
from itertools import combinations

from protokoll.analysis.derivation import entrances_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Part
from protokoll.nodes.inline import Inline, Math, Once, joined
from protokoll.notation.expressions import fraction
from protokoll.notation.fit_letters import fit_letter
from protokoll.notation.rounding import at_place, decimal_of, significant
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, equation, paragraph, table
from protokoll.report.columns import amount_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.fit_contributions import (
    further_entrances,
    write_contributions,
    write_reading,
    write_totals,
)
from protokoll.report.sections.fit_quality import scatter_symbol
from protokoll.report.sections.fit_systematics import write_systematics
from protokoll.report.sections.fits import is_only_compared
from protokoll.report.sections.limiting_lines import write_construction
from protokoll.report.sections.line_sums import (
    line_roles,
    plain_denominator,
    plain_sums,
    shows_formulas,
    shows_sums,
    sum_digits,
    sum_symbols,
    sum_units,
    write_plain_sums,
)
from protokoll.report.sections.rules import describe_raised
from protokoll.report.sections.series_steps import describe_sizes, size_equations
from protokoll.report.sections.terms import share_symbol
from protokoll.report.topics import results_of

_PAIRS_IN_TEXT = 2
_MATRIX_UP_TO = 7
_ROUNDING_NOISE = 1e-7


def _own_label(context: Context, outcome: FitOutcome, analysis: Analysis, part: Part) -> str:
    """The index of an uncertainty that the fit itself gives. It says so if more is added later."""
    further = [item for name in outcome.fit.free for item in further_entrances(name, outcome, analysis)]
    of_fit = context.wording["index.fit"]
    if context.convention.separate or outcome.tube:
        return f"{part},{of_fit}" if any(item.part == part for item in further) else part
    return of_fit if further else "total"


def _table_labels(outcome: FitOutcome) -> list[str]:
    return [f"tab:{kind}:{outcome.fit.name}" for kind in ("results", "parameters", "covariances")]


def write_fit_uncertainty(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Without a heading. Nothing for a model that is only compared."""
    if is_only_compared(context, outcome.fit) and not context.is_referred_to(*_table_labels(outcome)):
        return
    if context.is_brief(outcome.fit):
        yield from _briefly(context, outcome, analysis)
        return
    label = _own_label(context, outcome, analysis, "stat")
    is_by_sums = outcome.fit.method == "least-squares" and outcome.is_weighted_by_its_noise
    roles = line_roles(outcome) if is_by_sums else None
    if outcome.construction:
        yield from write_construction(context, outcome, outcome.construction, label)
    else:
        yield from _standard_errors(context, outcome, roles, label)
        yield from _covariance(context, outcome, roles)
    if outcome.tube:
        systematic = _own_label(context, outcome, analysis, "syst")
        yield from write_systematics(context, outcome, outcome.tube, systematic, analysis)
    elif _leaves_out_systematics(outcome, analysis):
        yield paragraph(context.say("fit.no_systematics"))
    for reading in outcome.fit.readings:
        yield from write_reading(context, reading, outcome, analysis, label)
    yield from write_contributions(context, outcome, analysis)
    yield from _summary(context, outcome, analysis)


def _briefly(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """The numbers without their formulas: the fit's own, each further share, and the whole."""
    fit, notation = outcome.fit, context.notation
    further = {name: further_entrances(name, outcome, analysis) for name in fit.free}
    if not any(further.values()):
        sizes = [
            size for name in results_of(fit) for size in size_equations(context, analysis.estimates[name])
        ]
        found = context.say("fit.errors_as_before", sizes=context.listed(sizes)) if sizes else None
        yield paragraph(found, _scaling(context, outcome))
        yield from _covariance(context, outcome, None)
        return
    totals = describe_sizes(context, *(analysis.estimates[name] for name in results_of(fit)))
    label = _own_label(context, outcome, analysis, "stat")
    own = [
        Math(f"{notation.delta(name, label)} = {notation.size(size, notation.size_unit(name))}")
        for name, size in zip(fit.free, outcome.errors, strict=True)
    ]
    yield paragraph(
        context.say("fit.errors_as_before", sizes=context.listed(own)), _scaling(context, outcome)
    )
    yield from _covariance(context, outcome, None)
    shares = []
    for name, entrances in further.items():
        amounts = entrances_of(analysis.estimates[name], fit.name, analysis.propagation)
        for item in entrances:
            has_twin = sum(other.name == item.name for other in amounts) > 1
            part = item.part if context.convention.separate or has_twin else "total"
            size = notation.size(abs(amounts[item]), notation.size_unit(name))
            shares.append(Math(f"{share_symbol(context, name, [item.name], part)} = {size}"))
    sources = dict.fromkeys(item.name for entrances in further.values() for item in entrances)
    yield paragraph(
        context.say("fit.covariance_own") if _needed_pairs(context, outcome) else None,
        context.say("fit.also_from", names=context.symbols(sources), sizes=context.listed(shares)),
        Once(context.say("propagation.share")),
        *totals,
    )


def _leaves_out_systematics(outcome: FitOutcome, analysis: Analysis) -> bool:
    counted = {cause.components for cause in analysis.estimates[outcome.fit.free[0]].uncertain.effects}
    causes = [cause for axis in (outcome.points.x, outcome.points.y) for cause in axis.systematic.effects]
    return any(cause.components not in counted for cause in causes)


def _standard_errors(
    context: Context, outcome: FitOutcome, roles: tuple[str, str] | None, label: str
) -> Blocks:
    notation, fit, quality = context.notation, outcome.fit, outcome.quality
    factors = _factors(context, outcome)
    level = joined([_level(context, outcome), _scaling(context, outcome)])
    if factors and not outcome.scale and outcome.points.weighting != "none":
        level = joined([level, Once(context.say("fit.not_rescaled"))])
    symbols, numbers = list(factors), [context.numerals.digits(factor, 4) for factor in factors.values()]
    if outcome.points.weighting == "none":
        deviation = notation.size(quality.residual_std or 0, context.notation.size_unit(fit.y), 4)
        residual = indexed(fit_letter(notation, "residual"), "i")
        yield paragraph(context.say("fit.from_scatter", residual=Math(residual)))
        variance = fraction(rf"\sum {residual}^2", f"{fit_letter(notation, 'count')} - {len(fit.free)}")
        yield equation(scatter_symbol(context), rf"\sqrt{{{variance}}}", deviation)
        symbols, numbers = [*symbols, scatter_symbol(context)], [*numbers, deviation]
    is_standard = context.convention.fit_errors == "standard"
    if roles is None:
        key = _matrix_sentence(outcome)
        # Whoever is not taught a line's sums is not taught its matrix either.
        is_plain = fit.is_line and key not in ("fit.from_likelihood", "fit.from_points")
        sizes = []
        for name, size in zip(fit.free, outcome.errors, strict=True):
            unit = notation.size_unit(name)
            product = r"\cdot ".join(
                [*numbers[: len(factors)], notation.size(size / outcome.factor, unit, 4)]
            )
            steps = [notation.delta(name, label), product if factors else None, notation.size(size, unit)]
            sizes.append(Math(" = ".join(filter(None, steps))))
        yield paragraph(
            None if is_plain else Once(context.say(key, **_matrix_slots(context, outcome))),
            level,
            context.say("fit.standard") if is_standard else None,
            context.say("fit.errors", sizes=context.listed(sizes)),
        )
        return
    opening = joined([level, context.say("fit.standard") if is_standard else None])
    if shows_sums(context, outcome) or shows_formulas(context, outcome):
        yield paragraph(
            opening, context.say("fit.from_sums_stat" if label.startswith("stat") else "fit.from_sums")
        )
    else:
        yield from write_plain_sums(context, outcome, opening)
    sums, digits = outcome.sums, sum_digits(outcome)
    w_unit, x_unit, _ = sum_units(outcome)
    letter = context.helper_symbol("determinant")
    determinant = notation.size(sums.determinant, w_unit**2 * x_unit**2, min(digits, 5))
    a11, _, a22 = _sum_names(context, outcome)
    if shows_formulas(context, outcome) and not shows_sums(context, outcome):
        letter = plain_denominator(context, outcome)
    for name, symbol, number, unit in (
        (roles[1], a11, sums.a11, w_unit),
        (roles[0], a22, sums.a22, w_unit * x_unit**2),
    ):
        yield equation(
            notation.delta(name, label),
            r"\,".join([*symbols, rf"\sqrt{{{fraction(symbol, letter)}}}"]),
            r"\cdot ".join([*numbers, rf"\sqrt{{{fraction(notation.size(number, unit, 5), determinant)}}}"]),
            notation.size(outcome.errors[fit.free.index(name)], context.notation.size_unit(name)),
        )


def _sum_names(context: Context, outcome: FitOutcome) -> tuple[str, str, str]:
    return sum_symbols(context)[:3] if shows_sums(context, outcome) else plain_sums(context, outcome)


def _factors(context: Context, outcome: FitOutcome) -> dict[str, float]:
    """What the standard errors are multiplied by, by symbol: the level's factor first, then the scaling."""
    factors = {}
    if not math.isclose(level := outcome.factor / (outcome.scale or 1), 1):
        is_student = context.convention.fit_errors == "student"
        factors[context.helper_symbol("student") if is_student else fit_letter(context.notation, "level")] = (
            level
        )
    if outcome.scale:
        factors[fit_letter(context.notation, "scale")] = outcome.scale
    return factors


def _level(context: Context, outcome: FitOutcome) -> Inline | None:
    if math.isclose(outcome.factor, outcome.scale or 1):
        return None
    symbol, number = next(iter(_factors(context, outcome).items()))
    factor, dof = Math(f"{symbol} = {context.numerals.digits(number, 4)}"), outcome.quality.dof
    if context.convention.fit_errors != "student" or not dof:
        return context.say("fit.normal_factor", factor=factor)
    if dof == 1:
        return context.say("fit.factor_one", factor=factor)
    return context.say("fit.factor", factor=factor, dof=dof)


def _scaling(context: Context, outcome: FitOutcome) -> Inline | None:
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


def _matrix_sentence(outcome: FitOutcome) -> str:
    if outcome.fit.method == "poisson":
        return "fit.from_likelihood"
    if outcome.points.weighting == "none":
        return "fit.from_matrix_scaled"
    if not outcome.is_weighted_by_its_noise:
        return "fit.from_points"
    return "fit.from_matrix" if outcome.factor == 1 else "fit.from_matrix_first"


def _matrix_slots(context: Context, outcome: FitOutcome) -> dict[str, Inline]:
    notation = context.notation
    jacobian, weights = fit_letter(notation, "jacobian"), fit_letter(notation, "weights")
    parameter, expected = fit_letter(notation, "parameter"), indexed(fit_letter(notation, "expected"), "i")
    transposed = rf"{jacobian}^\mathrm{{T}}"
    matrix = rf"({transposed}\,{weights}\,{jacobian})^{{-1}}"
    slopes = rf"\partial {parameter}/\partial {indexed(notation.symbol(outcome.fit.y), 'i')}"
    formulas = {
        "matrix": matrix,
        "slopes": slopes,
        "influence": rf"{matrix}\,{transposed}\,{weights}",
        "jacobian": jacobian,
        "weights": weights,
        "parameter": parameter,
        "expected": expected,
        "inverse": f"1/{expected}",
    }
    if outcome.points.weighting == "none":
        formulas["matrix"] = rf"{scatter_symbol(context)}^2\,({transposed}\,{jacobian})^{{-1}}"
    errors = context.say(
        "fit.standard_uncertainties" if context.convention.expanded else "fit.standard_errors"
    )
    return {"errors": errors, **{slot: Math(tex) for slot, tex in formulas.items()}}


def _needed_pairs(context: Context, outcome: FitOutcome) -> list[tuple[int, int]]:
    """The parameters, by their places, whose covariance a later step or the course asks for."""
    free = outcome.fit.free
    pairs = list(combinations(range(len(free)), 2))
    if outcome.fit.readings or context.shows("covariance"):
        return pairs
    used = {frozenset(cross.names) for item in context.derivations.values() for cross in item.budget.crosses}
    return [(i, j) for i, j in pairs if {free[i], free[j]} in used]


def _covariance(context: Context, outcome: FitOutcome, roles: tuple[str, str] | None) -> Blocks:
    free, notation, pairs = outcome.fit.free, context.notation, _needed_pairs(context, outcome)
    if len(pairs) > _PAIRS_IN_TEXT or context.is_referred_to(f"tab:covariances:{outcome.fit.name}"):
        yield from _matrix(context, outcome)
        yield paragraph(_covariance_factor(context, outcome))
        return
    sentences = []
    # Nothing is calculated from the coefficient, so only a course that works with it gets it.
    has_rho = context.shows("covariance") or context.shows("sums")
    for i, j in pairs:
        left = rf"\mathrm{{cov}}({notation.symbol(free[i])}, {notation.symbol(free[j])})"
        unit = notation.size_unit(free[i]) * notation.size_unit(free[j])
        amount = notation.size(_covariance_entry(outcome, i, j), unit, 4)
        rho = Math(rf"\varrho = {_rho(context, outcome.correlation[i, j])}")
        if roles and outcome.factor == 1 and outcome.points.weighting != "none":
            yield paragraph(
                context.say("fit.covariance", rho=rho) if has_rho else context.say("fit.covariance_plain")
            )
            yield equation(
                left,
                "-" + fraction(_sum_names(context, outcome)[1], context.helper_symbol("determinant")),
                amount,
            )
        else:
            names, covariance = context.symbols([free[i], free[j]]), Math(f"{left} = {amount}")
            key = "fit.pair" if has_rho else "fit.pair_plain"
            sentences.append(context.say(key, names=names, covariance=covariance, rho=rho))
    yield paragraph(*sentences, _covariance_factor(context, outcome) if pairs else None)


def _covariance_factor(context: Context, outcome: FitOutcome) -> Inline | None:
    if not (factors := _factors(context, outcome)):
        return None
    squares = r"\,".join(f"{symbol}^2" for symbol in factors)
    amount = context.numerals.digits(outcome.factor**2, 4)
    return context.say("fit.covariance_factor", factor=Math(f"{squares} = {amount}"))


def _matrix(context: Context, outcome: FitOutcome) -> Blocks:
    free, label = outcome.fit.free, f"tab:covariances:{outcome.fit.name}"
    if len(free) > _MATRIX_UP_TO:
        yield paragraph(context.say("fit.matrix_too_large"))
        return
    columns = [text_column("", [context.symbol(name) for name in free], "center")]
    for j, name in enumerate(free):
        entries = [
            _rho(context, outcome.correlation[i, j])
            if i > j
            else context.numerals.decimal(significant(_covariance_entry(outcome, i, j), 3))
            for i in range(len(free))
        ]
        columns.append(amount_column(context.symbol(name), entries))
    yield table(context.say("caption.matrix"), columns, label)


def _covariance_entry(outcome: FitOutcome, i: int, j: int) -> float:
    return 0.0 if abs(outcome.correlation[i, j]) < _ROUNDING_NOISE else float(outcome.covariance[i, j])


def _rho(context: Context, rho: float) -> str:
    return context.numerals.plain(at_place(decimal_of(rho), -3 if abs(rho) < 0.9995 else -6))


def _summary(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """The one mention of the rounded results that the discussion does not take up."""
    fit, notation = outcome.fit, context.notation
    names = [*fit.free, *(reading.name for reading in fit.readings)]
    if context.is_referred_to(f"tab:results:{fit.name}"):
        yield from write_totals(context, outcome, [], analysis)
        yield from _result_table(context, names, f"tab:results:{fit.name}", analysis)
        return
    lacking = [name for name in names if _lacks_total(context, name, outcome, analysis)]
    others = [analysis.estimates[name] for name in names if name not in context.definition.discussed]
    summary = None
    if others and context.topic.detail == "full":
        results = (Math(f"{notation.symbol(item.named.name)} = {notation.result(item)}") for item in others)
        rounded = context.say("fit.summary", results=context.listed(results))
        summary = joined([rounded, describe_raised(context, *others)])
    yield from write_totals(context, outcome, lacking, analysis, summary)


def _lacks_total(context: Context, name: str, outcome: FitOutcome, analysis: Analysis) -> bool:
    """Whether the page has only parts of this result's uncertainty, and no derivation of it follows."""
    if further_entrances(name, outcome, analysis):
        return name not in context.definition.discussed
    if name not in outcome.fit.free:
        return True
    return bool(outcome.tube and not (outcome.tube.gives_sizes and context.convention.separate))


def _result_table(context: Context, names: list[str], label: str, analysis: Analysis) -> Blocks:
    notation = context.notation
    columns = [text_column(context.say("head.quantity"), [context.titled(name) for name in names])]
    for portion in analysis.propagation.convention.portions:
        sizes = [float(getattr(analysis.estimates[name], portion)) for name in names]
        cells = [
            notation.size(size, notation.size_unit(name)) if size else None
            for name, size in zip(names, sizes, strict=True)
        ]
        if any(sizes):
            columns.append(
                amount_column(
                    context.say("head.uncertainty" if portion == "total" else f"term.{portion}"), cells
                )
            )
    columns.append(
        text_column(
            context.say("head.result"),
            [Math(notation.result(analysis.estimates[name])) for name in names],
        )
    )
    yield table(context.say("caption.fit_results"), columns, label)
