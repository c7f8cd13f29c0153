"""Fits: the units of the parameters, their bounds, and what is read from the curve."""

from collections.abc import Mapping
from dataclasses import replace

from protokoll.algebra.dimensions import natural_unit, numeric_form
from protokoll.algebra.inference import infer_units, with_plain_bases
from protokoll.algebra.scales import lowered
from protokoll.algebra.tree import Expression, degree_in, names_in
from protokoll.basics.notices import Notice
from protokoll.basics.problems import quoted
from protokoll.basics.units import CELSIUS, ONE, Unit
from protokoll.definition.conventions import Convention
from protokoll.definition.documents.document import Place
from protokoll.definition.instruments.instrument import stated_reason
from protokoll.definition.model import CurveReading, Fit, Named, Parameter, TemperatureKind
from protokoll.definition.names.scopes import local_name
from protokoll.definition.presentation.sheets import blank_sheet, read_sheet, value_at
from protokoll.definition.quantities.literature import named_fields
from protokoll.definition.quantities.records import unit_at
from protokoll.definition.quantities.rows import excluded_reasons, means_all, row_spans
from protokoll.definition.schema import FitSpec, ParameterSpec, PlotSize, ReadingSpec
from protokoll.definition.steps.notices import doubts_about_writing
from protokoll.definition.unit_rules.fitted_scale import FittedScales
from protokoll.definition.unit_rules.model_scale import ModelScale, scale_of
from protokoll.definition.unit_rules.temperatures import (
    check_scale_calls,
    common_kind,
    offsets_of,
    on_celsius_scale,
)
from protokoll.definition.unit_rules.turns import lacks_full_angle, with_full_angles


def resolve_fit(
    name: str,
    spec: FitSpec,
    model: Expression,
    place: Place,
    named: Mapping[str, Named],
    scales: FittedScales,
    convention: Convention,
    size: PlotSize,
    checked: bool,
) -> Fit:
    """All names in `spec` and `model` are keys. `size` is the default for its plot."""
    _check_roles(spec, model, place, named)
    x, y = named[spec.x], named[spec.y]
    operands = {operand: named[operand] for operand in names_in(model) if operand not in spec.parameters}
    stated = {
        key: unit_at(found.unit, place / "parameters" / local_name(key) / "unit")
        for key, found in spec.parameters.items()
    }
    units = {key: found.unit for key, found in operands.items()}
    units |= {key: unit for key, unit in stated.items() if unit is not None}
    unknown = [key for key, unit in stated.items() if unit is None]
    scale = ModelScale(model, {}, in_celsius=False)
    if checked:
        with (place / "model").blamed():
            check_scale_calls(model, named)
            model = with_plain_bases(model, units, unknown)
            units |= infer_units(model, y.unit, x.unit, units, unknown)
            natural = natural_unit(model, units)
        if natural.dimension != y.unit.dimension:
            cause = f"the model gives {natural.described}, but {spec.y} is {y.unit.described}"
            raise (place / "model").error(cause, "Check the model and the units of its parameters.")
        model = scales.continued(with_full_angles(model, units, y.unit, unknown), units)
        scale = scale_of(model, (x, y), operands, {key: units[key] for key in spec.parameters}, unknown)
    else:
        units |= dict.fromkeys(unknown, ONE)
    if any(map(on_celsius_scale, [*operands.values(), y])):
        units |= {key: CELSIUS for key in unknown if scale.kinds.get(key) == "absolute"}
        units |= {key: CELSIUS for key in unknown if key in scale.celsius_numbers}
    parameters = tuple(
        _parameter(
            key,
            found,
            place / "parameters" / local_name(key),
            units[key],
            scale.kinds.get(key, "open"),
            checked,
        )
        for key, found in spec.parameters.items()
    )
    model, offsets = lowered(scale.model), offsets_of([*operands.values(), *parameters, y])
    notices: list[Notice] = []
    if checked:
        known = {**named, **{item.name: item for item in parameters}}
        notices += doubts_about_writing(scale.model, spec.y, y.unit, known, fit=name)
        if lacks_full_angle(scale.model, units, y.unit):
            notices.append(Notice("turn-or-angle", (spec.y,), {"fit": name}, "model.turn-or-angle"))
    if scale.lacks_zero:
        notices.append(Notice("celsius-result", (spec.y,), {"fit": name}, "model.celsius-result"))
    free = [item.name for item in parameters if item.fixed is None]
    if not free:
        raise (place / "parameters").error("every parameter is fixed", "Leave at least one free.")
    is_line = degree_in(model, frozenset([spec.x])) == 1 and len(free) <= 2
    is_line = is_line and not any(item.is_series for item in operands.values() if item is not x)
    method = spec.method or convention.fit_method
    if spec.method == "graphical" and not is_line:
        remedy = "Linearise with a formula, or use method: least-squares."
        raise (place / "method").error("the graphical method needs a straight line", remedy)
    method = "least-squares" if method == "graphical" and not is_line else method
    if spec.case is not None and method != "graphical":
        raise (place / "case").error("cases belong to the graphical method", "Add method: graphical.")
    residuals = method != "graphical" if spec.plot.residuals is None else spec.plot.residuals
    size = "page" if method == "graphical" else size
    sheet = read_sheet(spec.plot, place / "plot", (x, y), size) if checked else blank_sheet(spec.plot, size)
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
        readings=tuple(
            _reading(key, found, place / "read" / local_name(key), x, y, named, checked)
            for key, found in spec.read.items()
        ),
        method=method,
        is_line=is_line,
        systematic=spec.systematic,
        reason=stated_reason(spec.reason, "systematic", spec.systematic, place),
        case=spec.case,
        excluded=excluded_reasons(spec.exclude, place / "exclude"),
        sheet=replace(sheet, residuals=residuals),
        plotted=spec.plot.show,
        in_celsius=scale.in_celsius,
        notices=tuple(notices),
        rows=() if means_all(spec.rows) else row_spans(spec.rows, place / "rows"),
        where=spec.where,
        scales_errors=convention.scale_errors if spec.scale_errors is None else spec.scale_errors,
    )


def _check_roles(spec: FitSpec, model: Expression, place: Place, named: Mapping[str, Named]) -> None:
    for axis in ("x", "y"):
        require_axis(getattr(spec, axis), place / axis, named)
    if spec.x == spec.y or spec.y in names_in(model):
        raise place.error(
            f"{spec.y} is fitted to itself", "Write the model in terms of x and the parameters."
        )
    for parameter in spec.parameters:
        if parameter not in names_in(model):
            raise (place / "parameters").error(
                f"{quoted(local_name(parameter))} is not in the model", "Use it or remove it."
            )


def require_axis(name: str, place: Place, named: Mapping[str, Named]) -> None:
    """Refuses a single value on an axis."""
    if named[name].is_series:
        return
    remedy = "List its numbers under 'values'."
    if named[name].scope.sample:
        remedy = "Under the part's 'across', it is a series with one row a sample."
    raise place.error(f"{name} is a single value, not a series", remedy)


def _parameter(
    name: str, spec: ParameterSpec, place: Place, unit: Unit, kind: TemperatureKind, checked: bool
) -> Parameter:
    flag = (spec.fixed or "").lower()
    fixed = spec.start if flag in ("true", "yes") else None if flag in ("false", "no") else spec.fixed
    if flag in ("true", "yes") and fixed is None:
        raise (place / "fixed").error("there is no value to hold it at", "Write fixed: 0.5, or add 'start'.")
    if not checked:
        fields = named_fields(name, spec, place, unit, checked=False)
        return Parameter(**fields, fixed=None if fixed is None else 0)
    start, lower, upper = (
        value_at(getattr(spec, key), place / key, unit, kind == "difference")
        for key in ("start", "min", "max")
    )
    given = [value for value in (lower, start, upper) if value is not None]
    if given != sorted(given) or (lower is not None and lower == upper):
        raise place.error(
            "min, start and max are not in rising order", "Check them; 'fixed' holds one value."
        )
    held = value_at(fixed, place / "fixed", unit, kind == "difference")
    return Parameter(
        **named_fields(name, spec, place, unit, temperature=kind),
        start=start,
        lower=lower,
        upper=upper,
        fixed=held,
    )


def _reading(
    name: str, spec: ReadingSpec, place: Place, x: Named, y: Named, named: Mapping[str, Named], checked: bool
) -> CurveReading:
    if (spec.x is None) == (spec.y is None):
        raise place.error(
            "it needs either 'x' or 'y'", "Write {x: 2.5} to read the curve, {y: U} to solve it."
        )
    key, text = ("x", spec.x or "") if spec.y is None else ("y", spec.y)
    axis, other = (x, y) if key == "x" else (y, x)
    if text in named and named[text].is_series:
        raise (place / key).error(f"{text} is a series", "Name a single value.")
    unit = unit_at(spec.unit, place / "unit")
    unit = other.unit if unit is None else unit
    given: str | float = text
    if checked:
        with place.blamed():
            other.unit.factor_to(unit)
            if text in named:
                named[text].unit.factor_to(axis.unit)
            else:
                given = value_at(text, place / key, axis.unit, axis.is_difference) or 0.0
    fields = named_fields(name, spec, place, unit, temperature=common_kind([other]), checked=checked)
    return CurveReading(**fields, given_axis="x" if key == "x" else "y", given=given, repeats=spec.repeats)
