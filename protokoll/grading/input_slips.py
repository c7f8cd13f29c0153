"""Slips in the value or uncertainty of a measured quantity."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from protokoll.algebra.functions import TRIGONOMETRIC
from protokoll.algebra.tree import Call, walk
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.measuring.readings import Measurement, Scatter
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.levels import (
    DIVISORS,
    normal_factor,
    probability_of,
    scatter_factor,
    student_factor,
)
from protokoll.analysis.uncertainty.sources import Component
from protokoll.analysis.uncertainty.sums import Portion
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import ZERO_CELSIUS, Unit
from protokoll.definition.conventions import Convention
from protokoll.grading.changes import (
    Change,
    OmittedParts,
    ScaledComponents,
    ValueChange,
    add_contributions,
    scale_scatter,
    under_rules,
)
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import ChangeAt, Slip, SlipKind, slips_at

_USUAL_LEVEL = 0.95
"""The level of confidence at which tables of Student's t are most often read."""
_USUAL_PREFIX_FACTOR = 1e3

_ComponentTest = Callable[[Component], bool]


def input_slips(recalculation: Recalculation) -> Iterator[Slip]:
    """Yield every slip at a measured quantity that is possible in this calculation."""
    convention = recalculation.convention
    measurements = recalculation.analysis.measurements
    inputs = [measurements[name] for name in measurements if name in recalculation.names]
    yield from _repeat_slips(inputs, convention)
    yield from _confidence_slips(inputs, convention)
    yield from _instrument_slips(inputs, convention)
    yield from _adding_slips(inputs, convention)
    yield from _omission_slips(inputs, convention)
    for measurement in inputs:
        yield from _prefix_slips(measurement, convention)
    yield from _scale_slips(inputs, recalculation)


def _names_with(inputs: Sequence[Measurement], is_wanted: _ComponentTest) -> list[str]:
    """The names of the quantities that have such a component in their uncertainty."""
    return [measured.quantity.name for measured in inputs if any(map(is_wanted, measured.components))]


def _with_estimator(inputs: Sequence[Measurement], *, is_std: bool) -> list[str]:
    """The names whose repeats are judged by their standard deviation, or else those judged otherwise."""

    def uses_estimator(measurement: Measurement) -> bool:
        return any(scatter and (scatter.estimator == "std") == is_std for scatter in measurement.scatters)

    return _names_with(list(filter(uses_estimator, inputs)), _from_origins("scatter"))


def _scatter_as(uncertainty: Callable[[Scatter], float], convention: Convention) -> ChangeAt:
    """The change by which the repeats of some quantities give this uncertainty instead of the right one."""

    def factor(scatter: Scatter) -> float:
        return uncertainty(scatter) / scatter.uncertainty if scatter.uncertainty else 1

    return partial(scale_scatter, factor=factor, convention=convention)


def _standard_error(scatter: Scatter) -> float:
    return scatter.deviation / math.sqrt(scatter.count)


def _repeat_slips(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    """The scatter of repeats is divided by something other than √n, or taken by the wrong estimator."""

    def at_level(scatter: Scatter) -> float:
        return float(scatter_factor(convention, floats(scatter.count - 1))) * _standard_error(scatter)

    by_std, by_extremes = _with_estimator(inputs, is_std=True), _with_estimator(inputs, is_std=False)
    single = _scatter_as(lambda row: at_level(row) * math.sqrt(row.count), convention)
    yield from slips_at(SlipKind.SINGLE_DEVIATION, by_std, single, is_common=True)
    by_n = _scatter_as(lambda row: at_level(row) / math.sqrt(row.count), convention)
    yield from slips_at(SlipKind.DIVIDED_BY_N, by_std, by_n, is_rare=True)
    population = _scatter_as(lambda row: at_level(row) * math.sqrt(1 - 1 / row.count), convention)
    yield from slips_at(SlipKind.POPULATION, by_std, population, is_rare=True)
    if convention.few_below:
        half_range = _scatter_as(lambda row: (row.largest - row.smallest) / 2, convention)
        yield from slips_at(SlipKind.ESTIMATOR, by_std, half_range, is_rare=True)
    yield from slips_at(SlipKind.ESTIMATOR, by_extremes, _scatter_as(at_level, convention), is_common=True)
    yield from slips_at(SlipKind.SINGLE_DEVIATION, by_extremes, single, is_rare=True)


def _confidence_slips(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    """The factor for the level of confidence is forgotten, is the wrong one, or was not asked for."""

    def with_student(probability: float, *, lost_dof: int = 1) -> ChangeAt:
        def uncertainty(row: Scatter) -> float:
            return float(student_factor(probability, row.count - lost_dof)) * _standard_error(row)

        return _scatter_as(uncertainty, convention)

    names, level = _with_estimator(inputs, is_std=True), probability_of(convention)
    takes_student = convention.student and not convention.expanded
    if takes_student or normal_factor(convention) != 1:
        without_factor = _scatter_as(_standard_error, convention)
        yield from slips_at(SlipKind.FACTOR_FORGOTTEN, names, without_factor, is_common=True)
    if takes_student:
        normal = _scatter_as(lambda row: normal_factor(convention) * _standard_error(row), convention)
        yield from slips_at(SlipKind.OTHER_FACTOR, names, normal, is_rare=True)
        yield from slips_at(SlipKind.OTHER_FACTOR, names, with_student(level, lost_dof=0), is_rare=True)
    else:
        yield from slips_at(SlipKind.FACTOR_NOT_ASKED, names, with_student(level))
    if not math.isclose(level, _USUAL_LEVEL, abs_tol=0.01):
        kind = SlipKind.OTHER_FACTOR if takes_student else SlipKind.FACTOR_NOT_ASKED
        yield from slips_at(kind, names, with_student(_USUAL_LEVEL))


def _scaling(
    is_affected: _ComponentTest, factor: Callable[[Component], float], convention: Convention
) -> ChangeAt:
    """The change that multiplies the affected components by a factor."""

    def component_factor(component: Component, _: Measurement) -> float:
        return factor(component) if is_affected(component) else 1

    return partial(ScaledComponents, factor=component_factor, convention=convention)


def _from_origins(*origins: str) -> _ComponentTest:
    return lambda component: component.origin in origins


def _instrument_slips(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    """An instrument's limit, last digit or division is turned into an uncertainty by the wrong rule."""

    def unconverted(component: Component) -> float:
        return DIVISORS[component.distribution] / normal_factor(convention)

    limit, digit, both = _from_origins("limit"), _from_origins("digit"), _from_origins("limit", "digit")
    if convention.limits == "as-is":
        divided = _scaling(both, lambda _: 1 / math.sqrt(3), convention)
        yield from slips_at(SlipKind.LIMIT_DIVIDED, _names_with(inputs, both), divided, is_rare=True)
    else:
        as_is = partial(_scaling, factor=unconverted, convention=convention)
        yield from slips_at(SlipKind.LIMIT_AS_IS, _names_with(inputs, limit), as_is(limit), is_common=True)
        yield from slips_at(SlipKind.DIGIT_AS_IS, _names_with(inputs, digit), as_is(digit))
        if _names_with(inputs, limit) and _names_with(inputs, digit):
            yield from slips_at(SlipKind.LIMIT_AS_IS, _names_with(inputs, both), as_is(both))
    division = _from_origins("division")
    whole = _scaling(division, lambda _: 2, convention)
    yield from slips_at(SlipKind.WHOLE_DIVISION, _names_with(inputs, division), whole)
    if covered := tuple(measured.quantity.name for measured in inputs if measured.left_out):
        changes = (under_rules(division="always", digit_up_to=None),)
        yield Slip(SlipKind.RESOLUTION_ADDED, covered, changes, is_common=True)


def _adding_slips(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    """The components of one quantity are added linearly in place of quadrature, or the reverse."""

    def contributions(estimate: Estimate, portion: Portion, progress: Progress) -> list[Floats]:
        components = progress.measurements[estimate.named.name].components
        return [component.uncertainty for component in components if portion in (component.part, "total")]

    names = [measured.quantity.name for measured in inputs if len(measured.components) > 1]
    add = partial(add_contributions, contributions=contributions)
    yield from slips_at(SlipKind.PARTS_LINEAR, names, partial(add, is_linear=True))
    if convention.total != "quadrature":
        yield from slips_at(SlipKind.PARTS_QUADRATURE, names, partial(add, is_linear=False))


def _omission_slips(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    """A quantity's whole uncertainty, one of its two parts, or its resolution is left out."""
    for name in _names_with(inputs, lambda _: True):
        yield Slip(SlipKind.LEFT_OUT, (name,), (OmittedParts((name,), ("stat", "syst"), convention),))
    with_stat = _names_with(inputs, lambda component: component.part == "stat")
    with_syst = _names_with(inputs, lambda component: component.part == "syst")
    if with_stat and with_syst:
        without_stat = partial(OmittedParts, parts=("stat",), convention=convention)
        without_syst = partial(OmittedParts, parts=("syst",), convention=convention)
        slips = list(slips_at(SlipKind.STAT_LEFT_OUT, with_stat, without_stat))
        slips += slips_at(SlipKind.SYST_LEFT_OUT, with_syst, without_syst, is_common=True)
        # Leaving out a single quantity's only part is the first slip again.
        with_both = set(with_stat) & set(with_syst)
        yield from (slip for slip in slips if len(slip.names) > 1 or slip.names[0] in with_both)
    resolution = _from_origins("division", "digit")
    with_several = [m for m in inputs if sum(component.part == "stat" for component in m.components) > 1]
    names = _names_with(with_several, resolution)
    yield from slips_at(SlipKind.RESOLUTION_LEFT_OUT, names, _scaling(resolution, lambda _: 0, convention))


def _prefix_factors(unit: Unit) -> tuple[float, ...]:
    """The factors that a wrong prefix can cause. Lengths and pressures have centi and hecto too."""
    if not unit.dimension or unit.is_temperature:
        return ()
    if unit.is_like("m") or unit.is_like("Pa"):
        return 1e3, 1e2, 10, 0.1, 1e-2, 1e-3
    return 1e3, 1e-3


def _prefix_slips(measurement: Measurement, convention: Convention) -> Iterator[Slip]:
    """A value or an uncertainty has the wrong prefix, or a diameter and a radius are confused."""
    names, unit = (measurement.quantity.name,), measurement.quantity.unit

    def scale_uncertainty(factor: float, is_affected: _ComponentTest = lambda _: True) -> Change:
        return _scaling(is_affected, lambda _: factor, convention)(names)

    def scale_all(factor: float) -> tuple[Change, ...]:
        return scale_uncertainty(factor), ValueChange(names, lambda estimate: estimate.value * factor)

    if unit.scale != 1 and math.isclose(math.log10(unit.scale), round(math.log10(unit.scale))):
        yield Slip(SlipKind.PREFIX_OF_INPUT, names, scale_all(1 / unit.scale))
    if unit.is_like("m"):
        yield from (Slip(SlipKind.DIAMETER, names, scale_all(factor), is_rare=True) for factor in (2, 0.5))
    origins = dict.fromkeys(component.origin for component in measurement.components)
    for factor in _prefix_factors(unit):
        if not math.isclose(factor * unit.scale, 1):
            yield Slip(SlipKind.PREFIX_OF_INPUT, names, scale_all(factor), is_rare=True)
        if origins:
            is_rare = factor != _USUAL_PREFIX_FACTOR
            yield Slip(SlipKind.PREFIX_OF_UNCERTAINTY, names, (scale_uncertainty(factor),), is_rare=is_rare)
        if len(origins) > 1 and factor > 1:
            # A maker's limit or a division is often given in a smaller unit than the readings.
            for origin in (origin for origin in origins if origin != "scatter"):
                changes = (scale_uncertainty(factor, _from_origins(origin)),)
                yield Slip(SlipKind.PREFIX_OF_UNCERTAINTY, names, changes, is_rare=True)


def _scale_slips(inputs: Sequence[Measurement], recalculation: Recalculation) -> Iterator[Slip]:
    """A Celsius number is used as kelvin, or the calculator takes degrees for radians."""
    quantities = [measured.quantity for measured in inputs]
    in_celsius = [q.name for q in quantities if q.unit.is_celsius and not q.is_difference]
    as_kelvin = partial(ValueChange, value=lambda estimate: estimate.value - ZERO_CELSIUS)
    yield from slips_at(SlipKind.CELSIUS, in_celsius, as_kelvin, is_common=True)
    nodes = (node for formula in recalculation.formulas for node in walk(formula.expression))
    angles = tuple(quantity.name for quantity in quantities if str(quantity.unit) == "°")
    if angles and any(isinstance(node, Call) and node.function in TRIGONOMETRIC for node in nodes):
        as_radians = ValueChange(angles, lambda estimate: estimate.value * 180 / math.pi)
        yield Slip(SlipKind.CALCULATOR, angles, (as_radians,), is_common=True)
