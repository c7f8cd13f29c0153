"""Reads an entry of `fits`, and puts keys in place of its names and expressions."""

from collections import Counter
from dataclasses import replace
from functools import partial, reduce

from protokoll.algebra.series import SeriesCall
from protokoll.algebra.tree import (
    Expression,
    Name,
    Negation,
    Number,
    Operation,
    factors_of,
    map_children,
    names_in,
)
from protokoll.definition.conventions import Convention
from protokoll.definition.documents.validation import read_spec
from protokoll.definition.names.lifting import Lifter
from protokoll.definition.names.namespace import PendingStep
from protokoll.definition.presentation.plot_options import check_samples, with_marks_lifted
from protokoll.definition.schema import FitSpec, PlotSize, ReadingSpec
from protokoll.definition.steps.fits import resolve_fit

_ONE = Number(1, "1")


def schedule_fit(name: str, lifter: Lifter, convention: Convention, size: PlotSize) -> None:
    """Enters the fit into the namespace. `size` is the default for its plot."""
    namespace, scope = lifter.namespace, lifter.scope
    key = scope.key(name)
    namespace.fit_keys.add(key)
    spec = read_spec(FitSpec, lifter.place)
    x = lifter.key_of(spec.x)
    model = lift_in_terms_of_x(lifter.at("model").parse(spec.model), spec.x, lifter)
    parameters = {
        scope.key(local): lifter.at("parameters").at(local).with_compared(parameter)
        for local, parameter in spec.parameters.items()
    }
    read = {
        scope.key(local): _lift_reading(reading, lifter.at("read").at(local))
        for local, reading in spec.read.items()
    }
    where = lifter.at("where").key_of_condition(spec.where) if spec.where else None
    check_samples(spec.plot, lifter.at("plot"))
    plot = with_marks_lifted(spec.plot, lifter.at("plot"))
    changes = {"x": x, "y": lifter.key_of(spec.y), "parameters": parameters, "read": read, "where": where}
    spec = spec.model_copy(update={**changes, "plot": plot})

    given = [text for reading in read.values() for text in (reading.x, reading.y)]
    uses = [x, spec.y, *(used for used in names_in(model) if used not in parameters)]
    uses += [text for text in (*given, where) if text and namespace.is_key(text)]
    pending = PendingStep(lifter.place, scope, uses, partial(resolve_fit, key, spec, model, size, convention))
    namespace.schedule(f"the fit {key}", pending, defines=[*parameters, *read])


def _lift_reading(spec: ReadingSpec, lifter: Lifter) -> ReadingSpec:
    given = {axis: lifter.key_or_amount(text) for axis, text in (("x", spec.x), ("y", spec.y)) if text}
    return lifter.with_compared(spec).model_copy(update=given)


def lift_in_terms_of_x(written: Expression, x_text: str, lifter: Lifter) -> Expression:
    """Returns a model or curve with keys for names.

    If the axis is an expression such as `1/T`, the model may repeat that expression or call it `x`.
    Either becomes the key of the axis.
    """
    x_written = lifter.parse(x_text)
    if type(x_written) is Name:
        return lifter.lift(written)
    x_lifted = lifter.lift(x_written)
    x = Name(lifter.key_for(x_lifted))
    if lifter.namespace.directory.find("x", lifter.scope) is None:
        lifter = replace(lifter, meanings={"x": x.name})
    model = lifter.lift(written)
    while isinstance(x_written, SeriesCall) and x_written.function in ("rows", "where"):
        # If the axis is t[5:20], the t in the model means these rows.
        whole_series = x_written.arguments[0]
        assert isinstance(whole_series, Expression)
        model, x_written = _replace_piece(model, lifter.lift(whole_series), x), whole_series
    return _replace_piece(model, x_lifted, x)


def _replace_piece(node: Expression, piece: Expression, name: Name) -> Expression:
    """Puts `name` for each `piece`, also where that is some factors of a longer product, as 1/T is of b/T."""
    if node == piece:
        return name
    wanted = Counter(entry for entry in factors_of(piece, through_powers=False) if entry[0] != _ONE)
    factors = Counter(factors_of(node, through_powers=False))
    if isinstance(node, Operation) and node.operator in "*/" and wanted and wanted <= factors:
        rest = list((factors - wanted).elements())
        numerator = [factor for factor, power in rest if power > 0 and factor != _ONE]
        denominator = [factor for factor, power in rest if power < 0]
        product = reduce(partial(Operation, "*"), [*numerator, name])
        product = reduce(partial(Operation, "/"), denominator, product)
        return product if _sign_of(node) == _sign_of(piece) else Negation(product)
    return map_children(node, lambda child: _replace_piece(child, piece, name))


def _sign_of(node: Expression) -> int:
    """Returns -1 if a product has an odd number of minus signs, else 1."""
    if isinstance(node, Negation):
        return -_sign_of(node.operand)
    if isinstance(node, Operation) and node.operator in "*/":
        return _sign_of(node.left) * _sign_of(node.right)
    return 1
