"""How each fit is to be worked, by the course's method and no other."""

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
from protokoll.report.handout.planning import Plan
from protokoll.report.handout.recipes import Line, Recipe, free_symbol, line_of, recipe_of
from protokoll.report.handout.regression import (
    count_symbol,
    describe_student_factor,
    describe_weights,
    error_factors,
    scatter_symbol,
    weight_symbol,
    write_covariance,
    write_regression,
    write_table_of_sums,
)


@dataclass(frozen=True)
class _Explained:
    fit: Fit
    line: Line | None


class FitWriter:
    """A method is spelled out for the first fit that needs it, and later ones refer to that."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._explained: dict[Recipe, _Explained] = {}
        self._described: dict[Inline, Fit] = {}
        self._with_covariance: set[Recipe] = set()

    def write(self, context: Context, fit: Fit, previous: Step | None) -> Blocks:
        """Call it in the order of the page. `previous` is the fit or mean that stands right above."""
        recipe = recipe_of(fit, self._plan, context.convention)
        line = None if recipe.shape == "curve" else line_of(context, fit, recipe)
        first = self._explained.setdefault(recipe, _Explained(fit, line))
        if line:
            yield _heading(context, fit, recipe)
            yield from _by_hand(context, self._plan, fit, recipe, line, first)
        elif first.fit is fit:
            yield _heading(context, fit, recipe)
            yield from _by_computer(context, self._plan, fit, recipe)
        elif isinstance(previous, Fit) and recipe_of(previous, self._plan, context.convention) == recipe:
            likewise = context.say("handout.curve_likewise", model=_model(fit))
            yield paragraph(likewise, *_describe_range(context, fit))
        else:
            yield _heading(context, fit, recipe)
            again = context.say("handout.curve_again", model=_model(fit), section=_section(first.fit))
            yield paragraph(again, *_describe_range(context, fit))
        yield from self._covariance(context, fit, recipe, line)
        if first.fit is fit:
            yield from self._systematics(context, fit, recipe, line)
        yield paragraph(*_describe_readings(context, fit))

    def _covariance(self, context: Context, fit: Fit, recipe: Recipe, line: Line | None) -> Blocks:
        """For the first fit of its kind that has a result of several parameters, which may be a later one."""
        is_auxiliary = line is not None and not line.are_parameters
        is_needed = fit.readings or is_auxiliary or self._plan.are_used_together(fit.free)
        if (
            not is_needed
            or len(fit.free) < 2
            or recipe.method == "graphical"
            or recipe in self._with_covariance
        ):
            return
        self._with_covariance.add(recipe)
        if line:
            yield from write_covariance(context, self._plan, fit, recipe, line)
        else:
            yield paragraph(context.say("handout.program_covariance"))

    def _systematics(self, context: Context, fit: Fit, recipe: Recipe, line: Line | None) -> Blocks:
        if line and recipe.systematic == "tube":
            yield from write_tube(context, recipe, line)
        elif words := _describe_systematic(context, recipe):
            first = self._described.setdefault(words, fit)
            if first is not fit:
                words = context.say("handout.systematic_again", section=_section(first))
            yield paragraph(words)


def _heading(context: Context, fit: Fit, recipe: Recipe) -> Heading:
    title = context.say("heading.line" if fit.is_line else "heading.curve")
    if recipe.method == "graphical":
        title = context.say("heading.graphical")
    return method_heading(context, title, f"sec:fit:{fit.name}")


def _section(fit: Fit) -> Reference:
    return Reference(f"sec:fit:{fit.name}")


def _model(fit: Fit) -> Reference:
    return Reference(f"eq:model:{fit.name}")


def _describe_range(context: Context, fit: Fit) -> list[Inline]:
    """Its rows or condition were chosen for the supervisor's readings, so only the need for one is told."""
    return [context.say("handout.range")] if fit.has_range else []


def _by_hand(context: Context, plan: Plan, fit: Fit, recipe: Recipe, line: Line, first: _Explained) -> Blocks:
    opening = _describe_range(context, fit)
    if not line.are_parameters:
        right = " + ".join(filter(None, [line.intercept, rf"{line.slope}\,{line.x}"]))
        slots: dict[str, Inline] = {"line": Math(f"{line.y} = {right}"), "names": context.symbols(fit.free)}
        opening.append(context.say("handout.auxiliary", model=_model(fit), **slots))
    is_first = first.fit is fit
    if not is_first and first.line:
        opening.append(_as_before(context, line, first.line, first.fit))
    yield paragraph(*opening)
    if recipe.method == "graphical":
        if is_first:
            yield from write_construction(context, recipe, line)
        yield from write_table_of_lines(context, fit, line)
    elif is_first:
        yield from write_regression(context, plan, fit, recipe, line)
    else:
        yield from write_table_of_sums(context, plan, fit, recipe, line)
        if takes_student_factor(fit, context.convention):
            yield paragraph(describe_student_factor(context, plan, fit))


def _as_before(context: Context, line: Line, earlier: Line, first: Fit) -> Inline:
    section = _section(first)
    changed = [pair for pair in zip(line.symbols, earlier.symbols, strict=True) if pair[0] != pair[1]]
    if not changed:
        return context.say("handout.line_again", section=section)
    new, old = (context.listed(map(Math, symbols)) for symbols in zip(*changed, strict=True))
    return context.say("handout.line_renamed", section=section, new=new, old=old)


def _by_computer(context: Context, plan: Plan, fit: Fit, recipe: Recipe) -> Blocks:
    x, y = (context.notation.symbol(name) for name in (fit.x, fit.y))
    opening = [context.say("handout.curve", model=_model(fit)), *_describe_range(context, fit)]
    function = free_symbol(context, "f", "F", "h")
    if recipe.method == "poisson":
        yield paragraph(*opening, context.say("handout.poisson"))
    elif recipe.method == "orthogonal":
        yield paragraph(*opening, context.say("handout.orthogonal"))
    else:
        minimum = context.say("handout.minimum", function=Math(function))
        yield paragraph(*opening, *describe_weights(context, recipe, y), minimum)
        weight = "" if recipe.weights == "none" else weight_symbol(context)
        squares = rf"\sum {weight}\left({indexed(y, 'i')} - {function}({indexed(x, 'i')})\right)^2"
        yield in_one_row(rf"\chi^2 = {squares}")
    factors, remarks = error_factors(context, plan, fit, recipe)
    # A program that is given no weights has taken the scatter into account already.
    if recipe.weights == "none":
        factors.remove(scatter_symbol(context))
    elif recipe.scales_errors:
        factors[-1] = rf"\sqrt{{\chi^2/({count_symbol(context)} - {len(fit.free)})}}"
    yield paragraph(
        context.say("handout.program_scatter" if recipe.weights == "none" else "handout.program_errors"),
        context.say("handout.times", factor=Math(r"\,".join(factors))) if factors else None,
        *remarks,
    )


def _describe_systematic(context: Context, recipe: Recipe) -> Inline | None:
    """In words: a tube around a line has formulas of its own."""
    if recipe.systematic == "shift":
        return context.say("handout.shift")
    if recipe.systematic == "tube":
        return context.say("handout.tube_curve_full" if recipe.is_correlated else "handout.tube_curve")
    if recipe.systematic == "propagated":
        return context.say("handout.propagated_full" if recipe.is_correlated else "handout.propagated")
    return context.say("handout.common") if recipe.is_correlated and recipe.method != "graphical" else None


def _describe_readings(context: Context, fit: Fit) -> list[Inline]:
    """A number at which the curve is read may be the supervisor's own reading, and is left out."""
    sentences = []
    for item in fit.readings:
        axis = context.symbol(fit.x if item.given_axis == "x" else fit.y)
        slots: dict[str, Inline] = {"name": context.symbol(item.name), "model": _model(fit), "axis": axis}
        if isinstance(item.given, str):
            sentences.append(context.say("handout.read", given=context.symbol(item.given), **slots))
        else:
            sentences.append(context.say("handout.read_own", **slots))
    return sentences
