"""Reading units as data files spell them, which is freer than an experiment file may."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from protokoll.basics.numerals import normalise_signs, read_numeral
from protokoll.basics.units import Unit, is_unit, parse_unit

BRACKETED = re.compile(r"(.*?) ?(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\})")
"""What stands in front, and the content of square, round or curly brackets."""

_LONGEST_UNIT = 40
_NO_UNIT = re.compile(
    r"|[-–—1#]|einheit(?:en)?:?|units?:?|sequence|none|keine|dimensionslos|absorbance", re.IGNORECASE
)
_POWER_OF_TEN = re.compile(
    r"[*·×x]? ?(?:(?:1 ?[*·×x] ?)?10 ?(?P<raised>(?:\^|\*\*) ?[({]?[+-]?\d{1,2}[)}]?|[⁻⁺]?[⁰¹²³⁴-⁹]{1,2})"
    r"|1?[eE](?P<exponent>[+-]?\d{1,2}))(?![\d.,]) ?[*·×]? ?(?P<rest>.*)"
)
_QUALIFIER = re.compile(r"(?:max|rel|abs|eff|rms|roh|raw|korr|corr|ge[ms]|theor?|exp|norm|mean|avg)\.?")
# Other ways to write a power of ten, each rewritten as 10^n in front of the unit.
_OTHER_POWERS: list[tuple[re.Pattern[str], Callable[[re.Match[str]], str]]] = [
    (re.compile(r"^10(-\d\d?) "), lambda power: f"10^{power[1]} "),
    (re.compile(r"^0[.,](0*)1(?![\d.,])"), lambda power: f"10^-{len(power[1]) + 1}"),
    (re.compile(r"^1/1(0+) "), lambda power: f"10^-{len(power[1])} "),
]
_REPAIRS = [
    # UTF-8 that was read as Windows-1252, and letters that an export has lost.
    (re.compile(r"Â(?=[°µ²³])"), ""),
    (re.compile(r"^(?:[o*?\ufffd]|ø)C$"), "°C"),
    (re.compile(r"^\ufffd(?=[smAV]$)"), "µ"),
    (re.compile(r"^/"), "1/"),
    (re.compile(r"(?<=^[mkµu])Volt$"), "V"),
    (re.compile(r"^(?:au|AU)$"), "a.u."),
    (re.compile(r"(?:(?<=[VA])|(?<=Volt)|(?<=Amp))[ _]?(?i:pp|ss|eff|rms|dc|ac)$"), ""),
    (re.compile(r"^% ?(?i:r\.? ?[HF]\.?|[TR])$"), "%"),
]
# m2 and cm-1 are powers, but d1 and T3 are symbols with an index.
_INDEX = re.compile(r"(?<![a-zµ])(?![µmcdk]?m[234]|s2(?<=[/ *]s2))[^\W\d_]+\d")
_SPELLINGS = """s ms µs ns min h m cm mm µm nm km g kg mg l ml V mV µV kV A mA µA nA mT mW kW mN Hz kHz MHz
    mHz Pa hPa kPa mbar bar eV keV MeV Ohm kOhm MOhm mOhm nF pF µF mH K N °C ° Ω kΩ"""
EVERYDAY_UNITS = tuple(_SPELLINGS.split())
"""The units that every lab uses."""

_BY_LETTERS: dict[str, list[str]] = {}
for _spelling in EVERYDAY_UNITS:
    _BY_LETTERS.setdefault(_spelling.replace("µ", "u").lower(), []).append(_spelling)


@dataclass(frozen=True)
class UnitMeaning:
    """One way to understand the text of a unit."""

    unit: Unit | None
    """The unit, or None if the numbers are in whatever unit the user says."""

    factor: Decimal = Decimal(1)
    """What the numbers are multiplied by, as under `10^5 Pa`."""

    only_for: Unit | None = None
    """If set, a meaning without a unit holds only for quantities of this kind."""

    def __str__(self) -> str:
        if self.factor == 1:
            return str(self.unit or "")
        is_power = self.factor.as_tuple().digits == (1,)
        factor = f"10^{self.factor.adjusted()}" if is_power else str(self.factor)
        return f"{factor} {self.unit or ''}".strip()


@lru_cache(maxsize=4096)
def unit_as_written(text: str) -> UnitMeaning | None:
    """Return the unit and its power of ten with the letter case as written, or None if it is no unit."""
    text = normalise_signs(bare_unit(text))
    if _NO_UNIT.fullmatch(text) or len(text) > _LONGEST_UNIT:
        return None
    for pattern, rewrite in _OTHER_POWERS:
        text = pattern.sub(rewrite, text)
    scaled = _POWER_OF_TEN.fullmatch(text)
    if scaled is None:
        unit = _parse_repaired(text)
        return None if unit is None else UnitMeaning(unit)
    power = f"e{scaled['exponent']}" if scaled["exponent"] else f"*10{scaled['raised'].replace(' ', '')}"
    numeral = read_numeral(f"1{power}")
    unit = _parse_repaired(scaled["rest"]) if scaled["rest"] else None
    if numeral is None or (scaled["rest"] and unit is None):
        return None
    return UnitMeaning(unit, numeral.number)


def rate_per_interval(text: str) -> UnitMeaning | None:
    """Return the unit of counts in an interval: 0.1/s for `10 s`, and None for any other text."""
    interval = re.fullmatch(r"([1-9]\d{0,4}) ?([^\W\d_]+)", text)
    unit = known_unit(interval[2]) if interval else None
    if interval is None or unit is None or not unit.is_like("s"):
        return None
    return UnitMeaning(unit**-1, 1 / Decimal(interval[1]))


def unit_among_remarks(text: str) -> str | None:
    """Return the one part of a list that is a unit, such as `mV` in `B = 0.5 T, mV`."""
    units = [part for part in re.split(r"[,;] ", text) if unit_as_written(part)]
    return units[0] if len(units) == 1 else None


def is_unit_in_any_case(text: str) -> bool:
    """Whether the text is a unit as written, or an everyday one in the wrong letter case."""
    return unit_as_written(text) is not None or (len(text) > 1 and bool(units_in_other_case(bare_unit(text))))


def units_in_other_case(text: str) -> list[UnitMeaning]:
    """Return the everyday units that differ only in case or by a space: ms for `MS`, mV for `m V`."""
    power, unit = "", text
    scaled = _POWER_OF_TEN.fullmatch(text)
    if scaled and scaled["rest"]:
        power, unit = text[: scaled.start("rest")], scaled["rest"]
    spellings = _BY_LETTERS.get(unit.replace(" ", "").replace("µ", "u").lower(), [])
    meanings = [unit_as_written(power + spelling) for spelling in spellings if spelling != unit]
    return [meaning for meaning in meanings if meaning]


def is_common_unit(text: str) -> bool:
    """Whether the text is a unit that every lab uses, and longer than the symbol of a quantity."""
    return (len(text) > 1 and text in EVERYDAY_UNITS) or text in ("°", "%", "Ω")


def is_remark(text: str) -> bool:
    """Whether text in a unit's place is words, a number or an indexed symbol, and so no unit at all."""
    words = re.findall(r"[^\W\d_]+", text)
    if any(map(is_common_unit, words)) or re.search(r"10 ?\^|/[^\W\d_]{1,3}$", text):
        return False
    is_prose = len(text.split()) > 1 and any(len(word) > 3 for word in words)
    return is_prose or bool(re.fullmatch(r"[\d.,]+|[^\W\d_]+_?\d+", text) or _QUALIFIER.fullmatch(text))


def known_unit(text: str) -> Unit | None:
    """Return the unit that the text names, without its power of ten, or None."""
    meaning = unit_as_written(text)
    return meaning.unit if meaning else None


def says_no_unit(text: str) -> bool:
    """Whether the text is empty or says that there is no unit, as `-`, `[1]` and `keine` do."""
    return bool(_NO_UNIT.fullmatch(bare_unit(text)))


def bare_unit(text: str) -> str:
    """Return `mA` for `[mA]`, `(in mA)` or `/ mA`."""
    text = re.sub(r"^(?:in |/ ?)", "", text.strip()[: 5 * _LONGEST_UNIT], flags=re.IGNORECASE)
    match = BRACKETED.fullmatch(text)
    if match and not match[1]:
        text = re.sub("^/", "1/", (match[2] or match[3] or match[4] or "").strip())
    return re.sub(r"^in ", "", text, flags=re.IGNORECASE)


def _parse_repaired(text: str) -> Unit | None:
    for pattern, replacement in _REPAIRS:
        text = pattern.sub(replacement, text)
    if _INDEX.search(text) or not is_unit(text):
        return None
    return parse_unit(text)
