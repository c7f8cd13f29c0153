"""Resolves a fit: the units and bounds of its parameters, its method, and what is read from the curve."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from protokoll.algebra.dimensions import natural_unit, numeric_form
from protokoll.algebra.inference import infer_units, with_dimensionless_bases
from protokoll.algebra.temperature_scales import expand_scale_calls
from protokoll.algebra.tree import Expression, degree_in, names_in
from protokoll.basics.notices import Notice
from protokoll.basics.problems import quoted
from protokoll.basics.units import CELSIUS, ONE, Unit
from protokoll.definition.conventions import Convention
from protokoll.definition.documents.document import Place
from protokoll.definition.instruments.instrument import read_reason
from protokoll.definition.model import CurveReading, Fit, NamedValue, Parameter, PlotOptions
from protokoll.definition.names.scopes import local_name
from protokoll.definition.presentation.plot_options import (
    given_axis,
    read_axis_value,
    read_plot_options,
    read_value,
)
from protokoll.definition.quantities.records import read_unit
from protokoll.definition.quantities.rows import means_all, read_exclusions, read_row_spans
from protokoll.definition.schema import FitMethod, FitSpec, ParameterSpec, PlotSize
from protokoll.definition.steps.context import StepContext
from protokoll.definition.steps.notices import notices_about_expression
from protokoll.definition.unit_rules.model_scale import ModelScale, find_model_scale
from protokoll.definition.unit_rules.temperatures import (
    check_scale_calls,
    common_kind,
    kelvin_offsets,
    on_celsius_scale,
)
from protokoll.definition.unit_rules.turns import lacks_full_angle, with_full_angles


def resolve_fit(
    name: str, spec: FitSpec, model: Expression, size: PlotSize, convention: Convention, context: StepContext
) -> Fit:
    """Returns the fit for an entry whose names are all keys. `size` is the default for its plot."""
    _check_roles(spec, model, context)
    place, y = context.place, context.named[spec.y]
    operands = {key: context.named[key] for key in names_in(model) if key not in spec.parameters}
    scale, units = _resolve_units(spec, model, operands, context)
    parameters = tuple(
        _resolve_parameter(key, parameter, units[key], scale, context.at("parameters", key))
        for key, parameter in spec.parameters.items()
    )
    named = {**context.named, **{parameter.name: parameter for parameter in parameters}}
    notices = tuple(_model_notices(name, scale, y, named)) if context.units_known else ()
    free_count = sum(parameter.fixed is None for parameter in parameters)
    if not free_count:
        raise (place / "parameters").error("every parameter is fixed", "Leave at least one free.")
    model, offsets = expand_scale_calls(scale.model), kelvin_offsets([*operands.values(), *parameters, y])
    has_other_series = any(operand.is_series for key, operand in operands.items() if key != spec.x)
    is_line = degree_in(model, frozenset([spec.x])) == 1 and free_count <= 2 and not has_other_series
    method = _choose_method(spec, convention, place, is_line=is_line)
    plot_options = _plot_options(spec, method, size, context)
    if spec.scale_errors and method == "graphical":
        raise (place / "scale_errors").error("the graphical method has no χ² to scale by", "Remove it.")
    return Fit(
        name=name,
        title=spec.name,
        location=place.location,
        x=spec.x,
        y=spec.y,
        model=model,
        numeric=numeric_form(model, units, y.unit, offsets, offsets.get(spec.y, 0)),
        parameters=parameters,
        readings=tuple(_resolve_reading(key, spec, context.at("read", key)) for key in spec.read),
        method=method,
        is_line=is_line,
        systematic=spec.systematic,
        reason=read_reason(spec.reason, "systematic", spec.systematic, place),
        case=spec.case,
        excluded=read_exclusions(spec.exclude, place / "exclude"),
        plot_options=plot_options,
        plotted=spec.plot.show,
        in_celsius=scale.in_celsius,
        notices=notices,
        rows=() if means_all(spec.rows) else read_row_spans(spec.rows, place / "rows"),
        where=spec.where,
        scales_errors=convention.scale_errors if spec.scale_errors is None else spec.scale_errors,
    )


def _check_roles(spec: FitSpec, model: Expression, context: StepContext) -> None:
    """Refuses a fit unless x and y are two series, and the model has each parameter but not y."""
    place = context.place
    require_axis(context.named[spec.x], place / "x")
    require_axis(context.named[spec.y], place / "y")
    if spec.x == spec.y or spec.y in names_in(model):
        remedy = "Write the model in terms of x and the parameters."
        raise place.error(f"{spec.y} is fitted to itself", remedy)
    for parameter in spec.parameters:
        if parameter not in names_in(model):
            cause = f"{quoted(local_name(parameter))} is not in the model"
            raise (place / "parameters").error(cause, "Use it or remove it.")


def require_axis(value: NamedValue, place: Place) -> None:
    """Refuses a single value on an axis."""
    if value.is_series:
        return
    remedy = "List its numbers under 'values'."
    if value.scope.sample:
        remedy = "Under the part's 'across', it is a series with one row a sample."
    raise place.error(f"{value.name} is a single value, not a series", remedy)


def _resolve_units(
    spec: FitSpec, model: Expression, operands: Mapping[str, NamedValue], context: StepContext
) -> tuple[ModelScale, dict[str, Unit]]:
    """Returns the model on its temperature scale, and the unit of each name in it.

    A parameter without a stated unit gets the one that makes the model's dimensions come out right.
    """
    place, x, y = context.place, context.named[spec.x], context.named[spec.y]
    stated = {
        key: read_unit(parameter.unit, place / "parameters" / local_name(key) / "unit")
        for key, parameter in spec.parameters.items()
    }
    units = {key: operand.unit for key, operand in operands.items()}
    units |= {key: unit for key, unit in stated.items() if unit is not None}
    inferred = [key for key, unit in stated.items() if unit is None]
    if not context.units_known:
        return ModelScale(model, {}, in_celsius=False), units | dict.fromkeys(inferred, ONE)
    with (place / "model").locate_errors():
        check_scale_calls(model, context.named)
        model = with_dimensionless_bases(model, units, inferred)
        units |= infer_units(model, y.unit, x.unit, units, inferred)
        natural = natural_unit(model, units)
    if natural.dimension != y.unit.dimension:
        cause = f"the model gives {natural.description}, but {spec.y} is {y.unit.description}"
        raise (place / "model").error(cause, "Check the model and the units of its parameters.")
    model = context.scales.with_scale_calls(with_full_angles(model, units, y.unit, inferred), units)
    scale = find_model_scale(model, (x, y), operands, {key: units[key] for key in spec.parameters}, inferred)
    if any(map(on_celsius_scale, [*operands.values(), y])):
        units |= {key: CELSIUS for key in inferred if scale.gives_temperature(key)}
    return scale, units


def _model_notices(
    fit: str, scale: ModelScale, y: NamedValue, named: Mapping[str, NamedValue]
) -> Iterator[Notice]:
    """Yields a notice for each way in which the model may not say what was meant."""
    units = {name: named[name].unit for name in names_in(scale.model)}
    yield from notices_about_expression(scale.model, y.name, y.unit, named, fit=fit)
    if lacks_full_angle(scale.model, units, y.unit):
        yield Notice("turn-or-angle", (y.name,), {"fit": fit}, "model.turn-or-angle")
    if scale.lacks_zero:
        yield Notice("celsius-result", (y.name,), {"fit": fit}, "model.celsius-result")


def _choose_method(spec: FitSpec, convention: Convention, place: Place, *, is_line: bool) -> FitMethod:
    """Returns the fit's method, or else the convention's. For a curve, a graphical default gives way."""
    method = spec.method or convention.fit_method
    if method == "graphical" and not is_line:
        if spec.method:
            remedy = "Linearise with a formula, or use method: least-squares."
            raise (place / "method").error("the graphical method needs a straight line", remedy)
        method = "least-squares"
    if spec.case is not None and method != "graphical":
        raise (place / "case").error("cases belong to the graphical method", "Add method: graphical.")
    return method


def _plot_options(spec: FitSpec, method: FitMethod, size: PlotSize, context: StepContext) -> PlotOptions:
    """Returns how the fit is drawn. By default, the graphical method gets a whole page and no residuals."""
    is_graphical = method == "graphical"
    axes = (context.named[spec.x], context.named[spec.y]) if context.units_known else None
    options = read_plot_options(spec.plot, context.place / "plot", axes, "page" if is_graphical else size)
    residuals = not is_graphical if spec.plot.residuals is None else spec.plot.residuals
    return replace(options, residuals=residuals)


def _resolve_parameter(
    name: str, spec: ParameterSpec, unit: Unit, scale: ModelScale, context: StepContext
) -> Parameter:
    place, kind = context.place, scale.kinds.get(name, "open")
    fixed_text = _fixed_text(spec, place)
    if not context.units_known:
        # A handout only needs to know whether the parameter is held.
        fields = context.named_fields(name, spec, unit, kind)
        return Parameter(**fields, fixed=None if fixed_text is None else 0)
    read = partial(read_value, unit=unit, is_difference=kind == "difference")
    texts = {"start": spec.start, "min": spec.min, "max": spec.max}
    values = {key: read(text, place / key) for key, text in texts.items() if text is not None}
    start, lower, upper = values.get("start"), values.get("min"), values.get("max")
    given = [value for value in (lower, start, upper) if value is not None]
    if given != sorted(given) or (lower is not None and lower == upper):
        remedy = "Check them; 'fixed' holds one value."
        raise place.error("min, start and max are not in rising order", remedy)
    fixed = None if fixed_text is None else read(fixed_text, place / "fixed")
    fields = context.named_fields(name, spec, unit, kind)
    return Parameter(**fields, start=start, lower=lower, upper=upper, fixed=fixed)


def _fixed_text(spec: ParameterSpec, place: Place) -> str | None:
    """Returns the value at which a parameter is held, as typed. `fixed: true` holds it at `start`."""
    switch = (spec.fixed or "").lower()
    if switch not in ("true", "yes"):
        return None if switch in ("false", "no") else spec.fixed
    if spec.start is None:
        raise (place / "fixed").error("there is no value to hold it at", "Write fixed: 0.5, or add 'start'.")
    return spec.start


def _resolve_reading(name: str, fit: FitSpec, context: StepContext) -> CurveReading:
    place, spec, x, y = context.place, fit.read[name], context.named[fit.x], context.named[fit.y]
    if (spec.x is None) == (spec.y is None):
        remedy = "Write {x: 2.5} to read the curve, {y: U} to solve it."
        raise place.error("it needs either 'x' or 'y'", remedy)
    axis, text = given_axis(spec)
    given, sought = (x, y) if axis == "x" else (y, x)
    named_value = context.named.get(text)
    if named_value and named_value.is_series:
        raise (place / axis).error(f"{text} is a series", "Name a single value.")
    unit = context.unit_of(spec, sought.unit)
    at: str | float = text
    with place.locate_errors():
        context.convert(sought.unit, unit)
        if named_value:
            context.convert(named_value.unit, given.unit)
        elif context.units_known:
            at = read_axis_value(text, place / axis, given)
    fields = context.named_fields(name, spec, unit, common_kind([sought]))
    return CurveReading(**fields, given_axis=axis, given=at, repeats=spec.repeats)
