"""The captions of tables and figures."""

from protokoll.formats.editable.word.context import WordContext
from protokoll.formats.editable.word.inline import RunWriter
from protokoll.formats.editable.word.measuring import measure_text
from protokoll.formats.editable.word.paragraphs import Area, aligned_to
from protokoll.mathematics.office.elements import Element
from protokoll.nodes.blocks import Figure, Table
from protokoll.nodes.inline import span

_CAPTION_EM = 210


def write_caption(context: WordContext, block: Table | Figure, area: Area) -> Element:
    """Write a caption, whose number is a counting field in a bookmark. Only a single line is centred."""
    style = "TableCaption" if isinstance(block, Table) else "Caption"
    writer = RunWriter(context, area.width_in(style), math_as_text=True)
    runs = writer.write(context.document.words[block.kind] + "\u00a0")
    runs += context.targets.counter(block.kind, block)
    if block.caption:
        runs += writer.write(span(": ", block.caption))
    whole = span(f"{context.document.words[block.kind]} {block.number}: ", block.caption)
    is_long = measure_text(whole).line * _CAPTION_EM > area.width_in(style)
    return area.paragraph(style, runs, aligned_to("left") if is_long else None)
