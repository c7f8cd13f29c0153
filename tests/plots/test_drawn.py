"""What the plots draw, read off as with a ruler: by the printed tick labels alone."""

import numpy as np
import pytest

import protokoll
from protokoll.nodes.inline import Math, plain_text
from protokoll.plots import styles
from protokoll.plots.figures import drawings_of

X = np.array([1.0, 2, 3, 4, 5])
Y = np.array([2.2, 3.7, 6.3, 7.9, 10.2])
DY = np.array([0.2, 0.3, 0.2, 0.4, 0.25])


def drawn(key, **experiment):
    results = protokoll.analyse({"language": "en", **experiment})
    return drawings_of(results._analysis, results._notation)[key]


def line_fit(convention="dresden-bachelor", y=None, x=None, **fit):
    quantities = {"x": {"values": X, **(x or {})}, "y": {"values": Y, "stat": DY, **(y or {})}}
    fits = {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"], **fit}}
    return drawn(("fit", "f"), convention=convention, quantities=quantities, fits=fits)


class Ruler:
    """Converts millimetres of one panel to the numbers written on its axes. Panel 0 is the highest."""

    def __init__(self, drawing, panel=0, log_y=False):
        self.drawing, self._log_y = drawing, log_y
        clips = {shape.clip for shape in drawing.shapes if shape.clip and not shape.style.marker}
        _, self._bottom, _, self._top = sorted(clips, key=lambda clip: -clip[1])[panel]
        ticks = [label for label in drawing.labels if isinstance(label.content, str)]
        across = [(label.x, _number(label)) for label in ticks if label.align == "middle"]
        # A tick's label has its baseline a millimetre below the tick.
        up = [(label.y + 1, _number(label)) for label in ticks if label.align == "end"]
        up = [
            (place, np.log(n) if log_y else n) for place, n in up if self._bottom <= place <= self._top + 0.01
        ]
        self._x, self._y = (np.polyfit(*zip(*ticks, strict=True), 1) for ticks in (across, up))

    def shapes(self, is_wanted):
        """The x and y of each shape in this panel that has a wanted style."""
        found = []
        for shape in self.drawing.shapes:
            if shape.clip and abs(shape.clip[1] - self._bottom) < 1.5 and is_wanted(shape.style):
                y = np.polyval(self._y, shape.y)
                found.append((np.polyval(self._x, shape.x), np.exp(y) if self._log_y else y))
        return found

    def styled(self, style):
        return self.shapes(lambda other: other == style)

    def bars(self, axis):
        """The two ends of each error bar along this axis."""
        for shape in self.shapes(lambda style: style.layer == styles.INK.layer and not style.marker):
            along, across = shape[axis], shape[1 - axis]
            if len(along) == 3 * len(X) - 1 and np.allclose(across[0::3], across[1::3]):
                return along[0::3], along[1::3]
        return None


def _number(label):
    return float(label.content.replace("−", "-"))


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
    assert [plain_text(entry.text) for entry in drawing.legend] == ["U", "V"]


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
