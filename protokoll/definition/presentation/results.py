"""Which values are the final results, and what they are compared with."""

from collections.abc import Iterator

from protokoll.basics.problems import Refusal
from protokoll.definition.model import (
    Formula,
    Mean,
    NamedValue,
    Parameter,
    Quantity,
    SeriesOperation,
    is_over_samples,
    users_by_name,
)
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import ExperimentStructure, ScopeEntries


def final_results(
    structure: ExperimentStructure, namespace: Namespace
) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Returns the keys of all final results, part by part, and of those among them that are discussed.

    Without a list under `results`, a fit's parameter is only discussed if something asks for it, or if its
    part has nothing else.
    """
    listed: dict[str | None, list[str]] = {}
    for entries in structure.scopes:
        if entries.spec.results is not None:
            listed.setdefault(entries.scope.part, []).extend(_listed_results(entries, namespace))
    defaults = _default_results(namespace) if None not in listed else []
    final, discussed = [], []
    for part in (*(part.scope.part for part in structure.parts), None):
        candidates = [value for value in defaults if value.scope.part == part]
        wanted = [value for value in candidates if not _is_idle_parameter(value, namespace)]
        final += listed.get(part, [value.name for value in candidates])
        discussed += listed.get(part, [value.name for value in wanted or _likeliest_results(candidates)])
    return tuple(dict.fromkeys(final)), tuple(dict.fromkeys(discussed))


def _is_idle_parameter(value: NamedValue, namespace: Namespace) -> bool:
    """Whether this is a fit's parameter that is neither compared nor used, such as an intercept."""
    if not isinstance(value, Parameter) or value.literature or value.compared:
        return False
    # A parameter that a later part takes up is what its own part was for.
    return not any(value.name in step.uses and not is_over_samples(step) for step in namespace.steps)


def _likeliest_results(parameters: list[NamedValue]) -> list[NamedValue]:
    """Chooses among idle parameters: those of a fit across the samples, and in a part those with a title."""
    across = [value for value in parameters if not value.scope.sample] or parameters
    return [value for value in across if value.title and value.scope.part] or across


def _listed_results(entries: ScopeEntries, namespace: Namespace) -> Iterator[str]:
    """Yields the keys that a scope lists under `results`. A series over samples stands for its rows."""
    place = entries.place / "results"
    for name in entries.spec.results or ():
        with namespace.problems.gather(), place.locate_errors():
            key = namespace.directory.look_up(name, entries.scope)
            if not namespace.are_resolved([key], place):
                continue
            value = namespace.named[key]
            if is_over_samples(value):
                yield from value.uses
            elif value.is_series:
                raise Refusal(f"{name} is a series", "Name single values, such as its mean.")
            else:
                yield key


def _default_results(namespace: Namespace) -> list[NamedValue]:
    """Returns the single values that are compared with something, or that nothing in their part uses."""
    # What a table calculates in a column is only shown, and takes no result's place.
    named, users = namespace.named, users_by_name(namespace.steps_for_columns(()))
    auxiliary: set[str] = set()
    for value in named.values():
        auxiliary.update(name for name in value.compared if isinstance(named.get(name), Quantity))
        if isinstance(value, Quantity):
            auxiliary.update(value.calculated.values())

    def is_result(value: NamedValue) -> bool:
        if value.literature or value.compared:
            return True
        is_used = any(value.scope.part in (None, step.scope.part) for step in users.get(value.name, ()))
        return not is_used and value.name not in auxiliary and not _is_given(value)

    single = [value for value in named.values() if not value.is_series and not value.is_unnamed]
    results = [value for value in single if is_result(value)]
    # One sample's literature value moves the others up too, so that the samples keep their order.
    with_literature = {value.scope.key_in_part(value.name) for value in results if value.literature}

    def rank(value: NamedValue) -> tuple[bool, bool]:
        has_literature = value.scope.key_in_part(value.name) in with_literature
        return not has_literature, not isinstance(value, Formula | Mean | SeriesOperation)

    return sorted(results, key=rank)


def _is_given(value: NamedValue) -> bool:
    """Whether the value is put in, and so is not something that the experiment finds."""
    if isinstance(value, Quantity):
        return value.given or value.kind == "constant"
    return isinstance(value, Parameter) and value.fixed is not None


def check_comparisons(namespace: Namespace) -> None:
    """Reports each `compare` that names the value itself, or one of another dimension or length."""
    for value in namespace.named.values():
        for key in value.compared:
            place = namespace.directory.places[value.name] / "compare"
            with namespace.problems.gather(), place.locate_errors():
                if key == value.name:
                    raise Refusal("it is compared with itself", "Name another result or a prediction.")
                if not namespace.are_resolved([key], place):
                    continue
                if namespace.unit_unknown.isdisjoint((value.name, key)):
                    namespace.named[key].unit.factor_to(value.unit)
                namespace.common_rows((value.name, key), place)
