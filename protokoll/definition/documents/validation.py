"""Checks a piece of a document against its pydantic model, with messages for beginners."""

from collections.abc import Callable, Iterable, Mapping
from typing import Annotated, Any, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, ValidationError, WithJsonSchema, model_validator
from pydantic_core import ErrorDetails, PydanticCustomError

from protokoll.basics.numerals import read_numeral
from protokoll.basics.problems import InputError, quoted, suggestion
from protokoll.definition.documents.document import Place

_MOST_ERRORS = 50
_SYNONYMS = {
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
"""Words that beginners write as keys, each with the key that is meant."""


class Spec(BaseModel):
    """The base of all models of YAML keys. Unknown keys are errors, and an empty key counts as absent."""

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
    """Adds the model's keys to each error about an unknown key, so that the message can suggest one."""

    def restate(details: ErrorDetails) -> Any:
        context = {**details.get("ctx", {})}
        if details["type"] == "extra_forbidden":
            context.setdefault("known", known)
        kind = PydanticCustomError(details["type"], "", context)
        return {"type": kind, "loc": details["loc"], "input": details["input"]}

    return ValidationError.from_exception_data(error.title, [restate(details) for details in error.errors()])


def _parse_number(text: Any) -> Any:
    """Converts `0,95` or `95 %` to 0.95. Anything that is no number is left for pydantic to refuse."""
    numeral = read_numeral(text.removesuffix("%")) if isinstance(text, str) else None
    if numeral is None:
        return text
    return float(numeral.number.scaleb(-2 if text.endswith("%") else 0))


def _parse_flag(text: Any) -> Any:
    return {"ja": True, "nein": False, "wahr": True, "falsch": False}.get(str(text).lower(), text)


Text = Annotated[str, WithJsonSchema({"type": ["string", "number"]})]
Real = Annotated[float, BeforeValidator(_parse_number)]
Whole = Annotated[int, BeforeValidator(_parse_number)]
Flag = Annotated[bool, BeforeValidator(_parse_flag)]
SpecT = TypeVar("SpecT", bound=Spec)


def read_spec(spec: type[SpecT], place: Place) -> SpecT:
    """Returns the content of `place` as this model. Raises an `InputError` that lists every fault."""
    try:
        return spec.model_validate({} if place.content is None else place.content)
    except ValidationError as error:
        explained = [_explain(details, place) for details in error.errors()[:_MOST_ERRORS]]
        raise InputError(problem for error in explained for problem in error.problems) from None


def close_match_or(advice: str, word: str, known: Iterable[str]) -> str:
    """Returns "Did you mean …?" if a known word is close to this one, and else the advice."""
    remedy = suggestion(word, known)
    return remedy if remedy.startswith("Did") else advice


def _explain(details: ErrorDetails, place: Place) -> InputError:
    """Translates one of pydantic's errors into a cause and a remedy, at the key that it is about."""
    # A step in angle brackets is the tag of a union's branch, not a key of the file.
    for step in details["loc"]:
        place = place if str(step).startswith("<") else place / step
    kind, context, given = details["type"], details.get("ctx", {}), details["input"]
    shown = _describe(given)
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
    if kind == "too_short":
        return place.error("the list has the wrong length", f"Give at least {context['min_length']} entries.")
    if kind == "too_long":
        return place.error("the list has the wrong length", f"Give at most {context['max_length']} entries.")
    expected, remedy = _EXPECTED.get(kind.split("_")[0], _EXPECTED["model"])
    return place.error(f"expected {expected}, found {shown}", remedy)


_EXPECTED = {
    "string": ("one value", "Write one number or text; put text with { } or [ ] in 'quotes'."),
    "list": ("a list", "Write it as [first, second]."),
    "bool": ("true or false", "Write true or false."),
    "int": ("a whole number", "Write it like 3."),
    "float": ("a number", "Write it like 0.95."),
    "finite": ("a number", "Write it like 0.95."),
    "model": ("keys with values", "Write 'key: value', with a space after the colon, indented below."),
}
"""By the first word of pydantic's type of error: what was expected, and the remedy."""


def _describe(content: object) -> str:
    """Returns what a message calls the content that was found."""
    if isinstance(content, str | float):
        return quoted(content)
    if content is None:
        return "nothing"
    return "a list" if isinstance(content, list) else "keys with values"


def _key_remedy(key: str, value: object, known: list[str]) -> str:
    if ":" in key:
        return "Put a space after the colon."
    if _SYNONYMS.get(key.lower()) in known:
        return f"Did you mean '{_SYNONYMS[key.lower()]}'?"
    if key in ("samples", "across") and "parts" in known:
        return f"'{key}' belongs in a part. Put the evaluation under 'parts', with a key of its own."
    if value is None:
        advice = "Inside { }, a comma starts a new key: put text that holds a comma in 'quotes'."
        return close_match_or(f"Check the indentation. {advice}", key, known)
    choices = suggestion(key, known, listed=30)
    if isinstance(value, Mapping):
        return close_match_or(f"Check the indentation. {choices}", key, known)
    return choices
