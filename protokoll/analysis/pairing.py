"""Whether two series of one length stand for the same rows. Two halves of a trace do not."""

from dataclasses import dataclass, field

import numpy as np

from protokoll.analysis.progress import Progress
from protokoll.analysis.row_maps import Indices
from protokoll.definition.model import SeriesOperation


@dataclass
class _Places:
    """Where the rows of a series come from. A formula may join several selections."""

    rows: set[bytes] = field(default_factory=set)
    stretches: set[tuple[float, float]] = field(default_factory=set)
    """From the first to the last peak or zero. Their row numbers depend on where the trace begins."""


def have_same_rows(first: str, second: str, progress: Progress) -> bool:
    rows = np.arange(len(progress.estimates[first].value))
    one, other = (_places_behind(name, rows, progress) for name in (first, second))
    if one.stretches and other.stretches:
        return any(_mostly_overlap(mine, theirs) for mine in one.stretches for theirs in other.stretches)
    whole = {rows.tobytes()}
    return not (one.rows or whole).isdisjoint(other.rows or whole)


def _mostly_overlap(first: tuple[float, float], second: tuple[float, float]) -> bool:
    shared = min(first[1], second[1]) - max(first[0], second[0])
    return shared >= min(first[1] - first[0], second[1] - second[0]) / 2


def _places_behind(name: str, rows: Indices, progress: Progress) -> _Places:
    places, pending, seen = _Places(), [(name, rows)], set[tuple[str, bytes]]()
    while pending:
        name, rows = pending.pop()
        if (name, rows.tobytes()) in seen:
            continue
        seen.add((name, rows.tobytes()))
        for leaf in progress.measured_series(name):
            item = progress.named[leaf]
            if sources := _sources(leaf, rows, progress):
                pending += sources
            elif isinstance(item, SeriesOperation) and item.function in ("peaks", "zeros"):
                positions = progress.estimates[leaf].value[rows] * item.unit.scale
                places.stretches.add((float(positions.min()), float(positions.max())))
            else:
                places.rows.add(rows.tobytes())
    return places


def _sources(name: str, rows: Indices, progress: Progress) -> list[tuple[str, Indices]]:
    """The series whose rows this one follows, each with the places of these rows in it."""
    if name in progress.picked:
        source, picked = progress.picked[name]
        return [(source, picked[rows])]
    item = progress.named[name]
    if not isinstance(item, SeriesOperation):
        return []
    if item.function == "at":
        return [(item.uses[-1], rows)]
    if item.function == "diff":
        return [(item.uses[0], rows), (item.uses[0], rows + 1)]
    return [(item.uses[0], rows)] if item.function in ("smooth", "cumsum", "derivative") else []
