"""The sentences and terms of each language, which a convention may replace."""

from collections.abc import Callable, Mapping, Sequence

from protokoll.basics.notices import Notice
from protokoll.definition.conventions import Convention
from protokoll.definition.schema import Language
from protokoll.definition.sentences import MATH_OR_SLOT, shipped_wording
from protokoll.nodes.inline import Inline, Math, joined, parts_of, span
from protokoll.notation.inline import as_text
from protokoll.notation.numbers import Numerals


class Wording:
    def __init__(
        self, language: Language, convention: Convention, formulas: Mapping[str, Inline] | None = None
    ) -> None:
        """`formulas` has what the convention's sentences hold between dollar signs, as it was read."""
        self.language = language
        self.numerals = Numerals(comma=language == "de")
        self._texts = {**shipped_wording(language), **convention.wording.get(language, {})}
        self._formulas = formulas or {}

    def __getitem__(self, key: str) -> str:
        return self._texts[key]

    def __contains__(self, key: str) -> bool:
        return key in self._texts

    def get(self, key: str, otherwise: str) -> str:
        return self._texts.get(key, otherwise)

    def sentence(self, key: str, slots: Mapping[str, Inline]) -> Inline:
        """The entry with this key, with its slots filled."""
        template, parts, done = self[key], list[Inline](), 0
        for found in MATH_OR_SLOT.finditer(template):
            tex, slot = found.groups()
            parts.append(template[done : found.start()])
            parts.append(self._formulas.get(found[0], Math(tex)) if tex else slots.get(slot, ""))
            done = found.end()
        return span(*parts, template[done:])

    def listed(self, items: Sequence[Inline]) -> Inline:
        """a, b and c."""
        return joined([joined(items[:-1], ", "), *items[-1:]], f" {self['word.and']} ")

    def notice(
        self,
        notice: Notice,
        name_of: Callable[[str], Inline] = str,
        printed: Mapping[str, Inline] | None = None,
    ) -> Inline:
        """`printed` has the details that a report words otherwise than a terminal."""
        names = [name_of(name) for name in notice.names]
        slots = dict(zip(("name", "other"), names, strict=False)) | {"names": self.listed(names)}
        for key, detail in notice.details.items():
            if isinstance(detail, float):
                slots[key] = Math(self.numerals.digits(detail, 10 if key == "reading" else 2))
            else:
                slots[key] = str(detail)
        return self.sentence(notice.phrase or f"warning.{notice.code}", {**slots, **(printed or {})})

    def message(self, notice: Notice) -> str:
        """The notice for a terminal."""
        parts = parts_of(self.notice(notice))
        return "".join(as_text(part.tex) if isinstance(part, Math) else str(part) for part in parts)
