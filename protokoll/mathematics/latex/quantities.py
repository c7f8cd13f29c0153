"""Numbers and units of a formula as siunitx commands, wherever siunitx prints exactly the same digits.

The commands assume its default grouping, `exponent-product = \\cdot` and `uncertainty-mode = separate`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.mathematics.spacing import THIN
from protokoll.mathematics.tree import MathNumber, Node, ScriptPlace, Scripts, Space, Symbol, unwrap

_PREFIXED = "m|g|s|A|K|mol|cd|Hz|N|Pa|J|W|C|V|F|Ω|S|Wb|T|H|lm|lx|Bq|Gy|Sv|rad|sr|l|L|eV|bar|Wh|Ah|VA|Nm|cal"
_UNIT = re.compile(f"[fpnµμmcdhkMGT]?(?:{_PREFIXED})|min|h|dB|dpt|ppm|Skt|Torr|mmHg|°C|°|%")
_WORD = re.compile("[A-Za-z]{2,}|[adu]")
_SIGNS = {"°C": r"\degreeCelsius", "°": r"\degree", "%": r"\percent", "Ω": r"\ohm"}
_SIGNS |= dict.fromkeys("µμ", r"\micro ")
_LONGEST_NUMBER = 40


class LatexMatch(NamedTuple):
    """The LaTeX for some nodes of a row, and the index after the last of them."""

    latex: str
    end: int


def plain_number(printed: str, mark: str, gap: str) -> str | None:
    """Return the digits with a point and without gaps, or None if siunitx would not print them as given."""
    number = re.fullmatch(rf"(0|[1-9][0-9]*)(?:{re.escape(mark)}([0-9]+))?", printed.replace(gap, ""))
    if number is None or len(number[0]) > _LONGEST_NUMBER:
        return None
    whole, decimals = number.groups("")
    grouped = group_whole(whole, gap) + (mark + group_decimals(decimals, gap) if decimals else "")
    return number[0].replace(mark, ".") if grouped == printed else None


def is_power_of_ten(node: Node | None) -> bool:
    """Whether the node is 10 with an exponent."""
    return isinstance(node, Scripts) and node.base == MathNumber("10") and node.below is None


def is_unit(node: Node | None) -> bool:
    """Whether the node is a well-known unit, perhaps with a power."""
    return _factor(node, _UNIT) is not None


@dataclass(frozen=True)
class QuantityFinder:
    """Looks for quantities in one row of nodes."""

    nodes: Sequence[Node]
    mark: str
    """The decimal mark that siunitx is set to."""

    def read(self, start: int, *, may_be_signed: bool, may_be_unit: bool) -> LatexMatch | None:
        """Return the siunitx command for what starts at this index. A short whole number needs none."""
        if quantity := self._with_uncertainty(start) or self._quantity(start, may_be_signed=may_be_signed):
            return quantity
        unit = self._unit(start, _UNIT) if may_be_unit else None
        return LatexMatch(rf"\unit{{{unit.latex}}}", unit.end) if unit else None

    def _at(self, index: int) -> Node | None:
        return self.nodes[index] if 0 <= index < len(self.nodes) else None

    def _is_symbol(self, index: int, text: str) -> bool:
        node = self._at(index)
        return isinstance(node, Symbol) and node.text == text and not node.height

    def _is_thin_space(self, index: int) -> bool:
        return self._at(index) == Space(THIN)

    def _number(self, start: int, *, may_be_signed: bool) -> LatexMatch | None:
        is_negative = may_be_signed and self._is_symbol(start, "−")
        end = start + 1 if is_negative else start
        if not isinstance(self._at(end), MathNumber) or self._continues_number(end):
            return None
        groups = []
        while isinstance(group := self._at(end), MathNumber):
            groups.append(group.text)
            end += 1
            if not (self._is_thin_space(end) and isinstance(self._at(end + 1), MathNumber)):
                break
            end += 1
        digits = plain_number(" ".join(groups), self.mark, " ")
        # siunitx drops the sign of a zero.
        if digits is None or (is_negative and not digits.strip("0.")):
            return None
        return LatexMatch("-" + digits if is_negative else digits, end)

    def _continues_number(self, index: int) -> bool:
        before = index - 2 if self._is_thin_space(index - 1) else index - 1
        return isinstance(self._at(before), MathNumber)

    def _exponent(self, start: int) -> LatexMatch:
        """Match a power of ten as siunitx's `e-3`. Where there is none, the match is empty."""
        power = self._at(start + 1)
        if self._is_symbol(start, "⋅") and is_power_of_ten(power) and isinstance(power, Scripts):
            exponent = _characters(power.above)
            if re.fullmatch("-?[1-9][0-9]{0,3}", exponent):
                return LatexMatch(f"e{exponent}", start + 2)
        return LatexMatch("", start)

    def _quantity(self, start: int, *, may_be_signed: bool) -> LatexMatch | None:
        number = self._number(start, may_be_signed=may_be_signed)
        if number is None:
            return None
        exponent = self._exponent(number.end)
        digits, end = number.latex + exponent.latex, exponent.end
        if self._is_symbol(end, "°") and not exponent.latex and not self._is_symbol(end + 1, "/"):
            return LatexMatch(rf"\ang{{{digits}}}", end + 1)
        if unit := self._unit_after_number(end):
            return LatexMatch(rf"\qty{{{digits}}}{{{unit.latex}}}", unit.end)
        if re.fullmatch("-?[0-9]{1,4}", digits):
            return None
        return LatexMatch(rf"\num{{{digits}}}", end)

    def _with_uncertainty(self, start: int) -> LatexMatch | None:
        """Match (value ± uncertainty) with a unit, since siunitx prints the brackets only before one."""
        value = self._number(start + 1, may_be_signed=True) if self._is_symbol(start, "(") else None
        if not value or not self._is_symbol(value.end, "±"):
            return None
        uncertainty = self._number(value.end + 1, may_be_signed=False)
        if not uncertainty or not self._is_symbol(uncertainty.end, ")"):
            return None
        # siunitx would give both numbers the same decimals.
        decimals = {len(number.latex.partition(".")[2]) for number in (value, uncertainty)}
        if len(decimals) > 1 or not all(number.latex.strip("0.") for number in (value, uncertainty)):
            return None
        exponent = self._exponent(uncertainty.end + 1)
        unit = self._unit_after_number(exponent.end)
        digits = f"{value.latex} +- {uncertainty.latex} {exponent.latex}".rstrip()
        return LatexMatch(rf"\qty{{{digits}}}{{{unit.latex}}}", unit.end) if unit else None

    def _unit_after_number(self, start: int) -> LatexMatch | None:
        if not self._is_thin_space(start):
            return None
        unit = self._unit(start + 1, _UNIT)
        if unit is None:
            unit = self._unit(start + 1, _WORD)
            # An upright word before an argument is a function or a differential.
            if unit and _starts_argument(self._at(unit.end)):
                return None
        # In some versions, siunitx sets no space before a lone degree sign.
        return None if unit and unit.latex == r"\degree" else unit

    def _unit(self, start: int, first: re.Pattern[str]) -> LatexMatch | None:
        """Match a product of units with any denominator. `first` matches the names that may start it."""
        above = self._product(start, first)
        if above is None or not self._is_symbol(above.end, "/"):
            return above
        if below := _factor(self._at(above.end + 1), _UNIT):
            return LatexMatch(f"{above.latex}/{below}", above.end + 2)
        product = self._product(above.end + 2, _UNIT) if self._is_symbol(above.end + 1, "(") else None
        if product and self._is_symbol(product.end, ")"):
            return LatexMatch(f"{above.latex}/({product.latex})", product.end + 1)
        return above

    def _product(self, start: int, first: re.Pattern[str]) -> LatexMatch | None:
        latex, end = _factor(self._at(start), first), start + 1
        if latex is None:
            return None
        while self._is_thin_space(end) and (factor := _factor(self._at(end + 1), _UNIT)):
            latex, end = f"{latex}.{factor}", end + 2
        return LatexMatch(latex, end)


def _starts_argument(node: Node | None) -> bool:
    if isinstance(node, Symbol):
        return node.text.isalpha() or node.text in "(["
    return node is not None and not isinstance(node, Space)


def _characters(node: Node | None) -> str:
    """Return the characters of a simple exponent, with a question mark for each part that has none."""
    parts = unwrap(node) if node else ()
    characters = "".join(part.text if isinstance(part, Symbol | MathNumber) else "?" for part in parts)
    return characters.replace("−", "-")


def _factor(node: Node | None, names: re.Pattern[str]) -> str | None:
    """Return one unit with its power as siunitx reads it, or None if `names` does not match the node."""
    power = ""
    if isinstance(node, Scripts) and node.below is None and node.place is ScriptPlace.BESIDE:
        power = _characters(node.above)
        # A power on a degree sign would be a double superscript.
        if not re.fullmatch("-?[0-9]+(/[0-9]+)?", power) or _characters(node.base) == "°":
            return None
        node = node.base
    if not isinstance(node, Symbol) or not names.fullmatch(node.text):
        return None
    if not node.is_upright and node.text != "%":
        return None
    latex = re.sub("°C|[°%Ωµμ]", lambda sign: _SIGNS[sign[0]], node.text).replace(" \\", "\\")
    if len(power) > 1:
        return f"{latex}^{{{power}}}"
    return f"{latex}^{power}" if power else latex
