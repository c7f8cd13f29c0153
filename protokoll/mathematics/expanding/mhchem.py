"""Chemical formulas and reactions as mhchem reads them, and its physical units."""

import re

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.siunitx_numbers import SiunitxSettings, write_number
from protokoll.mathematics.expanding.siunitx_units import write_unit
from protokoll.mathematics.tokens import DEEPEST, PLACEHOLDER, Reader, is_command_word, is_digits, join

_ARROWS = {
    "<=>": (r"\rightleftharpoons", r"\xrightleftharpoons"),
    "<->": (r"\longleftrightarrow", r"\xleftrightarrow"),
    "<-->": (r"\rightleftarrows", ""),
    "->": (r"\longrightarrow", r"\xrightarrow"),
    "<-": (r"\longleftarrow", r"\xleftarrow"),
}
"""The LaTeX for each arrow: without labels, and growing under labels if there is such a command."""

_ARROW = re.compile(r"<=>>|<<=>|<-->|<=>|<->|->|<-")
_OPERATORS = {"+": "+", "-": "-", "=": "=", "v": r"{\downarrow}", "^": r"{\uparrow}", "*": r"\cdot"}
_OPERATORS |= {"(v)": r"{\downarrow}", "(^)": r"{\uparrow}", ".": r"\cdot", r"\pm": r"\pm"}
_AMOUNT = re.compile(r"([0-9]+)/([0-9]+)|[0-9]+(?:[.,][0-9]+)?|\([0-9]+/[0-9]+\)|[nx](?=[A-Z]|$)")
_BONDS = {"-": "{-}", "=": "{=}", "#": r"{\equiv}"}
_STATE = re.compile(r"\((?:aq|s|l|g)")
_QUANTITY = re.compile(r"\s*([-+]?[0-9.,]+(?:\([0-9]+\)|\s*\+-\s*[0-9.,]+)?(?:[eE][-+]?[0-9]+)?)?(.*)", re.S)


def write_chemistry(tex: str, *, comma: bool, depth: int = 0) -> str:
    r"""Write the argument of \ce in plain LaTeX. `comma` says whether numbers get a decimal comma."""
    if depth > DEEPEST:
        raise MathError(r"\ce is nested too deeply")
    pieces = []
    follows_term = False
    for word in _split_words(tex):
        arrow = _ARROW.match(word)
        if arrow:
            pieces.append(_write_arrow(arrow[0], word[arrow.end() :], comma=comma, depth=depth))
        elif word in _OPERATORS:
            pieces.append(_OPERATORS[word])
        else:
            gap = r"\," if follows_term else ""
            pieces.append(gap + _write_term(word, comma=comma))
        follows_term = not arrow and word not in _OPERATORS
    return " ".join(pieces)


def write_physical_unit(tex: str, *, comma: bool) -> str:
    r"""Write the argument of \pu, such as `1.2e3 kJ mol-1`, in plain LaTeX."""
    quantity = _QUANTITY.fullmatch(tex)
    assert quantity is not None
    typed_number, typed_unit = quantity.groups("")
    above, is_fraction, below = re.sub(r"(?<=[A-Za-z])\^?(-?[0-9]+)", r"^{\1}", typed_unit).partition("//")
    unit = write_unit(above)
    if is_fraction:
        unit = rf"\frac{{{unit}}}{{{write_unit(below)}}}"
    number = write_number(typed_number, SiunitxSettings(comma, {}), before_unit=bool(unit))
    return r"\,".join(filter(None, [number, unit]))


def _split_words(tex: str) -> list[str]:
    """Split at spaces and around arrows, but not inside braces, dollars or an arrow's labels."""
    reader = Reader(tex)
    words = [""]
    while token := reader.take():
        ahead = token + reader.peek_text(3)
        if token.isspace():
            words.append("")
        elif arrow := _ARROW.match(ahead):
            word = token + "".join(reader.take() for _ in arrow[0][1:])
            while reader.peek() == "[":
                word += f"[{reader.option()}]"
            words += [word, ""]
        elif token == "{":
            words[-1] += f"{{{reader.until('}')}}}"
        elif token == "$":
            words[-1] += f"${reader.until('$')}$"
        else:
            words[-1] += token
    return [word for word in words if word]


def _write_arrow(arrow: str, labels: str, *, comma: bool, depth: int) -> str:
    if arrow not in _ARROWS:
        raise MathError(rf"the arrow {arrow} in \ce")
    plain, stretchy = _ARROWS[arrow]
    reader = Reader(labels)
    above = write_chemistry(reader.option() or "", comma=comma, depth=depth + 1)
    below = write_chemistry(reader.option() or "", comma=comma, depth=depth + 1)
    if reader:
        raise MathError(r"an arrow in \ce has more than two labels")
    if not above and not below:
        return plain
    if not stretchy:
        return rf"\overset{{{above}}}{{\underset{{{below}}}{{{plain}}}}}"
    return f"{stretchy}[{{{below}}}]{{{above}}}" if below else f"{stretchy}{{{above}}}"


def _write_term(word: str, *, comma: bool) -> str:
    """Write a formula with the amount before it, as in 2H2O or 1/2O2."""
    amount = _AMOUNT.match(word)
    if amount is None:
        return _write_formula(word)
    if amount[1]:
        written = rf"\tfrac{{{amount[1]}}}{{{amount[2]}}}"
    else:
        written = re.sub("[.,]", "{,}" if comma else ".", amount[0])
    rest = word[amount.end() :]
    return rf"{written}\,{_write_formula(rest)}" if rest else written


def _write_formula(word: str) -> str:
    reader = Reader(word)
    pieces: list[str] = []
    while token := reader.peek():
        if token in ("^", "_") or (pieces and (is_digits(token) or _starts_charge(reader))):
            pieces.append(_read_scripts(reader, is_leading=not pieces))
            continue
        reader.take()
        if token.isalpha():
            while reader.peek().isalpha():
                token += reader.take()
            pieces.append(rf"\mathrm{{{token}}}")
        elif token == "*" and not reader:
            # With nothing to add, the star marks an excited state.
            pieces.append("{}^{*}")
        elif token in ("*", ".", "·") and reader:
            pieces.append(r"\cdot ")
            if is_digits(reader.peek()):
                pieces.append(reader.take() + r"\,")
        elif token == "-" and is_digits(reader.peek()):
            # The mass number in Cs-137 is no count.
            pieces.append(_BONDS[token] + reader.take())
        else:
            pieces.append(_read_other(token, reader))
    return join(pieces)


def _read_other(token: str, reader: Reader) -> str:
    if token == "$":
        return f"{{{reader.until('$')}}}"
    if token == "{":
        inner = reader.until("}")
        return rf"\text{{{inner}}}" if inner else "{}"
    if token in _BONDS:
        return _BONDS[token]
    if not is_command_word(token) or PLACEHOLDER.fullmatch(token):
        return token
    if reader.peek() != "{":
        return rf"\mathrm{{{token}}}"
    while reader.peek() == "{":
        token += f"{{{reader.argument(token)}}}"
    return token


def _starts_charge(reader: Reader) -> bool:
    """Whether a charge comes next. A plus always is one; a minus only at the end, and else a bond."""
    if reader.peek() != "-":
        return reader.peek() == "+"
    following = reader.peek_text(3, ahead=1)
    return not following or following[0] in ")],;/-" or bool(_STATE.match(following))


def _read_scripts(reader: Reader, *, is_leading: bool) -> str:
    """Read counts and charges, or with `is_leading`, the mass and atomic number before an element."""
    above = ""
    below = ""
    while True:
        if reader.peek() == "^" and not above:
            reader.take()
            above = _read_script(reader, takes_sign=True)
        elif reader.peek() == "_" and not below:
            reader.take()
            below = _read_script(reader, takes_sign=False)
        elif is_digits(reader.peek()) and not below:
            below = reader.take()
        elif not is_leading and _starts_charge(reader):
            above += reader.take()
        else:
            break
    if is_leading and above.isdigit() and below.isdigit() and len(above) > len(below):
        # Mass and atomic number are flush right against the element.
        below = rf"\hphantom{{{'0' * (len(above) - len(below))}}}{below}"
    scripts = "{}" if is_leading else ""
    if below:
        scripts += f"_{{{below}}}"
    if above:
        # mhchem sets a charge after the count, and not above it.
        scripts += f"{{}}^{{{above}}}" if below and not is_leading else f"^{{{above}}}"
    return scripts


def _read_script(reader: Reader, *, takes_sign: bool) -> str:
    if reader.peek() == "$":
        reader.take()
        return reader.until("$")
    if reader.peek() == "{":
        script = reader.argument(r"\ce")
    else:
        script = reader.take() if reader.peek() == "-" and is_digits(reader.peek(1)) else ""
        script += reader.take()
        if takes_sign and is_digits(script) and reader.peek() in ("+", "-"):
            script += reader.take()
    if not script:
        raise MathError(r"missing index or charge in \ce")
    if "$" in script:
        return script.replace("$", "")
    script = re.sub(r"(?<![0-9])\.", r"\\bullet ", script)
    is_upright = re.search("[A-Za-z]", script) and script not in ("n", "x", "y")
    return rf"\mathrm{{{script}}}" if is_upright else script
