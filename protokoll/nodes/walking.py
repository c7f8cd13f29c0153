"""Visiting and rebuilding a tree, whatever its nodes are."""

from collections.abc import Callable, Iterator
from dataclasses import fields, is_dataclass, replace
from functools import cache
from typing import Any, TypeVar

Node = TypeVar("Node")


@cache
def _field_names(kind: type) -> tuple[str, ...]:
    return tuple(field.name for field in fields(kind)) if is_dataclass(kind) else ()


def find(tree: object, kind: type[Node]) -> Iterator[Node]:
    """Every node of this kind, in reading order."""
    if isinstance(tree, kind):
        yield tree
    if isinstance(tree, tuple):
        for item in tree:
            yield from find(item, kind)
    for name in _field_names(type(tree)):
        yield from find(getattr(tree, name), kind)


def rewrite(tree: Node, change: Callable[[Any], Any]) -> Node:
    """A copy in which `change` has replaced each node, in reading order and after the nodes within it."""
    if isinstance(tree, tuple):
        items: Any = tuple(rewrite(item, change) for item in tree)
        is_same = all(new is old for new, old in zip(items, tree, strict=True))
        return tree if is_same else items  # type: ignore[no-any-return]
    names = _field_names(type(tree))
    if not names:
        return tree
    changed = {}
    for name in names:
        old = getattr(tree, name)
        if (new := rewrite(old, change)) is not old:
            changed[name] = new
    rebuilt: Node = change(replace(tree, **changed) if changed else tree)  # type: ignore[type-var]
    return rebuilt
