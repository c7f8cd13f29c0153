"""A course's rules as data. No other module asks for a convention's name."""

from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field

from protokoll.basics import limits
from protokoll.basics.problems import Location, Problems, quoted, suggestion
from protokoll.basics.resources import DATA
from protokoll.definition.documents.document import Entries, Place, from_python
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.validation import Flag, Real, Spec, Text, Whole, read_spec
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.presentation.sentences import check_slots
from protokoll.definition.schema import FORMAT, CourseFitMethod, Detail, Estimator, Language, Outline, about

DEFAULT = "dresden-bachelor"
_FOLDER = DATA / "conventions"

Diagnostic = Literal[
    "sums",
    "line-formulas",
    "interval",
    "chi2",
    "chi2-interval",
    "binomial",
    "birge",
    "r2",
    "adjusted-r2",
    "covariance",
    "overview",
    "budget",
    "sigmas",
]


class Rounding(Spec):
    """How an uncertainty is rounded, and with it the value."""

    two_digits_below: Real = about(
        "Two digits while the uncertainty's mantissa is below this.", ..., ge=1, le=10
    )
    uncertainty: Literal["nearest", "up", "nearest-within-5-percent"] = about("Which way it goes.", ...)
    ties: Literal["even", "away"] = about("Where an exact half goes.", ...)


class Convention(Spec):
    """A course's rules for uncertainties, fits, rounding and notation."""

    format: Whole = about("The version of the file format.", FORMAT, ge=1, le=FORMAT)
    name: Text = about("What results and messages call it.", ...)
    title: dict[Language, Text] = about("What the report calls it, by language.", {})
    description: Text = about("What 'protokoll conventions' says about it.", "")

    confidence: Real = about("The confidence level, between 0 and 1.", ..., ge=0.5, lt=1)
    sigmas: Real | None = about("The level in standard deviations, where the course sets it so.", gt=0, le=6)
    student: Flag = about("Whether repeats get Student's factor.", False)
    few_readings: Estimator = about("The estimate from few repeats.", "std")
    few_below: Whole = about("Fewer repeats than this are few.", 0, ge=0)
    limits: Literal["as-is", "rectangular", "distribution"] = about("How a limit is converted.", ...)
    division: Literal["always", "without-scatter"] = about("When half a division counts.", "always")
    digit: Literal["half-width", "full-width"] = about("What one digit is of a rectangle.", "half-width")
    digit_up_to: Real | None = about(
        "The digit is left out once the standard deviation of repeats exceeds this many digits.", ge=0
    )
    total: Literal["separate", "sum", "quadrature"] = about("How stat and syst make a total.", ...)
    propagation: Literal["gauss", "maximum"] = about("How uncertainties go through a formula.", ...)
    stat_correlations: Flag = about("Whether measured statistical parts may be correlated.", True)
    detail: Detail | None = about("How much the report derives. By default full, or short with parts.")
    systematic: Literal["groups", "maximum"] = about("The same for a separate systematic part.", "groups")
    expanded: Flag = about("Standard uncertainties, expanded at the end as in the GUM.", False)

    mean: Literal["internal", "larger", "weighted-average"] = about("A mean's uncertainty.", "internal")
    literature: Literal["quadrature", "overlap", "en"] = about("The criterion of agreement.", ...)
    agreement: Real = about("A factor on the threshold of a comparison.", 1, gt=0, le=10)

    fit_method: CourseFitMethod = about("The default method.", "least-squares")
    fit_weights: Literal["stat", "total", "none"] = about("Which uncertainties weight a fit.", ...)
    fit_errors: Literal["level", "standard", "student"] = about("The level of the parameters.", "level")
    fit_tube: Flag = about("Whether the systematic tube adds to the parameters.", False)
    fit_systematic: Literal["tube", "shift", "propagated"] | None = about(
        "How the points' systematic parts reach the parameters. It replaces fit_tube."
    )
    scale_errors: Flag = about(
        "Whether fit parameters' uncertainties are scaled by the root of χ²/dof.", False
    )
    band: Literal["cases", "totals"] = about("How the graphical method draws its band.", "cases")

    rounding: Rounding = about("A rule's name, or the rule.", ...)
    split: Literal["auto", "brackets", "drop", "plain"] = about("How separate parts are printed.", "auto")
    notation: Literal["plus-minus", "concise", "relative", "interval"] = about("Its form.", "plus-minus")
    powers: Literal["ten", "prefix"] = about("A shared power of ten, or an SI prefix.", "ten")
    symbol: Literal["delta", "u", "u()"] = about("How an uncertainty is written.", "delta")
    diagnostics: list[Diagnostic] = about(
        "The tests and tables that a report prints.", ["chi2", "r2", "budget", "sigmas"]
    )
    part_readings: Literal["evaluation", "procedure"] = about(
        "The section that has the readings of a lab day's parts.", "evaluation"
    )
    outline: Outline | None = about("The sections in order: each a key, or 'key: Title'.", min_length=1)
    wording: dict[Language, dict[str, Annotated[Text, Field(max_length=2000)]]] = about(
        "Replaces sentences and terms of the report, by language and key.", {}
    )

    @property
    def separate(self) -> bool:
        """Whether the statistical and the systematic part are never added up to a total."""
        return self.total == "separate"

    @property
    def portions(self) -> tuple[Literal["stat", "syst", "total"], ...]:
        """The uncertainties that a result has: both parts where they are kept apart, else the total."""
        return ("stat", "syst") if self.separate else ("total",)

    @property
    def weights_in_fits(self) -> Literal["stat", "total", "none"]:
        """Which uncertainties weight a fit. Systematic parts with a rule of their own do not count twice."""
        return "stat" if self.fit_systematic and self.fit_weights == "total" else self.fit_weights


def shipped_names() -> list[str]:
    """Returns the names of the conventions that come with the program."""
    return sorted(path.stem for path in _FOLDER.glob("*.yaml"))


def rounding_rules() -> Place:
    """Returns the document that has the shipped rounding rules by name."""
    return read_yaml((DATA / "rounding.yaml").read_bytes(), "rounding.yaml", Problems())


def load_chosen_convention(chosen: str | Mapping[str, Any], files: Files) -> Convention:
    """Loads the convention that the caller chose.

    Unlike one that an experiment names, its file may lie anywhere.
    """
    if isinstance(chosen, str) and chosen.lower().endswith((".yaml", ".yml")):
        path = files.read_trusted(Path(chosen), "include", limits.YAML_BYTES).path
        return load_convention(Place(path.name, Location(str(path))), files)
    location = Location("--convention")
    return load_convention(Place(from_python(chosen, location), location), files)


def load_convention(place: Place, files: Files) -> Convention:
    """Loads a convention from a name, a file's path, or a mapping that changes its `base`."""
    rules = _read_rules(place, files, depth=0)
    merged = Place(rules, place.location, place.path)
    rounding = rules.get("rounding")
    if isinstance(rounding, str):
        known = rounding_rules().content
        if rounding not in known:
            raise (merged / "rounding").error(f"unknown rule {quoted(rounding)}", suggestion(rounding, known))
        rules["rounding"] = known[rounding]
    convention = read_spec(Convention, merged)
    check_slots(convention.wording, merged / "wording")
    return convention


def _read_rules(place: Place, files: Files, depth: int, default: str | None = DEFAULT) -> Entries:
    """Returns a convention's keys merged over those of its bases. `default` stands in for an empty place."""
    if depth > limits.INCLUDE_DEPTH:
        raise place.error("the conventions build on each other in a circle", "Check each 'base'.")
    given: Any = place.content or default
    if given is None:
        return Entries()
    if isinstance(given, str):
        return _read_named_rules(given, place, files, depth)
    if not isinstance(given, Entries):
        raise place.error("expected a name, a file or keys", suggestion("", shipped_names()))
    rules = _read_rules(place / "base", files, depth + 1, default)
    if "confidence" in given:
        rules = rules.without("sigmas")
    if "fit_tube" in given:
        rules = rules.without("fit_systematic")
    for key, value in given.without("base").items():
        if key == "wording":
            value = _merge_wording(rules.get("wording"), value)
        rules.put(key, value, given.locations[key])
    return rules


def _merge_wording(inherited: Any, wording: Any) -> Any:
    """Returns the base's wording with these changes, sentence by sentence. Neither is validated yet."""
    if not isinstance(wording, Entries) or not isinstance(inherited, Entries):
        return wording
    merged = inherited.copy()
    for language, changes in wording.items():
        sentences = changes
        if isinstance(changes, Entries) and isinstance(merged.get(language), Entries):
            sentences = merged[language].copy()
            for key, text in changes.items():
                sentences.put(key, text, changes.locations[key])
        merged.put(language, sentences, wording.locations[language])
    return merged


def _read_named_rules(name: str, place: Place, files: Files, depth: int) -> Entries:
    """Returns the keys of a shipped convention or a file. Title and description are not inherited."""
    if name in shipped_names():
        path = _FOLDER / f"{name}.yaml"
        content = path.read_bytes()
    elif name.lower().endswith((".yaml", ".yml")):
        with place.locate_errors():
            source = files.read_referred(name, place.location, "include", limits.YAML_BYTES)
        path, content = source.path, source.content
    else:
        raise place.error(f"unknown convention {quoted(name)}", suggestion(name, shipped_names()))
    problems = Problems()
    document = read_yaml(content, str(path), problems)
    problems.raise_any()
    rules = _read_rules(document, files, depth + 1, default=None)
    if "name" not in document.content:
        rules.put("name", path.stem, document.location)
    return rules.without(*(key for key in ("title", "description") if key not in document.content))
