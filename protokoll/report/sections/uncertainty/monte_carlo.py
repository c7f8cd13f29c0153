"""The Monte Carlo check of a result (JCGM 101), beside the linear propagation."""

import math
from collections.abc import Iterator

from protokoll.analysis.estimate import Estimate, Simulation
from protokoll.basics.units import Unit
from protokoll.nodes.blocks import Column
from protokoll.nodes.inline import Inline, Math, Reference
from protokoll.nodes.pictures import Drawing
from protokoll.notation.numbers import working_digits
from protokoll.notation.rounding import place_of, significant
from protokoll.report.building import Blocks, figure, paragraph, table
from protokoll.report.columns import text_column, uncertainties_for_column
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import wording_tex


def write_simulation(
    context: Context, estimate: Estimate, simulation: Simulation, drawing: Drawing | None
) -> Blocks:
    """Writes whether sampling confirms the linear calculation, a table of both, and the histogram."""
    spec, name, unit = context.definition.monte_carlo, estimate.named.name, estimate.named.unit
    assert spec is not None
    power = round(math.log10(simulation.trials))
    trials = f"10^{{{power}}}" if 10**power == simulation.trials else str(simulation.trials)
    label, symbol = f"tab:simulation:{name}", context.symbol(name)
    yield paragraph(
        context.say("simulation.introduction", trials=Math(trials), seed=spec.seed, table=Reference(label)),
        None if context.convention.expanded else context.say("simulation.standard"),
        context.say("simulation.student") if simulation.has_student else None,
        *_describe_validation(context, simulation, unit),
    )
    columns = list(_columns(context, float(estimate.value), simulation, unit))
    yield table(context.say("caption.simulation", name=symbol), columns, label)
    if drawing:
        yield figure(context.say("caption.simulation_plot", name=symbol), drawing, f"fig:simulation:{name}")


def _describe_validation(context: Context, simulation: Simulation, unit: Unit) -> Iterator[Inline]:
    """The test of JCGM 101, 8.2. Our own tolerance follows unless both accept the linear calculation."""
    # The standard's tolerance is half of the last digit, for an uncertainty with one or with two digits.
    coarse, fine = (5 * 10.0 ** (place_of(significant(simulation.linear_std, n)) - 1) for n in (1, 2))
    amounts = {"gap": simulation.gap, "tolerance": simulation.tolerance, "one": coarse, "two": fine}
    slots = {key: Math(context.notation.uncertainty(amount, unit, 2)) for key, amount in amounts.items()}
    yield context.say("simulation.gap", **slots)
    if simulation.linear_std:
        key = "simulation.digits_one" if simulation.gap <= coarse else "simulation.digits_none"
        yield context.say("simulation.digits_two" if simulation.gap <= fine else key, **slots)
    if not simulation.linear_ok or simulation.gap > coarse:
        yield context.say("simulation.tolerance", **slots)
        yield context.say("simulation.confirmed" if simulation.linear_ok else "simulation.refuted", **slots)


def _columns(context: Context, value: float, simulation: Simulation, unit: Unit) -> Iterator[Column]:
    """The columns of a table with one row for the linear calculation and one for the sampling."""
    width = simulation.high - simulation.low
    uncertainty = max(simulation.linear_std, width / 4)

    def value_column(key: str, *values: float) -> Column:
        numbers = [working_digits(number, uncertainty) for number in values]
        return context.number_column(wording_tex(context, key), unit, numbers)

    yield text_column("", [context.say("simulation.linear"), context.say("simulation.sampled")])
    yield value_column("simulation.value", value, simulation.mean)
    # With heavier tails, as from three readings, the standard deviation does not settle.
    if not simulation.std > width:
        stds = uncertainties_for_column([simulation.linear_std, simulation.std])
        yield context.number_column(wording_tex(context, "simulation.deviation"), unit.for_differences, stds)
    yield value_column("simulation.lower", simulation.linear_low, simulation.low)
    yield value_column("simulation.upper", simulation.linear_high, simulation.high)
