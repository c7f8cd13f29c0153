"""The catalogue of instruments: which maker's limit holds for a mode, range and reading."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from typing import Annotated

import numpy as np
from pydantic import BeforeValidator

from protokoll.basics.arrays import Floats, Mask, floats
from protokoll.basics.problems import Problems, Refusal
from protokoll.basics.resources import DATA
from protokoll.basics.units import Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import Flag, Spec, Text, validated
from protokoll.definition.documents.yaml_reader import read_yaml
from protokoll.definition.quantities.amounts import Amount, parse_terms, parse_value
from protokoll.definition.schema import Language, about


class Rule(Spec):
    limit: Text = about("The limit where every condition of this rule holds.", ...)
    ranges: list[Text] = about("The measuring ranges that it holds for.", [])
    range_within: list[Text] = about("The smallest and largest such range.", [], min_length=2, max_length=2)
    readings: list[Text] = about("The nominal values that it holds for.", [])
    reading_within: list[Text] = about("The smallest reading, and perhaps the largest.", [], max_length=2)
    divisions: list[Text] = about("The scale divisions that it holds for.", [])


class Entry(Spec):
    name: Annotated[
        dict[Language, Text],
        BeforeValidator(lambda name: {"de": name, "en": name} if isinstance(name, str) else name),
    ] = about("Maker and type; one text, or one for each language.", ..., min_length=1)
    note: Text = about("What a user must know to use the entry.", "")
    rules: list[Rule] = about("The first rule that fits gives the limit.", [])
    modes: dict[str, list[Rule]] = about("Rules by mode.", {})
    at_least: list[Rule] = about("A second list of rules; the largest limit counts.", [])
    division: Text | None = about("The smallest scale division.")
    digit: Text | None = about("The last displayed digit.")
    repeatability: Text | None = about("The standard deviation of one reading.")
    nominal_range: Flag = about("Whether a reading may exceed the range.", False)
    pieces: Flag = about("Whether it is a set of weights, whose rules hold for each piece.", False)


@dataclass(frozen=True)
class Setting:
    """How an instrument was used, row by row, in the unit of the quantity."""

    unit: Unit
    reading: Floats
    range: Floats | None
    division: Floats | None


@cache
def shipped_catalogue() -> Mapping[str, Place]:
    return catalogue_entries((DATA / "instruments.yaml").read_bytes(), "instruments.yaml")


def catalogue_entries(content: bytes, file: str) -> dict[str, Place]:
    problems = Problems()
    document = read_yaml(content, file, problems)
    problems.raise_any()
    return {key: document / key for key in document.content if key != "format"}


def read_entry(place: Place) -> Entry:
    entry = validated(Entry, place)
    with place.blamed():
        for rule in [
            *entry.rules,
            *entry.at_least,
            *(rule for rules in entry.modes.values() for rule in rules),
        ]:
            parse_terms(rule.limit)
            for text in [
                *rule.ranges,
                *rule.range_within,
                *rule.readings,
                *rule.reading_within,
                *rule.divisions,
            ]:
                parse_value(text)
    return entry


def rules_by_row(rules: list[Rule], setting: Setting) -> list[tuple[Rule, Mask]]:
    """The rules in use, each with the rows that it holds for. Every reading must find one."""
    open_rows = ~np.isnan(setting.reading)
    chosen = []
    for rule in rules:
        rows = open_rows & _fits(rule, rules, setting)
        if rows.any():
            chosen.append((rule, rows))
            open_rows = open_rows & ~rows
    if open_rows.any():
        raise _no_rule(rules, setting, int(np.argmax(open_rows)))
    return chosen


def rule_for(rules: list[Rule], setting: Setting) -> Rule | None:
    """The one that holds for a single reading."""
    return next((rule for rule in rules if _fits(rule, rules, setting)), None)


def rules_for_range(rules: list[Rule], measuring_range: Amount | None) -> list[Rule]:
    """The rules that may apply before anything has been read."""
    if measuring_range is None or measuring_range.unit is None:
        return rules
    unit, size = measuring_range.unit, floats(float(measuring_range.number))
    return [
        rule for rule in rules if _among(size, rule.ranges, unit) & _within(size, rule.range_within, unit)
    ]


def rules_for_division(rules: list[Rule], division: Amount | None) -> list[Rule]:
    """As `rules_for_range`."""
    if division is None or division.unit is None:
        return rules
    return [rule for rule in rules if _among(floats(float(division.number)), rule.divisions, division.unit)]


def _fits(rule: Rule, rules: list[Rule], setting: Setting) -> Mask:
    unit, fits = setting.unit, np.ones(setting.reading.shape, dtype=bool)
    # A negative voltage has the limit of the positive one; a temperature has its own.
    reading = setting.reading if unit.is_temperature else np.abs(setting.reading)
    if rule.ranges or rule.range_within:
        if setting.range is None:
            raise Refusal(
                "the limit depends on the range", f"Give the instrument a 'range': {_ranges(rules)}."
            )
        fits = (
            fits & _among(setting.range, rule.ranges, unit) & _within(setting.range, rule.range_within, unit)
        )
    if rule.divisions:
        if setting.division is None:
            raise Refusal("the limit depends on the scale division", "Give the instrument a 'division'.")
        fits = fits & _among(setting.division, rule.divisions, unit)
    return fits & _among(reading, rule.readings, unit) & _within(reading, rule.reading_within, unit)


def _among(values: Floats, choices: list[str], unit: Unit) -> Mask:
    matches = [np.isclose(values, parse_value(text).size_in(unit), rtol=1e-9, atol=0) for text in choices]
    return np.asarray(np.any(matches, axis=0) if choices else True)


def _within(values: Floats, bounds: list[str], unit: Unit) -> Mask:
    ends = [parse_value(text).value_in(unit) for text in bounds]
    low, high = ends[0] if ends else -np.inf, ends[1] if len(ends) > 1 else np.inf
    slack = 1e-9 * np.abs(values)
    return (values + slack >= low) & (values - slack <= high)


def _ranges(rules: list[Rule]) -> str:
    spans = [" to ".join(rule.range_within) for rule in rules if rule.range_within]
    return ", ".join([*(text for rule in rules for text in rule.ranges), *spans])


def _no_rule(rules: list[Rule], setting: Setting, row: int) -> Refusal:
    def shown(values: Floats) -> str:
        return f"{np.broadcast_to(values, setting.reading.shape).flat[row]:g} {setting.unit}".strip()

    case = f"the reading {shown(setting.reading)}" + (f" in row {row + 1}" if setting.reading.ndim else "")
    remedy = "Check the reading and its unit, or give the instrument a 'limit' from its data sheet."
    if setting.range is not None and _ranges(rules):
        case += f" in the range {shown(setting.range)}"
        remedy = f"Its ranges are {_ranges(rules)}. For another, give the instrument a 'limit'."
    return Refusal(f"the catalogue has no limit for {case}", remedy)
