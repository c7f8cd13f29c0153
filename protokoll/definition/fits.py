"""Fits and plots: the units of the parameters, their bounds, and what is read from the curve."""

from collections.abc import Mapping
from dataclasses import replace

from protokoll.algebra.dimensions import natural_unit, numeric_form
from protokoll.algebra.inference import infer_units, with_plain_bases
from protokoll.algebra.parser import NAME
from protokoll.algebra.scales import lowered
from protokoll.algebra.tree import Expression, degree_in, names_in
from protokoll.basics.notices import Notice
from protokoll.basics.problems import quoted, suggestion
from protokoll.basics.units import CELSIUS, ONE, Unit
from protokoll.definition.amounts import parse_value
from protokoll.definition.conventions import Convention
from protokoll.definition.document import Place
from protokoll.definition.doubts import doubts_about_writing
from protokoll.definition.fitted_scale import FittedScales
from protokoll.definition.literature import named_fields
from protokoll.definition.model import CurveReading, Fit, Mark, Named, Parameter, Plot, Sheet, TemperatureKind
from protokoll.definition.model_scale import ModelScale, scale_of
from protokoll.definition.records import unit_at
from protokoll.definition.schema import FitSpec, ParameterSpec, PlotSpec, ReadingSpec, SheetSpec
from protokoll.definition.temperatures import check_scale_calls, common_kind, offsets_of, on_celsius_scale
from protokoll.definition.turns import lacks_full_angle, with_full_angles


def names_used(spec: FitSpec, model: Expression) -> list[str]:
    given = [
        text
        for reading in spec.read.values()
        for text in (reading.x, reading.y)
        if text and NAME.fullmatch(text)
    ]
    return [spec.x, spec.y, *(name for name in names_in(model) if name not in spec.parameters), *given]


def resolve_fit(
    name: str,
    spec: FitSpec,
    model: Expression,
    place: Place,
    named: Mapping[str, Named],
    scales: FittedScales,
    convention: Convention,
    checked: bool,
) -> Fit:
    _check_roles(spec, model, place, named)
    x, y = named[spec.x], named[spec.y]
    operands = {operand: named[operand] for operand in names_in(model) if operand not in spec.parameters}
    stated = {
        key: unit_at(found.unit, place / "parameters" / key / "unit")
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
        _parameter(key, found, place / "parameters" / key, units[key], scale.kinds.get(key, "open"), checked)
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
            _reading(key, found, place / "read" / key, x, y, named, checked)
            for key, found in spec.read.items()
        ),
        method=method,
        is_line=is_line,
        systematic=spec.systematic,
        case=spec.case,
        excluded={item.row - 1: item.reason for item in spec.exclude},
        sheet=replace(_sheet(spec.plot, place / "plot", x, y, checked), residuals=residuals),
        plotted=spec.plot.show,
        in_celsius=scale.in_celsius,
        notices=tuple(notices),
    )


def _check_roles(spec: FitSpec, model: Expression, place: Place, named: Mapping[str, Named]) -> None:
    for axis in ("x", "y"):
        _require_series(getattr(spec, axis), place / axis, named)
    if spec.x == spec.y or spec.y in names_in(model):
        raise place.error(
            f"{spec.y} is fitted to itself", "Write the model in terms of x and the parameters."
        )
    for parameter in spec.parameters:
        if parameter not in names_in(model):
            raise (place / "parameters").error(
                f"{quoted(parameter)} is not in the model", "Use it or remove it."
            )
    for index, exclusion in enumerate(spec.exclude):
        if not exclusion.reason.strip():
            raise (place / "exclude" / index).error("the reason is empty", "Say why the row is left out.")


def _require_series(name: str, place: Place, named: Mapping[str, Named]) -> None:
    if name not in named:
        raise place.error(f"unknown name {quoted(name)}", suggestion(name, named))
    if not named[name].is_series:
        raise place.error(f"{name} is a single value, not a series", "List its numbers under 'values'.")


def _value_at(text: str | None, place: Place, unit: Unit, is_difference: bool) -> float | None:
    if text is None:
        return None
    with place.blamed():
        amount = parse_value(text)
        return amount.size_in(unit) if is_difference else amount.value_in(unit)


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
        _value_at(getattr(spec, key), place / key, unit, kind == "difference")
        for key in ("start", "min", "max")
    )
    given = [value for value in (lower, start, upper) if value is not None]
    if given != sorted(given) or (lower is not None and lower == upper):
        raise place.error(
            "min, start and max are not in rising order", "Check them; 'fixed' holds one value."
        )
    held = _value_at(fixed, place / "fixed", unit, kind == "difference")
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
                given = _value_at(text, place / key, axis.unit, axis.is_difference) or 0.0
    fields = named_fields(name, spec, place, unit, temperature=common_kind([other]), checked=checked)
    return CurveReading(**fields, given_axis="x" if key == "x" else "y", given=given, repeats=spec.repeats)


def _sheet(spec: SheetSpec, place: Place, x: Named, y: Named, checked: bool) -> Sheet:
    def span(key: str, axis: Named) -> tuple[float, float] | None:
        if not checked or not getattr(spec, key):
            return None
        low, high = (
            _value_at(text, place / key, axis.unit, axis.is_difference) or 0.0 for text in getattr(spec, key)
        )
        is_log = spec.paper == "loglog" or (spec.paper == "semilog" and key == "y_range")
        if low >= high or (is_log and low <= 0):
            raise (place / key).error(
                "this is no range", "Write [lowest, highest], above zero on a logarithmic axis."
            )
        return low, high

    marks = []
    for label, mark in spec.marks.items() if checked else ():
        key, axis, text = ("x", x, mark.x) if mark.x else ("y", y, mark.y)
        at = text if NAME.fullmatch(text) else _value_at(text, place / "marks", axis.unit, axis.is_difference)
        marks.append(Mark(label, key, at))
    return Sheet(
        spec.paper,
        spec.orientation,
        span("x_range", x),
        span("y_range", y),
        spec.caption,
        style=spec.style,
        size=spec.size or "page",
        zoom=span("zoom", x),
        marks=tuple(marks),
    )


def resolve_plot(
    spec: PlotSpec, place: Place, named: Mapping[str, Named], fits: Mapping[str, Fit], checked: bool
) -> Plot:
    if not (spec.y or spec.fits) or len(spec.x) not in (min(1, len(spec.y)), len(spec.y)):
        raise place.error("it is not clear what to plot", "Give x and y, one x for each y, or 'fits'.")
    for axis in ("x", "y"):
        for name in getattr(spec, axis):
            _require_series(name, place / axis, named)
    for name in spec.fits:
        if name not in fits:
            raise (place / "fits").error(f"unknown fit {quoted(name)}", suggestion(name, fits))
    pairs = list(zip(spec.x * len(spec.y), spec.y, strict=False))
    drawn = [(fits[name].x, fits[name].y) for name in spec.fits] + pairs
    with place.blamed():
        for pair in drawn if checked else ():
            for name, first in zip(pair, drawn[0], strict=True):
                named[name].unit.factor_to(named[first].unit)
    sheet = _sheet(spec, place, named[drawn[0][0]], named[drawn[0][1]], checked)
    curves = tuple((drawn[0][0], name) for name in spec.curves)
    return Plot(str(place.path[-1]), tuple(pairs), tuple(spec.fits), sheet, place.location, curves)
