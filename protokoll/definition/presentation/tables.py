"""The entries of `tables`."""

from collections.abc import Iterator
from dataclasses import replace

from protokoll.basics.problems import quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import validated
from protokoll.definition.model import OwnTable
from protokoll.definition.names.lifting import Lifter, Pieces
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import Layout
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.rows import means_all, row_spans
from protokoll.definition.schema import TableSpec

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


def resolve_tables(entries: list[Entry], pieces: Pieces) -> list[OwnTable]:
    """A table of a part's single values is one table, with a row for each sample."""
    tables: dict[str, OwnTable] = {}
    namespace = pieces.namespace
    for table, place in entries:
        numbers = [name for name in table.columns if name not in namespace.labels]
        with namespace.problems.gather():
            if not namespace.has_all(numbers, place / "columns"):
                continue
            if table.scope.sample and not any(_is_own_series(name, table, namespace) for name in numbers):
                scope = Scope(table.scope.part)
                key = scope.key(str(place.path[-1]))
                if key in tables:
                    continue
                table = replace(
                    table, name=key, columns=tuple(_over_samples(table, place, pieces)), scope=scope
                )
                if not all(name in namespace.named or name in namespace.labels for name in table.columns):
                    continue
            _check_shapes(table, namespace, place / "columns")
            tables.setdefault(table.name, table)
    # An expression that is now calculated over the samples must not be derived for the first one too.
    kept = namespace.steps_for_columns(name for table in tables.values() for name in table.columns)
    for name in {step.name for step in namespace.steps} - {step.name for step in kept}:
        del namespace.named[name]
    namespace.steps[:] = kept
    return list(tables.values())


def _over_samples(table: OwnTable, place: Place, pieces: Pieces) -> Iterator[str]:
    """Its columns with a row for each sample. An expression is read again, in the names of the part."""
    namespace, texts = pieces.namespace, validated(TableSpec, place).columns
    for name, text in zip(table.columns, texts, strict=True):
        if name in namespace.labels:
            yield name
        elif not namespace.named[name].is_unnamed:
            yield namespace.over_samples(name, table.scope)
        elif any(_is_own_series(used, table, namespace) for used in namespace.names_behind(name)):
            cause = f"{quoted(text)} takes a value from each sample's series"
            raise (place / "columns").error(cause, "Give it a name under 'formulas', and list that name.")
        else:
            key = Lifter(pieces, Scope(table.scope.part), place / "columns").key_of(text)
            namespace.resolve()
            yield key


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
