"""Where `laid-out` in equations.typ breaks and aligns a display."""

import pytest

from protokoll.mathematics.typst_pdf.formulas import as_breakable

WIDTH = 300
SQUARE = r"(4{,}01\,\mathrm{s}^{-2} \cdot 0{,}012\,\mathrm{m})^2"


@pytest.fixture
def display(glyphs):
    """Rows of cells to their glyphs. Each row is followed by a § on its baseline."""

    def lay_out(*rows, options=""):
        code = "".join("(" + "".join(as_breakable(cell) + "," for cell in row) + ")," for row in rows)
        found = glyphs(f"#context for row in laid-out(({code}), {WIDTH}pt{options}) {{ block[#row§] }}")
        for mark in find(found, "§"):
            assert mark["x0"] == pytest.approx(WIDTH)
        assert all(
            glyph["x0"] > -0.1 and glyph["x1"] < WIDTH + 0.1 for glyph in found if glyph["text"] != "§"
        )
        return found

    return lay_out


def find(glyphs, text):
    return [glyph for glyph in glyphs if glyph["text"] == text]


def values(glyphs, text, key):
    return [round(glyph[key], 1) for glyph in find(glyphs, text)]


def total(term, count):
    return " + ".join([term] * count)


def test_a_single_cell_is_centred_or_flush_left(display):
    first, *_, last, _ = display(["1 = 2"])
    assert first["x0"] == pytest.approx(WIDTH - last["x1"], abs=0.1)
    assert display(["1 = 2"], options=", centred: false")[0]["x0"] == pytest.approx(0)


def test_rows_align_at_their_second_cell(display):
    found = display(["1", "= 2"], ["12345", r"= \frac{1}{2}"])
    assert len(set(values(found, "=", "x0"))) == 1
    assert values(found, "=", "y") == values(found, "§", "y")
    assert find(found, "=")[0]["x0"] - found[0]["x1"] == pytest.approx(5 * 11 / 18, abs=0.1)


def test_further_cells_make_further_columns(display):
    found = display(["1", "= 2", "3", "< 4"], ["111", "= 222", "333", "< 444"])
    assert len(set(values(found, "=", "x0"))) == len(set(values(found, "<", "x0"))) == 1


@pytest.mark.parametrize("is_one_cell", [True, False])
def test_a_chain_breaks_before_relations(display, is_one_cell):
    chain = f"= {total('123', 6)} " * 3
    found = display(["g " + chain] if is_one_cell else ["g", chain])
    assert len(set(values(found, "=", "x0"))) == 1
    assert len(set(values(found, "=", "y"))) == 3
    assert set(values(found, "+", "y")) == set(values(found, "=", "y"))
    assert values(found, "§", "y") == values(found, "=", "y")[:1]


def test_a_sum_breaks_before_a_plus_with_an_indent(display):
    found = display(["g", "= " + total(r"12 \cdot 34", 10)])
    equals = find(found, "=")[0]
    second_line = [glyph for glyph in found if glyph["y"] > equals["y"] + 1]
    assert second_line[0]["text"] == "+"
    assert second_line[0]["x0"] > equals["x1"]


def test_a_wide_left_side_gets_its_own_line(display):
    found = display([total("11", 8), "= " + total("22", 8)])
    assert max(values(found, "1", "y")) < min(values(found, "=", "y"))
    assert len(set(values(found, "2", "y"))) == 1


@pytest.mark.parametrize(
    "pattern", [r"\sqrt{X}", r"\left(X\right)^2", "|X|", r"\frac{X}{2}", r"2\sqrt{\frac{X}{3}}"]
)
def test_a_long_part_breaks_inside_at_full_size(display, pattern):
    found = display(["g", "= " + pattern.replace("X", total(SQUARE, 5))])
    assert len(set(values(found, "4", "y"))) == 3
    assert set(values(found, "4", "size")) == {11}


def test_a_product_breaks_before_a_dot(display):
    found = display([r" \cdot ".join(["12345"] * 12)])
    assert len(set(values(found, "1", "y"))) == 2
    assert set(values(found, "1", "size")) == {11}


def test_what_cannot_break_is_scaled(display):
    assert max(values(display(["1" * 80]), "1", "size")) < 8


def test_empty_cells_are_fine(display):
    assert len(display([""], ["", ""])) == 2
