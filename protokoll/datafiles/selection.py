"""Which column a file reference means."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from typing import TypeVar

from protokoll.basics.problems import Refusal, quoted, suggestion
from protokoll.datafiles.tables.table import Field, Table

_MOST_LISTED = 30
Item = TypeVar("Item")


@dataclass(frozen=True)
class Place:
    table: Table
    field: Field


def select(tables: list[Table], file: str, column: str | None, sheet: str | None, run: int | None) -> Place:
    if sheet is not None:
        tables = _on_sheet(tables, file, sheet)
    places = [Place(table, field) for table in tables for field in table.fields]
    if run is not None:
        places = _in_run(places, file, run)
    found = _only_numeric(places) if column is None else _in_either_direction(places, column.strip())
    if not found:
        raise _unknown(places, file, column or "")
    subject = "numbers" if column is None else f"column {quoted(column)}"
    if len(sheets := _distinct(place.table.grid.sheet for place in found)) > 1:
        cause = f"{file} has {subject} on several sheets"
        raise Refusal(cause, f"Choose one with the key sheet: {_listed(map(quoted, sheets))}.")
    runs = _distinct(place.field.run for place in found if place.field.run is not None)
    if len(runs) > 1:
        cause = f"{file} has {subject} in {len(runs)} runs"
        raise Refusal(cause, f"Choose one with the key run: {_listed(map(str, runs))}.")
    if len(found) > 1:
        options = _listed(f"{place.field.index + 1} ({quoted(place.field.name)})" for place in found)
        if column is None:
            raise Refusal(f"{file} has several columns", f"Choose one with the key column: {options}.")
        cause = f"{file} has {len(found)} columns called {quoted(column)}"
        raise Refusal(cause, f"Give the key column a number or the full header: {options}.")
    place = found[0]
    if run is not None and place.field.run is None and run in place.table.runs:
        return Place(place.table, replace(place.field, run=run))  # a shared column ends with the run
    return place


def _on_sheet(tables: list[Table], file: str, sheet: str) -> list[Table]:
    names = _distinct(table.grid.sheet or "" for table in tables)
    if names == [""]:
        raise Refusal(f"{file} has no sheets", "Remove the key sheet.")
    chosen = [name for name in names if name == sheet] or [
        name for name in names if _loose(name) == _loose(sheet)
    ]
    if not chosen:
        cause = f"{file} has no sheet {quoted(sheet)} with numbers on it"
        raise Refusal(cause, f"Use one of: {_listed(map(quoted, names))}.")
    return [table for table in tables if table.grid.sheet in chosen]


def _in_run(places: list[Place], file: str, run: int) -> list[Place]:
    runs = _distinct(place.field.run for place in places if place.field.run is not None)
    if run == 1 and len(runs) <= 1:
        return places
    if run not in runs:
        raise Refusal(
            f"{file} has no run {run}", f"Set the key run to one of: {_listed(map(str, runs or [1]))}."
        )
    tables = {place.table for place in places if place.field.run == run}
    return [place for place in places if place.table in tables and place.field.run in (run, None)]


def _only_numeric(places: list[Place]) -> list[Place]:
    return _main_first([place for place in places if place.field.numeric and not place.table.is_crossed])


def _in_either_direction(places: list[Place], column: str) -> list[Place]:
    """A series along a row is found by its name alone, unless the file has nothing else."""
    upright = [place for place in places if not place.table.is_turned]
    if not upright:
        return _named(places, column)
    found = _named(upright, column)
    if column.isdigit() or any(place.field.numeric for place in found):
        return found
    return _named([place for place in places if place.table.is_turned], column) or found


def _named(places: list[Place], column: str) -> list[Place]:
    """The columns that match most strictly. Case comes first, since t and T are different things."""
    folded, loose = _spaced(column).casefold(), _loose(column)
    tests: list[Callable[[Field], bool]] = [
        lambda field: _spaced(column) in map(_spaced, _names(field)),
        lambda field: column.isascii() and column.lstrip("0") == str(field.index + 1),
        lambda field: folded in (_spaced(name).casefold() for name in _names(field)),
        lambda field: bool(loose) and loose in map(_loose, _names(field)),
        lambda field: not column.isdigit() and column in _parts_of(field.label.name),
    ]
    for aside in (False, True):
        candidates = [place for place in places if place.table.aside == aside]
        for test in tests:
            if found := [place for place in candidates if test(place.field)]:
                return _best(found, column)
            # What was taken for a unit is asked for by name, so it is a symbol.
            if found := [place for place in candidates if place.field.label.unit_cell == column != "1"]:
                return [_without_unit(place) for place in found]
        if column.isdigit() and candidates:
            break
    return []


def _best(found: list[Place], column: str) -> list[Place]:
    """Within a run, a column's own name beats another one's alias, and numbers beat text."""
    merits: list[Callable[[Field], bool]] = [
        lambda field: field.label.name == column,
        lambda field: field.numeric,
    ]
    for is_better in merits:
        better = {(place.table, place.field.run) for place in found if is_better(place.field)}
        found = [
            place for place in found if is_better(place.field) or (place.table, place.field.run) not in better
        ]
    return found


def _without_unit(place: Place) -> Place:
    label = replace(place.field.label, stated=None, unit_cell=None)
    return Place(place.table, replace(place.field, label=label))


def _main_first(places: list[Place]) -> list[Place]:
    return [place for place in places if not place.table.aside] or places


def _names(field: Field) -> list[str]:
    return [name for name in (field.label.name, *field.label.aliases) if name]


def _parts_of(name: str) -> list[str]:
    """`Zeit t` also answers to `t` and `Zeit`, and `R(35 kV)` to `R`."""
    words = re.sub(r"\(.*\)$", "", name).split()
    return words if len(words) < 3 else []


def _spaced(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).split())


def _loose(name: str) -> str:
    """`U_A1`, `u a1` and `$U_{A1}$` are the same, and so are `φ` and `phi`."""
    spelled = re.sub("[α-ω]", _greek_name, _spaced(name).casefold()).replace("\\var", "")
    return re.sub(r'[\s_${}\\"]|(?<=\w)-(?=\w)', "", spelled)


def _greek_name(letter: re.Match[str]) -> str:
    return unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")


def _unknown(places: list[Place], file: str, column: str) -> Refusal:
    shown = _main_first([place for place in places if not place.table.is_crossed])
    names = _distinct(place.field.name for place in shown)
    close = suggestion(column, names)
    hint = f"{close} " if close.startswith("Did") and close.isprintable() and not column.isdigit() else ""
    if not column.isdigit() and not any(place.field.label.name for place in shown):
        hint = "No line above the values has a name for each column, so give a number. "
    return Refusal(
        f"{file} has no column {quoted(column)}", f"{hint}Its columns are: {_listed(map(quoted, names))}."
    )


def _distinct(items: Iterable[Item]) -> list[Item]:
    return list(dict.fromkeys(items))


def _listed(items: Iterable[str]) -> str:
    words = list(items)
    return ", ".join(words[:_MOST_LISTED]) + (", …" if len(words) > _MOST_LISTED else "")
