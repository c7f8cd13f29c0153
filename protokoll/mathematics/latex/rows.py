"""A formula's nodes as the flat row that a person would type, without the parser's own groups."""

from collections.abc import Iterable
from dataclasses import replace

from protokoll.mathematics.spacing import role_of
from protokoll.mathematics.tree import (
    DECIMAL_COMMA,
    Group,
    MathNumber,
    Node,
    Role,
    Row,
    Scripts,
    Symbol,
    unwrap,
)

_PREFIXES = ("°", "µ", "μ")


def row_of(node: Node) -> Row:
    """Return the nodes that stand side by side in this node."""
    return flatten(unwrap(node))


def flatten(nodes: Iterable[Node]) -> Row:
    """Dissolve the groups that change no spacing, and make one symbol of a unit such as °C or µm."""
    row: list[Node] = []
    for node in nodes:
        for part in _dissolve(node):
            if row and (joined := _with_prefix(row[-1], part)):
                row[-1] = joined
            elif row[-1:] == [DECIMAL_COMMA] and (joined := _with_whole_part(row[-2:-1], part)):
                row[-2:] = [joined]
            else:
                row.append(part)
    return tuple(row)


def _dissolve(node: Node) -> Row:
    """Return the children of a group whose braces change no spacing, and else the node itself."""
    if isinstance(node, Scripts) and isinstance(node.base, Group):
        base = _dissolve(node.base)
        return (replace(node, base=base[0]),) if len(base) == 1 else (node,)
    if isinstance(node, Group) and node.role is Role.ORDINARY and node.children:
        children = flatten(node.children)
        if all(role_of(child) is Role.ORDINARY for child in children):
            return children
    return (node,)


def _with_whole_part(before: list[Node], node: Node) -> Node | None:
    """Join the decimals in `node` to the digits `before` the comma, or return None.

    The parser gives the script of a decimal number to its decimals alone.
    """
    match before, node:
        case [MathNumber(whole)], Scripts(MathNumber(decimals)):
            return replace(node, base=MathNumber(f"{whole},{decimals}"))
    return None


def _with_prefix(prefix: Node, node: Node) -> Node | None:
    """Join a ° or µ to the upright unit that follows it, or return None if they are no such pair."""
    if not (isinstance(prefix, Symbol) and prefix.is_upright and prefix.text in _PREFIXES):
        return None
    if isinstance(node, Scripts):
        base = _with_prefix(prefix, node.base)
        return replace(node, base=base) if base else None
    if isinstance(node, Symbol) and node.is_upright and node.text.isalpha() and node.role is Role.ORDINARY:
        return replace(node, text=prefix.text + node.text)
    return None
