"""From what was written down to a value with its statistical and systematic components."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.causes import Cause, Component, Group, Origin, causes_of
from protokoll.analysis.levels import DIVISORS, normal_factor, scatter_factor, student_factor
from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.notices import Notice
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Quantity, Record
from protokoll.definition.schema import Estimator

_OUTLIER_RISK = 0.05


@dataclass(frozen=True)
class Scatter:
    count: int
    mean: float
    deviation: float
    smallest: float
    largest: float
    estimator: Estimator
    factor: float
    amount: float


@dataclass(frozen=True, eq=False)
class Measurement:
    quantity: Quantity
    record: Record
    value: Floats
    components: tuple[Component, ...]
    causes: tuple[Cause, ...]
    scatters: tuple[Scatter | None, ...]
    """One for repeats of a single value, one a row for a series of repeats, else none."""

    left_out: Mapping[Origin, Mask]
    """For the division and the digit, the rows whose scatter stands for them, if there are any."""

    @property
    def repeats(self) -> Floats:
        """How many readings are behind each value."""
        counts = [scatter.count if scatter else 1 for scatter in self.scatters]
        return floats(counts).reshape(self.value.shape) if counts else floats(1)


def measure(quantity: Quantity, convention: Convention, read_with: frozenset[str] | None) -> Measurement:
    """`read_with` names the quantities whose repeats were read together with its own."""
    record = quantity.record
    assert record is not None
    repeats = [floats([float(number) for number in row]) for row in record.row_repeats or ()]
    if quantity.kind == "readings":
        repeats = [record.numbers[~np.isnan(record.numbers)]]
    scatters = tuple(_scatter(row, quantity.estimator, convention) for row in repeats)
    value = floats(math.fsum(repeats[0]) / len(repeats[0])) if quantity.kind == "readings" else record.numbers
    counts = floats([max(len(row), 1) for row in repeats]).reshape(value.shape) if repeats else floats(1)
    left_out = _covered_by_scatter(quantity, scatters, value.shape, convention)
    components = []
    for component in _components(quantity, value, counts, scatters, convention):
        if component.origin in left_out:
            kept = ~left_out[component.origin]
            component = replace(
                component, amount=component.amount * kept, deviation=component.deviation * kept
            )
        if quantity.dof is not None:
            component = replace(component, dof=floats(quantity.dof), source=quantity.name)
        if read_with and component.origin == "scatter" and convention.stat_correlations:
            component = replace(component, source=read_with)
        # A count of zero has no uncertainty of its own, but a mean or fit still needs to know of it.
        if np.any(component.amount > 0) or component.origin == "counts":
            amount, deviation = np.nan_to_num(component.amount), np.nan_to_num(component.deviation)
            components.append(replace(component, amount=amount, deviation=deviation))
    causes = causes_of(quantity.name, components, value, convention)
    corrected = value - quantity.offset
    return Measurement(quantity, record, corrected, tuple(components), causes, scatters, left_out)


def with_factors(
    measurement: Measurement, factor_of: Callable[[Component], Floats | float], convention: Convention
) -> Measurement:
    """With each component of its uncertainty multiplied. One whose factor is zero is left out."""
    components = []
    for component in measurement.components:
        if np.any(factor := factor_of(component)):
            amount, deviation = component.amount * factor, component.deviation * factor
            components.append(replace(component, amount=amount, deviation=deviation))
    quantity = measurement.quantity
    causes = causes_of(quantity.name, components, measurement.value + quantity.offset, convention)
    return replace(measurement, components=tuple(components), causes=causes)


def _covered_by_scatter(
    quantity: Quantity, scatters: tuple[Scatter | None, ...], shape: tuple[int, ...], convention: Convention
) -> dict[Origin, Mask]:
    """Repeats that scatter hold the error of reading off already, so some courses do not add it again."""
    if quantity.counts or not any(scatters):
        return {}
    deviations = floats([scatter.deviation if scatter else 0 for scatter in scatters]).reshape(shape)
    covered: dict[Origin, Mask] = {}
    if quantity.division and convention.division == "without-scatter":
        covered["division"] = deviations > 0
    if quantity.digit and convention.digit_up_to is not None:
        # On the bound, rounding noise must not decide.
        covered["digit"] = deviations > convention.digit_up_to * quantity.digit.size * (1 + 1e-9)
    return {origin: rows for origin, rows in covered.items() if rows.any()}


def _scatter(readings: Floats, chosen: Estimator | None, convention: Convention) -> Scatter | None:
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
    amounts = {
        "std": factor * deviation / math.sqrt(count),
        "half-range": (largest - smallest) / 2,
        "max-deviation": max(largest - mean, mean - smallest) if deviation else 0.0,
    }
    return Scatter(count, mean, deviation, smallest, largest, estimator, factor, amounts[estimator])


def _components(
    quantity: Quantity,
    value: Floats,
    counts: Floats,
    scatters: tuple[Scatter | None, ...],
    convention: Convention,
) -> Iterator[Component]:
    level = normal_factor(convention)

    def as_given(origin: Origin, amount: Floats, group: Group | None = None) -> Component:
        return Component(origin, amount, amount / level, group)

    def known(origin: Origin, deviation: Floats, group: Group | None = None) -> Component:
        return Component(origin, deviation * level, deviation, group)

    def bounded(
        origin: Origin, half_width: Floats, distribution: str, group: Group | None = None
    ) -> Component:
        shape = "rectangular" if convention.limits == "rectangular" else distribution
        deviation = half_width / DIVISORS[shape]
        return Component(
            origin, half_width if convention.limits == "as-is" else deviation * level, deviation, group, shape
        )

    if quantity.counts:
        yield known("counts", np.sqrt(value / (counts * quantity.exposure)))
    elif any(scatters):
        yield _scatter_component(scatters, value.shape, level)
    if quantity.stat is not None:
        yield as_given("stated", quantity.stat)
    if quantity.division:
        yield as_given("division", quantity.division.size / 2)
    if quantity.digit and convention.digit == "full-width":
        # The rule names the standard deviation itself, whatever becomes of makers' limits.
        digit = known("digit", quantity.digit.size / math.sqrt(12))
        yield replace(digit, distribution="rectangular")
    elif quantity.digit:
        yield bounded("digit", quantity.digit.size, "rectangular")
    if quantity.repeatability and not any(scatters):
        yield known("repeatability", floats(quantity.repeatability))
    # A limit that a part states once is that of one instrument, whichever sample it measures.
    own = Group("quantity", quantity.written_as or quantity.name)
    instrument = quantity.instrument and Group(
        "instrument", quantity.instrument.key, quantity.instrument.correlation
    )
    for limit in quantity.limits:
        group = instrument or Group("quantity", f"{own.key} limit")
        component = bounded("limit", limit.half_width, limit.distribution, group)
        yield replace(component, relative_share=_share(limit.relative, limit.half_width))
    if quantity.syst is not None:
        # Beside a maker's limit, a stated part has another cause; alone, it is the instrument's.
        component = as_given("stated", quantity.syst.size, own if quantity.limits else instrument or own)
        yield replace(component, relative_share=_share(quantity.syst.relative, quantity.syst.size))
    if quantity.standard_syst:
        yield known("constant", floats(quantity.standard_syst), own)


def _share(part: Floats, whole: Floats) -> Floats:
    return np.nan_to_num(part / np.where(whole > 0, whole, 1))


def _scatter_component(
    scatters: tuple[Scatter | None, ...], shape: tuple[int, ...], level: float
) -> Component:
    def described(scatter: Scatter | None) -> tuple[float, float, float]:
        if scatter is None:
            return 0, 0, math.inf
        return (
            scatter.amount,
            scatter.amount / (scatter.factor if scatter.estimator == "std" else level),
            scatter.count - 1,
        )

    amount, deviation, dof = (column.reshape(shape) for column in floats(list(map(described, scatters))).T)
    return Component("scatter", amount, deviation, dof=dof)


def doubts_about(measurement: Measurement, convention: Convention) -> Iterator[Notice]:
    quantity, names = measurement.quantity, (measurement.quantity.name,)
    if convention.limits == "rectangular" and any(
        limit.distribution != "rectangular" for limit in quantity.limits
    ):
        yield Notice("distribution-ignored", names)
    if quantity.kind != "readings" or not (scatter := measurement.scatters[0]):
        return
    if not scatter.deviation and not any(cause.part == "stat" for cause in measurement.causes):
        yield Notice("no-scatter", names)
    if details := _suspected_outlier(measurement.record, scatter, quantity):
        yield Notice("outlier", names, details)


def _suspected_outlier(record: Record, scatter: Scatter, quantity: Quantity) -> dict[str, float] | None:
    """Grubbs's two-sided test. A reading that is one step of the display off is no outlier."""
    n = scatter.count
    row = int(np.nanargmax(np.abs(record.numbers - scatter.mean)))
    distance = abs(record.numbers[row] - scatter.mean)
    typed = record.typed(row)
    steps = [float(item.size.max()) for item in (quantity.digit, quantity.division) if item]
    step = max(steps, default=10.0 ** int(typed.as_tuple().exponent) if typed is not None else 0)
    if n < 4 or distance <= max(step, 1.4 * scatter.deviation):
        return None
    t = float(student_factor(1 - _OUTLIER_RISK / n, n - 2))
    statistic = float(distance / scatter.deviation)
    critical = (n - 1) / math.sqrt(n) * t / math.sqrt(n - 2 + t * t)
    if statistic <= critical:
        return None
    figures = {"statistic": statistic, "critical": critical, "risk": 100 * _OUTLIER_RISK}
    return {"row": row + 1, "reading": float(record.numbers[row]), **figures}
