"""Writing a model as rest + Σ parameter · basis function, for the parameters in which it is linear."""

from collections.abc import Sequence
from dataclasses import dataclass

from protokoll.algebra.tree import Expression, Name, Negation, Number, Operation, degree_in, names_in, walk

_ZERO = Number(0.0)


@dataclass(frozen=True)
class Separation:
    """A model split by its linear parameters: `a*exp(-x/t) + x` has the basis {a: exp(-x/t)}, the rest x."""

    basis: dict[str, Expression]
    rest: Expression


def is_linear(model: Expression, names: Sequence[str]) -> bool:
    """Whether the model, as written, is linear in all these names together."""
    for node in walk(model):
        match node:
            # a^0 has the degree 0, but cannot be evaluated without a value of a.
            case Operation("^", base, Number(0)) if set(names_in(base)) & set(names):
                return False
    return degree_in(model, frozenset(names)) in (0, 1)


def linear_subset(model: Expression, names: Sequence[str]) -> tuple[str, ...]:
    """Return as many parameters as a greedy search finds in which the model is linear together."""
    eligible = [name for name in names_in(model) if name in names and is_linear(model, [name])]
    best: list[str] = []
    for first in eligible:
        chosen = [first]
        for name in eligible:
            if name != first and is_linear(model, [*chosen, name]):
                chosen.append(name)
        best = max(best, chosen, key=len)
    return tuple(best)


def separate(model: Expression, names: Sequence[str]) -> Separation:
    """Split a model that is linear in these names into their basis functions and the rest."""
    parts = _coefficients(model, frozenset(names))
    return Separation({name: parts.get(name, _ZERO) for name in names}, parts.get(None, _ZERO))


def _coefficients(node: Expression, names: frozenset[str]) -> dict[str | None, Expression]:
    """The factor of each name, and under None the part that is free of all the names."""
    match node:
        case Name(name) if name in names:
            return {name: Number(1.0)}
        case _ if degree_in(node, names) == 0:
            return {None: node}
        case Negation(operand):
            return {key: Negation(part) for key, part in _coefficients(operand, names).items()}
        case Operation("+" | "-" as operator, left, right):
            parts = _coefficients(left, names)
            for key, part in _coefficients(right, names).items():
                alone = part if operator == "+" else Negation(part)
                parts[key] = Operation(operator, parts[key], part) if key in parts else alone
            return parts
        case Operation("*", left, right) if degree_in(left, names) == 0:
            return {key: Operation("*", left, part) for key, part in _coefficients(right, names).items()}
        case Operation("*" | "/" as operator, left, right):
            return {key: Operation(operator, part, right) for key, part in _coefficients(left, names).items()}
    assert isinstance(node, Operation), "only a first power is left in a linear model"
    return _coefficients(node.left, names)
