"""Bad input: where it is, what is wrong, and what to do about it."""

import difflib
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePath


@dataclass(frozen=True)
class SampleView:
    """The sample for which a line is read. The lines of a part are read once for each."""

    part: str
    key: str
    borrowed: tuple[str, ...]
    """The keys of the quantities that it shares with other samples."""

    def as_typed(self, text: str) -> str:
        """With the names that the part writes in place of their keys."""
        for key in self.borrowed:
            text = re.sub(rf"(?<!\w){re.escape(key)}(?!\w)", key.rpartition(".")[2], text)
        return re.sub(rf"(?<!\w){re.escape(f'{self.part}.{self.key}.')}", "", text)


@dataclass(frozen=True)
class Location:
    file: str
    line: int | None = None
    sample: SampleView | None = field(default=None, compare=False, repr=False)

    def __str__(self) -> str:
        return self.file if self.line is None else f"{self.file}:{self.line}"

    @property
    def short(self) -> str:
        """Without the folder, so that a report is the same wherever it is built."""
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
    """A fault raised by code that does not know the file and line; `located` adds them."""

    def __init__(self, cause: str, remedy: str) -> None:
        super().__init__(cause, remedy)
        self.cause, self.remedy = cause, remedy


def error_at(location: Location, cause: str, remedy: str) -> InputError:
    return InputError([Problem(location.file, location.line, cause, remedy, location.sample)])


@contextmanager
def located(location: Location, subject: str = "") -> Iterator[None]:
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
        self._found.append(Problem(location.file, location.line, cause, remedy, location.sample))

    @contextmanager
    def gather(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._found.extend(error.problems)

    def raise_any(self) -> None:
        if self._found:
            found = _once_for_all_samples(self._found)
            raise InputError(sorted(found, key=lambda problem: (problem.file, problem.line or 0)))


def _once_for_all_samples(problems: Iterable[Problem]) -> Iterator[Problem]:
    """Faults of one line that differ only in their sample and their numbers are one."""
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
        others = ", ".join(keys[1:6]) + (", …" if len(keys) > 6 else "")
        cause = f"{view.as_typed(first.cause)} (in {view.part}.{view.key}; likewise in {others})"
        yield Problem(first.file, first.line, cause, view.as_typed(first.remedy))


def suggestion(word: str, known: Iterable[str], *, listed: int = 20) -> str:
    """A remedy for a word that is not among the known ones."""
    options = list(known)
    close = [option for option in options if option.lower() == word.lower()]
    close = close or difflib.get_close_matches(word[:100], options, n=1)
    if close:
        return f"Did you mean '{close[0]}'?"
    if not options:
        return "None is defined yet; define it first."
    return "Use one of: " + ", ".join(options[:listed]) + (", …" if len(options) > listed else ".")


def quoted(text: object) -> str:
    """The user's text for a message: short, on one line, and harmless to a terminal."""
    shown = "".join(letter if letter.isprintable() else " " for letter in str(text)[:61])
    return f"'{shown[:57]}…'" if len(shown) > 60 else f"'{shown}'"
