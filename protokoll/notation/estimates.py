"""Writes an estimate in the notation of its course: its symbol, its uncertainty's symbol and its numbers."""

import math
import re
from collections.abc import Iterator
from copy import copy
from decimal import Decimal

from protokoll.algebra.dimensions import merge_symbols
from protokoll.algebra.tree import Expression
from protokoll.analysis.estimate import Estimate
from protokoll.basics.units import ZERO_CELSIUS, Unit
from protokoll.definition.model import (
    Definition,
    Formula,
    Mean,
    NamedValue,
    Parameter,
    Quantity,
    SeriesOperation,
)
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.notation.expressions import FormulaPrinter
from protokoll.notation.letters import Role, distinct_symbols, free_letter, look_of, names_by_part
from protokoll.notation.numbers import to_digits, working_digits
from protokoll.notation.results import ResultForms
from protokoll.notation.rounding import (
    LARGE,
    Rounded,
    at_place,
    decimal_of,
    place_of,
    round_result,
    round_to_digits,
    round_uncertainty,
    shorten,
)
from protokoll.notation.series import negated_peaks_as_minima, operation_tex
from protokoll.notation.symbols import barred, grouped, indexed, is_atom, name_symbol
from protokoll.notation.wording import Wording

_ROMAN = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_SHORT_WORD = re.compile(r"[A-Za-zÄÖÜäöü][A-Za-zÄÖÜäöüß0-9]{0,9}")
_INFINITE_DOF = 10_000


class Notation:
    """Gives the symbols and numbers of one experiment, as LaTeX unless a method returns a `Decimal`.

    A `name` is a key of `Definition.named`, and a `row` of a series is counted from 0.
    """

    def __init__(self, definition: Definition, wording: Wording) -> None:
        self.convention, self.named = definition.convention, definition.named
        self.wording, self.numerals = wording, wording.numerals
        self.forms = ResultForms(self.convention, self.numerals)
        self._viewpoint: Scope | None = None
        self._aliases = definition.aliases
        self._tags = dict(_tags_of(definition))
        self._symbols = _unindexed_symbols(definition)
        names = names_by_part(definition)
        self._taken_looks = {
            part: {look_of(self._symbols[name]) for name in (*names[part], *names[None])} for part in names
        }
        self._parts_by_symbol: dict[str, set[str | None]] = {}
        for named in self.named.values():
            if not named.is_unnamed:
                self._parts_by_symbol.setdefault(self._plain_symbol(named.name), set()).add(named.scope.part)

    def seen_from(self, scope: Scope | None) -> "Notation":
        """Return the notation for the pages of one part or sample.

        There the symbols of other samples get an index, and so do those of other parts if they are ambiguous.
        With None, no symbol gets such an index.
        """
        notation = copy(self)
        notation._viewpoint = scope
        return notation

    def symbol(self, name: str) -> str:
        """Return the symbol of a name, with the index of its part or sample where that is needed."""
        named = self.named[name]
        if named.is_unnamed:
            return self.write_out(named)
        if self._viewpoint and self._aliases.get(self._viewpoint.key(local_name(name))) == name:
            return self._plain_symbol(name)
        return self._with_scope_index(self._plain_symbol(name), named.scope)

    def letter(self, role: Role, scope: Scope) -> str:
        """Return a letter for this role, such as n for a count, that no quantity has in the scope's part."""
        return free_letter(role, self._taken_looks.get(scope.part, self._taken_looks[None]), self.wording)

    def row_symbol(self, name: str, row: int) -> str:
        """Return the symbol of one value of a series: f₁, or f with the index i=1 if f₁ is a quantity."""
        symbol = self.symbol(name)
        numbered = indexed(symbol, str(row + 1))
        is_taken = look_of(numbered) in self._taken_looks[self.named[name].scope.part]
        return indexed(symbol, f"i={row + 1}") if is_taken else numbered

    def member_symbol(self, mean: Mean) -> str:
        """Return the symbol that stands for any one of a mean's values."""
        if len(mean.members) == 1:
            return self.symbol(mean.members[0])
        # In the budget of JCGM 100, x stands for the inputs.
        return self.letter("output" if self.convention.expanded else "member", mean.scope)

    def operation(self, step: SeriesOperation) -> str:
        """Write out a series function, such as the sum of y."""
        return operation_tex(step, self.symbol, lambda role: self.letter(role, step.scope), self.wording)

    def sample_tag(self, scope: Scope) -> str | None:
        """Return the index of a sample's symbols, such as `P2`, or None if its title serves as the index."""
        numbered = re.fullmatch(r"\\mathrm\{(P\d+)\}", self._tags[scope])
        return numbered[1] if numbered else None

    def part_tag(self, name: str) -> str | None:
        """Return the Roman number that this name's symbol has as an index here, or None if it has none."""
        plain, scope = self._plain_symbol(name), self.named[name].scope
        has_tag = self._is_ambiguous(plain, scope) and self.symbol(name) != plain
        return self._tags[Scope(scope.part)] if has_tag else None

    def write_out(self, named: NamedValue) -> str:
        """Return what is printed for a piece of an expression that has no name, such as `mean(y)`."""
        if isinstance(named, Formula):
            return FormulaPrinter(self.numerals, self.symbol).tex(named.expression, small=True)
        if isinstance(named, Mean):
            return barred(self.symbol(named.members[0]))
        if isinstance(named, SeriesOperation):
            return self.operation(negated_peaks_as_minima(named, self.named))
        assert isinstance(named, Quantity)
        # A quantity before its offset is taken off, or a number among the names of a series.
        name, _, row = local_name(named.written_as).removesuffix("]").partition("[")
        index = row or rf"\mathrm{{{self.wording['index.raw']}}}"
        return self._with_scope_index(indexed(self._plain_symbol(named.scope.key(name)), index), named.scope)

    def _plain_symbol(self, name: str) -> str:
        return self._symbols.get(name) or name_symbol(local_name(name))

    def _with_scope_index(self, symbol: str, scope: Scope) -> str:
        if self._viewpoint is None:
            return symbol
        if self._is_ambiguous(symbol, scope):
            symbol = indexed(symbol, self._tags[Scope(scope.part)])
        return indexed(symbol, self._tags[scope]) if scope.sample and scope != self._viewpoint else symbol

    def _is_ambiguous(self, symbol: str, scope: Scope) -> bool:
        """Tell whether `scope` lies in another part, and this symbol is used in more than one."""
        if self._viewpoint is None or scope.part in (None, self._viewpoint.part):
            return False
        return len(self._parts_by_symbol.get(symbol, ())) > 1

    def formula(self, expression: Expression) -> str:
        """Write an expression with the symbols of its names."""
        return FormulaPrinter(self.numerals, self.symbol).tex(expression)

    def uncertainty_symbol(self, symbol: str, label: str = "total", row: str = "") -> str:
        """Return the symbol for the uncertainty of `symbol`: Δx, uₓ or u(x), as the convention has it.

        `label`, such as `stat`, and `row` become indices. The total has no label.
        """
        upright = "" if label == "total" else rf"\mathrm{{{label}}}"
        index = ",".join(filter(None, [upright, row]))
        if self.convention.symbol == "delta":
            return rf"\Delta {indexed(symbol, index)}" if index else rf"\Delta {grouped(symbol)}"
        if self.convention.symbol == "u" and is_atom(symbol):
            return f"u_{{{symbol},{index}}}" if index else f"u_{{{symbol}}}"
        return f"u_{{{index}}}({symbol})" if index else f"u({symbol})"

    def delta(self, name: str, label: str = "total") -> str:
        """Return the symbol for the uncertainty of a name, such as Δx or u(x)."""
        return self.uncertainty_symbol(self.symbol(name), label)

    def uncertainty_unit(self, name: str) -> Unit:
        """Return the unit of a name's uncertainty. It is the value's unit, but kelvin for °C."""
        return self.named[name].unit.for_differences

    def uncertainty(self, uncertainty: float, unit: Unit, digits: int = 3) -> str:
        """Write an uncertainty or a difference with its unit, as a step on the way to the result."""
        return self.numerals.quantity(self.uncertainty_number(uncertainty, digits), unit.for_differences)

    def uncertainty_of(self, name: str, uncertainty: float, digits: int = 3) -> str:
        """Write an uncertainty or a difference in the unit of this name's uncertainty."""
        return self.uncertainty(uncertainty, self.uncertainty_unit(name), digits)

    def uncertainty_number(self, uncertainty: float, digits: int = 3) -> Decimal:
        """Round an intermediate uncertainty. The usual three digits grow where they would mislead.

        0.2949 must not print as 0.295 beside a result with 0.29.
        """
        if digits == 3 and uncertainty > 0:
            rule = self.convention.rounding
            for number in (to_digits(uncertainty, count) for count in range(3, 8)):
                if round_uncertainty(float(number), rule) == round_uncertainty(uncertainty, rule):
                    return number
        return to_digits(uncertainty, digits)

    def in_simplest_unit(self, number: float, unit: Unit, digits: int = 4) -> str:
        """Write a sensitivity or slope, with one unit symbol for each dimension: cm² in place of mm cm."""
        simplified = merge_symbols(unit)
        return self.uncertainty(number * unit.factor_to(simplified), simplified, digits)

    def sensitivity(self, of: str, by: str, number: float, digits: int = 4) -> str:
        """Write the derivative of one name with respect to another, as a number with its unit."""
        return self.in_simplest_unit(number, self.uncertainty_unit(of) / self.uncertainty_unit(by), digits)

    def working_number(self, estimate: Estimate, row: int = 0) -> Decimal:
        """Return a value as it was typed, or else with enough digits that it rounds to the final result."""
        if not estimate.named.digits and (typed := _find_typed(estimate, row)) is not None:
            return typed
        value, total = float(estimate.value.flat[row]), float(estimate.total.flat[row])
        if not total:
            return self.rounded(estimate, row).value
        rule = self.convention.rounding
        for number in (working_digits(value, total / 10**extra) for extra in range(4)):
            if round_result(float(number), total, rule) == round_result(value, total, rule):
                return number
        return working_digits(value, total)

    def rounded(self, estimate: Estimate, row: int = 0) -> Rounded:
        """Round a final result by the course's rule, or to a number of digits if it has no uncertainty."""
        value, total = float(estimate.value.flat[row]), float(estimate.total.flat[row])
        rule = self.convention.rounding
        if total:
            return round_result(value, total, rule)
        if estimate.named.digits:
            return Rounded(round_to_digits(value, estimate.named.digits, rule), Decimal(0))
        return Rounded(self._round_exact(estimate, row, estimate.digits.result), Decimal(0))

    def _round_exact(self, estimate: Estimate, row: int, digits: int) -> Decimal:
        """Round a value that has no uncertainty. One that was typed or looked up keeps all its digits."""
        value = float(estimate.value.flat[row])
        if _is_stated(estimate, row):
            stated = decimal_of(value, 14)
            return stated.normalize() if abs(value) >= LARGE else stated
        return shorten(value, digits, self.convention.rounding)

    def value(self, estimate: Estimate, row: int = 0) -> str:
        """Write the working value with its unit, and without its uncertainty."""
        return self.numerals.quantity(self.working_number(estimate, row), estimate.named.unit)

    def operand_number(self, estimate: Estimate, row: int = 0, extra: int = 0) -> Decimal:
        """Return the number that is put into a formula for this estimate, in the estimate's unit.

        A calculated value with an uncertainty gets `extra` more digits than its working value.
        """
        row = row if estimate.value.ndim else 0
        if (typed := _find_typed(estimate, row)) is not None:
            return typed
        if not estimate.total.flat[row]:
            return self._round_exact(estimate, row, max(estimate.digits.operand, estimate.named.digits or 0))
        number, exact = self.working_number(estimate, row), decimal_of(float(estimate.value.flat[row]), 13)
        if not extra or number == exact:
            return number
        return at_place(exact, max(place_of(number) - extra, place_of(exact)))

    def operand(self, estimate: Estimate, row: int = 0, extra: int = 0) -> str:
        """Write `operand_number` with its unit. A temperature in °C is converted to kelvin."""
        number = self.operand_number(estimate, row, extra)
        if _is_on_celsius_scale(estimate.named):
            number += Decimal(repr(ZERO_CELSIUS))
        return self.numerals.quantity(number, estimate.named.unit.for_differences)

    def result(self, estimate: Estimate, row: int = 0) -> str:
        """Write the final result in the course's form, such as (9.81 ± 0.02) m/s²."""
        value, unit = float(estimate.value.flat[row]), estimate.named.unit
        if not estimate.total.flat[row] and not any(estimate.bounds or ()):
            return self.numerals.quantity(self.rounded(estimate, row).value, unit)
        if estimate.bounds:
            return self.forms.asymmetric(value, *estimate.bounds, unit)
        if self.convention.separate and estimate.stat is not None and estimate.syst is not None:
            stat, syst = float(estimate.stat.flat[row]), float(estimate.syst.flat[row])
            return self.forms.with_parts(value, stat, syst, unit)
        return self.forms.with_total(value, float(estimate.total.flat[row]), unit)

    def expanded_result(self, estimate: Estimate) -> str | None:
        """Write the result with its expanded uncertainty, or return None if it has none.

        It always has ±, since digits in brackets would mean a standard uncertainty.
        """
        if not estimate.expansion or not estimate.total:
            return None
        value, expanded = float(estimate.value), float(estimate.expansion.expanded)
        return self.forms.with_total(value, expanded, estimate.named.unit, "plus-minus")

    def relative(self, estimate: Estimate, uncertainty: float | None = None) -> str | None:
        """Write an uncertainty, by default the total, in per cent of the value.

        Returns None where that would say nothing: near zero, and on the Celsius scale.
        """
        value, total = float(estimate.value), float(estimate.total)
        uncertainty = total if uncertainty is None else uncertainty
        if not uncertainty or abs(value) <= total or _is_on_celsius_scale(estimate.named):
            return None
        return self.forms.relative(value, uncertainty)

    def dof(self, dof: float) -> str:
        """Write a number of degrees of freedom, or ∞ for very many."""
        return r"\infty" if dof >= _INFINITE_DOF else self.numerals.digits(dof, 3)


def _unindexed_symbols(definition: Definition) -> dict[str, str]:
    """Return each name's symbol, as the user gave it or as made from the name, with no index of a scope."""
    given = dict(definition.writing.symbols)
    # Where the samples of a part share a name, the first one's symbol stands for all.
    for name, symbol in reversed(list(given.items())):
        given[definition.family_of(name) or name] = symbol
    names = [name for name, named in definition.named.items() if not named.is_unnamed]
    symbols = {name: given.get(name) or name_symbol(local_name(name)) for name in names}
    return given | distinct_symbols(symbols, definition)


def _tags_of(definition: Definition) -> Iterator[tuple[Scope, str]]:
    """Yield each scope's index: a part's Roman number, and a sample's short title or else P1, P2, …"""
    for number, part in enumerate(definition.parts, 1):
        tens, ones = divmod(number, 10)
        yield part.scope, rf"\mathrm{{{'X' * tens}{_ROMAN[ones]}}}"
        titles = [sample.title for sample in part.samples]
        are_short = all(map(_SHORT_WORD.fullmatch, titles)) and len(set(titles)) == len(titles)
        for row, sample in enumerate(part.samples, 1):
            yield sample.scope, rf"\text{{{sample.title}}}" if are_short else rf"\mathrm{{P{row}}}"


def _is_on_celsius_scale(named: NamedValue) -> bool:
    return named.unit.is_celsius and not named.is_difference


def _find_typed(estimate: Estimate, row: int) -> Decimal | None:
    """Return the value as the user typed it, or None if it was averaged, corrected or calculated."""
    named = estimate.named
    if not isinstance(named, Quantity) or named.kind == "readings" or named.offset:
        return None
    return named.record.typed(row) if named.record and not named.record.row_repeats else None


def _is_stated(estimate: Estimate, row: int) -> bool:
    """Tell whether a value's digits were typed or looked up. Those of 30° in radians are calculated."""
    named = estimate.named
    if isinstance(named, Parameter):
        return named.fixed is not None
    if not isinstance(named, Quantity):
        return False
    typed, value = _find_typed(estimate, row), float(estimate.value.flat[row])
    has_few_digits = decimal_of(value, 10) == decimal_of(value, 13)
    is_as_typed = typed is not None and math.isclose(typed, value, rel_tol=1e-14)
    return named.kind == "constant" or has_few_digits or is_as_typed
