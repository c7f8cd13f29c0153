"""A validated experiment: what `analysis` and `report` are given.

Every `name` here is a key: the name with its part and sample in front, such as `biegung.alu.E`. Numbers are
in the unit of the value that they belong to, and rows count from 0 unless a field says otherwise.
"""

import datetime
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Literal, TypeAlias, TypeGuard

from protokoll.algebra.tree import Expression, names_in
from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location, Problem
from protokoll.basics.units import Unit
from protokoll.definition.claims.forms import Claim
from protokoll.definition.conventions import Convention
from protokoll.definition.names.scopes import TOP, Scope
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
from protokoll.nodes.blocks import BibliographyEntry, Block, Show
from protokoll.nodes.inline import Inline, Reference
from protokoll.nodes.pictures import Image
from protokoll.nodes.walking import find

Terms: TypeAlias = tuple[Amount, ...]
"""The terms of a sum as typed, such as the two of `0.5 % + 3 digits`."""

UncertaintyPart: TypeAlias = Literal["stat", "syst"]
"""The statistical or the systematic part of an uncertainty."""

TemperatureKind: TypeAlias = Literal["absolute", "difference", "open", "calculated"]
"""Whether a value is a temperature (`absolute`) or a `difference` of two.

It is `open` if it goes back to a value in kelvin, which may be either, and `calculated` if it goes back to no
temperature at all.
"""


@dataclass(frozen=True)
class Literature:
    """A reference value, in the unit of the result that is compared with it."""

    value: float
    uncertainty: float
    source: str | None
    typed: Decimal
    """The value with the digits that were typed, for printing."""

    is_standard: bool = False
    """Whether the uncertainty is one standard deviation, as CODATA's is, and not at the convention's level.
    """

    notices: tuple[Notice, ...] = ()


@dataclass(frozen=True)
class LiteratureRange:
    """A reference for which any value between the two ends is right, as for the moduli of an alloy."""

    low: Literature
    high: Literature
    source: str | None

    def nearest_end(self, value: float) -> Literature:
        """Returns the end with which a value outside the range is compared."""
        return self.low if abs(value - self.low.value) <= abs(value - self.high.value) else self.high


@dataclass(frozen=True, kw_only=True)
class NamedValue:
    """Anything that a formula can name: a quantity, a calculated value or a fit's parameter."""

    name: str
    title: str | None = None
    """What the report calls it in words. In the file, this is the key `name`."""

    symbol: str | None = None
    unit: Unit
    location: Location
    literature: Literature | LiteratureRange | None = None
    is_series: bool = False
    temperature: TemperatureKind = "open"
    digits: int | None = None
    """The significant digits that the user asks for, if the value has no uncertainty."""

    scope: Scope = TOP
    is_unnamed: bool = False
    """Whether it is a piece of an expression, such as `y[3]`, with a step of its own.

    Its text is its name.
    """

    compared: tuple[str, ...] = ()
    """The keys of the results or predictions that it is compared with."""

    @property
    def is_difference(self) -> bool:
        """Whether it is a difference of temperatures, which takes no offset between °C and kelvin."""
        return self.temperature == "difference"

    @property
    def is_open(self) -> bool:
        """Whether it could be a temperature as well as a difference. A value in °C is a temperature."""
        return self.temperature in ("open", "calculated") and not self.unit.is_celsius


@dataclass(frozen=True)
class Instrument:
    """An entry of `instruments`, as far as the analysis and the report need it."""

    key: str
    title: Mapping[Language, str]
    correlation: Correlated
    """How the systematic errors of its readings are correlated with each other."""

    mode: str | None
    """The mode of its catalogue entry, such as `dc-voltage`."""

    reason: str | None = None
    """Why its `correlation` may be assumed."""


@dataclass(frozen=True)
class LimitCondition:
    """What a rule of the catalogue asks of the reading, the range or the division."""

    subject: Literal["reading", "range", "division"]
    amounts: tuple[Amount, ...]
    is_span: bool
    """If true, the amounts are the smallest and perhaps the largest value; else they list all that fit."""


@dataclass(frozen=True, eq=False)
class Limit:
    """A maker's limit of error for the readings of one quantity."""

    half_width: Floats
    terms: tuple[Terms, ...]
    """The limit as stated; several sums where the rows fall under different rules."""

    distribution: Distribution = field(default="rectangular", kw_only=True)
    relative: Floats
    """The part of the half-width that is proportional to the reading."""

    tolerances: Mapping[Amount, Terms] = field(default_factory=dict)
    """For a set of weights, the limit of each piece. The half-width is their sum."""

    conditions: tuple[tuple[LimitCondition, ...], ...] = ()
    """In a handout, the conditions for each sum in `terms`. The first sum whose conditions are met counts."""


@dataclass(frozen=True, eq=False)
class StatedAmount:
    """An amount that the file states for a quantity, such as its range or its systematic uncertainty."""

    magnitude: Floats
    """The amount in the quantity's unit: one number, or one a row."""

    terms: Terms | None
    """The amount as typed, if one holds for all rows."""

    relative: Floats
    """The part of the amount that is proportional to the reading."""


@dataclass(frozen=True, eq=False)
class Record:
    """The numbers that were written down for a quantity, in its unit. A gap is NaN."""

    numbers: Floats
    """One value, the repeats, or one value a row (the mean, in a row of repeats)."""

    typed: Callable[[int], Decimal | None]
    """Returns the number in a row with the digits that were typed, or None for a gap."""

    row_repeats: tuple[tuple[Decimal, ...], ...] | None = None
    """The repeats of each row, if any row has several."""

    stat: Floats | None = None
    """The uncertainties that stand beside the numbers, as in `220 ± 1`."""

    origin: str | None = None
    """The data file or table of constants that the numbers come from."""

    pieces: tuple[Terms, ...] = ()
    """For a set of weights, the pieces that make up each number."""


@dataclass(frozen=True, eq=False)
class CountingTime:
    """For how long the events behind each reading of a rate were counted. It is exact."""

    times: Floats
    """One time for all rows, or one a row. Empty where a handout leaves them open."""

    unit: Unit


@dataclass(frozen=True, kw_only=True, eq=False)
class Quantity(NamedValue):
    """An entry of `quantities`: what was measured or given, with all that makes up its uncertainty."""

    kind: Literal["value", "readings", "values", "constant"]
    """The key that gives its numbers. `readings` are repeats of one value, and `values` are a series."""

    record: Record | None
    """Its numbers. None in a definition without readings."""

    instrument: Instrument | None = None
    estimator: Estimator | None = None
    """How the scatter of repeats gives the statistical uncertainty. None leaves it to the convention."""

    stat: Floats | None = None
    syst: StatedAmount | None = None
    limits: tuple[Limit, ...] = ()
    range: StatedAmount | None = None
    division: StatedAmount | None = None
    digit: StatedAmount | None = None
    standard_syst: float = 0
    """A systematic uncertainty of one standard deviation, as CODATA gives it."""

    repeatability: float = 0
    """The standard deviation of one reading, from the catalogue."""

    counts: bool = False
    """Whether it counts events, and so has Poisson's uncertainty."""

    counting_time: CountingTime | None = None
    offset: float = 0
    """A known deviation, which is subtracted. NaN where a handout leaves it open."""

    dof: float | None = None
    """The degrees of freedom of the stated uncertainty."""

    given: bool = False
    """Whether the course states it, so that a handout prints its value."""

    blank_rows: int | None = None
    """How many empty rows a handout has for it."""

    excluded: Mapping[int, str] = field(default_factory=dict)
    """The reason for each excluded reading. The record has gaps there, but still knows what was typed."""

    calculated: Mapping[UncertaintyPart, str] = field(default_factory=dict)
    """For each part of the uncertainty that is given as an expression, the key of that expression."""

    written_as: str = ""
    """The key of its entry in the file, which is the same for all samples of a part."""

    @property
    def exposure(self) -> Floats:
        """How many events a counted reading of 1 stands for."""
        if self.counting_time is None:
            return floats(1)
        return self.counting_time.times * self.counting_time.unit.scale * self.unit.scale

    @property
    def is_bare_value(self) -> bool:
        """Whether it is one value with no typed uncertainty, limit or instrument."""
        has_uncertainty = self.stat is not None or self.syst or self.limits or self.instrument
        return self.kind == "value" and not has_uncertainty


@dataclass(frozen=True, kw_only=True)
class TextColumn:
    """A column of text, which can only stand in a table."""

    name: str
    title: str | None
    scope: Scope
    texts: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Formula(NamedValue):
    """A value that is calculated row by row from others."""

    expression: Expression
    """The formula as printed. Conversions that are no unit's factor are written out: 0 °C, and 2π a turn."""

    numeric: Expression
    """The formula with unit factors, which maps the operands' numbers to the number in `unit`."""

    asymmetric: bool = False
    """Whether its extremes over the inputs' bounds are asked for too."""

    ambiguous_operands: tuple[str, ...] = ()
    """The operands in kelvin that may be temperatures or differences, and so decide which the result is."""

    notices: tuple[Notice, ...] = ()

    @property
    def uses(self) -> tuple[str, ...]:
        """The keys that must be calculated before the formula."""
        return names_in(self.expression)


@dataclass(frozen=True, kw_only=True)
class Mean(NamedValue):
    """The mean of several single values, or of the rows of one series."""

    members: tuple[str, ...]
    weighted: bool
    is_call: bool = False
    """Whether it is written as `mean(y)`. It then gets no table or figure of its own."""

    @property
    def uses(self) -> tuple[str, ...]:
        """The keys that must be calculated before the mean."""
        return self.members


@dataclass(frozen=True)
class NumberArgument:
    """A number among the arguments of a series operation."""

    value: float
    """The number in the unit of the series that it refers to. `typed` and `unit` are as written."""

    typed: Decimal
    unit: Unit


@dataclass(frozen=True, kw_only=True)
class SeriesOperation(NamedValue):
    """A series function, picked rows, a condition, or single values as the rows of a series."""

    function: str
    """A function of `algebra.series`, or one of three more.

    `stack` makes a series of single values, and `samples` does so with one row a sample. `readings` gives the
    bare numbers of a quantity, without their uncertainty.
    """

    arguments: tuple[str | NumberArgument | None, ...]
    """Keys and numbers. None is an argument that was left out, or a gap in a stack."""

    factor: float = 1
    offset: float = 0
    """With `factor`, it converts the result from the unit of the arguments to `unit`."""

    notices: tuple[Notice, ...] = ()

    @property
    def uses(self) -> tuple[str, ...]:
        """The keys that must be calculated before it. Bare readings need none."""
        if self.function == "readings":
            return ()
        return tuple(argument for argument in self.arguments if isinstance(argument, str))

    @property
    def picks_rows(self) -> bool:
        """Whether it selects rows of a series, as `y[3]`, `y[2:5]` and `y[t > 1 s]` do."""
        return self.function in ("row", "rows", "where")

    @property
    def is_stack(self) -> bool:
        """Whether it makes a series of single values, one a row."""
        return self.function in ("stack", "samples")


@dataclass(frozen=True, kw_only=True)
class Parameter(NamedValue):
    """A parameter of a fit's model."""

    start: float | None = None
    lower: float | None = None
    upper: float | None = None
    fixed: float | None = None
    """The value at which it is held. None if it is fitted."""


@dataclass(frozen=True, kw_only=True)
class CurveReading(NamedValue):
    """A value that is read from a fitted curve: y at a given x, or x at a given y."""

    given_axis: Literal["x", "y"]
    given: str | float
    """The key of a single value, or a number in the unit of `given_axis`."""

    repeats: int | None = None
    """How often the unknown of a calibration was measured, if it scatters as the standards do."""


@dataclass(frozen=True)
class PlotMark:
    """A labelled line across a plot."""

    label: str
    axis: Literal["x", "y"]
    at: str | float
    """The key of a single value, or a number in the axis's unit."""


@dataclass(frozen=True)
class PlotOptions:
    """How a plot is drawn: its paper, size, ranges and marks."""

    paper: Paper = "mm"
    orientation: Orientation = "auto"
    x_range: tuple[float, float] | None = None
    y_range: tuple[float, float] | None = None
    caption: str | None = None
    residuals: bool = False
    style: PlotStyle | None = None
    """Points, a line or bars. None leaves it to the number of points."""
    size: PlotSize = "page"
    zoom: tuple[float, float] | None = None
    """An x range that is drawn again as a second panel."""

    marks: tuple[PlotMark, ...] = ()
    is_apart: bool = False
    """Whether each sample has a plot of its own."""


RowSpans: TypeAlias = tuple[tuple[int, int | None], ...]
"""Runs of rows, each by its first and last row, counted from 1. None is the end of the series."""


@dataclass(frozen=True, kw_only=True)
class Fit:
    """An entry of `fits`: a model that is fitted to the series `y` over `x`."""

    name: str
    title: str | None
    location: Location
    x: str
    y: str
    model: Expression
    """The model as printed, like `Formula.expression`."""

    numeric: Expression
    """The model with unit factors, like `Formula.numeric`."""

    parameters: tuple[Parameter, ...]
    readings: tuple[CurveReading, ...]
    method: FitMethod
    is_line: bool
    """Whether the model is a straight line in x with at most two free parameters."""

    systematic: Correlated | None
    """How the systematic errors along the series are correlated, if the fit says so."""

    case: int | None
    """The case of the graphical method, if the user chose one."""

    excluded: Mapping[int, str]
    """The reason for each excluded row."""

    plot_options: PlotOptions
    plotted: bool
    """Whether the fit has a plot of its own."""

    in_celsius: bool
    """Whether the model takes x as its distance from 0 °C."""

    notices: tuple[Notice, ...]
    scope: Scope = TOP
    rows: RowSpans = ()
    where: str | None = None
    """The key of a condition. Together with `rows`, it selects the rows to fit."""

    scales_errors: bool = False
    """Whether the parameters' uncertainties are scaled by the square root of χ²/dof."""

    reason: str | None = None
    """Why its `systematic` may be assumed."""

    @property
    def has_range(self) -> bool:
        """Whether `rows` or `where` restricts the rows to fit."""
        return bool(self.rows or self.where)

    @property
    def uses(self) -> tuple[str, ...]:
        """The keys that must be calculated before the fit."""
        parameters = {parameter.name for parameter in self.parameters}
        operands = [name for name in names_in(self.model) if name not in parameters]
        given = [reading.given for reading in self.readings if isinstance(reading.given, str)]
        condition = [self.where] if self.where else []
        return (self.x, self.y, *operands, *given, *condition)

    @property
    def free(self) -> tuple[str, ...]:
        """The keys of the parameters that are fitted, and not held fixed."""
        return tuple(parameter.name for parameter in self.parameters if parameter.fixed is None)


@dataclass(frozen=True)
class MarkedFeatures:
    """The peaks, minima or zeros of `y` over `x`, to be marked in a plot. The series `name` holds their x."""

    name: str
    kind: Literal["peaks", "minima", "zeros"]
    x: str
    y: str


@dataclass(frozen=True)
class Plot:
    """An entry of `plots`, or a plot that samples or a trace get by themselves."""

    name: str
    pairs: tuple[tuple[str, str], ...]
    """The keys of x and y for each series that is drawn without a fit."""

    fits: tuple[str, ...]
    options: PlotOptions
    location: Location
    curves: tuple[tuple[str, str], ...] = ()
    """For each smooth curve, the keys of a series on the x axis and of a formula of that series."""
    features: tuple[MarkedFeatures, ...] = ()
    sample_titles: Mapping[str, str] = field(default_factory=dict)
    """For each y, fit and curve that belongs to a sample, what the legend calls that sample."""

    scope: Scope = TOP
    sample: Scope | None = None
    """The sample that the plot shows, where the samples are drawn apart."""


@dataclass(frozen=True)
class UserTable:
    """An entry of `tables`: a table whose columns the user chose."""

    name: str
    columns: tuple[str, ...]
    caption: str | None
    rows: RowSpans
    """The rows to print. Without any, a long table is cut to an excerpt."""

    scope: Scope
    location: Location


@dataclass(frozen=True)
class Sample:
    """One of the specimens or runs for which a part's evaluation is repeated."""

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
class StatedCorrelation:
    """An entry of `correlations`. With neither `rho` nor `covariance`, the paired readings give it."""

    between: tuple[str, ...]
    part: UncertaintyPart
    rho: float | None
    covariance: float | None
    location: Location


@dataclass(frozen=True)
class OutlineEntry:
    """One section of the report. Without a title, it gets the wording's."""

    key: str
    title: str | None = None


@dataclass(frozen=True)
class Handout:
    """What a handout prints of the things that could give an answer away."""

    conditions: tuple[str, ...] = ()
    literature: frozenset[str] = frozenset()
    sections: tuple[str, ...] = ()
    repeats: Mapping[str, int] = field(default_factory=dict)
    """For the key of a series, how often each row is to be measured."""


@dataclass(frozen=True, kw_only=True)
class Writing:
    """What the user wrote for the reader, parsed."""

    texts: Mapping[str, tuple[Block, ...]]
    """The texts by key, such as `task` or `biegung.task`."""

    outline: tuple[OutlineEntry, ...]
    has_default_outline: bool
    handout: Handout
    bibliography: tuple[BibliographyEntry, ...]
    symbols: Mapping[str, str]
    """The user's symbols in plain LaTeX, by key. Those that cannot be typeset are left out."""

    lines: Mapping[str, Inline]
    """The parsed names, titles and captions, by the text that was typed."""

    notices: tuple[Notice, ...]

    @property
    def has_references(self) -> bool:
        """Whether any text refers to a numbered thing, or places a figure or table."""
        texts = tuple(self.texts.values())
        return any(find(texts, Reference)) or any(find(texts, Show))


@dataclass(frozen=True)
class ReportHeader:
    """What the head of the report says: title, date, people and room conditions."""

    title: str
    has_title: bool
    """Whether the file gives a title. If not, `title` is the file's name."""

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
"""One step of the calculation."""


def values_defined_by(step: Step) -> tuple[NamedValue, ...]:
    """Returns the values that a step defines: a fit's parameters and curve readings, or the step itself."""
    return (*step.parameters, *step.readings) if isinstance(step, Fit) else (step,)


def subject_of(step: Step) -> str:
    """Returns the words that open a message about this step, such as `fits.gerade`."""
    if isinstance(step, Fit):
        return f"fits.{step.name}"
    if step.is_unnamed or (isinstance(step, SeriesOperation) and step.is_stack):
        return step.name
    return f"means.{step.name}" if isinstance(step, Mean) and not step.is_call else f"formulas.{step.name}"


def is_over_samples(value: NamedValue | Step) -> TypeGuard[SeriesOperation]:
    """Whether this is the series that a part makes of one single value of all its samples."""
    return isinstance(value, SeriesOperation) and value.function == "samples"


def users_by_name(steps: Sequence[Step]) -> dict[str, list[Step]]:
    """Returns the steps that use each key. A series over samples counts only if it is used itself."""
    users: dict[str, list[Step]] = {}
    for step in reversed(steps):
        if is_over_samples(step) and step.name not in users:
            continue
        for name in dict.fromkeys(step.uses):
            users.setdefault(name, []).append(step)
    return {name: latest_first[::-1] for name, latest_first in users.items()}


@dataclass(frozen=True)
class Answer:
    """An entry of `accept`: why the warnings with this code, in this scope and below, are no fault."""

    scope: Scope
    code: str
    reason: str
    location: Location


@dataclass(frozen=True, kw_only=True, eq=False)
class Definition:
    """A whole experiment, validated and with every name resolved, but with nothing calculated yet."""

    path: Path | None
    """The experiment file. None if the experiment was given as a dict."""

    header: ReportHeader
    language: Language
    convention: Convention
    named: Mapping[str, NamedValue]
    quantities: tuple[Quantity, ...]
    steps: tuple[Step, ...]
    """The steps of the calculation, each after those that it uses."""

    correlations: tuple[StatedCorrelation, ...]
    plots: tuple[Plot, ...]
    tables: tuple[UserTable, ...]
    labels: Mapping[str, TextColumn]
    parts: tuple[LabPart, ...]
    aliases: Mapping[str, str]
    """For the key of a sample's quantity, the key of the quantity that it shares with other samples."""

    detail: Detail
    final: tuple[str, ...]
    """The keys of the final results."""

    discussed: tuple[str, ...]
    """The final results without the fit parameters that nobody asked for, such as an intercept."""

    claims: Mapping[str, Claim]
    """The results that a student worked out alone, by key."""

    monte_carlo: MonteCarloSpec | None
    writing: Writing
    marking: tuple[CriterionSpec, ...] | None
    answers: tuple[Answer, ...]
    attachments: Mapping[str, bytes]
    """The source files to embed in the report, by file name."""

    notices: tuple[Notice, ...]
    missing: tuple[Problem, ...]
    """An error for each quantity that has no readings yet. Only a handout can do without them."""

    def has_section(self, key: str) -> bool:
        """Whether the outline has the section with this key."""
        return any(entry.key == key for entry in self.writing.outline)

    def has_text(self, key: str) -> bool:
        """Whether the top level or any part has a text with this key."""
        return any(written == key or written.endswith(f".{key}") for written in self.writing.texts)

    def inline(self, text: str | None) -> Inline:
        """Returns a name, title or caption from the file, with the formulas in it parsed."""
        return self.writing.lines.get(text, text) if text else ""

    @property
    def fits(self) -> list[Fit]:
        """The steps that are fits, in the order of calculation."""
        return [step for step in self.steps if isinstance(step, Fit)]

    def family_of(self, name: str) -> str | None:
        """Returns the key that stands for a value in all samples: `biegung.E` for `biegung.alu.E`."""
        value = self.named[name]
        key = value.scope.key_in_part(name)
        return key if value.scope.sample and not value.is_unnamed and key in self.named else None

    def derives_in_full(self, scope: Scope) -> bool:
        """Whether the report shows the whole derivation in this scope. Of samples, only the first gets it."""
        part = next((part for part in self.parts if part.scope.part == scope.part), None)
        if part is None:
            return self.detail == "full"
        return part.detail == "full" and (scope.sample is None or scope == part.samples[0].scope)

    def title_of(self, scope: Scope) -> str:
        """Returns the title of a part or sample."""
        return self._titles[scope]

    @cached_property
    def _titles(self) -> dict[Scope, str]:
        titles = {part.scope: part.title for part in self.parts}
        return titles | {sample.scope: sample.title for part in self.parts for sample in part.samples}

    @cached_property
    def users(self) -> dict[str, list[Step]]:
        """The steps that use each key."""
        return users_by_name(self.steps)

    @cached_property
    def excluded_rows(self) -> dict[str, set[int]]:
        """For each series, the rows that a fit made from it excludes."""
        rows: dict[str, set[int]] = {}
        for step in reversed(self.steps):
            if isinstance(step, SeriesOperation):
                # The result's rows are not those of the arguments.
                continue
            excluded = set(step.excluded) if isinstance(step, Fit) else rows.get(step.name, set())
            for name in step.uses:
                if self.named[name].is_series:
                    rows.setdefault(name, set()).update(excluded)
        return rows

    @cached_property
    def derived(self) -> set[str]:
        """The keys whose uncertainty matters by itself.

        That of a formula which only feeds others does not.
        """
        names = set(self.final)
        for name, value in self.named.items():
            users = self.users.get(name, [])
            is_end = isinstance(value, Formula) and (value.asymmetric or not users)
            if is_end or value.compared or not all(isinstance(step, Formula) for step in users):
                names |= {name, *value.compared}
        uncertainties = {name for quantity in self.quantities for name in quantity.calculated.values()}
        return names - uncertainties.difference(self.users, self.final)
