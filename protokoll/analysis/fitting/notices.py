"""The notices about one fit: what makes its result doubtful without making it impossible."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from protokoll.analysis.fitting.outcome import NEGLIGIBLE_X, FitOutcome
from protokoll.analysis.fitting.points import choose_rows
from protokoll.analysis.fitting.quality import Quality
from protokoll.analysis.fitting.rules import departs_from_drawing
from protokoll.analysis.fitting.solving import used_counts
from protokoll.analysis.progress import Progress
from protokoll.analysis.uncertainty.levels import OUTSIDE_TWO_SIGMA
from protokoll.basics.notices import Notice
from protokoll.solver import maximise_likelihood

_UNLIKELY = 0.01
_HARMLESS_CHI2 = (0.8, 1.1)
"""With thousands of points, even such a χ²/dof is improbable, though the error bars are nearly right."""

_ENTANGLED = 1 - 1e-11
"""Two parameters whose correlation is beyond this cannot be told apart."""

_NOTABLE_BIAS = 0.5
"""A Poisson fit is advised if it would move a parameter by more than this share of its uncertainty."""


def check_fit(outcome: FitOutcome, progress: Progress) -> Iterator[Notice]:
    """The notices about a fit's method, points, quality and parameters, in this order."""
    fit, points = outcome.fit, outcome.points
    details = {"fit": fit.name}
    if departs_from_drawing(fit, progress.convention):
        phrase = "doubt.calculated_line" if fit.is_line else None
        yield Notice("not-graphical", details=details, phrase=phrase)
    if (ratio := outcome.neglected_x) > NEGLIGIBLE_X:
        yield Notice("x-uncertainty", (fit.x, fit.y), {**details, "ratio": ratio})
    if not points.is_weighted and progress.is_made_of_neighbours(fit.y):
        yield Notice("points-correlated", (fit.y,), details)
    if gaps := list(np.flatnonzero(~points.present & choose_rows(fit, progress))):
        yield Notice("gaps-skipped", details={**details, "count": len(gaps), "row": int(gaps[0]) + 1})
    if not outcome.quality.dof:
        yield Notice("no-freedom", details=details)
    elif not outcome.scale:
        # Scaling is the course's answer to error bars that are too long or too short.
        yield from _check_error_bars(fit.name, outcome.quality)
    if np.any(np.triu(np.abs(outcome.correlation), 1) > _ENTANGLED):
        yield Notice("parameters-entangled", (fit.x,), details)
    if outcome.solution.better_minimum:
        phrase = "doubt.better_minimum_left" if outcome.solution.better_minimum == "left" else None
        yield Notice("better-minimum", details=details, phrase=phrase)
    if points.counted and fit.method != "poisson":
        yield from _check_count_bias(outcome)


def _check_error_bars(name: str, quality: Quality) -> Iterator[Notice]:
    """At most one notice that the points scatter more or less than their uncertainties say."""
    reduced = quality.reduced_chi2 or 0.0
    if quality.p_value is not None and not _UNLIKELY < quality.p_value < 1 - _UNLIKELY / 2:
        if not _HARMLESS_CHI2[0] < reduced < _HARMLESS_CHI2[1]:
            code = "chi2-high" if reduced > 1 else "chi2-low"
            yield Notice(code, details={"fit": name, "reduced": reduced})
    elif quality.correlated_tail is not None and quality.correlated_tail < _UNLIKELY:
        yield Notice("chi2-high", details={"fit": name, "reduced": reduced})
    elif len(quality.outside) > quality.count * OUTSIDE_TWO_SIGMA and quality.outside_tail < _UNLIKELY:
        details = {"count": len(quality.outside), "of": quality.count}
        yield Notice("many-outside", details={"fit": name, **details})


def _check_count_bias(outcome: FitOutcome) -> Iterator[Notice]:
    """The weights 1/N favour counts that fell low. This compares the result with that of a Poisson fit."""
    fit, values = outcome.fit, outcome.curve.values
    likely = maximise_likelihood(replace(outcome.problem, sigma_x=None), used_counts(outcome.points), values)
    shifts = np.abs(likely - values) / np.where(outcome.errors > 0, outcome.errors, np.inf)
    if shifts.max() > _NOTABLE_BIAS:
        worst = fit.free[np.argmax(shifts)]
        yield Notice("counts-biased", (worst,), {"fit": fit.name, "ratio": float(shifts.max())})
