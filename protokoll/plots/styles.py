"""How things are drawn. Styles differ in more than colour, so that a grey-scale print keeps them apart."""

from dataclasses import replace

import numpy as np

from protokoll.nodes.pictures import Marker, Style

GRID = (
    Style("#f3d3b8", 0.18, layer=1),
    Style("#ecbb94", 0.35, layer=1),
    Style("#dfa06f", 0.55, layer=1),
)
"""The fine, medium and heavy lines of millimetre paper."""

QUIET_GRID = (
    Style("#f8ebdf", 0.15, layer=1),
    Style("#f4dfcc", 0.25, layer=1),
    Style("#e9c9ad", 0.4, layer=1),
)
"""A paler grid, for behind thin traces and small dots."""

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
CLOSE_LIMITS = Style("#1f4e8c", 0.3, layer=3)
EXCLUDED = Style("#777777", 0.7, marker="circle", marker_size=6)
EXCLUDED_DOTS = replace(EXCLUDED, marker="dot", marker_size=1.3)
SUPPORT = Style("#1f4e8c", 0.7, marker="plus", marker_size=4.5)
MARK = Style("#333333", 0.6, (5, 1.6, 1, 1.6), layer=5)
MARK_BAND = Style(None, fill="#333333", opacity=0.16, layer=2)
GUIDE = Style("#333333", 0.5, (2, 1.5), layer=3)
READ = Style("#b2182b", 0.9, fill="#ffffff", marker="diamond", marker_size=5, layer=7)
ZOOMED = Style("#666666", 0.4, fill="#666666", opacity=0.15, layer=1.5)
PEAK = Style("#b2182b", 0.8, fill="#ffffff", marker="down", marker_size=4.5, layer=7)
ZERO = Style("#b2182b", 0.8, fill="#ffffff", marker="diamond", marker_size=3.4, layer=7)

BACKING = Style("#ffffff", marker="dot", marker_size=7.5, layer=1.2)
"""A white disc that hides the grid behind a pale marker, and nothing else."""

OUTSIDE_GREY = "#666666"

MOST_DISTINCT = 10
"""More series than these are told apart by their place on a ramp of colours."""

_COLOURS = (
    *("#000000", "#1f4e8c", "#1b6b35", "#7b3294", "#a6611a"),
    *("#008080", "#b2182b", "#555555", "#c51b7d", "#5c6b00"),
)
_TRACE_COLOURS = ("#10305c", "#e07b00", "#1b7837", "#b06fd0", *_COLOURS[5:], "#3d9be0")
"""Dark and light colours take turns, so that neighbours differ in grey too."""

_RAMP = ("#2d0a4e", "#39558c", "#1f8f8b", "#5cb85c", "#d4b800")
"""The stops of the colour ramp, whose lightness rises throughout."""

_MARKERS: tuple[Marker, ...] = (
    *("cross", "circle", "square", "up", "diamond"),
    *("circle", "square", "down", "plus", "diamond"),
)
_FILLED_FROM = 5
_DASHES = ((), (5.4, 1.8), (6.3, 1.8, 1.4, 1.8), (1.1, 1.6), (11, 2.2), (6, 1.5, 1, 1.5, 1, 1.5))
_TRACE_LAYER = 3.5
_DENSE_CLOUD = 5000


def marker_style(index: int, count: int = 1) -> Style:
    """Return the style for the points of the series with this index among `count`."""
    if count > MOST_DISTINCT:
        colour = _ramp_colour(index, count)
        return Style(colour, 0.5, fill=colour, marker="circle", marker_size=2.4)
    fill = _COLOURS[index] if index >= _FILLED_FROM else None
    return Style(_COLOURS[index], 0.7, fill=fill, marker=_MARKERS[index])


def trace_style(index: int, count: int = 1) -> Style:
    """Return the style for a series that is drawn as a line."""
    if count > MOST_DISTINCT:
        return Style(_ramp_colour(index, count), 0.5, layer=_TRACE_LAYER)
    return Style(_TRACE_COLOURS[index], 0.6, layer=_TRACE_LAYER)


def tag_style(index: int, count: int) -> Style:
    """Return the style for the few markers that tell a trace from others. Dashes would drown in its noise."""
    marker = marker_style((index + 1) % MOST_DISTINCT)
    colour = trace_style(index, count).colour
    return replace(marker, colour=colour, fill=colour if marker.fill else "#ffffff", marker_size=4.5)


def dot_style(index: int, count: int, rows: int) -> Style:
    """Return the style for a series whose points are too many for markers."""
    size = 1.3 if rows > _DENSE_CLOUD else 1.9
    return replace(trace_style(index, count), marker="dot", marker_size=size)


def bar_style(index: int, count: int = 1) -> Style:
    """Return the style for a series that is drawn as bars, through which those behind it show."""
    colour = trace_style(index, count).colour
    return Style(colour, 0.6, _DASHES[index % len(_DASHES)], fill=colour, opacity=0.2, layer=2)


def curve_style(index: int, colour: str | None = None) -> Style:
    """Return the style for the curve with this index, in the given colour or else in one by its index."""
    colours = (CURVE.colour, *_COLOURS[1:6])
    colour = colour or colours[index % len(colours)]
    return replace(CURVE, colour=colour, dashes=_DASHES[index % len(_DASHES)])


def under_curve(style: Style) -> Style:
    """Make a trace or dots light and broad, so that both they and a curve on top can be seen."""
    return replace(style, colour=_lighten(style.colour, 0.5), width=2.4 * style.width)


def paler(style: Style) -> Style:
    """Return the style for rows outside a fit's range. A trace is light already, and mainly gets thinner."""
    lightening = 0.25 if style.layer == _TRACE_LAYER else 0.4
    colour = _lighten(style.colour, lightening)
    fill = _lighten(style.fill, 0.6) if style.fill else None
    return replace(style, colour=colour, width=min(style.width, 0.7), fill=fill, layer=style.layer - 0.1)


def _channels(colour: str) -> list[int]:
    return list(bytes.fromhex(colour[1:]))


def _hex_colour(channels: list[float]) -> str:
    return "#" + bytes(map(round, channels)).hex()


def _lighten(colour: str | None, share: float) -> str:
    return _hex_colour([channel + (255 - channel) * share for channel in _channels(colour or "#000000")])


def _ramp_colour(index: int, count: int) -> str:
    stops = np.linspace(0, count - 1, len(_RAMP))
    by_channel = zip(*map(_channels, _RAMP), strict=True)
    return _hex_colour([float(np.interp(index, stops, channel)) for channel in by_channel])
