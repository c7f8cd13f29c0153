"""Units as siunitx reads them: `\\kilo\\metre\\per\\hour`, or literally `km/h`."""

import re
from dataclasses import dataclass, replace

from protokoll.mathematics.commands import command_table
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.tokens import DEEPEST, Reader, is_command_word, join

DEGREE = r"{}^{\circ}"
ANGLE_UNITS = (DEGREE, "{}'", "{}''")

_PREFIXES = command_table(
    r"quecto:q ronto:r yocto:y zepto:z atto:a femto:f pico:p nano:n micro:\mu milli:m centi:c deci:d "
    "deca:da deka:da hecto:h kilo:k mega:M giga:G tera:T peta:P exa:E zetta:Z yotta:Y ronna:R quetta:Q "
    "kibi:Ki mebi:Mi gibi:Gi tebi:Ti pebi:Pi exbi:Ei zebi:Zi yobi:Yi"
)
_NAMES = command_table(
    "ampere:A candela:cd kelvin:K kilogram:kg gram:g metre:m meter:m mole:mol second:s becquerel:Bq "
    r"coulomb:C farad:F gray:Gy hertz:Hz henry:H joule:J katal:kat lumen:lm lux:lx newton:N ohm:\Omega "
    "pascal:Pa radian:rad siemens:S sievert:Sv steradian:sr tesla:T volt:V watt:W weber:Wb "
    "astronomicalunit:au bel:B dalton:Da day:d decibel:dB electronvolt:eV hectare:ha hour:h litre:L liter:L "
    r"minute:min neper:Np tonne:t angstrom:\text{Å} bar:bar barn:b knot:kn mmHg:mmHg nauticalmile:M "
    r"atomicmassunit:u amu:u bit:bit byte:B percent:\% permille:\text{‰} perthousand:\text{‰} gauss:G "
    r"torr:Torr year:a parsec:pc lightyear:ly curie:Ci molar:M Molar:M clight:\mathit{c}_{0} "
    r"bohr:\mathit{a}_{0} electronmass:\mathit{m}_{e} elementarycharge:\mathit{e} "
    r"hartree:\mathit{E}_{h} planckbar:\mathit{\hbar} "
    rf"degree:{DEGREE} celsius:{DEGREE}C degreeCelsius:{DEGREE}C arcminute:{{}}' arcsecond:{{}}''"
)
_SHORT_PREFIXES = {prefix: prefix for prefix in ["", *"afpnmcdhkMGT"]} | {"u": r"\mu"}
_ABBREVIATED = "g m s mol A l L Hz N Pa V W J eV Wh F H C T K S Bq Gy Sv bar"
_SHORT_UNITS = {name: name for name in _ABBREVIATED.split()} | {"ohm": r"\Omega"}
_UNITS = {
    f"\\{prefix}{name}": join([prefix_symbol, symbol])
    for prefix, prefix_symbol in _SHORT_PREFIXES.items()
    for name, symbol in _SHORT_UNITS.items()
} | {r"\dB": "dB", **_NAMES}
_POWERS_BEFORE = {r"\square": "2", r"\cubic": "3"}
_POWERS_AFTER = {r"\squared": "2", r"\cubed": "3"}
_SEPARATORS = (".", "~", "*", "·", r"\,", r"\;", "\\ ", r"\cdot")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_SIGNS = {"%": r"\%", "µ": r"\mu", "μ": r"\mu", "Ω": r"\Omega", "°": DEGREE}
_SIGNS |= {sign: sign for sign in (r"\%", r"\mu", r"\Omega")} | {r"\upmu": r"\mu", r"\textmu": r"\mu"}

FREE_STANDING = frozenset(_NAMES.keys() | _PREFIXES.keys()) - {r"\bar"}
"""Units and prefixes that are also understood outside \\si."""


@dataclass
class _Factor:
    r"""One unit of a product, with its prefix. `divides` says whether it follows \per."""

    symbol: str
    power: str = ""
    index: str = ""
    divides: bool = False
    is_unit: bool = True
    """False for a slash, a bracket or anything else that is written as it stands."""

    def write(self, *, inverted: bool = False) -> str:
        """Return its LaTeX, with the sign of the power changed if `inverted`."""
        if not self.is_unit:
            tex = self.symbol
        elif self.symbol in ANGLE_UNITS and not self.power and not inverted:
            return self.symbol
        else:
            tex = rf"\mathrm{{{self.symbol}}}"
        if self.index:
            tex += rf"_{{\mathrm{{{self.index}}}}}"
        power = self.power
        if inverted:
            power = power[1:] if power.startswith("-") else f"-{power or 1}"
        return f"{tex}^{{{power}}}" if power else tex


def write_unit(tex: str, per_mode: str = "power", depth: int = 0) -> str:
    """Write a unit in plain LaTeX. `per_mode` is siunitx's option of that name."""
    if depth > DEEPEST:
        raise MathError("a unit that is nested too deeply")
    factors = _read_factors(tex, depth)
    above = [factor for factor in factors if not factor.divides]
    below = [factor for factor in factors if factor.divides]
    if not below or not ("symbol" in per_mode or "fraction" in per_mode):
        return _write_product(factors, signed=True)
    dividend = _write_product(above) or "1"
    divisor = _write_product(below)
    if per_mode == "fraction":
        return rf"\frac{{{dividend}}}{{{divisor}}}"
    return f"{dividend}/({divisor})" if len(below) > 1 else f"{dividend}/{divisor}"


def _write_product(factors: list[_Factor], *, signed: bool = False) -> str:
    """Write factors side by side. With `signed`, those that divide get a negative power."""
    pieces = []
    previous = None
    for factor in factors:
        if previous and previous.symbol not in "/([" and factor.symbol not in "/)]":
            pieces.append(r"\,")
        pieces.append(factor.write(inverted=signed and factor.divides))
        previous = factor
    return join(pieces)


def _read_factors(tex: str, depth: int) -> list[_Factor]:
    tex = re.sub(r"(?:\{\})?\^(?:\\circ|\{\\circ\}) *", "°", tex)
    tex = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+", lambda raised: f"^{{{raised[0].translate(_SUPERSCRIPTS)}}}", tex)
    reader = Reader(tex)
    factors: list[_Factor] = []
    coming = _Factor("")
    while token := reader.take():
        if token.isspace() or token in _SEPARATORS:
            continue
        if token == r"\per":
            coming.divides = True
        elif token in _PREFIXES:
            coming.symbol = join([coming.symbol, _PREFIXES[token]])
        elif token in _POWERS_BEFORE or token == r"\raiseto":
            coming.power = _POWERS_BEFORE.get(token) or reader.argument(token)
        elif token in _POWERS_AFTER or token in ("^", "_", r"\tothe", r"\of"):
            if not factors:
                raise MathError(f"{token} follows no unit")
            factors[-1] = _with_script(factors[-1], token, reader)
        else:
            symbol, is_unit = _read_symbol(token, reader, depth)
            coming.is_unit = is_unit or bool(coming.symbol)
            coming.symbol = join([coming.symbol, symbol])
            if coming.symbol:
                factors.append(coming)
                coming = _Factor("")
    if coming.symbol:
        factors.append(coming)
    elif coming.divides or coming.power:
        raise MathError(f"the unit {tex.strip()} is incomplete")
    return factors


def _with_script(factor: _Factor, token: str, reader: Reader) -> _Factor:
    r"""Return the factor with the index or the power that a token such as ^, \squared or \of gives it."""
    if token in ("_", r"\of"):
        return replace(factor, index=factor.index + _read_script(token, reader))
    if factor.power:
        raise MathError("a unit with two powers")
    return replace(factor, power=_POWERS_AFTER.get(token) or _read_script(token, reader))


def _read_script(token: str, reader: Reader) -> str:
    script = reader.argument(token)
    if script == "-":
        return script + reader.argument(token)
    if is_command_word(script) and reader.peek() == "{":
        return f"{script}{{{reader.argument(script)}}}"
    return script


def _read_symbol(token: str, reader: Reader, depth: int) -> tuple[str, bool]:
    """Return the symbol that starts with this token, and whether it is to be set upright."""
    if token in _UNITS:
        return _UNITS[token], True
    if token in ("{", r"\unit", r"\si"):
        inner = reader.until("}") if token == "{" else reader.argument(token)
        written = write_unit(inner, depth=depth + 1)
        if simple := re.fullmatch(r"\\mathrm\{([^{}]*)\}", written):
            return simple[1], True
        has_power = reader.peek_visible() in ("^", r"\tothe", *_POWERS_AFTER)
        return (f"({written})" if has_power else written), False
    if token.isalpha() or token in _SIGNS:
        letters = [_SIGNS.get(token, token)]
        while True:
            if is_command_word(letters[-1]) and letters[-1] != r"\Omega":
                reader.skip_space()
            if not reader.peek().isalpha() and reader.peek() not in _SIGNS:
                return join(letters), True
            token = reader.take()
            letters.append(_SIGNS.get(token, token))
    if token[0].isdigit() and reader.peek() in (".", ",") and reader.peek(1).isdigit():
        return token + reader.take() + reader.take(), False
    if token == r"\sqrt" and reader.peek() == "{":
        return rf"\sqrt{{{write_unit(reader.argument(token), depth=depth + 1)}}}", False
    while is_command_word(token.partition("{")[0]) and reader.peek() == "{":
        token += f"{{{reader.argument(token)}}}"
    return token, False
