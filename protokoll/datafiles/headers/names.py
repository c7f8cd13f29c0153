"""The kind of quantity that a column's name suggests. This is the evidence for or against a unit."""

import re

from protokoll.basics.units import Unit, parse_unit

# By a unit of each kind of quantity: its usual symbols, and the stems of its German and English names.
_KINDS = {
    "s": ("t T τ", "zeit|time|dauer|period|^tau"),
    "m": ("s x y z l L d D h H r R a b g f A B G λ", "weg|länge|laenge|length|höhe|hoehe|height|dicke"
          "|breite|weite|width|abstand|distan|strecke|radius|durchmesser|diameter|position|auslenkung|lambda"),
    "m^2": ("A", "fläche|flaeche|area"),
    "m^3": ("V", "volum"),
    "kg": ("m M", "mass|gewicht|weight"),
    "K": ("T t ϑ θ", "temp|theta"),
    "A": ("I i", "strom|current"),
    "V": ("U u V", "spannung|voltage|potential"),
    "C": ("Q q e", "ladung|charge"),
    "F": ("C", "kapazit|capacit"),
    "H": ("L", "indukt|induct"),
    "Ω": ("R", "widerstand|resist"),
    "S": ("G", "leitwert|conduct"),
    "T": ("B", "magnet|feld|field|flussdichte"),
    "N": ("F G", "kraft|force|gewicht|weight"),
    "Pa": ("p P", "druck|pressure"),
    "J": ("E W Q", "energ|arbeit|wärme"),
    "W": ("P", "leistung|power"),
    "Hz": ("f ν", "frequen"),
    "m/s": ("v u c", "geschwindigkeit|velocity|speed"),
    "m/s^2": ("a", "beschleunigung|^acc"),
    "mol/l": ("c", "konzentration|concentration"),
    "°": ("α β γ φ ϕ θ ϑ", "winkel|angle|phase|^phi|alpha|theta"),
}  # fmt: skip
_DIFFERENCE = re.compile(r"(?:Δ|δ|\\?[Dd]elta)[ _]?|d(?=[A-Za-z](?![a-z]))")
_SYMBOL_WITH_INDEX = re.compile(r"([^\W\d_])(?:_.*|\d.*|[^\W\d_]\d*|[A-Z][a-z]{2,}|'+)?")
_COUNTS = re.compile(
    r"[NnZ](?:_.*|\d+)?|(?i:imp\.?|cts)"
    r"|(?i:.*(?:impulse|counts?|zerf(?:ä|ae)lle|ereignisse|events|zahl|rate|umdrehungen)(?:[ _]\w{1,2}|\d)?)"
)


def suggested_kinds(name: str) -> list[Unit]:
    """Return a unit of each kind that the name may stand for: s and K for `T`, and none for `Nr`."""
    if symbol := symbol_in(name):
        return [parse_unit(unit) for unit, (symbols, _) in _KINDS.items() if symbol in symbols.split()]
    word = name.casefold().lstrip("\\")
    return [parse_unit(unit) for unit, (_, stems) in _KINDS.items() if re.search(stems, word)]


def symbol_in(name: str) -> str | None:
    """Return U for `U`, `U_A1`, `U2` or `ΔU`, and None for a word."""
    match = _SYMBOL_WITH_INDEX.fullmatch(without_difference(name))
    return match[1] if match else None


def without_difference(name: str) -> str:
    """Return V for `dV` or `ΔV`."""
    prefix = _DIFFERENCE.match(name)
    return name[prefix.end() :] if prefix else name


def is_count(name: str) -> bool:
    """Whether the name stands for a number of events, so that `/s` after it makes a rate."""
    return bool(_COUNTS.fullmatch(name))
