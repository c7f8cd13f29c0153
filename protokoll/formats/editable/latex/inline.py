"""What stands within a line, as LaTeX."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from typing import Any
from urllib.parse import quote

from protokoll.formats.editable.latex.formulas import FormulaWriter
from protokoll.formats.editable.latex.labels import LatexLabels
from protokoll.formats.editable.latex.page import LINE
from protokoll.formats.editable.repeating import as_bare_line
from protokoll.formats.editable.typed_units import with_units_tied
from protokoll.mathematics.latex.escaping import concatenate, escape
from protokoll.mathematics.latex.widths import text_width
from protokoll.nodes import inline
from protokoll.nodes.inline import Inline, parts_of, plain_text, span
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
"""One piece of a long word, which ends after a slash or the like if there is one."""

_FRAGILE = re.compile(
    r"\\(begin|href|url|newline|substack|genfrac|prescript|mathrlap|smash|[hv]?phantom|resizebox|textcolor|boxed"
    r"|[bx]?cancel|ddd+ot|(over|under)(?!line)[a-z]+|x[A-Za-z]{3,})(?![A-Za-z])"
)
"""Commands that may break on their way through an auxiliary file."""


def with_breaks(text: str, room: float = _WIDEST_WORD) -> str:
    """Put places to break into each word that is wider than `room` em, and into long paths and the like."""

    def break_word(word: re.Match[str]) -> str:
        parts = re.split("[-\u00a0]", word[0].strip(".,;:!?()„“”"))
        is_path = len(word[0]) > _LONGEST_UNBROKEN and not all(map(str.isalpha, parts))
        if not is_path and text_width(word[0]) <= min(room, _WIDEST_WORD):
            return word[0]
        return "\u200b".join(_CHUNK.findall(word[0]))

    return _WORD.sub(break_word, text)


def optional_argument(latex: str) -> str:
    """Put LaTeX in square brackets, and in braces too if a bracket within it would end them."""
    return f"[{{{latex}}}]" if "]" in latex else f"[{latex}]"


def _footnote_in_brackets(node: Any) -> Any:
    return span(" (", node.content, ")") if isinstance(node, inline.Footnote) else node


def _append(latex: str, more: str) -> str:
    """Join two pieces of LaTeX, with a tie before a reference so that no line starts with its number."""
    is_reference = more.startswith((r"\eqref", r"\ref", r"\cite"))
    if is_reference and re.search(r"\w $", latex[-2:]) and not re.search(r"\\[a-z]+ $", latex[-20:]):
        latex = latex[:-1] + "~"
    return concatenate(latex, more)


class InlineWriter:
    """Writes text, formulas and references.

    It keeps the footnotes of a box back until LaTeX can place them.
    """

    def __init__(self, labels: LatexLabels, formulas: FormulaWriter) -> None:
        self.labels, self.formulas = labels, formulas
        self.complain = formulas.math.complain
        self._held: list[str] | None = None

    def write(self, node: Inline, room: float = LINE) -> str:
        """Write a whole text, for lines that are `room` em wide."""
        latex = self.write_part(node, room).strip(" ")
        if latex.endswith(r"\newline"):
            latex += "{}"
        # LaTeX refuses to end a line that has not begun.
        return r"\mbox{}" + latex if re.match(r"(\\[a-z]+\{|[ }])*\\newline", latex) else latex

    def short_form(self, node: Inline, room: float) -> Inline | None:
        """Return a simpler text for a list of contents, figures or tables, or None if this one will do."""
        bare = as_bare_line(node)
        if _FRAGILE.search(self.write(bare, room)):
            return plain_text(bare)
        is_repeatable = not any(find(node, inline.Footnote)) and not _FRAGILE.search(self.write(node, room))
        return None if is_repeatable else bare

    @contextmanager
    def holding_footnotes(self) -> Iterator[list[str]]:
        """Write only the marks of footnotes within this block.

        When the block ends, the yielded list gets the lines with their texts, which must follow the box.
        """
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
        """Write a part of a text, and keep the spaces at its ends."""
        match node:
            case str():
                return escape(with_breaks(with_units_tied(node), room))
            case inline.Math():
                return self.formulas.inline(node, room)
            case inline.Span(parts):
                return reduce(_append, (self.write_part(part, room) for part in parts), "")
            case inline.Styled():
                return self._styled(node, room)
            case inline.LineBreak():
                return r"\newline "
            case inline.Link():
                return self._link(node, room)
            case inline.Jump():
                return self._reference(node, room)
            case inline.Cited(sources, note):
                keys = ",".join(self.labels.name(source.anchor) for source in sources)
                page = optional_argument(self.write(note, room)) if note else ""
                return rf"\cite{page}{{{keys}}}"
            case inline.Footnote(content):
                return self._footnote(content)
        raise TypeError(f"a {type(node).__name__} has not been resolved")

    def _styled(self, node: inline.Styled, room: float) -> str:
        command, parts = _COMMANDS[node.style], parts_of(node.content)
        is_long = len(plain_text(node)) > _LONGEST_UNBROKEN
        is_plain = all(isinstance(part, str | inline.Math) for part in parts)
        if node.style in _UNBREAKABLE and (is_long or not is_plain):
            return "".join(self._word_by_word(node, part, room) for part in parts)
        latex = self.write_part(node.content, room)
        if node.style == "code" and isinstance(node.content, str):
            latex = latex.replace("'", r"\textquotesingle{}")
        return f"{command}{{{latex}}}"

    def _word_by_word(self, styled: inline.Styled, part: Inline, room: float) -> str:
        """Style each word by itself.

        These commands make a box, in which no line ends and footnotes are lost.
        """
        command = _COMMANDS[styled.style]
        if isinstance(part, inline.Footnote | inline.LineBreak):
            return self.write_part(part, room)
        if isinstance(part, inline.Styled) and part.style not in _UNBREAKABLE:
            return self._styled(inline.Styled(part.style, inline.Styled(styled.style, part.content)), room)
        if not isinstance(part, str):
            return f"{command}{{{self.write_part(part, room)}}}"
        pieces = filter(None, re.split("([ \u200b])", with_breaks(part, room)))
        return "".join(
            escape(piece) if piece in " \u200b" else f"{command}{{{escape(piece)}}}" for piece in pieces
        )

    def _link(self, link: inline.Link, room: float) -> str:
        encoded = quote(link.address, safe="%#&:/?=@+,;!()*", errors="replace")
        address = re.sub("[%#&]", r"\\\g<0>", encoded)
        if link.content == encoded:
            return rf"\url{{{address}}}"
        return rf"\href{{{address}}}{{{self.write_part(link.content, room)}}}"

    def _reference(self, jump: inline.Jump, room: float) -> str:
        label = self.labels.of_jump(jump)
        if not jump.number or not isinstance(jump.content, str):
            return rf"\hyperref[{label}]{{{self.write_part(as_bare_line(jump.content), room)}}}"
        if jump.anchor.startswith("equation") and jump.content == f"({jump.number})":
            return rf"\eqref{{{label}}}"
        before, _, after = jump.content.rpartition(jump.number)
        return rf"{escape(before)}\ref{{{label}}}{escape(after)}"

    def _footnote(self, content: Inline) -> str:
        if any(find(content, inline.Footnote)):
            self.complain("LaTeX has no footnote within a footnote, so it is put in brackets")
            content = rewrite(content, _footnote_in_brackets)
        if self._held is None:
            return rf"\footnote{{{self.write(content)}}}"
        self._held.append(self.write(content))
        return r"\protect\footnotemark{}"
