"""A sum of contributions as a tree, so that the report prints exactly what was calculated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from protokoll.analysis.causes import Adding, Cause, Group, quadrature
from protokoll.analysis.effects import VARIANCE_NOISE, without_noise
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Part

Portion: TypeAlias = Literal["stat", "syst", "total"]
"""Which uncertainty is meant: one of the two parts, or their total."""


@dataclass(frozen=True, eq=False)
class Operand:
    """A named value that a result depends on, with the result's sensitivity to it."""

    name: str
    slope: Floats | None
    """None where no single sensitivity describes it. Then `uncertain` is the contribution itself."""

    uncertain: Uncertain

    @property
    def factor(self) -> Floats:
        """What `uncertain` is multiplied by to give its contribution to the result."""
        return floats(1) if self.slope is None else self.slope


@dataclass(frozen=True, eq=False)
class Term:
    """The contribution of some sources through one operand: its sensitivity times their uncertainty in it."""

    name: str
    causes: tuple[Cause, ...]
    slope: Floats | None
    size: Floats
    is_total_derivative: bool = False
    """Several operands depend on this measured value, and the sensitivity runs through them all."""

    row: int | None = None
    """The row of that measured value, if it is one of a series."""

    @property
    def amount(self) -> Floats:
        """The contribution c·u, with its sign."""
        return self.size if self.slope is None else floats(self.slope * self.size)


@dataclass(frozen=True, eq=False)
class Cross:
    """The covariance term 2·c₁·c₂·cov of two operands."""

    names: tuple[str, str]
    part: Part
    slopes: tuple[Floats | None, Floats | None]
    covariance: Floats
    causes: tuple[Cause, ...]
    """The sources that both operands have. A stated correlation needs none."""

    @property
    def amount(self) -> Floats:
        """What the term adds to the result's variance."""
        first, second = (1 if sensitivity is None else sensitivity for sensitivity in self.slopes)
        return floats(2 * first * second * self.covariance)


@dataclass(frozen=True, eq=False)
class Sum:
    """Terms and brackets that are added in one way, and the covariance terms between them."""

    adding: Adding
    parts: tuple["Term | Sum", ...]
    crosses: tuple[Cross, ...] = ()
    reason: Group | Literal["corners", "parts"] | None = None
    """Why its parts do not add in quadrature: they are one group, a tube's corners, or stat + syst."""

    @cached_property
    def amount(self) -> Floats:
        """The uncertainty that the sum comes to."""
        amounts = [part.amount for part in self.parts]
        magnitude = floats(sum(map(np.abs, amounts)))
        if self.adding == "absolute":
            return magnitude
        if self.adding == "signed":
            return np.abs(without_noise(floats(sum(amounts)), magnitude))
        uncorrelated = quadrature(amounts)
        if not self.crosses:
            return uncorrelated
        variance = uncorrelated**2 + sum(term.amount for term in self.crosses)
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

    def all_crosses(self) -> list[Cross]:
        """All covariance terms, those within brackets too."""
        return [term for inner in self.sums() for term in inner.crosses]


def build_sum(
    adding: Adding,
    parts: Iterable[Term | Sum],
    covariance_terms: Iterable[Cross] = (),
    reason: Group | Literal["corners", "parts"] | None = None,
) -> Sum:
    """The sum in its shortest form: no term that is zero, no needless bracket, and each operand once."""
    kept: dict[object, Term | Sum] = {}
    kept_covariances = [term for term in covariance_terms if np.any(np.nan_to_num(term.amount))]
    pending = list(parts)[::-1]
    while pending:
        part = pending.pop()
        if isinstance(part, Sum) and _needs_no_bracket(part, adding):
            pending += part.parts[::-1]
            kept_covariances += part.crosses
        elif isinstance(part, Sum):
            kept[part] = part
        elif np.any(np.nan_to_num(part.amount)):
            key = part if part.is_total_derivative else part.name
            earlier = kept.get(key)
            kept[key] = _merge_terms(earlier, part, adding) if isinstance(earlier, Term) else part
    remaining = tuple(kept.values())
    if len(remaining) == 1 and isinstance(remaining[0], Sum) and not kept_covariances:
        return remaining[0]
    return Sum(adding, remaining, tuple(kept_covariances), reason)


def _needs_no_bracket(inner: Sum, outer: Adding) -> bool:
    is_trivial = len(inner.parts) <= 1 and not inner.crosses
    return is_trivial or (inner.adding == outer and inner.reason is None)


def _merge_terms(first: Term, second: Term, adding: Adding) -> Term:
    """One term in place of two that belong to the same operand."""
    if adding == "gauss":
        uncertainty = np.hypot(first.size, second.size)
    elif adding == "absolute":
        uncertainty = np.abs(first.size) + np.abs(second.size)
    else:
        uncertainty = without_noise(first.size + second.size, np.abs(first.size) + np.abs(second.size))
    return replace(first, causes=(*first.causes, *second.causes), size=uncertainty)
