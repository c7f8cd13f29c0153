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
    # The loader validates these entry by entry, so the models of their sections leave them open.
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
    sample: Any = _completed("Sample", SampleSpec, of_sample)
    samples = dict[str, sample | Text | None] | list[Text] | Text
    across = _completed("Across", StepsSpec, steps)
    part: Any = _completed("Part", PartSpec, {**of_sample, "samples": samples, "across": across})
    of_experiment = {
        **steps,
        "instruments": instruments,
        "parts": dict[str, part],
        "monte_carlo": MonteCarloSpec | bool,
        "convention": Convention | Annotated[str, Field(examples=shipped_names())],
    }
    schema = _completed("Experiment", ExperimentSpec, of_experiment).model_json_schema()
    for model in (schema, *schema["$defs"].values()):
        for key in model["properties"].keys() - set(model.get("required", ())):
            _allow_empty(model["properties"][key])
    _require_keys_unless_merged(schema)
    changes = schema["$defs"]["Convention"]
    del changes["required"]
    changes["properties"]["base"] = {
        "description": "The convention that this one changes.",
        "type": "string",
        "examples": shipped_names(),
    }
    rounding = changes["properties"]["rounding"]
    rounding["anyOf"] = [{"enum": list(rounding_rules().content)}, {"$ref": rounding.pop("$ref")}]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        **_tidied(schema),
        "title": "protokoll experiment",
    }


def _completed(name: str, base: type[Spec], types: dict[str, Any]) -> type[Spec]:
    fields: dict[str, Any] = {
        key: (kind, Field(None, description=base.model_fields[key].description))
        for key, kind in types.items()
    }
    return create_model(name, __base__=base, **fields)


def _require_keys_unless_merged(schema: dict[str, Any]) -> None:
    """A sample and its part complete each other's entries, and so do a file and the one that it extends."""
    definitions = schema["$defs"]
    definitions["CompleteSteps"] = {
        "properties": {
            section: {"additionalProperties": {"required": definitions[spec.__name__].pop("required")}}
            for section, spec in _WITH_REQUIRED_KEYS.items()
        }
    }
    complete = {"$ref": "#/$defs/CompleteSteps"}
    part = {"properties": {"across": complete}, "if": _has("samples"), "else": complete}
    schema["if"] = _has("extends")
    schema["else"] = {"allOf": [complete], "properties": {"parts": {"additionalProperties": part}}}


def _has(key: str) -> dict[str, Any]:
    return {"required": [key], "properties": {key: {"not": {"type": "null"}}}}


def _allow_empty(field: dict[str, Any]) -> None:
    """A key with nothing after it counts as absent."""
    if "anyOf" not in field:
        field["anyOf"] = [
            {key: field.pop(key) for key in list(field) if key not in ("description", "default")}
        ]
    if {"type": "null"} not in field["anyOf"]:
        field["anyOf"].append({"type": "null"})


def _tidied(node: Any) -> Any:
    """Without the titles that pydantic makes from Python's names, and without `default: null`."""
    if isinstance(node, list):
        return [_tidied(item) for item in node]
    if not isinstance(node, dict):
        return node
    return {
        key: _tidied(value)
        for key, value in node.items()
        if value is not None and not (key == "title" and isinstance(value, str))
    }
