"""The sentences and terms of each language, which a convention may replace."""

from collections.abc import Callable, Mapping, Sequence
from functools import cache

import yaml

from protokoll.basics.notices import Notice
from protokoll.basics.resources import DATA
from protokoll.basics.translation import in_german
from protokoll.definition.conventions import Convention
from protokoll.definition.presentation.sentences import MATH_OR_SLOT, shipped_wording
from protokoll.definition.schema import Language
from protokoll.nodes.inline import Inline, Math, joined, parts_of, span
from protokoll.notation.numbers import Numerals
from protokoll.notation.simple_latex import as_text

READING_DIGITS = 10
"""So many digits are enough to print a reading as it was typed."""

_DIGITS = {"reading": READING_DIGITS, "statistic": 4, "critical": 4}
"""The significant digits of a notice's numbers, by their slot. Any other has two."""


class Wording:
    """Looks up the texts of one language by key, and fills their slots, such as `{name}`."""

    def __init__(
        self, language: Language, convention: Convention, formulas: Mapping[str, Inline] | None = None
    ) -> None:
        """`formulas` has the parsed form of each `$…$` in the convention's sentences, by its text."""
        self.language = language
        self.numerals = Numerals(comma=language == "de")
        self._texts = {**shipped_wording(language), **convention.wording.get(language, {})}
        self._formulas = formulas or {}

    def __getitem__(self, key: str) -> str:
        return self._texts[key]

    def __contains__(self, key: str) -> bool:
        return key in self._texts

    def get(self, key: str, otherwise: str) -> str:
        """Return the text with this key, or `otherwise` if there is none."""
        return self._texts.get(key, otherwise)

    def sentence(self, key: str, slots: Mapping[str, Inline]) -> Inline:
        """Return the text with this key, with its slots filled and its formulas as nodes."""
        return self._fill(self[key], slots)

    def _fill(self, template: str, slots: Mapping[str, Inline]) -> Inline:
        parts, position = list[Inline](), 0
        for match in MATH_OR_SLOT.finditer(template):
            tex, slot = match.groups()
            parts.append(template[position : match.start()])
            parts.append(self._formulas.get(match[0], Math(tex)) if tex else slots.get(slot, ""))
            position = match.end()
        return span(*parts, template[position:])

    def listed(self, phrases: Sequence[Inline]) -> Inline:
        """Join phrases as in "a, b and c"."""
        return joined([joined(phrases[:-1], ", "), *phrases[-1:]], f" {self['word.and']} ")

    def slots_of(self, notice: Notice, name_of: Callable[[str], Inline] = str) -> dict[str, Inline]:
        """Return the slots for a notice's sentence: its details, and its names as `name_of` writes them."""
        names = [name_of(name) for name in notice.names]
        slots = dict(zip(("name", "other"), names, strict=False)) | {"names": self.listed(names)}
        for key, detail in notice.details.items():
            if isinstance(detail, float):
                slots[key] = Math(self.numerals.digits(detail, _DIGITS.get(key, 2)))
            else:
                slots[key] = str(detail)
        return slots

    def message(self, notice: Notice) -> str:
        """Word a notice for the terminal: with names as in the file, its place, and what to do about it."""
        slots = self.slots_of(notice)
        slots["curve"] = slots["curve_inflected"] = f"fit '{slots.get('fit')}'"
        slots["reduced_symbol"] = "χ²/dof"
        if self.language == "de":
            slots |= self._german_slots(notice.details, slots)
        templates = _terminal_templates(self.language)
        template = templates.get(str(notice.details.get("kind"))) or templates.get(notice.key, "{finding}")
        template = template.replace("{finding}", self[notice.key])
        parts = parts_of(self._fill(template, slots))
        return "".join(as_text(part.tex) if isinstance(part, Math) else str(part) for part in parts)

    def _german_slots(self, details: Mapping[str, object], slots: Mapping[str, Inline]) -> dict[str, Inline]:
        """Return the German for the slots that a notice brings in English."""
        curve = f"{self['finding.curve']} '{details.get('fit')}'"
        german: dict[str, Inline] = {"curve": curve, "curve_inflected": curve}
        if "cause" in details:
            german["cause"] = in_german(str(details["cause"]))
        if "note" in details:
            german["note"] = self.sentence(str(details["kind"]), slots)
            if details["lines"]:
                german["file"] = self.sentence("finding.in_line", slots)
        return german


@cache
def _terminal_templates(language: Language) -> dict[str, str]:
    content = (DATA / "terminal" / f"{language}.yaml").read_bytes()
    messages: dict[str, str] = yaml.load(content, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
    return messages
