"""The shipped sentences of each language, and the check of those that a convention puts in their place."""

import re
from collections.abc import Iterator, Mapping
from fnmatch import fnmatchcase
from functools import cache
from typing import Any

import yaml

from protokoll.basics.problems import Problems, quoted, suggestion
from protokoll.basics.resources import DATA
from protokoll.definition.documents.document import Place
from protokoll.definition.schema import Language

MATH_OR_SLOT = re.compile(r"\$([^$]+)\$|\{(\w+)\}")
"""Matches `$…$` with the LaTeX as its first group, or `{name}` with the slot's name as its second."""


_NAMES = ("name", "other", "names", "fit", "curve", "curve_inflected", "place", "cause", "file", "key")
_SPARE_SLOTS = {
    "budget.cancelled": ("size",),
    "caption.graphical": ("equation",),
    "doubt.*": _NAMES,
    "evaluation.first": ("name",),
    "evaluation.offset_series": ("result",),
    "evaluation.series*": ("name",),
    "fit.triangle": ("slope",),
    "fit.weights_none": ("weights",),
    "graphical.drawing": ("share",),
    "graphical.envelope": ("share",),
    "graphical.even_width": ("last",),
    "graphical.support-points": ("share",),
    "gum.normal": ("dof",),
    "improvement.*": ("name", "part"),
    "introduction.another": ("subject",),
    "introduction.arithmetic": ("name",),
    "introduction.curve": ("y",),
    "introduction.line": ("y",),
    "introduction.literature": ("source",),
    "introduction.range": ("source",),
    "introduction.weighted": ("name",),
    "mean.arithmetic": ("weights",),
    "model.*": _NAMES,
    "propagation.covariance": ("gauss", "maximum"),
    "propagation.follows": ("gauss", "maximum"),
    "propagation.gauss": ("gauss", "maximum"),
    "propagation.groups": ("gauss", "maximum"),
    "propagation.maximum": ("gauss",),
    "propagation.numeric": ("name", "names"),
    "quality.outside_[mno]*": ("count", "rows"),
    "rules.digits_*": ("bound",),
    "rules.separate_*": ("gauss", "maximum"),
    "simulation.confirmed": ("gap", "tolerance"),
    "simulation.refuted": ("gap", "tolerance"),
    "tube.series_*": ("table",),
    "warning.*": _NAMES,
    "warning.mean-inconsistent": ("z2",),
}
"""By a pattern of keys, the slots that the program fills although the shipped sentence does not use them."""


@cache
def shipped_wording(language: Language) -> Mapping[str, str]:
    """Returns all sentences of a language by dotted key. In them, `{name}` is a slot and `$…$` is LaTeX."""
    sentences: dict[str, str] = {}
    for path in sorted((DATA / "wording" / language).glob("*.yaml")):
        entries = yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        for key, sentence in _flatten(entries):
            assert key not in sentences, f"{key} stands in two files"
            sentences[key] = sentence
    return sentences


def _flatten(entries: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, str]]:
    for key, value in entries.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


def slots_in(sentence: str) -> list[str]:
    """Returns the names of a sentence's slots. Braces inside `$…$` are LaTeX, and no slots."""
    return [slot for _, slot in MATH_OR_SLOT.findall(sentence) if slot]


def section_title(key: str, heading: str) -> str:
    """Returns the wording's `heading` for a section, or the capitalised key if that is empty or has slots."""
    return heading if heading and not slots_in(heading) else key[:1].upper() + key[1:]


def _allowed_slots(key: str, language: Language) -> list[str]:
    """Returns all slots that a sentence with this key may use."""
    spare = [slot for pattern, slots in _SPARE_SLOTS.items() if fnmatchcase(key, pattern) for slot in slots]
    return list(dict.fromkeys([*slots_in(shipped_wording(language).get(key, "")), *spare]))


def check_slots(wording: Mapping[Language, Mapping[str, str]], place: Place) -> None:
    """Refuses each slot in a convention's sentences that nothing fills, since it would leave a hole."""
    problems = Problems()
    for language, sentences in wording.items():
        for key, sentence in sentences.items():
            if key not in shipped_wording(language):
                continue
            known = _allowed_slots(key, language)
            for slot in (slot for slot in slots_in(sentence) if slot not in known):
                remedy = suggestion(slot, known) if known else "This entry has no slots; take it out."
                with problems.gather():
                    raise (place / language / key).error(f"there is no slot {quoted(f'{{{slot}}}')}", remedy)
    problems.raise_any()
