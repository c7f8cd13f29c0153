"""What the namespace hands to each function that resolves an entry."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import NamedValue, TemperatureKind
from protokoll.definition.names.scopes import local_name
from protokoll.definition.quantities.literature import named_fields
from protokoll.definition.quantities.records import read_unit
from protokoll.definition.schema import NamedSpec
from protokoll.definition.unit_rules.fitted_scale import FittedScales


@dataclass(frozen=True)
class StepContext:
    """An entry's place in the file, and all that was resolved before it."""

    place: Place
    named: Mapping[str, NamedValue]
    scales: FittedScales
    units_known: bool
    """False in a handout if the entry uses a value whose unit only the readings would tell."""

    def convert(self, unit: Unit, target: Unit) -> float:
        """Returns the factor between two units, and raises `Refusal` if there is none.

        While the units are not known, nothing is refused and the factor is 1.
        """
        return unit.factor_to(target) if self.units_known else 1

    def unit_of(self, spec: NamedSpec, default: Unit) -> Unit:
        """Returns the unit that the entry states, or else `default`."""
        unit = read_unit(spec.unit, self.place / "unit")
        return default if unit is None else unit

    def named_fields(
        self, name: str, spec: NamedSpec, unit: Unit, kind: TemperatureKind, *, is_series: bool = False
    ) -> dict[str, Any]:
        """Returns the fields of `NamedValue` for the entry, with its literature value converted to `unit`."""
        place, units_known = self.place, self.units_known
        return named_fields(name, spec, place, unit, kind, is_series=is_series, units_known=units_known)

    def at(self, section: str, key: str) -> "StepContext":
        """Returns the context of a parameter or curve reading, which stands in a section of its fit."""
        return replace(self, place=self.place / section / local_name(key))
