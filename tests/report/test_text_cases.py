"""The files in tests/cases/text on the page, with both engines.

# page: TEXT                      the PDF has it, white space aside (a|b: either)
# not-on-page: TEXT               it has none of them
# in-order: TEXT < TEXT           it has these, one after the other
"""

import re

import pytest
from report.pages import ENGINES, assert_within_margins, squeezed, text_of
from support import ROOT

import protokoll

CASES = sorted((ROOT / "tests/cases/text").glob("*.yaml"))
IN_A_PICTURE = "Schaltskizze"
"""It stands in a PDF figure, which WeasyPrint gets as pixels."""


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.stem)
def test_page(case, engine, tmp_path):
    report = protokoll.render(case, tmp_path / "r.pdf", engine=engine)
    text, header = text_of(report.path), case.read_text(encoding="utf-8")
    assert bool(report.warnings) == ("# warns:" in header)
    assert_within_margins(report.path)
    for kind, line in re.findall(r"^# (page|not-on-page|in-order): (.*)", header, re.M):
        present = [form for form in line.split("|") if squeezed(form) in text]
        if kind == "in-order":
            assert re.search(".*".join(re.escape(squeezed(part)) for part in line.split(" < ")), text)
        elif (line, engine) != (IN_A_PICTURE, "weasyprint"):
            assert bool(present) == (kind == "page"), line
