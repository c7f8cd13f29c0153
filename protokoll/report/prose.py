"""The user's Markdown as HTML, with formulas typeset and results filled in."""

import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, Any

from markupsafe import Markup, escape

from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import Prose
from protokoll.definition.texts import MATH_REFERENCE, REFERENCE, markdown
from protokoll.notation.numbers import unit_tex, with_unit
from protokoll.notation.rounding import round_result
from protokoll.report.equations import Step
from protokoll.report.writer import Writer

if TYPE_CHECKING:
    from markdown_it.token import Token

_ENVIRONMENT = re.compile(r"\\(?:begin|end)\{(?:align|aligned|equation|gather|split)\*?\}")
_BLANK = r"\ldots"


def prose_html(writer: Writer, prose: Prose, estimates: Mapping[str, Estimate]) -> Markup:
    """A name that is not in `estimates` prints as a blank, as every result does in a handout."""
    from markdown_it.renderer import RendererHTML

    pen, renderer = _Pen(writer, estimates), RendererHTML()
    rules: dict[str, Any] = renderer.rules
    for kind, rule in {
        "text": pen.text,
        "math_inline": pen.inline_math,
        "math_inline_double": pen.display_math,
        "math_block": pen.display_math,
        "math_block_label": pen.display_math,
        "image": pen.image,
        "heading_open": lambda _: '<h3 class="own">',
        "heading_close": lambda _: "</h3>",
    }.items():
        rules[kind] = lambda tokens, index, *_, rule=rule: str(rule(tokens[index]))
    return Markup(renderer.render(prose.tokens, markdown().options, {}))


class _Pen:
    def __init__(self, writer: Writer, estimates: Mapping[str, Estimate]) -> None:
        self._writer, self._estimates = writer, estimates

    def text(self, token: "Token") -> Markup:
        parts: Sequence[str] = REFERENCE.split(token.content)
        return Markup().join(
            self._writer.math(self._referred(part)) if index % 2 else part for index, part in enumerate(parts)
        )

    def _referred(self, reference: str) -> str:
        name, _, aspect = reference.strip().partition(".")
        notation, estimate = self._writer.notation, self._estimates.get(name)
        unit = notation.named[name].unit
        if aspect == "unit":
            return unit_tex(unit)
        if estimate is None:
            return _BLANK
        if aspect == "relative":
            return notation.relative(estimate) or "–"
        rounded = round_result(float(estimate.value), float(estimate.total), notation.convention.rounding)
        if aspect == "value":
            return with_unit(notation.numerals.decimal(rounded.value), unit)
        if aspect == "uncertainty":
            return with_unit(notation.numerals.decimal(rounded.uncertainty), unit.of_differences)
        return notation.result(estimate)

    def _tex(self, token: "Token") -> str:
        tex = re.sub(r"(?<=\d),(?=\d)", "{,}", token.content.strip())
        return MATH_REFERENCE.sub(lambda reference: self._referred(reference[1]), tex)

    def inline_math(self, token: "Token") -> Markup:
        return self._writer.math(self._tex(token))

    def display_math(self, token: "Token") -> Markup:
        tex = re.sub(
            r"(?<![\^_]\{)\\frac(?![A-Za-z])",
            r"\\dfrac",
            _ENVIRONMENT.sub("", self._tex(token)).replace("&", ""),
        )
        equations = []
        for line in filter(str.strip, tex.split("\\\\")):
            left, *others = _sides(line)
            picture, height = self._writer.calculation(left or "{}", *map(Step, others))
            equations.append(
                Markup(
                    '<span class="equation" id="equation-{0}">'
                    '<span class="number" style="top:calc({1:.1f}pt / 2 - .65em)">({0})</span>{2}</span>'
                ).format(self._writer.next_number("equation"), height, picture)
            )
        return Markup().join(equations)

    def image(self, token: "Token") -> Markup:
        width = re.fullmatch(r"width=(\d+)", str(token.attrs.get("title")))
        style = (
            Markup(' style="width:{}%;max-height:200mm;object-fit:contain"').format(width[1]) if width else ""
        )
        picture = Markup('<img src="{}" alt="{}"{}>').format(token.attrs["src"], token.content, style)
        words = Markup().join(
            self.inline_math(child) if child.type == "math_inline" else self.text(child)
            for child in token.children or ()
        )
        if not words:
            return Markup('<span class="figure own">{}</span>').format(picture)
        label = f"{self._writer.wording['word.figure']} {self._writer.next_number('figure')}:"
        return Markup('<span class="figure own">{}<span class="caption"><b>{}</b> {}</span></span>').format(
            picture, escape(label), words
        )


def _sides(tex: str) -> list[str]:
    """The parts between the equals signs that stand in no group, where a long line may break."""
    sides, depth = [""], 0
    for token in re.findall(r"\\[A-Za-z]+|\\.|.", tex, re.S):
        depth += (token in ("{", r"\left")) - (token in ("}", r"\right"))
        if token == "=" and not depth and not sides[-1].endswith(":"):
            sides.append("")
        else:
            sides[-1] += token
    return [side.strip() for side in sides]
