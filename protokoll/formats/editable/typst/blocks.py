"""Each kind of block as Typst source."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import dropwhile
from typing import Any

from protokoll.formats.editable.typst.context import EM, TypstContext
from protokoll.formats.editable.typst.equations import write_equation, write_steps
from protokoll.formats.editable.typst.figures import write_figure
from protokoll.formats.editable.typst.markup import content, markup
from protokoll.formats.editable.typst.sources import SOURCES
from protokoll.formats.editable.typst.tables import write_table
from protokoll.formats.editable.typst.wrapping import GLUE, INDENT, indented, on_one_line, with_block, wrap
from protokoll.formats.typst_source import printable
from protokoll.nodes import blocks
from protokoll.nodes.blocks import Block
from protokoll.nodes.inline import Inline, LineBreak, Styled, joined, span
from protokoll.nodes.numbering import DEEPEST_NUMBERED
from protokoll.nodes.walking import find, rewrite

_LIST_MARGIN = 2.4 * EM
_QUOTE_MARGINS = 4 * EM
_FRAME_MARGINS = 1.8 * EM


def write_blocks(items: Iterable[Block], context: TypstContext) -> str:
    """Write blocks with a blank line between them, except between a sentence and the equation after it."""
    parts: list[str] = []
    previous: Block | None = None
    for block, block_context in _unpack_texts(items, context):
        if written := _write(block, previous, block_context):
            parts += [_between(previous, block), written]
            previous = block
    return "".join(parts)


def _heading(heading: blocks.Heading, context: TypstContext) -> str:
    """Write a heading with equals signs if Typst's own numbering and listing suit it, and else as a call."""
    words = on_one_line(markup(heading.text, replace(context, footnote="heading-footnote")))
    is_usual = bool(heading.number) or heading.level > DEEPEST_NUMBERED
    if is_usual and context.is_outlined and words.strip():
        return context.with_label(f"{'=' * heading.level} {words}", heading.anchor)
    options = [f"level: {heading.level}"] if heading.level > 1 else []
    if not is_usual:
        options.append("numbering: none")
    if not context.is_outlined:
        options += ["outlined: false", "bookmarked: true"]
    return context.with_label(f"#heading({', '.join(options)})[{words}]", heading.anchor)


def _unpack_texts(items: Iterable[Block], context: TypstContext) -> Iterator[tuple[Block, TypstContext]]:
    """Yield each block with its context. A user's text is replaced by its blocks, unless it is framed."""
    for block in items:
        if isinstance(block, blocks.UserText) and not block.is_framed:
            yield from _unpack_texts(block.blocks, replace(context, is_user_text=True))
        else:
            yield from ((part, context) for part in _with_sheets_outside(block))


def _with_sheets_outside(block: Block) -> list[Block]:
    """Move full-page figures out of a list or a quotation. Later figures move too, to keep their order."""
    numbered = [figure for figure in find(block, blocks.Figure) if figure.number and figure is not block]
    moved = list(dropwhile(lambda figure: not figure.is_sheet, numbered))
    if not moved:
        return [block]
    anchors = {figure.anchor for figure in moved}

    def without_moved(node: Any) -> Any:
        return blocks.Paragraph("") if isinstance(node, blocks.Figure) and node.anchor in anchors else node

    return [rewrite(block, without_moved), *moved]


def _between(previous: Block | None, block: Block) -> str:
    if previous is None:
        return ""
    leads_to_equation = isinstance(previous, blocks.Paragraph) and isinstance(block, blocks.Equation)
    return "\n" if leads_to_equation else "\n\n"


def _write(block: Block, previous: Block | None, context: TypstContext) -> str:
    match block:
        case blocks.Heading():
            return _heading(block, context)
        case blocks.Paragraph(text):
            return wrap(markup(text, context), context.columns)
        case blocks.Equation():
            return write_equation(block, context)
        case blocks.Steps():
            return write_steps(block, context)
        case blocks.Table():
            return write_table(block, context)
        case blocks.Figure():
            return write_figure(block, context)
        case blocks.ResultBlock():
            return _result(block, context)
        case blocks.Note(role, label, text):
            return _with_words(f"#{role}", span(Styled("bold", f"{label}:"), " ", text), context)
        case blocks.AnswerLines(count):
            return f"#writing-lines({count})"
        case blocks.ItemList():
            return _list(block, context, follows_list=isinstance(previous, blocks.ItemList))
        case blocks.Quote(inner):
            return with_block("#quote(block: true)", write_blocks(inner, context.nested(_QUOTE_MARGINS)))
        case blocks.UserText(inner):
            inner_context = replace(context.nested(_FRAME_MARGINS), is_user_text=True)
            return with_block("#framed", write_blocks(inner, inner_context))
        case blocks.Code(text):
            return _code(text)
        case blocks.Divider(ends_page):
            return "#pagebreak(weak: true)" if ends_page and context.is_outermost else "#line(length: 100%)"
        case blocks.Contents():
            return "#outline()"
        case blocks.Bibliography():
            return f'#bibliography("{SOURCES}")'
    raise TypeError(f"a {type(block).__name__} has not been resolved")


def _with_words(function: str, words: Inline, context: TypstContext) -> str:
    line = on_one_line(function + content(words, context))
    if len(line) <= context.columns:
        return line
    return with_block(function, wrap(markup(words, context), context.columns - len(INDENT)))


def _result(result: blocks.ResultBlock, context: TypstContext) -> str:
    function = "#result"
    if result.remark:
        remark = content(result.remark, context)
        function = wrap(f"#result(remark:{GLUE}{remark})", context.columns, 2 * INDENT)
    lines = wrap(markup(joined(result.lines, LineBreak()), context), context.columns - len(INDENT))
    return with_block(function, lines)


def _list(items: blocks.ItemList, context: TypstContext, *, follows_list: bool) -> str:
    """Write a list. After another list, it states its first number, or Typst would go on counting."""
    written = []
    for index, item_blocks in enumerate(items.items):
        marker = "-" if items.start is None else "+"
        if index == 0 and items.start is not None and (items.start != 1 or follows_list):
            marker = f"{items.start}."
        body = indented(write_blocks(item_blocks, context.nested(_LIST_MARGIN))).removeprefix(INDENT)
        # The markers of a list within the item must all stand in one column.
        is_below = len(marker) > 1 and item_blocks and isinstance(item_blocks[0], blocks.ItemList)
        written.append(f"{marker}\n{INDENT}{body}" if is_below else f"{marker} {body}".rstrip(" "))
    separator = "\n\n" if any("\n\n" in source for source in written) else "\n"
    return separator.join(written)


def _code(text: str) -> str:
    lines = [printable(line).rstrip(" ") for line in text.expandtabs(4).splitlines()]
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return "\n".join([fence, *lines, fence])
