"""Which labels the source gets, and the one that each reference uses."""

from protokoll.formats.editable.labels import readable_labels
from protokoll.nodes.blocks import Figure, Panel, Table, Target
from protokoll.nodes.inline import Jump
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document


class Labels:
    """Tables and figures always have one; anything else if it has a name or is referred to."""

    def __init__(self, document: Document) -> None:
        self._names = readable_labels(document)
        self._jumps = {(jump.anchor, jump.number) for jump in find(document.sections, Jump)}
        self._anchors = {anchor for anchor, _ in self._jumps}

    def name(self, anchor: str) -> str:
        """The label or the key of the target with this anchor."""
        return self._names[anchor]

    def of_jump(self, jump: Jump) -> str:
        """A panel shares the anchor of its figure, and differs by the letter in its number."""
        if jump.anchor.startswith("figure-") and jump.number[-1:].isalpha():
            return f"{self._names[jump.anchor]}:{jump.number[-1]}"
        return self._names[jump.anchor]

    def command(self, target: Target) -> str:
        """Its \\label, or an empty string."""
        if not target.anchor:
            return ""
        name = self._names[target.anchor]
        if isinstance(target, Panel):
            number = target.anchor.removeprefix("figure-") + target.number
            return rf"\label{{{name}:{target.number}}}" if (target.anchor, number) in self._jumps else ""
        is_wanted = isinstance(target, Table | Figure) or target.labels or target.anchor in self._anchors
        return rf"\label{{{name}}}" if is_wanted else ""
