"""What the instruments' formats share: names for channels, and checks of their size."""

from collections.abc import Sequence

from protokoll.basics import limits
from protokoll.datafiles.formats.recording import Channel
from protokoll.datafiles.formats.source import Source
from protokoll.datafiles.text.grid import too_large

_LONGEST_NAME = 200
_MOST_COLUMNS_IN_ALL = 10_000


def named_channel(names: Sequence[str], cells: Sequence[str], unit: str = "") -> Channel:
    """A channel that is called by its first name, and answers to each with or without the unit."""
    unit = tidy(unit)
    names = [tidy(name) for name in names if name.strip()]
    if not names:
        return Channel("", cells, unit)
    aliases = names[1:]
    if unit:
        for name in names:
            aliases += [f"{name} ({unit})", f"{name} [{unit}]", f"{name} / {unit}"]
    return Channel(names[0], cells, unit, tuple(dict.fromkeys(aliases)))


def tidy(name: str) -> str:
    """On one line, and short enough for a message."""
    return " ".join(name[:_LONGEST_NAME].split())


def count_doubts(declared: int | None, found: int, things: str = "rows") -> tuple[str, ...]:
    """A doubt if the file does not hold as much as it says."""
    if declared is None or declared == found:
        return ()
    return (f"The file declares {declared} {things} but has {found}; it may be cut off or edited",)


def read_count(text: str) -> int | None:
    """None unless the text is a whole number that can count something."""
    text = text.strip()
    if text.isascii() and text.isdigit() and len(text) < 19:
        return int(text)
    return None


def check_size(
    source: Source, *, rows: int = 0, columns: int = 0, all_columns: int = 0, cells: int = 0
) -> None:
    """For formats in which a few bytes can stand for many cells, before these are made."""
    if rows > limits.ROWS:
        raise too_large(source.name, f"{limits.ROWS:,} rows")
    if columns > limits.COLUMNS:
        raise too_large(source.name, f"{limits.COLUMNS:,} columns")
    if all_columns > _MOST_COLUMNS_IN_ALL:
        raise too_large(source.name, f"{_MOST_COLUMNS_IN_ALL:,} columns in all its tables")
    if cells > limits.TABLE_CELLS:
        raise too_large(source.name, f"{limits.TABLE_CELLS:,} cells")
