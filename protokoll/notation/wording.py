"""The sentences and terms of each language, which a convention may replace."""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import Any

import yaml

from protokoll.basics.notices import Notice
from protokoll.basics.resources import DATA
from protokoll.definition.conventions import Convention
from protokoll.definition.schema import Language
from protokoll.notation.inline import as_text
from protokoll.notation.numbers import Numerals

_SLOT = re.compile(r"\$([^$]+)\$|\{(\w+)\}")


@cache
def shipped_wording(language: Language) -> Mapping[str, str]:
    content = (DATA / "wording" / f"{language}.yaml").read_bytes()
    return dict(_flattened(yaml.load(content, getattr(yaml, "CBaseLoader", yaml.BaseLoader))))


def _flattened(entries: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in entries.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


class Wording:
    def __init__(self, language: Language, convention: Convention) -> None:
        self.language = language
        self.numerals = Numerals(comma=language == "de")
        self._texts = {**shipped_wording(language), **convention.wording.get(language, {})}

    def __getitem__(self, key: str) -> str:
        return self._texts[key]

    def get(self, key: str, otherwise: str) -> str:
        return self._texts.get(key, otherwise)

    def filled(
        self, key: str, slots: Mapping[str, str], text: Callable[[str], str], math: Callable[[str], str]
    ) -> str:
        """`text` treats the words and `math` what stands between dollar signs; slots go in as they are."""
        template, parts, done = self[key], [], 0
        for slot in _SLOT.finditer(template):
            parts += [
                text(template[done : slot.start()]),
                math(slot[1]) if slot[1] else slots.get(slot[2], ""),
            ]
            done = slot.end()
        return "".join([*parts, text(template[done:])])

    def listed(self, items: list[str]) -> str:
        return f" {self['word.and']} ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))

    def notice(
        self,
        notice: Notice,
        name_of: Callable[[str], str] = str,
        text: Callable[[str], str] = str,
        math: Callable[[str], str] = as_text,
    ) -> str:
        names = [name_of(name) for name in notice.names]
        slots = dict(zip(("name", "other"), names, strict=False)) | {"names": self.listed(names)}
        for key, detail in notice.details.items():
            is_figure = isinstance(detail, float)
            slots[key] = (
                math(self.numerals.digits(float(detail), 10 if key == "reading" else 2))
                if is_figure
                else text(str(detail))
            )
        return self.filled(notice.phrase or f"warning.{notice.code}", slots, text, math)
