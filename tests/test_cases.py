"""Files of format 1 with their right answers in the header. They must hold, unchanged, in every release.

# expect: PATH = JSON             exactly this
# expect: PATH ~ JSON [rtol R]    within R, by default 1e-5
# expect: PATH has "TEXT"         contains it, white space aside
# warns: WORD                     a warning has it (a|b: either)
# quiet: WORD                     no warning has it
# refuse: WORD, WORD              exit 2, with each in the message

The PDF of a file in cases/labday is checked here; report/test_text_cases.py does so for cases/text.

# page: TEXT                      the PDF has it, white space aside (a|b: either)
# not-on-page: TEXT               it has none of them
# in-order: TEXT < TEXT           it has these, one after the other
# pages: N                        it has at most N pages
"""

import json
import re
from pathlib import Path

import pytest
from report.pages import assert_within_margins, page_texts, squeezed
from support import run

CASES = sorted((Path(__file__).parent / "cases").glob("*/*.yaml"))


def checks(case, kind):
    return re.findall(rf"^# {kind}: (.*?)\s*$", case.read_text(encoding="utf-8"), re.M)


def mentions(text, word):
    return any(form.lower() in text.lower() for form in word.split("|"))


def at(found, path):
    """A name from a part has dots of its own, so the longest key that fits is taken."""
    if not path:
        return found
    if isinstance(found, list):
        index, _, rest = path.partition(".")
        return at(found[int(index)], rest)
    keys = [key for key in found if f"{path}.".startswith(f"{key}.")]
    assert keys, f"{path} is missing"
    key = max(keys, key=len)
    return at(found[key], path[len(key) + 1 :])


def assert_expectation(results, line):
    path, operator, rest = line.split(" ", 2)
    text, _, tolerance = rest.partition(" rtol ")
    wanted, got = json.loads(text), at(results, path)
    if operator == "has":
        assert "".join(wanted.split()) in "".join(str(got).split())
    elif operator == "=":
        assert got == wanted
    else:
        for one, other in zip(got, wanted, strict=True) if isinstance(wanted, list) else [(got, wanted)]:
            close = (
                pytest.approx(other, rel=float(tolerance or 1e-5), abs=0)
                if other
                else pytest.approx(other, abs=1e-9)
            )
            assert one is None if other is None else one == close, path


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case.parent.name}/{case.stem}")
def test_case(case):
    outcome = run("results", case, "--format", "json")
    if refusals := checks(case, "refuse"):
        assert outcome.exit_code == 2
        for word in refusals[0].split(", "):
            assert mentions(outcome.stderr.replace(str(case), ""), word)
        return
    assert any(checks(case, kind) for kind in ("expect", "warns", "page", "not-on-page"))
    results = json.loads(outcome.stdout)
    for line in checks(case, "expect"):
        assert_expectation(results, line)
    warnings = " ".join(f"{warning['code']} {warning['message']}" for warning in results["warnings"])
    for word in checks(case, "warns"):
        assert mentions(warnings, word)
        assert mentions(outcome.stderr, word)
    for word in checks(case, "quiet"):
        assert not mentions(warnings, word)


@pytest.mark.parametrize(
    "case",
    [case for case in CASES if case.parent.name not in ("input", "files") and not checks(case, "refuse")],
    ids=lambda case: case.stem,
)
def test_case_becomes_a_report(case, tmp_path):
    outcome = run("build", case, "-o", tmp_path / "report.html", "--variant", "solution")
    assert outcome.exit_code == 0, outcome.stderr
    assert ("[latex]" in outcome.stderr) == (case.stem == "unknown-command")
    text = re.sub(
        r"<style>.*?</style>|<[^>]*>", " ", (tmp_path / "report.html").read_text(encoding="utf-8"), flags=re.S
    )
    leaked = re.findall(r"\b(?:nan|NaN|inf|Infinity|None)\b", text)
    assert all(f"_{word}" in case.read_text(encoding="utf-8") for word in leaked)


@pytest.mark.parametrize(
    "case",
    [
        case
        for case in CASES
        if case.parent.name != "text" and checks(case, "(?:page|not-on-page|in-order|pages)")
    ],
    ids=lambda case: case.stem,
)
def test_case_on_the_page(case, tmp_path):
    pdf = tmp_path / "report.pdf"
    outcome = run("build", case, "-o", pdf)
    assert outcome.exit_code == 0, outcome.stderr
    pages = page_texts(pdf)
    text = "".join(pages)
    for line in checks(case, "page"):
        assert any(squeezed(form) in text for form in line.split("|")), line
    for line in checks(case, "not-on-page"):
        assert [form for form in line.split("|") if squeezed(form) in text] == []
    for line in checks(case, "in-order"):
        assert re.search(".*".join(re.escape(squeezed(part)) for part in line.split(" < ")), text), line
    for most in checks(case, "pages"):
        assert len(pages) <= int(most)
    for word in checks(case, "quiet"):
        assert not mentions(outcome.stderr.replace(str(case), "").replace(str(pdf), ""), word)
    assert_within_margins(pdf)
