"""The user's Markdown, parsed once: HTML stays text, images are embedded, `{{ g }}` is checked."""

import re
from collections.abc import Iterator
from functools import cache
from typing import TYPE_CHECKING
from urllib.parse import unquote

from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.basics.problems import Location, Problems, Refusal, located, quoted, suggestion
from protokoll.definition.document import Place
from protokoll.definition.files import Files
from protokoll.definition.images import embedded_image
from protokoll.definition.model import Prose
from protokoll.definition.namespace import Namespace
from protokoll.definition.schema import TextFileSpec

if TYPE_CHECKING:
    from markdown_it import MarkdownIt
    from markdown_it.token import Token

REFERENCE = re.compile(r"\{\{([^{}]*)\}\}")
# In LaTeX, {{a}} is two groups; with spaces inside it is a reference.
MATH_REFERENCE = re.compile(r"\{\{ +([\w.]+) +\}\}")
ASPECTS = ("value", "uncertainty", "relative", "unit")
_VERBATIM = re.compile(r"(`[^`]*`|\$\$[^$]*\$\$|\$[^$\n]*\$)")
_HABITS = [
    (r"\\\((.{1,500}?)\\\)", r"$\1$"),
    (r"\\\[(.{1,2000}?)\\\]", r"$$\1$$"),
    (r"\\begin\{(align|equation|gather)(\*?)\}(.{1,2000}?)\\end\{\1\2\}", r"$$\3$$"),
    (r"\\textbf\{([^{}]*)\}", r"**\1**"),
    (r"\\(?:textit|emph)\{([^{}]*)\}", r"*\1*"),
    (r"\]\(([^()<>\n]{1,200} [^()<>\n]{0,200}\.\w{3,4})\)", r"](<\1>)"),
    (r"(\]\([^()\n]{1,400})\)\{ *width *= *(\d{1,3}) ?% *\}", r'\1 "width=\2")'),
]
MATH_TOKENS = ("math_inline", "math_inline_double", "math_block", "math_block_label")


@cache
def markdown() -> "MarkdownIt":
    from markdown_it import MarkdownIt
    from mdit_py_plugins.dollarmath import dollarmath_plugin

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    # A file: or data: address must reach the check below instead of quietly staying text.
    parser.validateLink = lambda url: True  # type: ignore[method-assign]
    return parser.use(dollarmath_plugin, double_inline=True)


def read_prose(given: str | TextFileSpec, place: Place, files: Files, namespace: Namespace) -> Prose:
    location = place.location
    if isinstance(given, TextFileSpec):
        with place.blamed():
            role = "notes" if place.path[-1] == "notes" else "text"
            source = files.referred(given.file, (place / "file").location, role, limits.TEXT_BYTES)
            given, location = decode(source.content), Location(str(source.path), 1)
    elif "\n" in given and location.line:
        location = Location(location.file, location.line + 1)
    if len(given) > limits.TEXT_BYTES or given.count("$") > 2 * limits.TEXT_FORMULAS:
        cause = f"more than {limits.TEXT_BYTES} characters or {limits.TEXT_FORMULAS} formulas"
        raise place.error(cause, "Shorten the text.")
    tokens = markdown().parse(_as_markdown(given))
    problems = Problems()
    for token, line in _leaves(tokens):
        here = Location(location.file, location.line and location.line + line)
        with problems.gather(), located(here, str(place)):
            _check(token, here, files, namespace)
    problems.raise_any()
    return Prose(tokens, location)


def _as_markdown(text: str) -> str:
    """Habits from LaTeX and from other kinds of Markdown, outside formulas and code."""
    parts = _VERBATIM.split(text)
    for index in range(0, len(parts), 2):
        for pattern, replacement in _HABITS:
            parts[index] = re.sub(pattern, replacement, parts[index], flags=re.S)
    return "".join(parts)


def _leaves(tokens: "list[Token]", line: int = 0) -> Iterator[tuple["Token", int]]:
    for token in tokens:
        line = token.map[0] if token.map else line + (token.type == "softbreak")
        yield token, line
        yield from _leaves(token.children or [], line)


def _check(token: "Token", location: Location, files: Files, namespace: Namespace) -> None:
    if token.type == "image":
        token.attrs["src"] = embedded_image(unquote(str(token.attrs["src"])), location, files)
    elif token.type == "link_open" and not re.match("https?://|mailto:", str(token.attrs["href"])):
        del token.attrs["href"]
    elif token.type == "text" or token.type in MATH_TOKENS:
        for reference in (REFERENCE if token.type == "text" else MATH_REFERENCE).findall(token.content):
            _check_reference(reference.strip(), namespace)
        if token.type == "text" and "{{" in REFERENCE.sub("", token.content):
            raise Refusal(
                f"{quoted(token.content)} has {{{{ without a plain name and }}}}", "Write it like {{ g }}."
            )


def _check_reference(reference: str, namespace: Namespace) -> None:
    name, dot, aspect = reference.partition(".")
    shown = quoted("{{ " + reference + " }}")
    if name not in namespace.declared:
        raise Refusal(f"{shown} names no quantity or result", suggestion(name, namespace.declared))
    if dot and aspect not in ASPECTS:
        raise Refusal(f"{shown} asks for something that a result does not have", suggestion(aspect, ASPECTS))
    if name in namespace.named and namespace.named[name].is_series and aspect != "unit":
        raise Refusal(f"{shown} is a series", "Name a single value.")
