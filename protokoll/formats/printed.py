"""What both engines give back, and the time that they write into a PDF."""

import contextlib
import datetime
import os
from dataclasses import dataclass


@dataclass(frozen=True)
class Printed:
    content: bytes
    complaints: tuple[str, ...] = ()


def stated_time(date: datetime.date | None) -> datetime.datetime | None:
    """SOURCE_DATE_EPOCH, or else the report's date."""
    with contextlib.suppress(KeyError, ValueError, OverflowError, OSError):
        return datetime.datetime.fromtimestamp(int(os.environ["SOURCE_DATE_EPOCH"]), datetime.UTC)
    return None if date is None else datetime.datetime.combine(date, datetime.time(), datetime.UTC)


def creation_time(date: datetime.date | None) -> datetime.datetime:
    """Never the present time, so that the same input gives the same bytes."""
    return stated_time(date) or datetime.datetime(2000, 1, 1, tzinfo=datetime.UTC)
