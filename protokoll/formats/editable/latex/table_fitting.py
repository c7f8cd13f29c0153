"""The type, the column widths and the parts in which a table fits its line."""

from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.formats.editable.latex.page import MILLIMETRES_PER_EM, SAFETY

BLOCK_GAP = 1.5
"""In em: added before a column that opens a block."""

_WIDEST_BLANK = 56 / MILLIMETRES_PER_EM


@dataclass(frozen=True)
class Extent:
    """How wide a column is, in em of its own type."""

    least: float
    """With every line broken where it can be."""

    full: float
    opens_block: bool = False
    is_empty: bool = False


@dataclass(frozen=True)
class Type:
    """A size of type, and the space between columns that goes with it."""

    commands: str
    scale: float
    gap: float
    """In em of the body type."""


_TYPES = (
    Type("", 1, 1.1),
    Type(r"\small", 0.915, 1.1),
    Type(r"\small\setlength{\tabcolsep}{4pt}", 0.915, 0.74),
    Type(r"\footnotesize\setlength{\tabcolsep}{3pt}", 0.85, 0.55),
)


@dataclass(frozen=True)
class Fit:
    """Widths are in em of the table's own type."""

    type: Type
    widths: tuple[float, ...]


def split_to_fit(extents: Sequence[Extent], room: float) -> list[list[int]]:
    """The columns of each part, if even the smallest type is too wide. A narrow first column is repeated."""
    if _spare(extents, room, _TYPES[-1]) >= 0:
        return [list(range(len(extents)))]
    repeated = [0] if extents[0].least < room / 4 else []
    parts = [[0]]
    for index in range(1, len(extents)):
        longer = [extents[column] for column in (*parts[-1], index)]
        if parts[-1] != repeated and _spare(longer, room, _TYPES[1]) < 0:
            parts.append([*repeated])
        parts[-1].append(index)
    return parts


def fit(extents: Sequence[Extent], room: float, *, is_blank: bool) -> Fit:
    """Slightly smaller type and narrower gaps come first, then wrapped text, and only then small type."""
    slack = sum(extent.full - extent.least for extent in extents)
    for size in _TYPES[:-1]:
        if (spare := _spare(extents, room, size) - slack) >= 0:
            widths = _widened(extents, spare) if is_blank else [extent.full for extent in extents]
            return Fit(size, tuple(widths))
    size = next((size for size in _TYPES[1:] if _spare(extents, room, size) >= 0), _TYPES[-1])
    spare = _spare(extents, room, size)
    if spare < 0:
        factor = 1 + spare / sum(extent.least for extent in extents)
        return Fit(size, tuple(factor * extent.least for extent in extents))
    return Fit(size, tuple(_shared(extents, spare)))


def _spare(extents: Sequence[Extent], room: float, size: Type) -> float:
    blocks = BLOCK_GAP * sum(extent.opens_block for extent in extents)
    free = (room * SAFETY - size.gap * len(extents)) / size.scale
    return free - blocks - sum(extent.least for extent in extents)


def _shared(extents: Sequence[Extent], spare: float) -> list[float]:
    """Columns that need little to stay on one line get it. The others share the rest by their needs."""
    needs = [extent.full - extent.least for extent in extents]
    is_modest = [need <= spare / len(extents) for need in needs]
    spare -= sum(need for need, modest in zip(needs, is_modest, strict=True) if modest)
    wanted = sum(need for need, modest in zip(needs, is_modest, strict=True) if not modest)
    return [
        extent.full if modest else min(extent.full, extent.least + need * spare / wanted)
        for extent, need, modest in zip(extents, needs, is_modest, strict=True)
    ]


def _widened(extents: Sequence[Extent], spare: float) -> list[float]:
    """Empty columns share the spare room equally, as far as their heads allow and a hand needs."""
    empty = sorted(extent.full for extent in extents if extent.is_empty)
    spare += sum(empty)
    while len(empty) > 1 and empty[-1] > spare / len(empty):
        spare -= empty.pop()
    share = min(spare / max(1, len(empty)), _WIDEST_BLANK)
    return [max(extent.full, share) if extent.is_empty else extent.full for extent in extents]
