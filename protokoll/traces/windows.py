"""Many stretches of rows, of any lengths, laid end to end so that NumPy treats them all at once."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from protokoll.basics.arrays import Floats, Mask, floats

Indices: TypeAlias = NDArray[np.intp]


class Windows:
    def __init__(self, first: Indices, last: Indices) -> None:
        """Each window runs from its first to its last row, both included."""
        self.first, self.last = first, last
        self.sizes = last - first + 1
        self._offsets = np.cumsum(self.sizes) - self.sizes
        self.rows: Indices = np.arange(self.sizes.sum()) + self.spread(first - self._offsets)

    def spread(self, values: NDArray[Any]) -> NDArray[Any]:
        """One value a window, repeated for each of its rows."""
        return np.repeat(values, self.sizes)

    def sum(self, values: NDArray[Any]) -> Floats:
        return floats(np.add.reduceat(floats(values), self._offsets))

    def mean(self, values: Floats) -> Floats:
        return self.sum(values) / self.sizes

    def highest(self, values: Floats) -> Floats:
        return floats(np.maximum.reduceat(values, self._offsets))

    def first_where(self, holds: Mask) -> Indices:
        """The first row at which something holds, or else the window's last."""
        rows = np.where(holds, self.rows, self.spread(self.last))
        return np.asarray(np.minimum.reduceat(rows, self._offsets))

    def last_where(self, holds: Mask) -> Indices:
        """The last row at which something holds, or else the window's first."""
        rows = np.where(holds, self.rows, self.spread(self.first))
        return np.asarray(np.maximum.reduceat(rows, self._offsets))

    def matrix(self, values: Floats, columns: int) -> Any:
        """The values as a sparse matrix of windows × rows."""
        from scipy.sparse import csr_array

        bounds = np.r_[self._offsets, len(self.rows)]
        return csr_array((values, self.rows, bounds), shape=(len(self.sizes), columns))
