"""Where a formula writes a fitted model again, or solves it for x, it uses the scale of that fit.

The parameters of a + b·θ depend on where the scale has its zero. A sub-expression continues the fit if
that dependence cancels against its temperatures, or if it makes the sub-expression a temperature itself.
"""

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from protokoll.algebra.dimensions import natural_unit
from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.probing import (
    PROBE_COUNT,
    agree_at_probes,
    evaluate_at_probes,
    probe_scope,
    probe_values,
    rate_of_change,
)
from protokoll.algebra.temperature_scales import ICE_POINT, expand_scale_calls, from_celsius, is_scale_call
from protokoll.algebra.tree import (
    Call,
    Expression,
    Name,
    Operation,
    map_children,
    names_in,
    rewrite,
    substitute,
)
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.units import Unit
from protokoll.definition.model import Fit, Formula, NamedValue, Step, values_defined_by
from protokoll.definition.unit_rules.temperatures import (
    is_ice_point,
    may_be_temperature,
    small_subsets,
    with_calls_as_names,
)


class FittedScales:
    """The fits so far whose x is a temperature, and the names that depend on the zero of their scale."""

    def __init__(self, named: Mapping[str, NamedValue]) -> None:
        self._named = named
        # For each key that depends on the zero of a fit's scale: those fits, its values at the probes
        # if it is a formula, and how fast it changes when the zero is moved.
        self._fits_of: dict[str, list[Fit]] = {}
        self._values: dict[str, Floats] = {}
        self._rates: dict[str, Floats] = {}
        self._from_reciprocals: set[str] = set()
        """The keys that are calculated from a reciprocal temperature."""

    def add(self, step: Step) -> None:
        """Takes note of a resolved step. Steps must come in the order of calculation."""
        self._note_reciprocals(step)
        if isinstance(step, Fit) and may_be_temperature(self._named[step.x]):
            rates = self._parameter_rates(step)
            for name, rate in rates.items():
                if not agree_at_probes(rate, self._plain_rate(name)):
                    self._fits_of[name], self._rates[name] = [step], rate
        elif isinstance(step, Formula) and (fits := self._fits_in(step.expression)):
            operands = names_in(step.expression)
            if not any(self._plain_rate(name) for name in (step.name, *operands)):
                self._fits_of[step.name] = fits
                self._values[step.name] = evaluate_at_probes(step.expression, self._values)
                self._rates[step.name] = self._drift(step.expression)

    def _note_reciprocals(self, step: Step) -> None:
        is_per_kelvin = isinstance(step, Formula) and (step.unit**-1).is_temperature
        is_reciprocal = is_per_kelvin and any(map(self._plain_rate, step.uses))
        if is_reciprocal or not self._from_reciprocals.isdisjoint(step.uses):
            self._from_reciprocals |= {value.name for value in values_defined_by(step)}

    def is_in_kelvin(self, expression: Expression) -> bool:
        """Whether the expression goes back to a 1/T, as an Arrhenius line solved for T does."""
        return not self._from_reciprocals.isdisjoint(names_in(expression))

    def is_in_celsius(self, expression: Expression) -> bool:
        """Whether the expression depends on a fit that took x as its distance from 0 °C."""
        return any(fit.in_celsius for fit in self._fits_in(expression))

    def with_scale_calls(self, expression: Expression, units: Mapping[str, Unit]) -> Expression:
        """Returns the expression with `celsius()` or `kelvin()` wherever a fit settles the scale."""
        if isinstance(expression, Name) and self.is_in_celsius(expression):
            # Such as t_0 of p_0·(1 - t/t_0), which is a temperature's Celsius number.
            if units[expression.name].is_temperature and agree_at_probes(self._drift(expression), 1):
                return from_celsius(expression)
            return expression
        return self._add_scale_calls(expression, units)

    def _add_scale_calls(self, expression: Expression, units: Mapping[str, Unit]) -> Expression:
        """Puts the largest sub-expressions that continue a fit on that fit's scale."""
        fits = self._fits_in(expression)
        if not fits:
            return expression
        has_both_scales = len({fit.in_celsius for fit in fits}) > 1
        if isinstance(expression, Name) or is_scale_call(expression) or has_both_scales:
            return map_children(expression, lambda child: self._add_scale_calls(child, units))
        opaque, calls = with_calls_as_names(expression)
        restored = {name: self._add_scale_calls(call, units) for name, call in calls.items()}
        is_temperature = natural_unit(expression, units).is_temperature
        by_hand = self._find_manual_conversion(opaque, fits) if fits[0].in_celsius else None
        if by_hand:
            return substitute(by_hand, restored)
        if is_temperature and self._gives_x(opaque, fits):
            return substitute(self._put_on_scale(opaque, fits[0], is_temperature=True), restored)
        if agree_at_probes(self._drift(opaque), 0) or any(self._repeats_model(opaque, fit) for fit in fits):
            return substitute(self._put_on_scale(opaque, fits[0], is_temperature=False), restored)
        return map_children(expression, lambda child: self._add_scale_calls(child, units))

    def _fits_in(self, expression: Expression) -> list[Fit]:
        """Returns the fits on whose zero the expression depends."""
        fits = {fit.name: fit for name in names_in(expression) for fit in self._fits_of.get(name, ())}
        return list(fits.values())

    def _plain_rate(self, name: str) -> int:
        """Returns 1 for a name that may be a temperature or stands in for `celsius()`, else 0."""
        if name not in self._named:
            return int(name.startswith("celsius "))
        return int(may_be_temperature(self._named[name]))

    def _drift(self, expression: Expression) -> Floats:
        """Returns how fast the expression changes when the zero of the scale is moved."""
        rates = {name: self._rates.get(name, self._plain_rate(name)) for name in names_in(expression)}
        return rate_of_change(expression, rates, self._values)

    def _parameter_rates(self, fit: Fit) -> dict[str, Floats]:
        """Returns how each parameter must change with the zero for the curve to stay; NaN if none can."""
        names = [parameter.name for parameter in fit.parameters]
        model, rates = _model_on_its_scale(fit), np.full((PROBE_COUNT, len(names)), np.nan)
        values = probe_scope(model, self._values)
        for probe in range(PROBE_COUNT):
            point = {name: floats(value[probe]) for name, value in values.items()}
            point[fit.x] = probe_values(fit.x)
            _, gradient = differentiate(model, point, point)
            missing = self._plain_rate(fit.y) + np.zeros(PROBE_COUNT)
            missing -= sum(gradient[name] * self._plain_rate(name) for name in gradient if name not in names)
            jacobian = floats([gradient[name] + np.zeros(PROBE_COUNT) for name in names]).T
            if np.isfinite(jacobian).all() and np.isfinite(missing).all():
                solution = np.linalg.lstsq(jacobian, missing, rcond=None)[0]
                rates[probe] = solution if agree_at_probes(jacobian @ solution, missing) else np.nan
        return dict(zip(names, rates.T, strict=True))

    def _gives_x(self, expression: Expression, fits: Sequence[Fit]) -> bool:
        """Whether the expression moves with the zero as x does, or is one of the models solved for x."""
        moves_with_zero = agree_at_probes(self._drift(expression), 1)
        return moves_with_zero or any(self._solves_model(expression, fit) for fit in fits)

    def _solves_model(self, expression: Expression, fit: Fit) -> bool:
        """Whether the expression is the model solved for x: put in for x, it cancels all its parameters."""
        used = [parameter.name for parameter in fit.parameters if parameter.name in names_in(expression)]
        height = substitute(_model_on_its_scale(fit), {fit.x: expression})
        return bool(used) and all(agree_at_probes(rate_of_change(height, {name: 1}), 0) for name in used)

    def _repeats_model(self, expression: Expression, fit: Fit) -> bool:
        """Whether the expression is the model again, with one of its own temperatures for x."""
        values, model = evaluate_at_probes(expression, self._values), _model_on_its_scale(fit)
        temperatures = [name for name in names_in(expression) if self._plain_rate(name)]
        repeats = (substitute(model, {fit.x: Name(name)}) for name in temperatures)
        return any(agree_at_probes(values, evaluate_at_probes(repeat, self._values)) for repeat in repeats)

    def _find_manual_conversion(self, expression: Expression, fits: Sequence[Fit]) -> Expression | None:
        """Returns the expression as a temperature if it is the model solved for x plus 273.15 K."""
        if not isinstance(expression, Operation) or expression.operator != "+":
            return None
        for zero, rest in ((expression.left, expression.right), (expression.right, expression.left)):
            value = self._named.get(zero.name) if isinstance(zero, Name) else None
            if value is None or not is_ice_point(value):
                continue
            if self._gives_x(rest, fits):
                celsius_number = self._put_on_scale(rest, fits[0], is_temperature=False)
                return Call("kelvin", Operation("+", celsius_number, zero))
        return None

    def _put_on_scale(self, expression: Expression, fit: Fit, *, is_temperature: bool) -> Expression:
        """Writes in the calls that make the expression work on the fit's scale."""
        keys = [name for name in names_in(expression) if name in self._named and self._plain_rate(name)]
        if not fit.in_celsius:
            in_kelvin = substitute(expression, {key: Call("kelvin", Name(key)) for key in keys})
            return Call("kelvin", expression) if is_temperature else in_kelvin

        def with_celsius(chosen: Iterable[str], *, adds_zero: bool) -> Expression:
            changed = substitute(expression, {key: Call("celsius", Name(key)) for key in chosen})
            return from_celsius(changed) if adds_zero else changed

        complete = with_celsius(keys, adds_zero=is_temperature)
        wanted = evaluate_at_probes(expand_scale_calls(complete), self._values)
        # Conversions that cancel, as in a difference, would only clutter the page.
        for chosen in small_subsets(keys):
            for adds_zero in dict.fromkeys([False, is_temperature]):
                shorter = with_celsius(chosen, adds_zero=adds_zero)
                if agree_at_probes(evaluate_at_probes(expand_scale_calls(shorter), self._values), wanted):
                    return shorter
        return complete


def _model_on_its_scale(fit: Fit) -> Expression:
    """Returns the model for plain numbers on the scale that it was fitted in."""

    def change(node: Expression) -> Expression:
        return node.left if isinstance(node, Operation) and node.right == ICE_POINT else node

    return rewrite(fit.model, change) if fit.in_celsius else fit.model
