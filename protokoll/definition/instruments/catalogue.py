"""The catalogue of instruments: which maker's limit holds for a mode, range and reading."""

from collections.abc import Mapping
from functools import cache
from itertools import chain
from typing import TYPE_CHECKING, Annotated

import numpy as np
from pydantic import BeforeValidator

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.problems import Problems, Refusal
from protokoll.basics.resources import DATA
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import Flag, Spec, Text, read_spec
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.quantities.amounts import Amount, parse_terms, parse_value
from protokoll.definition.schema import Language, about

if TYPE_CHECKING:
    from protokoll.definition.quantities.uncertainties import ReadingScale

_SLACK = 1e-9
"""The relative difference up to which two numbers count as equal after a conversion of units."""


class CatalogueRule(Spec):
    """One line of a data sheet: a limit, and the conditions under which it holds."""

    limit: Text = about("The limit where every condition of this rule holds.", ...)
    ranges: list[Text] = about("The measuring ranges that it holds for.", [])
    range_within: list[Text] = about("The smallest and largest such range.", [], min_length=2, max_length=2)
    readings: list[Text] = about("The nominal values that it holds for.", [])
    reading_within: list[Text] = about("The smallest reading, and perhaps the largest.", [], max_length=2)
    divisions: list[Text] = about("The scale divisions that it holds for.", [])


class CatalogueEntry(Spec):
    """One type of instrument in a catalogue."""

    name: Annotated[
        dict[Language, Text],
        BeforeValidator(lambda name: {"de": name, "en": name} if isinstance(name, str) else name),
    ] = about("Maker and type; one text, or one for each language.", ..., min_length=1)
    note: Text = about("What a user must know to use the entry.", "")
    rules: list[CatalogueRule] = about("The first rule that fits gives the limit.", [])
    modes: dict[str, list[CatalogueRule]] = about("Rules by mode.", {})
    at_least: list[CatalogueRule] = about("A second list of rules; the largest limit counts.", [])
    division: Text | None = about("The smallest scale division.")
    digit: Text | None = about("The last displayed digit.")
    repeatability: Text | None = about("The standard deviation of one reading.")
    nominal_range: Flag = about("Whether a reading may exceed the range.", False)
    pieces: Flag = about("Whether it is a set of weights, whose rules hold for each piece.", False)


@cache
def shipped_catalogue() -> Mapping[str, Place]:
    """Returns the entries that come with the program, by key and not yet validated."""
    return parse_catalogue((DATA / "instruments.yaml").read_bytes(), "instruments.yaml")


def parse_catalogue(content: bytes, file: str) -> dict[str, Place]:
    """Returns the entries of a catalogue file, by key and not yet validated."""
    problems = Problems()
    document = read_yaml(content, file, problems)
    problems.raise_any()
    return {key: document / key for key in document.content if key != "format"}


def read_catalogue_entry(place: Place) -> CatalogueEntry:
    """Returns a catalogue entry, after checking that every amount in its rules can be read."""
    entry = read_spec(CatalogueEntry, place)
    with place.locate_errors():
        for rule in chain(entry.rules, entry.at_least, *entry.modes.values()):
            parse_terms(rule.limit)
            conditions = rule.ranges, rule.range_within, rule.readings, rule.reading_within, rule.divisions
            for text in chain(*conditions):
                parse_value(text)
    return entry


def rules_by_row(rules: list[CatalogueRule], scale: "ReadingScale") -> list[tuple[CatalogueRule, Mask]]:
    """Returns the rules in use, each with the rows for which it is the first to fit.

    Refuses a row without any.
    """
    open_rows = ~np.isnan(scale.reading)
    chosen = []
    for rule in rules:
        rows = open_rows & _rows_fitting(rule, rules, scale)
        if rows.any():
            chosen.append((rule, rows))
            open_rows = open_rows & ~rows
    if open_rows.any():
        raise _no_rule(rules, scale, int(np.argmax(open_rows)))
    return chosen


def rule_for(rules: list[CatalogueRule], scale: "ReadingScale") -> CatalogueRule | None:
    """Returns the first rule that fits a single reading, if there is one."""
    return next((rule for rule in rules if _rows_fitting(rule, rules, scale)), None)


def rules_for_settings(
    rules: list[CatalogueRule], measuring_range: Amount | None, division: Amount | None
) -> list[CatalogueRule]:
    """Returns the rules that may apply before anything is read. A setting without a unit rules out none."""
    if measuring_range and measuring_range.unit is not None:
        full_scale = floats(float(measuring_range.number))
        rules = [rule for rule in rules if _allows_range(rule, full_scale, measuring_range.unit)]
    if division and division.unit is not None:
        step = floats(float(division.number))
        rules = [rule for rule in rules if _is_among(step, rule.divisions, division.unit)]
    return rules


def _rows_fitting(rule: CatalogueRule, rules: list[CatalogueRule], scale: "ReadingScale") -> Mask:
    """Returns the rows that meet all conditions of a rule. `rules` are all of them, for a message."""
    unit, fits = scale.unit, np.ones(scale.reading.shape, dtype=bool)
    # A negative voltage has the limit of the positive one; a temperature has its own.
    reading = scale.reading if unit.is_temperature else np.abs(scale.reading)
    if rule.ranges or rule.range_within:
        if scale.range is None:
            remedy = f"Give the instrument a 'range': {_list_ranges(rules)}."
            raise Refusal("the limit depends on the range", remedy)
        fits = fits & _allows_range(rule, scale.range.magnitude, unit)
    if rule.divisions:
        if scale.division is None:
            raise Refusal("the limit depends on the scale division", "Give the instrument a 'division'.")
        fits = fits & _is_among(scale.division.magnitude, rule.divisions, unit)
    return fits & _is_among(reading, rule.readings, unit) & _is_within(reading, rule.reading_within, unit)


def _allows_range(rule: CatalogueRule, full_scale: Floats, unit: Unit) -> Mask:
    return _is_among(full_scale, rule.ranges, unit) & _is_within(full_scale, rule.range_within, unit)


def _is_among(values: Floats, choices: list[str], unit: Unit) -> Mask:
    """Whether each value equals one of the choices. Without choices, all do."""
    matches = [
        np.isclose(values, parse_value(text).difference_in(unit), rtol=_SLACK, atol=0) for text in choices
    ]
    return np.asarray(np.any(matches, axis=0) if choices else True)


def _is_within(values: Floats, bounds: list[str], unit: Unit) -> Mask:
    """Whether each value lies between the lower and the upper bound, as far as these are given."""
    ends = [parse_value(text).value_in(unit) for text in bounds]
    low = ends[0] if ends else -np.inf
    high = ends[1] if len(ends) > 1 else np.inf
    slack = _SLACK * np.abs(values)
    return (values + slack >= low) & (values - slack <= high)


def _list_ranges(rules: list[CatalogueRule]) -> str:
    spans = [" to ".join(rule.range_within) for rule in rules if rule.range_within]
    return ", ".join([*(text for rule in rules for text in rule.ranges), *spans])


def _no_rule(rules: list[CatalogueRule], scale: "ReadingScale", row: int) -> Refusal:
    def describe(values: Floats) -> str:
        return f"{np.broadcast_to(values, scale.reading.shape).flat[row]:g} {scale.unit}".strip()

    case = f"the reading {describe(scale.reading)}"
    if scale.reading.ndim:
        case += f" in row {row + 1}"
    remedy = "Check the reading and its unit, or give the instrument a 'limit' from its data sheet."
    if scale.range is not None and _list_ranges(rules):
        case += f" in the range {describe(scale.range.magnitude)}"
        remedy = f"Its ranges are {_list_ranges(rules)}. For another, give the instrument a 'limit'."
    return Refusal(f"the catalogue has no limit for {case}", remedy)
