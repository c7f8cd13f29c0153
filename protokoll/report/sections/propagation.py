"""Propagation for one result: partial derivatives, the uncertainty formula, and the numbers put in."""

import math

import numpy as np
from markupsafe import Markup

from protokoll.algebra.symbolic import LARGEST, derivative, exponents, with_one_fraction
from protokoll.algebra.tree import Expression, names_in, size_of, substitute
from protokoll.analysis.combination import Combination, Cross, Term
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import Floats
from protokoll.basics.units import Unit
from protokoll.definition.model import Definition, Formula, Quantity
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.symbols import grouped
from protokoll.report.equations import Step
from protokoll.report.sections.evaluation import numbers_step, sample_row
from protokoll.report.sections.introduction import formula_step
from protokoll.report.sections.sums import Spelling, printable, sum_step
from protokoll.report.writer import Writer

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
    def __init__(self, writer: Writer, estimate: Estimate, analysis: Analysis) -> None:
        self._writer, self._estimate, self._analysis = writer, estimate, analysis
        self._notation, self._name = writer.notation, estimate.named.name
        self._row = sample_row(estimate)
        named = estimate.named
        self._expression = in_leaves(named, writer.definition) if isinstance(named, Formula) else None
        self._combinations = [printable(combination) for combination in estimate.budget.combinations]

    def _at(self, numbers: Floats) -> float:
        return float(numbers[self._row] if numbers.ndim else numbers)

    def _partial(self, name: str) -> str:
        return fraction(*(rf"\partial {grouped(self._notation.symbol(item))}" for item in (self._name, name)))

    def _slope(self, name: str, slope: Floats) -> str:
        return self._notation.size(
            self._at(slope), self._notation.size_unit(self._name) / self._notation.size_unit(name), 4
        )

    def write_derivatives(self) -> None:
        writer, named, estimates = self._writer, self._estimate.named, self._analysis.estimates
        slopes = {
            name: row.slope
            for name, row in self._estimate.budget.rows.items()
            if row.slope is not None and name != self._name
        }
        if not slopes or len(slopes) > _MOST_DERIVATIVES:
            return
        if (
            isinstance(named, Formula)
            and self._expression not in (None, named.expression)
            and self._expression
        ):
            writer.paragraph(writer.say("propagation.expanded"))
            writer.equation(self._notation.symbol(self._name), formula_step(writer, self._expression))
        key = "propagation.derivative" if len(slopes) == 1 else "propagation.derivatives"
        sample = writer.say("propagation.sample", row=self._row + 1) if named.is_series else None
        printed = {name: self._derivative(name, slope) for name, slope in slopes.items()}
        numeric = [writer.symbol(name) for name, found in printed.items() if found is None]
        writer.paragraph(
            sample,
            writer.say("propagation.numeric", names=writer.listed(numeric)) if numeric else None,
            writer.say(key),
        )
        for name, found in printed.items():
            steps = [] if found is None else [formula_step(writer, found)]
            if found is not None and names_in(found):
                steps.append(
                    numbers_step(
                        writer, found, estimates, self._row, isinstance(named, Formula) and named.in_celsius
                    )
                )
            writer.equation(
                self._partial(name),
                *steps,
                *self._in_radians(name, slopes[name]),
                self._slope(name, slopes[name]),
            )

    def _in_radians(self, name: str, slope: Floats) -> list[str]:
        """What a calculator shows, where the slope is then converted to degrees."""
        unit = self._notation.size_unit(self._name) / self._notation.size_unit(name)
        radians = Unit(tuple(("rad" if symbol == "°" else symbol, power) for symbol, power in unit.powers))
        return (
            []
            if radians == unit
            else [self._notation.size(self._at(slope) * unit.factor_to(radians), radians, 4)]
        )

    def _derivative(self, name: str, slope: Floats) -> Expression | None:
        """Only where the formula shows the whole dependence, and none of it goes through a fit or mean."""
        direct = self._estimate.leaves.get(name)
        if (
            self._expression is None
            or direct is None
            or not math.isclose(
                self._at(direct), self._at(slope), rel_tol=1e-9, abs_tol=1e-12 * abs(self._at(direct))
            )
        ):
            return None
        return derivative(self._expression, name)

    def write_sums(self) -> None:
        writer = self._writer
        for combination in self._combinations:
            if not combination.clusters:
                continue
            writer.paragraph(*self._introduction(combination))
            steps = [
                sum_step(combination, Spelling(self._term_symbols, self._cross_symbols)),
                sum_step(combination, Spelling(self._term_numbers, self._cross_numbers)),
            ]
            size = self._notation.size(self._at(combination.size), self._notation.size_unit(self._name))
            writer.equation(self._notation.delta(self._name, combination.portion), *filter(None, steps), size)
            for cluster in combination.clusters:
                if len(cluster.terms) > 1 and cluster.group:
                    writer.explain(f"correlation_{cluster.group.correlation}")
                elif len(cluster.terms) > 1:
                    writer.explain("maximum")
            if len(combination.clusters) > 1:
                writer.explain("covariance" if combination.crosses else "quadrature")
        self._write_relative()

    def _introduction(self, combination: Combination) -> list[Markup]:
        writer, clusters = self._writer, combination.clusters
        sentences = []
        for cluster in clusters:
            if cluster.group and len(cluster.terms) > 1:
                names = writer.listed(writer.symbol(term.name) for term in cluster.terms)
                sentences.append(
                    writer.say(f"propagation.{cluster.group.cause}_{cluster.adding}", names=names)
                )
        if combination.crosses:
            rule = "covariance"
        elif len(clusters) > 1:
            rule = "groups" if sentences else "gauss"
        else:
            rule = "follows" if sentences or len(clusters[0].terms) == 1 else "maximum"
        part = writer.say(f"propagation.part_{combination.portion}")
        return [
            *sentences,
            writer.say(
                f"propagation.{rule}",
                part=part,
                gauss=writer.say("term.gauss"),
                maximum=writer.say("term.maximum"),
            ),
        ]

    def size_symbol(self, term: Term) -> str:
        """Its index says when the term is only a part of that input's uncertainty."""
        source = self._analysis.estimates[term.name]
        whole = {"stat": source.stat, "syst": source.syst}.get(term.portion, source.total)
        if term.portion != "rest" and (
            whole is None
            or np.allclose(np.abs(term.size), np.nan_to_num(whole), rtol=1e-9, atol=0)
            or term.size.ndim
        ):
            return self._notation.delta(term.name, term.portion)
        is_measured = isinstance(source.named, Quantity)
        own = "part" if is_measured else "scatter" if term.name in self._analysis.means else "fit"
        index = [term.portion] * (term.portion in ("stat", "syst")) + [self._writer.wording[f"index.{own}"]]
        return self._notation.delta(term.name, ",".join(index))

    def _term_symbols(self, term: Term) -> str:
        if term.slope is None:
            return (
                self._notation.size_symbol(self._notation.symbol(self._name), "total")
                + rf"\,[{self._notation.symbol(term.name)}]"
            )
        return (
            self.size_symbol(term)
            if term.name == self._name
            else rf"{self._partial(term.name)}\,{self.size_symbol(term)}"
        )

    def _term_numbers(self, term: Term) -> str:
        if term.slope is None or term.name == self._name:
            return self._notation.size(self._at(term.amount), self._notation.size_unit(self._name))
        size = self._notation.size(self._at(term.size), self._notation.size_unit(term.name))
        return rf"{self._slope(term.name, term.slope)}\cdot {operand(size)}"

    def _cross_symbols(self, cross: Cross) -> str:
        names = cross.link.first, cross.link.second
        partials = "".join(rf"{self._partial(name)}\," for name in names if name != self._name)
        return rf"2\,{partials}\mathrm{{cov}}({', '.join(map(self._notation.symbol, names))})"

    def _cross_numbers(self, cross: Cross) -> str:
        names = cross.link.first, cross.link.second
        factors = [
            self._slope(name, slope)
            for name, slope in zip(names, cross.slopes, strict=True)
            if slope is not None
        ]
        if len(factors) < 2:
            return (
                f"({self._notation.size(self._at(cross.amount), self._notation.size_unit(self._name) ** 2)})"
            )
        factors.append(
            self._notation.size(
                self._at(cross.covariance),
                self._notation.size_unit(names[0]) * self._notation.size_unit(names[1]),
                4,
            )
        )
        return r"\cdot ".join(["2", *map(operand, factors)])

    def _write_relative(self) -> None:
        """The short form for a product of powers."""
        writer, estimate, estimates = self._writer, self._estimate, self._analysis.estimates
        powers = self._expression and exponents(self._expression)
        terms = [
            term
            for combination in self._combinations
            for cluster in combination.clusters
            for term in cluster.terms
        ]
        if (
            not powers
            or estimate.named.is_series
            or len({term.name for term in terms}) < 2
            or not estimate.value
        ):
            return
        named = [estimate.named, *(estimates[term.name].named for term in terms)]
        is_direct = all(term.slope is not None and self._derivative(term.name, term.slope) for term in terms)
        if (
            not is_direct
            or any(item.unit.is_celsius for item in named)
            or any(c.crosses for c in self._combinations)
        ):
            return

        clusters = [cluster for combination in self._combinations for cluster in combination.clusters]
        signed = [term for cluster in clusters if cluster.adding == "signed" for term in cluster.terms]

        def scaled(term: Term, ratio: str) -> str:
            power = powers[term.name]
            factor = "" if abs(power) == 1 else rf"{writer.numerals.digits(abs(power), 4)}\cdot "
            return f"{'-' * (power < 0 and term in signed)}{factor}{ratio}"

        def symbols(term: Term) -> str:
            return scaled(term, fraction(self.size_symbol(term), self._notation.symbol(term.name)))

        def numbers(term: Term) -> str:
            return scaled(term, writer.numerals.percent(float(term.size / estimates[term.name].value), 3))

        writer.paragraph(writer.say("propagation.relative", name=writer.symbol(self._name)))
        for combination in self._combinations:
            if combination.clusters:
                steps: list[Step | None] = [
                    sum_step(combination, Spelling(spell, self._cross_symbols))
                    for spell in (symbols, numbers)
                ]
                symbol = self._notation.symbol(self._name)
                left = fraction(
                    self._notation.delta(self._name, combination.portion),
                    symbol if estimate.value > 0 else f"|{symbol}|",
                )
                writer.equation(
                    left,
                    *filter(None, steps),
                    writer.numerals.percent(float(combination.size / abs(estimate.value)), 3),
                )
