"""One entry of `fits`, with keys in place of its names and expressions."""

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
from protokoll.definition.documents.validation import validated
from protokoll.definition.names.lifting import Lifter
from protokoll.definition.names.namespace import Pending
from protokoll.definition.presentation.sheets import check_samples, with_marks_lifted
from protokoll.definition.schema import FitSpec, PlotSize, ReadingSpec
from protokoll.definition.steps.fits import resolve_fit

_ONE = Number(1, "1")


def schedule_fit(name: str, lifter: Lifter, convention: Convention, size: PlotSize) -> None:
    """Enters the fit into the namespace. `size` is the default for its plot."""
    namespace, scope, place = lifter.pieces.namespace, lifter.scope, lifter.place
    key = scope.key(name)
    namespace.fit_keys.add(key)
    spec = validated(FitSpec, place)
    x = lifter.key_of(spec.x)
    model = in_terms_of_x(replace(lifter, place=place / "model").parse(spec.model), spec.x, lifter)
    parameters = {
        scope.key(parameter): replace(lifter, place=place / "parameters" / parameter).with_compared(found)
        for parameter, found in spec.parameters.items()
    }
    read = {
        scope.key(reading): _reading(found, replace(lifter, place=place / "read" / reading))
        for reading, found in spec.read.items()
    }
    where = replace(lifter, place=place / "where").key_of_condition(spec.where) if spec.where else None
    check_samples(spec.plot, replace(lifter, place=place / "plot"))
    plot = with_marks_lifted(spec.plot, replace(lifter, place=place / "plot"))
    changes = {"x": x, "y": lifter.key_of(spec.y), "parameters": parameters, "read": read, "where": where}
    spec = spec.model_copy(update={**changes, "plot": plot})

    given = [text for reading in read.values() for text in (reading.x, reading.y) if text]
    uses = [x, spec.y, *(used for used in names_in(model) if used not in parameters)]
    uses += [text for text in (*given, where) if text and lifter.pieces.is_key(text)]
    resolve = partial(
        resolve_fit, key, spec, model, place, namespace.named, namespace.scales, convention, size
    )
    namespace.schedule(f"the fit {key}", [*parameters, *read], Pending(place, scope, uses, resolve))


def _reading(spec: ReadingSpec, lifter: Lifter) -> ReadingSpec:
    given = {axis: lifter.key_or_amount(text) for axis, text in (("x", spec.x), ("y", spec.y)) if text}
    return lifter.with_compared(spec).model_copy(update=given)


def in_terms_of_x(written: Expression, x_text: str, lifter: Lifter) -> Expression:
    """A model or curve with its keys. Where x is an expression, it may be written again, or as `x`."""
    x_written = lifter.parse(x_text)
    if type(x_written) is Name:
        return lifter.lift(written)
    x_lifted = lifter.lift(x_written)
    x = Name(lifter.name_for(x_lifted))
    if lifter.pieces.namespace.directory.find("x", lifter.scope) is None:
        lifter = replace(lifter, meanings={"x": x.name})
    model = lifter.lift(written)
    while isinstance(x_written, SeriesCall) and x_written.function in ("rows", "where"):
        # Over t[5:20], t means these rows.
        inner = x_written.arguments[0]
        assert isinstance(inner, Expression)
        model, x_written = _with_name_for(model, lifter.lift(inner), x), inner
    return _with_name_for(model, x_lifted, x)


def _with_name_for(node: Expression, piece: Expression, name: Name) -> Expression:
    """Also where the piece is some factors of a longer product, as 1/T is of b/T."""
    if node == piece:
        return name
    wanted = Counter(entry for entry in factors_of(piece, through_powers=False) if entry[0] != _ONE)
    found = Counter(factors_of(node, through_powers=False))
    if isinstance(node, Operation) and node.operator in "*/" and wanted and wanted <= found:
        rest = list((found - wanted).elements())
        above = [factor for factor, power in rest if power > 0 and factor != _ONE]
        product = reduce(partial(Operation, "*"), [*above, name][1:], [*above, name][0])
        below = [factor for factor, power in rest if power < 0]
        product = reduce(partial(Operation, "/"), below, product)
        return product if _sign_of(node) == _sign_of(piece) else Negation(product)
    return map_children(node, lambda child: _with_name_for(child, piece, name))


def _sign_of(node: Expression) -> int:
    """What the minus signs of a product come to."""
    if isinstance(node, Negation):
        return -_sign_of(node.operand)
    if isinstance(node, Operation) and node.operator in "*/":
        return _sign_of(node.left) * _sign_of(node.right)
    return 1
