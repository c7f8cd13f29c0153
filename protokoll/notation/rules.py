"""A convention in plain English, made from its keys."""

from protokoll.definition.conventions import Convention

_FEW = {"half-range": "half the range", "max-deviation": "the largest deviation", "std": "the same"}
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
_LITERATURE = {
    "quadrature": "|d| < √(ΣΔ²)",
    "overlap": "|d| < Δ + Δ_lit",
    "en": "Eₙ < 1, with expanded uncertainties",
}
_WEIGHTS = {
    "stat": "weighted by the statistical parts",
    "total": "weighted by the totals",
    "none": "unweighted",
}
_ERRORS = {"level": "", "standard": ", with standard errors", "student": ", with standard errors × t"}
_DIRECTIONS = {
    "nearest": "to the nearest",
    "up": "always up",
    "nearest-within-5-percent": "to the nearest, but down by at most 5 %",
}


def explained(rules: Convention) -> list[str]:
    uses_t = rules.student and not rules.expanded
    factor = (
        "t·"
        if uses_t
        else ""
        if rules.expanded or rules.sigmas == 1
        else f"{rules.sigmas:g}·"
        if rules.sigmas
        else "z·"
    )
    few = (
        f"; {_FEW[rules.few_readings]} for n < {rules.few_below}"
        if rules.few_below and not rules.student
        else ""
    )
    systematic = "by their correlation" if rules.systematic == "groups" else _PROPAGATION["maximum"]
    below = rules.rounding.two_digits_below
    digits = (
        "one digit"
        if below == 1
        else "two digits"
        if below == 10
        else f"two digits if the mantissa is below {below:g}, else one"
    )
    return [
        f"Level: {100 * rules.confidence:g} %"
        + ", by a coverage factor at the end." * rules.expanded
        + "." * (not rules.expanded),
        f"Repeats: {factor}s/√n{few}.",
        f"Makers' limits {_LIMITS[rules.limits]}. Statistical and systematic parts {_TOTALS[rules.total]}.",
        f"Propagation: {_PROPAGATION[rules.propagation]}"
        + f"; systematic parts {systematic}" * (rules.separate and rules.propagation == "gauss")
        + ".",
        f"Means: {_MEANS[rules.mean]}.",
        f"Fits: {rules.fit_method}, {_WEIGHTS[rules.fit_weights]}{_ERRORS[rules.fit_errors]}"
        + "; systematic tube" * rules.fit_tube
        + ".",
        f"Rounding: {digits}; {_DIRECTIONS[rules.rounding.uncertainty]}.",
        f"Literature: {_LITERATURE[rules.literature]}.",
    ]
