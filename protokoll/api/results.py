"""Analysing an experiment, and the results in every form."""

import contextlib
import json
import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, Literal

from protokoll.analysis.engine import Analysis, analyse_definition
from protokoll.api.experiment import Experiment, PathLike, Source, load
from protokoll.basics.notices import Notice, without_repeats
from protokoll.basics.output import write_atomically
from protokoll.basics.problems import InputError, Location
from protokoll.definition.model import Definition
from protokoll.definition.presentation.answers import answer_to, location_of
from protokoll.export.data import json_numbers, message_of, results_data
from protokoll.export.latex import results_latex
from protokoll.export.table import results_csv
from protokoll.export.text import result_html, results_html, results_text
from protokoll.notation.estimates import Notation
from protokoll.notation.simple_latex import as_text
from protokoll.notation.wording import Wording

Numbers = float | list[float | None]
_MOST_INDENTED_ROWS = 1000


@dataclass(frozen=True)
class Caveat:
    """A warning. Its `code` stays the same in every release; its `message` may be reworded."""

    code: str
    message: str
    _location: Location | None = field(default=None, compare=False, repr=False)
    _german_message: str = field(default="", compare=False, repr=False)


@dataclass(frozen=True)
class Result:
    """Unrounded numbers in `unit`: lists for a series, and None where the convention has merged the parts."""

    name: str
    unit: str
    value: Numbers
    total: Numbers
    stat: Numbers | None
    syst: Numbers | None
    text: str | None
    """As the report prints it; None for a series."""

    _html: str = field(repr=False, compare=False)

    def __str__(self) -> str:
        return f"{self.name} = {self.text or self.value}"

    def _repr_html_(self) -> str:
        return self._html


class Results(Mapping[str, Result]):
    """Every quantity, formula, fit parameter and mean by name. `analyse` makes it."""

    def __init__(self, experiment: Experiment, analysis: Analysis) -> None:
        definition = analysis.definition
        self._experiment, self._analysis = experiment, analysis
        self._notation = Notation(definition, Wording(definition.language, definition.convention))

    def __getitem__(self, name: str) -> Result:
        estimate = self._analysis.by_name[name]
        is_series = estimate.value.ndim > 0
        return Result(
            name=name,
            unit=str(estimate.named.unit),
            value=json_numbers(estimate.value),
            total=json_numbers(estimate.total),
            stat=json_numbers(estimate.stat),
            syst=json_numbers(estimate.syst),
            text=None if is_series else as_text(self._notation.result(estimate)),
            _html=result_html(estimate, self._notation),
        )

    def __iter__(self) -> Iterator[str]:
        return iter(self._analysis.by_name)

    def __len__(self) -> int:
        return len(self._analysis.by_name)

    @property
    def final(self) -> tuple[str, ...]:
        """The names of the final results."""
        return self._analysis.definition.final

    @property
    def warnings(self) -> tuple[Caveat, ...]:
        """The warnings that `accept` does not answer."""
        return unanswered_warnings(self._notices, self._analysis.definition)

    @cached_property
    def _notices(self) -> tuple[Notice, ...]:
        """The analysis's notices, and those about references, which only the assembled report can check."""
        notices = self._analysis.notices
        if self._analysis.definition.writing.has_references:
            from protokoll.report.assembly import assemble_report

            # A plot that cannot be drawn is an error of the report, not of the numbers.
            with contextlib.suppress(InputError):
                return without_repeats([*notices, *assemble_report(self._analysis, "draft").notices])
        return notices

    def to_dict(self) -> dict[str, Any]:
        """What `protokoll results --format json` prints."""
        return results_data(replace(self._analysis, notices=self._notices), self._notation)

    def export(self, format: Literal["text", "json", "csv", "latex"] = "text") -> str:
        """Return what `protokoll results` prints in this format."""
        if format == "json":
            rows = [estimate.value.size for estimate in self._analysis.estimates.values()]
            indent = 1 if max(rows, default=0) <= _MOST_INDENTED_ROWS else None
            return json.dumps(self.to_dict(), ensure_ascii=False, allow_nan=False, indent=indent) + "\n"
        exporters = {"text": results_text, "csv": results_csv, "latex": results_latex}
        if format not in exporters:
            raise ValueError(f"format must be text, json, csv or latex, not {format!r}")
        return exporters[format](self._analysis, self._notation)

    def save_figures(self, folder: PathLike, format: Literal["pdf", "svg", "png"] = "pdf") -> list[Path]:
        """Write every figure of the report as a file of its own, named like `fit-NAME.pdf`."""
        from protokoll.formats.typst_engine import drawing_file
        from protokoll.plots.figures import drawings_of

        if format not in ("pdf", "svg", "png"):
            raise ValueError(f"format must be pdf, svg or png, not {format!r}")
        drawn: dict[Path, bytes] = {}
        for (kind, name), drawing in drawings_of(self._analysis, self._notation).items():
            stem = re.sub(r"[^\w-]", "_", f"{kind}-{name}")[:80]
            # T and t are different names, but the same file on Windows and macOS.
            while any(path.stem.lower() == stem.lower() for path in drawn):
                stem += "_"
            drawn[Path(folder, f"{stem}.{format}")] = drawing_file(
                drawing, self._analysis.definition.language, format
            )
        for path, content in drawn.items():
            write_atomically(path, content)
        return list(drawn)

    def __repr__(self) -> str:
        return self.export("text")

    def _repr_html_(self) -> str:
        return results_html(self._analysis, self._notation, [warning.message for warning in self.warnings])


def unanswered_warnings(notices: Iterable[Notice], definition: Definition) -> tuple[Caveat, ...]:
    """Turn the notices that `accept` does not answer into the warnings of the API, each once."""
    warnings = []
    for notice in notices:
        if not answer_to(notice, definition):
            english = message_of(notice, definition.convention)
            german = Wording("de", definition.convention).message(notice)
            warnings.append(Caveat(notice.code, english, location_of(notice, definition), german))
    return tuple(dict.fromkeys(warnings))


def analyse(experiment: Experiment | Source) -> Results:
    """Evaluate an experiment. A path or a dict is loaded first. Raises `InputError`."""
    loaded = experiment if isinstance(experiment, Experiment) else load(experiment)
    return Results(loaded, analyse_definition(loaded._definition))
