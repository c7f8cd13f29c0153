"""What a convention asks of one fit: its weights, and how systematic errors reach its parameters."""

from typing import Literal

from protokoll.analysis.uncertainty.levels import normal_factor
from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit

Weighting = Literal["stat", "total", "none"]
"""Which uncertainties of the points make the weights."""

SystematicRule = Literal["tube", "shift", "propagated"]
"""How the systematic uncertainties of the points reach the parameters."""


def draws_on_totals(fit: Fit, convention: Convention) -> bool:
    """Whether the fit is drawn with one band that holds the statistical and the systematic parts."""
    return fit.method == "graphical" and convention.band == "totals"


def takes_student_factor(fit: Fit, convention: Convention) -> bool:
    """Whether the weights are single standard deviations, and Student's factor comes once, at the end."""
    return convention.fit_errors == "student" and fit.method != "graphical"


def level_of_weights(fit: Fit, convention: Convention) -> float:
    """How many standard deviations the uncertainties behind the weights stand for."""
    is_standard = takes_student_factor(fit, convention) or fit.method == "poisson"
    return 1 if is_standard else normal_factor(convention)


def systematic_rule(fit: Fit, convention: Convention) -> SystematicRule | None:
    """The rule for the points' systematic parts.

    None where they are in the weights or the band, or count only if fully correlated.
    """
    if draws_on_totals(fit, convention):
        return None
    if convention.fit_systematic:
        return convention.fit_systematic
    return "tube" if convention.fit_tube and convention.fit_weights != "total" else None


def weighting_of(fit: Fit, convention: Convention) -> Weighting:
    """Which uncertainties of the points make the weights, if the points have any."""
    if fit.method == "poisson":
        return "stat"
    if convention.fit_weights == "none" and fit.method == "least-squares":
        return "none"
    # Systematic parts that have a rule of their own must not count in the weights as well.
    has_own_rule = convention.fit_systematic and systematic_rule(fit, convention)
    return "stat" if has_own_rule or convention.fit_weights == "stat" else "total"


def departs_from_drawing(fit: Fit, convention: Convention) -> bool:
    """Whether a course that fits by ruler gets a curve, or a line calculated from total uncertainties."""
    if convention.fit_method != "graphical" or fit.method == "graphical":
        return False
    return not fit.is_line or weighting_of(fit, convention) == "total"
