"""What the writers of one project share, and where in it a block stands."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from protokoll.formats.editable.project import ProjectFiles
from protokoll.formats.editable.typst.ruler import Ruler
from protokoll.formats.editable.typst.wrapping import COLUMNS, INDENT

TEXT_WIDTH = 165.0
EM = 11 * 25.4 / 72
"""Like all lengths here, in millimetres. Both are set in style.typ."""


@dataclass(frozen=True)
class Context:
    language: str
    words: Mapping[str, str]
    labels: Mapping[str, str]
    """By anchor."""

    near_title: frozenset[str]
    """The anchors of the figures that may come on the first page."""

    ruler: Ruler
    folder: ProjectFiles = field(default_factory=ProjectFiles)
    complaints: list[str] = field(default_factory=list)
    width: float = TEXT_WIDTH
    columns: int = COLUMNS
    """What is left of a line of the source."""

    is_outermost: bool = True
    """Within a list or a quotation, a figure stays in its place and a page cannot end."""

    is_own_text: bool = False
    is_outlined: bool = True
    """The table of contents lists only the headings that follow it."""

    footnote: str = "footnote"
    """The function that makes one."""

    def nested(self, margins: float = 0) -> "Context":
        """Within a container that takes so much of the width, and whose source is indented."""
        return replace(
            self, width=self.width - margins, columns=self.columns - len(INDENT), is_outermost=False
        )

    def labelled(self, source: str, anchor: str) -> str:
        """With the label of this anchor behind it, if there is one."""
        return f"{source} <{self.labels[anchor]}>" if anchor else source

    def shrink(self, name: str, excess: float) -> str:
        """The size of type for a formula that is so many times too large. It is reported."""
        percent = max(1, int(100 / excess))
        self.complaints.append(f"{name} cannot be broken to fit, and is set at {percent} % of its size")
        return f"{percent / 100:g}em"
