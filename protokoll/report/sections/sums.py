"""A sum of contributions as a formula: once with symbols, once with numbers."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from protokoll.analysis.combination import Cluster, Combination, Cross, Term
from protokoll.notation.expressions import bracketed
from protokoll.report.equations import Step

_LONGEST = 24


@dataclass(frozen=True)
class Spelling:
    term: Callable[[Term], str]
    cross: Callable[[Cross], str]


def printable(combination: Combination) -> Combination:
    """Without inputs that have no effect, and with an input's separate causes as one term."""
    lone: dict[str, Term] = {}
    clusters: list[Cluster | str] = []
    for cluster in combination.clusters:
        terms = tuple(term for term in cluster.terms if np.any(np.nan_to_num(term.amount) != 0))
        if len(terms) > 1:
            clusters.append(replace(cluster, terms=terms))
        elif terms and (earlier := lone.get(terms[0].name)):
            size, amount = np.hypot(earlier.size, terms[0].size), np.hypot(earlier.amount, terms[0].amount)
            lone[earlier.name] = replace(earlier, portion=combination.portion, size=size, amount=amount)
        elif terms:
            lone[terms[0].name] = terms[0]
            clusters.append(terms[0].name)
    shown = (Cluster("gauss", (lone[item],)) if isinstance(item, str) else item for item in clusters)
    return replace(combination, clusters=tuple(shown))


def sum_step(combination: Combination, spelling: Spelling) -> Step | None:
    """None where there are too many terms to print."""
    clusters = combination.clusters
    if sum(len(cluster.terms) for cluster in clusters) + len(combination.crosses) > _LONGEST:
        return None
    if len(clusters) == 1 and not combination.crosses:
        terms = _inner(clusters[0], spelling)
        if clusters[0].adding == "absolute":
            return Step(" ".join(terms), terms)
        return Step(bracketed(" ".join(terms), "|", "|"), _enclosed(terms, "|", "|"))
    squares: list[list[str]] = [_inner(cluster, spelling) for cluster in clusters]
    crosses = [f"+ {spelling.cross(cross)}" for cross in combination.crosses]
    whole = [*_joined([bracketed(" ".join(terms)) + "^2" for terms in squares]), *crosses]
    pieces = []
    for index, terms in enumerate(squares):
        square = _enclosed(terms, "(", ")")
        square[-1] += "^2"
        pieces += [f"{'+ ' * bool(index)}{square[0]}", *square[1:]]
    pieces += crosses
    # A root cannot run over two lines, so a broken sum gets the exponent 1/2.
    pieces = _enclosed(pieces, "[", "]")
    pieces[-1] += "^{1/2}"
    return Step(rf"\sqrt{{{' '.join(whole)}}}", pieces)


def _inner(cluster: Cluster, spelling: Spelling) -> list[str]:
    terms = [spelling.term(term) for term in cluster.terms]
    if cluster.adding == "absolute":
        return _joined([bracketed(term, "|", "|") for term in terms])
    return _joined(terms)


def _joined(terms: Sequence[str]) -> list[str]:
    return [terms[0], *(term if term.startswith("-") else f"+ {term}" for term in terms[1:])]


def _enclosed(pieces: Sequence[str], left: str, right: str) -> list[str]:
    if len(pieces) == 1:
        return [bracketed(pieces[0], left, right)]
    first, *middle, last = pieces
    first = re.sub("^-", "{-}", first)
    opened = rf"\left{left}{first}\right." if "frac" in first else left + first
    sign, rest = (last[0], last[1:]) if last[0] in "+-" else ("", last)
    return [opened, *middle, rf"{sign}\left.{rest}\right{right}" if "frac" in last else last + right]
