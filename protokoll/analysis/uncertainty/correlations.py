"""Correlations between error sources: stated, or taken from readings that were made in pairs."""

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.measuring.readings import Measurement
from protokoll.analysis.uncertainty.sources import Component, ErrorGroup, ErrorSource, quadrature
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import InputError, error_at
from protokoll.definition.conventions import Convention
from protokoll.definition.model import StatedCorrelation, UncertaintyPart

_UncertaintyOf = Callable[[str, UncertaintyPart], Floats]
"""Gives one part of the uncertainty of the quantity with this name."""

_RHO_NOISE = 1e-12
_EIGENVALUE_NOISE = 1e-9


@dataclass(frozen=True, eq=False)
class SourceCorrelation:
    """A correlation between two error sources, with their covariance row by row."""

    first: ErrorSource
    second: ErrorSource
    covariance: Floats
    rho: Floats
    """The correlation coefficient between the whole parts of the two quantities that the sources are of."""

    scatter_only: bool = False
    """The correlation comes from paired repeats, so it holds only for their scatter."""

    @property
    def pair(self) -> frozenset[ErrorSource]:
        """The two sources, without their order."""
        return frozenset((self.first, self.second))

    def covers(self, component: Component) -> bool:
        """Whether the correlation holds for this component of one of its sources."""
        return component.origin == "scatter" or not self.scatter_only

    def both_ways(self) -> list[tuple[ErrorSource, ErrorSource, Floats]]:
        """Its two entries in the covariance matrix, each as row, column and covariance."""
        return [(self.first, self.second, self.covariance), (self.second, self.first, self.covariance)]


def find_paired_readings(correlations: Sequence[StatedCorrelation]) -> dict[str, frozenset[str]]:
    """For each quantity that was read together with others, the names of them all.

    Such a set shares its degrees of freedom (JCGM 100, H.2).
    """
    sets: dict[str, frozenset[str]] = {}
    for stated in filter(_is_from_readings, correlations):
        joined = frozenset(stated.between).union(*(sets.get(name, ()) for name in stated.between))
        sets |= dict.fromkeys(joined, joined)
    return sets


def correlate_sources(
    correlations: Sequence[StatedCorrelation],
    measurements: Mapping[str, Measurement],
    uncertainty_of: _UncertaintyOf,
    convention: Convention,
) -> list[SourceCorrelation]:
    """Turns correlations stated between quantities into those between their sources. Raises `InputError`."""
    between_sources: list[SourceCorrelation] = []
    rhos: dict[UncertaintyPart, dict[frozenset[str], Floats]] = {"stat": {}, "syst": {}}
    for stated in correlations:
        for names in itertools.combinations(stated.between, 2):
            if frozenset(names) in rhos[stated.part]:
                cause = f"the correlation of {names[0]} and {names[1]} is given twice"
                raise _error(stated, cause, "Remove one.")
            pair = [measurements[name] for name in names]
            _require_no_common_instrument(stated, pair, convention)
            is_pearson = _is_from_readings(stated)
            rho = _pearson_rho(pair) if is_pearson else _stated_rho(stated, names, uncertainty_of)
            rhos[stated.part][frozenset(names)] = rho
            if stated.part == "syst" or convention.stat_correlations:
                shares = (_share_out(stated, measurement, uncertainty_of) for measurement in pair)
                for (first, first_share), (second, second_share) in itertools.product(*shares):
                    covariance = rho * first_share * second_share
                    between_sources.append(SourceCorrelation(first, second, covariance, rho, is_pearson))
    for part, last in {stated.part: stated for stated in correlations}.items():
        _require_possible(rhos[part], measurements, last)
    return between_sources


def _is_from_readings(stated: StatedCorrelation) -> bool:
    return stated.rho is None and stated.covariance is None


def _share_out(
    stated: StatedCorrelation, measurement: Measurement, uncertainty_of: _UncertaintyOf
) -> Iterator[tuple[ErrorSource, Floats]]:
    """Divides a quantity's correlated uncertainty among its sources, in proportion to their variances."""
    sources = [source for source in measurement.sources if source.part == stated.part]
    whole = uncertainty_of(measurement.quantity.name, stated.part)
    if _is_from_readings(stated):
        scatters = (component for component in measurement.components if component.origin == "scatter")
        whole = quadrature(scatter.uncertainty for scatter in scatters)
    norm = quadrature(source.uncertainty for source in sources)
    for source in sources:
        yield source, whole * (source.uncertainty / np.where(norm > 0, norm, 1)) ** 2


def _pearson_rho(pair: Sequence[Measurement]) -> Floats:
    """Pearson's coefficient of the paired repeats, or 0 if those of either quantity are all equal."""
    repeats = [measured.record.numbers[~np.isnan(measured.record.numbers)] for measured in pair]
    if not all(np.ptp(readings) for readings in repeats):
        return floats(0)
    return floats(floats(np.corrcoef(repeats))[0, 1])


def _stated_rho(stated: StatedCorrelation, names: tuple[str, str], uncertainty_of: _UncertaintyOf) -> Floats:
    """The coefficient that is stated, or that follows from the stated covariance."""
    part = stated.part
    for name in names:
        if not np.any(uncertainty_of(name, part)):
            raise _error(stated, f"{name} has no {part} part to correlate", "Set 'part' to stat or syst.")
    if stated.covariance is None:
        return floats(stated.rho or 0)
    product = uncertainty_of(names[0], part) * uncertainty_of(names[1], part)
    rho = stated.covariance / np.where(product > 0, product, np.inf)
    if np.any(np.abs(rho) > 1 + _RHO_NOISE):
        cause = (
            f"the covariance of {names[0]} and {names[1]} means the correlation {_strongest(rho):.3g}, "
            "which is impossible"
        )
        raise _error(stated, cause, "A covariance is at most the product of the two uncertainties.")
    return floats(rho)


def _strongest(rho: Floats) -> float:
    """The coefficient of the row in which it is farthest from zero."""
    return float(np.ravel(rho)[np.argmax(np.abs(rho))])


def _groups_of(measurement: Measurement, part: UncertaintyPart) -> set[ErrorGroup | None]:
    return {component.group for component in measurement.components if component.part == part}


def _require_no_common_instrument(
    stated: StatedCorrelation, pair: Sequence[Measurement], convention: Convention
) -> None:
    """Refuses a correlation that the quantities' instrument gives them already, since both would count."""
    first, second = pair
    binding = ("full", "unknown") if convention.separate else ("full",)
    for group in _groups_of(first, stated.part) & _groups_of(second, stated.part):
        if group and group.correlation in binding:
            cause = (
                f"{first.quantity.name} and {second.quantity.name} are already correlated "
                f"through the instrument {group.key}"
            )
            raise _error(stated, cause, "Give that instrument 'correlation: none'.")


def _require_possible(
    rhos: Mapping[frozenset[str], Floats], measurements: Mapping[str, Measurement], last: StatedCorrelation
) -> None:
    """Refuses a correlation matrix that is not positive semi-definite. The error points at `last`."""
    names = [name for name in measurements if any(name in pair for pair in rhos)]
    matrix = np.eye(len(names))
    groups = [_groups_of(measurements[name], last.part) for name in names]
    for i, j in itertools.combinations(range(len(names)), 2):
        if groups[i] == groups[j] and all(group and group.correlation == "full" for group in groups[i]):
            matrix[i, j] = matrix[j, i] = 1
    for pair, rho in rhos.items():
        i, j = map(names.index, pair)
        matrix[i, j] = matrix[j, i] = _strongest(rho)
    if np.linalg.eigvalsh(matrix)[0] < -_EIGENVALUE_NOISE:
        cause = f"no real data could have these correlations between {', '.join(names)}"
        raise _error(last, cause, "Check their signs and sizes; the matrix must be positive semi-definite.")


def _error(stated: StatedCorrelation, cause: str, remedy: str) -> InputError:
    return error_at(stated.location, f"correlations: {cause}", remedy)
