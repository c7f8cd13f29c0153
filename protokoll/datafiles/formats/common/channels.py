"""What the instruments' formats share: names for channels, and the counts that a file declares."""

from collections.abc import Sequence

from protokoll.datafiles.formats.common.recording import Channel
from protokoll.datafiles.notices import DataNotice

_LONGEST_NAME = 200


def named_channel(names: Sequence[str], cells: Sequence[str], unit: str = "") -> Channel:
    """Return a channel that is called by the first name, and answers to each with or without the unit."""
    unit = tidy_name(unit)
    names = [tidy_name(name) for name in names if name.strip()]
    if not names:
        return Channel("", cells, unit)
    aliases = names[1:]
    if unit:
        for name in names:
            aliases += [f"{name} ({unit})", f"{name} [{unit}]", f"{name} / {unit}"]
    return Channel(names[0], cells, unit, tuple(dict.fromkeys(aliases)))


def tidy_name(name: str) -> str:
    """Return the name on one line, and short enough for a message."""
    return " ".join(name[:_LONGEST_NAME].split())


def count_notices(declared: int | None, actual: int, things: str = "rows") -> tuple[DataNotice, ...]:
    """Return a notice if the file holds another number of things than it declares."""
    if declared is None or declared == actual:
        return ()
    text = f"The file declares {declared} {things} but has {actual}; it may be cut off or edited"
    return (DataNotice(None, text, "data.count"),)


def read_count(text: str) -> int | None:
    """Return the text as a whole number without a sign, or None if it is none or is absurdly long."""
    text = text.strip()
    if text.isascii() and text.isdigit() and len(text) < 19:
        return int(text)
    return None
