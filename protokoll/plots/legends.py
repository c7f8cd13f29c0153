"""What the legend of a plot with several series calls each of them. It never prints a name from the file."""

from collections.abc import Sequence

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Plot
from protokoll.nodes.inline import Inline, Math, joined
from protokoll.notation.estimates import Notation
from protokoll.plots.fitted_curve import usual_name
from protokoll.plots.styles import MOST_DISTINCT

_NAMED_ON_RAMP = 5


def is_named(index: int, count: int) -> bool:
    """Whether the series with this index gets an entry. Of a ramp, only both ends and a few between do."""
    return count <= MOST_DISTINCT or index in np.linspace(0, count - 1, _NAMED_ON_RAMP).round()


class Legends:
    """The texts for one plot."""

    def __init__(self, plot: Plot, analysis: Analysis, notation: Notation) -> None:
        self._samples, self._notation = plot.sample_titles, notation
        self._definition = analysis.definition

    def sample(self, name: str) -> Inline:
        """The title of the sample that a series, fit or curve belongs to, or nothing."""
        return self._definition.inline(self._samples.get(name))

    def of_quantity(self, name: str) -> Inline:
        """Its title and symbol."""
        title = self._definition.inline(self._definition.named[name].title)
        return joined([title, Math(self._notation.symbol(name))])

    def of_series(self, pairs: Sequence[tuple[str, str]]) -> list[Inline]:
        """A different text for each pair of x and y."""
        choices = []
        for x, y in pairs:
            sample = self.sample(y) or self.sample(x)
            over = Math(f"{self._notation.symbol(y)}({self._notation.symbol(x)})")
            longer = [joined([sample, text], ": ") for text in (self.of_quantity(y), over)]
            choices.append([sample or longer[0], *longer])
        return _shortest_distinct(choices)

    def of_fits(self, outcomes: Sequence[FitOutcome]) -> list[Inline]:
        """A different text for each fit: its title or the usual words, and what else tells them apart."""
        choices = []
        for outcome in outcomes:
            fit = outcome.fit
            words = self._definition.inline(fit.title) or usual_name(outcome, self._notation.wording)
            words = joined([self.sample(fit.name), words], ": ")
            symbol = self._notation.symbol(fit.y)
            model = f"{symbol} = {self._notation.formula(fit.model)}"
            choices.append([words, joined([words, Math(symbol)]), joined([words, Math(model)])])
        return _shortest_distinct(choices)


def _shortest_distinct(choices: Sequence[Sequence[Inline]]) -> list[Inline]:
    """Each has texts from short to long. Those that no text tells apart are numbered."""
    texts = []
    for index, own in enumerate(choices):
        alike = [other for other in choices if other[0] == own[0]]
        for level, text in enumerate(own):
            if len({other[level] for other in alike}) == len(alike):
                texts.append(text)
                break
        else:
            number = sum(other[0] == own[0] for other in choices[: index + 1])
            texts.append(joined([own[0], f"({number})"]))
    return texts
