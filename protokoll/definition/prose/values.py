"""`{{ g }}` and `{{ show NAME }}`."""

import re

from protokoll.basics.problems import Refusal, located, quoted, suggestion
from protokoll.definition.model import Fit
from protokoll.definition.namespace import Namespace
from protokoll.definition.prose.scanner import Found, Rule, Scanner
from protokoll.mathematics.tokens import PLACEHOLDER
from protokoll.nodes.blocks import Show
from protokoll.nodes.inline import Value

ASPECTS = ("value", "uncertainty", "relative", "unit")
FIT_ASPECTS = ("chi2", "dof")
_CLOSED = re.compile(r"((?:(?!__)[^{}$`\n])*)\}\}")
_REST_OF_LINE = re.compile(r".{0,60}")
_LINE_END = re.compile(r"[ \t]*$", re.M)


def check_placeholders(scanner: Scanner, part: str, start: int) -> None:
    """Checks the placeholders in the source of a formula, which begins at this position."""
    for placeholder in PLACEHOLDER.finditer(part):
        location = scanner.text.locate(start + placeholder.start())
        with scanner.reading.problems.gather(), located(location, scanner.reading.subject):
            _parse_value(placeholder[1], scanner.context.namespace)


def _read_value(scanner: Scanner, match: re.Match[str]) -> Found:
    with scanner.reading.problems.gather(), located(scanner.location, scanner.reading.subject):
        closed = scanner.take(_CLOSED)
        if not closed:
            scanner.take(_REST_OF_LINE)
            shown = quoted(scanner.text.line_before(scanner.start).lstrip() + scanner.source)
            raise Refusal(f"{shown} has {{{{ without a plain name and }}}}", "Write it like {{ g }}.")
        reference = closed[1].strip()
        if reference.startswith("show "):
            return [_parse_show(scanner, reference.removeprefix("show ").strip())]
        return [_parse_value(reference, scanner.context.namespace)]
    return []


def _parse_show(scanner: Scanner, label: str) -> Show:
    if scanner.text.line_before(scanner.start).strip() or not scanner.take(_LINE_END):
        raise Refusal(f"{quoted(scanner.source)} stands within a line", "Give it a line of its own.")
    return Show(label, scanner.location)


def _parse_value(reference: str, namespace: Namespace) -> Value:
    shown = quoted("{{ " + reference + " }}")
    fit, _, aspect = reference.rpartition(".")
    if fit in _list_fits(namespace):
        if aspect in FIT_ASPECTS:
            return Value(fit, aspect)
        if fit not in namespace.declared:
            raise Refusal(
                f"{shown} asks for something that a fit does not have", suggestion(aspect, FIT_ASPECTS)
            )
    name, dot, aspect = reference.partition(".")
    if name not in namespace.declared:
        raise Refusal(f"{shown} names no quantity or result", suggestion(name, namespace.declared))
    # A name whose own entry has a fault is not in `named`, and should cause no second message.
    named = namespace.named.get(name)
    if dot and aspect not in ASPECTS:
        raise Refusal(f"{shown} asks for something that a result does not have", suggestion(aspect, ASPECTS))
    if named and named.is_series and aspect != "unit":
        raise Refusal(f"{shown} is a series", "Name a single value.")
    return Value(name, aspect)


def _list_fits(namespace: Namespace) -> set[str]:
    """The keys of all fits. One that has a fault is no step, but has declared its parameters."""
    paths = (place.path for place in namespace.declared.values())
    declared = {str(path[1]) for path in paths if len(path) > 1 and path[0] == "fits"}
    return declared | {step.name for step in namespace.steps if isinstance(step, Fit)}


RULE = Rule(r"\{\{(?!\{)", _read_value)
