"""Exports the verdicts on a student's claims: as data, as text for a terminal, and as rows of a table."""

from collections.abc import Iterator, Sequence
from typing import Any

from protokoll.analysis.engine import Analysis
from protokoll.definition.schema import Language
from protokoll.grading.feedback import Feedback, FeedbackWriter, right_tex
from protokoll.grading.verdicts import Verdict, judge_claims
from protokoll.nodes.inline import plain_text
from protokoll.notation.estimates import Notation
from protokoll.notation.simple_latex import as_text
from protokoll.notation.wording import Wording

HEADS = ("name", "claimed", "right", "value_ok", "uncertainty_ok", "rounding_ok", "slips", "findings")
HINT_HEADS = ("name", "value_ok", "uncertainty_ok", "rounding_ok", "hints")


class Grades:
    """Judges all claims of one experiment and words the verdicts, with names as the file has them."""

    def __init__(self, analysis: Analysis, language: Language) -> None:
        definition = analysis.definition
        self._estimates = analysis.estimates
        self._wording = Wording(language, definition.convention)
        # Numbers are written as the report has them, whatever the language of the sentences.
        self._notation = Notation(definition, Wording(definition.language, definition.convention))
        self._writer = FeedbackWriter(Notation(definition, self._wording), str)
        self.verdicts = judge_claims(analysis, self._notation.forms)

    @property
    def are_right(self) -> bool:
        """Whether there are claims, and none is wrong."""
        return bool(self.verdicts) and all(verdict.is_right for verdict in self.verdicts)

    def data(self) -> dict[str, Any]:
        """Return the entry `claims` of the JSON results."""
        return {
            verdict.name: {
                "value_ok": verdict.value_ok,
                "uncertainty_ok": verdict.uncertainty_ok,
                "rounding_ok": verdict.rounding_ok,
                "slips": verdict.slip_codes,
                "explanations": [
                    [{"code": slip.kind.code, "names": list(slip.names)} for slip in slips]
                    for slips in verdict.explanations
                ],
                "follows_from": list(verdict.follows_from),
                "message": _in_one_line(self._feedback_on(verdict, hints=False)),
            }
            for verdict in self.verdicts
        }

    def text(self, *, hints: bool) -> str:
        """Return the verdicts for a terminal. With `hints`, no number is shown, not even the claimed one."""
        return "\n".join(line for verdict in self.verdicts for line in self._lines(verdict, hints=hints))

    def hints(self) -> dict[str, Any]:
        """Return each claim's marks and hints for the editor. A hint is a sentence with a list of items."""
        return {
            verdict.name: {
                "marks": [[self._wording[key], is_right] for key, is_right in _marks(verdict).items()],
                "hints": [
                    [plain_text(feedback.text), [plain_text(text) for text, _ in feedback.items]]
                    for feedback in self._feedback_on(verdict, hints=True)
                ],
            }
            for verdict in self.verdicts
        }

    def rows(self, *, hints: bool) -> list[tuple[object, ...]]:
        """Return a row for each claim, with the columns of `HEADS`, or with `hints` those of `HINT_HEADS`."""
        rows: list[tuple[object, ...]] = []
        for verdict in self.verdicts:
            marks = [str(is_right).lower() for is_right in _marks(verdict).values()]
            message = _in_one_line(self._feedback_on(verdict, hints=hints))
            if hints:
                rows.append((verdict.name, *marks, message))
            else:
                codes = " ".join(verdict.slip_codes)
                rows.append(
                    (verdict.name, verdict.claim.text, self._right_answer(verdict), *marks, codes, message)
                )
        return rows

    def _right_answer(self, verdict: Verdict) -> str:
        return as_text(right_tex(verdict, self._estimates[verdict.name], self._notation))

    def _feedback_on(self, verdict: Verdict, *, hints: bool) -> list[Feedback]:
        describe = self._writer.for_student if hints else self._writer.for_supervisor
        return describe(verdict, self._estimates[verdict.name])

    def _lines(self, verdict: Verdict, *, hints: bool) -> Iterator[str]:
        wording = self._wording
        words = {True: wording["grade.right"], False: wording["grade.wrong"]}
        marks = (f"{wording[key]} {words[is_right]}" for key, is_right in _marks(verdict).items())
        yield f"{verdict.name}: {', '.join(marks)}"
        if not hints:
            numbers = {"grade.claimed": verdict.claim.text, "grade.by_the_rules": self._right_answer(verdict)}
            width = max(len(wording[key]) for key in numbers)
            yield from (f"  {wording[key]:{width}}  {text}" for key, text in numbers.items())
        for feedback in self._feedback_on(verdict, hints=hints):
            yield f"  {plain_text(feedback.text)}"
            for text, codes in feedback.items:
                suffix = f" [{', '.join(codes)}]" if codes else ""
                yield f"  - {plain_text(text)}{suffix}"


def _marks(verdict: Verdict) -> dict[str, bool]:
    """Return which of a claim's three aspects are right, by their keys in the wording."""
    return {
        "grade.value": verdict.value_ok,
        "grade.uncertainty": verdict.uncertainty_ok,
        "grade.rounding": verdict.rounding_ok,
    }


def _in_one_line(all_feedback: Sequence[Feedback]) -> str:
    sentences = []
    for feedback in all_feedback:
        sentences.append(plain_text(feedback.text))
        for number, (text, _) in enumerate(feedback.items, 1):
            prefix = f"({number}) " if len(feedback.items) > 1 else ""
            sentences.append(prefix + plain_text(text))
    return " ".join(sentences)
