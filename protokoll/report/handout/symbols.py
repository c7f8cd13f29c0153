"""What the symbols in a topic's formulas stand for, where its list of quantities does not tell."""

from collections.abc import Sequence

from protokoll.definition.model import Mean, Named, SeriesOperation, Step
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
"""Those that are printed as a formula, which alone does not tell what to do."""


def explain_symbols(context: Context) -> list[Inline]:
    """The sentences about series functions, and about the values of other parts and samples."""
    steps = context.topic.steps
    functions = [Once(sentence) for step in steps if (sentence := _explain_function(context, step))]
    names = dict.fromkeys(name for step in steps for name in step.uses)
    used = [item for name in names if not (item := context.definition.named[name]).is_unnamed]
    indices = [sentence for item in used for sentence in context.explain_indices(item.name)]
    return [*functions, *_describe_taken(context, used), *indices]


def _explain_function(context: Context, step: Step) -> Inline | None:
    if isinstance(step, Mean) and step.is_call:
        key = "handout.mean"
    elif isinstance(step, SeriesOperation) and step.function in _FUNCTIONS:
        key = _FUNCTIONS[step.function]
    else:
        return None
    y, x = context.symbol(step.uses[0]), context.symbol(step.uses[-1])
    return context.say(key, name=Math(context.notation.written_out(step)), y=y, x=x)


def _describe_taken(context: Context, used: Sequence[Named]) -> list[Inline]:
    by_part: dict[str, list[Inline]] = {}
    for item in used:
        if item.scope.part and item.scope.part != context.topic.scope.part:
            by_part.setdefault(item.scope.part, []).append(context.described(item.name))
    return [
        context.say("handout.taken", names=context.listed(names), section=Reference(f"sec:part:{part}"))
        for part, names in by_part.items()
    ]
