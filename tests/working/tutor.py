"""Recalculates each claim of a report, as a tutor with a calculator would."""

from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import combinations

from working.calculator import Unknown, calculate
from working.derivatives import slopes
from working.page import PageScope
from working.parser import parse
from working.reading import read_page
from working.symbols import split_derivative
from working.values import Senseless, Value


@dataclass
class Marking:
    """What the tutor found."""

    compared: Counter = field(default_factory=Counter)
    """The number of comparisons of each kind."""
    wrong: list = field(default_factory=list)
    unknown: set = field(default_factory=set)
    """For each step that could not be calculated, the first symbol that the page gives no value for."""
    unread: list = field(default_factory=list)
    """The captions of the tables that were not checked."""


def mark(blocks, meant=None):
    """`meant` gives LaTeX for symbols that the page leaves to its reader. Raises `Unreadable`."""
    page = read_page(blocks)
    page.meant = {name: parse(tex) for name, tex in (meant or {}).items()}
    marking = Marking(unread=page.unread)
    for claim in page.claims:
        try:
            values = list(_values(page, claim, marking.unknown))
        except Senseless as error:
            marking.wrong.append(f"{claim.source}: {error}")
            continue
        for (kind, first), (_, second) in combinations(values, 2):
            marking.compared[kind] += 1
            if not first.agrees_with(second):
                marking.wrong.append(f"{claim.source}: {first} is not {second}")
    return marking


def _values(page, claim, unknown):
    """The value of each step that can be calculated, with the kind of check that it gives."""
    steps = claim.steps
    if claim.kind == "sample":
        column = page.column(steps[0].name, claim.place)
        if not column or claim.place.row not in column.cells:
            return
        steps = [column.cells[claim.place.row], *steps[1:]]
    if claim.kind == "derivative":
        try:
            found = slopes(
                page, claim.place, *split_derivative(steps[0].name), steps[0].name.startswith("d ")
            )
        except Unknown as error:
            unknown.add(str(error))
            return
        steps = [*found, steps[-1]]
    for step in steps:
        try:
            yield _kind(claim, step), _value(page, claim, step)
        except Unknown as error:
            # A formula without numbers, as in the theory, need not have values for its symbols.
            if claim.kind != "formula":
                unknown.add(str(error))


def _kind(claim, step):
    if claim.kind not in ("equation", "formula"):
        return {"sample": "table", "parts": "symbols"}.get(claim.kind, claim.kind)
    if any(node.kind == "sum" for node in step.walk()):
        return "sum"
    return "symbols" if step.symbols else "numbers"


def _value(page, claim, step):
    if isinstance(step, Value):
        return step
    scope = PageScope(page, claim.place)
    for node in step.walk():
        if node.kind == "sum":
            # From here on, n is the number of terms of this sum.
            page.state("n", Value(len(scope.terms(node.parts[0]))), claim.place)
    return calculate(step, PageScope(page, claim.place, _slopes_in(page, claim, step)))


def _slopes_in(page, claim, step):
    """A budget's derivatives run through all formulas in between. The tutor takes them from those formulas.

    So it does with any other that the page uses without working it out.
    """
    found = {}
    for name in filter(split_derivative, step.symbols):
        if claim.kind == "table" or not page.facts[name]:
            with suppress(Unknown):
                found[name] = slopes(page, claim.place, *split_derivative(name))[0]
    return found
