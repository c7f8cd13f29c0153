"""A quantity as the form sees it: not yet validated, and with the place to which its numbers are saved."""

from dataclasses import dataclass

from protokoll.definition.documents.document import Place
from protokoll.editor.form.model import KeyPath
from protokoll.editor.form.source import symbol_html, text_at

KINDS = ("value", "readings", "values", "labels", "constant")


@dataclass(frozen=True)
class FormQuantity:
    """An entry of `quantities`, which may have errors or no numbers yet."""

    name: str
    key: str
    place: Place
    path: KeyPath
    """Where its numbers are written."""

    @property
    def kind(self) -> str:
        """The key that holds its numbers, or that is left open for them."""
        given = [kind for kind in KINDS if (self.place / kind).content]
        named = [kind for kind in KINDS if kind in (self.place.content or ())]
        default = "values" if (self.place / "rows").content else "value"
        return [*given, *named, default][0]

    @property
    def is_given(self) -> bool:
        """Whether the course states the quantity."""
        return text_at(self.place / "given").lower() in ("true", "yes", "ja", "wahr")

    @property
    def is_measured(self) -> bool:
        """Whether it takes readings, unlike a constant or a series whose rows are other results."""
        return self.kind != "constant" and not text_at(self.place / "values")[:1].isalpha()

    @property
    def title(self) -> str:
        """What the report calls the quantity."""
        return text_at(self.place / "name")

    @property
    def symbol(self) -> str:
        """The symbol as HTML. A column of text has none."""
        return "" if self.kind == "labels" else symbol_html(self.name, text_at(self.place / "symbol"))
