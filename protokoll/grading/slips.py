"""The known slips: their codes, and which sentence and hint tell of each."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import TypeAlias

from protokoll.grading.changes import Change, StatementChange


class SlipKind(Enum):
    """A kind of mistake: its public code, which may be shared, and the wording keys of sentence and hint."""

    SINGLE_DEVIATION = "root-n-forgotten", "slip.single_deviation", "hint.repeats"
    DIVIDED_BY_N = "root-n-forgotten", "slip.divided_by_n", "hint.repeats"
    BAND_NOT_DIVIDED = "root-n-forgotten", "slip.band_not_divided", "hint.fit"
    FACTOR_FORGOTTEN = "student-factor", "slip.factor_forgotten", "hint.level"
    FACTOR_NOT_ASKED = "student-factor", "slip.factor_not_asked", "hint.level"
    OTHER_FACTOR = "student-factor", "slip.other_factor", "hint.level"
    COVERAGE_FACTOR = "student-factor", "slip.coverage_factor", "hint.level"
    LIMIT_AS_IS = "limit-not-converted", "slip.limit_as_is", "hint.instrument"
    DIGIT_AS_IS = "limit-not-converted", "slip.digit_as_is", "hint.instrument"
    EXPONENT = "exponent-forgotten", "slip.exponent", "hint.derivative"
    EXPONENT_NOT_SQUARED = "exponent-forgotten", "slip.exponent_not_squared", "hint.derivative"
    DEGREES = "degrees-in-derivative", "slip.degrees", "hint.angle"
    RADIANS_AS_DEGREES = "degrees-in-derivative", "slip.radians_as_degrees", "hint.angle"
    LINEAR = "added-linearly", "slip.linear", "hint.adding"
    PARTS_LINEAR = "added-linearly", "slip.parts_linear", "hint.parts"
    QUADRATURE = "added-in-quadrature", "slip.quadrature", "hint.adding"
    PARTS_QUADRATURE = "added-in-quadrature", "slip.parts_quadrature", "hint.parts"
    COVARIANCE = "covariance-ignored", "slip.covariance", "hint.dependence"
    LEFT_OUT = "input-left-out", "slip.left_out", "hint.complete"
    STAT_LEFT_OUT = "input-left-out", "slip.stat_left_out", "hint.complete"
    SYST_LEFT_OUT = "input-left-out", "slip.syst_left_out", "hint.complete"
    RESOLUTION_LEFT_OUT = "input-left-out", "slip.resolution_left_out", "hint.complete"
    PREFIX_OF_INPUT = "unit-prefix", "slip.prefix_of_input", "hint.unit"
    PREFIX_OF_UNCERTAINTY = "unit-prefix", "slip.prefix_of_uncertainty", "hint.unit"
    PREFIX_OF_RESULT = "unit-prefix", "slip.prefix_of_result", "hint.unit"
    POPULATION = "population-deviation", "slip.population", "hint.repeats"
    ESTIMATOR = "wrong-estimator", "slip.estimator", "hint.repeats"
    INTERNAL = "wrong-estimator", "slip.internal", "hint.mean"
    LIMIT_DIVIDED = "limit-converted", "slip.limit_divided", "hint.instrument"
    WHOLE_DIVISION = "whole-division", "slip.whole_division", "hint.instrument"
    RESOLUTION_ADDED = "resolution-added", "slip.resolution_added", "hint.instrument"
    SCALED = "scaled-errors", "slip.scaled", "hint.scaling"
    NOT_SCALED = "scaled-errors", "slip.not_scaled", "hint.scaling"
    UNWEIGHTED = "weights-ignored", "slip.unweighted", "hint.weights"
    UNWEIGHTED_FIT = "weights-ignored", "slip.unweighted_fit", "hint.weights"
    CALCULATOR = "calculator-mode", "slip.calculator", "hint.angle"
    RESULT_IN_RADIANS = "calculator-mode", "slip.result_in_radians", "hint.angle"
    DIAMETER = "diameter-for-radius", "slip.diameter", "hint.meaning"
    LOGARITHM = "wrong-logarithm", "slip.logarithm", "hint.logarithm"
    NOT_HALVED = "not-halved", "slip.not_halved", "hint.fit"
    FIT_POPULATION = "population-deviation", "slip.fit_population", "hint.residuals"
    CELSIUS = "celsius-for-kelvin", "slip.celsius", "hint.unit"
    RELATIVE = "relative-for-absolute", "slip.relative", "hint.statement"
    PARTS_SWAPPED = "parts-swapped", "slip.parts_swapped", "hint.statement"

    def __init__(self, code: str, sentence: str, hint: str) -> None:
        self.code, self.sentence, self.hint = code, sentence, hint


@dataclass(frozen=True, eq=False)
class Slip:
    """A kind of slip, made at some place of one calculation."""

    kind: SlipKind
    names: tuple[str, ...]
    """The quantities or results at which the slip was made."""

    changes: tuple[Change, ...]
    within: str | None = None
    """The formula in whose derivative it happened, if `names` are its operands."""

    is_common: bool = False
    """Whether students often make it in just this form. The solution lists what such slips give."""

    is_rare: bool = False
    """A rare slip is not tried in pairs, and the search goes on even if it fits the claim."""

    @property
    def is_in_statement(self) -> bool:
        """Whether the slip was made in writing down the result, and not in calculating it."""
        return all(isinstance(change, StatementChange) for change in self.changes)


Explanation: TypeAlias = tuple[Slip, ...]
"""One slip, or two that were made together."""

ChangeAt: TypeAlias = Callable[[tuple[str, ...]], Change]
"""Gives the change that makes a slip at the names passed to it."""


def changes_of(slips: Sequence[Slip]) -> tuple[Change, ...]:
    """Return the changes that make all these slips together."""
    return tuple(change for slip in slips for change in slip.changes)


def slips_at(
    kind: SlipKind,
    names: Sequence[str],
    change_at: ChangeAt,
    *,
    is_common: bool = False,
    is_rare: bool = False,
) -> Iterator[Slip]:
    """Yield the slip at each of these names alone, and then at all of them. Only the last can be common."""
    if len(names) > 1:
        for name in names:
            yield Slip(kind, (name,), (change_at((name,)),), is_rare=is_rare)
    if names:
        everywhere = tuple(names)
        yield Slip(kind, everywhere, (change_at(everywhere),), is_common=is_common, is_rare=is_rare)
