"""The tree as Typst source. Whatever a template prints goes through `_finalize`, so text stays text."""

import hashlib
import re
from collections.abc import Mapping
from pathlib import Path

import jinja2
from markupsafe import Markup

from protokoll.basics.typesetter import TypstJob
from protokoll.basics.version import __version__
from protokoll.formats.printed import stated_time
from protokoll.formats.svg import sample_image, shapes_image
from protokoll.formats.templates import render_template
from protokoll.mathematics.typst_names import unicode_escape
from protokoll.mathematics.typst_pdf.formulas import as_breakable, as_typst
from protokoll.nodes import inline
from protokoll.nodes.inline import Inline, plain_text
from protokoll.nodes.pictures import Image
from protokoll.report.assembly import Document

TEXT_FUNCTIONS = {
    "bold": "strong",
    "italic": "emph",
    "code": "typewriter",
    "underline": "underline",
    "subscript": "sub",
    "superscript": "super",
}
_HARMLESS = r"[^\W_]|[ ,()!?%\u00a0\u202f–„“”‚‘’…]|(?<=[^\W\d_])[.:](?= )"
_TO_ESCAPE = re.compile(rf"(?!{_HARMLESS}).|i(?=mport|nclude)")
_OVERLONG = re.compile(r"\S{40,}")
_BREAK_EVERY = 10


def escape(text: str) -> str:
    """Escape text so that it means the same in Typst's markup and within its string literals.

    The words "import" and "include" are disguised, so that the engine can refuse them where they are code.
    """
    return _TO_ESCAPE.sub(lambda character: unicode_escape(character[0]), printable(text))


def printable(text: str) -> str:
    """Return the text with a blank for each control character."""
    return re.sub("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff]", " ", text)


def _markup(node: Inline) -> str:
    """Return Typst's markup for what stands within a line."""
    match node:
        case str():
            return escape(_OVERLONG.sub(_with_breaks, node))
        case inline.Math(tex):
            return as_typst(tex)
        case inline.Span(parts):
            return "".join(map(_markup, parts))
        case inline.Styled(style, content):
            return f"#{TEXT_FUNCTIONS[style]}[{_markup(content)}];"
        case inline.LineBreak():
            return "#linebreak();"
        case inline.Link(address, content):
            return f'#link("{escape(address)}")[{_markup(content)}];'
        case inline.Jump(anchor, content):
            return f"#jump(<{anchor}>)[{_markup(content)}];"
        case inline.Cited():
            return _markup(node.content)
        case inline.Footnote(content):
            return f"#footnote[{_markup(content)}];"
    raise TypeError(f"a {type(node).__name__} has not been resolved")


def _with_breaks(word: re.Match[str]) -> str:
    """Put places to break into a long word, which Typst would let run over the margin."""
    starts = range(0, len(word[0]), _BREAK_EVERY)
    return "\u200b".join(word[0][start : start + _BREAK_EVERY] for start in starts)


@jinja2.pass_eval_context
def _finalize(_context: object, value: object) -> str:
    """Turn any value that a template prints into Typst source."""
    if isinstance(value, Markup):
        return value
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        return f"{value:.6g}"
    return Markup(_markup(value if isinstance(value, Inline) else str(value)))


def render_typst(name: str, variables: Mapping[str, object], templates: Path | None = None) -> TypstJob:
    """Fill a Typst template, and return its source together with the files that the source names."""
    files: dict[str, bytes] = {}

    def store(content: bytes, suffix: str = "bin") -> Markup:
        path = f"{hashlib.sha256(content).hexdigest()[:24]}.{suffix}"
        files[path] = content
        return Markup(f'"{path}"')

    def image_path(image: Image) -> Markup:
        return store(image.content, image.suffix)

    functions = {
        "has_own_templates": templates is not None,
        "store": store,
        "plain_text": plain_text,
        "image_path": image_path,
        "shapes_image": shapes_image,
        "sample_image": sample_image,
        "breakable": lambda math: Markup(as_breakable(math.tex)),
        "string": lambda text: Markup(f'"{escape(plain_text(text))}"'),
        "label": lambda anchor: Markup(f"<{anchor}>" if re.fullmatch(r"[\w-]+", anchor) else "none"),
    }
    return TypstJob(render_template(name, {**functions, **variables}, templates, _finalize), files)


def report_source(document: Document, templates: Path | None, *, is_tight: bool = False) -> TypstJob:
    """Return the Typst source of the whole report. With `is_tight`, the lines stand a little closer."""
    sections = {section.key: section for section in document.sections}
    variables = {**vars(document), "sections": sections, "medium": "pdf", "version": __version__}
    variables["is_dated"] = stated_time(document.date) is not None
    variables["is_tight"] = is_tight
    return render_typst("report.typ", variables, templates)
