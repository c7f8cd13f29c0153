"""Displayed equations broken into lines once and for all, for source that an author goes on editing."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from typing import TypeAlias

from protokoll.mathematics.spacing import role_of, roles_in
from protokoll.mathematics.tree import (
    Accent,
    Coloured,
    Fenced,
    Fraction,
    Group,
    Marked,
    Node,
    Role,
    Root,
    Scripts,
    Space,
    Style,
    Styled,
    Symbol,
    Table,
    Text,
    unwrap,
)
from protokoll.mathematics.typst_atoms import EMPTY, WORD_SPACE, atoms_of, core_of
from protokoll.mathematics.typst_readable import ALIGNMENT, LINE_BREAK, write_formula

Line: TypeAlias = list[Node]
Measure: TypeAlias = Callable[[Sequence[str]], list[float]]
"""The widths of formulas in display style, in em."""

_OPERAND = Text("")
_INDENT = Space(2)
_COLUMN_GAP = Space(2)
_SUM_SIGNS = ("+", "−", "±", "∓")
_WIDEST_LEFT = 0.3
"""The share of the width that a left side may take beside lines that must be broken."""

_NARROWEST_PART = 0.4
"""The inside of a root, a fraction or brackets is not broken to less than this share of the width."""

_GROWTH = 1.2
"""In em: brackets and radicals get wider as they grow."""


class _Rank(IntEnum):
    """Places where a line may break, the best first."""

    STATEMENT = 0
    RELATION = 1
    SUM = 2
    PRODUCT = 3
    WITHIN_BRACKETS = 4


@dataclass(frozen=True)
class BrokenRow:
    lines: tuple[str, ...]
    """As Typst source, with their alignment points."""

    by_itself: tuple[str, ...]
    """The same, for when no other row is aligned with it. A single line then needs no such points."""

    is_aligned: bool
    """Whether these points are to stand under those of the other rows."""

    width: float


def break_rows(rows: Sequence[Sequence[Node]], width: float, measure: Measure) -> list[BrokenRow]:
    """Each row is its cells. One that cannot be broken enough stays wider than `width`, which is in em."""
    breaker = _Breaker(measure, Style.DISPLAY, width)
    cells = [[_cell_atoms(cell, index) for index, cell in enumerate(row)] for row in rows]
    aligned = [row for row in cells if len(row) > 1]
    fits = not aligned or breaker.width_of_lines([_joined(row) for row in aligned]) <= width
    axis = 0.0
    if not fits:
        lefts = breaker.widths([row[0] for row in aligned])
        axis = max((left for left in lefts if left <= _WIDEST_LEFT * width), default=0)
    broken = []
    for row in cells:
        is_aligned = len(row) > 1 and (fits or breaker.width_of(row[0]) <= axis)
        if is_aligned and fits:
            lines = [_joined(row)]
        elif is_aligned:
            lines = breaker.beside(row[0], _run_on(row[1:]), axis)
        else:
            lines = breaker.alone([*row[0], *_run_on(row[1:])])
        written = tuple(write_formula(line, Style.DISPLAY) for line in lines)
        by_itself = written
        if len(lines) == 1:
            by_itself = (write_formula([atom for atom in lines[0] if atom != ALIGNMENT], Style.DISPLAY),)
        broken.append(BrokenRow(written, by_itself, is_aligned, breaker.width_of_lines(lines)))
    return broken


def whole_rows(rows: Sequence[Sequence[Node]]) -> list[str]:
    """What `break_rows` measures of rows that fit, so that a caller can have many measured at once."""
    lines = [_joined([_cell_atoms(cell, index) for index, cell in enumerate(row)]) for row in rows]
    aligned = [line for line, row in zip(lines, rows, strict=True) if len(row) > 1]
    stacks = [_stacked(aligned), *lines]
    return [write_formula(stack, Style.DISPLAY) for stack in stacks]


def inline_stretches(formula: Node) -> list[str]:
    """The parts that Typst keeps on one line when it breaks a formula within a paragraph."""
    stretches: list[Line] = [[]]
    waiting = atoms_of([formula], Style.TEXT)[::-1]
    while waiting:
        atom = waiting.pop()
        if isinstance(atom, Fenced):
            waiting += atoms_of(atom.children, Style.TEXT)[::-1]
            continue
        stretches[-1].append(atom)
        if role_of(atom) in (Role.BINARY, Role.RELATION):
            stretches.append([])
    return [write_formula(stretch, Style.TEXT) for stretch in stretches]


def _cell_atoms(cell: Node, index: int) -> Line:
    atoms = atoms_of([cell], Style.DISPLAY)
    # A plus at the start of a right side carries on the row above.
    return _carried_on(atoms) if index % 2 and atoms[:1] != [Symbol("−", Role.BINARY)] else atoms


def _carried_on(line: Line) -> Line:
    """With an empty operand, so that an operator at its start is not taken for a sign."""
    return [EMPTY, *line] if line and role_of(line[0]) is Role.BINARY else line


def _joined(cells: Sequence[Line]) -> Line:
    line = list(cells[0])
    for index, cell in enumerate(cells[1:], start=1):
        line += [ALIGNMENT, *cell] if index % 2 else [ALIGNMENT, _COLUMN_GAP, *cell]
    return line


def _run_on(cells: Sequence[Line]) -> Line:
    """The cells after the first, where there is no room for columns."""
    line: Line = []
    for index, cell in enumerate(cells):
        line += [_COLUMN_GAP, *cell] if index % 2 else cell
    return line


def _stacked(lines: Sequence[Line]) -> Line:
    stack: Line = []
    for line in lines:
        stack += [LINE_BREAK, *line]
    return stack[1:]


@dataclass(frozen=True)
class _Breaker:
    measure: Measure
    style: Style
    full_width: float

    def widths(self, lines: Sequence[Line]) -> list[float]:
        if self.style is not Style.DISPLAY:
            lines = [[Styled(Group(tuple(line)), self.style)] for line in lines]
        return self.measure([write_formula(line, Style.DISPLAY) for line in lines])

    def width_of(self, line: Line) -> float:
        return self.widths([line])[0]

    def width_of_lines(self, lines: Sequence[Line]) -> float:
        return self.width_of(_stacked(lines))

    def beside(self, left: Line, right: Line, axis: float) -> list[Line]:
        """The right side in lines, which start at the alignment point."""
        first, *others = self.lines(right, self.full_width - axis, _Rank.STATEMENT)
        return [[*left, ALIGNMENT, *first], *([ALIGNMENT, *line] for line in others)]

    def alone(self, atoms: Line) -> list[Line]:
        """A row that is aligned with no other. If it has to be broken, it is aligned at its relations."""
        if self.width_of(atoms) <= self.full_width:
            return [atoms]
        if len(_split(atoms, _Rank.STATEMENT)) > 1:
            return self.beside([], atoms, 0)
        left = _split(atoms, _Rank.RELATION)[0]
        right, axis = atoms[len(left) :], self.width_of(left)
        if right and axis <= _WIDEST_LEFT * self.full_width:
            return self.beside(left, right, axis)
        lines = self.beside([], left, 0)
        if right:
            room = self.full_width - _INDENT.width
            lines += [[ALIGNMENT, _INDENT, *line] for line in self.lines(right, room, _Rank.RELATION)]
        return lines

    def lines(self, atoms: Line, width: float, rank: int) -> list[Line]:
        """Break at places of this rank, and at worse ones where that is not enough."""
        if self._widths_in_row([atoms])[0] <= width:
            return [atoms]
        if rank > max(_Rank):
            return [self._with_broken_inside(atoms, width)]
        stretches = _split(_in_words(atoms) if rank == _Rank.PRODUCT else atoms, _Rank(rank))
        if len(stretches) == 1:
            return self.lines(atoms, width, rank + 1)
        indent = [_INDENT] if rank >= _Rank.SUM else []
        lines: list[Line] = []
        room = 0.0
        for stretch, needed in zip(stretches, self._widths_in_row(stretches), strict=True):
            if needed <= room:
                lines[-1] = _in_phrases(lines[-1] + stretch)
                room -= needed
                continue
            start = indent if lines else []
            own = _carried_on(_without_space(stretch)) if lines else stretch
            available = width - _INDENT.width * len(start)
            lines += [[*start, *line] for line in self.lines(own, available, rank + 1)]
            # Nothing follows on the last line of a broken stretch, since it would seem to belong to it.
            room = available - needed
        return lines

    def _widths_in_row(self, stretches: Sequence[Line]) -> list[float]:
        """With the space that a sign at either end has among its neighbours."""
        return self.widths([[_OPERAND, *stretch, _OPERAND] for stretch in stretches])

    def _with_broken_inside(self, atoms: Line, width: float) -> Line:
        widths = self.widths([[atom] for atom in atoms])
        widest = widths.index(max(widths))
        excess = self._widths_in_row([atoms])[0] - width
        broken = self._narrowed(atoms[widest], widths[widest] - excess)
        return [*atoms[:widest], broken, *atoms[widest + 1 :]]

    def _narrowed(self, node: Node, width: float) -> Node:
        """The node with its content on several lines, as far as it has any that can be broken."""
        if width < _NARROWEST_PART * self.full_width:
            return node
        match node:
            case Root(body):
                lines = self._inner_lines(node, unwrap(body), width)
                if len(lines) > 1:
                    lines = [[ALIGNMENT, *line] for line in lines]
                return replace(node, body=Group(tuple(_stacked(lines))))
            case Fraction(above, below, True) if self.style is Style.DISPLAY:
                inner = replace(self, style=Style.TEXT)
                return Fraction(inner._part(above, width - _GROWTH), inner._part(below, width - _GROWTH))
            case Fenced(_, children) if not any(map(_is_middle_bracket, children)):
                return replace(node, children=self._as_table(self._inner_lines(node, children, width)))
            case Scripts(base) | Accent(base):
                return replace(node, base=self._narrowed(base, width - self._frame_of(node, [base])))
            case Styled(body, own) if own <= Style.TEXT:
                return Styled(replace(self, style=own)._part(body, width), own)
            case Coloured(body) | Marked(body):
                return replace(node, body=Group(self._as_table(self._inner_lines(node, unwrap(body), width))))
        return node

    def _frame_of(self, node: Node, content: Sequence[Node]) -> float:
        whole, inside = self.widths([[node], list(content)])
        return whole - inside

    def _inner_lines(self, node: Node, content: Sequence[Node], width: float) -> list[Line]:
        room = width - self._frame_of(node, content) - _GROWTH
        return self.lines(atoms_of(content, self.style), room, _Rank.STATEMENT)

    def _part(self, node: Node, width: float) -> Node:
        return Group(tuple(_stacked(self.lines(atoms_of([node], self.style), width, _Rank.STATEMENT))))

    def _as_table(self, lines: list[Line]) -> tuple[Node, ...]:
        if len(lines) == 1:
            return tuple(lines[0])
        return (Table(tuple((Group(tuple(line)),) for line in lines), "l", (), self.style),)


def _is_middle_bracket(node: Node) -> bool:
    return isinstance(node, Symbol) and node.stretches


def _without_space(stretch: Line) -> Line:
    return stretch[1:] if isinstance(stretch[0], Space) else stretch


def _in_words(atoms: Line) -> Line:
    words: Line = []
    for atom in atoms:
        if isinstance(atom, Text) and "tt" not in atom.font:
            first, *others = atom.text.split(" ")
            words.append(replace(atom, text=first))
            for word in others:
                words += [WORD_SPACE, replace(atom, text=word)]
        else:
            words.append(atom)
    return words


def _in_phrases(atoms: Line) -> Line:
    """The opposite of `_in_words`."""
    joined: Line = []
    for atom in atoms:
        match [*joined[-2:], atom]:
            case [Text() as first, space, Text() as last] if space == WORD_SPACE and first.font == last.font:
                joined[-2:] = [replace(first, text=f"{first.text} {last.text}")]
            case _:
                joined.append(atom)
    return joined


def _split(atoms: Line, rank: _Rank) -> list[Line]:
    """Each stretch but the first starts at a place of this rank, with the space that stands there."""
    stretches: list[Line] = [[]]
    previous: Role | None = None
    depth = 0
    for index, (atom, role) in enumerate(zip(atoms, roles_in(atoms), strict=True)):
        if role is None or atom == EMPTY:
            stretches[-1].append(atom)
            continue
        before = atoms[index - 1]
        space = before.width if index and isinstance(before, Space) else 0
        found = _rank_before(atom, role, previous, space)
        if found is not None and (_Rank.WITHIN_BRACKETS if depth else found) is rank:
            stretches.append([stretches[-1].pop()] if space else [])
        stretches[-1].append(atom)
        depth = max(0, depth + (role is Role.OPENING) - (role is Role.CLOSING))
        previous = role
    return stretches


def _rank_before(atom: Node, role: Role, previous: Role | None, space: float) -> _Rank | None:
    if previous in (None, Role.RELATION, Role.BINARY, Role.OPERATOR, Role.OPENING):
        return None
    if role in (Role.PUNCTUATION, Role.CLOSING):
        return None
    if space >= 1:
        return _Rank.STATEMENT
    if role is Role.RELATION:
        return _Rank.RELATION
    if previous is Role.PUNCTUATION or (isinstance(atom, Symbol) and atom.text in _SUM_SIGNS):
        return _Rank.SUM
    is_word = isinstance(atom, Text) and space == WORD_SPACE.width
    is_second_bracket = isinstance(core_of(atom), Fenced) and previous is Role.INNER
    return _Rank.PRODUCT if role is Role.BINARY or is_word or is_second_bracket else None
