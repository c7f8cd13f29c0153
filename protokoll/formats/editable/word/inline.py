"""What stands within a line, as runs, fields, links and equations."""

import re
from dataclasses import dataclass, replace
from itertools import chain

from protokoll.formats.editable.repeating import without_footnotes
from protokoll.formats.editable.typed_units import with_units_tied
from protokoll.formats.editable.word.addresses import as_uri
from protokoll.formats.editable.word.breaking import nodes_of, split_inline
from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.fields import field
from protokoll.formats.editable.word.formulas import keep_equations_inline, write_equation
from protokoll.formats.editable.word.paragraphs import EM, TEXT_WIDTH, paragraph
from protokoll.formats.editable.word.runs import PLAIN, RunFormat, line_break, run
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.office.elements import NOT_IN_XML, Element, element, qualified
from protokoll.mathematics.office.letters import Letters, as_letters
from protokoll.mathematics.tree import MathStyle, Node
from protokoll.nodes import inline
from protokoll.nodes.inline import Inline, TextStyle, plain_text

_AS_SPACE = re.compile("[\t\n\r\x7f-\x9f\u2028\u2029]")
_AMOUNT = re.compile(r"−?\d[\d.,\u202f\u00a0]*[\w%‰°/]*")
_OPENING, _CLOSING = "([„", ")].,;:"
_FOOTNOTE_MARK = RunFormat("FootnoteReference")


@dataclass(frozen=True)
class RunWriter:
    """Writes the content of one paragraph, whose lines are `width` twips wide."""

    context: WordContext
    width: int = TEXT_WIDTH
    math_as_text: bool = False
    """Whether simple formulas become text, as in a heading, whose type LibreOffice's equations ignore."""

    look: RunFormat = PLAIN
    is_in_footnote: bool = False
    is_in_link: bool = False

    def write(self, content: Inline) -> list[Element]:
        """Return the children of the paragraph."""
        return keep_equations_inline(self._write(content))

    def clean(self, text: str) -> str:
        """Return the text on one line, with a space for each character that XML cannot hold."""
        if NOT_IN_XML.search(text):
            self.context.complain("a control character became a space in the Word file", text)
        return _AS_SPACE.sub(" ", NOT_IN_XML.sub(" ", text))

    def _write(self, content: Inline) -> list[Element]:
        match content:
            case str():
                return self._text(content)
            case inline.Math():
                return self._row((content,))
            case inline.Span(parts):
                return self._row(parts)
            case inline.Styled(style, inner):
                return replace(self, look=_with_style(self.look, style))._write(inner)
            case inline.LineBreak():
                return [line_break()]
            case inline.Link():
                return self._link(content)
            case inline.Jump():
                return self._jump(content)
            case inline.Cited():
                return self._write(content.content)
            case inline.Footnote(inner):
                return self._footnote(inner)
        raise TypeError(f"a {type(content).__name__} has not been resolved")

    def _text(self, text: str) -> list[Element]:
        text = self.clean(text)
        if self.look.style != "InlineCode":
            text = with_units_tied(text)
        return [run(text, self.look)] if text else []

    def _row(self, parts: tuple[Inline, ...]) -> list[Element]:
        """Write parts side by side. An equation takes in the punctuation that touches it."""
        row: list[Inline | list[Element]] = ["", *parts, ""]
        for index, part in enumerate(parts, 1):
            if not isinstance(part, inline.Math):
                continue
            formula = parse(part.tex)
            letters = as_letters(formula)
            if letters is not None and (self.math_as_text or _is_amount(letters)):
                row[index] = self._letters(letters)
                continue
            # LibreOffice may end a line beside any equation, which would leave a mark alone.
            opening = closing = ""
            before, after = row[index - 1], row[index + 1]
            if isinstance(before, str):
                row[index - 1] = rest = before.rstrip(_OPENING)
                opening = before.removeprefix(rest)
            if isinstance(after, str):
                row[index + 1] = rest = after.lstrip(_CLOSING)
                closing = after.removesuffix(rest)
            row[index] = self._equations(formula, opening, closing)
        written = (entry if isinstance(entry, list) else self._write(entry) for entry in row)
        return list(chain.from_iterable(written))

    def _equations(self, formula: Node, opening: str, closing: str) -> list[Element]:
        room = self.width / EM
        pieces = split_inline(nodes_of(formula), room)
        equations = []
        for number, piece in enumerate(pieces, 1):
            marks = (opening if number == 1 else "", closing if number == len(pieces) else "")
            equations.append(write_equation(self.context, piece, MathStyle.TEXT, room, marks))
        return equations

    def _letters(self, letters: list[Letters]) -> list[Element]:
        runs = []
        for piece in letters:
            position = self.look.position if piece.position == "baseline" else piece.position
            look = replace(self.look, is_italic=piece.is_italic, position=position)
            runs.append(run(self.clean(piece.text), look))
        return runs

    def _link(self, link: inline.Link) -> list[Element]:
        address = as_uri(link.address)
        if address is None:
            self.context.complain("an address that Word would not accept is not a link", link.address)
        if address is None or self.is_in_link:
            return self._write(link.content)
        inner = replace(self, look=replace(self.look, style="Hyperlink"), is_in_link=True)
        hyperlink = element("w:hyperlink", *inner.write(link.content))
        relationship = self.context.package.add_link(address, is_in_footnote=self.is_in_footnote)
        hyperlink.set(qualified("r:id"), relationship)
        return [hyperlink]

    def _jump(self, jump: inline.Jump) -> list[Element]:
        targets = self.context.targets
        instruction, number = targets.reference_to(jump.anchor), targets.number_of(jump.anchor)
        if instruction and jump.number and isinstance(jump.content, str):
            # After the figure's number may come the letter of a panel.
            before, printed, after = jump.content.rpartition(jump.number)
            reference = field(instruction, self.clean(number), self.look)
            return [*self._write(before), *reference, *self._write(printed.removeprefix(number) + after)]
        if self.is_in_link:
            return self._write(jump.content)
        words = replace(self, is_in_link=True, math_as_text=True).write(without_footnotes(jump.content))
        return [element("w:hyperlink", *words, anchor=targets.name_of(jump.anchor))]

    def _footnote(self, content: Inline) -> list[Element]:
        if self.is_in_footnote:
            cause = "Word has no footnote within a footnote, so it stands in brackets"
            self.context.complain(cause, plain_text(content))
            return self._row((" (", content, ")"))
        number = len(self.context.footnotes) + 1
        writer = RunWriter(self.context, math_as_text=True, is_in_footnote=True)
        runs = [run(element("w:footnoteRef"), _FOOTNOTE_MARK), run(" "), *writer.write(content)]
        self.context.footnotes.append(element("w:footnote", paragraph("FootnoteText", runs), id=number))
        return [run(element("w:footnoteReference", id=number), _FOOTNOTE_MARK)]


def _is_amount(letters: list[Letters]) -> bool:
    """Whether it is a number with a unit, such as "95 %", which is easier to edit as text."""
    if len(letters) != 1 or letters[0] != Letters(letters[0].text):
        return False
    return bool(_AMOUNT.fullmatch(letters[0].text))


def _with_style(look: RunFormat, style: TextStyle) -> RunFormat:
    match style:
        case "bold":
            return replace(look, is_bold=True)
        case "italic":
            return replace(look, is_italic=not look.is_italic)
        case "underline":
            return replace(look, is_underlined=True)
        case "code":
            return replace(look, style="InlineCode")
    return replace(look, position=style)
