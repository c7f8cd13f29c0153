"""The rules for everything that starts with a backslash, and the commands that work within any line."""

import re
import unicodedata
from dataclasses import replace
from functools import partial

from protokoll.definition.prose import formulas, symbols
from protokoll.definition.prose.pieces import Piece, RawText, with_style, wrap_inline
from protokoll.definition.prose.scanner import Command, Scanner, ScanResult, ScanRule
from protokoll.definition.prose.text import IndexedText, Range
from protokoll.definition.prose.typography import QUOTES
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.expansion import TEXT_COMMANDS
from protokoll.mathematics.expanding.macros import apply_macros
from protokoll.nodes.inline import LineBreak, Link, Styled, TextStyle

WEB_ADDRESS = re.compile(r"(?:https?://|mailto:)\S", re.I)
LENGTH = r"-?(?:[\d.,]{1,9} ?(?:[cme]m|pt|ex|in)|[\d.,]{0,9}\\[a-z]{2,20})"
_STAR = re.compile(r"\*(?=[{\[])")
_STYLES: dict[str, TextStyle] = {
    **dict.fromkeys(("textit", "emph", "textsl", "mkbibemph"), "italic"),
    **dict.fromkeys(("underline", "uline"), "underline"),
    "textbf": "bold",
    "texttt": "code",
    "textsubscript": "subscript",
    "textsuperscript": "superscript",
}
_DECLARATIONS: dict[str, TextStyle] = {
    **dict.fromkeys(("bf", "bfseries"), "bold"),
    **dict.fromkeys(("it", "itshape", "em", "sl", "slshape"), "italic"),
    **dict.fromkeys(("tt", "ttfamily"), "code"),
}
_NAME_END = re.compile(r"\{\}|[ \t]*")
_HYPHEN_END = re.compile("/")
r"""The end of the hyphens `\-/` and `\=/` of the package extdash."""

EMPTY_GROUP = re.compile(r"\{\}")
_ACCENTED = re.compile(r" ?\{\\?([A-Za-z])\}|\\(i)\b ?| ?([A-Za-z])")
_AFTER_LINE_BREAK = re.compile(rf"\*?(?:\[ *{LENGTH} *\])?")
_ASSIGNED_LENGTH = re.compile(rf" *=? *{LENGTH}")
_GROUP_START = re.compile(r"\s{0,20}\\|,\}")
_REST_OF_PATH = re.compile(r"(?:[\w-]*\\[\w-]+){0,20}[\w-]*\.[a-z][a-z0-9]{1,4}\b")
_PATH_ON_SERVER = r"(?:^|(?<= ))\\\\[a-z][\w.-]+(?:\\\w[\w.-]+)+(?![\w{])"
_PATH_ON_DRIVE = (
    r"(?<![\w\\])[A-Z]:(?!\\(?:text|emph|newline|q?quad|hfill|SI))(?:\\\w[\w.-]*(?: [\w.-]+(?=\\))?)+\\?"
)
_WORDS = re.compile(r"\s{0,20}[^\W\d_][\w-]{0,40}[,.:]?\s+[\w$\\]")
_NOT_MATHEMATICS = ("ac",)
r"""Commands that are a sign in a formula, but mean something else in prose, as `\ac` for an acronym does."""

_VERBATIM = re.compile(r"\*?([^\w\s{])(.{0,500}?)\1|\{([^{}\n]{0,500})\}")


def _read_command(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read a known command or macro. Any other is tried as a path and as a formula, or stays as typed."""
    name = match[1]
    command = scanner.syntax.commands.get(name)
    if name in scanner.context.dialect.macros:
        command = _read_macro
    if command is not None:
        scanner.take(_STAR)
        if (pieces := command(scanner, name)) is not None:
            return pieces
        scanner.position = match.end()
    if scanner.before[-1:].strip() and scanner.take(_REST_OF_PATH):
        return [scanner.source]
    scanner.skip_attached_arguments()
    if name not in _NOT_MATHEMATICS and (formula := formulas.try_as_formula(scanner)):
        return [formula]
    cause = f"unknown command \\{name[:40]}" if command is None else "missing argument"
    kept = scanner.keep_source(cause)
    return _keep_words(scanner, match) or kept


def _keep_words(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Typeset a sentence in the argument of an unknown command, while the command stays as typed."""
    argument = Range(match.end() + 1, scanner.position - 1)
    is_only_argument = scanner.text.closers.get(match.end()) == argument.end and scanner.source[-1] == "}"
    if not is_only_argument or not _WORDS.match(scanner.text.chars, *argument):
        return None
    return [Styled("code", match[0] + "{"), *scanner.read(argument), Styled("code", "}")]


def _read_macro(scanner: Scanner, name: str) -> ScanResult:
    scanner.skip_attached_arguments()
    try:
        with scanner.state.expanding():
            expanded = apply_macros(scanner.source, scanner.context.dialect.macros)
    except MathError as error:
        return scanner.keep_source(error.cause)
    if not scanner.state.may_repeat(len(expanded)):
        return scanner.keep_source("macros grow too long")
    inner = scanner.enter(Range(0, len(expanded)))
    return replace(inner, text=IndexedText(expanded, scanner.location, counts_lines=False)).read_rest()


def _read_sign(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    r"""Read a backslash with one character that is no letter, such as `\%`, `\,` or `\"`."""
    sign = match[1]
    if sign == "\\":
        return _read_line_break(scanner, sign)
    if sign == "\n":
        return [LineBreak(), RawText("\n")]
    if sign in symbols.ACCENTS and scanner.peek() != " " and (accented := _read_accent(scanner, sign)):
        return accented
    if sign in "^~":
        scanner.take(EMPTY_GROUP)
    if sign in "-=" and scanner.take(_HYPHEN_END):
        return ["-" if sign == "-" else "\u2011"]
    is_in_word = scanner.before[-1:].isalpha() and scanner.peek().isalpha()
    if (sign == "-" and is_in_word) or (sign == "@" and not scanner.peek().isalnum()):
        return [""]  # hints for hyphenation and spacing
    if sign == "!" and scanner.peek() in ("", " ", "\n", "["):
        return ["!"]
    return [symbols.SIGNS.get(sign, sign)]


def _read_accent(scanner: Scanner, name: str) -> ScanResult:
    accented = scanner.take(_ACCENTED)
    if not accented:
        return None
    letter = accented[1] or accented[2] or accented[3]
    return [unicodedata.normalize("NFC", letter + symbols.ACCENTS[name])]


def _read_symbol(scanner: Scanner, name: str) -> ScanResult:
    if name in symbols.JOINING:
        scanner.take(_NAME_END)
        return [symbols.JOINING[name]]
    scanner.take(EMPTY_GROUP)
    return [symbols.WORDS[name]]


def _skip(scanner: Scanner, name: str) -> ScanResult:
    scanner.skip_arguments(symbols.IGNORED[name])
    if not symbols.IGNORED[name]:
        scanner.take(_NAME_END)
    return [""]


def _skip_length(scanner: Scanner, name: str) -> ScanResult:
    return [" "] if scanner.take(_ASSIGNED_LENGTH) else None


def _read_space(scanner: Scanner, name: str) -> ScanResult:
    scanner.take_group()
    return [" "]


def _read_line_break(scanner: Scanner, name: str) -> ScanResult:
    scanner.take(_AFTER_LINE_BREAK)
    return [LineBreak()]


def _read_argument(scanner: Scanner, name: str) -> ScanResult:
    scanner.skip_arguments(symbols.TRANSPARENT.get(name, ""))
    argument = scanner.take_group()
    return scanner.read(argument) if argument else None


def _read_first_of_two(scanner: Scanner, name: str) -> ScanResult:
    content = _read_argument(scanner, name)
    scanner.take_group()
    return content


def _read_styled(scanner: Scanner, name: str) -> ScanResult:
    content = _read_argument(scanner, name)
    return None if content is None else with_style(_STYLES[name], content)


def _read_declaration(scanner: Scanner, name: str) -> ScanResult:
    r"""Read a switch such as `\bf`, which holds to the end of its group or paragraph."""
    scanner.take(_NAME_END)
    end = scanner.end if scanner.depth else min(scanner.end, scanner.paragraph_end)
    rest = Range(scanner.position, end)
    scanner.position = end
    return with_style(_DECLARATIONS[name], scanner.read(rest))


def _read_quoted(scanner: Scanner, name: str) -> ScanResult:
    marks = QUOTES[scanner.context.language]
    is_inner = scanner.source.endswith("*") or scanner.state.open_quote > scanner.start
    outer = scanner.state.open_quote
    scanner.state.open_quote = scanner.end
    content = _read_argument(scanner, name)
    scanner.state.open_quote = outer
    pair = marks[2:] if is_inner else marks[:2]
    return None if content is None else [pair[0], *content, pair[1]]


def _read_address(scanner: Scanner, name: str) -> ScanResult:
    argument = scanner.take_group()
    if not argument:
        return None
    address = re.sub(r"\\([%#&_~])", r"\1", "".join(scanner.text_of(argument).split()))
    words = scanner.take_group() if name == "href" else None
    content: list[Piece] = scanner.read(words) if words else [address]
    return wrap_inline(content, partial(Link, address)) if WEB_ADDRESS.match(address) else content


def _read_verbatim(scanner: Scanner, name: str) -> ScanResult:
    scanner.take_option()
    code = scanner.take(_VERBATIM)
    return [Styled("code", code[2] or code[3] or "")] if code else None


def _read_ensured_math(scanner: Scanner, name: str) -> ScanResult:
    argument = scanner.take_group()
    return formulas.read_inline(scanner, argument) if argument else None


def _read_group(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    """Read a group in braces. Outside LaTeX's arguments, braces such as those of {1, 2} are text."""
    if not scanner.is_latex and not scanner.take(_GROUP_START):
        return None
    scanner.position = scanner.start
    group = scanner.take_group()
    return scanner.read(group) if group else None


COMMANDS: dict[str, Command] = {
    **dict.fromkeys(TEXT_COMMANDS, formulas.read_text_command),
    **dict.fromkeys([*symbols.JOINING, *symbols.WORDS], _read_symbol),
    **dict.fromkeys(symbols.ACCENTS, _read_accent),
    **dict.fromkeys(symbols.IGNORED, _skip),
    **dict.fromkeys(symbols.TRANSPARENT, _read_argument),
    **dict.fromkeys(_STYLES, _read_styled),
    **dict.fromkeys(_DECLARATIONS, _read_declaration),
    **dict.fromkeys(("enquote", "mkbibquote", "textquote"), _read_quoted),
    **dict.fromkeys(("newline", "linebreak"), _read_line_break),
    **dict.fromkeys(("url", "href", "nolinkurl"), _read_address),
    **dict.fromkeys(("verb", "lstinline", "path"), _read_verbatim),
    **dict.fromkeys(("vskip", "hskip", "kern", "parindent", "parskip", "itemsep", "tabcolsep"), _skip_length),
    "hspace": _read_space,
    "ensuremath": _read_ensured_math,
    "texorpdfstring": _read_first_of_two,
}
RULES = (
    ScanRule(_PATH_ON_SERVER, lambda scanner, path: [path[0]]),
    ScanRule(_PATH_ON_DRIVE, lambda scanner, path: [path[0]]),
    ScanRule(r"\\([A-Za-z]+)", _read_command),
    ScanRule(r"\\([ \t\n!-/:-@\[-`{-~])", _read_sign),
    ScanRule(r"\{", _read_group),
)
