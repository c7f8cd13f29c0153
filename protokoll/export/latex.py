"""The results for a LaTeX document: siunitx macros and booktabs tables. Users' text stays text."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.basics.units import Unit
from protokoll.definition.model import Named
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.mathematics.latex_text import escape, is_native
from protokoll.notation.estimates import Notation
from protokoll.notation.inline import as_html
from protokoll.notation.numbers import unit_tex
from protokoll.notation.rounding import significant
from protokoll.notation.symbols import GREEK, name_symbol

_LONGEST_TABLE = 60
_SPELLED_OUT = {"[": "{[}", "]": "{]}", "*": "{*}", "−": r"\textminus{}"}
_SPELLED_OUT |= {letter: rf"\ensuremath{{\{name}}}" for name, letter in GREEK.items()}
_UNIT_SIGNS = {
    "µ": r"\text{\textmu}",
    "°": r"{}^\circ{}",
    "′": "{}'",
    "″": "{}''",
    "Å": r"\text{\AA}",
    "‰": r"\text{\textperthousand}",
}
_PREAMBLE = r"""% Results from protokoll.
% Put \usepackage{amsmath,siunitx,booktabs} and then \input of this file in the preamble.
% \result{NAME} is the result as the report prints it; \resultvalue and \resultuncertainty are its parts.
% \resulttable{results}, \resulttable{budget NAME} and \resulttable{series NAME} are tabulars.
\newcommand{\protokollget}[2]{\ifcsname protokoll #1 \detokenize{#2}\endcsname
  \csname protokoll #1 \detokenize{#2}\endcsname
  \else\PackageError{protokoll}{No #1 named \detokenize{#2}}{}\fi}
\newcommand{\protokollset}[2]{\expandafter\def\csname protokoll #1 \detokenize{#2}\endcsname}
\DeclareRobustCommand{\result}{\protokollget{result}}
\DeclareRobustCommand{\resultvalue}{\protokollget{value}}
\DeclareRobustCommand{\resultuncertainty}{\protokollget{uncertainty}}
\newcommand{\resulttable}{\protokollget{table}}
"""


def escaped(text: str) -> str:
    """The reader's preamble declares no characters, so those that pdfLaTeX lacks become question marks."""
    latex = escape(" ".join(text.split()), missing=lambda _: "?")
    return "".join(_SPELLED_OUT.get(letter, letter if is_native(letter) else "?") for letter in latex)


def _unit(unit: Unit) -> str:
    return _portable(unit_tex(unit))


def _portable(tex: str) -> str:
    return "".join(_UNIT_SIGNS.get(letter, letter) for letter in tex)


class _Exporter:
    def __init__(self, analysis: Analysis, notation: Notation) -> None:
        self._analysis, self._notation = analysis, notation
        self._marker = "output-decimal-marker={{,}}" if notation.numerals.comma else "output-decimal-marker=."

    def symbol(self, name: str) -> str:
        """A symbol is LaTeX from a stranger, so only the commands that the report knows pass."""
        for tex in (self._notation.symbol(name), name_symbol(local_name(name))):
            if tex.isascii() and as_html(tex) is not None and not re.search(r"\^\^|(?<!\\)[%#$]|\\\\", tex):
                return tex
        return rf"\text{{{escaped(name)}}}"

    def quantity(self, number: Decimal, unit: Unit) -> str:
        digits = (
            f"{number:f}"
            if abs(number.adjusted()) < 6 and int(number.as_tuple().exponent) <= 0
            else f"{number:e}"
        )
        return (
            rf"\qty[{self._marker}]{{{digits}}}{{\ensuremath{{{_unit(unit)}}}}}"
            if unit
            else rf"\num[{self._marker}]{{{digits}}}"
        )

    def result(self, estimate: Estimate) -> str:
        return rf"\ensuremath{{{_portable(self._notation.result(estimate))}}}"

    def macros(self) -> Iterator[str]:
        for name, estimate in self._analysis.by_name.items():
            if estimate.value.ndim:
                yield _set("table", f"series {name}", self._series(estimate))
                continue
            rounded, unit = self._notation.rounded(estimate), estimate.named.unit
            yield _set("result", name, self.result(estimate))
            yield _set("value", name, self.quantity(rounded.value, unit))
            yield _set("uncertainty", name, self.quantity(rounded.uncertainty, unit.of_differences))
            if estimate.sources.rows:
                yield _set("table", f"budget {name}", self._budget(estimate))
        wording, final = (
            self._notation.wording,
            [self._analysis.estimates[name] for name in self._analysis.definition.final],
        )
        heads = [escaped(wording[f"head.{key}"]) for key in ("meaning", "symbol", "result")]
        rows = [
            [escaped(self._meaning(item.named)), f"${self.symbol(item.named.name)}$", self.result(item)]
            for item in final
        ]
        yield _set("table", "results", _tabular("lcl", heads, rows))

    def _meaning(self, named: Named) -> str:
        """Its title, and the part and sample that tell it from others with the same."""
        definition, scope = self._analysis.definition, named.scope
        titles = [definition.title_of(Scope(scope.part))] if scope.part and len(definition.parts) > 1 else []
        if scope.sample:
            titles.append(definition.title_of(scope))
        origin = ", ".join(titles)
        return f"{named.title} ({origin})" if named.title and origin else named.title or origin

    def _head(self, label: str, unit: Unit) -> str:
        return (
            rf"{label} / $({_unit(unit)})$"
            if len(unit.powers) > 1
            else rf"{label} / ${_unit(unit)}$"
            if unit
            else label
        )

    def _size(self, size: float) -> str:
        return self.quantity(significant(size, 3), Unit())

    def _budget(self, estimate: Estimate) -> str:
        wording, budget, unit = self._notation.wording, estimate.sources, estimate.named.unit.of_differences
        portions = list(budget.sums)
        heads = [
            escaped(wording["head.quantity"]),
            *(self._head(escaped(wording[f"term.{portion}"]), unit) for portion in portions),
        ]
        rows = [
            [f"${self.symbol(name)}$", *(self._size(float(getattr(row, portion))) for portion in portions)]
            for name, row in budget.rows.items()
        ]
        for part, whole in budget.sums.items():
            for cross in whole.all_crosses():
                pair = ", ".join(map(self.symbol, cross.names))
                label = f"{escaped(wording['word.covariance_term'])} $({pair})$"
                term = self.quantity(significant(float(cross.amount), 3), unit**2)
                rows.append([label, *(term if portion == part else "" for portion in portions)])
        rows.append(
            [
                rf"\midrule ${self.symbol(estimate.named.name)}$",
                *(self._size(float(whole.amount)) for whole in budget.sums.values()),
            ]
        )
        return _tabular("l" + "r" * len(portions), heads, rows)

    def _series(self, estimate: Estimate) -> str:
        notation, unit, symbol = self._notation, estimate.named.unit, self.symbol(estimate.named.name)
        parts = (
            {"stat": estimate.stat, "syst": estimate.syst}
            if notation.convention.separate
            else {"total": estimate.total}
        )
        heads = [
            "$i$",
            self._head(f"${symbol}$", unit),
            *(self._head(f"${notation.size_symbol(symbol, label)}$", unit.of_differences) for label in parts),
        ]
        rows = [
            [
                str(row + 1),
                self.quantity(notation.working(estimate, row), Unit()),
                *(self._size(float(sizes[row])) for sizes in parts.values() if sizes is not None),
            ]
            for row in map(int, np.flatnonzero(~np.isnan(estimate.value))[:_LONGEST_TABLE])
        ]
        return _tabular("r" * len(heads), heads, rows + [[r"\dots"]] * (len(estimate.value) > _LONGEST_TABLE))


def _set(kind: str, name: str, body: str) -> str:
    return rf"\protokollset{{{kind}}}{{{name}}}{{{body}}}"


def _tabular(columns: str, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    head, *body = (" & ".join(cells) + r" \\" for cells in (heads, *rows))
    return "\n".join(
        [
            "%",
            rf"\begin{{tabular}}{{{columns}}}",
            r"\toprule",
            head,
            r"\midrule",
            *body,
            r"\bottomrule",
            r"\end{tabular}",
        ]
    )


def results_latex(analysis: Analysis, notation: Notation) -> str:
    return _PREAMBLE + "\n".join(_Exporter(analysis, notation).macros()) + "\n"
