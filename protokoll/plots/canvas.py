"""A sheet measured in millimetres, drawn by matplotlib."""

import io
import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Literal

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox
from numpy.typing import ArrayLike

from protokoll.basics.arrays import floats

Style = dict[str, Any]
FileFormat = Literal["svg", "pdf", "png"]
_INCH = 25.4
_SETTINGS: dict[Any, Any] = {
    "font.family": "STIXGeneral",
    "font.size": 10,
    "mathtext.fontset": "stix",
    "svg.hashsalt": "protokoll",
    "pdf.fonttype": 42,
    "path.snap": False,
    "lines.solid_capstyle": "butt",
}
_UNDATED: dict[str, dict[str, None]] = {
    "svg": dict.fromkeys(["Date", "Creator", "Format", "Type"]),
    "pdf": {"CreationDate": None},
    "png": {},
}


@contextmanager
def drawing() -> Iterator[None]:
    """The same settings on every machine, whatever the user's matplotlibrc says."""
    defaults: dict[Any, Any] = {
        key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"
    }
    logging.getLogger("matplotlib.mathtext").setLevel(logging.ERROR)
    with (
        matplotlib.rc_context({**defaults, **_SETTINGS}),
        np.errstate(all="ignore"),
        warnings.catch_warnings(),
    ):
        # The report's own fonts draw a letter that matplotlib's lack.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        yield


class Canvas:
    def __init__(self, width: float, height: float) -> None:
        self.width, self.height = width, height
        self._figure = Figure(figsize=(width / _INCH, height / _INCH), frameon=False)
        self._mm = Affine2D().scale(1 / _INCH) + self._figure.dpi_scale_trans
        self._legend: dict[str, Artist] = {}

    def _add(self, artist: Artist, clip: Bbox | None, label: str | None) -> None:
        artist.set_transform(self._mm)
        if clip is not None:
            artist.set_clip_box(TransformedBbox(clip, self._mm))
        self._figure.add_artist(artist, clip=False)
        if label:
            self._legend.setdefault(label, artist)

    def line(
        self, x: ArrayLike, y: ArrayLike, style: Style, clip: Bbox | None = None, label: str | None = None
    ) -> None:
        self._add(Line2D(_bounded(x), _bounded(y), **style), clip, label)

    def segments(
        self,
        x: tuple[ArrayLike, ArrayLike],
        y: tuple[ArrayLike, ArrayLike],
        style: Style,
        clip: Bbox | None = None,
    ) -> None:
        """Many short lines as one path, which is far quicker to draw than many paths."""
        x0, x1, y0, y1, gap = np.broadcast_arrays(*map(floats, (*x, *y, np.nan)))
        if x0.size:
            self.line(
                np.column_stack([gap, x0, x1]).ravel()[1:],
                np.column_stack([gap, y0, y1]).ravel()[1:],
                style,
                clip,
            )

    def area(
        self, x: ArrayLike, y: ArrayLike, style: Style, clip: Bbox | None = None, label: str | None = None
    ) -> None:
        corners = np.column_stack([_bounded(x), _bounded(y)])
        corners = corners[~np.isnan(corners).any(axis=1)]
        if len(corners):
            self._add(Polygon(corners, **style), clip, label)

    def text(self, x: float, y: float, text: str, **style: Any) -> None:
        self._add(Text(x, y, text, **{"zorder": 9, **style}), None, None)

    def legend(self, centre: float, top: float, columns: int) -> None:
        """Below the grid, where it can cover no data."""
        if self._legend:
            self._figure.legend(
                list(self._legend.values()),
                list(self._legend),
                loc="upper center",
                bbox_to_anchor=(centre, top),
                bbox_transform=self._mm,
                ncols=columns if len(self._legend) > columns else len(self._legend),
                frameon=False,
                fontsize=9,
                borderpad=0,
                borderaxespad=0,
                labelspacing=0.25,
                columnspacing=1.4,
                handlelength=2.6,
            )

    def saved(self, file_format: FileFormat, *, in_report: bool = False) -> bytes:
        """In a report, text stays text and uses the report's fonts; alone, a file must bring its own."""
        self._figure.patch.set_visible(file_format == "png")
        buffer = io.BytesIO()
        with drawing(), matplotlib.rc_context({"svg.fonttype": "none" if in_report else "path"}):
            self._figure.savefig(buffer, format=file_format, dpi=300, metadata=_UNDATED[file_format])
        return buffer.getvalue()


def _bounded(values: ArrayLike) -> Any:
    """A curve may run off to infinity; viewers choke on such coordinates."""
    return np.clip(floats(values), -1e4, 1e4)
