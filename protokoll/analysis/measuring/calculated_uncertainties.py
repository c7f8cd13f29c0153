"""An uncertainty that is given as an expression, such as the measured noise of a trace."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import floats
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Quantity, StatedAmount
from protokoll.definition.quantities.rows import common_length


def fill_in_uncertainties(quantity: Quantity, estimates: Mapping[str, Estimate]) -> Quantity:
    """The quantity as if the values of its uncertainty's expressions had been typed. Raises `Refusal`."""
    assert quantity.record is not None
    numbers = quantity.record.numbers
    for part, name in quantity.calculated.items():
        estimate = estimates[name]
        uncertainties = estimate.value * estimate.named.unit.factor_to(quantity.unit)
        if uncertainties.ndim:
            common_length({quantity.name: len(numbers), name: len(uncertainties)})
            lacking = np.isnan(uncertainties) & ~np.isnan(numbers)
            if lacking.any():
                cause = f"row {np.argmax(lacking) + 1} has a value, but {name} is a gap there"
                raise Refusal(cause, f"Give '{part}' a number in each row.")
        if np.any(uncertainties < 0):
            raise Refusal(f"its {part} part, {name}, is negative", "An uncertainty is positive; use abs(…).")
        if part == "stat":
            quantity = replace(quantity, stat=uncertainties)
        else:
            quantity = replace(quantity, syst=StatedAmount(uncertainties, None, floats(0)))
    return quantity
