"""Plain LaTeX, rewritten so that the parser math-core reads it without loss.

What math-core lacks, or shapes for a browser, is kept back: as a finished node (a leaf), or as a function
that wraps a node. A marker with its number stands in its place, and `TreeReader` puts it back.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial

from protokoll.mathematics.accents import ACCENTS
from protokoll.mathematics.commands import (
    ARGUMENTS,
    ARROWS,
    BEFORE_DELIMITER,
    FONTS,
    VERBATIM_ARGUMENTS,
    WITH_OPTION,
    command_set,
)
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.parsing.environments import read_environment_start, read_verbatim, shrink_table
from protokoll.mathematics.parsing.leaves import (
    FUNCTIONS,
    LEAVES,
    read_length,
    read_limits,
    read_sized_bracket,
)
from protokoll.mathematics.spacing import ARROW_MARGIN
from protokoll.mathematics.text import TEXT_FONTS, read_runs
from protokoll.mathematics.tokens import DEEPEST, PLACEHOLDER, Reader, is_digits, join, skip_row_gap
from protokoll.mathematics.tree import (
    DECIMAL_COMMA,
    Accent,
    Decoration,
    Group,
    Marked,
    MathText,
    Node,
    Role,
    ScriptPlace,
    Space,
    Symbol,
)

LEAF_MARKER, WRAPPER_MARKER = "\ue000L", "\ue000W"
"""Each starts with a character for private use, which no formula may hold."""
Wrapper = Callable[[Node], Node]

_DEGREE = re.compile(r"(?:(?<![\^_}A-Za-z])\{\})?(?<!\\)\^\s*(?:\\circ(?![A-Za-z])|\{\s*\\circ\s*\})")
_ROLES = {rf"\math{role.value}": role for role in Role}
_DECORATIONS = {rf"\{decoration.value}": decoration for decoration in Decoration}
_DELIMITERS = {"<": r"\langle", ">": r"\rangle"}
_REFUSED = command_set("newcommand renewcommand providecommand def gdef edef xdef let global tag label")
_DEEPEST_DECORATION = 4
"""Typst measures what is boxed or hidden, which doubles the work at each level."""


@dataclass
class Preparation:
    """Rewrites one formula, and collects the leaves and wrappers that it keeps back."""

    leaves: list[Node] = field(default_factory=list)
    wrappers: list[Wrapper] = field(default_factory=list)
    _depth: int = 0
    _decorations: int = 0
    _is_bold: bool = False

    def prepare(self, tex: str) -> str:
        """Return the LaTeX that math-core is to read."""
        return self._read_until(Reader(_DEGREE.sub("°", tex)), "")

    def _leaf(self, node: Node) -> str:
        """Keep a node back, and return the LaTeX of its marker."""
        self.leaves.append(node)
        return rf"\text{{{LEAF_MARKER}{len(self.leaves) - 1}}}"

    def _wrap(self, wrapper: Wrapper, tex: str) -> str:
        """Keep a wrapper back, and return the LaTeX that sets its marker over the content to be wrapped."""
        self.wrappers.append(wrapper)
        return rf"{{\overset{{\text{{{WRAPPER_MARKER}{len(self.wrappers) - 1}}}}}{{{tex}}}}}"

    def _descend(self) -> None:
        self._depth += 1
        if self._depth > DEEPEST:
            raise MathError("a formula that is nested too deeply")

    def _read_until(self, reader: Reader, closing: str, *, has_rows: bool = False) -> str:
        """Rewrite everything up to the `closing` token, which is an empty string for the end."""
        self._descend()
        pieces = []
        while (token := reader.take()) != closing:
            if token.isalnum() and token.isascii():
                pieces.append(self._embolden(token))
                if is_digits(token) and reader.peek().isspace() and is_digits(reader.peek(1)):
                    pieces.append(self._leaf(LEAVES[r"\,"]))
            elif not token:
                raise MathError(f"missing {closing}")
            elif token in ("\\\\", r"\cr") and has_rows:
                skip_row_gap(reader)
                pieces.append("\\\\")
            elif not token.isspace():
                pieces.append(self._read(token, reader))
        self._depth -= 1
        return join(pieces)

    def _read_argument(self, command: str, reader: Reader) -> str:
        token = reader.start_of_formula(command)
        if token == "{":
            return self._read_until(reader, "}")
        self._descend()
        argument = self._read(token, reader)
        self._depth -= 1
        return argument

    def _read(self, token: str, reader: Reader) -> str:
        if token in LEAVES:
            return self._leaf(LEAVES[token])
        if token in ("^", "_"):
            return f"{token}{{{self._read_argument(token, reader)}}}"
        if token == "{":
            return self._read_group(reader)
        if token in ("\\\\", r"\cr", r"\newline"):
            raise MathError(f"a line break {token} outside the rows of an equation or a matrix")
        if token in ("}", "$", "\\", r"\end") or token in _REFUSED:
            raise MathError(f"misplaced {token}")
        if token[0] == "\\":
            return self._read_command(token, reader)
        if PLACEHOLDER.fullmatch(token):
            return self._leaf(MathText(token))
        return self._embolden(token)

    def _embolden(self, token: str) -> str:
        r"""Make digits bold within \boldsymbol, where math-core would leave them thin."""
        return rf"\mathbf{{{token}}}" if self._is_bold and is_digits(token) else token

    def _read_group(self, reader: Reader) -> str:
        if reader.peek() == "," and reader.peek(1) == "}":
            reader.until("}")
            return self._leaf(DECIMAL_COMMA)
        is_single = reader.peek(1) == "}" and not reader.peek().isalnum()
        content = self._read_until(reader, "}")
        # math-core would take {-} for an operator still.
        return self._wrap(lambda node: Group((node,)), content) if is_single else f"{{{content}}}"

    def _read_command(self, token: str, reader: Reader) -> str:
        if token in TEXT_FONTS:
            return self._read_text(token, reader)
        if token in FUNCTIONS:
            name, usual = FUNCTIONS[token]
            place = read_limits(reader, usual)
            return self._leaf(Symbol(name, Role.OPERATOR, is_upright=True, scripts=place))
        if token in (r"\operatorname", *_ROLES):
            return self._read_atom(token, reader)
        if token in ACCENTS:
            base = self._read_argument(token, reader)
            reader.accept(r"\limits")
            return self._wrap(partial(Accent, command=token), base)
        if token in _DECORATIONS:
            return self._read_decoration(token, reader)
        if token in FONTS:
            return self._read_font(token, reader)
        if token == r"\not":
            return join([token, self._read_argument(token, reader)])
        if token in (r"\ref", r"\eqref", r"\cite"):
            raise MathError(f"{token} inside a formula")
        if token in ARROWS:
            return self._read_arrow(token, reader)
        if token in BEFORE_DELIMITER:
            return self._read_delimiter(token, reader)
        if token in (r"\hspace", r"\kern", r"\mkern", r"\hskip", r"\mskip", r"\mspace"):
            return self._leaf(Space(read_length(token, reader)))
        if token == r"\begin":
            return self._read_environment(reader)
        if token == r"\substack":
            reader.push(rf"\begin{{subarray}}{{c}}{reader.argument(token)}\end{{subarray}}")
            return self._read(reader.take(), reader)
        return self._pass_on(token, reader)

    def _pass_on(self, token: str, reader: Reader) -> str:
        """Pass on a command that math-core reads well or refuses, with its arguments rewritten."""
        written = token
        if token in WITH_OPTION and (option := reader.option()) is not None:
            written += f"[{{{self.prepare(option)}}}]" if token == r"\sqrt" else f"[{option}]"
        for _ in range(VERBATIM_ARGUMENTS.get(token, 0)):
            written += f"{{{read_verbatim(token, reader)}}}"
        for _ in range(ARGUMENTS.get(token, 0)):
            written += f"{{{self._read_argument(token, reader)}}}"
        return written

    def _read_font(self, command: str, reader: Reader) -> str:
        was_bold, self._is_bold = self._is_bold, command == r"\boldsymbol"
        content = self._read_argument(command, reader)
        self._is_bold = was_bold
        known = r"\mathit" if command == r"\mathnormal" else command
        return f"{known}{{{content}}}"

    def _read_decoration(self, command: str, reader: Reader) -> str:
        if command in WITH_OPTION:
            reader.option()
        self._decorations += 1
        if self._decorations > _DEEPEST_DECORATION:
            raise MathError(f"{command} is nested too deeply")
        content = self._read_argument(command, reader)
        self._decorations -= 1
        return self._wrap(partial(Marked, decoration=_DECORATIONS[command]), content)

    def _read_text(self, command: str, reader: Reader) -> str:
        pieces = []
        for run in read_runs(command, reader.argument(command)):
            if run.font is None:
                pieces.append(f"{{{self.prepare(run.text)}}}")
            else:
                pieces.append(self._leaf(MathText(run.text, run.font)))
        return f"{{{''.join(pieces)}}}"

    def _read_atom(self, command: str, reader: Reader) -> str:
        r"""Read \operatorname, or a command such as \mathrel that gives its argument a role."""
        is_name = command == r"\operatorname"
        has_limits = reader.accept("*") if is_name else command == r"\mathop"
        content = self._read_argument(command, reader)
        place = read_limits(reader, ScriptPlace.LIMITS_IN_DISPLAY if has_limits else ScriptPlace.BESIDE)
        role = _ROLES.get(command, Role.OPERATOR)
        if is_name:
            content = rf"\mathrm{{{content}}}"
        return self._wrap(lambda node: Group((node,), role, place), content)

    def _read_arrow(self, command: str, reader: Reader) -> str:
        below = reader.option()
        above = self._read_argument(command, reader)
        arrow = self._leaf(Symbol(ARROWS[command], Role.RELATION, stretches=True, scripts=ScriptPlace.LIMITS))
        margin = self._leaf(ARROW_MARGIN)
        if below:
            arrow += f"_{{{margin}{self.prepare(below)}{margin}}}"
        return f"{arrow}^{{{margin}{above}{margin}}}"

    def _read_delimiter(self, command: str, reader: Reader) -> str:
        typed = reader.argument(command).strip()
        delimiter = _DELIMITERS.get(typed, typed)
        if command not in (r"\left", r"\right"):
            return self._leaf(read_sized_bracket(command, delimiter))
        if not re.fullmatch(r"\\[A-Za-z]+|\\?[^%\\]", delimiter):
            raise MathError(f"no bracket after {command}")
        if command == r"\right":
            return join([command, delimiter, " "])
        content = self._read_until(reader, r"\right")
        return join([command, delimiter, " ", content, self._read_delimiter(r"\right", reader)])

    def _read_environment(self, reader: Reader) -> str:
        name = read_verbatim(r"\begin", reader)
        opening, closing = read_environment_start(name, reader)
        body = self._read_until(reader, r"\end", has_rows=True)
        if reader.argument(r"\end") != name:
            raise MathError(rf"missing \end{{{name}}}")
        written = f"{opening} {body}{closing}"
        return self._wrap(shrink_table, written) if name == "smallmatrix" else written
