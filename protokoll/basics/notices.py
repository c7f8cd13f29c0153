"""What the user sees as a warning, as data. The wording files turn it into a sentence in each language."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

UNANSWERABLE_CODES = ("latex", "unresolved", "label-twice", "unknown-wording", "layout", "templates-unused")
"""The codes of notices that the user cannot answer with a reason: the report is not printed as meant."""


@dataclass(frozen=True)
class Notice:
    """Something doubtful that does not stop the evaluation. `code` says which kind of warning it gives."""

    code: str
    names: tuple[str, ...] = ()
    """The quantities concerned."""

    details: Mapping[str, str | int | float] = field(default_factory=dict)
    """The values for the slots of the sentence."""

    phrase: str | None = None
    """The wording's key, where one code has several sentences. By default `warning.CODE`."""

    quotes_notes: bool = False
    """Whether the notice may quote the supervisor's notes, so that only the solution may print it."""

    @property
    def key(self) -> str:
        """The key of the notice's sentence in the wording files."""
        return self.phrase or f"warning.{self.code}"


def without_repeats(notices: Iterable[Notice]) -> tuple[Notice, ...]:
    """Return each distinct notice once, in the order of first appearance."""
    return tuple({repr(notice): notice for notice in notices}.values())
