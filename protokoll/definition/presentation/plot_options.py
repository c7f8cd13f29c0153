"""The keys that a fit's plot and an entry of `plots` share: paper, ranges and marks."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, TypeVar

from protokoll.basics.problems import Refusal
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import NamedValue, PlotMark, PlotOptions, SeriesOperation
from protokoll.definition.names.lifting import Lifter
from protokoll.definition.quantities.amounts import parse_value
from protokoll.definition.schema import MarkSpec, PlotSize, ReadingSpec, SheetSpec

_Span = tuple[float, float]
PlotSpecT = TypeVar("PlotSpecT", bound=SheetSpec)


def read_value(text: str, place: Place, unit: Unit, *, is_difference: bool) -> float:
    """Returns a typed amount in this unit. A difference takes no offset between °C and kelvin."""
    with place.locate_errors():
        amount = parse_value(text)
        return amount.difference_in(unit) if is_difference else amount.value_in(unit)


def read_axis_value(text: str, place: Place, axis: NamedValue) -> float:
    """Returns a typed amount in the unit of the series on an axis."""
    # The `or` turns -0.0 into 0.0, which prints without a sign.
    return read_value(text, place, axis.unit, is_difference=axis.is_difference) or 0.0


def given_axis(spec: MarkSpec | ReadingSpec) -> tuple[Literal["x", "y"], str]:
    """Returns which one of `x` and `y` an entry has, and the text under it."""
    return ("y", spec.y or "") if spec.x is None else ("x", spec.x)


def check_samples(spec: SheetSpec, lifter: Lifter) -> None:
    """Refuses `samples: apart` outside of a sample."""
    if spec.samples == "apart" and not lifter.scope.sample:
        remedy = "Move the plot into a part with 'samples', outside its 'across', or remove this key."
        raise (lifter.place / "samples").error("there are no samples to draw apart here", remedy)


def with_marks_lifted(spec: PlotSpecT, lifter: Lifter) -> PlotSpecT:
    """Returns the entry with keys in place of the names and expressions of its marks."""
    marks = {}
    for label, mark in spec.marks.items():
        of_mark = lifter.at("marks").at(label)
        if (mark.x is None) == (mark.y is None):
            raise of_mark.place.error("it needs either 'x' or 'y'", "Write {x: 2.5 s} for a vertical line.")
        axis, text = given_axis(mark)
        position = of_mark.key_or_amount(text)
        if not lifter.namespace.is_key(position):
            with of_mark.place.locate_errors():
                parse_value(position)
        marks[label] = mark.model_copy(update={axis: position})
    return spec.model_copy(update={"marks": marks})


def read_plot_options(
    spec: SheetSpec, place: Place, axes: tuple[NamedValue, NamedValue] | None, size: PlotSize
) -> PlotOptions:
    """Returns how a plot is drawn. `size` is the default.

    Ranges and marks are read in the units of the x and y in `axes`. They are left out if `axes` is None,
    as in a handout that does not know the units yet.
    """
    options = PlotOptions(
        spec.paper,
        spec.orientation,
        caption=spec.caption,
        style=spec.style,
        size=spec.size or size,
        is_apart=spec.samples == "apart",
    )
    if axes is None:
        return options
    x, y = axes
    if not spec.style and isinstance(y, SeriesOperation) and y.function == "histogram":
        options = replace(options, style="bars")
    is_log_x, is_log_y = spec.paper == "loglog", spec.paper in ("loglog", "semilog")
    return replace(
        options,
        marks=tuple(_read_mark(label, mark, place, x, y) for label, mark in spec.marks.items()),
        x_range=_read_span(spec.x_range, place / "x_range", x, is_log=is_log_x),
        y_range=_read_span(spec.y_range, place / "y_range", y, is_log=is_log_y),
        zoom=_read_span(spec.zoom, place / "zoom", x, is_log=is_log_x),
    )


def _read_span(ends: list[str] | None, place: Place, axis: NamedValue, *, is_log: bool) -> _Span | None:
    if not ends:
        return None
    low, high = (read_axis_value(text, place, axis) for text in ends)
    if low >= high or (is_log and low <= 0):
        raise place.error("this is no range", "Write [lowest, highest], above zero on a logarithmic axis.")
    return low, high


def _read_mark(label: str, spec: MarkSpec, plot: Place, x: NamedValue, y: NamedValue) -> PlotMark:
    axis, text = given_axis(spec)
    try:
        parse_value(text)
    except Refusal:
        return PlotMark(label, axis, text)  # It is no amount, so it is a key.
    return PlotMark(label, axis, read_axis_value(text, plot / "marks" / label, x if axis == "x" else y))


def check_marks(
    options: PlotOptions, x: NamedValue, y: NamedValue, plot: Place, named: Mapping[str, NamedValue]
) -> None:
    """Refuses a mark at a series, or at a value whose unit does not fit the axis.

    This has to wait until all is resolved, since a fit's plot may mark the fit's own result.
    """
    for mark in options.marks:
        if isinstance(mark.at, str) and mark.at in named:
            place, axis = plot / "marks" / mark.label, x if mark.axis == "x" else y
            if named[mark.at].is_series:
                raise place.error(f"{mark.at} is a series", "Name a single value.")
            with place.locate_errors():
                named[mark.at].unit.factor_to(axis.unit)
