"""Keeps symbols apart: the user's from each other, and the report's own letters from the user's."""

import re
from collections.abc import Container, Mapping
from itertools import chain, count
from string import ascii_lowercase
from typing import Literal, TypeAlias

from protokoll.definition.model import Definition
from protokoll.definition.names.scopes import local_name
from protokoll.notation.symbols import indexed
from protokoll.notation.wording import Wording

Role: TypeAlias = Literal[
    "weight",
    "deviation",
    "student",
    "determinant",
    "count",
    "member",
    "output",
    "sensitivity",
    "coverage",
    "expanded",
    "frequency",
    "amplitude",
    "histogram",
    "residual",
    "dof",
    "repeats",
    "level",
    "scale",
    "jacobian",
    "weights",
    "covariance",
    "parameter",
    "probability",
    "determination",
    "expected",
    "position",
]
"""What a letter that the report brings in by itself stands for."""


LETTERS: dict[Role, tuple[str, ...]] = {
    "weight": ("w", "p", "W"),
    "deviation": (r"\sigma", "s", "S"),
    "student": ("t_P",),
    "determinant": (r"\mathcal{D}",),
    "count": ("n", "N", r"\mathcal{N}"),
    "member": ("x", "y", "z", r"\xi"),
    "output": ("y", "z", r"\xi"),
    "sensitivity": ("c", "C", r"\mathcal{C}"),
    "coverage": ("k", "k_p", r"\kappa"),
    "expanded": ("U", "U_p", r"\mathcal{U}"),
    "frequency": ("f", r"\nu", r"\mathcal{F}"),
    "amplitude": ("A", r"\mathcal{A}"),
    "histogram": ("H", r"\mathcal{H}"),
    "residual": ("r", r"\varepsilon"),
    "dof": ("f", r"\nu"),
    "repeats": ("m", "M"),
    "level": ("k", "k_{P}"),
    "scale": ("S",),
    "jacobian": ("J", r"\mathcal{J}"),
    "weights": ("W", r"\mathcal{W}"),
    "covariance": ("C", r"\mathcal{C}"),
    "parameter": ("p", r"\theta"),
    "probability": ("p", "P"),
    "determination": ("R",),
    "expected": (r"\mu", r"\lambda"),
    "position": ("q", r"\xi"),
}
"""The letters for each role, the usual one first."""


def look_of(symbol: str) -> str:
    """Reduce a symbol to its "look", without fonts and braces. Readers would confuse symbols of one look."""
    return re.sub(r"\\(mathrm|mathit|text)\b|[{} ]", "", symbol)


def free_letter(role: Role, taken: Container[str], wording: Wording) -> str:
    """Return the first letter for this role whose look is not taken, trying the course's letter first."""
    letters = [*filter(None, [wording.get(f"symbol.{role}", "")]), *LETTERS[role]]
    return next((letter for letter in letters if look_of(letter) not in taken), letters[-1])


def names_by_part(definition: Definition) -> dict[str | None, list[str]]:
    """Return the names on each part's pages: those it defines, and those it uses. None is the top level."""
    by_part: dict[str | None, list[str]] = {None: []}
    for named in definition.named.values():
        by_part.setdefault(named.scope.part, []).append(named.name)
    for step in definition.steps:
        by_part.setdefault(step.scope.part, []).extend(step.uses)
    return {
        part: [name for name in dict.fromkeys(names) if not definition.named[name].is_unnamed]
        for part, names in by_part.items()
    }


def distinct_symbols(symbols: Mapping[str, str], definition: Definition) -> dict[str, str]:
    """Add the indices a, b, … to symbols where different names of one part look alike, as m2 and m_2 do.

    A name of another part needs none, since it carries that part's index.
    """
    # By part and look, and then by local name, since the samples of a part share theirs.
    alike: dict[tuple[str | None, str], dict[str, list[str]]] = {}
    for part, names in names_by_part(definition).items():
        for name in names:
            if definition.named[name].scope.part in (part, None):
                same_look = alike.setdefault((part, look_of(symbols[name])), {})
                same_look.setdefault(local_name(name), []).append(name)
    distinct = dict(symbols)
    for same_look in alike.values():
        if len(same_look) > 1:
            indices = chain(ascii_lowercase, count(len(ascii_lowercase) + 1))
            for index, names in zip(indices, same_look.values(), strict=False):
                distinct |= {name: indexed(distinct[name], rf"\mathrm{{{index}}}") for name in names}
    return distinct
