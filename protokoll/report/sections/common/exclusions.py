"""Which rows a fit or a mean of readings leaves out, in words."""

from collections.abc import Mapping, Sequence

from protokoll.definition.model import Fit, Quantity
from protokoll.nodes.inline import Inline, joined
from protokoll.report.columns import MOST_PRINTED_ROWS
from protokoll.report.context import Context

_MOST_RANGES = 30


def describe_used_rows(context: Context, fit: Fit) -> Inline:
    """Says which rows a fit is limited to and which it excludes. It is empty for a fit of all rows."""
    sentences = []
    if fit.rows:
        spans = [_span(context, first, last) for first, last in fit.rows]
        sentences.append(context.say("fit.rows", rows=context.listed(spans)))
    if fit.where:
        sentences.append(context.say("fit.where", condition=context.symbol(fit.where)))
    return joined([*sentences, _describe_exclusions(context, fit.excluded, "fit.excluded")])


def describe_excluded_readings(context: Context, quantity: Quantity) -> Inline:
    """Says which readings of a quantity are left out, and why. It is empty if all are used."""
    name = context.symbol(quantity.name)
    return _describe_exclusions(context, quantity.excluded, "evaluation.excluded", name=name)


def _span(context: Context, first: int, last: int | None) -> Inline:
    if last is None:
        return context.say("word.onwards", first=first)
    return str(first) if first == last else context.say("word.range", first=first, last=last)


def _describe_exclusions(context: Context, excluded: Mapping[int, str], key: str, **slots: Inline) -> Inline:
    """One sentence for all rows that are left out for the same reason. `key` is the wording for one row."""
    by_reason: dict[str, list[int]] = {}
    for row, reason in sorted(excluded.items()):
        by_reason.setdefault(reason, []).append(row + 1)
    sentences = []
    for reason, rows in list(by_reason.items())[:MOST_PRINTED_ROWS]:
        text = context.user_text(reason)
        text = text.rstrip(".") if isinstance(text, str) else text
        if len(rows) == 1:
            sentences.append(context.say(key, row=rows[0], reason=text, **slots))
        else:
            sentences.append(context.say(f"{key}_rows", rows=_ranges(context, rows), reason=text, **slots))
    return joined(sentences)


def _ranges(context: Context, rows: Sequence[int]) -> Inline:
    """Row numbers in words, with runs joined: "1 to 8, 11 and 12"."""
    runs: list[list[int]] = []
    for row in rows:
        if runs and runs[-1][-1] == row - 1:
            runs[-1].append(row)
        else:
            runs.append([row])
    phrases: list[Inline] = []
    for run in runs[:_MOST_RANGES]:
        phrases += [context.say("word.range", first=run[0], last=run[-1])] if len(run) > 2 else map(str, run)
    if rest := sum(map(len, runs[_MOST_RANGES:])):
        phrases.append(context.say("word.further", count=rest))
    return context.listed(phrases)
