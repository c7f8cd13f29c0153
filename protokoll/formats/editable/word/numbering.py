"""The definitions by which Word numbers headings and marks the items of lists."""

from protokoll.mathematics.office.elements import Element, element

LIST_INDENT = 480
LIST_HANGING = 360
LIST_LEVELS = 9
_BULLET_ID = 2
"""The id of all bulleted lists. styles.xml knows 1 for headings, 2 for bullets and 3 for numbers."""

_HEADING_INDENTS = (480, 600, 760)
_BULLETS = "•–·"
_LARGEST_START = 32767


class Numbering:
    """Collects the definitions. Each numbered list gets one of its own, so that it starts anew."""

    def __init__(self) -> None:
        self._levels = [_heading_levels(), _bullet_levels(), _number_levels(0, 1, "ListNumber")]

    def add_list(self, start: int | None, level: int) -> int | None:
        """Return the id for the items of a new list, or None if Word cannot count from `start`."""
        if start is None:
            return _BULLET_ID
        if not 0 <= start <= _LARGEST_START:
            return None
        self._levels.append(_number_levels(level, start))
        return len(self._levels)

    def definitions(self) -> Element:
        """Return the root element of numbering.xml."""
        root = element("w:numbering")
        for number, levels in enumerate(self._levels, 1):
            # Word would join lists that it cannot tell apart.
            identity = element("w:nsid", val=f"{0x10000000 + number:08X}")
            kind = element("w:multiLevelType", val="multilevel")
            root.append(element("w:abstractNum", identity, kind, *levels, abstractNumId=number))
        for number in range(1, len(self._levels) + 1):
            root.append(element("w:num", element("w:abstractNumId", val=number), numId=number))
        return root


def _heading_levels() -> list[Element]:
    levels = []
    for level, indent in enumerate(_HEADING_INDENTS):
        pattern = ".".join(f"%{above + 1}" for above in range(level + 1))
        levels.append(_level(level, 1, "decimal", pattern, f"Heading{level + 1}", (indent, indent)))
    return levels


def _bullet_levels() -> list[Element]:
    return [
        _list_level(level, 1, "bullet", _BULLETS[level % len(_BULLETS)], "ListBullet")
        for level in range(LIST_LEVELS)
    ]


def _number_levels(start_level: int, start: int, style: str = "") -> list[Element]:
    return [
        _list_level(level, start if level == start_level else 1, "decimal", f"%{level + 1}.", style)
        for level in range(LIST_LEVELS)
    ]


def _list_level(level: int, start: int, kind: str, pattern: str, style: str) -> Element:
    indents = (LIST_INDENT * (level + 1), LIST_HANGING)
    return _level(level, start, kind, pattern, "" if level else style, indents)


def _level(level: int, start: int, kind: str, pattern: str, style: str, indents: tuple[int, int]) -> Element:
    left, hanging = indents
    return element(
        "w:lvl",
        element("w:start", val=start),
        element("w:numFmt", val=kind),
        element("w:pStyle", val=style) if style else None,
        element("w:lvlText", val=pattern),
        element("w:lvlJc", val="left"),
        element("w:pPr", element("w:ind", left=left, hanging=hanging)),
        ilvl=level,
    )
