"""Scales for a page of millimetre paper. The graphical method reads to half a square of it."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from protokoll.definition.model import PlotOptions

Span = tuple[float, float]
_STEPS = (1, 2, 2.5, 5)
PORTRAIT = (16, 21)
LANDSCAPE = (24, 13)
"""The width and height of the grid in centimetres, on an upright and on a turned page."""

STEP_NOISE = 1e-9
"""A number that is this close to a whole number of steps counts as whole."""

_PANEL_CM, _LOW_PANEL_CM, _PANEL_GAP_CM = 4, 2, 1
"""The usual and the smaller height of the residuals' panel, and the gap above it."""

TURNING_GAIN = 1.25
"""A turned page is a nuisance, so the points must cover this many times the area on it."""


@dataclass(frozen=True)
class PaperScale:
    """One axis on millimetre paper: `cm` centimetres long, with `per_cm` units to each."""

    first_line: int
    """The axis starts at this multiple of `per_cm`."""

    per_cm: float
    cm: int

    @property
    def start(self) -> float:
        """The value at the start of the axis."""
        return self.first_line * self.per_cm

    @property
    def end(self) -> float:
        """The value at the end of the axis."""
        return (self.first_line + self.cm) * self.per_cm


@dataclass(frozen=True)
class PaperLayout:
    """How a plot lies on a page of millimetre paper."""

    landscape: bool
    x: PaperScale
    y: PaperScale


def widen_span(span: Span) -> Span:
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


def scale_for(span: Span, cm: int) -> PaperScale:
    """The finest scale of 1, 2, 2.5 or 5 × 10ⁿ per centimetre on which the span fits."""
    low, high = widen_span(span)
    for per_cm in usual_steps((high - low) / cm):
        first, last = math.floor(low / per_cm + STEP_NOISE), math.ceil(high / per_cm - STEP_NOISE)
        if last - first <= cm:
            break
    if first >= 0 and last <= cm:
        return PaperScale(0, per_cm, cm)
    if last <= 0 and first >= -cm:
        return PaperScale(-cm, per_cm, cm)
    return PaperScale(first - (cm - (last - first)) // 2, per_cm, cm)


def choose_layout(x: Span, y: Span, options: PlotOptions) -> PaperLayout:
    """The whole page on which a student would draw. No result may depend on `options.size`."""

    def lay_out(*, landscape: bool) -> PaperLayout:
        width, height = LANDSCAPE if landscape else PORTRAIT
        if not options.residuals:
            return PaperLayout(landscape, scale_for(x, width), scale_for(y, height))
        usual, taller = (scale_for(y, height - panel - _PANEL_GAP_CM) for panel in (_PANEL_CM, _LOW_PANEL_CM))
        # A lower residual panel is worth it where the main one then gets a finer scale.
        is_finer = not landscape and taller.per_cm < usual.per_cm
        return PaperLayout(landscape, scale_for(x, width), taller if is_finer else usual)

    def area(layout: PaperLayout) -> float:
        return (x[1] - x[0]) / layout.x.per_cm * (y[1] - y[0]) / layout.y.per_cm

    if options.orientation != "auto":
        return lay_out(landscape=options.orientation == "landscape")
    portrait, landscape = lay_out(landscape=False), lay_out(landscape=True)
    return landscape if area(landscape) > TURNING_GAIN * area(portrait) else portrait
