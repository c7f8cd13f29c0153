"""How uncertain a fit's parameters are: standard errors, covariance, and the rounded results."""

from markupsafe import Markup

from protokoll.analysis.engine import Analysis
from protokoll.analysis.fitting.outcome import FitOutcome
from protokoll.definition.model import Part
from protokoll.notation.expressions import fraction
from protokoll.notation.rounding import at_place, decimal_of, significant
from protokoll.report.columns import text_column
from protokoll.report.sections.fit_contributions import further_entrances, write_contributions, write_reading
from protokoll.report.sections.fits import fit_title, line_roles, sum_digits, sum_units
from protokoll.report.sections.limiting_lines import write_construction, write_tube
from protokoll.report.writer import Writer

_MATRIX_UP_TO = 7
_ROUNDING_NOISE = 1e-7


def _own_label(writer: Writer, outcome: FitOutcome, analysis: Analysis, part: Part) -> str:
    """The index of an uncertainty that the fit itself gives. It says so if more is added later."""
    further = [item for name in outcome.fit.free for item in further_entrances(name, outcome, analysis)]
    of_fit = writer.wording["index.fit"]
    if writer.convention.separate or outcome.tube:
        return f"{part},{of_fit}" if any(item.part == part for item in further) else part
    return of_fit if further else "total"


def write_fit_uncertainty(writer: Writer, outcome: FitOutcome, analysis: Analysis) -> None:
    writer.heading(fit_title(writer, outcome))
    label = _own_label(writer, outcome, analysis, "stat")
    is_by_sums = outcome.fit.method == "least-squares" and outcome.is_weighted_by_its_noise
    roles = line_roles(outcome) if is_by_sums else None
    if outcome.construction:
        write_construction(writer, outcome, outcome.construction, label)
    else:
        _standard_errors(writer, outcome, roles, label)
        if len(outcome.fit.free) > 1:
            _covariance(writer, outcome, roles)
    if outcome.tube:
        write_tube(writer, outcome, outcome.tube, _own_label(writer, outcome, analysis, "syst"))
    elif _leaves_out_systematics(outcome, analysis):
        writer.paragraph(writer.say("fit.no_systematics"))
    for reading in outcome.fit.readings:
        write_reading(writer, reading, outcome, analysis.read[reading.name], label)
    write_contributions(writer, outcome, analysis)
    _summary(writer, outcome, analysis)


def _leaves_out_systematics(outcome: FitOutcome, analysis: Analysis) -> bool:
    counted = {cause.components for cause in analysis.estimates[outcome.fit.free[0]].uncertain.effects}
    causes = [cause for axis in (outcome.points.x, outcome.points.y) for cause in axis.systematic.effects]
    return any(cause.components not in counted for cause in causes)


def _standard_errors(writer: Writer, outcome: FitOutcome, roles: tuple[str, str] | None, label: str) -> None:
    notation, fit, quality = writer.notation, outcome.fit, outcome.quality
    factors, numbers = [], []
    if outcome.factor != 1:
        symbol = writer.helper_symbol("student") if writer.convention.fit_errors == "student" else "k"
        factors, numbers = [symbol], [writer.numerals.digits(outcome.factor, 4)]
    level = (
        writer.say("fit.factor", factor=writer.math(f"{factors[0]} = {numbers[0]}"), dof=quality.dof)
        if factors
        else None
    )
    if factors == ["k"]:
        level = writer.say("fit.normal_factor", factor=writer.math(f"k = {numbers[0]}"))
    if outcome.points.weighting == "none":
        deviation = notation.size(quality.residual_std or 0, writer.notation.size_unit(fit.y), 4)
        writer.paragraph(writer.say("fit.from_scatter"))
        variance = fraction(r"\sum r_i^2", f"n - {len(fit.free)}")
        writer.equation("s_r", rf"\sqrt{{{variance}}}", deviation)
        factors, numbers = [*factors, "s_r"], [*numbers, deviation]
    is_standard = writer.convention.fit_errors == "standard"
    if roles is None:
        writer.paragraph(
            writer.say(f"fit.{_matrix_kind(outcome)}"),
            level,
            writer.say("fit.standard") if is_standard else None,
        )
        return
    writer.paragraph(
        level,
        writer.say("fit.standard") if is_standard else None,
        writer.say("fit.from_sums_stat" if label.startswith("stat") else "fit.from_sums"),
    )
    sums, digits = outcome.sums, sum_digits(outcome)
    w_unit, x_unit, _ = sum_units(outcome)
    determinant = notation.size(sums.determinant, w_unit**2 * x_unit**2, min(digits, 5))
    for name, symbol, number, unit in (
        (roles[1], "A_{11}", sums.a11, w_unit),
        (roles[0], "A_{22}", sums.a22, w_unit * x_unit**2),
    ):
        writer.equation(
            notation.delta(name, label),
            r"\,".join([*factors, rf"\sqrt{{{fraction(symbol, 'D')}}}"]),
            r"\cdot ".join([*numbers, rf"\sqrt{{{fraction(notation.size(number, unit, 5), determinant)}}}"]),
            notation.size(outcome.errors[fit.free.index(name)], writer.notation.size_unit(name)),
        )


def _matrix_kind(outcome: FitOutcome) -> str:
    if outcome.fit.method == "poisson":
        return "from_likelihood"
    if outcome.points.weighting == "none":
        return "from_matrix_scaled"
    return "from_matrix" if outcome.is_weighted_by_its_noise else "from_points"


def _covariance(writer: Writer, outcome: FitOutcome, roles: tuple[str, str] | None) -> None:
    free, notation = outcome.fit.free, writer.notation
    if len(free) == 2:
        pair = f"({notation.symbol(free[0])}, {notation.symbol(free[1])})"
        by_sums = (
            ["-" + fraction("A_{12}", "D")]
            if roles and outcome.factor == 1 and outcome.points.weighting != "none"
            else []
        )
        writer.paragraph(
            writer.say(
                "fit.covariance", rho=writer.math(rf"\varrho = {_rho(writer, outcome.correlation[0, 1])}")
            )
        )
        unit = writer.notation.size_unit(free[0]) * writer.notation.size_unit(free[1])
        writer.equation(
            rf"\mathrm{{cov}}{pair}", *by_sums, notation.size(_covariance_entry(outcome, 0, 1), unit, 4)
        )
        return
    if len(free) > _MATRIX_UP_TO:
        writer.paragraph(writer.say("fit.matrix_too_large"))
        return
    writer.paragraph(writer.say("fit.matrix", table=writer.next_table()))
    columns = [text_column(Markup(), [writer.symbol(name) for name in free], "center")]
    for j, name in enumerate(free):
        cells = [
            writer.math(
                _rho(writer, outcome.correlation[i, j])
                if i > j
                else writer.numerals.decimal(significant(_covariance_entry(outcome, i, j), 3))
            )
            for i in range(len(free))
        ]
        columns.append(text_column(writer.symbol(name), cells, "center"))
    writer.table(writer.say("caption.matrix"), columns)


def _covariance_entry(outcome: FitOutcome, i: int, j: int) -> float:
    return 0.0 if abs(outcome.correlation[i, j]) < _ROUNDING_NOISE else float(outcome.covariance[i, j])


def _rho(writer: Writer, rho: float) -> str:
    return writer.numerals.plain(at_place(decimal_of(rho), -3 if abs(rho) < 0.9995 else -6))


def _summary(writer: Writer, outcome: FitOutcome, analysis: Analysis) -> None:
    fit, notation = outcome.fit, writer.notation
    names = [*fit.free, *(reading.name for reading in fit.readings)]
    results = [
        writer.math(f"{notation.symbol(name)} = {notation.result(analysis.estimates[name])}")
        for name in names
    ]
    added = None
    if outcome.tube and not writer.convention.separate:
        added = writer.say(f"fit.total_{writer.convention.total}")
    is_worked = outcome.construction or (line_roles(outcome) and fit.method == "least-squares")
    if is_worked and len(results) <= 2:
        writer.paragraph(added, writer.say("fit.summary", results=writer.listed(results)))
        return
    writer.paragraph(added, writer.say("fit.summary_table", table=writer.next_table()))
    columns = [text_column(writer.say("head.quantity"), [writer.titled(name) for name in names])]
    for portion in analysis.propagation.portions:
        sizes = [float(getattr(analysis.estimates[name], portion)) for name in names]
        cells = [
            writer.math(notation.size(size, notation.size_unit(name))) if size else Markup("–")
            for name, size in zip(names, sizes, strict=True)
        ]
        if any(sizes):
            columns.append(
                text_column(
                    writer.say("head.uncertainty" if portion == "total" else f"term.{portion}"), cells
                )
            )
    columns.append(
        text_column(
            writer.say("head.result"),
            [writer.math(notation.result(analysis.estimates[name])) for name in names],
        )
    )
    writer.table(writer.say("caption.fit_results"), columns)
