"""Names as LaTeX symbols: `phi_0` is φ₀, `U_eff` has an upright index, `dT` and `delta_T` stay apart."""

import re

from protokoll.definition.model import Named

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


def symbol_of(named: Named) -> str:
    return named.symbol or name_symbol(named.name)


def name_symbol(name: str) -> str:
    if change := re.fullmatch(r"(?:[Dd]elta_|Delta|Δ_?)([^\W\d_].*)", name):
        if name[0] != "d" or len(change[1]) == 1 and change[1].isupper():
            return rf"\Delta {name_symbol(change[1])}"
    base, *indices = filter(None, name.split("_"))
    if numbered := re.fullmatch(r"(\D+)(\d.*)", base):
        base, indices = numbered[1], [numbered[2], *indices]
    # Two or three letters are a symbol and its index, as in xc; italic they would read as a product.
    if base not in (*_SPELLED, "Re", "Nu", "Pr", "pH") and (
        len(base) == 2 or (len(base) <= 4 and base[0].isupper() and base[1:].islower())
    ):
        if base[0] != "d" or not base[1].isalpha():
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
    return symbol if is_atom(symbol) else f"({symbol})"


def indexed(symbol: str, index: str) -> str:
    """With one more index: `t_{10}` and `i` give `t_{10,i}`."""
    if not is_atom(symbol):
        return f"({symbol})_{{{index}}}"
    base, _, old = symbol.partition("_")
    old = old[1:-1] if old.startswith("{") else old
    return f"{base}_{{{old},{index}}}" if old else f"{base}_{{{index}}}"


def barred(symbol: str) -> str:
    if not is_atom(symbol) or symbol.startswith(r"\mathit"):
        return rf"\overline{{{symbol}}}"
    base, mark, index = symbol.partition("_")
    return rf"\bar{{{base}}}{mark}{index}"
