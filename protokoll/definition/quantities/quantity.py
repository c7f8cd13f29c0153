"""One entry of `quantities`, with its numbers and every source of uncertainty in its unit."""

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, Literal

import numpy as np

from protokoll.basics.arrays import floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Problems, quoted, suggestion
from protokoll.basics.units import ONE, Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import validated
from protokoll.definition.instruments.instrument import Device, Scale, blank_scale, measured_scale
from protokoll.definition.instruments.weights import (
    entries_with_sums,
    parse_pieces,
    refuse_sums,
    weighed_record,
)
from protokoll.definition.model import Labels, Quantity, Record
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.quantities.ambiguities import named_once, slips_in_numbers, slips_in_sizes
from protokoll.definition.quantities.amounts import parse_measurement, parse_value
from protokoll.definition.quantities.columns import Columns
from protokoll.definition.quantities.constants import codata
from protokoll.definition.quantities.counting import (
    blank_counting_time,
    is_counted,
    read_counting_time,
    require_counts,
)
from protokoll.definition.quantities.literature import named_fields
from protokoll.definition.quantities.records import (
    centre,
    converted,
    entries_of,
    inline_record,
    split_labels,
    unit_at,
)
from protokoll.definition.quantities.rows import excluded_reasons
from protokoll.definition.quantities.uncertainties import Sizer, common_terms
from protokoll.definition.schema import FileSpec, QuantitySpec
from protokoll.definition.unit_rules.temperatures import sounds_like_a_difference, stated_kind

Kind = Literal["value", "readings", "values", "constant"]
KINDS: tuple[Kind, ...] = ("value", "readings", "values", "constant")


class QuantityReader:
    def __init__(
        self,
        devices: Mapping[str, Device | None],
        columns: Columns,
        notices: list[Notice],
        with_readings: bool,
    ) -> None:
        self._devices, self._columns, self._notices = devices, columns, notices
        self._with_readings = with_readings
        self.unit_unknown: set[str] = set()
        """Without readings, a unit that only the data file would tell."""

    def read(self, name: str, place: Place) -> Quantity:
        """`name` is its key."""
        place = place.spelled_out("value")
        spec = validated(QuantitySpec, place)
        problems = Problems()
        with problems.gather():
            unit = unit_at(spec.unit, place / "unit")
        with problems.gather():
            device = self._device(spec, place)
        with problems.gather():
            kind = _kind(spec, place)
        for key in ("stat", "syst", "limit", "division", "digit", "range"):
            with problems.gather():
                common_terms(getattr(spec, key), place / key)
        problems.raise_any()
        common: dict[str, Any] = {
            "kind": kind,
            "instrument": device and device.instrument,
            "given": spec.given,
        }
        common |= {
            "counts": is_counted(spec, place),
            "estimator": spec.estimate,
            "dof": spec.dof,
            "blank_rows": spec.rows,
        }
        if getattr(spec, kind) is not None and (self._with_readings or spec.given or kind == "constant"):
            unit, measured = self._measured(name, spec, place, kind, unit, device)
        else:
            is_number_of_events = spec.counts and spec.counting_time is None
            # A single value gives its unit below, and bare numbers have none.
            may_state_unit = kind != "value" and re.search(
                r"[^\d\s.,;'+\[\]-]", str(getattr(spec, kind) or "")
            )
            if unit is None and may_state_unit and not is_number_of_events:
                self.unit_unknown.add(name)
            unit = unit or _typed_unit(spec, place)
            measured = {"record": None, **_scale_fields(blank_scale(spec, place, device))}
            if spec.offset is not None:
                measured["offset"] = np.nan
            if spec.counting_time is not None:
                measured["counting_time"] = blank_counting_time(spec, place / "counting_time")
        temperature = stated_kind(spec.difference) or "open"
        if _seems_a_difference(name, spec):
            if unit.is_celsius:
                self._notices.append(Notice("celsius-difference", (name,)))
            elif unit.is_temperature:
                temperature = "difference"
        named = named_fields(
            name,
            spec,
            place,
            unit,
            is_series=kind == "values",
            temperature=temperature,
            checked=name not in self.unit_unknown,
        )
        return Quantity(**named | common | measured)

    def read_labels(self, name: str, place: Place, scope: Scope) -> Labels:
        """A column of text. A handout has only the typed ones."""
        spec = validated(QuantitySpec, place)
        for key in spec.model_fields_set - {"labels", "name", "given", "rows"}:
            raise (place / key).error("a column of text has no such key", "Keep only 'labels' and 'name'.")
        texts: list[Any] = []
        if isinstance(spec.labels, str):
            texts = split_labels(spec.labels)
        elif isinstance(spec.labels, list):
            texts = spec.labels
        elif spec.labels and (self._with_readings or spec.given):
            texts = self._columns.texts(spec.labels, place / "labels")
        if not all(isinstance(text, str | None) for text in texts):
            raise (place / "labels").error("expected one text a row", "Put a text with brackets in 'quotes'.")
        return Labels(name=name, title=spec.name, scope=scope, texts=tuple(text or "" for text in texts))

    def _device(self, spec: QuantitySpec, place: Place) -> Device | None:
        if spec.instrument is not None and spec.instrument not in self._devices:
            cause = f"{quoted(spec.instrument)} is not under 'instruments'"
            raise (place / "instrument").error(cause, suggestion(spec.instrument, self._devices))
        return self._devices[spec.instrument] if spec.instrument else None

    def _measured(
        self,
        name: str,
        spec: QuantitySpec,
        place: Place,
        kind: Kind,
        unit: Unit | None,
        device: Device | None,
    ) -> tuple[Unit, dict[str, Any]]:
        fields: dict[str, Any] = {}
        if spec.constant is not None:
            with (place / "constant").blamed():
                constant = codata(spec.constant)
                unit = constant.unit if unit is None else unit
                factor = constant.unit.factor_to(unit)
            typed = converted(constant.value, factor)
            record = Record(floats(float(constant.value) * factor), lambda _: typed, origin="CODATA")
            fields["standard_syst"] = constant.uncertainty * factor
        else:
            record, unit = self._record(name, spec, place / kind, kind, unit, device)
        if spec.exclude:
            fields["excluded"] = excluded_reasons(spec.exclude, place / "exclude")
            record = _without(record, fields["excluded"], kind, place / "exclude")
        if kind == "readings" and np.count_nonzero(~np.isnan(record.numbers)) == 1:
            self._notices.append(Notice("one-reading", (name,)))
        sizer = Sizer(name, unit, centre(record, kind), self._columns)
        scale = measured_scale(spec, place, device, sizer, record)
        for key in ("stat", "syst"):
            if getattr(spec, key) is not None:
                stated = sizer.stated(getattr(spec, key), place / key)
                fields[key] = stated if key == "syst" else stated.size
        self._notices += named_once(slips_in_sizes(spec, place, unit), name)
        if record.stat is not None:
            if "stat" in fields:
                raise (place / "stat").error(
                    "the values have their uncertainty after ±", "Remove one of the two."
                )
            fields["stat"] = np.nan_to_num(record.stat)
            if (bare := np.isnan(record.stat) & ~np.isnan(record.numbers)).any():
                self._notices.append(
                    Notice("cell-without-uncertainty", (name,), {"row": int(np.argmax(bare)) + 1})
                )
        if spec.offset is not None:
            with (place / "offset").blamed():
                fields["offset"] = parse_value(spec.offset).size_in(unit)
        if spec.counting_time is not None:
            fields["counting_time"] = read_counting_time(spec, place / "counting_time", record, sizer)
        elif spec.counts:
            require_counts(record, unit, place / "counts")
        return unit, {"record": record, **_scale_fields(scale), **fields}

    def _record(
        self,
        name: str,
        spec: QuantitySpec,
        place: Place,
        kind: Kind,
        unit: Unit | None,
        device: Device | None,
    ) -> tuple[Record, Unit]:
        given, stated_unit = getattr(spec, kind), unit
        is_step_in_kelvin = unit is not None and not unit.is_celsius and _seems_a_difference(name, spec)
        is_size = bool(spec.difference) or is_step_in_kelvin
        entries: list[tuple[Any, Place]] = []
        if isinstance(given, FileSpec):
            is_open = spec.difference is None and not is_size
            record, unit = self._columns.record(given, place, name, unit, None if is_open else is_size)
        else:
            is_single, is_weighed = kind == "value", device is not None and device.has_pieces
            split = entries_with_sums if is_weighed else entries_of
            entries = [(given, place)] if is_single else split(given, place)
            for index, (entry, at) in enumerate(entries):
                if isinstance(entry, FileSpec):
                    entries[index] = self._columns.repeats(entry, at, name, unit), at
            if is_weighed:
                record, unit = weighed_record(entries, unit, single=is_single)
            else:
                refuse_sums(entries, unit)
                record, unit = inline_record(entries, unit, is_size, single=is_single)
        bare_unit = unit if unit or stated_unit is not None else None
        self._notices += named_once(slips_in_numbers(given, entries, bare_unit), name)
        if np.isnan(record.numbers).all():
            raise place.error("there is no number here", "Fill in what was measured.")
        if np.isinf(record.numbers).any():
            raise place.error("a number is too large", "Check its exponent and unit.")
        if kind == "readings" and (record.row_repeats or record.stat is not None):
            remedy = (
                "Use 'values' for a series of repeats or of values with uncertainties; 'means' averages it."
            )
            raise place.error("each reading is one plain number", remedy)
        return record, unit


def _seems_a_difference(name: str, spec: QuantitySpec) -> bool:
    return spec.difference is None and sounds_like_a_difference(f"{local_name(name)} {spec.name}")


def _kind(spec: QuantitySpec, place: Place) -> Kind:
    given = [kind for kind in KINDS if getattr(spec, kind) is not None]
    if len(given) > 1:
        raise place.error(f"it has both '{given[0]}' and '{given[1]}'", "Keep one of them.")
    # A definition for a handout names the kind with an empty key.
    empty = [kind for kind in KINDS[:3] if kind in (place.content or {})]
    return (given or empty or ["values" if spec.rows else "value"])[0]


def _without(record: Record, excluded: Mapping[int, str], kind: Kind, place: Place) -> Record:
    """With gaps for these readings."""
    if kind != "readings":
        remedy = "For a series, use 'exclude' in the fit, or pick rows as in y[index(y) != 3]."
        raise place.error("only 'readings' can be excluded here", remedy)
    if max(excluded) >= len(record.numbers):
        raise place.error(
            f"there is no reading {max(excluded) + 1}", f"The readings are 1 to {len(record.numbers)}."
        )
    numbers = record.numbers.copy()
    numbers[list(excluded)] = np.nan
    if np.isnan(numbers).all():
        raise place.error("every reading is excluded", "Keep at least one.")
    return replace(record, numbers=numbers)


def _typed_unit(spec: QuantitySpec, place: Place) -> Unit:
    with (place / "value").blamed():
        if pieces := parse_pieces(spec.value, None):
            return pieces[0].unit or ONE
        return (spec.value and parse_measurement(spec.value)[0].unit) or ONE


def _scale_fields(scale: Scale) -> dict[str, Any]:
    return dict(vars(scale))
