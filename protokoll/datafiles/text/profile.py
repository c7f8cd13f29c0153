"""What the columns of some rows mostly hold."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from protokoll.datafiles.text.cells import EMPTY, GAP, NUMBER, NUMBER_LIKE, NUMERIC, TEXT, kind_at


@dataclass(frozen=True)
class Profile:
    key: tuple[int, ...]
    """The columns with a number in most rows. They tell a row of the table from any other line."""

    plain: frozenset[int]
    """The key columns whose numbers mostly stand alone, without a unit."""

    numeric: tuple[int, ...]
    """The columns with more numbers than text, however few."""

    filled: tuple[int, ...]
    width: int
    """The number of cells in most rows."""

    labelled: bool
    """Whether the rows start with text."""

    def holds(self, pattern: str) -> bool:
        """Whether a row looks like one of these rows."""
        kinds = [kind_at(pattern, index) for index in self.key]
        if TEXT in kinds or (self.labelled and kind_at(pattern, self.filled[0]) != TEXT):
            return False
        return kinds[0] != EMPTY and 2 * sum(kind != EMPTY for kind in kinds) > len(kinds)


def profile_of(patterns: Iterable[str]) -> Profile:
    counts = Counter(patterns)
    widths: Counter[int] = Counter()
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
        key=tuple(key),
        plain=frozenset(index for index in key if columns[index][NUMBER] >= columns[index][NUMBER_LIKE]),
        numeric=tuple(numeric),
        filled=tuple(filled),
        width=max(widths, key=lambda width: (widths[width], width)),
        labelled=2 * columns[filled[0]][TEXT] > counts.total(),
    )
