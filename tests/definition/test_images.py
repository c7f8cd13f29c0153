"""Each image is read, printed by both routes, and then judged by its pixels or its text."""

import base64
import io
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pdfplumber
import pillow_heif
import pypdf
import pypdfium2
import pytest
import typst
from matplotlib import rc_context
from matplotlib.figure import Figure
from PIL import Image, ImageCms

from protokoll.basics.problems import InputError, Location, Refusal
from protokoll.definition.documents.files import Files
from protokoll.definition.pictures.images import read_image
from protokoll.definition.pictures.pdf import convert_for_html
from protokoll.formats.weasyprint_engine import load_weasyprint

RED, BLUE, WHITE = (255, 0, 0), (0, 0, 255), (255, 255, 255)
SVG = "{http://www.w3.org/2000/svg}"
XHTML = 'xmlns="http://www.w3.org/1999/xhtml"'


@pytest.fixture
def read(tmp_path):
    def read(content, name="picture"):
        (tmp_path / name).write_bytes(content)
        return read_image(name, Location("e.yaml"), Files(tmp_path, [tmp_path]))

    return read


def print_with_typst(image):
    source = b'#set page(width: 200pt, height: 100pt, margin: 0pt)\n#image("a", width: 200pt)'
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a").write_bytes(image.content)
        return typst.compile(source, root=folder, ignore_system_fonts=True)


def print_with_weasyprint(image):
    try:
        weasyprint = load_weasyprint()
    except InputError:
        pytest.skip("WeasyPrint needs the Pango library")
    image = convert_for_html(image)
    style = "@page {size: 200pt 100pt; margin: 0} body {margin: 0} img {display: block; width: 200pt}"
    return weasyprint.HTML(
        string=f'<style>{style}</style><img src="{make_uri(image.media_type, image.content)}">'
    ).write_pdf()


ROUTES = (print_with_typst, print_with_weasyprint)


def assert_halves(image, left, right):
    for route in ROUTES:
        page = pypdfium2.PdfDocument(route(image))[0].render().to_pil().convert("RGB")
        for x, y, colour in ((20, 10, left), (80, 90, left), (120, 10, right), (180, 90, right)):
            assert page.getpixel((x, y)) == pytest.approx(colour, abs=8), route.__name__


def extract_text(pdf):
    return "".join(pypdfium2.PdfDocument(pdf)[0].get_textpage().get_text_range().split())


def make_uri(media_type, content):
    return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


def make_flag(left=RED, right=BLUE, mode="RGB", size=(128, 64)):
    flag = Image.new(mode, size, right)
    flag.paste(left, (0, 0, size[0] // 2, size[1]))
    return flag


def save(bitmap, kind, **options):
    buffer = io.BytesIO()
    if kind == "HEIF":
        pillow_heif.from_pillow(bitmap).save(buffer, **options)
    else:
        bitmap.save(buffer, kind, **options)
    return buffer.getvalue()


def make_svg(body, attributes='width="200" height="100"'):
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {spaces} {attributes}>{body}</svg>".encode()


def make_halves(left='fill="red"', right='fill="blue"'):
    return f'<rect width="100" height="100" {left}/><rect x="100" width="100" height="100" {right}/>'


def make_pdf(password=None):
    source = b"#set page(width: 4cm, height: 2cm, margin: 0pt, fill: rgb(0, 0, 255))\n"
    source += b"#rect(width: 50%, height: 100%, fill: rgb(255, 0, 0))\n#pagebreak()"
    content = typst.compile(source, ignore_system_fonts=True, pdf_standards="2.0")
    if password is None:
        return content
    writer, buffer = pypdf.PdfWriter(clone_from=io.BytesIO(content)), io.BytesIO()
    writer.encrypt(password)
    writer.write(buffer)
    return buffer.getvalue()


@pytest.mark.parametrize(
    ("kind", "options", "media_type"),
    [
        ("PNG", {}, "image/png"),
        ("GIF", {}, "image/png"),
        ("BMP", {}, "image/png"),
        ("TIFF", {"compression": "tiff_lzw"}, "image/png"),
        ("WEBP", {"lossless": True}, "image/png"),
        ("WEBP", {}, "image/jpeg"),
        ("JPEG", {"progressive": True}, "image/jpeg"),
        ("MPO", {"save_all": True, "append_images": [make_flag(WHITE, WHITE)]}, "image/jpeg"),
        ("AVIF", {}, "image/jpeg"),
        ("HEIF", {}, "image/jpeg"),
    ],
)
def test_a_format_is_known_by_its_content(kind, options, media_type, read):
    image = read(save(make_flag(), kind, **options), "picture.svg")
    assert image.media_type == media_type
    assert_halves(image, RED, BLUE)


def test_a_plain_jpeg_is_not_compressed_again(read):
    content = save(make_flag(), "JPEG")
    assert read(content).content == content


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "TIFF", "WEBP", "AVIF", "HEIF"])
def test_a_photo_is_turned_upright_once(kind, read):
    exif = Image.Exif()
    # Orientation 6 asks the viewer for a quarter turn clockwise.
    exif[0x0112] = 6
    image = read(save(make_flag().rotate(90, expand=True), kind, exif=exif.tobytes()))
    assert not Image.open(io.BytesIO(image.content)).getexif()
    assert_halves(image, RED, BLUE)


def test_cmyk_is_not_inverted(read):
    assert_halves(read(save(make_flag((0, 255, 255, 0), (0, 0, 0, 0), "CMYK"), "JPEG")), RED, WHITE)


@pytest.mark.parametrize(("kind", "dtype"), [("PNG", np.uint16), ("TIFF", ">u2"), ("TIFF", np.float32)])
def test_deep_grey_keeps_its_shades(kind, dtype, read):
    levels = np.full((64, 128), 65535, dtype)
    levels[:, :64] = 100 * 257
    assert_halves(read(save(Image.fromarray(levels), kind)), (100, 100, 100), WHITE)


@pytest.mark.parametrize("kind", ["PNG", "GIF"])
def test_a_palette_keeps_its_transparency(kind, read):
    flag = make_flag(1, 0, "P")
    flag.putpalette([0, 0, 0, *RED])
    assert_halves(read(save(flag, kind, transparency=0)), RED, WHITE)


@pytest.mark.parametrize("kind", ["JPEG", "PNG", "HEIF"])
def test_a_colour_profile_is_applied_and_left_out(kind, read):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = srgb.replace(b"rXYZ", b"....").replace(b"bXYZ", b"rXYZ").replace(b"....", b"bXYZ")
    image = read(save(make_flag(), kind, icc_profile=swapped))
    assert "icc_profile" not in Image.open(io.BytesIO(image.content)).info
    assert_halves(image, BLUE, RED)


@pytest.mark.parametrize(
    ("size", "expected"),
    [((4000, 3000), (2000, 1500)), ((1000, 5800), (500, 2900)), ((2400, 1600), (2400, 1600))],
)
def test_only_what_is_far_finer_than_print_is_scaled_down(size, expected, read):
    image = read(save(make_flag(size=size), "JPEG"))
    assert Image.open(io.BytesIO(image.content)).size == expected


@pytest.mark.parametrize("kind", ["PNG", "JPEG", "HEIF", "AVIF", "WEBP", "BMP"])
def test_half_a_file_is_refused(kind, read):
    content = save(Image.radial_gradient("L").convert("RGB"), kind)
    with pytest.raises(Refusal, match="not a readable image"):
        read(content[: len(content) // 2])


def test_too_many_pixels_are_refused(read):
    with pytest.raises(Refusal, match="pixels"):
        read(save(Image.new("1", (8000, 7000)), "PNG"))


def test_the_decoders_are_loaded_only_when_needed():
    probe = "import sys, protokoll.definition.pictures.images;"
    probe += "print({'typst', 'pillow_heif', 'PIL'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", probe], text=True).strip() == "set()"


def test_a_pdf_gives_its_first_page(read):
    image = read(make_pdf(), "picture.png")
    assert image.media_type == "application/pdf"
    assert_halves(image, RED, BLUE)


def test_an_encrypted_or_broken_pdf_is_refused(read):
    with pytest.raises(Refusal, match=r"encrypted.*without protection"):
        read(make_pdf("secret"))
    with pytest.raises(Refusal, match=r"not a readable PDF.*Export it again"):
        read(make_pdf()[:200], "other")


@pytest.mark.parametrize(
    "attributes",
    ["", 'viewBox="0 0 200 100"', 'width="100%" height="100%" viewBox="0,0,200,100"'],
)
def test_an_svg_needs_no_size(attributes, read):
    assert_halves(read(make_svg(make_halves(), attributes)), RED, BLUE)


def test_a_missing_height_follows_from_the_view_box(read):
    root = ElementTree.fromstring(read(make_svg("", 'width="1in" viewBox="0 0 200 100"')).content)
    assert (root.get("width"), root.get("height")) == ("96", "48")


def test_what_typst_cannot_draw_is_refused(read):
    with pytest.raises(Refusal, match="cannot be drawn"):
        read(make_svg("", 'width="0" height="0"'))


@pytest.mark.parametrize(
    ("sheet", "left"),
    [
        ("", 'style="fill: light-dark(rgb(255, 0, 0), var(--dark, #121212))"'),
        ("", 'fill="var(--missing, light-dark(red, black))"'),
        (
            "@supports (color: light-dark(#000, #fff)) {#a {--c: light-dark(red, #000)}}",
            'fill="var(--c, #0f0)"',
        ),
        (
            "@media (prefers-color-scheme: dark) {svg {--c: #000}} svg {--c: red} .a {fill: var(--c)}",
            'class="a"',
        ),
        ("@font-face {font-family: A; src: url(data:font/woff2;base64,AAAA)}", 'fill="red"'),
    ],
)
def test_colours_are_the_light_ones(sheet, left, read):
    assert_halves(read(make_svg(f"<style>{sheet}</style>{make_halves(left)}")), RED, BLUE)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ('<rect style="--a: ur; fill: var(--a)l(other.svg#a)"/>', "from elsewhere"),
        ("<style><g/>@import 'other.css';</style>", "from elsewhere"),
        ('<image href="picture"/>', "not a readable image"),
        ("<g>" * 200 + "</g>" * 200, "deep"),
        (
            f'<image id="a" href="{make_uri("image/svg+xml", make_svg("<g/>" * 300))}"/>'
            + '<use href="#a"/>' * 300,
            "elements",
        ),
    ],
    ids=["variable", "split sheet", "itself", "nesting", "inner image"],
)
def test_the_guards_see_what_is_put_together(body, cause, read):
    with pytest.raises(Refusal, match=cause):
        read(make_svg(body))


@pytest.mark.parametrize("inner", [make_svg(make_halves()), save(make_flag(), "BMP")], ids=["svg", "bmp"])
def test_an_image_within_an_svg_is_inlined(inner, read, tmp_path):
    (tmp_path / "inner").write_bytes(inner)
    assert_halves(read(make_svg('<image width="200" height="100" xlink:href="inner"/>')), RED, BLUE)


@pytest.mark.parametrize("family", ["Helvetica", "Arial, sans-serif", "sans-serif", "'No Such Font'"])
def test_text_is_drawn_without_its_font(family, read):
    image = read(make_svg(f'<text x="10" y="50" font-family="{family}">Spule</text>'))
    assert extract_text(print_with_typst(image)) == "Spule"


def make_label(html, across="center", down="center", fallback='<text x="100" y="54">Spannung...</text>'):
    """As draw.io writes the label of a box that reaches from x = 40 to 160."""
    return (
        f'<switch><foreignObject width="100%" height="100%"><div {XHTML} style="display: flex; '
        f"align-items: unsafe {down}; justify-content: unsafe {across}; width: 118px; height: 1px; "
        'padding-top: 50px; margin-left: 41px;"><div style="font-size: 0; color: #000000;">'
        '<div style="display: inline-block; font-size: 12px; font-family: &quot;Helvetica&quot;; '
        f'color: light-dark(#ff0000, #ffffff); white-space: normal;">{html}</div></div></div>'
        f"</foreignObject>{fallback}</switch>"
    )


def find_lines(image):
    return {
        "".join(text.itertext()): text for text in ElementTree.fromstring(image.content).iter(f"{SVG}text")
    }


@pytest.mark.parametrize(
    "notice", ["Text is not SVG - cannot display", "Viewer does not support full SVG 1.1"]
)
def test_a_drawio_export_shows_its_full_labels_and_no_notice(notice, read):
    body = make_label("Spannungsquelle regelbar")
    body += f'<switch><g/><a xlink:href="https://example.invalid"><text y="90">{notice}</text></a></switch>'
    doctype = b'<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd">'
    image = read(doctype + make_svg(body, r'viewBox="0 0 200 100" content="&lt;mxfile&gt;\alpha url(a)"'))
    assert b"mxfile" not in image.content
    for route in ROUTES:
        assert extract_text(route(image)) == "Spannungsquelleregelbar"


@pytest.mark.parametrize(
    ("html", "lines"),
    [
        # In Helvetica of 12 px these words are 92 and 44 px wide, and the box has 118.
        ("Spannungsquelle regelbar", ["Spannungsquelle", "regelbar"]),
        ("a<br/>b<div>c</div><div>d <b> e</b></div>", ["a", "b", "c", "d e"]),
        ("5&nbsp;V<script>run()</script>", ["5\u00a0V"]),
    ],
)
def test_a_label_is_broken_into_lines(html, lines, read):
    bitmap = f'<image href="{make_uri("image/png", save(make_flag(), "PNG"))}"/>'
    image = read(make_svg(make_label(html, fallback=bitmap)))
    assert list(find_lines(image)) == lines
    assert b"<image" not in image.content


@pytest.mark.parametrize(
    ("across", "down", "x", "anchor", "baseline"),
    [
        # Two lines are 28.8 px high, and the first baseline lies 11.4 px below their top.
        ("flex-start", "flex-start", 41, "start", 61.4),
        ("center", "center", 100, "middle", 47.5),
        ("flex-end", "flex-end", 159, "end", 33.6),
    ],
)
def test_a_label_keeps_its_alignment(across, down, x, anchor, baseline, read):
    lines = find_lines(read(make_svg(make_label("a<br/>b", across, down))))
    assert (float(lines["a"].get("x")), lines["a"].get("text-anchor")) == (x, anchor)
    assert [float(line.get("y")) for line in lines.values()] == pytest.approx([baseline, baseline + 14.4])


def test_a_label_keeps_indices_colours_and_sizes(read):
    html = '<i>U</i><sub>0</sub><font color="#0000ff" style="font-size: 18px">m</font><sup>2</sup>'
    symbol, index, unit, power = find_lines(read(make_svg(make_label(html))))["U0m2"]
    assert (symbol.get("font-style"), symbol.get("fill")) == ("italic", "#ff0000")
    assert (unit.get("font-size"), unit.get("fill")) == ("18", "#0000ff")
    assert float(index.get("font-size")) < 12
    assert float(index.get("dy")) == -float(unit.get("dy")) > 0 > float(power.get("dy"))


def test_a_formula_in_a_label_stays_a_drawing(read):
    formula = make_svg(make_halves(), 'width="40ex" height="20ex" viewBox="0 0 200 100"').decode()
    assert_halves(read(make_svg(make_label(f"<mjx-container>{formula}</mjx-container>"))), RED, BLUE)


@pytest.mark.parametrize(
    ("size", "style"),
    [
        ('width="60" height="14"', "text-align: center; white-space: nowrap"),
        ('width="100%" height="100%"', ""),
    ],
)
def test_an_older_label_is_placed_by_its_box_or_its_fallback(size, style, read):
    body = f'<switch><foreignObject {size}><div {XHTML} style="{style}">Spule</div></foreignObject>'
    body += '<text x="30" y="11" text-anchor="middle">[Not supported by viewer]</text></switch>'
    (line,) = find_lines(read(make_svg(body))).values()
    assert ("".join(line.itertext()), line.get("x"), line.get("text-anchor")) == ("Spule", "30", "middle")
    assert float(line.get("y")) == pytest.approx(11, abs=0.5)


def test_inkscapes_flowed_text_is_drawn(read):
    body = '<flowRoot style="font-size:12px">'
    body += '<flowRegion><rect x="10" y="10" width="150" height="80"/></flowRegion>'
    body += r'<flowPara>Linse</flowPara><flowPara>Schirm</flowPara></flowRoot><g aria-label="\alpha"/>'
    for route in ROUTES:
        assert extract_text(route(read(make_svg(body)))) == "LinseSchirm"


def test_inkscapes_indices_are_lowered_and_the_text_goes_on(read):
    index = '<tspan style="font-size:65%;baseline-shift:sub">0</tspan>'
    image = read(make_svg(f'<text style="font-size:20px"><tspan x="10" y="50">U{index}max</tspan></text>'))
    for route in ROUTES:
        with pdfplumber.open(io.BytesIO(route(image))) as pdf:
            baselines = {letter["text"]: letter["matrix"][5] for letter in pdf.pages[0].chars}
        assert baselines["U"] == pytest.approx(baselines["x"]) == pytest.approx(baselines["0"] + 4)


def test_libreoffices_first_slide_is_shown(read):
    body = r'<defs><font><glyph unicode="\"/></font></defs><g class="SlideGroup">'
    body += f'<g visibility="hidden">{make_halves()}</g><g visibility="hidden">{make_halves("", "")}</g></g>'
    assert_halves(read(make_svg(body)), RED, BLUE)


@pytest.mark.parametrize("fonts", ["path", "none"])
def test_a_matplotlib_figure_is_drawn(fonts, read):
    figure, buffer = Figure(figsize=(2, 1)), io.BytesIO()
    axes = figure.add_axes((0, 0, 1, 1))
    axes.imshow(np.asarray(make_flag()))
    axes.text(60, 32, r"$\alpha$")
    with rc_context({"svg.fonttype": fonts}):
        figure.savefig(buffer, format="svg")
    assert_halves(read(buffer.getvalue()), RED, BLUE)
