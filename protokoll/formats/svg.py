"""The shapes of a plot as SVG, in millimetres. Each format sets the labels in its own type."""

import io
import itertools
import math
from collections.abc import Sequence

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.lengths import MM_PER_POINT
from protokoll.nodes.pictures import Image, Marker, Shape, Style

SAMPLE_SIZE = (8.0, 3.0)
"""The width and height of the sample that a legend shows beside each entry."""

_MOST_VECTOR_DOTS = 1500
_PIXELS_PER_MM = 10
_OUTLINES: dict[Marker, Sequence[Sequence[tuple[float, float]]]] = {
    "cross": [[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]],
    "plus": [[(-1, 0), (1, 0)], [(0, -1), (0, 1)]],
    "dash": [[(-1, 0), (1, 0)]],
    "square": [[(0, -1), (1, -1), (1, 1), (-1, 1), (-1, -1), (0, -1)]],
    "diamond": [[(0, -1.4), (1.4, 0), (0, 1.4), (-1.4, 0), (0, -1.4)]],
    "up": [[(0, 1), (1, 1), (0, -1), (-1, 1), (0, 1)]],
    "down": [[(0, -1), (1, -1), (0, 1), (-1, -1), (0, -1)]],
}
"""The strokes of each marker that is not round, in half its size."""


def shapes_image(shapes: Sequence[Shape], width: float, height: float) -> Image:
    """Draw the shapes into an SVG image of this width and height."""
    clips = list(dict.fromkeys(shape.clip for shape in shapes if shape.clip))
    parts = [
        f'<clipPath id="clip{index}"><rect x="{left:g}" y="{height - top:g}" '
        f'width="{right - left:g}" height="{top - bottom:g}"/></clipPath>'
        for index, (left, bottom, right, top) in enumerate(clips)
    ]
    for shape in shapes:
        element = _element(shape, width, height)
        if shape.clip:
            element = f'<g clip-path="url(#clip{clips.index(shape.clip)})">{element}</g>'
        parts.append(element)
    size = f'width="{width:g}mm" height="{height:g}mm" viewBox="0 0 {width:g} {height:g}"'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size} stroke-linejoin="round">{"".join(parts)}</svg>'
    return Image(svg.encode(), "image/svg+xml")


def sample_image(styles: Sequence[Style]) -> Image:
    """Draw the sample that a legend shows for an entry with these styles."""
    shapes = [_sample(style) for style in sorted(styles, key=lambda style: style.layer)]
    return shapes_image(shapes, *SAMPLE_SIZE)


def _sample(style: Style) -> Shape:
    width, height = SAMPLE_SIZE
    x, y = [0, width], [height / 2, height / 2]
    if style.marker == "dot":
        x, y = [width / 4, width / 2, 3 * width / 4], [height / 2] * 3
    elif style.marker:
        x, y = [width / 2], [height / 2]
    elif style.fill:
        x, y = [0.2, width - 0.2, width - 0.2, 0.2], [0.4, 0.4, height - 0.4, height - 0.4]
    return Shape(floats(x), floats(y), style)


def _element(shape: Shape, width: float, height: float) -> str:
    style, x, y = shape.style, shape.x, height - shape.y
    if style.marker is None:
        return _path(_polyline(x, y) + ("z" if style.fill else ""), style)
    known = ~np.isnan(x + y)
    x, y = x[known], y[known]
    if style.marker == "dot" and len(x) > _MOST_VECTOR_DOTS:
        return _bitmap(x, y, style, width, height)
    radius = style.marker_size * MM_PER_POINT / 2
    outline = "".join(_marker(style.marker, *centre, radius) for centre in zip(x, y, strict=True))
    return _path(outline, Style(None, fill=style.colour) if style.marker == "dot" else style)


def _path(outline: str, style: Style) -> str:
    attributes = {"d": outline, "fill": style.fill or "none"}
    if style.colour:
        attributes |= {"stroke": style.colour, "stroke-width": f"{style.width * MM_PER_POINT:.3f}"}
    if style.dashes:
        attributes["stroke-dasharray"] = " ".join(f"{dash * MM_PER_POINT:.2f}" for dash in style.dashes)
    if style.opacity < 1:
        attributes["fill-opacity"] = f"{style.opacity:g}"
    written = " ".join(f'{key}="{value}"' for key, value in attributes.items())
    return f"<path {written}/>" if outline else ""


def _polyline(x: Floats, y: Floats) -> str:
    """Return the path through the points, which is interrupted at each NaN."""
    steps, command = [], "M"
    for across, down, is_gap in zip(x.tolist(), y.tolist(), np.isnan(x + y).tolist(), strict=True):
        if not is_gap:
            steps.append(f"{command}{across:.3f} {down:.3f}")
        command = "M" if is_gap else "L"
    return "".join(steps)


def _marker(marker: Marker, x: float, y: float, radius: float) -> str:
    if marker not in _OUTLINES:
        arc = f"a{radius:.3f} {radius:.3f} 0 0 0"
        return f"M{x - radius:.3f} {y:.3f}{arc} {2 * radius:.3f} 0{arc} {-2 * radius:.3f} 0z"
    return "".join(
        "M" + "L".join(f"{x + radius * across:.3f} {y + radius * down:.3f}" for across, down in stroke)
        for stroke in _OUTLINES[marker]
    )


def _bitmap(x: Floats, y: Floats, style: Style, width: float, height: float) -> str:
    """Draw dots as one PNG image, since a hundred thousand paths would make the page slow to open."""
    from PIL import Image as Bitmap
    from PIL import ImageColor

    inked = np.zeros((round(height * _PIXELS_PER_MM), round(width * _PIXELS_PER_MM)), np.uint8)
    columns, rows = (np.floor(places * _PIXELS_PER_MM).astype(int) for places in (x, y))
    radius = style.marker_size * MM_PER_POINT / 2 * _PIXELS_PER_MM
    reach = int(radius)
    inside = (np.minimum(columns, rows) >= reach) & (columns < inked.shape[1] - reach)
    inside &= rows < inked.shape[0] - reach
    columns, rows = columns[inside], rows[inside]
    for across, down in itertools.product(range(-reach, reach + 1), repeat=2):
        if math.hypot(across, down) <= radius:
            inked[rows + down, columns + across] = 1
    bitmap = Bitmap.fromarray(inked)
    bitmap.putpalette([255, 255, 255, *ImageColor.getrgb(style.colour or "black")])
    buffer = io.BytesIO()
    bitmap.save(buffer, "PNG", transparency=0)
    address = Image(buffer.getvalue(), "image/png").data_uri
    return f'<image width="{width:g}" height="{height:g}" href="{address}"/>'
