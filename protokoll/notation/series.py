"""Writes the symbols for what has no name: picked rows, conditions and the results of series functions."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from protokoll.algebra.series import CONDITIONS
from protokoll.algebra.tree import Name, Negation
from protokoll.definition.model import Formula, NamedValue, NumberArgument, SeriesOperation
from protokoll.notation.letters import Role
from protokoll.notation.symbols import grouped, indexed
from protokoll.notation.wording import Wording

_RELATIONS = {"<": "<", ">": ">", "<=": r"\leq", ">=": r"\geq", "==": "=", "!=": r"\neq"}


def operation_tex(
    step: SeriesOperation, symbol_of: Callable[[str], str], letter: Callable[[Role], str], wording: Wording
) -> str:
    """Write out an operation in LaTeX. `symbol_of` gives a name's symbol, and `letter` a free letter."""

    def tex(argument: str | NumberArgument | None) -> str:
        if isinstance(argument, NumberArgument):
            return wording.numerals.quantity(argument.typed, argument.unit)
        return "" if argument is None else symbol_of(argument)

    # Most functions take y and x. For `rows`, the arguments are y, the first and last row, and the stride.
    y, x, third, fourth = [*map(tex, step.arguments), "", "", ""][:4]
    function, count = step.function, letter("count")
    if function in _RELATIONS:
        return f"{y} {_RELATIONS[function]} {x}"
    if function in ("and", "or"):
        return rf"{y}\text{{ {wording[f'word.{function}']} }}{x}"
    if function == "rows":
        stride = rf";\,{fourth}" if fourth else ""
        return indexed(y, rf"{_row(x or '1', count)}\ldots {_row(third or '-1', count)}{stride}")
    forms = {
        "not": rf"\text{{{wording['word.not']} }}({y})",
        "row": indexed(y, _row(x, count)),
        "where": indexed(y, x),
        "readings": y,
        "sum": rf"\sum {indexed(y, 'i')}",
        "cumsum": rf"\sum_{{j\leq i}} {indexed(y, 'j')}",
        "count": f"{count}({y})",
        "min": rf"\min({y})",
        "max": rf"\max({y})",
        "argmin": rf"{grouped(x)}(\min {y})",
        "argmax": rf"{grouped(x)}(\max {y})",
        "std": f"{letter('deviation')}({y})",
        "at": f"{grouped(y)}({x} = {third})",
        "integral": rf"\int {grouped(y)}\,\mathrm{{d}}{grouped(x)}",
        "derivative": rf"\mathrm{{d}}{grouped(y)}/\mathrm{{d}}{grouped(x)}",
        "diff": rf"\delta {grouped(y)}",
        "smooth": rf"\langle {y}\rangle",
        "index": "i",
        "peaks": indexed(x, rf"\max({y})"),
        "minima": indexed(x, rf"\min({y})"),
        "zeros": indexed(x, f"{y} = 0"),
        "spectrum": f"{letter('amplitude')}({y})",
        "frequencies": letter("frequency"),
        "histogram": f"{letter('histogram')}({y})",
        "bins": indexed(y, rf"\mathrm{{{wording['index.bin']}}}"),
    }
    return forms[function]


def negated_peaks_as_minima(step: SeriesOperation, named: Mapping[str, NamedValue]) -> SeriesOperation:
    """Turn a search for the peaks of -y into one for the minima of y, which is what the report calls it."""
    if step.function == "peaks":
        match named[step.uses[0]]:
            case Formula(is_unnamed=True, expression=Negation(Name(name))):
                return replace(step, function="minima", arguments=(name, *step.arguments[1:]))
    return step


def _row(number: str, last: str) -> str:
    """Write a row's number. A negative one counts from the end: if `last` is n, -2 gives n-1."""
    if not number.startswith("-") or not number[1:].isdigit():
        return number
    return last if number == "-1" else f"{last}-{int(number[1:]) - 1}"


def is_condition(named: NamedValue) -> bool:
    """Tell whether this is a condition such as `x > 2`, which only selects rows."""
    return isinstance(named, SeriesOperation) and named.function in CONDITIONS
