"""What the rules remember while one text is read."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from protokoll.basics.problems import Location, Problems, located
from protokoll.definition.prose.context import ProseContext
from protokoll.definition.prose.text import IndexedText, Range
from protokoll.mathematics.errors import MathError

_REPEATED_CHARACTERS = 200_000
_RUNAWAY_MACROS = 10


@dataclass
class TextState:
    """What the rules share within one text. Positions are those of `text`, and not of an expanded macro."""

    context: ProseContext
    text: IndexedText
    subject: str = ""
    problems: Problems = field(default_factory=Problems)

    footnotes: dict[str, Range] = field(default_factory=dict)
    """The text of each `[^name]: …`, and of each `\\footnote[number]{…}` that was passed."""

    passed_footnotes: list[str] = field(default_factory=list)
    """The names of the Markdown footnotes whose definitions the scanner has skipped."""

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

    @contextmanager
    def collecting_errors(self, location: Location) -> Iterator[None]:
        """Record a refusal in the block as an error at this place, and let the reading go on."""
        with self.problems.gather(), located(location, self.subject):
            yield

    def may_repeat(self, characters: int) -> bool:
        """Count characters that a macro or footnote adds, and return whether they are within the limit."""
        self._repeated += characters
        return self._repeated <= _REPEATED_CHARACTERS

    @contextmanager
    def expanding(self) -> Iterator[None]:
        """Wrap an expansion of macros. After a few that never end, which is slow to find, all are refused."""
        if self._runaways >= _RUNAWAY_MACROS:
            raise MathError("too many macros that expand without end")
        try:
            yield
        except MathError as error:
            if error.cause.endswith("without end"):
                self._runaways += 1
            raise
