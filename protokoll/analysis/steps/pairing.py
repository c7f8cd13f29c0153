"""Whether two series of one length stand for the same rows. Two halves of a trace do not."""

from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.progress import Progress
from protokoll.basics.arrays import Indices
from protokoll.definition.model import SeriesOperation


@dataclass
class _Places:
    """Where the rows of a series come from. A formula may join several selections."""

    rows: set[bytes] = field(default_factory=set)
    stretches: set[tuple[float, float]] = field(default_factory=set)
    """The x from the first to the last peak or zero. Row numbers would depend on where a trace begins."""


def have_same_rows(first: str, second: str, progress: Progress) -> bool:
    """Whether the two series go back to the same rows, or to peaks or zeros of mostly the same stretch."""
    rows = np.arange(len(progress.estimates[first].value))
    of_first, of_second = (_places_behind(name, rows, progress) for name in (first, second))
    if of_first.stretches and of_second.stretches:
        return any(_mostly_overlap(a, b) for a in of_first.stretches for b in of_second.stretches)
    whole = {rows.tobytes()}
    return not (of_first.rows or whole).isdisjoint(of_second.rows or whole)


def _mostly_overlap(first: tuple[float, float], second: tuple[float, float]) -> bool:
    """Whether at least half of the shorter stretch lies within the other."""
    shared = min(first[1], second[1]) - max(first[0], second[0])
    return shared >= min(first[1] - first[0], second[1] - second[0]) / 2


def _places_behind(name: str, rows: Indices, progress: Progress) -> _Places:
    """Follows these rows of a series back through all picking and row-wise series functions."""
    places, pending, seen = _Places(), [(name, rows)], set[tuple[str, bytes]]()
    while pending:
        name, rows = pending.pop()
        if (name, rows.tobytes()) in seen:
            continue
        seen.add((name, rows.tobytes()))
        for leaf in progress.series_behind(name):
            named = progress.named[leaf]
            if parents := _parent_rows(leaf, rows, progress):
                pending += parents
            elif isinstance(named, SeriesOperation) and named.function in ("peaks", "zeros"):
                positions = progress.estimates[leaf].value[rows] * named.unit.scale
                places.stretches.add((float(positions.min()), float(positions.max())))
            else:
                places.rows.add(rows.tobytes())
    return places


def _parent_rows(name: str, rows: Indices, progress: Progress) -> list[tuple[str, Indices]]:
    """The series whose rows this one follows, each with the places of these rows in it."""
    if name in progress.picked:
        series, picked = progress.picked[name]
        return [(series, picked[rows])]
    named = progress.named[name]
    if not isinstance(named, SeriesOperation):
        return []
    if named.function == "at":
        return [(named.uses[-1], rows)]
    if named.function == "diff":
        return [(named.uses[0], rows), (named.uses[0], rows + 1)]
    return [(named.uses[0], rows)] if named.function in ("smooth", "cumsum", "derivative") else []
