"""Where a heading parts into a name and the text of a unit."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from protokoll.datafiles.headers.evidence import SURE_LETTERS, Joint, confirms
from protokoll.datafiles.headers.names import is_count, symbol_in
from protokoll.datafiles.headers.spellings import (
    BRACKETED,
    as_written,
    bare_unit,
    is_remark,
    is_unit_in_any_case,
    per_interval,
    says_no_unit,
    unit_among_remarks,
)

RUN = r"(?:run|data ?set|datensatz|mess?reihe|messung|serie|series|lauf|durchlauf|durchgang|versuch|trial)"
TITLE = re.compile(
    rf"(?:{RUN}|(?:teil)?aufgabe|aufg\.|teil|versuchsteil|tabelle|task|exercise|part|table)"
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
_JOINTS = {" in ": Joint.MARKED, "_in_": Joint.MARKED, " / ": Joint.SLASH, "/": Joint.QUOTIENT}


@dataclass(frozen=True)
class Cut:
    name: str
    unit: str = ""
    joint: Joint = Joint.MARKED


def cut_heading(text: str) -> Cut:
    """The unit's text may be no known unit, and is empty if nothing stands in a unit's place."""
    return _with_known_unit(text) or _with_unknown_unit(text) or Cut(text)


def _with_known_unit(text: str) -> Cut | None:
    if bare_unit(text) != text and as_written(text):  # [mV], in s
        return Cut(text, text)
    if found := next((cut for cut in _marked_cuts(text) if _is_understood(cut)), None):
        return found
    # A remark may follow: t / s (gestoppt), U/mV bei 2 A.
    for pattern in (BRACKETED, _BEFORE_REMARK):
        match = pattern.fullmatch(text)
        if match is None or not match[1] or (pattern is BRACKETED and len(match[3] or "") < 2):
            continue
        if (found := _with_known_unit(match[1])) and as_written(found.unit):
            return found
    return _appended(text)


def _with_unknown_unit(text: str) -> Cut | None:
    for cut in _marked_cuts(text):
        if cut.joint in (Joint.BRACKETS, Joint.CALL) and is_remark(cut.unit):
            return Cut(cut.name)
        # U/U0 and dx/dt are quotients.
        if cut.joint != Joint.QUOTIENT or re.fullmatch(r"[^\W\d_]{3,}|10\W.*|.*\ufffd.*", cut.unit):
            return cut
    # A short word in another script, as in a Russian header.
    foreign = re.fullmatch(r"(.+), ?([\u0400-\u04ff]{1,4}(?:[/^]\S+)?)", text)
    return Cut(foreign[1], foreign[2]) if foreign else None


def _is_understood(cut: Cut) -> bool:
    if cut.joint in (Joint.QUOTIENT, Joint.SLASH) and re.fullmatch(r"[eE]\d+", cut.unit):
        return False  # E2/E1
    if is_count(cut.name) and cut.joint == Joint.QUOTIENT and per_interval(cut.unit):
        return True
    return says_no_unit(cut.unit) or is_unit_in_any_case(cut.unit)


def _appended(text: str) -> Cut | None:
    """A unit that nothing marks as one."""
    match = _AFTER_COMMA.fullmatch(text)
    if match and is_unit_in_any_case(match[2]) and match[2] not in _ARGUMENTS:
        return Cut(match[1], match[2], Joint.BRACKETS)
    if match := _APPENDED.fullmatch(text):
        name, unit = filter(None, match.groups())
        if as_written(unit) and not re.search(r"(?<!\w)\d+$", name):  # not "I bei 20 mV"
            return Cut(name, unit)
    if match := re.fullmatch(r"(.*[^\d _])[ _]([^ _]+)", text):
        name, unit = match.groups()
        is_unsure_letter = len(unit) == 1 and unit not in {*SURE_LETTERS, "C", "h"}
        if not is_unsure_letter and not symbol_in(name) and confirms(name, unit):  # Kraft N, not Masse m
            return Cut(name, unit)
    return None


def _marked_cuts(text: str) -> Iterator[Cut]:
    """The ways to cut the text at brackets, a slash or "in", the likeliest first."""
    if (bracketed := _at_brackets(text)) and bracketed.name:
        yield bracketed
    if compound := _APPENDED_QUOTIENT.fullmatch(text):
        yield Cut(compound[1], compound[2])
    if (rate := _RATE.fullmatch(text)) and is_count(rate[1]):
        yield Cut(rate[1], rate[2], Joint.QUOTIENT)
    for mark, joint in _JOINTS.items():
        for found in list(re.finditer(mark, text, re.IGNORECASE))[:4]:
            name, unit = text[: found.start()].strip(), text[found.end() :].strip()
            is_balanced = name.count("(") == name.count(")") and name.count("[") == name.count("]")
            if is_balanced and unit and name not in ("", "1") and not _is_quotient(name, unit, joint):
                yield Cut(name, unit, Joint.MARKED if unit.startswith("[") else joint)


def _at_brackets(text: str) -> Cut | None:
    match = BRACKETED.fullmatch(text.replace("<", "[").replace(">", "]"))
    if match is None or match[1].endswith(("/", "*", "·", "^", "_", " in")):
        return None
    name, square, rounded, curly = match.groups()
    unit = (square or rounded or curly or "").strip()
    unit = unit_among_remarks(unit) or unit
    if unit.startswith("/") and not confirms(name, unit):
        unit = f"1{unit}"  # Rate [/s], but not t [/s]
    if rounded is None:
        return Cut(name, unit)
    is_call = text == f"{name}({rounded})"
    if _FUNCTION.search(name) or (is_call and rounded in _ARGUMENTS) or _is_enumeration(text, name, rounded):
        return None
    return Cut(name, unit, Joint.CALL if is_call else Joint.BRACKETS)


def _is_enumeration(text: str, name: str, letter: str) -> bool:
    """As in `Aufgabe 2 (d)` and `Kanal (A)`."""
    if re.fullmatch("[a-h]", letter) and TITLE.match(text):
        return True
    return bool(re.fullmatch("[A-Da-d]", letter) and _LETTERED.fullmatch(name))


def _is_quotient(name: str, unit: str, joint: Joint) -> bool:
    """Whether a symbol follows the slash, as in `x/t`, `T2 / T3` and `m1/m2`."""
    if joint == Joint.MARKED:
        return False
    if indexed := re.fullmatch(r"([^\W\d_])_?\d", unit):
        return name[0] == indexed[1] or as_written(unit) is None
    return joint == Joint.QUOTIENT and unit in _ARGUMENTS - {"d", "a"}
