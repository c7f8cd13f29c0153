"""The uncertainty of one measured quantity: each component with its numbers, and their sum."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from typing import TypeAlias

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.analysis.measuring.readings import Measurement, Scatter
from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.analysis.uncertainty.sources import Component
from protokoll.basics.arrays import Floats
from protokoll.definition.instruments.weights import pieces_in
from protokoll.definition.model import CountingTime, Limit, Quantity, Terms
from protokoll.definition.quantities.amounts import Amount
from protokoll.definition.quantities.uncertainties import evaluate_term
from protokoll.nodes.blocks import Steps
from protokoll.nodes.inline import Inline, span
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import with_unit
from protokoll.notation.symbols import barred, indexed
from protokoll.report.building import Blocks, calculation
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import added_tex, factor_prefix, word_indexed
from protokoll.report.sections.measured.readings import counting_time_symbol
from protokoll.report.sections.steps.formulas import sample_row

_VARIANCE_DIVISORS = {"rectangular": 3, "triangular": 6, "arcsine": 2}
"""A limit of half-width a has the standard uncertainty a/√n, with this n for its distribution."""

_Line: TypeAlias = tuple[Inline, list[str]]
"""One line of the working: its label, and the steps of its equation in LaTeX."""


def write_input_steps(context: Context, measurement: Measurement, estimate: Estimate) -> Blocks:
    """Works out a quantity's uncertainty. A series gets as many sample rows as show all its components."""
    components, rows = measurement.components, [sample_row(estimate)]
    if measurement.record.pieces and estimate.value.ndim:
        rows = [next(row for row, pieces in enumerate(measurement.record.pieces) if pieces)]
    for component in components:
        applies = (component.uncertainty > 0) & ~np.isnan(measurement.value)
        if applies.ndim and applies.any() and not applies[rows].any():
            rows.append(int(np.argmax(applies)))
    for row in rows:
        yield _InputWorking(context, measurement, estimate, row).steps()
    convention = context.convention
    for component in components:
        is_like_limit = component.origin == "digit" and convention.digit == "half-width"
        if (component.origin == "limit" or is_like_limit) and convention.limits != "as-is":
            yield from context.explain("limit")
        elif component.origin in ("division", "counts"):
            yield from context.explain(component.origin)
    if not measurement.quantity.counts:
        for estimator in dict.fromkeys(scatter.estimator for scatter in measurement.scatters if scatter):
            yield from context.explain("std" if estimator == "std" else "few")


class _InputWorking:
    """Works out the uncertainty of a measured single value, or of one row of a series."""

    def __init__(self, context: Context, measurement: Measurement, estimate: Estimate, row: int) -> None:
        self._context, self._measurement, self._estimate, self._row = context, measurement, estimate, row
        self._quantity: Quantity = measurement.quantity
        self._symbol = context.notation.symbol(self._quantity.name)

    def steps(self) -> Steps:
        """The block with the quantity's title and all its lines."""
        context, components = self._context, self._measurement.components
        varies = any(
            np.ndim(component.uncertainty) and np.ptp(component.uncertainty) for component in components
        )
        title = context.title_and_symbol(self._quantity.name)
        title = context.say("inputs.sample_row", name=title, row=self._row + 1) if varies else title
        rows = [(label, replace(calculation(*steps), is_numbered=False)) for label, steps in self._lines()]
        return Steps(title, tuple(rows))

    def _in_row(self, numbers: Floats) -> float:
        return float(numbers[self._row] if numbers.ndim else numbers)

    def _amount(self, amount: float, digits: int = 3) -> str:
        return self._context.notation.uncertainty(amount, self._quantity.unit, digits)

    def _lines(self) -> Iterator[_Line]:
        """A line for each component, then for the sum of each part, and for the total."""
        context, estimate, is_separate = self._context, self._estimate, self._context.convention.separate
        limits = (limit for limit in self._quantity.limits if self._in_row(limit.half_width) > 0)
        shown = [
            component
            for component in self._measurement.components
            if self._in_row(component.uncertainty) > 0 or component.origin == "counts"
        ]
        is_alone = len(shown) == 1 and not is_separate
        for part in ("stat", "syst"):
            components = [component for component in shown if component.part == part]
            for number, component in enumerate(components, 1):
                label = part if len(components) == 1 else f"{part},{number}"
                left = context.notation.uncertainty_symbol(self._symbol, "total" if is_alone else label)
                yield from self._component_lines(component, left, limits)
            if len(components) > 1:
                amounts = [self._in_row(component.uncertainty) for component in components]
                together = context.say("inputs.together", part=context.say(f"term.{part}"))
                yield together, self._sum(part, amounts)
        if not is_separate and len(shown) > 1:
            amounts = [self._in_row(part) for part in (estimate.stat, estimate.syst) if part is not None]
            yield context.say("term.total"), self._sum("total", [amount for amount in amounts if amount > 0])

    def _sum(self, portion: str, amounts: list[float]) -> list[str]:
        """The equation that adds the amounts up to this portion, by whichever rule gives it."""
        total, terms = self._in_row(getattr(self._estimate, portion)), list(map(self._amount, amounts))
        is_linear = math.isclose(sum(amounts), total, rel_tol=1e-12)
        if not is_linear and not math.isclose(math.hypot(*amounts), total, rel_tol=1e-12):
            # The instrument's limits add linearly, and a stated part in quadrature to them.
            terms = [" + ".join(terms[:-1]), terms[-1]]
        left = self._context.notation.uncertainty_symbol(self._symbol, portion)
        return [left, added_tex(terms, is_linear=is_linear), self._amount(total)]

    def _component_lines(self, component: Component, left: str, limits: Iterator[Limit]) -> Iterator[_Line]:
        """The lines for one component. One that comes from a limit takes the next of `limits`."""
        context, quantity, origin = self._context, self._quantity, component.origin
        scatter = self._measurement.scatters[self._row] if self._measurement.scatters else None
        if origin == "scatter":
            yield from self._scatter_lines(scatter, left) if scatter else ()
            return
        label = context.say(f"component.{origin}")
        factor = factor_prefix(context, normal_factor(context.convention))
        steps, digit = [], self._amount(self._in_row(quantity.digit.magnitude) if quantity.digit else 0, 6)
        if origin == "counts" and quantity.counting_time:
            to_events, to_rate = self._counted_rate(quantity.counting_time, scatter)
            yield context.say("component.events"), to_events
            steps = [factor + step for step in to_rate]
        elif origin == "counts":
            events = context.numerals.digits(self._in_row(self._measurement.value) + quantity.offset, 8)
            variance = f"{events}/{scatter.count}" if scatter else events
            steps = [rf"{factor}\sqrt{{{variance}}}"]
        elif origin == "division" and quantity.division:
            steps = [rf"{self._amount(self._in_row(quantity.division.magnitude), 6)}\,/\,2"]
        elif origin in ("constant", "repeatability") and factor:
            steps = [factor + self._amount(self._in_row(component.deviation))]
        elif origin == "digit" and quantity.digit and context.convention.digit == "full-width":
            steps = [rf"{factor}{digit}\,/\,\sqrt{{12}}"]
        elif origin in ("digit", "limit"):
            width = self._limit_tex(next(limits)) if origin == "limit" else digit
            steps = [width]
            if context.convention.limits != "as-is":
                dividend = f"({width})" if " + " in width else width
                steps = [rf"{factor}{dividend}\,/\,\sqrt{{{_VARIANCE_DIVISORS[component.distribution]}}}"]
            if context.convention.limits == "distribution":
                label = span(label, " (", context.say(f"distribution.{component.distribution}"), ")")
        yield label, [left, *steps, self._amount(self._in_row(component.uncertainty))]

    def _counted_rate(self, counting: CountingTime, scatter: Scatter | None) -> tuple[list[str], list[str]]:
        """The steps from a rate to the number of events, and those from that number's root back to a rate."""
        context, quantity, numerals = self._context, self._quantity, self._context.numerals
        rate = self._in_row(self._measurement.value) + quantity.offset
        symbol, time_symbol = self._symbol, counting_time_symbol(context)
        time = with_unit(numerals.digits(self._in_row(counting.times), 8), counting.unit)
        events = rate * self._in_row(quantity.exposure)
        if scatter:
            symbol, time_symbol = barred(symbol), rf"n\,{time_symbol}"
            time, events = rf"{scatter.count}\cdot {time}", events * scatter.count
        if quantity.offset:
            symbol = word_indexed(symbol, context.wording["index.raw"])
        product, number = rf"{symbol}\cdot {time_symbol}", numerals.digits(events, 6)
        return (
            [product, rf"{self._amount(rate, 6)}\cdot {time}", number],
            [fraction(rf"\sqrt{{{product}}}", time_symbol), fraction(rf"\sqrt{{{number}}}", time)],
        )

    def _limit_tex(self, limit: Limit) -> str:
        """An instrument's limit in LaTeX: the maker's terms with this reading's numbers."""
        quantity, record = self._quantity, self._measurement.record
        half_width = self._in_row(limit.half_width)
        if limit.tolerances and quantity.kind != "readings":
            summands = []
            for piece, count in Counter(pieces_in(record, self._row, quantity.unit)).items():
                terms = limit.tolerances[piece]
                tex = self._terms_tex(terms, piece.difference_in(quantity.unit))
                factor = f"({tex})" if len(terms) > 1 else tex
                summands.append(tex if count == 1 else rf"{count}\cdot {factor}")
            return " + ".join(summands)
        reading = abs(self._in_row(self._measurement.value + quantity.offset))
        for terms in limit.terms:
            total = sum(evaluate_term(term, self._base(term, reading), quantity.unit) for term in terms)
            if math.isclose(total, half_width, rel_tol=1e-9):
                return self._terms_tex(terms, reading)
        return self._amount(half_width, 4)

    def _base(self, term: Amount, reading: float) -> float:
        """What a relative term is multiplied by: the range, one digit, or else the reading."""
        stated = {"range": self._quantity.range, "digits": self._quantity.digit}.get(term.reference)
        return self._in_row(stated.magnitude) if stated else reading

    def _terms_tex(self, terms: Terms, reading: float) -> str:
        def term(amount: Amount) -> str:
            number = self._context.numerals.decimal(amount.number)
            if amount.reference == "absolute":
                unit = self._quantity.unit.for_differences if amount.unit is None else amount.unit
                return with_unit(number, unit)
            base = self._amount(self._base(amount, reading), 6)
            if amount.unit is not None and amount.per is not None:
                return rf"{with_unit(number, amount.unit)}\cdot {base}/{with_unit('1', amount.per)}"
            return rf"{number}\cdot {base}" if amount.reference == "digits" else rf"{number}\,\%\cdot {base}"

        return " + ".join(map(term, terms))

    def _scatter_lines(self, scatter: Scatter, left: str) -> Iterator[_Line]:
        """The lines for the scatter of repeats, by the course's estimator."""
        context, convention, unit = self._context, self._context.convention, self._quantity.unit
        from_mean = f"{indexed(self._symbol, 'i')} - {barred(self._symbol)}"
        if scatter.estimator == "half-range":
            largest = with_unit(context.numerals.digits(scatter.largest, 12), unit)
            smallest = with_unit(context.numerals.digits(scatter.smallest, 12), unit)
            steps = [fraction(f"{largest} - {operand(smallest)}", "2")]
        elif scatter.estimator == "max-deviation":
            steps = [rf"\max |{from_mean}|"]
        else:
            s, n = context.letter("deviation"), context.letter("count")
            variance = fraction(rf"\sum ({from_mean})^2", f"{n} - 1")
            deviation = self._amount(scatter.deviation, 4)
            yield context.say("component.deviation"), [s, rf"\sqrt{{{variance}}}", deviation]
            factor = factor_prefix(context, scatter.factor, 4, r"\,")
            if factor and convention.student and not convention.expanded:
                factor = rf"{context.letter('student')}\,"
            steps = [
                factor + fraction(s, rf"\sqrt{{{n}}}"),
                factor_prefix(context, scatter.factor, 4) + fraction(deviation, rf"\sqrt{{{scatter.count}}}"),
            ]
        yield context.say(f"term.{scatter.estimator}"), [left, *steps, self._amount(scatter.uncertainty)]
