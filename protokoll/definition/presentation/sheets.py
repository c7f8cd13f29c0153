"""The keys that a fit's plot and an entry of `plots` share: paper, ranges and marks."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Literal, TypeVar

from protokoll.basics.problems import Refusal
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import Mark, Named, SeriesOperation, Sheet
from protokoll.definition.names.lifting import Lifter
from protokoll.definition.quantities.amounts import parse_value
from protokoll.definition.schema import PlotSize, SheetSpec

SheetT = TypeVar("SheetT", bound=SheetSpec)


def value_at(text: str | None, place: Place, unit: Unit, is_difference: bool) -> float | None:
    """An amount in this unit."""
    if text is None:
        return None
    with place.blamed():
        amount = parse_value(text)
        return amount.size_in(unit) if is_difference else amount.value_in(unit)


def check_samples(spec: SheetSpec, lifter: Lifter) -> None:
    if spec.samples == "apart" and not lifter.scope.sample:
        remedy = "Move the plot into a part with 'samples', outside its 'across', or remove this key."
        raise (lifter.place / "samples").error("there are no samples to draw apart here", remedy)


def with_marks_lifted(spec: SheetT, lifter: Lifter) -> SheetT:
    """With keys in place of the names and expressions of its marks."""
    marks = {}
    for label, mark in spec.marks.items():
        place = lifter.place / "marks" / label
        if (mark.x is None) == (mark.y is None):
            raise place.error("it needs either 'x' or 'y'", "Write {x: 2.5 s} for a vertical line.")
        at = replace(lifter, place=place).key_or_amount(mark.x or mark.y or "")
        if not lifter.pieces.is_key(at):
            with place.blamed():
                parse_value(at)
        marks[label] = mark.model_copy(update={"y" if mark.x is None else "x": at})
    return spec.model_copy(update={"marks": marks})


def read_sheet(spec: SheetSpec, place: Place, axes: tuple[Named, Named], size: PlotSize) -> Sheet:
    """`size` is the default. Ranges and marks are read in the units of the axes."""
    x, y = axes
    is_histogram = isinstance(y, SeriesOperation) and y.function == "histogram"

    def span(key: str, axis: Named) -> tuple[float, float] | None:
        if not getattr(spec, key):
            return None
        low, high = (
            value_at(text, place / key, axis.unit, axis.is_difference) or 0.0 for text in getattr(spec, key)
        )
        is_log = spec.paper == "loglog" or (spec.paper == "semilog" and key == "y_range")
        if low >= high or (is_log and low <= 0):
            raise (place / key).error(
                "this is no range", "Write [lowest, highest], above zero on a logarithmic axis."
            )
        return low, high

    marks = []
    for label, mark in spec.marks.items():
        side: Literal["x", "y"] = "y" if mark.x is None else "x"
        text, axis = mark.x or mark.y or "", axes[side == "y"]
        if not _is_amount(text):
            marks.append(Mark(label, side, text))
        else:
            at = value_at(text, place / "marks" / label, axis.unit, axis.is_difference)
            marks.append(Mark(label, side, at or 0.0))
    return replace(
        blank_sheet(spec, size),
        style=spec.style or ("bars" if is_histogram else None),
        x_range=span("x_range", x),
        y_range=span("y_range", y),
        zoom=span("zoom", x),
        marks=tuple(marks),
    )


def _is_amount(text: str) -> bool:
    try:
        parse_value(text)
    except Refusal:
        return False
    return True


def blank_sheet(spec: SheetSpec, size: PlotSize) -> Sheet:
    """Without all that needs a unit, as for a handout."""
    return Sheet(
        spec.paper,
        spec.orientation,
        caption=spec.caption,
        style=spec.style,
        size=spec.size or size,
        is_apart=spec.samples == "apart",
    )


def check_marks(sheet: Sheet, axes: tuple[Named, Named], place: Place, named: Mapping[str, Named]) -> None:
    """Only when all is resolved, since a fit's plot may mark the fit's own result."""
    for mark in sheet.marks:
        if isinstance(mark.at, str) and mark.at in named:
            if named[mark.at].is_series:
                raise (place / "marks" / mark.label).error(f"{mark.at} is a series", "Name a single value.")
            with (place / "marks" / mark.label).blamed():
                named[mark.at].unit.factor_to(axes[mark.axis == "y"].unit)
