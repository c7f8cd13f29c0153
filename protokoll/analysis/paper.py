"""Scales for a page of millimetre paper. The graphical method reads to half a square of it."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from protokoll.definition.model import Sheet

Span = tuple[float, float]
_STEPS = (1, 2, 2.5, 5)
PORTRAIT = (16, 21)
LANDSCAPE = (24, 13)
"""Width and height of the grid, in centimetres."""


@dataclass(frozen=True)
class Scale:
    first_line: int
    """The axis starts at this multiple of the step."""

    per_cm: float
    cm: int

    @property
    def start(self) -> float:
        return self.first_line * self.per_cm

    @property
    def end(self) -> float:
        return (self.first_line + self.cm) * self.per_cm


@dataclass(frozen=True)
class Layout:
    landscape: bool
    x: Scale
    y: Scale


def widened(span: Span) -> Span:
    """The span itself, or some room around it if it is a single value."""
    low, high = span
    if high - low <= 1e-13 * abs(high):
        return low - (abs(low) / 10 or 1), high + (abs(high) / 10 or 1)
    return span


def usual_steps(near: float) -> Iterator[float]:
    """1, 2, 2.5 and 5 × 10ⁿ in rising order, over three decades from the one that holds `near`."""
    decade = math.floor(math.log10(near))
    for power, step in itertools.product(range(decade, decade + 3), _STEPS):
        yield float(f"{step}e{power}")


def scale_for(span: Span, cm: int) -> Scale:
    """The finest scale of 1, 2, 2.5 or 5 × 10ⁿ per centimetre on which the span fits."""
    low, high = widened(span)
    for per_cm in usual_steps((high - low) / cm):
        first, last = math.floor(low / per_cm + 1e-9), math.ceil(high / per_cm - 1e-9)
        if last - first <= cm:
            break
    if first >= 0 and last <= cm:
        return Scale(0, per_cm, cm)
    if last <= 0 and first >= -cm:
        return Scale(-cm, per_cm, cm)
    return Scale(first - (cm - (last - first)) // 2, per_cm, cm)


def layout_for(x: Span, y: Span, sheet: Sheet) -> Layout:
    """The whole page on which a student would draw. No result may depend on `sheet.size`."""

    def laid_out(landscape: bool) -> Layout:
        width, height = LANDSCAPE if landscape else PORTRAIT
        panel = 4 if sheet.residuals else 0
        # A lower residual panel is worth it where the main one then gets a finer scale.
        if panel and not landscape and scale_for(y, height - 3).per_cm < scale_for(y, height - 5).per_cm:
            panel = 2
        return Layout(landscape, scale_for(x, width), scale_for(y, height - (panel and panel + 1)))

    def area(layout: Layout) -> float:
        return (x[1] - x[0]) / layout.x.per_cm * (y[1] - y[0]) / layout.y.per_cm

    if sheet.orientation != "auto":
        return laid_out(sheet.orientation == "landscape")
    portrait, landscape = laid_out(False), laid_out(True)
    # A turned page is a nuisance, so it must be clearly better.
    return landscape if area(landscape) > 1.25 * area(portrait) else portrait
