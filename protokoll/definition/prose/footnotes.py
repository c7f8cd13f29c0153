"""The rules for footnotes, in the spellings of Markdown and LaTeX."""

import re

from protokoll.definition.prose.commands import EMPTY_GROUP
from protokoll.definition.prose.pieces import ParagraphEnd, Piece, split_labels, split_line
from protokoll.definition.prose.scanner import Command, Scanner, ScanResult, ScanRule
from protokoll.definition.prose.text import Range
from protokoll.nodes.inline import Footnote

_MARK = r"\[\^([^\s\[\]]{1,100})\]"
# It runs on to the next blank line or footnote, and beyond blank lines as far as it is indented.
_DEFINITION = re.compile(rf"^ {{0,3}}{_MARK}:(.*(?:\n(?![ \t]*$| *\[\^|#).*|\n+(?: {{4}}|\t).*)*)", re.M)
_TEXT_COMMAND = re.compile(r"\\footnotetext(?![A-Za-z])")
_EXPONENT = re.compile(r"[-+−\d/.,]*[a-z]?")


def find_footnotes(chars: str) -> dict[str, Range]:
    """Return the text of each `[^name]: …` by name. It may stand before or after its mark."""
    footnotes: dict[str, Range] = {}
    for footnote in _DEFINITION.finditer(chars):
        footnotes.setdefault(footnote[1], Range(*footnote.span(2)))
    return footnotes


def read_unused_footnotes(scanner: Scanner) -> list[Piece]:
    """Return the footnotes to which no mark leads as paragraphs, so that they are not lost."""
    state = scanner.state
    pieces: list[Piece] = []
    for name in state.passed_footnotes:
        if name not in state.used_footnotes:
            pieces += [ParagraphEnd(), *scanner.read(state.footnotes[name], is_latex=False)]
            state.used_footnotes.add(name)
    return pieces


def _make_footnote(pieces: list[Piece]) -> list[Piece]:
    """Return the footnote, followed by the pieces that a footnote cannot hold."""
    content, outside = split_line(pieces)
    return [Footnote(content), *split_labels(outside)[1]]


def _read_named(scanner: Scanner, name: str) -> ScanResult:
    state = scanner.state
    content = state.footnotes.get(name)
    if not content or scanner.text is not state.text or not state.may_repeat(content.end - content.start):
        return None
    state.used_footnotes.add(name)
    # While it is read, it cannot refer to itself.
    del state.footnotes[name]
    pieces = scanner.read(content, is_latex=False)
    state.footnotes[name] = content
    return _make_footnote(pieces)


def _read_mark(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read `[^name]`. Where it starts the footnote's definition, that is skipped."""
    content = scanner.state.footnotes.get(match[1])
    if content and content.start == match.end() + 1 and scanner.text is scanner.state.text:
        scanner.position = min(content.end, scanner.end)
        scanner.state.passed_footnotes.append(match[1])
        return []
    return _read_named(scanner, match[1]) or [match[0]]


def _read_inline(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    content = scanner.take_option()
    # m^[-1] is an exponent.
    if not content or _EXPONENT.fullmatch(scanner.text_of(content)):
        return None
    return _make_footnote(scanner.read(content, is_latex=False))


def _read_command(scanner: Scanner, name: str) -> ScanResult:
    number = scanner.text_of(scanner.take_option())
    argument = scanner.take_group()
    if not argument:
        return None
    if scanner.text is scanner.state.text:
        if scanner.start in scanner.state.moved_footnotes:
            return [""]
        if number:
            scanner.state.footnotes[f"[{number}]"] = argument
    return _make_footnote(scanner.read(argument))


def _read_mark_command(scanner: Scanner, name: str) -> ScanResult:
    r"""Read `\footnotemark`. It repeats a numbered footnote, or its text follows, as after a table."""
    state, number = scanner.state, scanner.text_of(scanner.take_option())
    scanner.take(EMPTY_GROUP)
    if repeated := _read_named(scanner, f"[{number}]"):
        return repeated
    after = max(scanner.position, next(reversed(state.moved_footnotes), 0) + 1)
    start = scanner.text.find(_TEXT_COMMAND, after)
    later = scanner.enter(Range(start, len(scanner.text.chars)))
    if not later.take(_TEXT_COMMAND):
        return scanner.keep_source(r"\footnotemark without \footnotetext")
    later.take_option()
    argument = later.take_group()
    if not argument or scanner.text is not state.text or not state.may_repeat(argument.end - start):
        return [""]
    state.moved_footnotes[start] = None
    if number:
        state.footnotes[f"[{number}]"] = argument
    return _make_footnote(later.read(argument))


COMMANDS: dict[str, Command] = {
    "footnote": _read_command,
    "footnotetext": _read_command,
    "footnotemark": _read_mark_command,
}
RULES = (ScanRule(_MARK, _read_mark), ScanRule(r"\^(?=\[)", _read_inline))
