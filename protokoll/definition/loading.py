"""From an experiment file to a `Definition`, with every fault found in one run."""

import datetime
import re
from collections import ChainMap
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from protokoll.basics import limits
from protokoll.basics.notices import Notice
from protokoll.basics.problems import InputError, Location, Problem, Problems, quoted
from protokoll.definition.attachments import attachments
from protokoll.definition.claims.entries import read_claims
from protokoll.definition.conventions import (
    DEFAULT,
    Convention,
    chosen_convention,
    load_convention,
)
from protokoll.definition.documents.document import Entries, Place, from_python
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.includes import combined
from protokoll.definition.documents.validation import validated
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.instruments.catalogue import catalogue_entries
from protokoll.definition.instruments.instrument import Device, read_device
from protokoll.definition.model import (
    Correlation,
    Definition,
    Header,
    Literature,
    Mean,
    OwnTable,
    Plot,
    Quantity,
)
from protokoll.definition.names.entries import EntriesReader
from protokoll.definition.names.lifting import Pieces
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import Layout, PartsReader
from protokoll.definition.names.scopes import TOP, Scope, local_name
from protokoll.definition.pictures.images import read_image
from protokoll.definition.presentation.answers import read_answers
from protokoll.definition.presentation.plots import PlotsReader
from protokoll.definition.presentation.results import check_comparisons, final_results
from protokoll.definition.presentation.tables import read_tables, resolve_tables
from protokoll.definition.presentation.writing import WritingReader
from protokoll.definition.quantities.columns import Columns
from protokoll.definition.quantities.correlations import read_correlation
from protokoll.definition.quantities.quantity import QuantityReader
from protokoll.definition.schema import ExperimentSpec, Language, MonteCarloSpec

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
        detail = spec.detail or convention.detail or ("short" if spec.parts else "full")
        layout = PartsReader(self._files, self.problems, self._choices.with_readings).read(root, spec, detail)
        plots, tables = self._read_names(spec, root, convention, layout)
        correlations = list(dict.fromkeys(self._correlations(layout)))
        final, discussed = final_results(layout, self._namespace)
        claims = read_claims(root, layout, self._namespace)
        language = self._choices.language or spec.language
        shown = [*(plot.name for plot in plots), *(table.name for table in tables)]
        # The key of plots that are drawn apart stands for the first.
        shown += [plot.scope.key(local_name(plot.name)) for plot in plots if plot.sample]
        writing = WritingReader(root, self._files, self.problems).read(
            spec, layout, self._namespace, plots, shown, convention, language
        )
        monte_carlo = self._monte_carlo(root / "monte_carlo")
        header = self._header(spec, root, source.stem if isinstance(source, Path) else "")
        answers = tuple(read_answers({TOP: root, **layout.written}, self.problems))
        self.problems.raise_any()
        named, steps = self._namespace.named, self._namespace.steps
        quantities = tuple(item for item in named.values() if isinstance(item, Quantity))
        traps = [notice for step in steps if not isinstance(step, Mean) for notice in step.notices]
        references = [item.literature for item in named.values() if isinstance(item.literature, Literature)]
        traps += [notice for reference in references for notice in reference.notices]
        chosen = {key: getattr(self._choices, key) for key in ("course", "convention", "language")}
        return Definition(
            path=source if isinstance(source, Path) else None,
            header=header,
            language=language,
            convention=convention,
            named={**named, **self._namespace.families},
            quantities=quantities,
            steps=tuple(steps),
            correlations=tuple(correlations),
            plots=tuple(plots),
            tables=tuple(tables),
            labels=self._namespace.labels,
            parts=tuple(layout.parts),
            aliases=layout.aliases,
            detail=detail,
            final=final,
            discussed=discussed,
            claims=claims,
            monte_carlo=monte_carlo,
            writing=writing,
            marking=None if spec.marking is None else tuple(spec.marking),
            answers=answers,
            attachments=attachments(self._files, own, root, writing, chosen),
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

    def _quantity_readers(
        self, spec: ExperimentSpec, root: Place, layout: Layout
    ) -> dict[Scope, QuantityReader]:
        """One for each scope, with the instruments that it can name."""
        catalogue: dict[str, Place] = {}
        for name in spec.catalogs:
            with self.problems.gather(), (root / "catalogs").blamed():
                source = self._files.referred(
                    name, (root / "catalogs").location, "include", limits.YAML_BYTES
                )
                catalogue |= catalogue_entries(source.content, str(source.path))
        devices: dict[Scope, dict[str, Device | None]] = {}
        for scope, place in {TOP: root, **layout.written}.items():
            given = place / "instruments"
            own = devices[scope] = dict.fromkeys(given.content if isinstance(given.content, dict) else ())
            for key in own:
                with self.problems.gather():
                    device = read_device(key, given / key, catalogue)
                    own[key] = replace(device, instrument=replace(device.instrument, key=scope.key(key)))
        columns = Columns(self._files, self._notices)
        return {
            entries.scope: QuantityReader(
                ChainMap(*(devices.get(scope, {}) for scope in entries.scope.outwards())),
                columns,
                self._notices,
                self._choices.with_readings,
            )
            for entries in layout.scopes
        }

    def _read_names(
        self, spec: ExperimentSpec, root: Place, convention: Convention, layout: Layout
    ) -> tuple[list[Plot], list[OwnTable]]:
        """Fills and resolves the namespace. Plots and tables may hold expressions, so they take part."""
        namespace = self._namespace
        if not (root / "parts").content and not spec.quantities:
            with self.problems.gather():
                remedy = "Add one under 'quantities:', as in l: {unit: m, value: 1.20, stat: 0.01}."
                raise (root / "quantities").error("there is no quantity", remedy)
        pieces = Pieces(namespace)
        EntriesReader(layout, pieces, convention, self._quantity_readers(spec, root, layout)).read()
        plots = PlotsReader(layout, pieces)
        plots.read()
        tables = list(read_tables(layout, pieces))
        namespace.resolve()
        check_comparisons(namespace)
        return plots.plots(), resolve_tables(tables, pieces)

    def _correlations(self, layout: Layout) -> Iterator[Correlation]:
        for entries in layout.scopes:
            for index in range(len(entries.spec.correlations)):
                with self.problems.gather():
                    yield read_correlation(
                        entries.place / "correlations" / index, entries.scope, self._namespace
                    )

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
