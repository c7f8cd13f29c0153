"""Exports the results for LaTeX, as siunitx macros and booktabs tables. Users' text is escaped."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal

import numpy as np

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.basics.units import Unit
from protokoll.definition.model import NamedValue
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.mathematics.latex.escaping import escape, is_native
from protokoll.notation.estimates import Notation
from protokoll.notation.numbers import unit_tex
from protokoll.notation.rounding import place_of, significant
from protokoll.notation.simple_latex import as_html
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


def _escape_text(text: str) -> str:
    """Escape a user's text. Characters that pdfLaTeX lacks become question marks."""
    latex = escape(" ".join(text.split()), missing=lambda _: "?")
    return "".join(_SPELLED_OUT.get(letter, letter if is_native(letter) else "?") for letter in latex)


def _unit(unit: Unit) -> str:
    return _portable(unit_tex(unit))


def _portable(tex: str) -> str:
    """Replace the signs in units that pdfLaTeX cannot set in a formula."""
    return "".join(_UNIT_SIGNS.get(letter, letter) for letter in tex)


class _Exporter:
    def __init__(self, analysis: Analysis, notation: Notation) -> None:
        self._analysis, self._notation = analysis, notation
        self._marker = "output-decimal-marker={{,}}" if notation.numerals.comma else "output-decimal-marker=."

    def symbol(self, name: str) -> str:
        """Return a name's symbol if it is simple LaTeX. A user's symbol could else run any command."""
        for tex in (self._notation.symbol(name), name_symbol(local_name(name))):
            if tex.isascii() and as_html(tex) is not None and not re.search(r"\^\^|(?<!\\)[%#$]|\\\\", tex):
                return tex
        return rf"\text{{{_escape_text(name)}}}"

    def quantity(self, number: Decimal, unit: Unit) -> str:
        is_plain = abs(number.adjusted()) < 6 and place_of(number) <= 0
        digits = f"{number:f}" if is_plain else f"{number:e}"
        if unit:
            return rf"\qty[{self._marker}]{{{digits}}}{{\ensuremath{{{_unit(unit)}}}}}"
        return rf"\num[{self._marker}]{{{digits}}}"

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
            yield _set("uncertainty", name, self.quantity(rounded.uncertainty, unit.for_differences))
            if estimate.budget_by_source.rows:
                yield _set("table", f"budget {name}", self._budget(estimate))
        yield _set("table", "results", self._final_results())

    def _word(self, key: str) -> str:
        return _escape_text(self._notation.wording[key])

    def _final_results(self) -> str:
        heads = [self._word("head.meaning"), self._word("head.symbol"), self._word("head.result")]
        rows = []
        for name in self._analysis.definition.final:
            estimate = self._analysis.estimates[name]
            meaning = _escape_text(self._meaning(estimate.named))
            rows.append([meaning, f"${self.symbol(estimate.named.name)}$", self.result(estimate)])
        return _tabular("lcl", heads, rows)

    def _meaning(self, named: NamedValue) -> str:
        """Return a result's title, with the part and sample that tell it from others of that title."""
        definition, scope = self._analysis.definition, named.scope
        titles = [definition.title_of(Scope(scope.part))] if scope.part and len(definition.parts) > 1 else []
        if scope.sample:
            titles.append(definition.title_of(scope))
        origin = ", ".join(titles)
        return f"{named.title} ({origin})" if named.title and origin else named.title or origin

    def _head(self, label: str, unit: Unit) -> str:
        if len(unit.powers) > 1:
            return f"{label} / $({_unit(unit)})$"
        return f"{label} / ${_unit(unit)}$" if unit else label

    def _uncertainty(self, uncertainty: float) -> str:
        return self.quantity(significant(uncertainty, 3), Unit())

    def _budget(self, estimate: Estimate) -> str:
        budget, unit = estimate.budget_by_source, estimate.named.unit.for_differences
        portions = list(budget.sums)
        heads = [self._head(self._word(f"term.{portion}"), unit) for portion in portions]
        rows = []
        for name, row in budget.rows.items():
            contributions = [self._uncertainty(float(getattr(row, portion))) for portion in portions]
            rows.append([f"${self.symbol(name)}$", *contributions])
        for part, whole in budget.sums.items():
            for term in whole.all_covariance_terms():
                pair = ", ".join(map(self.symbol, term.names))
                number = self.quantity(significant(float(term.contribution), 3), unit**2)
                cells = [number if portion == part else "" for portion in portions]
                rows.append([f"{self._word('word.covariance_term')} $({pair})$", *cells])
        totals = [self._uncertainty(float(whole.contribution)) for whole in budget.sums.values()]
        rows.append([rf"\midrule ${self.symbol(estimate.named.name)}$", *totals])
        return _tabular("l" + "r" * len(portions), [self._word("head.quantity"), *heads], rows)

    def _series(self, estimate: Estimate) -> str:
        notation, unit, symbol = self._notation, estimate.named.unit, self.symbol(estimate.named.name)
        heads, columns = ["$i$", self._head(f"${symbol}$", unit)], []
        for portion in notation.convention.portions:
            label = f"${notation.uncertainty_symbol(symbol, portion)}$"
            heads.append(self._head(label, unit.for_differences))
            columns.append(getattr(estimate, portion))
        rows = []
        for row in np.flatnonzero(~np.isnan(estimate.value))[:_LONGEST_TABLE].tolist():
            uncertainties = [
                self._uncertainty(float(column[row])) for column in columns if column is not None
            ]
            value = self.quantity(notation.working_number(estimate, row), Unit())
            rows.append([str(row + 1), value, *uncertainties])
        if len(estimate.value) > _LONGEST_TABLE:
            rows.append([r"\dots"])
        return _tabular("r" * len(heads), heads, rows)


def _set(kind: str, name: str, body: str) -> str:
    return rf"\protokollset{{{kind}}}{{{name}}}{{{body}}}"


def _tabular(columns: str, heads: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    head, *body = (" & ".join(cells) + r" \\" for cells in (heads, *rows))
    content = [r"\toprule", head, r"\midrule", *body, r"\bottomrule"]
    return "\n".join(["%", rf"\begin{{tabular}}{{{columns}}}", *content, r"\end{tabular}"])


def results_latex(analysis: Analysis, notation: Notation) -> str:
    """Return a file for `\\input` that defines a macro for each result and table."""
    return _PREAMBLE + "\n".join(_Exporter(analysis, notation).macros()) + "\n"
