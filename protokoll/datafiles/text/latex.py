"""A cell in LaTeX as plain text."""

import re

from protokoll.datafiles.text.cells import narrowed

GROUP = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*)\}"
_OPTIONS = r"(?:\[[^\[\]]*\])?"
_AMOUNT = re.compile(rf"\\(?:SI|qty){_OPTIONS}{GROUP} ?{GROUP}")
_UNIT = re.compile(rf"\\(?:si|unit){_OPTIONS}{GROUP}")
_FREE_UNIT = re.compile(r"(?:\\[a-zA-Z]+ ?)+")
_SLASH = re.compile(r"\\mathbin ?\{/\}|\\[,;:]\s*/\s*\\[,;:]")
_FRACTION = re.compile(rf"\\(?:[dts]|nice)?frac ?{GROUP} ?{GROUP}")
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
    """`U / mV` from `$U / \\si{\\milli\\volt}$`. Commands for Greek letters stay."""
    cell = narrowed(cell)
    if not re.search(r"[\\$]|[_^]\{|\{,\}|\d~", cell):
        return cell
    text = _AMOUNT.sub(lambda amount: f"{amount[1]} {_unit(amount[2])}", cell)
    text = _UNIT.sub(lambda unit: _unit(unit[1]), text)
    text = _FREE_UNIT.sub(_free_unit, text)
    text = _SLASH.sub(" / ", text)
    text = _FRACTION.sub(_fraction, text)
    for pattern, replacement in _REPLACEMENTS:
        text = pattern.sub(replacement, text)
    return " ".join(text.split())


def _unit(tex: str) -> str:
    from protokoll.mathematics.errors import MathError
    from protokoll.mathematics.siunitx_units import write_unit

    try:
        return write_unit(tex, "symbol")
    except MathError:
        return tex


def _free_unit(commands: re.Match[str]) -> str:
    """siunitx's units also stand outside \\si."""
    from protokoll.mathematics.siunitx_units import FREE_STANDING

    if FREE_STANDING.isdisjoint(re.findall(r"\\[a-zA-Z]+", commands[0])):
        return commands[0]
    return _unit(commands[0])


def _fraction(fraction: re.Match[str]) -> str:
    dividend, divisor = fraction.groups()
    is_product = re.search(r"\s|\\[,;]|\\cdot", divisor.strip())
    return f"{dividend}/({divisor})" if is_product else f"{dividend}/{divisor}"
