"""A result as a student writes it down, in any of the notations that a course may ask for."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

from protokoll.basics.units import Unit

ClaimForm: TypeAlias = Literal["bare", "total", "parts", "relative", "asymmetric"]


@dataclass(frozen=True)
class Claim:
    """A result that a student worked out alone. Its numbers keep the digits as typed."""

    text: str
    """The result as typed, but without LaTeX."""

    form: ClaimForm
    unit: Unit
    value: Decimal
    uncertainties: tuple[Decimal, ...]
    """The uncertainties, by `form`: none; the total; stat and syst; per cent of the value; plus and minus."""

    has_brackets: bool = False
    """Whether digits that are not significant stand in brackets."""

    @property
    def absolute_uncertainties(self) -> tuple[Decimal, ...]:
        """The uncertainties in the claim's unit, also where they are typed in per cent."""
        if self.form == "relative":
            return (self.uncertainties[0] * abs(self.value) / 100,)
        return self.uncertainties
