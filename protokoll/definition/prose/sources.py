"""A text as it was written, in the experiment file or in a file of its own."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.basics.problems import Location, Refusal
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.files import Files
from protokoll.definition.schema import TextFileSpec

Content = TypeVar("Content")
_EXPERIMENT = Location("")
"""A location in no known file, for which names count from the experiment's folder."""


@dataclass(frozen=True)
class TextSource:
    """A text with the location of its first line. `subject`, such as `text.task`, opens error messages."""

    text: str
    location: Location
    subject: str
    key: str = ""
    """The kind of text, such as `task`. The files that it uses are recorded under this key."""


def is_one_text(given: object) -> bool:
    """Whether a part's `text` is a bare text or one file, which then is the text of its evaluation."""
    return isinstance(given, str) or (isinstance(given, dict) and "file" in given)


def read_text_source(given: str | TextFileSpec, place: Place, files: Files) -> TextSource:
    """Return the text at this place, or that of the file named there. Too long a text is refused."""
    location = place.location
    key = "evaluation" if place.path[-1:] == ("text",) else str(place.path[-1])
    if isinstance(given, TextFileSpec):
        with place.locate_errors(), files.reading_text(key):
            source = files.read_referred(given.file, (place / "file").location, "text", limits.TEXT_BYTES)
            given, location = decode(source.content), Location(str(source.path), 1)
    elif "\n" in given and location.line:
        location = Location(location.file, location.line + 1)
    if len(given) > limits.TEXT_BYTES or given.count("$") > 2 * limits.TEXT_FORMULAS:
        cause = f"more than {limits.TEXT_BYTES} characters or {limits.TEXT_FORMULAS} formulas"
        raise place.error(cause, "Shorten the text.")
    return TextSource(given, location, str(place), key)


def find_file(
    names: list[str], location: Location, files: Files, read: Callable[[str, Location], Content]
) -> Content:
    """Read the first of these files that exists beside the text, the file naming it, or the experiment file.

    LaTeX counts from the main file, even in a chapter that lies in a folder of its own.
    """
    refusals: list[Refusal] = []
    owner = files.owner_of(location)
    beside_owner = Location(str(owner.path)) if owner else location
    for referrer in (location, beside_owner, _EXPERIMENT):
        for name in names:
            try:
                return read(name, referrer)
            except Refusal as refusal:
                is_outside = referrer is not location and "lies outside" in refusal.cause
                if not refusal.cause.startswith("there is no file") and not is_outside:
                    raise
                refusals.append(refusal)
    raise refusals[0]
