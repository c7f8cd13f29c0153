"""Where the tables in a grid begin and end."""

import re
from collections.abc import Iterator

from protokoll.basics import limits
from protokoll.basics.problems import quoted
from protokoll.datafiles.headers.alignment import commented_out
from protokoll.datafiles.headers.cutting import RUN
from protokoll.datafiles.headers.header import Header, read_header
from protokoll.datafiles.headers.spellings import known_unit
from protokoll.datafiles.tables.first_row import remark_on_rows_above, without_leading_text
from protokoll.datafiles.tables.summaries import drop_summaries, names_summary
from protokoll.datafiles.tables.table import Remark, Table
from protokoll.datafiles.text import cells
from protokoll.datafiles.text.cells import COMMENT, NUMBER, NUMERIC, TEXT, is_blank, kind_of
from protokoll.datafiles.text.grid import Grid, too_large
from protokoll.datafiles.text.profile import profile_of

_MOST_COMMENTED_ROWS = 10
_MOST_BLOCKS = 10_000
_RUN_TITLE = re.compile(rf"\W*(?:{RUN}\W{{0,3}}\d|\d+\. ?{RUN})", re.IGNORECASE)
_NOT_JOINED = "The numbers further down are not read as part of the table"


def find_tables(grid: Grid) -> list[Table]:
    tables: list[Table] = []
    headed: Table | None = None
    columns = 0
    for whole in _blocks(grid):
        profile = profile_of(grid.patterns[whole.start : whole.stop])
        previous = tables[-1] if tables else None
        between = range(previous.rows[-1] + 1 if previous else 0, whole.start)
        if previous and _goes_on(previous, between, whole):
            _append(previous, between, whole)
            continue
        # A lone row of text and numbers may turn out to be a header, like `x-axis,1,2`.
        lone = previous and previous.profile.labelled and len(previous.rows) == 1
        top = between.start - 1 if lone else between.start
        block = without_leading_text(grid, whole, profile, top)
        if not block:
            continue
        if block != whole:
            profile = profile_of(grid.patterns[block.start : block.stop])
        table = Table(grid, read_header(grid, range(top, block.start), profile), profile, list(block))
        if previous and previous.rows[-1] in table.header.rows:
            tables.pop()
        elif previous:
            _relate(previous, table)
        if table.header.rows and not profile.labelled:
            headed = table
        elif headed and headed is not previous and _fits(headed, block):
            headed.remarks.append(Remark(block.start, _NOT_JOINED, "data.not_joined"))
        remark_on_rows_above(table, whole)
        tables.append(table)
        columns += len(profile.filled) + 10
        if columns > limits.COLUMNS_IN_FILE:
            raise too_large(grid.file, f"{limits.COLUMNS_IN_FILE:,} columns in all its tables")
    for table, following in zip(tables, [*tables[1:], None], strict=False):
        if len(table.rows) > limits.ROWS:
            raise too_large(grid.file, f"{limits.ROWS:,} rows")
        if following is None or not table.header.names & following.header.names:
            _remark_on_text_below(table)
        _remark_on_commented_rows(table)
        drop_summaries(table)
    return tables


def _blocks(grid: Grid) -> Iterator[range]:
    """Stretches of rows with a number or a gap mark in them."""
    roles = {pattern: "D" if _holds_data(pattern) else " " for pattern in set(grid.patterns)}
    for count, match in enumerate(re.finditer("D+", "".join(map(roles.__getitem__, grid.patterns)))):
        if count == _MOST_BLOCKS:
            raise too_large(grid.file, f"{_MOST_BLOCKS:,} interruptions of its table")
        yield range(*match.span())


def _holds_data(pattern: str) -> bool:
    return any(kind in pattern for kind in NUMERIC) or (cells.GAP in pattern and TEXT not in pattern)


def _fits(table: Table, block: range) -> bool:
    patterns = set(table.grid.patterns[block.start : block.stop])
    if len(table.rows) == 1 and not table.header.rows:
        return table.grid.patterns[table.rows[0]] in patterns
    return table.grid.patterns[table.rows[-1]] in patterns or any(map(table.profile.holds, patterns))


def _goes_on(table: Table, between: range, block: range) -> bool:
    """Whether the block is more of the table, after an empty line or a remark."""
    grid = table.grid
    if not _fits(table, block) or _starts_again(table, block):
        return False
    written = [row for row in between if not is_blank(grid.patterns[row])]
    if any(_RUN_TITLE.match(grid.text(row)) or names_summary(grid, row) for row in written[-5:]):
        return False
    if _repeats_a_name(table, block[0]) or any(_changes_units(table, row) for row in written[-5:]):
        return False
    if written and _has_own_columns(table, between, block):
        return False
    header = read_header(grid, between, table.profile) if written else Header()
    if header.names & table.header.names:
        return False
    if not header.rows or (header.loose and not any(label.unit for label in header.labels.values())):
        return True
    return len(header.names) == 1 and len(written) == len(between)


def _has_own_columns(table: Table, between: range, block: range) -> bool:
    """Whether the block has a header and other columns, as a table below a list of settings has."""
    profile = profile_of(table.grid.patterns[block.start : block.stop])
    is_unlike = table.profile.labelled and profile.key != table.profile.key
    return is_unlike and len(read_header(table.grid, between, profile).names) > 1


def _repeats_a_name(table: Table, row: int) -> bool:
    return TEXT in table.grid.patterns[row] and any(
        table.grid.cells(row) == table.grid.cells(header_row) for header_row in table.header.rows
    )


def _changes_units(table: Table, row: int) -> bool:
    filled = [cell for cell in table.grid.cells(row) if cell]
    is_text = TEXT in table.grid.patterns[row] and len(table.profile.filled) > 1
    return is_text and all(known_unit(cell) is not None for cell in filled)


def _starts_again(table: Table, block: range) -> bool:
    """Whether the first column goes through the same values as at the top: a new run without a header."""
    if len(table.rows) < 3 or len(block) < 3 or len(table.profile.key) < 2:
        return False
    first, again = (table.grid.column(table.profile.key[0], rows[:3]) for rows in (table.rows, block))
    return first[0] == again[0] and len(set(first)) == len(set(again)) == 3


def _append(table: Table, between: range, block: range) -> None:
    grid = table.grid
    for row in between:
        if is_blank(grid.patterns[row]):
            table.remarks.append(Remark(row, "The table goes on after an empty line", "data.empty_line"))
        elif len(table.profile.filled) == 1 and grid.patterns[row] != COMMENT:
            table.rows.append(row)  # with no other column to go by, text may be a mistyped value
        else:
            doubt = f"Skipped {quoted(grid.text(row))} inside the table"
            table.remarks.append(Remark(row, doubt, "data.skipped", grid.text(row)))
    if len(table.rows) < len(block):
        table.profile = profile_of(grid.patterns[row] for row in [*table.rows, *block])
    table.rows += block


def _relate(previous: Table, table: Table) -> None:
    """Give a further run its header, and tell where a table may have been cut short."""
    grid, start = table.grid, table.rows[0]
    block = range(start, table.rows[-1] + 1)
    between = range(previous.rows[-1] + 1, start)
    written = [row for row in between if not is_blank(grid.patterns[row])]
    if previous.header.names & table.header.names:
        return
    fits = _fits(previous, block)
    titled = any(_RUN_TITLE.match(grid.text(row)) for row in written[-5:])
    own_header = (
        table.header.rows and not table.header.loose and not _RUN_TITLE.match(grid.text(table.header.rows[0]))
    )
    if fits and not own_header and (titled or _starts_again(previous, block)):
        table.header = previous.header
        return
    labelled = any(names_summary(grid, row) for row in [*written[-5:], start])
    set_apart = len(written) < len(between)
    has_names = bool(own_header) and len(table.header.names) > 1 and grid.separator != cells.SPACES
    is_new = has_names or any(label.unit for label in table.header.labels.values())
    if fits and written and not table.header.rows[1:] and _changes_units(previous, written[-1]):
        doubtful = not any(label.name and label.unit for label in table.header.labels.values())
    elif fits:
        doubtful = not (set_apart and (is_new or (labelled and len(block) < 3)))
    else:
        doubtful = not written and not labelled and TEXT not in grid.patterns[start]
    if doubtful:
        previous.remarks.append(Remark(start, _NOT_JOINED, "data.not_joined"))


def _remark_on_commented_rows(table: Table) -> None:
    """Rows behind a comment mark that touch the table. Those inside it have their remark already."""
    grid = table.grid
    for rows in (range(table.rows[0] - 1, -1, -1), range(table.rows[-1] + 1, len(grid.lines))):
        for row in rows[:_MOST_COMMENTED_ROWS]:
            if grid.patterns[row] != COMMENT or not _has_values(table, row):
                break
            table.remarks.append(
                Remark(row, "A row that starts with a comment mark is skipped", "data.commented")
            )


def _has_values(table: Table, comment: int) -> bool:
    grid, key = table.grid, table.profile.key
    if commented_out(grid, comment, table.profile) is not None:
        return True
    numbers = sum(kind_of(grid.cell(comment, index)) == NUMBER for index in key)
    is_placed = grid.separator != cells.SPACES and comment not in table.header.rows
    is_marked = cells.COMMENT_MARK.match(grid.lines[comment]) is not None
    return is_marked and is_placed and numbers > 1 and 2 * numbers >= len(key)


def _remark_on_text_below(table: Table) -> None:
    grid, row = table.grid, table.rows[-1] + 1
    if len(table.profile.filled) == 1 and grid.patterns[row : row + 1] == [TEXT]:
        doubt = f"Skipped {quoted(grid.text(row))} directly below the values"
        table.remarks.append(Remark(row, doubt, "data.skipped", grid.text(row)))
