"""Turn what students type, with the commands of popular packages, into plain LaTeX."""

import re
import unicodedata
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from protokoll.mathematics.commands import ARGUMENTS, VERBATIM_ARGUMENTS, WITH_OPTION
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.aliases import ALIASES, FONT_SWITCHES
from protokoll.mathematics.expanding.habits import replace_character, replace_text_habit
from protokoll.mathematics.expanding.macros import ExpansionLimit, Macro, apply_macros, group_end, take_macros
from protokoll.mathematics.expanding.mhchem import write_chemistry, write_physical_unit
from protokoll.mathematics.expanding.physics import PHYSICS, is_divergence, is_physics_quantity, read_quantity
from protokoll.mathematics.expanding.siunitx import SIUNITX_ARGUMENTS, read_siunitx
from protokoll.mathematics.expanding.siunitx_numbers import SiunitxSettings
from protokoll.mathematics.expanding.siunitx_units import DEGREE
from protokoll.mathematics.text import TEXT_FONTS, read_runs, write_run
from protokoll.mathematics.tokens import (
    DEEPEST,
    PLACEHOLDER,
    Reader,
    check_length,
    is_digits,
    join,
    strip_comments,
    tokenize,
    trim,
)

_TEXT_ARGUMENTS = {**SIUNITX_ARGUMENTS, "ce": 1, "pu": 1, "ensuremath": 1, "nicefrac": 2, "sfrac": 2}
TEXT_COMMANDS = frozenset(_TEXT_ARGUMENTS)
"""The commands, without their backslash, that may stand in prose outside a formula."""

_COMMAND = re.compile(r"\\([A-Za-z]+)")
_OPTIONS = re.compile(r"[ \t]*\[(?:[^\[\]{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\]")
_GROUP_START = re.compile(r"[ \t]*\n?[ \t]*(?=\{)")
_DEFINITION = re.compile(r"command|\\def|\\Declare")


@dataclass(frozen=True)
class MathDialect:
    """How one report's formulas are to be read."""

    comma: bool
    """Whether numbers have a decimal comma, and the words between them are German."""

    macros: Mapping[str, Macro] = field(default_factory=dict)
    notation: Mapping[str, str] = field(default_factory=dict)
    """The options of siunitx that hold unless a command sets them itself."""


def expand(tex: str, dialect: MathDialect) -> str:
    """Return the formula in plain LaTeX. Unknown commands are passed on, for `parse` to refuse."""
    check_length(tex)
    tex, dialect = take_definitions(strip_comments(unicodedata.normalize("NFC", tex)), dialect)
    plain = _Expander(dialect).expand(tex)
    check_length(plain)
    return plain


def take_definitions(tex: str, dialect: MathDialect) -> tuple[str, MathDialect]:
    """Return the formula without the macros that it defines for itself, and the dialect with them."""
    if not _DEFINITION.search(tex):
        return tex, dialect
    tex, macros = take_macros(tex)
    return tex, replace(dialect, macros={**dialect.macros, **macros})


def text_command_end(text: str, start: int) -> int:
    """Find the end of the command whose backslash is at `start`, with its options and arguments.

    If arguments are missing, it ends after those that are there, and `expand` says what is wrong.
    """
    command = _COMMAND.match(text, start)
    if command is None:
        return start + 1
    end = command.end()
    for _ in range(_TEXT_ARGUMENTS.get(command[1], 0)):
        options = _OPTIONS.match(text, end)
        position = options.end() if options else end
        if opening := _GROUP_START.match(text, position):
            end = group_end(text, opening.end()) or end
        elif bare := _COMMAND.match(text, position):
            end = bare.end()
    return end


class _Expander:
    """Expands one formula token by token, and counts its steps and depth so that it always ends."""

    def __init__(self, dialect: MathDialect) -> None:
        self._dialect = dialect
        self._limit = ExpansionLimit()
        self._depth = 0
        self._is_index = False

    def expand(self, tex: str) -> str:
        return self._read_until(Reader(tex), closing="")

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > 2 * DEEPEST:
            raise MathError("a formula that is nested too deeply")

    def _read_until(self, reader: Reader, closing: str) -> str:
        """Expand everything up to the `closing` token, which is an empty string for the end."""
        self._descend()
        pieces: list[str] = []
        previous = ""
        while (token := reader.take()) != closing:
            if not token:
                raise MathError("missing }")
            if token == "}":
                raise MathError("a } that closes nothing")
            if token.isspace():
                pieces.append(token if token.isascii() else r"\,")
            elif token == "," and self._is_decimal_comma(pieces, reader):
                pieces.append("{,}")
            elif (replacement := self._replace(token, reader, previous)) is not None:
                reader.push(replacement)
            else:
                previous = self._read_plain(token, reader)
                pieces.append(previous)
        self._depth -= 1
        return join(pieces)

    def _is_decimal_comma(self, before: list[str], reader: Reader) -> bool:
        """Whether a comma is that of 1,5 and not that of a list such as 1,2,3 or of an index."""
        if not self._dialect.comma or self._is_index or not before:
            return False
        is_in_list = before[-2:-1] == [","] or (reader.peek(1) == "," and not reader.peek(2).isspace())
        return is_digits(before[-1]) and is_digits(reader.peek()) and not is_in_list

    def _replace(self, token: str, reader: Reader, previous: str) -> str | None:
        """Return LaTeX that stands for this token and its arguments, or None if the token is plain."""
        if token[0] == "\\":
            replacement = self._replace_command(token, reader, previous)
        else:
            replacement = replace_character(token, reader, previous)
        if replacement is not None:
            self._limit.record(token, replacement)
        return replacement

    def _replace_command(self, token: str, reader: Reader, previous: str) -> str | None:
        name = token[1:]
        if macro := self._dialect.macros.get(name) or ALIASES.get(token):
            return macro.fill(token, reader)
        if name == "qty" and is_physics_quantity(reader):
            return read_quantity(token, reader)
        if name in SIUNITX_ARGUMENTS:
            usual = SiunitxSettings(self._dialect.comma, self._dialect.notation)
            return read_siunitx(token, reader, usual, self._apply_macros)
        if name == "ce":
            formula = self._apply_macros(reader.argument(token))
            return f"{{{write_chemistry(formula, comma=self._dialect.comma)}}}"
        if name == "pu":
            return write_physical_unit(self._apply_macros(reader.argument(token)), comma=self._dialect.comma)
        if name == "div" and is_divergence(previous, reader):
            return r"\divergence"
        if token in PHYSICS:
            return PHYSICS[token](token, reader)
        return replace_text_habit(token, reader)

    def _apply_macros(self, tex: str) -> str:
        return apply_macros(tex, self._dialect.macros)

    def _read_plain(self, token: str, reader: Reader) -> str:
        """Return a plain token with its expanded arguments."""
        if token == "{":
            return f"{{{self._read_until(reader, '}')}}}"
        if token in ("^", "_"):
            return token + self._read_script(token, reader)
        if token[0] != "\\":
            return token
        if token in TEXT_FONTS:
            return self._read_text(token, reader)
        written = token
        if token in (r"\operatorname", r"\hspace") and reader.accept("*"):
            written += "*"
        if token in WITH_OPTION and (option := reader.option()) is not None:
            written += f"[{self.expand(option)}]"
        for _ in range(VERBATIM_ARGUMENTS.get(token, 0)):
            written += f"{{{reader.argument(token)}}}"
        if token == r"\genfrac":
            # mathtext took the thickness of the bar without a unit.
            written = re.sub(r"(?<=\})\{([0-9.]+)\}(?=\{[0-3]?\}$)", r"{\1pt}", written)
        for _ in range(ARGUMENTS.get(token, 0)):
            written += f"{{{self._read_argument(token, reader)}}}"
        return written

    def _read_argument(self, command: str, reader: Reader) -> str:
        """Expand one argument of the command: a group without its braces, or else one token."""
        token = reader.start_of_formula(command)
        if token == "{":
            return self._read_until(reader, "}")
        self._descend()
        if token in FONT_SWITCHES and token[1:] not in self._dialect.macros:
            # In x_\rm{eff} + y, the switch must not take all that follows into the index.
            token = FONT_SWITCHES[token]
        replacement = self._replace(token, reader, previous="")
        if replacement is None:
            argument = self._read_plain(token, reader)
        elif len(tokenize(replacement)) == 1 and replacement[0] == "\\":
            # Another name for a command, whose arguments are still to come.
            reader.push(replacement)
            argument = self._read_argument(command, reader)
        else:
            argument = self.expand(replacement)
        self._depth -= 1
        return argument

    def _read_script(self, mark: str, reader: Reader) -> str:
        """Expand what follows ^ or _, with braces wherever it has become more than one token."""
        first = reader.peek_visible()
        was_index, self._is_index = self._is_index, mark == "_"
        script = self._read_argument(mark, reader)
        self._is_index = was_index
        if mark == "^" and script == DEGREE:
            return r"{\circ}"
        if first == "{" or PLACEHOLDER.fullmatch(first):
            return f"{{{script}}}"
        is_one_token = len(tokenize(script)) == 1 and not (is_digits(script) and len(script) > 1)
        is_plain_text = first in TEXT_FONTS and first[1:] not in self._dialect.macros
        is_as_typed = is_plain_text or (first in ARGUMENTS and script.startswith(first + "{"))
        return script if is_one_token or is_as_typed else f"{{{script}}}"

    def _read_text(self, command: str, reader: Reader) -> str:
        r"""Expand the argument of \text or a relative, which may hold formulas among its words."""
        pieces = []
        runs = read_runs(command, self._apply_macros(reader.argument(command)))
        for run in runs:
            if run.font is None:
                pieces.append(f"{{{trim(self.expand(run.text))}}}")
            else:
                pieces.append(write_run(run.text, run.font))
        return pieces[0] if len(pieces) == 1 else f"{{{''.join(pieces)}}}"
