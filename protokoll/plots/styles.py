"""How things are drawn. Styles differ in more than colour, so that a grey-scale print keeps them apart."""

from dataclasses import replace

from protokoll.nodes.pictures import Marker, Style

GRID = (
    Style("#f3d3b8", 0.18, layer=1),
    Style("#ecbb94", 0.35, layer=1),
    Style("#dfa06f", 0.55, layer=1),
)
"""Fine, medium and heavy lines."""

PLAIN_GRID = Style("#dddddd", 0.4, layer=1)
INK = Style()
TRIANGLE = Style(width=0.5, layer=3)
CURVE = Style("#b2182b", 0.9, layer=4)
BAND = Style(None, fill="#4477aa", opacity=0.25, layer=2)
BARS = Style("#1f4e8c", 0.6, fill="#d5dfeb", layer=2)
TUBE = Style("#1b6b35", 0.7, (3.2, 1.4), layer=3)
EDGE = Style("#444444", 0.5, (4.5, 2), layer=3)
STEEP = Style("#1f4e8c", 0.7, (6.3, 1.4, 1, 1.4), layer=3)
FLAT = Style("#1f4e8c", 0.9, (1.1, 1.6), layer=3)
EXCLUDED = Style("#777777", 0.7, marker="circle", marker_size=6)
SUPPORT = Style("#1f4e8c", 0.7, marker="plus", marker_size=4.5)

_COLOURS = (INK.colour, "#1f4e8c", "#1b6b35", "#7b3294", "#a6611a", "#008080")
_MARKERS: tuple[Marker, ...] = ("cross", "circle", "square", "diamond", "up", "down")
_DASHES = ((), (5.4, 1.8), (6.3, 1.8, 1.4, 1.8), (1.1, 1.6))


def marker_style(index: int) -> Style:
    """For the points of the series with this index."""
    # Each further round of the colours starts one marker later.
    rounds, colour = divmod(index, len(_COLOURS))
    return Style(_COLOURS[colour], 0.7, marker=_MARKERS[(colour + rounds) % len(_MARKERS)])


def dot_style(marker: Style) -> Style:
    """In place of a marker, where the points are too many for it."""
    colour = "#666666" if marker.colour == INK.colour else marker.colour
    return Style(colour, marker="dot", marker_size=0.9, layer=3.5)


def curve_style(index: int) -> Style:
    """For the curve with this index."""
    colours = (CURVE.colour, *_COLOURS[1:])
    return replace(CURVE, colour=colours[index % len(colours)], dashes=_DASHES[index % len(_DASHES)])
