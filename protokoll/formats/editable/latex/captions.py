"""The caption of a table, a figure or a panel, with its label."""

from protokoll.formats.editable.latex.inline import InlineWriter, option, without_asides
from protokoll.formats.editable.latex.page import LINE
from protokoll.nodes.blocks import Figure, Panel, Table
from protokoll.nodes.inline import Footnote
from protokoll.nodes.walking import find

_CAPTION_LINE = LINE - 3


def write_caption(target: Table | Figure | Panel, inline: InlineWriter, room: float = _CAPTION_LINE) -> str:
    """An empty string if it has no number."""
    if not target.number:
        return ""
    short = ""
    if any(find(target.caption, Footnote)):
        # A list of figures or tables must not repeat the mark.
        short = option(inline.write(without_asides(target.caption), room))
    caption = rf"\caption{short}{{{inline.write(target.caption, room)}}}"
    return f"{caption}\n{inline.labels.command(target)}".rstrip()
