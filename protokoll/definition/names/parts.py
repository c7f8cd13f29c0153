"""Splits the document by `parts` and `samples` into scopes, each with all the entries that hold in it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath
from typing import Any

from protokoll.algebra.parser import NAME
from protokoll.basics import limits
from protokoll.basics.problems import Problems, SampleView, quoted
from protokoll.definition.documents.document import Entries, Items, Place
from protokoll.definition.documents.files import Files, normalise_name
from protokoll.definition.documents.includes import merge_entries
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.model import LabPart, Sample
from protokoll.definition.names.scopes import TOP, Scope, as_typed, check_name_count
from protokoll.definition.presentation.titles import title_from_key
from protokoll.definition.quantities.calculated import EXPRESSION_KEYS, is_expression
from protokoll.definition.quantities.quantity import KINDS
from protokoll.definition.schema import Detail, ExperimentSpec, PartSpec, PlotSize, SampleSpec, StepsSpec

NO_FILE_YET = "1"
"""In a handout, the key of the one sample that stands in for a pattern which no file fits yet."""

_LONGEST_KEY = 80
_UNMERGED = ("title", "text", "samples", "across", "detail", "instruments", "claims", "accept", "file")
"""The keys of a part or sample that are not merged into the sample's entries."""

_NO_COLUMNS = ("literature", "exclude")
"""The keys of a quantity under which a mapping is no column of a data file."""


@dataclass(frozen=True)
class ScopeEntries:
    """The entries of one scope. Each column of a data file in `place` names its file."""

    scope: Scope
    place: Place
    spec: StepsSpec


@dataclass
class ExperimentStructure:
    """The scopes of an experiment: the parts in the file's order, each after its samples, then the top."""

    scopes: list[ScopeEntries] = field(default_factory=list)
    parts: list[LabPart] = field(default_factory=list)
    written: dict[Scope, Place] = field(default_factory=dict)
    """Each part and sample as it stands in the file, unmerged, for its texts and instruments."""

    aliases: dict[str, str] = field(default_factory=dict)
    """For the key of a sample's quantity, the key of the quantity that it shares with other samples."""

    detail: Detail = "full"
    """How much is derived outside of parts, and in a part that does not say."""

    def plot_size(self, scope: Scope) -> PlotSize:
        """Returns the default size of plots in this scope: a whole page only where everything is derived."""
        detail = next((part.detail for part in self.parts if part.scope.part == scope.part), self.detail)
        return "page" if detail == "full" else "half"


class PartsReader:
    """Splits one document into its scopes."""

    def __init__(self, files: Files, problems: Problems, *, with_readings: bool) -> None:
        self._files, self._problems, self._with_readings = files, problems, with_readings
        self._structure = ExperimentStructure()

    def read(self, root: Place, spec: ExperimentSpec, detail: Detail) -> ExperimentStructure:
        """Returns the scopes of the document. `detail` holds for each part that sets none."""
        file, self._structure.detail = _file_options(root, Entries()), detail
        for key in spec.parts:
            with self._problems.gather():
                _check_key(key, root / "parts" / key, [part.scope.part for part in self._structure.parts])
                self._read_part(key, root / "parts" / key, file)
        self._add_scope(TOP, root, spec, file)
        return self._structure

    def _add_scope(self, scope: Scope, place: Place, spec: StepsSpec, file: Entries) -> None:
        self._structure.scopes.append(ScopeEntries(scope, _with_file_options(place, file), spec))

    def _read_part(self, key: str, place: Place, outer_file: Entries) -> None:
        scope, spec = Scope(key), read_spec(PartSpec, place)
        file, samples = _file_options(place, outer_file), dict(self._read_samples(place / "samples"))
        if spec.across is not None and not samples:
            remedy = "Add 'samples', or move these up."
            raise (place / "across").error("there are no samples to go across", remedy)
        titles = [
            Sample(Scope(key, name), read_spec(SampleSpec, sample).title or title_from_key(name))
            for name, sample in samples.items()
        ]
        if samples:
            self._add_samples(scope, place, samples, file)
        else:
            self._add_scope(scope, place, spec, file)
        title = spec.title or title_from_key(key[:1].upper() + key[1:])
        self._structure.written[scope] = place
        detail = spec.detail or self._structure.detail
        self._structure.parts.append(LabPart(scope, title, tuple(titles), detail))

    def _read_samples(self, place: Place) -> Iterator[tuple[str, Place]]:
        """Yields each sample's key and entry, from a mapping or from a list or pattern of files."""
        if isinstance(place.content, Entries):
            samples = {key: sample.spelled_out("file") for key, sample in place.children().items()}
        else:
            samples = dict(_samples_from_files(list(self._sample_files(place))))
        if len(samples) > limits.SAMPLES_IN_PART:
            raise place.error(f"more than {limits.SAMPLES_IN_PART} samples", "Take fewer.")
        for index, (key, sample) in enumerate(samples.items()):
            _check_key(key, sample, list(samples)[:index])
            yield key, sample if sample.content is not None else replace(sample, content=Entries())

    def _sample_files(self, place: Place) -> Iterator[Place]:
        """Yields each file name.

        A list keeps its order; the files that fit a pattern are in natural order.
        """
        if place.content is None:
            return
        for entry in place.elements() if isinstance(place.content, Items) else [place]:
            if not isinstance(entry.content, str):
                remedy = "List file names, or write each sample under a key of its own."
                raise entry.error("expected the name of a file", remedy)
            names = [entry.content]
            if set(entry.content) & set("*?"):
                with entry.locate_errors():
                    matching = self._files.find_matching(entry.content, entry.location)
                names = sorted(matching, key=_natural_order)
            if not names and self._with_readings:
                remedy = "Check the folder and the pattern."
                raise entry.error(f"no file fits {quoted(entry.content)}", remedy)
            # A handout is made before there is any file.
            yield from (replace(entry, content=name) for name in names or [NO_FILE_YET])

    def _add_samples(self, scope: Scope, part: Place, samples: dict[str, Place], file: Entries) -> None:
        """Adds a scope for each sample, and two for the part: what all samples share, and `across`.

        A quantity that is one measurement for several samples is read once, by the part if all share it
        and else by the first of them. The others borrow it under an alias.
        """
        quantities: Entries = part.content.get("quantities") or Entries()
        check_name_count(len(samples) * len(quantities), part / "samples")
        sharing = {name: _samples_sharing(name, part, samples) for name in quantities}
        of_all = [name for name in quantities if len(sharing[name]) == len(samples)]
        for key, sample in samples.items():
            borrowed = {}
            for name in quantities:
                if name in of_all:
                    borrowed[name] = scope.key(name)
                elif key in sharing[name][1:]:
                    borrowed[name] = Scope(scope.part, sharing[name][0]).key(name)
            self._add_sample(Scope(scope.part, key), part, sample, borrowed, file)
        shared = Entries.single("quantities", quantities.only(*of_all), part.location)
        for place in (replace(part, content=shared), part / "across"):
            self._add_scope(scope, place, read_spec(StepsSpec, place), _file_options(place, file))

    def _add_sample(
        self, scope: Scope, part: Place, sample: Place, borrowed: dict[str, str], file: Entries
    ) -> None:
        """Adds the sample's entries merged over its part's. `borrowed` has the key of each shared name."""
        self._structure.aliases |= {scope.key(name): key for name, key in borrowed.items()}
        base = _without_replaced_ranges(part.content.without(*_UNMERGED), sample.content)
        quantities = (base.get("quantities") or Entries()).without(*borrowed)
        base.put("quantities", quantities, (part / "quantities").location)
        view = SampleView(scope.part or "", scope.sample or "", tuple(borrowed.values()))
        content = merge_entries(base, sample.content.without(*_UNMERGED))
        merged = Place(content, replace(part.location, sample=view), part.path)
        # A sample's file is read with the options of the part's.
        merged = _with_file_options(merged, merge_entries(file, _file_options(sample, Entries())))
        self._structure.scopes.append(ScopeEntries(scope, merged, read_spec(StepsSpec, merged)))
        self._structure.written[scope] = sample


def _without_replaced_ranges(part: Entries, sample: Entries) -> Entries:
    """Returns the part without `rows` and `where` in each fit for which the sample has either."""
    if not isinstance(part.get("fits"), Entries):
        return part
    part, fits = part.copy(), part["fits"].copy()
    for name, fit in (sample.get("fits") or {}).items():
        has_range = isinstance(fit, Entries) and (fit.get("rows") or fit.get("where"))
        if has_range and isinstance(fits.get(name), Entries):
            fits[name] = fits[name].without("rows", "where")
    part["fits"] = fits
    return part


def _check_key(key: str, place: Place, earlier: list[Any]) -> None:
    if "." in key or not key.strip() or len(key) > _LONGEST_KEY or not key.isprintable():
        raise place.error(f"{quoted(key)} cannot be a key", "Use a short word; 'title' sets how it prints.")
    if as_typed(key) in map(as_typed, earlier):
        raise place.error(f"{quoted(key)} is too like another key", "Let them differ in a letter or digit.")


def _natural_order(name: str) -> list[tuple[str, float]]:
    """Returns a sort key by which 2 comes before 10, and 0.25 before 0.5."""
    pieces = re.findall(r"(\D*)(\d+(?:[.,]\d+)?|$)", normalise_name(name).casefold())
    return [(text, float(number.replace(",", ".") or -1)) for text, number in pieces]


def _samples_from_files(files: list[Place]) -> Iterator[tuple[str, Place]]:
    """Yields a sample for each file, called after the file, and after its folder too if names repeat."""
    paths = [PurePosixPath(file.content.replace("\\", "/")) for file in files]
    are_distinct = len({path.stem for path in paths}) == len(paths)
    taken: set[str] = set()
    for file, path in zip(files, paths, strict=True):
        title = normalise_name(path.stem if are_distinct else f"{path.parent.name} {path.stem}".strip())
        key = title.replace(".", "_")[: _LONGEST_KEY // 2] or "_"
        while as_typed(key) in taken:
            key += "_"
        taken.add(as_typed(key))
        sample = file.spelled_out("file")
        sample.content.put("title", title.replace("_", " "), file.location)
        yield key, sample


def _samples_sharing(name: str, part: Place, samples: dict[str, Place]) -> list[str]:
    """Returns the samples for which a quantity of the part is one and the same measurement.

    A sample has its own if it changes the quantity, its instrument or its data file. No sample shares a
    quantity that has no numbers, or that uses another name of the part.
    """
    entry = (part / "quantities" / name).spelled_out("value").content
    if not isinstance(entry, Entries) or not any(map(entry.get, (*KINDS, "labels"))):
        return []
    if not _names_used_by(entry).isdisjoint(_names_in_part(part, samples) - {name}):
        return []
    has_column_without_file = any("file" not in column for column in _columns_in(entry))
    return [
        key
        for key, sample in samples.items()
        if name not in (sample.content.get("quantities") or ())
        and entry.get("instrument") not in (sample.content.get("instruments") or ())
        and not (has_column_without_file and sample.content.get("file"))
    ]


def _names_in_part(part: Place, samples: dict[str, Place]) -> set[str]:
    """Returns all names that a part and its samples define, and perhaps some other words of their fits."""
    names: set[str] = set()
    for content in (part.content, *(sample.content for sample in samples.values())):
        for section in ("quantities", "formulas", "means"):
            names.update(content.get(section) or ())
        for fit in (content.get("fits") or {}).values():
            if isinstance(fit, dict):
                names.update(NAME.findall(f"{fit.get('parameters')} {fit.get('read')}"))
    return names


def _names_used_by(quantity: Entries) -> set[str]:
    """Returns the names in a quantity's comparisons, and in its amounts and rows that are expressions."""
    names: set[str] = set(NAME.findall(str(quantity.get("compare") or "")))
    for key in (*EXPRESSION_KEYS, "values"):
        for text in as_list(quantity.get(key)):
            if isinstance(text, str) and is_expression(text):
                names.update(NAME.findall(text))
    return names


def _columns_in(quantity: Entries) -> Iterator[Entries]:
    """Yields each mapping in a quantity that refers to a column of a data file."""
    for given in quantity.without(*_NO_COLUMNS).values():
        yield from (row for row in as_list(given) if isinstance(row, Entries))


def as_list(given: Any) -> list[Any]:
    """Returns what a key gives as a list, in which a single entry stands alone."""
    return given if isinstance(given, list) else [given]


def _file_options(place: Place, outer: Entries) -> Entries:
    """Returns the file and its options for columns that name no file. `outer` are those one level up."""
    options = (place / "file").spelled_out("file").content
    if not isinstance(options, Entries):
        return outer
    return options if options.get("file") else merge_entries(outer, options)


def _with_file_options(place: Place, file: Entries) -> Place:
    """Returns a scope's entries with this file and its options in each column that names no file."""
    if not file or not isinstance((place / "quantities").content, Entries):
        return place

    def complete(given: Any) -> Any:
        if isinstance(given, Entries) and not given.get("file"):
            return merge_entries(file, given)
        if isinstance(given, Items) and any(isinstance(row, Entries) for row in given):
            return Items(map(complete, given), given.locations)
        return given

    content = place.content.copy()
    quantities = content["quantities"] = content["quantities"].copy()
    for name, entry in quantities.items():
        if isinstance(entry, Entries):
            quantities[name] = entry.copy()
            quantities[name].update({key: complete(entry[key]) for key in entry.without(*_NO_COLUMNS)})
    return replace(place, content=content)
