"""Peaks and zeros of a sampled trace, on plain numbers.

The steps are: estimate the noise (`noise`), find what stands out from it (`summits`, `zeros`), place each
such feature between the rows (`refinement`), and account for its uncertainty (`features`).
"""

from protokoll.traces.peaks import find_peaks
from protokoll.traces.zeros import find_zeros

__all__ = ["find_peaks", "find_zeros"]
