"""A doubt about a result, as data. The wording files turn it into a sentence in each language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

FAULTS_OF_THE_PAGE = ("latex", "unresolved", "label-twice", "unknown-wording", "layout", "templates-unused")
"""The codes that no reason can answer, since the report is not printed as it was meant."""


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

    @property
    def key(self) -> str:
        """That of its sentence in the wording."""
        return self.phrase or f"warning.{self.code}"


def without_repeats(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    return tuple({repr(notice): notice for notice in notices}.values())
