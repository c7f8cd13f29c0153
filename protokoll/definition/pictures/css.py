"""The little CSS that drawings need: declarations, lengths, and colours as they are on white paper."""

import re
from collections.abc import Mapping
from xml.etree.ElementTree import Element

_PIXELS = {"": 1, "px": 1, "pt": 4 / 3, "pc": 16, "in": 96, "cm": 96 / 2.54, "mm": 96 / 25.4}
_LENGTH = re.compile(r"\s*([+-]?(?:\d{1,9}(?:\.\d*)?|\.\d+)(?:e[+-]?\d)?)([a-z%]*)\s*")
_VARIABLE = re.compile(r"(?<![\w-])(--[\w-]+)\s*:([^;{}]{1,200})")
_BRACKETS = re.compile(r"(light-dark\(|var\(|[(),])", re.I)
_DARK_RULES = re.compile(r"@media[^{}]{0,100}prefers-color-scheme\s*:\s*dark[^{}]{0,100}\{")
_EMBEDDED_FONT = re.compile(r"@font-face\s*\{[^{}]{0,500}url\(\s*['\"]?data:[^{}]*\}")
_LONGEST_VALUE = 100
_DEEPEST = 20


def read_style(element: Element) -> dict[str, str]:
    """Return the declarations in the element's `style` attribute."""
    parts = (declaration.partition(":") for declaration in element.get("style", "").split(";"))
    return {key.strip().lower(): value.strip() for key, _, value in parts if value.strip()}


def read_length(text: str | None, em: float | None = None) -> float | None:
    """Return a length in pixels, or None if it is none. A relative length needs `em`, the font's size."""
    match = _LENGTH.fullmatch(text or "")
    if not match:
        return None
    relative = {} if em is None else {"em": em, "ex": em / 2, "%": em / 100}
    factor = (_PIXELS | relative).get(match[2])
    return None if factor is None else float(match[1]) * factor


def resolve_styles(root: Element) -> None:
    """Replace `light-dark()` and `var()`, which would print black, and drop embedded fonts."""
    sheets = [element for element in root.iter() if element.tag.endswith("}style")]
    for sheet in sheets:
        sheet.text = _EMBEDDED_FONT.sub("", _drop_dark_rules("".join(sheet.itertext())))
        del sheet[:]
    styles = [*(sheet.text or "" for sheet in sheets), *(element.get("style", "") for element in root.iter())]
    variables: dict[str, str] = {}
    for name, value in _VARIABLE.findall(";".join(styles)):
        resolved = _resolve_calls(value, variables).strip()
        # Variables that repeat each other would grow without end.
        if len(resolved) <= _LONGEST_VALUE:
            variables.setdefault(name, resolved)
    for sheet in sheets:
        sheet.text = _resolve_calls(sheet.text or "", variables)
    for element in root.iter():
        element.attrib = {key: _resolve_calls(value, variables) for key, value in element.attrib.items()}


def _drop_dark_rules(sheet: str) -> str:
    kept, position = [], 0
    while match := _DARK_RULES.search(sheet, position):
        kept.append(sheet[position : match.start()])
        depth, position = 1, match.end()
        while depth and position < len(sheet):
            depth += {"{": 1, "}": -1}.get(sheet[position], 0)
            position += 1
    return "".join(kept) + sheet[position:]


def _resolve_calls(text: str, variables: Mapping[str, str]) -> str:
    if "light-dark(" not in text and "var(" not in text:
        return text
    # The pieces of each call that is still open, from its name on.
    calls: list[list[str]] = [[]]
    for piece in _BRACKETS.split(text):
        if piece.endswith("("):
            calls.append([piece])
        elif piece == ")" and len(calls) > 1:
            opening, *arguments = calls.pop()
            calls[-1].append(_evaluate(opening.lower(), arguments, variables))
        else:
            calls[-1].append(piece)
        if len(calls) > _DEEPEST:
            return text
    return "".join(piece for call in calls for piece in call)


def _evaluate(opening: str, pieces: list[str], variables: Mapping[str, str]) -> str:
    if opening == "(":
        return f"({''.join(pieces)})"
    comma = pieces.index(",") if "," in pieces else len(pieces)
    first, rest = "".join(pieces[:comma]).strip(), "".join(pieces[comma + 1 :]).strip()
    if opening == "light-dark(":
        return first
    return variables.get(first, rest or "inherit")
