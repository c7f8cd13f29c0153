"""The peaks and zeros that were found in a trace, as markers on it."""

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.definition.model import Found, Named
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.conversion import converted
from protokoll.plots.graphs import Path


def found_markers(found: Found, analysis: Analysis, axes: tuple[Named, Named], wording: Wording) -> Path:
    """On axes in the units of these two."""
    places, x, y = (analysis.estimates[name] for name in (found.name, found.x, found.y))
    across = np.atleast_1d(converted(places.value, places.named, axes[0]))
    if found.kind == "zeros":
        return Path(across, converted(0 * across, y.named, axes[1]), styles.ZERO, wording["legend.zeros"])
    rows = np.flatnonzero(~np.isnan(x.value + y.value))
    rows = rows[np.argsort(x.value[rows], kind="stable")]
    trace = converted(x.value[rows], x.named, axes[0]), converted(y.value[rows], y.named, axes[1])
    return Path(across, np.interp(across, *trace), styles.PEAK, wording["legend.peaks"])
