"""The facts and claims in the tables of a report."""

import re
from itertools import product

from working.calculator import calculate
from working.cells import READINGS, formula_in, is_blank, named_in, read_cell, read_head
from working.page import REPEATED, Column
from working.parser import Node, parse, parse_steps, symbol
from working.results import read_result
from working.rows import read_rows
from working.symbols import covariance, indexed
from working.tokens import normalised
from working.values import Value, total

_PARTS = {"statistisch": "stat", "zufällig": "stat", "systematisch": "syst", "gesamt": "", "Unsicherheit": ""}
_ENDLESS = Value(1e99)


def read_table(page, table, place):
    readers = {
        "Verwendete Größen|Messgeräte|Bewertungsbogen": lambda *_: None,
        r"Einzelwerte\.|Parameter der Anpassung": _values,
        "Messwerte von|Wiederholte|Berechnete Werte|Summanden|Einzelwerte für|Messpunkte": read_rows,
        "Summen für": _sums,
        "Unsicherheiten der Eingangsgrößen": _overview,
        "Beiträge zur Unsicherheit": _gum_budget if "Verteilung" in table.heads else _budget,
        "Ergebnisse der Anpassung": _fit_results,
        "Beiträge der Messgrößen": _contributions,
        "Kovarianzen": _matrix,
    }
    caption = re.sub(r"^Tabelle\s\w+:\s", "", table.caption)
    for start, reader in readers.items():
        if re.match(start, caption):
            reader(page, table, place)
            return
    page.unread.append(caption)


def read_line(page, line, place):
    """Readings are exact, because the working starts from them."""
    name, formulas = parse(formula_in(line.label)).name, line.text.split("$")[1::2]
    if len(formulas) == 1:
        value = calculate(parse(formulas[0]))
        page.state(name, Value(value.number, value.dimension), place)
        return
    unit = parse(formulas.pop()) if line.text.startswith("(") else None
    cells = {row: read_cell(f"${tex}$", unit, is_exact=True) for row, tex in enumerate(formulas, 1)}
    page.columns[name].append(Column(place, cells))


def _values(page, table, place):
    starts = [index for index, head in enumerate(table.heads) if head == table.heads[0]]
    for label, cell in (row[start : start + 2] for row in table.rows for start in starts if row[start]):
        name, node = parse(formula_in(label)).name, parse(formula_in(cell))
        value = calculate(node)
        if re.search(READINGS, table.caption):
            value = Value(value.number, value.dimension)
        page.state(name, value, place)
        page.units[name] = calculate(_unit_of(node))


def _unit_of(node):
    """The same product with 1 for its number."""
    if not any(inner.kind == "unit" for inner in node.walk()):
        return Node("number", text="1")
    if node.kind in ("*", "/"):
        return Node(node.kind, tuple(map(_unit_of, node.parts)))
    return _unit_of(node.parts[0]) if node.kind == "negative" else node


def _sums(page, table, place):
    for row, start in product(table.rows, range(0, len(table.heads), 2)):
        (name, definition), cell = parse_steps(formula_in(row[start])), parse(formula_in(row[start + 1]))
        page.state(name.name, calculate(cell), place)
        page.claim("equation", f"{name.name} in {table.caption}", place, definition, cell)


def _with_part(node, part):
    """`Δx` becomes `Δx_stat`, also within an expression."""
    if node.kind == "symbol" and node.text.startswith("Δ"):
        return symbol(indexed(node.text, part))
    return Node(node.kind, tuple(_with_part(inner, part) for inner in node.parts), node.text)


def _repeat(page, node, value, place, source):
    """A summary must agree with the working. What only the summary gives is a fact of its own."""
    if node.name and not page.facts[node.name]:
        page.state(node.name, value, place, REPEATED)
    else:
        page.claim("table", source, place, node, value)


def _overview(page, table, place):
    for label, *cells in table.rows:
        node, unit = read_head(label)
        for head, cell in zip(table.heads[1:], cells, strict=True):
            size, source = _with_part(node, _PARTS[head]), f"{label}, {head}, in the overview"
            ends = normalised(cell.strip("$")).split("…")
            if len(ends) == 2:
                ends = [read_cell(f"${end}$", unit) for end in ends]
                claim_span(page, size.name, *ends, place, source)
            elif not is_blank(cell):
                _repeat(page, size, read_cell(cell, unit), place, source)


def between(low, high):
    """A value that agrees with all from `low` to `high`."""
    middle = (low + high) / Value(2)
    return middle.widened(abs(high.number - low.number) / 2 + max(low.play, high.play))


def claim_span(page, name, low, high, place, source):
    column, fact = page.column(name, place), page.fact(name, place)
    if column and column.is_whole:
        ordered = sorted(column.cells.values(), key=lambda value: value.number)
        page.claim("table", source, place, ordered[0], low)
        page.claim("table", source, place, ordered[-1], high)
    if fact:
        page.claim("table", source, place, fact.value, between(low, high))


def _budget(page, table, place):
    for index, head in enumerate(table.heads[1:], 1):
        sizes, has_shares = [], False
        for label, cell in ((row[0], row[index]) for row in table.rows if not is_blank(row[index])):
            if "Kovarianzterm" in label:
                continue
            node, unit = read_head(label)
            node = _with_part(node, _PARTS[head])
            sizes.append(read_cell(cell, unit))
            has_shares |= "[" in label
            _repeat(page, node, sizes[-1], place, f"{label}, {head}, in the budget")
        if has_shares:
            *parts, whole = sizes
            page.claim("table", f"shares, {head}, in {table.caption}", place, _added(parts), whole)


def _added(shares):
    """Shares have no equation. They add in quadrature, linearly, or partly so and partly so."""
    in_quadrature = total(share * share for share in shares) ** Value(0.5)
    return between(in_quadrature, total(map(abs, shares)))


def _contributions(page, table, place):
    for label, *cells in table.rows:
        node, unit = read_head(label)
        shares = [read_cell(cell, unit) for cell in cells if not is_blank(cell)]
        page.claim("table", f"{label} in {table.caption}", place, node, _added(shares))


def _gum_budget(page, table, place):
    """Its columns: quantity, value, uncertainty, distribution, degrees of freedom, slope, contribution."""
    result, unit = named_in(table.caption)[0], read_head(table.heads[-1])[1]
    columns, squares = (
        {name: Column(place) for name in ("Δx_i", "ν_i", parse(formula_in(table.heads[-2])).name)},
        [],
    )
    for row, (label, value, size, _, freedom, slope, amount) in enumerate(table.rows[:-1], 1):
        if "Kovarianzterm" in label:
            squares.append(read_cell(amount, unit) * read_cell("$1$", unit))
            continue
        name, source = parse(formula_in(label)).name, f"{label} in the budget"
        size, slope, amount = read_cell(size, None), read_cell(slope, None), read_cell(amount, unit)
        page.claim("table", source, place, symbol(name), read_cell(value, None))
        page.claim("table", source, place, symbol(f"Δ{name}"), size)
        page.claim("table", source, place, symbol(f"∂{result}/∂{name}"), slope)
        page.claim("table", source, place, abs(slope * size), amount)
        squares.append(amount * amount)
        freedom = _ENDLESS if is_blank(freedom) else read_cell(freedom, None)
        for column, cell in zip(columns.values(), (size, freedom, slope), strict=True):
            column.cells[row] = cell
    for name, column in columns.items():
        page.columns[name].append(column)
    _, value, *_, amount = table.rows[-1]
    source, root = f"the last row of {table.caption}", total(squares) ** Value(0.5)
    page.claim("table", source, place, symbol(result), read_cell(value, None))
    page.claim("table", source, place, symbol(f"Δ{result}"), root, read_cell(amount, unit))


def _fit_results(page, table, place):
    for label, *sizes, result in table.rows:
        name = parse(formula_in(label)).name
        for head, cell in zip(table.heads[1:-1], sizes, strict=True):
            if not is_blank(cell):
                size = symbol(indexed(f"Δ{name}", _PARTS[head]))
                _repeat(page, size, read_cell(cell, None), place, f"{size.name} among the results of the fit")
        read_result(page, name, formula_in(result), place)


def _matrix(page, table, place):
    """Covariances stand on and above the diagonal, in the units of the parameters; correlations below."""
    names = [parse(formula_in(head)).name for head in table.heads[1:]]
    cells = [[read_cell(cell, None) for cell in row[1:]] for row in table.rows]
    for row, name in enumerate(names):
        for column, other in enumerate(names[:row]):
            sizes = (cells[row][row] * cells[column][column]) ** Value(0.5)
            correlation = read_cell(table.rows[row][column + 1].strip("$").replace("{,}", ","), None)
            page.claim("table", covariance(name, other), place, cells[column][row] / sizes, correlation)
            if name in page.units and other in page.units:
                value = cells[column][row] * page.units[name] * page.units[other]
                page.state(covariance(name, other), value, place)
