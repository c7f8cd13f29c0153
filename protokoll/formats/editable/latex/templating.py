"""The Jinja templates in templates/latex, and environments. All that they are given is finished LaTeX."""

from functools import cache

import jinja2

from protokoll.basics.resources import shipped_folder


def fill_template(name: str, **variables: object) -> str:
    """Fill a template with these variables, and drop its final line break."""
    return _jinja().get_template(name).render(variables).rstrip("\n")


def environment(name: str, body: str, arguments: str = "") -> str:
    """Enclose LaTeX in an environment, whose beginning and end get lines of their own."""
    return "\n".join(filter(None, [rf"\begin{{{name}}}{arguments}", body, rf"\end{{{name}}}"]))


@cache
def _jinja() -> jinja2.Environment:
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
