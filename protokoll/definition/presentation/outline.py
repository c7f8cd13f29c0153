"""Which sections a report has, in which order and under which titles."""

import difflib
from collections.abc import Collection, Iterator, Sequence

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Problems, quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import close_match_or
from protokoll.definition.model import OutlineEntry
from protokoll.definition.schema import TextSpec

BUILT_IN = (
    "abstract",
    "contents",
    "introduction",
    "procedure",
    "evaluation",
    "uncertainties",
    "discussion",
    "bibliography",
)
"""The sections that the program can write by itself, in their default order."""

INTRODUCTORY_TEXTS = ("task", "background", "principle", "setup")
"""The texts that are subsections of the introduction, unless the outline makes them sections."""

HANDOUT_TEXTS = ("safety", "instructions", "questions")
"""The texts that only a handout prints, unless the outline makes them sections of the report."""

_FOR_SUPERVISORS = ("notes", "supervision")
_TYPO_SIMILARITY = 0.8


def read_outline(
    given: Sequence[str | dict[str, str | None]] | None, place: Place, texts: Collection[str]
) -> tuple[OutlineEntry, ...]:
    """Returns the given outline, or else the default. `texts` are the keys that have a text."""
    if given is None:
        left_out = ("contents",) if "abstract" in texts else ("contents", "abstract")
        return tuple(OutlineEntry(key) for key in BUILT_IN if key not in left_out)
    problems, entries = Problems(), dict[str, OutlineEntry]()
    for index, written in enumerate(given):
        with problems.gather():
            entry = _read_entry(written, place / index, texts)
            if entry.key in entries:
                raise (place / index).error(f"{quoted(entry.key)} is listed twice", "Keep one of them.")
            entries[entry.key] = entry
    problems.raise_any()
    return tuple(entries.values())


def _read_entry(given: str | dict[str, str | None], place: Place, texts: Collection[str]) -> OutlineEntry:
    if not isinstance(given, str) and len(given) != 1:
        raise place.error("expected one section", "Write each on its own line, as '- key' or '- key: Title'.")
    key, title = (given, None) if isinstance(given, str) else next(iter(given.items()))
    if key in _FOR_SUPERVISORS:
        raise place.error(f"{quoted(key)} cannot be placed", "It always ends the solution; take it out here.")
    known = [*BUILT_IN, *INTRODUCTORY_TEXTS, *texts]
    # A mistyped key would silently turn the evaluation into an empty section of the user's own.
    if key not in known and difflib.get_close_matches(key.lower(), known, cutoff=_TYPO_SIMILARITY):
        raise place.error(f"there is no section or text {quoted(key)}", suggestion(key, known))
    return OutlineEntry(key, title)


def is_printed(key: str, outline: Sequence[OutlineEntry]) -> bool:
    """Whether some variant with this outline has a place for the text with this key."""
    sections = {entry.key for entry in outline}
    if key in INTRODUCTORY_TEXTS and "introduction" in sections:
        return True
    if key == "uncertainties" and "evaluation" in sections:
        return True
    return key in sections or key == "notes" or key in HANDOUT_TEXTS


def check_texts(place: Place, keys: Collection[str], outline: Sequence[OutlineEntry]) -> Iterator[Notice]:
    """Yields a notice for each text that this outline leaves out. Raises an error for an unknown key."""
    problems = Problems()
    for key in keys:
        if is_printed(key, outline):
            continue
        if key in TextSpec.model_fields:
            yield Notice("text-unused", details={"key": key, "place": (place / key).location.short})
            continue
        advice = f"List it in 'outline' as a section, or use one of: {', '.join(TextSpec.model_fields)}."
        known = [*TextSpec.model_fields, *(entry.key for entry in outline)]
        with problems.gather():
            raise (place / key).error("unknown key", close_match_or(advice, key, known))
    problems.raise_any()
