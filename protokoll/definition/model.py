"""A validated experiment: what `analysis` and `report` are given."""

import datetime
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Literal, TypeAlias

from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.arrays import Floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location, Problem
from protokoll.basics.units import Unit
from protokoll.definition.amounts import Amount
from protokoll.definition.conventions import Convention
from protokoll.definition.schema import (
    Correlated,
    CriterionSpec,
    Distribution,
    Estimator,
    FitMethod,
    Language,
    MonteCarloSpec,
    Orientation,
    Paper,
    PlotSize,
    PlotStyle,
)
from protokoll.nodes.blocks import Block, Show, Source
from protokoll.nodes.inline import Inline, Reference
from protokoll.nodes.pictures import Image
from protokoll.nodes.walking import find

Terms: TypeAlias = tuple[Amount, ...]
Part: TypeAlias = Literal["stat", "syst"]
TemperatureKind: TypeAlias = Literal["absolute", "difference", "open", "calculated"]
"""`open` goes back to a value in kelvin, which may be either; `calculated` to no temperature at all."""


@dataclass(frozen=True)
class Literature:
    value: float
    uncertainty: float
    source: str | None
    typed: Decimal
    is_standard: bool = False
    """CODATA gives one standard deviation, whatever the convention's level."""


@dataclass(frozen=True, kw_only=True)
class Named:
    """Anything in the shared namespace."""

    name: str
    title: str | None = None
    symbol: str | None = None
    unit: Unit
    location: Location
    literature: Literature | None = None
    is_series: bool = False
    temperature: TemperatureKind = "open"
    digits: int | None = None
    """As the user asks for, of a value without uncertainty."""

    @property
    def is_difference(self) -> bool:
        """Of temperatures, so that °C takes no offset."""
        return self.temperature == "difference"

    @property
    def is_open(self) -> bool:
        """Whether nothing says if it is a temperature or a difference. A value in °C is a temperature."""
        return self.temperature in ("open", "calculated") and not self.unit.is_celsius


@dataclass(frozen=True)
class Instrument:
    key: str
    title: Mapping[Language, str]
    correlation: Correlated
    mode: str | None


@dataclass(frozen=True, eq=False)
class Limit:
    half_width: Floats
    terms: tuple[Terms, ...]
    """As stated; several where the rows fall under different rules."""

    distribution: Distribution
    relative: Floats
    """The part of the half-width that is proportional to the reading."""


@dataclass(frozen=True, eq=False)
class Stated:
    """An amount such as a range or a limit: its size by row, and its text if one holds for all rows."""

    size: Floats
    terms: Terms | None
    relative: Floats
    """The part of the size that is proportional to the reading."""


@dataclass(frozen=True, eq=False)
class Record:
    """What was written down for a quantity, in its unit."""

    numbers: Floats
    """One value, the repeats, or one value a row (the mean, in a row of repeats)."""

    typed: Callable[[int], Decimal | None]
    row_repeats: tuple[tuple[Decimal, ...], ...] | None = None
    stat: Floats | None = None
    origin: str | None = None
    """The data file or table of constants."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Quantity(Named):
    kind: Literal["value", "readings", "values", "constant"]
    record: Record | None
    """None in a definition without readings."""

    instrument: Instrument | None = None
    estimator: Estimator | None = None
    stat: Floats | None = None
    syst: Stated | None = None
    limits: tuple[Limit, ...] = ()
    range: Stated | None = None
    division: Stated | None = None
    digit: Stated | None = None
    standard_syst: float = 0
    repeatability: float = 0
    counts: bool = False
    offset: float = 0
    dof: float | None = None
    given: bool = False
    blank_rows: int | None = None


@dataclass(frozen=True, kw_only=True)
class Formula(Named):
    expression: Expression
    """With every conversion that is no unit's factor written out: the zero of °C, and 2π for a turn."""

    numeric: Expression
    """The same with unit factors: it maps the operands' numbers to the number in `unit`."""

    asymmetric: bool = False
    doubtful_steps: tuple[str, ...] = ()
    """Values in kelvin that decide whether it is a temperature, and that may be differences themselves."""

    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Mean(Named):
    members: tuple[str, ...]
    weighted: bool


@dataclass(frozen=True, kw_only=True)
class Parameter(Named):
    start: float | None = None
    lower: float | None = None
    upper: float | None = None
    fixed: float | None = None


@dataclass(frozen=True, kw_only=True)
class CurveReading(Named):
    given_axis: Literal["x", "y"]
    given: str | float
    repeats: int | None = None
    """How often a sample was measured that scatters as the standards do."""


@dataclass(frozen=True)
class Mark:
    """A labelled line across a plot."""

    label: str
    axis: Literal["x", "y"]
    at: str | float
    """The name of a single value, or a number in the axis's unit."""


@dataclass(frozen=True)
class Sheet:
    paper: Paper = "mm"
    orientation: Orientation = "auto"
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    caption: str | None = None
    residuals: bool = False
    style: PlotStyle | None = None
    """None leaves it to the number of points."""
    size: PlotSize = "page"
    zoom: tuple[float, float] | None = None
    marks: tuple[Mark, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Fit:
    name: str
    title: str | None
    location: Location
    x: str
    y: str
    model: Expression
    numeric: Expression
    parameters: tuple[Parameter, ...]
    readings: tuple[CurveReading, ...]
    method: FitMethod
    is_line: bool
    systematic: Correlated | None
    case: int | None
    excluded: Mapping[int, str]
    """Reasons by 0-based row."""

    sheet: Sheet
    plotted: bool
    in_celsius: bool
    """The model takes x as its distance from 0 °C."""

    notices: tuple[Notice, ...]

    @property
    def free(self) -> tuple[str, ...]:
        return tuple(parameter.name for parameter in self.parameters if parameter.fixed is None)


@dataclass(frozen=True)
class Found:
    """The series `name` holds the x of each peak or zero of the trace of `y` over `x`."""

    name: str
    kind: Literal["peaks", "zeros"]
    x: str
    y: str


@dataclass(frozen=True)
class Plot:
    name: str
    pairs: tuple[tuple[str, str], ...]
    fits: tuple[str, ...]
    sheet: Sheet
    location: Location
    curves: tuple[tuple[str, str], ...] = ()
    """Each a series on the x axis, and a formula of it."""
    found: tuple[Found, ...] = ()
    sample_titles: Mapping[str, str] = field(default_factory=dict)
    """For each y, fit and curve that belongs to a sample, what the legend calls that sample."""


@dataclass(frozen=True)
class Correlation:
    between: tuple[str, ...]
    part: Part
    rho: float | None
    covariance: float | None
    location: Location


@dataclass(frozen=True)
class OutlineEntry:
    key: str
    title: str | None = None


@dataclass(frozen=True, kw_only=True)
class Writing:
    """What the user wrote for the reader, parsed."""

    texts: Mapping[str, tuple[Block, ...]]
    outline: tuple[OutlineEntry, ...]
    has_default_outline: bool
    bibliography: tuple[Source, ...]
    symbols: Mapping[str, str]
    """By name, in plain LaTeX: those that were given and can be typeset."""

    lines: Mapping[str, Inline]
    """Names, titles and captions, by what was typed."""

    notices: tuple[Notice, ...]

    @property
    def has_references(self) -> bool:
        texts = tuple(self.texts.values())
        return any(find(texts, Reference)) or any(find(texts, Show))


@dataclass(frozen=True)
class Header:
    title: str
    has_title: bool
    """Else `title` is the file's name."""

    code: str | None = None
    date: datetime.date | None = None
    place: str | None = None
    authors: tuple[str, ...] = ()
    partners: tuple[str, ...] | None = None
    supervisor: str | None = None
    institution: str | None = None
    logo: Image | None = None
    conditions: Mapping[str, str | None] | None = None


Step: TypeAlias = Formula | Mean | Fit


def uses_of(step: Step) -> list[str]:
    if isinstance(step, Formula):
        return list(names_in(step.expression))
    if isinstance(step, Mean):
        return list(step.members)
    own = {parameter.name for parameter in step.parameters}
    given = [reading.given for reading in step.readings if isinstance(reading.given, str)]
    return [step.x, step.y, *(name for name in names_in(step.model) if name not in own), *given]


@dataclass(frozen=True, kw_only=True, eq=False)
class Definition:
    path: Path | None
    header: Header
    language: Language
    convention: Convention
    named: Mapping[str, Named]
    quantities: tuple[Quantity, ...]
    steps: tuple[Step, ...]
    """Each after those that it uses."""

    correlations: tuple[Correlation, ...]
    plots: tuple[Plot, ...]
    final: tuple[str, ...]
    discussed: tuple[str, ...]
    """Of the final results, all but fit parameters that nobody asked for, such as an intercept."""

    monte_carlo: MonteCarloSpec | None
    writing: Writing
    marking: tuple[CriterionSpec, ...] | None
    attachments: Mapping[str, bytes]
    notices: tuple[Notice, ...]
    missing: tuple[Problem, ...]
    """The quantities that have no readings yet, which only a handout can do without."""

    def has_section(self, key: str) -> bool:
        return any(entry.key == key for entry in self.writing.outline)

    def inline(self, text: str | None) -> Inline:
        """A name, title or caption from the file, with the formulas in it."""
        return self.writing.lines.get(text, text) if text else ""

    @property
    def fits(self) -> list[Fit]:
        return [step for step in self.steps if isinstance(step, Fit)]

    @cached_property
    def excluded_rows(self) -> dict[str, set[int]]:
        """For each series, the rows that a fit made from it leaves out."""
        rows: dict[str, set[int]] = {}
        for step in reversed(self.steps):
            own = set(step.excluded) if isinstance(step, Fit) else rows.get(step.name, set())
            for name in uses_of(step):
                if self.named[name].is_series:
                    rows.setdefault(name, set()).update(own)
        return rows

    @cached_property
    def derived(self) -> set[str]:
        """The names whose uncertainty matters by itself, unlike a formula that only feeds other formulas."""
        formulas = [step for step in self.steps if isinstance(step, Formula)]
        by_formulas = {name for formula in formulas for name in uses_of(formula)}
        by_others = {name for step in self.steps if not isinstance(step, Formula) for name in uses_of(step)}
        ends = {step.name for step in formulas if step.asymmetric or step.name not in by_formulas}
        return {*self.final, *by_others, *ends}
