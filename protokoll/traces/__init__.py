"""Peaks and zeros of a sampled trace, on plain numbers."""

from protokoll.traces.features import Features
from protokoll.traces.peaks import find_peaks
from protokoll.traces.zeros import find_zeros

__all__ = ["Features", "find_peaks", "find_zeros"]
