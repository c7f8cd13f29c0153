"""LaTeX as a list of tokens, with one spelling for each sign."""

import re
import unicodedata

_SPELLINGS = {
    r"\\(left|right)(?![a-z])\.?": "",
    r"\\[dt]frac": r"\\frac",
    r"\\(text|operatorname)(?![a-z])": r"\\mathrm",
    r"\\cdot|\\times|[⋅·×]": "*",
    r"\{-\}|−": "-",
    r"\{,\}": ".",
    r"\^\{?\\circ\}?": r"\\mathrm{°}",
    r"\\mathrm\{°\}\\mathrm\{C\}": r"\\mathrm{°C}",
    r"\\%": "%",
    r"\\pm": "±",
    r"\\ldots": "…",
    r"\\sum": "∑",
    r"\\partial": "∂",
    r"\\ell": "ℓ",
    r"\\varrho": "ϱ",
    r"\\vartheta": "ϑ",
    r"\\[,; ]|[\u00a0\u202f\u2009]": "~",
    r"(?<=\d)~(?=\d{3}(?!\d))|(?<=\d{3})~(?=\d)": "",
}
_TOKEN = re.compile(r"\\mathrm\{[^{}]*\}|\\[A-Za-z]+|\d+(?:\.\d+)?|\S")


def normalised(tex):
    """Decimal points, no digit groups, Greek letters as themselves, `*` for a dot and `~` for a space."""
    for pattern, spelling in _SPELLINGS.items():
        tex = re.sub(pattern, spelling, tex)
    return re.sub(r"\\(?:var)?([A-Za-z]+) ?", _greek, tex)


def tokens_of(tex):
    return _TOKEN.findall(normalised(tex))


def upright(token):
    """What stands in a `\\mathrm` token; None for any other."""
    return token[8:-1].strip() if token.startswith(r"\mathrm{") else None


def _greek(match):
    name = match[1].replace("ambda", "amda")
    try:
        return unicodedata.lookup(
            f"GREEK {'CAPITAL' if name[0].isupper() else 'SMALL'} LETTER {name.upper()}"
        )
    except KeyError:
        return match[0]
