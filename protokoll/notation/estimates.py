"""An estimate in the notation of its course: its symbol, its uncertainty's symbol, its numbers."""

import math
import re
from collections.abc import Iterator
from copy import copy
from decimal import Decimal

from protokoll.algebra.dimensions import merged
from protokoll.algebra.tree import Expression
from protokoll.analysis.estimate import Estimate
from protokoll.basics.units import ZERO_CELSIUS, Unit
from protokoll.definition.model import Definition, Formula, Mean, Named, Parameter, Quantity, SeriesOperation
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.notation.expressions import Printer
from protokoll.notation.letters import Role, free_letter, look_of, names_by_part, told_apart
from protokoll.notation.numbers import to_digits, with_unit, working_digits
from protokoll.notation.results import ResultForms
from protokoll.notation.rounding import (
    Rounded,
    at_place,
    decimal_of,
    place_of,
    round_result,
    round_to_digits,
    round_uncertainty,
    shorten,
)
from protokoll.notation.series import as_told, operation_tex
from protokoll.notation.symbols import barred, grouped, indexed, is_atom, name_symbol
from protokoll.notation.wording import Wording

_ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_SHORT_WORD = re.compile(r"[A-Za-zÄÖÜäöü][A-Za-zÄÖÜäöüß0-9]{0,9}")


class Notation:
    def __init__(self, definition: Definition, wording: Wording) -> None:
        self.convention, self.named = definition.convention, definition.named
        self._symbols = dict(definition.writing.symbols)
        for name, symbol in reversed(list(self._symbols.items())):
            self._symbols[definition.family_of(name) or name] = symbol
        together = names_by_part(definition)
        plain = {name: self._plain_symbol(name) for names in together.values() for name in names}
        self._symbols |= told_apart(plain, definition)
        self._looks = {
            part: {look_of(self._symbols[name]) for name in (*names, *together[None])}
            for part, names in together.items()
        }
        self.wording, self.numerals = wording, wording.numerals
        self.forms = ResultForms(self.convention, self.numerals)
        self.printer = Printer(self.numerals, self.symbol)
        self._viewpoint: Scope | None = None
        self._aliases = definition.aliases
        self._tags = dict(_tags_of(definition))
        self._parts_by_symbol: dict[str, set[str | None]] = {}
        for named in self.named.values() if definition.parts else ():
            if not named.is_unnamed:
                self._parts_by_symbol.setdefault(self._plain_symbol(named.name), set()).add(named.scope.part)

    def seen_from(self, scope: Scope | None) -> "Notation":
        """With an index on the symbols of other samples, and on ambiguous ones of other parts."""
        seen = copy(self)
        seen._viewpoint, seen.printer = scope, Printer(self.numerals, seen.symbol)
        return seen

    def symbol(self, name: str) -> str:
        named = self.named[name]
        if named.is_unnamed:
            return self.written_out(named)
        if self._viewpoint and self._aliases.get(self._viewpoint.key(local_name(name))) == name:
            return self._plain_symbol(name)
        return self._with_index(self._plain_symbol(name), named.scope)

    def letter(self, role: Role, scope: Scope) -> str:
        """The usual letter for this role, unless a quantity has it where this scope is printed."""
        return free_letter(role, self._looks.get(scope.part, self._looks[None]), self.wording)

    def in_row(self, name: str, row: int) -> str:
        """One value of a series, counted from 0: f₁, or f with the index i = 1 where f₁ is a quantity."""
        symbol = self.symbol(name)
        is_taken = look_of(indexed(symbol, str(row + 1))) in self._looks[self.named[name].scope.part]
        return indexed(symbol, f"i={row + 1}" if is_taken else str(row + 1))

    def operation(self, step: SeriesOperation) -> str:
        """A series function written out, such as the sum of y."""
        return operation_tex(step, self.symbol, lambda role: self.letter(role, step.scope), self.wording)

    def sample_tag(self, scope: Scope) -> str | None:
        """The index of a sample's symbols, where that is not its title."""
        found = re.fullmatch(r"\\mathrm\{(P\d+)\}", self._tags[scope])
        return found[1] if found else None

    def _plain_symbol(self, name: str) -> str:
        return self._symbols.get(name) or name_symbol(local_name(name))

    def written_out(self, named: Named) -> str:
        """What stands for a piece of an expression."""
        if isinstance(named, Formula):
            return self.printer.tex(named.expression, small=True)
        if isinstance(named, Mean):
            return barred(self.symbol(named.members[0]))
        if isinstance(named, SeriesOperation):
            return self.operation(as_told(named, self.named))
        assert isinstance(named, Quantity)
        # A quantity before its offset is taken off, or a number among the names of a series.
        name, _, row = local_name(named.written_as).removesuffix("]").partition("[")
        index = row or rf"\mathrm{{{self.wording['index.raw']}}}"
        return self._with_index(indexed(self._plain_symbol(named.scope.key(name)), index), named.scope)

    def _with_index(self, symbol: str, scope: Scope) -> str:
        viewpoint = self._viewpoint
        if viewpoint is None or scope.part is None:
            return symbol
        if self._is_mistakable(symbol, scope):
            symbol = indexed(symbol, self._tags[Scope(scope.part)])
        return indexed(symbol, self._tags[scope]) if scope.sample and scope != viewpoint else symbol

    def _is_mistakable(self, symbol: str, scope: Scope) -> bool:
        if self._viewpoint is None or scope.part in (None, self._viewpoint.part):
            return False
        return len(self._parts_by_symbol.get(symbol, ())) > 1

    def part_tag(self, name: str) -> str | None:
        """The Roman index that this symbol has here, in LaTeX."""
        plain, scope = self._plain_symbol(name), self.named[name].scope
        has_tag = self._is_mistakable(plain, scope) and self.symbol(name) != plain
        return self._tags[Scope(scope.part)] if has_tag else None

    def formula(self, expression: Expression) -> str:
        return self.printer.tex(expression)

    def size_symbol(self, symbol: str, label: str = "total", row: str = "") -> str:
        """Δx with an index, u with two, or u(x)."""
        index = ",".join(filter(None, ["" if label == "total" else rf"\mathrm{{{label}}}", row]))
        if self.convention.symbol == "delta":
            return rf"\Delta {indexed(symbol, index) if index else grouped(symbol)}"
        if self.convention.symbol == "u" and is_atom(symbol):
            return f"u_{{{','.join(filter(None, [symbol, index]))}}}"
        return f"{indexed('u', index) if index else 'u'}({symbol})"

    def delta(self, name: str, label: str = "total") -> str:
        return self.size_symbol(self.symbol(name), label)

    def size_unit(self, name: str) -> Unit:
        return self.named[name].unit.of_differences

    def size(self, size: float, unit: Unit, digits: int = 3) -> str:
        """An uncertainty, slope or difference on the way to the result."""
        return with_unit(self.numerals.decimal(self.size_number(size, digits)), unit.of_differences)

    def size_number(self, size: float, digits: int = 3) -> Decimal:
        """The number that `size` prints."""
        if digits == 3 and size > 0:
            # 0.2949 must not print as 0.295 beside a result with 0.29.
            rule = self.convention.rounding
            alike = (
                n
                for n in range(3, 8)
                if round_uncertainty(float(to_digits(size, n)), rule) == round_uncertainty(size, rule)
            )
            digits = next(alike, 3)
        return to_digits(size, digits)

    def reduced(self, slope: float, unit: Unit, digits: int = 4) -> str:
        """A slope whose unit nobody stated, with one symbol for each dimension: cm² in place of mm cm."""
        plain = merged(unit)
        return self.size(slope * unit.factor_to(plain), plain, digits)

    def working(self, estimate: Estimate, row: int = 0) -> Decimal:
        """As typed if it was typed, else with enough digits to calculate on, or its own if it is exact."""
        if not estimate.named.digits and (typed := _find_typed(estimate, row)) is not None:
            return typed
        value, total = float(estimate.value.flat[row]), float(estimate.total.flat[row])
        if not total:
            return self.rounded(estimate, row).value
        rule = self.convention.rounding
        options = [working_digits(value, total / 10**extra) for extra in range(4)]
        alike = (
            n for n in options if round_result(float(n), total, rule) == round_result(value, total, rule)
        )
        return next(alike, options[0])

    def rounded(self, estimate: Estimate, row: int = 0) -> Rounded:
        """The numbers of the final result: by the course's rule, or by digits if there is no uncertainty."""
        value, total = float(estimate.value.flat[row]), float(estimate.total.flat[row])
        rule = self.convention.rounding
        if total:
            return round_result(value, total, rule)
        if estimate.named.digits:
            return Rounded(round_to_digits(value, estimate.named.digits, rule), Decimal(0))
        return Rounded(self._shorten(estimate, row, estimate.digits.result), Decimal(0))

    def _shorten(self, estimate: Estimate, row: int, digits: int) -> Decimal:
        value = float(estimate.value.flat[row])
        if _is_stated(estimate, row):
            whole = decimal_of(value, 14)
            return whole.normalize() if abs(value) >= 1e6 else whole
        return shorten(value, digits, self.convention.rounding)

    def value(self, estimate: Estimate, row: int = 0) -> str:
        return with_unit(self.numerals.decimal(self.working(estimate, row)), estimate.named.unit)

    def operand_number(self, estimate: Estimate, row: int = 0, extra: int = 0) -> Decimal:
        """In its own unit. A calculated value with an uncertainty gets `extra` more digits than usual."""
        row = row if estimate.value.ndim else 0
        if (typed := _find_typed(estimate, row)) is not None:
            return typed
        if not estimate.total.flat[row]:
            return self._shorten(estimate, row, max(estimate.digits.operand, estimate.named.digits or 0))
        number, exact = self.working(estimate, row), decimal_of(float(estimate.value.flat[row]), 13)
        if not extra or number == exact:
            return number
        return at_place(exact, max(place_of(number) - extra, place_of(exact)))

    def operand(self, estimate: Estimate, row: int = 0, extra: int = 0) -> str:
        """As it enters a formula, with the digits that the result needs, and where °C has become kelvin."""
        named, number = estimate.named, self.operand_number(estimate, row, extra)
        if named.unit.is_celsius and not named.is_difference:
            number += Decimal(repr(ZERO_CELSIUS))
        return with_unit(self.numerals.decimal(number), named.unit.of_differences)

    def result(self, estimate: Estimate, row: int = 0) -> str:
        value, unit = float(estimate.value.flat[row]), estimate.named.unit
        if not estimate.total.flat[row] and not any(estimate.bounds or ()):
            return with_unit(self.numerals.decimal(self.rounded(estimate, row).value), unit)
        if estimate.bounds:
            return self.forms.asymmetric(value, *estimate.bounds, unit)
        if self.convention.separate and estimate.stat is not None and estimate.syst is not None:
            return self.forms.separate(
                value, float(estimate.stat.flat[row]), float(estimate.syst.flat[row]), unit
            )
        return self.forms.merged(value, float(estimate.total.flat[row]), unit)

    def expanded_result(self, estimate: Estimate) -> str | None:
        """With the expanded uncertainty, if it has one. Always with ±: brackets would mean a standard one."""
        if not estimate.expansion or not estimate.total:
            return None
        value, expanded = float(estimate.value), float(estimate.expansion.expanded)
        return self.forms.merged(value, expanded, estimate.named.unit, "plus-minus")

    def relative(self, estimate: Estimate, size: float | None = None) -> str | None:
        """None where it would say nothing: near zero, and on the Celsius scale."""
        value, total, named = float(estimate.value), float(estimate.total), estimate.named
        size = total if size is None else size
        if not size or abs(value) <= total or (named.unit.is_celsius and not named.is_difference):
            return None
        return self.forms.relative(value, size)

    def dof(self, dof: float) -> str:
        return r"\infty" if dof >= 10_000 else self.numerals.digits(dof, 3)


def _tags_of(definition: Definition) -> Iterator[tuple[Scope, str]]:
    """A part's index is its Roman number. A sample's is its title if that is short, or else P1, P2, …"""
    for number, part in enumerate(definition.parts, 1):
        tens, ones = divmod(number, 10)
        yield part.scope, rf"\mathrm{{{'X' * tens}{_ROMAN[ones]}}}"
        titles = [sample.title for sample in part.samples]
        are_short = all(map(_SHORT_WORD.fullmatch, titles)) and len(set(titles)) == len(titles)
        for row, sample in enumerate(part.samples, 1):
            yield sample.scope, rf"\text{{{sample.title}}}" if are_short else rf"\mathrm{{P{row}}}"


def _find_typed(estimate: Estimate, row: int) -> Decimal | None:
    named = estimate.named
    if not isinstance(named, Quantity) or named.kind == "readings" or named.offset:
        return None
    return named.record.typed(row) if named.record and not named.record.row_repeats else None


def _is_stated(estimate: Estimate, row: int) -> bool:
    """Whether it was typed or looked up, not calculated. Of 30° in radians, the digits are calculated."""
    named = estimate.named
    if isinstance(named, Parameter):
        return named.fixed is not None
    if not isinstance(named, Quantity):
        return False
    typed, value = _find_typed(estimate, row), float(estimate.value.flat[row])
    if named.kind == "constant" or decimal_of(value, 10) == decimal_of(value, 13):
        return True
    return typed is not None and math.isclose(typed, value, rel_tol=1e-14)
