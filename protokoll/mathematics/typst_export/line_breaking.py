"""Displayed equations broken into fixed lines, for the Typst source that an author goes on editing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

from protokoll.mathematics.breaking import (
    COLUMN_GAP,
    NARROWEST_PART,
    STATEMENT_GAP,
    WIDEST_LEFT,
    BreakRank,
    is_stretching,
    is_sum_sign,
    run_together,
    split_texts,
)
from protokoll.mathematics.spacing import SPACED_SIGNS, WORD_SPACE, depth_change, role_of, roles_in
from protokoll.mathematics.tree import (
    EMPTY,
    Accent,
    Coloured,
    Fenced,
    Fraction,
    Group,
    Marked,
    MathStyle,
    MathText,
    Matrix,
    Node,
    Restyled,
    Role,
    Root,
    Scripts,
    Space,
    Symbol,
    base_of,
    unwrap,
)
from protokoll.mathematics.typst_export.atoms import atoms_of
from protokoll.mathematics.typst_export.writer import ALIGNMENT, LINE_BREAK, write_formula

_Line: TypeAlias = list[Node]
_Measure: TypeAlias = Callable[[Sequence[str]], list[float]]
"""A function that returns the widths in em of Typst formulas in display style."""

_OPERAND = MathText("")
_INDENT = Space(2)


_GROWTH = 1.2
"""How many em brackets and radicals get wider as they grow."""


@dataclass(frozen=True)
class BrokenRow:
    """One row of a display, broken into lines."""

    lines: tuple[str, ...]
    """The lines as Typst source, with their alignment points."""

    by_itself: tuple[str, ...]
    """The lines for when no other row is aligned with this one. A single line then has no such points."""

    is_aligned: bool
    """Whether its alignment points are to stand under those of the other rows."""

    width: float
    """The width of all its lines together, in em."""


def break_rows(rows: Sequence[Sequence[Node]], width: float, measure: _Measure) -> list[BrokenRow]:
    """Break rows, each given as its cells, to `width` in em. One that cannot be broken enough stays wider."""
    breaker = _Breaker(measure, MathStyle.DISPLAY, width)
    cells = [[_cell_atoms(cell, index) for index, cell in enumerate(row)] for row in rows]
    aligned = [row for row in cells if len(row) > 1]
    fits = not aligned or breaker.width_of_lines([_join_cells(row) for row in aligned]) <= width
    axis = 0.0
    if not fits:
        lefts = breaker.widths([row[0] for row in aligned])
        axis = max((left for left in lefts if left <= WIDEST_LEFT * width), default=0)
    broken = []
    for row in cells:
        is_aligned = len(row) > 1 and (fits or breaker.width_of(row[0]) <= axis)
        if is_aligned and fits:
            lines = [_join_cells(row)]
        elif is_aligned:
            lines = breaker.break_right_side(row[0], list(run_together(row[1:])), axis)
        else:
            lines = breaker.break_single_row([*row[0], *run_together(row[1:])])
        written = tuple(write_formula(line, MathStyle.DISPLAY) for line in lines)
        by_itself = written
        if len(lines) == 1:
            by_itself = (write_formula([atom for atom in lines[0] if atom != ALIGNMENT], MathStyle.DISPLAY),)
        broken.append(BrokenRow(written, by_itself, is_aligned, breaker.width_of_lines(lines)))
    return broken


def formulas_to_measure(rows: Sequence[Sequence[Node]]) -> list[str]:
    """Return what `break_rows` measures of rows that fit, so that a caller can measure many at once."""
    lines = [_join_cells([_cell_atoms(cell, index) for index, cell in enumerate(row)]) for row in rows]
    aligned = [line for line, row in zip(lines, rows, strict=True) if len(row) > 1]
    stacks = [_stack(aligned), *lines]
    return [write_formula(stack, MathStyle.DISPLAY) for stack in stacks]


def inline_stretches(formula: Node) -> list[str]:
    """Return the parts that Typst keeps on one line when it breaks a formula within a paragraph."""
    stretches: list[_Line] = [[]]
    waiting = atoms_of([formula], MathStyle.TEXT)[::-1]
    while waiting:
        atom = waiting.pop()
        if isinstance(atom, Fenced):
            waiting += atoms_of(atom.children, MathStyle.TEXT)[::-1]
            continue
        stretches[-1].append(atom)
        if role_of(atom) in SPACED_SIGNS:
            stretches.append([])
    return [write_formula(stretch, MathStyle.TEXT) for stretch in stretches]


def _cell_atoms(cell: Node, index: int) -> _Line:
    atoms = atoms_of([cell], MathStyle.DISPLAY)
    # A plus at the start of a right side carries on the row above.
    return _with_left_operand(atoms) if index % 2 and atoms[:1] != [Symbol("−", Role.BINARY)] else atoms


def _with_left_operand(line: _Line) -> _Line:
    """Put an empty operand before an operator at the start of a line, so that it is not taken for a sign."""
    return [EMPTY, *line] if line and role_of(line[0]) is Role.BINARY else line


def _join_cells(cells: Sequence[_Line]) -> _Line:
    """Make one line of a row's cells, with an alignment point between them."""
    line = list(cells[0])
    for index, cell in enumerate(cells[1:], start=1):
        line += [ALIGNMENT, *cell] if index % 2 else [ALIGNMENT, COLUMN_GAP, *cell]
    return line


def _stack(lines: Sequence[_Line]) -> _Line:
    """Join lines with line breaks."""
    stack: _Line = []
    for line in lines:
        stack += [LINE_BREAK, *line]
    return stack[1:]


@dataclass(frozen=True)
class _Breaker:
    """Breaks rows of one style by their measured widths. `full_width` is that of the display, in em."""

    measure: _Measure
    style: MathStyle
    full_width: float

    def widths(self, lines: Sequence[_Line]) -> list[float]:
        if self.style is not MathStyle.DISPLAY:
            lines = [[Restyled(Group(tuple(line)), self.style)] for line in lines]
        return self.measure([write_formula(line, MathStyle.DISPLAY) for line in lines])

    def width_of(self, line: _Line) -> float:
        return self.widths([line])[0]

    def width_of_lines(self, lines: Sequence[_Line]) -> float:
        return self.width_of(_stack(lines))

    def break_right_side(self, left: _Line, right: _Line, axis: float) -> list[_Line]:
        """Break the right side into lines that start at the alignment point, `axis` em from the left."""
        first, *others = self.break_at(right, self.full_width - axis, BreakRank.STATEMENT)
        return [[*left, ALIGNMENT, *first], *([ALIGNMENT, *line] for line in others)]

    def break_single_row(self, atoms: _Line) -> list[_Line]:
        """Break a row that is aligned with no other.

        If it needs several lines, they align at its relations.
        """
        if self.width_of(atoms) <= self.full_width:
            return [atoms]
        if len(_split(atoms, BreakRank.STATEMENT)) > 1:
            return self.break_right_side([], atoms, 0)
        left = _split(atoms, BreakRank.RELATION)[0]
        right, axis = atoms[len(left) :], self.width_of(left)
        if right and axis <= WIDEST_LEFT * self.full_width:
            return self.break_right_side(left, right, axis)
        lines = self.break_right_side([], left, 0)
        if right:
            room = self.full_width - _INDENT.width
            lines += [[ALIGNMENT, _INDENT, *line] for line in self.break_at(right, room, BreakRank.RELATION)]
        return lines

    def break_at(self, atoms: _Line, width: float, rank: int) -> list[_Line]:
        """Break at places of this rank, and at worse ones where that is not enough."""
        if self._widths_in_row([atoms])[0] <= width:
            return [atoms]
        if rank > max(BreakRank):
            return [self._break_widest_atom(atoms, width)]
        stretches = _split(_split_into_words(atoms) if rank == BreakRank.PRODUCT else atoms, BreakRank(rank))
        if len(stretches) == 1:
            return self.break_at(atoms, width, rank + 1)
        indent = [_INDENT] if rank >= BreakRank.SUM else []
        lines: list[_Line] = []
        room = 0.0
        for stretch, needed in zip(stretches, self._widths_in_row(stretches), strict=True):
            if needed <= room:
                lines[-1] = _rejoin_texts(lines[-1] + stretch)
                room -= needed
                continue
            start = indent if lines else []
            opening = _with_left_operand(_without_space(stretch)) if lines else stretch
            available = width - _INDENT.width * len(start)
            lines += [[*start, *line] for line in self.break_at(opening, available, rank + 1)]
            # Nothing follows on the last line of a broken stretch, since it would seem to belong to it.
            room = available - needed
        return lines

    def _widths_in_row(self, stretches: Sequence[_Line]) -> list[float]:
        """Measure stretches with the space that a sign at either end would have among its neighbours."""
        return self.widths([[_OPERAND, *stretch, _OPERAND] for stretch in stretches])

    def _break_widest_atom(self, atoms: _Line, width: float) -> _Line:
        """Break the inside of the widest atom, by as much as the line is too wide."""
        widths = self.widths([[atom] for atom in atoms])
        widest = widths.index(max(widths))
        excess = self._widths_in_row([atoms])[0] - width
        broken = self._break_inside(atoms[widest], widths[widest] - excess)
        return [*atoms[:widest], broken, *atoms[widest + 1 :]]

    def _break_inside(self, node: Node, width: float) -> Node:
        """Return the node with its content on several lines, as far as it has any that can be broken."""
        if width < NARROWEST_PART * self.full_width:
            return node
        match node:
            case Root(body):
                lines = self._inner_lines(node, unwrap(body), width)
                if len(lines) > 1:
                    lines = [[ALIGNMENT, *line] for line in lines]
                return replace(node, body=Group(tuple(_stack(lines))))
            case Fraction(above, below, True) if self.style is MathStyle.DISPLAY:
                inner, room = replace(self, style=MathStyle.TEXT), width - _GROWTH
                return Fraction(inner._break_part(above, room), inner._break_part(below, room))
            case Fenced(_, children) if not any(map(is_stretching, children)):
                return replace(node, children=self._as_table(self._inner_lines(node, children, width)))
            case Scripts(base) | Accent(base):
                return replace(node, base=self._break_inside(base, width - self._frame_width(node, [base])))
            case Restyled(body, inner_style) if inner_style.is_full_size:
                return Restyled(replace(self, style=inner_style)._break_part(body, width), inner_style)
            case Coloured(body) | Marked(body):
                return replace(node, body=Group(self._as_table(self._inner_lines(node, unwrap(body), width))))
        return node

    def _frame_width(self, node: Node, content: Sequence[Node]) -> float:
        """Return how much wider the node is than its content."""
        whole, inside = self.widths([[node], list(content)])
        return whole - inside

    def _inner_lines(self, node: Node, content: Sequence[Node], width: float) -> list[_Line]:
        room = width - self._frame_width(node, content) - _GROWTH
        return self.break_at(atoms_of(content, self.style), room, BreakRank.STATEMENT)

    def _break_part(self, node: Node, width: float) -> Node:
        return Group(tuple(_stack(self.break_at(atoms_of([node], self.style), width, BreakRank.STATEMENT))))

    def _as_table(self, lines: list[_Line]) -> tuple[Node, ...]:
        if len(lines) == 1:
            return tuple(lines[0])
        return (Matrix(tuple((Group(tuple(line)),) for line in lines), "l", (), self.style),)


def _without_space(stretch: _Line) -> _Line:
    return stretch[1:] if isinstance(stretch[0], Space) else stretch


def _split_into_words(atoms: _Line) -> _Line:
    """Split each text into words, unless it is in typewriter type."""
    return split_texts(atoms, Space(WORD_SPACE), lambda text: "tt" not in text.font)


def _rejoin_texts(atoms: _Line) -> _Line:
    """Join the words that `_split_into_words` took apart and that stayed on one line."""
    joined: _Line = []
    for atom in atoms:
        match [*joined[-2:], atom]:
            case [MathText() as first, Space(gap), MathText() as last] if (
                gap == WORD_SPACE and first.font == last.font
            ):
                joined[-2:] = [replace(first, text=f"{first.text} {last.text}")]
            case _:
                joined.append(atom)
    return joined


def _split(atoms: _Line, rank: BreakRank) -> list[_Line]:
    """Split before each place of this rank. A space that stands there goes with the next stretch."""
    stretches: list[_Line] = [[]]
    previous: Role | None = None
    depth = 0
    for index, (atom, role) in enumerate(zip(atoms, roles_in(atoms), strict=True)):
        if role is None or atom == EMPTY:
            stretches[-1].append(atom)
            continue
        before = atoms[index - 1]
        space = before.width if index and isinstance(before, Space) else 0
        rank_here = _rank_before(atom, role, previous, space)
        if rank_here is not None and depth:
            rank_here = BreakRank.LAST_RESORT
        if rank_here is rank:
            stretches.append([stretches[-1].pop()] if space else [])
        stretches[-1].append(atom)
        depth = max(0, depth + depth_change(role))
        previous = role
    return stretches


def _rank_before(atom: Node, role: Role, previous: Role | None, space: float) -> BreakRank | None:
    if previous in (None, Role.RELATION, Role.BINARY, Role.OPERATOR, Role.OPENING):
        return None
    if role in (Role.PUNCTUATION, Role.CLOSING):
        return None
    if space >= STATEMENT_GAP:
        return BreakRank.STATEMENT
    if role is Role.RELATION:
        return BreakRank.RELATION
    if previous is Role.PUNCTUATION or is_sum_sign(atom):
        return BreakRank.SUM
    is_word = isinstance(atom, MathText) and space == WORD_SPACE
    is_second_bracket = isinstance(base_of(atom), Fenced) and previous is Role.INNER
    return BreakRank.PRODUCT if role is Role.BINARY or is_word or is_second_bracket else None
