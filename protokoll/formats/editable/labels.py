"""Labels such as an author would type, for the formats that resolve references themselves."""

import re
import unicodedata
from dataclasses import replace

from protokoll.nodes.blocks import BibliographyEntry, EquationRow, Figure, Heading, Table, Target
from protokoll.nodes.inline import plain_text
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document

_PREFIXES = {Heading: "sec", EquationRow: "eq", Table: "tab", Figure: "fig"}
_SPELLED_OUT = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"})
_FILLERS = ("eine", "einer", "eines", "einem", "einen", "über", "beim", "nach", "with", "from", "against")
"""These words of a caption are not used for its label."""

_LONGEST = 32


def readable_labels(document: Document) -> dict[str, str]:
    """Return a label for each anchor, such as `tab:t10`, or a source's key.

    They hold only ASCII letters, digits, hyphens and a colon, and differ by more than their case.
    """
    labels: dict[str, str] = {}
    taken: set[str] = set()
    for target in find(document.sections, Target):
        if not target.anchor or target.anchor in labels:
            continue
        label = wanted = _label_of(target)
        if label.lower() in taken and isinstance(target, Heading):
            label = wanted = _label_of(replace(target, labels=()))
        count = 1
        while label.lower() in taken:
            count += 1
            label = f"{wanted}-{count}"
        labels[target.anchor] = label
        taken.add(label.lower())
    return labels


def _label_of(target: Target) -> str:
    if isinstance(target, BibliographyEntry):
        return plain_name(target.key) or target.anchor
    prefix = _PREFIXES[type(target)]
    name = ""
    if target.labels:
        name = re.sub(rf"^{prefix}[:-]", "", target.labels[0])
    elif isinstance(target, Heading):
        name = plain_text(target.text).lower()
    elif isinstance(target, Table | Figure):
        words = re.findall(r"[^\W\d_]{4,}", plain_text(target.caption).lower())
        name = " ".join([word for word in words if word not in _FILLERS][:2])
    return f"{prefix}:{plain_name(name) or plain_name(target.number) or 'unnamed'}"


def plain_name(text: str) -> str:
    """Reduce text to a short name of ASCII letters, digits and hyphens, which may be empty."""
    without_accents = unicodedata.normalize("NFKD", text.translate(_SPELLED_OUT)).encode("ascii", "ignore")
    return re.sub(r"[^A-Za-z0-9]+", "-", without_accents.decode())[:_LONGEST].strip("-")
