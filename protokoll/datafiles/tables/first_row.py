"""Where the values start, when settings and header lines above them have numbers too."""

import re

from protokoll.basics.problems import quoted
from protokoll.datafiles.headers.header import read_header
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.tables.table import Remark, Table
from protokoll.datafiles.text.cells import EMPTY, NUMBER, NUMBER_LIKE, NUMERIC, TEXT, is_blank, kind_at
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

_MOST_LEADING_ROWS = 100
_SETTING = re.compile(r"[^\W\d][^:\d]*: ?[+-]?[\d.,]+(?: ?[^\d\s]+)?$")
_UNCERTAINTY = re.compile(
    r"(?:mess)?unsicherheit|(?:mess)?fehler$|uncertaint|error$|±$|\+/?-$", re.IGNORECASE
)
_MISTYPED = re.compile(r"[-+\d.,OolI ]*\d[-+\d.,OolI ]*|(?:ca\.?|[~≈<>]).*")


def without_leading_text(grid: Grid, block: range, profile: Profile, top: int) -> range:
    """The block from its first row of values on. A header may lie as high as the row `top`."""
    for row in block[:_MOST_LEADING_ROWS]:
        if _holds_values(grid, row, profile, top):
            return range(row, block.stop)
    return block[_MOST_LEADING_ROWS:]


def remark_on_rows_above(table: Table, block: range) -> None:
    grid, first = table.grid, table.rows[0]
    for row in range(max(block.start, min(table.header.rows, default=first - 1)), first):
        is_setting = _SETTING.match(grid.text(row)) and not table.profile.labelled
        if (
            row not in table.header.rows
            and not is_setting
            and any(kind in grid.patterns[row] for kind in NUMERIC)
        ):
            doubt = f"Skipped {quoted(grid.text(row))} directly above the values"
            table.remarks.append(Remark(row, doubt, "data.skipped", grid.text(row)))


def _holds_values(grid: Grid, row: int, profile: Profile, top: int) -> bool:
    pattern, cells = grid.patterns[row], grid.cells(row)
    kinds = {index: kind_at(pattern, index) for index in profile.key}
    texts = [cells[index] for index, kind in kinds.items() if kind == TEXT]
    unusual = [cells[index] for index in profile.plain if kinds[index] == NUMBER_LIKE]
    if len(profile.key) > 1 and all(cell in ("-", "–") for cell in cells if cell):
        return not _is_under_header(grid, row, profile, top)  # a row of units that has none
    if all(map(_MISTYPED.fullmatch, texts + unusual)) or (not texts and NUMBER in kinds.values()):
        return True
    if texts and len(profile.key) > 1 and kinds[profile.key[0]] == TEXT and _UNCERTAINTY.match(texts[0]):
        return False
    if texts and all(known_unit(text) is not None for text in texts):
        return False
    # Under a header, text among numbers is a faulty value.
    is_alone = len(texts) == 1 and len(pattern.rstrip(EMPTY)) <= profile.width
    among_numbers = kinds[profile.key[0]] == NUMBER or (
        is_alone and any(kind in NUMERIC for kind in kinds.values())
    )
    return (not texts or among_numbers) and _is_under_header(grid, row, profile, top)


def _is_under_header(grid: Grid, row: int, profile: Profile, top: int) -> bool:
    header = read_header(grid, range(top, row), profile)
    return bool(header.rows) and all(map(is_blank, grid.patterns[max(header.rows) + 1 : row]))
