import random
import re

import numpy as np
import pdfplumber
import pytest
from support import refusal

import protokoll
from protokoll.analysis.paper import scale_for
from protokoll.basics.units import ONE
from protokoll.notation.numbers import Numerals
from protokoll.plots.axes import LinearAxis, LogAxis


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
    axis = LinearAxis(scale_for(span, 16))
    labelling = axis.labelling("x", ONE, Numerals(comma=False), room=4)
    power = re.search(r"/\\,10\^\{(-?\d+)\}", labelling.title)
    shift = re.search(r"x ([-+] [\d.]+)(?:\\cdot 10\^\{(\d+)\})?", labelling.title)
    offset = -float(f"{shift[1].replace(' ', '')}e{shift[2] or 0}") if shift else 0
    assert len(labelling.ticks) >= 8
    for place, text in labelling.ticks:
        value = float(text.replace("−", "-")) * 10 ** int(power[1] if power else 0) + offset
        assert axis.mm(value) == pytest.approx(place, abs=0.01)
        assert len(text) <= 7


def test_logarithmic_paper_has_whole_decades():
    axis = LogAxis.around((3, 700), 150)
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
