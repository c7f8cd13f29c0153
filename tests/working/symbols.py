"""One name for each symbol, however the page spells it.

An uncertainty is `Δx_stat`, whether it is printed so, as `u_stat(x)` or as `u_{x,stat}`.
Further names are `bar x`, `∂y/∂x`, `cov(a;b)`, `U(x)` and the share `Δy[x]`.
"""

import re


def indexed(name, index):
    """The index joins those that the name has, before the bracket of a share."""
    if not index:
        return name
    stem, bracket, sources = name.partition("[")
    return f"{stem}{',' if '_' in stem else '_'}{index}{bracket}{sources}"


def without_row_index(name):
    """`x_i` becomes `x`."""
    return re.sub("[_,]i$", "", name)


def has_row_index(name):
    return without_row_index(name) != name


def split_number(name):
    """`x_3` becomes `x` and 3; without such an index the number is None."""
    match = re.fullmatch(r"(.+)[_,](\d+)", name)
    return (match[1], int(match[2])) if match else (name, None)


def covariance(first, second):
    return f"cov({';'.join(sorted([first, second]))})"


def split_derivative(name):
    """`∂y/∂x` and `d y/d x` become `y` and `x`; None for any other name."""
    match = re.fullmatch("(?:∂|d )(.+)/(?:∂|d )(.+)", name)
    return match and match.groups()
