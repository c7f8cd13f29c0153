"""What the instruments' formats share: names for channels, and the counts that a file declares."""

from collections.abc import Sequence

from protokoll.datafiles.formats.common.recording import Channel
from protokoll.datafiles.tables.table import Remark

_LONGEST_NAME = 200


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


def count_doubts(declared: int | None, found: int, things: str = "rows") -> tuple[Remark, ...]:
    """A doubt if the file does not hold as much as it says."""
    if declared is None or declared == found:
        return ()
    doubt = f"The file declares {declared} {things} but has {found}; it may be cut off or edited"
    return (Remark(None, doubt, "data.count"),)


def read_count(text: str) -> int | None:
    """None unless the text is a whole number that can count something."""
    text = text.strip()
    if text.isascii() and text.isdigit() and len(text) < 19:
        return int(text)
    return None
