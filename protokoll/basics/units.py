"""Units as a lab writes them. The registry knows their sizes; this module knows their spellings."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache, reduce

from protokoll.basics.numerals import normalise_signs, superscript_as_power
from protokoll.basics.problems import Refusal, quoted, suggestion
from protokoll.basics.unit_registry import Powers, known_names, meaning_of, symbol_for

ZERO_CELSIUS = 273.15
ARBITRARY_UNITS = ("a.u.", "w.E.")
"""The symbols of arbitrary units, in English and German."""


@dataclass(frozen=True)
class Unit:
    """A product of powers of unit symbols, in the order in which they were written."""

    powers: Powers = ()

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(_collect_powers([*self.powers, *other.powers]))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, exponent: int | Fraction) -> "Unit":
        return Unit(_collect_powers((symbol, power * exponent) for symbol, power in self.powers))

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __str__(self) -> str:
        above = "*".join(_power_text(symbol, power) for symbol, power in self.powers if power > 0)
        below = [_power_text(symbol, -power) for symbol, power in self.powers if power < 0]
        if not below:
            return above
        denominator = below[0] if len(below) == 1 else f"({'*'.join(below)})"
        return f"{above or 1}/{denominator}"

    def keep_symbols(self, is_kept: Callable[[str], bool]) -> "Unit":
        """Return the unit with only the symbols that pass the test."""
        return Unit(tuple((symbol, power) for symbol, power in self.powers if is_kept(symbol)))

    def replace_symbols(self, replacement: Callable[[str], "Unit"]) -> "Unit":
        """Return the unit with each symbol replaced by the unit that the function gives for it."""
        return reduce(Unit.__mul__, (replacement(symbol) ** power for symbol, power in self.powers), ONE)

    @property
    def scale(self) -> float:
        """The size of this unit in the coherent SI unit of its dimension."""
        return math.prod(float(meaning_of(symbol)[0] ** power) for symbol, power in self.powers)

    @property
    def dimension(self) -> Powers:
        """The exponents of the base dimensions, sorted by name. Empty for a plain number or an angle."""
        bases = [(base, n * power) for symbol, power in self.powers for base, n in meaning_of(symbol)[1]]
        return tuple(sorted(_collect_powers(bases)))

    @property
    def is_celsius(self) -> bool:
        """Whether this is °C alone, the one unit whose zero is not that of SI."""
        return self == CELSIUS

    @property
    def is_temperature(self) -> bool:
        """Whether the unit has the dimension of kelvin."""
        return self.dimension == KELVIN.dimension

    def is_like(self, other: str) -> bool:
        """Whether the unit has the same dimension as one given as text, such as "m/s"."""
        return self.dimension == parse_unit(other).dimension

    @property
    def is_torque(self) -> bool:
        """Whether the unit is written as a torque: N·m or N·cm, but not J."""
        return bool(re.fullmatch(r".?N\*?.?m|.?m\*.?N", str(self)))

    @property
    def for_differences(self) -> "Unit":
        """The unit for differences and uncertainties of such values: kelvin in place of °C."""
        powers = (("K" if symbol == "°C" else symbol, power) for symbol, power in self.powers)
        return Unit(_collect_powers(powers))

    @property
    def turn_exponent(self) -> Fraction:
        """The exponent with which revolutions occur: 1 in U/min and rpm."""
        return sum((power for symbol, power in self.powers if symbol in ("U", "rpm")), Fraction(0))

    @property
    def angle_exponent(self) -> Fraction:
        """The exponent with which units of angle occur: 1 in rad/s, −1 in N·m/°."""
        is_angle = re.compile(r"[°′″]|.?(rad|gon)").fullmatch
        return sum((power for symbol, power in self.powers if is_angle(symbol)), Fraction(0))

    def turns_into_angles(self, other: "Unit") -> Fraction:
        """The power of 2π in the conversion to the other unit: 1 from rpm to rad/s, and −1 back."""
        lost, gained = self.turn_exponent - other.turn_exponent, other.angle_exponent - self.angle_exponent
        return min(lost, gained, key=abs) if lost * gained > 0 else Fraction(0)

    def factor_to(self, other: "Unit") -> float:
        """The factor that converts a difference or an uncertainty. Refuses a unit of another dimension."""
        if self.dimension != other.dimension:
            cause = f"{self.description} cannot be converted to {other.description}"
            hint = "" if self.powers and other.powers else " Does a quantity lack its 'unit'?"
            raise Refusal(cause, "Use a unit of the same kind." + hint)
        factor = self.scale / other.scale * (2 * math.pi) ** float(self.turns_into_angles(other))
        rounded = float(f"{factor:.6g}")  # so that the factor from mm to cm is exactly 0.1
        return rounded if math.isclose(rounded, factor, rel_tol=1e-14) else factor

    def offset_to(self, other: "Unit") -> float:
        """What is added to a value after `factor_to`: zero except between °C and kelvin."""
        return ZERO_CELSIUS * (self.is_celsius - other.is_celsius) / other.scale

    @property
    def description(self) -> str:
        """The unit's text for a message, or "a plain number" if it has none."""
        return str(self) or "a plain number"


def symbol_unit(symbol: str) -> Unit:
    """Return the unit that consists of this one standard symbol, which is not checked."""
    return Unit(((symbol, Fraction(1)),))


ONE = Unit()
KELVIN = symbol_unit("K")
CELSIUS = symbol_unit("°C")

_SUPERSCRIPT = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
# Replacements that are applied in this order before a unit is parsed.
_SPELLINGS = [
    # LaTeX.
    (re.compile(r"\\(?:mathrm|text|si|unit)\s*\{([^{}]*)\}"), r"\1"),
    (re.compile(r"\$|\\[,;]"), " "),
    # Micro and ohm, and a prefix that stands apart from its unit.
    (re.compile(r"\\(?:mu|micro)\s*|μ"), "µ"),
    (re.compile(r"\b(?:mu|mue|mü|my)[ _-]?(?=(?:[smgAVFHTWSCJNl]|Pa|Ohm|Ω|Sv|Gy|mol|bar|rad|sec)\b)"), "µ"),
    (re.compile(r"\\(?:Omega|ohm)"), "Ω"),
    (re.compile(r"\b(µ|[knp]|M(?= (?:Ohm|Ω|Hz))|(?i:mi[ck]ro|milli|kilo|nano|mega)) (?=[^\W\d])"), r"\1"),
    # Arbitrary units.
    (
        re.compile(
            r"(?i)\b(?:a\. ?u\b\.?|arb(?:\.|itrary)? ?u(?:nits?)?\b\.?|arb\b\.?|rel\. ?u(?:nits?)?\b\.?)"
        ),
        "a.u.",
    ),
    (re.compile(r"(?i)\b(?:w|b|willk|bel|rel)\. ?E(?:inh(?:eit(?:en)?)?)?\b\.?"), "w.E."),
    # Products without a space, such as kgm.
    (re.compile(r"\b(k?g)(c?m)\b"), r"\1 \2"),
    # Degrees, minutes and seconds of arc, and temperatures.
    (re.compile(r"\^\{?\\circ\}?|[º˚]"), "°"),
    (re.compile(r"℃|(?:°|\b(?i:grad|degrees?|deg))\s*(?:C\b|(?i:celsius))"), "°C"),
    (re.compile(r"(?:°|\b(?i:grad|degrees?|deg))\s*(?:K\b|(?i:kelvin))"), "K"),
    (re.compile(r"''|[\"”]"), "″"),
    (re.compile(r"['’]"), "′"),
    # Operators. In J/kgK and W/mK, the K is a unit of its own.
    (re.compile(r"\*\*"), "^"),
    (re.compile(r"(?:(?<=/)|(?<=/\())(k?g|mol)K\b"), r"\1 K"),
    (re.compile(r"(?<=W/)mK\b"), "m K"),
    (re.compile(r"\\cdot|[·⋅×∙]"), "*"),
    (re.compile(r"\s(?:pro|per)\s"), "/"),
]
_SYMBOL = re.compile(r"a\.u\.|w\.E\.|°[CF]|[°%‰′″]|[^\W\d_]+\.?|1(?![0-9])")
_EXPONENT = re.compile(
    r"\s*\^\s*(?:[({]\s*([+-]?\d{1,2}(?:/[1-9]|[.,]\d{1,2})?)\s*[)}]|([+-]?\d{1,2}(?:[.,]\d{1,2})?))|(-?[1-4])"
)
_ROOT = re.compile(r"(?:\\?sqrt|√)\s*[({]([^(){}]+)[)}]|√\s*([^\W\d_]+)")
_NO_UNIT = {"", "1", "-"}
_LARGEST_POWER = 12
_LONGEST_TEXT = 80
_TAKING_PREFIXES = {*"msgANJWCVΩSFHTl", "mol", "Hz", "Pa", "eV", "Bq", "Gy", "Sv", "Wb", "rad", "bar"}
_COMMON = ("kg", "km", "cm", "mm", "kHz", "kOhm", "kV", "kW", "kJ", "kPa", "hPa", "keV", "ml")
"""Units with a prefix that are worth suggesting for a misspelt one."""


class _UnknownWord(Exception):
    """Raised with a word that is no unit. The slow search for a similar one waits for `parse_unit`."""


def parse_unit(text: str) -> Unit:
    """Read `m/s^2`, `m s⁻²`, `kOhm` or `Sekunden`. Everything after a slash divides."""
    try:
        return _read_unit(text)
    except _UnknownWord as unknown:
        raise _unknown_unit(unknown.args[0]) from None


@cache
def _read_unit(text: str) -> Unit:
    spelled = unicodedata.normalize("NFC", normalise_signs(text))
    spelled = _SUPERSCRIPT.sub(superscript_as_power, spelled)
    for pattern, replacement in _SPELLINGS:
        spelled = pattern.sub(replacement, spelled)
    if spelled.strip() in _NO_UNIT:
        return ONE
    if len(spelled) <= _LONGEST_TEXT and _ROOT.search(spelled):
        remedy = f"Write the root as a power: {quoted(_ROOT.sub(_root_as_power, spelled))}."
        raise Refusal(f"cannot read the unit {quoted(text)}", remedy)
    if re.match(r"\s*[*x(]?\s*(?:10\s*\^|1[eE][+-]?\d)", spelled):
        remedy = "Use a prefix, as in g*cm^2 or kPa, or put the power of ten with the number, as in 2.5e-3."
        raise Refusal(f"the unit {quoted(text)} has a power of ten", remedy)
    if len(spelled) > _LONGEST_TEXT:
        raise _unreadable(text)
    unit, rest = _parse_product(spelled, text)
    if rest or any(abs(power) > _LARGEST_POWER for _, power in unit.powers):
        raise _unreadable(text)
    return unit if unit.is_celsius else unit.for_differences


def _root_as_power(root: re.Match[str]) -> str:
    inner = (root[1] or root[2]).strip()
    return f"{inner}^(1/2)" if inner.isalpha() else f"({inner})^(1/2)"


def is_unit(text: str) -> bool:
    """Whether `parse_unit` would accept the text."""
    try:
        _read_unit(text)
    except (Refusal, _UnknownWord):
        return False
    return True


def _parse_product(rest: str, typed: str) -> tuple[Unit, str]:
    """Read factors up to a closing bracket or the end. Returns their unit and the remaining text."""
    unit, rest = _parse_factor(rest, typed)
    dividing = False
    while (rest := rest.lstrip()) and rest[0] != ")":
        if rest[0] == "*" and dividing:
            raise Refusal(
                f"the unit {quoted(typed)} can be read in two ways",
                "Put everything after the slash in brackets, as in J/(kg*K), or write the slash last.",
            )
        dividing = dividing or rest[0] == "/"
        if rest[0] in "*/":
            rest = rest[1:]
        factor, rest = _parse_factor(rest, typed)
        unit = unit / factor if dividing else unit * factor
    return unit, rest


def _parse_factor(rest: str, typed: str) -> tuple[Unit, str]:
    """Read a symbol or a bracket, with its exponent. Returns its unit and the remaining text."""
    rest = rest.lstrip()
    if rest.startswith("("):
        unit, rest = _parse_product(rest[1:], typed)
        if not rest.startswith(")"):
            raise _unreadable(typed)
        rest = rest[1:]
    elif match := _SYMBOL.match(rest):
        word = match[0] if match[0] in ARBITRARY_UNITS else match[0].rstrip(".")
        unit = ONE if word == "1" else _unit_of_word(word)
        rest = rest[match.end() :]
    else:
        raise _unreadable(typed)
    if match := _EXPONENT.match(rest):
        return unit ** Fraction((match[1] or match[2] or match[3]).replace(",", ".")), rest[match.end() :]
    return unit, rest


def _unreadable(typed: str) -> Refusal:
    return Refusal(f"cannot read the unit {quoted(typed)}", "Write it like mm, m/s^2 or J/(kg*K).")


def _unit_of_word(word: str) -> Unit:
    symbol = symbol_for(word)
    if symbol is None:
        raise _UnknownWord(word)
    return symbol_unit(symbol)


def _unknown_unit(word: str) -> Refusal:
    close = suggestion(word, sorted([*(name for name in known_names() if "_" not in name), *_COMMON]))
    remedy = close if close.startswith("Did") else "Write it like mm, m/s^2 or kOhm; case matters."
    return Refusal(f"unknown unit {quoted(word)}", remedy)


def _collect_powers(powers: Iterable[tuple[str, Fraction]]) -> Powers:
    """Add up the exponents of equal symbols, and drop those that cancel."""
    total: dict[str, Fraction] = {}
    for symbol, power in powers:
        total[symbol] = total.get(symbol, Fraction(0)) + power
    return tuple((symbol, power) for symbol, power in total.items() if power)


def _power_text(symbol: str, power: Fraction) -> str:
    if power == 1:
        return symbol
    return f"{symbol}^{power}" if power.denominator == 1 else f"{symbol}^({power})"


def with_si_prefix(unit: Unit, power: int) -> Unit | None:
    """Return the unit that is 10^power times as large, if an SI prefix on its first symbol makes it."""
    if not power:
        return unit
    if not unit or unit.powers[0][1] != 1:
        return None
    symbol = unit.powers[0][0]
    has_prefix = symbol not in _TAKING_PREFIXES and symbol[0] in "fpnµmcdhkMGT"
    base = symbol[1:] if has_prefix else symbol
    if base in _TAKING_PREFIXES:
        for prefix in ("", *"fpnµmkMGT"):
            if math.isclose(symbol_unit(prefix + base).scale, symbol_unit(symbol).scale * 10.0**power):
                return Unit(((prefix + base, Fraction(1)), *unit.powers[1:]))
    return None
