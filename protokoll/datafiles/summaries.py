"""Means, sums and other calculations that touch a table but are not its data."""

import re

from protokoll.basics.problems import quoted
from protokoll.datafiles.cells import EMPTY, NUMERIC, TEXT, kind_at
from protokoll.datafiles.grid import Grid
from protokoll.datafiles.table import Remark, Table

_SUMMARY = re.compile(
    r"\W*(?:(?:mittel(?:werte?)?|mittl|mw|durchschnitt|summen?|gesamt|median|varianz|mean|average|avg|sum|total"
    r"|variance|standard ?(?:abw|dev|fehler|err)\w*|st(?:d|abw|dabw|d?dev)\w*|sigma"
    r"|ergebnis|result)\b|[Ø⌀∅Σ∑σ])",
    re.IGNORECASE,
)


def names_summary(grid: Grid, row: int) -> bool:
    return TEXT in grid.patterns[row] and any(map(_SUMMARY.match, grid.cells(row)))


def drop_summaries(table: Table) -> None:
    grid, lead = table.grid, table.profile.key[0]
    suspects = {pattern for pattern in set(map(grid.patterns.__getitem__, table.rows)) if TEXT in pattern}
    if not suspects:
        return
    dropped = {row for row in table.rows if grid.patterns[row] in suspects and _is_summary(table, row)}
    end = len(table.rows)
    # Below the last ordinary row, a label of any wording starts the calculations.
    for position in reversed(range(1, len(table.rows))):
        row = table.rows[position]
        if row in dropped or _starts_with_label(table, row):
            end = position
        elif kind_at(grid.patterns[row], lead) != EMPTY:
            break
    dropped.update(table.rows[end:])
    if len(dropped) == len(table.rows):
        return
    for row in sorted(dropped)[:100]:
        table.remarks.append(
            Remark(row, f"Skipped {quoted(grid.text(row))}, which is taken for a calculation")
        )
    table.rows = [row for row in table.rows if row not in dropped]


def _is_summary(table: Table, row: int) -> bool:
    """A remark to the right of a complete row does not make it a summary."""
    pattern = table.grid.patterns[row]
    complete = all(kind_at(pattern, index) in NUMERIC for index in table.profile.key)
    cells = table.grid.cells(row)
    reach = table.profile.key[0] if complete else table.profile.key[-1] + 2
    if table.profile.labelled and not complete:
        reach = table.profile.key[-1] + 1
    return any(map(_SUMMARY.match, cells[:reach]))


def _starts_with_label(table: Table, row: int) -> bool:
    kinds = "".join(kind_at(table.grid.patterns[row], index) for index in table.profile.key)
    return kinds.lstrip(EMPTY).startswith(TEXT) and len(table.profile.filled) > 1
