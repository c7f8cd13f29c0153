"""What a report prints, in reading order. No other module here knows the document tree."""

import re
from dataclasses import dataclass

from protokoll.nodes import blocks
from protokoll.nodes.inline import Math, Span, plain_text
from protokoll.report.assembly import assemble_report


@dataclass(frozen=True)
class Equation:
    """A displayed equation or a row of steps: `left = step = step`, in LaTeX."""

    tex: str


@dataclass(frozen=True)
class Text:
    """A heading, a paragraph or a result. Its formulas are LaTeX between dollar signs."""

    text: str


@dataclass(frozen=True)
class Line:
    """A quantity's title and symbol, and its one value or its repeats."""

    label: str
    text: str


@dataclass(frozen=True)
class Table:
    """Each string is text with formulas between dollar signs. Footer rows come last among the rows."""

    caption: str
    heads: list[str]
    rows: list[list[str]]


def read_report(results, variant):
    """The equations, texts and tables of one variant of a report."""
    document = assemble_report(results._analysis, variant)
    # What a solution tells the tutor is no working; tests/report/test_solution.py checks it.
    sections = [section for section in document.sections if section.key not in ("(expected)", "supervision")]
    return [item for section in sections for item in _read((section.heading, *section.blocks))]


def _read(nodes):
    for node in nodes:
        match node:
            case blocks.Equation():
                yield from map(_equation, node.rows)
            case blocks.Steps():
                yield Text(_text(node.title))
                for label, row in node.rows:
                    is_equation = isinstance(row, blocks.EquationRow)
                    yield _equation(row) if is_equation else Line(_text(label), _text(row))
            case blocks.Table():
                rows = zip(*(map(_cell, column.cells) for column in node.columns), strict=True)
                heads = [_text(column.head) for column in node.columns]
                yield Table(f"Tabelle {node.number}: {_text(node.caption)}", heads, list(map(list, rows)))
            case blocks.ResultBlock():
                yield from (Text(_text(line)) for line in (*node.lines, node.remark))
            case blocks.Heading():
                yield Text(f"{node.number} {_text(node.text)}")
            case blocks.Paragraph() | blocks.Note():
                yield Text(_text(node.text))
            case blocks.Figure():
                yield Text(f"Abbildung {node.number}: {_text(node.caption)}")
            case blocks.UserText():
                # The author's own equations are physics, not working.
                yield from _read(block for block in node.blocks if not isinstance(block, blocks.Equation))


def _equation(row):
    return Equation(" ".join(cell.tex for cell in row.cells))


def _text(node):
    if isinstance(node, Span):
        return "".join(map(_text, node.parts))
    return f"${node.tex}$" if isinstance(node, Math) else plain_text(node)


def _cell(cell):
    """A number that is split at its decimal mark is put together again."""
    text = (cell.before_mark + _text(cell.content)).replace("\u202f", "")
    if with_unit := re.fullmatch(r"([−\d,]+)\$\{\}(.*)\$", text):
        return "$" + with_unit[1].replace(",", "{,}").replace("−", "-") + with_unit[2] + "$"
    return text
