"""Turning a cell that is written in LaTeX into plain text."""

import re

from protokoll.datafiles.text.cells import without_full_width

BRACE_GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_OPTIONS = r"(?:\[[^\[\]]*\])?"
_NUMBER_WITH_UNIT = re.compile(rf"\\(?:SI|qty){_OPTIONS}{BRACE_GROUP} ?{BRACE_GROUP}")
_UNIT = re.compile(rf"\\(?:si|unit){_OPTIONS}{BRACE_GROUP}")
_FREE_UNIT = re.compile(r"(?:\\[a-zA-Z]+ ?)+")
_SLASH = re.compile(r"\\mathbin ?\{/\}|\\[,;:]\s*/\s*\\[,;:]")
_FRACTION = re.compile(rf"\\(?:[dts]|nice)?frac ?{BRACE_GROUP} ?{BRACE_GROUP}")
_STYLE = r"math(?:rm|it|bf|sf)|text(?:rm|it|bf|sf|normal)?|sym(?:up|it|bf)|num|emph|mbox|rm|bf|it|bfseries"
_REPLACEMENTS = [
    (re.compile(rf"\\(?:{_STYLE}|left|right|displaystyle)(?![a-zA-Z]) ?|\$|\\[!()]"), ""),
    (re.compile(r"\\[,;: ]|~|\\q?quad"), " "),
    (re.compile(r"\\(?:cdot|times)(?![a-zA-Z])"), "·"),
    (re.compile(r"\\textasciicircum ?"), "^"),
    (re.compile(r"\\pm(?![a-zA-Z])"), "±"),
    (re.compile(r"\\(?:text|up)?mu(?![a-zA-Z]) ?"), "µ"),
    (re.compile(r"\^\{?\\circ\}?|\\textdegree"), "°"),
    (re.compile(r"\\([%&#_])"), r"\1"),
    (re.compile(r"\^\{([^{}]*/[^{}]*)\}"), r"^(\1)"),
    (re.compile(r"[{}]"), ""),
]


def without_latex(cell: str) -> str:
    """Return `U / mV` for `$U / \\si{\\milli\\volt}$`. Commands for Greek letters stay."""
    cell = without_full_width(cell)
    if not re.search(r"[\\$]|[_^]\{|\{,\}|\d~", cell):
        return cell
    text = _NUMBER_WITH_UNIT.sub(lambda match: f"{match[1]} {_unit_text(match[2])}", cell)
    text = _UNIT.sub(lambda unit: _unit_text(unit[1]), text)
    text = _FREE_UNIT.sub(_free_unit, text)
    text = _SLASH.sub(" / ", text)
    text = _FRACTION.sub(_fraction_text, text)
    for pattern, replacement in _REPLACEMENTS:
        text = pattern.sub(replacement, text)
    return " ".join(text.split())


def _unit_text(tex: str) -> str:
    from protokoll.mathematics.errors import MathError
    from protokoll.mathematics.expanding.siunitx_units import write_unit

    try:
        return write_unit(tex, "symbol")
    except MathError:
        return tex


def _free_unit(commands: re.Match[str]) -> str:
    r"""Replace siunitx's unit commands where they stand outside of `\si`."""
    from protokoll.mathematics.expanding.siunitx_units import FREE_STANDING

    if FREE_STANDING.isdisjoint(re.findall(r"\\[a-zA-Z]+", commands[0])):
        return commands[0]
    return _unit_text(commands[0])


def _fraction_text(fraction: re.Match[str]) -> str:
    dividend, divisor = fraction.groups()
    is_product = re.search(r"\s|\\[,;]|\\cdot", divisor.strip())
    return f"{dividend}/({divisor})" if is_product else f"{dividend}/{divisor}"
