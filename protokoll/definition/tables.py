"""The entries of `tables`."""

from collections.abc import Iterator
from dataclasses import replace

from protokoll.definition.document import Place
from protokoll.definition.lifting import Lifter, Pieces
from protokoll.definition.model import OwnTable
from protokoll.definition.namespace import Namespace
from protokoll.definition.parts import Layout
from protokoll.definition.rows import means_all, row_spans
from protokoll.definition.schema import TableSpec
from protokoll.definition.scopes import Scope
from protokoll.definition.validation import validated

Entry = tuple[OwnTable, Place]


def read_tables(layout: Layout, pieces: Pieces) -> Iterator[Entry]:
    """Enters their expressions into the namespace."""
    for entries in layout.scopes:
        for name in entries.spec.tables:
            place = entries.place / "tables" / name
            with pieces.namespace.problems.gather():
                spec = validated(TableSpec, place)
                columns = tuple(map(Lifter(pieces, entries.scope, place / "columns").key_of, spec.columns))
                rows = ((1, None),) if means_all(spec.rows) else row_spans(spec.rows, place / "rows")
                key = entries.scope.key(name)
                yield OwnTable(key, columns, spec.caption, rows, entries.scope, place.location), place


def resolve_tables(entries: list[Entry], namespace: Namespace) -> list[OwnTable]:
    """A table of a part's single values is one table, with a row for each sample."""
    tables: dict[str, OwnTable] = {}
    for table, place in entries:
        numbers = [name for name in table.columns if name not in namespace.labels]
        with namespace.problems.gather():
            if not namespace.has_all(numbers, place / "columns"):
                continue
            if table.scope.sample and not any(_is_own_series(name, table, namespace) for name in numbers):
                scope, columns = Scope(table.scope.part), table.columns
                columns = tuple(
                    namespace.over_samples(name, table.scope) if name in numbers else name for name in columns
                )
                table = replace(table, name=scope.key(str(place.path[-1])), columns=columns, scope=scope)
            _check_shapes(table, namespace, place / "columns")
            tables.setdefault(table.name, table)
    return list(tables.values())


def _is_own_series(name: str, table: OwnTable, namespace: Namespace) -> bool:
    return namespace.named[name].is_series and namespace.named[name].scope == table.scope


def _check_shapes(table: OwnTable, namespace: Namespace, place: Place) -> None:
    singles = [
        name for name in table.columns if name in namespace.named and not namespace.named[name].is_series
    ]
    if singles and len(singles) < len(table.columns):
        remedy = "List only series, or only single values."
        raise place.error(f"{singles[0]} is a single value beside series", remedy)
    namespace.common_rows(table.columns, place)
