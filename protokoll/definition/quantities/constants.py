"""CODATA constants by name, from SciPy's table."""

from dataclasses import dataclass
from decimal import Decimal

from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, parse_unit
from protokoll.definition.documents.validation import close_match_or

_OTHER_NAMES = {
    "speed of light": "speed of light in vacuum",
    "gravitational constant": "newtonian constant of gravitation",
    "gas constant": "molar gas constant",
    "vacuum permeability": "vacuum mag. permeability",
    "vacuum permittivity": "vacuum electric permittivity",
    "standard gravity": "standard acceleration of gravity",
}
_SYMBOLS = {
    "c": "speed of light in vacuum",
    "e": "elementary charge",
    "h": "planck constant",
    "hbar": "reduced planck constant",
    "k_B": "boltzmann constant",
    "N_A": "avogadro constant",
    "R": "molar gas constant",
    "F": "faraday constant",
    "G": "newtonian constant of gravitation",
    "m_e": "electron mass",
    "m_p": "proton mass",
    "mu_0": "vacuum mag. permeability",
    "epsilon_0": "vacuum electric permittivity",
}


@dataclass(frozen=True)
class CodataConstant:
    """A physical constant with its standard uncertainty."""

    value: Decimal
    uncertainty: float
    unit: Unit


def constant_hint(name: str) -> str:
    """Returns how to define an unknown name that is the symbol of a constant. Empty for any other name."""
    if name not in _SYMBOLS:
        return ""
    return f"For the constant '{_SYMBOLS[name]}', add {name}: {{constant: {name}}} under 'quantities'."


def look_up_constant(name: str) -> CodataConstant:
    """Returns the constant with this symbol or English name, and raises `Refusal` if there is none."""
    from scipy.constants import find, physical_constants

    known = {key.lower(): key for key in find()}
    wanted = _SYMBOLS.get(name, " ".join(name.lower().split()))
    key = known.get(_OTHER_NAMES.get(wanted, wanted))
    if key is None:
        advice = f"Use its English CODATA name, as in 'elementary charge', or one of {', '.join(_SYMBOLS)}."
        remedy = close_match_or(advice, wanted, [*known, *_OTHER_NAMES])
        raise Refusal(f"unknown constant {quoted(name)}", remedy)
    value, unit, uncertainty = physical_constants[key]
    number = Decimal(repr(float(value)).removesuffix(".0"))
    return CodataConstant(number, float(uncertainty), parse_unit(unit))
