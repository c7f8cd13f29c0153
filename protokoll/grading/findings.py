"""A verdict in sentences: in full for a supervisor, or as hints that give no number away."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from protokoll.analysis.estimate import Estimate
from protokoll.grading.digits import RoundingFault
from protokoll.grading.search import Explanation
from protokoll.grading.slips import Slip
from protokoll.grading.verdicts import Allowance, Verdict
from protokoll.nodes.inline import Inline, joined, span
from protokoll.notation.estimates import Notation

_ROUNDING: dict[RoundingFault, str] = {
    "digits": "grade.rounding_digits",
    "direction": "grade.rounding_direction",
    "place": "grade.rounding_place",
    "last_digit": "grade.rounding_last_digit",
}
_ALLOWANCES: dict[Allowance, str] = {
    "usual": "grade.rounded_on_the_way",
    "lenient": "grade.rounded_on_the_way",
    "drawn": "grade.drawn",
}


@dataclass(frozen=True)
class Finding:
    """A sentence, and perhaps the list that it opens: each item with the codes of its slips."""

    text: Inline
    items: tuple[tuple[Inline, tuple[str, ...]], ...] = ()


@dataclass(frozen=True)
class Findings:
    """Words verdicts in the language of `notation`, and calls each quantity as `name_of` does."""

    notation: Notation
    name_of: Callable[[str], Inline]

    def in_full(self, verdict: Verdict, right: Estimate) -> list[Finding]:
        """They name each slip."""
        found = [Finding(self._say(key)) for key in self._remarks(verdict, right)]
        if verdict.explanations:
            items = tuple(
                (self._explanation(slips), tuple(dict.fromkeys(slip.kind.code for slip in slips)))
                for slips in verdict.explanations
            )
            found.append(Finding(self._say(_opening(verdict)), items))
            if any(len(slips) > 1 for slips in verdict.explanations):
                found.append(Finding(self._say("grade.by_chance")))
        if not verdict.value_ok and not (verdict.explanations and verdict.explains_value):
            found.append(Finding(self._say("grade.value_unexplained")))
        if not verdict.uncertainty_ok and not verdict.explanations and _has_uncertainties(verdict, right):
            found.append(Finding(self._say("grade.uncertainty_unexplained")))
        return found

    def as_hints(self, verdict: Verdict, right: Estimate) -> list[Finding]:
        """They name only the step to look at."""
        sentences = [self._say(key) for key in self._remarks(verdict, right)]
        if verdict.is_right:
            return list(map(Finding, sentences))
        if not verdict.value_ok and not (verdict.explanations and verdict.explains_value):
            sentences.append(self._say("hint.value"))
        if not verdict.uncertainty_ok and not verdict.explanations and _has_uncertainties(verdict, right):
            sentences.append(self._say("hint.uncertainty"))
        places: dict[str, dict[str, None]] = {}
        for slips in verdict.explanations:
            for slip in slips:
                places.setdefault(slip.kind.hint, {}).update(dict.fromkeys(slip.names))
        items = tuple(
            (self._say(hint, names=self._listed(tuple(names))), ()) for hint, names in places.items()
        )
        found = list(map(Finding, sentences))
        if items:
            found.append(Finding(self._say("hint.one" if len(items) == 1 else "hint.several"), items))
        return found

    def slip(self, slip: Slip) -> Inline:
        """As a clause without a full stop."""
        text = self._say(slip.kind.sentence, names=self._listed(slip.names))
        if slip.within is None:
            return text
        return self._say("slip.within", slip=text, formula=self.name_of(slip.within))

    def _explanation(self, slips: Explanation) -> Inline:
        return span(joined(map(self.slip, slips), self.notation.wording["slip.and"]), ".")

    def _remarks(self, verdict: Verdict, right: Estimate) -> Iterator[str]:
        """The keys of the sentences that hold no number, and so suit the student too."""
        claim, convention, forms = verdict.claim, self.notation.convention, self.notation.forms
        if verdict.allowance in _ALLOWANCES:
            yield _ALLOWANCES[verdict.allowance]
        if claim.form == "bare" and right.total:
            yield "grade.no_uncertainty"
        if claim.form != "bare" and not right.total and not verdict.uncertainty_ok:
            yield "grade.exact"
        yield from (_ROUNDING[fault] for fault in verdict.rounding_faults)
        stat, syst = float(right.stat or 0), float(right.syst or 0)
        if not convention.separate:
            if claim.form == "parts":
                yield "grade.parts_merged"
        elif stat and syst and not forms.dropped_part(stat, syst):
            if claim.form in ("total", "relative"):
                yield "grade.parts_apart"
            elif claim.form == "parts" and forms.has_brackets(stat, syst) and not claim.has_brackets:
                yield "grade.brackets"

    def _listed(self, names: tuple[str, ...]) -> Inline:
        return self.notation.wording.listed(list(dict.fromkeys(map(self.name_of, names))))

    def _say(self, key: str, **slots: Inline) -> Inline:
        return self.notation.wording.sentence(key, slots)


def _has_uncertainties(verdict: Verdict, right: Estimate) -> bool:
    return verdict.claim.form != "bare" and bool(right.total)


def _opening(verdict: Verdict) -> str:
    if verdict.value_ok and verdict.uncertainty_ok:
        return "grade.also"
    if not verdict.explains_value:
        return "grade.slips_of_uncertainty"
    return "grade.slip" if len(verdict.explanations) == 1 else "grade.slips"
