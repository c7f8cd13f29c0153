"""Finding a table's first row of values, where settings and header lines above it have numbers too."""

import re
from collections.abc import Iterator

from protokoll.basics.problems import quoted
from protokoll.datafiles.headers.header import read_header
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.cells import EMPTY, NUMBER, NUMBER_LIKE, TEXT, has_number, is_blank, kind_at
from protokoll.datafiles.text.grid import Grid
from protokoll.datafiles.text.profile import Profile

_MOST_LEADING_ROWS = 100
_SETTING = re.compile(r"[^\W\d][^:\d]*: ?[+-]?[\d.,]+(?: ?[^\d\s]+)?$")
_UNCERTAINTY = re.compile(
    r"(?:mess)?unsicherheit|(?:mess)?fehler$|uncertaint|error$|±$|\+/?-$", re.IGNORECASE
)
_MISTYPED = re.compile(r"[-+\d.,OolI ]*\d[-+\d.,OolI ]*|(?:ca\.?|[~≈<>]).*")


def without_leading_text(grid: Grid, block: range, profile: Profile, top: int) -> range:
    """Return the block from its first row of values on. A header may lie as high as the row `top`."""
    for row in block[:_MOST_LEADING_ROWS]:
        if _holds_values(grid, row, profile, top):
            return range(row, block.stop)
    return block[_MOST_LEADING_ROWS:]


def notices_on_rows_above(table: DataTable, block: range) -> Iterator[DataNotice]:
    """Yield a notice for each skipped row with numbers between the header and the first values."""
    grid, first = table.grid, table.rows[0]
    for row in range(max(block.start, min(table.header.rows, default=first - 1)), first):
        is_setting = _SETTING.match(grid.text(row)) and not table.profile.is_labelled
        if row not in table.header.rows and not is_setting and has_number(grid.patterns[row]):
            text = f"Skipped {quoted(grid.text(row))} directly above the values"
            yield DataNotice(row, text, "data.skipped", grid.text(row))


def _holds_values(grid: Grid, row: int, profile: Profile, top: int) -> bool:
    """Whether the row is one of values, perhaps mistyped, and not one of names, units or uncertainties."""
    pattern, cells = grid.patterns[row], grid.cells(row)
    kinds = {index: kind_at(pattern, index) for index in profile.key_columns}
    texts = [cells[index] for index, kind in kinds.items() if kind == TEXT]
    unusual = [cells[index] for index in profile.plain_columns if kinds[index] == NUMBER_LIKE]
    if len(profile.key_columns) > 1 and all(cell in ("-", "–") for cell in cells if cell):
        return not _is_under_header(grid, row, profile, top)  # a row of units that has none
    if all(map(_MISTYPED.fullmatch, texts + unusual)) or (not texts and NUMBER in kinds.values()):
        return True
    first_kind = kinds[profile.key_columns[0]]
    if len(kinds) > 1 and first_kind == TEXT and _UNCERTAINTY.match(texts[0]):
        return False
    if texts and all(known_unit(text) is not None for text in texts):
        return False
    # Under a header, text among numbers is a faulty value.
    is_alone = len(texts) == 1 and len(pattern.rstrip(EMPTY)) <= profile.width
    among_numbers = first_kind == NUMBER or (is_alone and has_number("".join(kinds.values())))
    return (not texts or among_numbers) and _is_under_header(grid, row, profile, top)


def _is_under_header(grid: Grid, row: int, profile: Profile, top: int) -> bool:
    header = read_header(grid, range(top, row), profile)
    return bool(header.rows) and all(map(is_blank, grid.patterns[max(header.rows) + 1 : row]))
