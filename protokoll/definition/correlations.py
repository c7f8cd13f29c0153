"""One entry of `correlations`. Whether its numbers are possible is for the analysis to say."""

import numpy as np

from protokoll.basics.problems import quoted, suggestion
from protokoll.definition.amounts import parse_value
from protokoll.definition.document import Place
from protokoll.definition.model import Correlation, Quantity
from protokoll.definition.namespace import Namespace
from protokoll.definition.schema import CorrelationSpec
from protokoll.definition.validation import validated


def read_correlation(place: Place, namespace: Namespace) -> Correlation:
    spec = validated(CorrelationSpec, place)
    if sum(given is not None for given in (spec.rho, spec.covariance, spec.source)) != 1:
        raise place.error("a correlation needs exactly one of rho, covariance and from", "Keep or add one.")
    if spec.rho is not None and not abs(spec.rho) <= 1:
        raise (place / "rho").error(
            f"the correlation {spec.rho:g} is impossible", "rho lies between -1 and 1."
        )
    if len(set(spec.between)) < len(spec.between) or (spec.covariance and len(spec.between) > 2):
        raise (place / "between").error("these are not two different quantities", "List each one once.")
    for name in spec.between:
        if name not in namespace.declared:
            raise (place / "between").error(
                f"unknown name {quoted(name)}", suggestion(name, namespace.declared)
            )
        if not isinstance(namespace.named.get(name), Quantity | None):
            remedy = "Name measured quantities; what is calculated from them is correlated by itself."
            raise (place / "between").error(f"{name} is not measured", remedy)
    members = [item for name in spec.between if isinstance(item := namespace.named.get(name), Quantity)]
    if len({member.is_series for member in members}) > 1:
        raise (place / "between").error("a series and a single value", "Correlate two of the same kind.")
    namespace.common_rows(spec.between, place)
    if spec.source:
        _require_pairs(members, spec, place)
    covariance = None
    if spec.covariance is not None and len(members) == 2:
        with (place / "covariance").blamed():
            covariance = parse_value(spec.covariance).size_in(
                (members[0].unit * members[1].unit).of_differences
            )
    return Correlation(tuple(spec.between), spec.part, spec.rho, covariance, place.location)


def _require_pairs(members: list[Quantity], spec: CorrelationSpec, place: Place) -> None:
    if spec.part != "stat" or any(member.kind != "readings" for member in members):
        remedy = "List the repeats of each under 'readings', and leave 'part' at stat."
        raise (place / "from").error("only the scatter of repeats gives a correlation", remedy)
    filled = [~np.isnan(member.record.numbers) for member in members if member.record]
    if any(not np.array_equal(rows, filled[0]) or rows.sum() < 3 for rows in filled):
        raise (place / "from").error(
            "the readings do not pair up", "Give each the same three or more readings."
        )
