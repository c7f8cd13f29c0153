"""The solution's marking sheet: a page of its own, with points for each step and the verdicts on claims."""

from typing import NamedTuple

from protokoll.analysis.engine import Analysis
from protokoll.grading.feedback import FeedbackWriter, right_tex
from protokoll.grading.verdicts import Verdict, judge_claims
from protokoll.nodes.blocks import AnswerLines, Divider, Heading, ItemList
from protokoll.nodes.inline import Inline, LineBreak, Math, Styled, span
from protokoll.report.building import Blocks, paragraph, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.solution.expectations import result_label
from protokoll.report.sections.solution.marked_steps import marked_steps

_DRESDEN_POINTS = {
    "marking.form": 2,
    "marking.measurement": 5,
    "marking.evaluation": 10,
    "marking.discussion": 3,
}
_EM_SPACE = "\u2003"
_NAMES_BLANK, _DATE_BLANK, _SIGNATURE_BLANK = "_" * 40, "_" * 12, "_" * 22
_LINES_FOR_REMARKS = 3


class _Criterion(NamedTuple):
    text: Inline
    points: float
    has_steps: bool


class _Row(NamedTuple):
    text: Inline
    expected: Inline
    points: Inline


def write_marking_sheet(context: Context, analysis: Analysis) -> Blocks:
    """Writes the whole sheet, which a tutor can take off and sign."""
    yield Divider(ends_page=True)
    yield Heading(context.say("heading.marking"))
    header = context.definition.header
    names = ", ".join([*header.authors, *(header.partners or ())])
    yield paragraph(span(context.say("marking.names"), ": ", names or _NAMES_BLANK))
    yield from _write_points(context, analysis)
    if verdicts := judge_claims(analysis, context.notation.forms):
        yield Heading(context.say("heading.claims"), 3, is_numbered=False)
        for verdict in verdicts:
            yield from _write_verdict(context, verdict, analysis)
    yield Heading(context.say("heading.remarks"), 3, is_numbered=False)
    yield AnswerLines(_LINES_FOR_REMARKS)
    date, signature = context.say("field.date"), context.say("marking.signature")
    yield paragraph(span(LineBreak(), date, ": ", _DATE_BLANK, _EM_SPACE, signature, ": ", _SIGNATURE_BLANK))


def _criteria(context: Context) -> list[_Criterion]:
    """The file's criteria, or else Dresden's.

    The steps go to the criterion that asks for them, or else to the first that names the evaluation.
    """
    marking = context.definition.marking
    if marking is None:
        return [
            _Criterion(context.say(key), points, key == "marking.evaluation")
            for key, points in _DRESDEN_POINTS.items()
        ]
    word = context.wording["heading.evaluation"].casefold()
    named_so = [entry for entry in marking if entry.steps is None and word in entry.criterion.casefold()]
    asking = [entry for entry in marking if entry.steps]
    chosen = next(iter(asking or named_so), None)
    return [
        _Criterion(context.user_text(entry.criterion), entry.points, entry is chosen) for entry in marking
    ]


def _write_points(context: Context, analysis: Analysis) -> Blocks:
    def number(points: float) -> Math:
        return Math(context.numerals.digits(points, 6))

    criteria, rows = _criteria(context), list[_Row]()
    for criterion in criteria:
        rows.append(_Row(criterion.text, "", number(criterion.points)))
        if criterion.has_steps:
            rows += [
                _Row(span(_EM_SPACE, step.text), step.expected, span("(", number(step.points), ")"))
                for step in marked_steps(context, analysis, criterion.points)
            ]
    has_steps = len(rows) > len(criteria)
    rows.append(_Row(context.say("head.sum"), "", number(sum(criterion.points for criterion in criteria))))
    columns = [text_column(context.say("head.criterion"), [row.text for row in rows])]
    if any(row.expected for row in rows):
        columns.append(text_column(context.say("head.expected"), [row.expected or " " for row in rows]))
    columns.append(text_column(context.say("head.possible"), [row.points for row in rows], "center"))
    columns.append(text_column(context.say("head.reached"), [""] * len(rows), "center"))
    caption = context.say("marking.caption_with_shares" if has_steps else "marking.caption")
    yield table(caption, columns, footer=True, blank=True)


def _write_verdict(context: Context, verdict: Verdict, analysis: Analysis) -> Blocks:
    """Writes what a student claimed, whether value, uncertainty and rounding are right, and why not."""
    estimate = analysis.estimates[verdict.name]
    in_scope = context.seen_from(estimate.named.scope)
    marks = {
        "value": _mark(context, verdict.value_ok),
        "uncertainty": _mark(context, verdict.uncertainty_ok),
        "rounding": _mark(context, verdict.rounding_ok),
    }
    name, right = result_label(context, verdict.name), Math(right_tex(verdict, estimate, in_scope.notation))
    claimed = context.say("marking.claimed", name=name, claim=verdict.claim.text, right=right)
    sentences = [claimed, context.say("marking.verdict", **marks)]
    for feedback in FeedbackWriter(in_scope.notation, in_scope.symbol).for_supervisor(verdict, estimate):
        sentences.append(feedback.text)
        details = [text for text, _ in feedback.items]
        if len(details) > 1:
            yield paragraph(*sentences)
            yield ItemList(tuple((paragraph(detail),) for detail in details))
            sentences = []
        else:
            sentences += details
    yield paragraph(*sentences)


def _mark(context: Context, is_right: bool) -> Inline:
    return context.say("grade.right") if is_right else Styled("bold", context.say("grade.wrong"))
