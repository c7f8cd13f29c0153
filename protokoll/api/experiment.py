"""Loading an experiment."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, TypeAlias

from protokoll.definition.documents.files import Files
from protokoll.definition.loading import Choices, files_for, load_definition
from protokoll.definition.model import Definition

PathLike: TypeAlias = str | os.PathLike[str]
Source: TypeAlias = PathLike | Mapping[str, Any]


class Experiment:
    """A validated experiment with its readings. `load` makes it."""

    def __init__(self, source: Path | Mapping[str, Any], choices: Choices, files: Files) -> None:
        self._source, self._choices, self._files = source, choices, files
        self._definition = load_definition(source, choices, files)

    @property
    def title(self) -> str:
        """The experiment's `title`, or else the name of its file."""
        return self._definition.header.title

    @property
    def convention(self) -> str:
        """The name of the course's rules that it is evaluated by."""
        return self._definition.convention.name

    def _without_readings(self) -> Definition:
        """Return the definition for a handout, which must not know the readings."""
        if not self._choices.with_readings:
            return self._definition
        return load_definition(self._source, replace(self._choices, with_readings=False), self._files)

    def __repr__(self) -> str:
        return f"<Experiment {self.title!r} under {self.convention}>"


def load(
    source: Source,
    *,
    convention: PathLike | Mapping[str, Any] | None = None,
    language: Literal["de", "en"] | None = None,
    course: PathLike | None = None,
    root: PathLike | None = None,
) -> Experiment:
    """Read and validate an experiment file, or a dict with the same keys.

    `convention`, `language` and `course` take the place of the file's own. Files may come from the
    experiment's folder and from `root`; a dict's paths start at `root`, or else at the working folder.
    Raises `InputError` with every fault that was found.
    """
    if language not in ("de", "en", None):
        raise ValueError(f"language must be 'de' or 'en', not {language!r}")
    choices = Choices(
        convention=os.fspath(convention) if isinstance(convention, os.PathLike) else convention,
        language=language,
        course=None if course is None else Path(course),
        root=None if root is None else Path(root),
    )
    return open_experiment(source, choices)


def open_experiment(source: Source, choices: Choices) -> Experiment:
    """Load an experiment as `load` does, but with all the choices that the package itself can make."""
    given = source if isinstance(source, Mapping) else Path(source)
    return Experiment(given, choices, files_for(given, choices))
