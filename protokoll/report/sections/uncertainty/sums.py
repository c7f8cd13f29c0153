"""A sum of contributions as a formula: once with symbols, once with numbers."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from protokoll.analysis.uncertainty.sums import CovarianceTerm, Sum, Term
from protokoll.notation.expressions import bracketed

_MOST_TERMS = 24


@dataclass(frozen=True)
class TermFormat:
    """How the terms of a sum are written in LaTeX: for example in symbols, or in numbers."""

    term: Callable[[Term], str]
    covariance_term: Callable[[CovarianceTerm], str]
    is_positive: Callable[[Term], bool] = lambda term: False
    """Whether a term is known to be positive, so that it needs no absolute-value bars."""


def sum_steps(whole: Sum, *formats: TermFormat) -> list[str]:
    """The sum in LaTeX, once in each format. There are no steps if it has too many terms to print."""
    if len(list(whole.terms())) + len(whole.all_covariance_terms()) > _MOST_TERMS:
        return []
    return [_magnitude(whole, term_format) for term_format in formats]


def _magnitude(part: Term | Sum, term_format: TermFormat) -> str:
    """The absolute value of a term or sum, between bars unless it cannot be negative."""
    if isinstance(part, Sum) and part.adding == "gauss" and len(part.parts) + len(part.covariance_terms) > 1:
        return _root(part, term_format)
    content = _content(part, term_format)
    if isinstance(part, Sum) and part.adding == "absolute":
        return content
    terms = [part] if isinstance(part, Term) else list(part.terms())
    return content if all(map(term_format.is_positive, terms)) else bracketed(content, "|", "|")


def _content(part: Term | Sum, term_format: TermFormat) -> str:
    """What stands between the bars, or in the brackets of a square."""
    if isinstance(part, Term):
        return term_format.term(part)
    if part.adding == "absolute":
        return _added([_magnitude(inner, term_format) for inner in part.parts])
    if part.adding == "signed" or len(part.parts) + len(part.covariance_terms) == 1:
        return _added([_content(inner, term_format) for inner in part.parts])
    return _root(part, term_format)


def _root(whole: Sum, term_format: TermFormat) -> str:
    squares = [f"{bracketed(_content(part, term_format))}^2" for part in whole.parts]
    return rf"\sqrt{{{_added([*squares, *map(term_format.covariance_term, whole.covariance_terms)])}}}"


def _added(terms: Sequence[str]) -> str:
    """The terms with a plus before each later one that has no minus."""
    first, *others = terms
    return " ".join([first, *(term if term.startswith("-") else f"+ {term}" for term in others)])


def needs_brackets(part: Term | Sum) -> bool:
    """Whether a sum is written as terms with signs between them, and so needs brackets as a factor."""
    if isinstance(part, Term):
        return False
    if len(part.parts) + len(part.covariance_terms) == 1:
        return all(map(needs_brackets, part.parts))
    return part.adding != "gauss"
