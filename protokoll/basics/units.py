"""Units as a lab writes them. The registry knows their sizes; this module knows their spellings."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cache

from protokoll.basics.numerals import plain
from protokoll.basics.problems import Refusal, quoted, suggestion
from protokoll.basics.unit_registry import Powers, known_names, meaning_of, symbol_for

ZERO_CELSIUS = 273.15
ARBITRARY = ("a.u.", "w.E.")
"""The symbols of arbitrary units, in English and German."""


@dataclass(frozen=True)
class Unit:
    """A product of powers of unit symbols, in the order in which they were written."""

    powers: Powers = ()

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(_collected([*self.powers, *other.powers]))

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, exponent: int | Fraction) -> "Unit":
        return Unit(_collected((symbol, power * exponent) for symbol, power in self.powers))

    def __bool__(self) -> bool:
        return bool(self.powers)

    def __str__(self) -> str:
        above = "*".join(_power_text(symbol, power) for symbol, power in self.powers if power > 0)
        below = [_power_text(symbol, -power) for symbol, power in self.powers if power < 0]
        if not below:
            return above
        return f"{above or 1}/" + (below[0] if len(below) == 1 else f"({'*'.join(below)})")

    @property
    def scale(self) -> float:
        """The size of this unit in the coherent SI unit of its dimension."""
        return math.prod(float(meaning_of(symbol)[0] ** power) for symbol, power in self.powers)

    @property
    def dimension(self) -> Powers:
        bases = [(base, n * power) for symbol, power in self.powers for base, n in meaning_of(symbol)[1]]
        return tuple(sorted(_collected(bases)))

    @property
    def is_celsius(self) -> bool:
        return self == CELSIUS

    @property
    def is_temperature(self) -> bool:
        return self.dimension == KELVIN.dimension

    def is_like(self, other: str) -> bool:
        """Whether it has the dimension of the unit with this text."""
        return self.dimension == parse_unit(other).dimension

    @property
    def is_torque(self) -> bool:
        """As written: N·m or N·cm, and not J."""
        return bool(re.fullmatch(r".?N\*?.?m|.?m\*.?N", str(self)))

    @property
    def of_differences(self) -> "Unit":
        """Kelvin in place of °C."""
        return Unit(_collected(("K" if symbol == "°C" else symbol, power) for symbol, power in self.powers))

    @property
    def turns(self) -> Fraction:
        return sum((power for symbol, power in self.powers if symbol in ("U", "rpm")), Fraction(0))

    @property
    def angles(self) -> Fraction:
        is_angle = re.compile(r"[°′″]|.?(rad|gon)").fullmatch
        return sum((power for symbol, power in self.powers if is_angle(symbol)), Fraction(0))

    def turns_into_angles(self, other: "Unit") -> Fraction:
        """The power of 2π that lies between the two: how many turns become angles, or angles turns."""
        lost, gained = self.turns - other.turns, other.angles - self.angles
        return min(lost, gained, key=abs) if lost * gained > 0 else Fraction(0)

    def factor_to(self, other: "Unit") -> float:
        """What a difference or an uncertainty is multiplied by."""
        if self.dimension != other.dimension:
            raise Refusal(
                f"{self.described} cannot be converted to {other.described}",
                "Use a unit of the same kind.",
            )
        factor = self.scale / other.scale * (2 * math.pi) ** float(self.turns_into_angles(other))
        short = float(f"{factor:.6g}")  # so that the factor from mm to cm is exactly 0.1
        return short if math.isclose(short, factor, rel_tol=1e-14) else factor

    def offset_to(self, other: "Unit") -> float:
        """What is added to a value after `factor_to`: zero except between °C and kelvin."""
        return ZERO_CELSIUS * (self.is_celsius - other.is_celsius) / other.scale

    @property
    def described(self) -> str:
        return str(self) or "a plain number"


def symbol_unit(symbol: str) -> Unit:
    return Unit(((symbol, Fraction(1)),))


ONE = Unit()
KELVIN = symbol_unit("K")
CELSIUS = symbol_unit("°C")

_RAISED = re.compile("[⁻⁺]?[⁰¹²³⁴-⁹]+")
_SPELLINGS = [
    (re.compile(r"\\(?:mathrm|text|si|unit)\s*\{([^{}]*)\}"), r"\1"),
    (re.compile(r"\$|\\[,;]"), " "),
    (re.compile(r"\\(?:mu|micro)\s*|μ"), "µ"),
    (re.compile(r"\b(?:mu|mue|mü|my)[ _-]?(?=(?:[smgAVFHTWSCJNl]|Pa|Ohm|Ω|Sv|Gy|mol|bar|rad|sec)\b)"), "µ"),
    (re.compile(r"\\(?:Omega|ohm)"), "Ω"),
    (re.compile(r"\b(µ|[knp]|M(?= (?:Ohm|Ω|Hz))|(?i:mi[ck]ro|milli|kilo|nano|mega)) (?=[^\W\d])"), r"\1"),
    (
        re.compile(
            r"(?i)\b(?:a\. ?u\b\.?|arb(?:\.|itrary)? ?u(?:nits?)?\b\.?|arb\b\.?|rel\. ?u(?:nits?)?\b\.?)"
        ),
        "a.u.",
    ),
    (re.compile(r"(?i)\b(?:w|b|willk|bel|rel)\. ?E(?:inh(?:eit(?:en)?)?)?\b\.?"), "w.E."),
    (re.compile(r"\b(k?g)(c?m)\b"), r"\1 \2"),
    (re.compile(r"\^\{?\\circ\}?|[º˚]"), "°"),
    (re.compile(r"℃|(?:°|\b(?i:grad|degrees?|deg))\s*(?:C\b|(?i:celsius))"), "°C"),
    (re.compile(r"(?:°|\b(?i:grad|degrees?|deg))\s*(?:K\b|(?i:kelvin))"), "K"),
    (re.compile(r"''|[\"”]"), "″"),
    (re.compile(r"['’]"), "′"),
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
_TAKING_PREFIXES = {*"msgANJWCVΩSFHTl", "mol", "Hz", "Pa", "eV", "Bq", "Gy", "Sv", "Wb", "rad", "bar"}
_COMMON = ("kg", "km", "cm", "mm", "kHz", "kOhm", "kV", "kW", "kJ", "kPa", "hPa", "keV", "ml")


class _UnknownWord(Exception):
    """Its argument is the word. Finding a similar one is slow, so that waits until a message is needed."""


def parse_unit(text: str) -> Unit:
    """Read `m/s^2`, `m s⁻²`, `kOhm` or `Sekunden`. Everything after a slash divides."""
    try:
        return _read_unit(text)
    except _UnknownWord as unknown:
        raise _unknown_unit(unknown.args[0]) from None


@cache
def _read_unit(text: str) -> Unit:
    spelled = unicodedata.normalize("NFC", plain(text))
    spelled = _RAISED.sub(lambda raised: "^" + plain(unicodedata.normalize("NFKC", raised[0])), spelled)
    for pattern, replacement in _SPELLINGS:
        spelled = pattern.sub(replacement, spelled)
    if spelled.strip() in _NO_UNIT:
        return ONE
    if len(spelled) <= 80 and _ROOT.search(spelled):
        remedy = f"Write the root as a power: {quoted(_ROOT.sub(_as_power, spelled))}."
        raise Refusal(f"cannot read the unit {quoted(text)}", remedy)
    if re.match(r"\s*[*x(]?\s*(?:10\s*\^|1[eE][+-]?\d)", spelled):
        remedy = "Use a prefix, as in g*cm^2 or kPa, or put the power of ten with the number, as in 2.5e-3."
        raise Refusal(f"the unit {quoted(text)} has a power of ten", remedy)
    unit, rest = _product(spelled, text) if len(spelled) <= 80 else (ONE, spelled)
    if rest or any(abs(power) > _LARGEST_POWER for _, power in unit.powers):
        raise _unreadable(text)
    return unit if unit.is_celsius else unit.of_differences


def _as_power(root: re.Match[str]) -> str:
    inner = (root[1] or root[2]).strip()
    return f"{inner}^(1/2)" if inner.isalpha() else f"({inner})^(1/2)"


def is_unit(text: str) -> bool:
    try:
        _read_unit(text)
    except (Refusal, _UnknownWord):
        return False
    return True


def _product(rest: str, typed: str) -> tuple[Unit, str]:
    unit, rest = _power(rest, typed)
    dividing = False
    while (rest := rest.lstrip()) and rest[0] != ")":
        if rest[0] == "*" and dividing:
            raise Refusal(
                f"the unit {quoted(typed)} can be read in two ways",
                "Put everything after the slash in brackets, as in J/(kg*K), or write the slash last.",
            )
        dividing = dividing or rest[0] == "/"
        factor, rest = _power(rest[1:] if rest[0] in "*/" else rest, typed)
        unit = unit / factor if dividing else unit * factor
    return unit, rest


def _power(rest: str, typed: str) -> tuple[Unit, str]:
    rest = rest.lstrip()
    if rest.startswith("("):
        unit, rest = _product(rest[1:], typed)
        if not rest.startswith(")"):
            raise _unreadable(typed)
        rest = rest[1:]
    elif match := _SYMBOL.match(rest):
        word = match[0] if match[0] in ARBITRARY else match[0].rstrip(".")
        unit = ONE if word == "1" else symbol_unit(_symbol(word))
        rest = rest[match.end() :]
    else:
        raise _unreadable(typed)
    if match := _EXPONENT.match(rest):
        return unit ** Fraction((match[1] or match[2] or match[3]).replace(",", ".")), rest[match.end() :]
    return unit, rest


def _unreadable(typed: str) -> Refusal:
    return Refusal(f"cannot read the unit {quoted(typed)}", "Write it like mm, m/s^2 or J/(kg*K).")


def _symbol(word: str) -> str:
    symbol = symbol_for(word)
    if symbol is None:
        raise _UnknownWord(word)
    return symbol


def _unknown_unit(word: str) -> Refusal:
    close = suggestion(word, sorted([*(name for name in known_names() if "_" not in name), *_COMMON]))
    remedy = close if close.startswith("Did") else "Write it like mm, m/s^2 or kOhm; case matters."
    return Refusal(f"unknown unit {quoted(word)}", remedy)


def _collected(powers: Iterable[tuple[str, Fraction]]) -> Powers:
    total: dict[str, Fraction] = {}
    for symbol, power in powers:
        total[symbol] = total.get(symbol, Fraction(0)) + power
    return tuple((symbol, power) for symbol, power in total.items() if power)


def _power_text(symbol: str, power: Fraction) -> str:
    if power == 1:
        return symbol
    return f"{symbol}^{power}" if power.denominator == 1 else f"{symbol}^({power})"


def prefixed(unit: Unit, power: int) -> Unit | None:
    """The unit that is 10^power times as large, if an SI prefix on its first symbol makes it."""
    if not power or not unit or unit.powers[0][1] != 1:
        return None if power else unit
    symbol = unit.powers[0][0]
    bare = symbol[1:] if symbol[0] in "fpnµmcdhkMGT" else symbol
    base = next((base for base in (symbol, bare) if base in _TAKING_PREFIXES), None)
    candidates = (symbol_unit(prefix + base) for prefix in ("", *"fpnµmkMGT")) if base else ()
    wanted = symbol_unit(symbol).scale * 10.0**power
    found = next((item for item in candidates if math.isclose(item.scale, wanted)), None)
    return None if found is None else Unit((*found.powers, *unit.powers[1:]))
