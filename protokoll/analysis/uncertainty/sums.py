"""A sum of contributions as a tree, so that the report prints exactly what was calculated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from protokoll.analysis.uncertainty.effects import VARIANCE_NOISE, add_without_noise, without_noise
from protokoll.analysis.uncertainty.sources import Adding, ErrorGroup, ErrorSource, quadrature
from protokoll.analysis.uncertainty.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import UncertaintyPart

Portion: TypeAlias = Literal["stat", "syst", "total"]
"""Which uncertainty is meant: one of the two parts, or their total."""


@dataclass(frozen=True, eq=False)
class Operand:
    """A named value that a result depends on, with the result's sensitivity to it."""

    name: str
    sensitivity: Floats | None
    """None where no single sensitivity describes it. Then `uncertain` is the contribution itself."""

    uncertain: Uncertain

    @property
    def factor(self) -> Floats:
        """What `uncertain` is multiplied by to give its contribution to the result."""
        return floats(1) if self.sensitivity is None else self.sensitivity


@dataclass(frozen=True, eq=False)
class Term:
    """The contribution of some sources through one operand: its sensitivity times their uncertainty in it."""

    name: str
    sources: tuple[ErrorSource, ...]
    sensitivity: Floats | None
    uncertainty: Floats
    is_total_derivative: bool = False
    """Several operands depend on this measured value, and the sensitivity runs through them all."""

    row: int | None = None
    """The row of that measured value, if it is one of a series."""

    @property
    def contribution(self) -> Floats:
        """The contribution c·u, with its sign."""
        return self.uncertainty if self.sensitivity is None else floats(self.sensitivity * self.uncertainty)


@dataclass(frozen=True, eq=False)
class CovarianceTerm:
    """The covariance term 2·c₁·c₂·cov of two operands."""

    names: tuple[str, str]
    part: UncertaintyPart
    sensitivities: tuple[Floats | None, Floats | None]
    covariance: Floats
    sources: tuple[ErrorSource, ...]
    """The sources that both operands have. A stated correlation needs none."""

    @property
    def contribution(self) -> Floats:
        """What the term adds to the result's variance."""
        first, second = (1 if sensitivity is None else sensitivity for sensitivity in self.sensitivities)
        return floats(2 * first * second * self.covariance)


@dataclass(frozen=True, eq=False)
class Sum:
    """Terms and brackets that are added in one way, and the covariance terms between them."""

    adding: Adding
    parts: tuple["Term | Sum", ...]
    covariance_terms: tuple[CovarianceTerm, ...] = ()
    reason: ErrorGroup | Literal["corners", "parts"] | None = None
    """Why its parts do not add in quadrature: they are one group, a tube's corners, or stat + syst."""

    @cached_property
    def contribution(self) -> Floats:
        """The uncertainty that the sum comes to."""
        contributions = [part.contribution for part in self.parts]
        if self.adding == "absolute":
            return floats(sum(map(np.abs, contributions)))
        if self.adding == "signed":
            return np.abs(add_without_noise(contributions))
        uncorrelated = quadrature(contributions)
        if not self.covariance_terms:
            return uncorrelated
        variance = uncorrelated**2 + sum(term.contribution for term in self.covariance_terms)
        return np.sqrt(np.where(variance < VARIANCE_NOISE * uncorrelated**2, 0, variance))

    def sums(self) -> Iterator["Sum"]:
        """This sum and all within it, the inner ones first."""
        for part in self.parts:
            if isinstance(part, Sum):
                yield from part.sums()
        yield self

    def terms(self) -> Iterator[Term]:
        """All terms, those within brackets too."""
        for part in self.parts:
            yield from part.terms() if isinstance(part, Sum) else (part,)

    def all_covariance_terms(self) -> list[CovarianceTerm]:
        """All covariance terms, those within brackets too."""
        return [term for inner in self.sums() for term in inner.covariance_terms]


def build_sum(
    adding: Adding,
    parts: Iterable[Term | Sum],
    covariance_terms: Iterable[CovarianceTerm] = (),
    reason: ErrorGroup | Literal["corners", "parts"] | None = None,
) -> Sum:
    """The sum in its shortest form: no term that is zero, no needless bracket, and each operand once."""
    kept: dict[object, Term | Sum] = {}
    kept_covariances = [term for term in covariance_terms if np.any(np.nan_to_num(term.contribution))]
    pending = list(parts)[::-1]
    while pending:
        part = pending.pop()
        if isinstance(part, Sum) and _needs_no_bracket(part, adding):
            pending += part.parts[::-1]
            kept_covariances += part.covariance_terms
        elif isinstance(part, Sum):
            kept[part] = part
        elif np.any(np.nan_to_num(part.contribution)):
            key = part if part.is_total_derivative else part.name
            earlier = kept.get(key)
            kept[key] = _merge_terms(earlier, part, adding) if isinstance(earlier, Term) else part
    remaining = tuple(kept.values())
    if len(remaining) == 1 and isinstance(remaining[0], Sum) and not kept_covariances:
        return remaining[0]
    return Sum(adding, remaining, tuple(kept_covariances), reason)


def _needs_no_bracket(inner: Sum, outer: Adding) -> bool:
    is_trivial = len(inner.parts) <= 1 and not inner.covariance_terms
    return is_trivial or (inner.adding == outer and inner.reason is None)


def _merge_terms(first: Term, second: Term, adding: Adding) -> Term:
    """One term in place of two that belong to the same operand."""
    uncertainty = np.abs(first.uncertainty) + np.abs(second.uncertainty)
    if adding == "gauss":
        uncertainty = np.hypot(first.uncertainty, second.uncertainty)
    elif adding == "signed":
        uncertainty = without_noise(first.uncertainty + second.uncertainty, magnitude=uncertainty)
    return replace(first, sources=(*first.sources, *second.sources), uncertainty=uncertainty)
