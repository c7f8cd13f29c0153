"""Where each quantity's numbers are written or named. After `extends`, this tells whose readings they are."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from protokoll.basics.problems import Location
from protokoll.definition.documents.document import Entries, Items, Place
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.quantity import KINDS


@dataclass(frozen=True)
class NumbersOrigin:
    """The entry that holds a quantity's numbers, or names their file. Merging keeps it or replaces it."""

    part: str | None
    name: str
    path: tuple[str | int, ...]
    location: Location
    is_reading: bool = field(compare=False)
    """Whether the numbers were surely measured. A lone value without an instrument may be a constant."""

    @property
    def scope(self) -> Scope:
        """The sample if the numbers are written for one sample alone, else the part or the top level."""
        if self.path[2:3] == ("samples",) and len(self.path) > 3:
            return Scope(self.part, str(self.path[3]))
        return Scope(self.part)


def origins_in(document: Entries) -> list[NumbersOrigin]:
    """Returns the origins of all quantities that have numbers and are not `given`.

    The document need not be valid.
    """
    root = Place(document, Location(""))
    origins = list(_origins_in_scope(None, [root], [root / "file"]))
    for key, part in (root / "parts").children().items():
        samples, files = part / "samples", [part / "file", root / "file"]
        if not samples.content:
            origins += _origins_in_scope(key, [part], files)
        elif not isinstance(samples.content, Entries):
            # A list or pattern of files.
            origins += _origins_in_scope(key, [part], [samples])
        for sample in samples.children().values():
            sample = sample.spelled_out("file")
            origins += _origins_in_scope(key, [sample, part], [sample / "file", *files])
    return list(dict.fromkeys(origins))


def _origins_in_scope(
    part: str | None, layers: Sequence[Place], files: Sequence[Place]
) -> Iterator[NumbersOrigin]:
    """Yields the origins in one scope.

    `layers` and `files` list the nearest first, which overrides the others.
    """
    names = dict.fromkeys(name for layer in layers for name in (layer / "quantities").children())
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
            yield NumbersOrigin(part, name, place.path, place.location, is_reading)


def _has_key(places: Sequence[Place], key: str) -> bool:
    return any(key in place.children() for place in places)


def _refers_to_a_file(numbers: Place) -> bool:
    if isinstance(numbers.content, Items):
        return any(isinstance(row, Entries) and not row.get("file") for row in numbers.content)
    return isinstance(numbers.content, Entries)


def _first_file(places: Sequence[Place]) -> Place | None:
    """Returns the first place that names a file.

    Each place holds a path, a list of paths, or a mapping of the reader's options, which may lack the path.
    """
    for place in places:
        path = place / "file" if isinstance(place.content, Entries) else place
        if path.content:
            # With the key of the mapping, since options that are added later turn a bare path into one.
            return Place(path.content, path.location, place.path)
    return None
