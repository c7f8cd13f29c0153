"""The JSON Schema of an experiment file, made from the models that validate it."""

from typing import Annotated, Any

from pydantic import Field, create_model

from protokoll.definition.conventions import Convention, rounding_rules, shipped_names
from protokoll.definition.documents.validation import Spec, Text
from protokoll.definition.schema import (
    CorrelationSpec,
    ExperimentSpec,
    FitSpec,
    FormulaSpec,
    InstrumentSpec,
    MeanSpec,
    MonteCarloSpec,
    PartSpec,
    PlotSpec,
    QuantitySpec,
    SampleSpec,
    StepsSpec,
    TableSpec,
    TextFileSpec,
    TextSpec,
)

_WITH_REQUIRED_KEYS = {"formulas": FormulaSpec, "means": MeanSpec, "fits": FitSpec, "tables": TableSpec}


def experiment_schema() -> dict[str, Any]:
    """Returns the schema with which an editor completes and checks an experiment file."""
    schema = _experiment_model().model_json_schema()
    definitions = schema["$defs"]
    for model in (schema, *definitions.values()):
        for key in model["properties"].keys() - set(model.get("required", ())):
            model["properties"][key] = _nullable(model["properties"][key])
    # In an experiment, `convention` holds only the changes to a base.
    convention = definitions["Convention"]
    del convention["required"]
    convention["properties"]["base"] = {
        "description": "The convention that this one changes.",
        "type": "string",
        "examples": shipped_names(),
    }
    rounding = convention["properties"]["rounding"]
    rounding["anyOf"] = [{"enum": list(rounding_rules().content)}, {"$ref": rounding.pop("$ref")}]
    # Required keys move out of their models, since they are required only where nothing is merged.
    definitions["CompleteSteps"] = {
        "properties": {
            section: {"additionalProperties": {"required": definitions[spec.__name__].pop("required")}}
            for section, spec in _WITH_REQUIRED_KEYS.items()
        }
    }
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **_tidy(schema | _complete_unless_merged()),
        "title": "protokoll experiment",
    }


def _experiment_model() -> type[Spec]:
    """Returns `ExperimentSpec` with types for the sections that the loader validates entry by entry."""
    steps: dict[str, Any] = {
        "quantities": dict[str, QuantitySpec | Text | None],
        "formulas": dict[str, FormulaSpec | Text],
        "means": dict[str, MeanSpec],
        "fits": dict[str, FitSpec],
        "plots": dict[str, PlotSpec],
        "tables": dict[str, TableSpec],
        "correlations": list[CorrelationSpec],
    }
    instruments: Any = dict[str, InstrumentSpec | None]
    of_sample = {**steps, "instruments": instruments, "text": TextSpec | TextFileSpec | Text}
    sample: Any = _with_types("Sample", SampleSpec, of_sample)
    samples = dict[str, sample | Text | None] | list[Text] | Text
    across = _with_types("Across", StepsSpec, steps)
    part: Any = _with_types("Part", PartSpec, {**of_sample, "samples": samples, "across": across})
    of_experiment = {
        **steps,
        "instruments": instruments,
        "parts": dict[str, part],
        "monte_carlo": MonteCarloSpec | bool,
        "convention": Convention | Annotated[str, Field(examples=shipped_names())],
    }
    return _with_types("Experiment", ExperimentSpec, of_experiment)


def _with_types(name: str, base: type[Spec], types: dict[str, Any]) -> type[Spec]:
    """Returns a subclass of `base` in which these fields have these types."""
    fields: dict[str, Any] = {
        key: (kind, Field(None, description=base.model_fields[key].description))
        for key, kind in types.items()
    }
    return create_model(name, __base__=base, __doc__=base.__doc__, **fields)


def _complete_unless_merged() -> dict[str, Any]:
    """Returns the rule that an entry needs its required keys, unless `samples` or `extends` may add them."""
    complete = {"$ref": "#/$defs/CompleteSteps"}
    part = {"properties": {"across": complete}, "if": _has("samples"), "else": complete}
    return {
        "if": _has("extends"),
        "else": {"allOf": [complete], "properties": {"parts": {"additionalProperties": part}}},
    }


def _has(key: str) -> dict[str, Any]:
    return {"required": [key], "properties": {key: {"not": {"type": "null"}}}}


def _nullable(field: dict[str, Any]) -> dict[str, Any]:
    """Returns the schema of a field that may also be empty, since an empty key counts as absent."""
    if "anyOf" not in field:
        notes = {key: value for key, value in field.items() if key in ("description", "default")}
        field = notes | {"anyOf": [{key: value for key, value in field.items() if key not in notes}]}
    null = {"type": "null"}
    return field if null in field["anyOf"] else field | {"anyOf": [*field["anyOf"], null]}


def _tidy(node: Any) -> Any:
    """Removes the titles that pydantic makes from Python's names, and each `default: null`."""
    if isinstance(node, list):
        return [_tidy(element) for element in node]
    if not isinstance(node, dict):
        return node
    return {
        key: _tidy(value)
        for key, value in node.items()
        if value is not None and not (key == "title" and isinstance(value, str))
    }
