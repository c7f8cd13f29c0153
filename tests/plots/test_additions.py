"""Marks, curves of formulas, and the samples of a plot."""

import itertools

import numpy as np
import pytest
from plots.ruler import Ruler, drawn, legend, with_plot

import protokoll
from protokoll.plots import styles
from protokoll.plots.lettering import label_bounds

X = np.array([1.0, 2, 3, 4, 5])
QUANTITIES = {
    "t": {"values": X, "unit": "s"},
    "T": {"values": 20 + 2 * X, "unit": "°C"},
    "s": {"values": X**2, "unit": "m"},
    "T_m": "308.15 K ± 0.5 K",
    "t_0": "2500 ms",
    "a": "2 m/s^2",
}


def plot(y="s", formulas=None, change=None, **keys):
    plots = {"p": {"x": "t", "y": y, **keys}}
    return drawn(("plot", "p"), change, quantities=QUANTITIES, formulas=formulas or {}, plots=plots)


def test_marks_are_converted_and_on_the_paper():
    ruler = Ruler(plot("T", marks={"melts": {"y": "T_m"}, "start": {"x": "t_0"}, "end": {"x": "0.15 min"}}))
    (_, melts), (start, _), (end, _) = ruler.styled(styles.MARK)
    assert (melts, start, end) == (pytest.approx(35), pytest.approx(2.5), pytest.approx(9))
    assert ruler.x_span[1] >= 9 and ruler.y_span[1] >= 35
    ((_, band),) = ruler.styled(styles.MARK_BAND)
    assert band == pytest.approx([34.5, 34.5, 35.5, 35.5])


def test_labels_stay_apart_and_within_the_frame():
    marks = {f"event number {n}": {"x": 4.9 + n / 100} for n in range(8)}
    marks |= {f"level {n}": {"y": 24.8 + n / 10} for n in range(3)} | {"very long " * 30: {"x": 1}}
    drawing = plot(marks=marks, size="half")
    left, bottom, right, top = Ruler(drawing).frame
    labels = [label for label in drawing.labels if label.has_backing]
    assert [label.content for label in labels] == [*list(marks)[:-1], "(12)"]
    assert legend(drawing)[-1].startswith("(12) very long")
    boxes = [label_bounds(label) for label in labels]
    assert all(left < box[0] and bottom < box[1] and box[2] < right and box[3] < top for box in boxes)
    for one, other in itertools.combinations(boxes, 2):
        assert one[2] <= other[0] or other[2] <= one[0] or one[3] <= other[1] or other[3] <= one[1]


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"marks": {"m": {"x": "t"}}}, "single value"),
        ({"marks": {"m": {"x": "a"}}}, "cannot be converted"),
        ({"marks": {"m": {"y": 0}}, "paper": "semilog"}, "not positive"),
    ],
)
def test_a_mark_without_a_place_is_refused(keys, cause):
    with pytest.raises(protokoll.InputError, match=cause):
        plot(**keys)


def test_a_formula_is_drawn_smooth_in_the_unit_of_the_axis():
    formulas = {"v": "a*t", "h": {"name": "theory", "expr": "v*t/2", "unit": "cm"}}
    drawing = plot(formulas=formulas, curves=["h"])
    ((x, y),) = Ruler(drawing).styled(styles.CURVE)
    assert len(x) > 100
    assert y == pytest.approx(x**2, abs=1e-9)
    assert legend(drawing) == ["s", "theory h"]


def test_a_formula_of_another_series_joins_its_rows_and_a_single_value_is_level():
    ruler = Ruler(plot(formulas={"h": "s/2", "s_0": "a*t_0^2"}, curves=["h", "s_0"]))
    assert ruler.styled(styles.curve_style(0)) == [(pytest.approx(X), pytest.approx(X**2 / 2))]
    assert ruler.styled(styles.curve_style(1))[0][1] == pytest.approx(12.5)


def test_a_pole_is_not_crossed_and_does_not_set_the_scale():
    ruler = Ruler(plot(formulas={"h": {"expr": "a*t_0^3/(t - t_0)/10", "unit": "m"}}, curves=["h"]))
    assert -40 < ruler.y_span[0] < ruler.y_span[1] < 40
    ((x, y),) = ruler.styled(styles.CURVE)
    (gap,) = np.flatnonzero(np.isnan(y))
    assert x[gap - 1] <= 2.5 <= x[gap + 1]


def test_a_plot_of_curves_alone_shows_a_narrow_peak_whole():
    formulas = {"h": {"expr": "a*t_0^2/(1 + (200*(t - t_0)/t_0)^2)", "unit": "m"}}
    ruler = Ruler(plot(formulas=formulas, curves=["h"], change=with_plot(pairs=())))
    assert ruler.markers() == []
    assert 12.4 < ruler.y_span[1] < 15.7


def samples(count, change=None, symbol="D"):
    quantities = {"x": {"values": X}}
    fits = {}
    for n in range(count):
        quantities[f"y{n}"] = {"values": (n + 1) * X, "stat": 0.5 * count, "symbol": symbol or f"y_{n}"}
        fits[f"key{n}"] = {"x": "x", "y": f"y{n}", "model": f"b{n}*x", "parameters": [f"b{n}"], "plot": False}
    return drawn(("plot", "p"), change, quantities=quantities, fits=fits, plots={"p": {"fits": list(fits)}})


def titled(count):
    return with_plot(sample_titles={f"{kind}{n}": f"rod {n}" for kind in ("y", "key") for n in range(count)})


def test_a_sample_has_one_colour_and_one_entry():
    drawing = samples(10, titled(10))
    assert legend(drawing) == [f"rod {n}" for n in range(10)]
    for n, entry in enumerate(drawing.legend):
        marker, curve = entry.styles
        assert marker.colour == curve.colour
        ((x, y),) = Ruler(drawing).styled(curve)
        assert y == pytest.approx((n + 1) * x)
    assert len({(entry.styles[0].marker, bool(entry.styles[0].fill)) for entry in drawing.legend}) == 10


def test_many_samples_get_a_ramp_and_a_short_legend():
    drawing = samples(21, titled(21))
    assert legend(drawing)[:-1] == ["rod 0", "rod 5", "rod 10", "rod 15", "rod 20"]
    assert "21 series" in legend(drawing)[-1]
    colours = [shape.style.colour for shape in drawing.shapes if shape.style.marker]
    greys = [np.dot(list(bytes.fromhex(colour[1:])), [0.3, 0.59, 0.11]) for colour in colours]
    assert len(greys) == 21 and np.all(np.diff(greys) > 0)


def test_a_fit_without_a_title_is_not_called_by_its_key():
    assert legend(samples(1)) == ["D", "fitted line"]
    first, second = legend(samples(2, symbol=None))[2:]
    assert first != second and first.startswith("fitted line y")


@pytest.mark.parametrize("key", [("fit", "f"), ("plot", "p")])
def test_a_line_is_prolonged_to_the_value_that_is_read_from_it(key):
    quantities = {"x": {"values": X}, "y": {"values": 14 - 2 * X, "stat": 0.1}}
    fits = {
        "f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"], "read": {"x_0": {"y": 0}}}
    }
    ruler = Ruler(drawn(key, quantities=quantities, fits=fits, plots={"p": {"fits": ["f"]}}))
    ((x, y),) = ruler.styled(styles.ZERO)
    assert (x, y) == (pytest.approx([7]), pytest.approx([0], abs=1e-6))
    assert ruler.x_span[1] > 6.999 and ruler.y_span[0] < 0.001
