"""Text that is repeated or set apart from the report, where its footnotes and references would not work."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from protokoll.nodes.inline import Cited, Footnote, Inline, Jump, LineBreak, Link, Styled
from protokoll.nodes.pictures import Drawing
from protokoll.nodes.walking import rewrite


def without_footnotes(text: Inline) -> Inline:
    """Leave out the footnotes, which must not appear again where a heading or a title is repeated."""
    return rewrite(text, lambda node: "" if isinstance(node, Footnote) else node)


def without_references(text: Inline) -> Inline:
    """Replace references, citations and footnote marks by plain text that looks the same."""

    def change(node: Any) -> Any:
        if isinstance(node, Footnote):
            return Styled("superscript", node.number)
        return node.content if isinstance(node, Jump | Cited) else node

    return rewrite(text, change)


def as_bare_line(text: Inline) -> Inline:
    """Leave out footnotes, and reduce references, links and line breaks to their words or a blank."""

    def change(node: Any) -> Any:
        if isinstance(node, LineBreak):
            return " "
        return node.content if isinstance(node, Jump | Cited | Link) else node

    return rewrite(without_footnotes(text), change)


def with_texts_changed(drawing: Drawing, change: Callable[[Inline], Inline]) -> Drawing:
    """Apply `change` to a plot's labels and legend, since a separate file cannot refer to the report."""
    labels = tuple(replace(label, content=change(label.content)) for label in drawing.labels)
    legend = tuple(replace(entry, text=change(entry.text)) for entry in drawing.legend)
    return replace(drawing, labels=labels, legend=legend)
