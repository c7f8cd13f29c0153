"""A fit's parameters as numbers: the algorithm, its starting values, and the result."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Fit, Parameter
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Once, joined
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.building import Blocks, paragraph, table, with_remark
from protokoll.report.columns import decimal_column, text_column
from protokoll.report.context import Context
from protokoll.report.sections.fitting.names import is_only_compared
from protokoll.solver.minimisation.separation import is_linear


def write_parameters(context: Context, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Says how the parameters were found, and gives their values in the text or in a table."""
    fit, starts = outcome.fit, _starts(context, outcome)
    sentences: list[Inline] = []
    if outcome.starts is not None and not outcome.construction:
        sentences += [Once(context.say(_algorithm_key(fit))), *_describe_start(context, outcome, starts)]
    elif not fit.is_line:
        sentences.append(Once(context.say("fit.by_decomposition")))
    label = f"tab:parameters:{fit.name}"
    if context.is_referred_to(label):
        yield paragraph(*sentences)
        yield table(context.say("caption.parameters"), list(_columns(context, fit, starts, analysis)), label)
    else:
        values = context.listed(_values(context, fit, analysis))
        yield paragraph(*sentences, context.say("fit.values", values=values))


def _values(context: Context, fit: Fit, analysis: Analysis) -> Iterator[Inline]:
    """a = … for each parameter. Those of a model that is only compared are rounded as results at once."""
    to_tex = context.notation.result if is_only_compared(context, fit) else context.notation.value
    for parameter in fit.parameters:
        symbol, value = context.notation.symbol(parameter.name), to_tex(analysis.estimates[parameter.name])
        title = context.title_in_sentence(parameter.title) if context.definition.parts else None
        remark = joined([title, _constraint(context, parameter)], ", ")
        yield with_remark(Math(f"{symbol} = {value}"), remark)


def _algorithm_key(fit: Fit) -> str:
    """The wording key of the sentence that names the iteration."""
    if fit.method == "poisson":
        return "fit.by_scoring"
    bounds = [(parameter.lower, parameter.upper) for parameter in _free_parameters(fit)]
    return "fit.by_iteration" if set(bounds) == {(None, None)} else "fit.by_trust_region"


def _describe_start(context: Context, outcome: FitOutcome, starts: Mapping[str, str]) -> list[Inline]:
    """States the starting values that were given, and says how the others were found."""
    fit = outcome.fit

    def values(names: Sequence[str]) -> Inline:
        return context.listed(Math(f"{context.notation.symbol(name)} = {starts[name]}") for name in names)

    assert outcome.starts is not None
    begun_at = zip(_free_parameters(fit), outcome.starts, strict=True)
    given = [parameter.name for parameter, start in begun_at if start == parameter.start]
    searched = [name for name in starts if name not in given]
    sentences = [context.say("fit.starts", values=values(given))] if given else []
    if len(given) == len(fit.free):
        return sentences
    if is_linear(fit.numeric, fit.free):
        return [context.say("fit.starts_simpler")]
    if fit.method == "poisson":
        if any(parameter.start is not None for parameter in _free_parameters(fit)):
            return [context.say("fit.starts_simpler")]
        return [context.say("fit.starts_simpler_searched"), Once(context.say("fit.search"))]
    if len(given) + len(searched) == len(fit.free):
        sentences.append(context.say("fit.starts_found", values=values(searched)))
    else:
        sentences.append(context.say("fit.starts_others" if given else "fit.starts_searched"))
    return [*sentences, Once(context.say("fit.search"))]


def _free_parameters(fit: Fit) -> list[Parameter]:
    return [parameter for parameter in fit.parameters if parameter.fixed is None]


def _starts(context: Context, outcome: FitOutcome) -> dict[str, str]:
    """The starting values in LaTeX, by parameter. Found ones are left out if they only repeat the result."""
    if outcome.starts is None or outcome.construction:
        return {}
    amounts, free = {}, _free_parameters(outcome.fit)
    is_apart = np.any(np.abs(outcome.starts - outcome.curve.values) > outcome.errors)
    for parameter, start, error in zip(free, outcome.starts, outcome.errors, strict=True):
        if start != parameter.start and not is_apart:
            continue
        number = decimal_of(start, 12)
        if start and start != parameter.start:
            # Three digits, and more for a position that lies far from zero beside its uncertainty.
            coarse = place_of(significant(max(error, 1e-9 * abs(start)), 1)) + 1
            number = at_place(number, min(place_of(significant(start, 3)), coarse))
        amounts[parameter.name] = context.numerals.quantity(number, parameter.unit)
    return amounts


def _columns(context: Context, fit: Fit, starts: Mapping[str, str], analysis: Analysis) -> Iterator[Column]:
    names = [parameter.name for parameter in fit.parameters]
    values = [context.notation.value(analysis.estimates[name]) for name in names]
    yield text_column(context.say("head.parameter"), list(map(context.title_and_symbol, names)))
    yield decimal_column(context.say("head.value"), values)
    if starts:
        yield decimal_column(context.say("head.start"), list(map(starts.get, names)))
    constraints = [_constraint(context, parameter) for parameter in fit.parameters]
    if any(constraints):
        yield text_column(context.say("head.constraint"), [text or "–" for text in constraints])


def _constraint(context: Context, parameter: Parameter) -> Inline:
    """Says that a parameter is fixed, or states its bounds. It is empty for a free one."""
    if parameter.fixed is not None:
        return context.say("origin.fixed")
    stated = [
        Math(f"{sign} {with_unit(context.numerals.digits(bound, 4), parameter.unit)}")
        for sign, bound in ((r"\geq", parameter.lower), (r"\leq", parameter.upper))
        if bound is not None
    ]
    return joined(stated, ", ")
