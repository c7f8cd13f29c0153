"""The caption of a table, a figure or a panel, with its label."""

from protokoll.formats.editable.latex.inline import InlineWriter, optional_argument
from protokoll.formats.editable.latex.page import LINE
from protokoll.nodes.blocks import Figure, FigurePanel, Table

_CAPTION_LINE = LINE - 3


def write_caption(
    target: Table | Figure | FigurePanel, inline: InlineWriter, room: float = _CAPTION_LINE
) -> str:
    r"""Return the \caption and \label of the target, or an empty string if it has no number."""
    if not target.number:
        return ""
    short = inline.short_form(target.caption, room)
    listed = "" if short is None else optional_argument(inline.write(short, room))
    caption = rf"\caption{listed}{{{inline.write(target.caption, room)}}}"
    return f"{caption}\n{inline.labels.command(target)}".rstrip()
