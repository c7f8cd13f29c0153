"""Make the manual's pictures from its own examples.

Usage: python docs/pictures/make.py [FOLDER]

It needs the development environment (`python3 run.py test` makes it), and Chromium for the editor's picture.
"""

import shutil
import sys
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import protokoll

DOCS = Path(__file__).resolve().parents[1]
PENDULUM = DOCS.parent / "experiments" / "fadenpendel" / "fadenpendel.yaml"
sys.path.insert(0, str(DOCS.parent / "tests"))

from editing import chromium, editor_in  # noqa: E402
from manual import save_files  # noqa: E402

PAGE_SCALE = 0.9
EXCERPT_SCALE = 1.6
PLOT_PIXELS = (720, 540)


def report_of(experiment):
    path = protokoll.render(experiment, experiment.with_suffix(".pdf")).path
    return pypdfium2.PdfDocument(path.read_bytes())


def find(pages, words):
    """The first page that has these words, and the height at which they stand, in points from the bottom."""
    for page in pages:
        text = page.get_textpage()
        if match := text.search(words, match_case=True).get_next():
            return page, text.get_charbox(match[0])[3]
    raise LookupError(f"no page has {words!r}")


def side_by_side(report, *words):
    """The pages on which these words first stand."""
    pages = [find(report, text)[0].render(scale=PAGE_SCALE).to_pil() for text in words]
    framed = [ImageOps.expand(ImageOps.expand(page, 1, "grey"), 5, "white") for page in pages]
    picture = Image.new("RGB", (sum(page.width for page in framed), framed[0].height))
    for index, page in enumerate(framed):
        picture.paste(page, (index * page.width, 0))
    return picture


def excerpt(report, first_words, next_words):
    """A strip of a page, from the line with `first_words` to just above the one with `next_words`."""
    page, top = find(report, first_words)
    bottom = find([page], next_words)[1]
    crop = (50, bottom + 6, 50, page.get_height() - top - 8)
    return ImageOps.expand(page.render(scale=EXCERPT_SCALE, crop=crop).to_pil(), 1, "grey")


def plot_of(experiment, language="de"):
    results = protokoll.analyse(protokoll.load(experiment, language=language))
    (path,) = results.save_figures(experiment.with_suffix(""), "png")
    with Image.open(path) as plot:
        return ImageOps.contain(plot.convert("RGB"), PLOT_PIXELS, Image.Resampling.LANCZOS)


def editor_with(experiment):
    with editor_in(experiment.parent, experiment.name) as address, chromium() as browser:
        page = browser.new_context(viewport={"width": 1366, "height": 768}, locale="de-DE").new_page()
        page.goto(address)
        page.wait_for_selector("canvas[data-drawn]", timeout=120_000)
        page.get_by_role("button", name="Messwerte", exact=True).click()
        with_plot = page.locator("canvas").nth(3)
        with_plot.evaluate("canvas => canvas.scrollIntoView({block: 'center'})")
        with_plot.and_(page.locator("[data-drawn]")).wait_for(timeout=120_000)
        # The form scrolls smoothly to its readings.
        page.wait_for_timeout(1500)
        page.screenshot(path=experiment.with_suffix(".png"))
    with Image.open(experiment.with_suffix(".png")) as screenshot:
        return screenshot.convert("RGB")


def pictures(folder):
    """Yield each picture with its name. The examples are written to `folder`."""
    pendulum = Path(shutil.copytree(PENDULUM.parent, folder / "example"), PENDULUM.name)
    yield "report", side_by_side(report_of(pendulum), "Versuchsprotokoll", "Konfidenzband", "Diskussion")
    save_files(DOCS / "schnellstart.md", folder)
    tutorial = report_of(folder / "pendel.yaml")
    yield "tutorial-report", side_by_side(tutorial, "Versuchsprotokoll", "Konfidenzband", "Diskussion")
    yield "tutorial-result", excerpt(tutorial, "Die Fallbeschleunigung", "3.2")
    yield "tutorial-plot", plot_of(folder / "pendel.yaml")
    save_files(DOCS / "unsicherheiten.md", folder)
    for language in ("de", "en"):
        yield f"tube-{language}", plot_of(folder / "schlauch.yaml", language)
        yield f"graphical-{language}", plot_of(folder / "grafisch.yaml", language)
    if shutil.which("chromium"):
        yield "editor", editor_with(pendulum)


if __name__ == "__main__":
    target = Path(sys.argv[1]) if sys.argv[1:] else DOCS / "pictures"
    with tempfile.TemporaryDirectory() as scratch:
        for name, picture in pictures(Path(scratch)):
            picture.quantize(dither=Image.Dither.NONE).save(target / f"{name}.png", optimize=True)
            print(f"Wrote {target / name}.png")
