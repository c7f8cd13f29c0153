"""Tables with a bar between their cells, as in Markdown."""

import re

from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.tables.runs import read_tables
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.latex import without_latex

NAME = "table with bars"
_SAMPLE_CHARACTERS = 50_000
_RULE = re.compile(r"[\s|+:]*[-=][-=\s|+:]*")
_HEAD_RULE = re.compile(r"^[ |:]*-[-: ]*\|[-|: ]*$", re.MULTILINE)
_BETWEEN_NUMBERS = re.compile(r"\d[ \t]{0,40}\|[ \t]{0,40}[-+]?\d")


def recognises(raw: RawFile) -> bool:
    """Whether the file has a Markdown table, or mostly lines with bars between numbers."""
    sample = raw.text[:_SAMPLE_CHARACTERS]
    if "|" not in sample or raw.dialect.separator:
        return False
    lines = [line for line in sample.split("\n") if re.search(r"\d", line)]
    if _HEAD_RULE.search(sample):
        return any(line.lstrip().startswith("|") or _BETWEEN_NUMBERS.search(line) for line in lines)
    return 2 * sum(bool(_BETWEEN_NUMBERS.search(line)) for line in lines) > len(lines)


def read(raw: RawFile) -> list[DataTable]:
    """Return the tables in the rows, which are read like text with tabs once the rules are removed."""
    rows, line_numbers = [], []
    for number, line in enumerate(raw.lines(), 1):
        if not (_RULE.fullmatch(line) and re.search("--|==|:-|-:", line)):
            rows.append(_with_tabs(line))
            line_numbers.append(number)
    return read_tables(Grid(raw.name, rows, "\t", line_numbers=line_numbers), raw.dialect)


def _with_tabs(line: str) -> str:
    """Return a row with tabs for its bars. Other text becomes a comment, so that its numbers are no data."""
    if "|" not in line:
        return f"# {' '.join(line.split())}" if line.strip() else ""
    cells = re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
    plain = (without_latex(re.sub(r'\*\*|[`"]', "", cell)) for cell in cells)
    return "\t".join(" ".join(cell.split()) for cell in plain)
