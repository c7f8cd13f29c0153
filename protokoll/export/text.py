"""The results for a terminal, and for a notebook."""

from collections.abc import Iterator
from html import escape

from protokoll.analysis.engine import Analysis
from protokoll.analysis.estimate import Estimate
from protokoll.definition.model import LiteratureRange
from protokoll.notation.estimates import Notation
from protokoll.notation.inline import as_html, as_text
from protokoll.notation.numbers import to_digits, with_unit


def results_text(analysis: Analysis, notation: Notation) -> str:
    definition, estimates = analysis.definition, analysis.estimates
    lines = [f"Convention: {definition.convention.name}"]
    if definition.final:
        lines += ["", "Results"]
    for name in definition.final:
        lines.append(f"  {name} = {as_text(notation.result(estimates[name]))}")
        lines += [f"      {remark}" for remark in _remarks(estimates[name], analysis, notation)]
    if others := [
        estimate
        for name, estimate in estimates.items()
        if name not in definition.final and not estimate.named.is_unnamed
    ]:
        lines += ["", "Other quantities"]
    for estimate in others:
        name, unit = estimate.named.name, estimate.named.unit
        is_series = estimate.value.ndim
        lines.append(
            f"  {name}: {len(estimate.value)} rows" + f" in {unit}" * bool(unit)
            if is_series
            else f"  {name} = {as_text(notation.result(estimate))}"
        )
    if of_series := [own for own in analysis.comparisons if own.theirs.ndim]:
        lines += ["", "Comparisons"]
    for own in of_series:
        verdicts = [row.agrees for row in own.rows() if row and row.agrees is not None]
        lines.append(f"  {own.name} agrees with {own.other} in {sum(verdicts)} of {len(verdicts)} rows")

    if analysis.fits:
        lines += ["", "Fits"]
    for name, outcome in analysis.fits.items():
        quality = outcome.quality
        figures = {"chi²": quality.chi2, "dof": quality.dof, "p": quality.p_value, "R²": quality.r2}
        known = (
            f"{label} = {as_text(notation.numerals.digits(number, 6 if label == 'R²' else 3))}"
            for label, number in figures.items()
            if number is not None
        )
        lines.append(f"  {name}: {outcome.fit.method}; {'; '.join(known)}")
    return "\n".join(lines) + "\n"


def _remarks(estimate: Estimate, analysis: Analysis, notation: Notation) -> Iterator[str]:
    def size(number: float, digits: int = 3) -> str:
        return as_text(notation.size(number, estimate.named.unit, digits))

    if relative := notation.relative(estimate):
        largest = (
            f"; largest contribution: {estimate.sources.dominant}" if len(estimate.sources.rows) > 1 else ""
        )
        yield f"relative uncertainty {as_text(relative)}{largest}"
    if expansion := estimate.expansion:
        factor = as_text(notation.numerals.digits(float(expansion.factor)))
        yield f"expanded uncertainty {size(float(expansion.expanded))} (k = {factor})"
    comparisons = {_literature_name(estimate, notation): estimate.comparison}
    for own in analysis.comparisons:
        if own.name == estimate.named.name and not own.theirs.ndim:
            comparisons[own.other] = own.at()
    for other, comparison in comparisons.items():
        if comparison and comparison.is_inside:
            yield f"agrees with {other}: it lies inside"
        elif comparison and comparison.agrees is None:
            yield f"differs from {other} by {size(comparison.difference)}; no uncertainty to judge that by"
        elif comparison:
            verdict, sign = ("agrees with", "<") if comparison.agrees else ("does not agree with", "≥")
            gap, bound = comparison.difference, comparison.threshold
            digits = next((n for n in range(3, 13) if to_digits(gap, n) != to_digits(bound, n)), 3)
            yield f"{verdict} {other}: {size(gap, digits)} {sign} {size(bound, digits)}"
    if simulation := estimate.simulation:
        yield f"Monte Carlo {'confirms' if simulation.linear_ok else 'does not confirm'} the linear interval"


def _literature_name(estimate: Estimate, notation: Notation) -> str:
    ends = estimate.named.literature
    if not isinstance(ends, LiteratureRange):
        return "the literature"
    low, high = (notation.numerals.decimal(end.typed) for end in (ends.low, ends.high))
    return f"the literature range {as_text(low)} to {as_text(with_unit(high, estimate.named.unit))}"


def result_html(estimate: Estimate, notation: Notation) -> str:
    name = estimate.named.name
    symbol = as_html(notation.symbol(name)) or escape(name)
    if estimate.value.ndim:
        return f"{symbol}: {len(estimate.value)} rows"
    return f"{symbol} = {as_html(notation.result(estimate))}"


def results_html(analysis: Analysis, notation: Notation, warnings: list[str]) -> str:
    rows = []
    for name in dict.fromkeys([*analysis.definition.final, *analysis.by_name]):
        estimate = analysis.by_name[name]
        is_final = name in analysis.definition.final
        remarks = "<br>".join(map(escape, _remarks(estimate, analysis, notation))) if is_final else ""
        cells = (escape(estimate.named.title or ""), result_html(estimate, notation), remarks)
        style = f' style="text-align:left{";font-weight:bold" * is_final}"'
        rows.append("<tr>" + "".join(f"<td{style}>{cell}</td>" for cell in cells) + "</tr>")
    notes = "".join(f"<p><b>Warning:</b> {escape(warning)}</p>" for warning in warnings)
    caption = escape(analysis.definition.convention.name)
    return f"<table><caption>{caption}</caption>{''.join(rows)}</table>{notes}"
