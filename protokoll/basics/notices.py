"""A doubt about a result, as data. The wording files turn it into a sentence in each language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Notice:
    code: str
    names: tuple[str, ...] = ()
    """The quantities concerned."""

    details: Mapping[str, str | int | float] = field(default_factory=dict)
    phrase: str | None = None
    """The wording's key, where one code has several sentences. By default `warning.CODE`."""

    is_of_notes: bool = False
    """It may quote the supervisor's notes, so only the solution prints it."""


def without_repeats(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    return tuple({repr(notice): notice for notice in notices}.values())
