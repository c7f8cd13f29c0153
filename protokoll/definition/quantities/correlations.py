"""One entry of `correlations`. Whether its numbers are possible is for the analysis to say."""

import numpy as np

from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import validated
from protokoll.definition.model import Correlation, Quantity
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.scopes import Scope
from protokoll.definition.quantities.amounts import parse_value
from protokoll.definition.schema import CorrelationSpec


def read_correlation(place: Place, scope: Scope, namespace: Namespace) -> Correlation:
    spec = validated(CorrelationSpec, place)
    if sum(given is not None for given in (spec.rho, spec.covariance, spec.source)) != 1:
        raise place.error("a correlation needs exactly one of rho, covariance and from", "Keep or add one.")
    if spec.rho is not None and not abs(spec.rho) <= 1:
        raise (place / "rho").error(
            f"the correlation {spec.rho:g} is impossible", "rho lies between -1 and 1."
        )
    if len(set(spec.between)) < len(spec.between) or (spec.covariance and len(spec.between) > 2):
        raise (place / "between").error("these are not two different quantities", "List each one once.")
    with (place / "between").blamed():
        between = [namespace.directory.look_up(name, scope) for name in spec.between]
    for name in between:
        if not isinstance(namespace.named.get(name), Quantity | None):
            remedy = "Name measured quantities; what is calculated from them is correlated by itself."
            raise (place / "between").error(f"{name} is not measured", remedy)
    members = [item for name in between if isinstance(item := namespace.named.get(name), Quantity)]
    for member in members:
        if member.calculated:
            cause = f"the uncertainty of {member.name} is calculated, so no correlation can be stated for it"
            raise (place / "between").error(cause, "Give its 'stat' and 'syst' as numbers.")
    if len({member.is_series for member in members}) > 1:
        raise (place / "between").error("a series and a single value", "Correlate two of the same kind.")
    namespace.common_rows(between, place)
    if spec.source:
        _require_pairs(members, spec, place)
    covariance = None
    if spec.covariance is not None and len(members) == 2:
        with (place / "covariance").blamed():
            covariance = parse_value(spec.covariance).size_in(
                (members[0].unit * members[1].unit).of_differences
            )
    return Correlation(tuple(between), spec.part, spec.rho, covariance, place.location)


def _require_pairs(members: list[Quantity], spec: CorrelationSpec, place: Place) -> None:
    if spec.part != "stat" or any(member.kind != "readings" for member in members):
        remedy = "List the repeats of each under 'readings', and leave 'part' at stat."
        raise (place / "from").error("only the scatter of repeats gives a correlation", remedy)
    filled = [~np.isnan(member.record.numbers) for member in members if member.record]
    if any(not np.array_equal(rows, filled[0]) or rows.sum() < 3 for rows in filled):
        remedy = "Give each the same three or more readings."
        if any(member.excluded for member in members):
            remedy += " A row that one of them excludes must be excluded in all."
        raise (place / "from").error("the readings do not pair up", remedy)
