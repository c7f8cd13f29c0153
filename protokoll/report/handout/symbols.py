"""Explains those symbols in a topic's formulas that its list of quantities does not."""

from collections.abc import Sequence

from protokoll.definition.model import Mean, NamedValue, SeriesOperation, Step
from protokoll.nodes.inline import Inline, Math, Once, Reference
from protokoll.report.context import Context

_FUNCTIONS = {
    "std": "handout.std",
    "count": "handout.count",
    "argmax": "handout.argmax",
    "argmin": "handout.argmin",
    "at": "handout.at",
    "diff": "handout.diff",
    "integral": "handout.integral",
    "derivative": "handout.derivative",
}
"""The sentence for each series function whose printed formula alone does not tell what to do."""


def explain_symbols(context: Context) -> list[Inline]:
    """Return the sentences about series functions, and about values from other parts and samples."""
    steps = context.topic.steps
    functions = [Once(text) for text in (_explain_function(context, step) for step in steps) if text]
    operands = {name: context.definition.named[name] for step in steps for name in step.uses}
    used = [named for named in operands.values() if not named.is_unnamed]
    indices = [sentence for named in used for sentence in context.explain_indices(named.name)]
    return [*functions, *_describe_borrowed(context, used), *indices]


def _explain_function(context: Context, step: Step) -> Inline | None:
    if isinstance(step, Mean) and step.is_call:
        key = "handout.mean"
    elif isinstance(step, SeriesOperation) and step.function in _FUNCTIONS:
        key = _FUNCTIONS[step.function]
    else:
        return None
    y, x = context.symbol(step.uses[0]), context.symbol(step.uses[-1])
    return context.say(key, name=Math(context.notation.write_out(step)), y=y, x=x)


def _describe_borrowed(context: Context, used: Sequence[NamedValue]) -> list[Inline]:
    """Say for each other part which values are taken from it."""
    by_part: dict[str, list[Inline]] = {}
    for named in used:
        if named.scope.part and named.scope.part != context.topic.scope.part:
            by_part.setdefault(named.scope.part, []).append(context.symbol_and_title(named.name))
    return [
        context.say("handout.taken", names=context.listed(names), section=Reference(f"sec:part:{part}"))
        for part, names in by_part.items()
    ]
