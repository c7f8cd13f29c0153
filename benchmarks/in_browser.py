"""The editor in Chromium: from a typed reading to the redrawn page."""

import contextlib
import shutil
import subprocess
from collections.abc import Callable, Iterator
from pathlib import Path

from measuring import PROTOKOLL, Usage, peak_megabytes
from playwright.sync_api import sync_playwright

# Resolves one frame after a page in view was drawn, with the seconds since the key.
TYPE_AND_WAIT = """(cell, reading) => new Promise((resolve) => {
    const started = performance.now();
    const pages = document.querySelector(".pages");
    const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve((performance.now() - started) / 1000)));
    });
    observer.observe(pages.children[2], { attributeFilter: ["data-drawn"] });
    cell.value = reading;
    cell.dispatchEvent(new Event("input", { bubbles: true }));
})"""


@contextlib.contextmanager
def open_editor(example: Path, folder: Path) -> Iterator[Callable[[str], Usage]]:
    """Gives a function that types a reading. The memory is the server's."""
    shutil.copytree(example, folder)
    command = [*PROTOKOLL, "edit", "fadenpendel.yaml", "--no-browser", "--language", "de"]
    server = subprocess.Popen(
        command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True
    )
    try:
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            page = browser.new_page(viewport={"width": 1366, "height": 700})
            page.goto(server.stdout.readline().strip())
            # The third page has the fit, which every reading changes.
            page.locator("canvas").nth(2).scroll_into_view_if_needed()
            page.wait_for_selector("canvas[data-drawn]:nth-child(3)")
            cell = page.get_by_label("Zeit für 10 Perioden t10, Zeile 3", exact=True)
            yield lambda reading: Usage(cell.evaluate(TYPE_AND_WAIT, reading), peak_megabytes(server.pid))
    finally:
        server.kill()
        server.communicate()
