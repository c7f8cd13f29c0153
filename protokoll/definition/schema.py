"""The keys of an experiment file. Numbers and units are still text here.

The docstrings of the models and the texts given to `about` are the descriptions in the JSON Schema.
"""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, Tag

from protokoll.basics import limits
from protokoll.definition.documents.validation import Flag, Real, Spec, Text, Whole

FORMAT = 1
Language = Literal["de", "en"]
Correlated = Literal["unknown", "full", "none"]
Distribution = Literal["rectangular", "triangular", "arcsine"]
Estimator = Literal["std", "half-range", "max-deviation"]
CourseFitMethod = Literal["least-squares", "orthogonal", "graphical"]
FitMethod = Literal[CourseFitMethod, "poisson"]
Paper = Literal["mm", "semilog", "loglog", "plain"]
Detail = Literal["full", "short", "results"]
PlotStyle = Literal["points", "line", "bars"]
PlotSize = Literal["page", "half"]
Orientation = Literal["auto", "portrait", "landscape"]


def about(description: str, default: Any = None, **rules: Any) -> Any:
    """Returns a field with its description. A default of `...` makes the key required."""
    return Field(default, description=description, **rules)


def _short_for(key: str, spec: type[Spec]) -> BeforeValidator:
    """Returns a validator that lets a bare value stand for the mapping that has only this key."""

    def spell_out(given: Any) -> Any:
        if given is None:
            return {}
        return {key: given} if isinstance(given, str) else given

    return BeforeValidator(spell_out, json_schema_input_type=spec | Text | None)


def _shape(given: Any) -> str:
    """Returns the tag of the union's branch that is to validate this content."""
    if isinstance(given, dict):
        return "<keys>"
    return "<list>" if isinstance(given, list) else "<text>"


# A key that takes several shapes is a tagged union, so that a fault is reported for one shape only.
_BY_SHAPE = Discriminator(_shape)
_AsText = Annotated[Text, Tag("<text>")]

Texts = Annotated[
    list[Text],
    BeforeValidator(
        lambda given: [given] if isinstance(given, str) else given, json_schema_input_type=list[Text] | Text
    ),
]
"""A list of texts, for which a single text may stand."""


class FileSpec(Spec):
    """A column of a data file, and how to read that file."""

    file: Text | None = about("A data file, relative to this file. By default, the nearest 'file' above.")
    column: Text | None = about("The column's name or 1-based number.")
    sheet: Text | None = about("The sheet of a workbook.")
    run: Whole | None = about("Which run, in a file that holds several.", ge=1)
    rows: Text | None = about("The data rows to take, as in 5-40.")
    decimal: Literal[",", "."] | None = about("The decimal mark, where the file leaves it open.")
    separator: Literal[",", ";", "tab", "space"] | None = about("What separates the columns.")
    unit: Text | None = about("The unit of the numbers in the file, in place of what the file says.")
    along: Literal["columns", "rows"] | None = about("Whether each series is a column or a row of the file.")


_AsFile = Annotated[FileSpec, Tag("<keys>")]
_AsRepeats = Annotated[list[Text | None], Tag("<list>")]
Row = Annotated[Annotated[Text | None, Tag("<text>")] | _AsRepeats | _AsFile, _BY_SHAPE]
Numbers = Annotated[_AsText | Annotated[list[Row], Tag("<list>")] | _AsFile, _BY_SHAPE]
"""Numbers as one text, as a list of rows, or as a column of a data file."""


class LiteratureSpec(Spec):
    """A reference value that a result is compared with."""

    value: Text | None = about("The reference value or a range such as 102-125, with a unit if it differs.")
    uncertainty: Text | None = about("Its uncertainty, at the convention's level.")
    unit: Text | None = about("The unit of both, if it differs.")
    constant: Text | None = about("A CODATA constant by name, in place of value.")
    source: Text | None = about("Where the value comes from.")


class NamedSpec(Spec):
    """The keys that every quantity, formula, mean and fit parameter may have."""

    name: Text | None = about("What the report calls it.")
    symbol: Text | None = about("Its symbol, in LaTeX.")
    unit: Text | None = about("Its unit, as in m/s^2.")
    digits: Whole | None = about("Its significant digits, if it has no uncertainty.", ge=1, le=15)
    literature: Annotated[LiteratureSpec, _short_for("value", LiteratureSpec)] | None = about(
        "A reference value to compare with."
    )
    compare: Texts = about("Own results or predictions to compare with, by name.", [])


class ScaleSpec(Spec):
    """The keys for a scale and its limit of error, which an instrument or a quantity may have."""

    limit: Numbers | None = about("A maker's limit (half-width), as in 0.5 % + 3 digits.")
    distribution: Distribution | None = about("The distribution assumed within the limit.")
    range: Numbers | None = about("The measuring range (full scale); may differ by row.")
    division: Numbers | None = about("The smallest scale division; half of it counts.")
    digit: Numbers | None = about("The last displayed digit; may differ by row.")


class InstrumentSpec(ScaleSpec):
    """An instrument, from the catalogue or with limits of its own."""

    name: Text | None = about("Maker and type.")
    catalog: Text | None = about("An entry of the catalogue; see 'protokoll instruments'.")
    mode: Text | None = about("The catalogue entry's mode, as in dc-voltage.")
    accuracy_class: Real | None = about("The limit in per cent of the range.", alias="class", gt=0, le=100)
    correlation: Correlated = about("How the systematic parts of its readings are correlated.", "unknown")
    reason: Text | None = about("Why that correlation may be assumed; the report prints this.")


class ExclusionSpec(Spec):
    """Rows or readings that are left out, and why."""

    row: Whole | None = about("The row, counted from 1.", ge=1)
    rows: Texts = about("Several rows, as in 1-8.", [])
    reason: Text = about("Why it is left out; the report prints this.", ...)


class QuantitySpec(ScaleSpec, NamedSpec):
    """A measured or given quantity: its numbers, its unit and what makes up its uncertainty."""

    value: Text | None = about("One value; '220 ± 1' also gives stat.")
    readings: Numbers | None = about("Repeats of one value.")
    values: Numbers | None = about("A series, one value a row. A row may be a list of repeats, or a name.")
    labels: Numbers | None = about("A column of text, in place of values.")
    exclude: list[ExclusionSpec] = about("Readings left out, each with its reason.", [])
    constant: Text | None = about("A CODATA constant by name.")
    estimate: Estimator | None = about("How the scatter of repeats gives stat.")
    stat: Numbers | None = about("A statistical uncertainty, taken as given; may be an expression.")
    syst: Numbers | None = about("A systematic uncertainty, taken as given; may be an expression.")
    counts: Flag = about("Poisson counts, whose uncertainty is the square root.", False)
    counting_time: Numbers | None = about(
        "For how long a rate was counted; may differ by row. Implies counts."
    )
    instrument: Text | None = about("The key of the instrument that measured it.")
    offset: Text | None = about("A known deviation, which is subtracted; may be an expression.")
    dof: Real | None = about("The degrees of freedom of the stated uncertainty.", ge=1)
    difference: Flag | None = about("Whether a temperature is a difference.")
    given: Flag = about("Stated by the course, not measured: handouts print it.", False)
    rows: Whole | None = about("How many empty rows a handout has for it.", ge=1, le=100)


class FormulaSpec(NamedSpec):
    """A value that is calculated from others."""

    expr: Text = about("The right-hand side, as in 4*pi^2*l/T^2.", ...)
    asymmetric: Flag = about("Also give the extremes over the inputs' bounds.", False)
    difference: Flag | None = about("Whether a temperature is a difference.")


class MeanSpec(NamedSpec):
    """The mean of several results, or of the rows of one series."""

    of: Texts = about("Single values, or one series.", ..., min_length=1)
    kind: Literal["weighted", "arithmetic"] = about("How the values are weighted.", "weighted")


class CorrelationSpec(Spec):
    """A correlation between measured quantities. Give one of rho, covariance and from."""

    between: list[Text] = about("The measured quantities.", ..., min_length=2)
    part: Literal["stat", "syst"] = about("Which parts are correlated.", "stat")
    rho: Real | None = about("The correlation coefficient.")
    covariance: Text | None = about("The covariance, in the product of both units.")
    source: Literal["readings"] | None = about("Take it from the paired readings.", alias="from")


class ParameterSpec(NamedSpec):
    """A parameter of a fit's model."""

    start: Text | None = about("A starting value; rarely needed.")
    min: Text | None = about("A lower bound.")
    max: Text | None = about("An upper bound.")
    fixed: Annotated[Text, Field(json_schema_extra={"type": ["string", "number", "boolean"]})] | None = about(
        "A value to hold it at, or true to hold it at start."
    )


class ReadingSpec(NamedSpec):
    """A value that is read from the fitted curve. Give either x or y."""

    x: Text | None = about("Read the curve at this x: a number or a name.")
    y: Text | None = about("Solve the curve for x at this y: a number or a name.")
    repeats: Whole | None = about("How often a sample was measured that scatters as the standards do.", ge=1)


class MarkSpec(Spec):
    """A labelled line across a plot. Give either x or y."""

    x: Text | None = about("A vertical line at this amount or name.")
    y: Text | None = about("A horizontal line at this amount or name.")


class SheetSpec(Spec):
    """The keys that a fit's plot and an entry of plots share."""

    paper: Paper = about("The grid paper.", "mm")
    orientation: Orientation = about("By default, whichever the data fill better.", "auto")
    x_range: list[Text] | None = about("The x range to show at least.", min_length=2, max_length=2)
    y_range: list[Text] | None = about("The y range to show at least.", min_length=2, max_length=2)
    caption: Text | None = about("Replaces the generated caption.")
    style: PlotStyle | None = about("Points, or a line through them. A dense trace is a line by default.")
    size: PlotSize | None = about("A whole page, or half of one within the text.")
    zoom: list[Text] | None = about("An x range, drawn as a second panel.", min_length=2, max_length=2)
    marks: dict[str, MarkSpec] = about("Labelled lines across the plot.", {}, max_length=limits.MARKS)
    samples: Literal["together", "apart"] = about("One plot for all samples, or one for each.", "together")


class FitPlotSpec(SheetSpec):
    """How a fit is plotted."""

    residuals: Flag | None = about("Whether a residual panel is drawn.")
    show: Flag = about("Whether the report has this plot.", True)


class PlotSpec(SheetSpec):
    """A plot of series, fits and curves of your choice."""

    x: Texts = about("One series for all, or one for each y.", [])
    y: Texts = about("One or several series.", [])
    fits: Texts = about("Fits to draw, with their points.", [])
    curves: Texts = about("Formulas or expressions in x, drawn smooth.", [])


def _as_parameters(given: Any) -> Any:
    """Turns `a, b` and `[a, {b: 1}]` into a mapping by name."""
    if isinstance(given, str):
        given = given.replace(",", " ").split()
    if not isinstance(given, list) or not all(isinstance(element, str | dict) for element in given):
        return given
    parameters: dict[str, Any] = {}
    for element in given:
        parameters |= element if isinstance(element, dict) else {element: {}}
    return parameters


def _as_plot_keys(given: Any) -> Any:
    """Spells out `plot: false` and `plot: semilog`."""
    if not isinstance(given, str):
        return given
    return {"show": given} if given.lower() in ("true", "false") else {"paper": given}


Parameters = dict[str, Annotated[ParameterSpec, _short_for("start", ParameterSpec)]]


class FitSpec(Spec):
    """A model that is fitted to the series y over x."""

    name: Text | None = about("What the report calls it.")
    x: Text = about("The series on the horizontal axis.", ...)
    y: Text = about("The series on the vertical axis.", ...)
    model: Text = about("The right-hand side, as in a + b*l.", ...)
    parameters: Annotated[
        Parameters,
        BeforeValidator(_as_parameters, json_schema_input_type=Parameters | list[Text | Parameters]),
    ] = about("Their names, or a mapping with details.", ..., min_length=1, max_length=limits.PARAMETERS)
    method: FitMethod | None = about("By default, the convention's.")
    systematic: Correlated | None = about("How the systematic parts along the series are correlated.")
    reason: Text | None = about("Why that correlation may be assumed; the report prints this.")
    case: Whole | None = about("Overrides the case of the graphical method.", ge=1, le=4)
    rows: Texts = about("The rows to fit, as in 10-13, or all.", [])
    where: Text | None = about("The rows to fit, as in t > 1 ms.")
    scale_errors: Flag | None = about(
        "Whether the parameters' uncertainties are scaled by the root of χ²/dof."
    )
    exclude: list[ExclusionSpec] = about("Rows left out, each with its reason.", [])
    read: dict[str, ReadingSpec] = about("Values to read from the fitted curve, by name.", {})
    plot: Annotated[
        FitPlotSpec, BeforeValidator(_as_plot_keys, json_schema_input_type=FitPlotSpec | Paper | bool)
    ] = Field(default_factory=FitPlotSpec, description="Paper, ranges and residual panel.")


class TableSpec(Spec):
    """A table with columns of your choice."""

    columns: Texts = about("Series of one length, or single values.", ..., min_length=1, max_length=60)
    caption: Text | None = about("Replaces the generated caption.")
    rows: Texts = about("all, or rows such as 1-20. By default a long table is an excerpt.", [])


class TextFileSpec(Spec):
    """A text that is kept in a file of its own."""

    file: Text = about("A Markdown file, relative to this file.", ...)


Prose = Annotated[_AsText | Annotated[TextFileSpec, Tag("<keys>")], _BY_SHAPE]


class TextSpec(Spec):
    """Your own texts, by section. Any other key is the text of a section that the outline lists."""

    model_config = ConfigDict(extra="allow")
    __pydantic_extra__: dict[str, Prose | None]

    abstract: Prose | None = about("A summary before the first section.")
    task: Prose | None = about("The task.")
    background: Prose | None = about("The physics, in your own words.")
    principle: Prose | None = about("The principle of the measurement.")
    setup: Prose | None = about("The set-up, with a sketch.")
    safety: Prose | None = about("Hazards and precautions; only the handout prints them.")
    instructions: Prose | None = about("The steps to follow at the bench; only the handout prints them.")
    questions: Prose | None = about("Questions to prepare or to answer in the report, for the handout.")
    procedure: Prose | None = about("What was done.")
    evaluation: Prose | None = about("Your own words at the start of the evaluation.")
    uncertainties: Prose | None = about("Your own words at the start of the uncertainties.")
    discussion: Prose | None = about("Your own discussion.")
    notes: Prose | None = about("Notes for supervisors; only the solution prints them.")


Outline = list[Annotated[_AsText | Annotated[dict[str, Text | None], Tag("<keys>")], _BY_SHAPE]]


class MonteCarloSpec(Spec):
    """A check of the final results by Monte Carlo sampling."""

    trials: Whole = about("How many samples are drawn.", 1_000_000, ge=1000, le=limits.TRIALS)
    seed: Whole = about("The same seed gives the same numbers.", 1, ge=0)


class CriterionSpec(Spec):
    """One line of the marking sheet."""

    criterion: Text = about("What is marked.", ...)
    points: Real = about("The most points it earns.", ..., ge=0, le=10_000)
    steps: Flag | None = about("Whether its points are shared among the steps of the evaluation.")


DataFile = Annotated[_AsText | _AsFile, _BY_SHAPE]


class StepsSpec(Spec):
    """What is measured, calculated and shown in an experiment, a part or a sample."""

    # Entries typed `Any` are validated one by one, so that each fault is found.
    file: DataFile | None = about("The data file of all columns that name none.")
    quantities: dict[str, Any] = about("What was measured or given, by name.", {})
    correlations: list[Any] = about("Correlations between measured quantities.", [])
    formulas: dict[str, Any] = about("What is calculated, by name.", {})
    means: dict[str, Any] = about("Means of several results, by name.", {})
    fits: dict[str, Any] = about("Curves fitted to series, by name.", {})
    plots: dict[str, Any] = about("Further plots, by name.", {})
    tables: dict[str, Any] = about("Your own tables, by name.", {})
    results: Texts | None = about("The final results.")


class AnswersSpec(Spec):
    """The key with which an experiment, a part or a sample accepts warnings."""

    accept: dict[str, Text | None] = about("Warnings by their code, each with the reason why it is fine.", {})


class SampleSpec(AnswersSpec, StepsSpec):
    """One sample of a part, with what differs from the other samples."""

    title: Text | None = about("What the report calls it.")
    text: Any = about("Your own words at the start of its evaluation.")
    instruments: dict[str, Any] = about("The instruments, by key.", {})
    claims: dict[str, Text | None] = about("Results that you worked out yourself, to be checked.", {})


class PartSpec(SampleSpec):
    """One task of a lab day, perhaps repeated for several samples."""

    samples: Any = about("The samples by key, or their files as a list or a pattern such as stufe-*.csv.")
    across: Any = about("Steps in which each single value of the part is a series, one row a sample.")
    detail: Detail | None = about("How much the report derives.")


class HandoutSpec(Spec):
    """What a handout prints of the things that could give an answer away."""

    literature: (
        Annotated[
            Annotated[Flag, Tag("<text>")] | Annotated[list[Text], Tag("<list>")],
            Discriminator(lambda given: "<list>" if isinstance(given, list) else "<text>"),
        ]
        | None
    ) = about("true, false, or the results whose value it prints. By default those with a source.")
    conditions: Texts | None = about("Those that it prints as instructions. By default the stated bounds.")
    sections: Texts = about("Your own sections of the outline that it prints.", [])
    repeats: dict[str, Annotated[Whole, Field(ge=2, le=12)]] = about(
        "For a series, how often each row is measured.", {}
    )


class CourseSpec(Spec):
    """A course file: what all experiments of a course share."""

    format: Whole = about("The version of the file format.", FORMAT, ge=1)
    institution: Text | None = about("Printed above the title.")
    logo: Text | None = about("An image beside the institution.")
    place: Text | None = about("Room and bench.")
    supervisor: Text | None = about("Who supervised the experiment.")
    language: Language = about("The report's language.", "de")
    convention: Any = about("A name, a YAML file, or a mapping with base and changes.")
    catalogs: Texts = about("YAML files with further catalogue entries.", [])
    instruments: dict[str, Any] = about("The instruments, by key.", {})
    marking: list[CriterionSpec] | None = about("The marking sheet of the solution.")
    handout: HandoutSpec = Field(
        default_factory=lambda: HandoutSpec.model_validate({}), description="What a handout prints."
    )
    outline: Outline | None = about("The sections in order: each a key, or 'key: Title'.", min_length=1)
    bibliography: Texts = about("BibTeX files; what is cited is listed.", [])
    detail: Detail | None = about("How much the report derives. By default full, or short with parts.")
    macros: Text | None = about("LaTeX \\newcommand lines for all texts and symbols.")


class ExperimentSpec(AnswersSpec, StepsSpec, CourseSpec):
    """An experiment file."""

    extends: Text | None = about("An experiment file that this one adds to.")
    course: Text | None = about("A course file with shared defaults.")
    title: Text | None = about("The experiment's title.")
    code: Text | None = about("Its short code, as in M1.")
    date: Text | None = about("2026-11-03 or 3.11.2026.")
    authors: Texts = about("Who writes the report.", [])
    partners: Texts | None = about("Who measured with them; [] for nobody.")
    conditions: dict[str, Text | None] | None = about("Room temperature and the like; {} for none.")
    parts: dict[str, Any] = about("The tasks of a lab day, by key, in the report's order.", {})
    claims: dict[str, Text | None] = about("Results that you worked out yourself, to be checked.", {})
    monte_carlo: Any = about("true, or trials and seed: checks each final result by sampling.")
    text: TextSpec = Field(
        default_factory=lambda: TextSpec.model_validate({}),
        description="Markdown with $LaTeX$ and {{ results }}.",
    )
