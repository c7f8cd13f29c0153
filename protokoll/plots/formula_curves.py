"""Draws formulas as curves in a plot."""

from collections.abc import Mapping

import numpy as np

from protokoll.algebra.tree import names_in
from protokoll.analysis.engine import Analysis
from protokoll.analysis.steps.formulas import recalculate_value
from protokoll.basics.arrays import Floats
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Formula
from protokoll.nodes.inline import Inline
from protokoll.nodes.pictures import Style
from protokoll.plots.conversion import AxisQuantities, convert
from protokoll.plots.graphs import FunctionGraph, Layer, Polyline


def formula_curve(
    names: tuple[str, str], analysis: Analysis, axes: AxisQuantities, style: Style, legend: Inline
) -> Layer:
    """Return the curve for a pair of x and y: smooth if y depends on no other series, else row by row."""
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
        x_values, y_values = convert(x.value, x.named, axes[0]), convert(y.value, y.named, axes[1])
        return Polyline(x_values[order], y_values[order], style, legend)

    def function(x_on_axis: Floats) -> Floats:
        values = {**constants, x_name: convert(x_on_axis, axes[0], x.named)}
        return convert(recalculate_value(name, named, values), y.named, axes[1]) + np.zeros(x_on_axis.shape)

    return FunctionGraph(function, style, legend)


def _single_inputs(name: str, x_name: str, analysis: Analysis) -> Mapping[str, Floats] | None:
    """Return the single values that go into a formula beside x, or None if another series does."""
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
