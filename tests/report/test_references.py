"""The examples' reports against stored copies, so that no change of the page goes unseen.

The copies show changes, not what is right: tests/working recalculates the numbers.
After a change that is meant, run the tests with PROTOKOLL_RENEW=1 and read the difference.
"""

import os
import re

import pytest
from support import EXAMPLES, ROOT
from working import printed
from working.expected import EXAMPLES as REPORTS

import protokoll
from protokoll.formats.html import report_html
from protokoll.formats.typst_source import escape, report_source
from protokoll.report.assembly import assemble_report

FOLDER = ROOT / "tests/report/references"


def assert_as_stored(name, text):
    text = text.replace(protokoll.__version__, "VERSION").replace(escape(protokoll.__version__), "VERSION")
    if os.environ.get("PROTOKOLL_RENEW"):
        (FOLDER / name).write_text(text, encoding="utf-8")
    assert text.splitlines() == (FOLDER / name).read_text(encoding="utf-8").splitlines()


def lines_of(block):
    if isinstance(block, printed.Table):
        return [block.caption, *("    " + " | ".join(row) for row in [block.heads, *block.rows])]
    if isinstance(block, printed.Line):
        return [f"    {block.label} | {block.text}"]
    return [f"    {block.tex}" if isinstance(block, printed.Equation) else block.text]


@pytest.mark.parametrize("name", REPORTS)
def test_what_an_example_says(name):
    blocks = printed.read_report(protokoll.analyse(EXAMPLES / f"{name}.yaml"), "solution")
    lines = [line.rstrip() for block in blocks for line in lines_of(block)]
    assert_as_stored(f"{name.partition('/')[2]}.txt", "\n".join(lines) + "\n")


def test_each_kind_of_node_in_each_format():
    document = assemble_report(protokoll.analyse(FOLDER / "nodes.yaml")._analysis, "draft")
    typst = report_source(document, None).source.partition("#set document")[2]
    typst = re.sub(r'"\w{24}\.', '"FILE.', re.sub(r"\n{3,}", "\n\n", typst))
    assert_as_stored("nodes.typ", "#set document" + typst)
    html = report_html(document, None, for_browser=True).partition("</head>\n")[2]
    assert_as_stored("nodes.html", re.sub(r'base64,[^"]*', "base64,", html))
