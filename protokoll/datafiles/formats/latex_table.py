"""The rows of a LaTeX table, alone or in a document."""

import re

from protokoll.basics.problems import Location, error_at
from protokoll.datafiles.formats.source import Source
from protokoll.datafiles.tables.runs import read_tables
from protokoll.datafiles.tables.table import Table
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.latex import GROUP, without_latex

NAME = "LaTeX table"
_SAMPLE_CHARACTERS = 200_000
_LONGEST_ROW = 5000
_ENVIRONMENT = r"(?:tabular[x*]?|longtable|(?:long|tall)?tblr|array)"
_BEGIN = re.compile(rf"\\begin\{{{_ENVIRONMENT}\}}(?:\s*(?:\[[^\]]*\]|{GROUP}|%.*)){{0,6}}")
_END = re.compile(rf"\\end\{{{_ENVIRONMENT}\}}")
_ROW_OF_NUMBERS = re.compile(r"\d[}$ \t]{0,40}&[ \t${]{0,40}(?:\\num\{)?[-+]?\d")
_ROW_END = re.compile(r"\\\\\*?(?:\[[^\]]{0,20}\])?|\\tabularnewline")
_RULE = re.compile(
    r"\\(?:(?:top|mid|bottom)rule|hline|addlinespace|end(?:first)?head|end(?:last)?foot)(?:\[[^\]]*\])?"
    r"|\\(?:cmidrule(?:\[[^\]]*\])?(?:\(\w*\))?|cline|rowcolor|cellcolor|label)\{[^{}]*\}"
)
_MULTICOLUMN = re.compile(rf"\\multicolumn\{{(\d\d?)\}}{GROUP}")
_MULTIROW = re.compile(r"\\multirow\{[^{}]*\}\{[^{}]*\}")
_COMMENT = re.compile(r"(?<!\\)%.*")


def recognises(source: Source) -> bool:
    sample = source.text[:_SAMPLE_CHARACTERS]
    if "&" not in sample:
        return False
    lines = [line for line in sample.split("\n") if re.search(r"\d", line)]
    rows = [line for line in lines if _ROW_OF_NUMBERS.search(line) or ("&" in line and "\\\\" in line)]
    return bool(_BEGIN.search(sample)) or 2 * len(rows) > len(lines)


def read(source: Source) -> list[Table]:
    rows: list[str] = []
    line_numbers: list[int] = []
    pending = ""
    has_row_ends = bool(_ROW_END.search(source.text))
    for number, line in enumerate(_table_lines(source), 1):
        if line is None:  # outside a table, or at its end
            pieces = [pending, "", ""] if pending.strip() or rows[-1:] != [""] else [""]
        elif line.lstrip().startswith("%") and "&" in line:
            pieces = [_ROW_END.sub("", line), pending]
        else:
            pieces = _ROW_END.split(f"{pending} {_RULE.sub('', _COMMENT.sub('', line))}")
            if not has_row_ends or len(pieces[-1]) > _LONGEST_ROW:
                pieces.append("")
        *complete, pending = pieces
        for row in complete:
            if row.strip() or (line is None and rows[-1:] != [""]):
                rows.append(_with_tabs(row))
                line_numbers.append(number)
    return read_tables(Grid(source.name, rows, "\t", None, line_numbers), source.dialect)


def _table_lines(source: Source) -> list[str | None]:
    """The lines, with None for those outside a table and after the last."""
    source.lines()  # for the limits
    if not _BEGIN.search(source.text):
        return [*source.text.split("\n"), None]
    text = source.text
    lines: list[str | None] = [None] * (text.count("\n") + 2)
    position = line = 0
    while begin := _BEGIN.search(text, position):
        line += text.count("\n", position, begin.end())
        if re.search(r"@\{\$?\{?[.,]\}?\$?\}", begin[0]):
            cause = "the table parts its numbers at the decimal mark into two columns"
            raise error_at(Location(source.name, line + 1), cause, "Write each number in one cell.")
        end = _END.search(text, begin.end())
        position = end.start() if end else len(text)
        body = text[begin.end() : position].split("\n")
        lines[line : line + len(body)] = body
        line += len(body) - 1
    return lines


def _with_tabs(row: str) -> str:
    cells = []
    for cell in re.split(r"(?<!\\)&", row):
        spanning = _MULTICOLUMN.search(cell)
        text = without_latex(_MULTIROW.sub("", _MULTICOLUMN.sub("", cell)).strip())
        cells.append(" ".join(text.strip("{}").replace('"', "").split()))
        cells += [""] * (int(spanning[1]) - 1 if spanning else 0)
    return "\t".join(cells)
