"""A quantity as the form sees it: not yet validated, and with the place to which its numbers are saved."""

from dataclasses import dataclass

from protokoll.definition.documents.document import Place
from protokoll.editor.form.model import KeyPath
from protokoll.editor.form.source import symbol_html, text_at

KINDS = ("value", "readings", "values", "labels", "constant")


@dataclass(frozen=True)
class FormQuantity:
    name: str
    key: str
    place: Place
    path: KeyPath
    """Where its numbers are written."""

    @property
    def kind(self) -> str:
        given = [kind for kind in KINDS if (self.place / kind).content]
        named = [kind for kind in KINDS if kind in (self.place.content or ())]
        return (given or named or ["values" if (self.place / "rows").content else "value"])[0]

    @property
    def is_given(self) -> bool:
        return text_at(self.place / "given").lower() in ("true", "yes", "ja", "wahr")

    @property
    def is_measured(self) -> bool:
        """Unlike a constant, or a series whose rows are other results."""
        return self.kind != "constant" and not text_at(self.place / "values")[:1].isalpha()

    @property
    def title(self) -> str:
        return text_at(self.place / "name")

    @property
    def symbol(self) -> str:
        """As HTML. A column of text has none."""
        return "" if self.kind == "labels" else symbol_html(self.name, text_at(self.place / "symbol"))
