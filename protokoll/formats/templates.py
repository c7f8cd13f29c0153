"""Jinja templates: a course's own where it has them, and else the shipped ones."""

import traceback
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

from protokoll.basics.problems import Location, Refusal, error_at, quoted
from protokoll.basics.resources import shipped_folder

_Finalizer = Callable[..., str]
"""A function that turns whatever a template prints into Typst. HTML has none, and uses Jinja's escaping."""

TEMPLATE_REMEDY = "docs/templates.md lists what a template may use."


def search_path(folder: Path) -> list[Path]:
    """Return the folders to look in. Typst's templates may lie beside the others or in a folder `typst`."""
    return [folder / "typst", folder]


def require_inside(path: Path, folder: Path) -> None:
    """Refuse a link that leads out of the folder, since it would bring another file into the report."""
    if not path.resolve().is_relative_to(folder.resolve()):
        cause = f"{quoted(path.name)} is a link that leads out of the folder of templates"
        raise Refusal(cause, "Put the file itself there.")


def render_template(
    name: str, variables: Mapping[str, object], templates: Path | None, finalizer: _Finalizer | None = None
) -> str:
    """Fill a template. Any fault in a course's `templates` is raised as an `InputError` with its place."""
    if templates is None:
        return _shipped_environment(finalizer).get_template(name).render(variables)
    try:
        return _environment(templates, finalizer).get_template(name).render(variables)
    except Refusal as refusal:
        raise error_at(Location(str(templates)), refusal.cause, refusal.remedy) from None
    except Exception as error:
        # Whatever a user's template makes go wrong is a fault in the input.
        frames = traceback.extract_tb(error.__traceback__)
        in_template = [frame for frame in frames if Path(frame.filename).is_relative_to(templates)]
        last = in_template[-1] if in_template else None
        location = Location(last.filename, last.lineno) if last else Location(str(templates))
        raise error_at(location, f"the template fails: {error}", TEMPLATE_REMEDY) from None


class _FolderLoader(jinja2.FileSystemLoader):
    """Loads a course's templates, and refuses links that lead out of their folder."""

    def __init__(self, folder: Path) -> None:
        super().__init__(search_path(folder))
        self._folder = folder

    def get_source(self, environment: jinja2.Environment, template: str) -> Any:
        for place in search_path(self._folder):
            path = place.joinpath(*jinja2.loaders.split_template_path(template))
            if path.exists():
                require_inside(path, self._folder)
        return super().get_source(environment, template)


@cache
def _shipped_environment(finalizer: _Finalizer | None) -> jinja2.Environment:
    return _environment(None, finalizer)


def _environment(templates: Path | None, finalizer: _Finalizer | None) -> jinja2.Environment:
    shipped = jinja2.FileSystemLoader(search_path(shipped_folder("templates")))
    course = [] if templates is None else [_FolderLoader(templates)]
    loader = jinja2.ChoiceLoader([jinja2.PrefixLoader({"protokoll": shipped}), *course, shipped])
    # With `autoescape`, what a macro returns is marked as finished, and so is not escaped again.
    return ImmutableSandboxedEnvironment(
        loader=loader,
        autoescape=True,
        finalize=finalizer,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        # In Typst, "{#" starts code.
        comment_start_string="{#" if finalizer is None else "{#jinja ",
    )
