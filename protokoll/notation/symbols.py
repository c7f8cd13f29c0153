"""Makes LaTeX symbols from names, and adds indices and bars to symbols.

`phi_0` is φ₀, `U_eff` has an upright index, and `dT` and `delta_T` stay apart.
"""

import re

_LOWER = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma"
_LOWER += " sigma tau upsilon phi chi psi omega"
GREEK = {name: chr(0x3B1 + index) for index, name in enumerate(_LOWER.split()) if name != "omicron"}
GREEK |= {
    name.title(): GREEK[name].upper()
    for name in ("gamma", "delta", "theta", "lambda", "xi", "pi", "sigma", "phi", "psi", "omega")
}
GREEK |= {"varphi": "φ", "phi": "ϕ", "vartheta": "ϑ", "varepsilon": "ε", "epsilon": "ϵ", "varrho": "ϱ"}
"""The Greek letters by their LaTeX commands."""

_COMMANDS = {letter: name for name, letter in GREEK.items()} | {name: name for name in GREEK}
_COMMANDS |= {"µ": "mu", "ħ": "hbar", "hbar": "hbar"}
# German texts write the curly phi and epsilon.
_COMMANDS |= {"phi": "varphi", "epsilon": "varepsilon", "eps": "varepsilon"}
"""The LaTeX command for a letter that a name holds or spells out."""

_WHOLE_WORDS = ("Re", "Nu", "Pr", "pH", "Zeit", "Time", "Weg", "Ort", "Temp", "Last", "Rate")
"""The names that look like a letter with an index, but are not."""

_ITALIC_INDICES = ("i", "j", "k", "n", "x", "y", "z")
_ATOM = re.compile(r"(\\(?!Delta )[A-Za-z]+ ?(\{[^{}]*\})?|[^\W\d_])'?(_(\w|\\\w+(\{[^{}]*\})?|\{.*\}))?")
"""Matches a letter or a command other than Δ, perhaps with a prime and an index."""


def name_symbol(name: str) -> str:
    """Return the symbol for a name that was given none: `T2` is T₂, and `Delta_x` is Δx."""
    if change := re.fullmatch(r"(?:Delta_?|Δ_?|delta_(?=[A-Z]$))([^\W\d_].*)", name):
        return rf"\Delta {name_symbol(change[1])}"
    base, *indices = filter(None, name.split("_"))
    if numbered := re.fullmatch(r"(\D+)(\d.*)", base):
        base, indices = numbered[1], [numbered[2], *indices]
    # xc and Ueff are a letter and its index; all italic, they would read as a product.
    has_index = re.fullmatch(r"[^d].|[A-Z][a-z]{2,3}", base) and base not in (*_COMMANDS, *_WHOLE_WORDS)
    if has_index:
        base, indices = base[0], [base[1:], *indices]
    index = ",".join(map(_index, indices))
    return f"{_letters(base)}_{{{index}}}" if index else _letters(base)


def _letters(word: str) -> str:
    if word in _COMMANDS:
        return rf"\{_COMMANDS[word]}"
    return word if len(word) == 1 else rf"\mathit{{{word}}}"


def _index(word: str) -> str:
    if word.isdigit():
        return word
    return _letters(word) if word in _ITALIC_INDICES or word in _COMMANDS else rf"\mathrm{{{word}}}"


def is_atom(symbol: str) -> bool:
    """Tell whether a symbol can take an exponent, a Δ or a ∂ without brackets."""
    return _ATOM.fullmatch(symbol) is not None and "^" not in symbol and symbol.count("_") <= 1


def grouped(symbol: str) -> str:
    """Put a symbol in brackets, unless it is a single letter with at most an index."""
    return symbol if is_atom(symbol) else _in_brackets(symbol)


def _in_brackets(symbol: str) -> str:
    return rf"\left({symbol}\right)" if "frac" in symbol else f"({symbol})"


def indexed(symbol: str, index: str) -> str:
    """Add an index to a symbol: `t_{10}` and `i` give `t_{10,i}`."""
    if not is_atom(symbol):
        return f"{_in_brackets(symbol)}_{{{index}}}"
    base, _, old = symbol.partition("_")
    old = old[1:-1] if old.startswith("{") else old
    return f"{base}_{{{old},{index}}}" if old else f"{base}_{{{index}}}"


def barred(symbol: str) -> str:
    """Put the bar of a mean over a symbol: over its letter alone if it has just one."""
    if not is_atom(symbol) or symbol.startswith(r"\mathit"):
        return rf"\overline{{{symbol}}}"
    base, mark, index = symbol.partition("_")
    return rf"\bar{{{base}}}{mark}{index}"
