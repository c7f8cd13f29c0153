"""Deciding whether the points and commas in a column are decimal marks or thousands marks."""

import re
from dataclasses import dataclass

from protokoll.basics.problems import quoted
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable, TableField
from protokoll.datafiles.text.cells import NUMBER, cell_kind

_SAMPLE_ROWS = 100
_LONGEST_QUOTE = 80
_OTHER = {",": ".", ".": ","}
MARK_NAMES = {",": "comma", ".": "point"}
_REMEDY = 'Add decimal: "," or decimal: "." to the file reference; the other mark then groups thousands.'


def _grouped_pattern(mark: str) -> str:
    """Return the pattern of a number in which this mark may group thousands, like `1.250`."""
    return rf"(?<![\d.,:°])[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+(?![\d{mark}eE])"


_GROUPED = {mark: re.compile(_grouped_pattern(mark)) for mark in ".,"}
# A mark that cannot group thousands: after a lone zero or four digits, or not before exactly three.
_PROVEN = {
    mark: re.compile(
        rf"[{mark}](?:(?=\d)(?!\d{{3}}(?![\deE]))|(?<=\d{{4}}.)|(?<![1-9].)(?<![1-9]\d.)(?<![1-9]\d\d.)\d)"
    )
    for mark in ".,"
}
_BOTH = re.compile(rf"{_grouped_pattern('.')}(,)\d|{_grouped_pattern(',')}(\.)\d")
_SEVERAL_GROUPS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}\1\d{3}(?!\d)")
_SPACED = re.compile(r"(?<![\d.,°])[1-9]\d{0,2}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?!\d)")


@dataclass(frozen=True)
class ColumnText:
    """A column's cells, one a line, so that one search covers them all."""

    table: DataTable
    field: TableField
    rows: list[int]
    text: str

    @property
    def name(self) -> str:
        """The column's name in quotes, for messages."""
        return quoted(self.field.name)

    def cell_at(self, position: int) -> tuple[int, str]:
        """Return the row and the quoted cell at a position in the text."""
        start = self.text.rfind("\n", 0, position) + 1
        cell = self.text[start : start + _LONGEST_QUOTE].split("\n")[0]
        return self.rows[self.text.count("\n", 0, start)], quoted(cell)


def decimal_marks(table: DataTable) -> set[str]:
    """Return the marks that the table's first rows use, beyond doubt, as decimal marks."""
    cells = (cell for row in table.rows[:_SAMPLE_ROWS] for cell in table.grid.cells(row))
    text = "\n".join(cell for cell in cells if cell_kind(cell) == NUMBER)
    return {mark for mark in ".," if _PROVEN[mark].search(text)}


def with_decimal_points(column: ColumnText, decimal: str | None) -> tuple[str, list[DataNotice]]:
    """Return the column's text with decimal points and no thousands marks, and notices on any guess."""
    text = column.text
    notices: list[DataNotice] = []
    present = [mark for mark in ".," if mark in text]
    if decimal is None and present:
        decimal, notices = _find_decimal(column, present)
    if decimal and _OTHER[decimal] in present:
        thousands = _OTHER[decimal]
        if wrong := _PROVEN[thousands].search(text):
            row, cell = column.cell_at(wrong.start())
            mark_name = MARK_NAMES[decimal]
            cause = f"{cell} in column {column.name} does not fit the decimal {mark_name} of this column"
            remedy = "Correct the cell, or the key decimal of the file reference."
            raise column.table.grid.error(row, cause, remedy)
        text = _GROUPED[thousands].sub(lambda number: number[0].replace(thousands, ""), text)
    if any(mark in text for mark in " \u00a0\u202f\u2009'’"):
        text = _SPACED.sub(lambda number: re.sub(r"\D", "", number[0]), text)
    return text.replace(",", "."), notices


def _find_decimal(column: ColumnText, present: list[str]) -> tuple[str | None, list[DataNotice]]:
    """Return the decimal mark if the other one groups thousands, or None if all are decimal, and notices."""
    text = column.text
    proven = {mark: match for mark in present if (match := _PROVEN[mark].search(text))}
    both = _BOTH.search(text) if len(present) == 2 else None
    several = None if proven else _SEVERAL_GROUPS.search(text)
    if evidence := both or several:
        decimal = (evidence[1] or evidence[2]) if both else _OTHER[evidence[1]]
        row, cell = column.cell_at(evidence.start())
        message = f"The {MARK_NAMES[_OTHER[decimal]]} in {cell} is read as a thousands mark"
        return decimal, [DataNotice(row, message, "data.thousands", cell[1:-1])]
    if len(proven) == 2:
        row, cell = column.cell_at(proven[min(proven, key=text.count)].start())
        message = f"Both point and comma are read as decimal marks, as in {cell}"
        return None, [DataNotice(row, message, "data.both_marks", cell[1:-1])]
    notices = []
    for mark in present:
        if mark not in proven:
            notices += _check_unproven_mark(column, mark, has_both=len(present) == 2)
    return None, notices


def _check_unproven_mark(column: ColumnText, mark: str, *, has_both: bool) -> list[DataNotice]:
    """Raise or return a notice where a mark, as in `1.250`, may as well group thousands."""
    grid, grouped = column.table.grid, _GROUPED[mark].search(column.text)
    # A spreadsheet's true numbers arrive with a decimal point.
    if grouped is None or (mark == "." and grid.has_true_numbers):
        return []
    row, cell = column.cell_at(grouped.start())
    elsewhere = decimal_marks(column.table)
    if has_both or elsewhere == {_OTHER[mark]}:
        cause = f"the {MARK_NAMES[mark]} in {cell} in column {column.name} can mark decimals or thousands"
        raise grid.error(row, cause, _REMEDY)
    # Files with decimal commas separate by semicolons, and those with decimal points by commas.
    suggests_other_mark = (mark, grid.separator) in ((".", ";"), (",", ","))
    if not elsewhere and (suggests_other_mark or re.search(r"^-?\d{3}$", column.text, re.MULTILINE)):
        message = f"The {MARK_NAMES[mark]} in {cell} is read as a decimal mark; the key decimal settles it"
        return [DataNotice(row, message, "data.decimal_mark", cell[1:-1])]
    return []
