"""Visiting and rebuilding a tree, whatever its nodes are."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import is_
from typing import Any, TypeVar

Node = TypeVar("Node")


def find(tree: object, kind: type[Node]) -> Iterator[Node]:
    """Every node of this kind, in reading order."""
    waiting = [tree]
    while waiting:
        node = waiting.pop()
        if isinstance(node, kind):
            yield node
        if isinstance(node, tuple):
            waiting += node[::-1]
        elif _is_node(node):
            waiting += reversed(vars(node).values())


def rewrite(tree: Node, change: Callable[[Any], Any]) -> Node:
    """A copy in which `change` has replaced each node, in reading order and after the nodes within it."""
    if isinstance(tree, tuple):
        items: Any = tuple([rewrite(item, change) for item in tree])
        return tree if all(map(is_, items, tree)) else items
    if not _is_node(tree):
        return tree
    changed = {}
    for name, old in vars(tree).items():
        if not isinstance(old, str) and (new := rewrite(old, change)) is not old:
            changed[name] = new
    rebuilt: Node = change(replace(tree, **changed) if changed else tree)  # type: ignore[type-var]
    return rebuilt


def _is_node(item: object) -> bool:
    return hasattr(item, "__dataclass_fields__")
