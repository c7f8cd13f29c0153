"""Type names for NumPy arrays, which hold a single value or one value for each row."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
"""A single value has no axis, a series has one. A gap is NaN."""

Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]


def floats(values: ArrayLike) -> Floats:
    """Return the values as an array of doubles, without a copy if they are one already."""
    return np.asarray(values, dtype=np.float64)
