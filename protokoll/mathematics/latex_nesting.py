"""Some commands set their argument up to four times, so nesting them could keep LaTeX busy for hours."""

from dataclasses import fields

from protokoll.mathematics.tree import Accent, Marked, Node, Place, Root, Scripts

_DEEPEST = 6


def is_too_deep(nodes: tuple[Node, ...]) -> bool:
    """Whether LaTeX would take too long over them."""
    return _depth(nodes) > _DEEPEST


def _depth(item: object) -> int:
    if isinstance(item, tuple):
        return max(map(_depth, item), default=0)
    if not isinstance(item, Node):
        return 0
    inner = _depth(tuple(getattr(item, field.name) for field in fields(item)))
    return inner + _is_set_repeatedly(item)


def _is_set_repeatedly(node: Node) -> bool:
    if isinstance(node, Scripts):
        return node.place in (Place.LIMITS, Place.BEFORE)
    return isinstance(node, Accent | Marked) or (isinstance(node, Root) and node.index is not None)
