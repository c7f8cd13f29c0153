"""What the writers of one project share, and where in it a block stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from protokoll.formats.editable.project import ProjectFiles
from protokoll.formats.editable.typst.ruler import Ruler
from protokoll.formats.editable.typst.wrapping import COLUMNS, INDENT

TEXT_WIDTH = 165.0
EM = 11 * 25.4 / 72
"""The size of the type. Like all lengths here it is in millimetres, and style.typ sets it and the width."""


@dataclass(frozen=True)
class TypstContext:
    """The state of one export. Each container passes a changed copy to the blocks within it."""

    language: str
    words: Mapping[str, str]
    labels: Mapping[str, str]
    """The label for each anchor."""

    near_title: frozenset[str]
    """The anchors of the figures that may come on the first page."""

    ruler: Ruler
    folder: ProjectFiles = field(default_factory=ProjectFiles)
    complaints: list[str] = field(default_factory=list)
    width: float = TEXT_WIDTH
    """The width that is left on the page."""

    columns: int = COLUMNS
    """The characters that are left of a line of the source."""

    is_outermost: bool = True
    """Whether the block is in no list, quotation or frame, where no figure floats and no page can end."""

    is_user_text: bool = False
    """Whether the user typed the block."""

    is_outlined: bool = True
    """Whether a heading here is listed in the table of contents, which has only those that follow it."""

    footnote: str = "footnote"
    """The name of the Typst function that makes a footnote here."""

    def nested(self, margins: float = 0) -> "TypstContext":
        """Return the context within a container that takes `margins` of the width, and indents its source."""
        columns = self.columns - len(INDENT)
        return replace(self, width=self.width - margins, columns=columns, is_outermost=False)

    def with_label(self, source: str, anchor: str) -> str:
        """Return the source followed by the label of this anchor, if there is an anchor."""
        return f"{source} <{self.labels[anchor]}>" if anchor else source

    def shrink(self, name: str, excess: float) -> str:
        """Return the size of type for a formula that is `excess` times too large, and complain of it."""
        percent = max(1, int(100 / excess))
        self.complaints.append(f"{name} cannot be broken to fit, and is set at {percent} % of its size")
        return f"{percent / 100:g}em"
