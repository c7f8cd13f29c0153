"""The captions of tables and figures."""

from protokoll.formats.editable.word.context import Context
from protokoll.formats.editable.word.inline import InlineWriter
from protokoll.formats.editable.word.measuring import cell_widths
from protokoll.formats.editable.word.paragraphs import Area, justified
from protokoll.mathematics.office_elements import Element
from protokoll.nodes.blocks import Figure, Table
from protokoll.nodes.inline import span

_CAPTION_EM = 210


def write_caption(context: Context, block: Table | Figure, area: Area) -> Element:
    """Its number is a field that counts, within a bookmark. Only a single line is centred."""
    style = "TableCaption" if isinstance(block, Table) else "Caption"
    writer = InlineWriter(context, area.width_in(style), has_own_type=True)
    runs = writer.write(context.document.words[block.kind] + "\u00a0")
    runs += context.targets.counter("table" if isinstance(block, Table) else "figure", block)
    if block.caption:
        runs += writer.write(span(": ", block.caption))
    whole = span(f"{context.document.words[block.kind]} {block.number}: ", block.caption)
    is_long = cell_widths(whole)[1] * _CAPTION_EM > area.width_in(style)
    return area.paragraph(style, runs, justified("left") if is_long else None)
