"""Slips in the value or uncertainty of a measured quantity."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from protokoll.algebra.functions import OF_ANGLES
from protokoll.algebra.tree import Call, walk
from protokoll.analysis.causes import Component, quadrature
from protokoll.analysis.combination import Portion
from protokoll.analysis.estimate import Estimate
from protokoll.analysis.levels import DIVISORS, normal_factor, probability_of, scatter_factor, student_factor
from protokoll.analysis.progress import Progress
from protokoll.analysis.readings import Measurement, Scatter
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import ZERO_CELSIUS, Unit
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Formula
from protokoll.grading.changes import Change, LeftOut, Resized, Revalued, ScaledComponents, under_rules
from protokoll.grading.recalculation import Recalculation
from protokoll.grading.slips import Kind, Slip, each_and_all

_USUAL_LEVEL = 0.95
_THOUSAND = 1e3


def input_slips(recalculation: Recalculation) -> Iterator[Slip]:
    """All that this calculation has the chance for."""
    convention = recalculation.convention
    inputs = [
        item for name, item in recalculation.analysis.measurements.items() if name in recalculation.names
    ]
    yield from _of_repeats(inputs, convention)
    yield from _of_levels(inputs, convention)
    yield from _of_instruments(inputs, convention)
    yield from _of_adding(inputs, convention)
    yield from _left_out(inputs, convention)
    for measurement in inputs:
        yield from _of_prefixes(measurement, convention)
    yield from _of_scales(inputs, recalculation)


def _having(inputs: Sequence[Measurement], is_wanted: Callable[[Component], bool]) -> list[str]:
    return [item.quantity.name for item in inputs if any(map(is_wanted, item.components))]


def _with_estimator(inputs: Sequence[Measurement], *, is_std: bool) -> list[str]:
    scattering = _having(inputs, lambda component: component.origin == "scatter")
    return [
        item.quantity.name
        for item in inputs
        if item.quantity.name in scattering
        and any(scatter and (scatter.estimator == "std") == is_std for scatter in item.scatters)
    ]


def _scatter_as(
    amount: Callable[[Scatter], float], convention: Convention
) -> Callable[[tuple[str, ...]], Change]:
    """The change by which the repeats of some quantities give this amount."""

    def factor(component: Component, measurement: Measurement) -> Floats | float:
        if component.origin != "scatter":
            return 1
        factors = [amount(row) / row.amount if row and row.amount else 1 for row in measurement.scatters]
        return floats(factors).reshape(component.amount.shape)

    return partial(ScaledComponents, factor=factor, convention=convention)


def _of_mean(scatter: Scatter) -> float:
    return scatter.deviation / math.sqrt(scatter.count)


def _of_repeats(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    def at_level(scatter: Scatter) -> float:
        return float(scatter_factor(convention, floats(scatter.count - 1))) * _of_mean(scatter)

    by_std, by_extremes = (_with_estimator(inputs, is_std=is_std) for is_std in (True, False))
    single = _scatter_as(lambda row: at_level(row) * math.sqrt(row.count), convention)
    yield from each_and_all(Kind.SINGLE_DEVIATION, by_std, single, is_common=True)
    by_n = _scatter_as(lambda row: at_level(row) / math.sqrt(row.count), convention)
    yield from each_and_all(Kind.DIVIDED_BY_N, by_std, by_n, is_rare=True)
    population = _scatter_as(lambda row: at_level(row) * math.sqrt(1 - 1 / row.count), convention)
    yield from each_and_all(Kind.POPULATION, by_std, population, is_rare=True)
    half_range = _scatter_as(lambda row: (row.largest - row.smallest) / 2, convention)
    if convention.few_below:
        yield from each_and_all(Kind.ESTIMATOR, by_std, half_range, is_rare=True)
    yield from each_and_all(Kind.ESTIMATOR, by_extremes, _scatter_as(at_level, convention), is_common=True)
    yield from each_and_all(Kind.SINGLE_DEVIATION, by_extremes, single, is_rare=True)


def _of_levels(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    def with_student(probability: float, lost: int) -> Callable[[tuple[str, ...]], Change]:
        return _scatter_as(
            lambda row: float(student_factor(probability, row.count - lost)) * _of_mean(row), convention
        )

    names, level = _with_estimator(inputs, is_std=True), probability_of(convention)
    takes_student = convention.student and not convention.expanded
    if takes_student or normal_factor(convention) != 1:
        yield from each_and_all(
            Kind.FACTOR_FORGOTTEN, names, _scatter_as(_of_mean, convention), is_common=True
        )
    if takes_student:
        normal = _scatter_as(lambda row: normal_factor(convention) * _of_mean(row), convention)
        yield from each_and_all(Kind.OTHER_FACTOR, names, normal, is_rare=True)
        yield from each_and_all(Kind.OTHER_FACTOR, names, with_student(level, 0), is_rare=True)
    else:
        yield from each_and_all(Kind.FACTOR_NOT_ASKED, names, with_student(level, 1))
    if not math.isclose(level, _USUAL_LEVEL, abs_tol=0.01):
        kind = Kind.OTHER_FACTOR if takes_student else Kind.FACTOR_NOT_ASKED
        yield from each_and_all(kind, names, with_student(_USUAL_LEVEL, 1))


def _scaling(
    is_meant: Callable[[Component], bool], factor: Callable[[Component], float], convention: Convention
) -> Callable[[tuple[str, ...]], Change]:
    return partial(
        ScaledComponents,
        factor=lambda component, _: factor(component) if is_meant(component) else 1,
        convention=convention,
    )


def _of_origins(*origins: str) -> Callable[[Component], bool]:
    return lambda component: component.origin in origins


def _of_instruments(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    def unconverted(component: Component) -> float:
        return DIVISORS[component.distribution] / normal_factor(convention)

    limit, digit, both = _of_origins("limit"), _of_origins("digit"), _of_origins("limit", "digit")
    if convention.limits == "as-is":
        divided = _scaling(both, lambda _: 1 / math.sqrt(3), convention)
        yield from each_and_all(Kind.LIMIT_DIVIDED, _having(inputs, both), divided, is_rare=True)
    else:
        as_is = _scaling(limit, unconverted, convention)
        yield from each_and_all(Kind.LIMIT_AS_IS, _having(inputs, limit), as_is, is_common=True)
        yield from each_and_all(
            Kind.DIGIT_AS_IS, _having(inputs, digit), _scaling(digit, unconverted, convention)
        )
        if _having(inputs, limit) and _having(inputs, digit):
            yield from each_and_all(
                Kind.LIMIT_AS_IS, _having(inputs, both), _scaling(both, unconverted, convention)
            )
    division = _of_origins("division")
    whole = _scaling(division, lambda _: 2, convention)
    yield from each_and_all(Kind.WHOLE_DIVISION, _having(inputs, division), whole)
    if covered := tuple(item.quantity.name for item in inputs if item.left_out):
        changes = (under_rules(division="always", digit_up_to=None),)
        yield Slip(Kind.RESOLUTION_ADDED, covered, changes, is_common=True)


def _of_adding(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    def amounts(estimate: Estimate, portion: Portion, progress: Progress) -> list[Floats]:
        components = progress.measurements[estimate.named.name].components
        return [item.amount for item in components if portion in (item.part, "total")]

    def linear(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
        return floats(sum(amounts(estimate, portion, progress)))

    def in_quadrature(estimate: Estimate, portion: Portion, progress: Progress) -> Floats:
        return quadrature(amounts(estimate, portion, progress))

    names = [item.quantity.name for item in inputs if len(item.components) > 1]
    yield from each_and_all(Kind.PARTS_LINEAR, names, partial(Resized, size=linear))
    if convention.total != "quadrature":
        yield from each_and_all(Kind.PARTS_QUADRATURE, names, partial(Resized, size=in_quadrature))


def _left_out(inputs: Sequence[Measurement], convention: Convention) -> Iterator[Slip]:
    for name in _having(inputs, lambda _: True):
        yield Slip(Kind.LEFT_OUT, (name,), (LeftOut((name,), ("stat", "syst"), convention),))
    with_stat = _having(inputs, lambda component: component.part == "stat")
    with_syst = _having(inputs, lambda component: component.part == "syst")
    if with_stat and with_syst:
        without_stat = partial(LeftOut, parts=("stat",), convention=convention)
        without_syst = partial(LeftOut, parts=("syst",), convention=convention)
        for slip in (
            *each_and_all(Kind.STAT_LEFT_OUT, with_stat, without_stat),
            *each_and_all(Kind.SYST_LEFT_OUT, with_syst, without_syst, is_common=True),
        ):
            has_both = slip.names[0] in with_stat and slip.names[0] in with_syst
            if len(slip.names) > 1 or has_both:
                yield slip
    resolution = _of_origins("division", "digit")
    with_several = [item for item in inputs if sum(part.part == "stat" for part in item.components) > 1]
    without_resolution = _scaling(resolution, lambda _: 0, convention)
    yield from each_and_all(Kind.RESOLUTION_LEFT_OUT, _having(with_several, resolution), without_resolution)


def _prefix_factors(unit: Unit) -> tuple[float, ...]:
    """Lengths and pressures have centi and hecto too."""
    if not unit.dimension or unit.is_temperature:
        return ()
    if unit.is_like("m") or unit.is_like("Pa"):
        return 1e3, 1e2, 10, 0.1, 1e-2, 1e-3
    return 1e3, 1e-3


def _of_prefixes(measurement: Measurement, convention: Convention) -> Iterator[Slip]:
    names, unit = (measurement.quantity.name,), measurement.quantity.unit

    def times(factor: float, is_meant: Callable[[Component], bool] = lambda _: True) -> Change:
        return _scaling(is_meant, lambda _: factor, convention)(names)

    def whole_times(factor: float) -> tuple[Change, ...]:
        return times(factor), Revalued(names, lambda estimate: estimate.value * factor)

    if unit.scale != 1 and math.isclose(math.log10(unit.scale), round(math.log10(unit.scale))):
        yield Slip(Kind.PREFIX_OF_INPUT, names, whole_times(1 / unit.scale))
    if unit.is_like("m"):
        yield from (Slip(Kind.DIAMETER, names, whole_times(factor), is_rare=True) for factor in (2, 0.5))
    origins = dict.fromkeys(component.origin for component in measurement.components)
    for factor in _prefix_factors(unit):
        if not math.isclose(factor * unit.scale, 1):
            yield Slip(Kind.PREFIX_OF_INPUT, names, whole_times(factor), is_rare=True)
        if origins:
            yield Slip(Kind.PREFIX_OF_UNCERTAINTY, names, (times(factor),), is_rare=factor != _THOUSAND)
        if len(origins) > 1 and factor > 1:
            # A maker's limit or a division is often given in a smaller unit than the readings.
            for origin in (origin for origin in origins if origin != "scatter"):
                changes = (times(factor, _of_origins(origin)),)
                yield Slip(Kind.PREFIX_OF_UNCERTAINTY, names, changes, is_rare=True)


def _of_scales(inputs: Sequence[Measurement], recalculation: Recalculation) -> Iterator[Slip]:
    quantities = [item.quantity for item in inputs]
    in_celsius = [item.name for item in quantities if item.unit.is_celsius and not item.is_difference]
    as_kelvin = partial(Revalued, value=lambda estimate: estimate.value - ZERO_CELSIUS)
    yield from each_and_all(Kind.CELSIUS, in_celsius, as_kelvin, is_common=True)
    formulas = [step for step in recalculation.definition.steps if isinstance(step, Formula)]
    calls = [node for formula in formulas for node in walk(formula.expression) if isinstance(node, Call)]
    angles = tuple(item.name for item in quantities if str(item.unit) == "°")
    if angles and any(call.function in OF_ANGLES for call in calls):
        as_radians = Revalued(angles, lambda estimate: estimate.value * 180 / math.pi)
        yield Slip(Kind.CALCULATOR, angles, (as_radians,), is_common=True)
