"""Which series of a part were measured together, and so share a grid."""

from collections.abc import Collection

from protokoll.algebra.parser import NAME
from protokoll.definition.document import Place
from protokoll.editor.form.source import entries_at, text_at


def series_by_table(scope: Place, series: Collection[str]) -> list[list[str]]:
    """Those that meet in a formula, fit, plot or table belong together. All others share one grid.

    It does not depend on the readings, so no column moves while they are typed.
    """
    behind = {name: {name} for name in series}
    formulas = {
        name: _names_at(place.spelled_out("expr") / "expr") for name, place in entries_at(scope / "formulas")
    }
    has_grown = True
    while has_grown:
        has_grown = False
        for name, used in formulas.items():
            found = _series_behind(used, behind)
            if not found <= behind.setdefault(name, set()):
                behind[name] |= found
                has_grown = True
    meetings = list(behind.values())
    for section in ("fits", "plots", "tables"):
        for _, place in entries_at(scope / section):
            used = set().union(*(_names_at(place / key) for key in ("x", "y", "model", "columns")))
            meetings.append(_series_behind(used, behind))
    tables: list[set[str]] = []
    for meeting in meetings:
        if len(meeting) > 1:
            joined = meeting.union(*(table for table in tables if table & meeting))
            tables = [table for table in tables if not table & meeting] + [joined]
    grids: dict[int | None, list[str]] = {}
    for name in series:
        index = next((index for index, table in enumerate(tables) if name in table), None)
        grids.setdefault(index, []).append(name)
    return list(grids.values())


def _names_at(place: Place) -> set[str]:
    text = " ".join(map(str, place.content)) if isinstance(place.content, list) else text_at(place)
    return set(NAME.findall(text))


def _series_behind(names: set[str], behind: dict[str, set[str]]) -> set[str]:
    return set().union(*(behind.get(name, set()) for name in names))
