"""The scanner, which walks through a text and lets the first rule that fits turn each stretch into pieces."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple, TypeAlias

from protokoll.basics.problems import Location
from protokoll.definition.prose.context import ProseContext, latex_notice
from protokoll.definition.prose.pieces import Piece, RawText
from protokoll.definition.prose.state import TextState
from protokoll.definition.prose.text import BLANK_LINE, ENVIRONMENT, IndexedText, Range
from protokoll.nodes.inline import Styled

_DEPTH = 20
_LOOK_BACK = 300
_BEFORE_GROUP = re.compile(r"[ \t]*(?:\n[ \t]*)?(?=\{)")
_BEFORE_OPTION = re.compile(r"[ \t]*(?=\[)")
_BARE_ARGUMENT = re.compile(r"\\[A-Za-z]+|\*")
_NESTING = re.compile(r"\\begin\b|\\.|\{", re.S)


ScanResult: TypeAlias = list[Piece] | None
"""The pieces that a rule makes of its match, or None if the rule does not fit after all."""

Command: TypeAlias = Callable[["Scanner", str], ScanResult]
"""A function that reads one command. It gets the scanner, standing behind the name, and that name."""


class ScanRule(NamedTuple):
    """A pattern and how to read it. `read` gets the scanner behind the match, and may move it further."""

    pattern: str
    read: Callable[["Scanner", re.Match[str]], ScanResult]


def replace_with(*pieces: Piece) -> Callable[["Scanner", object], ScanResult]:
    """Return a reader for a rule or command that always gives these pieces."""
    return lambda scanner, match: list(pieces)


@dataclass(frozen=True)
class Syntax:
    """What is understood in one kind of text. `finish` makes text or Markdown's nodes of what is raw."""

    rules: tuple[ScanRule, ...]
    commands: dict[str, Command]
    finish: Callable[[list[Piece]], list[Piece]]
    has_values: bool = False
    """Whether `{{ }}` may stand for a result."""

    @cached_property
    def patterns(self) -> list[re.Pattern[str]]:
        """The compiled pattern of each rule."""
        return [re.compile(rule.pattern, re.M) for rule in self.rules]

    @cached_property
    def any_pattern(self) -> re.Pattern[str]:
        """One pattern that finds the next place where any rule may fit."""
        return re.compile("|".join(rule.pattern for rule in self.rules), re.M)


@dataclass
class Scanner:
    """A position within a range of a text. `start` is where the current rule's match began."""

    state: TextState
    syntax: Syntax
    text: IndexedText
    position: int
    end: int
    start: int = 0
    depth: int = 0
    is_latex: bool = False
    """Whether braces only group, as they do within a command's argument."""

    box_width: float | None = None
    """The width of the surrounding minipage, as a share of the text's width."""

    number_options: Mapping[str, str] = field(default_factory=dict)
    """What `\\sisetup` has set so far in this group and those around it, for the columns of tables."""

    @property
    def context(self) -> ProseContext:
        """What all texts of the experiment share."""
        return self.state.context

    @property
    def location(self) -> Location:
        """The file and line in which the current rule's match began."""
        return self.text.locate(self.start)

    @property
    def source(self) -> str:
        """What the current rule has taken so far."""
        return self.text.chars[self.start : self.position]

    @property
    def before(self) -> str:
        """The line up to the current rule's match, or the last part of a very long one."""
        return self.text.chars[max(0, self.start - _LOOK_BACK) : self.start].rpartition("\n")[2]

    @property
    def paragraph_end(self) -> int:
        """The position of the next blank line, or the end of the whole text."""
        return self.text.find(BLANK_LINE, self.position)

    @property
    def is_too_deep(self) -> bool:
        """Whether groups and environments are nested more deeply than is read."""
        return self.depth > _DEPTH

    def scan(self) -> list[Piece]:
        """Return the pieces up to the end of the range, with raw text between them."""
        pieces: list[Piece] = []
        raw_start = self.position
        while hit := self.syntax.any_pattern.search(self.text.chars, self.position, self.end):
            self.start = hit.start()
            made = self._apply_rules()
            if made is None:
                self.position = self.start + 1
                continue
            pieces += [RawText(self.text.chars[raw_start : self.start]), *made]
            raw_start = self.position
        return [*pieces, RawText(self.text.chars[raw_start : self.end])]

    def _apply_rules(self) -> ScanResult:
        syntax = self.syntax
        for pattern, rule in zip(syntax.patterns, syntax.rules, strict=True):
            if match := pattern.match(self.text.chars, self.start, self.end):
                self.position = match.end()
                if (pieces := rule.read(self, match)) is not None:
                    return pieces
        return None

    def enter(self, part: Range, *, is_latex: bool = True) -> "Scanner":
        """Return a scanner for a part of the text, one level deeper."""
        start, end = part
        return replace(self, start=start, position=start, end=end, depth=self.depth + 1, is_latex=is_latex)

    def read_rest(self) -> list[Piece]:
        """Return the finished pieces up to the end of the range, in which no raw text is left."""
        if self.is_too_deep:
            self.start, self.position = self.position, self.end
            return self.keep_source("nested too deeply")
        return self.syntax.finish(self.scan())

    def read(self, part: Range, *, is_latex: bool = True) -> list[Piece]:
        """Return the finished pieces of a part of the text."""
        return self.enter(part, is_latex=is_latex).read_rest()

    def text_of(self, part: Range | None) -> str:
        """Return the source of a part without white space at its ends, or an empty text for None."""
        return self.text.chars[part.start : part.end].strip() if part else ""

    def peek(self, count: int = 1) -> str:
        """Return the next characters without moving."""
        return self.text.chars[self.position : min(self.position + count, self.end)]

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        """Move behind the pattern and return its match, if it comes next."""
        match = pattern.match(self.text.chars, self.position, self.end)
        if match:
            self.position = match.end()
        return match

    def take_group(self) -> Range | None:
        """Move behind a `{…}` and return its inside, if one comes next."""
        return self._take_brackets(_BEFORE_GROUP)

    def take_option(self) -> Range | None:
        """Move behind a `[…]` and return its inside, if one comes next."""
        return self._take_brackets(_BEFORE_OPTION)

    def _take_brackets(self, gap: re.Pattern[str]) -> Range | None:
        before = gap.match(self.text.chars, self.position, self.end)
        closer = self.text.closers.get(before.end(), self.end) if before else self.end
        if not before or closer >= self.end:
            return None
        self.position = closer + 1
        return Range(before.end() + 1, closer)

    def skip_arguments(self, shape: str) -> None:
        """Move behind arguments of this shape: `o` stands for an optional one, `m` for one in braces."""
        for kind in shape:
            if kind == "o":
                self.take_option()
            elif not self.take_group():
                self.take(_BARE_ARGUMENT)

    def skip_attached_arguments(self) -> None:
        """Move behind all brackets that follow without a space."""
        while self.peek() in ("{", "[") and (self.take_group() or self.take_option()):
            pass

    def find_outermost(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """Yield the matches in the rest of the range that stand in no group and no environment."""
        chars, position = self.text.chars, self.position
        while True:
            start = min(self.text.find(pattern, position), self.text.find(_NESTING, position))
            if start >= self.end:
                return
            if match := pattern.match(chars, start, self.end):
                yield match
                position = match.end()
            elif chars[start] == "{":
                position = self.text.closers.get(start, start) + 1
            elif ENVIRONMENT.match(chars, start) and start in self.text.environments:
                position = self.text.environments[start][1]
            else:
                position = start + 2  # a backslash and the character that it escapes

    def keep_source(self, cause: str) -> list[Piece]:
        """Give up on what the rule has taken. It stays on the page as code, with a notice."""
        self.context.notify(latex_notice(self.source, cause, self.location))
        return [Styled("code", " ".join(self.source.split()))]
