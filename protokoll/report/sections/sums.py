"""A sum of contributions as a formula: once with symbols, once with numbers."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from protokoll.analysis.combination import Cross, Sum, Term
from protokoll.notation.expressions import bracketed
from protokoll.report.equations import Step

_LONGEST = 24


@dataclass(frozen=True)
class Spelling:
    term: Callable[[Term], str]
    cross: Callable[[Cross], str]


def sum_step(whole: Sum, spelling: Spelling) -> Step | None:
    """None where there are too many terms to print."""
    if len(list(whole.terms())) + len(whole.all_crosses()) > _LONGEST:
        return None
    return _magnitude(whole, spelling)


def _magnitude(part: Term | Sum, spelling: Spelling) -> Step:
    if isinstance(part, Sum) and part.adding == "gauss" and len(part.parts) + len(part.crosses) > 1:
        return _root(part, spelling)
    content = _content(part, spelling)
    return content if isinstance(part, Sum) and part.adding == "absolute" else _enclosed(content, "|", "|")


def _content(part: Term | Sum, spelling: Spelling) -> Step:
    """What stands between the bars, or in the brackets of a square."""
    if isinstance(part, Term):
        return _whole(spelling.term(part))
    if part.adding == "absolute":
        return _added([_magnitude(inner, spelling) for inner in part.parts])
    if part.adding == "signed" or len(part.parts) + len(part.crosses) == 1:
        return _added([_content(inner, spelling) for inner in part.parts])
    return _root(part, spelling)


def _root(whole: Sum, spelling: Spelling) -> Step:
    squares = [_raised(_enclosed(_content(part, spelling), "(", ")"), "2") for part in whole.parts]
    radicand = _added([*squares, *(_whole(spelling.cross(cross)) for cross in whole.crosses)])
    # A root cannot run over two lines, so a broken sum gets the exponent 1/2.
    return Step(rf"\sqrt{{{radicand.tex}}}", _raised(_enclosed(radicand, "[", "]"), "{1/2}").pieces)


def _whole(tex: str) -> Step:
    return Step(tex, [tex])


def _added(steps: Sequence[Step]) -> Step:
    def signed(tex: str) -> str:
        return tex if tex.startswith("-") else f"+ {tex}"

    first, *others = steps
    pieces = list(first.pieces)
    for step in others:
        pieces += [signed(step.pieces[0]), *step.pieces[1:]]
    return Step(" ".join([first.tex, *(signed(step.tex) for step in others)]), pieces)


def _raised(step: Step, exponent: str) -> Step:
    return Step(f"{step.tex}^{exponent}", [*step.pieces[:-1], f"{step.pieces[-1]}^{exponent}"])


def _enclosed(step: Step, left: str, right: str) -> Step:
    tex = bracketed(step.tex, left, right)
    if len(step.pieces) == 1:
        return _whole(tex)
    first, *middle, last = step.pieces
    first = re.sub("^-", "{-}", first)
    opened = rf"\left{left}{first}\right." if "frac" in first else left + first
    sign, rest = (last[0], last[1:]) if last[0] in "+-" else ("", last)
    closed = rf"{sign}\left.{rest}\right{right}" if "frac" in last else last + right
    return Step(tex, [opened, *middle, closed])
