"""The shipped Jinja templates, under a course's own."""

import traceback
from functools import cache
from pathlib import Path

import jinja2
from jinja2.sandbox import ImmutableSandboxedEnvironment

from protokoll.basics.problems import Location, error_at
from protokoll.basics.resources import shipped_folder


def render_template(name: str, context: dict[str, object], templates: Path | None) -> str:
    try:
        return (
            (_shipped_environment() if templates is None else _environment(templates))
            .get_template(name)
            .render(context)
        )
    except Exception as error:
        if templates is None:
            raise
        # Whatever a user's template makes go wrong is a fault in the input.
        frames = [
            frame
            for frame in traceback.extract_tb(error.__traceback__)
            if Path(frame.filename).is_relative_to(templates)
        ]
        location = Location(frames[-1].filename, frames[-1].lineno) if frames else Location(str(templates))
        raise error_at(
            location, f"the template fails: {error}", "docs/templates.md lists what a template may use."
        ) from None


@cache
def _shipped_environment() -> jinja2.Environment:
    return _environment(None)


def _environment(templates: Path | None) -> jinja2.Environment:
    shipped = jinja2.FileSystemLoader(shipped_folder("templates"))
    own = [] if templates is None else [jinja2.FileSystemLoader(templates)]
    loader = jinja2.ChoiceLoader([jinja2.PrefixLoader({"protokoll": shipped}), *own, shipped])
    return ImmutableSandboxedEnvironment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
