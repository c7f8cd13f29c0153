"""What the plots draw, read off as with a ruler: by the printed tick labels alone."""

from dataclasses import replace

import numpy as np
import pytest
from plots.ruler import Ruler, drawn, legend

from protokoll.nodes.inline import Math
from protokoll.plots import styles

X = np.array([1.0, 2, 3, 4, 5])
Y = np.array([2.2, 3.7, 6.3, 7.9, 10.2])
DY = np.array([0.2, 0.3, 0.2, 0.4, 0.25])


def line_fit(convention="dresden-bachelor", y=None, x=None, change=None, **fit):
    quantities = {"x": {"values": X, **(x or {})}, "y": {"values": Y, "stat": DY, **(y or {})}}
    fits = {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"], **fit}}
    return drawn(("fit", "f"), change, convention=convention, quantities=quantities, fits=fits)


def weighted_line():
    coefficients, covariance = np.polyfit(X, Y, 1, w=1 / DY, cov="unscaled")
    return np.poly1d(coefficients), covariance


def test_points_and_their_error_bars():
    ruler = Ruler(line_fit(x={"stat": 0.01}))
    ((x, y),) = ruler.styled(styles.marker_style(0))
    assert (x, y) == (pytest.approx(X), pytest.approx(Y))
    assert ruler.bars(axis=1) == (pytest.approx(Y - DY), pytest.approx(Y + DY))
    assert ruler.bars(axis=0) == (pytest.approx(X - 0.01), pytest.approx(X + 0.01))


def test_error_bars_are_totals_where_those_weight_the_fit():
    low, high = Ruler(line_fit("kluge", y={"syst": 0.3})).bars(axis=1)
    assert (high - low) / 2 == pytest.approx(np.hypot(DY, 0.3))


def test_the_line_and_its_band_are_those_of_weighted_least_squares():
    ruler, (line, covariance) = Ruler(line_fit()), weighted_line()
    ((x, y),) = ruler.styled(styles.CURVE)
    assert (x[0], x[-1], y) == (pytest.approx(1), pytest.approx(5), pytest.approx(line(x)))
    ((x, y),) = ruler.styled(styles.BAND)
    half_width = np.sqrt(covariance[0, 0] * x**2 + 2 * covariance[0, 1] * x + covariance[1, 1])
    assert np.abs(y - line(x)) == pytest.approx(half_width)
    assert np.sign(y - line(x)).sum() == 0


def test_the_tube_lies_one_systematic_uncertainty_from_the_line():
    ruler, (line, _) = Ruler(line_fit(y={"syst": 0.15})), weighted_line()
    distances = [y - line(x) for x, y in ruler.styled(styles.TUBE)]
    assert distances == [pytest.approx(0.15), pytest.approx(-0.15)]
    ((x, y),) = ruler.styled(styles.STEEP)
    assert (y - line(x))[[0, -1]] == pytest.approx([-0.15, 0.15])
    ((x, y),) = ruler.styled(styles.FLAT)
    assert (y - line(x))[[0, -1]] == pytest.approx([0.15, -0.15])


def test_residuals_are_the_distances_from_the_line():
    ruler, (line, _) = Ruler(line_fit(plot={"residuals": True}), panel=1), weighted_line()
    ((x, y),) = ruler.styled(styles.marker_style(0))
    assert (x, y) == (pytest.approx(X), pytest.approx(Y - line(X)))
    assert ruler.bars(axis=1) == (pytest.approx(y - DY), pytest.approx(y + DY))


def test_an_excluded_point_has_a_marker_of_its_own():
    ruler = Ruler(line_fit(exclude=[{"row": 2, "reason": "knocked"}]))
    assert ruler.styled(styles.EXCLUDED) == [(pytest.approx([2]), pytest.approx([3.7]))]
    assert ruler.styled(styles.marker_style(0))[0][0] == pytest.approx([1, 3, 4, 5])


def test_error_bars_on_logarithmic_paper():
    ruler = Ruler(line_fit(plot={"paper": "semilog", "residuals": False}), log_y=True)
    assert ruler.bars(axis=1) == (pytest.approx(Y - DY), pytest.approx(Y + DY))


def test_a_second_series_is_drawn_in_the_unit_of_the_axis():
    quantities = {
        "x": {"values": X},
        "U": {"values": Y, "unit": "V"},
        "V": {"values": 500 * Y, "stat": 1000 * DY, "unit": "mV"},
    }
    drawing = drawn(("plot", "p"), quantities=quantities, plots={"p": {"x": "x", "y": ["U", "V"]}})
    assert Ruler(drawing).styled(styles.marker_style(1))[0][1] == pytest.approx(Y / 2)
    assert Ruler(drawing).bars(axis=1) == (pytest.approx(Y / 2 - DY), pytest.approx(Y / 2 + DY))
    assert Math(r"U,\ V\,/\,\mathrm{V}") in [label.content for label in drawing.labels]
    assert legend(drawing) == ["U", "V"]


def test_the_plot_of_a_mean():
    drawing = drawn(
        ("mean", "m"),
        quantities={"y": {"values": Y, "stat": DY}},
        means={"m": {"of": "y"}},
        convention="kluge",
    )
    ruler, weights = Ruler(drawing), DY**-2
    mean, size = np.average(Y, weights=weights), weights.sum() ** -0.5
    assert ruler.bars(axis=1) == (pytest.approx(Y - DY), pytest.approx(Y + DY))
    assert ruler.styled(styles.CURVE)[0][1] == pytest.approx([mean, mean])
    assert sorted(ruler.styled(styles.BAND)[0][1]) == pytest.approx([mean - size] * 2 + [mean + size] * 2)


def test_a_histogram_marks_one_standard_deviation():
    readings = np.round(np.random.default_rng(1).normal(50, 3, 40), 1)
    ruler = Ruler(drawn(("histogram", "t"), quantities={"t": {"readings": readings}}))
    mean, deviation = readings.mean(), readings.std(ddof=1)
    assert [x[0] for x, _ in ruler.styled(styles.EDGE)] == pytest.approx([mean - deviation, mean + deviation])
    ((x, y),) = ruler.styled(styles.CURVE)
    assert x[np.argmax(y)] == pytest.approx(mean, abs=0.1)


@pytest.mark.parametrize("step", [0.05, 0.02, 0.25, 5])
def test_each_class_of_a_histogram_holds_as_many_possible_readings(step):
    # Each of 12 possible readings occurs four times. For √48 + 1 ≈ 8 classes, 11/8 rounds to one step.
    readings = np.round(np.repeat(400 + np.arange(12), 4) * step, 2)
    ((x, y),) = Ruler(drawn(("histogram", "t"), quantities={"t": {"readings": readings}})).styled(styles.BARS)
    assert x[::2] == pytest.approx((399.5 + np.arange(13)) * step)
    assert y[1:-1] == pytest.approx(4)


def test_the_tube_does_not_set_the_scale_of_the_residuals():
    ruler, (line, _) = Ruler(line_fit(y={"syst": 3}), panel=1), weighted_line()
    largest = np.max(np.abs(Y - line(X)) + DY)
    assert largest <= ruler.y_span[1] < 2 * largest


def test_the_legend_leaves_out_what_cannot_be_told_from_the_line():
    drawing = line_fit(y={"syst": 0.002}, plot={"residuals": False})
    remark = "(systematic tube too narrow to draw)"
    assert legend(drawing) == ["readings", "fitted line", "stat. confidence band", remark]
    assert Ruler(drawing).styled(styles.TUBE) == []


def test_a_marker_leaves_its_error_bar_in_sight():
    # At 0.5 a centimetre, the bars reach 0.8 mm.
    drawing = line_fit(y={"stat": 0.04}, plot={"residuals": False})
    (marker,) = (shape.style for shape in drawing.shapes if shape.style.marker)
    assert marker.marker_size / 72 * 25.4 / 2 < 0.5
    assert "smaller than the symbols" in legend(line_fit(y={"stat": 0.004}, plot={"residuals": False}))[-1]


def test_equal_error_bars_get_equal_markers():
    # At 0.5 a centimetre, the bars reach just the 0.5 mm from which markers shrink.
    drawing = line_fit(y={"stat": 0.025}, plot={"residuals": False})
    assert len({shape.style.marker_size for shape in drawing.shapes if shape.style.marker}) == 1


def using_rows(*rows):
    def change(analysis):
        outcome = analysis.fits["f"]
        points = replace(outcome.points, used=np.isin(np.arange(1, 6), rows))
        return replace(analysis, fits={"f": replace(outcome, points=points)})

    return change


def test_rows_outside_the_range_are_paler_and_have_no_residual():
    drawing = line_fit(change=using_rows(2, 3, 4), exclude=[{"row": 5, "reason": "knocked"}])
    ruler = Ruler(drawing)
    assert ruler.styled(styles.paler(styles.marker_style(0))) == [(pytest.approx([1]), pytest.approx([2.2]))]
    assert ruler.styled(styles.EXCLUDED)[0][0] == pytest.approx([5])
    for style in (styles.CURVE, styles.BAND):
        ((x, _),) = ruler.styled(style)
        assert (x.min(), x.max()) == pytest.approx((2, 4))
    assert [x for x, _ in Ruler(drawing, panel=1).markers()] == [pytest.approx([2, 3, 4])]
    assert legend(drawing)[:3] == ["readings", "left out", "outside the fitted range"]


def test_a_plot_of_a_fit_sets_the_same_rows_apart():
    fits = {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"]}}
    quantities = {"x": {"values": X}, "y": {"values": Y, "stat": DY}}
    drawing = drawn(
        ("plot", "p"), using_rows(1, 2, 3), quantities=quantities, fits=fits, plots={"p": {"fits": "f"}}
    )
    assert Ruler(drawing).styled(styles.paler(styles.marker_style(0)))[0][0] == pytest.approx([4, 5])
    assert legend(drawing) == ["y", "outside the fitted range", "fitted line"]


def test_logarithmic_paper_drops_an_unused_row_that_is_not_positive():
    drawing = line_fit(y={"values": [2.2, 3.7, 6.3, 7.9, -1]}, change=using_rows(1, 2, 3, 4), plot="semilog")
    assert [x for x, _ in Ruler(drawing, log_y=True).markers()] == [pytest.approx([1, 2, 3, 4])]
    assert "outside the fitted range" not in legend(drawing)


def test_bars_are_centred_on_x_and_stand_on_zero():
    def change(analysis):
        outcome = analysis.fits["f"]
        fit = replace(outcome.fit, plot_options=replace(outcome.fit.plot_options, style="bars"))
        return replace(analysis, fits={"f": replace(outcome, fit=fit)})

    ruler = Ruler(line_fit(change=change))
    ((x, y),) = ruler.styled(styles.bar_style(0))
    assert (x[:8], y[:8]) == (
        pytest.approx([0.5, 0.5, 1.5, 1.5, 1.5, 1.5, 2.5, 2.5]),
        pytest.approx([0, 2.2, 2.2, 0, 0, 3.7, 3.7, 0], abs=1e-9),
    )
    assert ruler.bars(axis=1) == (pytest.approx(Y - DY), pytest.approx(Y + DY))


def test_the_graphical_lines_reach_the_y_axis():
    ruler, (line, _) = Ruler(line_fit(method="graphical")), weighted_line()
    ((x, y),) = ruler.styled(styles.CURVE)
    assert (x[0], y[0]) == pytest.approx((0, line(0)), abs=1e-9)


def bars(heights, **keys):
    quantities = {"x": {"values": X}, "H": {"values": heights, "stat": 2}}
    plots = {"p": {"x": "x", "y": "H", "style": "bars", **keys}}
    return drawn(("plot", "p"), quantities=quantities, plots=plots)


@pytest.mark.parametrize("paper", ["mm", "plain"])
def test_counts_start_at_zero_whatever_their_error_bars(paper):
    assert Ruler(bars([1, 12, 40, 9, 0], paper=paper)).y_span[0] == pytest.approx(0, abs=1e-9)


def test_other_bars_and_a_given_range_reach_below_zero():
    assert Ruler(bars([0.5, 12, 40, 9, 3])).y_span[0] <= -1.5
    assert Ruler(bars([-1, 12, 40, 9, 3])).y_span[0] <= -3
    assert Ruler(bars([1, 12, 40, 9, 0], y_range=[-5, 40])).y_span[0] < -4.99


@pytest.mark.parametrize(("stat", "is_named"), [(0.02, False), (0.045, False), (0.15, True)])
def test_a_band_is_named_only_if_it_shows_along_the_line(stat, is_named):
    # At 0.045, it is 0.5 mm from the line only at its ends, under the markers.
    drawing = line_fit(
        y={"values": 2 * X, "stat": stat}, plot={"residuals": False, "orientation": "portrait"}
    )
    assert ("stat. confidence band" in legend(drawing)) == is_named
    assert bool(Ruler(drawing).styled(styles.BAND)) == is_named


def test_the_band_of_a_mean_is_left_out_if_its_line_covers_it():
    quantities = {"y": {"values": Y, "stat": [0.001, 1, 1, 1, 1]}}
    drawing = drawn(("mean", "m"), quantities=quantities, means={"m": {"of": "y"}}, convention="kluge")
    assert Ruler(drawing).styled(styles.BAND) == []
    assert len(legend(drawing)) == 2


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"plot": "plain"},
        {"plot": "semilog"},
        {"plot": "loglog"},
        {"plot": {"size": "half"}},
        {"method": "graphical"},
    ],
)
def test_pale_points_stay_clear_of_the_frame_and_the_grid(keys):
    paper = keys.get("plot")
    x = {"values": [1, 3, 5, 7, 10] if paper == "loglog" else [0, 3, 7, 10, 14]}
    y = {
        "values": [1 if paper in ("semilog", "loglog") else 0, 3.7, 6.3, 7.9, 10],
        "stat": [1e-9, 0.3, 0.2, 0.4, 1e-9],
    }
    drawing = line_fit(x=x, y=y, rows="2-4", **keys)
    left, bottom, right, top = max(
        (shape.clip for shape in drawing.shapes if shape.clip and not shape.style.marker),
        key=lambda clip: clip[1],
    )
    (pale,) = (shape for shape in drawing.shapes if shape.style == styles.paler(styles.marker_style(0)))
    assert np.min([pale.x - left, right - pale.x, pale.y - bottom, top - pale.y]) > 1.98
    (backing,) = (shape for shape in drawing.shapes if shape.style == styles.BACKING)
    assert (backing.x, backing.y) == (pytest.approx(pale.x), pytest.approx(pale.y))
    assert styles.GRID[-1].layer < backing.style.layer < styles.BAND.layer


def test_the_margin_for_pale_points_does_not_halve_a_plot():
    drawing = line_fit(
        x={"values": [0, 3.5, 7, 10.5, 14]},
        y={"values": [0.3, 15, 30, 45, 60.7]},
        rows="2-4",
        plot={"size": "half"},
    )
    left, bottom, right, top = Ruler(drawing).frame
    assert (right - left, top - bottom) == pytest.approx((144, 65))
    assert drawing.width <= 165
