"""How the pictures of a figure are laid out in every export. Lengths are in millimetres.

Only the user's images are scaled; plots keep their own size.
"""

from collections.abc import Sequence

from protokoll.nodes.blocks import Figure, FigurePanel
from protokoll.nodes.inline import Inline, span

_HIGHEST = 85
_HIGHEST_WITH_WIDTH = 200
_HIGHEST_PANEL = 70
PANEL_GAP = 5


def needs_grid(figure: Figure) -> bool:
    """Whether the figure has several panels, or one with a caption of its own."""
    return len(figure.panels) > 1 or bool(figure.panels[0].caption)


def panel_caption(panel: FigurePanel) -> Inline:
    """Return the panel's caption after its letter, as in "(a) Side view"."""
    return span(f"({panel.number}) ", panel.caption) if panel.number and panel.caption else panel.caption


def image_width(panel: FigurePanel, width: float, height: float, line: float) -> float:
    """Return the width for a figure's only image, which is `width` by `height`, in a line of width `line`."""
    if panel.width is None:
        return min(width, line, _HIGHEST * width / height)
    return min(panel.width * line, line, _HIGHEST_WITH_WIDTH * width / height)


def panel_widths(panels: Sequence[FigurePanel], ratios: Sequence[float], line: float) -> list[float]:
    """Return the widths of panels side by side. Those without a stated width all get one height.

    `ratios` has each picture's width over its height.
    """
    room = max(line - PANEL_GAP * (len(panels) - 1), line / 2)
    height = min(_HIGHEST_PANEL, room / sum(ratios))
    widths = [
        height * ratio if panel.width is None else min(panel.width * line, _HIGHEST_WITH_WIDTH * ratio)
        for panel, ratio in zip(panels, ratios, strict=True)
    ]
    factor = min(1, room / sum(widths))
    return [factor * width for width in widths]
