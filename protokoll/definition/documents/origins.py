"""Where the numbers of each quantity are written or named. It tells whose they are after `extends`."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from protokoll.basics.problems import Location
from protokoll.definition.documents.document import Entries, Items, Place
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.quantity import KINDS


@dataclass(frozen=True)
class Origin:
    """The entry that holds a quantity's numbers, or names their file. Merging keeps it or replaces it."""

    part: str | None
    name: str
    path: tuple[str | int, ...]
    location: Location
    is_reading: bool = field(compare=False)
    """It is more than a lone value, which may be a constant."""

    @property
    def scope(self) -> Scope:
        """Its sample's, if it is written for one sample alone."""
        if self.path[2:3] == ("samples",) and len(self.path) > 3:
            return Scope(self.part, str(self.path[3]))
        return Scope(self.part)


def origins_in(document: Entries) -> list[Origin]:
    """Those of all quantities that have numbers and are not `given`. The document is not yet validated."""
    root = Place(document, Location(""))
    origins = list(_origins(None, [root], [root / "file"]))
    for key, part in _entries(root / "parts"):
        samples, files = part / "samples", [part / "file", root / "file"]
        if not samples.content:
            origins += _origins(key, [part], files)
        elif not isinstance(samples.content, Entries):
            # A list or pattern of files.
            origins += _origins(key, [part], [samples])
        for _, sample in _entries(samples):
            sample = sample.spelled_out("file")
            origins += _origins(key, [sample, part], [sample / "file", *files])
    return list(dict.fromkeys(origins))


def _origins(part: str | None, layers: Sequence[Place], files: Sequence[Place]) -> Iterator[Origin]:
    """The first of the `layers` that has a key decides, and so does the first of the `files`."""
    names = dict.fromkeys(name for layer in layers for name, _ in _entries(layer / "quantities"))
    for name in names:
        entries = [(layer / "quantities" / name).spelled_out("value") for layer in layers]
        numbers = [entry / kind for entry in entries for kind in KINDS if (entry / kind).content]
        if not numbers or _has_key(entries, "given"):
            continue
        place: Place | None = numbers[0]
        if _refers_to_a_file(numbers[0]):
            place = _first_file([*(given / "file" for given in numbers), *files])
        kind = numbers[0].path[-1]
        is_reading = kind in ("readings", "values") or (kind == "value" and _has_key(entries, "instrument"))
        if place:
            yield Origin(part, name, place.path, place.location, is_reading)


def _entries(place: Place) -> list[tuple[str, Place]]:
    return [(key, place / key) for key in place.content] if isinstance(place.content, Entries) else []


def _has_key(places: Sequence[Place], key: str) -> bool:
    return any(isinstance(place.content, Entries) and key in place.content for place in places)


def _refers_to_a_file(numbers: Place) -> bool:
    if isinstance(numbers.content, Items):
        return any(isinstance(row, Entries) and not row.get("file") for row in numbers.content)
    return isinstance(numbers.content, Entries)


def _first_file(places: Sequence[Place]) -> Place | None:
    """Each is a path, a list of paths, or a mapping of the reader's options, which may lack the path."""
    for place in places:
        path = place / "file" if isinstance(place.content, Entries) else place
        if path.content:
            # With the key of the mapping, since options that are added later turn a bare path into one.
            return Place(path.content, path.location, place.path)
    return None
