"""Some commands set their argument up to four times, so nesting them could keep LaTeX busy for hours."""

from dataclasses import fields

from protokoll.mathematics.tree import Accent, Marked, Node, Root, ScriptPlace, Scripts

_DEEPEST = 6


def is_too_deep(nodes: tuple[Node, ...]) -> bool:
    """Whether such commands are nested so deeply that LaTeX would take too long."""
    return _depth(nodes) > _DEEPEST


def _depth(part: object) -> int:
    if isinstance(part, tuple):
        return max(map(_depth, part), default=0)
    if not isinstance(part, Node):
        return 0
    inner = _depth(tuple(getattr(part, field.name) for field in fields(part)))
    return inner + _is_set_repeatedly(part)


def _is_set_repeatedly(node: Node) -> bool:
    if isinstance(node, Scripts):
        return node.place in (ScriptPlace.LIMITS, ScriptPlace.BEFORE)
    return isinstance(node, Accent | Marked) or (isinstance(node, Root) and node.index is not None)
