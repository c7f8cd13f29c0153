"""The numerical derivative of a printed formula."""

from working.calculator import Scope, Unknown, calculate
from working.page import PageScope
from working.parser import Node
from working.values import Value

_STEP = 1e-6
_ERROR_OF_THE_METHOD = 1e-6
_FLOAT_NOISE = 1e-15


def slopes(page, place, result, variable, is_total=True):
    """One value for each formula that the page prints for the result.

    A partial derivative by a symbol that the formula names holds its other symbols fixed.
    """
    scope = PageScope(page, place)
    formulas = [
        _put_in(page, formula.node, variable)
        if is_total or variable not in formula.node.symbols
        else formula.node
        for formula in page.formulas[result]
    ]
    formulas = [formula for formula in formulas if variable in formula.symbols]
    if not formulas:
        raise Unknown(f"formula for {result}")
    values = {name: scope.value(name) for formula in formulas for name in formula.symbols}
    return [slope(formula, variable, values) for formula in formulas]


def _put_in(page, node, variable):
    """Quantities in between are replaced by their formulas, where they depend on the variable."""
    if node.kind == "symbol" and node.text != variable and page.formulas[node.text]:
        inner = _put_in(page, page.formulas[node.text][0].node, variable)
        return inner if variable in inner.symbols else node
    return Node(node.kind, tuple(_put_in(page, part, variable) for part in node.parts), node.text)


def slope(formula, variable, values):
    """Its play is what moving each value to the end of its own play does to it."""
    exact = {name: Value(value.number, value.dimension) for name, value in values.items()}
    middle = _difference_quotient(formula, variable, exact)
    play = _ERROR_OF_THE_METHOD * abs(middle.number)
    # Where the variable cancels, the quotient is what floats leave of the formula's value.
    play += (
        _FLOAT_NOISE * abs(calculate(formula, Scope(exact)).number / (exact[variable].number or 1)) / _STEP
    )
    for name, value in values.items():
        moved = {**exact, name: Value(value.number + value.play, value.dimension)}
        play += abs(_difference_quotient(formula, variable, moved).number - middle.number)
    return middle.widened(play)


def _difference_quotient(formula, variable, values):
    here = values[variable]
    step = Value(_STEP * (abs(here.number) or 1), here.dimension)
    below, above = (calculate(formula, Scope({**values, variable: here + shift})) for shift in (-step, step))
    return Value(above.number - below.number, above.dimension) / (step + step)
