"""The rules for mathematics: where a formula ends, and whether it can be typeset."""

import re
from collections.abc import Mapping
from itertools import islice

from protokoll.definition.prose.pieces import LabelMark, ParagraphEnd, Piece
from protokoll.definition.prose.scanner import Scanner, ScanResult, ScanRule
from protokoll.definition.prose.text import Range
from protokoll.definition.prose.values import check_placeholders
from protokoll.mathematics import mathml
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.display import split_display
from protokoll.mathematics.expanding.expansion import expand, text_command_end
from protokoll.mathematics.expanding.siunitx_numbers import SiunitxSettings, is_plain_number, write_number
from protokoll.mathematics.tokens import PLACEHOLDER
from protokoll.nodes.blocks import Equation, EquationRow
from protokoll.nodes.inline import LineBreak, Math

DISPLAY_ENVIRONMENTS = frozenset(
    {"equation", "align", "alignat", "flalign", "gather", "multline", "eqnarray", "displaymath", "dmath"}
    | {"aligned", "gathered", "split", "cases", "array", "matrix", "pmatrix", "bmatrix", "vmatrix"}
)
_LONGEST_NAME = 30
_MOST_SENTENCES = 20
_LONGEST_PRICES = 200
_DOLLAR_OR_TEXT = re.compile(r"\\(?:text|textrm|mbox)(?=\{)|\\.|\$", re.S)
_CLOSERS = {
    "$$": re.compile(r"(?<![^\\]\\)\$(?=\$)"),
    r"\[": re.compile(r"\\\]"),
    r"\(": re.compile(r"\\\)"),
}
# "5 $ und 10 $", and "$5 und $10".
_PRICES = re.compile(r"(?:\d ?\$|.?\$\d[\d.,]*)[,.]? [a-zäöü]{3,} (?:[\w ,.]*\d ?\$|[\w ,.]*\$\d)", re.S)
# "in $ (US$)".
_CURRENCY = re.compile(r" [\w ,(]*\b[A-Z]{2}")
_ESCAPED_BRACKETS = re.compile(r"[\d, –-]+|[A-Za-zµ°%/]{1,4}")
_LABEL_IN_PARENTHESES = re.compile(r" *\(([\w:.-]+)\)[ \t]*$", re.M)
_QUOTE_MARKS = re.compile(r"\n[ \t]*(?:> ?)+")
# Neither a backslash that was doubled for Markdown, nor the text after a forgotten dollar sign.
_LINE_BREAK = re.compile(r"\\\\(?![A-Za-z]{2}|[,;!%{\[]|\s{0,20}[^\W\d_]{3,30} [^\W\d_]{3})")
_INTERTEXT = re.compile(r"\\(?:short)?intertext(?=\{)")
_LIKE_A_SENTENCE = re.compile(r"\\\w{0,9}(?:ref|cite|footnote)\b|.{80}", re.S)


def read_inline(scanner: Scanner, part: Range) -> list[Piece]:
    """Read a part of the text as a formula within a line. A double backslash in it breaks that line."""
    pieces: list[Piece] = []
    start = part.start
    try:
        for line_break in [*scanner.enter(part).find_outermost(_LINE_BREAK), None]:
            end = line_break.start() if line_break else part.end
            tex = _expand(scanner, _prepare(scanner, Range(start, end)))
            _check(scanner, tex)
            pieces += [Math(tex) if tex else "", LineBreak()]
            start = end + 2
    except MathError as error:
        return scanner.keep_source(error.cause)
    return pieces[:-1]


def read_environment(scanner: Scanner, body: Scanner) -> list[Piece]:
    """Read a displayed environment. A sentence between its rows becomes prose, which can wrap and refer."""
    chars = scanner.text.chars
    opening, closing = chars[scanner.start : body.position], chars[body.end : scanner.position]
    if "alignat" in opening and body.take_group():
        opening = chars[scanner.start : body.position]
    pieces: list[Piece] = []
    start = body.position
    for command in list(islice(body.find_outermost(_INTERTEXT), _MOST_SENTENCES)):
        body.position = command.end()
        words = body.take_group()
        if words and _LIKE_A_SENTENCE.search(body.text_of(words)):
            pieces += read_display(scanner, Range(start, command.start()), opening, closing)
            pieces += body.read(words)
            start = body.position
    return pieces + read_display(scanner, Range(start, body.end), opening, closing)


def read_display(scanner: Scanner, part: Range, opening: str = "", closing: str = "") -> list[Piece]:
    r"""Read a part of the text as an equation. `opening` and `closing` are its `\begin` and `\end`."""
    rows: list[EquationRow] = []
    try:
        tex = opening + _prepare(scanner, part) + closing
        with scanner.state.expanding():
            expanded = split_display(tex, scanner.context.dialect)
        for row in expanded:
            for cell in row.cells:
                _check(scanner, cell)
            cells = tuple(map(Math, row.cells))
            rows.append(EquationRow(cells, is_numbered=row.is_numbered, tag=row.tag, labels=row.labels))
    except MathError as error:
        return [ParagraphEnd(), *scanner.keep_source(error.cause), ParagraphEnd()]
    return [Equation(tuple(rows)) if rows else ""]


def read_text_command(scanner: Scanner, name: str) -> ScanResult:
    r"""Read a command such as `\SI{3}{\metre}`, which needs no dollar signs."""
    # Looking no further than its brackets keeps a text with many unclosed ones from taking long.
    behind_name = scanner.position
    scanner.skip_arguments("omomomom")
    ahead = scanner.source + scanner.peek(_LONGEST_NAME)
    scanner.position = max(behind_name, scanner.start + text_command_end(ahead, 0))
    return read_inline(scanner, Range(scanner.start, scanner.position))


def try_as_formula(scanner: Scanner) -> Math | None:
    r"""Return what the rule has taken as a formula, if it only lacks its dollar signs, as `\alpha` does."""
    if "{{" in scanner.source:
        return None
    try:
        tex = _expand(scanner, scanner.source)
        mathml.parse(tex)
    except MathError:
        return None
    return Math(tex) if tex else None


def try_number(scanner: Scanner, typed: str, options: Mapping[str, str]) -> Math | None:
    r"""Return a number as `\num` would print it, or None if the text is no number."""
    if not is_plain_number(typed):
        return None
    dialect = scanner.context.dialect
    try:
        settings = SiunitxSettings(dialect.comma, {**dialect.notation, **options})
        tex = _expand(scanner, write_number(typed, settings))
        mathml.parse(tex)
    except MathError:
        return None
    return Math(tex)


def _expand(scanner: Scanner, tex: str) -> str:
    with scanner.state.expanding():
        plain = expand(tex, scanner.context.dialect).replace("\n", " ").strip()
    # The space of a final "\ " belongs to its backslash.
    return plain + " " if plain.endswith("\\") and not plain.endswith("\\\\") else plain


def _prepare(scanner: Scanner, part: Range) -> str:
    """Return a formula's source without Markdown's quote marks, and check its `{{ }}`."""
    tex = scanner.text.chars[part.start : part.end]
    if scanner.syntax.has_values:
        check_placeholders(scanner, tex, part.start)
    else:
        tex = PLACEHOLDER.sub(r"{{\1}}", tex)
    if scanner.before.lstrip().startswith(">"):
        tex = _QUOTE_MARKS.sub("\n", tex)
    return tex


def _check(scanner: Scanner, tex: str) -> None:
    """Raise `MathError` unless the expanded formula can be typeset."""
    for placeholder in PLACEHOLDER.finditer(tex):
        if not scanner.syntax.has_values:
            raise MathError("a result cannot stand here")
        if placeholder[0] not in scanner.source:
            check_placeholders(scanner, placeholder[0], scanner.start)
    if tex.strip():
        mathml.parse(PLACEHOLDER.sub("{1}", tex))


def _read_dollars(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    chars, position = scanner.text.chars, match.end()
    limit = min(scanner.end, scanner.paragraph_end)
    while token := _DOLLAR_OR_TEXT.search(chars, position, limit):
        position = token.end()
        if token[0] == "$":
            around = chars[max(0, match.start() - 2) : position + 1]
            if len(around) < _LONGEST_PRICES and (_PRICES.match(around) or _PRICES.match(around, 1)):
                return None
            if _CURRENCY.fullmatch(chars, match.end(), token.start()):
                return None
            scanner.position = position
            return read_inline(scanner, Range(match.end(), token.start()))
        if len(token[0]) > 2:
            # Text within a formula may hold a formula of its own.
            position = scanner.text.closers.get(position, position)
    return None


def _read_delimited(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    r"""Read from `$$`, `\[` or `\(` up to its closer, which has two characters too."""
    closer = scanner.text.find(_CLOSERS[match[0]], match.end())
    if closer + 2 > scanner.end:
        return [match[0].removeprefix("\\")]
    inside = Range(match.end(), closer)
    scanner.position = closer + 2
    if match[0] == r"\(":
        return read_inline(scanner, inside)
    if match[0] == r"\[" and _ESCAPED_BRACKETS.fullmatch(scanner.text.chars, *inside):
        # This is how pandoc writes [1] and [mm].
        return [f"[{scanner.text_of(inside)}]"]
    pieces = read_display(scanner, inside)
    if isinstance(pieces[0], Equation) and (label := scanner.take(_LABEL_IN_PARENTHESES)):
        pieces.append(LabelMark(label[1]))
    return pieces


def _read_in_line(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    r"""Read from `$$` or `\(` up to its closer in a title or caption, where nothing is displayed."""
    closer = scanner.text.find(_CLOSERS[match[0]], match.end())
    if closer + 2 > scanner.end:
        return [match[0]]
    scanner.position = closer + 2
    return read_inline(scanner, Range(match.end(), closer))


LINE_RULES = (ScanRule(r"\$\$|\\\(", _read_in_line), ScanRule(r"\$", _read_dollars))
PROSE_RULES = (ScanRule(r"\$\$|\\[(\[]", _read_delimited), ScanRule(r"\$", _read_dollars))
