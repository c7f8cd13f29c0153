"""A verdict in sentences: in full for a supervisor, or as hints that give no number away."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass

from protokoll.analysis.estimate import Estimate
from protokoll.grading.digits import RoundingFault
from protokoll.grading.slips import Explanation, Slip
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
    "rounded": "grade.rounded_on_the_way",
    "drawn": "grade.drawn",
}


@dataclass(frozen=True)
class Feedback:
    """A sentence about a claim, and perhaps the list that it opens: each item with the codes of its slips."""

    text: Inline
    items: tuple[tuple[Inline, tuple[str, ...]], ...] = ()


@dataclass(frozen=True)
class FeedbackWriter:
    """Puts verdicts into words in the language of `notation`. `name_of` says what to call a quantity."""

    notation: Notation
    name_of: Callable[[str], Inline]

    def for_supervisor(self, verdict: Verdict, right: Estimate) -> list[Feedback]:
        """Return the feedback for a supervisor, which names each slip that explains the claim."""
        feedback = [Feedback(text) for text in self._general_sentences(verdict, right)]
        if verdict.explanations:
            items = tuple(map(self._list_item, _group_alike(verdict.explanations)))
            feedback.append(Feedback(self._say(_opening_key(verdict)), items))
            if any(len(slips) > 1 for slips in verdict.explanations):
                feedback.append(Feedback(self._say("grade.by_chance")))
        if _is_value_unexplained(verdict):
            feedback.append(Feedback(self._say("grade.value_unexplained")))
        if _is_uncertainty_unexplained(verdict, right):
            feedback.append(Feedback(self._say("grade.uncertainty_unexplained")))
        return feedback

    def for_student(self, verdict: Verdict, right: Estimate) -> list[Feedback]:
        """Return the feedback for a student, which names only the step to look at."""
        feedback = [Feedback(text) for text in self._general_sentences(verdict, right)]
        if verdict.is_right or verdict.follows_from:
            return feedback
        if _is_value_unexplained(verdict):
            feedback.append(Feedback(self._say("hint.value")))
        if _is_uncertainty_unexplained(verdict, right):
            feedback.append(Feedback(self._say("hint.uncertainty")))
        places: dict[str, list[str]] = {}
        for slips in verdict.explanations:
            for slip in slips:
                places.setdefault(slip.kind.hint, []).extend(slip.names)
        items = tuple((self._say(hint, names=self._list_names(names)), ()) for hint, names in places.items())
        if items:
            feedback.append(Feedback(self._say("hint.one" if len(items) == 1 else "hint.several"), items))
        return feedback

    def describe_slip(self, slip: Slip, places: Inline = "") -> Inline:
        """Describe a slip in a clause without a full stop. `places` replaces the slip's own names."""
        text = self._say(slip.kind.sentence, names=places or self._list_names(slip.names))
        if slip.within is None:
            return text
        return self._say("slip.within", slip=text, formula=self.name_of(slip.within))

    def _list_item(self, alike: Sequence[Explanation]) -> tuple[Inline, tuple[str, ...]]:
        """One sentence for a group of like explanations, with the codes of their slips."""
        first, wording = alike[0], self.notation.wording
        if len(alike) == 1:
            text = joined(map(self.describe_slip, first), wording["slip.and"])
        else:
            places = joined((self._list_names(slip.names) for (slip,) in alike), f" {wording['word.or']} ")
            text = self.describe_slip(first[0], places)
        return span(text, "."), tuple(dict.fromkeys(slip.kind.code for slip in first))

    def _general_sentences(self, verdict: Verdict, right: Estimate) -> Iterator[Inline]:
        """The sentences that hold no number, and so suit the student too."""
        yield from map(self._say, self._general_keys(verdict, right))
        if verdict.follows_from:
            yield self._say("grade.follows", names=self._list_names(verdict.follows_from))

    def _general_keys(self, verdict: Verdict, right: Estimate) -> Iterator[str]:
        claim, convention, forms = verdict.claim, self.notation.convention, self.notation.forms
        if verdict.is_expanded:
            yield "grade.expanded"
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

    def _list_names(self, names: Sequence[str]) -> Inline:
        return self.notation.wording.listed(list(dict.fromkeys(map(self.name_of, names))))

    def _say(self, key: str, **slots: Inline) -> Inline:
        return self.notation.wording.sentence(key, slots)


def right_tex(verdict: Verdict, right: Estimate, notation: Notation) -> str:
    """Return the right result as LaTeX, with the expanded uncertainty if the claim has that."""
    expanded = notation.expanded_result(right) if verdict.is_expanded else None
    return expanded or notation.result(right)


def _group_alike(explanations: Iterable[Explanation]) -> Iterable[list[Explanation]]:
    """Group the explanations that can share a sentence: single slips of one kind, each at one quantity."""
    groups: dict[object, list[Explanation]] = {}
    for slips in explanations:
        is_simple = len(slips) == 1 and len(slips[0].names) == 1
        groups.setdefault((slips[0].kind, slips[0].within) if is_simple else slips, []).append(slips)
    return groups.values()


def _is_value_unexplained(verdict: Verdict) -> bool:
    is_explained = verdict.explanations and verdict.explained != "uncertainty"
    return not (verdict.value_ok or verdict.follows_from or is_explained)


def _is_uncertainty_unexplained(verdict: Verdict, right: Estimate) -> bool:
    if verdict.claim.form == "bare" or not right.total:
        return False
    is_explained = verdict.explanations and verdict.explained != "value"
    return not (verdict.uncertainty_ok or verdict.follows_from or is_explained)


def _opening_key(verdict: Verdict) -> str:
    """The wording key of the sentence that opens the list of explanations."""
    if verdict.numbers_ok:
        return "grade.also"
    if verdict.explained == "value":
        return "grade.slips_of_value"
    if verdict.explained == "uncertainty":
        return "grade.slips_of_uncertainty"
    return "grade.slip" if len(verdict.explanations) == 1 else "grade.slips"
