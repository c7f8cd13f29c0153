"""A summary of what the columns of some rows mostly hold."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from protokoll.datafiles.text.cells import EMPTY, GAP, NUMBER, NUMBER_LIKE, NUMERIC, TEXT, kind_at


@dataclass(frozen=True)
class Profile:
    """The typical row of a table. Its columns are given by their indices, in ascending order."""

    key_columns: tuple[int, ...]
    """The columns with a number in most rows. They tell a row of the table from any other line."""

    plain_columns: frozenset[int]
    """The key columns whose numbers mostly stand alone, without a unit."""

    numeric_columns: tuple[int, ...]
    """The columns with at least as many numbers as texts, however few."""

    filled_columns: tuple[int, ...]
    """The columns with anything in them."""

    width: int
    """The number of cells in most rows."""

    is_labelled: bool
    """Whether most rows start with text."""

    def matches(self, pattern: str) -> bool:
        """Whether a row with this pattern looks like a row of the table."""
        kinds = [kind_at(pattern, index) for index in self.key_columns]
        if TEXT in kinds or (self.is_labelled and kind_at(pattern, self.filled_columns[0]) != TEXT):
            return False
        return kinds[0] != EMPTY and 2 * kinds.count(EMPTY) < len(kinds)


def profile_columns(patterns: Iterable[str]) -> Profile:
    """Return the profile of the rows that have these patterns."""
    counts = Counter(patterns)
    widths: Counter[int] = Counter()
    # For each column, how often each kind of cell occurs in it.
    columns: list[Counter[str]] = [Counter() for _ in range(max(len(p.rstrip(EMPTY)) for p in counts))]
    for pattern, count in counts.items():
        widths[len(pattern)] += count
        for column, kind in zip(columns, pattern, strict=False):
            column[kind] += count
    numbers = [sum(column[kind] for kind in NUMERIC) for column in columns]
    numeric = [index for index, count in enumerate(numbers) if count and count >= columns[index][TEXT]]
    key = [index for index in numeric if 2 * (numbers[index] + columns[index][GAP]) >= counts.total()]
    key = key or [numbers.index(max(numbers))]
    filled = [index for index, column in enumerate(columns) if column.total() > column[EMPTY]]
    return Profile(
        key_columns=tuple(key),
        plain_columns=frozenset(i for i in key if columns[i][NUMBER] >= columns[i][NUMBER_LIKE]),
        numeric_columns=tuple(numeric),
        filled_columns=tuple(filled),
        width=max(widths, key=lambda width: (widths[width], width)),
        is_labelled=2 * columns[filled[0]][TEXT] > counts.total(),
    )
