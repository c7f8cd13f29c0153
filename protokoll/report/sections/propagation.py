"""Propagation for one result: partial derivatives, the uncertainty formula, and the numbers put in."""

from protokoll.algebra.symbolic import LARGEST, derivative, exponents, with_one_fraction
from protokoll.algebra.tree import Expression, names_in, size_of, substitute
from protokoll.analysis.causes import Group
from protokoll.analysis.combination import Portion, Sum, Term
from protokoll.analysis.derivation import derivation_of
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.definition.model import Definition, Formula
from protokoll.nodes.inline import Inline, Once
from protokoll.notation.expressions import fraction, operand
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.formulas import numbers_step
from protokoll.report.sections.shared_causes import write_shared_causes
from protokoll.report.sections.sums import Spelling, sum_step
from protokoll.report.sections.terms import Terms

_MOST_DERIVATIVES = 24


def in_leaves(formula: Formula, definition: Definition) -> Expression | None:
    """With the formulas in between put in; None if that grows too large to print."""
    expanded: dict[str, Expression | None] = {}
    for step in definition.steps:
        if isinstance(step, Formula):
            inner = {name: expanded[name] for name in names_in(step.expression) if name in expanded}
            known = {name: found for name, found in inner.items() if found is not None}
            whole = with_one_fraction(substitute(step.expression, known)) if known else step.expression
            expanded[step.name] = whole if len(known) == len(inner) and size_of(whole) <= LARGEST else None
        if step is formula:
            break
    return expanded[formula.name]


class Propagated:
    def __init__(self, context: Context, estimate: Estimate, analysis: Analysis) -> None:
        self._context, self._estimate, self._analysis = context, estimate, analysis
        self._notation, self._name = context.notation, estimate.named.name
        self._terms = Terms(context, estimate, analysis)
        self._budget = derivation_of(estimate, analysis)
        self._sums = {portion: whole for portion, whole in self._budget.sums.items() if whole.parts}
        named, self._expression = estimate.named, None
        if isinstance(named, Formula) and self._budget is not estimate.sources:
            self._expression = in_leaves(named, context.definition)

    def write_derivatives(self) -> Blocks:
        context, named, terms = self._context, self._estimate.named, self._terms
        slopes = {
            name: row.slope
            for name, row in self._budget.rows.items()
            if row.slope is not None and name != self._name
        }
        if not slopes or len(slopes) > _MOST_DERIVATIVES:
            return
        if isinstance(named, Formula) and self._expression and self._expression != named.expression:
            yield paragraph(context.say("propagation.expanded"))
            yield equation(self._notation.symbol(self._name), context.notation.formula(self._expression))
        key = "propagation.derivative" if len(slopes) == 1 else "propagation.derivatives"
        sample = context.say("propagation.sample", row=terms.row + 1) if named.is_series else None
        printed = {name: self._expression and derivative(self._expression, name) for name in slopes}
        numeric = [context.symbol(name) for name, found in printed.items() if found is None]
        yield paragraph(
            sample,
            context.say("propagation.numeric", names=context.listed(numeric)) if numeric else None,
            context.say(key),
        )
        for name, found in printed.items():
            steps = [] if found is None else [context.notation.formula(found)]
            if found is not None and names_in(found):
                steps.append(numbers_step(context, found, self._analysis.estimates, terms.row))
            in_radians = self._in_radians(name, slopes[name])
            yield equation(terms.partial(name), *steps, *in_radians, terms.slope(name, slopes[name]))

    def _in_radians(self, name: str, slope: Floats) -> list[str]:
        """What a calculator shows, where the slope is then converted to degrees."""
        unit = self._notation.size_unit(self._name) / self._notation.size_unit(name)
        radians = Unit(tuple(("rad" if symbol == "°" else symbol, power) for symbol, power in unit.powers))
        if radians == unit:
            return []
        return [self._notation.size(self._terms.at(slope) * unit.factor_to(radians), radians, 4)]

    def write_sums(self) -> Blocks:
        context, terms = self._context, self._terms
        for portion, whole in self._sums.items():
            yield from write_shared_causes(context, whole, self._budget, terms, self._analysis)
            yield paragraph(*self._introduction(portion, whole))
            steps = [sum_step(whole, terms.symbols), sum_step(whole, terms.numbers)]
            if len(found := list(whole.terms())) == 1 and found[0].slope is None:
                steps = [terms.size_symbol(found[0])]
            size = self._notation.size(terms.at(whole.amount), self._notation.size_unit(self._name))
            yield equation(self._notation.delta(self._name, portion), *filter(None, steps), size)
            for inner in whole.sums():
                if len(inner.parts) > 1 and (reason := _why(inner)):
                    yield from context.explain(reason)
        yield from self._write_relative()

    def _introduction(self, portion: Portion, whole: Sum) -> list[Inline]:
        context = self._context
        reasons = list(dict.fromkeys(filter(None, map(self._reason, whole.sums()))))
        if whole.crosses:
            rule = "covariance"
        elif len(whole.parts) == 1 or (whole.adding != "gauss" and (reasons or whole.reason)):
            rule = "follows"
        elif whole.adding == "gauss":
            rule = "groups" if reasons else "gauss"
        else:
            rule = "maximum"
        if any(map(self._terms.is_share, whole.terms())):
            reasons.insert(0, Once(context.say("propagation.share")))
        if portion != "stat" and self._estimate.uncertain.departs_from_recipes:
            reasons.append(context.say("propagation.through_ends"))
        slots = {key: context.say(f"term.{key}") for key in ("gauss", "maximum")}
        return [
            *reasons,
            context.say(f"propagation.{rule}", part=context.say(f"propagation.part_{portion}"), **slots),
        ]

    def _reason(self, inner: Sum) -> Inline | None:
        """Why these parts do not add in quadrature."""
        context, terms = self._context, list(inner.terms())
        if len(inner.parts) < 2 or inner.reason is None:
            return None
        if not isinstance(inner.reason, Group):
            return context.say(f"propagation.{inner.reason}")
        names = dict.fromkeys(term.name for term in terms)
        if len(names) < 2:
            return None
        is_measured = all(name in self._analysis.measurements for name in names)
        cause = "instrument" if is_measured and inner.reason.kind == "instrument" else "shared"
        return context.say(f"propagation.{cause}_{inner.adding}", names=context.symbols(names))

    def _write_relative(self) -> Blocks:
        """The short form for a product of powers."""
        context, estimate, estimates = self._context, self._estimate, self._analysis.estimates
        powers = self._expression and exponents(self._expression)
        terms = [term for whole in self._sums.values() for term in whole.terms()]
        if not powers or estimate.named.is_series or not estimate.value:
            return
        if len({term.name for term in terms}) < 2 or self._budget.crosses:
            return
        named = [estimate.named, *(estimates[term.name].named for term in terms)]
        if any(term.is_total_derivative for term in terms) or any(item.unit.is_celsius for item in named):
            return
        inner_sums = [inner for whole in self._sums.values() for inner in whole.sums()]
        signed = [part for inner in inner_sums if inner.adding == "signed" for part in inner.parts]

        def scaled(term: Term, ratio: str) -> str:
            power = powers[term.name]
            factor = "" if abs(power) == 1 else rf"{context.numerals.digits(abs(power), 4)}\cdot "
            sign = "-" * (power < 0 and term in signed)
            return f"{sign}{factor}{operand(ratio) if sign or factor else ratio}"

        def symbols(term: Term) -> str:
            return scaled(term, fraction(self._terms.size_symbol(term), self._notation.symbol(term.name)))

        def numbers(term: Term) -> str:
            return scaled(term, context.numerals.percent(float(term.size / estimates[term.name].value), 3))

        yield paragraph(context.say("propagation.relative", name=context.symbol(self._name)))
        symbol = self._notation.symbol(self._name)
        for portion, whole in self._sums.items():
            steps = [
                sum_step(whole, Spelling(spell, self._terms.symbols.cross)) for spell in (symbols, numbers)
            ]
            yield equation(
                fraction(
                    self._notation.delta(self._name, portion), symbol if estimate.value > 0 else f"|{symbol}|"
                ),
                *filter(None, steps),
                context.numerals.percent(float(whole.amount / abs(estimate.value)), 3),
            )


def _why(inner: Sum) -> str | None:
    """The explanation that a worked solution gives for this way of adding."""
    if inner.adding == "gauss":
        return "covariance" if inner.crosses else "quadrature"
    if isinstance(inner.reason, Group):
        return "correlation_full" if inner.adding == "signed" else "correlation_unknown"
    return None if inner.reason else "maximum"
