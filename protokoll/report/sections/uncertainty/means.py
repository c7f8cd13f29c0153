"""A mean's uncertainty: from its values' own, from their scatter, and from what they have in common."""

import math

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.derivation import Derivation
from protokoll.analysis.uncertainty.sums import Portion
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.expressions import fraction
from protokoll.notation.rounding import significant
from protokoll.notation.symbols import grouped
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import factor_prefix
from protokoll.report.sections.common.phrases import uncertainty_equation
from protokoll.report.sections.steps.means import common_sources, mean_symbols
from protokoll.report.sections.uncertainty.budget import write_budget
from protokoll.report.sections.uncertainty.propagation import PropagationWriter

_SUM_DIGITS = 5


class MeanUncertaintyWriter:
    """Writes the uncertainty of one mean.

    The internal uncertainty is propagated from those of the values, and the external one is their scatter.
    """

    def __init__(self, context: Context, estimate: Estimate, analysis: Analysis) -> None:
        self._context, self._notation = context, context.notation
        self._estimate, self._analysis = estimate, analysis
        self._outcome = outcome = analysis.means[estimate.named.name]
        self._name, self._unit = outcome.mean.name, outcome.mean.unit.for_differences
        self._value, self._uncertainty, self._weight = mean_symbols(context, outcome)
        self._count, self._portion = context.letter("count"), context.convention.portions[0]
        self._average = float(np.nansum(outcome.weights * outcome.uncertainties) / outcome.weights.sum())
        by_basis = {"internal": outcome.internal, "weighted-average": self._average}
        self._by_formula = by_basis.get(outcome.basis, outcome.external)
        whole = float(getattr(estimate, self._portion))
        # Whether the course's formula gives this portion in full, so that nothing is left to propagate.
        self._is_settled = outcome.basis != "propagated" and math.isclose(self._by_formula, whole)

    def write(self, derivation: Derivation) -> Blocks:
        """Writes the course's formula for the mean, and then propagates whatever that leaves out."""
        context, estimate = self._context, self._estimate
        yield from self._write_formula()
        settled: list[Portion] = [self._portion] if self._is_settled else []
        if self._is_settled and (averaged := self._averaged_systematic()):
            yield from (paragraph(context.say("mean.systematic")), averaged)
            settled.append("syst")
        sums = derivation.budget.sums.items()
        if any(whole.contribution and portion not in settled for portion, whole in sums):
            propagation = PropagationWriter(context, estimate, derivation, self._analysis, settled)
            names = common_sources(self._outcome, self._analysis)
            common = context.say("mean.common", names=context.symbols(names)) if names else None
            yield from propagation.write_sums(self._describe_sensitivities(derivation), common)
        elif len(settled) == 1:
            return
        yield from write_budget(context, estimate, derivation, self._analysis)

    def _write_formula(self) -> Blocks:
        """Writes the formula that counts, or the internal and the external one if they are compared."""
        context, outcome = self._context, self._outcome
        label = self._portion if self._is_settled else context.wording["index.part"]
        if outcome.basis == "weighted-average":
            yield paragraph(context.say("mean.basis.weighted-average"))
            yield self._averaged_equation(label, self._uncertainty, self._average)
        if not outcome.internal:
            yield from (paragraph(context.say("mean.scatter")), self._external_equation(label))
        elif context.shows("birge") or context.convention.mean == "larger":
            yield from self._write_comparison()
        elif outcome.basis == "external":
            yield paragraph(context.say("mean.estimates"))
            yield self._internal_equation(context.wording["index.propagated"])
            yield self._external_equation(context.wording["index.scatter"])
            yield paragraph(context.say("mean.larger"), self._conclusion())
        elif outcome.basis == "internal":
            yield from (paragraph(context.say("mean.internal")), self._internal_equation(label))
        elif outcome.basis == "propagated":
            yield paragraph(context.say("mean.dependent"), leads_on=True)

    def _write_comparison(self) -> Blocks:
        context, outcome = self._context, self._outcome
        is_averaged = outcome.basis == "weighted-average"
        yield paragraph(context.say("mean.comparison" if is_averaged else "mean.both"))
        yield from (self._internal_equation("int"), self._external_equation("ext"))
        sentences: list[Inline | None] = []
        if context.shows("birge"):
            yield from self._write_birge()
            sentences.append(self._judge_birge())
        if not is_averaged:
            sentences.append(context.say(f"mean.basis.{outcome.basis}", name=context.symbol(self._name)))
            sentences.append(self._conclusion())
        yield paragraph(*sentences)

    def _conclusion(self) -> Inline | None:
        uncertainty = uncertainty_equation(self._context, self._name, self._portion, self._by_formula)
        return self._context.say("mean.settled", size=uncertainty) if self._is_settled else None

    def _amount(self, uncertainty: float) -> str:
        return self._notation.uncertainty(uncertainty, self._unit)

    def _sum_tex(self, terms: float, power: int) -> str:
        """A sum over the values, in the mean's unit to this power."""
        return self._notation.uncertainty(terms, self._unit**power, _SUM_DIGITS)

    def _averaged_equation(self, label: str, uncertainty: str, average: float) -> Equation:
        """The equation for uncertainties that are averaged as the values are."""
        weights = float(self._outcome.weights.sum())
        if self._outcome.weighted:
            formula = fraction(rf"\sum {self._weight}\,{uncertainty}", rf"\sum {self._weight}")
            numbers = fraction(self._sum_tex(average * weights, -1), self._sum_tex(weights, -2))
        else:
            formula = rf"\dfrac{{1}}{{{self._count}}}\,\sum {uncertainty}"
            numbers = fraction(self._sum_tex(average * weights, 1), str(self._outcome.count))
        return equation(self._notation.delta(self._name, label), formula, numbers, self._amount(average))

    def _internal_equation(self, label: str) -> Equation:
        outcome = self._outcome
        steps = [rf"\dfrac{{1}}{{{self._count}}}\,\sqrt{{\sum ({self._uncertainty})^2}}"]
        if outcome.weighted:
            sums = (rf"\sum {self._weight}", self._sum_tex(float(outcome.weights.sum()), -2))
            steps = [fraction("1", rf"\sqrt{{{weights}}}") for weights in sums]
        return equation(self._notation.delta(self._name, label), *steps, self._amount(outcome.internal))

    def _external_equation(self, label: str) -> Equation:
        outcome, n, weight = self._outcome, self._count, self._weight
        deviation = f"({self._value} - {grouped(self._notation.symbol(self._name))})^2"
        variance = fraction(rf"\sum {deviation}", rf"{n}\,({n} - 1)")
        if outcome.weighted:
            variance = fraction(rf"\sum {weight}\,{deviation}", rf"({n} - 1)\,\sum {weight}")
        factor = factor_prefix(self._context, outcome.factor, 4)
        left = self._notation.delta(self._name, label)
        return equation(left, rf"{factor}\sqrt{{{variance}}}", self._amount(outcome.external))

    def _averaged_systematic(self) -> Equation | None:
        """The equation for a series' systematic part, where that is kept apart and simply averages."""
        outcome, syst = self._outcome, self._estimate.syst
        member, *others = (self._analysis.estimates[name] for name in outcome.mean.members)
        if others or not syst or member.syst is None:
            return None
        used, factor = outcome.weights > 0, member.named.unit.factor_to(outcome.mean.unit)
        average = factor * float(np.average(member.syst[used], weights=outcome.weights[used]))
        if not math.isclose(average, syst, rel_tol=1e-9):
            return None
        uncertainty = self._notation.uncertainty_symbol(
            self._notation.member_symbol(outcome.mean), "syst", "i"
        )
        return self._averaged_equation("syst", uncertainty, average)

    def _describe_sensitivities(self, derivation: Derivation) -> Inline:
        """Says where the sensitivities in the sums come from."""
        context, outcome = self._context, self._outcome
        rows = set(derivation.budget.rows) - {self._name}
        if len(outcome.mean.members) == 1 or not rows <= set(outcome.mean.members):
            return context.say("mean.propagation")
        factor = rf"{self._weight}/\sum {self._weight}" if outcome.weighted else f"1/{self._count}"
        return context.say("mean.by_members", factor=Math(factor))

    def _write_birge(self) -> Blocks:
        """Works out the square of the Birge ratio, which is the external over the internal uncertainty."""
        context, outcome = self._context, self._outcome
        ratio = fraction(*(f"({self._notation.delta(self._name, kind)})^2" for kind in ("ext", "int")))
        has_student = not math.isclose(outcome.level, outcome.factor)
        if has_student:
            factors = (context.numerals.digits(number, 4) for number in (outcome.level, outcome.factor))
            ratio = rf"\left({fraction(*factors)}\right)^2\,{ratio}"
        yield paragraph(context.say("mean.birge_without_student" if has_student else "mean.birge"))
        yield equation("Z^2", ratio, context.numerals.decimal(significant(outcome.z2 or 0, 3)))

    def _judge_birge(self) -> Inline:
        outcome = self._outcome
        low, high = (self._context.numerals.digits(round(end, 2)) for end in outcome.interval)
        key = "mean.birge_within"
        if not outcome.consistent:
            key = "mean.birge_above" if (outcome.z2 or 0) > 1 else "mean.birge_below"
        return self._context.say(key, interval=Math(rf"[{low};\ {high}]"))
