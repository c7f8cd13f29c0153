"""The result of printing a report in any format, and the time that is written into the file."""

import contextlib
import datetime
import os
from dataclasses import dataclass

QUOTED_LENGTH = 40
"""A complaint quotes at most this many characters of a formula or a text."""


@dataclass(frozen=True)
class PrintedFile:
    """The bytes of a finished file.

    Each complaint says what the format could not show as the report has it.
    """

    content: bytes
    complaints: tuple[str, ...] = ()


def stated_time(date: datetime.date | None) -> datetime.datetime | None:
    """Return the time in SOURCE_DATE_EPOCH, or else the report's date, or None if there is neither."""
    with contextlib.suppress(KeyError, ValueError, OverflowError, OSError):
        return datetime.datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), datetime.UTC)
    return None if date is None else datetime.datetime.combine(date, datetime.time(), datetime.UTC)


def creation_time(date: datetime.date | None) -> datetime.datetime:
    """Return the time to record in a file.

    It is never the present, so that the same input gives the same bytes.
    """
    return stated_time(date) or datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)
