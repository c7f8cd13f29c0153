"""The rules for those parts of Markdown that hide LaTeX or need their line, so the scanner must read them."""

import re
import textwrap
from functools import cache

from protokoll.definition.prose import formulas
from protokoll.definition.prose.pieces import ParagraphEnd, RawText, with_style
from protokoll.definition.prose.scanner import Scanner, ScanResult, ScanRule, replace_with
from protokoll.definition.prose.text import Range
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
_HREF = r"\]\(<?(?:https?://|mailto:|#)(?:[^\s()]|\([^\s()]{0,200}\)){0,2000}(?: +\"[^\"\n]{0,200}\")?\)"
_WIKI_LINK = r"(?<!!)\[\[(?:[^\[\]|\n]{1,200}\|)?([^\W\d][^\[\]|$\n]{2,200})\]\]"


def find_addresses(chars: str) -> dict[str, str]:
    """Return the address of each `[label]: address` by its label in lower case, if that is used."""
    used = {label.lower() for label in _USED_LABEL.findall(chars)}
    addresses: dict[str, str] = {}
    for label, address in _ADDRESS.findall(chars):
        if label.lower() in used:
            addresses.setdefault(label.lower(), address)
    return addresses


@cache
def _closing_fence(mark: str) -> re.Pattern[str]:
    return re.compile(rf"^[ \t>]*{mark}{mark[0]}*[ \t]*$", re.M)


def _read_fence(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    margin, mark, language = match[1], match[2], match[3].strip()
    closer = _closing_fence(mark[:20]).search(scanner.text.chars, match.end(), scanner.end)
    end, scanner.position = closer.span() if closer else (scanner.end, scanner.end)
    inside = Range(match.end(), end)
    if language == "math":
        return [RawText(margin), *formulas.read_display(scanner, inside)]
    if language in ("{=latex}", "{=tex}"):
        return [RawText(margin), *scanner.read(inside)]
    signs = r" \t>" if ">" in margin else r" \t"
    code = re.sub(rf"(?m)^[{signs}]{{0,{len(margin)}}}", "", scanner.text.chars[inside.start : inside.end])
    return [RawText(margin), Code(code.strip("\n"))]


def _read_indented(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read indented lines as code only if they look like it, since LaTeX's source is often indented too."""
    chars = scanner.text.chars
    if scanner.depth or scanner.start < scanner.state.indented_until:
        return None
    scanner.position = scanner.start
    block = scanner.take(_INDENTED)
    scanner.state.indented_until = scanner.position
    paragraph_before = chars[max(0, scanner.start - 1000) : scanner.start].rstrip().rpartition("\n\n")[2]
    if not block or _LIST_OR_NOTE.search(paragraph_before) or paragraph_before.startswith(("  ", "\t")):
        return None
    beginning = block[0][:1000]
    if _LIKE_PROSE.search(beginning) or not _LIKE_CODE.search(beginning):
        return None
    return [Code(textwrap.dedent(block[0]).strip("\n")), RawText("\n\n")]


@cache
def _backticks(count: int) -> re.Pattern[str]:
    return re.compile(rf"(?<!`)`{{{count}}}(?!`)")


def _read_code(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    count = len(match[0])
    closer = scanner.text.find(_backticks(count), match.end()) if count < 10 else scanner.end
    if closer + count > min(scanner.end, scanner.paragraph_end):
        return [match[0]]
    scanner.position = closer + count
    return [Styled("code", scanner.text_of(Range(match.end(), closer)).replace("\n", " "))]


def _skip_address(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    return [] if scanner.state.addresses.get(match[1].lower()) == match[2] else None


def _read_web_address(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    address = match[0].rstrip(".,;:!?*_'")
    if address.endswith(")") and address.count(")") > address.count("("):
        address = address[:-1].rstrip(".,;:!?")
    scanner.position = scanner.start + len(address)
    address = address.replace("\\", "")
    return [Link(address, address)]


def _read_tag(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    content = scanner.read(Range(*match.span(2)), is_latex=False)
    return with_style(_TAGS[match[1].lower()], content)


def _end_table(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """End a table at its last row. Markdown would take a sentence right below for a further one."""
    is_table_row = scanner.text.line_start(scanner.start).lstrip().startswith("|")
    return [RawText(match[0] + "\n")] if is_table_row else None


def _start_caption(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Make a caption a paragraph of its own, where it touches a table."""
    following = scanner.peek(500).partition("\n")[2].lstrip()
    is_at_table = "|" in scanner.before or following.startswith("|")
    return [RawText("\n\n")] if is_at_table else None


def _read_highlight(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    return with_style("bold", scanner.read(Range(*match.span(1)), is_latex=False))


def _read_callout(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read Obsidian's `> [!note] Title`."""
    title = scanner.read(Range(*match.span(2)), is_latex=False) if match[2].strip() else [match[1].title()]
    return [*with_style("bold", title), ParagraphEnd()]


def _read_subscript(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    return [Styled("subscript", match[1])]


def _leave_to_markdown(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Keep the match from the other rules."""
    return [RawText(match[0])]


LINE_START_RULES = (
    ScanRule(r"^([ \t>]{0,40}(?:[-*+] +|\d{1,9}[.)] +)?)(`{3,}(?=[^`\n]*$)|~{3,})(.*)", _read_fence),
    ScanRule(r"(?:\A|(?<=\n\n))(?: {4}|\t)", _read_indented),
    # Rules, underlined headings and the line below a table's head hold no dashes.
    ScanRule(r"^(?=[ \t>|:*+]{0,40}--)[ \t>|:*+-]+$", _leave_to_markdown),
    # The fences of pandoc's divisions.
    ScanRule(r"^:::+ *(?:\{[^{}\n]*\}|\w+)? *$", replace_with()),
    ScanRule(_ADDRESS.pattern, _skip_address),
    ScanRule(r"\n(?=[ \t]{0,40}(?:(?:Table|Tabelle|Tab\.)[ \d.]{0,6})?: )", _start_caption),
    ScanRule(r"(?<=\|)[ \t]{0,40}\n(?=[ \t]{0,40}[^\s|][^|\n]*$)", _end_table),
)
RULES = (
    ScanRule(r"`+", _read_code),
    ScanRule(r"(?<=> )\[!(\w{1,20})\][+-]? ?(.*)", _read_callout),
    ScanRule(_HREF, _leave_to_markdown),
    ScanRule(r"<((?:https?://|mailto:)[^\s<>]{1,2000})>", lambda scanner, match: [Link(match[1], match[1])]),
    ScanRule(r"\bhttps?://\w(?:[^\s<>{}\[\]|\"“”$\\]|\\[_%&#])*", _read_web_address),
    # Obsidian's [[note|words]] and ==highlight==.
    ScanRule(_WIKI_LINK, lambda scanner, match: [match[1]]),
    ScanRule(r"(?<![^\s(])==(?=[^\s=])([^\n]{1,300}?)(?<=[^\s=])==(?![\w=])", _read_highlight),
    ScanRule(r"(?i:<br ?/?>)", replace_with(LineBreak())),
    ScanRule(r"(?i:<(su[bp])>([^<\n]{1,200})</su[bp]>)", _read_tag),
    # pandoc's H~2~O and m^2^, but neither Abb.~1~und nor a^2+b^2.
    ScanRule(r"(?<=[^\W\d]|\*)~(\w{1,8})~(?![^\s.,;:)|=/])", _read_subscript),
    ScanRule(r"(?<=[A-Z])~(\d)~(?=[A-Z])", _read_subscript),
    ScanRule(r"(?<=\w)\^([-−]?\d{1,3})\^(?!\w)", lambda scanner, match: [Styled("superscript", match[1])]),
)
