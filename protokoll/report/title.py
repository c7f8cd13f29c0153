"""Makes the rows of the title block: date, place, authors and the like."""

import datetime
from collections.abc import Iterator
from dataclasses import dataclass

from protokoll.nodes.inline import Inline
from protokoll.report.context import Context


@dataclass(frozen=True)
class TitleRow:
    """One field of the title block. With `is_prompt`, its text asks the author to fill it in."""

    label: str
    text: Inline
    is_prompt: bool


def title_rows(context: Context) -> Iterator[TitleRow]:
    """Yield the fields: empty in a handout, with prompts for missing ones in a draft, else as given."""
    header, wording = context.definition.header, context.wording
    given: dict[str, Inline | None] = {
        "title": None,
        "code": None,
        "date": _date_in_words(context, header.date) if header.date else None,
        "place": context.user_text(header.place),
        "authors": ", ".join(header.authors),
        "partners": ", ".join(header.partners or ()),
        "supervisor": header.supervisor,
    }
    for key, text in given.items():
        label = wording[f"field.{key}"]
        if context.variant == "handout":
            if key not in ("title", "code"):
                yield TitleRow(label, "", is_prompt=False)
        elif context.variant == "draft" and key in context.missing:
            yield TitleRow(label, wording["prompt.field"], is_prompt=True)
        elif text:
            yield TitleRow(label, text, is_prompt=False)


def _date_in_words(context: Context, date: datetime.date) -> str:
    month, pattern = context.wording["date.months"].split()[date.month - 1], context.wording["date.pattern"]
    return pattern.replace("DAY", str(date.day)).replace("YEAR", str(date.year)).replace("MONTH", month)
