"""Reads an entry of `correlations`. Whether its numbers are possible is for the analysis to say."""

import numpy as np

from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.model import NamedValue, Quantity, StatedCorrelation
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.amounts import parse_value
from protokoll.definition.schema import CorrelationSpec


def read_correlation(place: Place, scope: Scope, namespace: Namespace) -> StatedCorrelation:
    """Returns the correlation that is written at this place, with keys for its quantities."""
    spec, between = read_spec(CorrelationSpec, place), place / "between"
    if sum(given is not None for given in (spec.rho, spec.covariance, spec.source)) != 1:
        raise place.error("a correlation needs exactly one of rho, covariance and from", "Keep or add one.")
    if spec.rho is not None and not abs(spec.rho) <= 1:
        cause = f"the correlation {spec.rho:g} is impossible"
        raise (place / "rho").error(cause, "rho lies between -1 and 1.")
    if len(set(spec.between)) < len(spec.between) or (spec.covariance and len(spec.between) > 2):
        raise between.error("these are not two different quantities", "List each one once.")
    with between.locate_errors():
        keys = tuple(namespace.directory.look_up(name, scope) for name in spec.between)
    members = _require_measured([namespace.named[key] for key in keys if key in namespace.named], between)
    namespace.common_rows(keys, place)
    if spec.source:
        _require_pairs(members, spec, place)
    covariance = None
    if spec.covariance is not None and len(members) == 2:
        with (place / "covariance").locate_errors():
            unit = (members[0].unit * members[1].unit).for_differences
            covariance = parse_value(spec.covariance).difference_in(unit)
    return StatedCorrelation(keys, spec.part, spec.rho, covariance, place.location)


def _require_measured(values: list[NamedValue], place: Place) -> list[Quantity]:
    """Returns the values as quantities, and refuses them unless a correlation can be stated between them."""
    members = []
    for value in values:
        if not isinstance(value, Quantity):
            remedy = "Name measured quantities; what is calculated from them is correlated by itself."
            raise place.error(f"{value.name} is not measured", remedy)
        members.append(value)
    for member in members:
        if member.calculated:
            cause = f"the uncertainty of {member.name} is calculated, so no correlation can be stated for it"
            raise place.error(cause, "Give its 'stat' and 'syst' as numbers.")
    if len({member.is_series for member in members}) > 1:
        raise place.error("a series and a single value", "Correlate two of the same kind.")
    return members


def _require_pairs(members: list[Quantity], spec: CorrelationSpec, place: Place) -> None:
    """Refuses `from: readings` unless all quantities have at least three repeats, in the same rows."""
    if spec.part != "stat" or any(member.kind != "readings" for member in members):
        remedy = "List the repeats of each under 'readings', and leave 'part' at stat."
        raise (place / "from").error("only the scatter of repeats gives a correlation", remedy)
    filled = [~np.isnan(member.record.numbers) for member in members if member.record]
    if any(not np.array_equal(rows, filled[0]) or rows.sum() < 3 for rows in filled):
        remedy = "Give each the same three or more readings."
        if any(member.excluded for member in members):
            remedy += " A row that one of them excludes must be excluded in all."
        raise (place / "from").error("the readings do not pair up", remedy)
