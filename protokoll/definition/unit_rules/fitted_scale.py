"""Where a formula writes a fitted model again, or solves it for x, it uses the scale of that fit.

The parameters of a + b·θ depend on where the scale has its zero. A sub-expression continues the fit if
that dependence cancels against its temperatures, or if it makes the sub-expression a temperature itself.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from protokoll.algebra.evaluation import differentiate
from protokoll.algebra.probing import PROBES, arbitrary, drift, is_always, probed, values_for
from protokoll.algebra.scales import ICE_POINT, from_celsius, is_scale_call, lowered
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
from protokoll.definition.model import Fit, Formula, Named, Step, made_by
from protokoll.definition.unit_rules.temperatures import (
    has_temperature_unit,
    is_ice_point,
    may_be_temperature,
    subsets,
    with_calls_as_names,
)


class FittedScales:
    """The fits so far whose x is a temperature, and the names that depend on the zero of their scale."""

    def __init__(self, named: Mapping[str, Named]) -> None:
        self._named = named
        self._fits_of: dict[str, list[Fit]] = {}
        self._values: dict[str, Floats] = {}
        self._rates: dict[str, Floats] = {}
        self._from_reciprocals: set[str] = set()

    def add(self, step: Step) -> None:
        self._note_reciprocals(step)
        if isinstance(step, Fit) and may_be_temperature(self._named[step.x]):
            rates = self._parameter_rates(step)
            for name, rate in rates.items():
                if not is_always(rate, self._own_rate(name)):
                    self._fits_of[name], self._rates[name] = [step], rate
        elif isinstance(step, Formula) and (fits := self._fits_in(step.expression)):
            operands = names_in(step.expression)
            if not any(self._own_rate(name) for name in (step.name, *operands)):
                self._fits_of[step.name] = fits
                self._values[step.name] = probed(step.expression, self._values)
                self._rates[step.name] = self._drift(step.expression)

    def _note_reciprocals(self, step: Step) -> None:
        operands = step.uses
        is_reciprocal = (
            isinstance(step, Formula)
            and (step.unit**-1).is_temperature
            and any(map(self._own_rate, operands))
        )
        if is_reciprocal or not self._from_reciprocals.isdisjoint(operands):
            self._from_reciprocals |= {item.name for item in made_by(step)}

    def is_in_kelvin(self, expression: Expression) -> bool:
        """Whether it goes back to a 1/T, as an Arrhenius line solved for the temperature does."""
        return not self._from_reciprocals.isdisjoint(names_in(expression))

    def is_in_celsius(self, expression: Expression) -> bool:
        return any(fit.in_celsius for fit in self._fits_in(expression))

    def continued(self, expression: Expression, units: Mapping[str, Unit]) -> Expression:
        """With `celsius()` or `kelvin()` wherever a fit settles the scale."""
        if isinstance(expression, Name) and self.is_in_celsius(expression):
            # Such as t_0 of p_0·(1 - t/t_0), which is a temperature's Celsius number.
            is_temperature = units[expression.name].is_temperature and is_always(self._drift(expression), 1)
            return from_celsius(expression) if is_temperature else expression
        return self._continued(expression, units)

    def _continued(self, expression: Expression, units: Mapping[str, Unit]) -> Expression:
        fits = self._fits_in(expression)
        if not fits:
            return expression
        if isinstance(expression, Name) or is_scale_call(expression) or len({f.in_celsius for f in fits}) > 1:
            return map_children(expression, lambda child: self._continued(child, units))
        opaque, calls = with_calls_as_names(expression)
        restored = {name: self._continued(call, units) for name, call in calls.items()}
        is_temperature = has_temperature_unit(expression, units)
        if fits[0].in_celsius and (by_hand := self._converted_by_hand(opaque, fits)):
            return substitute(by_hand, restored)
        rate = self._drift(opaque)
        if is_temperature and (is_always(rate, 1) or any(self._solves(opaque, fit) for fit in fits)):
            return substitute(self._on_scale(opaque, fits[0], is_temperature=True), restored)
        if is_always(rate, 0) or any(self._repeats(opaque, fit) for fit in fits):
            return substitute(self._on_scale(opaque, fits[0], is_temperature=False), restored)
        return map_children(expression, lambda child: self._continued(child, units))

    def _fits_in(self, expression: Expression) -> list[Fit]:
        fits = {fit.name: fit for name in names_in(expression) for fit in self._fits_of.get(name, ())}
        return list(fits.values())

    def _own_rate(self, name: str) -> int:
        if name not in self._named:
            return int(name.startswith("celsius "))
        return int(may_be_temperature(self._named[name]))

    def _drift(self, expression: Expression) -> Floats:
        rates = {name: self._rates.get(name, self._own_rate(name)) for name in names_in(expression)}
        return drift(expression, rates, self._values)

    def _parameter_rates(self, fit: Fit) -> dict[str, Floats]:
        """How the parameters must change with the zero for the curve to stay; NaN if they cannot."""
        names = [parameter.name for parameter in fit.parameters]
        model, rates = _on_its_scale(fit), np.full((PROBES, len(names)), np.nan)
        values = values_for(model, self._values)
        for probe in range(PROBES):
            at = {name: floats(value[probe]) for name, value in values.items()} | {fit.x: arbitrary(fit.x)}
            _, slopes = differentiate(model, at, at)
            missing = self._own_rate(fit.y) + np.zeros(PROBES)
            missing -= sum(
                slope * self._own_rate(name) for name, slope in slopes.items() if name not in names
            )
            jacobian = floats([slopes[name] + np.zeros(PROBES) for name in names]).T
            if np.isfinite(jacobian).all() and np.isfinite(missing).all():
                found = np.linalg.lstsq(jacobian, missing, rcond=None)[0]
                rates[probe] = found if is_always(jacobian @ found, missing) else np.nan
        return dict(zip(names, rates.T, strict=True))

    def _solves(self, expression: Expression, fit: Fit) -> bool:
        """Put into the model for x, it leaves nothing of the parameters."""
        parameters = [
            parameter.name for parameter in fit.parameters if parameter.name in names_in(expression)
        ]
        height = substitute(_on_its_scale(fit), {fit.x: expression})
        return bool(parameters) and all(is_always(drift(height, {name: 1}), 0) for name in parameters)

    def _repeats(self, expression: Expression, fit: Fit) -> bool:
        found, model = probed(expression, self._values), _on_its_scale(fit)
        places = [name for name in names_in(expression) if self._own_rate(name)]
        return any(
            is_always(found, probed(substitute(model, {fit.x: Name(x)}), self._values)) for x in places
        )

    def _converted_by_hand(self, expression: Expression, fits: Sequence[Fit]) -> Expression | None:
        """The model solved for x, plus a quantity of 273.15 K."""
        if not isinstance(expression, Operation) or expression.operator != "+":
            return None
        for zero, rest in ((expression.left, expression.right), (expression.right, expression.left)):
            is_zero = (
                isinstance(zero, Name) and zero.name in self._named and is_ice_point(self._named[zero.name])
            )
            if is_zero and (is_always(self._drift(rest), 1) or any(self._solves(rest, fit) for fit in fits)):
                return Call(
                    "kelvin", Operation("+", self._on_scale(rest, fits[0], is_temperature=False), zero)
                )
        return None

    def _on_scale(self, expression: Expression, fit: Fit, *, is_temperature: bool) -> Expression:
        temperatures = [name for name in names_in(expression) if name in self._named and self._own_rate(name)]

        def written(in_celsius: set[str], is_raised: bool) -> Expression:
            calls: dict[str, Expression] = {name: Call("celsius", Name(name)) for name in in_celsius}
            changed = substitute(expression, calls)
            return from_celsius(changed) if is_raised else changed

        if not fit.in_celsius:
            settled = substitute(expression, {name: Call("kelvin", Name(name)) for name in temperatures})
            return Call("kelvin", expression) if is_temperature else settled
        whole = written(set(temperatures), is_temperature)
        wanted = probed(lowered(whole), self._values)
        # Conversions that cancel, as in a difference, would only clutter the page.
        for chosen in subsets(temperatures):
            for is_raised in dict.fromkeys([False, is_temperature]):
                if is_always(probed(lowered(written(chosen, is_raised)), self._values), wanted):
                    return written(chosen, is_raised)
        return whole


def _on_its_scale(fit: Fit) -> Expression:
    """The model for plain numbers on the scale that it was fitted in."""

    def change(node: Expression) -> Expression:
        return node.left if isinstance(node, Operation) and node.right == ICE_POINT else node

    return rewrite(fit.model, change) if fit.in_celsius else fit.model
