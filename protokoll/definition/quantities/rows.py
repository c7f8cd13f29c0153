"""Rows as a user names them: `7`, `10-13`, `5-` or `1-3, 7`."""

from collections.abc import Mapping, Sequence

from protokoll.basics import limits
from protokoll.basics.numerals import normalise_signs
from protokoll.basics.problems import Refusal, quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.model import RowSpans
from protokoll.definition.schema import ExclusionSpec

_MOST_DIGITS = 16


def parse_row_span(text: str) -> tuple[int, int | None]:
    """Returns the first and last row of `7`, `10-13` or `5-`, counted from 1. None is the end."""
    first, dash, last = (part.strip() for part in normalise_signs(text).replace(":", "-").partition("-"))
    if not (first + last).isdecimal() or len(first + last) > _MOST_DIGITS or int(first or 1) < 1:
        remedy = "Write them like 5-40, or 5- for all from there."
        raise Refusal(f"cannot read the rows {quoted(text)}", remedy)
    if last:
        return int(first or 1), int(last)
    return int(first), None if dash else int(first)


def means_all(texts: Sequence[str]) -> bool:
    """Whether the key `rows` says `all`, in English or German."""
    return [text.lower() for text in texts] in (["all"], ["alle"])


def read_row_spans(texts: Sequence[str], place: Place) -> RowSpans:
    """Returns the spans in these texts, each of which may list several, as `1-3, 7` does."""
    with place.locate_errors():
        spans = tuple(parse_row_span(span) for text in texts for span in text.replace(";", ",").split(","))
    for first, last in spans:
        if last is not None and last < first:
            raise place.error(f"the rows {first}-{last} run backwards", f"Write {last}-{first}.")
    return spans


def common_length(lengths: Mapping[str, int]) -> int | None:
    """Returns the number of rows that these series have, or None without any. Refuses different ones."""
    if len(set(lengths.values())) > 1:
        counts = ", ".join(f"{name} has {n} rows" for name, n in lengths.items())
        remedy = "Give them the same rows: write null for a gap, or pick rows as in x[2:]."
        raise Refusal("the series differ in length: " + counts, remedy)
    return next(iter(lengths.values()), None)


def read_exclusions(exclusions: Sequence[ExclusionSpec], place: Place) -> dict[int, str]:
    """Returns the reason for each row that `exclude` names, with rows counted from 0."""
    reasons: dict[int, str] = {}
    count = 0
    for index, exclusion in enumerate(exclusions):
        entry = place / index
        if not exclusion.reason.strip():
            raise entry.error("the reason is empty", "Say why the row is left out.")
        texts = [*exclusion.rows, str(exclusion.row)] if exclusion.row else exclusion.rows
        spans = read_row_spans(texts, entry)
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
