"""What a page says about its symbols, and the claims that it makes with them."""

from collections import defaultdict
from dataclasses import dataclass, field

from working.calculator import Scope, Unknown, calculate
from working.symbols import has_row_index, indexed, without_row_index
from working.values import Value

WORKED_OUT, MENTIONED, REPEATED = range(3)
"""The rank of a fact: from an equation or a table of values, from a sentence, from a summary."""


@dataclass(frozen=True)
class Place:
    """The number of a block in reading order, and the row of the series that is meant there."""

    position: int
    row: int | None = None


@dataclass(frozen=True)
class Fact:
    place: Place
    value: Value
    rank: int


@dataclass(frozen=True)
class Formula:
    place: Place
    node: object


@dataclass
class Column:
    place: Place
    cells: dict = field(default_factory=dict)
    left_out: set = field(default_factory=set)
    is_whole: bool = True


@dataclass(frozen=True)
class Claim:
    """All of `steps`, each a tree or a value, are equal.

    The kinds: an `equation` with numbers, a `formula` without, a `derivative`, a `sample` row against its
    table, the `parts` of an uncertainty against their sum, a cell of a `table` and a rounded `result`.
    """

    kind: str
    source: str
    place: Place
    steps: list


def nearest(entries, place):
    """The last entry up to this place, else the first after it: a page uses `s` or `w` more than once."""
    earlier = [entry for entry in entries if entry.place.position <= place.position]
    return earlier[-1] if earlier else next(iter(entries), None)


class Page:
    def __init__(self):
        self.facts, self.formulas, self.columns = defaultdict(list), defaultdict(list), defaultdict(list)
        self.repeats = defaultdict(lambda: defaultdict(list))
        """For a series that is read several times in each row: the readings by name and row."""
        self.units, self.meant = {}, {}
        self.claims, self.unread = [], []

    def state(self, name, value, place, rank=WORKED_OUT):
        self.facts[name].append(Fact(place, value, rank))
        self.facts[name].sort(key=lambda fact: fact.place.position)

    def claim(self, kind, source, place, *steps):
        self.claims.append(Claim(kind, source, place, list(steps)))

    def fact(self, name, place):
        best = min((fact.rank for fact in self.facts[name]), default=None)
        return nearest([fact for fact in self.facts[name] if fact.rank == best], place)

    def column(self, name, place):
        """A column of weights holds only as long as the formula for them does."""
        formula = nearest(self.formulas[name], place)
        columns = self.columns[name] or self.columns[without_row_index(name)]
        if has_row_index(name):
            columns = [item for item in columns if nearest(self.formulas[name], item.place) is formula]
        return nearest(columns, place)


class PageScope(Scope):
    """The values of the symbols at one place of a page. Those in `values` go first."""

    def __init__(self, page, place, values=None):
        super().__init__(values)
        self._page, self._place = page, place

    def value(self, name):
        if name in self._values:
            return self._values[name]
        if name in self._page.meant:
            return calculate(self._page.meant[name], self)
        found = self._of_row(name) if has_row_index(name) else self._single(name)
        if found is None:
            raise Unknown(name)
        return found

    def _cell(self, name):
        column = self._page.column(name, self._place)
        return column.cells.get(self._place.row) if column else None

    def _of_row(self, name):
        if cell := self._cell(name):
            return cell
        if formula := nearest(self._page.formulas[name], self._place):
            return calculate(formula.node, self)
        fact = self._page.fact(without_row_index(name), self._place)
        return fact.value if fact and fact.place.row in (None, self._place.row) else None

    def _single(self, name):
        """A quantity that was read repeatedly stands for its mean, and the other way round."""
        other = name.removeprefix("bar ") if name.startswith("bar ") else f"bar {name}"
        return self._stated(name) or self._stated(other) or self._only_part(name)

    def _only_part(self, name):
        """An uncertainty that has one part only is that part."""
        parts = [self._stated(indexed(name, part)) for part in ("stat", "syst")]
        return None if all(parts) else parts[0] or parts[1]

    def _stated(self, name):
        fact = self._page.fact(name, self._place)
        is_series = self._page.column(name, self._place) and not self._page.facts[f"bar {name}"]
        if not is_series:
            return fact and fact.value
        if fact and fact.rank == WORKED_OUT and fact.place.row == self._place.row:
            return fact.value
        return self._cell(name)

    def terms(self, summand):
        for name, readings in self._page.repeats.items():
            if f"bar {name}" in summand.symbols:
                one, mean = indexed(name, "i"), {f"bar {name}": self.value(name)}
                return [Scope({one: reading, **mean}) for reading in readings[self._place.row]]
        column = self._summed_column(summand)
        if column is None or not column.is_whole:
            raise Unknown("∑")
        rows = [row for row in column.cells if row not in column.left_out]
        return [PageScope(self._page, Place(self._place.position, row), self._values) for row in rows]

    def _summed_column(self, summand):
        """The rows of a sum of weights are those of the quantity whose uncertainty gives the weights."""
        for name in sorted(filter(has_row_index, summand.symbols)):
            quantity = name.removeprefix("Δ").replace("_stat,", "_").replace(",stat", "")
            formula = nearest(self._page.formulas[name], self._place)
            column = self._page.column(name, self._place) or self._page.column(quantity, self._place)
            inner = formula.node if formula else self._page.meant.get(name)
            if column := column or (inner and self._summed_column(inner)):
                return column
        return None
