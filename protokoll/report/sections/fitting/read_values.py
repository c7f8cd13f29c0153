"""A value that is read from a fitted curve, and the uncertainty that the fit gives it."""

import math
from collections.abc import Iterator

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.analysis.fitting.reading import SampleScatter
from protokoll.definition.model import CurveReading
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Math, Once
from protokoll.notation.expressions import fraction, operand
from protokoll.notation.fit_letters import fit_letter, with_fit_index
from protokoll.notation.numbers import with_unit
from protokoll.notation.symbols import grouped, indexed
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import covariance_tex
from protokoll.report.sections.fitting.entrances import contributions_to, further_entrances
from protokoll.report.sections.fitting.graphical_band import root_of_count
from protokoll.report.sections.fitting.line_sums import LineParameters, intercept_and_slope
from protokoll.report.sections.uncertainty.terms import share_symbol


def write_reading(context: Context, reading: CurveReading, outcome: FitOutcome, analysis: Analysis) -> Blocks:
    """Writes the value, with its formula where the model is a + b·x."""
    fit, notation, estimates = outcome.fit, context.notation, analysis.estimates
    axis = fit.x if reading.given_axis == "x" else fit.y
    line, involved = intercept_and_slope(outcome), [fit.x, fit.y, reading.name]
    if isinstance(reading.given, str):
        symbol, amount = notation.symbol(reading.given), notation.value(estimates[reading.given])
        given = Math(f"{notation.symbol(axis)} = {symbol} = {amount}")
        involved.append(reading.given)
    else:
        symbol = notation.symbol(axis)
        amount = with_unit(context.numerals.digits(reading.given, 12), notation.named[axis].unit)
        given = Math(f"{symbol} = {amount}")
    result, value = notation.symbol(reading.name), notation.value(estimates[reading.name])
    # With °C, the numbers as they are printed would not give the result.
    if line is None or any(notation.named[name].unit.is_celsius for name in involved):
        key = "fit.read_x" if reading.given_axis == "x" else "fit.read_y"
        yield paragraph(context.say(key, given=given, found=Math(f"{result} = {value}")))
        return
    a, b = map(notation.symbol, line)
    intercept, slope = (notation.value(estimates[name]) for name in line)
    if reading.given_axis == "x":
        yield paragraph(context.say("fit.line_at", given=given))
        steps = rf"{a} + {b}\,{grouped(symbol)}", rf"{intercept} + {operand(slope)}\cdot {operand(amount)}"
    else:
        yield paragraph(context.say("fit.line_solved", given=given, x=context.symbol(fit.x)))
        steps = fraction(f"{symbol} - {a}", b), fraction(f"{amount} - {operand(intercept)}", slope)
    yield equation(result, *steps, value)


class ReadingUncertaintyWriter:
    """Writes how the curve's uncertainty at one place, and the sample's scatter, reach a read value."""

    def __init__(
        self, context: Context, reading: CurveReading, outcome: FitOutcome, analysis: Analysis
    ) -> None:
        self._context, self._reading, self._outcome, self._analysis = context, reading, outcome, analysis
        self._notation, self._fit, self._read = context.notation, outcome.fit, analysis.read[reading.name]
        self._curve = with_fit_index(context.notation, context.notation.symbol(outcome.fit.y))
        self._y_unit = context.notation.uncertainty_unit(outcome.fit.y)

    def write(self, label: str) -> Blocks:
        """Writes each contribution in turn. `label` is the index of the parameters' uncertainties."""
        context, outcome, output = self._context, self._outcome, self._read.output
        part = "stat" if context.convention.separate else context.wording["index.fit"]
        key = "fit.read_band" if outcome.construction else "fit.read_covariance"
        is_divided = outcome.construction and outcome.construction.divisor != 1
        has_shares = self._share_symbol(part) or self._share_symbol("syst")
        yield paragraph(
            context.say(key, name=context.symbol(self._reading.name), function=Math(self._curve)),
            context.say("graphical.root_n", root=root_of_count(context)) if is_divided else None,
            context.say("fit.read_solved") if self._reading.given_axis == "y" else None,
            Once(context.say("propagation.share")) if has_shares else None,
        )
        if output.uncertainty:
            if not outcome.construction:
                yield from self._write_band(label)
            yield self._from_curve(part, output.uncertainty)
        if output.tube_uncertainty and not output.shifted:
            key = "fit.read_limits" if outcome.tube and outcome.tube.limits else "fit.read_tube"
            yield paragraph(context.say(key))
            yield self._from_curve("syst", output.tube_uncertainty)
        if self._read.sample and self._reading.repeats:
            yield from self._write_sample(self._read.sample, self._reading.repeats)

    def _from_curve(self, part: str, uncertainty: float) -> Equation:
        """The step from the curve's uncertainty in height to this part of the read value's uncertainty."""
        index = ",".join(dict.fromkeys([part, self._context.wording["index.fit"]]))
        left = self._share_symbol(part) or self._notation.delta(self._reading.name, index)
        height = self._notation.uncertainty_symbol(self._curve, "syst" if part == "syst" else "total")
        steps = self._carried_over(height, uncertainty / abs(self._read.sensitivity))
        return equation(left, *steps, self._notation.uncertainty(uncertainty, self._reading.unit))

    def _carried_over(self, symbol: str, height: float) -> tuple[str, str]:
        """An uncertainty in y, in symbols and in numbers. If x is read off, it is divided by the slope."""
        notation, x, amount = self._notation, self._fit.x, self._notation.uncertainty(height, self._y_unit)
        if self._reading.given_axis == "x":
            return symbol, amount
        slope_symbol = rf"\partial {self._curve}/\partial {grouped(notation.symbol(x))}"
        if line := intercept_and_slope(self._outcome):
            slope_symbol = notation.symbol(line.slope)
        slope = abs(float(self._outcome.curve.slope_by(x, self._read.x)))
        slope_amount = notation.sensitivity(self._fit.y, x, slope)
        return fraction(symbol, f"|{slope_symbol}|"), fraction(amount, slope_amount)

    def _share_symbol(self, part: str) -> str | None:
        """What a later derivation calls this part of what the fit contributes, if such a one follows."""
        context, name, outcome, analysis = self._context, self._reading.name, self._outcome, self._analysis
        if name not in context.definition.discussed or not further_entrances([name], outcome, analysis):
            return None
        portion = part if context.convention.separate else "total"
        entrances = [
            key for key in contributions_to(name, outcome, analysis) if portion in (key.part, "total")
        ]
        way = "tube" if part == "syst" else "weights"
        sources = {entrance.name for entrance in entrances if entrance.way == way}
        is_only_way = all(entrance.way == way for entrance in entrances if entrance.name in sources)
        return share_symbol(context, name, sources, portion) if len(sources) == 1 and is_only_way else None

    def _write_band(self, label: str) -> Blocks:
        """Works out the half-width of the confidence band at the read place, from the covariance."""
        context, notation = self._context, self._notation
        if line := intercept_and_slope(self._outcome):
            steps = self._band_of_line(line, label)
        else:
            gradient, covariance = fit_letter(notation, "jacobian"), fit_letter(notation, "covariance")
            steps = [rf"\sqrt{{{gradient}^\mathrm{{T}}\,{covariance}\,{gradient}}}"]
            letters = {"covariance": Math(covariance), "jacobian": Math(gradient)}
            yield paragraph(
                context.say("fit.read_slopes", slopes=context.listed(self._gradient()), **letters)
            )
        height = notation.uncertainty(
            self._read.output.uncertainty / abs(self._read.sensitivity), self._y_unit
        )
        yield equation(notation.uncertainty_symbol(self._curve), *steps, height)

    def _gradient(self) -> Iterator[Math]:
        """The curve's derivative with respect to each parameter at the read place."""
        notation, y = self._notation, grouped(self._notation.symbol(self._fit.y))
        for name, sensitivity in zip(self._fit.free, self._outcome.curve.jacobian(self._read.x), strict=True):
            amount = notation.sensitivity(self._fit.y, name, float(sensitivity))
            yield Math(rf"\partial {y}/\partial {grouped(notation.symbol(name))} = {amount}")

    def _band_of_line(self, line: LineParameters, label: str) -> list[str]:
        """√(Δa² + (x Δb)² + 2 x cov(a, b)), in symbols and in numbers."""
        notation, fit, outcome = self._notation, self._fit, self._outcome
        x_name = self._reading.name if self._reading.given_axis == "y" else self._reading.given
        x = notation.symbol(x_name) if isinstance(x_name, str) else grouped(notation.symbol(fit.x))
        a, b = (notation.delta(name, label) for name in line)
        symbols = rf"({a})^2 + ({x}\,{b})^2 + 2\,{x}\,{covariance_tex(map(notation.symbol, line))}"
        (i, j), (a_unit, b_unit) = map(fit.free.index, line), map(notation.uncertainty_unit, line)
        x = notation.uncertainty(self._read.x, notation.named[fit.x].unit, 5)
        a = notation.uncertainty(outcome.errors[i], a_unit, 4)
        b = notation.uncertainty(outcome.errors[j], b_unit, 4)
        covariance = notation.uncertainty(outcome.covariance[i, j], a_unit * b_unit, 4)
        numbers = rf"({a})^2 + ({x}\cdot {b})^2 + 2\cdot {operand(x)}\cdot {operand(covariance)}"
        return [rf"\sqrt{{{symbols}}}", rf"\sqrt{{{numbers}}}"]

    def _write_sample(self, sample: SampleScatter, repeats: int) -> Blocks:
        """Works out what the sample's scatter adds, which is taken to be that of the calibration points."""
        context, notation, unit = self._context, self._notation, self._y_unit
        letter, index = fit_letter(notation, "repeats"), context.wording["index.sample"]
        symbol, added = notation.delta(self._fit.y, index), float(sample.source.uncertainty)
        lead = context.say("fit.sample", count=Math(f"{letter} = {repeats}"))
        of_mean = fraction(notation.uncertainty(sample.one_reading, unit), rf"\sqrt{{{repeats}}}")
        if sample.stated >= sample.one_reading / math.sqrt(repeats):
            yield paragraph(lead, context.say("fit.sample_covered"))
        elif sample.stated:
            stated = notation.uncertainty(sample.stated, unit)
            rest = rf"\sqrt{{\left({of_mean}\right)^2 - ({stated})^2}}"
            if context.convention.propagation == "maximum":
                rest = f"{of_mean} - {stated}"
            yield paragraph(lead, context.say("fit.sample_stated", size=Math(stated)), leads_on=True)
            yield equation(symbol, rest, notation.uncertainty(added, unit))
        else:
            of_one = notation.uncertainty_symbol(indexed(notation.symbol(self._fit.y), "i"))
            yield paragraph(lead, leads_on=True)
            yield equation(
                symbol, fraction(of_one, rf"\sqrt{{{letter}}}"), of_mean, notation.uncertainty(added, unit)
            )
        if self._reading.given_axis == "y" and added:
            result = notation.uncertainty(added * abs(self._read.sensitivity), self._reading.unit)
            yield equation(
                notation.delta(self._reading.name, index), *self._carried_over(symbol, added), result
            )
