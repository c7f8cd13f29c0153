"""From an experiment file to a `Definition`, with every fault found in one run."""

import datetime
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from protokoll.basics import limits
from protokoll.basics.notices import Notice
from protokoll.basics.problems import InputError, Location, Problem, Problems, quoted, suggestion
from protokoll.definition.attachments import attachments
from protokoll.definition.catalogue import catalogue_entries
from protokoll.definition.conventions import (
    DEFAULT,
    Convention,
    chosen_convention,
    load_convention,
)
from protokoll.definition.correlations import read_correlation
from protokoll.definition.document import Entries, Place, from_python
from protokoll.definition.files import Files
from protokoll.definition.fits import resolve_plot
from protokoll.definition.images import read_image
from protokoll.definition.includes import combined
from protokoll.definition.instruments import Device, read_device
from protokoll.definition.model import (
    Correlation,
    Definition,
    Fit,
    Formula,
    Header,
    Parameter,
    Plot,
    Quantity,
)
from protokoll.definition.namespace import Namespace
from protokoll.definition.quantities import QuantityReader
from protokoll.definition.records import Columns
from protokoll.definition.schema import ExperimentSpec, Language, MonteCarloSpec, PlotSpec
from protokoll.definition.validation import validated
from protokoll.definition.writing import WritingReader
from protokoll.definition.yaml_reader import read_yaml

_MONTHS = ["jan", "feb", "mär", "apr", "mai", "jun", "jul", "aug", "sep", "okt", "nov", "dez"]


@dataclass(frozen=True)
class Choices:
    """What the caller settles, over the file's own keys."""

    convention: str | Mapping[str, Any] | None = None
    language: Language | None = None
    course: Path | None = None
    root: Path | None = None
    include_root: Path | None = None
    with_readings: bool = True


def files_for(source: Path | Mapping[str, Any], choices: Choices) -> Files:
    folder = source.parent if isinstance(source, Path) else choices.root or Path()
    roots = [folder, *([choices.root] if choices.root else [])]
    return Files(folder, roots, [choices.include_root] if choices.include_root else [])


def load_definition(source: Path | Mapping[str, Any], choices: Choices, files: Files) -> Definition:
    loader = _Loader(choices, files)
    with loader.problems.gather():
        definition = loader.load(source)
    loader.problems.raise_any()
    return definition


class _Loader:
    def __init__(self, choices: Choices, files: Files) -> None:
        self.problems = Problems()
        self._choices, self._files = choices, files
        self._notices: list[Notice] = []
        self._namespace = Namespace(self.problems)

    def load(self, source: Path | Mapping[str, Any]) -> Definition:
        if isinstance(source, Path):
            own = self._trusted(source, "experiment")
        else:
            own = Place(from_python(source, Location("<dict>")), Location("<dict>"))
        course = self._trusted(self._choices.course, "include") if self._choices.course else None
        root = combined(own, course, self._files, self.problems, self._notices)
        spec = self._top_level(root)
        convention = self._convention(root)
        self._read_names(spec, root, convention)
        correlations, plots = list(self._correlations(spec, root)), list(self._plots(spec, root))
        language, final = self._choices.language or spec.language, self._final(spec, root)
        writing = WritingReader(root, self._files, self.problems).read(
            spec, self._namespace, convention, language
        )
        monte_carlo = self._monte_carlo(root / "monte_carlo")
        header = self._header(spec, root, source.stem if isinstance(source, Path) else "")
        self.problems.raise_any()
        named, steps = self._namespace.named, self._namespace.steps
        quantities = tuple(item for item in named.values() if isinstance(item, Quantity))
        traps = [notice for step in steps if isinstance(step, Formula | Fit) for notice in step.notices]
        wanted = [name for name in final if named[name].literature or not isinstance(named[name], Parameter)]
        return Definition(
            path=source if isinstance(source, Path) else None,
            header=header,
            language=language,
            convention=convention,
            named=named,
            quantities=quantities,
            steps=tuple(steps),
            correlations=tuple(correlations),
            plots=tuple(plots),
            final=final,
            discussed=final if spec.results else tuple(wanted) or final,
            monte_carlo=monte_carlo,
            writing=writing,
            marking=None if spec.marking is None else tuple(spec.marking),
            attachments=attachments(self._files, None if isinstance(source, Path) else own.content),
            notices=(*self._notices, *traps, *writing.notices),
            missing=tuple(_no_readings(quantity) for quantity in quantities if quantity.record is None),
        )

    def _trusted(self, path: Path, role: str) -> Place:
        return read_yaml(self._files.trusted(path, role, limits.YAML_BYTES).content, str(path), self.problems)

    def _top_level(self, root: Place) -> ExperimentSpec:
        """Keys with a fault are reported and left out, so that the others are still checked."""
        try:
            return validated(ExperimentSpec, root)
        except InputError:
            sound = Entries()
        for key in root.content:
            with self.problems.gather():
                validated(
                    ExperimentSpec, replace(root, content=root.content.without(*root.content.keys() - {key}))
                )
                sound.put(key, root.content[key], root.content.locations[key])
        return validated(ExperimentSpec, replace(root, content=sound))

    def _convention(self, root: Place) -> Convention:
        with self.problems.gather():
            if self._choices.convention is not None:
                return chosen_convention(self._choices.convention, self._files)
            return load_convention(root / "convention", self._files)
        return chosen_convention(DEFAULT, self._files)

    def _devices(self, spec: ExperimentSpec, root: Place) -> dict[str, Device | None]:
        catalogue: dict[str, Place] = {}
        for name in spec.catalogs:
            with self.problems.gather(), (root / "catalogs").blamed():
                source = self._files.referred(
                    name, (root / "catalogs").location, "include", limits.YAML_BYTES
                )
                catalogue |= catalogue_entries(source.content, str(source.path))
        devices: dict[str, Device | None] = dict.fromkeys(spec.instruments)
        for key in devices:
            with self.problems.gather():
                devices[key] = read_device(key, root / "instruments" / key, catalogue)
        return devices

    def _read_names(self, spec: ExperimentSpec, root: Place, convention: Convention) -> None:
        namespace = self._namespace
        if not spec.quantities:
            with self.problems.gather():
                remedy = "Add one under 'quantities:', as in l: {unit: m, value: 1.20, stat: 0.01}."
                raise (root / "quantities").error("there is no quantity", remedy)
        for section in ("quantities", "formulas", "means"):
            for name in getattr(spec, section):
                namespace.declare(name, root / section / name)
        columns = Columns(self._files, self._notices)
        reader = QuantityReader(
            self._devices(spec, root), columns, self._notices, self._choices.with_readings
        )
        for name in spec.quantities:
            with self.problems.gather():
                namespace.add_quantity(reader.read(name, root / "quantities" / name))
        namespace.unit_unknown |= reader.unit_unknown
        for name in spec.formulas:
            with self.problems.gather():
                namespace.add_formula(name, root / "formulas" / name)
        for name in spec.fits:
            with self.problems.gather():
                namespace.add_fit(name, root / "fits" / name, convention)
        for name in spec.means:
            with self.problems.gather():
                namespace.add_mean(name, root / "means" / name)
        namespace.resolve()

    def _correlations(self, spec: ExperimentSpec, root: Place) -> Iterator[Correlation]:
        for index in range(len(spec.correlations)):
            with self.problems.gather():
                yield read_correlation(root / "correlations" / index, self._namespace)

    def _plots(self, spec: ExperimentSpec, root: Place) -> Iterator[Plot]:
        namespace = self._namespace
        fits = {step.name: step for step in namespace.steps if isinstance(step, Fit)}
        for name in spec.plots:
            with self.problems.gather():
                place = root / "plots" / name
                plot_spec = validated(PlotSpec, place)
                if len(namespace.named) == len(namespace.declared):
                    plot = resolve_plot(plot_spec, place, namespace.named, fits, not namespace.unit_unknown)
                    for pair in plot.pairs:
                        namespace.common_rows(list(pair), place)
                    yield plot

    def _final(self, spec: ExperimentSpec, root: Place) -> tuple[str, ...]:
        namespace = self._namespace
        for name in spec.results or ():
            with self.problems.gather():
                if name not in namespace.declared:
                    raise (root / "results").error(
                        f"unknown name {quoted(name)}", suggestion(name, namespace.declared)
                    )
                if name in namespace.named and namespace.named[name].is_series:
                    raise (root / "results").error(
                        f"{name} is a series", "Name single values, such as its mean."
                    )
        return tuple(dict.fromkeys(namespace.default_results() if spec.results is None else spec.results))

    def _monte_carlo(self, place: Place) -> MonteCarloSpec | None:
        switch = str(place.content).lower()
        with self.problems.gather():
            if switch not in ("none", "false", "no"):
                return validated(
                    MonteCarloSpec, replace(place, content=None) if switch in ("true", "yes") else place
                )
        return None

    def _header(self, spec: ExperimentSpec, root: Place, stem: str) -> Header:
        logo = date = None
        with self.problems.gather(), (root / "logo").blamed():
            logo = read_image(spec.logo, (root / "logo").location, self._files) if spec.logo else None
        with self.problems.gather():
            date = _date(spec.date, root / "date") if spec.date else None
        return Header(
            title=spec.title or stem,
            has_title=bool(spec.title),
            code=spec.code,
            date=date,
            place=spec.place,
            authors=tuple(spec.authors),
            partners=None if spec.partners is None else tuple(spec.partners),
            supervisor=spec.supervisor,
            institution=spec.institution,
            logo=logo,
            conditions=spec.conditions,
        )


def _date(text: str, place: Place) -> datetime.date:
    try:
        if german := re.fullmatch(
            r"(\d\d?)\.\s*(?:(\d\d?)\.|([^\W\d]{3})[^\W\d]*\.?)\s*(\d{4}|\d\d)", text.strip()
        ):
            day, month, month_name, year = german.groups()
            number = int(month) if month else _MONTHS.index(month_name.lower()) + 1
            return datetime.date(int(year) + (2000 if len(year) == 2 else 0), number, int(day))
        return datetime.datetime.fromisoformat(text.strip()).date()
    except ValueError:
        raise place.error(f"{quoted(text)} is not a date", "Write it like 2026-11-03 or 3.11.2026.") from None


def _no_readings(quantity: Quantity) -> Problem:
    return Problem(
        quantity.location.file,
        quantity.location.line,
        f"quantities.{quantity.name}: there are no numbers",
        "Add 'value', 'readings' or 'values'. Only --variant handout builds without them.",
    )
