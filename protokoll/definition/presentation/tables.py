"""Reads the entries of `tables`."""

from collections.abc import Iterator
from dataclasses import replace

from protokoll.basics.problems import quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.model import UserTable
from protokoll.definition.names.lifting import Lifter
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import ExperimentStructure
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.rows import means_all, read_row_spans
from protokoll.definition.schema import TableSpec

_PlacedTable = tuple[UserTable, Place]


def read_tables(structure: ExperimentStructure, namespace: Namespace) -> Iterator[_PlacedTable]:
    """Yields each table as written, and enters the expressions in its columns into the namespace."""
    for entries in structure.scopes:
        for name, place in (entries.place / "tables").children().items():
            with namespace.problems.gather():
                spec = read_spec(TableSpec, place)
                columns = tuple(map(Lifter(namespace, entries.scope, place / "columns").key_of, spec.columns))
                rows = ((1, None),) if means_all(spec.rows) else read_row_spans(spec.rows, place / "rows")
                key = entries.scope.key(name)
                yield UserTable(key, columns, spec.caption, rows, entries.scope, place.location), place


def resolve_tables(written: list[_PlacedTable], namespace: Namespace) -> list[UserTable]:
    """Checks the tables against the resolved namespace, and returns those without a fault.

    A table of a sample's single values becomes one table for the part, with a row for each sample.
    """
    tables: dict[str, UserTable] = {}
    for table, place in written:
        values = [name for name in table.columns if name not in namespace.labels]
        with namespace.problems.gather():
            if not namespace.are_resolved(values, place / "columns"):
                continue
            if table.scope.sample and not any(_is_local_series(name, table, namespace) for name in values):
                scope = Scope(table.scope.part)
                key = scope.key(str(place.path[-1]))
                if key in tables:
                    continue
                columns = tuple(_columns_over_samples(table, place, namespace))
                if not all(name in namespace.named or name in namespace.labels for name in columns):
                    continue
                table = replace(table, name=key, columns=columns, scope=scope)
            _check_shapes(table, namespace, place / "columns")
            tables.setdefault(table.name, table)
    return list(tables.values())


def _columns_over_samples(table: UserTable, place: Place, namespace: Namespace) -> Iterator[str]:
    """Yields each column's key with a row for each sample. An expression is read again in the part."""
    texts = read_spec(TableSpec, place).columns
    for name, text in zip(table.columns, texts, strict=True):
        if name in namespace.labels:
            yield name
        elif not namespace.named[name].is_unnamed:
            yield namespace.over_samples(name, table.scope)
        elif any(_is_local_series(used, table, namespace) for used in namespace.names_behind(name)):
            cause = f"{quoted(text)} takes a value from each sample's series"
            raise (place / "columns").error(cause, "Give it a name under 'formulas', and list that name.")
        else:
            key = Lifter(namespace, Scope(table.scope.part), place / "columns").key_of(text)
            namespace.resolve()
            yield key


def _is_local_series(name: str, table: UserTable, namespace: Namespace) -> bool:
    """Whether this is a series that is defined in the table's scope."""
    return namespace.named[name].is_series and namespace.named[name].scope == table.scope


def _check_shapes(table: UserTable, namespace: Namespace, place: Place) -> None:
    """Refuses single values beside series, and series of different lengths."""
    values = [namespace.named[name] for name in table.columns if name in namespace.named]
    singles = [value.name for value in values if not value.is_series]
    if singles and len(singles) < len(table.columns):
        remedy = "List only series, or only single values."
        raise place.error(f"{singles[0]} is a single value beside series", remedy)
    namespace.common_rows(table.columns, place)
