"""The commands of the physics package. Each reads its arguments and returns LaTeX."""

from collections.abc import Callable
from functools import partial

from protokoll.mathematics.commands import command_set
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.siunitx_units import FREE_STANDING
from protokoll.mathematics.tokens import Reader, is_command_word, join

_Handler = Callable[[str, Reader], str]

PLAIN_PAIRS = {"(": ")", "[": "]", "|": "|"}
_SIZES = command_set("big Big bigg Bigg")
_VECTORS = command_set("vec vb va vu mathbf boldsymbol bm symbf overrightarrow")
_OPERATORS = command_set("cdot times approx equiv pm mp quad qquad Rightarrow int iint iiint oint")
_D = r"\mathrm{d}"
_NABLA = r"\boldsymbol{\nabla}"
_MATRICES = {"(": "pmatrix", "[": "bmatrix", "|": "vmatrix"}


def _fence(opening: str, inner: str, closing: str, size: str = "auto") -> str:
    r"""Enclose LaTeX in brackets. `size` is "auto" to let them grow, a command such as \big, or empty."""
    if size == "auto":
        return join([r"\left", opening, " ", inner, r"\right", closing])
    if size:
        return join([size + "l", opening, " ", inner, size + "r", closing])
    return join([opening, inner, closing])


def _read_size(reader: Reader) -> str:
    r"""Return the size for `_fence`.

    Brackets grow, unless a star or a size such as \big follows the command.
    """
    if reader.accept("*"):
        return ""
    return reader.take_character() if reader.peek_visible() in _SIZES else "auto"


def _read_group(reader: Reader) -> str | None:
    """Take an optional argument in braces."""
    return reader.until("}") if reader.accept("{") else None


def _read_bracketed(reader: Reader, openings: str = "([|", size: str = "auto") -> str | None:
    """Take an optional argument in one of these plain brackets, and return it with brackets of this size."""
    for opening in openings:
        inner = reader.enclosed(opening, PLAIN_PAIRS[opening])
        if inner is not None:
            return _fence(opening, inner, PLAIN_PAIRS[opening], size)
    return None


def _read_fenced(opening: str, closing: str, count: int, command: str, reader: Reader) -> str:
    """Take `count` arguments, and return them between these brackets with commas between them."""
    size = _read_size(reader)
    inner = ", ".join(reader.argument(command) for _ in range(count))
    return _fence(opening, inner, closing, size)


def is_physics_quantity(reader: Reader) -> bool:
    """Tell physics's \\qty(…) from siunitx's, which has a number and a unit, perhaps after options."""
    ahead = reader.copy()
    ahead.option()
    number = ahead.peek_visible()
    if not number.startswith("{"):
        return True
    ahead.argument(r"\qty")
    # A unit may be one command without braces: \qty{5}\metre.
    return ahead.peek_visible() != "{" and ahead.peek_visible() not in FREE_STANDING


def read_quantity(command: str, reader: Reader) -> str:
    """Read \\qty with the brackets that follow it."""
    size = _read_size(reader)
    return _read_bracketed(reader, size=size) or _fence(r"\{", reader.argument(command), r"\}", size)


def is_divergence(previous: str, reader: Reader) -> bool:
    """Tell physics's \\div from the sign ÷, which stands between two numbers or letters."""
    following = reader.peek_visible()
    if following in _VECTORS:
        return True
    has_operand = following.isalpha() or is_command_word(following) or following in ("{", "(", "[")
    ends_operand = previous[-1:].isalnum() or previous[-1:] in (")", "]", "}", "|")
    return has_operand and (previous in _OPERATORS or not ends_operand)


def _read_operator(operator: str, command: str, reader: Reader) -> str:
    """Read \\grad and its relatives, whose brackets grow."""
    return join([operator, _read_bracketed(reader, "([") or ""])


def _read_differential(sign: str, command: str, reader: Reader) -> str:
    order = reader.option()
    head = f"{sign}^{{{order}}}" if order else sign
    if reader.peek() == "{":
        return rf"\mathinner{{{join([head, reader.argument(command)])}}}"
    if bracketed := _read_bracketed(reader, "("):
        return rf"\mathinner{{{head}{bracketed}}}"
    return head


def _read_derivative(sign: str, command: str, reader: Reader) -> str:
    r"""Read \dv or a relative: `\dv{x}` is an operator, and `\dv[2]{f}{x}` a second derivative."""
    is_flat = reader.accept("*")
    order = reader.option()
    power = f"^{{{order}}}" if order else ""
    function = reader.argument(command)
    variable = _read_group(reader)
    operand = ""
    if variable is None:
        function, variable = "", function
        operand = _read_bracketed(reader, "(") or ""
    below = join([sign, variable, power])
    if function and sign == r"\partial" and reader.peek() == "{":
        power = power or "^{2}"
        below = join([sign, variable, sign, reader.argument(command)])
    above = join([sign, power, function])
    if is_flat:
        return f"{above}/{below}{operand}"
    return rf"\frac{{{above}}}{{{below}}}{operand}"


def _read_vector(accent: str, command: str, reader: Reader) -> str:
    font = r"\boldsymbol" if reader.accept("*") else r"\mathbf"
    vector = f"{font}{{{reader.argument(command)}}}"
    return f"{accent}{{{vector}}}" if accent else vector


def _angle_brackets(parts: list[str], size: str) -> str:
    bar = r"\middle|" if size == "auto" else "|"
    return _fence(r"\langle", f" {bar} ".join(parts), r"\rangle", size)


def _read_bra(command: str, reader: Reader) -> str:
    size = _read_size(reader)
    state = reader.argument(command)
    if reader.accept(r"\ket"):
        _read_size(reader)
        return _angle_brackets([state, reader.argument(r"\ket")], size)
    return _fence(r"\langle", state, "|", size)


def _read_braket(command: str, reader: Reader) -> str:
    size = _read_size(reader)
    first = reader.argument(command)
    second = _read_group(reader)
    if second is None and "|" in first:
        # As the braket package has it: \braket{a|b}.
        return _fence(r"\langle", first, r"\rangle", size)
    return _angle_brackets([first, first if second is None else second], size)


def _read_ketbra(command: str, reader: Reader) -> str:
    size = _read_size(reader)
    first = reader.argument(command)
    second = _read_group(reader) or first
    return _fence("|", first, r"\rangle", size) + r"\!" + _fence(r"\langle", second, "|", size)


def _read_expectation(command: str, reader: Reader) -> str:
    size = _read_size(reader)
    operator = reader.argument(command)
    state = _read_group(reader)
    return _angle_brackets([operator] if state is None else [state, operator, state], size)


def _read_element(command: str, reader: Reader) -> str:
    size = _read_size(reader)
    return _angle_brackets([reader.argument(command) for _ in range(3)], size)


def _read_evaluated(command: str, reader: Reader) -> str:
    reader.accept("*")
    for opening in "([":
        if reader.accept(opening):
            return _fence(opening, reader.until("|") + r"\vphantom{\int}", "|")
    return _fence(".", reader.argument(command) + r"\vphantom{\int}", "|")


def _read_order(command: str, reader: Reader) -> str:
    return r"\mathcal{O}" + (_read_bracketed(reader, "(") or _read_fenced("(", ")", 1, command, reader))


def _read_matrix(environment: str, command: str, reader: Reader) -> str:
    reader.accept("*")
    for opening, name in _MATRICES.items():
        if (cells := reader.enclosed(opening, PLAIN_PAIRS[opening])) is not None:
            if environment == "smallmatrix":
                return _fence(opening, _environment(environment, cells), PLAIN_PAIRS[opening])
            return _environment(name, cells)
    return _environment(environment, reader.argument(command))


def _environment(name: str, cells: str) -> str:
    return rf"\begin{{{name}}}{cells}\end{{{name}}}"


def _read_diagonal(command: str, reader: Reader) -> str:
    filler = reader.option() or ""
    entries = reader.argument(command).split(",")
    if len(entries) > 8:
        raise MathError(f"{command} takes at most eight entries")
    rows = []
    for row, entry in enumerate(entries):
        rows.append(" & ".join(entry if column == row else filler for column in range(len(entries))))
    return r" \\ ".join(rows)


def _read_words(words: str, command: str, reader: Reader) -> str:
    r"""Read \qq or a relative, which sets words with a wide space on both sides."""
    before = "" if reader.accept("*") else r"\quad"
    return rf"{before}\text{{{words or reader.argument(command)}}}\quad"


_NAMED: dict[str, _Handler] = {
    "quantity": read_quantity,
    "pqty": partial(_read_fenced, "(", ")", 1),
    "bqty": partial(_read_fenced, "[", "]", 1),
    "Bqty": partial(_read_fenced, r"\{", r"\}", 1),
    "abs absolutevalue vqty": partial(_read_fenced, "|", "|", 1),
    "norm": partial(_read_fenced, r"\|", r"\|", 1),
    "comm commutator": partial(_read_fenced, "[", "]", 2),
    "acomm anticommutator pb poissonbracket": partial(_read_fenced, r"\{", r"\}", 2),
    "ket Ket": partial(_read_fenced, "|", r"\rangle", 1),
    "bra Bra": _read_bra,
    "braket Braket ip innerproduct": _read_braket,
    "ketbra op dyad outerproduct": _read_ketbra,
    "expval ev expectationvalue": _read_expectation,
    "mel matrixel matrixelement": _read_element,
    "eval evaluated": _read_evaluated,
    "order": _read_order,
    "dd differential": partial(_read_differential, _D),
    "var variation": partial(_read_differential, r"\delta"),
    "dv derivative odv": partial(_read_derivative, _D),
    "pdv partialderivative pderivative": partial(_read_derivative, r"\partial"),
    "fdv functionalderivative": partial(_read_derivative, r"\delta"),
    "vb vectorbold": partial(_read_vector, ""),
    "va vectorarrow": partial(_read_vector, r"\vec"),
    "vu vectorunit": partial(_read_vector, r"\hat"),
    "grad gradient": partial(_read_operator, _NABLA),
    "divergence": partial(_read_operator, _NABLA + r"\cdot"),
    "curl": partial(_read_operator, _NABLA + r"\times"),
    "laplacian": partial(_read_operator, r"\nabla^{2}"),
    "mqty matrixquantity": partial(_read_matrix, "matrix"),
    "smqty smallmatrixquantity": partial(_read_matrix, "smallmatrix"),
    "pmqty": partial(_read_matrix, "pmatrix"),
    "bmqty": partial(_read_matrix, "bmatrix"),
    "vmqty mdet matrixdeterminant": partial(_read_matrix, "vmatrix"),
    "dmat diagonalmatrix": _read_diagonal,
    "qq qqtext": partial(_read_words, ""),
}
"""The handler for each command, under all its names."""

_WORDS = "if then else otherwise unless given using assume since let for all even odd integer and or as in"
PHYSICS: dict[str, _Handler] = {
    **{command: handler for names, handler in _NAMED.items() for command in command_set(names)},
    **{rf"\q{word}": partial(_read_words, word) for word in _WORDS.split()},
}
