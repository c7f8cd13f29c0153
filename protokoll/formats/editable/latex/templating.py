"""The Jinja templates in templates/latex. All that they are given is finished LaTeX."""

from functools import cache

import jinja2

from protokoll.basics.resources import shipped_folder


def fill(name: str, **variables: object) -> str:
    """The template with these variables, without a final line break."""
    return _environment().get_template(name).render(variables).rstrip("\n")


@cache
def _environment() -> jinja2.Environment:
    # Jinja's usual delimiters all occur in LaTeX.
    return jinja2.Environment(
        loader=jinja2.FileSystemLoader(shipped_folder("templates") / "latex"),
        block_start_string="<%",
        block_end_string="%>",
        variable_start_string="<<",
        variable_end_string=">>",
        comment_start_string="<#",
        comment_end_string="#>",
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
