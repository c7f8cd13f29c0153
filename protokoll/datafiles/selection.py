"""Finding the column that the keys `column`, `sheet` and `run` of a file reference select."""

import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import NamedTuple

from protokoll.basics.problems import Refusal, first_of, quoted, suggestion
from protokoll.datafiles.tables.table import DataTable, TableField

_MOST_LISTED = 30


class LocatedField(NamedTuple):
    """A field together with the table that it is in."""

    table: DataTable
    field: TableField


def select_field(
    tables: list[DataTable], file: str, column: str | None, sheet: str | None, run: int | None
) -> LocatedField:
    """Return the one field that these keys select, or refuse with the key that is wrong or missing."""
    if sheet is not None:
        tables = _on_sheet(tables, file, sheet)
    candidates = [LocatedField(table, field) for table in tables for field in table.fields]
    if run is not None:
        candidates = _in_run(candidates, file, run)
    if column is None:
        matches = _prefer_main([match for match in _uncrossed(candidates) if match.field.is_numeric])
    else:
        matches = _match_in_either_direction(candidates, column.strip())
    if not matches:
        raise _unknown_column(candidates, file, column or "")
    _refuse_ambiguity(matches, file, column)
    table, field = matches[0]
    if field.run is None and run in table.runs:
        field = replace(field, run=run)  # a column that several runs share ends where this run does
    return LocatedField(table, field)


def _refuse_ambiguity(matches: list[LocatedField], file: str, column: str | None) -> None:
    subject = "numbers" if column is None else f"column {quoted(column)}"
    sheets = dict.fromkeys(table.grid.sheet for table, _ in matches)
    if len(sheets) > 1:
        cause = f"{file} has {subject} on several sheets"
        raise Refusal(cause, f"Choose one with the key sheet: {_listed(map(quoted, sheets))}.")
    runs = _runs_of(matches)
    if len(runs) > 1:
        cause = f"{file} has {subject} in {len(runs)} runs"
        raise Refusal(cause, f"Choose one with the key run: {_listed(map(str, runs))}.")
    if len(matches) > 1:
        options = _listed(f"{field.index + 1} ({quoted(field.name)})" for _, field in matches)
        if column is None:
            raise Refusal(f"{file} has several columns", f"Choose one with the key column: {options}.")
        cause = f"{file} has {len(matches)} columns called {quoted(column)}"
        raise Refusal(cause, f"Give the key column a number or the full header: {options}.")


def _runs_of(candidates: list[LocatedField]) -> list[int]:
    return list(dict.fromkeys(field.run for _, field in candidates if field.run is not None))


def _on_sheet(tables: list[DataTable], file: str, sheet: str) -> list[DataTable]:
    names = list(dict.fromkeys(table.grid.sheet or "" for table in tables))
    if names == [""]:
        raise Refusal(f"{file} has no sheets", "Remove the key sheet.")
    chosen = [sheet] if sheet in names else [name for name in names if _loose(name) == _loose(sheet)]
    if not chosen:
        cause = f"{file} has no sheet {quoted(sheet)} with numbers on it"
        raise Refusal(cause, f"Use one of: {_listed(map(quoted, names))}.")
    return [table for table in tables if table.grid.sheet in chosen]


def _in_run(candidates: list[LocatedField], file: str, run: int) -> list[LocatedField]:
    """Return the fields of this run, and those that all runs of its table share."""
    runs = _runs_of(candidates)
    if run == 1 and len(runs) <= 1:
        return candidates
    if run not in runs:
        remedy = f"Set the key run to one of: {_listed(map(str, runs or [1]))}."
        raise Refusal(f"{file} has no run {run}", remedy)
    tables = {table for table, field in candidates if field.run == run}
    return [match for match in candidates if match.table in tables and match.field.run in (run, None)]


def _uncrossed(candidates: list[LocatedField]) -> list[LocatedField]:
    return [match for match in candidates if not match.table.is_crossed]


def _match_in_either_direction(candidates: list[LocatedField], column: str) -> list[LocatedField]:
    """Match the upright columns first. A series along a row has no number, unless there are no others."""
    upright = [match for match in candidates if not match.table.is_turned]
    if not upright:
        return _match_name(candidates, column)
    matches = _match_name(upright, column)
    if column.isdigit() or any(match.field.is_numeric for match in matches):
        return matches
    return _match_name([match for match in candidates if match.table.is_turned], column) or matches


def _match_name(candidates: list[LocatedField], column: str) -> list[LocatedField]:
    """Return the columns that match most strictly. Case comes first, since t and T are different things."""
    folded, loose = _normalised(column).casefold(), _loose(column)
    tests: list[Callable[[TableField], bool]] = [
        lambda field: _normalised(column) in map(_normalised, _names(field)),
        lambda field: column.isascii() and column.lstrip("0") == str(field.index + 1),
        lambda field: folded in (_normalised(name).casefold() for name in _names(field)),
        lambda field: bool(loose) and loose in map(_loose, _names(field)),
        lambda field: not column.isdigit() and column in _parts_of(field.label.name),
    ]
    for is_aside in (False, True):
        searched = [match for match in candidates if match.table.is_aside == is_aside]
        for test in tests:
            if matches := [match for match in searched if test(match.field)]:
                return _best_matches(matches, column)
            # What was taken for a unit is asked for by name, so it is a symbol.
            matches = [match for match in searched if match.field.label.unit_cell == column]
            if matches and column != "1":
                return [_without_unit(match) for match in matches]
        if column.isdigit() and searched:
            break
    return []


def _best_matches(matches: list[LocatedField], column: str) -> list[LocatedField]:
    """Thin out the matches of each run: a column's name beats another's alias, and numbers beat text."""
    merits: list[Callable[[TableField], bool]] = [
        lambda field: field.label.name == column,
        lambda field: field.is_numeric,
    ]
    for is_better in merits:
        decided = {(table, field.run) for table, field in matches if is_better(field)}
        beaten = {field for table, field in matches if (table, field.run) in decided and not is_better(field)}
        matches = [match for match in matches if match.field not in beaten]
    return matches


def _without_unit(match: LocatedField) -> LocatedField:
    label = replace(match.field.label, stated=None, unit_cell=None)
    return LocatedField(match.table, replace(match.field, label=label))


def _prefer_main(candidates: list[LocatedField]) -> list[LocatedField]:
    return [match for match in candidates if not match.table.is_aside] or candidates


def _names(field: TableField) -> list[str]:
    return [name for name in (field.label.name, *field.label.aliases) if name]


def _parts_of(name: str) -> list[str]:
    """Return the parts that a name also answers to: `t` and `Zeit` for `Zeit t`, and `R` for `R(35 kV)`."""
    words = re.sub(r"\(.*\)$", "", name).split()
    return words if len(words) < 3 else []


def _normalised(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).split())


def _loose(name: str) -> str:
    """Return a form in which `U_A1`, `u a1` and `$U_{A1}$` are the same, and so are `φ` and `phi`."""
    spelled = re.sub("[α-ω]", _greek_name, _normalised(name).casefold()).replace("\\var", "")
    return re.sub(r'[\s_${}\\"]|(?<=\w)-(?=\w)', "", spelled)


def _greek_name(letter: re.Match[str]) -> str:
    return unicodedata.name(letter[0]).split()[-1].lower().replace("lamda", "lambda")


def _unknown_column(candidates: list[LocatedField], file: str, column: str) -> Refusal:
    fields = [field for _, field in _prefer_main(_uncrossed(candidates))]
    names = list(dict.fromkeys(field.name for field in fields))
    close = suggestion(column, names)
    hint = f"{close} " if close.startswith("Did") and close.isprintable() and not column.isdigit() else ""
    if not column.isdigit() and not any(field.label.name for field in fields):
        hint = "No line above the values has a name for each column, so give a number. "
    remedy = f"{hint}Its columns are: {_listed(map(quoted, names))}."
    return Refusal(f"{file} has no column {quoted(column)}", remedy)


def _listed(names: Iterable[str]) -> str:
    return first_of(list(names), _MOST_LISTED)
