"""Which rows of a series its fits use, and how the others are set apart."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.basics.arrays import Floats, Mask
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Sheet
from protokoll.notation.wording import Wording
from protokoll.plots import styles
from protokoll.plots.panel import MOST_ERROR_BARS
from protokoll.plots.series import Series, style_of
from protokoll.plots.sheets import log_axes


@dataclass(frozen=True, eq=False)
class Roles:
    """Each row has at most one."""

    used: Mask
    excluded: Mask
    """Left out for a reason."""

    outside: Mask
    """Beyond the range of the fit."""


def roles_in(outcomes: Sequence[FitOutcome], present: Mask) -> Roles:
    """For these fits of one series. A row is used if any of them uses it, or if there are none."""
    if not outcomes:
        return Roles(present, np.zeros_like(present), np.zeros_like(present))
    used, excluded, known = (np.zeros_like(present) for _ in range(3))
    for outcome in outcomes:
        used |= outcome.points.used
        known |= outcome.points.present
        excluded[list(outcome.fit.excluded)] = True
    return Roles(used, known & excluded & ~used, known & ~excluded & ~used)


def split_by_role(
    series: Series, roles: Roles, names: tuple[str, str], sheet: Sheet, wording: Wording
) -> list[Series]:
    """The used rows, and then the excluded ones and those outside the range, if there are any."""
    has_place = series.is_present
    for values, name, is_log in zip((series.x, series.y), names, log_axes(sheet), strict=True):
        if is_log:
            _require_positive(values, roles.used & series.is_present, name)
            has_place = has_place & (values > 0)
    parts = [series.only(roles.used)]
    if (excluded := roles.excluded & has_place).any():
        marked = replace(series.only(excluded), legend=wording["legend.excluded"], tag=None)
        if excluded.sum() <= MOST_ERROR_BARS:
            sizes = (series.dx * series.has_error_bars, series.dy * series.has_error_bars)
            parts.append(replace(marked, form="points", style=styles.EXCLUDED, dx=sizes[0], dy=sizes[1]))
        else:
            parts.append(
                replace(marked, form="dots", style=replace(styles.EXCLUDED, marker="dot", marker_size=1.3))
            )
    if (outside := roles.outside & has_place).any():
        pale = styles.paler(series.style)
        parts.append(
            replace(
                series.only(outside), style=pale, legend=wording["legend.outside"], tag=None, is_outside=True
            )
        )
    return parts


def with_common_sample(parts: list[Series]) -> list[Series]:
    """The rows outside the range of several series get one legend entry, in grey."""
    outside = [part for part in parts if part.is_outside]
    if len(outside) < 2:
        return parts
    style = style_of(outside[0].form, 0, 1, 0)
    grey = replace(style, colour=styles.OUTSIDE_GREY)
    return [replace(part, sample=grey) if part in outside else part for part in parts]


def _require_positive(values: Floats, rows: Mask, name: str) -> None:
    if (wrong := rows & (values <= 0)).any():
        row = int(np.argmax(wrong)) + 1
        raise Refusal(
            f"{name} is not positive in row {row}, so it has no place on a logarithmic axis", "Use paper: mm."
        )
