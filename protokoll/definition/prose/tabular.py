"""Reading LaTeX's `tabular` and its relatives."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from protokoll.basics import limits
from protokoll.definition.prose.columns import Alignment, is_number, make_table
from protokoll.definition.prose.commands import LENGTH
from protokoll.definition.prose.formulas import try_number
from protokoll.definition.prose.pieces import Piece, split_line
from protokoll.definition.prose.scanner import Scanner
from protokoll.definition.prose.text import Range
from protokoll.mathematics.expanding.siunitx import read_options
from protokoll.nodes.inline import Inline, LineBreak, joined

ENVIRONMENTS = {
    **dict.fromkeys(("tabular", "longtable", "tblr", "tabu", "supertabular"), "o"),
    **dict.fromkeys(("tabular*", "tabularx", "tabulary", "xltabular"), "mo"),
}
"""The table environments, each with the shape of its arguments before the columns."""

_HEAD_ROWS = 3
_ALIGNMENTS: dict[str, Alignment] = {
    **dict.fromkeys("lpmbXLJ", "left"),
    **dict.fromkeys("cCsY", "center"),
    **dict.fromkeys("rR", "right"),
    **dict.fromkeys("SDd", "decimal"),
}
_SEPARATOR = re.compile(rf"\\\\\*?(?: ?\[ *{LENGTH} *\])?|\\tabularnewline|(?<!\\)&")
_RULE = re.compile(
    r"\s*\\(?:(midrule|hline|toprule|bottomrule|endfirsthead|endhead|endfoot|endlastfoot)\b(?:\[\w{1,9}\])?"
    r"|(?:cmidrule|cline)(?:\[[\w.]{1,9}\])?(?:\([^()]{0,20}\))? ?\{[\d -]{1,9}\}|noalign\{\})"
)
_MULTICOLUMN = re.compile(r"\s*\\multicolumn *\{(\d{1,2})\}")
_ANY_CHARACTER = re.compile(r".", re.S)
_DECIMAL_MARKS = {",": ",", "{,}": ",", ".": "."}
_DECIMAL = re.compile(r"[-+]?\d+(?:[.,]\d+)?")
_DECIMAL_POINT = re.compile(r"(?<=\d)\.(?=\d)")


@dataclass(frozen=True)
class _ColumnSpec:
    """One column of a specification such as `{lcS}`."""

    alignment: Alignment
    glue: str = ""
    r"""The sign that joins it to the column before, as in `S@{${}\pm{}$}S`."""

    options: Mapping[str, str] = field(default_factory=dict)
    """The column's options for siunitx, as in `S[round-mode=places]`."""


@dataclass
class _Row:
    rules_above: list[str] = field(default_factory=list)
    cells: list[Inline] = field(default_factory=list)
    spread: list[Inline] = field(default_factory=list)
    """The cells again, but one that spans columns is repeated in each."""


def read_tabular(body: Scanner, name: str) -> list[Piece]:
    """Return the table, followed by what no cell can hold, such as the caption of a `longtable`."""
    body.skip_arguments(ENVIRONMENTS[name])
    specification = body.take_group()
    specs = _read_specs(body.enter(specification)) if specification else []
    rows, leftovers = _read_rows(body, specs)
    rows = [_glue_cells(row, specs) for row in rows]
    if not rows:
        return leftovers
    if len(rows) * max(len(row.cells) for row in rows) > limits.TEXT_BYTES:
        body.position = body.end
        return body.keep_source("too large a table")
    count = _count_head_rows(rows)
    head_rows = [row.spread if count > 1 else row.cells for row in rows[:count]]
    heads = [joined(parts, LineBreak()) for parts in zip_longest(*head_rows)]
    # A longtable repeats its head for the pages after the first.
    body_rows = [row for row in rows[count:] if not count or row.cells != rows[0].cells]
    table = make_table(heads, [row.cells for row in body_rows], _alignments(specs))
    is_ruled = [bool({"midrule", "hline"} & set(row.rules_above)) for row in body_rows[1:]]
    has_footer = len(is_ruled) > 1 and is_ruled[-1] and not any(is_ruled[:-1])
    return [replace(table, has_footer=has_footer), *leftovers]


def _read_specs(specification: Scanner) -> list[_ColumnSpec]:
    specs: list[_ColumnSpec] = []
    glue = ""
    while len(specs) < limits.COLUMNS and (letter := specification.take(_ANY_CHARACTER)):
        if letter[0] == "*":
            count, repeated = specification.text_of(specification.take_group()), specification.take_group()
            if re.fullmatch("[0-9]{1,2}", count) and repeated and not specification.is_too_deep:
                specs += int(count) * _read_specs(specification.enter(repeated))
        elif letter[0] in "@!":
            between = specification.text_of(specification.take_group())
            glue = " ± " if r"\pm" in between else _DECIMAL_MARKS.get(between, "")
        elif letter[0].isalpha():
            options = read_options(specification.text_of(specification.take_option()))
            specs.append(_ColumnSpec(_ALIGNMENTS.get(letter[0]), glue if specs else "", options))
            glue = ""
        specification.skip_attached_arguments()
    return specs[: limits.COLUMNS]


def _glue_cells(row: _Row, specs: list[_ColumnSpec]) -> _Row:
    """Return the row with those cells merged that are two halves of one number."""
    cells, spread = list(row.cells), list(row.spread)
    for index, column in reversed(list(enumerate(specs[: len(cells)]))):
        if column.glue:
            halves = slice(index - 1, index + 1)
            cells[halves] = [joined(cells[halves], column.glue)]
            spread[halves] = [cells[index - 1] or spread[index - 1]]
    return _Row(row.rules_above, cells, spread)


def _alignments(specs: list[_ColumnSpec]) -> list[Alignment]:
    """Return how the columns are aligned once the glued ones are merged."""
    alignments: list[Alignment] = []
    for column in specs:
        if column.glue:
            alignments[-1] = "decimal"
        else:
            alignments.append(column.alignment)
    return alignments


def _read_rows(body: Scanner, specs: list[_ColumnSpec]) -> tuple[list[_Row], list[Piece]]:
    rows = [_Row()]
    leftovers: list[Piece] = []
    start = body.position
    for separator in [*body.find_outermost(_SEPARATOR), None]:
        row = rows[-1]
        end = separator.start() if separator else body.end
        cell = body.enter(Range(start, end))
        while rule := cell.take(_RULE):
            row.rules_above.append(rule[1] or "")
        width = 1
        if multicolumn := cell.take(_MULTICOLUMN):
            width = max(1, int(multicolumn[1]))
            cell.take_group()
        column = specs[len(row.cells)] if len(row.cells) < len(specs) else _ColumnSpec(None)
        content, outside = _read_cell(cell, column)
        leftovers += outside
        row.cells += [content, *[""] * (width - 1)]
        row.spread += [content] * width
        if separator:
            start = separator.end()
            if separator[0] != "&":
                rows.append(_Row() if any(row.cells) else _Row(row.rules_above))
    return [row for row in rows if any(row.cells)], leftovers


def _read_cell(cell: Scanner, column: _ColumnSpec) -> tuple[Inline, list[Piece]]:
    """Read one cell. In a column of numbers it is printed as siunitx would, with the language's mark."""
    if column.alignment != "decimal":
        return split_line(cell.read_rest())
    options = {**cell.number_options, **column.options}
    typed = cell.text_of(Range(cell.position, cell.end))
    is_as_typed = _DECIMAL.fullmatch(typed) and "round-mode" not in options
    if not is_as_typed and (number := try_number(cell, typed, options)):
        return number, []
    content, outside = split_line(cell.read_rest())
    if isinstance(content, str) and cell.context.dialect.comma and is_number(content):
        content = _DECIMAL_POINT.sub(",", content)
    return content, outside


def _count_head_rows(rows: list[_Row]) -> int:
    """Count the rows above the first inner rule, if they are few. A row of numbers is no head."""
    for count, row in enumerate(rows[1 : _HEAD_ROWS + 1], start=1):
        if "midrule" in row.rules_above or ("hline" in row.rules_above and count == 1):
            return count
        if _holds_numbers(rows[count - 1]):
            break
        if "hline" in row.rules_above:
            return count
    return int(not _holds_numbers(rows[0]) and any(map(_holds_numbers, rows)))


def _holds_numbers(row: _Row) -> bool:
    return any(map(is_number, row.cells))
