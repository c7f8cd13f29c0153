"""Correlations between inputs: stated, taken from paired readings, or left by a fit."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.readings import Measurement
from protokoll.analysis.uncertain import Component, Input
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import InputError, error_at
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Correlation, Part


@dataclass(frozen=True, eq=False)
class Link:
    first: str
    second: str
    part: Part
    rho: Floats
    scatter_only: bool = False

    def covers(self, component: Component) -> bool:
        return component.part == self.part and (component.origin == "scatter" or not self.scatter_only)


def with_shared_dof(
    measurements: Mapping[str, Measurement], stated: Sequence[Correlation]
) -> dict[str, Measurement]:
    """Readings taken together are one source of degrees of freedom (JCGM 100, H.2)."""
    sets: dict[str, frozenset[str]] = {}
    for correlation in stated:
        if correlation.rho is None and correlation.covariance is None:
            joined = frozenset(correlation.between).union(
                *(sets.get(name, ()) for name in correlation.between)
            )
            sets |= dict.fromkeys(joined, joined)
    result = dict(measurements)
    for name, joined in sets.items():
        source = result[name].source
        shared = (
            replace(item, source=f"with {min(joined)}") if item.origin == "scatter" else item
            for item in source.components
        )
        result[name] = replace(result[name], source=replace(source, components=tuple(shared)))
    return result


def stated_links(
    stated: Sequence[Correlation],
    measurements: Mapping[str, Measurement],
    sizes: Mapping[tuple[str, Part], Floats],
    convention: Convention,
) -> list[Link]:
    links: dict[tuple[frozenset[str], Part], Link] = {}
    for correlation in stated:
        for pair in itertools.combinations(correlation.between, 2):
            if (frozenset(pair), correlation.part) in links:
                raise _refusal(
                    correlation, f"the correlation of {pair[0]} and {pair[1]} is given twice", "Remove one."
                )
            first, second = (measurements[name] for name in pair)
            _require_free(correlation, first.source, second.source, convention)
            links[frozenset(pair), correlation.part] = _link(correlation, first, second, sizes)
    for part in {correlation.part for correlation in stated}:
        blamed = [correlation for correlation in stated if correlation.part == part][-1]
        _require_possible([link for link in links.values() if link.part == part], measurements, blamed)
    return list(links.values())


def _refusal(correlation: Correlation, cause: str, remedy: str) -> InputError:
    return error_at(correlation.location, f"correlations: {cause}", remedy)


def _link(
    correlation: Correlation,
    first: Measurement,
    second: Measurement,
    sizes: Mapping[tuple[str, Part], Floats],
) -> Link:
    names, part = (first.source.name, second.source.name), correlation.part
    if correlation.rho is None and correlation.covariance is None:
        paired = [item.record.numbers[~np.isnan(item.record.numbers)] for item in (first, second)]
        rho = floats(np.corrcoef(paired))[0, 1] if all(np.ptp(readings) for readings in paired) else 0
        return Link(*names, part, floats(rho), scatter_only=True)
    for name in names:
        if not np.any(sizes[name, part]):
            raise _refusal(
                correlation, f"{name} has no {part} part to correlate", "Set 'part' to stat or syst."
            )
    if correlation.covariance is None:
        return Link(*names, part, floats(correlation.rho or 0))
    product = sizes[names[0], part] * sizes[names[1], part]
    rho = correlation.covariance / np.where(product > 0, product, np.inf)
    if np.any(np.abs(rho) > 1 + 1e-12):
        worst = np.ravel(rho)[np.argmax(np.abs(rho))]
        cause = (
            f"the covariance of {names[0]} and {names[1]} means the correlation {worst:.3g}, "
            "which is impossible"
        )
        raise _refusal(correlation, cause, "A covariance is at most the product of the two uncertainties.")
    return Link(*names, part, floats(rho))


def _require_free(correlation: Correlation, first: Input, second: Input, convention: Convention) -> None:
    """The instrument's correlation and a stated one would both be counted."""
    groups = [{item.group for item in source.components if item.group} for source in (first, second)]
    binding = ("full", "unknown") if convention.separate else ("full",)
    for group in groups[0] & groups[1] if correlation.part == "syst" else ():
        if group.correlation in binding:
            cause = (
                f"{first.name} and {second.name} are already correlated through the instrument {group.key}"
            )
            raise _refusal(correlation, cause, "Give that instrument 'correlation: none'.")


def _require_possible(
    links: list[Link], measurements: Mapping[str, Measurement], blamed: Correlation
) -> None:
    names = list(dict.fromkeys(name for link in links for name in (link.first, link.second)))
    matrix = np.eye(len(names))
    groups = [
        {item.group for item in measurements[name].source.components if item.part == blamed.part}
        for name in names
    ]
    for i, j in itertools.combinations(range(len(names)), 2):
        if groups[i] == groups[j] and all(group and group.correlation == "full" for group in groups[i]):
            matrix[i, j] = matrix[j, i] = 1
    for link in links:
        i, j = names.index(link.first), names.index(link.second)
        matrix[i, j] = matrix[j, i] = np.ravel(link.rho)[np.argmax(np.abs(link.rho))]
    if np.linalg.eigvalsh(matrix)[0] < -1e-9:
        cause = f"no real data could have these correlations between {', '.join(names)}"
        raise _refusal(
            blamed, cause, "Check their signs and sizes; the matrix must be positive semi-definite."
        )
