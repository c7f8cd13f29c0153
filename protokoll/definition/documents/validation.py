"""Checking a part of a document against its pydantic model, with messages for beginners."""

from collections.abc import Callable, Mapping
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, WithJsonSchema, model_validator
from pydantic_core import ErrorDetails, PydanticCustomError

from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import InputError, quoted, suggestion
from protokoll.definition.documents.document import Place

_OTHER_WORDS = {
    "einheit": "unit",
    "wert": "value",
    "werte": "values",
    "messwerte": "readings",
    "formel": "expr",
    "formula": "expr",
    "formeln": "formulas",
    "größen": "quantities",
    "geräte": "instruments",
    "gerät": "instrument",
    "uncertainty": "stat",
    "error": "stat",
    "fehler": "stat",
    "unsicherheit": "stat",
    "zählzeit": "counting_time",
    "messzeit": "counting_time",
    "torzeit": "counting_time",
    "gate_time": "counting_time",
    "datum": "date",
    "betreuer": "supervisor",
    "datei": "file",
    "spalte": "column",
}


class Spec(BaseModel):
    """Unknown keys are errors, and a key with nothing after it counts as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    @model_validator(mode="wrap")
    @classmethod
    def _name_known_keys(cls, content: Any, validate: Callable[[Any], Any]) -> Any:
        if not isinstance(content, Mapping):
            return validate(content)
        known = [field.alias or name for name, field in cls.model_fields.items()]
        given = {key: value for key, value in content.items() if key not in known or value is not None}
        try:
            return validate(given)
        except ValidationError as error:
            raise _with_known_keys(error, known) from None


def _with_known_keys(error: ValidationError, known: list[str]) -> ValidationError:
    def restated(found: ErrorDetails) -> Any:
        context = {**found.get("ctx", {})}
        if found["type"] == "extra_forbidden":
            context.setdefault("known", known)
        kind = PydanticCustomError(found["type"], "", context)
        return {"type": kind, "loc": found["loc"], "input": found["input"]}

    return ValidationError.from_exception_data(error.title, [restated(found) for found in error.errors()])


def _number(text: Any) -> Any:
    numeral = read_numeral(text.removesuffix("%")) if isinstance(text, str) else None
    return text if numeral is None else float(numeral.number.scaleb(-2 if text.endswith("%") else 0))


def _flag(text: Any) -> Any:
    return {"ja": True, "nein": False, "wahr": True, "falsch": False}.get(str(text).lower(), text)


Text = Annotated[str, WithJsonSchema({"type": ["string", "number"]})]
Real = Annotated[float, BeforeValidator(_number)]
Whole = Annotated[int, BeforeValidator(_number)]
Flag = Annotated[bool, BeforeValidator(_flag)]
SpecT = TypeVar("SpecT", bound=Spec)


def validated(spec: type[SpecT], place: Place) -> SpecT:
    try:
        return spec.model_validate({} if place.content is None else place.content)
    except ValidationError as error:
        found = [_explained(details, place) for details in error.errors()[:50]]
        raise InputError(problem for error in found for problem in error.problems) from None


def _explained(details: ErrorDetails, place: Place) -> InputError:
    # A step in angle brackets is the tag of a union's branch, not a key of the file.
    for step in details["loc"]:
        place = place if str(step).startswith("<") else place / step
    kind, context, given = details["type"], details.get("ctx", {}), details["input"]
    shown = quoted(given) if isinstance(given, str | float) else _kind_of(given)
    if kind == "extra_forbidden":
        return place.error("unknown key", _key_remedy(str(details["loc"][-1]), given, context["known"]))
    if kind == "missing":
        return place.error("this key is missing", "Add it.")
    if kind == "literal_error":
        choices = [choice.strip("'") for choice in context["expected"].replace(" or ", ", ").split(", ")]
        return place.error(f"{shown} is not a choice here", suggestion(str(given), choices))
    if place.path == ("parts",) and isinstance(given, list):
        remedy = (
            "Each part needs a key: write 'statisch:' in place of the dash, and indent the part below it."
        )
        return place.error("expected keys with values, found a list", remedy)
    bounds = {"gt": "above", "ge": "at least", "lt": "below", "le": "at most"}
    for key, words in bounds.items():
        if key in context:
            return place.error(f"{shown} is past the limit", f"Use a number {words} {context[key]}.")
    if kind in ("too_short", "too_long"):
        size = (
            f"at least {context['min_length']}" if kind == "too_short" else f"at most {context['max_length']}"
        )
        return place.error("the list has the wrong length", f"Give {size} entries.")
    expected, remedy = _EXPECTED.get(kind.split("_")[0], _EXPECTED["model"])
    return place.error(f"expected {expected}, found {shown}", remedy)


_EXPECTED = {
    "string": ("one value", "Write one number or text; put text with { } or [ ] in 'quotes'."),
    "list": ("a list", "Write it as [first, second]."),
    "tuple": ("a list", "Write it as [first, second]."),
    "bool": ("true or false", "Write true or false."),
    "int": ("a whole number", "Write it like 3."),
    "float": ("a number", "Write it like 0.95."),
    "finite": ("a number", "Write it like 0.95."),
    "model": ("keys with values", "Write 'key: value', with a space after the colon, indented below."),
}


def _kind_of(content: object) -> str:
    if content is None:
        return "nothing"
    return "a list" if isinstance(content, list) else "keys with values"


def _key_remedy(key: str, value: object, known: list[str]) -> str:
    if ":" in key:
        return "Put a space after the colon."
    if _OTHER_WORDS.get(key.lower()) in known:
        return f"Did you mean '{_OTHER_WORDS[key.lower()]}'?"
    if key in ("samples", "across") and "parts" in known:
        return f"'{key}' belongs in a part. Put the evaluation under 'parts', with a key of its own."
    remedy = suggestion(key, known, listed=30)
    if value is None and not remedy.startswith("Did"):
        return "Inside { }, a comma starts a new key: put text that holds a comma in 'quotes'."
    return remedy
