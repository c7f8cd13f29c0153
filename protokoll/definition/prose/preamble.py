"""What a preamble settles for all texts besides macros: siunitx's notation and the folders of images."""

import re

from protokoll.mathematics.siunitx import read_options

_BRACED = r"(?:[^{}]|\{[^{}]{0,200}\}){0,2000}"
_SIUNITX = re.compile(rf"\\sisetup ?\{{({_BRACED})\}}|\\usepackage ?\[([^\[\]]{{0,2000}})\]\s?\{{siunitx\}}")
_GRAPHICS_PATH = re.compile(rf"\\graphicspath ?\{{({_BRACED})\}}")
_MOST_FOLDERS = 5
_NOTATION = (
    *("separate-uncertainty", "uncertainty-mode", "per-mode", "exponent-product", "group-digits"),
    *("range-phrase", "range-units", "list-units"),
)
"""Rounding is not among them: it is set for one table, and must not change the numbers elsewhere."""


def find_notation(chars: str) -> dict[str, str]:
    """The options of siunitx that hold for every number."""
    options: dict[str, str] = {}
    for found in _SIUNITX.finditer(chars):
        options |= read_options(re.sub(r"(?<!\\)%.*", "", found[1] or found[2] or ""))
    return {key: value for key, value in options.items() if key in _NOTATION}


def find_image_folders(chars: str) -> list[str]:
    """Those of the first `\\graphicspath`, each with its final slash."""
    found = _GRAPHICS_PATH.search(chars)
    folders = re.findall(r"[^{}\s,][^{},]*", found[1]) if found else []
    return [folder.rstrip("/") + "/" for folder in folders[:_MOST_FOLDERS]]
