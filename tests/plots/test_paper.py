import random
import re

import numpy as np
import pdfplumber
import pytest
from plots.ruler import drawn
from support import refusal

import protokoll
from protokoll.analysis.fitting.paper import scale_for
from protokoll.basics.units import ONE
from protokoll.notation.numbers import Numerals
from protokoll.plots.scales import log_axis, millimetre_axis, plain_axis


def test_a_scale_is_the_finest_usual_one_that_fits():
    rng = random.Random(1)
    for _ in range(500):
        size = 10 ** rng.uniform(-20, 20)
        low = rng.choice([0, 1, -1]) * size * 10 ** rng.uniform(-2, 7)
        scale = scale_for((low, low + size), 16)
        assert f"{scale.per_cm:.1e}"[:3] in ("1.0", "2.0", "2.5", "5.0")
        assert scale.start - 1e-6 * size <= low and low + size <= scale.end + 1e-6 * size
        assert size / scale.per_cm > 7


@pytest.mark.parametrize(
    "span", [(-3, 4), (2e-9, 7e-9), (1e12, 8e12), (1.7e9, 1.7e9 + 30), (-5000.02, -5000.01)]
)
def test_a_label_read_with_the_axis_title_gives_its_place(span):
    axis = millimetre_axis(span, 160)
    labelling = axis.labelling("x", ONE, Numerals(comma=False), is_horizontal=True)
    power = re.search(r"/\\,10\^\{(-?\d+)\}", labelling.title)
    shift = re.search(r"x ([-+] [\d.]+)(?:\\cdot 10\^\{(\d+)\})?", labelling.title)
    offset = -float(f"{shift[1].replace(' ', '')}e{shift[2] or 0}") if shift else 0
    assert len(labelling.ticks) >= 5
    for place, text in labelling.ticks:
        value = (
            float(text.replace("−", "-").replace("\u202f", "")) * 10 ** int(power[1] if power else 0) + offset
        )
        assert axis.mm(value) == pytest.approx(place, abs=0.01)
        assert len(text) <= 7


def test_logarithmic_paper_has_whole_decades_if_the_data_fill_them():
    axis = log_axis((1.2, 900), 150)
    assert axis.mm([1, 10, 20, 1000]) == pytest.approx([0, 50, 50 + 50 * np.log10(2), 150])


def test_points_lie_where_their_numbers_say(tmp_path):
    experiment = {
        "quantities": {"x": {"values": [1, 6, 15]}, "y": {"values": [2, 20, 9], "stat": 0.5}},
        "plots": {"p": {"x": "x", "y": "y", "orientation": "portrait"}},
    }
    (path,) = protokoll.analyse(experiment).save_figures(tmp_path, "pdf")
    with pdfplumber.open(path) as pdf:
        lines = [line for line in pdf.pages[0].lines if not np.any(line["stroking_color"])]
    # One unit is one centimetre on both axes, and so is each error bar.
    bars = [(line["x0"], line["y0"]) for line in lines if abs(line["height"] / 72 * 2.54 - 1) < 1e-3]
    assert np.diff(bars, axis=0) / 72 * 2.54 == pytest.approx(np.array([[5, 18], [9, -11]]), abs=1e-3)


def test_a_negative_value_has_no_place_on_logarithmic_paper(tmp_path):
    experiment = {
        "quantities": {"x": {"values": [1, 2]}, "y": {"values": [2, -1]}},
        "plots": {"p": {"x": "x", "y": "y", "paper": "semilog"}},
    }
    with pytest.raises(protokoll.InputError, match="y is not positive in row 2"):
        protokoll.render(experiment, tmp_path / "e.html")
    assert "unknown name 'z'" in refusal(experiment | {"plots": {"p": {"x": "x", "y": "z"}}})


def test_the_data_fill_the_millimetre_paper():
    rng = random.Random(2)
    for _ in range(2000):
        size, room = 10 ** rng.uniform(-20, 20), rng.choice([86, 142, 210])
        low = rng.choice([0, 1, -1]) * size * 10 ** rng.uniform(-2, 5)
        axis = millimetre_axis((low, low + size), room)
        start, end = axis.mm([low, low + size])
        assert f"{axis.step:.1e}"[:3] in ("1.0", "2.0", "2.5", "5.0")
        assert -0.01 < start < end < axis.length + 0.01 <= room + 0.01
        assert end - start >= 0.7999 * axis.length
        assert np.sort(np.concatenate(axis.grid())) == pytest.approx(np.arange(axis.length + 1), abs=1e-3)


def test_plain_and_logarithmic_paper_end_just_after_the_data():
    axis = plain_axis((0, 187), 160)
    assert axis.value(0) == 0
    assert 187 < axis.value(160) < 191
    axis = log_axis((130, 2400), 160)
    assert axis.value([0, 160]) == pytest.approx([120, 2500])


def test_long_tick_labels_have_digit_groups():
    labelling = millimetre_axis((0, 20_000), 45).labelling(
        "x", ONE, Numerals(comma=True), is_horizontal=False
    )
    assert [text for _, text in labelling.ticks] == ["0", "5000", "10\u202f000", "15\u202f000", "20\u202f000"]


def line_fit(stat, **fit):
    x = np.arange(1.0, 9)
    quantities = {"x": {"values": x}, "y": {"values": 6 * x + 5 + stat * (-1) ** x, "stat": stat}}
    fits = {"f": {"x": "x", "y": "y", "model": "a + b*x", "parameters": ["a", "b"], **fit}}
    return {"quantities": quantities, "fits": fits}


@pytest.mark.parametrize(
    "keys", [{}, {"paper": "plain"}, {"paper": "loglog"}, {"residuals": False, "zoom": [2, 4]}]
)
def test_a_half_size_plot_fits_the_text_twice(keys):
    drawing = drawn(("fit", "f"), **line_fit(0.5, plot={"size": "half", **keys}))
    assert drawing.page == "inline"
    assert drawing.width <= 165 and drawing.height <= 100


def test_two_half_size_plots_share_a_page_of_true_millimetres(tmp_path):
    experiment = line_fit(0.5, plot=False)
    experiment["plots"] = {name: {"fits": "f", "size": "half"} for name in "pqr"}
    with pdfplumber.open(protokoll.render(experiment, tmp_path / "e.pdf").path) as pdf:
        page = max(pdf.pages, key=lambda page: len(page.lines))
        assert len(re.findall(r"Abbildung\d:", page.extract_text().replace(" ", ""))) == 2
        places = np.unique([round(line["x0"], 2) for line in page.lines if line["height"] > 100])
    assert np.diff(places) / 72 * 25.4 == pytest.approx(1, abs=0.01)


def test_a_result_read_from_the_paper_keeps_its_page():
    # y runs from 11 to 53, which takes 2.5 a centimetre on a page of 21 cm. Half a square is 0.125.
    experiment = line_fit(0.01, method="graphical", plot={"size": "half", "orientation": "portrait"})
    drawing = drawn(("fit", "f"), **experiment)
    ticks = {label.content: label.y for label in drawing.labels if label.align == "end"}
    assert (drawing.page, ticks["40"] - ticks["20"]) == ("portrait", pytest.approx(80))
    on_a_page = line_fit(0.01, method="graphical", plot={"orientation": "portrait"})
    assert protokoll.analyse(experiment).to_dict() == protokoll.analyse(on_a_page).to_dict()


def numbers_on(drawing):
    return [label.content for label in drawing.labels if isinstance(label.content, str)]


@pytest.mark.parametrize("paper", ["mm", "plain", "semilog", "loglog"])
@pytest.mark.parametrize("last", [2, 3, 6, 12, 30])
def test_an_axis_of_whole_numbers_has_no_fractions(paper, last):
    quantities = {"n": {"values": np.arange(1, last + 1)}}
    plots = {"p": {"x": "n", "y": "n", "paper": paper, "size": "half"}}
    numbers = numbers_on(drawn(("plot", "p"), quantities=quantities, plots=plots))
    assert len(numbers) >= 4 and all(number.isdigit() for number in numbers)


@pytest.mark.parametrize(("unit", "keys"), [({"unit": "s"}, {}), ({}, {"zoom": [1.9, 2.1]})])
def test_whole_seconds_and_a_zoom_on_one_number_keep_their_fractions(unit, keys):
    quantities = {"n": {"values": [1, 2, 3], **unit}, "y": {"values": [100, 200, 300]}}
    drawing = drawn(("plot", "p"), quantities=quantities, plots={"p": {"x": "n", "y": "y", **keys}})
    assert any("." in number for number in numbers_on(drawing))


def test_a_histogram_of_whole_readings_has_no_fractions():
    drawing = drawn(("histogram", "k"), quantities={"k": {"readings": [4, 5, 5, 5, 6] * 5}})
    assert all(number.isdigit() for number in numbers_on(drawing))
