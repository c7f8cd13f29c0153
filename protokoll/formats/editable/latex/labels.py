"""Which labels the source gets, and the one that each reference uses."""

from protokoll.formats.editable.labels import readable_labels
from protokoll.nodes.blocks import Figure, FigurePanel, Table, Target
from protokoll.nodes.inline import Jump
from protokoll.nodes.walking import find
from protokoll.report.assembly import Document


class LatexLabels:
    """The labels of one report.

    Tables and figures always get one; anything else if it is named or referred to.
    """

    def __init__(self, document: Document) -> None:
        self._names = readable_labels(document)
        self._jumps = {(jump.anchor, jump.number) for jump in find(document.sections, Jump)}
        self._anchors = {anchor for anchor, _ in self._jumps}

    def name(self, anchor: str) -> str:
        """Return the label, or for a source the key, of the target with this anchor."""
        return self._names[anchor]

    def of_jump(self, jump: Jump) -> str:
        """Return the label that a reference uses. That of a panel is its figure's, followed by its letter."""
        if jump.anchor.startswith("figure-") and jump.number[-1:].isalpha():
            return f"{self._names[jump.anchor]}:{jump.number[-1]}"
        return self._names[jump.anchor]

    def command(self, target: Target) -> str:
        r"""Return the target's \label, or an empty string if it needs none."""
        if not target.anchor:
            return ""
        name = self._names[target.anchor]
        if isinstance(target, FigurePanel):
            number = target.anchor.removeprefix("figure-") + target.number
            return rf"\label{{{name}:{target.number}}}" if (target.anchor, number) in self._jumps else ""
        is_wanted = isinstance(target, Table | Figure) or target.labels or target.anchor in self._anchors
        return rf"\label{{{name}}}" if is_wanted else ""
