"""The pen of the sections: words in the report's language, formulas, and numbered blocks."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Literal

from markupsafe import Markup, escape

from protokoll.basics.notices import Notice
from protokoll.basics.units import Unit
from protokoll.basics.variants import Variant
from protokoll.definition.images import data_uri
from protokoll.definition.model import Definition
from protokoll.notation.estimates import Notation
from protokoll.notation.inline import as_html, as_text
from protokoll.notation.numbers import over_unit
from protokoll.notation.wording import Wording
from protokoll.plots.figures import Drawing
from protokoll.report import blocks
from protokoll.report.checklist import missing_parts
from protokoll.report.columns import Column, aligned, is_too_wide, shared_power
from protokoll.report.equations import WIDTH, Picture, Step, chain, picture_of
from protokoll.report.typeset import typeset

_POINTS_PER_MM = 72 / 25.4
_LONGEST_UNBROKEN = 70
_BREAK = re.compile("(?<=[=+−±])\u00a0")


class Writer:
    def __init__(self, definition: Definition, variant: Variant, *, for_browser: bool) -> None:
        self.definition, self.variant, self.convention = definition, variant, definition.convention
        self.wording = Wording(definition.language, definition.convention)
        self.notation = Notation(definition, self.wording)
        self.numerals = self.wording.numerals
        self.missing = missing_parts(definition)
        self.sections: dict[str, blocks.Section] = {}
        self.sheets: list[blocks.Figure] = []
        self.notices: list[Notice] = []
        """Doubts that only show when typesetting."""

        self.references: dict[str, Markup] = {}
        """Links to what a later section refers back to."""

        self._for_browser = for_browser
        self._waiting: list[blocks.Figure] = []
        self._counts: Counter[str] = Counter()

    def say(self, key: str, **slots: object) -> Markup:
        filled = {name: str(escape(value)) for name, value in slots.items()}
        return Markup(
            self.wording.filled(key, filled, lambda text: str(escape(text)), lambda tex: str(self.math(tex)))
        )

    def listed(self, items: Iterable[str]) -> Markup:
        return Markup(self.wording.listed([str(escape(item)) for item in items]))

    def math(self, tex: str) -> Markup:
        if (html := as_html(tex)) is not None:
            # Only a formula that might be wider than the line may break, after a sign.
            is_long = len(as_text(tex)) > _LONGEST_UNBROKEN
            return Markup(
                f"<span>{_BREAK.sub(' ', html)}</span>" if is_long else f'<span class="math">{html}</span>'
            )
        box = typeset(tex)
        return self._untypeset(tex) if box is None else self.picture(picture_of([(0, 0, box)]), tex)

    def symbol(self, name: str) -> Markup:
        return self.math(self.notation.symbol(name))

    def helper_symbol(self, role: Literal["weight", "deviation", "student"]) -> str:
        """The course's letter for it, unless a quantity has that letter."""
        spare = {"weight": ("w", "p", "W"), "deviation": (r"\sigma", "s", "S"), "student": ("t_P",)}[role]
        taken = set(map(self.notation.symbol, self.definition.named))
        return next(
            (letter for letter in (self.wording[f"symbol.{role}"], *spare) if letter not in taken), spare[-1]
        )

    def titled(self, name: str) -> Markup:
        """Fadenlänge l, or the symbol alone."""
        title = self.definition.named[name].title
        return Markup("{} {}").format(title, self.symbol(name)) if title else self.symbol(name)

    def described(self, name: str) -> Markup:
        """l (Fadenlänge): this form needs no article, whose gender nobody told us."""
        title = self.definition.named[name].title
        return Markup("{} ({})").format(self.symbol(name), title) if title else self.symbol(name)

    def _untypeset(self, tex: str) -> Markup:
        self.notices.append(
            Notice("latex", details={"source": " ".join(tex.replace("{,}", ",").split())[:80]})
        )
        return Markup("<code>{}</code>").format(tex)

    def picture(self, picture: Picture, description: str) -> Markup:
        style = (
            f"width:{picture.width:.3f}pt;height:{picture.height:.3f}pt;vertical-align:{-picture.depth:.2f}pt"
        )
        if self._for_browser:
            # Only an SVG that is part of the page can use the page's fonts.
            opening = Markup('<svg role="img" aria-label="{}" style="{}"').format(description, style)
            return opening + Markup(picture.svg[picture.svg.index("<svg") + 4 :])
        source = data_uri("image/svg+xml", picture.svg.encode())
        return Markup('<img src="{}" alt="{}" style="{}">').format(Markup(source), description, style)

    def calculation(self, left: str, *steps: str | Step, widest: float = WIDTH) -> tuple[Markup, float]:
        """A chain of equal things, and its height. A step that repeats the one before is left out."""
        given = [step if isinstance(step, Step) else Step(step) for step in steps]
        before = [left, *(step.tex for step in given)]
        distinct = [step for step, previous in zip(given, before, strict=False) if step.tex != previous]
        source = left + "".join(f" {step.relation} {step.tex}" for step in distinct)
        picture = chain(left, distinct, widest)
        return (
            (self._untypeset(source), 14)
            if picture is None
            else (self.picture(picture, source), picture.height)
        )

    def add(self, block: blocks.Block) -> None:
        written = next(reversed(self.sections.values())).blocks
        # A heading and the one sentence that announces a table go to the table's page.
        if isinstance(block, blocks.Table) and [item.kind for item in written[-2:]] == [
            "heading",
            "paragraph",
        ]:
            written[-1] = (
                replace(written[-1], leads_on=True)
                if isinstance(written[-1], blocks.Paragraph)
                else written[-1]
            )
        written.append(block)

    def next_number(self, counter: str) -> str:
        self._counts[counter] += 1
        return str(self._counts[counter])

    def section(self, key: str) -> None:
        self._place_figures()
        self.sections[key] = blocks.Section(self.next_number("section"), self.wording[f"heading.{key}"])
        self._counts["heading"] = 0

    def heading(self, text: Markup) -> None:
        self._place_figures()
        self.add(blocks.Heading(f"{self._counts['section']}.{self.next_number('heading')}", text))

    def paragraph(self, *sentences: Markup | None, leads_on: bool = False) -> None:
        if text := Markup(" ").join(filter(None, sentences)):
            self.add(blocks.Paragraph(text, leads_on or text.endswith(":")))

    def equation(self, left: str, *steps: str | Step) -> Markup:
        """Returns a link to it."""
        number = self.next_number("equation")
        self.add(blocks.Equation(*self.calculation(left, *steps), number))
        return Markup('<a href="#equation-{0}">({0})</a>').format(number)

    def note(self, role: Literal["prompt", "warning", "explanation"], text: Markup) -> None:
        self.add(blocks.Note(role, self.wording[f"note.{role}"], text))

    def is_first(self, remark: str) -> bool:
        """True once for each remark, so that nothing is said twice."""
        self._counts[remark] += 1
        return self._counts[remark] == 1

    def explain(self, key: str, **slots: object) -> None:
        """A worked solution gives the reason for a step."""
        if self.variant == "solution" and self.is_first(text := self.say(f"why.{key}", **slots)):
            self.note("explanation", text)

    def number_column(self, symbol: str, unit: Unit, numbers: Sequence[Decimal | None]) -> Column:
        power = shared_power(numbers)
        return Column(
            blocks.Cell(self.math(over_unit(symbol, unit, power))), aligned(numbers, self.numerals, power)
        )

    def _link(self, kind: str, number: object) -> Markup:
        return Markup('<a href="#{}-{}">{}\u00a0{}</a>').format(
            kind, number, self.wording[f"word.{kind}"], number
        )

    def next_table(self) -> Markup:
        return self._link("table", self._counts["table"] + 1)

    def table(
        self, caption: Markup, columns: Sequence[Column], *, footer: bool = False, blank: bool = False
    ) -> Markup:
        """With `footer`, the last row stands below a rule. Returns a link to it."""
        link, rows = self.next_table(), list(zip(*(column.cells for column in columns), strict=True))
        heads, body, last = (
            [column.head for column in columns],
            rows[:-1] if footer else rows,
            rows[-1] if footer else (),
        )
        self.add(
            blocks.Table(self.next_number("table"), caption, heads, body, last, blank, is_too_wide(columns))
        )
        return link

    def _drawn(self, drawing: Drawing, caption: Markup) -> Markup:
        canvas = drawing.canvas
        svg = canvas.saved("svg", in_report=True).decode()
        return self.picture(
            Picture(svg, canvas.width * _POINTS_PER_MM, canvas.height * _POINTS_PER_MM), caption.striptags()
        )

    def next_figure(self) -> Markup:
        return self._link("figure", self._counts["figure"] + 1)

    def figure(self, drawing: Drawing, caption: Markup) -> None:
        """It waits for the end of the subsection, so that text can fill the page before it."""
        self._waiting.append(
            blocks.Figure(self.next_number("figure"), caption, self._drawn(drawing, caption), "inline")
        )

    def _place_figures(self) -> None:
        while self._waiting:
            self.add(self._waiting.pop(0))

    def sheet(self, drawing: Drawing, caption: Markup) -> Markup:
        """A full page at the end, where it leaves no half-empty page before it. Returns a link to it."""
        number = f"A{len(self.sheets) + 1}"
        self.sheets.append(
            blocks.Figure(
                number,
                caption,
                self._drawn(drawing, caption),
                "landscape" if drawing.landscape else "portrait",
            )
        )
        return self._link("figure", number)
