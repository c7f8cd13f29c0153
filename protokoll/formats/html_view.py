"""The tree as the HTML templates see it: blocks with a `kind`, and fields that are finished markup."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

from markupsafe import Markup, escape

from protokoll.definition.pictures.pdf import convert_for_html
from protokoll.formats.html_math import FormulaRenderer, formula_as_text
from protokoll.formats.svg import SAMPLE_SIZE, sample_image, shapes_image
from protokoll.formats.templates import render_template
from protokoll.nodes import blocks, inline
from protokoll.nodes.inline import Inline, plain_text
from protokoll.nodes.pictures import Image
from protokoll.nodes.walking import find
from protokoll.report.table_shapes import is_crowded

_View: TypeAlias = dict[str, Any]
_TAGS = {
    "bold": "strong",
    "italic": "em",
    "code": "code",
    "underline": "u",
    "subscript": "sub",
    "superscript": "sup",
}
_BLOCK_GAP = 1.5


def image_address(image: Image) -> str:
    """Return the image as a data URI that a browser and WeasyPrint can show."""
    return convert_for_html(image).data_uri


class Viewer:
    """Turns nodes into the markup and the dictionaries that the HTML templates print."""

    def __init__(self, formulas: FormulaRenderer, words: Any) -> None:
        self._formulas, self._words = formulas, words

    def markup(self, node: Inline) -> Markup:
        """Return the HTML for what stands within a line."""
        match node:
            case str():
                return escape(node)
            case inline.Math():
                return formula_as_text(node) or self._formulas.inline(node)
            case inline.Span(parts):
                return Markup().join(map(self.markup, parts))
            case inline.Styled(style, content):
                return Markup("<{0}>{1}</{0}>").format(_TAGS[style], self.markup(content))
            case inline.LineBreak():
                return Markup("<br>")
            case inline.Link(address, content):
                return Markup('<a href="{}">{}</a>').format(address, self.markup(content))
            case inline.Jump(anchor, content):
                return Markup('<a href="#{}">{}</a>').format(anchor, self.markup(content))
            case inline.Cited():
                return self.markup(node.content)
            case inline.Footnote(number=number):
                return Markup('<sup><a href="#footnote-{0}">{0}</a></sup>').format(number)
        raise TypeError(f"a {type(node).__name__} has not been resolved")

    def section(self, section: blocks.Section) -> _View:
        """Return the view of a section, without its full-page figures, which HTML puts at the end."""
        heading = section.heading
        return {
            "number": heading.number,
            "title": self.markup(heading.text),
            "anchor": heading.anchor,
            "blocks": list(self.in_order(section.blocks)),
        }

    def in_order(self, nodes: Iterable[blocks.Block]) -> Iterator[_View]:
        """Yield the views of blocks: one for each row of an equation, and none for a full-page figure."""
        for node in nodes:
            if isinstance(node, blocks.Equation):
                yield from map(self._equation, node.rows)
            elif not (isinstance(node, blocks.Figure) and node.is_sheet):
                yield self.block(node)

    def block(self, node: blocks.Block) -> _View:
        """Return the view of a block: its `kind` and its fields, with texts as markup."""
        view: _View = {"kind": node.kind, **vars(node)}
        match node:
            case blocks.Heading() | blocks.Paragraph() | blocks.Note():
                return view | {"text": self.markup(node.text)}
            case blocks.ResultBlock():
                return view | {
                    "lines": list(map(self.markup, node.lines)),
                    "remark": self.markup(node.remark),
                }
            case blocks.Steps():
                rows = [(self.markup(label), self._step(content)) for label, content in node.rows]
                return view | {"title": self.markup(node.title), "rows": rows}
            case blocks.Table():
                return view | self._table(node)
            case blocks.Figure():
                return view | {
                    "caption": self.markup(node.caption),
                    "picture": self._render_macro("panels", node),
                }
            case blocks.UserText() | blocks.Contents() | blocks.Bibliography():
                # As `text`, they also show in a course's copy of blocks.html that knows only that kind.
                return {"kind": "text", "html": self._render_macro(node.kind, node)}
        return view

    def _render_macro(self, macro: str, node: object) -> Markup:
        """Render a node with one of the macros in parts.html."""
        variables = {
            "macro": macro,
            "node": node,
            "view": self,
            "words": self._words,
            "footnotes": list(find(node, inline.Footnote)),
            "image_address": image_address,
            "shapes_image": shapes_image,
            "sample_image": sample_image,
            "sample_size": SAMPLE_SIZE,
            "plain_text": plain_text,
        }
        return Markup(render_template("parts.html", variables, None))

    def _step(self, content: Inline | blocks.EquationRow) -> Markup:
        if isinstance(content, blocks.EquationRow):
            return self._formulas.displayed(content)[0]
        return self.markup(content)

    def _equation(self, row: blocks.EquationRow) -> _View:
        picture, height = self._formulas.displayed(row)
        return {
            "kind": "equation",
            "number": row.number,
            "anchor": row.anchor,
            "picture": picture,
            "height": height,
        }

    def _table(self, table: blocks.Table) -> _View:
        heads, *rows = zip(*map(self._column, table.columns), strict=True)
        return {
            "caption": self.markup(table.caption),
            "heads": heads,
            "rows": rows[:-1] if table.has_footer else rows,
            "footer": rows[-1] if table.has_footer else (),
            "blank": table.is_blank,
            "dense": is_crowded(table.columns),
        }

    def _column(self, column: blocks.Column) -> list[_View]:
        """Return the views of a column's head and cells, with numbers aligned on the decimal mark."""
        common: _View = {"pad_left": _BLOCK_GAP if column.opens_block else 0, "pad_right": 0, "marked": False}
        align = "center" if column.align == "decimal" else column.align
        views = [common | {"content": self.markup(column.head), "align": align}]
        numbers = [cell for cell in column.cells if cell.before_mark]
        room_before = max((len(cell.before_mark) for cell in numbers), default=0)
        room_after = max((len(plain_text(cell.content)) for cell in numbers), default=0)
        has_units = any(not isinstance(cell.content, str) for cell in numbers)
        is_even = column.is_even
        for cell in column.cells:
            content = self.markup(cell.content)
            view = common | {"content": content, "align": align, "marked": cell.is_marked}
            if is_even:
                view["content"] = escape(cell.before_mark) + content
            elif cell.before_mark:
                before = _padded(escape(cell.before_mark), "right", room_before)
                # A unit's width is not known here, so such numbers stand at the left.
                after = content if has_units else _padded(content, "left", room_after)
                view["content"] = Markup('<span style="white-space:nowrap">{}{}</span>').format(before, after)
                view["align"] = "left" if has_units else align
            views.append(view)
        return views


def _padded(digits: Markup, align: str, room: int) -> Markup:
    """Set one side of the decimal mark in a box as wide as `room` digits, so that all rows line up."""
    style = f"display:inline-block;text-align:{align};width:{room + 0.4:g}ch"
    return Markup('<span style="{}">{}</span>').format(style, digits)
