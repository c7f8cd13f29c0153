"""Lists the correlations that the author assumed for systematic errors. A full one lets them cancel."""

from collections.abc import Iterator
from dataclasses import dataclass

from protokoll.analysis.uncertainty.sources import adds_by_maximum
from protokoll.definition.model import Definition, Fit, Instrument, Quantity
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.schema import Correlated


@dataclass(frozen=True)
class Assumption:
    """The correlation that was assumed for one instrument's errors, or for those of one fit's points."""

    path: str
    """The keys that lead to the instrument or fit in the file, such as `instruments.ruler`."""

    correlation: Correlated
    reason: str | None
    names: tuple[str, ...] = ()
    """The quantities that the instrument measured."""

    fit: Fit | None = None
    can_cancel: bool = True
    """Whether it can make a result's uncertainty smaller under the course's rules."""

    is_ignored: bool = False
    """Whether the course adds its separate systematic parts by absolute values in any case."""

    @property
    def lacks_reason(self) -> bool:
        """Whether the author still has to say why errors may cancel."""
        return self.correlation == "full" and self.can_cancel and not self.reason


def assumed_correlations(definition: Definition) -> list[Assumption]:
    """Return each full correlation between several readings, and any other for which a reason is given."""
    return [*_instrument_assumptions(definition), *_fit_assumptions(definition)]


def _instrument_assumptions(definition: Definition) -> Iterator[Assumption]:
    convention = definition.convention
    is_by_maximum = adds_by_maximum("syst", convention)
    # Even then errors can cancel in a fit: a band of nothing but such errors has its edges as limiting lines.
    can_cancel = not is_by_maximum or (convention.band == "totals" and bool(definition.fits))
    for instrument, quantities in _by_instrument(definition):
        uncertain = list(filter(_has_systematic_part, quantities))
        are_several = len(uncertain) > 1 or any(quantity.is_series for quantity in uncertain)
        if instrument.reason or (instrument.correlation == "full" and are_several):
            yield Assumption(
                _path(instrument.key, "instruments"),
                instrument.correlation,
                instrument.reason,
                names=tuple(quantity.name for quantity in uncertain or quantities),
                can_cancel=can_cancel and are_several,
                is_ignored=is_by_maximum and convention.separate,
            )


def _fit_assumptions(definition: Definition) -> list[Assumption]:
    distinct: dict[tuple[str, Correlated, str | None], Assumption] = {}
    for fit in definition.fits:
        if fit.systematic and (fit.reason or fit.systematic == "full"):
            # The samples of a part share their fit's entry.
            path = _path(Scope(fit.scope.part).key(local_name(fit.name)), "fits")
            assumption = Assumption(path, fit.systematic, fit.reason, fit=fit)
            distinct.setdefault((path, fit.systematic, fit.reason), assumption)
    return list(distinct.values())


def taken_as_independent(definition: Definition) -> list[list[str]]:
    """Return, for each instrument, the single values whose systematic errors are added in quadrature."""
    convention, groups = definition.convention, []
    if convention.separate or adds_by_maximum("syst", convention):
        return []
    for instrument, quantities in _by_instrument(definition):
        singles = [single for single in quantities if not single.is_series and _has_systematic_part(single)]
        names = [single.name for single in singles if single.name in definition.users]
        # The samples of one quantity share its error.
        families = {definition.family_of(name) or name for name in names}
        if instrument.correlation == "unknown" and len(families) > 1:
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
