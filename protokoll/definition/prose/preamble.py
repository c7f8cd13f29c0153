"""What a preamble settles for all texts besides macros: siunitx's notation and the folders of images."""

import re

from protokoll.mathematics.expanding.siunitx import read_options

_BRACED = r"(?:[^{}]|\{[^{}]{0,200}\}){0,2000}"
_SIUNITX = re.compile(rf"\\sisetup ?\{{({_BRACED})\}}|\\usepackage ?\[([^\[\]]{{0,2000}})\]\s?\{{siunitx\}}")
_GRAPHICS_PATH = re.compile(rf"\\graphicspath ?\{{({_BRACED})\}}")
_MOST_FOLDERS = 5
_NOTATION = (
    *("separate-uncertainty", "uncertainty-mode", "per-mode", "exponent-product", "group-digits"),
    *("range-phrase", "range-units", "list-units"),
)
"""The options that hold everywhere. Rounding is not among them, since it is set for one table."""


def find_notation(chars: str) -> dict[str, str]:
    """Return the options of siunitx that hold for every number."""
    options: dict[str, str] = {}
    for match in _SIUNITX.finditer(chars):
        options |= read_options(re.sub(r"(?<!\\)%.*", "", match[1] or match[2] or ""))
    return {key: value for key, value in options.items() if key in _NOTATION}


def find_image_folders(chars: str) -> list[str]:
    r"""Return the folders in the first `\graphicspath`, each with its final slash."""
    match = _GRAPHICS_PATH.search(chars)
    folders = re.findall(r"[^{}\s,][^{},]*", match[1]) if match else []
    return [folder.rstrip("/") + "/" for folder in folders[:_MOST_FOLDERS]]
