"""A sum of contributions as a tree, so that the report prints exactly what was calculated."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from protokoll.analysis.causes import Adding, Cause, Group, quadrature
from protokoll.analysis.effects import without_noise
from protokoll.analysis.uncertain import Uncertain
from protokoll.basics.arrays import Floats, floats
from protokoll.definition.model import Part

Portion: TypeAlias = Literal["stat", "syst", "total"]


@dataclass(frozen=True, eq=False)
class Operand:
    """A named piece of a result's uncertainty."""

    name: str
    slope: Floats | None
    """None where no one slope describes it. Then `uncertain` is the piece itself."""

    uncertain: Uncertain

    @property
    def factor(self) -> Floats:
        return floats(1) if self.slope is None else self.slope


@dataclass(frozen=True, eq=False)
class Term:
    """What some causes contribute through one operand: its slope times their size in it."""

    name: str
    causes: tuple[Cause, ...]
    slope: Floats | None
    size: Floats
    is_total_derivative: bool = False
    """Several operands depend on this measured value, and the slope runs through all of them."""

    row: int | None = None
    """Of that value, if it is one of a series."""

    @property
    def amount(self) -> Floats:
        return self.size if self.slope is None else floats(self.slope * self.size)


@dataclass(frozen=True, eq=False)
class Cross:
    """A covariance term: twice the product of two slopes and their operands' covariance."""

    names: tuple[str, str]
    part: Part
    slopes: tuple[Floats | None, Floats | None]
    covariance: Floats
    causes: tuple[Cause, ...]
    """Those that both operands have. A stated correlation needs none."""

    @property
    def amount(self) -> Floats:
        first, second = (1 if slope is None else slope for slope in self.slopes)
        return floats(2 * first * second * self.covariance)


@dataclass(frozen=True, eq=False)
class Sum:
    adding: Adding
    parts: tuple["Term | Sum", ...]
    crosses: tuple[Cross, ...] = ()
    reason: Group | Literal["corners", "parts"] | None = None
    """Why its parts do not add in quadrature: one group, a tube's corners, or the rule stat + syst."""

    @cached_property
    def amount(self) -> Floats:
        amounts = [part.amount for part in self.parts]
        magnitude = floats(sum(map(np.abs, amounts)))
        if self.adding == "absolute":
            return magnitude
        if self.adding == "signed":
            return np.abs(without_noise(floats(sum(amounts)), magnitude))
        plain = quadrature(amounts)
        if not self.crosses:
            return plain
        variance = plain**2 + sum(cross.amount for cross in self.crosses)
        return np.sqrt(np.where(variance < 1e-15 * plain**2, 0, variance))

    def sums(self) -> Iterator["Sum"]:
        """This sum and all within it, the inner ones first."""
        for part in self.parts:
            if isinstance(part, Sum):
                yield from part.sums()
        yield self

    def terms(self) -> Iterator[Term]:
        for part in self.parts:
            yield from part.terms() if isinstance(part, Sum) else (part,)

    def all_crosses(self) -> list[Cross]:
        return [cross for inner in self.sums() for cross in inner.crosses]


def sum_of(
    adding: Adding,
    parts: Iterable[Term | Sum],
    crosses: Iterable[Cross] = (),
    reason: Group | Literal["corners", "parts"] | None = None,
) -> Sum:
    """In its shortest form: no term that is zero, no needless bracket, and each operand once."""
    kept: dict[object, Term | Sum] = {}
    all_crosses = [cross for cross in crosses if np.any(np.nan_to_num(cross.amount))]
    pending = list(parts)[::-1]
    while pending:
        part = pending.pop()
        if isinstance(part, Sum) and _needs_no_bracket(part, adding):
            pending += part.parts[::-1]
            all_crosses += part.crosses
        elif isinstance(part, Sum):
            kept[part] = part
        elif np.any(np.nan_to_num(part.amount)):
            key = part if part.is_total_derivative else part.name
            earlier = kept.get(key)
            kept[key] = _merged(earlier, part, adding) if isinstance(earlier, Term) else part
    only = next(iter(kept.values())) if len(kept) == 1 and not all_crosses else None
    if isinstance(only, Sum):
        return only
    return Sum(adding, tuple(kept.values()), tuple(all_crosses), reason)


def _needs_no_bracket(inner: Sum, outer: Adding) -> bool:
    is_trivial = len(inner.parts) <= 1 and not inner.crosses
    return is_trivial or (inner.adding == outer and inner.reason is None)


def _merged(first: Term, second: Term, adding: Adding) -> Term:
    if adding == "gauss":
        size = np.hypot(first.size, second.size)
    elif adding == "absolute":
        size = np.abs(first.size) + np.abs(second.size)
    else:
        size = without_noise(first.size + second.size, np.abs(first.size) + np.abs(second.size))
    return replace(first, causes=(*first.causes, *second.causes), size=size)
