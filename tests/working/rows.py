"""Tables with a row for each measurement."""

import re

from working.cells import READINGS, is_blank, named_in, read_cell, read_head
from working.page import Column, Place, nearest
from working.symbols import has_row_index, split_number, without_row_index
from working.values import Value, total


def _unfolded(table):
    """A long table stands in several blocks side by side, each starting with the row number."""
    width = len(table.heads) // table.heads.count(table.heads[0])
    rows = [row[start : start + width] for start in range(0, len(table.heads), width) for row in table.rows]
    return table.heads[:width], [row for row in rows if row[0]]


def read_rows(page, table, place):
    heads, rows = _unfolded(table)
    is_exact = bool(re.search(READINGS, table.caption))
    for index, head in enumerate(heads[1:], 1):
        if head in ("Größe", "Wägestücke"):
            continue
        node, unit = read_head(head)
        column, footer = Column(place, is_whole="Auszug" not in table.caption), None
        for label, cell in ((row[0], row[index]) for row in rows if not is_blank(row[index])):
            if label == "Summe":
                footer = read_cell(cell, unit)
                continue
            row = int(label.rstrip("*"))
            column.cells[row] = read_cell(cell, unit, is_exact)
            if label.endswith("*"):
                column.left_out.add(row)
        if footer and column.is_whole:
            summed = total(value for row, value in column.cells.items() if row not in column.left_out)
            page.claim("table", f"sum of {head}", place, summed, footer)
        if is_exact:
            _keep_readings(page, node.name, column, table.caption)
        else:
            _keep_calculated(page, node, column, table.caption)


def _keep_readings(page, name, column, caption):
    stem, repeat = split_number(name)
    if repeat and name not in named_in(caption):
        for row, value in column.cells.items():
            page.repeats[stem][row].append(value)
    else:
        page.columns[name].append(column)


def _keep_calculated(page, node, column, caption):
    """Each cell must follow from what the page has said before."""
    name = node.name if node.kind == "symbol" or node.name in named_in(caption) else None
    formulas = [formula.node for formula in page.formulas[name]]
    if name and has_row_index(name) and formulas:
        formulas = [nearest(page.formulas[name], column.place).node]
    is_repeated = name and name not in named_in(caption) and page.columns[without_row_index(name)]
    if name is None or (is_repeated and not (has_row_index(name) and formulas)):
        formulas = [node]
    else:
        page.columns[name].append(column)
    for row, value in column.cells.items():
        expected = list(formulas)
        if name in page.repeats:
            readings = page.repeats[name][row]
            expected = [total(readings) / Value(len(readings))]
        if expected:
            place = Place(column.place.position, row)
            page.claim("table", f"row {row} of {caption}", place, *expected, value)
