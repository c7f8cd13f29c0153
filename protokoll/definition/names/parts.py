"""`parts` and `samples`: the document split into scopes, each with all the entries that hold in it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from pathlib import PurePosixPath
from typing import Any

from protokoll.algebra.parser import NAME
from protokoll.basics import limits
from protokoll.basics.problems import Problems, Refusal, SampleView, quoted
from protokoll.definition.documents.document import Entries, Items, Place
from protokoll.definition.documents.files import Files, composed
from protokoll.definition.documents.includes import merged_over
from protokoll.definition.documents.validation import validated
from protokoll.definition.model import LabPart, Sample
from protokoll.definition.names.scopes import TOP, Directory, Scope, as_typed
from protokoll.definition.presentation.titles import title_from_key
from protokoll.definition.quantities.calculated import SIZE_KEYS, as_expression
from protokoll.definition.quantities.quantity import KINDS
from protokoll.definition.schema import Detail, ExperimentSpec, PartSpec, PlotSize, SampleSpec, StepsSpec

NO_FILE_YET = "1"
"""The one sample of a pattern that no file fits."""

_LONGEST_KEY = 80
_OF_PART_ALONE = ("title", "text", "samples", "across", "detail", "instruments", "claims", "accept")


@dataclass(frozen=True)
class ScopeEntries:
    """What is written for one scope. Each column in it names its file."""

    scope: Scope
    place: Place
    spec: StepsSpec


@dataclass
class Layout:
    """The scopes of an experiment: the parts in the file's order, each after its samples, then the top."""

    scopes: list[ScopeEntries] = field(default_factory=list)
    parts: list[LabPart] = field(default_factory=list)
    written: dict[Scope, Place] = field(default_factory=dict)
    """Each part and sample as it stands in the file, for its texts and instruments."""

    aliases: dict[str, str] = field(default_factory=dict)
    detail: Detail = "full"

    def plot_size(self, scope: Scope) -> PlotSize:
        """The default: a whole page only where everything is derived."""
        detail = next((part.detail for part in self.parts if part.scope.part == scope.part), self.detail)
        return "page" if detail == "full" else "half"


class PartsReader:
    """Splits one document."""

    def __init__(self, files: Files, problems: Problems, with_readings: bool) -> None:
        self._files, self._problems, self._with_readings = files, problems, with_readings
        self._layout = Layout()

    def read(self, root: Place, spec: ExperimentSpec, detail: Detail) -> Layout:
        """`detail` is that of a part which sets none."""
        file, self._layout.detail = _file_of(root, Entries()), detail
        for key in spec.parts:
            with self._problems.gather():
                _check_key(key, root / "parts" / key, [part.scope.part for part in self._layout.parts])
                self._read_part(Scope(key), root / "parts" / key, file, detail)
        self._layout.scopes.append(ScopeEntries(TOP, _with_file(root, file), spec))
        return self._layout

    def _read_part(self, scope: Scope, place: Place, outer_file: Entries, detail: Detail) -> None:
        spec = validated(PartSpec, place)
        file, samples = _file_of(place, outer_file), dict(self._samples(place / "samples"))
        if spec.across is not None and not samples:
            raise (place / "across").error(
                "there are no samples to go across", "Add 'samples', or move these up."
            )
        titles = [
            Sample(Scope(scope.part, key), validated(SampleSpec, sample).title or title_from_key(key))
            for key, sample in samples.items()
        ]
        if samples:
            self._add_samples(scope, place, samples, file)
        else:
            self._layout.scopes.append(ScopeEntries(scope, _with_file(place, file), spec))
        title = spec.title or title_from_key((scope.part or "")[:1].upper() + (scope.part or "")[1:])
        self._layout.written[scope] = place
        self._layout.parts.append(LabPart(scope, title, tuple(titles), spec.detail or detail))

    def _samples(self, place: Place) -> Iterator[tuple[str, Place]]:
        given = place.content
        if isinstance(given, Entries):
            samples = {key: (place / key).spelled_out("file") for key in given}
        else:
            samples = dict(_one_a_file(list(self._sample_files(place))))
        if len(samples) > limits.SAMPLES_IN_PART:
            raise place.error(f"more than {limits.SAMPLES_IN_PART} samples", "Take fewer.")
        for index, (key, sample) in enumerate(samples.items()):
            _check_key(key, sample, list(samples)[:index])
            yield key, sample if sample.content is not None else replace(sample, content=Entries())

    def _sample_files(self, place: Place) -> Iterator[Place]:
        """A list keeps its order; the files that fit a pattern are in natural order."""
        if place.content is None:
            return
        items = (
            [place / index for index in range(len(place.content))]
            if isinstance(place.content, Items)
            else [place]
        )
        for item in items:
            if not isinstance(item.content, str):
                remedy = "List file names, or write each sample under a key of its own."
                raise item.error("expected the name of a file", remedy)
            names = [item.content]
            if set(item.content) & set("*?"):
                with item.blamed():
                    names = sorted(self._files.matching(item.content, item.location), key=_natural_order)
            if not names and self._with_readings:
                raise item.error(f"no file fits {quoted(item.content)}", "Check the folder and the pattern.")
            # A handout is made before there is any file.
            yield from (replace(item, content=name) for name in names or [NO_FILE_YET])

    def _add_samples(self, scope: Scope, place: Place, samples: dict[str, Place], file: Entries) -> None:
        common: Entries = place.content.without(*_OF_PART_ALONE, "file")
        quantities: Entries = common.get("quantities") or Entries()
        Directory.check_count(len(samples) * len(quantities), place / "samples")
        holders = {name: _sharing(name, place, samples) for name in quantities}
        of_all = [name for name in quantities if len(holders[name]) == len(samples)]
        for key, sample in samples.items():
            own = Scope(scope.part, key)
            borrowed = [name for name in quantities if name in of_all or key in holders[name][1:]]
            for name in borrowed:
                holder = scope if name in of_all else Scope(scope.part, holders[name][0])
                self._layout.aliases[own.key(name)] = holder.key(name)
            base = common.without()
            base.put("quantities", quantities.without(*borrowed), (place / "quantities").location)
            _drop_replaced_ranges(base, sample.content)
            view = SampleView(
                scope.part or "", key, tuple(self._layout.aliases[own.key(n)] for n in borrowed)
            )
            content = merged_over(base, sample.content.without(*_OF_PART_ALONE, "file"))
            merged = Place(content, replace(place.location, sample=view), place.path)
            merged = _with_file(merged, _sample_file(sample, file))
            self._layout.scopes.append(ScopeEntries(own, merged, validated(StepsSpec, merged)))
            self._layout.written[own] = sample

        shared = Entries()
        shared.put("quantities", quantities.without(*quantities.keys() - set(of_all)), place.location)
        for inner in (replace(place, content=shared), place / "across"):
            spec = validated(StepsSpec, inner)
            self._layout.scopes.append(ScopeEntries(scope, _with_file(inner, _file_of(inner, file)), spec))


def _drop_replaced_ranges(base: Entries, sample: Entries) -> None:
    """`rows` and `where` are two ways to write one range, so a sample's replaces its part's."""
    if not isinstance(base.get("fits"), Entries):
        return
    base["fits"] = fits = base["fits"].without()
    for name, own in (sample.get("fits") or {}).items():
        has_range = isinstance(own, Entries) and (own.get("rows") or own.get("where"))
        if has_range and isinstance(fits.get(name), Entries):
            fits[name] = fits[name].without("rows", "where")


def _check_key(key: str, place: Place, earlier: list[Any]) -> None:
    if "." in key or not key.strip() or len(key) > _LONGEST_KEY or not key.isprintable():
        raise place.error(f"{quoted(key)} cannot be a key", "Use a short word; 'title' sets how it prints.")
    if as_typed(key) in map(as_typed, earlier):
        raise place.error(f"{quoted(key)} is too like another key", "Let them differ in a letter or digit.")


def _natural_order(name: str) -> list[tuple[str, float]]:
    """2 comes before 10, and 0.25 before 0.5."""
    pieces = re.findall(r"(\D*)(\d+(?:[.,]\d+)?|$)", composed(name).casefold())
    return [(text, float(number.replace(",", ".") or -1)) for text, number in pieces]


def _one_a_file(files: list[Place]) -> Iterator[tuple[str, Place]]:
    """Each is called after its file, or after its folder too where the files have the same name."""
    paths = [PurePosixPath(file.content.replace("\\", "/")) for file in files]
    are_apart = len({path.stem for path in paths}) == len(paths)
    taken: set[str] = set()
    for file, path in zip(files, paths, strict=True):
        title = composed(path.stem if are_apart else f"{path.parent.name} {path.stem}".strip())
        key = title.replace(".", "_")[: _LONGEST_KEY // 2] or "_"
        while as_typed(key) in taken:
            key += "_"
        taken.add(as_typed(key))
        sample = file.spelled_out("file")
        sample.content.put("title", title.replace("_", " "), file.location)
        yield key, sample


def _sharing(name: str, part: Place, samples: dict[str, Place]) -> list[str]:
    """The samples for which a quantity of the part is one and the same measurement."""
    entry = (part / "quantities" / name).spelled_out("value").content
    if not isinstance(entry, Entries) or not any(map(entry.get, (*KINDS, "labels"))):
        return []
    if not _mentions(entry).isdisjoint(_own_names(part, samples) - {name}):
        return []
    has_open_column = any("file" not in column for column in _columns_in(entry))
    return [
        key
        for key, sample in samples.items()
        if name not in (sample.content.get("quantities") or ())
        and entry.get("instrument") not in (sample.content.get("instruments") or ())
        and not (has_open_column and sample.content.get("file"))
    ]


def _own_names(part: Place, samples: dict[str, Place]) -> set[str]:
    names: set[str] = set()
    for content in (part.content, *(sample.content for sample in samples.values())):
        for section in ("quantities", "formulas", "means"):
            names.update(content.get(section) or ())
        for fit in (content.get("fits") or {}).values():
            if isinstance(fit, dict):
                names.update(NAME.findall(f"{fit.get('parameters')} {fit.get('read')}"))
    return names


def _mentions(entry: Entries) -> set[str]:
    """The words in those of its amounts, rows and comparisons that are expressions."""
    texts: list[Any] = []
    for key in (*SIZE_KEYS, "values"):
        texts += entry[key] if isinstance(entry.get(key), list) else [entry.get(key)]
    words: set[str] = set(NAME.findall(str(entry.get("compare") or "")))
    for text in texts:
        try:
            if isinstance(text, str) and as_expression(text):
                words.update(NAME.findall(text))
        except Refusal:
            words.update(NAME.findall(text))
    return words


def _columns_in(entry: Entries) -> Iterator[Entries]:
    """The file references of a quantity."""
    for key, given in entry.items():
        if key not in ("literature", "exclude"):
            rows = given if isinstance(given, list) else [given]
            yield from (row for row in rows if isinstance(row, Entries))


def _file_of(place: Place, outer: Entries) -> Entries:
    """The keys that a column takes if it names no file."""
    own = (place / "file").spelled_out("file").content
    if not isinstance(own, Entries):
        return outer
    return own if own.get("file") else merged_over(outer, own)


def _sample_file(sample: Place, of_part: Entries) -> Entries:
    """A sample's file is read as the part's would be."""
    return merged_over(of_part, _file_of(sample, Entries()))


def _with_file(place: Place, file: Entries) -> Place:
    quantities = (place / "quantities").content
    if not file or not isinstance(quantities, Entries):
        return place

    def completed(given: Any) -> Any:
        if isinstance(given, Entries) and not given.get("file"):
            return merged_over(file, given)
        if isinstance(given, Items) and any(isinstance(row, Entries) for row in given):
            rows = Items()
            rows += map(completed, given)
            rows.locations = given.locations
            return rows
        return given

    content, quantities = place.content.without(), quantities.without()
    content["quantities"] = quantities
    for name, entry in quantities.items():
        if isinstance(entry, Entries):
            quantities[name] = entry.without()
            quantities[name].update(
                {key: completed(entry[key]) for key in entry.keys() - {"literature", "exclude"}}
            )
    return replace(place, content=content)
