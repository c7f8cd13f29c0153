"""Telling whether a cell of a header holds nothing but a unit, perhaps with a remark."""

import re

from protokoll.datafiles.headers.evidence import SURE_LETTERS
from protokoll.datafiles.headers.labels import read_label
from protokoll.datafiles.headers.spellings import (
    bare_unit,
    is_common_unit,
    is_remark,
    is_unit_in_any_case,
    unit_among_remarks,
    unit_as_written,
)
from protokoll.datafiles.text.latex import without_latex

# These parse as products of units, but nobody means tesla per kelvin by T/K.
_SYMBOL_WITH_UNIT = re.compile(r"\w ?[(\[]|(?![Ul] ?/ ?(?:s|min|h)$)[tUTsldhaFP] ?/|m ?/ ?[km]?g$|[NVA] / ")
POWERS_OF_METRE = ("m2", "m3")
_INDEXED_SYMBOL = re.compile(r"[^\W\d_]_?\d")
_UNIT_WITH_REMARK = re.compile(
    r"(\[[^\]]+\]|\([^)]+\)|[^,]+?),? +(?:[(±<#*~]|\+/?-|ca\.|(?P<word>[^\W\d_]{5})).*"
)


def is_unit_cell(cell: str) -> bool:
    """Whether the cell is a unit alone, like `mV` or `[s]`, and no name with a unit, like `T/K`."""
    text = without_remark(cell)
    if is_marked_as_unit(text):
        return True
    if len(text) == 1 and text.isalpha() and text != without_latex(cell) and "±" not in cell:
        return False  # m (Probe) may as well be a name
    if _SYMBOL_WITH_UNIT.match(text) or _INDEXED_SYMBOL.fullmatch(text):
        return False
    return unit_as_written(text) is not None or (len(text) > 2 and is_unit_in_any_case(text))


def is_plainly_unit(text: str) -> bool:
    """Whether the text is a unit that is hardly ever a symbol."""
    is_long_unit = len(text) > 2 and unit_as_written(text) is not None
    return is_long_unit or text in SURE_LETTERS or is_common_unit(text)


def is_marked_as_unit(cell: str) -> bool:
    """Whether brackets, a slash or "in" mark the whole cell as a unit, known or not."""
    return bare_unit(cell) != cell and not _is_prose(cell)


def is_symbol(cell: str) -> bool:
    """Whether the cell looks like the symbol of a quantity, such as `x` or `U1`."""
    return len(cell) == 1 or bool(_INDEXED_SYMBOL.fullmatch(cell) and cell not in POWERS_OF_METRE)


def without_remark(cell: str) -> str:
    """Return `cm` for `cm (Lineal)` or `cm ± 0,1`, and `[cm]` for `(geschätzt, in cm)`."""
    text = without_latex(cell)
    if unit_as_written(text):
        return text
    if bare_unit(text) != text and (unit := unit_among_remarks(bare_unit(text))):
        return f"[{bare_unit(unit)}]"
    match = _UNIT_WITH_REMARK.fullmatch(text)
    if match is None or not unit_as_written(match[1]):
        return text
    is_heading = len(match[1]) == 1 and read_label(text).has_known_unit  # m (kg)
    is_sentence = match["word"] and not is_common_unit(match[1]) and bare_unit(match[1]) == match[1]
    return text if is_heading or is_sentence else match[1]


def is_mere_remark(cell: str) -> bool:
    """Whether the cell is prose in which no word is a unit."""
    return _is_prose(cell) and not any(map(unit_as_written, re.findall(r"[^\s()\[\],;]+", cell)))


def _is_prose(cell: str) -> bool:
    text = bare_unit(cell)
    is_long_word = text == cell and text.replace("-", "").isalpha() and len(text) > 8
    return unit_as_written(text) is None and (is_long_word or is_remark(text))
