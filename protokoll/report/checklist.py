"""Finds what a report still lacks that only its author can supply."""

from protokoll.definition.model import Definition
from protokoll.definition.presentation.outline import BUILT_IN, is_printed
from protokoll.report.assumptions import assumed_correlations

TEXTS = ("task", "background", "principle", "setup", "procedure", "discussion")
_REMEDIES = {
    "title": "title: the experiment's name",
    "code": "code: the experiment's short code",
    "date": "date: the day of the measurement",
    "place": "place: room and bench",
    "authors": "authors: your name",
    "partners": "partners: who measured with you ([] for nobody)",
    "supervisor": "supervisor: who supervised you",
    "task": "text.task: the task as set",
    "background": "text.background: the physics, in your own words",
    "principle": "text.principle: the principle of the measurement",
    "setup": "text.setup: the set-up, with a sketch",
    "instruments": "instruments: maker and type of each, named by the quantities that it measured",
    "conditions": "conditions: room temperature and whatever else may matter ({} for none)",
    "procedure": "text.procedure: what exactly you did",
    "discussion": "text.discussion: disturbances, criticism of the method, and your conclusion",
}


def missing_parts(definition: Definition) -> dict[str, str]:
    """Return the keys of what is missing, each with a line that tells the author what to add."""
    header, outline = definition.header, definition.writing.outline
    measured = [
        quantity for quantity in definition.quantities if not quantity.given and quantity.kind != "constant"
    ]
    present = {
        "title": header.has_title,
        "code": header.code,
        "date": header.date,
        "place": header.place,
        "authors": header.authors,
        "partners": header.partners is not None or len(header.authors) > 1,
        "supervisor": header.supervisor,
        "instruments": not measured or any(quantity.instrument for quantity in measured),
        "conditions": header.conditions is not None and all(header.conditions.values()),
        **{key: definition.has_text(key) or not is_printed(key, outline) for key in TEXTS},
    }
    missing = {key: remedy for key, remedy in _REMEDIES.items() if not present[key]}
    for entry in outline:
        needs_text = entry.key == "abstract" or entry.key not in (*BUILT_IN, *TEXTS)
        if needs_text and not definition.has_text(entry.key):
            missing[f"text.{entry.key}"] = f"text.{entry.key}: the text of a section that the outline lists"
    for assumption in assumed_correlations(definition):
        if assumption.lacks_reason:
            key = f"{assumption.path}.reason"
            missing[key] = f"{key}: why its systematic errors are fully correlated"
    return missing
