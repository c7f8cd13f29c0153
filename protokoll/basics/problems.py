"""Bad input: where it is, what is wrong, and what to do about it."""

import difflib
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePath


@dataclass(frozen=True)
class SampleView:
    """The sample for which a line of a part was read. A part's lines are read once for each sample."""

    part: str
    key: str
    borrowed: tuple[str, ...]
    """The keys of the quantities that this sample shares with others."""

    def as_typed(self, text: str) -> str:
        """Replace full keys such as `part.sample.E` by the names that the part itself writes."""
        for key in self.borrowed:
            text = re.sub(rf"(?<!\w){re.escape(key)}(?!\w)", key.rpartition(".")[2], text)
        return re.sub(rf"(?<!\w){re.escape(f'{self.part}.{self.key}.')}", "", text)


@dataclass(frozen=True)
class Location:
    """A file, and a line in it if that is known."""

    file: str
    line: int | None = None
    sample: SampleView | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"

    @property
    def short(self) -> str:
        """The file's name without its folder, and the line. So a report is the same wherever it is built."""
        return str(Location(PurePath(self.file).name, self.line))


@dataclass(frozen=True)
class Problem:
    """One fault in the input."""

    file: str
    line: int | None
    cause: str
    remedy: str
    _sample: SampleView | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return f"{Location(self.file, self.line)}: {self.cause}\n    {self.remedy}"


class InputError(Exception):
    """The input cannot be evaluated. `problems` lists every fault that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(dict.fromkeys(problems))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class Refusal(Exception):
    """An error raised by code that does not know the file and line. `located` adds them."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause, remedy)
        self.cause, self.remedy = cause, remedy


def error_at(location: Location, cause: str, remedy: str) -> InputError:
    """Make the error for one fault. `cause` says what is wrong, and `remedy` what to do about it."""
    return InputError([Problem(location.file, location.line, cause, remedy, location.sample)])


@contextmanager
def located(location: Location, subject: str = "") -> Iterator[None]:
    """Turn a `Refusal` within the block into an `InputError` at this location, about this `subject`."""
    try:
        yield
    except Refusal as refusal:
        cause = f"{subject}: {refusal.cause}" if subject else refusal.cause
        raise error_at(location, cause, refusal.remedy) from None


class Problems:
    """Gathers faults, so that one run reports all of them."""

    def __init__(self) -> None:
        self._found: list[Problem] = []

    def add(self, location: Location, cause: str, remedy: str) -> None:
        """Note a fault, and go on."""
        self._found.append(Problem(location.file, location.line, cause, remedy, location.sample))

    @contextmanager
    def gather(self) -> Iterator[None]:
        """Note the faults of an `InputError` within the block, and go on after the block."""
        try:
            yield
        except InputError as error:
            self._found.extend(error.problems)

    def raise_any(self) -> None:
        """Raise all faults that were noted, in the order of their files and lines."""
        if self._found:
            found = _once_for_all_samples(self._found)
            raise InputError(sorted(found, key=lambda problem: (problem.file, problem.line or 0)))


def _once_for_all_samples(problems: Iterable[Problem]) -> Iterator[Problem]:
    """Merge the faults of one line that differ only in their sample and their numbers."""
    groups: dict[object, list[Problem]] = {}
    for problem in problems:
        kind: object = problem
        if view := problem._sample:
            subject, _, cause = view.as_typed(problem.cause).partition(": ")
            words = re.sub(r"-?\b\d+(?:[.,]\d+)?\b", "", f"{cause} {view.as_typed(problem.remedy)}")
            kind = problem.file, problem.line, view.part, subject, words
        groups.setdefault(kind, []).append(problem)
    for group in groups.values():
        first, view = group[0], group[0]._sample
        keys = [problem._sample.key for problem in group if problem._sample]
        if view is None or len(set(group)) == 1 or len(set(keys)) < len(keys):
            yield from group
            continue
        others = first_of(keys[1:], 5)
        cause = f"{view.as_typed(first.cause)} (in {view.part}.{view.key}; likewise in {others})"
        yield Problem(first.file, first.line, cause, view.as_typed(first.remedy))


def suggestion(word: str, known: Iterable[str], *, listed: int = 20) -> str:
    """Word the remedy for an unknown word: the closest known one, or else a list of them."""
    options = list(known)
    close = [option for option in options if option.lower() == word.lower()]
    close = close or difflib.get_close_matches(word[:100], options, n=1)
    if close:
        return f"Did you mean '{close[0]}'?"
    if not options:
        return "None is defined yet; define it first."
    full_stop = "" if len(options) > listed else "."
    return f"Use one of: {first_of(options, listed)}{full_stop}"


def first_of(words: Sequence[object], most: int) -> str:
    """List the first few words for a message, with an ellipsis for any others."""
    shown = ", ".join(map(str, words[:most]))
    return f"{shown}, …" if len(words) > most else shown


def quoted(text: object) -> str:
    """Quote the user's text for a message: short, on one line, and harmless to a terminal."""
    shown = "".join(letter if letter.isprintable() else " " for letter in str(text)[:61])
    return f"'{shown[:57]}…'" if len(shown) > 60 else f"'{shown}'"
