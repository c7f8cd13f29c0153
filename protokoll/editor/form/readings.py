"""The form's fields for what was measured: single values, grids of columns, and readings left out."""

from collections.abc import Iterator
from typing import Any

from protokoll.definition.documents.document import Entries, Place
from protokoll.definition.names.parts import NO_FILE_YET, ScopeEntries
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.quantities.columns import Columns
from protokoll.editor.form.cells import rows_of
from protokoll.editor.form.file_columns import Excerpt, FileColumns
from protokoll.editor.form.model import MOST_ROWS, Card, FieldGroup, FormField, KeyPath, card_of
from protokoll.editor.form.quantities import KINDS, FormQuantity
from protokoll.editor.form.source import FormSource, entries_at, path_of, text_at, unit_text
from protokoll.editor.form.tables import RelatedSeries

_AMOUNTS = ("stat", "syst", "limit", "range", "division", "digit", "counting_time", "offset")
"""These get a column where they differ by row, and a field where the definition leaves them open."""

_ROWS_OF_EXCERPT = 6
_MOST_REPEATS = 12


class ReadingsForm:
    """Makes a card for the top level, and one for each part and sample."""

    def __init__(self, source: FormSource, file_columns: FileColumns) -> None:
        self._source, self._file_columns = source, file_columns
        self._columns = Columns(source.own.files, [])

    def cards(self) -> list[Card]:
        """Return the cards in the order of the report. A card without fields is left out."""
        scopes = self._source.layout.scopes
        cards = card_of("", list(self._groups(scopes[-1])))
        for part in self._source.layout.parts:
            groups = list(self._sample_files(part.scope))
            groups += [group for item in scopes if item.scope == part.scope for group in self._groups(item)]
            cards += card_of(part.title, groups)
            for item in scopes:
                is_sample = item.scope.sample and item.scope.part == part.scope.part
                if is_sample and not self._source.has_listed_samples(item.scope):
                    cards += card_of(self._source.title_of(item.scope), list(self._groups(item)))
        return cards

    def _groups(self, entries: ScopeEntries) -> Iterator[FieldGroup]:
        quantities = {item.name: item for item in self._quantities(entries) if item.is_measured}
        by_kind = {kind: [name for name, item in quantities.items() if item.kind == kind] for kind in KINDS}
        yield FieldGroup("fields", [self._single(quantities[name], "value") for name in by_kind["value"]])
        series = [name for name, item in quantities.items() if item.kind in ("values", "labels")]
        repeats = [quantities[name] for name in by_kind["readings"]]
        yield self._grid(repeats)
        yield self._folded([self._excluded_readings(quantity) for quantity in repeats])
        related = RelatedSeries(entries.place, series)
        fits = dict(entries_at(entries.place / "fits"))
        for names in related.tables():
            table = [quantities[name] for name in names]
            yield self._grid(table)
            own_fits = [name for name, fit in fits.items() if related.behind_fit(fit) & set(names)]
            yield self._folded([self._excluded_points(entries, name, related, table) for name in own_fits])
            fits = {name: fit for name, fit in fits.items() if name not in own_fits}
        yield self._folded([self._excluded_points(entries, name, related, []) for name in fits])
        open_amounts = [
            (item, key) for item in quantities.values() for key in _AMOUNTS if self._is_left_open(item, key)
        ]
        yield FieldGroup("fields", [self._single(item, key) for item, key in open_amounts])

    def _grid(self, quantities: list[FormQuantity]) -> FieldGroup:
        return FieldGroup(
            "grid", [column for quantity in quantities for column in self._columns_of(quantity)]
        )

    def _folded(self, exclusions: list[FormField]) -> FieldGroup:
        return FieldGroup("folded", exclusions, self._source.say("exclusions"))

    def _path_of(self, entries: ScopeEntries) -> KeyPath:
        is_across = entries.place.path[2:3] == ("across",)
        return (*path_of(entries.scope), "across") if is_across else path_of(entries.scope)

    def _quantities(self, entries: ScopeEntries) -> Iterator[FormQuantity]:
        shared = set(self._source.layout.aliases.values())
        for name, place in entries_at(entries.place / "quantities"):
            key, path = entries.scope.key(name), self._path_of(entries)
            if entries.scope.sample and key in shared:
                # Several samples take it from their part.
                path = path_of(Scope(entries.scope.part))
            yield FormQuantity(name, key, place.spelled_out("value"), (*path, "quantities", name))

    def _heading(self, quantity: FormQuantity, key: str) -> dict[str, Any]:
        """Return the label, symbol and unit of the field for one key of a quantity."""
        unit = text_at(quantity.place / "unit")
        label = quantity.title
        if key in _AMOUNTS:
            label = self._source.say(key)
        elif key == "labels":
            label = label or quantity.name
        return {
            "label": label,
            "symbol": quantity.symbol,
            "unit": "" if key == "counting_time" else unit_text(unit),
            "key": quantity.key,
        }

    def _single(self, quantity: FormQuantity, key: str) -> FormField:
        options = {"is_given": quantity.is_given}
        heading = self._heading(quantity, key)
        return self._source.line((*quantity.path, key), quantity.place / key, options=options, **heading)

    def _is_left_open(self, quantity: FormQuantity, key: str) -> bool:
        """Whether the definition has this key without an amount, or the author has given it one."""
        if not isinstance(quantity.place.content, Entries) or key not in quantity.place.content:
            return False
        content = quantity.place.content[key]
        is_own = self._source.own.get((*quantity.path, key)) is not None
        return content is None or (isinstance(content, str) and is_own)

    def _columns_of(self, quantity: FormQuantity) -> Iterator[FormField]:
        yield self._column(quantity, quantity.kind)
        for key in _AMOUNTS:
            if isinstance((quantity.place / key).content, list | dict):
                yield self._column(quantity, key)

    def _column(self, quantity: FormQuantity, key: str) -> FormField:
        place = origin = quantity.place / key
        path = (*quantity.path, key)
        options: dict[str, Any] = {"rows": _count(quantity.place / "rows", MOST_ROWS)}
        options["is_text"] = key == "labels"
        if isinstance(place.content, dict):
            excerpt = self._file_columns.excerpt(self._source, place, quantity.place / "unit", self._columns)
            origin = place / "file"
            options |= {"file": text_at(origin), "column": text_at(place / "column")}
            options["limited_to"], options["taken_as"] = text_at(place / "rows"), text_at(place / "unit")
            options["reference"] = self._source.own.get(path)
        else:
            rows = rows_of(place)
            excerpt = Excerpt(rows or [], len(rows or ()))
            options["is_locked"] = rows is None
        rows = excerpt.rows
        if excerpt.count > MOST_ROWS:
            rows = rows[:_ROWS_OF_EXCERPT]
            options |= {"is_locked": True, "count": excerpt.count}
        if key == "values":
            options["repeats"] = _count(self._repeats(quantity), _MOST_REPEATS)
        options |= {"name": quantity.name, "is_given": quantity.is_given}
        # A supervisor's sample readings are only hinted at, so that none is kept by mistake.
        is_inherited = bool(rows) and origin.location.file != str(self._source.own.path)
        options["is_sample"] = is_inherited and not quantity.is_given and key != "labels"
        heading = self._heading(quantity, key)
        return self._source.field(path, "column", rows, is_inherited=is_inherited, options=options, **heading)

    def _repeats(self, quantity: FormQuantity) -> Place:
        """Find the entry that says how often the handout asks for each row to be measured."""
        stated = self._source.root / "handout" / "repeats"
        part = Scope(quantity.path[1]) if quantity.path[0] == "parts" else TOP
        return stated / part.key(quantity.name)

    def _excluded_readings(self, quantity: FormQuantity) -> FormField:
        return self._source.field(
            (*quantity.path, "exclude"),
            "exclusions",
            _exclusions_at(quantity.place / "exclude"),
            label=quantity.title,
            symbol=quantity.symbol,
            options={"columns": [(*quantity.path, "readings")], "has_same_rows": True},
        )

    def _excluded_points(
        self, entries: ScopeEntries, name: str, related: RelatedSeries, table: list[FormQuantity]
    ) -> FormField:
        fit = entries.place / "fits" / name
        x, y = text_at(fit / "x"), text_at(fit / "y")
        columns = [(*quantity.path, quantity.kind) for quantity in table]
        has_same_rows = related.keeps_rows(fit / "x") and related.keeps_rows(fit / "y")
        return self._source.field(
            (*self._path_of(entries), "fits", name, "exclude"),
            "exclusions",
            _exclusions_at(fit / "exclude"),
            label=text_at(fit / "name") or self._source.say("fit").format(x=x, y=y),
            options={"columns": columns, "has_same_rows": has_same_rows},
        )

    def _sample_files(self, part: Scope) -> Iterator[FieldGroup]:
        """Yield the field for the list of files, if each sample of the part is one file."""
        if not self._source.has_listed_samples(part):
            return
        samples = [found for scope, found in self._source.layout.written.items() if scope.part == part.part]
        listed = [text_at(sample / "file") for sample in samples if sample.path[2:3] == ("samples",)]
        names = [name for name in listed if name != NO_FILE_YET]
        label = self._source.say("sample_files")
        yield FieldGroup(
            "fields", [self._source.field((*path_of(part), "samples"), "files", names, label=label)]
        )


def _count(place: Place, most: int) -> int:
    """Read a stated number of rows or repeats. Without one, return 0."""
    text = text_at(place)
    return min(int(text), most) if text.isdecimal() and len(text) < 6 else 0


def _exclusions_at(listed: Place) -> list[list[str]]:
    pairs = []
    for index in range(len(listed.content) if isinstance(listed.content, list) else 0):
        rows = (listed / index / "rows").content or (listed / index / "row").content or ""
        typed = ", ".join(map(str, rows)) if isinstance(rows, list) else str(rows)
        pairs.append([typed, text_at(listed / index / "reason")])
    return pairs
