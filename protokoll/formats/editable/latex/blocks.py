"""The sections of a report as LaTeX, block by block."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from protokoll.formats.editable.latex.code import write_code
from protokoll.formats.editable.latex.figures import FigureWriter
from protokoll.formats.editable.latex.headings import write_heading
from protokoll.formats.editable.latex.inline import InlineWriter
from protokoll.formats.editable.latex.measuring import full_width
from protokoll.formats.editable.latex.page import LINE
from protokoll.formats.editable.latex.tables import write_table
from protokoll.formats.editable.latex.templating import environment
from protokoll.formats.editable.repeating import as_bare_line
from protokoll.mathematics.latex.escaping import escape
from protokoll.mathematics.latex.matrices import guard_row
from protokoll.nodes import blocks
from protokoll.nodes.blocks import Block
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
"""A page may end after each so many steps of a calculation."""

_MOST_RAGGED_LINES = 4
"""A paragraph with more lines has enough other places to break, and stays justified."""

_CONTENTS_NAMES = ("Inhaltsverzeichnis", "Contents")


@dataclass(frozen=True)
class _Surroundings:
    """What encloses a block: the `room` that is left of the line in em, and any lists or boxes."""

    room: float = LINE
    depth: int = 0
    """The number of lists and quotations around the block."""

    is_boxed: bool = False

    @property
    def is_outermost(self) -> bool:
        return not self.depth and not self.is_boxed


class BodyWriter:
    """Writes all that follows the title."""

    def __init__(
        self, sections: Sequence[blocks.Section], inline: InlineWriter, figures: FigureWriter
    ) -> None:
        self._sections, self._inline, self._figures = sections, inline, figures
        contents = next(find(tuple(sections), blocks.Contents), None)
        self._listed = None if contents is None else {entry.anchor for entry in contents.entries}

    def write(self) -> str:
        """Return the LaTeX of all sections, with each paragraph still on one line."""
        return "\n\n".join(map(self._section, self._sections))

    def _section(self, section: blocks.Section) -> str:
        heading, children = section.heading, section.blocks
        if heading.number or not children or not isinstance(children[0], blocks.Contents):
            return self._blocks((heading, *children), _Surroundings())
        # LaTeX's table of contents prints its own heading.
        title = self._inline.write(as_bare_line(heading.text))
        naming = "" if title in _CONTENTS_NAMES else f"\\renewcommand{{\\contentsname}}{{{title}}}\n"
        label = self._inline.labels.command(heading)
        return f"{naming}\\tableofcontents{label}\n\n{self._blocks(children[1:], _Surroundings())}"

    def _blocks(self, children: Sequence[Block], place: _Surroundings) -> str:
        written = ""
        previous: Block | None = None
        for block in blocks.unpack_texts(children):
            if latex := self._block(block, place):
                written += _separator(previous, block, latex) + latex
                previous = block
        return written

    def _block(self, block: Block, place: _Surroundings) -> str:
        match block:
            case blocks.Heading():
                return write_heading(block, self._inline, is_listed=self._is_listed(block))
            case blocks.Paragraph(text):
                return self._paragraph(text, place)
            case blocks.Equation(rows) if rows:
                labels = [self._inline.labels.command(row) for row in rows]
                return self._inline.formulas.display(rows, labels, place.room)
            case blocks.Steps():
                return self._steps(block, place)
            case blocks.Table() if block.columns:
                return write_table(block, self._inline, place.room, is_boxed=place.is_boxed)
            case blocks.Figure() if not (block.is_sheet and place.is_boxed):
                return self._figures.write(block, place.room, is_nested=not place.is_outermost)
            case blocks.ResultBlock():
                return self._result(block)
            case blocks.Note():
                return self._note(block, place)
            case blocks.AnswerLines(count):
                return rf"\writinglines{{{count}}}"
            case blocks.ItemList() if block.items:
                return self._list(block, place)
            case blocks.Quote():
                return self._quote(block, place)
            case blocks.Code(text) if text.strip():
                return write_code(text, place.room)
            case blocks.Divider(ends_page):
                return r"\clearpage" if ends_page and place.is_outermost else r"\par\noindent\hrulefill"
            case blocks.UserText():
                return self._framed(block, place)
            case blocks.Contents():
                return r"\listoftoc*{toc}"
            case blocks.Bibliography() if block.sources:
                return self._bibliography(block)
        return ""

    def _is_listed(self, heading: blocks.Heading) -> bool:
        return heading.level == 1 if self._listed is None else heading.anchor in self._listed

    def _paragraph(self, text: Inline, place: _Surroundings) -> str:
        latex, letters = self._inline.write(text, place.room), plain_text(text)
        # A result cannot be broken, and justifying the line before it would tear holes into it.
        has_results = letters.count("±") > 1 and latex.count("$") > 2
        if has_results and 1 < full_width(text) / place.room < _MOST_RAGGED_LINES:
            return f"{{\\raggedright\n{latex}\\par}}"
        return latex

    def _steps(self, steps: blocks.Steps, place: _Surroundings) -> str:
        room = _STEP_SHARE * place.room
        with self._inline.holding_footnotes() as footnotes:
            lines = [rf"\minisec{{{self._inline.write(steps.title)}}}"] if steps.title else []
            rows = []
            for name, content in steps.rows:
                label = self._inline.write(name, place.room - room - 2)
                if isinstance(content, blocks.EquationRow):
                    latex = self._inline.formulas.calculation(content, room)
                else:
                    latex = self._inline.write(content, room)
                rows.append(rf"\step{{{label}}}{{{latex}}}")
        for start in range(0, len(rows), _STEPS_TOGETHER):
            lines.append(environment("steps", "\n".join(rows[start : start + _STEPS_TOGETHER])))
        return "\n".join(lines + footnotes)

    def _result(self, result: blocks.ResultBlock) -> str:
        with self._inline.holding_footnotes() as footnotes:
            lines = [self._inline.write(line, _RESULT_LINE) for line in result.lines]
            if result.remark:
                lines.append(rf"\resultremark{{{self._inline.write(result.remark, _RESULT_LINE)}}}")
        return "\n".join([environment("resultbox", "\n\n".join(lines)), *footnotes])

    def _note(self, note: blocks.Note, place: _Surroundings) -> str:
        with self._inline.holding_footnotes() as footnotes:
            text = self._inline.write(note.text, place.room - _FRAME_INDENT)
        return "\n".join([environment(note.role, text, f"{{{escape(note.label)}}}"), *footnotes])

    def _framed(self, text: blocks.UserText, place: _Surroundings) -> str:
        inner = replace(place, room=place.room - _FRAME_INDENT, is_boxed=True)
        with self._inline.holding_footnotes() as footnotes:
            body = self._blocks(text.blocks, inner)
        # A whole page cannot stand within the frame, and follows it.
        sheets = [self._block(figure, place) for figure in find(text, blocks.Figure) if figure.is_sheet]
        return "\n".join([environment("important", body), *footnotes, *sheets])

    def _list(self, items: blocks.ItemList, place: _Surroundings) -> str:
        if place.depth >= _DEEPEST_LIST:
            return self._flattened_list(items, place)
        inner = replace(place, room=place.room - _LIST_INDENT, depth=place.depth + 1)
        lines = []
        for children in items.items:
            starts_with_text = not children or isinstance(children[0], blocks.Paragraph)
            # Otherwise the item's mark would wait for the first line of text.
            start = " " if starts_with_text else " \\mbox{}\n"
            lines.append(rf"\item{start}{guard_row(self._blocks(children, inner))}")
        if items.start is None:
            return environment("itemize", "\n".join(lines))
        options = "" if items.start == 1 else f"[start={items.start}]"
        return environment("enumerate", "\n".join(lines), options)

    def _flattened_list(self, items: blocks.ItemList, place: _Surroundings) -> str:
        self._complain_of_depth()
        paragraphs = []
        for index, children in enumerate(items.items):
            mark = "•" if items.start is None else f"{items.start + index}."
            separator = "~" if children and isinstance(children[0], blocks.Paragraph) else "\n\n"
            paragraphs.append(mark + separator + self._blocks(children, place))
        return "\n\n".join(paragraphs)

    def _quote(self, quote: blocks.Quote, place: _Surroundings) -> str:
        if place.depth >= _DEEPEST_LIST:
            self._complain_of_depth()
            return self._blocks(quote.blocks, place)
        inner = replace(place, room=place.room - _QUOTE_INDENT, depth=place.depth + 1)
        body = self._blocks(quote.blocks, inner)
        if not body:
            return ""
        start = "" if isinstance(quote.blocks[0], blocks.Paragraph) else "\\mbox{}\n"
        return environment("quote", start + body)

    def _complain_of_depth(self) -> None:
        cause = f"LaTeX nests only {_DEEPEST_LIST} lists or quotations, so deeper ones are not indented"
        self._inline.complain(cause)

    def _bibliography(self, bibliography: blocks.Bibliography) -> str:
        lines = [r"\raggedright"] if any(find(bibliography, Link)) else []
        for source in bibliography.sources:
            key = self._inline.labels.name(source.anchor)
            lines.append(rf"\bibitem{{{key}}} {self._inline.write(source.text, LINE - _LIST_INDENT)}")
        widest = "9" * len(str(len(bibliography.sources)))
        return environment("thebibliography", "\n".join(lines), f"{{{widest}}}")


def _separator(previous: Block | None, block: Block, latex: str) -> str:
    """Return what goes between two blocks. `latex` is that of the second."""
    if previous is None:
        return ""
    # A blank line before a display would add an empty line above it.
    if isinstance(block, blocks.Equation) and isinstance(previous, blocks.Paragraph | blocks.Equation):
        return "\n"
    if not isinstance(previous, blocks.Paragraph):
        return "\n\n"
    if previous.leads_on and not isinstance(block, blocks.Figure | blocks.Heading):
        return "\n\n\\nopagebreak\n"
    return "\n" if latex.startswith((r"\begin{itemize}", r"\begin{enumerate}")) else "\n\n"
