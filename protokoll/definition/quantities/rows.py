"""Rows as a user names them: `7`, `10-13`, `5-` or `1-3, 7`."""

from collections.abc import Mapping, Sequence

from protokoll.basics import limits
from protokoll.basics.numerals import plain
from protokoll.basics.problems import Refusal, quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.model import RowSpans
from protokoll.definition.schema import ExclusionSpec


def row_span(text: str) -> tuple[int, int | None]:
    """The first and last row, counted from 1. None is the end."""
    first, dash, last = (part.strip() for part in plain(text).replace(":", "-").partition("-"))
    if not (first + last).isdecimal() or len(first + last) > 16 or int(first or 1) < 1:
        raise Refusal(
            f"cannot read the rows {quoted(text)}", "Write them like 5-40, or 5- for all from there."
        )
    if last:
        return int(first or 1), int(last)
    return int(first), None if dash else int(first)


def means_all(texts: Sequence[str]) -> bool:
    return [text.lower() for text in texts] in (["all"], ["alle"])


def row_spans(texts: Sequence[str], place: Place) -> RowSpans:
    """Each text may list several spans."""
    with place.blamed():
        spans = tuple(row_span(item) for text in texts for item in text.replace(";", ",").split(","))
    for first, last in spans:
        if last is not None and last < first:
            raise place.error(f"the rows {first}-{last} run backwards", f"Write {last}-{first}.")
    return spans


def common_length(lengths: Mapping[str, int]) -> int | None:
    """The number of rows that these series have. Refuses different ones."""
    if len(set(lengths.values())) > 1:
        cause = "the series differ in length: " + ", ".join(
            f"{name} has {n} rows" for name, n in lengths.items()
        )
        raise Refusal(cause, "Give them the same rows: write null for a gap, or pick rows as in x[2:].")
    return next(iter(lengths.values()), None)


def excluded_reasons(exclusions: Sequence[ExclusionSpec], place: Place) -> dict[int, str]:
    """The entries of `exclude`, by 0-based row."""
    reasons: dict[int, str] = {}
    count = 0
    for index, exclusion in enumerate(exclusions):
        entry = place / index
        if not exclusion.reason.strip():
            raise entry.error("the reason is empty", "Say why the row is left out.")
        spans = row_spans([*exclusion.rows, *([str(exclusion.row)] if exclusion.row else [])], entry)
        if not spans:
            raise entry.error("it names no row", "Add row: 3, or rows: 1-8.")
        for first, last in spans:
            if last is None:
                raise entry.error(f"the rows {first}- have no end", f"Name the last one, as in {first}-40.")
            count += last - first + 1
            if count > limits.ROWS:
                raise entry.error(f"there is no row {last}", "Check the rows.")
            reasons |= dict.fromkeys(range(first - 1, last), exclusion.reason)
    return reasons
