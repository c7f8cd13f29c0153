"""The editor in Chromium, as a student uses it. One server serves all tests, each in a folder of its own."""

import io
import re
import shutil
import zipfile

import pytest
from editing import chromium, drop, editor_in, paste
from outside_programs import needs
from PIL import Image
from playwright.sync_api import expect
from report.pages import text_of
from support import EXAMPLES, run, write

pytestmark = needs("chromium")
expect.set_options(timeout=90_000)

# By hand: the mean is 403,94 ms, and g = 2 · 0,800 m / (0,40394 s)² = 9,8059 m/s².
# With 81,0 cm it is 9,9285 m/s².
TIMES = ["404,0", "404,2", "404,0", "403,6", "404,1", "404,1", "403,6", "403,8", "404,0", "404,0"]


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    root = tmp_path_factory.mktemp("served")
    with editor_in(root) as address, chromium() as browser:
        yield root, address, browser


@pytest.fixture
def page(served):
    """No script may fail, and nothing may be asked of another address."""
    _, address, browser = served
    context = browser.new_context(locale="de-DE", viewport={"width": 1280, "height": 640})
    context.set_default_timeout(90_000)
    page, faults = context.new_page(), []
    page.on("pageerror", faults.append)
    page.on(
        "request", lambda request: request.url.startswith((address, "blob:")) or faults.append(request.url)
    )
    page.on("console", lambda message: "Content Security" in message.text and faults.append(message.text))
    yield page
    context.close()
    assert not faults


@pytest.fixture
def open_copy(served, page, request):
    """Opens a file of a copied example, and returns its path."""
    root, address, _ = served

    def open_it(example, name, language="de"):
        folder = shutil.copytree(EXAMPLES / example, root / request.node.name)
        page.goto(f"{address}?file={folder.name}/{name}&language={language}")
        expect(page.locator("canvas[data-drawn]").first).to_be_visible()
        return folder / name

    return open_it


def cell(page, name, row):
    return page.get_by_label(f"{name}, Zeile {row}", exact=True)


def settle(page):
    expect(page.locator("#status")).to_have_attribute("data-status", "saved")
    expect(page.locator("#report-pane")).to_have_attribute("aria-busy", "false")


def download(page, name):
    with page.expect_download() as waiting:
        page.get_by_role("banner").get_by_role("button", name=name).click()
    return waiting.value


def test_a_student_goes_from_the_course_example_to_the_pdf(served, page, tmp_path):
    root, address, _ = served
    page.goto(address)
    page.get_by_role("button", name="Für den Anfang Freier Fall").click()
    expect(page.get_by_text("sehen Sie hier die Versuchsanleitung")).to_be_visible()
    own, results = root / "kurs/freier-fall-protokoll.yaml", page.locator("#results")
    definition = (root / "kurs/freier-fall.yaml").read_bytes()

    page.get_by_label("Protokoll von").fill("A. Muster")
    page.get_by_label("Fallhöhe h").fill("81,0")
    cell(page, "Fallzeit t", 1).click()
    paste(page, "\r\n".join(TIMES) + "\r\n")
    expect(results).to_contain_text("(9,928 ±")
    first_page = page.locator("canvas[data-drawn]").first
    drawn = first_page.get_attribute("data-drawn")
    page.get_by_label("Fallhöhe h").fill("80,0")
    expect(results).to_contain_text("(9,806 ±")

    expect(page.locator(f'canvas[data-drawn]:not([data-drawn="{drawn}"])').first).to_be_visible()

    cell(page, "Fallzeit t", 3).fill("4o4")
    expect(cell(page, "Fallzeit t", 3)).to_have_attribute("aria-invalid", "true")
    expect(page.locator(".grid")).to_contain_text("„o“ ist weder Ziffer noch Einheit")
    expect(page.get_by_text("der letzte Stand ohne Fehler")).to_be_visible()
    expect(results).to_contain_text("(9,806 ±")
    expect(first_page).to_be_visible()
    page.get_by_role("button", name="PDF herunterladen").last.click()
    expect(page.locator("#toasts")).to_contain_text("alle Fehler behoben")
    cell(page, "Fallzeit t", 3).fill("404,0")
    expect(page.get_by_text("der letzte Stand ohne Fehler")).to_be_hidden()
    expect(cell(page, "Fallzeit t", 3)).to_have_attribute("aria-invalid", "false")

    settle(page)
    page.reload()
    expect(cell(page, "Fallzeit t", 10)).to_have_value("404,0")
    expect(results).to_contain_text("(9,806 ±")
    assert own.read_text(encoding="utf-8").startswith("extends: freier-fall.yaml\nauthors: [A. Muster]\n")
    assert f"    readings: {' '.join(TIMES)}\n" in own.read_text(encoding="utf-8")
    assert (root / "kurs/freier-fall.yaml").read_bytes() == definition

    pdf = download(page, "PDF")
    assert pdf.suggested_filename == "freier-fall-protokoll.pdf"
    assert "(9,806±" in text_of(pdf.path())
    run("build", own, "-o", tmp_path / "built.pdf")
    assert pdf.path().read_bytes() == (tmp_path / "built.pdf").read_bytes()
    for name, member in (("LaTeX", "main.tex"), ("Word", "word/document.xml"), ("Typst", "main.typ")):
        with zipfile.ZipFile(download(page, name).path()) as archive:
            assert "A. Muster" in archive.read(member).decode()


def test_the_file_tab_marks_an_error_at_its_line_and_the_form_follows(page, open_copy):
    path = open_copy("kurs", "gruppe-2.yaml")
    before = path.read_text(encoding="utf-8")
    page.get_by_role("tab", name="Datei").click()
    source = page.get_by_label("Inhalt der Versuchsdatei")
    source.fill(before.replace("h: {value: 95.0}", "h: {value: 95.0"))
    expect(page.locator('.lines [data-level="error"]')).to_have_text("  h: {value: 95.0")
    expect(page.locator("#notes")).to_contain_text("Zeile 9")
    expect(page.locator("#results")).to_contain_text("9,811")
    source.fill(before.replace("95.0", "96.0"))
    # 9,811 · 96 / 95
    expect(page.locator("#results")).to_contain_text("9,914")
    page.get_by_role("tab", name="Formular").click()
    expect(page.get_by_label("Fallhöhe h")).to_have_value("96.0")
    assert path.read_text(encoding="utf-8") == before.replace("95.0", "96.0")


def test_a_change_by_another_program_shows_and_is_never_overwritten(page, open_copy):
    path = open_copy("kurs", "gruppe-2.yaml")
    before = path.read_text(encoding="utf-8")
    cell(page, "Fallzeit t", 1).fill("440,3")
    settle(page)
    path.write_text(before.replace("Platz 2", "Platz 7").replace("438,8", "439,7"), encoding="utf-8")
    expect(page.get_by_label("Raum und Platz")).to_have_value("Raum 12, Platz 7")
    expect(cell(page, "Fallzeit t", 4)).to_have_value("439,7")
    expect(cell(page, "Fallzeit t", 1)).to_be_focused()

    # From here on the page does not hear of changes, as within the second between two looks.
    settle(page)
    page.route("**/version?*", lambda route: None)
    page.wait_for_timeout(1500)
    elsewhere = before.replace("95.0", "94.0")
    path.write_text(elsewhere, encoding="utf-8")
    page.get_by_label("Fallhöhe h").fill("96,0")
    expect(page.get_by_label("Fassung in der Datei")).to_have_value("94.0")
    assert path.read_text(encoding="utf-8") == elsewhere
    page.get_by_role("button", name="Die aus der Datei behalten").click()
    expect(page.get_by_label("Fallhöhe h")).to_have_value("94.0")

    settle(page)
    path.write_text(elsewhere.replace("438,8", "439,7"), encoding="utf-8")
    cell(page, "Fallzeit t", 1).fill("440,3")
    page.get_by_role("button", name="Die aus der Datei behalten").click()
    page.keyboard.press("ControlOrMeta+z")
    expect(cell(page, "Fallzeit t", 4)).to_have_value("439,7")

    settle(page)
    page.get_by_role("tab", name="Datei").click()
    path.write_text(before, encoding="utf-8")
    page.get_by_label("Inhalt der Versuchsdatei").fill(elsewhere + "# meins\n")
    expect(page.get_by_role("dialog")).to_contain_text("Noch ist nichts überschrieben")
    assert path.read_text(encoding="utf-8") == before
    page.get_by_role("button", name="Meine speichern").click()
    settle(page)
    assert path.read_text(encoding="utf-8") == elsewhere + "# meins\n"


def test_a_dropped_data_file_is_converted_and_can_be_undone(page, open_copy):
    path = open_copy("fadenpendel", "fadenpendel.yaml")
    before = path.read_text(encoding="utf-8")
    # t = 20π √(l / g) for g = 9,70 m/s²
    table = "Nr;Länge / cm;Zeit / s\n1;30;11,050\n2;50;14,265\n3;70;16,879\n4;90;19,139\n5;110;21,159\n"
    drop(page.locator(".grid"), "Messung 1.csv", table.encode("cp1252"))
    expect(page.get_by_role("dialog")).to_contain_text("5 Zeilen: 30")
    page.get_by_role("button", name="Übernehmen").click()
    expect(cell(page, "Fadenlänge l", 5)).to_have_value("1,10")
    expect(page.locator("#results")).to_contain_text("(9,70")
    assert "values: {file: Messung-1.csv, column: Länge}" in path.read_text(encoding="utf-8")
    page.get_by_role("button", name="Rückgängig").click()
    expect(cell(page, "Fadenlänge l", 10)).to_have_value("1,200")
    assert path.read_text(encoding="utf-8") == before


def test_a_pasted_header_keeps_its_unit(page, open_copy):
    open_copy("kurs", "gruppe-1.yaml")
    cell(page, "Fallzeit t", 1).click()
    paste(page, "t / s\n0,4000\n0,4002\n0,3998\n")
    page.get_by_role("button", name="Übernehmen").click()
    expect(cell(page, "Fallzeit t", 2)).to_have_value("400,2")
    # 2 · 0,8 m / (0,4 s)²
    expect(page.locator("#results")).to_contain_text("(10,0")


def test_the_grid_works_by_keyboard_in_english_on_a_small_screen(page, open_copy):
    page.set_viewport_size({"width": 1024, "height": 560})
    path = open_copy("photometer", "photometer.yaml", "en")
    page.get_by_role("button", name="Readings", exact=True).focus()
    page.keyboard.press("Enter")
    page.keyboard.press("Tab")
    expect(page.get_by_label(re.compile("Extinktion der Probe.*row 1$"))).to_be_focused()
    for key in ["ArrowDown", *"0,42", "Enter", "Enter", "Enter", "Enter", *"0.416", "Escape"]:
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="Load a data file").first).to_be_focused()
    settle(page)
    assert "readings: [0.412, '0,42', 0.409, 0.415, 0.414, 0.416]}" in path.read_text(encoding="utf-8")
    assert page.evaluate("document.documentElement.scrollWidth") == 1024


def test_an_image_a_claim_and_a_reason_reach_the_report(page, open_copy):
    path = open_copy("kurs", "gruppe-2.yaml")
    verdict = page.locator(".verdict")
    expect(verdict).to_contain_text("Unsicherheit falsch")
    expect(verdict).to_contain_text("die Unsicherheit des Mittelwertes")
    photo = io.BytesIO()
    Image.new("RGB", (60, 40), "navy").save(photo, "PNG")
    drop(page.get_by_label("Versuchsablauf"), "Mein Foto.png", photo.getvalue())
    expect(page.get_by_label("Versuchsablauf")).to_have_value(re.compile(r"\]\(Mein-Foto\.png\)$"))
    page.keyboard.insert_text("Die Fallstrecke zu ")
    page.locator(".field:focus-within").get_by_role("button", name="Ergebnis einfügen").click()
    page.keyboard.press("Enter")
    expect(page.get_by_label("Versuchsablauf")).to_have_value(re.compile(r"Fallstrecke zu \{\{ g }}]"))
    cell(page, "Fallzeit t", 4).fill("435,0")
    page.locator(".grid").get_by_role("button", name="Begründen").click()
    page.get_by_role("textbox", name="Warum ist das in Ordnung?").fill("Die Kugel pendelte noch.")
    page.get_by_role("button", name="Ins Protokoll schreiben").click()
    expect(page.get_by_label("Antwort auf die Warnung")).to_have_value("Die Kugel pendelte noch.")
    printed = text_of(download(page, "PDF").path())
    assert "Abbildung1:DieFallstrecke" in printed
    assert "DieKugelpendeltenoch." in printed
    assert (path.parent / "Mein-Foto.png").read_bytes() == photo.getvalue()


def test_new_readings_take_over_neither_old_rows_nor_their_exclusions(page, open_copy):
    path = open_copy("kurs", "gruppe-2.yaml")
    cell(page, "Fallzeit t", 4).fill("435,0")
    page.locator(".grid").get_by_role("button", name="Ausschließen").click()
    page.keyboard.insert_text("Die Kugel pendelte noch.")
    expect(page.locator(".is-excluded input")).to_have_value("435,0")
    settle(page)
    assert "- {row: 4, reason: Die Kugel pendelte noch.}" in path.read_text(encoding="utf-8")
    page.get_by_role("button", name="Leeren").click()
    cell(page, "Fallzeit t", 1).click()
    paste(page, "440\n441\n442\n443\n444\n")
    settle(page)
    assert "pendelte" not in path.read_text(encoding="utf-8")
    paste(page, "450\n451\n452\n")
    page.get_by_role("button", name="Ältere Werte löschen").click()
    settle(page)
    assert "readings: 450 451 452\n" in path.read_text(encoding="utf-8")


def test_a_strangers_words_stay_text(served, page):
    root, address, _ = served
    markup = "<img src=x onerror=alert(1)>"
    write(
        root / "stranger.yaml",
        f"""
        title: {markup}
        authors: [{markup}]
        conditions: {{{markup}: 1}}
        quantities:
          x: {{name: {markup}, symbol: '\\text{{{markup}}}', readings: 1 2 3}}
          y: {{symbol: {markup}, value: 1 ± 0.1}}
        """,
    )
    page.goto(address)
    page.get_by_role("link", name="Öffnen: stranger.yaml").click()
    expect(page.get_by_role("heading", level=1)).to_have_text(markup)
    expect(page.locator("#results")).to_contain_text("onerror")
    assert page.locator('img[src="x"]').count() == 0


@pytest.mark.parametrize(
    ("text", "width", "rows"),
    [
        ("1,5\t2,5\r\n3\t\r\n", 2, [["1,5", "2,5"], ["3", ""]]),
        ("1,5\n\n2,5\n", 1, [["1,5"], [""], ["2,5"]]),
        ("1,5;2,5;\n3;4;\n", 2, [["1,5", "2,5"], ["3", "4"]]),
        ("2,01 2,03 1,99", 1, [["2,01"], ["2,03"], ["1,99"]]),
        ("2.01, 2.03, 1.99", 2, [["2.01"], ["2.03"], ["1.99"]]),
        ("5 mm\n3,1 ± 0,2", 2, [["5 mm"], ["3,1 ± 0,2"]]),
        ("1 234\n1 240\n", 2, [["1 234"], ["1 240"]]),
        ("t / s\n1\n2", 1, None),
        ("0.3,11.02\n0.4,12.66", 2, None),
        ("1\t2\t3\n4\t5\t6", 2, None),
    ],
)
def test_the_clipboard_becomes_rows_or_goes_to_the_reader_of_data_files(served, page, text, width, rows):
    page.goto(served[1])
    split = "async ([text, width]) => (await import('./static/pasting.js')).pastedRows(text, width, false)"
    assert page.evaluate(split, [text, width]) == rows
