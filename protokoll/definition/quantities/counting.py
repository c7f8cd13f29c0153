"""Quantities with Poisson's uncertainty: whole numbers of events, or a rate with its counting time."""

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Refusal, quoted
from protokoll.basics.units import Unit, parse_unit
from protokoll.definition.documents.document import Place
from protokoll.definition.model import CountingTime, Record
from protokoll.definition.quantities.amounts import is_gap, parse_value
from protokoll.definition.quantities.records import entries_of
from protokoll.definition.quantities.uncertainties import ReadingScale, common_terms
from protokoll.definition.schema import FileSpec, QuantitySpec

RATE_REMEDY = "For the root of a rate's counts, give the time of one count as 'counting_time', as in 20 s."


def is_counted(spec: QuantitySpec, place: Place) -> bool:
    """Whether a quantity counts events, by `counts` or by a counting time."""
    if spec.counting_time is None:
        return spec.counts
    if "counts" in spec.model_fields_set and not spec.counts:
        raise (place / "counts").error("a quantity with 'counting_time' is counted", "Remove one of the two.")
    return True


def require_counts(record: Record, unit: Unit, place: Place) -> None:
    """Refuses what cannot be a number of events."""
    numbers = _every_number(record)
    if unit.dimension or unit.scale != 1 or np.any((numbers < 0) | (numbers % 1 > 0)):
        remedy = (
            "Give the whole number of events as counted. For a rate, give its unit and add the time "
            "of one count, as in 'counting_time: 20 s'."
        )
        raise place.error("the square root holds for counted events, not for rates or fractions", remedy)


def read_counting_time(spec: QuantitySpec, place: Place, record: Record, rates: ReadingScale) -> CountingTime:
    """Returns a rate's counting times. `rates` has the rate's name, unit and values."""
    if not rates.unit.is_like("1/s"):
        remedy = (
            "Give the rate's 'unit', such as Imp/s or 1/min. Whole numbers of events take 'counts: true'."
        )
        raise place.error(f"a counting time belongs to a rate, not to {rates.unit.description}", remedy)
    if np.any(_every_number(record) < 0):
        remedy = "Give the rate as it was shown, and subtract the background with 'offset' or in a formula."
        raise place.error("a counted rate cannot be negative", remedy)
    unit = _unit_of_times(spec, place, rates)
    in_time_unit = ReadingScale(rates.name, unit, rates.reading, rates.columns)
    times = in_time_unit.evaluate(spec.counting_time, place).magnitude
    if np.any((times == 0) & ~np.isnan(rates.reading)):
        raise place.error("a counting time is zero", "Give the time for which the events were counted.")
    return CountingTime(np.where(times > 0, times, np.nan), unit)


def blank_counting_time(spec: QuantitySpec, place: Place) -> CountingTime:
    """Returns the counting time for a handout, which prints one for all rows and asks for any other."""
    terms = common_terms(spec.counting_time, place)
    if terms and terms[0].unit:
        return CountingTime(floats(float(terms[0].number)), terms[0].unit)
    return CountingTime(floats([]), parse_unit("s"))


def _every_number(record: Record) -> Floats:
    """Returns the numbers as they were read, with each repeat in place of its row's mean."""
    if record.row_repeats:
        return floats([float(number) for row in record.row_repeats for number in row])
    return record.numbers


def _unit_of_times(spec: QuantitySpec, place: Place, rates: ReadingScale) -> Unit:
    """Returns the first unit that the times state. Bare numbers are seconds, if all else is in seconds."""
    second, given = parse_unit("s"), spec.counting_time
    assert given is not None
    units: list[Unit | None] = []
    if isinstance(given, FileSpec):
        units.append(rates.columns.get(given, place, rates.name, second).unit)
    else:
        for entry, entry_place in entries_of(given, place):
            with entry_place.locate_errors():
                if not isinstance(entry, str | None):
                    raise Refusal("expected one time for the row", "Remove the inner brackets.")
                if entry and not is_gap(entry):
                    units.append(parse_value(entry).unit)
    stated = [unit for unit in units if unit is not None]
    for unit in stated:
        if not unit.is_like("s"):
            cause = f"{quoted(unit.description)} is no unit of time"
            raise place.error(cause, "Write it like 20 s or 2 min.")
    is_all_seconds = rates.unit.scale == 1 and all(unit == second for unit in stated)
    if len(stated) < len(units) and not is_all_seconds:
        remedy = "Give each time its unit, as in 20 s; in a data file, put it in the column's head."
        raise place.error("the unit of the counting time is unclear", remedy)
    return stated[0] if stated else second
