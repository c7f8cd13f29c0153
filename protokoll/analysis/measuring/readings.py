"""From what was written down to a value with its statistical and systematic components."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.uncertainty.levels import DIVISORS, normal_factor, scatter_factor, student_factor
from protokoll.analysis.uncertainty.sources import Component, ErrorGroup, ErrorSource, Origin, build_sources
from protokoll.analysis.uncertainty.uncertain import Uncertain, from_sources
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.notices import Notice
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Quantity, Record
from protokoll.definition.schema import Estimator

_OUTLIER_RISK = 0.05

_FEWEST_FOR_OUTLIER = 4
_NEVER_OUTLIER = 1.4
"""Grubbs's critical value is above this many standard deviations for any number of readings from four on."""


@dataclass(frozen=True)
class Scatter:
    """The statistics of the repeats of one value. `deviation` is the standard deviation of one reading."""

    count: int
    mean: float
    deviation: float
    smallest: float
    largest: float
    estimator: Estimator
    factor: float
    """What the standard error was multiplied by to reach the level; 1 for the other estimators."""

    uncertainty: float
    """The statistical uncertainty of the mean."""


_Scatters = tuple[Scatter | None, ...]


@dataclass(frozen=True, eq=False)
class Measurement:
    """A measured quantity with the components and sources of its uncertainty."""

    quantity: Quantity
    record: Record
    value: Floats
    """The reading or the mean of the repeats, minus the offset."""

    components: tuple[Component, ...]
    sources: tuple[ErrorSource, ...]
    scatters: _Scatters
    """One entry for repeats of a single value, one for each row of a series of repeats, else none."""

    left_out: Mapping[Origin, Mask]
    """For the division and the digit, the rows whose scatter stands for them, if there are any."""

    @property
    def uncertain(self) -> Uncertain:
        """The value with its sources, as propagation takes it."""
        return from_sources(self.value, self.sources)

    @property
    def repeats(self) -> Floats:
        """How many readings are behind each value."""
        return _count_repeats(self.scatters, self.value.shape)


def measure(quantity: Quantity, convention: Convention, read_with: frozenset[str] | None) -> Measurement:
    """Finds a quantity's value and uncertainty. `read_with` names those whose repeats pair with its own."""
    record = quantity.record
    assert record is not None
    value, repeats = record.numbers, [floats(list(map(float, row))) for row in record.row_repeats or ()]
    if quantity.kind == "readings":
        repeats = [record.numbers[~np.isnan(record.numbers)]]
        value = floats(math.fsum(repeats[0]) / len(repeats[0]))
    scatters = tuple(_describe_repeats(row, quantity.estimator, convention) for row in repeats)
    left_out = _covered_by_scatter(quantity, scatters, value.shape, convention)
    statistical = _statistical_components(quantity, value, scatters, convention)
    components = []
    for component in (*statistical, *_systematic_components(quantity, convention)):
        if component.origin in left_out:
            component = _multiply(component, ~left_out[component.origin])
        if quantity.dof is not None:
            component = replace(component, dof=floats(quantity.dof), data_key=quantity.name)
        if read_with and component.origin == "scatter" and convention.stat_correlations:
            component = replace(component, data_key=read_with)
        # A count of zero has no uncertainty of its own, but a mean or fit still needs to know of it.
        if np.any(component.uncertainty > 0) or component.origin == "counts":
            uncertainty, deviation = np.nan_to_num(component.uncertainty), np.nan_to_num(component.deviation)
            components.append(replace(component, uncertainty=uncertainty, deviation=deviation))
    sources = build_sources(quantity.name, components, value, convention)
    corrected = value - quantity.offset
    return Measurement(quantity, record, corrected, tuple(components), sources, scatters, left_out)


def _multiply(component: Component, factor: Floats | Mask | float) -> Component:
    uncertainty, deviation = component.uncertainty * factor, component.deviation * factor
    return replace(component, uncertainty=uncertainty, deviation=deviation)


def _count_repeats(scatters: _Scatters, shape: tuple[int, ...]) -> Floats:
    counts = [scatter.count if scatter else 1 for scatter in scatters]
    return floats(counts).reshape(shape) if counts else floats(1)


def with_factors(
    measurement: Measurement, factor_of: Callable[[Component], Floats | float], convention: Convention
) -> Measurement:
    """The measurement with each component multiplied by its factor. One whose factor is zero is left out."""
    components = []
    for component in measurement.components:
        if np.any(factor := factor_of(component)):
            components.append(_multiply(component, factor))
    quantity = measurement.quantity
    sources = build_sources(quantity.name, components, measurement.value + quantity.offset, convention)
    return replace(measurement, components=tuple(components), sources=sources)


def _covered_by_scatter(
    quantity: Quantity, scatters: _Scatters, shape: tuple[int, ...], convention: Convention
) -> dict[Origin, Mask]:
    """The rows in which a course leaves out the division or digit, as the scatter holds it already."""
    if quantity.counts or not any(scatters):
        return {}
    deviations = floats([scatter.deviation if scatter else 0 for scatter in scatters]).reshape(shape)
    covered: dict[Origin, Mask] = {}
    if quantity.division and convention.division == "without-scatter":
        covered["division"] = deviations > 0
    if quantity.digit and convention.digit_up_to is not None:
        # On the bound, rounding noise must not decide.
        covered["digit"] = deviations > convention.digit_up_to * quantity.digit.magnitude * (1 + 1e-9)
    return {origin: rows for origin, rows in covered.items() if rows.any()}


def _describe_repeats(readings: Floats, chosen: Estimator | None, convention: Convention) -> Scatter | None:
    """The statistics of these repeats; None for fewer than two. `chosen` is the user's estimator."""
    count = len(readings)
    if count < 2:
        return None
    mean = math.fsum(readings) / count
    smallest, largest = float(readings.min()), float(readings.max())
    deviation = math.sqrt(math.fsum((readings - mean) ** 2) / (count - 1)) if largest > smallest else 0.0
    # Student's factor is the exact answer to few readings, so it replaces the rule of thumb.
    is_few = count < convention.few_below and not convention.student
    estimator = chosen or (convention.few_readings if is_few else "std")
    factor = float(scatter_factor(convention, floats(count - 1))) if estimator == "std" else 1
    uncertainties = {
        "std": factor * deviation / math.sqrt(count),
        "half-range": (largest - smallest) / 2,
        "max-deviation": max(largest - mean, mean - smallest) if deviation else 0.0,
    }
    return Scatter(count, mean, deviation, smallest, largest, estimator, factor, uncertainties[estimator])


def _statistical_components(
    quantity: Quantity, value: Floats, scatters: _Scatters, convention: Convention
) -> Iterator[Component]:
    level = normal_factor(convention)
    if quantity.counts:
        exposure = _count_repeats(scatters, value.shape) * quantity.exposure
        yield _from_deviation("counts", np.sqrt(value / exposure), level)
    elif any(scatters):
        yield _scatter_component(scatters, value.shape, level)
    if quantity.stat is not None:
        yield _as_stated("stated", quantity.stat, level)
    if quantity.division:
        yield _as_stated("division", quantity.division.magnitude / 2, level)
    if quantity.digit and convention.digit == "full-width":
        # The rule names the standard deviation itself, whatever becomes of makers' limits.
        digit = _from_deviation("digit", quantity.digit.magnitude / math.sqrt(12), level)
        yield replace(digit, distribution="rectangular")
    elif quantity.digit:
        yield _from_half_width("digit", quantity.digit.magnitude, "rectangular", convention)
    if quantity.repeatability and not any(scatters):
        yield _from_deviation("repeatability", floats(quantity.repeatability), level)


def _systematic_components(quantity: Quantity, convention: Convention) -> Iterator[Component]:
    level, instrument = normal_factor(convention), quantity.instrument
    # A limit that a part states once is that of one instrument, whichever sample it measures.
    of_quantity = ErrorGroup("quantity", quantity.written_as or quantity.name)
    of_instrument = ErrorGroup("instrument", instrument.key, instrument.correlation) if instrument else None
    for limit in quantity.limits:
        group = of_instrument or ErrorGroup("quantity", f"{of_quantity.key} limit")
        component = _from_half_width("limit", limit.half_width, limit.distribution, convention)
        yield replace(component, group=group, relative_share=_share(limit.relative, limit.half_width))
    if stated := quantity.syst:
        # Beside a maker's limit, a stated part is another source; alone, it is the instrument's.
        group = of_instrument if of_instrument and not quantity.limits else of_quantity
        component = _as_stated("stated", stated.magnitude, level)
        yield replace(component, group=group, relative_share=_share(stated.relative, stated.magnitude))
    if quantity.standard_syst:
        yield replace(_from_deviation("constant", floats(quantity.standard_syst), level), group=of_quantity)


def _as_stated(origin: Origin, uncertainty: Floats, level: float) -> Component:
    """A component whose uncertainty is at the convention's level already."""
    return Component(origin, uncertainty, uncertainty / level)


def _from_deviation(origin: Origin, deviation: Floats, level: float) -> Component:
    return Component(origin, deviation * level, deviation)


def _from_half_width(
    origin: Origin, half_width: Floats, distribution: str, convention: Convention
) -> Component:
    """A component for an error within ±`half_width`, converted as the convention converts limits."""
    shape = "rectangular" if convention.limits == "rectangular" else distribution
    deviation = half_width / DIVISORS[shape]
    uncertainty = half_width if convention.limits == "as-is" else deviation * normal_factor(convention)
    return Component(origin, uncertainty, deviation, distribution=shape)


def _share(part: Floats, whole: Floats) -> Floats:
    return np.nan_to_num(part / np.where(whole > 0, whole, 1))


def _scatter_component(scatters: _Scatters, shape: tuple[int, ...], level: float) -> Component:
    def numbers_of(scatter: Scatter | None) -> tuple[float, float, float]:
        if scatter is None:
            return 0, 0, math.inf
        factor = scatter.factor if scatter.estimator == "std" else level
        return scatter.uncertainty, scatter.uncertainty / factor, scatter.count - 1

    uncertainty, deviation, dof = (row.reshape(shape) for row in floats(list(map(numbers_of, scatters))).T)
    return Component("scatter", uncertainty, deviation, dof=dof)


def check_measurement(measurement: Measurement, convention: Convention) -> Iterator[Notice]:
    """The notices about an ignored distribution, repeats that are all equal, and an outlier."""
    quantity, names = measurement.quantity, (measurement.quantity.name,)
    has_other_shape = any(limit.distribution != "rectangular" for limit in quantity.limits)
    if convention.limits == "rectangular" and has_other_shape:
        yield Notice("distribution-ignored", names)
    scatter = measurement.scatters[0] if quantity.kind == "readings" else None
    if not scatter:
        return
    if not scatter.deviation and not any(source.part == "stat" for source in measurement.sources):
        yield Notice("no-scatter", names)
    if details := _find_outlier(measurement.record, scatter, quantity):
        yield Notice("outlier", names, details)


def _find_outlier(record: Record, scatter: Scatter, quantity: Quantity) -> dict[str, float] | None:
    """A notice's details if Grubbs's two-sided test finds an outlier. One step off is never an outlier."""
    n = scatter.count
    row = int(np.nanargmax(np.abs(record.numbers - scatter.mean)))
    distance = abs(record.numbers[row] - scatter.mean)
    typed = record.typed(row)
    last_digit = 0 if typed is None else 10.0 ** int(typed.as_tuple().exponent)
    steps = [float(stated.magnitude.max()) for stated in (quantity.digit, quantity.division) if stated]
    step = max(steps, default=last_digit)
    if n < _FEWEST_FOR_OUTLIER or distance <= max(step, _NEVER_OUTLIER * scatter.deviation):
        return None
    t = float(student_factor(1 - _OUTLIER_RISK / n, n - 2))
    statistic = float(distance / scatter.deviation)
    critical = (n - 1) / math.sqrt(n) * t / math.sqrt(n - 2 + t * t)
    if statistic <= critical:
        return None
    figures = {"statistic": statistic, "critical": critical, "risk": 100 * _OUTLIER_RISK}
    return {"row": row + 1, "reading": float(record.numbers[row]), **figures}
