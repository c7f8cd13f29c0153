"""Quotation marks, dashes and ties as a typesetter would set them."""

import re
import unicodedata

from protokoll.definition.prose.pieces import Raw
from protokoll.definition.prose.scanner import Found, Rule, Scanner
from protokoll.definition.prose.symbols import ACCENTS, FIXED_SPACE
from protokoll.definition.prose.text import BLANK_LINE, Range

QUOTES = {"de": "„“‚‘", "en": "“”‘’"}
"""Opening and closing, double and then single."""

_BABEL = {'"`': "„", "\"'": "“", '"=': "-", '"~': "\u2011", '"-': "", '""': "", '"|': ""}
_CLOSING = re.compile(r"(?<=\S)(?:\"|''|“|”|\\grqq)")
_BEFORE_OPENING = re.compile(r"(?:^|[\s(\[{/|~–—-])[*_]*$")
_BABEL_UMLAUT = re.compile(r'(?<=[A-Za-z])"[aou](?=[a-z"])')
_TWO_APOSTROPHES = re.compile(r"''|\"|´´")
_BACKTICK = re.compile("`")


def _read_babel(scanner: Scanner, match: re.Match[str]) -> Found:
    is_open = scanner.reading.open_quote > scanner.start
    if is_open and match[0] == '"-':
        return None
    if match[0] == "\"'":
        scanner.reading.open_quote = -1
    return [_BABEL[match[0]]]


def _read_umlaut(scanner: Scanner, match: re.Match[str]) -> Found:
    """Babel's `f"ur`. At the start of a word it counts only in a text that has it elsewhere too."""
    is_in_word = scanner.text.line_before(scanner.start)[-1:].isalpha()
    if scanner.reading.open_quote > scanner.start:
        return None
    if not is_in_word and (match[1] == "s" or scanner.text.find(_BABEL_UMLAUT, 0) == len(scanner.text.chars)):
        return None
    return ["ß" if match[1] == "s" else unicodedata.normalize("NFC", match[1] + ACCENTS['"'])]


def _read_double_quote(scanner: Scanner, match: re.Match[str]) -> Found:
    """A mark that neither opens nor closes a quotation means inches, seconds or a derivative."""
    reading, marks = scanner.reading, QUOTES[scanner.context.language]
    before = scanner.text.line_before(scanner.start)[-5:]
    if _BEFORE_OPENING.search(before) and scanner.peek().strip():
        paragraph_end = scanner.text.find(BLANK_LINE, scanner.position)
        if scanner.text.find(_CLOSING, scanner.position) < paragraph_end:
            reading.open_quote = paragraph_end
            return [marks[0]]
    if reading.open_quote > scanner.start and match[0] != ",,":
        reading.open_quote = -1
        return [marks[1]]
    return [match[0]]


def _read_tex_quote(scanner: Scanner, match: re.Match[str]) -> Found:
    """Two backticks open a quotation if it is closed before any further backtick; else they open code."""
    paragraph_end = scanner.text.find(BLANK_LINE, scanner.position)
    limit = min(paragraph_end, scanner.text.find(_BACKTICK, scanner.position))
    is_code = scanner.text.chars.startswith("``", limit) and scanner.text.chars[limit - 1] not in " \n("
    if is_code or scanner.text.find(_TWO_APOSTROPHES, scanner.position) >= limit:
        return None
    scanner.reading.open_quote = paragraph_end
    return [QUOTES[scanner.context.language][0]]


def _note_typed_quote(scanner: Scanner, match: re.Match[str]) -> Found:
    """German is often typed with the right mark at the start and a straight one at the end."""
    is_opening = match[0] == "„"
    scanner.reading.open_quote = scanner.text.find(BLANK_LINE, scanner.position) if is_opening else -1
    return [Raw(match[0])]


def _read_single_quotes(scanner: Scanner, match: re.Match[str]) -> Found:
    marks = QUOTES[scanner.context.language]
    return [marks[2], *scanner.read(Range(*match.span(1)), is_latex=scanner.is_latex), marks[3]]


DASH_RULES = (
    Rule(r"(?<!-)---(?![->])", lambda scanner, match: ["—"]),
    # Not an option such as --strict or i--, and no arrow.
    Rule(
        r"(?<![<-])(?:(?<=\S)(?<!\b[a-z])--|--(?=\d)|(?<!\S)--(?![A-Za-z]))(?![->])",
        lambda scanner, match: ["–"],
    ),
)
LINE_RULES = (
    Rule(r'"`|"\'|(?<=[^\W\d])"=(?=[^\W\d])', _read_babel),
    # A range such as 2~3, and a proportion such as U~I.
    Rule(r"(?<=\d)~(?=\d(?!\d\d))|(?<=\b[A-Z])~(?=[A-Z]\b(?!\.))", lambda scanner, match: ["~"]),
    # After a space, a tilde means "about".
    Rule(
        r"(?<=[^\s~(\[|=/])~(?=[^\s~/])|~(?=\\(?:\\|\w{0,5}(?:ref|cite)))",
        lambda scanner, match: [FIXED_SPACE],
    ),
)
QUOTE_RULES = (
    Rule(r'(?<=[^\W\d])"[~|"-](?=[^\W\d])', _read_babel),
    Rule(r'"([aouAOUs])(?![^\W\d_a-z])', _read_umlaut),
    Rule(r"\"|''|´´|,,(?=\w)", _read_double_quote),
    Rule(r"[„“”]", _note_typed_quote),
    Rule(r"(?<![^\s(])'([^\W\d][^'\n$`|]{0,80})(?<!\s)'(?![\w('])", _read_single_quotes),
    Rule(r"(?<=[^\W\d]{2})'(?=[^\W\d])|(?<=\w\w[sxz])'(?= )", lambda scanner, match: ["’"]),
)
TEX_QUOTE_RULE = Rule(r"(?<!`)``(?!`)", _read_tex_quote)
