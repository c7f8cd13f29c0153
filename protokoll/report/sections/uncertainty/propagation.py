"""Propagation for one result: the uncertainty formula in one form, and the numbers put in."""

from collections.abc import Collection

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.explaining.derivation import Derivation
from protokoll.analysis.uncertainty.sources import ErrorGroup
from protokoll.analysis.uncertainty.sums import Portion, Sum
from protokoll.definition.model import Formula
from protokoll.nodes.blocks import Equation
from protokoll.nodes.inline import Inline, Once
from protokoll.report.building import Blocks, equation, paragraph
from protokoll.report.context import Context
from protokoll.report.operand_digits import extra_digits_for_sums
from protokoll.report.sections.common.phrases import uncertainty_equation
from protokoll.report.sections.steps.formulas import sample_row
from protokoll.report.sections.uncertainty.derivatives import DerivativeWriter
from protokoll.report.sections.uncertainty.relative import RelativeForm, relative_form_exponents
from protokoll.report.sections.uncertainty.shared_sources import state_covariances, write_shared_sources
from protokoll.report.sections.uncertainty.sums import sum_steps
from protokoll.report.sections.uncertainty.terms import TermPrinter


class PropagationWriter:
    """Writes how the uncertainties of its operands give the uncertainty of one result."""

    def __init__(
        self,
        context: Context,
        estimate: Estimate,
        derivation: Derivation,
        analysis: Analysis,
        settled: Collection[Portion] = (),
    ) -> None:
        """The portions in `settled` are left out, since the page has them already."""
        self._context, self._estimate, self._analysis = context, estimate, analysis
        self._notation, self._name = context.notation, estimate.named.name
        sums = derivation.budget.sums.items()
        self._sums = {portion: whole for portion, whole in sums if whole.parts and portion not in settled}
        self._exponents = relative_form_exponents(estimate, derivation, sample_row(estimate), analysis)
        operands = analysis.estimates if self._exponents else None
        extra = extra_digits_for_sums(context.notation, estimate, self._sums.values(), operands)
        self._terms = TermPrinter(context, estimate, derivation, analysis, extra)
        self._is_brief = isinstance(estimate.named, Formula) and context.is_brief(estimate.named)

    def write(self) -> Blocks:
        """Writes the relative form for a product of powers, and else the derivatives and then the sums."""
        context, estimate, terms = self._context, self._estimate, self._terms
        derivatives = DerivativeWriter(context, terms)
        if self._exponents and self._sums:
            yield from self._write_relative(RelativeForm(context, self._exponents, terms))
        elif self._is_brief:
            yield from self.write_sums(derivatives.describe_chain())
        elif derivatives.is_worth_printing:
            yield from derivatives.write()
            yield from self.write_sums()
        else:
            yield from self.write_sums(self._describe_subject())
        if not estimate.total.any():
            yield paragraph(context.say("propagation.vanishes", name=context.symbol(self._name)))

    def write_sums(self, lead: Inline | None = None, opening: Inline | None = None) -> Blocks:
        """Writes the sums alone. The paragraph before them starts with `opening` and ends with `lead`."""
        yield from self._write_shared_sources()
        remarks = self._remarks()
        if remarks and not lead:
            lead = self._context.say("propagation.together")
        yield paragraph(opening, *remarks, lead, leads_on=True)
        for portion, whole in self._sums.items():
            yield self._equation(portion, whole)
        yield from self._explain()

    def _describe_subject(self) -> Inline:
        """Says whose uncertainty follows, and for a series in which row."""
        name = self._context.symbol(self._name)
        if self._estimate.named.is_series:
            return self._context.say("propagation.of_row", name=name, row=self._terms.row + 1)
        return self._context.say("propagation.of", name=name)

    def _write_relative(self, form: RelativeForm) -> Blocks:
        context, sums = self._context, self._sums.items()
        yield from self._write_shared_sources()
        if self._is_brief:
            yield paragraph(*self._remarks(), leads_on=True)
            yield from (form.direct_equation(portion, whole, with_symbols=False) for portion, whole in sums)
            return
        yield paragraph(Once(context.say("propagation.powers")), *self._remarks(), self._describe_subject())
        if all(len(list(whole.terms())) == 1 and not whole.covariance_terms for _, whole in sums):
            yield from (form.direct_equation(portion, whole) for portion, whole in sums)
            return
        absolute = []
        for portion, whole in sums:
            yield form.equation(portion, whole)
            uncertainty = self._terms.at(whole.contribution)
            absolute.append(uncertainty_equation(context, self._name, portion, uncertainty))
        yield paragraph(context.say("propagation.absolute", sizes=context.listed(absolute)))
        yield from self._explain()

    def _write_shared_sources(self) -> Blocks:
        context, wholes = self._context, self._sums.values()
        if self._is_brief and context.definition.parts:
            covariance_terms = [term for whole in wholes for term in whole.all_covariance_terms()]
            yield state_covariances(context, covariance_terms, self._terms)
            return
        for whole in wholes:
            yield from write_shared_sources(context, whole, self._terms)

    def _equation(self, portion: Portion, whole: Sum) -> Equation:
        notation, terms, summands = self._notation, self._terms, list(whole.terms())
        steps = sum_steps(whole, terms.symbols, terms.numbers)
        if len(summands) == 1 and summands[0].sensitivity is None:
            steps = [terms.uncertainty_symbol(summands[0])]
        amount = notation.uncertainty_of(self._name, terms.at(whole.contribution))
        return equation(notation.delta(self._name, portion), *steps, amount)

    def _explain(self) -> Blocks:
        for whole in self._sums.values():
            for inner in whole.sums():
                if len(inner.parts) > 1 and (reason := _explanation_key(inner)):
                    yield from self._context.explain(reason)

    def _remarks(self) -> list[Inline]:
        """Says where the sums go beyond the course's plain rule, which the section has stated."""
        context, wholes = self._context, self._sums.values()
        remarks: list[Inline | None] = []
        if any(self._terms.is_share(term) for whole in wholes for term in whole.terms()):
            remarks.append(Once(context.say("propagation.share")))
        remarks += [self._describe_reason(inner) for whole in wholes for inner in whole.sums()]
        if set(self._sums) - {"stat"} and self._estimate.uncertain.departs_from_prescribed:
            is_shifted = context.convention.fit_systematic == "shift"
            key = "systematic.linear_here" if is_shifted else "propagation.through_ends"
            remarks.append(Once(context.say(key)))
        return list(dict.fromkeys(filter(None, remarks)))

    def _describe_reason(self, inner: Sum) -> Inline | None:
        """Says why the parts of this sum do not add in quadrature, if they do not."""
        context, terms = self._context, list(inner.terms())
        if len(inner.parts) < 2 or inner.reason is None:
            return None
        if not isinstance(inner.reason, ErrorGroup):
            return context.say(f"propagation.{inner.reason}")
        names = dict.fromkeys(term.name for term in terms)
        if len(names) < 2:
            return None
        is_measured = all(name in self._analysis.measurements for name in names)
        reason = "instrument" if is_measured and inner.reason.kind == "instrument" else "shared"
        subject, families = context.symbols(names), set(map(context.definition.family_of, names))
        # Many samples' values have one symbol, but the sentence is in the plural.
        if len(names) > 2 and len(families) == 1 and None not in families:
            subject = context.say("propagation.values_of", name=subject)
        return context.say(f"propagation.{reason}_{inner.adding}", names=subject)


def _explanation_key(inner: Sum) -> str | None:
    """The wording key of the explanation that a worked solution gives for this way of adding."""
    if inner.adding == "gauss":
        return "covariance" if inner.covariance_terms else "quadrature"
    if isinstance(inner.reason, ErrorGroup):
        return "correlation_full" if inner.adding == "signed" else "correlation_unknown"
    return None if inner.reason else "maximum"
