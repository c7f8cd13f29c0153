"""Dense series: lines, their thinning, the zoom, and the peaks and zeros on them."""

import numpy as np
import pytest
from plots.ruler import Ruler, drawn, legend, with_plot

import protokoll
from protokoll.definition.model import MarkedFeatures
from protokoll.plots import styles
from protokoll.plots.thinning import thinned_line

T = np.arange(2001) / 100
WAVE = np.exp(-T / 10) * np.sin(np.pi * T)


def trace(x=T, y=WAVE, change=None, more=None, **keys):
    quantities = {"t": {"values": x, "unit": "s"}, "U": {"values": y, "unit": "V"}, **(more or {})}
    return drawn(("plot", "p"), change, quantities=quantities, plots={"p": {"x": "t", "y": "U", **keys}})


@pytest.mark.parametrize(
    ("x", "style", "is_line"),
    [
        (T, None, True),
        (T[::-1], None, True),
        (T[:200], None, True),
        (T[:200] ** 2, None, False),
        (T[:40], None, False),
        (np.sin(7 * T), None, False),
        (np.floor(T), None, False),
        (T, "points", False),
        (T[:5], "line", True),
    ],
)
def test_what_is_drawn_as_a_line(x, style, is_line):
    (entry,) = trace(x, WAVE[: len(x)], **({"style": style} if style else {})).legend
    assert (entry.styles[0].marker is None) == is_line


def test_a_long_trace_keeps_its_spikes_and_its_gap():
    x, y = np.arange(200_001) / 10_000, np.zeros(200_001)
    y[[12_345, 12_346]], y[100_001:110_000] = [7, -3], np.nan
    ((x, y),) = Ruler(trace(x, y)).styled(styles.trace_style(0))
    assert len(x) < 4000
    assert (x[np.nanargmax(y)], np.nanmax(y), np.nanmin(y)) == pytest.approx((1.2345, 7, -3))
    (gap,) = np.flatnonzero(np.isnan(y))
    assert x[[0, gap - 1, gap + 1, -1]] == pytest.approx([0, 10, 11, 20], abs=1e-9)


def test_thinning_bounds_any_line():
    x, y = np.random.default_rng(1).uniform(0, 100, (2, 500_000))
    y[::3] = np.nan
    y[1234] = 200
    for across in (x, np.sort(x)):
        thin_x, thin_y = thinned_line(across, y)
        assert len(thin_x) < 70_000
        assert np.nanmax(thin_y) == 200


def test_a_row_between_two_gaps_is_a_dot():
    ruler = Ruler(trace([1, 2, 3, 4, 5, 6], [1, 2, np.nan, 4, np.nan, np.nan], style="line"))
    assert ruler.markers() == [(pytest.approx([4]), pytest.approx([4]))]


def test_two_traces_differ_in_more_than_colour():
    quantities = {"t": {"values": T}, "U": {"values": WAVE}, "V": {"values": -WAVE}}
    drawing = drawn(("plot", "p"), quantities=quantities, plots={"p": {"x": "t", "y": ["U", "V"]}})
    assert len({entry.styles[1].marker for entry in drawing.legend}) == 2
    for (x, y), sign in zip(Ruler(drawing).markers(), (1, -1), strict=True):
        assert y == pytest.approx(sign * np.exp(-x / 10) * np.sin(np.pi * x), abs=1e-9)


def test_the_zoom_has_a_scale_of_its_own():
    drawing = trace(zoom=["16 s", "18000 ms"])
    zoom = Ruler(drawing, panel=1)
    assert 14.9 < zoom.x_span[0] <= 16 and 18 <= zoom.x_span[1] < 19.1
    # The maximum there is exp(-1.65) = 0.192.
    assert 0.192 < zoom.y_span[1] < 0.26
    ((x, y),) = zoom.styled(styles.trace_style(0))
    assert y == pytest.approx(np.exp(-x / 10) * np.sin(np.pi * x), abs=1e-9, nan_ok=True)
    ((x, _),) = Ruler(drawing).styled(styles.ZOOMED)
    assert x == pytest.approx([16, 18, 18, 16])


@pytest.mark.parametrize("paper", ["mm", "plain", "semilog", "loglog"])
@pytest.mark.parametrize("size", ["half", "page"])
@pytest.mark.parametrize("zoom", [[1, 1.7], [3, 15], [10, 14], [7.33, 7.91], [18.5, 21], [2, 20]])
def test_the_zoom_is_as_wide_as_the_plot(paper, size, zoom):
    drawing = trace(T + 1, WAVE + 2, zoom=zoom, paper=paper, size=size)
    main, enlarged = Ruler(drawing), Ruler(drawing, panel=1)
    assert enlarged.frame[::2] == pytest.approx(main.frame[::2])
    if paper != "loglog":
        assert main.x_span[0] - 1e-6 < enlarged.x_span[0] < zoom[0] + 1e-6
        assert zoom[1] - 1e-6 < enlarged.x_span[1] < main.x_span[1] + 1e-6
    if paper == "mm":
        per_cm = 10 * np.ptp(enlarged.x_span) / np.ptp(enlarged.frame[::2])
        assert f"{per_cm:.2e}"[:4] in ("1.00", "2.00", "2.50", "5.00")


def test_a_spike_beside_the_zoom_does_not_set_its_scale():
    zoom = Ruler(trace(y=np.where(T == 9.9, 50, WAVE), zoom=[10, 13], size="half"), panel=1)
    assert zoom.x_span[0] < 9.9 and zoom.y_span[1] < 1
    assert zoom.styled(styles.ZOOMED)[0][0] == pytest.approx([10, 13, 13, 10])


def test_a_zoom_without_points_is_refused():
    with pytest.raises(protokoll.InputError, match="zoom: there are no points from 30 s to 40 s"):
        trace(zoom=[30, 40])


def test_peaks_and_zeros_lie_on_the_trace():
    more = {"top": {"values": [500, 2500], "unit": "ms"}, "root": {"values": [1, 2], "unit": "s"}}
    found = (MarkedFeatures("top", "peaks", "t", "U"), MarkedFeatures("root", "zeros", "t", "U"))
    drawing = trace(change=with_plot(features=found), more=more)
    ruler = Ruler(drawing)
    assert ruler.styled(styles.PEAK) == [(pytest.approx([0.5, 2.5]), pytest.approx(np.exp([-0.05, -0.25])))]
    assert ruler.styled(styles.ZERO) == [(pytest.approx([1, 2]), pytest.approx([0, 0], abs=1e-9))]
    assert legend(drawing) == ["U", "maxima", "zero crossings"]
