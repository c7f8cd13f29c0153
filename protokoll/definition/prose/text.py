"""A text with an index of its lines, brackets and environments, so that no rule has to search twice."""

import re
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from protokoll.basics.problems import Location

ENVIRONMENT = re.compile(r"\\(begin|end) ?\{([A-Za-z]+\*?)\}")
BLANK_LINE = re.compile(r"\n[ \t]*(?=\n)")
_BRACKET = re.compile(r"\\.|[{}\[\]]", re.S)


class Range(NamedTuple):
    """A stretch of the text."""

    start: int
    end: int


class Edit(NamedTuple):
    """A stretch of the source, and what stands for it."""

    start: int
    end: int
    replacement: str = ""


class IndexedText:
    """A text after its edits, which must be in order. `chars` has the result.

    Locations still count the lines of the source.
    """

    def __init__(
        self, source: str, location: Location, *, edits: Iterable[Edit] = (), counts_lines: bool = True
    ) -> None:
        self._location = location
        self._line_starts: list[int] = []
        self._matches: dict[re.Pattern[str], list[int]] = {}
        kept: list[str] = []
        position = length = 0
        for start, end, replacement in (*edits, Edit(len(source), len(source))):
            part = source[position:start]
            if counts_lines:
                self._line_starts += [length + newline.end() for newline in re.finditer("\n", part)]
                self._line_starts += [length + len(part)] * source.count("\n", start, end)
            kept += [part, replacement]
            position, length = end, length + len(part) + len(replacement)
        self.chars = "".join(kept)

    def locate(self, position: int) -> Location:
        """Return the file and line of this position."""
        if self._location.line is None:
            return self._location
        return Location(self._location.file, self._location.line + bisect_right(self._line_starts, position))

    def find(self, pattern: re.Pattern[str], start: int) -> int:
        """Return where the pattern next matches, or the length of the text. Each pattern is searched once."""
        if pattern not in self._matches:
            starts = [match.start() for match in pattern.finditer(self.chars)]
            self._matches[pattern] = [*starts, len(self.chars)]
        positions = self._matches[pattern]
        return positions[bisect_left(positions, min(start, len(self.chars)))]

    def line_start(self, position: int) -> str:
        """Return the first characters of the line that holds this position."""
        start = self.chars.rfind("\n", 0, position) + 1
        return self.chars[start : min(position, start + 40)]

    def without_unclosed_braces(self) -> str:
        """Return the text with each unclosed `{` blanked. A reader without an index would search for each."""

        def blank(bracket: re.Match[str]) -> str:
            return " " if bracket[0] == "{" and bracket.start() not in self.closers else bracket[0]

        return _BRACKET.sub(blank, self.chars)

    @cached_property
    def closers(self) -> dict[int, int]:
        """For each `{` and `[` that is closed, the position of its partner."""
        closers: dict[int, int] = {}
        braces: list[int] = []
        # Square brackets pair up only within one group of braces.
        squares: list[list[int]] = [[]]
        for bracket in _BRACKET.finditer(self.chars):
            if bracket[0] == "{":
                braces.append(bracket.start())
                squares.append([])
            elif bracket[0] == "}" and braces:
                closers[braces.pop()] = bracket.start()
                squares.pop()
            elif bracket[0] == "[":
                squares[-1].append(bracket.start())
            elif bracket[0] == "]" and squares[-1]:
                closers[squares[-1].pop()] = bracket.start()
        return closers

    @cached_property
    def environments(self) -> dict[int, tuple[int, int]]:
        """For each `\\begin` that is closed, the start and end of its `\\end{…}`."""
        ends: dict[int, tuple[int, int]] = {}
        opened: defaultdict[str, list[int]] = defaultdict(list)
        for tag in ENVIRONMENT.finditer(self.chars):
            if tag[1] == "begin":
                opened[tag[2]].append(tag.start())
            elif opened[tag[2]]:
                ends[opened[tag[2]].pop()] = tag.span()
        return ends
