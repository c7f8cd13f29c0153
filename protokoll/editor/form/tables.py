"""Which series of a part were measured together, and so share a grid."""

from collections.abc import Sequence

from protokoll.algebra.parser import NAME
from protokoll.algebra.series import SERIES_FUNCTIONS
from protokoll.definition.documents.document import Place
from protokoll.editor.form.source import entries_at, text_at


class RelatedSeries:
    """Finds related series by the names in formulas, so that no column moves while readings are typed."""

    def __init__(self, scope: Place, series: Sequence[str]) -> None:
        self._scope, self._series = scope, series
        self._formulas = {
            name: place.spelled_out("expr") / "expr" for name, place in entries_at(scope / "formulas")
        }
        self._behind = {name: {name} for name in series}
        has_grown = True
        while has_grown:
            has_grown = False
            for name, expression in self._formulas.items():
                found = self._series_behind(expression)
                if not found <= self._behind.setdefault(name, set()):
                    self._behind[name] |= found
                    has_grown = True

    def tables(self) -> list[list[str]]:
        """Group the series that meet in a formula, fit, plot or table. All others share one group."""
        meetings = list(self._behind.values())
        for section in ("fits", "plots", "tables"):
            meetings += [self.behind_fit(place) for _, place in entries_at(self._scope / section)]
        tables: list[set[str]] = []
        for meeting in meetings:
            if len(meeting) > 1:
                joined = meeting.union(*(table for table in tables if table & meeting))
                tables = [table for table in tables if not table & meeting] + [joined]
        grids: dict[int | None, list[str]] = {}
        for name in self._series:
            index = next((index for index, table in enumerate(tables) if name in table), None)
            grids.setdefault(index, []).append(name)
        return list(grids.values())

    def behind_fit(self, fit: Place) -> set[str]:
        """Return the measured series that go into a fit, or into a plot or table."""
        return set().union(*(self._series_behind(fit / key) for key in ("x", "y", "model", "columns")))

    def keeps_rows(self, place: Place) -> bool:
        """Tell whether an expression surely has the same rows as the measured series in it."""
        expressions, seen = [place], set[str]()
        for expression in expressions:
            used = _names_at(expression)
            if "[" in text_at(expression) or not used.isdisjoint(SERIES_FUNCTIONS):
                return False
            expressions += [self._formulas[name] for name in (used & self._formulas.keys()) - seen]
            seen |= used
        return True

    def _series_behind(self, place: Place) -> set[str]:
        return set().union(*(self._behind.get(name, set()) for name in _names_at(place)))


def _names_at(place: Place) -> set[str]:
    text = " ".join(map(str, place.content)) if isinstance(place.content, list) else text_at(place)
    return set(NAME.findall(text))
