"""Words the legend of a plot with several series, by titles and symbols and never by names from the file."""

from collections.abc import Sequence

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Plot
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.notation.estimates import Notation
from protokoll.plots.fitted_curve import default_legend
from protokoll.plots.styles import MOST_DISTINCT

_NAMED_ON_RAMP = 5


def has_legend_entry(index: int, count: int) -> bool:
    """Tell whether a series is in the legend. Of a colour ramp, only both ends and a few between are."""
    return count <= MOST_DISTINCT or index in np.linspace(0, count - 1, _NAMED_ON_RAMP).round()


class LegendTexts:
    """Gives the texts for the series and curves of one plot."""

    def __init__(self, plot: Plot, analysis: Analysis, notation: Notation) -> None:
        self._samples, self._notation = plot.sample_titles, notation
        self._definition = analysis.definition

    def sample(self, name: str) -> Inline:
        """Return the title of the sample that a series, fit or curve belongs to, or an empty text."""
        return self._definition.inline(self._samples.get(name))

    def of_quantity(self, name: str) -> Inline:
        """Return a quantity's title and symbol."""
        title = self._definition.inline(self._definition.named[name].title)
        return joined([title, Math(self._notation.symbol(name))])

    def of_series(self, pairs: Sequence[tuple[str, str]]) -> list[Inline]:
        """Return a different text for each pair of x and y."""
        choices = []
        for x, y in pairs:
            sample = self.sample(y) or self.sample(x)
            as_function = Math(f"{self._notation.symbol(y)}({self._notation.symbol(x)})")
            longer = [joined([sample, text], ": ") for text in (self.of_quantity(y), as_function)]
            choices.append([sample or longer[0], *longer])
        return _shortest_distinct(choices)

    def of_fits(self, outcomes: Sequence[FitOutcome]) -> list[Inline]:
        """Return a different text for each fit: its title, and if needed its y or its whole model."""
        choices = []
        for outcome in outcomes:
            fit = outcome.fit
            words = self._definition.inline(fit.title) or default_legend(outcome, self._notation.wording)
            words = joined([self.sample(fit.name), words], ": ")
            symbol = self._notation.symbol(fit.y)
            model = f"{symbol} = {self._notation.formula(fit.model)}"
            choices.append([words, joined([words, Math(symbol)]), joined([words, Math(model)])])
        return _shortest_distinct(choices)


def _shortest_distinct(choices: Sequence[Sequence[Inline]]) -> list[Inline]:
    """Pick each entry's shortest text that tells it from the others, or else give the entry a number.

    `choices` has the possible texts of each entry, from short to long.
    """
    texts = []
    for index, options in enumerate(choices):
        alike = [rival for rival in choices if rival[0] == options[0]]
        for level, text in enumerate(options):
            if len({rival[level] for rival in alike}) == len(alike):
                texts.append(text)
                break
        else:
            number = sum(rival[0] == options[0] for rival in choices[: index + 1])
            texts.append(joined([options[0], f"({number})"]))
    return texts
