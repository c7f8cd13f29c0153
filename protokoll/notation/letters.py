"""Keeps symbols apart: the user's from each other, and the report's own letters from the user's."""

import re
import string
from collections.abc import Container, Mapping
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
"""In the order of choice, after the course's own letter if it has one."""


def look_of(symbol: str) -> str:
    """What a reader sees of it. An upright index and an italic one are not told apart."""
    return re.sub(r"\\(mathrm|mathit|text)\b|[{} ]", "", symbol)


def free_letter(role: Role, taken: Container[str], wording: Wording) -> str:
    """The first letter for this role whose look is not taken."""
    letters = [*filter(None, [wording.get(f"symbol.{role}", "")]), *LETTERS[role]]
    return next((letter for letter in letters if look_of(letter) not in taken), letters[-1])


def names_by_part(definition: Definition) -> dict[str | None, list[str]]:
    """The names that stand together on a part's pages: its own, and those that its steps use."""
    found: dict[str | None, dict[str, None]] = {None: {}}
    for named in definition.named.values():
        found.setdefault(named.scope.part, {})[named.name] = None
    for step in definition.steps:
        found.setdefault(step.scope.part, {}).update(dict.fromkeys(step.uses))
    return {
        part: [name for name in names if not definition.named[name].is_unnamed]
        for part, names in found.items()
    }


def told_apart(symbols: Mapping[str, str], definition: Definition) -> dict[str, str]:
    """Different names of one part that print alike, as m2 and m_2 do, get the indices a, b, …

    A name of another part needs none, since it carries that part's index.
    """
    alike: dict[tuple[str | None, str], dict[str, list[str]]] = {}
    for part, names in names_by_part(definition).items():
        for name in names:
            if definition.named[name].scope.part in (part, None):
                same_look = alike.setdefault((part, look_of(symbols[name])), {})
                same_look.setdefault(local_name(name), []).append(name)
    apart = dict(symbols)
    for same_look in alike.values():
        if len(same_look) < 2:
            continue
        indices = (string.ascii_lowercase[i] if i < 26 else str(i + 1) for i in range(len(same_look)))
        for index, names in zip(indices, same_look.values(), strict=True):
            apart |= {name: indexed(apart[name], rf"\mathrm{{{index}}}") for name in names}
    return apart
