"""Finding where the tables in a grid begin and end.

A block is a stretch of adjacent rows with numbers. It either continues the table above or starts a new one.
"""

import re
from collections.abc import Iterator

from protokoll.basics import limits
from protokoll.basics.problems import quoted
from protokoll.datafiles.headers.alignment import commented_row_offset
from protokoll.datafiles.headers.cutting import RUN_WORD
from protokoll.datafiles.headers.header import TableHeader, read_header
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.notices import DataNotice
from protokoll.datafiles.tables.first_row import notices_on_rows_above, without_leading_text
from protokoll.datafiles.tables.summaries import drop_summaries, is_summary_row
from protokoll.datafiles.tables.table import DataTable
from protokoll.datafiles.text.cells import (
    COMMENT,
    COMMENT_MARK,
    GAP,
    NUMBER,
    SPACES,
    TEXT,
    cell_kind,
    has_number,
    is_blank,
)
from protokoll.datafiles.text.grid import Grid, pick_rows, too_large
from protokoll.datafiles.text.profile import profile_columns

_MOST_COMMENTED_ROWS = 10
_MOST_BLOCKS = 10_000
_TITLE_ROWS = 5
"""How many written rows above a block are searched for its title."""
_COST_OF_TABLE = 10
"""Towards the limit on columns, each table counts as this many more than it has."""
_RUN_TITLE = re.compile(rf"\W*(?:{RUN_WORD}\W{{0,3}}\d|\d+\. ?{RUN_WORD})", re.IGNORECASE)
_NOT_JOINED = "The numbers further down are not read as part of the table"


def find_tables(grid: Grid) -> list[DataTable]:
    """Return the grid's tables from top to bottom, with their headers and notices but without fields."""
    tables = _tables_of_blocks(grid)
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        if len(table.rows) > limits.ROWS:
            raise too_large(grid.file, f"{limits.ROWS:,} rows")
        if following is None or not table.header.names & following.header.names:
            table.notices += _notices_on_text_below(table)
        table.notices += _notices_on_commented_rows(table)
        drop_summaries(table)
    return tables


def _tables_of_blocks(grid: Grid) -> list[DataTable]:
    tables: list[DataTable] = []
    last_with_header: DataTable | None = None
    column_count = 0
    for block in _blocks(grid):
        previous = tables[-1] if tables else None
        if previous and _continues(previous, block):
            _append_block(previous, block)
            continue
        table = _start_table(grid, block, previous)
        if table is None:
            continue
        if previous and previous.rows[-1] in table.header.rows:
            tables.pop()
        elif previous:
            _relate(previous, table)
        if table.header.rows and not table.profile.is_labelled:
            last_with_header = table
        elif last_with_header and last_with_header is not previous and _fits(last_with_header, _span(table)):
            last_with_header.notices.append(DataNotice(table.rows[0], _NOT_JOINED, "data.not_joined"))
        table.notices += notices_on_rows_above(table, block)
        tables.append(table)
        column_count += len(table.profile.filled_columns) + _COST_OF_TABLE
        if column_count > limits.COLUMNS_IN_FILE:
            raise too_large(grid.file, f"{limits.COLUMNS_IN_FILE:,} columns in all its tables")
    return tables


def _start_table(grid: Grid, block: range, previous: DataTable | None) -> DataTable | None:
    """Return the block as a new table with the header above it, or None if it has no row of values."""
    top = previous.rows[-1] + 1 if previous else 0
    if previous and previous.profile.is_labelled and len(previous.rows) == 1:
        top -= 1  # a lone row of text and numbers may turn out to be a header, like `x-axis,1,2`
    profile = profile_columns(pick_rows(grid.patterns, block))
    rows = without_leading_text(grid, block, profile, top)
    if not rows:
        return None
    if rows != block:
        profile = profile_columns(pick_rows(grid.patterns, rows))
    return DataTable(grid, read_header(grid, range(top, rows.start), profile), profile, list(rows))


def _span(table: DataTable) -> range:
    return range(table.rows[0], table.rows[-1] + 1)


def _blocks(grid: Grid) -> Iterator[range]:
    """Yield the stretches of rows that have a number or a gap mark in them."""
    # With one letter for each row, a regular expression finds them quickly even in a long file.
    roles = {pattern: "D" if _holds_data(pattern) else " " for pattern in set(grid.patterns)}
    for count, match in enumerate(re.finditer("D+", "".join(map(roles.__getitem__, grid.patterns)))):
        if count == _MOST_BLOCKS:
            raise too_large(grid.file, f"{_MOST_BLOCKS:,} interruptions of its table")
        yield range(*match.span())


def _holds_data(pattern: str) -> bool:
    return has_number(pattern) or (GAP in pattern and TEXT not in pattern)


def _fits(table: DataTable, block: range) -> bool:
    """Whether the block has rows that look like those of the table."""
    patterns = set(table.grid.patterns[block.start : block.stop])
    if len(table.rows) == 1 and not table.header.rows:
        return table.grid.patterns[table.rows[0]] in patterns
    return table.grid.patterns[table.rows[-1]] in patterns or any(map(table.profile.matches, patterns))


def _continues(table: DataTable, block: range) -> bool:
    """Whether the block is more of the table, after an empty line or a remark."""
    grid, between = table.grid, range(table.rows[-1] + 1, block.start)
    if not _fits(table, block) or _starts_again(table, block):
        return False
    written = grid.written_rows(between)
    if any(_RUN_TITLE.match(grid.text(row)) or is_summary_row(grid, row) for row in written[-_TITLE_ROWS:]):
        return False
    if _repeats_header(table, block[0]) or any(_changes_units(table, row) for row in written[-_TITLE_ROWS:]):
        return False
    if written and _has_own_columns(table, between, block):
        return False
    header = read_header(grid, between, table.profile) if written else TableHeader()
    if header.names & table.header.names:
        return False
    if not header.rows or (header.is_loose and not header.has_units):
        return True
    return len(header.names) == 1 and len(written) == len(between)


def _has_own_columns(table: DataTable, between: range, block: range) -> bool:
    """Whether the block has a header and other columns, as a table below a list of settings has."""
    profile = profile_columns(table.grid.patterns[block.start : block.stop])
    is_unlike = table.profile.is_labelled and profile.key_columns != table.profile.key_columns
    return is_unlike and len(read_header(table.grid, between, profile).names) > 1


def _repeats_header(table: DataTable, row: int) -> bool:
    grid = table.grid
    return TEXT in grid.patterns[row] and grid.cells(row) in map(grid.cells, table.header.rows)


def _changes_units(table: DataTable, row: int) -> bool:
    """Whether the row holds nothing but units, which then apply to the rows below it."""
    filled = [cell for cell in table.grid.cells(row) if cell]
    is_text = TEXT in table.grid.patterns[row] and len(table.profile.filled_columns) > 1
    return is_text and all(known_unit(cell) is not None for cell in filled)


def _starts_again(table: DataTable, block: range) -> bool:
    """Whether the first column goes through the same values as at the top: a new run without a header."""
    if len(table.rows) < 3 or len(block) < 3 or len(table.profile.key_columns) < 2:
        return False
    first, again = (table.grid.column(table.profile.key_columns[0], rows[:3]) for rows in (table.rows, block))
    return first[0] == again[0] and len(set(first)) == len(set(again)) == 3


def _append_block(table: DataTable, block: range) -> None:
    """Add the block's rows to the table, with notices about the rows in between."""
    grid = table.grid
    for row in range(table.rows[-1] + 1, block.start):
        if is_blank(grid.patterns[row]):
            table.notices.append(DataNotice(row, "The table goes on after an empty line", "data.empty_line"))
        elif len(table.profile.filled_columns) == 1 and grid.patterns[row] != COMMENT:
            table.rows.append(row)  # with no other column to go by, text may be a mistyped value
        else:
            text = f"Skipped {quoted(grid.text(row))} inside the table"
            table.notices.append(DataNotice(row, text, "data.skipped", grid.text(row)))
    if len(table.rows) < len(block):
        table.profile = profile_columns(grid.patterns[row] for row in [*table.rows, *block])
    table.rows += block


def _relate(previous: DataTable, table: DataTable) -> None:
    """Let a further run inherit the header, or else note if `previous` may have been cut short."""
    if previous.header.names & table.header.names:
        return
    grid, block = table.grid, _span(table)
    written = grid.written_rows(range(previous.rows[-1] + 1, block.start))
    is_titled = any(_RUN_TITLE.match(grid.text(row)) for row in written[-_TITLE_ROWS:])
    is_further_run = _fits(previous, block) and (is_titled or _starts_again(previous, block))
    if is_further_run and not _has_own_header(table):
        table.header = previous.header
    elif _may_continue(previous, table, written):
        previous.notices.append(DataNotice(block.start, _NOT_JOINED, "data.not_joined"))


def _has_own_header(table: DataTable) -> bool:
    header = table.header
    return bool(header.rows) and not header.is_loose and not _RUN_TITLE.match(table.grid.text(header.rows[0]))


def _may_continue(previous: DataTable, table: DataTable, written: list[int]) -> bool:
    """Whether the table may be the rest of `previous`. `written` are the filled rows between the two."""
    grid, header, start = table.grid, table.header, table.rows[0]
    is_summary = any(is_summary_row(grid, row) for row in [*written[-_TITLE_ROWS:], start])
    if not _fits(previous, _span(table)):
        return not written and not is_summary and TEXT not in grid.patterns[start]
    if written and len(header.rows) < 2 and _changes_units(previous, written[-1]):
        return not any(label.name and label.unit for label in header.labels.values())
    follows_empty_line = len(written) < start - previous.rows[-1] - 1
    has_names = _has_own_header(table) and len(header.names) > 1 and grid.separator != SPACES
    is_something_else = has_names or header.has_units or (is_summary and len(table.rows) < 3)
    return not (follows_empty_line and is_something_else)


def _notices_on_commented_rows(table: DataTable) -> Iterator[DataNotice]:
    """Yield a notice for each commented-out row of values directly above or below the table."""
    grid = table.grid
    for rows in (range(table.rows[0] - 1, -1, -1), range(table.rows[-1] + 1, len(grid.lines))):
        for row in rows[:_MOST_COMMENTED_ROWS]:
            if grid.patterns[row] != COMMENT or not _comment_has_values(table, row):
                break
            yield DataNotice(row, "A row that starts with a comment mark is skipped", "data.commented")


def _comment_has_values(table: DataTable, row: int) -> bool:
    grid, key = table.grid, table.profile.key_columns
    if commented_row_offset(grid, row, table.profile) is not None:
        return True
    numbers = sum(cell_kind(grid.cell(row, index)) == NUMBER for index in key)
    is_placed = grid.separator != SPACES and row not in table.header.rows
    is_marked = COMMENT_MARK.match(grid.lines[row]) is not None
    return is_marked and is_placed and numbers > 1 and 2 * numbers >= len(key)


def _notices_on_text_below(table: DataTable) -> Iterator[DataNotice]:
    """Yield a notice if text follows a table of one column, since it may be a mistyped value."""
    grid, row = table.grid, table.rows[-1] + 1
    if len(table.profile.filled_columns) == 1 and grid.patterns[row : row + 1] == [TEXT]:
        text = f"Skipped {quoted(grid.text(row))} directly below the values"
        yield DataNotice(row, text, "data.skipped", grid.text(row))
