"""Whether the points and commas in a column are decimal marks or thousands marks."""

import re
from dataclasses import dataclass

from protokoll.basics.problems import quoted
from protokoll.datafiles.tables.table import Remark, Table
from protokoll.datafiles.text.cells import NUMBER, kind_of

_SAMPLE_ROWS = 100
_OTHER = {",": ".", ".": ","}
_NAMES = {",": "comma", ".": "point"}
_REMEDY = 'Add decimal: "," or decimal: "." to the file reference; the other mark then groups thousands.'


def _grouped(mark: str) -> str:
    return rf"(?<![\d.,:°])[1-9]\d{{0,2}}(?:[{mark}]\d{{3}})+(?![\d{mark}eE])"


_GROUPED = {mark: re.compile(_grouped(mark)) for mark in ".,"}
# A mark that cannot group thousands: after a lone zero or four digits, or not before exactly three.
_PROVEN = {
    mark: re.compile(
        rf"[{mark}](?:(?=\d)(?!\d{{3}}(?![\deE]))|(?<=\d{{4}}.)|(?<![1-9].)(?<![1-9]\d.)(?<![1-9]\d\d.)\d)"
    )
    for mark in ".,"
}
_BOTH = re.compile(rf"{_grouped('.')}(,)\d|{_grouped(',')}(\.)\d")
_SEVERAL_GROUPS = re.compile(r"(?<![\d.,])[1-9]\d{0,2}([.,])\d{3}\1\d{3}(?!\d)")
_SPACED = re.compile(r"(?<![\d.,°])[1-9]\d{0,2}(?:[ \u00a0\u202f\u2009'’]\d{3})+(?!\d)")


@dataclass(frozen=True)
class ColumnText:
    """A column's cells, one a line, so that one search covers them all."""

    table: Table
    name: str
    rows: list[int]
    text: str

    def at(self, position: int) -> tuple[int, str]:
        """The row and the quoted cell at a position in the text."""
        start = self.text.rfind("\n", 0, position) + 1
        return self.rows[self.text.count("\n", 0, start)], quoted(
            self.text[start : start + 80].split("\n")[0]
        )


def decimal_marks(table: Table) -> set[str]:
    """The marks that the first rows use, beyond doubt, as decimal marks."""
    cells = (cell for row in table.rows[:_SAMPLE_ROWS] for cell in table.grid.cells(row))
    text = "\n".join(cell for cell in cells if kind_of(cell) == NUMBER)
    return {mark for mark in ".," if _PROVEN[mark].search(text)}


def with_decimal_points(column: ColumnText, decimal: str | None, remarks: list[Remark]) -> str:
    """The column's text with decimal points and without thousands marks."""
    text = column.text
    present = [mark for mark in ".," if mark in text]
    if decimal is None and present:
        decimal = _find_decimal(column, present, remarks)
    if decimal and (other := _OTHER[decimal]) in present:
        if wrong := _PROVEN[other].search(text):
            row, cell = column.at(wrong.start())
            raise column.table.grid.error(
                row,
                f"{cell} in column {column.name} does not fit the decimal {_NAMES[decimal]} of this column",
                "Correct the cell, or the key decimal of the file reference.",
            )
        text = _GROUPED[other].sub(lambda number: number[0].replace(other, ""), text)
    if any(mark in text for mark in " \u00a0\u202f\u2009'’"):
        text = _SPACED.sub(lambda number: re.sub(r"\D", "", number[0]), text)
    return text.replace(",", ".")


def _find_decimal(column: ColumnText, present: list[str], remarks: list[Remark]) -> str | None:
    """The decimal mark, where the other one groups thousands. None if all marks are decimal."""
    text, grid = column.text, column.table.grid
    proven = {mark: match for mark in present if (match := _PROVEN[mark].search(text))}
    both = _BOTH.search(text) if len(present) == 2 else None
    several = None if proven else _SEVERAL_GROUPS.search(text)
    if telling := both or several:
        decimal = (telling[1] or telling[2]) if both else _OTHER[telling[1]]
        row, cell = column.at(telling.start())
        doubt = f"The {_NAMES[_OTHER[decimal]]} in {cell} is read as a thousands mark"
        remarks.append(Remark(row, doubt, "data.thousands", cell[1:-1]))
        return decimal
    if len(proven) == 2:
        row, cell = column.at(proven[min(proven, key=text.count)].start())
        doubt = f"Both point and comma are read as decimal marks, as in {cell}"
        remarks.append(Remark(row, doubt, "data.both_marks", cell[1:-1]))
    for mark in present:
        grouped = None if mark in proven else _GROUPED[mark].search(text)
        # A spreadsheet's true numbers arrive with a decimal point.
        if grouped is None or (mark == "." and grid.has_true_numbers):
            continue
        row, cell = column.at(grouped.start())
        elsewhere = decimal_marks(column.table)
        if len(present) == 2 or elsewhere == {_OTHER[mark]}:
            cause = f"the {_NAMES[mark]} in {cell} in column {column.name} can mark decimals or thousands"
            raise grid.error(row, cause, _REMEDY)
        if not elsewhere and (
            grid.separator in (mark, ";" if mark == "." else None)
            or re.search(r"^-?\d{3}$", text, re.MULTILINE)
        ):
            doubt = f"The {_NAMES[mark]} in {cell} is read as a decimal mark; the key decimal settles it"
            remarks.append(Remark(row, doubt, "data.decimal_mark", cell[1:-1]))
    return None
