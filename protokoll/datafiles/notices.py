"""Notices about what was skipped in a data file, or may be meant otherwise than it was read."""

from dataclasses import dataclass

from protokoll.basics.problems import first_of
from protokoll.datafiles.text.grid import Grid

_MOST_NOTICES = 8
_MOST_LINES_NAMED = 5


@dataclass(frozen=True)
class DataNotice:
    """A notice about one row of a table, or about all of it. It becomes a warning if a column is used."""

    row: int | None
    """The index of the row in the grid, or None for the whole table."""

    text: str
    """A sentence for the terminal, without its line number and full stop."""

    wording_key: str
    """The key of the sentence that says the same in a report."""

    typed: str = ""
    """The text from the file that the report's sentence quotes."""


@dataclass(frozen=True)
class MergedNotice:
    """Notices with the same text as one, with the numbers of all the lines that they concern."""

    sentence: str
    wording_key: str
    typed: str = ""
    lines: tuple[int, ...] = ()

    @property
    def first_lines(self) -> str:
        """The numbers of the first few lines for a report, with an ellipsis for any others."""
        return first_of(self.lines, _MOST_LINES_NAMED)


def merge_notices(notices: list[DataNotice], grid: Grid) -> tuple[MergedNotice, ...]:
    """Return the notices about the whole table, and then those about rows with equal ones merged."""
    merged = []
    lines_by_notice: dict[tuple[str, str, str], list[int]] = {}
    for notice in sorted(notices, key=lambda notice: notice.row or 0):
        if notice.row is None:
            merged.append(MergedNotice(f"{notice.text}.", notice.wording_key, notice.typed))
            continue
        lines = lines_by_notice.setdefault((notice.text, notice.wording_key, notice.typed), [])
        if lines[-1:] != [grid.line(notice.row)]:
            lines.append(grid.line(notice.row))
    groups = list(lines_by_notice.items())
    if len(groups) > _MOST_NOTICES:
        rest = sorted(line for _, lines in groups[_MOST_NOTICES:] for line in lines)
        groups[_MOST_NOTICES:] = [(("More lines were skipped or are doubtful", "data.more", ""), rest)]
    noun = "line" if grid.has_lines else "row"
    for (text, key, typed), lines in groups:
        merged.append(MergedNotice(f"{text} ({_list_lines(noun, lines)}).", key, typed, tuple(lines)))
    return tuple(merged)


def _list_lines(noun: str, numbers: list[int]) -> str:
    if len(numbers) == 1:
        return f"{noun} {numbers[0]}"
    more = f" and {len(numbers) - _MOST_LINES_NAMED} more" if len(numbers) > _MOST_LINES_NAMED else ""
    return f"{noun}s {', '.join(map(str, numbers[:_MOST_LINES_NAMED]))}{more}"
