"""A base for dataclasses that hold many features at once, as one array for each field."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from protokoll.basics.arrays import Indices, Mask


@dataclass(frozen=True, eq=False)
class Records:
    """Each field of a subclass is an array or a sparse matrix with one row for each feature."""

    def take(self, which: Mask | Indices) -> Self:
        """Return only these features."""
        return type(self)(*(column[which] for column in vars(self).values()))

    @classmethod
    def concatenate(cls, parts: list[Self]) -> Self:
        """Return the features of all parts, one part after the other."""
        from scipy.sparse import issparse, vstack

        columns = zip(*(vars(part).values() for part in parts), strict=True)
        return cls(*(vstack(c, format="csr") if issparse(c[0]) else np.concatenate(c) for c in columns))
