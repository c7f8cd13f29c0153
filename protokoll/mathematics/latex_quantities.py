"""Numbers and units of a formula as siunitx commands, wherever siunitx prints exactly the same digits.

The commands assume its default grouping, `exponent-product = \\cdot` and `uncertainty-mode = separate`.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from protokoll.mathematics.digit_groups import group_decimals, group_whole
from protokoll.mathematics.spacing import THIN
from protokoll.mathematics.tree import Node, Number, Place, Scripts, Space, Symbol, unwrap

_PREFIXED = "m|g|s|A|K|mol|cd|Hz|N|Pa|J|W|C|V|F|Ω|S|Wb|T|H|lm|lx|Bq|Gy|Sv|rad|sr|l|L|eV|bar|Wh|Ah|VA|Nm|cal"
_UNIT = re.compile(f"[fpnµμmcdhkMGT]?(?:{_PREFIXED})|min|h|dB|dpt|ppm|Skt|Torr|mmHg|°C|°|%")
_WORD = re.compile("[A-Za-z]{2,}|[adu]")
_SIGNS = {"°C": r"\degreeCelsius", "°": r"\degree", "%": r"\percent", "Ω": r"\ohm"}
_SIGNS |= dict.fromkeys("µμ", r"\micro ")
_LONGEST_NUMBER = 40


class Found(NamedTuple):
    """LaTeX for some nodes of a row, and the index after the last of them."""

    latex: str
    end: int


def plain_number(printed: str, mark: str, gap: str) -> str | None:
    """The digits with a point and without gaps, if siunitx would print them like this."""
    number = re.fullmatch(rf"(0|[1-9][0-9]*)(?:{re.escape(mark)}([0-9]+))?", printed.replace(gap, ""))
    if number is None or len(number[0]) > _LONGEST_NUMBER:
        return None
    whole, decimals = number.groups("")
    grouped = group_whole(whole, gap) + (mark + group_decimals(decimals, gap) if decimals else "")
    return number[0].replace(mark, ".") if grouped == printed else None


def is_power_of_ten(node: Node | None) -> bool:
    """Whether it is 10 with an exponent."""
    return isinstance(node, Scripts) and node.base == Number("10") and node.below is None


def is_unit(node: Node | None) -> bool:
    """Whether it is a well-known unit, perhaps with a power."""
    return _factor(node, _UNIT) is not None


@dataclass(frozen=True)
class QuantityReader:
    """Looks for quantities in one row of nodes."""

    nodes: Sequence[Node]
    mark: str
    """The decimal mark that siunitx is set to."""

    def read(self, start: int, *, may_be_signed: bool, may_be_unit: bool) -> Found | None:
        """The command for what starts there. A plain whole number needs none."""
        if found := self._with_uncertainty(start) or self._quantity(start, may_be_signed):
            return found
        unit = self._unit(start, _UNIT) if may_be_unit else None
        return unit and Found(rf"\unit{{{unit.latex}}}", unit.end)

    def _at(self, index: int) -> Node | None:
        return self.nodes[index] if 0 <= index < len(self.nodes) else None

    def _is(self, index: int, text: str) -> bool:
        node = self._at(index)
        return isinstance(node, Symbol) and node.text == text and not node.height

    def _is_thin_space(self, index: int) -> bool:
        return self._at(index) == Space(THIN)

    def _number(self, start: int, may_be_signed: bool) -> Found | None:
        is_negative = may_be_signed and self._is(start, "−")
        end = start + is_negative
        if not isinstance(self._at(end), Number) or self._continues_number(end):
            return None
        groups = []
        while isinstance(group := self._at(end), Number):
            groups.append(group.text)
            end += 1
            if not (self._is_thin_space(end) and isinstance(self._at(end + 1), Number)):
                break
            end += 1
        digits = plain_number(" ".join(groups), self.mark, " ")
        # siunitx drops the sign of a zero.
        if digits is None or (is_negative and not digits.strip("0.")):
            return None
        return Found("-" + digits if is_negative else digits, end)

    def _continues_number(self, index: int) -> bool:
        before = index - 2 if self._is_thin_space(index - 1) else index - 1
        return isinstance(self._at(before), Number)

    def _exponent(self, start: int) -> Found:
        power = self._at(start + 1)
        if self._is(start, "⋅") and is_power_of_ten(power) and isinstance(power, Scripts):
            exponent = _characters(power.above)
            if re.fullmatch("-?[1-9][0-9]{0,3}", exponent):
                return Found(f"e{exponent}", start + 2)
        return Found("", start)

    def _quantity(self, start: int, may_be_signed: bool) -> Found | None:
        number = self._number(start, may_be_signed)
        if number is None:
            return None
        exponent = self._exponent(number.end)
        digits, end = number.latex + exponent.latex, exponent.end
        if self._is(end, "°") and not exponent.latex and not self._is(end + 1, "/"):
            return Found(rf"\ang{{{digits}}}", end + 1)
        if unit := self._unit_after_number(end):
            return Found(rf"\qty{{{digits}}}{{{unit.latex}}}", unit.end)
        if re.fullmatch("-?[0-9]{1,4}", digits):
            return None
        return Found(rf"\num{{{digits}}}", end)

    def _with_uncertainty(self, start: int) -> Found | None:
        """siunitx prints the brackets only before a unit, and gives both numbers the same decimals."""
        value = self._number(start + 1, True) if self._is(start, "(") else None
        size = self._number(value.end + 1, False) if value and self._is(value.end, "±") else None
        if not value or not size or not self._is(size.end, ")"):
            return None
        decimals = {len(number.latex.partition(".")[2]) for number in (value, size)}
        if len(decimals) > 1 or not all(number.latex.strip("0.") for number in (value, size)):
            return None
        exponent = self._exponent(size.end + 1)
        unit = self._unit_after_number(exponent.end)
        digits = f"{value.latex} +- {size.latex} {exponent.latex}".rstrip()
        return unit and Found(rf"\qty{{{digits}}}{{{unit.latex}}}", unit.end)

    def _unit_after_number(self, start: int) -> Found | None:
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

    def _unit(self, start: int, first: re.Pattern[str]) -> Found | None:
        above = self._product(start, first)
        if above is None or not self._is(above.end, "/"):
            return above
        if below := _factor(self._at(above.end + 1), _UNIT):
            return Found(f"{above.latex}/{below}", above.end + 2)
        product = self._product(above.end + 2, _UNIT) if self._is(above.end + 1, "(") else None
        if product and self._is(product.end, ")"):
            return Found(f"{above.latex}/({product.latex})", product.end + 1)
        return above

    def _product(self, start: int, first: re.Pattern[str]) -> Found | None:
        latex, end = _factor(self._at(start), first), start + 1
        if latex is None:
            return None
        while self._is_thin_space(end) and (factor := _factor(self._at(end + 1), _UNIT)):
            latex, end = f"{latex}.{factor}", end + 2
        return Found(latex, end)


def _starts_argument(node: Node | None) -> bool:
    if isinstance(node, Symbol):
        return node.text.isalpha() or node.text in "(["
    return node is not None and not isinstance(node, Space)


def _characters(node: Node | None) -> str:
    """Those of a simple exponent. Anything else comes out as a question mark."""
    parts = unwrap(node) if node else ()
    return "".join(part.text if isinstance(part, Symbol | Number) else "?" for part in parts).replace(
        "−", "-"
    )


def _factor(node: Node | None, names: re.Pattern[str]) -> str | None:
    power = ""
    if isinstance(node, Scripts) and node.below is None and node.place is Place.BESIDE:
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
