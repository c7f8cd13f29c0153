"""Reads an entry of `quantities`: its numbers and every source of uncertainty, all in its unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Literal, get_args

import numpy as np

from protokoll.basics.arrays import Floats, floats
from protokoll.basics.notices import Notice
from protokoll.basics.problems import Problems, quoted, suggestion
from protokoll.basics.units import ONE, Unit
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.instruments.instrument import Device, add_settings, read_blank_limits, read_limits
from protokoll.definition.instruments.weights import (
    entries_with_sums,
    parse_pieces,
    read_weighed_record,
    refuse_sums,
)
from protokoll.definition.model import Quantity, Record, StatedAmount, TemperatureKind, TextColumn
from protokoll.definition.names.scopes import Scope, local_name
from protokoll.definition.quantities.ambiguities import (
    first_of_each_kind,
    notices_about_numbers,
    notices_about_uncertainties,
)
from protokoll.definition.quantities.amounts import parse_measurement, parse_value
from protokoll.definition.quantities.columns import Columns
from protokoll.definition.quantities.constants import look_up_constant
from protokoll.definition.quantities.counting import (
    blank_counting_time,
    is_counted,
    read_counting_time,
    require_counts,
)
from protokoll.definition.quantities.literature import named_fields
from protokoll.definition.quantities.records import (
    convert_number,
    entries_of,
    read_typed_record,
    read_unit,
    split_labels,
)
from protokoll.definition.quantities.rows import read_exclusions
from protokoll.definition.quantities.uncertainties import ReadingScale, common_terms, stat_given_twice
from protokoll.definition.schema import FileSpec, QuantitySpec
from protokoll.definition.unit_rules.temperatures import sounds_like_a_difference

_Kind = Literal["value", "readings", "values", "constant"]
_Fields = dict[str, Any]
KINDS: tuple[_Kind, ...] = get_args(_Kind)
"""The keys under which a quantity can have its numbers."""

_MORE_THAN_NUMBERS = re.compile(r"[^\d\s.,;'+\[\]-]")


@dataclass(frozen=True)
class _QuantityEntry:
    """An entry of `quantities` whose keys are validated, but whose numbers are not yet read."""

    name: str
    spec: QuantitySpec
    place: Place
    kind: _Kind
    stated_unit: Unit | None
    device: Device | None

    @property
    def numbers(self) -> Any:
        """What is written under the key `kind`."""
        return getattr(self.spec, self.kind)

    @property
    def seems_a_difference(self) -> bool:
        """Whether its name or title suggests a difference, and the key `difference` does not say."""
        words = f"{local_name(self.name)} {self.spec.name}"
        return self.spec.difference is None and sounds_like_a_difference(words)


class QuantityReader:
    """Reads the quantities of one scope, and collects the notices about them in `notices`.

    `devices` has the instruments that they can name, with None for one that has a fault.
    """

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
        """In a handout, the keys of the quantities whose unit only their readings would tell."""

    def read(self, name: str, place: Place) -> Quantity:
        """Returns the quantity with the key `name`. In a handout it has no record, unless it is given."""
        place = place.spelled_out("value")
        entry = self._validate(name, place)
        spec, counts = entry.spec, is_counted(entry.spec, place)
        if entry.numbers is not None and (self._with_readings or spec.given or entry.kind == "constant"):
            unit, fields = self._read_measured(entry)
        else:
            if _has_unit_in_readings(entry):
                self.unit_unknown.add(name)
            unit, fields = _read_blank(entry)
        kind = self._temperature_kind(entry, unit)
        is_series, units_known = entry.kind == "values", name not in self.unit_unknown
        fields |= named_fields(name, spec, place, unit, kind, is_series=is_series, units_known=units_known)
        return Quantity(
            **fields,
            kind=entry.kind,
            instrument=entry.device.instrument if entry.device else None,
            given=spec.given,
            counts=counts,
            estimator=spec.estimate,
            dof=spec.dof,
            blank_rows=spec.rows,
        )

    def read_labels(self, name: str, place: Place, scope: Scope) -> TextColumn:
        """Returns a column of text. A handout takes none from a data file, unless it is given."""
        spec = read_spec(QuantitySpec, place)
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
        return TextColumn(name=name, title=spec.name, scope=scope, texts=tuple(text or "" for text in texts))

    def _validate(self, name: str, place: Place) -> _QuantityEntry:
        """Checks all keys that can be checked without the numbers, and reports their faults together."""
        spec, problems = read_spec(QuantitySpec, place), Problems()
        with problems.gather():
            unit = read_unit(spec.unit, place / "unit")
        with problems.gather():
            if spec.instrument is not None and spec.instrument not in self._devices:
                cause = f"{quoted(spec.instrument)} is not under 'instruments'"
                raise (place / "instrument").error(cause, suggestion(spec.instrument, self._devices))
        with problems.gather():
            kind = _kind_of(spec, place)
        for key in ("stat", "syst", "limit", "division", "digit", "range"):
            with problems.gather():
                common_terms(getattr(spec, key), place / key)
        problems.raise_any()
        device = self._devices[spec.instrument] if spec.instrument else None
        return _QuantityEntry(name, spec, place, kind, unit, device)

    def _temperature_kind(self, entry: _QuantityEntry, unit: Unit) -> TemperatureKind:
        """Goes by `difference`, or else by the name. A name alone does not make °C a difference."""
        if entry.spec.difference is not None:
            return "difference" if entry.spec.difference else "absolute"
        if entry.seems_a_difference and unit.is_celsius:
            self._notices.append(Notice("celsius-difference", (entry.name,)))
        elif entry.seems_a_difference and unit.is_temperature:
            return "difference"
        return "open"

    def _read_measured(self, entry: _QuantityEntry) -> tuple[Unit, _Fields]:
        """Returns the unit, and the fields of `Quantity` for its numbers and uncertainties."""
        name, spec, place = entry.name, entry.spec, entry.place
        fields: _Fields = {}
        if spec.constant is not None:
            record, unit, fields["standard_syst"] = _read_constant(spec.constant, entry)
        else:
            record, unit = self._read_record(entry)
            _check_record(record, entry)
        if spec.exclude:
            fields["excluded"] = read_exclusions(spec.exclude, place / "exclude")
            record = _with_gaps(record, fields["excluded"], entry)
        if entry.kind == "readings" and np.count_nonzero(~np.isnan(record.numbers)) == 1:
            self._notices.append(Notice("one-reading", (name,)))
        # A relative amount refers to the mean of repeats.
        reading = floats(np.nanmean(record.numbers)) if entry.kind == "readings" else record.numbers
        scale = add_settings(ReadingScale(name, unit, reading, self._columns), spec, place, entry.device)
        fields |= vars(read_limits(spec, place, entry.device, scale, record))
        fields["stat"], fields["syst"] = self._read_uncertainties(entry, record, scale)
        if spec.offset is not None:
            with (place / "offset").locate_errors():
                fields["offset"] = parse_value(spec.offset).difference_in(unit)
        if spec.counting_time is not None:
            fields["counting_time"] = read_counting_time(spec, place / "counting_time", record, scale)
        elif spec.counts:
            require_counts(record, unit, place / "counts")
        return unit, {"record": record, **fields}

    def _read_uncertainties(
        self, entry: _QuantityEntry, record: Record, scale: ReadingScale
    ) -> tuple[Floats | None, StatedAmount | None]:
        """Returns the statistical part, from `stat` or from after ±, and the systematic part."""
        name, spec, place = entry.name, entry.spec, entry.place
        stat = None if spec.stat is None else scale.evaluate(spec.stat, place / "stat").magnitude
        syst = None if spec.syst is None else scale.evaluate(spec.syst, place / "syst")
        self._notices += first_of_each_kind(notices_about_uncertainties(spec, place, scale.unit), name)
        if record.stat is None:
            return stat, syst
        if stat is not None:
            raise stat_given_twice(place)
        bare = np.isnan(record.stat) & ~np.isnan(record.numbers)
        if record.row_repeats:
            # A row of repeats has its scatter.
            bare &= [len(repeats) < 2 for repeats in record.row_repeats]
        if bare.any():
            details = {"row": int(np.argmax(bare)) + 1}
            self._notices.append(Notice("cell-without-uncertainty", (name,), details))
        return np.nan_to_num(record.stat), syst

    def _read_record(self, entry: _QuantityEntry) -> tuple[Record, Unit]:
        """Returns the numbers, as typed or from a data file, and the unit that they are in."""
        name, given, stated, place = entry.name, entry.numbers, entry.stated_unit, entry.place / entry.kind
        is_difference = entry.spec.difference
        if stated is not None and not stated.is_celsius and entry.seems_a_difference:
            is_difference = True
        if isinstance(given, FileSpec):
            return self._columns.record(given, place, name, stated, is_difference=is_difference)
        is_single, is_weighed = entry.kind == "value", entry.device is not None and entry.device.has_pieces
        split = entries_with_sums if is_weighed else entries_of
        rows = [(given, place)] if is_single else split(given, place)
        for index, (row, row_place) in enumerate(rows):
            if isinstance(row, FileSpec):
                rows[index] = self._columns.repeats(row, row_place, name, stated), row_place
        if is_weighed:
            record, unit = read_weighed_record(rows, stated, is_single=is_single)
        else:
            refuse_sums(rows, stated)
            record, unit = read_typed_record(
                rows, stated, is_difference=bool(is_difference), is_single=is_single
            )
        # None if no unit is written anywhere, which leaves open what the % in `50 ± 1 %` means.
        written_unit = unit or stated
        self._notices += first_of_each_kind(notices_about_numbers(given, rows, written_unit), name)
        return record, unit


def _kind_of(spec: QuantitySpec, place: Place) -> _Kind:
    given = [kind for kind in KINDS if getattr(spec, kind) is not None]
    if len(given) > 1:
        raise place.error(f"it has both '{given[0]}' and '{given[1]}'", "Keep one of them.")
    # A definition for a handout names the kind with an empty key.
    named = given or [kind for kind in KINDS if kind != "constant" and kind in place.children()]
    if named:
        return named[0]
    return "values" if spec.rows else "value"


def _read_constant(name: str, entry: _QuantityEntry) -> tuple[Record, Unit, float]:
    """Returns the record, unit and standard uncertainty of the CODATA constant with this name."""
    with (entry.place / "constant").locate_errors():
        constant = look_up_constant(name)
        unit = constant.unit if entry.stated_unit is None else entry.stated_unit
        factor = constant.unit.factor_to(unit)
    typed = convert_number(constant.value, factor)
    record = Record(floats(float(constant.value) * factor), lambda _: typed, origin="CODATA")
    return record, unit, constant.uncertainty * factor


def _check_record(record: Record, entry: _QuantityEntry) -> None:
    place = entry.place / entry.kind
    if np.isnan(record.numbers).all():
        raise place.error("there is no number here", "Fill in what was measured.")
    if np.isinf(record.numbers).any():
        raise place.error("a number is too large", "Check its exponent and unit.")
    if entry.kind == "readings" and (record.row_repeats or record.stat is not None):
        remedy = "Use 'values' for a series of repeats or of values with uncertainties; 'means' averages it."
        raise place.error("each reading is one plain number", remedy)


def _with_gaps(record: Record, excluded: Mapping[int, str], entry: _QuantityEntry) -> Record:
    """Returns the record with a gap for each excluded reading."""
    place, numbers = entry.place / "exclude", record.numbers.copy()
    if entry.kind != "readings":
        remedy = "For a series, use 'exclude' in the fit, or pick rows as in y[index(y) != 3]."
        raise place.error("only 'readings' can be excluded here", remedy)
    if max(excluded) >= len(numbers):
        remedy = f"The readings are 1 to {len(numbers)}."
        raise place.error(f"there is no reading {max(excluded) + 1}", remedy)
    numbers[list(excluded)] = np.nan
    if np.isnan(numbers).all():
        raise place.error("every reading is excluded", "Keep at least one.")
    return replace(record, numbers=numbers)


def _has_unit_in_readings(entry: _QuantityEntry) -> bool:
    """Whether only the readings could tell the unit, as a data file or typed numbers with units do."""
    is_number_of_events = entry.spec.counts and entry.spec.counting_time is None
    if entry.stated_unit is not None or entry.kind == "value" or is_number_of_events:
        return False
    return bool(_MORE_THAN_NUMBERS.search(str(entry.numbers or "")))


def _read_blank(entry: _QuantityEntry) -> tuple[Unit, _Fields]:
    """Returns the unit, and those fields of `Quantity` that a handout can have without the numbers."""
    spec, place = entry.spec, entry.place
    unit = entry.stated_unit or _unit_in_value(spec.value, place / "value")
    fields = {"record": None, **vars(read_blank_limits(spec, place, entry.device))}
    if spec.offset is not None:
        fields["offset"] = np.nan
    if spec.counting_time is not None:
        fields["counting_time"] = blank_counting_time(spec, place / "counting_time")
    return unit, fields


def _unit_in_value(text: str | None, place: Place) -> Unit:
    if not text:
        return ONE
    with place.locate_errors():
        pieces = parse_pieces(text, None)
        amount = pieces[0] if pieces else parse_measurement(text)[0]
    return amount.unit_or(ONE)
