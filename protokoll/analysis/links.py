"""Correlations between causes: stated, or taken from readings that were made in pairs."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from protokoll.analysis.causes import Cause, Component, quadrature
from protokoll.analysis.readings import Measurement
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import InputError, error_at
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Correlation, Part


@dataclass(frozen=True, eq=False)
class Link:
    """A covariance between two causes, row by row."""

    first: Cause
    second: Cause
    covariance: Floats
    rho: Floats
    """Between the whole parts of the two quantities that the causes belong to."""

    scatter_only: bool = False

    def covers(self, component: Component) -> bool:
        return component.origin == "scatter" or not self.scatter_only

    def both_ways(self) -> list[tuple[Cause, Cause, Floats]]:
        return [(self.first, self.second, self.covariance), (self.second, self.first, self.covariance)]


def read_together(stated: Sequence[Correlation]) -> dict[str, frozenset[str]]:
    """Readings taken together are one source of degrees of freedom (JCGM 100, H.2)."""
    sets: dict[str, frozenset[str]] = {}
    for correlation in stated:
        if correlation.rho is None and correlation.covariance is None:
            joined = frozenset(correlation.between).union(
                *(sets.get(name, ()) for name in correlation.between)
            )
            sets |= dict.fromkeys(joined, joined)
    return sets


def stated_links(
    stated: Sequence[Correlation],
    measurements: Mapping[str, Measurement],
    sizes: Mapping[tuple[str, Part], Floats],
    convention: Convention,
) -> list[Link]:
    links: list[Link] = []
    rhos: dict[Part, dict[frozenset[str], Floats]] = {"stat": {}, "syst": {}}
    for correlation in stated:
        for pair in itertools.combinations(correlation.between, 2):
            if frozenset(pair) in rhos[correlation.part]:
                raise _refusal(
                    correlation, f"the correlation of {pair[0]} and {pair[1]} is given twice", "Remove one."
                )
            first, second = (measurements[name] for name in pair)
            _require_free(correlation, first, second, convention)
            rho = rhos[correlation.part][frozenset(pair)] = _rho(correlation, first, second, sizes)
            if correlation.part == "syst" or convention.stat_correlations:
                links += _links(correlation, first, second, rho, sizes)
    for part in {correlation.part for correlation in stated}:
        blamed = [correlation for correlation in stated if correlation.part == part][-1]
        _require_possible(rhos[part], measurements, blamed)
    return links


def _links(
    correlation: Correlation,
    first: Measurement,
    second: Measurement,
    rho: Floats,
    sizes: Mapping[tuple[str, Part], Floats],
) -> Iterator[Link]:
    is_pearson = correlation.rho is None and correlation.covariance is None

    def shares(measurement: Measurement) -> Iterator[tuple[Cause, Floats]]:
        """The correlated size, spread over the causes of that part."""
        causes = [cause for cause in measurement.causes if cause.part == correlation.part]
        whole = sizes[measurement.quantity.name, correlation.part]
        if is_pearson:
            whole = quadrature(item.amount for item in measurement.components if item.origin == "scatter")
        norm = quadrature(cause.size for cause in causes)
        for cause in causes:
            yield cause, whole * (cause.size / np.where(norm > 0, norm, 1)) ** 2

    for (one, one_size), (other, other_size) in itertools.product(shares(first), shares(second)):
        yield Link(one, other, rho * one_size * other_size, rho, is_pearson)


def _refusal(correlation: Correlation, cause: str, remedy: str) -> InputError:
    return error_at(correlation.location, f"correlations: {cause}", remedy)


def _rho(
    correlation: Correlation,
    first: Measurement,
    second: Measurement,
    sizes: Mapping[tuple[str, Part], Floats],
) -> Floats:
    names, part = (first.quantity.name, second.quantity.name), correlation.part
    if correlation.rho is None and correlation.covariance is None:
        paired = [item.record.numbers[~np.isnan(item.record.numbers)] for item in (first, second)]
        rho = floats(np.corrcoef(paired))[0, 1] if all(np.ptp(readings) for readings in paired) else 0
        return floats(rho)
    for name in names:
        if not np.any(sizes[name, part]):
            raise _refusal(
                correlation, f"{name} has no {part} part to correlate", "Set 'part' to stat or syst."
            )
    if correlation.covariance is None:
        return floats(correlation.rho or 0)
    product = sizes[names[0], part] * sizes[names[1], part]
    rho = correlation.covariance / np.where(product > 0, product, np.inf)
    if np.any(np.abs(rho) > 1 + 1e-12):
        worst = np.ravel(rho)[np.argmax(np.abs(rho))]
        cause = (
            f"the covariance of {names[0]} and {names[1]} means the correlation {worst:.3g}, "
            "which is impossible"
        )
        raise _refusal(correlation, cause, "A covariance is at most the product of the two uncertainties.")
    return floats(rho)


def _require_free(
    correlation: Correlation, first: Measurement, second: Measurement, convention: Convention
) -> None:
    """The instrument's correlation and a stated one would both be counted."""
    groups = [{item.group for item in source.components if item.group} for source in (first, second)]
    binding = ("full", "unknown") if convention.separate else ("full",)
    for group in groups[0] & groups[1] if correlation.part == "syst" else ():
        if group.correlation in binding:
            cause = (
                f"{first.quantity.name} and {second.quantity.name} are already correlated "
                f"through the instrument {group.key}"
            )
            raise _refusal(correlation, cause, "Give that instrument 'correlation: none'.")


def _require_possible(
    rhos: Mapping[frozenset[str], Floats], measurements: Mapping[str, Measurement], blamed: Correlation
) -> None:
    names = [name for name in measurements if any(name in pair for pair in rhos)]
    matrix = np.eye(len(names))
    groups = [
        {item.group for item in measurements[name].components if item.part == blamed.part} for name in names
    ]
    for i, j in itertools.combinations(range(len(names)), 2):
        if groups[i] == groups[j] and all(group and group.correlation == "full" for group in groups[i]):
            matrix[i, j] = matrix[j, i] = 1
    for pair, rho in rhos.items():
        i, j = map(names.index, pair)
        matrix[i, j] = matrix[j, i] = np.ravel(rho)[np.argmax(np.abs(rho))]
    if np.linalg.eigvalsh(matrix)[0] < -1e-9:
        cause = f"no real data could have these correlations between {', '.join(names)}"
        raise _refusal(
            blamed, cause, "Check their signs and sizes; the matrix must be positive semi-definite."
        )
