"""Users' images, and plots as shapes and labels placed in millimetres from the lower left corner."""

import base64
from dataclasses import dataclass
from typing import Literal, TypeAlias

from protokoll.basics.arrays import Floats
from protokoll.nodes.inline import Inline

MediaType = Literal["image/png", "image/jpeg", "image/svg+xml", "application/pdf"]
Marker = Literal["cross", "plus", "dash", "circle", "square", "diamond", "up", "down", "dot"]
Placement = Literal["inline", "portrait", "landscape"]
"""Where a figure stands: within the text, or on an upright or turned page of its own."""

Bounds: TypeAlias = tuple[float, float, float, float]
"""The left, bottom, right and top of a rectangle."""


@dataclass(frozen=True)
class Image:
    """A picture file that refers to nothing outside itself. Of a PDF, only the first page is shown."""

    content: bytes
    media_type: MediaType

    @property
    def suffix(self) -> str:
        """The ending for a file of this type, without the dot, such as `svg`."""
        return self.media_type.removesuffix("+xml").partition("/")[2]

    @property
    def data_uri(self) -> str:
        """The whole image as an address, for embedding it in HTML."""
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"


@dataclass(frozen=True)
class Style:
    """How a shape is drawn. Widths and sizes are in points, and a higher layer covers a lower one."""

    colour: str | None = "#000000"
    width: float = 0.6
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    opacity: float = 1
    marker: Marker | None = None
    """The symbol that is set on each point. The points are then not joined."""

    marker_size: float = 4
    layer: float = 6


@dataclass(frozen=True, eq=False)
class Shape:
    """A line through points, the area within them, or a marker on each. NaN interrupts a line."""

    x: Floats
    y: Floats
    style: Style
    clip: Bounds | None = None
    """The rectangle outside which nothing of the shape is drawn."""


@dataclass(frozen=True)
class Label:
    """A text in a plot. The point (x, y) is on its baseline, at its start, middle or end."""

    x: float
    y: float
    content: Inline
    size: float = 9
    align: Literal["start", "middle", "end"] = "middle"
    is_upright: bool = False
    """Whether it is turned to read upwards."""

    has_backing: bool = False
    """Whether it has a white background that hides the grid."""


@dataclass(frozen=True)
class LegendEntry:
    """A line of the legend, whose sample shows all styles on top of each other. A remark has no styles."""

    styles: tuple[Style, ...]
    text: Inline


@dataclass(frozen=True, eq=False)
class Drawing:
    """A finished plot, with its size in millimetres."""

    width: float
    height: float
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...]
    legend: tuple[LegendEntry, ...] = ()
    """The legend stands below the plot, where it can cover no data."""

    page: Placement = "inline"
    """Anything but `inline` is meant for a page of its own."""
