"""Words inside a formula: the argument of \\text and its relatives."""

import unicodedata
from dataclasses import dataclass

from protokoll.mathematics.commands import command_table
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.tokens import DEEPEST, PLACEHOLDER, Reader, is_command_word

_Font = frozenset[str]
"""Any of bf, it, sf, tt and sc. The empty set is upright roman."""

_ROMAN: _Font = frozenset()
TEXT_FONTS = {
    **dict.fromkeys([r"\text", r"\textrm", r"\textnormal", r"\textup", r"\textmd", r"\mbox", r"\hbox"], ""),
    **dict.fromkeys([r"\textit", r"\textsl", r"\emph"], "it"),
    r"\textbf": "bf",
    r"\textsf": "sf",
    r"\texttt": "tt",
    r"\textsc": "sc",
}
TEXT_ACCENTS = {
    "\\" + name: mark
    for name, mark in zip(
        "\"'`^~=.uvHcdkr",
        "\u0308\u0301\u0300\u0302\u0303\u0304\u0307\u0306\u030c\u030b\u0327\u0323\u0328\u030a",
        strict=True,
    )
}
_NAMED = (
    "ss:ß aa:å AA:Å ae:æ AE:Æ oe:œ OE:Œ o:ø O:Ø l:ł L:Ł i:ı dh:ð DH:Ð th:þ TH:Þ S:§ P:¶ dots:… ldots:… "
    "textdegree:° degree:° textcelsius:°C celsius:°C textmu:µ micro:µ textohm:Ω ohm:Ω euro:€ texteuro:€ "
    "textperthousand:‰ perthousand:‰ permil:‰ textbackslash:\\ textasciitilde:~ textasciicircum:^ "
    "textendash:– textemdash:— textless:< textgreater:> textbar:| textpm:± texttimes:× textminus:− "
    "textperiodcentered:· textunderscore:_ glqq:„ grqq:“ glq:‚ grq:‘ textquotedblleft:“ "
    "textdagger:† textellipsis:… textregistered:® textdollar:$ textsterling:£ textquoteright:’ "
    "textquotedblright:” LaTeX:LaTeX TeX:TeX xspace: /: -: %:% &:& #:# _:_ $:$ {:{ }:}"
)
TEXT_CHARACTERS = command_table(_NAMED)
_SPACES = {"~": "\u00a0", "\\ ": " ", "\\\n": " ", r"\,": "\u202f", r"\;": " ", r"\:": " "}
_SWITCHES = {r"\bf": "bf", r"\bfseries": "bf", r"\it": "it", r"\itshape": "it", r"\em": "it", r"\tt": "tt"}
_UPRIGHT = (r"\rm", r"\upshape", r"\normalfont", r"\textup", r"\textnormal")
_SCRIPTS = {r"\textsubscript": "_", r"\textsuperscript": "^"}
_ESCAPES = str.maketrans(
    {sign: "\\" + sign for sign in "%&#_${}"}
    | {"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}"}
    | {"\u00a0": "~", "\u202f": r"\,"}
)


@dataclass(frozen=True)
class TextRun:
    """Characters in one font, or a formula among the words if `font` is None."""

    text: str
    font: _Font | None


def read_runs(command: str, tex: str) -> list[TextRun]:
    """Read the argument of a text command into plain characters and formulas."""
    runs: list[TextRun] = []
    for run in _read(tex, _changed_font(_ROMAN, command), 0):
        if runs and run.font is not None and runs[-1].font == run.font:
            runs[-1] = TextRun(runs[-1].text + run.text, run.font)
        elif run.text:
            runs.append(run)
    return runs


def write_run(text: str, font: _Font) -> str:
    """Write characters as LaTeX for a formula."""
    return in_text_font(text.translate(_ESCAPES), font)


def in_text_font(latex: str, font: _Font) -> str:
    r"""Enclose escaped text in the commands of its font, or in \text if that is upright roman."""
    for name in sorted(font):
        latex = rf"\text{name}{{{latex}}}"
    return latex if font else rf"\text{{{latex}}}"


def _changed_font(font: _Font, command: str) -> _Font:
    if command in _UPRIGHT:
        return font - {"it"}
    name = TEXT_FONTS.get(command) or _SWITCHES.get(command)
    return font | {name} if name else font


def _read(tex: str, font: _Font, depth: int) -> list[TextRun]:
    if depth > DEEPEST:
        raise MathError("text that is nested too deeply")
    reader = Reader(tex)
    runs = []
    while token := reader.take():
        if token == "{":
            runs += _read(reader.until("}"), font, depth + 1)
        elif token in TEXT_FONTS:
            runs += _read(reader.argument(token), _changed_font(font, token), depth + 1)
        elif token in _SWITCHES or token in _UPRIGHT:
            font = _changed_font(font, token)
            reader.skip_space()
        elif (characters := _read_characters(token, reader)) is not None:
            runs.append(TextRun(characters, font))
        else:
            runs.append(TextRun(_read_formula(token, reader), None))
    return runs


def _read_characters(token: str, reader: Reader) -> str | None:
    """Return the characters that a token of text prints, or None if it starts a formula."""
    if token.isspace():
        return " "
    if token in _SPACES:
        return _SPACES[token]
    if token in TEXT_CHARACTERS:
        if is_command_word(token):
            reader.skip_space()
        return TEXT_CHARACTERS[token]
    if token in TEXT_ACCENTS:
        letter = reader.argument(token).replace(r"\i", "i")
        if not letter and token in (r"\^", r"\~"):
            return token[1]
        if not letter.isalpha():
            raise MathError(f"the accent {token} needs a letter")
        return unicodedata.normalize("NFC", letter[0] + TEXT_ACCENTS[token]) + letter[1:]
    if token == "-" and reader.peek() == "-":
        reader.take()
        if reader.peek() != "-":
            return "–"
        reader.take()
        return "—"
    if token == "$" or token[0] == "\\" or PLACEHOLDER.fullmatch(token):
        return None
    return token


def _read_formula(token: str, reader: Reader) -> str:
    """Take the formula that starts with this token among words."""
    if token == "$":
        return reader.until("$")
    if token == r"\(":
        return reader.until(r"\)")
    if token in _SCRIPTS:
        return rf"{{}}{_SCRIPTS[token]}{{\text{{{reader.argument(token)}}}}}"
    if token == "\\\\":
        raise MathError(r"a line break \\ inside \text")
    # Any other command is taken as mathematics, with the arguments that follow it.
    formula = token
    while is_command_word(token) and reader.peek() in ("{", "["):
        if reader.peek() == "[":
            formula += f"[{reader.option()}]"
        else:
            formula += f"{{{reader.argument(token)}}}"
    return formula
