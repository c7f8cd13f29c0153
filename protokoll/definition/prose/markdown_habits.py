"""The parts of Markdown that the scanner reads itself, since they hide LaTeX or need their line."""

import re
import textwrap
from functools import cache

from protokoll.definition.prose import formulas
from protokoll.definition.prose.pieces import ParagraphEnd, Raw, wrap
from protokoll.definition.prose.reading import Reading
from protokoll.definition.prose.scanner import Found, Rule, Scanner
from protokoll.definition.prose.text import BLANK_LINE, Range
from protokoll.nodes.blocks import Code
from protokoll.nodes.inline import LineBreak, Link, Styled, TextStyle

_ADDRESS = re.compile(
    r"^ {0,3}\[([^\[\]^\n][^\[\]\n]{0,200})\]: +<?"
    r"((?:https?://|mailto:)[^\s<>]+|[^\s<>]+\.(?i:png|jpe?g|gif|webp|svg|pdf))"
    r">?(?: +[\"'(].*)? *$",
    re.M,
)
_USED_LABEL = re.compile(r"\[([^\[\]]{1,200})\](?!:)")
_LIST_OR_NOTE = re.compile(r"^[ \t>]*(?:[-*+]|\d+[.)])[ \t]", re.M)
_INDENTED = re.compile(r"(?:(?: {4}|\t).*(?:\n|\Z)|\n(?= {4}|\t))+")
_LIKE_CODE = re.compile(r"\w ?= ?\S|\w\(.*\)|^\s*import \w", re.M)
_LIKE_PROSE = re.compile(
    r"\\[A-Za-z(\[]{2}|\$|\{\{|!\[|^\s*[|*-]|^[^#\"'\n]*?(?:\b[^\W\d]{2,20},? ){5}", re.M
)
_TAGS: dict[str, TextStyle] = {"sub": "subscript", "sup": "superscript"}


def gather_addresses(reading: Reading) -> None:
    """Finds the addresses of links and images that are used, wherever they are defined."""
    text = reading.text
    used = {label.lower() for label in _USED_LABEL.findall(text.chars)}
    for address in _ADDRESS.finditer(text.chars):
        if address[1].lower() in used:
            reading.addresses.setdefault(address[1].lower(), address[2])


@cache
def _closing_fence(mark: str) -> re.Pattern[str]:
    return re.compile(rf"^[ \t>]*{mark}{mark[0]}*[ \t]*$", re.M)


def _read_fence(scanner: Scanner, match: re.Match[str]) -> Found:
    margin, mark, language = match[1], match[2], match[3].strip()
    closer = _closing_fence(mark[:20]).search(scanner.text.chars, match.end(), scanner.end)
    inside = Range(match.end(), closer.start() if closer else scanner.end)
    scanner.position = closer.end() if closer else scanner.end
    if language == "math":
        return [Raw(margin), *formulas.read_display(scanner, inside)]
    if language in ("{=latex}", "{=tex}"):
        return [Raw(margin), *scanner.read(inside)]
    signs = r" \t>" if ">" in margin else r" \t"
    code = re.sub(rf"(?m)^[{signs}]{{0,{len(margin)}}}", "", scanner.text.chars[inside.start : inside.end])
    return [Raw(margin), Code(code.strip("\n"))]


def _read_indented(scanner: Scanner, match: re.Match[str]) -> Found:
    """Indented lines are code only if they look like it: LaTeX's source is often indented too."""
    chars = scanner.text.chars
    if scanner.depth or scanner.start < scanner.reading.indented_until:
        return None
    scanner.position = scanner.start
    block = scanner.take(_INDENTED)
    scanner.reading.indented_until = scanner.position
    paragraph_before = chars[max(0, scanner.start - 1000) : scanner.start].rstrip().rpartition("\n\n")[2]
    if not block or _LIST_OR_NOTE.search(paragraph_before) or paragraph_before.startswith(("  ", "\t")):
        return None
    beginning = block[0][:1000]
    if _LIKE_PROSE.search(beginning) or not _LIKE_CODE.search(beginning):
        return None
    return [Code(textwrap.dedent(block[0]).strip("\n")), Raw("\n\n")]


@cache
def _backticks(count: int) -> re.Pattern[str]:
    return re.compile(rf"(?<!`)`{{{count}}}(?!`)")


def _read_code(scanner: Scanner, match: re.Match[str]) -> Found:
    count = len(match[0])
    closer = scanner.text.find(_backticks(count), match.end()) if count < 10 else scanner.end
    if closer + count > min(scanner.end, scanner.text.find(BLANK_LINE, match.end())):
        return [match[0]]
    scanner.position = closer + count
    return [Styled("code", scanner.cut(Range(match.end(), closer)).replace("\n", " "))]


def _skip_address(scanner: Scanner, match: re.Match[str]) -> Found:
    return [] if scanner.reading.addresses.get(match[1].lower()) == match[2] else None


def _read_web_address(scanner: Scanner, match: re.Match[str]) -> Found:
    address = match[0].rstrip(".,;:!?*_'")
    if address.endswith(")") and address.count(")") > address.count("("):
        address = address[:-1].rstrip(".,;:!?")
    scanner.position = scanner.start + len(address)
    address = address.replace("\\", "")
    return [Link(address, address)]


def _read_tag(scanner: Scanner, match: re.Match[str]) -> Found:
    style = _TAGS[match[1].lower()]
    return wrap(scanner.read(Range(*match.span(2)), is_latex=False), lambda content: Styled(style, content))


def _end_table(scanner: Scanner, match: re.Match[str]) -> Found:
    """Markdown would take a caption or a sentence right below a table for a further row."""
    return [Raw(match[0] + "\n")] if scanner.text.line_start(scanner.start).lstrip().startswith("|") else None


def _start_caption(scanner: Scanner, match: re.Match[str]) -> Found:
    """A caption right above a table, or right below one without outer bars, is a paragraph of its own."""
    following = scanner.peek(500).partition("\n")[2].lstrip()
    is_at_table = "|" in scanner.text.line_before(scanner.start) or following.startswith("|")
    return [Raw("\n\n")] if is_at_table else None


def _read_highlight(scanner: Scanner, match: re.Match[str]) -> Found:
    return wrap(scanner.read(Range(*match.span(1)), is_latex=False), lambda content: Styled("bold", content))


def _read_callout(scanner: Scanner, match: re.Match[str]) -> Found:
    """Obsidian's `> [!note] Title`."""
    title = scanner.read(Range(*match.span(2)), is_latex=False) if match[2].strip() else [match[1].title()]
    return [*wrap(title, lambda content: Styled("bold", content)), ParagraphEnd()]


LINE_START_RULES = (
    Rule(r"^([ \t>]{0,40}(?:[-*+] +|\d{1,9}[.)] +)?)(`{3,}(?=[^`\n]*$)|~{3,})(.*)", _read_fence),
    Rule(r"(?:\A|(?<=\n\n))(?: {4}|\t)", _read_indented),
    # Rules, underlined headings and the line below a table's head hold no dashes.
    Rule(r"^(?=[ \t>|:*+]{0,40}--)[ \t>|:*+-]+$", lambda scanner, match: [Raw(match[0])]),
    # The fences of pandoc's divisions.
    Rule(r"^:::+ *(?:\{[^{}\n]*\}|\w+)? *$", lambda scanner, match: []),
    Rule(_ADDRESS.pattern, _skip_address),
    Rule(r"\n(?=[ \t]{0,40}(?:(?:Table|Tabelle|Tab\.)[ \d.]{0,6})?: )", _start_caption),
    Rule(r"(?<=\|)[ \t]{0,40}\n(?=[ \t]{0,40}[^\s|][^|\n]*$)", _end_table),
)
RULES = (
    Rule(r"`+", _read_code),
    Rule(r"(?<=> )\[!(\w{1,20})\][+-]? ?(.*)", _read_callout),
    Rule(
        r"\]\(<?(?:https?://|mailto:|#)(?:[^\s()]|\([^\s()]{0,200}\)){0,2000}(?: +\"[^\"\n]{0,200}\")?\)",
        lambda scanner, match: [Raw(match[0])],
    ),
    Rule(r"<((?:https?://|mailto:)[^\s<>]{1,2000})>", lambda scanner, match: [Link(match[1], match[1])]),
    Rule(r"\bhttps?://\w(?:[^\s<>{}\[\]|\"“”$\\]|\\[_%&#])*", _read_web_address),
    # Obsidian's [[note|words]] and ==highlight==.
    Rule(
        r"(?<!!)\[\[(?:[^\[\]|\n]{1,200}\|)?([^\W\d][^\[\]|$\n]{2,200})\]\]",
        lambda scanner, match: [match[1]],
    ),
    Rule(r"(?<![^\s(])==(?=[^\s=])([^\n]{1,300}?)(?<=[^\s=])==(?![\w=])", _read_highlight),
    Rule(r"(?i:<br ?/?>)", lambda scanner, match: [LineBreak()]),
    Rule(r"(?i:<(su[bp])>([^<\n]{1,200})</su[bp]>)", _read_tag),
    # pandoc's H~2~O and m^2^, but neither Abb.~1~und nor a^2+b^2.
    Rule(
        r"(?<=[^\W\d]|\*)~(\w{1,8})~(?![^\s.,;:)|=/])", lambda scanner, match: [Styled("subscript", match[1])]
    ),
    Rule(r"(?<=[A-Z])~(\d)~(?=[A-Z])", lambda scanner, match: [Styled("subscript", match[1])]),
    Rule(r"(?<=\w)\^([-−]?\d{1,3})\^(?!\w)", lambda scanner, match: [Styled("superscript", match[1])]),
)
