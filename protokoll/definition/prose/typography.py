"""The rules that set quotation marks, dashes and ties as a typesetter would."""

import re
import unicodedata

from protokoll.definition.prose.pieces import RawText
from protokoll.definition.prose.scanner import Scanner, ScanResult, ScanRule, replace_with
from protokoll.definition.prose.symbols import ACCENTS, FIXED_SPACE
from protokoll.definition.prose.text import Range

QUOTES = {"de": "„“‚‘", "en": "“”‘’"}
"""Each language's quotation marks: opening and closing double ones, and then single ones."""

_BABEL = {'"`': "„", "\"'": "“", '"=': "-", '"~': "\u2011", '"-': "", '""': "", '"|': ""}
_CLOSING = re.compile(r"(?<=\S)(?:\"|''|“|”|\\grqq)")
_BEFORE_OPENING = re.compile(r"(?:^|[\s(\[{/|~–—-])[*_]*$")
_BABEL_UMLAUT = re.compile(r'(?<=[A-Za-z])"[aou](?=[a-z"])')
_TWO_APOSTROPHES = re.compile(r"''|\"|´´")
_BACKTICK = re.compile("`")


def _read_babel(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    if scanner.state.open_quote > scanner.start and match[0] == '"-':
        return None
    if match[0] == "\"'":
        scanner.state.open_quote = -1
    return [_BABEL[match[0]]]


def _read_umlaut(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read babel's `f"ur`. At the start of a word it counts only in a text that has it elsewhere too."""
    is_in_word = scanner.before[-1:].isalpha()
    if scanner.state.open_quote > scanner.start:
        return None
    if not is_in_word and (match[1] == "s" or scanner.text.find(_BABEL_UMLAUT, 0) == len(scanner.text.chars)):
        return None
    return ["ß" if match[1] == "s" else unicodedata.normalize("NFC", match[1] + ACCENTS['"'])]


def _read_double_quote(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Open or close a quotation. A mark that does neither means inches, seconds or a derivative."""
    state, marks = scanner.state, QUOTES[scanner.context.language]
    before = scanner.before[-5:]
    may_open = _BEFORE_OPENING.search(before) and scanner.peek().strip()
    if may_open and scanner.text.find(_CLOSING, scanner.position) < scanner.paragraph_end:
        state.open_quote = scanner.paragraph_end
        return [marks[0]]
    if state.open_quote > scanner.start and match[0] != ",,":
        state.open_quote = -1
        return [marks[1]]
    return [match[0]]


def _read_tex_quote(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Two backticks open a quotation if it is closed before any further backtick; else they open code."""
    limit = min(scanner.paragraph_end, scanner.text.find(_BACKTICK, scanner.position))
    is_code = scanner.text.chars.startswith("``", limit) and scanner.text.chars[limit - 1] not in " \n("
    if is_code or scanner.text.find(_TWO_APOSTROPHES, scanner.position) >= limit:
        return None
    scanner.state.open_quote = scanner.paragraph_end
    return [QUOTES[scanner.context.language][0]]


def _note_typed_quote(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Track a typographic mark, since German is often typed with „ at the start and a straight one after."""
    is_opening = match[0] == "„"
    scanner.state.open_quote = scanner.paragraph_end if is_opening else -1
    return [RawText(match[0])]


def _read_single_quotes(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    marks = QUOTES[scanner.context.language]
    return [marks[2], *scanner.read(Range(*match.span(1)), is_latex=scanner.is_latex), marks[3]]


DASH_RULES = (
    ScanRule(r"(?<!-)---(?![->])", replace_with("—")),
    # Not an option such as --strict or i--, and no arrow.
    ScanRule(r"(?<![<-])(?:(?<=\S)(?<!\b[a-z])--|--(?=\d)|(?<!\S)--(?![A-Za-z]))(?![->])", replace_with("–")),
)
LINE_RULES = (
    ScanRule(r'"`|"\'|(?<=[^\W\d])"=(?=[^\W\d])', _read_babel),
    # A range such as 2~3, and a proportion such as U~I.
    ScanRule(r"(?<=\d)~(?=\d(?!\d\d))|(?<=\b[A-Z])~(?=[A-Z]\b(?!\.))", replace_with("~")),
    # After a space, a tilde means "about".
    ScanRule(r"(?<=[^\s~(\[|=/])~(?=[^\s~/])|~(?=\\(?:\\|\w{0,5}(?:ref|cite)))", replace_with(FIXED_SPACE)),
)
QUOTE_RULES = (
    ScanRule(r'(?<=[^\W\d])"[~|"-](?=[^\W\d])', _read_babel),
    ScanRule(r'"([aouAOUs])(?![^\W\d_a-z])', _read_umlaut),
    ScanRule(r"\"|''|´´|,,(?=\w)", _read_double_quote),
    ScanRule(r"[„“”]", _note_typed_quote),
    ScanRule(r"(?<![^\s(])'([^\W\d][^'\n$`|]{0,80})(?<!\s)'(?![\w('])", _read_single_quotes),
    ScanRule(r"(?<=[^\W\d]{2})'(?=[^\W\d])|(?<=\w\w[sxz])'(?= )", replace_with("’")),
)
TEX_QUOTE_RULE = ScanRule(r"(?<!`)``(?!`)", _read_tex_quote)
