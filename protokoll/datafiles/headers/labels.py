"""One header cell: the column's name, its unit, and the run that it belongs to."""

import re
from dataclasses import dataclass, replace

from protokoll.basics.problems import Refusal
from protokoll.basics.units import Unit, parse_unit

_LONGEST_LABEL = 200
RUN = r"(?:run|data ?set|datensatz|mess?reihe|messung|serie|series|lauf|durchlauf|durchgang|versuch|trial)"
_RUN_FIRST = re.compile(rf"({RUN} ?#?\d*|latest|aktuell|letzte\w*) ?: ?(.+)", re.IGNORECASE)
_RUN_LAST = re.compile(rf"(.+?) ({RUN} ?#\d+|run \d+)", re.IGNORECASE)
_CASSY = re.compile(r'"([^"]*)" ?(.*?)(?: ?/ (.*))?')
_BRACKETED = re.compile(r"(.*?) ?(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\})")
_BRACKETED_WITHIN = re.compile(r"(.+[\])]) (.+)")
_FUNCTION = re.compile(r"(?:^|\W)(?:ln|lg|log\d*|exp|sqrt|(?:arc|a)?(?:sin|cos|tan)h?|abs)$", re.IGNORECASE)
_ARGUMENTS = {"t", "x", "y", "z", "U", "I", "f", "r", "d", "a", "u"}
# After a mere space or underscore, only what cannot be an index: not U_A, T_K, t_min or "Kanal A".
_APPENDED = re.compile(
    r"(.+?)(?:[ _]([kmµμu][sVAgNTW]|[nµμuckm]m|[kM]?(?:Hz|Ohm|Ω)|[hk]?Pa|m?bar|°C?|deg|[nµμup]F)|, (\S+))"
    r"|((?i:time|zeit|t))[ _](s)|((?i:voltage|spannung))[ _](V)|((?i:current|strom))[ _](A)|(CH\d)([VAW])"
)
_NO_UNIT = re.compile(r"|[-–—1#]|einheit(?:en)?:?|units?:?|sequence", re.IGNORECASE)


@dataclass(frozen=True)
class Label:
    name: str = ""
    aliases: tuple[str, ...] = ()
    unit: Unit | None = None
    unknown_unit: str | None = None
    run: str | None = None
    """The text that may name the column's run."""

    unit_cell: str | None = None
    """A cell from the row of units that could as well be a symbol, like `s` or `m`."""

    def with_unit(self, text: str) -> "Label":
        text = bare_unit(text)
        if _NO_UNIT.fullmatch(text):
            return self
        if text in ("S", "MS") and self.name.casefold() in ("time", "zeit", "t"):
            text = text.lower()  # a header in capitals
        unit = known_unit(text)
        return replace(self, unit=unit, unknown_unit=text if unit is None else None)


def known_unit(text: str) -> Unit | None:
    text = bare_unit(text)
    if _NO_UNIT.fullmatch(text) or len(text) > 40:
        return None
    try:
        return parse_unit(text)
    except Refusal:
        return None


def says_no_unit(text: str) -> bool:
    return bool(_NO_UNIT.fullmatch(bare_unit(text)))


def bare_unit(text: str) -> str:
    """`mA` from `[mA]`, `(in mA)` or `/ mA`."""
    text = re.sub(r"^(?:in |/ ?)", "", text.strip()[:_LONGEST_LABEL], flags=re.IGNORECASE)
    if (match := _BRACKETED.fullmatch(text)) and not match[1]:
        text = (match[2] or match[3] or match[4] or "").strip()
    return re.sub(r"^in ", "", text, flags=re.IGNORECASE)


def read_label(cell: str) -> Label:
    text = whole = " ".join(cell[:_LONGEST_LABEL].split())
    if cassy := _CASSY.fullmatch(text):
        long_name, symbol, unit = cassy.groups()
        aliases = (long_name, f"{long_name} {symbol}", f"{symbol} / {unit}", whole)
        return Label(symbol or long_name, aliases).with_unit(unit or "")
    run = None
    if match := _RUN_FIRST.fullmatch(text):
        run, text = match.groups()
    elif match := _RUN_LAST.fullmatch(text):
        text, run = match.groups()
    label = _name_and_unit(text)
    if label.unit is None and not run and (match := _BRACKETED_WITHIN.fullmatch(text)):
        inner = _name_and_unit(match[1])
        if inner.unit is not None:
            label, run = replace(inner, aliases=(match[1], f"{inner.name} {match[2]}")), match[2]
    return replace(label, aliases=(*label.aliases, text, whole), run=run)


def _name_and_unit(text: str) -> Label:
    readings = _readings(text)
    for name, unit in readings:
        if known_unit(unit) is not None or says_no_unit(unit):
            return Label(name).with_unit(unit)
    if (match := _BRACKETED.fullmatch(text)) and match[1] and len(match[3] or "") > 1:
        before_remark = _name_and_unit(match[1])
        if before_remark.unit is not None:
            return before_remark
    if appended := _APPENDED.fullmatch(text):
        name, unit = filter(None, appended.groups())
        follows_number = re.search(r"(?<!\w)\d+$", name)  # as in "I bei 20 mV"
        if known_unit(unit) is not None and unit not in _ARGUMENTS and not follows_number:
            return Label(name).with_unit(unit)
    for name, unit in readings:
        # U/U0 and dx/dt are quotients.
        if text != f"{name}/{unit}" or re.fullmatch(r"[^\W\d_]{3,}|10\W.*", unit):
            return Label(name).with_unit(unit)
    return Label(text)


def _readings(text: str) -> list[tuple[str, str]]:
    """The ways to cut the text into a name and a unit, the likeliest first."""
    readings = []
    if match := _BRACKETED.fullmatch(text):
        name, unit = match[1], match[2] or match[3] or match[4] or ""
        is_call = match[3] and (_FUNCTION.search(name) or (text == f"{name}({unit})" and unit in _ARGUMENTS))
        if not is_call and not name.endswith(("/", "*", "·", "^", "_", " in")):
            readings.append((name, unit))
    for joint in (" in ", " IN ", " In ", " / ", "/"):
        for found in list(re.finditer(joint, text))[:4]:
            name, unit = text[: found.start()].strip(), text[found.end() :].strip()
            balanced = name.count("(") == name.count(")") and name.count("[") == name.count("]")
            if balanced and unit and name != "1" and not (joint == "/" and unit in _ARGUMENTS - {"d", "a"}):
                readings.append((name, unit))
    return [(name, unit) for name, unit in readings if name]
