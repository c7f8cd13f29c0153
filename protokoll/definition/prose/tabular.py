"""LaTeX's `tabular` and its relatives."""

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
from protokoll.mathematics.siunitx import read_options
from protokoll.nodes.inline import Inline, LineBreak, joined

ENVIRONMENTS = {
    **dict.fromkeys(("tabular", "longtable", "tblr", "tabu", "supertabular"), "o"),
    **dict.fromkeys(("tabular*", "tabularx", "tabulary", "xltabular"), "mo"),
}
"""With the shape of the arguments before the columns."""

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
class _Format:
    """One column of the specification."""

    alignment: Alignment
    glue: str = ""
    """As in `S@{${}\\pm{}$}S`: the sign that makes it one column with the one before."""

    options: Mapping[str, str] = field(default_factory=dict)
    """Those of siunitx, as in `S[round-mode=places]`."""


@dataclass
class _Row:
    rules_above: list[str] = field(default_factory=list)
    cells: list[Inline] = field(default_factory=list)
    spread: list[Inline] = field(default_factory=list)
    """The same, with a cell that spans columns repeated in each."""


def read_tabular(body: Scanner, name: str) -> list[Piece]:
    """The table, and after it what no cell can hold, such as the caption of a `longtable`."""
    body.skip_arguments(ENVIRONMENTS[name])
    specification = body.take_group()
    formats = _read_formats(body.enter(specification)) if specification else []
    rows, others = _read_rows(body, formats)
    aligned = _glue_columns(rows, formats)
    if not rows:
        return others
    if len(rows) * max(len(row.cells) for row in rows) > limits.TEXT_BYTES:
        body.position = body.end
        return body.keep_source("too large a table")
    count = _count_head_rows(rows)
    head_rows = [row.spread if count > 1 else row.cells for row in rows[:count]]
    heads = [joined(parts, LineBreak()) for parts in zip_longest(*head_rows)]
    # A longtable repeats its head for the pages after the first.
    body_rows = [row for row in rows[count:] if not count or row.cells != rows[0].cells]
    table = make_table(heads, [row.cells for row in body_rows], aligned)
    is_ruled = [bool({"midrule", "hline"} & set(row.rules_above)) for row in body_rows[1:]]
    has_footer = len(is_ruled) > 1 and is_ruled[-1] and not any(is_ruled[:-1])
    return [replace(table, has_footer=has_footer), *others]


def _read_formats(specification: Scanner) -> list[_Format]:
    formats: list[_Format] = []
    glue = ""
    while len(formats) < limits.COLUMNS and (letter := specification.take(_ANY_CHARACTER)):
        if letter[0] == "*":
            count, repeated = specification.cut(specification.take_group()), specification.take_group()
            if re.fullmatch("[0-9]{1,2}", count) and repeated and not specification.is_too_deep:
                formats += int(count) * _read_formats(specification.enter(repeated))
        elif letter[0] in "@!":
            between = specification.cut(specification.take_group())
            glue = " ± " if r"\pm" in between else _DECIMAL_MARKS.get(between, "")
        elif letter[0].isalpha():
            options = read_options(specification.cut(specification.take_option()))
            formats.append(_Format(_ALIGNMENTS.get(letter[0]), glue if formats else "", options))
            glue = ""
        specification.skip_attached_arguments()
    return formats[: limits.COLUMNS]


def _glue_columns(rows: list[_Row], formats: list[_Format]) -> list[Alignment]:
    """Merges the columns that are two halves of a number. Returns how the remaining ones are aligned."""
    aligned = [column.alignment for column in formats]
    for index in reversed(range(len(formats))):
        if glue := formats[index].glue:
            aligned[index - 1 : index + 1] = ["decimal"]
            for row in rows:
                if index < len(row.cells):
                    row.cells[index - 1 : index + 1] = [joined(row.cells[index - 1 : index + 1], glue)]
                    row.spread[index - 1 : index + 1] = [row.cells[index - 1] or row.spread[index - 1]]
    return aligned


def _read_rows(body: Scanner, formats: list[_Format]) -> tuple[list[_Row], list[Piece]]:
    rows = [_Row()]
    others: list[Piece] = []
    start = body.position
    for separator in [*body.find_outermost(_SEPARATOR), None]:
        row = rows[-1]
        cell = body.enter(Range(start, separator.start() if separator else body.end))
        while rule := cell.take(_RULE):
            row.rules_above.append(rule[1] or "")
        width = 1
        if multicolumn := cell.take(_MULTICOLUMN):
            width = max(1, int(multicolumn[1]))
            cell.take_group()
        column = formats[len(row.cells)] if len(row.cells) < len(formats) else _Format(None)
        content, outside = _read_cell(cell, column)
        others += outside
        row.cells += [content, *[""] * (width - 1)]
        row.spread += [content] * width
        if separator:
            start = separator.end()
            if separator[0] != "&":
                rows.append(_Row() if any(row.cells) else _Row(row.rules_above))
    return [row for row in rows if any(row.cells)], others


def _read_cell(cell: Scanner, column: _Format) -> tuple[Inline, list[Piece]]:
    """A column of numbers is printed as siunitx would, with the language's decimal mark."""
    if column.alignment != "decimal":
        return split_line(cell.read_rest())
    options = {**cell.number_options, **column.options}
    typed = cell.cut(Range(cell.position, cell.end))
    is_as_typed = _DECIMAL.fullmatch(typed) and "round-mode" not in options
    if not is_as_typed and (number := try_number(cell, typed, options)):
        return number, []
    content, outside = split_line(cell.read_rest())
    if isinstance(content, str) and cell.context.dialect.comma and is_number(content):
        content = _DECIMAL_POINT.sub(",", content)
    return content, outside


def _count_head_rows(rows: list[_Row]) -> int:
    """The rows above the first inner rule, if they are few. A row of numbers is no head."""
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
