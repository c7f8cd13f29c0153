"""Reads the entries of `claims`, at the top level and in parts and samples."""

from protokoll.basics.problems import Refusal
from protokoll.definition.claims.forms import Claim
from protokoll.definition.claims.parsing import parse_claim
from protokoll.definition.documents.document import Place
from protokoll.definition.model import is_over_samples
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import ExperimentStructure
from protokoll.definition.names.scopes import TOP, Scope


def read_claims(root: Place, structure: ExperimentStructure, namespace: Namespace) -> dict[str, Claim]:
    """Returns the claims by the key of their result. An empty entry is no claim."""
    claims: dict[str, Claim] = {}
    for scope, written in {**structure.written, TOP: root}.items():
        for name, place in (written / "claims").children().items():
            with namespace.problems.gather(), place.locate_errors():
                key = _key_of_single_value(name, scope, place, namespace)
                if key is None or not isinstance(place.content, str) or not place.content.strip():
                    continue
                if key in claims:
                    raise Refusal(f"{key} is claimed twice", "Keep one of the two.")
                claims[key] = parse_claim(place.content, namespace.named[key].unit)
    return claims


def _key_of_single_value(name: str, scope: Scope, place: Place, namespace: Namespace) -> str | None:
    """Returns the key of a claimed result. None if that has a fault or, as in a handout, no known unit."""
    key = namespace.directory.look_up(name, scope)
    if not namespace.are_resolved([key], place) or key in namespace.unit_unknown:
        return None
    value = namespace.named[key]
    if is_over_samples(value):
        raise Refusal(f"{name} has one value for each sample", f"Name the sample, as in {value.uses[0]}.")
    if value.is_series:
        raise Refusal(f"{name} is a series", "Claim single values, such as a mean or a fit's parameter.")
    return key
