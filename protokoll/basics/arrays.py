"""Type names for numbers that are one value or one value a row."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
"""A single value has no axis, a series has one. A gap is NaN."""

Mask: TypeAlias = NDArray[np.bool_]


def floats(values: ArrayLike) -> Floats:
    return np.asarray(values, dtype=np.float64)
