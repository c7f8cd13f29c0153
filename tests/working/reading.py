"""From the blocks of a report to its facts and claims."""

import re
from dataclasses import replace

from working.calculator import calculate
from working.page import MENTIONED, Formula, Page, Place
from working.parser import Unreadable, parse, parse_steps, symbol
from working.printed import Equation, Line, Table, Text
from working.results import read_reference, read_result
from working.symbols import has_row_index, indexed, split_derivative, split_number
from working.tables import claim_span, read_line, read_table
from working.values import Value, total

_SAMPLE_ROW = re.compile(r"(?:Beispiel \w+|gelten für) Zeile\s(\d+)")
_REFERENCE = re.compile(r"Vergleichswert für \$([^$]+)\$ ist \$([^$]+)\$")
_EXTENT = re.compile(r"\$([^$]+)\$ von \$([^$]+)\$ bis \$([^$]+)\$")
_BEFORE_A_MODEL = re.compile("(Gerade|Modell) (beschrieben|angepasst):$")


def read_page(blocks):
    page, row, sentence = Page(), None, ""
    for position, block in enumerate(blocks):
        match block:
            case Text(text):
                sentence = text
                if sample := _SAMPLE_ROW.search(text):
                    row = int(sample[1])
                _read_text(page, text, Place(position, row))
            case Line():
                read_line(page, block, Place(position, row))
            case Table():
                read_table(page, block, Place(position, row))
            case Equation(tex):
                # A model holds for the fitted curve, not for the readings.
                if not (_BEFORE_A_MODEL.search(sentence) and len(parse_steps(tex)) == 2):
                    _read_equation(page, tex, Place(position, row))
                sentence = ""
    return page


def _read_equation(page, tex, place):
    left, *steps = parse_steps(tex)
    name = left.name
    if re.search(r"\| = [^=|]+$", tex) and " - " in tex:
        steps[-1] = _as_rounded(steps[-1])
    if all(step.symbols for step in [left, *steps]):
        if name and steps:
            page.formulas[name].append(Formula(place, steps[0]))
        page.claim("formula", tex, place, left, *steps)
        return
    if name is None:
        page.claim("equation", tex, place, left, *steps)
        return
    if not steps[-1].symbols:
        page.state(name, calculate(steps[-1]), place)
    stem, row = split_number(name)
    if row == place.row and row and page.formulas[stem]:
        name, steps = stem, [page.formulas[stem][0].node, *steps]
    if split_derivative(name):
        page.claim("derivative", tex, place, symbol(name), *steps)
    page.claim("equation", tex, place, *steps)
    page.claim("sample", tex, place, symbol(name), steps[-1])
    if len(steps) == 2 and not steps[0].symbols:
        _claim_sum_of_parts(page, tex, place, name, steps[0])


def _as_rounded(node):
    """A distance ends with the uncertainty's third digit, so a short one need not be exact."""
    if node.kind == "number":
        return replace(node, kind="rounded")
    return replace(node, parts=(_as_rounded(node.parts[0]), *node.parts[1:])) if node.kind == "*" else node


def _claim_sum_of_parts(page, tex, place, name, step):
    """The parts of an input's uncertainty are added in numbers only. They must be those derived before."""
    for indices in (range(1, 10), ("stat", "syst")):
        parts = [fact.value for index in indices for fact in page.facts[indexed(name, str(index))]]
        if name.startswith("Δ") and len(parts) > 1:
            in_quadrature = total(part * part for part in parts) ** Value(0.5)
            page.claim("parts", tex, place, in_quadrature if step.kind == "root" else total(parts), step)


def _read_text(page, text, place):
    if reference := _REFERENCE.search(text):
        read_reference(page, parse(reference[1]).name, reference[2], place)
    for extent in _EXTENT.finditer(text if "Messreihe reicht" in text else ""):
        low, high = (calculate(parse(end)) for end in extent.groups()[1:])
        claim_span(page, parse(extent[1]).name, low, high, place, extent[0])
    for tex in text.split("$")[1::2]:
        left, equals, right = tex.partition("=")
        if equals and (re.search(r"±|\\pm", right) or "Standardunsicherheit)" in text):
            read_result(page, parse(left).name, right, place, is_expanded="erweitert" in text)
        elif equals:
            _read_inline(page, tex, place)


def _read_inline(page, tex, place):
    """Sentences give single values and the formula for the weights. The author's own may hold any formula."""
    try:
        left, *between, right = parse_steps(tex)
    except Unreadable:
        return
    if left.name and not right.symbols and left.name.startswith(("Δ", "cov(")):
        page.state(left.name, calculate(right), place)
        page.claim("sample", tex, place, left, right)
        if between:
            page.claim("equation", tex, place, *between, right)
    elif left.name and not right.symbols:
        page.state(left.name, calculate(right), place, MENTIONED)
    elif left.name and has_row_index(left.name):
        page.formulas[left.name].append(Formula(place, right))
