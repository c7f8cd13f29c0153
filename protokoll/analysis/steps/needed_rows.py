"""Which rows of each series go into a result. In the others a formula may be undefined or curved."""

import numpy as np

from protokoll.analysis.fitting.points import choose_rows
from protokoll.analysis.progress import Progress
from protokoll.basics.arrays import Mask
from protokoll.definition.model import Definition, Fit, Formula, SeriesOperation, Step, values_defined_by


def find_needed_rows(definition: Definition, progress: Progress) -> dict[str, Mask]:
    """The needed rows of each formula that gives a series. One that no step uses needs all its rows."""
    drawn = {name for plot in definition.plots for _, name in plot.curves}
    needed: dict[str, Mask] = {}

    def rows_for(user: Step, name: str, count: int) -> Mask:
        is_done = all(named.name in progress.estimates for named in values_defined_by(user))
        if isinstance(user, Fit) and is_done:
            return choose_rows(user, progress)
        if isinstance(user, Formula) and user.name in needed:
            return needed[user.name]
        if isinstance(user, SeriesOperation) and user.picks_rows and is_done and user.uses[0] == name:
            return np.isin(np.arange(count), progress.picked[user.name][1])
        return np.full(count, True)

    for step in reversed(definition.steps):
        if isinstance(step, Formula) and step.is_series and step.name in progress.estimates:
            count = len(progress.estimates[step.name].value)
            wanted = [rows_for(user, step.name, count) for user in definition.users.get(step.name, ())]
            is_only_drawn = step.is_unnamed and step.name in drawn
            rows = np.any(wanted, axis=0) if wanted else np.full(count, not is_only_drawn)
            rows[[row for row in definition.excluded_rows.get(step.name, ()) if row < count]] = False
            needed[step.name] = rows
    return needed
