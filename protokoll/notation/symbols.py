"""Names as LaTeX symbols: `phi_0` is φ₀, `U_eff` has an upright index, `dT` and `delta_T` stay apart."""

import re

_LOWER = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma"
_LOWER += " sigma tau upsilon phi chi psi omega"
GREEK = {name: chr(0x3B1 + index) for index, name in enumerate(_LOWER.split()) if name != "omicron"}
GREEK |= {
    name.title(): GREEK[name].upper()
    for name in ("gamma", "delta", "theta", "lambda", "xi", "pi", "sigma", "phi", "psi", "omega")
}
GREEK |= {"varphi": "φ", "phi": "ϕ", "vartheta": "ϑ", "varepsilon": "ε", "epsilon": "ϵ", "varrho": "ϱ"}
_COMMANDS = {letter: name for name, letter in GREEK.items()} | {"µ": "mu", "ħ": "hbar"}
# German texts write the curly phi and epsilon.
_SPELLED = {name: name for name in GREEK} | {
    "phi": "varphi",
    "epsilon": "varepsilon",
    "eps": "varepsilon",
    "hbar": "hbar",
}


_WHOLE_WORDS = ("Re", "Nu", "Pr", "pH", "Zeit", "Time", "Weg", "Ort", "Temp", "Last", "Rate")


def name_symbol(name: str) -> str:
    if change := re.fullmatch(r"(?:Delta_?|Δ_?|delta_(?=[A-Z]$))([^\W\d_].*)", name):
        return rf"\Delta {name_symbol(change[1])}"
    base, *indices = filter(None, name.split("_"))
    if numbered := re.fullmatch(r"(\D+)(\d.*)", base):
        base, indices = numbered[1], [numbered[2], *indices]
    # xc and Ueff are a letter and its index; all italic, they would read as a product.
    has_index = re.fullmatch(r"[^d].|[A-Z][a-z]{2,3}", base) and base not in (*_SPELLED, *_WHOLE_WORDS)
    if has_index:
        base, indices = base[0], [base[1:], *indices]
    index = ",".join(map(_index, indices))
    return _letters(base) + (f"_{{{index}}}" if index else "")


def _letters(word: str) -> str:
    command = _SPELLED.get(word) or _COMMANDS.get(word)
    if command:
        return rf"\{command}"
    return word if len(word) == 1 else rf"\mathit{{{word}}}"


def _index(word: str) -> str:
    if word.isdigit() or word in ("i", "j", "k", "n", "x", "y", "z") or word in _SPELLED or word in _COMMANDS:
        return word if word.isdigit() else _letters(word)
    return rf"\mathrm{{{word}}}"


def is_atom(symbol: str) -> bool:
    """Whether it can take an exponent, a Δ or a ∂ without brackets."""
    return re.fullmatch(
        r"(\\(?!Delta )[A-Za-z]+ ?(\{[^{}]*\})?|[^\W\d_])'?(_(\w|\\\w+(\{[^{}]*\})?|\{.*\}))?", symbol
    ) is not None and ("^" not in symbol and symbol.count("_") <= 1)


def grouped(symbol: str) -> str:
    return symbol if is_atom(symbol) else _in_brackets(symbol)


def _in_brackets(symbol: str) -> str:
    return rf"\left({symbol}\right)" if "frac" in symbol else f"({symbol})"


def indexed(symbol: str, index: str) -> str:
    """With one more index: `t_{10}` and `i` give `t_{10,i}`."""
    if not is_atom(symbol):
        return f"{_in_brackets(symbol)}_{{{index}}}"
    base, _, old = symbol.partition("_")
    old = old[1:-1] if old.startswith("{") else old
    return f"{base}_{{{old},{index}}}" if old else f"{base}_{{{index}}}"


def barred(symbol: str) -> str:
    if not is_atom(symbol) or symbol.startswith(r"\mathit"):
        return rf"\overline{{{symbol}}}"
    base, mark, index = symbol.partition("_")
    return rf"\bar{{{base}}}{mark}{index}"
