"""What a convention asks of one fit: its weights, and how systematic errors reach its parameters."""

from typing import Literal

from protokoll.definition.conventions import Convention
from protokoll.definition.model import Fit

Weighting = Literal["stat", "total", "none"]
SystematicRule = Literal["tube", "shift", "propagated"]


def draws_on_totals(fit: Fit, convention: Convention) -> bool:
    """Then one band holds the statistical and the systematic parts."""
    return fit.method == "graphical" and convention.band == "totals"


def takes_student_factor(fit: Fit, convention: Convention) -> bool:
    """Then the weights are single standard deviations, and the factor comes once, at the end."""
    return convention.fit_errors == "student" and fit.method != "graphical"


def systematic_rule(fit: Fit, convention: Convention) -> SystematicRule | None:
    """None where the systematic parts are in the weights or the band, or count only if fully correlated."""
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
