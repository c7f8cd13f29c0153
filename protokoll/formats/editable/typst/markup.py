"""What stands within a line, as markup. Each part knows what follows it, so that the two cannot merge."""

import re

from protokoll.formats.editable.repeating import without_footnotes, without_references
from protokoll.formats.editable.typst.context import TypstContext
from protokoll.formats.editable.typst.escaping import escape, escape_start, string_literal
from protokoll.formats.editable.typst.wrapping import GLUE, NEW_LINE, glue, glue_formula
from protokoll.formats.printed import QUOTED_LENGTH
from protokoll.formats.typst_source import TEXT_FUNCTIONS, printable
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.tree import MathStyle, Node
from protokoll.mathematics.typst_export.line_breaking import inline_stretches
from protokoll.mathematics.typst_export.products import close_up_factors
from protokoll.mathematics.typst_export.writer import write_formula
from protokoll.nodes.inline import (
    Cited,
    Footnote,
    Inline,
    Jump,
    LineBreak,
    Link,
    Math,
    Span,
    Styled,
    plain_text,
    span,
)
from protokoll.nodes.walking import find

_FUNCTIONS = {**TEXT_FUNCTIONS, "code": 'text(font: "DejaVu Sans Mono", size: 0.8em)'}
_DELIMITERS = {"bold": "*", "italic": "_"}
_CONTINUES_CODE = re.compile(r"[(\[;]|\.(?![\s\x00\x01]|$)")
_ENDS_LABEL = re.compile(r"[.:]*(?:[\s\x00\x01,;!?)\]\\~“”’‘/]|$)")
_WORDS = {"sec": "section", "tab": "table", "fig": "figure"}
_LONG_FORMULA = 70
_LOOKAHEAD = 20


def markup(node: Inline, context: TypstContext) -> str:
    """Write text for the start of a line or a content block. It still has the marks that `wrap` removes."""
    return escape_start(_write(node, context, ""))


def content(node: Inline, context: TypstContext) -> str:
    """Write text as a content block, which can be an argument."""
    return f"[{markup(node, context)}]"


def formula_tree(formula: Math, context: TypstContext) -> Node:
    """Parse a formula, and close up its factors unless the user typed it."""
    tree = parse(formula.tex)
    return tree if context.is_user_text else close_up_factors(tree)


def _flatten(node: Inline) -> list[Inline]:
    return [inner for part in node.parts for inner in _flatten(part)] if isinstance(node, Span) else [node]


def _write(node: Inline, context: TypstContext, following: str) -> str:
    """Write the parts from last to first, so that each knows the source `following` it."""
    parts = _flatten(span(*_flatten(node)))
    written: list[str] = []
    for index in reversed(range(len(parts))):
        before = parts[index - 1] if index else ""
        preceding = before[-1:] if isinstance(before, str) else ""
        source = _write_part(parts[index], context, preceding, following)
        if isinstance(before, Cited):
            source = _apart_from_citation(source, parts[index : index + 2])
        if isinstance(before, LineBreak):
            source = escape_start(source)
        written.append(source)
        following = (source + following)[:_LOOKAHEAD]
    return "".join(reversed(written))


def _apart_from_citation(source: str, parts: list[Inline]) -> str:
    """Keep the part after a citation from merging it with the next one, as in [1, S. 12, 2]."""
    if isinstance(parts[0], Cited):
        return f"#h(0pt){source}"
    return "~" if source == " " and isinstance(parts[-1], Cited) else source


def _write_part(node: Inline, context: TypstContext, preceding: str, following: str) -> str:
    match node:
        case str():
            return escape(node)
        case Math():
            return _formula(node, context, following)
        case Styled("code", str(code)):
            return _code(printable(code), following)
        case Styled():
            return _styled(node, context, preceding, following)
        case LineBreak():
            return f"{GLUE}\\{NEW_LINE}"
        case Link(address, words):
            is_shown = words == address and address.startswith("http")
            shown = "" if is_shown else content(words, context)
            return _embed(f"link({glue(string_literal(address))}){shown}", following)
        case Footnote(words):
            return _embed(context.footnote + content(words, context), following)
        case Jump():
            return _jump(node, context, following)
        case Cited():
            return _citation(node, context, following)
    raise TypeError(f"a {type(node).__name__} has not been resolved")


def _embed(code: str, following: str) -> str:
    """Write code within markup, with a semicolon where the text that follows would carry it on."""
    return f"#{code};" if _CONTINUES_CODE.match(following) else f"#{code}"


def _formula(formula: Math, context: TypstContext, following: str) -> str:
    tree = formula_tree(formula, context)
    written = write_formula([tree], MathStyle.TEXT)
    if len(written) < _LONG_FORMULA:
        return glue(f"${written}$")
    source = f"${glue_formula(written)}$"
    long_stretches = [f"${stretch}$" for stretch in inline_stretches(tree) if len(stretch) >= _LONG_FORMULA]
    widest = max(context.ruler.widths(long_stretches), default=0)
    if widest <= context.width:
        return source
    size = context.shrink(f"the formula {plain_text(formula)[:QUOTED_LENGTH]}", 1.05 * widest / context.width)
    return _embed(f"text(size:{GLUE}{size})[{source}]", following)


def _code(code: str, following: str) -> str:
    if "`" in code or not code or not code.isprintable() or following.startswith("`"):
        return _embed(f"raw({glue(string_literal(code))})", following)
    return glue(f"`{code}`")


def _styled(node: Styled, context: TypstContext, preceding: str, following: str) -> str:
    delimiter = _DELIMITERS.get(node.style)
    is_repeated_within = any(inner.style == node.style for inner in find(node.content, Styled))
    # Within a word, these signs are text, and beside a slash, a star belongs to a comment.
    has_free_sides = not re.search(r"[\w/*]", preceding + following[:1])
    if delimiter and has_free_sides and not is_repeated_within:
        inner = escape_start(_write(node.content, context, delimiter))
        if re.fullmatch(r"[^\s\x00/](.*[^\s\x01/])?", inner):
            return delimiter + inner + delimiter
    return _embed(glue(_FUNCTIONS[node.style]) + content(node.content, context), following)


def _reference(label: str, following: str) -> str:
    return f"@{label}" if _ENDS_LABEL.match(following) else _embed(f"ref(<{label}>)", following)


def _jump(jump: Jump, context: TypstContext, following: str) -> str:
    """Write a reference. `@label` prints "Tabelle 2" or "(3)", and `@label[]` only the number."""
    label, words = context.labels[jump.anchor], jump.content
    if not jump.number or not isinstance(words, str):
        # The words are those of a heading, whose footnotes must not come again.
        plain = without_references(without_footnotes(words))
        return _embed(f"link(<{label}>){content(plain, context)}", following)
    prefix = label.partition(":")[0]
    # A panel's letter follows the number of its figure.
    letter = jump.number[-1] if prefix == "fig" and jump.number[-1].isalpha() else ""
    named = f"({jump.number})" if prefix == "eq" else f"{context.words[_WORDS[prefix]]}\u00a0{jump.number}"
    if words == named:
        return _reference(label, letter + following) + letter
    before, _, after = words.rpartition(jump.number)
    return f"{escape(before)}@{label}[]{letter}{escape(after)}"


def _citation(cited: Cited, context: TypstContext, following: str) -> str:
    """Write a citation of each source. Typst puts neighbouring ones into one pair of brackets."""
    *others, last = (context.labels[source.anchor] for source in cited.sources)
    written = f"@{last}{content(cited.note, context)}" if cited.note else _reference(last, following)
    return "".join(f"@{key}{GLUE}" for key in others) + written
