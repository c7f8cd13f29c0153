"""Exports the results as text for a terminal, and as HTML for a notebook."""

from collections.abc import Iterator
from html import escape

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import LiteratureRange
from protokoll.notation.estimates import Notation
from protokoll.notation.numbers import to_digits, with_unit
from protokoll.notation.simple_latex import as_html, as_text


def results_text(analysis: Analysis, notation: Notation) -> str:
    """Return the summary for the terminal: the final results, the other values, comparisons and fits."""
    sections = {
        "Results": _result_lines(analysis, notation),
        "Other quantities": _other_lines(analysis, notation),
        "Comparisons": _series_comparison_lines(analysis),
        "Fits": _fit_lines(analysis, notation),
    }
    lines = [f"Convention: {analysis.definition.convention.name}"]
    for title, content in sections.items():
        if indented := [f"  {line}" for line in content]:
            lines += ["", title, *indented]
    return "\n".join(lines) + "\n"


def _result_lines(analysis: Analysis, notation: Notation) -> Iterator[str]:
    for name in analysis.definition.final:
        yield f"{name} = {as_text(notation.result(analysis.estimates[name]))}"
        yield from (f"    {remark}" for remark in _remarks(analysis.estimates[name], analysis, notation))


def _other_lines(analysis: Analysis, notation: Notation) -> Iterator[str]:
    for key, estimate in analysis.estimates.items():
        name, unit = estimate.named.name, estimate.named.unit
        if key in analysis.definition.final or estimate.named.is_unnamed:
            continue
        if estimate.value.ndim:
            in_unit = f" in {unit}" if unit else ""
            yield f"{name}: {len(estimate.value)} rows{in_unit}"
        else:
            yield f"{name} = {as_text(notation.result(estimate))}"


def _series_comparison_lines(analysis: Analysis) -> Iterator[str]:
    for compared in analysis.comparisons:
        if compared.other_value.ndim:
            verdicts = [row.agrees for row in compared.rows() if row and row.agrees is not None]
            yield f"{compared.name} agrees with {compared.other} in {sum(verdicts)} of {len(verdicts)} rows"


def _fit_lines(analysis: Analysis, notation: Notation) -> Iterator[str]:
    for name, outcome in analysis.fits.items():
        quality, parts = outcome.quality, [str(outcome.fit.method)]
        figures = {"chi²": quality.chi2, "dof": quality.dof, "p": quality.p_value, "R²": quality.r2}
        for label, number in figures.items():
            if number is not None:
                digits = 6 if label == "R²" else 3
                parts.append(f"{label} = {as_text(notation.numerals.digits(number, digits))}")
        yield f"{name}: {'; '.join(parts)}"


def _remarks(estimate: Estimate, analysis: Analysis, notation: Notation) -> Iterator[str]:
    """Yield what is said below a final result: its relative and expanded uncertainty, and its checks."""

    def write(number: float, digits: int = 3) -> str:
        return as_text(notation.uncertainty(number, estimate.named.unit, digits))

    if relative := notation.relative(estimate):
        sources = estimate.budget_by_source
        largest = f"; largest contribution: {sources.dominant}" if len(sources.rows) > 1 else ""
        yield f"relative uncertainty {as_text(relative)}{largest}"
    if expansion := estimate.expansion:
        factor = as_text(notation.numerals.digits(float(expansion.factor)))
        yield f"expanded uncertainty {write(float(expansion.expanded))} (k = {factor})"
    comparisons = {_literature_name(estimate, notation): estimate.comparison}
    for compared in analysis.comparisons:
        if compared.name == estimate.named.name and not compared.other_value.ndim:
            comparisons[compared.other] = compared.at()
    for other, comparison in comparisons.items():
        if comparison and comparison.is_inside:
            yield f"agrees with {other}: it lies inside"
        elif comparison and comparison.agrees is None:
            yield f"differs from {other} by {write(comparison.difference)}; no uncertainty to judge that by"
        elif comparison:
            verdict, sign = ("agrees with", "<") if comparison.agrees else ("does not agree with", "≥")
            difference, threshold = comparison.difference, comparison.threshold
            # The two numbers get enough digits to differ.
            digits = next((n for n in range(3, 13) if to_digits(difference, n) != to_digits(threshold, n)), 3)
            yield f"{verdict} {other}: {write(difference, digits)} {sign} {write(threshold, digits)}"
    if simulation := estimate.simulation:
        verdict = "confirms" if simulation.linear_ok else "does not confirm"
        yield f"Monte Carlo {verdict} the linear interval"


def _literature_name(estimate: Estimate, notation: Notation) -> str:
    ends = estimate.named.literature
    if not isinstance(ends, LiteratureRange):
        return "the literature"
    low, high = (notation.numerals.decimal(end.typed) for end in (ends.low, ends.high))
    return f"the literature range {as_text(low)} to {as_text(with_unit(high, estimate.named.unit))}"


def result_html(estimate: Estimate, notation: Notation) -> str:
    """Return one result as a line of HTML. Of a series, only the number of rows is given."""
    name = estimate.named.name
    symbol = as_html(notation.symbol(name)) or escape(name)
    if estimate.value.ndim:
        return f"{symbol}: {len(estimate.value)} rows"
    return f"{symbol} = {as_html(notation.result(estimate))}"


def results_html(analysis: Analysis, notation: Notation, warnings: list[str]) -> str:
    """Return an HTML table of all values, with the final results first and in bold, and the warnings."""
    rows = []
    for name in dict.fromkeys([*analysis.definition.final, *analysis.by_name]):
        estimate = analysis.by_name[name]
        is_final = name in analysis.definition.final
        remarks = "<br>".join(map(escape, _remarks(estimate, analysis, notation))) if is_final else ""
        cells = (escape(estimate.named.title or ""), result_html(estimate, notation), remarks)
        style = "text-align:left;font-weight:bold" if is_final else "text-align:left"
        rows.append("<tr>" + "".join(f'<td style="{style}">{cell}</td>' for cell in cells) + "</tr>")
    notes = "".join(f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in warnings)
    caption = escape(analysis.definition.convention.name)
    return f"<table><caption>{caption}</caption>{''.join(rows)}</table>{notes}"
