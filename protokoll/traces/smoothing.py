"""A trace's scale space: the trace smoothed by ever wider Gaussians, which add no maximum or sign change."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from protokoll.basics.arrays import Floats

# Rows are dropped once the kernel spans this many, which keeps the work for all widths linear.
_THINNING_WIDTH = 2.5
# A kernel wider than this share of the trace leaves no shape.
_WIDEST_SHARE = 1 / 8


@dataclass(frozen=True, eq=False)
class Smoothed:
    """Several series of the same trace, smoothed by the same kernel."""

    width: float
    """The kernel's standard deviation in rows; 0 for the trace itself."""
    stride: int
    """Only every stride-th row is kept."""
    series: tuple[Floats, ...]

    @property
    def effective_rows(self) -> float:
        """The number of rows whose plain mean would reduce white noise as much."""
        return max(1.0, float(2 * np.sqrt(np.pi) * self.width))


def scale_space(*series: Floats) -> Iterator[Smoothed]:
    """Yield the series as they are, and then smoothed ever more, with two widths to the octave."""
    from scipy.ndimage import gaussian_filter1d

    widest = len(series[0]) * _WIDEST_SHARE
    width, stride = 0.0, 1
    wider = float(np.sqrt(0.5))
    yield Smoothed(width, stride, series)
    while wider <= widest:
        added_width = np.sqrt(wider**2 - width**2) / stride
        series = tuple(gaussian_filter1d(values, added_width, truncate=6) for values in series)
        width, wider = wider, wider * float(np.sqrt(2))
        yield Smoothed(width, stride, series)
        if width / stride > _THINNING_WIDTH:
            series = tuple(values[::2] for values in series)
            stride *= 2
