"""Describes a convention in plain English, from its keys."""

from protokoll.definition.conventions import Convention

_FEW_READINGS = {"half-range": "half the range", "max-deviation": "the largest deviation", "std": "the same"}
_LIMITS = {
    "as-is": "count as they are",
    "rectangular": "are divided by √3",
    "distribution": "are converted by their distribution",
}
_TOTALS = {"separate": "are kept apart", "sum": "are added", "quadrature": "add in quadrature"}
_PROPAGATION = {"gauss": "in quadrature (Gauss)", "maximum": "by absolute values (maximum)"}
_MEANS = {
    "internal": "the internal uncertainty",
    "larger": "the larger of internal and external",
    "weighted-average": "the weighted average of the uncertainties",
}
_LITERATURE = {"quadrature": "√(ΣΔ²)", "overlap": "Δ + Δ_lit"}
_WEIGHTS = {
    "stat": "weighted by the statistical parts",
    "total": "weighted by the totals",
    "none": "unweighted",
}
_FIT_ERRORS = {"level": "", "standard": ", with standard errors", "student": ", with standard errors × t"}
_FIT_SYSTEMATIC = {
    "tube": "systematic tube",
    "shift": "systematic parts by shifting all points and fitting again",
    "propagated": "systematic parts propagated as in a formula",
}
_DIRECTIONS = {
    "nearest": "to the nearest",
    "up": "always up",
    "nearest-within-5-percent": "to the nearest, but down by at most 5 %",
}
_SPLITS = {
    "auto": "brackets for digits that are not significant; a part that is over ten times smaller is dropped",
    "brackets": "brackets for digits that are not significant",
    "drop": "only the larger one is printed",
    "plain": "± stat ± syst, both at the finer place",
}


def describe_convention(rules: Convention) -> list[str]:
    """Return a line for each subject of the convention, such as repeats, fits and rounding."""
    at_the_end = ", by a coverage factor at the end" if rules.expanded else ""
    split = [f"Separate parts: {_SPLITS[rules.split]}."] if rules.separate else []
    return [
        f"Level: {100 * rules.confidence:g} %{at_the_end}.",
        f"Repeats: {_repeats(rules)}.",
        f"Scales: {_division(rules)}. Displays: {_digit(rules)}.",
        f"Makers' limits {_LIMITS[rules.limits]}. Statistical and systematic parts {_TOTALS[rules.total]}.",
        f"Propagation: {_propagation(rules)}.",
        f"Means: {_MEANS[rules.mean]}.",
        f"Fits: {_fits(rules)}.",
        f"Rounding: {_digits(rules)}; {_DIRECTIONS[rules.rounding.uncertainty]}.",
        *split,
        f"Literature: {_literature(rules)}.",
    ]


def _level_factor(rules: Convention) -> str:
    """Return the factor that takes a standard uncertainty to the convention's level, such as `2·`."""
    if rules.expanded or rules.sigmas == 1:
        return ""
    return f"{rules.sigmas:g}·" if rules.sigmas else "z·"


def _repeats(rules: Convention) -> str:
    factor = "t·" if rules.student and not rules.expanded else _level_factor(rules)
    if rules.few_below and not rules.student:
        return f"{factor}s/√n; {_FEW_READINGS[rules.few_readings]} for n < {rules.few_below}"
    return f"{factor}s/√n"


def _division(rules: Convention) -> str:
    return "half a division" if rules.division == "always" else "half a division, unless repeats scatter"


def _digit(rules: Convention) -> str:
    formula = "one digit"
    if rules.digit == "full-width":
        formula = f"{_level_factor(rules)}digit/√12"
    elif rules.limits != "as-is":
        formula = f"{_level_factor(rules)}digit/√3"
    return (
        formula if rules.digit_up_to is None else f"{formula}, unless s exceeds {rules.digit_up_to:g} digits"
    )


def _propagation(rules: Convention) -> str:
    clauses = [_PROPAGATION[rules.propagation]]
    if rules.propagation == "gauss" and not rules.stat_correlations:
        clauses.append("statistical parts count as uncorrelated")
    if rules.propagation == "gauss" and rules.separate:
        systematic = "by their correlation" if rules.systematic == "groups" else _PROPAGATION["maximum"]
        clauses.append(f"systematic parts {systematic}")
    return "; ".join(clauses)


def _fits(rules: Convention) -> str:
    is_drawn = rules.fit_method == "graphical"
    if is_drawn and rules.band == "totals":
        return f"graphical, {_WEIGHTS[rules.fit_weights]}, with one band for both parts"
    clauses = [f"{rules.fit_method}, {_WEIGHTS[rules.weights_in_fits]}{_FIT_ERRORS[rules.fit_errors]}"]
    if rules.scale_errors and rules.fit_weights != "none" and not is_drawn:
        clauses.append("uncertainties scaled by √(χ²/dof)")
    if rules.fit_systematic or (rules.fit_tube and rules.fit_weights != "total"):
        clauses.append(_FIT_SYSTEMATIC[rules.fit_systematic or "tube"])
    return "; ".join(clauses)


def _digits(rules: Convention) -> str:
    below = rules.rounding.two_digits_below
    if below == 1:
        return "one digit"
    return "two digits" if below == 10 else f"two digits if the mantissa is below {below:g}, else one"


def _literature(rules: Convention) -> str:
    if rules.literature == "en":
        return f"Eₙ < {rules.agreement:g}, with expanded uncertainties"
    threshold = _LITERATURE[rules.literature]
    if rules.agreement == 1:
        return f"|d| < {threshold}"
    factor = f"{rules.agreement:g}·"
    return f"|d| < {factor}({threshold})" if rules.literature == "overlap" else f"|d| < {factor}{threshold}"
