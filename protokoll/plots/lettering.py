"""Estimates how much room a label takes, on the safe side, since each format sets the type itself."""

from protokoll.basics.lengths import MM_PER_POINT
from protokoll.nodes.inline import Inline, plain_text
from protokoll.nodes.pictures import Bounds, Label

_WIDTHS = ((" ,.:;'|ijl\u202f", 0.29), ("ftr()[]/", 0.42), ("mwMW%=+−±<>", 0.95))
"""Characters of unusual width, in units of the type size."""

_DIGIT_WIDTH, _CAPITAL_WIDTH, _USUAL_WIDTH = 0.51, 0.8, 0.57
_ASCENT, _DESCENT, _PADDING = 0.85, 0.35, 0.2
_SHARE_BEFORE_ANCHOR = {"start": 0, "middle": 0.5, "end": 1}


def text_width(text: Inline, size: float = 9) -> float:
    """Estimate the width in millimetres of a text, at this type size in points."""
    return sum(map(_width_of, plain_text(text))) * size * MM_PER_POINT


def _width_of(character: str) -> float:
    for characters, width in _WIDTHS:
        if character in characters:
            return width
    if character.isdigit():
        return _DIGIT_WIDTH
    return _CAPITAL_WIDTH if character.isupper() else _USUAL_WIDTH


def label_bounds(label: Label) -> Bounds:
    """Estimate the rectangle that a label covers, with its backing."""
    em, width = label.size * MM_PER_POINT, text_width(label.content, label.size)
    start = -_SHARE_BEFORE_ANCHOR[label.align] * width - _PADDING * em
    end = start + width + 2 * _PADDING * em
    if label.is_upright:
        return label.x - _ASCENT * em, label.y + start, label.x + _DESCENT * em, label.y + end
    return label.x + start, label.y - _DESCENT * em, label.x + end, label.y + _ASCENT * em
