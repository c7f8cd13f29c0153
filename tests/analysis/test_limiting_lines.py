"""The systematic tube and the graphical method, against constructions by hand."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import curve_fit
from support import evaluated, refusal

X = np.array([1.0, 2, 4, 7, 9])
DX, DY = 0.02 + 0.01 * X, 0.1 + 0.05 * X


def line(x, y, convention="dresden-bachelor", formulas=None, **fit):
    def plain(quantity):
        return {key: np.asarray(numbers).tolist() for key, numbers in quantity.items()}

    return {
        "convention": convention,
        "quantities": {"x": plain(x), "y": plain(y)},
        "fits": {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": "a b", **fit}},
        "formulas": formulas or {},
    }


def sizes(experiment, part, names="ab"):
    found = evaluated(**experiment)["quantities"]
    return [found[name][part] for name in names]


def half_spread(one, other):
    """Of the intercept and the slope of two lines, each given by two points."""
    return np.abs(np.polyfit(*np.transpose(one), 1) - np.polyfit(*np.transpose(other), 1))[::-1] / 2


@pytest.mark.parametrize("order", [[0, 1, 2, 3, 4], [4, 3, 2, 1, 0], [2, 4, 0, 3, 1]], ids=str)
@pytest.mark.parametrize("slope", [2, -2])
@pytest.mark.parametrize("systematic", ["unknown", "none", "full"])
def test_tube_through_the_corners(systematic, slope, order):
    y = 30 + slope * X

    def corner(row, side):
        return X[row] - side * np.sign(slope) * DX[row], y[row] + side * DY[row]

    last = 1 if systematic == "full" else -1
    expected = half_spread([corner(0, 1), corner(4, last)], [corner(0, -1), corner(4, -last)])
    experiment = line(
        {"values": X[order], "syst": DX[order]},
        {"values": y[order], "stat": 0.2, "syst": DY[order]},
        systematic=systematic,
    )
    assert sizes(experiment, "syst") == approx(expected)


@pytest.mark.parametrize(("correlation", "expected"), [("full", [0.4, 0]), ("unknown", [0.5, 0.1])])
def test_the_instrument_chooses_the_tube(correlation, expected):
    experiment = line({"values": X}, {"values": 2 * X, "stat": 0.2, "instrument": "meter"})
    experiment["instruments"] = {"meter": {"limit": 0.4 * math.sqrt(3), "correlation": correlation}}
    assert sizes(experiment, "syst") == approx(expected)


def test_an_excluded_row_does_not_span_the_tube():
    y = {"values": 2 * X, "stat": 0.2, "syst": 0.3}
    experiment = line({"values": X}, y, exclude=[{"row": 5, "reason": "overload"}])
    assert sizes(experiment, "syst") == approx([0.4, 0.1])


@pytest.mark.parametrize("slope", [2, -2])
def test_a_common_scale_error_moves_both_parameters_but_not_the_root(slope):
    y = {"values": slope * (X + 3), "stat": 0.2, "syst": "2 %"}
    experiment = line({"values": X}, y, formulas={"r": "a/b"}, systematic="full")
    assert sizes(experiment, "syst", "abr") == approx([0.12, 0.04, 0])


def test_tube_of_a_line_through_the_origin():
    y = {"values": 2 * X, "stat": 0.2, "syst": 0.45}
    assert sizes(line({"values": X}, y, model="b*x", parameters="b"), "syst", "b") == approx([0.05])


@pytest.mark.parametrize(
    ("convention", "total"),
    [
        ("gum", math.hypot(0.3 / 45.2**0.5, 0.1)),
        ("t-faktor", 3.182446 * 0.3 / 45.2**0.5 + 0.1),
        ("kluge", 0.5 / 45.2**0.5),
        ("mediziner", 0.5 / 45.2**0.5),
    ],
)
def test_other_courses_add_the_tube_or_weight_by_totals(convention, total):
    y = {"values": 2 * X, "stat": 0.3, "syst": 0.4}
    assert sizes(line({"values": X}, y, convention), "total", "b") == approx([total])


@pytest.mark.parametrize("systematic", ["full", "unknown"])
def test_tube_of_a_curve_agrees_with_refitting_moved_points(systematic):
    def decay(x, a, b):
        return a * np.exp(-x / b)

    y, step = decay(X, 10, 4), 1e-4

    def response(dx, dy):
        up, down = (curve_fit(decay, X + s * dx, y + s * dy, (10, 4), xtol=1e-14)[0] for s in (step, -step))
        return np.abs(up - down) / (2 * step)

    patterns = [1] if systematic == "full" else [1, (X - 5) / 4]
    in_y = np.max([response(0, pattern * DY) for pattern in patterns], axis=0)
    in_x = np.max([response(pattern * DX, 0) for pattern in patterns], axis=0)
    experiment = line(
        {"values": X, "syst": DX},
        {"values": y, "stat": 0.1, "syst": DY},
        model="a*exp(-x/b)",
        systematic=systematic,
    )
    assert sizes(experiment, "syst") == approx(in_x + in_y, rel=1e-4)


def band(first, last, start, end):
    """Corner to corner in a band of these half-widths at the first and last x."""
    return half_spread([(start, -first), (end, last)], [(start, first), (end, -last)])


def drawn(x, y, convention="dresden-bachelor", **fit):
    found = evaluated(**line(x, y, convention, method="graphical", **fit))
    part = "total" if convention == "dresden-nebenfach" else "stat"
    return found["fits"]["f"]["case"], approx([found["quantities"][name][part] for name in "ab"])


TWELVE = np.arange(1.0, 13)
# Orthogonal to every line, so the centre line stays where it was put.
MISSES = np.outer([0.2, 0.7, 0.4], [1, -1, -1, 1]).ravel()


def test_case_1_encloses_68_per_cent_of_the_points():
    # Eight of twelve are too few, so the band reaches the ninth.
    case, found = drawn({"values": TWELVE}, {"values": 2 * TWELVE + MISSES})
    assert case == 1 and found == band(0.7, 0.7, 1, 12) / math.sqrt(12)


@pytest.mark.parametrize(("count", "divisor"), [(9, 1), (10, math.sqrt(10))])
@pytest.mark.parametrize("slope", [2, -2])
def test_case_2_follows_the_error_bars(slope, count, divisor):
    x = TWELVE[:count][::-1]
    case, found = drawn({"values": x}, {"values": slope * x, "stat": 0.1 * x, "syst": 3})
    assert case == 2 and found == band(0.1, 0.1 * count, 1, count) / divisor


def test_case_3_encloses_every_error_bar():
    x, dy = TWELVE[:4], np.array([0.1, 0.6, 0.6, 0.1])
    y = 2 * x + np.array([0.05, -0.9, 0.4, 0])
    width = np.max(np.abs(y - np.polyval(np.polyfit(x, y, 1, w=1 / dy), x)) + dy)
    case, found = drawn({"values": x}, {"values": y, "stat": dy})
    assert case == 3 and found == band(width, width, 1, 4)


def test_case_4_reads_to_half_a_square():
    # On 16 cm × 21 cm, a millimetre square is 0.1 wide and 0.5 high.
    x = np.array([1.0, 4, 8, 11, 15])
    case, found = drawn({"values": x}, {"values": 6 * x + 5, "stat": 0.01}, plot={"orientation": "portrait"})
    assert case == 4
    assert found == half_spread([(1.05, 10.75), (14.95, 95.25)], [(0.95, 11.25), (15.05, 94.75)])


def test_the_case_can_be_overridden():
    y = {"values": 2 * TWELVE + MISSES, "stat": 0.5}
    for chosen, width in [(None, 0.5), (1, 0.7), (3, 1.2)]:
        case, found = drawn({"values": TWELVE}, y, **({"case": chosen} if chosen else {}))
        assert case == (chosen or 2) and found == band(width, width, 1, 12) / math.sqrt(12)
    assert "case 2 needs" in refusal(line({"values": X}, {"values": X}, method="graphical", case=2))


def test_the_graphical_method_has_the_tube_too():
    y = {"values": 2 * X, "stat": 0.5, "syst": 0.4}
    assert sizes(line({"values": X}, y, method="graphical"), "syst") == approx([0.5, 0.1])


@pytest.mark.parametrize("slope", [2, -2])
def test_minors_draw_across_the_band_of_totals_without_root_n(slope):
    x, y = {"values": TWELVE, "limit": 0.05}, {"values": slope * TWELVE, "stat": 0.2, "limit": "5 %"}
    assert drawn(x, y, "dresden-nebenfach")[1] == band(0.4, 1.5, 1, 12)


def test_minors_take_the_edges_where_the_deviation_is_systematic():
    y = {"values": 2 * TWELVE, "stat": 0.2, "limit": "5 %"}
    assert drawn({"values": TWELVE}, y, "dresden-nebenfach", systematic="full")[1] == [0.2, 0.1]


@pytest.mark.parametrize(("stat", "expected"), [(0.2, band(0.3, 0.3, 1, 12)), (None, [0.1, 0])])
def test_a_common_error_does_not_hide_the_scatter_from_minors(stat, expected):
    y = {"values": 2 * TWELVE, "stat": stat, "instrument": "rule"}
    experiment = line({"values": TWELVE}, y, "dresden-nebenfach")
    experiment["instruments"] = {"rule": {"limit": 0.1, "correlation": "full"}}
    assert sizes(experiment, "total") == approx(expected)


def test_minors_without_error_bars_enclose_95_per_cent():
    misses = np.outer([0.2, 0.7, 0.4, 0.1], [1, -1, -1, 1]).ravel()
    x = np.arange(1.0, 17)
    assert drawn({"values": x}, {"values": 2 * x + misses}, "dresden-nebenfach")[1] == band(0.7, 0.7, 1, 16)


def test_a_reading_is_as_uncertain_as_the_band_or_the_limiting_lines():
    read = {"m": {"x": 5}, "e": {"x": 13}, "s": {"y": 10}}
    experiment = line({"values": X}, {"values": 2 * X, "limit": 0.4}, "dresden-nebenfach", read=read)
    assert sizes(experiment, "total", "mes") == approx([0.4, 0.8, 0.2])
