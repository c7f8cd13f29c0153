"""What an instrument brings to the quantities that it measured."""

from collections.abc import Container, Mapping
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import validated
from protokoll.definition.instruments.catalogue import (
    Entry,
    Rule,
    Setting,
    read_entry,
    rules_by_row,
    rules_for_division,
    rules_for_range,
    shipped_catalogue,
)
from protokoll.definition.instruments.weights import limit_of_pieces, listed_tolerances
from protokoll.definition.model import Instrument, Limit, LimitCondition, Record, Stated, Terms
from protokoll.definition.presentation.titles import title_from_key
from protokoll.definition.quantities.amounts import Amount, parse_terms, parse_value
from protokoll.definition.quantities.uncertainties import Sizer, common_terms
from protokoll.definition.schema import Correlated, Distribution, InstrumentSpec, Language, QuantitySpec


@dataclass(frozen=True)
class Device:
    """An entry of `instruments`, with its catalogue entry looked up."""

    instrument: Instrument
    spec: InstrumentSpec
    place: Place
    entry: Entry | None
    rules: list[Rule]

    @property
    def has_pieces(self) -> bool:
        """Whether it is a set of weights."""
        return self.entry is not None and self.entry.pieces


@dataclass(frozen=True)
class Scale:
    limits: tuple[Limit, ...]
    range: Stated | None
    division: Stated | None
    digit: Stated | None
    repeatability: float = 0


def read_device(key: str, place: Place, extra_catalogue: Mapping[str, Place]) -> Device:
    spec = validated(InstrumentSpec, place)
    entry, rules = None, []
    if spec.catalog is not None:
        catalogue = {**shipped_catalogue(), **extra_catalogue}
        if spec.catalog not in catalogue:
            remedy = (
                f"{suggestion(spec.catalog, catalogue, listed=5)} 'protokoll instruments' lists them all."
            )
            raise (place / "catalog").error(f"the catalogue has no {quoted(spec.catalog)}", remedy)
        entry = read_entry(catalogue[spec.catalog])
        rules = _rules_of_mode(entry, spec, place)
    for amount in ("limit", "range", "division", "digit"):
        common_terms(getattr(spec, amount), place / amount)
    title: Mapping[Language, str] = {"de": spec.name or title_from_key(key)}
    if entry and spec.name is None:
        title = entry.name
    reason = stated_reason(spec.reason, "correlation", spec.correlation, place)
    return Device(Instrument(key, title, spec.correlation, spec.mode, reason), spec, place, entry, rules)


def stated_reason(reason: str | None, key: str, correlation: Correlated | None, place: Place) -> str | None:
    """The `reason` of an instrument or fit, which justifies the correlation that it has under `key`."""
    if reason and correlation not in ("full", "none"):
        remedy = f"Add '{key}: full' or '{key}: none', or remove 'reason'."
        raise (place / "reason").error("no correlation is assumed that this could justify", remedy)
    return reason or None


def _rules_of_mode(entry: Entry, spec: InstrumentSpec, place: Place) -> list[Rule]:
    if spec.limit is not None and not entry.at_least:
        return []
    if not entry.modes and not entry.rules and spec.accuracy_class is None:
        raise place.error(
            "the catalogue has no limit for it", f"{entry.note} Add 'limit' or 'class'.".strip()
        )
    if not entry.modes:
        if spec.mode is not None:
            raise (place / "mode").error("this catalogue entry has no modes", "Remove 'mode'.")
        return entry.rules
    if spec.mode not in entry.modes:
        cause = "its limit depends on the mode" if spec.mode is None else f"no limit for {quoted(spec.mode)}"
        remedy = f"Set 'mode', or give a 'limit'. {suggestion(spec.mode or '', entry.modes)}"
        raise (place / "mode").error(cause, remedy)
    return entry.modes[spec.mode]


def _setting(key: str, spec: QuantitySpec, place: Place, device: Device | None) -> tuple[Any, Place]:
    """The quantity's own range, division or digit, else its instrument's, else the catalogue's."""
    if getattr(spec, key) is not None or device is None:
        return getattr(spec, key), place / key
    given = getattr(device.spec, key)
    return getattr(device.entry, key, None) if given is None else given, device.place / key


def measured_scale(
    spec: QuantitySpec, place: Place, device: Device | None, sizer: Sizer, record: Record
) -> Scale:
    """Its settings and limits, in the unit and for the readings of `sizer`."""
    stated: dict[str, Stated | None] = {}
    for key in ("range", "digit", "division"):
        given, given_place = _setting(key, spec, place, device)
        stated[key] = sizer.stated(given, given_place) if given is not None else None
        if key != "division" and (found := stated[key]):
            setattr(sizer, key, found.size)
    if sizer.range is not None and not (device and device.entry and device.entry.nominal_range):
        _require_within(_peak(record, sizer), sizer, place)
    shape = _distribution(spec, device)
    limits = _device_limits(device, sizer, stated["division"], shape) if device else []
    if device and device.has_pieces and device.rules:
        with place.blamed():
            limits.insert(0, limit_of_pieces(device.rules, record, sizer, shape))
    if spec.limit is not None:
        limits.append(_as_limit(sizer.stated(spec.limit, place / "limit"), shape))
    repeatability = 0.0
    if device and device.entry and device.entry.repeatability:
        with device.place.blamed():
            repeatability = float(np.max(sizer.of_terms(parse_terms(device.entry.repeatability))))
    return Scale(tuple(limits), stated["range"], stated["division"], stated["digit"], repeatability)


def _peak(record: Record, sizer: Sizer) -> Floats:
    """The largest single reading behind each value."""
    if record.row_repeats:
        return floats([float(max(map(abs, row), default=0)) for row in record.row_repeats])
    return np.abs(record.numbers) if sizer.reading.ndim else floats(np.nanmax(np.abs(record.numbers)))


def _require_within(peak: Floats, sizer: Sizer, place: Place) -> None:
    assert sizer.range is not None
    peaks, ranges = np.broadcast_arrays(peak, sizer.range)
    if (outside := peaks > ranges * (1 + 1e-12)).any():
        row = int(np.argmax(outside))
        where = f" in row {row + 1}" if outside.ndim else ""
        full_scale = f"{ranges.flat[row]:g} {sizer.unit}"
        cause = f"the reading {peaks.flat[row]:g}{where} is outside the range of {full_scale}"
        raise place.error(cause.strip(), "Check the reading and its unit; 'range' may list one range a row.")


def _distribution(spec: QuantitySpec, device: Device | None) -> Distribution:
    return spec.distribution or (device.spec.distribution if device else None) or "rectangular"


def _class_terms(spec: InstrumentSpec) -> Terms:
    return (Amount(Decimal(f"{spec.accuracy_class:g}"), reference="range"),)


def _as_limit(stated: Stated, shape: Distribution) -> Limit:
    return Limit(stated.size, (stated.terms,) if stated.terms else (), shape, stated.relative)


def _device_limits(device: Device, sizer: Sizer, division: Stated | None, shape: Distribution) -> list[Limit]:
    spec = device.spec
    found = []
    if spec.limit is not None:
        found.append(_as_limit(sizer.stated(spec.limit, device.place / "limit"), shape))
    setting = Setting(sizer.unit, sizer.reading, sizer.range, division.size if division else None)
    at_least = device.entry.at_least if device.entry else []
    of_whole = [] if device.has_pieces else device.rules
    with Place(None, device.place.location, (*device.place.path, f"for {sizer.name}")).blamed():
        found += [_by_rules(rules, setting, sizer, shape) for rules in (of_whole, at_least) if rules]
        if at_least:
            found = [_largest(found)]
        if spec.accuracy_class is not None:
            found.append(Limit(sizer.of_terms(_class_terms(spec)), (_class_terms(spec),), shape, floats(0)))
    return found


def _largest(limits: list[Limit]) -> Limit:
    """In each row, the limit that is widest there."""
    largest = floats(np.maximum.reduce(np.broadcast_arrays(*(limit.half_width for limit in limits))))
    relative = np.zeros(largest.shape)
    terms: list[Terms] = []
    for limit in limits:
        if np.any(rows := limit.half_width >= largest):
            relative = np.where(rows, limit.relative, relative)
            terms += limit.terms
    return Limit(largest, tuple(terms), limits[0].distribution, relative)


def _by_rules(rules: list[Rule], setting: Setting, sizer: Sizer, shape: Distribution) -> Limit:
    half_width, relative, used = np.full(setting.reading.shape, np.nan), np.zeros(setting.reading.shape), []
    for rule, rows in rules_by_row(rules, setting):
        used.append(parse_terms(rule.limit))
        half_width = np.where(rows, sizer.of_terms(used[-1]), half_width)
        relative = np.where(rows, sizer.relative_part(used[-1]), relative)
    return Limit(half_width, tuple(used), shape, relative)


def blank_scale(spec: QuantitySpec, place: Place, device: Device | None) -> Scale:
    """What can be said of the limits before anything has been read."""
    unknown, shape = floats(np.nan), _distribution(spec, device)
    terms = {key: common_terms(*_setting(key, spec, place, device)) for key in ("range", "division", "digit")}
    stated = {key: Stated(unknown, found, unknown) if found else None for key, found in terms.items()}
    alternatives = [[common_terms(spec.limit, place / "limit")]]
    by_rules: list[Limit] = []
    if device:
        with device.place.blamed():
            rules = rules_for_range(device.rules, terms["range"][0] if terms["range"] else None)
            rules = rules_for_division(rules, terms["division"][0] if terms["division"] else None)
        if device.has_pieces and (tolerances := listed_tolerances(rules)):
            by_rules, rules = [Limit(unknown, (), shape, unknown, tolerances)], []
        elif len({rule.limit for rule in rules}) > 1:
            known = [key for key, found in terms.items() if found and found[0].unit is not None]
            each = tuple(parse_terms(rule.limit) for rule in rules)
            conditions = tuple(_open_conditions(rule, known) for rule in rules)
            by_rules, rules = [Limit(unknown, each, shape, unknown, conditions=conditions)], []
        alternatives += [
            [common_terms(device.spec.limit, device.place / "limit")],
            [parse_terms(rule.limit) for rule in rules],
            [_class_terms(device.spec) if device.spec.accuracy_class else None],
        ]
    choices = (tuple(dict.fromkeys(filter(None, options))) for options in alternatives)
    limits = [Limit(unknown, options, shape, unknown) for options in choices if options]
    return Scale((*by_rules, *limits), stated["range"], stated["division"], stated["digit"])


def _open_conditions(rule: Rule, known: Container[str]) -> tuple[LimitCondition, ...]:
    """Those that the settings which are `known` have not decided yet."""
    conditions = (
        LimitCondition("range", tuple(map(parse_value, rule.ranges)), is_span=False),
        LimitCondition("range", tuple(map(parse_value, rule.range_within)), is_span=True),
        LimitCondition("division", tuple(map(parse_value, rule.divisions)), is_span=False),
        LimitCondition("reading", tuple(map(parse_value, rule.readings)), is_span=False),
        LimitCondition("reading", tuple(map(parse_value, rule.reading_within)), is_span=True),
    )
    return tuple(item for item in conditions if item.amounts and item.subject not in known)
