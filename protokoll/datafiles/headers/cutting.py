"""Cutting a heading such as `Zeit t / ms` into a name and the text of a unit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from protokoll.datafiles.headers.evidence import (
    AFTER_SLASH,
    IN_PARENTHESES,
    SURE_LETTERS,
    UnitMarking,
    name_confirms_unit,
)
from protokoll.datafiles.headers.names import is_count, symbol_in
from protokoll.datafiles.headers.spellings import (
    BRACKETED,
    bare_unit,
    is_remark,
    is_unit_in_any_case,
    rate_per_interval,
    says_no_unit,
    unit_among_remarks,
    unit_as_written,
)

RUN_WORD = (
    r"(?:run|data ?set|datensatz|mess?reihe|messung|serie|series|lauf|durchlauf|durchgang|versuch|trial)"
)
TITLE = re.compile(
    rf"(?:{RUN_WORD}|(?:teil)?aufgabe|aufg\.|teil|versuchsteil|tabelle|task|exercise|part|table)"
    r"[ _]?(?:\d[\d.]*|(?=\())",
    re.IGNORECASE,
)
"""The start of a title such as `Aufgabe 2 (d)`."""

_FUNCTION = re.compile(
    r"(?:^|\W)\\?(?:ln|lg|log\d*|exp|sqrt|(?:arc|a)?(?:sin|cos|tan)h?|abs)$", re.IGNORECASE
)
_ARGUMENTS = {"t", "x", "y", "z", "U", "I", "f", "r", "d", "a", "u"}
_LETTERED = re.compile(r"kanal|channel|probe|sample|sensor|gruppe|group", re.IGNORECASE)
# After a mere space or underscore, only what cannot be an index: not U_A, T_K, t_min or "Kanal A".
_APPENDED = re.compile(
    r"(.+?)[ _]([kmµμu][sVAgNTW]|[nµμuckm]m|[kM]?(?:Hz|Ohm|Ω)|[hk]?Pa|m?bar|°C?|deg|[nµμup]F)"
    r"|(t)[ _](s)|(CH\d)([VAW])"
)
_APPENDED_QUOTIENT = re.compile(r"([^/]*?[^/\s])(?<! in)[ _](m/s\S*|U/min|(?:[kcm]m|[mk][VANg]|Imp)/[^\s/]+)")
_BEFORE_REMARK = re.compile(r"(.+?(?:/ ?| in )[^\s/]+),? (?:[(±]|\+/?-|[^\W\d_]{3}).*")
_RATE = re.compile(r"(.+?)(?: pro | per | je | ?/ ?(?=\d))((?:\d{1,5} ?)?[^\W\d_]+)")
_AFTER_COMMA = re.compile(r"(?!.*_\w+,\w$|.*\d,\d)(.+?) ?, ?([^\s,]+)")
_MARKINGS = {
    " in ": UnitMarking.MARKED,
    "_in_": UnitMarking.MARKED,
    " / ": UnitMarking.SLASH,
    "/": UnitMarking.QUOTIENT,
}


@dataclass(frozen=True)
class HeadingCut:
    """One way to cut a heading: the name, the text in a unit's place, and how that is set off."""

    name: str
    unit: str = ""
    marking: UnitMarking = UnitMarking.MARKED


def cut_heading(text: str) -> HeadingCut:
    """Return the likeliest cut. Its unit may be unknown, and is empty if nothing stands in a unit's place."""
    return _with_known_unit(text) or _with_unknown_unit(text) or HeadingCut(text)


def _with_known_unit(text: str) -> HeadingCut | None:
    if bare_unit(text) != text and unit_as_written(text):  # [mV], in s
        return HeadingCut(text, text)
    for marked in _marked_cuts(text):
        if _is_understood(marked):
            return marked
    # A remark may follow: t / s (gestoppt), U/mV bei 2 A.
    for pattern in (BRACKETED, _BEFORE_REMARK):
        match = pattern.fullmatch(text)
        if match is None or not match[1] or (pattern is BRACKETED and len(match[3] or "") < 2):
            continue
        cut = _with_known_unit(match[1])
        if cut and unit_as_written(cut.unit):
            return cut
    return _with_appended_unit(text)


def _with_unknown_unit(text: str) -> HeadingCut | None:
    for cut in _marked_cuts(text):
        if cut.marking in IN_PARENTHESES and is_remark(cut.unit):
            return HeadingCut(cut.name)
        # U/U0 and dx/dt are quotients.
        if cut.marking != UnitMarking.QUOTIENT or re.fullmatch(r"[^\W\d_]{3,}|10\W.*|.*\ufffd.*", cut.unit):
            return cut
    # A short word in another script, as in a Russian header.
    foreign = re.fullmatch(r"(.+), ?([\u0400-\u04ff]{1,4}(?:[/^]\S+)?)", text)
    return HeadingCut(foreign[1], foreign[2]) if foreign else None


def _is_understood(cut: HeadingCut) -> bool:
    if cut.marking in AFTER_SLASH and re.fullmatch(r"[eE]\d+", cut.unit):
        return False  # E2/E1
    if is_count(cut.name) and cut.marking == UnitMarking.QUOTIENT and rate_per_interval(cut.unit):
        return True
    return says_no_unit(cut.unit) or is_unit_in_any_case(cut.unit)


def _with_appended_unit(text: str) -> HeadingCut | None:
    """Cut off a unit that nothing marks as one, as in `Zeit, s`, `U_mV` or `Kraft N`."""
    match = _AFTER_COMMA.fullmatch(text)
    if match and is_unit_in_any_case(match[2]) and match[2] not in _ARGUMENTS:
        return HeadingCut(match[1], match[2], UnitMarking.BRACKETS)
    if match := _APPENDED.fullmatch(text):
        name, unit = filter(None, match.groups())
        if unit_as_written(unit) and not re.search(r"(?<!\w)\d+$", name):  # not "I bei 20 mV"
            return HeadingCut(name, unit)
    if match := re.fullmatch(r"(.*[^\d _])[ _]([^ _]+)", text):
        name, unit = match.groups()
        is_sure = len(unit) > 1 or unit in {*SURE_LETTERS, "C", "h"}
        if is_sure and not symbol_in(name) and name_confirms_unit(name, unit):  # Kraft N, not Masse m
            return HeadingCut(name, unit)
    return None


def _marked_cuts(text: str) -> Iterator[HeadingCut]:
    """Yield the ways to cut the text at brackets, a slash or "in", the likeliest first."""
    bracketed = _at_brackets(text)
    if bracketed and bracketed.name:
        yield bracketed
    if compound := _APPENDED_QUOTIENT.fullmatch(text):
        yield HeadingCut(compound[1], compound[2])
    rate = _RATE.fullmatch(text)
    if rate and is_count(rate[1]):
        yield HeadingCut(rate[1], rate[2], UnitMarking.QUOTIENT)
    for mark, marking in _MARKINGS.items():
        for match in list(re.finditer(mark, text, re.IGNORECASE))[:4]:
            name, unit = text[: match.start()].strip(), text[match.end() :].strip()
            is_balanced = name.count("(") == name.count(")") and name.count("[") == name.count("]")
            if is_balanced and unit and name not in ("", "1") and not _is_quotient(name, unit, marking):
                yield HeadingCut(name, unit, UnitMarking.MARKED if unit.startswith("[") else marking)


def _at_brackets(text: str) -> HeadingCut | None:
    match = BRACKETED.fullmatch(text.replace("<", "[").replace(">", "]"))
    if match is None or match[1].endswith(("/", "*", "·", "^", "_", " in")):
        return None
    name, square, in_parentheses, curly = match.groups()
    unit = (square or in_parentheses or curly or "").strip()
    unit = unit_among_remarks(unit) or unit
    if unit.startswith("/") and not name_confirms_unit(name, unit):
        unit = f"1{unit}"  # Rate [/s], but not t [/s]
    if in_parentheses is None:
        return HeadingCut(name, unit)
    is_call = text == f"{name}({in_parentheses})"
    is_function = _FUNCTION.search(name) or (is_call and in_parentheses in _ARGUMENTS)  # ln(U), U(t)
    if is_function or _is_enumeration(text, name, in_parentheses):
        return None
    return HeadingCut(name, unit, UnitMarking.CALL if is_call else UnitMarking.BRACKETS)


def _is_enumeration(text: str, name: str, letter: str) -> bool:
    """Whether the letter in brackets only counts things off, as in `Aufgabe 2 (d)` and `Kanal (A)`."""
    if re.fullmatch("[a-h]", letter) and TITLE.match(text):
        return True
    return bool(re.fullmatch("[A-Da-d]", letter) and _LETTERED.fullmatch(name))


def _is_quotient(name: str, unit: str, marking: UnitMarking) -> bool:
    """Whether a symbol follows the slash, as in `x/t`, `T2 / T3` and `m1/m2`."""
    if marking == UnitMarking.MARKED:
        return False
    if indexed := re.fullmatch(r"([^\W\d_])_?\d", unit):
        return name[0] == indexed[1] or unit_as_written(unit) is None
    return marking == UnitMarking.QUOTIENT and unit in _ARGUMENTS - {"d", "a"}
