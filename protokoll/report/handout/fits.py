"""Explains how each fit is to be worked, by the course's method and no other."""

from dataclasses import dataclass

from protokoll.analysis.fitting.rules import takes_student_factor
from protokoll.definition.model import Fit, Step
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.notation.symbols import indexed
from protokoll.report.building import Blocks, paragraph
from protokoll.report.context import Context
from protokoll.report.handout.blanks import in_one_row, method_heading
from protokoll.report.handout.construction import write_construction, write_table_of_lines, write_tube
from protokoll.report.handout.planning import MeasurementPlan
from protokoll.report.handout.recipes import FitRecipe, LineSymbols, free_symbol, line_of, recipe_of
from protokoll.report.handout.regression import (
    describe_student_factor,
    describe_weights,
    dof_tex,
    error_factors,
    scatter_symbol,
    weight_symbol,
    write_covariance,
    write_regression,
    write_table_of_sums,
)


@dataclass(frozen=True)
class _FirstFit:
    """The fit with which a recipe was spelled out, and the symbols that were used there."""

    fit: Fit
    line: LineSymbols | None


class FitWriter:
    """Spells out each method for the first fit that needs it, and lets later fits refer to that."""

    def __init__(self, plan: MeasurementPlan) -> None:
        self._plan = plan
        self._first_fits: dict[FitRecipe, _FirstFit] = {}
        self._first_with_systematics: dict[Inline, Fit] = {}
        self._with_covariance: set[FitRecipe] = set()

    def write(self, context: Context, fit: Fit, previous: Step | None) -> Blocks:
        """Write one fit. Call this in the order of the page; `previous` is the fit or mean right above."""
        recipe = recipe_of(fit, self._plan, context.convention)
        line = None if recipe.shape == "curve" else line_of(context, recipe)
        first = self._first_fits.setdefault(recipe, _FirstFit(fit, line))
        if line:
            yield _heading(context, fit)
            yield from _write_by_hand(context, recipe, line, first)
        elif first.fit is fit:
            yield _heading(context, fit)
            yield from _write_by_computer(context, recipe)
        elif isinstance(previous, Fit) and recipe_of(previous, self._plan, context.convention) == recipe:
            likewise = context.say("handout.curve_likewise", model=_model_of(fit))
            yield paragraph(likewise, *_describe_range(context, fit))
        else:
            yield _heading(context, fit)
            again = context.say("handout.curve_again", model=_model_of(fit), section=_section_of(first.fit))
            yield paragraph(again, *_describe_range(context, fit))
        yield from self._covariance(context, fit, recipe, line)
        if first.fit is fit:
            yield from self._systematics(context, recipe, line)
        yield paragraph(*_describe_readings(context, fit))

    def _covariance(self, context: Context, fit: Fit, recipe: FitRecipe, line: LineSymbols | None) -> Blocks:
        """Explain the covariance once for each recipe, at the first fit that needs it."""
        if len(fit.free) < 2 or recipe.method == "graphical" or recipe in self._with_covariance:
            return
        is_auxiliary = line is not None and not line.are_parameters
        if fit.readings or is_auxiliary or self._plan.are_used_together(fit.free):
            self._with_covariance.add(recipe)
            if line:
                yield from write_covariance(context, recipe, line)
            else:
                yield paragraph(context.say("handout.program_covariance"))

    def _systematics(self, context: Context, recipe: FitRecipe, line: LineSymbols | None) -> Blocks:
        if line and recipe.systematic == "tube":
            yield from write_tube(context, recipe, line)
        elif words := _describe_systematic(context, recipe):
            first = self._first_with_systematics.setdefault(words, recipe.fit)
            if first is not recipe.fit:
                words = context.say("handout.systematic_again", section=_section_of(first))
            yield paragraph(words)


def _heading(context: Context, fit: Fit) -> Heading:
    key = "heading.line" if fit.is_line else "heading.curve"
    if fit.method == "graphical":
        key = "heading.graphical"
    return method_heading(context, context.say(key), f"sec:fit:{fit.name}")


def _section_of(fit: Fit) -> Reference:
    return Reference(f"sec:fit:{fit.name}")


def _model_of(fit: Fit) -> Reference:
    return Reference(f"eq:model:{fit.name}")


def _describe_range(context: Context, fit: Fit) -> list[Inline]:
    """Say that a range must be chosen, but not which, since that depends on the supervisor's readings."""
    return [context.say("handout.range")] if fit.has_range else []


def _write_by_hand(context: Context, recipe: FitRecipe, line: LineSymbols, first: _FirstFit) -> Blocks:
    fit = recipe.fit
    opening = _describe_range(context, fit)
    if not line.are_parameters:
        right = " + ".join(filter(None, [line.intercept, rf"{line.slope}\,{line.x}"]))
        slots: dict[str, Inline] = {"line": Math(f"{line.y} = {right}"), "names": context.symbols(fit.free)}
        opening.append(context.say("handout.auxiliary", model=_model_of(fit), **slots))
    is_first = first.fit is fit
    if not is_first and first.line:
        opening.append(_as_before(context, line, first.line, first.fit))
    yield paragraph(*opening)
    if recipe.method == "graphical":
        if is_first:
            yield from write_construction(context, recipe, line)
        yield from write_table_of_lines(context, fit, line)
    elif is_first:
        yield from write_regression(context, recipe, line)
    else:
        yield from write_table_of_sums(context, recipe, line)
        if takes_student_factor(fit, context.convention):
            yield paragraph(describe_student_factor(context, recipe))


def _as_before(context: Context, line: LineSymbols, earlier: LineSymbols, first: Fit) -> Inline:
    """Refer to the fit with which the method was explained, and say which symbols differ from it."""
    section = _section_of(first)
    changed = [pair for pair in zip(line.symbols, earlier.symbols, strict=True) if pair[0] != pair[1]]
    if not changed:
        return context.say("handout.line_again", section=section)
    new, old = (context.listed(map(Math, symbols)) for symbols in zip(*changed, strict=True))
    return context.say("handout.line_renamed", section=section, new=new, old=old)


def _write_by_computer(context: Context, recipe: FitRecipe) -> Blocks:
    fit = recipe.fit
    x, y = (context.notation.symbol(name) for name in (fit.x, fit.y))
    opening = [context.say("handout.curve", model=_model_of(fit)), *_describe_range(context, fit)]
    function = free_symbol(context, "f", "F", "h")
    if recipe.method in ("poisson", "orthogonal"):
        yield paragraph(*opening, context.say(f"handout.{recipe.method}"))
    else:
        minimum = context.say("handout.minimum", function=Math(function))
        yield paragraph(*opening, *describe_weights(context, recipe, y), minimum)
        weight = weight_symbol(context) if recipe.is_weighted else ""
        squares = rf"\sum {weight}\left({indexed(y, 'i')} - {function}({indexed(x, 'i')})\right)^2"
        yield in_one_row(rf"\chi^2 = {squares}")
    factors, remarks = error_factors(context, recipe)
    # A program that is given no weights has taken the scatter into account already.
    if not recipe.is_weighted:
        factors.remove(scatter_symbol(context))
    elif recipe.scales_errors:
        factors[-1] = rf"\sqrt{{\chi^2/({dof_tex(context, recipe)})}}"
    errors = "handout.program_errors" if recipe.is_weighted else "handout.program_scatter"
    times = context.say("handout.times", factor=Math(r"\,".join(factors))) if factors else None
    yield paragraph(context.say(errors), times, *remarks)


def _describe_systematic(context: Context, recipe: FitRecipe) -> Inline | None:
    """Say in words how systematic errors reach the parameters. A line's tube has formulas instead."""
    if recipe.systematic == "shift":
        key = "handout.shift"
    elif recipe.systematic == "tube":
        key = "handout.tube_curve_full" if recipe.is_correlated else "handout.tube_curve"
    elif recipe.systematic == "propagated":
        key = "handout.propagated_full" if recipe.is_correlated else "handout.propagated"
    elif recipe.is_correlated and recipe.method != "graphical":
        key = "handout.common"
    else:
        return None
    return context.say(key)


def _describe_readings(context: Context, fit: Fit) -> list[Inline]:
    """Ask for the values that are read from the curve. A given number may be a reading, and is left out."""
    sentences = []
    for reading in fit.readings:
        axis = fit.x if reading.given_axis == "x" else fit.y
        slots = {"name": context.symbol(reading.name), "axis": context.symbol(axis)}
        if isinstance(reading.given, str):
            slots["given"] = context.symbol(reading.given)
        key = "handout.read" if "given" in slots else "handout.read_own"
        sentences.append(context.say(key, model=_model_of(fit), **slots))
    return sentences
