"""Footnotes, in the spellings of Markdown and LaTeX."""

import re

from protokoll.definition.prose.pieces import ParagraphEnd, Piece, split_labels, split_line
from protokoll.definition.prose.reading import Reading
from protokoll.definition.prose.scanner import Command, Found, Rule, Scanner
from protokoll.definition.prose.text import Range
from protokoll.nodes.inline import Footnote

_MARK = r"\[\^([^\s\[\]]{1,100})\]"
# It runs on to the next blank line or footnote, and beyond blank lines as far as it is indented.
_DEFINITION = re.compile(rf"^ {{0,3}}{_MARK}:(.*(?:\n(?![ \t]*$| *\[\^|#).*|\n+(?: {{4}}|\t).*)*)", re.M)
_TEXT_COMMAND = re.compile(r"\\footnotetext(?![A-Za-z])")
_EXPONENT = re.compile(r"[-+−\d/.,]*[a-z]?")
_EMPTY_GROUP = re.compile(r"\{\}")


def gather_footnotes(reading: Reading) -> None:
    """Finds Markdown's definitions, which may stand before or after their marks."""
    for footnote in _DEFINITION.finditer(reading.text.chars):
        reading.footnotes.setdefault(footnote[1], Range(*footnote.span(2)))


def read_unused_footnotes(scanner: Scanner) -> list[Piece]:
    """A footnote to which no mark leads is printed as a paragraph, so that it is not lost."""
    reading = scanner.reading
    pieces: list[Piece] = []
    for name in reading.passed_footnotes:
        if name not in reading.used_footnotes:
            pieces += [ParagraphEnd(), *scanner.read(reading.footnotes[name], is_latex=False)]
            reading.used_footnotes.add(name)
    return pieces


def _make_footnote(pieces: list[Piece]) -> list[Piece]:
    """The footnote, and after it what a footnote cannot hold."""
    content, others = split_line(pieces)
    return [Footnote(content), *split_labels(others)[1]]


def _read_named(scanner: Scanner, name: str) -> Found:
    reading = scanner.reading
    content = reading.footnotes.get(name)
    if not content or scanner.text is not reading.text or not reading.may_repeat(content.end - content.start):
        return None
    reading.used_footnotes.add(name)
    # While it is read, it cannot refer to itself.
    del reading.footnotes[name]
    pieces = scanner.read(content, is_latex=False)
    reading.footnotes[name] = content
    return _make_footnote(pieces)


def _read_mark(scanner: Scanner, match: re.Match[str]) -> Found:
    content = scanner.reading.footnotes.get(match[1])
    if content and content.start == match.end() + 1 and scanner.text is scanner.reading.text:
        scanner.position = min(content.end, scanner.end)
        scanner.reading.passed_footnotes.append(match[1])
        return []
    return _read_named(scanner, match[1]) or [match[0]]


def _read_inline(scanner: Scanner, match: re.Match[str]) -> Found:
    content = scanner.take_option()
    # m^[-1] is an exponent.
    if not content or _EXPONENT.fullmatch(scanner.cut(content)):
        return None
    return _make_footnote(scanner.read(content, is_latex=False))


def _read_command(scanner: Scanner, name: str) -> Found:
    number = scanner.cut(scanner.take_option())
    argument = scanner.take_group()
    if not argument:
        return None
    if scanner.text is scanner.reading.text:
        if scanner.start in scanner.reading.moved_footnotes:
            return [""]
        if number:
            scanner.reading.footnotes[f"[{number}]"] = argument
    return _make_footnote(scanner.read(argument))


def _read_mark_command(scanner: Scanner, name: str) -> Found:
    """The mark repeats a numbered footnote, or its text follows later, as after a caption or table."""
    reading, number = scanner.reading, scanner.cut(scanner.take_option())
    scanner.take(_EMPTY_GROUP)
    if repeated := _read_named(scanner, f"[{number}]"):
        return repeated
    after = max(scanner.position, next(reversed(reading.moved_footnotes), 0) + 1)
    start = scanner.text.find(_TEXT_COMMAND, after)
    later = scanner.enter(Range(start, len(scanner.text.chars)))
    if not later.take(_TEXT_COMMAND):
        return scanner.keep_source(r"\footnotemark without \footnotetext")
    later.take_option()
    argument = later.take_group()
    if not argument or scanner.text is not reading.text or not reading.may_repeat(argument.end - start):
        return [""]
    reading.moved_footnotes[start] = None
    if number:
        reading.footnotes[f"[{number}]"] = argument
    return _make_footnote(later.read(argument))


COMMANDS: dict[str, Command] = {
    "footnote": _read_command,
    "footnotetext": _read_command,
    "footnotemark": _read_mark_command,
}
RULES = (Rule(_MARK, _read_mark), Rule(r"\^(?=\[)", _read_inline))
