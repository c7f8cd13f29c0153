"""The rows of a LaTeX table, alone or in a document."""

import re

from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.tables.runs import read_tables
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.grid import Grid, split_lines
from protokoll.datafiles.text.latex import BRACE_GROUP, without_latex

NAME = "LaTeX table"
_SAMPLE_CHARACTERS = 200_000
_LONGEST_CELL = 500
_OPTION = r"\[[^\[\]]*\]"
_ENVIRONMENT = r"(?:tabular[x*]?|longtable|(?:long|tall)?tblr|array)"
_BEGIN = re.compile(rf"\\begin\{{{_ENVIRONMENT}\}}(?:\s*(?:{_OPTION}|{BRACE_GROUP}|%.*)){{0,6}}")
_END = re.compile(rf"\\end\{{{_ENVIRONMENT}\}}")
_ROW_OF_NUMBERS = re.compile(r"\d[}$ \t]{0,40}&[ \t${]{0,40}(?:\\num\{)?[-+]?\d")
_ROW_END = re.compile(r"\\\\\*?(?:\[[^\]]{0,20}\])?|\\tabularnewline")
_RULE = re.compile(
    rf"\\(?:(?:top|mid|bottom)rule|hline|addlinespace|end(?:first)?head|end(?:last)?foot)(?:{_OPTION})?"
    rf"|\\(?:cmidrule(?:{_OPTION})?(?:\(\w*\))?|cline|rowcolor|cellcolor|label)\{{[^{{}}]*\}}"
)
_MULTICOLUMN = re.compile(rf"\\multicolumn\{{(\d\d?)\}}{BRACE_GROUP}")
_MULTIROW = re.compile(r"\\multirow\{[^{}]*\}\{[^{}]*\}")
_BROKEN_CELL = re.compile(rf"\\(?:makecell|thead|shortstack)(?:\[\w*\])?{BRACE_GROUP}")
_COMMENT = re.compile(r"(?<!\\)%.*")
_Row = tuple[int, str]
"""The number of a row's line, and the row's text."""


def recognises(raw: RawFile) -> bool:
    """Whether the file has a table environment, or mostly rows with `&` between their cells."""
    sample = raw.text[:_SAMPLE_CHARACTERS]
    if "&" not in sample or raw.dialect.separator == "space":
        return False
    lines = [line for line in sample.split("\n") if re.search(r"\d", line)]
    rows = [line for line in lines if _ROW_OF_NUMBERS.search(line) or ("&" in line and "\\\\" in line)]
    return bool(_BEGIN.search(sample)) or 2 * len(rows) > len(lines)


def read(raw: RawFile) -> list[DataTable]:
    """Return the tables in the rows, which are read like text with tabs once the LaTeX is removed."""
    lines = raw.lines()
    rows = _rows_in_environments(raw) if _BEGIN.search(raw.text) else _bare_rows(lines)
    with_tabs = split_lines("\n".join(_with_tabs(text) for _, text in rows), raw.name)
    grid = Grid(raw.name, with_tabs, "\t", line_numbers=[line for line, _ in rows])
    return read_tables(grid, raw.dialect) if rows else []


def _bare_rows(lines: list[str]) -> list[_Row]:
    r"""Return the rows of a file that a document takes in by `\input`. Each line ends a row."""
    rows = []
    for number, line in enumerate(lines, 1):
        if not line.strip() or line.lstrip().startswith("%"):
            rows.append((number, _ROW_END.sub("", line)))
        else:
            rows += [(number, piece) for piece in _pieces(line) if piece.strip()]
    return rows


def _rows_in_environments(raw: RawFile) -> list[_Row]:
    """Return the rows of all table environments, with an empty row after each. Other text is left out."""
    text = raw.text
    rows: list[_Row] = []
    position, line = 0, 1
    while begin := _BEGIN.search(text, position):
        line += text.count("\n", position, begin.end())
        if re.search(r"@\{\$?\{?[.,]\}?\$?\}", begin[0]):
            cause = "the table parts its numbers at the decimal mark into two columns"
            raise raw.error(line, cause, "Write each number in one cell.")
        end = _END.search(text, begin.end())
        position = end.start() if end else len(text)
        body = text[begin.end() : position].split("\n")
        rows += _rows_in_body(body, line)
        line += len(body) - 1
        rows.append((line, ""))
    return rows


def _rows_in_body(lines: list[str], first_line: int) -> list[_Row]:
    """Return the rows of one environment, each of which may go on over several lines."""
    rows = []
    pending: list[str] = []
    for number, line in enumerate([*lines[:-1], f"{lines[-1]}\\\\"], first_line):
        if line.lstrip().startswith("%") and "&" in line:
            rows.append((number, _ROW_END.sub("", line)))
        *complete, rest = _pieces(line)
        for piece in complete:
            rows.append((number, " ".join([*pending, piece])))
            pending = []
        pending.append(rest)
    return [(number, text) for number, text in rows if text.strip()]


def _pieces(line: str) -> list[str]:
    """Split a line at the ends of rows, and remove its rules and comments."""
    line = _BROKEN_CELL.sub(lambda cell: cell[1].replace("\\\\", " "), _COMMENT.sub("", line))
    return _ROW_END.split(_RULE.sub("", line))


def _with_tabs(row: str) -> str:
    cells = []
    for cell in re.split(r"(?<!\\)&", row):
        spanning = _MULTICOLUMN.search(cell)
        text = without_latex(_MULTIROW.sub("", _MULTICOLUMN.sub("", cell[:_LONGEST_CELL])).strip())
        cells.append(" ".join(text.strip("{}").replace('"', "").split()))
        if spanning:
            cells += [""] * (int(spanning[1]) - 1)
    return "\t".join(cells)
