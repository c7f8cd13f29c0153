"""How wide the user's images are set, in millimetres. Plots keep their own size."""

from collections.abc import Sequence

from protokoll.nodes.blocks import Panel

_HIGHEST = 85
_HIGHEST_WITH_WIDTH = 200
_HIGHEST_PANEL = 70
_PANEL_GAP = 5


def image_width(panel: Panel, width: float, height: float, line: float) -> float:
    """For the only image of a figure, which has this `width` and `height` by itself."""
    if panel.width is None:
        return min(width, line, _HIGHEST * width / height)
    return min(panel.width * line, line, _HIGHEST_WITH_WIDTH * width / height)


def panel_widths(panels: Sequence[Panel], ratios: Sequence[float], line: float) -> list[float]:
    """`ratios` are of width to height. Panels without a width of their own all get one height."""
    room = max(line - _PANEL_GAP * (len(panels) - 1), line / 2)
    height = min(_HIGHEST_PANEL, room / sum(ratios))
    widths = [
        height * ratio if panel.width is None else min(panel.width * line, _HIGHEST_WITH_WIDTH * ratio)
        for panel, ratio in zip(panels, ratios, strict=True)
    ]
    factor = min(1, room / sum(widths))
    return [factor * width for width in widths]
