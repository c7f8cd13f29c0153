"""Finds which rows of a series its fits use, and sets the other rows apart in the plot."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.basics.arrays import Floats, Mask
from protokoll.basics.problems import Refusal
from protokoll.definition.model import PlotOptions
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.panel import MOST_ERROR_BARS
from protokoll.plots.series import Series, style_of
from protokoll.plots.sheets import log_axes


@dataclass(frozen=True, eq=False)
class RowRoles:
    """Which rows a fit uses, and why it does not use the others. No row has more than one role."""

    used: Mask
    excluded: Mask
    """The rows that the user has left out for a reason."""

    outside: Mask
    """The rows beyond the range of the fit."""


def row_roles(outcomes: Sequence[FitOutcome], present: Mask) -> RowRoles:
    """Sort the rows of one series by these fits. A row is used if any fit uses it, or if there is none."""
    if not outcomes:
        return RowRoles(present, np.zeros_like(present), np.zeros_like(present))
    used, excluded, known = (np.zeros_like(present) for _ in range(3))
    for outcome in outcomes:
        used |= outcome.points.used
        known |= outcome.points.present
        excluded[list(outcome.fit.excluded)] = True
    return RowRoles(used, known & excluded & ~used, known & ~excluded & ~used)


def has_rows_outside(outcome: FitOutcome) -> bool:
    """Tell whether a fit leaves out rows because they are beyond its range."""
    return bool(row_roles([outcome], outcome.points.present).outside.any())


def split_by_role(
    series: Series, roles: RowRoles, names: tuple[str, str], options: PlotOptions, wording: Wording
) -> list[Series]:
    """Split a series into its used rows and, if there are any, its excluded rows and those out of range."""
    has_place = series.is_present
    for values, name, is_log in zip((series.x, series.y), names, log_axes(options), strict=True):
        if is_log:
            _require_positive(values, roles.used & series.is_present, name)
            has_place = has_place & (values > 0)
    parts = [series.only(roles.used)]
    if (excluded := roles.excluded & has_place).any():
        marked = replace(series.only(excluded), legend=wording["legend.excluded"], tag=None)
        if excluded.sum() <= MOST_ERROR_BARS:
            dx, dy = series.drawn_bars
            parts.append(replace(marked, form="points", style=styles.EXCLUDED, dx=dx, dy=dy))
        else:
            parts.append(replace(marked, form="dots", style=styles.EXCLUDED_DOTS))
    if (outside := roles.outside & has_place).any():
        pale = replace(series.only(outside), style=styles.paler(series.style), is_outside=True)
        parts.append(replace(pale, legend=wording["legend.outside"], tag=None))
    return parts


def share_outside_legend(parts: list[Series]) -> list[Series]:
    """Give the rows out of range one grey legend entry, if several series have such rows."""
    outside = [part for part in parts if part.is_outside]
    if len(outside) < 2:
        return parts
    style = style_of(outside[0].form, 0, 1, 0)
    grey = replace(style, colour=styles.OUTSIDE_GREY)
    return [replace(part, legend_style=grey) if part in outside else part for part in parts]


def _require_positive(values: Floats, rows: Mask, name: str) -> None:
    if (wrong := rows & (values <= 0)).any():
        row = int(np.argmax(wrong)) + 1
        raise Refusal(
            f"{name} is not positive in row {row}, so it has no place on a logarithmic axis", "Use paper: mm."
        )
