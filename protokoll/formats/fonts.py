"""STIX, the type of the HTML templates. Its files come with matplotlib, which is not imported for them."""

from collections.abc import Callable
from functools import cache
from importlib.util import find_spec
from pathlib import Path

FONTS = {
    ("normal", "normal"): "STIXGeneral.ttf",
    ("italic", "normal"): "STIXGeneralItalic.ttf",
    ("normal", "bold"): "STIXGeneralBol.ttf",
    ("italic", "bold"): "STIXGeneralBolIta.ttf",
}
"""The file for each CSS font style and weight."""


@cache
def font_folder() -> Path:
    """Return the folder of matplotlib's fonts."""
    spec = find_spec("matplotlib")
    assert spec is not None and spec.origin is not None
    return Path(spec.origin).parent / "mpl-data" / "fonts" / "ttf"


def font_faces(address_of: Callable[[Path], str]) -> str:
    """Return the CSS that declares the fonts. `address_of` gives the URL for a font's file."""
    return "".join(
        f"@font-face{{font-family:STIXGeneral;font-style:{style};font-weight:{weight};"
        f'src:url("{address_of(font_folder() / file)}")}}'
        for (style, weight), file in FONTS.items()
    )
