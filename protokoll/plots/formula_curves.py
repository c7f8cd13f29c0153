"""Formulas as curves in a plot."""

from collections.abc import Mapping

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.formulas import recalculated
from protokoll.basics.arrays import Floats
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Formula, Named
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Style
from protokoll.plots.conversion import converted
from protokoll.plots.graphs import Graph, Layer, Path


def formula_curve(
    names: tuple[str, str], analysis: Analysis, axes: tuple[Named, Named], style: Style, legend: Inline
) -> Layer:
    """The second name over the series with the first: smooth if it is a function of that alone."""
    x_name, name = names
    named, estimates = analysis.definition.named, analysis.estimates
    if name not in estimates:
        raise Refusal(f"curves: unknown name '{name}'", "Name a formula, or write an expression in x.")
    x, y = estimates[x_name], estimates[name]
    constants = _single_inputs(name, x_name, analysis)
    if constants is None:
        if y.value.shape != x.value.shape:
            raise Refusal(
                f"curves: {name} has {len(y.value)} rows, and {x_name} has {len(x.value)}",
                f"Give a formula of {x_name}.",
            )
        order = np.argsort(x.value, kind="stable")
        across, up = converted(x.value, x.named, axes[0]), converted(y.value, y.named, axes[1])
        return Path(across[order], up[order], style, legend)

    def function(places: Floats) -> Floats:
        values = {**constants, x_name: converted(places, axes[0], x.named)}
        return converted(recalculated(name, named, values), y.named, axes[1]) + np.zeros(places.shape)

    return Graph(function, style, legend)


def _single_inputs(name: str, x_name: str, analysis: Analysis) -> Mapping[str, Floats] | None:
    """The single values that go into it beside x. None if another series does."""
    inputs: dict[str, Floats] = {}
    waiting, seen = [name], {x_name}
    while waiting:
        current = waiting.pop()
        if current in seen:
            continue
        seen.add(current)
        estimate = analysis.estimates[current]
        if not estimate.value.ndim:
            inputs[current] = estimate.value
        elif isinstance(estimate.named, Formula):
            waiting += names_in(estimate.named.expression)
        else:
            return None
    return inputs
