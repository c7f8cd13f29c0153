"""Turns an experiment file into a `Definition`, and finds all its faults in one run."""

from collections import ChainMap
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from protokoll.basics import limits
from protokoll.basics.notices import Notice
from protokoll.basics.problems import InputError, Location, Problem, Problems
from protokoll.definition.attachments import pack_attachments
from protokoll.definition.claims.entries import read_claims
from protokoll.definition.conventions import DEFAULT, Convention, load_chosen_convention, load_convention
from protokoll.definition.documents.document import Place, from_python
from protokoll.definition.documents.files import Files
from protokoll.definition.documents.includes import merge_includes
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.instruments.catalogue import parse_catalogue
from protokoll.definition.instruments.instrument import read_devices
from protokoll.definition.model import (
    Definition,
    Literature,
    Mean,
    Plot,
    Quantity,
    StatedCorrelation,
    UserTable,
)
from protokoll.definition.names.entries import EntriesReader
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.parts import ExperimentStructure, PartsReader
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.definition.presentation.answers import read_answers
from protokoll.definition.presentation.header import read_header
from protokoll.definition.presentation.plots import PlotsReader
from protokoll.definition.presentation.results import check_comparisons, final_results
from protokoll.definition.presentation.tables import read_tables, resolve_tables
from protokoll.definition.presentation.writing import WritingReader
from protokoll.definition.quantities.columns import Columns
from protokoll.definition.quantities.correlations import read_correlation
from protokoll.definition.quantities.quantity import QuantityReader
from protokoll.definition.schema import ExperimentSpec, Language, MonteCarloSpec


@dataclass(frozen=True)
class Choices:
    """What the caller settles. It takes precedence over the file's own keys."""

    convention: str | Mapping[str, Any] | None = None
    language: Language | None = None
    course: Path | None = None
    root: Path | None = None
    """A further folder from which files may be read. For a dict, relative paths start there."""

    include_root: Path | None = None
    """A further folder from which only YAML files may be included."""

    with_readings: bool = True
    """False for a handout: no readings are loaded, except those of `given` quantities."""


def files_for(source: Path | Mapping[str, Any], choices: Choices) -> Files:
    """Returns the reader of files for this experiment, confined to its folder and the roots in `choices`."""
    folder = source.parent if isinstance(source, Path) else choices.root or Path()
    roots = [folder, choices.root] if choices.root else [folder]
    include_roots = [choices.include_root] if choices.include_root else []
    return Files(folder, roots, include_roots)


def load_definition(source: Path | Mapping[str, Any], choices: Choices, files: Files) -> Definition:
    """Reads and validates an experiment file or dict. Raises one `InputError` that lists all its faults."""
    problems = Problems()
    with problems.gather():
        definition = _Loader(choices, files, problems).load(source)
    problems.raise_any()
    return definition


class _Loader:
    """Reads one experiment. After a fault it goes on where it can, in order to find the other faults."""

    def __init__(self, choices: Choices, files: Files, problems: Problems) -> None:
        self._choices, self._files, self._problems = choices, files, problems
        self._notices: list[Notice] = []
        self._namespace = Namespace(problems)

    def load(self, source: Path | Mapping[str, Any]) -> Definition:
        """Returns the definition with its attachments, or raises an error if there was any fault."""
        path = source if isinstance(source, Path) else None
        if path:
            content = self._files.read_trusted(path, "experiment", limits.YAML_BYTES).content
            experiment = read_yaml(content, str(path), self._problems)
        else:
            experiment = Place(from_python(source, Location("<dict>")), Location("<dict>"))
        root, self._notices = merge_includes(experiment, self._choices.course, self._files, self._problems)
        definition = self._read_document(root, path)
        self._problems.raise_any()
        chosen = {key: getattr(self._choices, key) for key in ("course", "convention", "language")}
        attached = pack_attachments(self._files, experiment, root, definition.writing, chosen)
        return replace(definition, attachments=attached)

    def _read_document(self, root: Place, path: Path | None) -> Definition:
        namespace = self._namespace
        spec, convention = self._read_top_level(root), self._read_convention(root)
        detail = spec.detail or convention.detail or ("short" if spec.parts else "full")
        parts_reader = PartsReader(self._files, self._problems, with_readings=self._choices.with_readings)
        structure = parts_reader.read(root, spec, detail)
        plots, tables = self._read_names(spec, root, convention, structure)
        correlations = tuple(dict.fromkeys(self._read_correlations(structure)))
        final, discussed = final_results(structure, namespace)
        claims = read_claims(root, structure, namespace)
        language = self._choices.language or spec.language
        writing_reader = WritingReader(root, self._files, namespace)
        writing = writing_reader.read(spec, structure, plots, tables, convention, language)
        quantities = tuple(value for value in namespace.named.values() if isinstance(value, Quantity))
        return Definition(
            path=path,
            monte_carlo=self._read_monte_carlo(root / "monte_carlo"),
            header=read_header(spec, root, path.stem if path else "", self._files, self._problems),
            language=language,
            convention=convention,
            named=namespace.named | namespace.families,
            quantities=quantities,
            steps=tuple(namespace.steps),
            correlations=correlations,
            plots=tuple(plots),
            tables=tuple(tables),
            labels=namespace.labels,
            parts=tuple(structure.parts),
            aliases=structure.aliases,
            detail=detail,
            final=final,
            discussed=discussed,
            claims=claims,
            writing=writing,
            marking=None if spec.marking is None else tuple(spec.marking),
            answers=tuple(read_answers({TOP: root, **structure.written}, self._problems)),
            attachments={},
            notices=(*self._notices, *_notices_in(namespace), *writing.notices),
            missing=tuple(_no_readings(quantity) for quantity in quantities if quantity.record is None),
        )

    def _read_top_level(self, root: Place) -> ExperimentSpec:
        """Validates the top-level keys. Those with a fault are reported and left out."""
        try:
            return read_spec(ExperimentSpec, root)
        except InputError:
            sound = []
        for key in root.content:
            with self._problems.gather():
                read_spec(ExperimentSpec, replace(root, content=root.content.only(key)))
                sound.append(key)
        return read_spec(ExperimentSpec, replace(root, content=root.content.only(*sound)))

    def _read_convention(self, root: Place) -> Convention:
        with self._problems.gather():
            if self._choices.convention is not None:
                return load_chosen_convention(self._choices.convention, self._files)
            return load_convention(root / "convention", self._files)
        return load_chosen_convention(DEFAULT, self._files)

    def _read_names(
        self, spec: ExperimentSpec, root: Place, convention: Convention, structure: ExperimentStructure
    ) -> tuple[list[Plot], list[UserTable]]:
        """Fills and resolves the namespace, and returns the plots and tables, whose expressions are in it."""
        namespace = self._namespace
        if not (root / "parts").content and not spec.quantities:
            with self._problems.gather():
                remedy = "Add one under 'quantities:', as in l: {unit: m, value: 1.20, stat: 0.01}."
                raise (root / "quantities").error("there is no quantity", remedy)
        EntriesReader(structure, namespace, convention, self._quantity_readers(spec, root, structure)).read()
        plots_reader = PlotsReader(structure, namespace)
        plots_reader.read()
        written_tables = list(read_tables(structure, namespace))
        namespace.resolve()
        check_comparisons(namespace)
        plots, tables = plots_reader.make_plots(), resolve_tables(written_tables, namespace)
        # A column that is now calculated over the samples must not be derived for each sample too.
        namespace.keep_only_columns(name for table in tables for name in table.columns)
        return plots, tables

    def _quantity_readers(
        self, spec: ExperimentSpec, root: Place, structure: ExperimentStructure
    ) -> dict[Scope, QuantityReader]:
        """Returns a reader for each scope, with the instruments of that scope and those around it."""
        catalogue = self._read_catalogues(spec.catalogs, root / "catalogs")
        devices = {
            scope: read_devices(scope, place / "instruments", catalogue, self._problems)
            for scope, place in {TOP: root, **structure.written}.items()
        }
        columns, with_readings = Columns(self._files, self._notices), self._choices.with_readings
        readers = {}
        for scope in (entries.scope for entries in structure.scopes):
            visible = ChainMap(*(devices.get(around, {}) for around in scope.outwards()))
            readers[scope] = QuantityReader(visible, columns, self._notices, with_readings=with_readings)
        return readers

    def _read_catalogues(self, names: Iterable[str], place: Place) -> dict[str, Place]:
        catalogue: dict[str, Place] = {}
        for name in names:
            with self._problems.gather(), place.locate_errors():
                source = self._files.read_referred(name, place.location, "include", limits.YAML_BYTES)
                catalogue |= parse_catalogue(source.content, str(source.path))
        return catalogue

    def _read_correlations(self, structure: ExperimentStructure) -> Iterator[StatedCorrelation]:
        for entries in structure.scopes:
            for index in range(len(entries.spec.correlations)):
                place = entries.place / "correlations" / index
                with self._problems.gather():
                    yield read_correlation(place, entries.scope, self._namespace)

    def _read_monte_carlo(self, place: Place) -> MonteCarloSpec | None:
        switch = str(place.content).lower()
        if switch in ("true", "yes"):
            return MonteCarloSpec.model_validate({})
        if switch not in ("none", "false", "no"):
            with self._problems.gather():
                return read_spec(MonteCarloSpec, place)
        return None


def _notices_in(namespace: Namespace) -> Iterator[Notice]:
    """Yields the notices of all steps, and then those of all literature values."""
    for step in namespace.steps:
        if not isinstance(step, Mean):
            yield from step.notices
    for value in namespace.named.values():
        if isinstance(value.literature, Literature):
            yield from value.literature.notices


def _no_readings(quantity: Quantity) -> Problem:
    return Problem(
        quantity.location.file,
        quantity.location.line,
        f"quantities.{quantity.name}: there are no numbers",
        "Add 'value', 'readings' or 'values'. Only --variant handout builds without them.",
    )
