"""The sections of a report as LaTeX, block by block."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.formats.editable.latex.code import write_code
from protokoll.formats.editable.latex.figures import FigureWriter
from protokoll.formats.editable.latex.headings import write_heading
from protokoll.formats.editable.latex.inline import InlineWriter, without_asides
from protokoll.formats.editable.latex.measuring import full_width
from protokoll.formats.editable.latex.page import LINE
from protokoll.formats.editable.latex.tables import write_table
from protokoll.mathematics.latex_matrices import guard_row
from protokoll.mathematics.latex_text import escape
from protokoll.nodes.blocks import (
    Bibliography,
    Block,
    Code,
    Contents,
    Divider,
    Equation,
    EquationRow,
    Figure,
    Heading,
    ItemList,
    Lines,
    Note,
    OwnText,
    Paragraph,
    Quote,
    Result,
    Section,
    Steps,
    Table,
)
from protokoll.nodes.inline import Inline, Link, plain_text
from protokoll.nodes.walking import find

_DEEPEST_LIST = 4
"""LaTeX stops at a fifth level."""

# What each environment takes from the line, in em.
_LIST_INDENT = 2.5
_QUOTE_INDENT = 5
_FRAME_INDENT = 2.4
_RESULT_LINE = 0.72 * LINE
_STEP_SHARE = 0.64

_STEPS_TOGETHER = 6
_MOST_RAGGED_LINES = 4
"""A longer paragraph has enough other places to break."""

_CONTENTS_NAMES = ("Inhaltsverzeichnis", "Contents")


@dataclass(frozen=True)
class _Place:
    """Where blocks stand."""

    room: float = LINE
    depth: int = 0
    """Of lists and quotations."""

    is_boxed: bool = False

    @property
    def is_outermost(self) -> bool:
        return not self.depth and not self.is_boxed


class BodyWriter:
    """Writes all that follows the title."""

    def __init__(self, sections: Sequence[Section], inline: InlineWriter, figures: FigureWriter) -> None:
        self._sections, self._inline, self._figures = sections, inline, figures
        contents = next(find(tuple(sections), Contents), None)
        self._listed = None if contents is None else {entry.anchor for entry in contents.entries}

    def write(self) -> str:
        """Each paragraph is still on one line."""
        return "\n\n".join(map(self._section, self._sections))

    def _section(self, section: Section) -> str:
        heading, blocks = section.heading, section.blocks
        if not (blocks and isinstance(blocks[0], Contents) and not heading.number):
            return self._blocks((heading, *blocks), _Place())
        title = self._inline.write(without_asides(heading.text))
        naming = "" if title in _CONTENTS_NAMES else f"\\renewcommand{{\\contentsname}}{{{title}}}\n"
        label = self._inline.labels.command(heading)
        return f"{naming}\\tableofcontents{label}\n\n{self._blocks(blocks[1:], _Place())}"

    def _blocks(self, blocks: Sequence[Block], place: _Place) -> str:
        written = ""
        previous: Block | None = None
        for block in _opened(blocks):
            if latex := self._block(block, place):
                written += (_separator(previous, block, latex) if previous else "") + latex
                previous = block
        return written

    def _block(self, block: Block, place: _Place) -> str:
        match block:
            case Heading():
                return write_heading(block, self._inline, is_listed=self._is_listed(block))
            case Paragraph(text):
                return self._paragraph(text, place)
            case Equation(rows) if rows:
                labels = [self._inline.labels.command(row) for row in rows]
                return self._inline.formulas.display(rows, labels, place.room)
            case Steps():
                return self._steps(block, place)
            case Table() if block.columns:
                return write_table(block, self._inline, place.room, is_boxed=place.is_boxed)
            case Figure() if block.page == "inline" or not place.is_boxed:
                return self._figures.write(block, place.room, is_nested=not place.is_outermost)
            case Result():
                return self._result(block)
            case Note():
                return self._note(block, place)
            case Lines(count):
                return rf"\writinglines{{{count}}}"
            case ItemList() if block.items:
                return self._list(block, place)
            case Quote():
                return self._quote(block, place)
            case Code(text) if text.strip():
                return write_code(text, place.room)
            case Divider(ends_page):
                return r"\clearpage" if ends_page and place.is_outermost else r"\par\noindent\hrulefill"
            case OwnText():
                return self._framed(block, place)
            case Contents():
                return r"\listoftoc*{toc}"
            case Bibliography() if block.sources:
                return self._bibliography(block)
        return ""

    def _is_listed(self, heading: Heading) -> bool:
        return heading.level == 1 if self._listed is None else heading.anchor in self._listed

    def _paragraph(self, text: Inline, place: _Place) -> str:
        latex, letters = self._inline.write(text, place.room), plain_text(text)
        # A result cannot be broken, and justifying the line before it would tear holes into it.
        has_results = letters.count("±") > 1 and latex.count("$") > 2
        if has_results and 1 < full_width(text) / place.room < _MOST_RAGGED_LINES:
            return f"{{\\raggedright\n{latex}\\par}}"
        return latex

    def _steps(self, steps: Steps, place: _Place) -> str:
        room = _STEP_SHARE * place.room
        with self._inline.holding_footnotes() as footnotes:
            lines = [rf"\minisec{{{self._inline.write(steps.title)}}}"] if steps.title else []
            rows = []
            for name, content in steps.rows:
                label = self._inline.write(name, place.room - room - 2)
                if isinstance(content, EquationRow):
                    latex = self._inline.formulas.calculation(content, room)
                else:
                    latex = self._inline.write(content, room)
                rows.append(rf"\step{{{label}}}{{{latex}}}")
        for start in range(0, len(rows), _STEPS_TOGETHER):
            lines.append(_environment("steps", "\n".join(rows[start : start + _STEPS_TOGETHER])))
        return "\n".join(lines + footnotes)

    def _result(self, result: Result) -> str:
        with self._inline.holding_footnotes() as footnotes:
            lines = [self._inline.write(line, _RESULT_LINE) for line in result.lines]
            if result.remark:
                lines.append(rf"\resultremark{{{self._inline.write(result.remark, _RESULT_LINE)}}}")
        return "\n".join([_environment("resultbox", "\n\n".join(lines)), *footnotes])

    def _note(self, note: Note, place: _Place) -> str:
        with self._inline.holding_footnotes() as footnotes:
            text = self._inline.write(note.text, place.room - _FRAME_INDENT)
        return "\n".join([_environment(note.role, text, f"{{{escape(note.label)}}}"), *footnotes])

    def _framed(self, text: OwnText, place: _Place) -> str:
        inner = replace(place, room=place.room - _FRAME_INDENT, is_boxed=True)
        with self._inline.holding_footnotes() as footnotes:
            body = self._blocks(text.blocks, inner)
        # A whole page cannot stand within the frame, and follows it.
        sheets = [self._block(figure, place) for figure in find(text, Figure) if figure.page != "inline"]
        return "\n".join([_environment("important", body), *footnotes, *sheets])

    def _list(self, items: ItemList, place: _Place) -> str:
        if place.depth >= _DEEPEST_LIST:
            return self._flattened_list(items, place)
        inner = replace(place, room=place.room - _LIST_INDENT, depth=place.depth + 1)
        lines = []
        for blocks in items.items:
            starts_with_text = not blocks or isinstance(blocks[0], Paragraph)
            # Otherwise the item's mark would wait for the first line of text.
            start = " " if starts_with_text else " \\mbox{}\n"
            lines.append(rf"\item{start}{guard_row(self._blocks(blocks, inner))}")
        if items.start is None:
            return _environment("itemize", "\n".join(lines))
        return _environment(
            "enumerate", "\n".join(lines), "" if items.start == 1 else f"[start={items.start}]"
        )

    def _flattened_list(self, items: ItemList, place: _Place) -> str:
        self._complain_of_depth()
        paragraphs = []
        for index, blocks in enumerate(items.items):
            mark = "•" if items.start is None else f"{items.start + index}."
            separator = "~" if blocks and isinstance(blocks[0], Paragraph) else "\n\n"
            paragraphs.append(mark + separator + self._blocks(blocks, place))
        return "\n\n".join(paragraphs)

    def _quote(self, quote: Quote, place: _Place) -> str:
        if place.depth >= _DEEPEST_LIST:
            self._complain_of_depth()
            return self._blocks(quote.blocks, place)
        inner = replace(place, room=place.room - _QUOTE_INDENT, depth=place.depth + 1)
        body = self._blocks(quote.blocks, inner)
        if body and not isinstance(quote.blocks[0], Paragraph):
            body = "\\mbox{}\n" + body
        return body and _environment("quote", body)

    def _complain_of_depth(self) -> None:
        cause = f"LaTeX nests only {_DEEPEST_LIST} lists or quotations, so deeper ones are not indented"
        self._inline.formulas.math.complain(cause)

    def _bibliography(self, bibliography: Bibliography) -> str:
        lines = [r"\raggedright"] if any(find(bibliography, Link)) else []
        for source in bibliography.sources:
            key = self._inline.labels.name(source.anchor)
            lines.append(rf"\bibitem{{{key}}} {self._inline.write(source.text, LINE - _LIST_INDENT)}")
        widest = "9" * len(str(len(bibliography.sources)))
        return _environment("thebibliography", "\n".join(lines), f"{{{widest}}}")


def _opened(blocks: Sequence[Block]) -> list[Block]:
    """With the blocks of each text that has no frame in its place."""
    opened: list[Block] = []
    for block in blocks:
        opened += _opened(block.blocks) if isinstance(block, OwnText) and not block.is_framed else [block]
    return opened


def _separator(previous: Block, block: Block, latex: str) -> str:
    # A blank line before a display would add an empty line above it.
    if isinstance(block, Equation) and isinstance(previous, Paragraph | Equation):
        return "\n"
    if not isinstance(previous, Paragraph):
        return "\n\n"
    if previous.leads_on and not isinstance(block, Figure | Heading):
        return "\n\n\\nopagebreak\n"
    return "\n" if latex.startswith((r"\begin{itemize}", r"\begin{enumerate}")) else "\n\n"


def _environment(name: str, body: str, arguments: str = "") -> str:
    return "\n".join(filter(None, [rf"\begin{{{name}}}{arguments}", body, rf"\end{{{name}}}"]))
