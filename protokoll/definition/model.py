"""A validated experiment: what `analysis` and `report` are given."""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Literal, TypeAlias

from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location, Problem
from protokoll.basics.units import Unit
from protokoll.definition.claims.forms import Claim
from protokoll.definition.conventions import Convention
from protokoll.definition.names.scopes import TOP, Scope, local_name
from protokoll.definition.quantities.amounts import Amount
from protokoll.definition.schema import (
    Correlated,
    CriterionSpec,
    Detail,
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

    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class LiteratureRange:
    """Any value between the two ends is right, as for the moduli of an alloy."""

    low: Literature
    high: Literature
    source: str | None

    def nearest_end(self, value: float) -> Literature:
        """The end to which a value outside the range is compared."""
        return self.low if abs(value - self.low.value) <= abs(value - self.high.value) else self.high


@dataclass(frozen=True, kw_only=True)
class Named:
    """Anything in the shared namespace."""

    name: str
    title: str | None = None
    symbol: str | None = None
    unit: Unit
    location: Location
    literature: Literature | LiteratureRange | None = None
    is_series: bool = False
    temperature: TemperatureKind = "open"
    digits: int | None = None
    """As the user asks for, of a value without uncertainty."""

    scope: Scope = TOP
    is_unnamed: bool = False
    """A piece of an expression, such as `y[3]`, that needs a step of its own. Its name is its text."""

    compared: tuple[str, ...] = ()
    """The own results or predictions that it is compared with."""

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
    reason: str | None = None
    """Why its `correlation` may be assumed."""


@dataclass(frozen=True)
class LimitCondition:
    """What a rule of the catalogue asks of the reading, the range or the division."""

    subject: Literal["reading", "range", "division"]
    amounts: tuple[Amount, ...]
    is_span: bool
    """Then the amounts are the smallest and perhaps the largest value, and else all that count."""


@dataclass(frozen=True, eq=False)
class Limit:
    half_width: Floats
    terms: tuple[Terms, ...]
    """As stated; several where the rows fall under different rules."""

    distribution: Distribution
    relative: Floats
    """The part of the half-width that is proportional to the reading."""

    tolerances: Mapping[Amount, Terms] = field(default_factory=dict)
    """For a set of weights, the limit of each piece. The half-width is their sum."""

    conditions: tuple[tuple[LimitCondition, ...], ...] = ()
    """In a handout, when each of several `terms` holds. The first that fits counts."""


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

    pieces: tuple[Terms, ...] = ()
    """For a set of weights, those that make up each number."""


@dataclass(frozen=True, eq=False)
class CountingTime:
    """For how long the events behind each reading of a rate were counted. It is exact."""

    times: Floats
    """One for all rows or one a row. Empty where a handout leaves them open."""

    unit: Unit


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
    counting_time: CountingTime | None = None
    offset: float = 0
    """NaN where a handout leaves it open."""

    dof: float | None = None
    given: bool = False
    blank_rows: int | None = None
    excluded: Mapping[int, str] = field(default_factory=dict)
    """Reasons by 0-based reading. The record has gaps there, but still knows what was typed."""

    calculated: Mapping[Part, str] = field(default_factory=dict)
    """For an uncertainty that is given as an expression, the name that has its size."""

    written_as: str = ""
    """The key of its entry. That is the same for all samples of a part."""

    @property
    def exposure(self) -> Floats:
        """How many events a counted reading of 1 stands for."""
        if self.counting_time is None:
            return floats(1)
        return self.counting_time.times * self.counting_time.unit.scale * self.unit.scale


@dataclass(frozen=True, kw_only=True)
class Labels:
    """A column of text."""

    name: str
    title: str | None
    scope: Scope
    texts: tuple[str, ...]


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

    @property
    def uses(self) -> tuple[str, ...]:
        return names_in(self.expression)


@dataclass(frozen=True, kw_only=True)
class Mean(Named):
    members: tuple[str, ...]
    weighted: bool
    is_call: bool = False
    """It is written as `mean(y)`, and gets no table or figure of its own."""

    @property
    def uses(self) -> tuple[str, ...]:
        return self.members


@dataclass(frozen=True)
class Constant:
    """A number among the arguments of a series operation."""

    value: float
    """In the unit of what it refers to."""

    typed: Decimal
    unit: Unit


@dataclass(frozen=True, kw_only=True)
class SeriesOperation(Named):
    """A series function, picked rows, a condition, or single values as the rows of a series."""

    function: str
    """As in `algebra.series`; or `stack`; `samples` for a stack with one row a sample; or `readings` for
    the bare numbers of a quantity whose uncertainty is calculated from them."""

    arguments: tuple[str | Constant | None, ...]
    factor: float = 1
    offset: float = 0
    """These two take the result from the unit of its arguments to `unit`."""

    notices: tuple[Notice, ...] = ()

    @property
    def uses(self) -> tuple[str, ...]:
        if self.function == "readings":
            return ()
        return tuple(argument for argument in self.arguments if isinstance(argument, str))

    @property
    def picks_rows(self) -> bool:
        return self.function in ("row", "rows", "where")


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
    is_apart: bool = False
    """Each sample has a plot of its own."""


RowSpans: TypeAlias = tuple[tuple[int, int | None], ...]
"""First and last rows, counted from 1. None is the end of the series."""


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
    scope: Scope = TOP
    rows: RowSpans = ()
    where: str | None = None
    """The name of a condition. With `rows`, it makes the fit's range."""

    scales_errors: bool = False
    reason: str | None = None
    """Why its `systematic` may be assumed."""

    @property
    def has_range(self) -> bool:
        return bool(self.rows or self.where)

    @property
    def uses(self) -> tuple[str, ...]:
        own = {parameter.name for parameter in self.parameters}
        known = [name for name in names_in(self.model) if name not in own]
        given = [reading.given for reading in self.readings if isinstance(reading.given, str)]
        return (self.x, self.y, *known, *given, *([self.where] if self.where else []))

    @property
    def free(self) -> tuple[str, ...]:
        return tuple(parameter.name for parameter in self.parameters if parameter.fixed is None)


@dataclass(frozen=True)
class Found:
    """The series `name` holds the x of each peak or zero of the trace of `y` over `x`."""

    name: str
    kind: Literal["peaks", "minima", "zeros"]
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

    scope: Scope = TOP
    sample: Scope | None = None
    """The one that it shows, where the samples are drawn apart."""


@dataclass(frozen=True)
class OwnTable:
    """An entry of `tables`."""

    name: str
    columns: tuple[str, ...]
    caption: str | None
    rows: RowSpans
    """Without any, a long table is an excerpt."""

    scope: Scope
    location: Location


@dataclass(frozen=True)
class Sample:
    scope: Scope
    title: str


@dataclass(frozen=True)
class LabPart:
    """An entry of `parts`: one task of a lab day."""

    scope: Scope
    title: str
    samples: tuple[Sample, ...]
    detail: Detail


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


@dataclass(frozen=True)
class Handout:
    """What a handout prints of the things that could give an answer away."""

    conditions: tuple[str, ...] = ()
    literature: frozenset[str] = frozenset()
    sections: tuple[str, ...] = ()
    repeats: Mapping[str, int] = field(default_factory=dict)
    """For a series, how often each row is measured."""


@dataclass(frozen=True, kw_only=True)
class Writing:
    """What the user wrote for the reader, parsed."""

    texts: Mapping[str, tuple[Block, ...]]
    """By key, such as `task` or `biegung.task`."""

    outline: tuple[OutlineEntry, ...]
    has_default_outline: bool
    handout: Handout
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


Step: TypeAlias = Formula | Mean | Fit | SeriesOperation


def made_by(step: Step) -> tuple[Named, ...]:
    """The names that a step defines."""
    return (*step.parameters, *step.readings) if isinstance(step, Fit) else (step,)


def subject_of(step: Step) -> str:
    """How a message opens that is about this step."""
    if isinstance(step, Fit):
        return f"fits.{step.name}"
    if step.is_unnamed or (isinstance(step, SeriesOperation) and step.function in ("stack", "samples")):
        return step.name
    return f"means.{step.name}" if isinstance(step, Mean) and not step.is_call else f"formulas.{step.name}"


def is_over_samples(item: Named | Step) -> bool:
    """Whether it is the series that a part makes of one single value of all its samples."""
    return isinstance(item, SeriesOperation) and item.function == "samples"


def users_by_name(steps: Sequence[Step]) -> dict[str, list[Step]]:
    """The steps that use each name. A series over samples counts only if it is used itself."""
    users: dict[str, list[Step]] = {}
    for step in reversed(steps):
        if is_over_samples(step) and step.name not in users:
            continue
        for name in dict.fromkeys(step.uses):
            users.setdefault(name, []).append(step)
    return {name: found[::-1] for name, found in users.items()}


@dataclass(frozen=True)
class Answer:
    """An entry of `accept`: why the warnings with this code, in this scope and below, are no fault."""

    scope: Scope
    code: str
    reason: str
    location: Location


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
    tables: tuple[OwnTable, ...]
    labels: Mapping[str, Labels]
    parts: tuple[LabPart, ...]
    aliases: Mapping[str, str]
    """For a sample's key, that of the quantity which it shares with the other samples."""

    detail: Detail
    final: tuple[str, ...]
    discussed: tuple[str, ...]
    """Of the final results, all but fit parameters that nobody asked for, such as an intercept."""

    claims: Mapping[str, Claim]
    monte_carlo: MonteCarloSpec | None
    writing: Writing
    marking: tuple[CriterionSpec, ...] | None
    answers: tuple[Answer, ...]
    attachments: Mapping[str, bytes]
    notices: tuple[Notice, ...]
    missing: tuple[Problem, ...]
    """The quantities that have no readings yet, which only a handout can do without."""

    def has_section(self, key: str) -> bool:
        return any(entry.key == key for entry in self.writing.outline)

    def has_text(self, key: str) -> bool:
        """Whether the top level or any part has a text with this key."""
        return any(found == key or found.endswith(f".{key}") for found in self.writing.texts)

    def inline(self, text: str | None) -> Inline:
        """A name, title or caption from the file, with the formulas in it."""
        return self.writing.lines.get(text, text) if text else ""

    @property
    def fits(self) -> list[Fit]:
        return [step for step in self.steps if isinstance(step, Fit)]

    def family_of(self, name: str) -> str | None:
        """For a name of a sample, the key that stands for it in all samples of the part."""
        item = self.named[name]
        key = Scope(item.scope.part).key(local_name(name))
        return key if item.scope.sample and not item.is_unnamed and key in self.named else None

    def derives_in_full(self, scope: Scope) -> bool:
        """Of a part's samples, only the first is derived."""
        part = next((part for part in self.parts if part.scope.part == scope.part), None)
        if part is None:
            return self.detail == "full"
        return part.detail == "full" and (scope.sample is None or scope == part.samples[0].scope)

    def title_of(self, scope: Scope) -> str:
        """That of a part or sample."""
        return self._titles[scope]

    @cached_property
    def _titles(self) -> dict[Scope, str]:
        entries: list[LabPart | Sample] = [*self.parts, *(one for part in self.parts for one in part.samples)]
        return {entry.scope: entry.title for entry in entries}

    @cached_property
    def users(self) -> dict[str, list[Step]]:
        """The steps that use each name."""
        return users_by_name(self.steps)

    @cached_property
    def excluded_rows(self) -> dict[str, set[int]]:
        """For each series, the rows that a fit made from it excludes."""
        rows: dict[str, set[int]] = {}
        for step in reversed(self.steps):
            if isinstance(step, SeriesOperation):
                # Its rows are not those of its arguments.
                continue
            own = set(step.excluded) if isinstance(step, Fit) else rows.get(step.name, set())
            for name in step.uses:
                if self.named[name].is_series:
                    rows.setdefault(name, set()).update(own)
        return rows

    @cached_property
    def derived(self) -> set[str]:
        """The names whose uncertainty matters by itself, unlike a formula that only feeds other formulas."""
        names = set(self.final)
        for name, item in self.named.items():
            users = self.users.get(name, [])
            is_end = isinstance(item, Formula) and (item.asymmetric or not users)
            if is_end or item.compared or not all(isinstance(step, Formula) for step in users):
                names |= {name, *item.compared}
        sizes = {name for quantity in self.quantities for name in quantity.calculated.values()}
        return {name for name in names if name not in sizes or name in self.users or name in self.final}
