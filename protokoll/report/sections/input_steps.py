"""The uncertainty of one measured quantity: each component with its numbers, and their sum."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from protokoll.analysis.causes import Component
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.readings import Measurement, Scatter
from protokoll.basics.arrays import Floats
from protokoll.definition.instruments.weights import pieces_in
from protokoll.definition.model import CountingTime, Limit, Quantity, Terms
from protokoll.definition.quantities.amounts import Amount
from protokoll.definition.quantities.uncertainties import size_of_term
from protokoll.nodes.blocks import Steps
from protokoll.nodes.inline import Inline, span
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import with_unit
from protokoll.notation.symbols import barred, indexed
from protokoll.report.building import Blocks, calculation
from protokoll.report.context import Context
from protokoll.report.sections.formulas import sample_row
from protokoll.report.sections.readings import counting_time_symbol

_ROOTS = {"rectangular": 3, "triangular": 6, "arcsine": 2}


def write_input_steps(context: Context, measurement: Measurement, estimate: Estimate) -> Blocks:
    """Of a series, a sample row, and a further one for each component that the rows before it lack."""
    components, rows = measurement.components, [sample_row(estimate)]
    if measurement.record.pieces and estimate.value.ndim:
        rows = [next(row for row, pieces in enumerate(measurement.record.pieces) if pieces)]
    for component in components:
        counts = (component.amount > 0) & ~np.isnan(measurement.value)
        if counts.ndim and counts.any() and not counts[rows].any():
            rows.append(int(np.argmax(counts)))
    for row in rows:
        yield _Derivation(context, measurement, estimate, row).steps()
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


class _Derivation:
    def __init__(self, context: Context, measurement: Measurement, estimate: Estimate, row: int) -> None:
        self._context, self._measurement, self._estimate, self._row = context, measurement, estimate, row
        self._quantity: Quantity = measurement.quantity
        self._symbol = context.notation.symbol(self._quantity.name)

    def steps(self) -> Steps:
        context, components = self._context, self._measurement.components
        varies = any(np.ndim(item.amount) and np.ptp(item.amount) for item in components)
        title = context.titled(self._quantity.name)
        title = context.say("inputs.sample_row", name=title, row=self._row + 1) if varies else title
        rows = [(label, replace(calculation(*steps), is_numbered=False)) for label, steps in self._rows()]
        return Steps(title, tuple(rows))

    def _at(self, sizes: Floats) -> float:
        return float(sizes[self._row] if sizes.ndim else sizes)

    def _size(self, size: float, digits: int = 3) -> str:
        return self._context.notation.size(size, self._quantity.unit, digits)

    def _rows(self) -> Iterator[tuple[Inline, list[str]]]:
        context, convention, whole = self._context, self._context.convention, self._measurement.components
        limits = iter([limit for limit in self._quantity.limits if self._at(limit.half_width) > 0])
        shown = [item for item in whole if self._at(item.amount) > 0 or item.origin == "counts"]
        parts = {part: [item for item in shown if item.part == part] for part in ("stat", "syst")}
        is_alone = len(shown) == 1 and not convention.separate
        for part, components in parts.items():
            for index, component in enumerate(components):
                label = part if len(components) == 1 else f"{part},{index + 1}"
                left = context.notation.size_symbol(self._symbol, "total" if is_alone else label)
                yield from self._component(component, left, limits)
            if len(components) > 1:
                amounts = [self._at(component.amount) for component in components]
                total = self._at(getattr(self._estimate, part))
                yield (
                    context.say("inputs.together", part=context.say(f"term.{part}")),
                    self._sum(part, amounts, total),
                )
        if not convention.separate and len(shown) > 1:
            amounts = [
                self._at(size)
                for size in (self._estimate.stat, self._estimate.syst)
                if size is not None and self._at(size) > 0
            ]
            yield context.say("term.total"), self._sum("total", amounts, self._at(self._estimate.total))

    def _sum(self, label: str, amounts: list[float], total: float) -> list[str]:
        terms, left = (
            [self._size(amount) for amount in amounts],
            self._context.notation.size_symbol(self._symbol, label),
        )
        if math.isclose(sum(amounts), total, rel_tol=1e-12):
            return [left, " + ".join(terms), self._size(total)]
        if math.isclose(math.hypot(*amounts), total, rel_tol=1e-12):
            return [left, r"\sqrt{" + " + ".join(f"({term})^2" for term in terms) + "}", self._size(total)]
        # The instrument's limits add linearly, and a stated part in quadrature to them.
        return [left, rf"\sqrt{{({' + '.join(terms[:-1])})^2 + ({terms[-1]})^2}}", self._size(total)]

    def _component(
        self, component: Component, left: str, limits: Iterator[Limit]
    ) -> Iterator[tuple[Inline, list[str]]]:
        context, quantity = self._context, self._quantity
        amount, steps = self._size(self._at(component.amount)), []
        level = normal_factor(context.convention)
        factor = "" if level == 1 else rf"{context.numerals.digits(level)}\cdot "
        scatter = self._measurement.scatters[self._row] if self._measurement.scatters else None
        if component.origin == "scatter":
            yield from self._scatter(scatter, left) if scatter else ()
            return
        label = context.say(f"component.{component.origin}")
        if component.origin == "counts" and quantity.counting_time:
            to_events, to_rate = self._counted_rate(quantity.counting_time, scatter)
            yield context.say("component.events"), to_events
            yield label, [left, *(factor + step for step in to_rate), amount]
            return
        if component.origin == "division" and quantity.division:
            steps = [rf"{self._size(self._at(quantity.division.size), 6)}\,/\,2"]
        elif component.origin == "counts":
            events = context.numerals.digits(self._at(self._measurement.value) + quantity.offset, 8)
            steps = [rf"{factor}\sqrt{{{events}{f'/{scatter.count}' if scatter else ''}}}"]
        elif component.origin in ("constant", "repeatability") and factor:
            steps = [factor + self._size(self._at(component.deviation))]
        elif component.origin == "digit" and quantity.digit and context.convention.digit == "full-width":
            steps = [rf"{factor}{self._size(self._at(quantity.digit.size), 6)}\,/\,\sqrt{{12}}"]
        elif component.origin in ("digit", "limit"):
            width = (
                self._limit(next(limits))
                if component.origin == "limit"
                else self._size(self._at(quantity.digit.size) if quantity.digit else 0, 6)
            )
            steps = [width]
            if context.convention.limits != "as-is":
                dividend = f"({width})" if " + " in width else width
                steps = [rf"{factor}{dividend}\,/\,\sqrt{{{_ROOTS[component.distribution]}}}"]
            if context.convention.limits == "distribution":
                label = span(label, " (", context.say(f"distribution.{component.distribution}"), ")")
        yield label, [left, *steps, amount]

    def _counted_rate(self, counting: CountingTime, scatter: Scatter | None) -> tuple[list[str], list[str]]:
        """The steps to the number of events, and those from its root back to a rate."""
        context, quantity, numerals = self._context, self._quantity, self._context.numerals
        rate = self._at(self._measurement.value) + quantity.offset
        symbol, time_symbol = self._symbol, counting_time_symbol(context)
        time = with_unit(numerals.digits(self._at(counting.times), 8), counting.unit)
        events = rate * self._at(quantity.exposure)
        if scatter:
            symbol, time_symbol = barred(symbol), rf"n\,{time_symbol}"
            time, events = rf"{scatter.count}\cdot {time}", events * scatter.count
        if quantity.offset:
            symbol = indexed(symbol, rf"\mathrm{{{context.wording['index.raw']}}}")
        product, number = rf"{symbol}\cdot {time_symbol}", numerals.digits(events, 6)
        return (
            [product, rf"{self._size(rate, 6)}\cdot {time}", number],
            [fraction(rf"\sqrt{{{product}}}", time_symbol), fraction(rf"\sqrt{{{number}}}", time)],
        )

    def _limit(self, limit: Limit) -> str:
        """The maker's terms with this reading's numbers."""
        quantity, record = self._quantity, self._measurement.record
        half_width = self._at(limit.half_width)
        if limit.tolerances and quantity.kind != "readings":
            summands = []
            for piece, count in Counter(pieces_in(record, self._row, quantity.unit)).items():
                terms = limit.tolerances[piece]
                tex = self._terms(terms, piece.size_in(quantity.unit))
                factor = f"({tex})" if len(terms) > 1 else tex
                summands.append(tex if count == 1 else rf"{count}\cdot {factor}")
            return " + ".join(summands)
        reading = abs(self._at(self._measurement.value + quantity.offset))
        for terms in limit.terms:
            size = sum(size_of_term(term, self._base(term, reading), quantity.unit) for term in terms)
            if math.isclose(size, half_width, rel_tol=1e-9):
                return self._terms(terms, reading)
        return self._size(half_width, 4)

    def _base(self, term: Amount, reading: float) -> float:
        """What a relative term refers to."""
        stated = {"range": self._quantity.range, "digits": self._quantity.digit}.get(term.reference)
        return self._at(stated.size) if stated else reading

    def _terms(self, terms: Terms, reading: float) -> str:
        def term(amount: Amount) -> str:
            number = self._context.numerals.decimal(amount.number)
            if amount.reference == "absolute":
                unit = self._quantity.unit.of_differences if amount.unit is None else amount.unit
                return with_unit(number, unit)
            size = self._size(self._base(amount, reading), 6)
            if amount.unit is not None and amount.per is not None:
                return rf"{with_unit(number, amount.unit)}\cdot {size}/{with_unit('1', amount.per)}"
            return rf"{number}\cdot {size}" if amount.reference == "digits" else rf"{number}\,\%\cdot {size}"

        return " + ".join(map(term, terms))

    def _scatter(self, scatter: Scatter, left: str) -> Iterator[tuple[Inline, list[str]]]:
        context, symbol = self._context, self._symbol
        label, amount = context.say(f"term.{scatter.estimator}"), self._size(scatter.amount)
        one, mean = indexed(symbol, "i"), barred(symbol)
        if scatter.estimator == "half-range":
            ends = [
                with_unit(context.numerals.digits(end, 12), self._quantity.unit)
                for end in (scatter.largest, scatter.smallest)
            ]
            difference = f"{ends[0]} - {operand(ends[1])}"
            yield label, [left, fraction(difference, "2"), amount]
        elif scatter.estimator == "max-deviation":
            yield label, [left, rf"\max |{one} - {mean}|", amount]
        else:
            deviation, n = context.helper_symbol("deviation"), context.helper_symbol("count")
            variance = fraction(rf"\sum ({one} - {mean})^2", f"{n} - 1")
            yield (
                context.say("component.deviation"),
                [deviation, rf"\sqrt{{{variance}}}", self._size(scatter.deviation, 4)],
            )
            number = context.numerals.digits(scatter.factor, 4)
            is_student = context.convention.student and not context.convention.expanded
            named, typed = (
                ("", "")
                if scatter.factor == 1
                else (rf"{context.helper_symbol('student') if is_student else number}\,", rf"{number}\cdot ")
            )
            steps = [
                named + fraction(deviation, rf"\sqrt{{{n}}}"),
                typed + fraction(self._size(scatter.deviation, 4), rf"\sqrt{{{scatter.count}}}"),
            ]
            yield label, [left, *steps, amount]
