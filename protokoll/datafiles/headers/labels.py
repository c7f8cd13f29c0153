"""Reading one header cell: the column's name, its unit, and the run that it belongs to."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from protokoll.basics.units import Unit
from protokoll.datafiles.headers.cutting import RUN_WORD, cut_heading
from protokoll.datafiles.headers.evidence import UnitMarking, interpret_unit
from protokoll.datafiles.headers.spellings import bare_unit, known_unit, says_no_unit
from protokoll.datafiles.headers.stated_unit import StatedUnit, UnitOrigin
from protokoll.datafiles.text.latex import without_latex

_LONGEST_LABEL = 200
_RUN_FIRST = re.compile(rf"({RUN_WORD} ?#?\d*|latest|aktuell|letzte\w*) ?: ?(.+)", re.IGNORECASE)
_RUN_LAST = re.compile(rf"(.+?) ({RUN_WORD} ?#\d+|run \d+)", re.IGNORECASE)
_CASSY = re.compile(r'"([^"]*)" ?(.*?)(?: ?/ (.*))?')
_BRACKETED_WITHIN = re.compile(r"(.+[\])])(?:,? |(?=±|\+/?-))(.+)")


@dataclass(frozen=True)
class ColumnLabel:
    """What a file's header says about one column."""

    name: str = ""
    aliases: tuple[str, ...] = ()
    """Other names that select the column. If it was read from a header cell, the last is all of that."""

    stated: StatedUnit | None = None
    run: str | None = None
    """The text that may name the column's run."""

    unit_cell: str | None = None
    """A cell from the row of units that could as well be a symbol, like `s` or `m`."""

    @property
    def unit(self) -> Unit | None:
        """The likeliest meaning of the stated unit."""
        return self.stated.unit if self.stated else None

    @property
    def has_known_unit(self) -> bool:
        """Whether a unit is stated and was understood."""
        return self.stated is not None and bool(self.stated.meanings)

    @property
    def heading(self) -> str:
        """The whole heading, which is the last alias, or an empty text."""
        return self.aliases[-1] if self.aliases else ""

    def with_alias(self, alias: str) -> "ColumnLabel":
        """Return the label with one more name that selects the column."""
        return replace(self, aliases=(alias, *self.aliases))

    def with_unit(
        self, text: str, origin: UnitOrigin, marking: UnitMarking = UnitMarking.MARKED
    ) -> "ColumnLabel":
        """Return the label with this text as its unit, or as an alias if it turns out to be a symbol."""
        stated = interpret_unit(self.name, text, marking, origin)
        if stated is None and not says_no_unit(text):  # it is the column's symbol
            return self.with_alias(bare_unit(text))
        return replace(self, stated=stated or self.stated)


@lru_cache(maxsize=4096)  # each line above a table is looked at several times
def read_label(cell: str, line: int | None = None) -> ColumnLabel:
    """Return the label in a header cell, such as `Run 2: U / mV`. `line` is kept for messages."""
    whole = " ".join(cell[:_LONGEST_LABEL].split())
    origin = UnitOrigin("the header", whole, line)
    if cassy := _CASSY.fullmatch(whole):
        long_name, symbol, unit = cassy.groups()
        aliases = (long_name, f"{long_name} {symbol}", f"{symbol} / {unit}", whole)
        return ColumnLabel(symbol or long_name, aliases).with_unit(unit or "", origin)
    text = re.sub(r":(?= ?\[|$)", "", without_latex(whole))
    run = None
    if match := _RUN_FIRST.fullmatch(text):
        run, text = match.groups()
    elif match := _RUN_LAST.fullmatch(text):
        text, run = match.groups()
    label = _name_and_unit(text, origin)
    match = _BRACKETED_WITHIN.fullmatch(text)  # in "U (V) Probe 2", the end may name a run
    if match and not label.has_known_unit and not run:
        inner = _name_and_unit(match[1], origin)
        if inner.has_known_unit:
            label, run = replace(inner, aliases=(match[1], f"{inner.name} {match[2]}")), match[2]
    if marked := re.fullmatch(r"# ?([^\W\d].*)", label.name):
        label = replace(label, name=marked[1], aliases=(label.name, *label.aliases))
    return replace(label, aliases=(*label.aliases, text, whole), run=run)


def _name_and_unit(text: str, origin: UnitOrigin) -> ColumnLabel:
    cut = cut_heading(text)
    label = ColumnLabel(cut.name).with_unit(cut.unit, origin, cut.marking)
    is_ratio = label.stated and label.stated.is_doubtful and label.unit is None
    if is_ratio or (label.unit is not None and label.unit == known_unit(text)):
        return replace(label, name=text, aliases=(cut.name,))  # dV/V and km/h are not cut in two
    return label
