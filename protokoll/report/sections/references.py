"""A reference value as its source gives it."""

from protokoll.definition.model import Literature, LiteratureRange, Named
from protokoll.nodes.inline import Inline, Math
from protokoll.notation.numbers import with_unit
from protokoll.notation.rounding import at_place, decimal_of, place_of, significant
from protokoll.report.context import Context


def literature_tex(context: Context, named: Named, literature: Literature | LiteratureRange) -> str:
    """With the digits of the source, which our rounding rule must not change."""
    numerals = context.numerals
    if isinstance(literature, LiteratureRange):
        low, high = (numerals.decimal(end.typed) for end in (literature.low, literature.high))
        return rf"{low}\ \text{{{context.wording['word.to']}}}\ {with_unit(high, named.unit)}"
    if not literature.uncertainty:
        return with_unit(numerals.decimal(literature.typed), named.unit)
    size = decimal_of(literature.uncertainty, 10)
    size = size if len(size.normalize().as_tuple().digits) <= 2 else significant(literature.uncertainty, 2)
    place = min(place_of(literature.typed), place_of(size.normalize()))
    if len(literature.typed.as_tuple().digits) > 14:
        place = place_of(size.normalize())
    return context.notation.forms.plus_minus(
        at_place(decimal_of(literature.value), place), at_place(size, place), named.unit
    )


def describe_reference(context: Context, named: Named, literature: Literature | LiteratureRange) -> Inline:
    """The sentence with a reference value and its source."""
    value = Math(literature_tex(context, named, literature))
    key = "introduction.literature_source" if literature.source else "introduction.literature"
    if isinstance(literature, LiteratureRange):
        key = "introduction.range_source" if literature.source else "introduction.range"
    return context.say(
        key, name=context.symbol(named.name), value=value, source=context.own(literature.source)
    )
