"""The entries of `claims`, at the top level and in parts and samples."""

from protokoll.basics.problems import Refusal
from protokoll.definition.claims.forms import Claim
from protokoll.definition.claims.parsing import parse_claim
from protokoll.definition.documents.document import Place
from protokoll.definition.model import SeriesOperation, is_over_samples
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import Layout
from protokoll.definition.names.scopes import TOP, Scope


def read_claims(root: Place, layout: Layout, namespace: Namespace) -> dict[str, Claim]:
    """By the key of the result. An entry without numbers is none."""
    claims: dict[str, Claim] = {}
    for scope, written in {**layout.written, TOP: root}.items():
        entries = (written / "claims").content
        for name in entries if isinstance(entries, dict) else ():
            place = written / "claims" / name
            with namespace.problems.gather(), place.blamed():
                key = _key_of_single_value(name, scope, place, namespace)
                if key is None or not isinstance(place.content, str) or not place.content.strip():
                    continue
                if key in claims:
                    raise Refusal(f"{key} is claimed twice", "Keep one of the two.")
                claims[key] = parse_claim(place.content, namespace.named[key].unit)
    return claims


def _key_of_single_value(name: str, scope: Scope, place: Place, namespace: Namespace) -> str | None:
    """None if its own entry has a fault, or if its unit is unknown, as in a handout."""
    key = namespace.directory.look_up(name, scope)
    if not namespace.has_all([key], place) or key in namespace.unit_unknown:
        return None
    item = namespace.named[key]
    if isinstance(item, SeriesOperation) and is_over_samples(item):
        raise Refusal(f"{name} has one value for each sample", f"Name the sample, as in {item.uses[0]}.")
    if item.is_series:
        raise Refusal(f"{name} is a series", "Claim single values, such as a mean or a fit's parameter.")
    return key
