"""An uncertainty that is given as an expression, such as the measured noise of a trace."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import floats
from protokoll.basics.problems import Refusal
from protokoll.definition.model import Quantity, Stated
from protokoll.definition.quantities.rows import common_length


def with_sizes(quantity: Quantity, estimates: Mapping[str, Estimate]) -> Quantity:
    """As if the values of its expressions had been typed. Raises `Refusal`."""
    assert quantity.record is not None
    numbers = quantity.record.numbers
    for part, name in quantity.calculated.items():
        estimate = estimates[name]
        sizes = estimate.value * estimate.named.unit.factor_to(quantity.unit)
        if sizes.ndim:
            common_length({quantity.name: len(numbers), name: len(sizes)})
            if (lacking := np.isnan(sizes) & ~np.isnan(numbers)).any():
                cause = f"row {np.argmax(lacking) + 1} has a value, but {name} is a gap there"
                raise Refusal(cause, f"Give '{part}' a number in each row.")
        if np.any(sizes < 0):
            raise Refusal(f"its {part} part, {name}, is negative", "An uncertainty is positive; use abs(…).")
        quantity = (
            replace(quantity, stat=sizes)
            if part == "stat"
            else replace(quantity, syst=Stated(sizes, None, floats(0)))
        )
    return quantity
