"""Which values are the final results, and what they are compared with."""

from collections.abc import Iterator

from protokoll.basics.problems import Refusal
from protokoll.definition.model import (
    Formula,
    Mean,
    Named,
    Parameter,
    Quantity,
    SeriesOperation,
    is_over_samples,
    users_by_name,
)
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import Layout, ScopeEntries
from protokoll.definition.names.scopes import local_name


def final_results(layout: Layout, namespace: Namespace) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """All of them part by part, and those that are discussed: not an intercept that nobody asked for."""
    listed: dict[str | None, list[str]] = {}
    for entries in layout.scopes:
        if entries.spec.results is not None:
            listed.setdefault(entries.scope.part, []).extend(_listed(entries, namespace))
    defaults = _by_default(namespace) if None not in listed else []
    final, discussed = [], []
    for part in (*(part.scope.part for part in layout.parts), None):
        own = [item for item in defaults if item.scope.part == part]
        wanted = [item for item in own if not _is_unasked(item, namespace)]
        final += listed.get(part, [item.name for item in own])
        discussed += listed.get(part, [item.name for item in wanted or _likeliest(own)])
    return tuple(dict.fromkeys(final)), tuple(dict.fromkeys(discussed))


def _is_unasked(item: Named, namespace: Namespace) -> bool:
    if not isinstance(item, Parameter) or item.literature or item.compared:
        return False
    # A parameter that a later part takes up is what its own part was for.
    return not any(item.name in step.uses and not is_over_samples(step) for step in namespace.steps)


def _likeliest(parameters: list[Named]) -> list[Named]:
    """In a part, a fit across the samples goes before theirs, and a parameter with a name before others."""
    across = [item for item in parameters if not item.scope.sample] or parameters
    return [item for item in across if item.title and item.scope.part] or across


def _listed(entries: ScopeEntries, namespace: Namespace) -> Iterator[str]:
    place = entries.place / "results"
    for name in entries.spec.results or ():
        with namespace.problems.gather(), place.blamed():
            key = namespace.directory.look_up(name, entries.scope)
            if not namespace.has_all([key], place):
                continue
            item = namespace.named[key]
            if isinstance(item, SeriesOperation) and is_over_samples(item):
                yield from item.uses
            elif item.is_series:
                raise Refusal(f"{name} is a series", "Name single values, such as its mean.")
            else:
                yield key


def _by_default(namespace: Namespace) -> list[Named]:
    """The single values that are compared with something, or that nothing else in their part uses."""
    # What a table calculates in a column is only shown, and takes no result's place.
    named, users = namespace.named, users_by_name(namespace.steps_for_columns(()))
    auxiliary = {
        name for item in named.values() if isinstance(item, Quantity) for name in item.calculated.values()
    }
    auxiliary |= {
        name for item in named.values() for name in item.compared if isinstance(named.get(name), Quantity)
    }

    def is_end(item: Named) -> bool:
        is_used = any(item.scope.part in (None, step.scope.part) for step in users.get(item.name, ()))
        return not is_used and item.name not in auxiliary

    def is_found(item: Named) -> bool:
        if isinstance(item, Quantity):
            return not item.given and item.kind != "constant"
        return not isinstance(item, Parameter) or item.fixed is None

    single = [item for item in named.values() if not item.is_series and not item.is_unnamed]
    results = [
        item for item in single if item.literature or item.compared or (is_end(item) and is_found(item))
    ]
    # One sample's literature value moves the others up too, so that the samples keep their order.
    with_literature = {_family(item) for item in results if item.literature}
    return sorted(
        results,
        key=lambda item: (
            _family(item) not in with_literature,
            not isinstance(item, Formula | Mean | SeriesOperation),
        ),
    )


def _family(item: Named) -> tuple[str | None, str]:
    return item.scope.part, local_name(item.name)


def check_comparisons(namespace: Namespace) -> None:
    """What is compared must be of one kind, and of one length."""
    for item in namespace.named.values():
        for other in item.compared:
            place = namespace.directory.places[item.name] / "compare"
            with namespace.problems.gather(), place.blamed():
                if other == item.name:
                    raise Refusal("it is compared with itself", "Name another result or a prediction.")
                if not namespace.has_all([other], place):
                    continue
                if namespace.unit_unknown.isdisjoint((item.name, other)):
                    namespace.named[other].unit.factor_to(item.unit)
                namespace.common_rows((item.name, other), place)
