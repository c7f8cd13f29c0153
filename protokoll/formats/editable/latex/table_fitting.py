"""The type, the column widths and the parts in which a table fits its line."""

from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.formats.editable.latex.page import MM_PER_EM, SAFETY
from protokoll.formats.editable.table_rules import blank_column_width

BLOCK_GAP = 1.5
"""The em that are added before a column that opens a block of a folded table."""

_WIDEST_BLANK = 56 / MM_PER_EM


@dataclass(frozen=True)
class Extent:
    """How wide a column is, in em of its own type."""

    least: float
    """Its width with every line broken where it can be."""

    full: float
    """Its width with no line broken."""

    opens_block: bool = False
    is_empty: bool = False


@dataclass(frozen=True)
class TypeSize:
    """A size of type with the LaTeX that selects it, and the space between columns that goes with it."""

    commands: str
    scale: float
    gap: float
    """The space between columns, in em of the body type."""


_SIZES = (
    TypeSize("", 1, 1.1),
    TypeSize(r"\small", 0.915, 1.1),
    TypeSize(r"\small\setlength{\tabcolsep}{4pt}", 0.915, 0.74),
    TypeSize(r"\footnotesize\setlength{\tabcolsep}{3pt}", 0.85, 0.55),
)


def split_to_fit(extents: Sequence[Extent], room: float) -> list[list[int]]:
    """Return the columns of each part into which a table must be split. A narrow first column is repeated."""
    if _spare(extents, room, _SIZES[-1]) >= 0:
        return [list(range(len(extents)))]
    repeated = [0] if extents[0].least < room / 4 else []
    parts = [[0]]
    for index in range(1, len(extents)):
        longer = [extents[column] for column in (*parts[-1], index)]
        if parts[-1] != repeated and _spare(longer, room, _SIZES[1]) < 0:
            parts.append([*repeated])
        parts[-1].append(index)
    return parts


def fit_table(extents: Sequence[Extent], room: float, *, is_blank: bool) -> tuple[TypeSize, list[float]]:
    """Return the size of type, and the widths of the columns in em of that type.

    Slightly smaller type and narrower gaps are tried first, then wrapped text, and only then small type.
    """
    slack = sum(extent.full - extent.least for extent in extents)
    for size in _SIZES[:-1]:
        spare = _spare(extents, room, size) - slack
        if spare >= 0:
            return size, _widen_empty(extents, spare) if is_blank else [extent.full for extent in extents]
    size = next((size for size in _SIZES[1:] if _spare(extents, room, size) >= 0), _SIZES[-1])
    spare = _spare(extents, room, size)
    if spare < 0:
        factor = 1 + spare / sum(extent.least for extent in extents)
        return size, [factor * extent.least for extent in extents]
    return size, _share_out(extents, spare)


def _spare(extents: Sequence[Extent], room: float, size: TypeSize) -> float:
    """Return the em that are left over when every column has its least width."""
    blocks = BLOCK_GAP * sum(extent.opens_block for extent in extents)
    free = (room * SAFETY - size.gap * len(extents)) / size.scale
    return free - blocks - sum(extent.least for extent in extents)


def _share_out(extents: Sequence[Extent], spare: float) -> list[float]:
    """Give columns that lack little their full width, and share the rest by what the others lack."""
    needs = [extent.full - extent.least for extent in extents]
    is_modest = [need <= spare / len(extents) for need in needs]
    spare -= sum(need for need, modest in zip(needs, is_modest, strict=True) if modest)
    wanted = sum(need for need, modest in zip(needs, is_modest, strict=True) if not modest)
    return [
        extent.full if modest else min(extent.full, extent.least + need * spare / wanted)
        for extent, need, modest in zip(extents, needs, is_modest, strict=True)
    ]


def _widen_empty(extents: Sequence[Extent], spare: float) -> list[float]:
    share = blank_column_width((extent.full for extent in extents if extent.is_empty), spare)
    width = min(share, _WIDEST_BLANK)
    return [max(extent.full, width) if extent.is_empty else extent.full for extent in extents]
