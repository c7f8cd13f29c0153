"""The correlations that the author assumed for systematic errors. A full one lets them cancel."""

from dataclasses import dataclass

from protokoll.analysis.causes import by_maximum
from protokoll.definition.model import Definition, Fit, Instrument, Quantity
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.schema import Correlated


@dataclass(frozen=True)
class Assumption:
    path: str
    """The keys that lead to its instrument or fit."""

    correlation: Correlated
    reason: str | None
    names: tuple[str, ...] = ()
    """What an instrument measured."""

    fit: Fit | None = None
    can_cancel: bool = True
    """Whether the course's rules let it make a result's uncertainty smaller."""

    is_ignored: bool = False

    @property
    def lacks_reason(self) -> bool:
        return self.correlation == "full" and self.can_cancel and not self.reason


def assumed_correlations(definition: Definition) -> list[Assumption]:
    """Each full correlation between several readings, and any other that has a reason."""
    convention = definition.convention
    is_by_maximum = by_maximum("syst", convention)
    # A drawn band of nothing but such errors has its edges for limiting lines.
    can_cancel = not is_by_maximum or (convention.band == "totals" and bool(definition.fits))
    assumptions = []
    for instrument, quantities in _by_instrument(definition):
        uncertain = list(filter(_has_systematic_part, quantities))
        are_several = len(uncertain) > 1 or any(item.is_series for item in uncertain)
        if instrument.reason or (instrument.correlation == "full" and are_several):
            assumptions.append(
                Assumption(
                    _path(instrument.key, "instruments"),
                    instrument.correlation,
                    instrument.reason,
                    names=tuple(item.name for item in uncertain or quantities),
                    can_cancel=can_cancel and are_several,
                    is_ignored=is_by_maximum and convention.separate,
                )
            )
    of_fits: dict[tuple[str, Correlated, str | None], Assumption] = {}
    for fit in definition.fits:
        if fit.systematic and (fit.reason or fit.systematic == "full"):
            # The samples of a part share their fit's entry.
            path = _path(Scope(fit.scope.part).key(local_name(fit.name)), "fits")
            assumption = Assumption(path, fit.systematic, fit.reason, fit=fit)
            of_fits.setdefault((path, fit.systematic, fit.reason), assumption)
    return [*assumptions, *of_fits.values()]


def taken_as_independent(definition: Definition) -> list[list[str]]:
    """For each instrument, the single values whose systematic errors the course adds in quadrature."""
    convention, groups = definition.convention, []
    if convention.separate or by_maximum("syst", convention):
        return []
    for instrument, quantities in _by_instrument(definition):
        used = [item for item in quantities if item.name in definition.users and not item.is_series]
        names = [item.name for item in used if _has_systematic_part(item)]
        # The samples of one quantity share its error.
        kinds = {definition.family_of(name) or name for name in names}
        if instrument.correlation == "unknown" and len(kinds) > 1:
            groups.append(names)
    return groups


def _by_instrument(definition: Definition) -> list[tuple[Instrument, list[Quantity]]]:
    measured: dict[str, tuple[Instrument, list[Quantity]]] = {}
    for quantity in definition.quantities:
        if quantity.instrument:
            measured.setdefault(quantity.instrument.key, (quantity.instrument, []))[1].append(quantity)
    return list(measured.values())


def _has_systematic_part(quantity: Quantity) -> bool:
    return bool(quantity.limits or quantity.syst or "syst" in quantity.calculated)


def _path(key: str, section: str) -> str:
    part, _, name = key.rpartition(".")
    return f"parts.{part}.{section}.{name}" if part else f"{section}.{name}"
