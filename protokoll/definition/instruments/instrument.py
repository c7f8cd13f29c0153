"""What an instrument brings to the quantities that it measured."""

from collections.abc import Container, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.problems import Problems, quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.instruments.catalogue import (
    CatalogueEntry,
    CatalogueRule,
    read_catalogue_entry,
    rules_by_row,
    rules_for_settings,
    shipped_catalogue,
)
from protokoll.definition.instruments.weights import limit_of_pieces, listed_tolerances
from protokoll.definition.model import Instrument, Limit, LimitCondition, Record, StatedAmount, Terms
from protokoll.definition.names.scopes import Scope
from protokoll.definition.presentation.titles import title_from_key
from protokoll.definition.quantities.amounts import Amount, parse_terms, parse_value
from protokoll.definition.quantities.uncertainties import ReadingScale, common_terms
from protokoll.definition.schema import Correlated, InstrumentSpec, Language, QuantitySpec


@dataclass(frozen=True)
class Device:
    """An entry of `instruments` with its catalogue entry looked up, from which limits are worked out."""

    instrument: Instrument
    spec: InstrumentSpec
    place: Place
    entry: CatalogueEntry | None
    rules: list[CatalogueRule]
    """The catalogue's rules for the mode in use."""

    @property
    def has_pieces(self) -> bool:
        """Whether it is a set of weights."""
        return self.entry is not None and self.entry.pieces


@dataclass(frozen=True)
class ScaleAndLimits:
    """The fields of a `Quantity` that its instrument can provide."""

    limits: tuple[Limit, ...]
    range: StatedAmount | None
    division: StatedAmount | None
    digit: StatedAmount | None
    repeatability: float = 0


def read_devices(
    scope: Scope, place: Place, catalogue: Mapping[str, Place], problems: Problems
) -> dict[str, Device | None]:
    """Returns a scope's instruments by name, None for a faulty one. `catalogue` adds to the shipped one."""
    devices: dict[str, Device | None] = dict.fromkeys(place.children())
    for name in devices:
        with problems.gather():
            devices[name] = _read_device(name, scope, place / name, catalogue)
    return devices


def _read_device(name: str, scope: Scope, place: Place, extra_catalogue: Mapping[str, Place]) -> Device:
    spec = read_spec(InstrumentSpec, place)
    entry, rules = None, []
    if spec.catalog is not None:
        catalogue = {**shipped_catalogue(), **extra_catalogue}
        if spec.catalog not in catalogue:
            close = suggestion(spec.catalog, catalogue, listed=5)
            remedy = f"{close} 'protokoll instruments' lists them all."
            raise (place / "catalog").error(f"the catalogue has no {quoted(spec.catalog)}", remedy)
        entry = read_catalogue_entry(catalogue[spec.catalog])
        rules = _rules_for_mode(entry, spec, place)
    for key in ("limit", "range", "division", "digit"):
        common_terms(getattr(spec, key), place / key)  # It refuses a faulty amount.
    title: Mapping[Language, str] = {"de": spec.name or title_from_key(name)}
    if entry and spec.name is None:
        title = entry.name
    reason = read_reason(spec.reason, "correlation", spec.correlation, place)
    instrument = Instrument(scope.key(name), title, spec.correlation, spec.mode, reason)
    return Device(instrument, spec, place, entry, rules)


def read_reason(reason: str | None, key: str, correlation: Correlated | None, place: Place) -> str | None:
    """Returns the `reason` of an instrument or fit, and refuses one without a correlation under `key`."""
    if reason and correlation not in ("full", "none"):
        remedy = f"Add '{key}: full' or '{key}: none', or remove 'reason'."
        raise (place / "reason").error("no correlation is assumed that this could justify", remedy)
    return reason or None


def _rules_for_mode(entry: CatalogueEntry, spec: InstrumentSpec, place: Place) -> list[CatalogueRule]:
    """Returns the catalogue's rules for the instrument's mode. A stated `limit` usually replaces them."""
    if spec.limit is not None and not entry.at_least:
        return []
    if not entry.modes and not entry.rules and spec.accuracy_class is None:
        remedy = f"{entry.note} Add 'limit' or 'class'.".strip()
        raise place.error("the catalogue has no limit for it", remedy)
    if not entry.modes:
        if spec.mode is not None:
            raise (place / "mode").error("this catalogue entry has no modes", "Remove 'mode'.")
        return entry.rules
    if spec.mode not in entry.modes:
        cause = "its limit depends on the mode" if spec.mode is None else f"no limit for {quoted(spec.mode)}"
        remedy = f"Set 'mode', or give a 'limit'. {suggestion(spec.mode or '', entry.modes)}"
        raise (place / "mode").error(cause, remedy)
    return entry.modes[spec.mode]


def _find_setting(key: str, spec: QuantitySpec, place: Place, device: Device | None) -> tuple[Any, Place]:
    """Returns the range, division or digit and its place: from the quantity, instrument or catalogue."""
    if getattr(spec, key) is not None or device is None:
        return getattr(spec, key), place / key
    given = getattr(device.spec, key)
    return getattr(device.entry, key, None) if given is None else given, device.place / key


def add_settings(
    scale: ReadingScale, spec: QuantitySpec, place: Place, device: Device | None
) -> ReadingScale:
    """Returns the scale with the quantity's range, digit and division. Each may refer to those before it."""
    for key in ("range", "digit", "division"):
        given, given_place = _find_setting(key, spec, place, device)
        if given is not None:
            setting: dict[str, Any] = {key: scale.evaluate(given, given_place)}
            scale = replace(scale, **setting)
    return scale


def read_limits(
    spec: QuantitySpec, place: Place, device: Device | None, scale: ReadingScale, record: Record
) -> ScaleAndLimits:
    """Returns a quantity's limits for the readings and settings of `scale`, together with those settings."""
    entry = device.entry if device else None
    if scale.range and not (entry and entry.nominal_range):
        _require_within(scale.range.magnitude, record, scale, place)
    limits = _device_limits(device, scale) if device else []
    if device and device.has_pieces and device.rules:
        with place.locate_errors():
            limits.insert(0, limit_of_pieces(device.rules, record, scale))
    if spec.limit is not None:
        limits.append(_as_limit(scale.evaluate(spec.limit, place / "limit")))
    repeatability = 0.0
    if device and entry and entry.repeatability:
        with device.place.locate_errors():
            repeatability = float(np.max(scale.total(parse_terms(entry.repeatability))))
    distributed = _with_distribution(limits, spec, device)
    return ScaleAndLimits(distributed, scale.range, scale.division, scale.digit, repeatability)


def _require_within(full_scales: Floats, record: Record, scale: ReadingScale, place: Place) -> None:
    """Refuses a reading beyond the measuring range. Of repeats, each counts, and not only their mean."""
    largest = np.abs(record.numbers)
    if record.row_repeats:
        largest = floats([float(max(map(abs, row), default=0)) for row in record.row_repeats])
    elif not scale.reading.ndim:
        largest = floats(np.nanmax(largest))
    readings, ranges = np.broadcast_arrays(largest, full_scales)
    if (outside := readings > ranges * (1 + 1e-12)).any():
        row = int(np.argmax(outside))
        where = f" in row {row + 1}" if outside.ndim else ""
        full_scale = f"{ranges.flat[row]:g} {scale.unit}"
        cause = f"the reading {readings.flat[row]:g}{where} is outside the range of {full_scale}"
        raise place.error(cause.strip(), "Check the reading and its unit; 'range' may list one range a row.")


def _with_distribution(limits: list[Limit], spec: QuantitySpec, device: Device | None) -> tuple[Limit, ...]:
    """Gives all limits the distribution that the quantity states, or else its instrument."""
    of_instrument = device.spec.distribution if device else None
    distribution = spec.distribution or of_instrument or "rectangular"
    return tuple(replace(limit, distribution=distribution) for limit in limits)


def _class_terms(spec: InstrumentSpec) -> Terms:
    """Returns an accuracy class as the limit that it means: so many per cent of the range."""
    return (Amount(Decimal(f"{spec.accuracy_class:g}"), reference="range"),)


def _as_limit(stated: StatedAmount) -> Limit:
    return Limit(stated.magnitude, (stated.terms,) if stated.terms else (), stated.relative)


def _device_limits(device: Device, scale: ReadingScale) -> list[Limit]:
    """Returns the limits from an instrument's `limit`, catalogue entry and `class`, but not of its pieces."""
    spec, limits = device.spec, []
    if spec.limit is not None:
        limits.append(_as_limit(scale.evaluate(spec.limit, device.place / "limit")))
    with Place(None, device.place.location, (*device.place.path, f"for {scale.name}")).locate_errors():
        if device.rules and not device.has_pieces:
            limits.append(_limit_by_rules(device.rules, scale))
        if device.entry and device.entry.at_least:
            limits = [_widest([*limits, _limit_by_rules(device.entry.at_least, scale)])]
        if spec.accuracy_class is not None:
            limits.append(Limit(scale.total(_class_terms(spec)), (_class_terms(spec),), floats(0)))
    return limits


def _widest(limits: list[Limit]) -> Limit:
    """Returns the limit that in each row is the widest of these."""
    widest = floats(np.maximum.reduce(np.broadcast_arrays(*(limit.half_width for limit in limits))))
    relative = np.zeros(widest.shape)
    terms: list[Terms] = []
    for limit in limits:
        if np.any(rows := limit.half_width >= widest):
            relative = np.where(rows, limit.relative, relative)
            terms += limit.terms
    return Limit(widest, tuple(terms), relative)


def _limit_by_rules(rules: list[CatalogueRule], scale: ReadingScale) -> Limit:
    """Returns the limit that gives each row the first of the catalogue's rules which fits it."""
    half_width, relative, used = np.full(scale.reading.shape, np.nan), np.zeros(scale.reading.shape), []
    for rule, rows in rules_by_row(rules, scale):
        used.append(parse_terms(rule.limit))
        half_width = np.where(rows, scale.total(used[-1]), half_width)
        relative = np.where(rows, scale.relative_part(used[-1]), relative)
    return Limit(half_width, tuple(used), relative)


def read_blank_limits(spec: QuantitySpec, place: Place, device: Device | None) -> ScaleAndLimits:
    """Returns the limits and settings for a handout: their terms as typed, with NaN for all numbers."""
    unknown = floats(np.nan)
    keys = "range", "division", "digit"
    settings = {key: common_terms(*_find_setting(key, spec, place, device)) for key in keys}
    stated = {key: StatedAmount(unknown, terms, unknown) for key, terms in settings.items() if terms}
    sums, limits = [common_terms(spec.limit, place / "limit")], []
    if device:
        sums.append(common_terms(device.spec.limit, device.place / "limit"))
        known = {key: terms[0] for key, terms in settings.items() if terms and terms[0].unit is not None}
        with device.place.locate_errors():
            rules = rules_for_settings(device.rules, known.get("range"), known.get("division"))
        if device.has_pieces and (tolerances := listed_tolerances(rules)):
            limits.append(Limit(unknown, (), unknown, tolerances))
        elif len({rule.limit for rule in rules}) > 1:
            alternatives = tuple(parse_terms(rule.limit) for rule in rules)
            conditions = tuple(_open_conditions(rule, known) for rule in rules)
            limits.append(Limit(unknown, alternatives, unknown, conditions=conditions))
        elif rules:
            sums.append(parse_terms(rules[0].limit))
        if device.spec.accuracy_class:
            sums.append(_class_terms(device.spec))
    limits += [Limit(unknown, (terms,), unknown) for terms in sums if terms]
    distributed = _with_distribution(limits, spec, device)
    return ScaleAndLimits(distributed, stated.get("range"), stated.get("division"), stated.get("digit"))


def _open_conditions(rule: CatalogueRule, known: Container[str]) -> tuple[LimitCondition, ...]:
    """Returns the conditions of a rule that the `known` settings have not decided yet."""
    conditions = (
        LimitCondition("range", tuple(map(parse_value, rule.ranges)), is_span=False),
        LimitCondition("range", tuple(map(parse_value, rule.range_within)), is_span=True),
        LimitCondition("division", tuple(map(parse_value, rule.divisions)), is_span=False),
        LimitCondition("reading", tuple(map(parse_value, rule.readings)), is_span=False),
        LimitCondition("reading", tuple(map(parse_value, rule.reading_within)), is_span=True),
    )
    return tuple(asked for asked in conditions if asked.amounts and asked.subject not in known)
