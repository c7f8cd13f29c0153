"""What the rules remember while one text is read."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from protokoll.basics.problems import Problems
from protokoll.definition.prose.context import ProseContext
from protokoll.definition.prose.text import Range, Text
from protokoll.mathematics.errors import MathError

_REPEATED_CHARACTERS = 200_000
_RUNAWAY_MACROS = 10


@dataclass
class Reading:
    """Positions are those of `text`; they do not apply within what a macro expands to."""

    context: ProseContext
    text: Text
    subject: str = ""
    problems: Problems = field(default_factory=Problems)

    footnotes: dict[str, Range] = field(default_factory=dict)
    """The text of each `[^name]: …`, and of each `\\footnote[number]{…}` that was passed."""

    passed_footnotes: list[str] = field(default_factory=list)
    used_footnotes: set[str] = field(default_factory=set)
    moved_footnotes: dict[int, None] = field(default_factory=dict)
    """In order, the start of each `\\footnotetext` that was printed at its mark."""

    addresses: dict[str, str] = field(default_factory=dict)
    """What Markdown's `[label]: address` lines define, if the label is used."""

    unknown_ends: set[int] = field(default_factory=set)
    """The start of each `\\end` whose `\\begin` has caused a notice."""

    open_quote: int = -1
    """The end of the paragraph in which a quotation is open."""

    indented_until: int = 0
    """The end of the last indented lines that were looked at."""

    _repeated: int = 0
    _runaways: int = 0

    def may_repeat(self, characters: int) -> bool:
        """Counts what macros and footnotes add to the text, which could otherwise grow without bound."""
        self._repeated += characters
        return self._repeated <= _REPEATED_CHARACTERS

    @contextmanager
    def expanding(self) -> Iterator[None]:
        """Finding that a macro never ends takes long, so after a few of them nothing is expanded."""
        if self._runaways >= _RUNAWAY_MACROS:
            raise MathError("too many macros that expand without end")
        try:
            yield
        except MathError as error:
            self._runaways += error.cause.endswith("without end")
            raise
