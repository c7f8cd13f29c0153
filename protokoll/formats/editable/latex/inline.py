"""What stands within a line, as LaTeX."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from typing import Any
from urllib.parse import quote

from protokoll.formats.editable.latex.formulas import FormulaWriter
from protokoll.formats.editable.latex.labels import Labels
from protokoll.formats.editable.latex.page import LINE
from protokoll.formats.editable.typed_units import with_units_tied
from protokoll.mathematics.latex_text import concatenate, escape
from protokoll.mathematics.latex_widths import text_width
from protokoll.nodes.inline import (
    Cited,
    Footnote,
    Inline,
    Jump,
    LineBreak,
    Link,
    Math,
    Span,
    Styled,
    parts_of,
    plain_text,
    span,
)
from protokoll.nodes.walking import find, rewrite

_COMMANDS = {
    "bold": r"\textbf",
    "italic": r"\emph",
    "code": r"\texttt",
    "underline": r"\underline",
    "subscript": r"\textsubscript",
    "superscript": r"\textsuperscript",
}
_UNBREAKABLE = ("underline", "subscript", "superscript")
_LONGEST_UNBROKEN = 25
_WORD = re.compile("[^ \u200b]{9,}")
_WIDEST_WORD = 0.7 * LINE
_CHUNK = re.compile(r".{2,7}[/\\_.,=-]|.{1,8}", re.S)
"""It ends after a slash or the like, if there is one."""

_FRAGILE = re.compile(
    r"\\(begin|href|url|newline|substack|genfrac|prescript|mathrlap|smash|[hv]?phantom|resizebox|textcolor|boxed"
    r"|[bx]?cancel|ddd+ot|(over|under)(?!line)[a-z]+|x[A-Za-z]{3,})(?![A-Za-z])"
)
"""Commands that may break on their way through an auxiliary file."""


def without_asides(node: Inline) -> Inline:
    """Without footnotes, links and line breaks, for a place that repeats it or knows no references."""

    def change(part: Any) -> Any:
        if isinstance(part, Jump | Cited | Link):
            return part.content
        if isinstance(part, LineBreak):
            return " "
        return "" if isinstance(part, Footnote) else part

    return rewrite(node, change)


def with_breaks(text: str, room: float = _WIDEST_WORD) -> str:
    """With places to break in what is wider than `room`, in em, and in a long path or the like."""

    def broken(word: re.Match[str]) -> str:
        parts = re.split("[-\u00a0]", word[0].strip(".,;:!?()„“”"))
        is_path = len(word[0]) > _LONGEST_UNBROKEN and not all(map(str.isalpha, parts))
        if not is_path and text_width(word[0]) <= min(room, _WIDEST_WORD):
            return word[0]
        return "\u200b".join(_CHUNK.findall(word[0]))

    return _WORD.sub(broken, text)


def option(latex: str) -> str:
    """An optional argument, which a bracket within it does not end."""
    return f"[{{{latex}}}]" if "]" in latex else f"[{latex}]"


def _in_brackets(node: Any) -> Any:
    return span(" (", node.content, ")") if isinstance(node, Footnote) else node


def _append(latex: str, more: str) -> str:
    """A line does not start with the number of an equation or a source."""
    if more.startswith((r"\eqref", r"\ref", r"\cite")) and re.search(r"\w $", latex[-2:]):
        is_command = re.search(r"\\[a-z]+ $", latex[-20:])
        latex = latex if is_command else latex[:-1] + "~"
    return concatenate(latex, more)


class InlineWriter:
    """Also keeps the footnotes of a box back, until LaTeX can place them."""

    def __init__(self, labels: Labels, formulas: FormulaWriter) -> None:
        self.labels, self.formulas = labels, formulas
        self._held: list[str] | None = None

    def write(self, node: Inline, room: float = LINE) -> str:
        """`room` is the width of its lines, in em."""
        latex = self.write_part(node, room).strip(" ")
        if latex.endswith(r"\newline"):
            latex += "{}"
        # LaTeX refuses to end a line that has not begun.
        return r"\mbox{}" + latex if re.match(r"(\\[a-z]+\{|[ }])*\\newline", latex) else latex

    def short_form(self, node: Inline, room: float) -> Inline | None:
        """What a list of contents, figures or tables is to get instead, if it cannot take this."""
        bare = without_asides(node)
        if _FRAGILE.search(self.write(bare, room)):
            return plain_text(bare)
        is_repeatable = not any(find(node, Footnote)) and not _FRAGILE.search(self.write(node, room))
        return None if is_repeatable else bare

    @contextmanager
    def holding_footnotes(self) -> Iterator[list[str]]:
        """Footnotes within leave only their marks. The list then gets the lines that must follow the box."""
        lines: list[str] = []
        if self._held is not None:
            yield lines
            return
        self._held = []
        yield lines
        texts, self._held = self._held, None
        if len(texts) == 1:
            lines.append(rf"\footnotetext{{{texts[0]}}}")
        elif texts:
            lines.append(rf"\addtocounter{{footnote}}{{-{len(texts)}}}")
            lines += [rf"\stepcounter{{footnote}}\footnotetext{{{text}}}" for text in texts]

    def write_part(self, node: Inline, room: float) -> str:
        """A part of a line, with the spaces at its ends."""
        match node:
            case str():
                return escape(with_breaks(with_units_tied(node), room))
            case Math():
                return self.formulas.inline(node, room)
            case Span(parts):
                return reduce(_append, (self.write_part(part, room) for part in parts), "")
            case Styled():
                return self._styled(node, room)
            case LineBreak():
                return r"\newline "
            case Link():
                return self._link(node, room)
            case Jump():
                return self._reference(node, room)
            case Cited(sources, note):
                keys = ",".join(self.labels.name(source.anchor) for source in sources)
                return rf"\cite{option(self.write(note, room)) if note else ''}{{{keys}}}"
            case Footnote(content):
                return self._footnote(content)
        raise TypeError(f"a {type(node).__name__} has not been resolved")

    def _styled(self, node: Styled, room: float) -> str:
        command, parts = _COMMANDS[node.style], parts_of(node.content)
        is_long = len(plain_text(node)) > _LONGEST_UNBROKEN
        is_plain = all(isinstance(part, str | Math) for part in parts)
        if node.style in _UNBREAKABLE and (is_long or not is_plain):
            return "".join(self._word_by_word(node, part, room) for part in parts)
        latex = self.write_part(node.content, room)
        if node.style == "code" and isinstance(node.content, str):
            latex = latex.replace("'", r"\textquotesingle{}")
        return f"{command}{{{latex}}}"

    def _word_by_word(self, styled: Styled, part: Inline, room: float) -> str:
        """These commands make a box, in which no line ends and a footnote is lost."""
        command = _COMMANDS[styled.style]
        if isinstance(part, Footnote | LineBreak):
            return self.write_part(part, room)
        if isinstance(part, Styled) and part.style not in _UNBREAKABLE:
            return self._styled(Styled(part.style, Styled(styled.style, part.content)), room)
        if not isinstance(part, str):
            return f"{command}{{{self.write_part(part, room)}}}"
        pieces = filter(None, re.split("([ \u200b])", with_breaks(part, room)))
        return "".join(
            escape(piece) if piece in " \u200b" else f"{command}{{{escape(piece)}}}" for piece in pieces
        )

    def _link(self, link: Link, room: float) -> str:
        encoded = quote(link.address, safe="%#&:/?=@+,;!()*", errors="replace")
        address = re.sub("[%#&]", r"\\\g<0>", encoded)
        if link.content == encoded:
            return rf"\url{{{address}}}"
        return rf"\href{{{address}}}{{{self.write_part(link.content, room)}}}"

    def _reference(self, jump: Jump, room: float) -> str:
        label = self.labels.of_jump(jump)
        if not jump.number or not isinstance(jump.content, str):
            return rf"\hyperref[{label}]{{{self.write_part(without_asides(jump.content), room)}}}"
        if jump.anchor.startswith("equation") and jump.content == f"({jump.number})":
            return rf"\eqref{{{label}}}"
        before, _, after = jump.content.rpartition(jump.number)
        return rf"{escape(before)}\ref{{{label}}}{escape(after)}"

    def _footnote(self, content: Inline) -> str:
        if any(find(content, Footnote)):
            self.formulas.math.complain("LaTeX has no footnote within a footnote, so it is put in brackets")
            content = rewrite(content, _in_brackets)
        if self._held is None:
            return rf"\footnote{{{self.write(content)}}}"
        self._held.append(self.write(content))
        return r"\protect\footnotemark{}"
