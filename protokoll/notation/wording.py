"""The sentences and terms of each language, which a convention may replace."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

import yaml

from protokoll.basics.notices import Notice
from protokoll.basics.resources import DATA
from protokoll.definition.conventions import Convention
from protokoll.definition.presentation.sentences import MATH_OR_SLOT, shipped_wording
from protokoll.definition.schema import Language
from protokoll.nodes.inline import Inline, Math, joined, parts_of, span
from protokoll.notation.inline import as_text
from protokoll.notation.numbers import Numerals

READING_DIGITS = 10
"""Enough to print a reading as it was typed."""

_DIGITS = {"reading": READING_DIGITS, "statistic": 4, "critical": 4}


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
        return self._filled(self[key], slots)

    def _filled(self, template: str, slots: Mapping[str, Inline]) -> Inline:
        parts, done = list[Inline](), 0
        for found in MATH_OR_SLOT.finditer(template):
            tex, slot = found.groups()
            parts.append(template[done : found.start()])
            parts.append(self._formulas.get(found[0], Math(tex)) if tex else slots.get(slot, ""))
            done = found.end()
        return span(*parts, template[done:])

    def listed(self, items: Sequence[Inline]) -> Inline:
        """a, b and c."""
        return joined([joined(items[:-1], ", "), *items[-1:]], f" {self['word.and']} ")

    def slots_of(self, notice: Notice, name_of: Callable[[str], Inline] = str) -> dict[str, Inline]:
        """Its names and details, for the sentence with its key."""
        names = [name_of(name) for name in notice.names]
        slots = dict(zip(("name", "other"), names, strict=False)) | {"names": self.listed(names)}
        for key, detail in notice.details.items():
            if isinstance(detail, float):
                slots[key] = Math(self.numerals.digits(detail, _DIGITS.get(key, 2)))
            else:
                slots[key] = str(detail)
        return slots

    def message(self, notice: Notice) -> str:
        """The notice for a terminal: with the keys of the file, the place, and what to do about it."""
        slots = self.slots_of(notice)
        slots["curve"] = slots["curve_inflected"] = f"fit '{slots.get('fit')}'"
        slots["reduced_symbol"] = "χ²/dof"
        template = _terminal().get(notice.key, "{finding}").replace("{finding}", self[notice.key])
        parts = parts_of(self._filled(template, slots))
        return "".join(as_text(part.tex) if isinstance(part, Math) else str(part) for part in parts)


@cache
def _terminal() -> dict[str, str]:
    content = (DATA / "terminal.yaml").read_bytes()
    messages: dict[str, str] = yaml.load(content, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return messages
