"""One header cell: the column's name, its unit, and the run that it belongs to."""

import re
from dataclasses import dataclass, replace

from protokoll.basics.units import Unit
from protokoll.datafiles.headers.evidence import SURE_LETTERS, Joint, confirms, state_unit
from protokoll.datafiles.headers.names import symbol_in
from protokoll.datafiles.headers.spellings import (
    BRACKETED,
    as_written,
    bare_unit,
    in_other_case,
    is_common,
    is_remark,
    known_unit,
    says_no_unit,
)
from protokoll.datafiles.headers.stated_unit import Origin, StatedUnit
from protokoll.datafiles.text.latex import without_latex

_LONGEST_LABEL = 200
RUN = r"(?:run|data ?set|datensatz|mess?reihe|messung|serie|series|lauf|durchlauf|durchgang|versuch|trial)"
TITLE = re.compile(
    rf"(?:{RUN}|(?:teil)?aufgabe|aufg\.|teil|versuchsteil|tabelle|task|exercise|part|table)"
    r"[ _]?(?:\d[\d.]*|(?=\())",
    re.IGNORECASE,
)
"""The start of a title such as `Aufgabe 2 (d)`."""

_RUN_FIRST = re.compile(rf"({RUN} ?#?\d*|latest|aktuell|letzte\w*) ?: ?(.+)", re.IGNORECASE)
_RUN_LAST = re.compile(rf"(.+?) ({RUN} ?#\d+|run \d+)", re.IGNORECASE)
_CASSY = re.compile(r'"([^"]*)" ?(.*?)(?: ?/ (.*))?')
_BRACKETED_WITHIN = re.compile(r"(.+[\])]),? (.+)")
_FUNCTION = re.compile(
    r"(?:^|\W)\\?(?:ln|lg|log\d*|exp|sqrt|(?:arc|a)?(?:sin|cos|tan)h?|abs)$", re.IGNORECASE
)
_ARGUMENTS = {"t", "x", "y", "z", "U", "I", "f", "r", "d", "a", "u"}
# After a mere space or underscore, only what cannot be an index: not U_A, T_K, t_min or "Kanal A".
_APPENDED = re.compile(
    r"(.+?)(?:[ _]([kmµμu][sVAgNTW]|[nµμuckm]m|[kM]?(?:Hz|Ohm|Ω)|[hk]?Pa|m?bar|°C?|deg|[nµμup]F)|, (\S+))"
    r"|((?i:time|zeit|t))[ _](s)|((?i:voltage|spannung))[ _](V)|((?i:current|strom))[ _](A)|(CH\d)([VAW])"
)
_APPENDED_QUOTIENT = re.compile(r"([^/]*?[^/\s])(?<! in)[ _](m/s\S*|U/min|(?:[kcm]m|[mk][VANg]|Imp)/[^\s/]+)")
_JOINTS = {" in ": Joint.MARKED, "_in_": Joint.MARKED, " / ": Joint.SLASH, "/": Joint.QUOTIENT}
_Cut = tuple[str, str, Joint]
"""A name, the text of its unit, and what stands between them."""


@dataclass(frozen=True)
class Label:
    name: str = ""
    aliases: tuple[str, ...] = ()
    stated: StatedUnit | None = None
    run: str | None = None
    """The text that may name the column's run."""

    unit_cell: str | None = None
    """A cell from the row of units that could as well be a symbol, like `s` or `m`."""

    @property
    def unit(self) -> Unit | None:
        """The likeliest one."""
        return self.stated.unit if self.stated else None

    @property
    def has_known_unit(self) -> bool:
        return self.stated is not None and bool(self.stated.readings)

    def with_unit(self, text: str, origin: Origin, joint: Joint = Joint.MARKED) -> "Label":
        stated = state_unit(self.name, text, joint, origin)
        if stated is None and not says_no_unit(text):  # it is the column's symbol
            return replace(self, aliases=(bare_unit(text), *self.aliases))
        return replace(self, stated=stated or self.stated)


def read_label(cell: str, line: int | None = None) -> Label:
    whole = " ".join(cell[:_LONGEST_LABEL].split())
    origin = Origin("the header", whole, line)
    if cassy := _CASSY.fullmatch(whole):
        long_name, symbol, unit = cassy.groups()
        aliases = (long_name, f"{long_name} {symbol}", f"{symbol} / {unit}", whole)
        return Label(symbol or long_name, aliases).with_unit(unit or "", origin)
    text = without_latex(whole)
    run = None
    if match := _RUN_FIRST.fullmatch(text):
        run, text = match.groups()
    elif match := _RUN_LAST.fullmatch(text):
        text, run = match.groups()
    label = _name_and_unit(text, origin)
    if not label.has_known_unit and not run and (match := _BRACKETED_WITHIN.fullmatch(text)):
        inner = _name_and_unit(match[1], origin)
        if inner.has_known_unit:
            label, run = replace(inner, aliases=(match[1], f"{inner.name} {match[2]}")), match[2]
    if marked := re.fullmatch(r"# ?([^\W\d].*)", label.name):
        label = replace(label, name=marked[1], aliases=(label.name, *label.aliases))
    return replace(label, aliases=(*label.aliases, text, whole), run=run)


def _name_and_unit(text: str, origin: Origin) -> Label:
    if bare_unit(text) != text and as_written(text):  # [mV], in s
        return Label(text).with_unit(text, origin)
    cuts = _cuts(text)
    for name, unit, joint in cuts:
        if _is_understood(unit, joint) or says_no_unit(unit):
            return _labelled(text, (name, unit, joint), origin)
    if (match := BRACKETED.fullmatch(text)) and match[1] and len(match[3] or "") > 1:
        before_remark = _name_and_unit(match[1], origin)
        if before_remark.has_known_unit:
            return before_remark
    if appended := _APPENDED.fullmatch(text):
        name, unit = filter(None, appended.groups())
        follows_number = re.search(r"(?<!\w)\d+$", name)  # as in "I bei 20 mV"
        if as_written(unit) and unit not in _ARGUMENTS and not follows_number:
            return Label(name).with_unit(unit, origin, Joint.BRACKETS if ", " in text else Joint.MARKED)
    name, _, unit = text.replace("_", " ").rpartition(" ")
    is_everyday = unit in SURE_LETTERS or (is_common(unit) and unit != "min")
    if is_everyday and not symbol_in(name) and confirms(name, unit):  # Kraft N, but not Masse m
        return Label(text[: len(name)]).with_unit(unit, origin)
    for name, unit, joint in cuts:
        if joint in (Joint.BRACKETS, Joint.CALL) and is_remark(unit):
            return Label(name)
        # U/U0 and dx/dt are quotients.
        if joint != Joint.QUOTIENT or re.fullmatch(r"[^\W\d_]{3,}|10\W.*|.*\ufffd.*", unit):
            return Label(name).with_unit(unit, origin, joint)
    return Label(text)


def _is_understood(unit: str, joint: Joint) -> bool:
    if as_written(unit):
        return not (joint in (Joint.QUOTIENT, Joint.SLASH) and re.fullmatch(r"[eE]\d+", unit))  # E2/E1
    return len(unit) > 1 and bool(in_other_case(bare_unit(unit)))


def _labelled(text: str, cut: _Cut, origin: Origin) -> Label:
    name, unit, joint = cut
    label = Label(name).with_unit(unit, origin, joint)
    is_ratio = label.stated and label.stated.is_doubtful and label.unit is None
    if is_ratio or (label.unit is not None and label.unit == known_unit(text)):
        return replace(label, name=text, aliases=(name,))  # dV/V and km/h are not cut in two
    return label


def _cuts(text: str) -> list[_Cut]:
    """The ways to cut the text into a name and a unit, the likeliest first."""
    cuts = [cut] if (cut := _cut_at_brackets(text)) else []
    if compound := _APPENDED_QUOTIENT.fullmatch(text):
        cuts.append((compound[1], compound[2], Joint.MARKED))
    for mark, joint in _JOINTS.items():
        for found in list(re.finditer(mark, text, re.IGNORECASE))[:4]:
            name, unit = text[: found.start()].strip(), text[found.end() :].strip()
            balanced = name.count("(") == name.count(")") and name.count("[") == name.count("]")
            if balanced and unit and name != "1" and not _is_quotient(name, unit, joint):
                cuts.append((name, unit, Joint.MARKED if unit.startswith("[") else joint))
    return [cut for cut in cuts if cut[0]]


def _cut_at_brackets(text: str) -> _Cut | None:
    match = BRACKETED.fullmatch(text)
    if match is None or match[1].endswith(("/", "*", "·", "^", "_", " in")):
        return None
    name, square, rounded, curly = match.groups()
    unit = (square or rounded or curly or "").strip()
    if unit.startswith("/") and not confirms(name, unit):
        unit = f"1{unit}"  # Rate [/s], but not t [/s]
    if rounded is None:
        return name, unit, Joint.MARKED
    is_call = text == f"{name}({rounded})"
    is_part_of_title = len(rounded) == 1 and rounded.islower() and rounded <= "h" and TITLE.match(text)
    if _FUNCTION.search(name) or (is_call and rounded in _ARGUMENTS) or is_part_of_title:
        return None
    return name, unit, Joint.CALL if is_call else Joint.BRACKETS


def _is_quotient(name: str, unit: str, joint: Joint) -> bool:
    """Whether a symbol follows the slash, as in `x/t`, `T2 / T3` and `m1/m2`."""
    if joint == Joint.MARKED:
        return False
    if indexed := re.fullmatch(r"([^\W\d_])_?\d", unit):
        return name[0] == indexed[1] or as_written(unit) is None
    return joint == Joint.QUOTIENT and unit in _ARGUMENTS - {"d", "a"}
