"""Converts values to the unit of the axis that they are drawn on."""

from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import Floats
from protokoll.definition.model import NamedValue

AxisQuantities = tuple[NamedValue, NamedValue]
"""The two quantities whose units the x and the y axis have."""


def convert(values: Floats, source: NamedValue, target: NamedValue) -> Floats:
    """Convert values from one quantity's unit to another's. A difference of temperatures takes no offset."""
    offset = 0 if source.is_difference or target.is_difference else source.unit.offset_to(target.unit)
    return values * source.unit.factor_to(target.unit) + offset


def convert_estimate(estimate: Estimate, uncertainties: Floats, target: NamedValue) -> tuple[Floats, Floats]:
    """Return an estimate's values and these uncertainties of it, both in the unit of `target`."""
    factor = estimate.named.unit.factor_to(target.unit)
    return convert(estimate.value, estimate.named, target), uncertainties * factor
