"""A reference value from the literature, written as its source gives it."""

from protokoll.definition.model import Literature, LiteratureRange, NamedValue
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.estimates import Notation
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.context import Context
from protokoll.report.sections.common.latex import word_indexed, wording_tex

_MOST_TYPED_DIGITS = 14


def is_calculated(literature: Literature) -> bool:
    """Whether a reference value has more digits than anyone types, so that it must be rounded to print."""
    return len(literature.typed.as_tuple().digits) > _MOST_TYPED_DIGITS


def literature_symbol(notation: Notation, name: str) -> str:
    """The symbol for the reference value of this result, which is the result's with an index."""
    return word_indexed(notation.symbol(name), notation.wording["index.literature"])


def literature_tex(context: Context, named: NamedValue, literature: Literature | LiteratureRange) -> str:
    """A reference value or range with the digits of its source, which our rounding rule must not change."""
    numerals = context.numerals
    if isinstance(literature, LiteratureRange):
        low, high = (numerals.decimal(end.typed) for end in (literature.low, literature.high))
        return rf"{low}\ {wording_tex(context, 'word.to')}\ {with_unit(high, named.unit)}"
    if not literature.uncertainty:
        return numerals.quantity(literature.typed, named.unit)
    uncertainty = decimal_of(literature.uncertainty, 10)
    if len(uncertainty.normalize().as_tuple().digits) > 2:
        uncertainty = significant(literature.uncertainty, 2)
    place = place_of(uncertainty.normalize())
    if not is_calculated(literature):
        place = min(place_of(literature.typed), place)
    value = at_place(decimal_of(literature.value), place)
    return context.notation.forms.plus_minus(value, at_place(uncertainty, place), named.unit)


def describe_reference(
    context: Context, named: NamedValue, literature: Literature | LiteratureRange
) -> Inline:
    """The sentence with a reference value and its source."""
    value, source = Math(literature_tex(context, named, literature)), context.user_text(literature.source)
    key = "introduction.literature_source" if literature.source else "introduction.literature"
    if isinstance(literature, LiteratureRange):
        key = "introduction.range_source" if literature.source else "introduction.range"
    return context.say(key, name=context.symbol(named.name), value=value, source=source)
