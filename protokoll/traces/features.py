"""Located features, and the account of their uncertainty that leaves this package."""

from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.traces.fading import unbroken
from protokoll.traces.noise import Noise
from protokoll.traces.windows import Indices

# With fewer degrees of freedom in the residuals, the differences over the whole trace tell the noise better.
_ENOUGH_DOF = 30


@dataclass(frozen=True, eq=False)
class Features:
    positions: Floats
    """Rising; may be empty."""
    by_y: Any
    """The slope of each position towards each row's y, as a `csr_array` of features × rows."""
    by_x: Any
    """The same towards each row's x. Each of its rows sums to 1."""
    noise: float
    """The standard deviation of one y as the trace shows it, or 0 if it cannot be told.

    If the noise varies along the trace and no sigma is stated, this is the noise at the quietest feature.
    """
    noise_dof: float
    unresolved: Floats
    """A standard uncertainty in x for what independent noise of that size, or the stated sigma, leaves out:
    coarse sampling, the error of the refinement's model, and noise that is correlated or locally larger."""
    interpolation: Floats
    """The part of `unresolved` that is not noise: the rows do not show the trace's course between them."""
    degrees: Indices
    """Of the polynomial that placed each; 0 for the middle of a flat stretch."""
    points: Indices
    """How many rows that polynomial was fitted to."""
    steepness: Floats
    """Its slope at a crossing, and its curvature at a peak."""

    @property
    def windows(self) -> tuple[Indices, Indices]:
        """The first and the last row from which each was placed."""
        rows, starts = self.by_x.indices, self.by_x.indptr[:-1]
        return np.minimum.reduceat(rows, starts), np.maximum.reduceat(rows, starts)

    def at_each(self, deviations: Floats) -> Floats:
        """The rows' deviations at each feature, averaged as for `noise` so that the two compare."""
        return _at_each(self.by_x, deviations)


def _at_each(by_x: Any, deviations: Floats) -> Floats:
    weights = by_x.power(2)
    return floats(np.sqrt(weights @ deviations**2 / weights.sum(axis=1)))


@dataclass(frozen=True, eq=False)
class Located:
    """Features in no particular order. Each array and matrix has one row a feature."""

    labels: Indices
    """Which of the candidates each one is."""
    positions: Floats
    by_y: Any
    by_x: Any
    unresolved: Floats
    misfit: Floats
    """The sum of the squared residuals, in units of the noise expected there."""
    dof: Floats
    slopes: Floats
    """The trace's slope at a crossing, and its curvature at a peak."""
    slope_errors: Floats
    degrees: Indices
    """Of the polynomial; 0 where none was fitted."""

    def take(self, which: Indices) -> "Located":
        return Located(*(getattr(self, field.name)[which] for field in fields(self)))


def joined(parts: list[Located]) -> Located:
    """All of them, in the order of their labels."""
    from scipy.sparse import issparse, vstack

    columns = []
    for field in fields(Located):
        pieces = [getattr(part, field.name) for part in parts]
        columns.append(vstack(pieces, format="csr") if issparse(pieces[0]) else np.concatenate(pieces))
    whole = Located(*columns)
    return whole.take(np.argsort(whole.labels))


def no_features(noise: Noise) -> Features:
    from scipy.sparse import csr_array

    empty = csr_array((0, len(noise.deviations)))
    size = float(np.sqrt(np.mean(noise.deviations**2))) * noise.correlation.single
    none = np.empty(0)
    counts = np.empty(0, dtype=np.intp)
    return Features(
        none, empty, empty, size if noise.dof else 0.0, noise.dof, none, none, counts, counts, none
    )


def features_of(located: Located, noise: Noise, sigma: Floats | None) -> Features:
    if len(located.labels) == 0:
        return no_features(noise)
    located = located.take(np.argsort(located.positions))
    errors = np.sqrt(located.by_y.power(2) @ noise.deviations**2) * noise.correlation.lasting
    located = located.take(unbroken(located.positions, np.hypot(errors, located.unresolved)))
    factor, dof = noise.correlation.single, noise.dof
    if noise.measured and located.dof.sum() >= min(_ENOUGH_DOF, max(dof, 1)):
        dof = float(located.dof.sum())
        factor = float(np.sqrt(located.misfit.sum() / dof))
    weights = located.by_y.power(2)
    total = floats(weights.sum(axis=1))
    expected = floats(weights @ noise.deviations**2)
    local = factor * _at_each(located.by_x, noise.deviations)
    size = float(local.min() if sigma is None else np.sqrt(np.mean(local**2)))
    size = max(size, noise.step / float(np.sqrt(12))) if dof else 0.0

    missing = np.zeros(len(total))
    correlated = noise.correlation.lasting > 1
    if correlated or (sigma is None and not noise.even):
        real = expected * (noise.correlation.lasting if correlated else factor) ** 2
        covered = size**2 * total if sigma is None else weights @ sigma**2
        missing = np.maximum(real - covered, 0)
    unresolved = np.sqrt(located.unresolved**2 + missing)
    points = located.dof.astype(np.intp) + located.degrees + 1
    return Features(
        located.positions,
        located.by_y,
        located.by_x,
        size,
        dof,
        unresolved,
        located.unresolved,
        located.degrees,
        points,
        located.slopes,
    )
