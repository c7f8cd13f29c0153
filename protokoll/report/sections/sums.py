"""A sum of contributions as a formula: once with symbols, once with numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from protokoll.analysis.combination import Cross, Sum, Term
from protokoll.notation.expressions import bracketed

_LONGEST = 24


@dataclass(frozen=True)
class Spelling:
    term: Callable[[Term], str]
    cross: Callable[[Cross], str]
    is_positive: Callable[[Term], bool] = lambda term: False
    """Such a term needs no bars."""


def sum_step(whole: Sum, spelling: Spelling) -> str | None:
    """In LaTeX, or None where there are too many terms to print."""
    if len(list(whole.terms())) + len(whole.all_crosses()) > _LONGEST:
        return None
    return _magnitude(whole, spelling)


def _magnitude(part: Term | Sum, spelling: Spelling) -> str:
    if isinstance(part, Sum) and part.adding == "gauss" and len(part.parts) + len(part.crosses) > 1:
        return _root(part, spelling)
    content = _content(part, spelling)
    if isinstance(part, Sum) and part.adding == "absolute":
        return content
    terms = [part] if isinstance(part, Term) else list(part.terms())
    return content if all(map(spelling.is_positive, terms)) else bracketed(content, "|", "|")


def _content(part: Term | Sum, spelling: Spelling) -> str:
    """What stands between the bars, or in the brackets of a square."""
    if isinstance(part, Term):
        return spelling.term(part)
    if part.adding == "absolute":
        return _added([_magnitude(inner, spelling) for inner in part.parts])
    if part.adding == "signed" or len(part.parts) + len(part.crosses) == 1:
        return _added([_content(inner, spelling) for inner in part.parts])
    return _root(part, spelling)


def _root(whole: Sum, spelling: Spelling) -> str:
    squares = [f"{bracketed(_content(part, spelling))}^2" for part in whole.parts]
    return rf"\sqrt{{{_added([*squares, *map(spelling.cross, whole.crosses)])}}}"


def _added(terms: Sequence[str]) -> str:
    first, *others = terms
    return " ".join([first, *(term if term.startswith("-") else f"+ {term}" for term in others)])


def is_open(part: Term | Sum) -> bool:
    """Whether it is written as terms with signs between them, and so needs brackets as a factor."""
    if isinstance(part, Term):
        return False
    if len(part.parts) + len(part.crosses) == 1:
        return all(map(is_open, part.parts))
    return part.adding != "gauss"
