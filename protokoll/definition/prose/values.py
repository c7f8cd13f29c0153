"""The rule for placeholders: `{{ g }}` for a result, and `{{ show NAME }}` for a block."""

import re
from typing import Any

from protokoll.basics.problems import Refusal, quoted, suggestion
from protokoll.definition.model import NamedValue, is_over_samples
from protokoll.definition.names.scopes import as_typed
from protokoll.definition.prose.context import ProseContext
from protokoll.definition.prose.scanner import Scanner, ScanResult, ScanRule
from protokoll.mathematics.tokens import PLACEHOLDER
from protokoll.nodes.blocks import Block, Show
from protokoll.nodes.inline import Math, ValuePlaceholder
from protokoll.nodes.walking import rewrite

_OF_COMPARISON = ("deviation", "sigmas")
_ASPECTS = ("value", "uncertainty", "relative", "unit", *_OF_COMPARISON)
_FIT_ASPECTS = ("chi2", "dof")
_CLOSED = re.compile(r"((?:(?!__)[^{}$`\n])*)\}\}")
_REST_OF_LINE = re.compile(r".{0,60}")
_LINE_END = re.compile(r"[ \t]*$", re.M)


def check_placeholders(scanner: Scanner, part: str, start: int) -> None:
    """Check the placeholders in the source of a formula, which begins at the position `start`."""
    for placeholder in PLACEHOLDER.finditer(part):
        location = scanner.text.locate(start + placeholder.start())
        with scanner.state.collecting_errors(location):
            _parse_value(placeholder[1], scanner.context)


def resolve_placeholders(blocks: tuple[Block, ...], context: ProseContext) -> tuple[Block, ...]:
    """Rewrite each placeholder within a formula as `{{ key.aspect }}`, whose aspect may be empty."""

    def with_key(placeholder: re.Match[str]) -> str:
        value = _parse_value(placeholder[1], context)
        return f"{{{{ {as_typed(value.name)}.{value.aspect} }}}}"

    def rewrite_formula(node: Any) -> Any:
        return Math(PLACEHOLDER.sub(with_key, node.tex)) if isinstance(node, Math) else node

    return rewrite(blocks, rewrite_formula)


def _read_value(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    with scanner.state.collecting_errors(scanner.location):
        closed = scanner.take(_CLOSED)
        if not closed:
            scanner.take(_REST_OF_LINE)
            shown = quoted(scanner.before.lstrip() + scanner.source)
            raise Refusal(f"{shown} has {{{{ without a plain name and }}}}", "Write it like {{ g }}.")
        reference = closed[1].strip()
        if reference.startswith("show "):
            return [_parse_show(scanner, reference.removeprefix("show ").strip())]
        return [_parse_value(reference, scanner.context)]
    return []


def _parse_show(scanner: Scanner, label: str) -> Show:
    if scanner.before.strip() or not scanner.take(_LINE_END):
        raise Refusal(f"{quoted(scanner.source)} stands within a line", "Give it a line of its own.")
    return Show(label, scanner.location)


def _parse_value(reference: str, context: ProseContext) -> ValuePlaceholder:
    """Return the value that `g`, `g.uncertainty` or `fit.chi2` names, or refuse the reference."""
    shown, namespace = quoted("{{ " + reference + " }}"), context.namespace
    directory = namespace.directory
    owner, _, aspect = reference.rpartition(".")
    key = directory.find(reference, context.scope)
    if key is not None:
        aspect = ""
    elif fit := _find_fit(owner, context):
        if aspect in _FIT_ASPECTS:
            return ValuePlaceholder(fit, aspect)
        if directory.find(owner, context.scope) is None:
            remedy = suggestion(aspect, _FIT_ASPECTS)
            raise Refusal(f"{shown} asks for something that a fit does not have", remedy)
    key = key or directory.find(owner, context.scope)
    if key is None:
        name = owner if aspect in _ASPECTS else reference
        raise Refusal(f"{shown} names no quantity or result", directory.remedy(name, context.scope))
    if aspect not in ("", *_ASPECTS) or reference.endswith("."):
        raise Refusal(f"{shown} asks for something that a result does not have", suggestion(aspect, _ASPECTS))
    if key in namespace.labels:
        raise Refusal(f"{shown} is a column of text", "Name a single value.")
    # A name whose own entry has a fault is not in `named`, and should cause no second message.
    if named := namespace.named.get(key):
        _check_aspect(named, aspect, shown)
    return ValuePlaceholder(key, aspect)


def _check_aspect(named: NamedValue, aspect: str, shown: str) -> None:
    if named.is_series and aspect != "unit":
        remedy = "Name a single value."
        if is_over_samples(named):
            remedy = f"Name that of one sample, such as {as_typed(named.uses[0])}."
        raise Refusal(f"{shown} is a series", remedy)
    if aspect in _OF_COMPARISON and not named.literature and not named.compared:
        raise Refusal(f"{shown} has nothing to deviate from", "Give it 'literature' or 'compare'.")


def _find_fit(name: str, context: ProseContext) -> str | None:
    keys = {as_typed(key): key for key in context.namespace.fit_keys}
    candidates = (keys.get(as_typed(scope.key(name))) for scope in context.scope.outwards())
    return next(filter(None, candidates), None)


RULE = ScanRule(r"\{\{(?!\{)", _read_value)
