"""Walks through a text and lets the first rule that fits turn each stretch into pieces."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from protokoll.basics.problems import Location
from protokoll.definition.prose.context import ProseContext, latex_notice
from protokoll.definition.prose.pieces import Piece, Raw
from protokoll.definition.prose.reading import Reading
from protokoll.definition.prose.text import ENVIRONMENT, Range, Text
from protokoll.nodes.inline import Styled

_DEPTH = 20
_BEFORE_GROUP = re.compile(r"[ \t]*(?:\n[ \t]*)?(?=\{)")
_BEFORE_OPTION = re.compile(r"[ \t]*(?=\[)")
_BARE_ARGUMENT = re.compile(r"\\[A-Za-z]+|\*")
_NESTING = re.compile(r"\\begin\b|\\.|\{", re.S)


Found: TypeAlias = list[Piece] | None
"""None says that the rule does not fit after all."""

Command: TypeAlias = Callable[["Scanner", str], Found]
"""Is given the name of a command or environment, with the scanner standing behind it."""


class Rule(NamedTuple):
    """`read` is called with the scanner behind the match, and may move it further."""

    pattern: str
    read: Callable[["Scanner", re.Match[str]], Found]


@dataclass(frozen=True)
class Syntax:
    """What is understood in one kind of text. `finish` makes text or Markdown's nodes of what is raw."""

    rules: tuple[Rule, ...]
    commands: dict[str, Command]
    finish: Callable[[list[Piece]], list[Piece]]
    has_values: bool = False

    @cached_property
    def patterns(self) -> list[re.Pattern[str]]:
        return [re.compile(rule.pattern, re.M) for rule in self.rules]

    @cached_property
    def any_pattern(self) -> re.Pattern[str]:
        return re.compile("|".join(rule.pattern for rule in self.rules), re.M)


@dataclass
class Scanner:
    """A position within a range of a text. `start` is where the current rule's match began."""

    reading: Reading
    syntax: Syntax
    text: Text
    position: int
    end: int
    start: int = 0
    depth: int = 0
    is_latex: bool = False
    """Braces then only group, as they do within a command's argument."""

    box_width: float | None = None
    """That of the surrounding minipage, as a share of the text's width."""

    number_options: Mapping[str, str] = field(default_factory=dict)
    """What `\\sisetup` has set so far in this group and those around it, for the columns of tables."""

    @property
    def context(self) -> ProseContext:
        return self.reading.context

    @property
    def location(self) -> Location:
        return self.text.locate(self.start)

    @property
    def source(self) -> str:
        """What the current rule has taken so far."""
        return self.text.chars[self.start : self.position]

    @property
    def is_too_deep(self) -> bool:
        return self.depth > _DEPTH

    def scan(self) -> list[Piece]:
        """The pieces up to the end of the range, with raw text between them."""
        pieces: list[Piece] = []
        raw_start = self.position
        while hit := self.syntax.any_pattern.search(self.text.chars, self.position, self.end):
            self.start = hit.start()
            found = self._apply_rules()
            if found is None:
                self.position = self.start + 1
                continue
            pieces += [Raw(self.text.chars[raw_start : self.start]), *found]
            raw_start = self.position
        return [*pieces, Raw(self.text.chars[raw_start : self.end])]

    def _apply_rules(self) -> Found:
        syntax = self.syntax
        for pattern, rule in zip(syntax.patterns, syntax.rules, strict=True):
            if match := pattern.match(self.text.chars, self.start, self.end):
                self.position = match.end()
                if (found := rule.read(self, match)) is not None:
                    return found
        return None

    def enter(self, part: Range, *, is_latex: bool = True) -> "Scanner":
        """A scanner for a part of the text."""
        start, end = part
        return replace(self, start=start, position=start, end=end, depth=self.depth + 1, is_latex=is_latex)

    def read_rest(self) -> list[Piece]:
        """The finished pieces up to the end of the range."""
        if self.is_too_deep:
            self.start, self.position = self.position, self.end
            return self.keep_source("nested too deeply")
        return self.syntax.finish(self.scan())

    def read(self, part: Range, *, is_latex: bool = True) -> list[Piece]:
        """The finished pieces of a part of the text."""
        return self.enter(part, is_latex=is_latex).read_rest()

    def cut(self, part: Range | None) -> str:
        """The source of a part, if there is one."""
        return self.text.chars[part.start : part.end].strip() if part else ""

    def peek(self, count: int = 1) -> str:
        """The next characters."""
        return self.text.chars[self.position : min(self.position + count, self.end)]

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Moves behind the pattern, if it comes next."""
        match = pattern.match(self.text.chars, self.position, self.end)
        if match:
            self.position = match.end()
        return match

    def take_group(self) -> Range | None:
        """Moves behind a `{…}`, if one comes next, and gives its inside."""
        return self._take_brackets(_BEFORE_GROUP)

    def take_option(self) -> Range | None:
        """Moves behind a `[…]`, if one comes next, and gives its inside."""
        return self._take_brackets(_BEFORE_OPTION)

    def _take_brackets(self, gap: re.Pattern[str]) -> Range | None:
        before = gap.match(self.text.chars, self.position, self.end)
        if not before or (closer := self.text.closers.get(before.end(), self.end)) >= self.end:
            return None
        self.position = closer + 1
        return Range(before.end() + 1, closer)

    def skip_arguments(self, shape: str) -> None:
        """Moves behind the arguments: `o` stands for an optional one, `m` for one in braces."""
        for kind in shape:
            if kind == "o":
                self.take_option()
            elif not self.take_group():
                self.take(_BARE_ARGUMENT)

    def skip_attached_arguments(self) -> None:
        """Moves behind all brackets that follow without a space."""
        while self.peek() in ("{", "[") and (self.take_group() or self.take_option()):
            pass

    def find_outermost(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """The matches in the rest of the range that stand in no group and no environment."""
        chars, position = self.text.chars, self.position
        while (
            start := min(self.text.find(pattern, position), self.text.find(_NESTING, position))
        ) < self.end:
            if match := pattern.match(chars, start, self.end):
                yield match
                position = match.end()
            elif chars[start] == "{":
                position = self.text.closers.get(start, start) + 1
            elif ENVIRONMENT.match(chars, start) and start in self.text.environments:
                position = self.text.environments[start][1]
            else:
                position = start + 2

    def keep_source(self, cause: str) -> list[Piece]:
        """What the rule has taken cannot be typeset: it stays on the page as it is, with a notice."""
        self.context.notify(latex_notice(self.source, cause, self.location))
        return [Styled("code", " ".join(self.source.split()))]
