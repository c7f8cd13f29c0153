"""Users' images, and plots as shapes and labels placed in millimetres from the lower left corner."""

import base64
from dataclasses import dataclass
from typing import Literal, TypeAlias

from protokoll.basics.arrays import Floats
from protokoll.nodes.inline import Inline

MediaType = Literal["image/png", "image/jpeg", "image/svg+xml", "application/pdf"]
Marker = Literal["cross", "plus", "dash", "circle", "square", "diamond", "up", "down", "dot"]
Placement = Literal["inline", "portrait", "landscape"]
Bounds: TypeAlias = tuple[float, float, float, float]
"""Left, bottom, right and top."""


@dataclass(frozen=True)
class Image:
    """It refers to nothing outside itself. Of a PDF, the first page counts."""

    content: bytes
    media_type: MediaType

    @property
    def suffix(self) -> str:
        return self.media_type.removesuffix("+xml").partition("/")[2]

    @property
    def data_uri(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.content).decode()}"


@dataclass(frozen=True)
class Style:
    """Widths and sizes are in points. A higher layer covers a lower one."""

    colour: str | None = "#000000"
    width: float = 0.6
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    opacity: float = 1
    marker: Marker | None = None
    """Marks each point, which is then not joined to the next."""

    marker_size: float = 4
    layer: float = 6


@dataclass(frozen=True, eq=False)
class Shape:
    """A line through points, the area within them, or a marker on each. NaN interrupts a line."""

    x: Floats
    y: Floats
    style: Style
    clip: Bounds | None = None


@dataclass(frozen=True)
class Label:
    """The point (x, y) is on its baseline, at its start, middle or end. Upright, it reads upwards."""

    x: float
    y: float
    content: Inline
    size: float = 9
    align: Literal["start", "middle", "end"] = "middle"
    is_upright: bool = False
    has_backing: bool = False


@dataclass(frozen=True)
class LegendEntry:
    """Its sample shows all its styles on top of each other. Without any, it is a remark."""

    styles: tuple[Style, ...]
    text: Inline


@dataclass(frozen=True, eq=False)
class Drawing:
    width: float
    height: float
    shapes: tuple[Shape, ...]
    labels: tuple[Label, ...]
    legend: tuple[LegendEntry, ...] = ()
    """It stands below, where it can cover no data."""

    page: Placement = "inline"
    """Anything but `inline` is meant for a page of its own."""
