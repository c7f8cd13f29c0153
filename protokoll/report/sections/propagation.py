"""Propagation for one result: the uncertainty formula in one form, and the numbers put in."""

from collections.abc import Collection

from protokoll.analysis.causes import Group
from protokoll.analysis.combination import Portion, Sum
from protokoll.analysis.derivation import Derivation
from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Formula
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline, Math, Once
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.operand_digits import extra_for_sums
from protokoll.report.sections.derivatives import Derivatives, opening_of_sum
from protokoll.report.sections.formulas import sample_row
from protokoll.report.sections.relative import RelativeForm, powers_of
from protokoll.report.sections.shared_causes import state_covariances, write_shared_causes
from protokoll.report.sections.sums import sum_step
from protokoll.report.sections.terms import Terms


class Propagated:
    """Writes one derivation."""

    def __init__(
        self,
        context: Context,
        estimate: Estimate,
        derivation: Derivation,
        analysis: Analysis,
        settled: Collection[Portion] = (),
    ) -> None:
        """`settled` are the portions that the page has already."""
        self._context, self._estimate, self._analysis = context, estimate, analysis
        self._notation, self._name = context.notation, estimate.named.name
        sums = derivation.budget.sums.items()
        self._sums = {portion: whole for portion, whole in sums if whole.parts and portion not in settled}
        self._powers = powers_of(estimate, derivation, sample_row(estimate), analysis)
        operands = analysis.estimates if self._powers else None
        extra = extra_for_sums(context.notation, estimate, self._sums.values(), operands)
        self._derivation, self._terms = derivation, Terms(context, estimate, derivation, analysis, extra)
        self._is_brief = isinstance(estimate.named, Formula) and context.is_brief(estimate.named)

    def write(self) -> Blocks:
        """The relative form for a product of powers; else the derivatives, and then the sums."""
        context, estimate, terms, analysis = self._context, self._estimate, self._terms, self._analysis
        powers, derivatives = self._powers, Derivatives(context, estimate, self._derivation, terms, analysis)
        if self._is_brief and powers and self._sums:
            yield from self._write_shared_causes()
            yield paragraph(*self._remarks(), leads_on=True)
            form = RelativeForm(context, estimate, powers, terms, analysis)
            yield from (form.direct_equation(*item, with_symbols=False) for item in self._sums.items())
        elif self._is_brief:
            yield from self.write_sums(derivatives.why_chain())
        elif powers and self._sums:
            yield from self._write_relative(RelativeForm(context, estimate, powers, terms, analysis))
        else:
            yield from derivatives.write()
            yield from self.write_sums(derivatives.lead())
        if not estimate.total.any():
            yield paragraph(context.say("propagation.vanishes", name=context.symbol(self._name)))

    def write_sums(self, lead: Inline | None = None, opening: Inline | None = None) -> Blocks:
        """The sums alone, for a result whose slopes are known."""
        yield from self._write_shared_causes()
        if (remarks := self._remarks()) and not lead:
            lead = self._context.say("propagation.together")
        yield paragraph(opening, *remarks, lead, leads_on=True)
        for portion, whole in self._sums.items():
            yield self._equation(portion, whole)
        yield from self._explain()

    def _write_relative(self, form: RelativeForm) -> Blocks:
        context = self._context
        lead = opening_of_sum(context, self._estimate.named, self._terms.row)
        yield from self._write_shared_causes()
        yield paragraph(Once(context.say("propagation.powers")), *self._remarks(), lead)
        if all(len(list(whole.terms())) == 1 and not whole.crosses for whole in self._sums.values()):
            yield from (form.direct_equation(portion, whole) for portion, whole in self._sums.items())
            return
        sizes = []
        for portion, whole in self._sums.items():
            yield form.equation(portion, whole)
            sizes.append(Math(f"{self._notation.delta(self._name, portion)} = {self._amount(whole)}"))
        yield paragraph(context.say("propagation.absolute", sizes=context.listed(sizes)))
        yield from self._explain()

    def _write_shared_causes(self) -> Blocks:
        if self._is_brief and self._context.definition.parts:
            crosses = [cross for whole in self._sums.values() for cross in whole.all_crosses()]
            yield state_covariances(self._context, crosses, self._terms, self._analysis)
            return
        for whole in self._sums.values():
            yield from write_shared_causes(
                self._context, whole, self._derivation.budget, self._terms, self._analysis
            )

    def _amount(self, whole: Sum) -> str:
        return self._notation.size(self._terms.at(whole.amount), self._notation.size_unit(self._name))

    def _equation(self, portion: Portion, whole: Sum) -> Equation:
        terms = self._terms
        steps = [sum_step(whole, terms.symbols), sum_step(whole, terms.numbers)]
        if len(found := list(whole.terms())) == 1 and found[0].slope is None:
            steps = [terms.size_symbol(found[0])]
        return equation(self._notation.delta(self._name, portion), *filter(None, steps), self._amount(whole))

    def _explain(self) -> Blocks:
        for whole in self._sums.values():
            for inner in whole.sums():
                if len(inner.parts) > 1 and (reason := _why(inner)):
                    yield from self._context.explain(reason)

    def _remarks(self) -> list[Inline]:
        """Where the sums go beyond the course's plain rule, which the section has stated."""
        context, wholes = self._context, self._sums.values()
        remarks: list[Inline | None] = []
        if any(self._terms.is_share(term) for whole in wholes for term in whole.terms()):
            remarks.append(Once(context.say("propagation.share")))
        remarks += [self._reason(inner) for whole in wholes for inner in whole.sums()]
        if set(self._sums) - {"stat"} and self._estimate.uncertain.departs_from_recipes:
            is_shifted = context.convention.fit_systematic == "shift"
            key = "systematic.linear_here" if is_shifted else "propagation.through_ends"
            remarks.append(Once(context.say(key)))
        return list(dict.fromkeys(filter(None, remarks)))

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
        subject, families = context.symbols(names), set(map(context.definition.family_of, names))
        # Many samples' values have one symbol, but the sentence is in the plural.
        if len(names) > 2 and len(families) == 1 and None not in families:
            subject = context.say("propagation.values_of", name=subject)
        return context.say(f"propagation.{cause}_{inner.adding}", names=subject)


def _why(inner: Sum) -> str | None:
    """The explanation that a worked solution gives for this way of adding."""
    if inner.adding == "gauss":
        return "covariance" if inner.crosses else "quadrature"
    if isinstance(inner.reason, Group):
        return "correlation_full" if inner.adding == "signed" else "correlation_unknown"
    return None if inner.reason else "maximum"
