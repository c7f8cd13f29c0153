"""Values in the unit of the axis that they are drawn on."""

from protokoll.analysis.estimate import Estimate
from protokoll.basics.arrays import Floats
from protokoll.definition.model import Named


def converted(values: Floats, named: Named, axis: Named) -> Floats:
    """Values of `named`. A difference of temperatures takes no offset between °C and kelvin."""
    offset = 0 if named.is_difference or axis.is_difference else named.unit.offset_to(axis.unit)
    return values * named.unit.factor_to(axis.unit) + offset


def converted_size(sizes: Floats, estimate: Estimate, axis: Named) -> Floats:
    """Uncertainties of this estimate."""
    return sizes * estimate.named.unit.factor_to(axis.unit)
