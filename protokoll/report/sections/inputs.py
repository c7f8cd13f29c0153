"""The uncertainties of what was measured directly: each component with its numbers, then the overview."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from protokoll.analysis.causes import Component
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.levels import normal_factor
from protokoll.analysis.readings import Measurement, Scatter
from protokoll.basics.arrays import Floats
from protokoll.definition.amounts import Amount
from protokoll.definition.model import CountingTime, Formula, Limit, Quantity
from protokoll.nodes.blocks import Steps
from protokoll.nodes.inline import Inline, Math, span
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.numbers import over_unit, with_unit
from protokoll.notation.symbols import barred, indexed
from protokoll.report.building import Blocks, calculation, paragraph, table
from protokoll.report.columns import (
    amount_column,
    text_column,
)
from protokoll.report.context import Context
from protokoll.report.sections.formulas import sample_row
from protokoll.report.sections.readings import counting_time_symbol

_ROOTS = {"rectangular": 3, "triangular": 6, "arcsine": 2}


def write_inputs(context: Context, analysis: Analysis) -> Blocks:
    """Of the topic's quantities."""
    measurements = {
        quantity.name: analysis.measurements[quantity.name] for quantity in context.topic.quantities
    }
    uncertain = [analysis.estimates[name] for name, item in measurements.items() if item.components]
    samples = {read.sample.cause.name for read in analysis.read.values() if read.sample}
    exact = [name for name, item in measurements.items() if not item.components and name not in samples]
    is_tabulated = context.shows("overview") and len(uncertain) > (1 if context.topic.detail == "full" else 3)
    has_table = is_tabulated or context.is_referred_to("tab:inputs")
    stated: list[Inline] = []
    likewise: list[Inline] = []
    sentences: list[Inline] = []
    for estimate in uncertain:
        measurement = measurements[estimate.named.name]
        quantity = measurement.quantity
        sentences += _calculated_sizes(context, quantity, analysis)
        if len(quantity.calculated) == len(measurement.components) == 1:
            continue
        if _is_only_stated(context, measurement):
            stated += _stated_sizes(context, measurement)
        elif context.is_brief(quantity):
            likewise += _even_sizes(context, estimate)
        else:
            yield from _Derivation(context, measurement, analysis).write()
    if likewise and not has_table:
        sentences.append(context.say("inputs.likewise", sizes=context.listed(likewise)))
    if stated and not has_table:
        sentences.append(context.say("inputs.stated", sizes=context.listed(stated)))
    if not has_table and (extents := list(_extents(context, uncertain))):
        sentences.append(context.say("inputs.extents", extents=context.listed(extents)))
    unknown = [
        name for name in exact if context.definition.named[name].is_series and _is_analysed(context, name)
    ]
    for key, names in (
        ("inputs.exact", [name for name in exact if name not in unknown]),
        ("inputs.unstated", unknown),
    ):
        sentences += [context.say(key, names=context.symbols(names))] if names else []
    for link in analysis.propagation.links:
        if not link.first.is_estimated and link.first.name in measurements:
            rho = Math(rf"\varrho = {context.numerals.digits(float(np.mean(link.rho)))}")
            key = "inputs.pearson" if link.scatter_only else f"inputs.correlated_{link.first.part}"
            first, second = context.symbol(link.first.name), context.symbol(link.second.name)
            sentences.append(context.say(key, first=first, second=second, rho=rho))
    yield paragraph(*dict.fromkeys(sentences))
    if uncertain and has_table:
        yield from _overview(context, uncertain)


def _is_analysed(context: Context, name: str) -> bool:
    """Whether a step may estimate this series' scatter, so that it is not simply taken as exact."""
    return any(not isinstance(step, Formula) for step in context.definition.users.get(name, ()))


def _calculated_sizes(context: Context, quantity: Quantity, analysis: Analysis) -> Iterator[Inline]:
    notation = context.notation
    for part, name in quantity.calculated.items():
        size = notation.symbol(name)
        if not notation.named[name].is_series:
            size += f" = {notation.value(analysis.estimates[name])}"
        yield context.say(f"inputs.calculated_{part}", name=context.symbol(quantity.name), size=Math(size))


def _even_sizes(context: Context, estimate: Estimate) -> Iterator[Inline]:
    """Those that are the same in all rows. The others are given by their extent."""
    notation, named = context.notation, estimate.named
    for portion in context.convention.portions:
        sizes = getattr(estimate, portion)
        low, high = (notation.size(float(end), named.unit) for end in (np.nanmin(sizes), np.nanmax(sizes)))
        if low == high and np.any(sizes > 0):
            yield Math(f"{notation.delta(named.name, portion)} = {low}")


def _is_only_stated(context: Context, measurement: Measurement) -> bool:
    """Whether its uncertainty takes no calculation."""
    components = measurement.components
    if any(item.origin != "stated" or np.ptp(item.amount) for item in components):
        return False
    parts = {item.part for item in components} if context.convention.separate else {"total"}
    return len(components) == len(parts)


def _stated_sizes(context: Context, measurement: Measurement) -> Iterator[Inline]:
    notation, quantity = context.notation, measurement.quantity
    for component in measurement.components:
        symbol = notation.delta(quantity.name, component.part if context.convention.separate else "total")
        yield Math(f"{symbol} = {notation.size(float(np.max(component.amount)), quantity.unit)}")


def _extents(context: Context, estimates: list[Estimate]) -> Iterator[Inline]:
    """How far the uncertainty of a series departs from that of its sample row."""
    notation = context.notation
    for estimate in estimates:
        name, unit = estimate.named.name, estimate.named.unit
        for portion in context.convention.portions:
            sizes = getattr(estimate, portion)
            low, high = (
                Math(notation.size(float(end), unit)) for end in (np.nanmin(sizes), np.nanmax(sizes))
            )
            if low != high:
                yield context.say(
                    "inputs.extent", size=Math(notation.delta(name, portion)), low=low, high=high
                )


def _overview(context: Context, estimates: list[Estimate]) -> Blocks:
    def extent(sizes: Floats | None) -> str | None:
        if sizes is None or not np.any(sizes > 0):
            return None
        ends = dict.fromkeys(
            context.numerals.digits(float(size)) for size in (np.nanmin(sizes), np.nanmax(sizes))
        )
        return r"\ \ldots\ ".join(ends)

    heads = [
        Math(over_unit(context.notation.delta(item.named.name), item.named.unit.of_differences))
        for item in estimates
    ]
    columns = [text_column("", heads)]
    for part in ("stat", "syst") if context.convention.separate else ("stat", "syst", "total"):
        columns.append(
            amount_column(context.say(f"term.{part}"), [extent(getattr(item, part)) for item in estimates])
        )
    varies = any(np.nanmax(item.total) > np.nanmin(item.total) for item in estimates)
    yield table(
        context.say("caption.overview_series" if varies else "caption.overview"), columns, "tab:inputs"
    )


class _Derivation:
    def __init__(self, context: Context, measurement: Measurement, analysis: Analysis) -> None:
        self._context, self._measurement = context, measurement
        self._quantity: Quantity = measurement.quantity
        self._estimate = analysis.estimates[self._quantity.name]
        self._row = sample_row(self._estimate)
        self._symbol = context.notation.symbol(self._quantity.name)

    def write(self) -> Blocks:
        context, components = self._context, self._measurement.components
        varies = any(np.ndim(item.amount) and np.ptp(item.amount) for item in components)
        title = context.titled(self._quantity.name)
        title = context.say("inputs.sample_row", name=title, row=self._row + 1) if varies else title
        rows = [(label, replace(calculation(*steps), is_numbered=False)) for label, steps in self._rows()]
        yield Steps(title, tuple(rows))
        for component in components:
            if component.origin in ("limit", "digit") and context.convention.limits != "as-is":
                yield from context.explain("limit")
            elif component.origin in ("division", "counts"):
                yield from context.explain(component.origin)
        for estimator in dict.fromkeys(
            scatter.estimator for scatter in self._measurement.scatters if scatter
        ):
            yield from context.explain("std" if estimator == "std" else "few")

    def _at(self, sizes: Floats) -> float:
        return float(sizes[self._row] if sizes.ndim else sizes)

    def _size(self, size: float, digits: int = 3) -> str:
        return self._context.notation.size(size, self._quantity.unit, digits)

    def _rows(self) -> Iterator[tuple[Inline, list[str]]]:
        context, source, convention = self._context, self._measurement, self._context.convention
        limits = iter([limit for limit in self._quantity.limits if np.any(limit.half_width > 0)])
        parts = {part: [item for item in source.components if item.part == part] for part in ("stat", "syst")}
        is_alone = len(source.components) == 1 and not convention.separate
        for part, components in parts.items():
            for index, component in enumerate(components):
                label = "total" if is_alone else part if len(components) == 1 else f"{part},{index + 1}"
                yield from self._component(
                    component, context.notation.size_symbol(self._symbol, label), limits
                )
            if len(components) > 1:
                amounts = [self._at(component.amount) for component in components]
                total = self._at(getattr(self._estimate, part))
                yield (
                    context.say("inputs.together", part=context.say(f"term.{part}")),
                    self._sum(part, amounts, total),
                )
        if not convention.separate and not is_alone:
            amounts = [
                self._at(size)
                for size in (self._estimate.stat, self._estimate.syst)
                if size is not None and np.any(size > 0)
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
        quantity, numerals = self._quantity, self._context.numerals

        def term(amount: Amount) -> str:
            number = numerals.decimal(amount.number)
            if amount.reference == "absolute":
                return with_unit(number, quantity.unit.of_differences if amount.unit is None else amount.unit)
            base = {"range": quantity.range, "digits": quantity.digit}.get(amount.reference)
            size = self._size(
                abs(self._at(base.size if base else self._measurement.value + quantity.offset)), 6
            )
            if amount.unit is not None and amount.per is not None:
                return rf"{with_unit(number, amount.unit)}\cdot {size}/{with_unit('1', amount.per)}"
            return rf"{number}\cdot {size}" if amount.reference == "digits" else rf"{number}\,\%\cdot {size}"

        return (
            " + ".join(map(term, limit.terms[0]))
            if len(limit.terms) == 1
            else self._size(self._at(limit.half_width), 4)
        )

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
