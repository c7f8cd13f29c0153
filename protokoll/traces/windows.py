"""Many stretches of rows, of any lengths, laid end to end so that NumPy treats them all at once."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from protokoll.basics.arrays import Floats, Indices, Mask, floats


class Windows:
    """Windows into a trace. `rows` lists all their rows, and the methods take values in that order.

    The windows 2…4 and 3…4 have the rows [2, 3, 4, 3, 4], and `sum(y[rows])` gives two sums.
    """

    def __init__(self, first: Indices, last: Indices) -> None:
        """Each window runs from its first to its last row, both included."""
        self.first, self.last = first, last
        self.sizes = last - first + 1
        self._offsets = np.cumsum(self.sizes) - self.sizes
        self.rows: Indices = np.arange(self.sizes.sum()) + self.repeat(first - self._offsets)

    def repeat(self, values: NDArray[Any]) -> NDArray[Any]:
        """Repeat one value for each window over all rows of that window."""
        return np.repeat(values, self.sizes)

    def sum(self, values: NDArray[Any]) -> Floats:
        """The sum of the values in each window."""
        return floats(np.add.reduceat(floats(values), self._offsets))

    def mean(self, values: Floats) -> Floats:
        """The mean of the values in each window."""
        return self.sum(values) / self.sizes

    def maximum(self, values: Floats) -> Floats:
        """The largest of the values in each window."""
        return floats(np.maximum.reduceat(values, self._offsets))

    def first_where(self, holds: Mask) -> Indices:
        """The first row at which something holds, or else the window's last."""
        rows = np.where(holds, self.rows, self.repeat(self.last))
        return np.asarray(np.minimum.reduceat(rows, self._offsets))

    def last_where(self, holds: Mask) -> Indices:
        """The last row at which something holds, or else the window's first."""
        rows = np.where(holds, self.rows, self.repeat(self.first))
        return np.asarray(np.maximum.reduceat(rows, self._offsets))

    def matrix(self, values: Floats, columns: int) -> Any:
        """The values as a sparse matrix of windows × rows."""
        from scipy.sparse import csr_array

        bounds = np.r_[self._offsets, len(self.rows)]
        return csr_array((values, self.rows, bounds), shape=(len(self.sizes), columns))
