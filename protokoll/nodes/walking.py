"""Searches and rebuilds a tree of dataclasses and tuples, whatever its nodes are."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from operator import is_
from typing import Any, TypeVar

Node = TypeVar("Node")


def find(tree: object, kind: type[Node]) -> Iterator[Node]:
    """Yield every node of this class in the tree, in reading order."""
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
    """Return the tree with each node replaced by `change(node)`, in reading order and inner nodes first.

    A branch in which nothing changes is not copied, so its nodes keep their identity.
    """
    if isinstance(tree, tuple):
        children: Any = tuple([rewrite(child, change) for child in tree])
        return tree if all(map(is_, children, tree)) else children
    if not _is_node(tree):
        return tree
    changed = {}
    for name, old in vars(tree).items():
        if not isinstance(old, str) and (new := rewrite(old, change)) is not old:
            changed[name] = new
    rebuilt: Node = change(replace(tree, **changed) if changed else tree)  # type: ignore[type-var]
    return rebuilt


def _is_node(value: object) -> bool:
    return hasattr(value, "__dataclass_fields__")
