"""Letters, signs and words of a formula as an author spells them in Typst."""

import re
import unicodedata

from protokoll.mathematics.tree import Role, Symbol, Text

_GREEK = (
    "α alpha β beta γ gamma δ delta ε epsilon ϵ epsilon.alt ζ zeta η eta θ theta ϑ theta.alt ι iota κ kappa "
    "ϰ kappa.alt λ lambda μ mu ν nu ξ xi π pi ϖ pi.alt ρ rho ϱ rho.alt σ sigma ς sigma.alt τ tau υ upsilon "
    "φ phi ϕ phi.alt χ chi ψ psi ω omega Γ Gamma Δ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi "
    "Ψ Psi Ω Omega"
)
_SIGNS = (
    "− - ∗ * ≤ <= ≥ >= ≠ != ≪ << ≫ >> → -> ← <- ↔ <-> ⇒ => ⇔ <=> ⟶ --> ⟹ ==> ⟺ <==> ↦ |-> ≔ := "
    "± plus.minus ∓ minus.plus ⋅ dot × times ÷ div ∘ compose ⊕ plus.o ⊗ times.o ∧ and ∨ or ∩ inter ∪ union "
    "∖ without ≈ approx ∼ tilde.op ≃ tilde.eq ≅ tilde.equiv ≡ equiv ∝ prop ≲ lt.tilde ≳ gt.tilde ∈ in "
    "∉ in.not ⊂ subset ⊃ supset ⊆ subset.eq ⊇ supset.eq ∥ parallel ⟂ perp ⊥ bot ⊤ top ∣ divides ↑ arrow.t "
    "↓ arrow.b ⇐ arrow.l.double ⇌ harpoons.rtlb ∑ sum ∏ product ∫ integral ∬ integral.double "
    "∭ integral.triple ∮ integral.cont ∂ partial ∇ nabla ∞ infinity ℓ ell ∅ emptyset ∀ forall ∃ exists "
    "¬ not ∠ angle † dagger … dots ⋯ dots.c ⋮ dots.v ⋱ dots.down ′ prime ″ prime.double ‴ prime.triple "
    "‰ permille ⟨ chevron.l ⟩ chevron.r ‖ bar.v.double ⌊ floor.l ⌋ floor.r ⌈ ceil.l ⌉ ceil.r "
    "ℕ NN ℤ ZZ ℚ QQ ℝ RR ℂ CC ℜ Re ℑ Im"
)
_ENTRIES = f"{_GREEK} {_SIGNS}".split()
NAMES = dict(zip(_ENTRIES[::2], _ENTRIES[1::2], strict=True))
"""Typst's name or shorthand for a character. Any other stands for itself."""

_WITH_LIMITS = "det gcd inf lim max min Pr sup"
_BESIDE = "arccos arcsin arctan arg cos cosh cot coth csc ctg deg dim exp hom ker lg ln log sec sin sinh tan"
OPERATORS_WITH_LIMITS = frozenset(_WITH_LIMITS.split())
_OPERATORS = OPERATORS_WITH_LIMITS | {*_BESIDE.split(), "tanh", "tg"}

ACCENTS = {
    r"\hat": "hat",
    r"\widehat": "hat",
    r"\check": "caron",
    r"\widecheck": "caron",
    r"\breve": "breve",
    r"\acute": "acute",
    r"\grave": "grave",
    r"\tilde": "tilde",
    r"\widetilde": "tilde",
    r"\bar": "macron",
    r"\vec": "arrow",
    r"\overrightarrow": "arrow",
    r"\overleftarrow": "arrow.l",
    r"\overleftrightarrow": "arrow.l.r",
    r"\dot": "dot",
    r"\ddot": "dot.double",
    r"\dddot": "dot.triple",
    r"\ddddot": "dot.quad",
    r"\mathring": "circle",
}

_PLAIN_ASCII = "+=<>,;:.!?%"
_ROOT_SIGNS = "√∛∜"
_ALPHABETS = {
    "DOUBLE-STRUCK": "bb",
    "SCRIPT": "cal",
    "FRAKTUR": "frak",
    "BLACK-LETTER": "frak",
    "SANS-SERIF": "sans",
    "MONOSPACE": "mono",
    "BOLD": "bold",
}
_STYLED_LETTERS = re.compile("[\U0001d400-\U0001d7ffℎℬℰℱℋℐℒℳℛℯℊℴℭℌℨℍℙ]+")
_TEXT_FONTS = {"sf": "sans", "tt": "mono", "it": "textit", "bf": "textbf", "sc": "textsc"}
_NEGATION = "\u0338"


def quote(text: str) -> str:
    """A string literal. What cannot be seen is spelt as its code."""
    characters = []
    for character in text:
        if character in '"\\':
            characters.append("\\" + character)
        elif character.isprintable():
            characters.append(character)
        else:
            characters.append(_code_of(character))
    return '"' + "".join(characters) + '"'


def spell_text(node: Text) -> str:
    """Words within a formula. The style file defines `textit`, `textbf` and `textsc`."""
    # The style file narrows an ordinary space between digits, which it takes for a gap between groups.
    written = quote(re.sub(r"(?<=\d) (?=\d)", "\u00a0", node.text))
    functions = _TEXT_FONTS
    if node.font & {"sf", "tt"}:
        functions = {**_TEXT_FONTS, "it": "italic", "bf": "bold", "sc": ""}
    for font, function in functions.items():
        if font in node.font and function:
            written = f"{function}({written})"
    return written


def spell_symbol(symbol: Symbol) -> str:
    """In its alphabet, but without regard to its size or to an unusual role."""
    text = symbol.text
    if symbol.role is Role.OPERATOR and len(text) > 1:
        return text if text in _OPERATORS else f"op({quote(text)})"
    if _STYLED_LETTERS.fullmatch(text):
        return _spell_styled(text)
    if len(text) == 2 and text[1] == _NEGATION:
        return f"cancel(angle: #20deg, {spell_argument(text[0])})"
    if len(text) > 1:
        return quote(text)
    if "Α" <= text <= "Ω":
        return spell_character(text) if symbol.is_upright else f"italic({spell_character(text)})"
    if symbol.is_upright and text.isalpha():
        is_operator_or_greek = text == "d" or text in NAMES
        return f"upright({spell_character(text)})" if is_operator_or_greek else quote(text)
    if "À" <= text <= "ſ" and text.isalpha() and text != "ı":
        # The math font has no italic umlauts.
        return f"textit({quote(text)})"
    return spell_character(text)


def spell_character(character: str) -> str:
    """By its name, or as itself, escaped where it would be syntax. A bracket matches no other."""
    if character in NAMES:
        return NAMES[character]
    if character.isascii() and (character.isalnum() or character in _PLAIN_ASCII):
        return character
    if not character.isprintable() or character == " " or unicodedata.category(character)[0] == "M":
        return _code_of(character)
    is_bracket = unicodedata.category(character) in ("Ps", "Pe") or character in "⌜⌝⌞⌟"
    if character.isascii() or is_bracket or character in _ROOT_SIGNS:
        return "\\" + character
    return character


def spell_argument(character: str) -> str:
    """As `spell_character`, among the arguments of a function."""
    return "\\" + character if character in ",;:" else spell_character(character)


def _code_of(character: str) -> str:
    return f"\\u{{{ord(character):x}}}"


def _spell_styled(text: str) -> str:
    """Unicode's bold, script and other letters, which few editors show, as plain ones in a function."""
    plain = unicodedata.normalize("NFKC", text)
    words = unicodedata.name(text[0], "").split()
    functions = [function for word, function in _ALPHABETS.items() if word in words]
    is_slanted = "ITALIC" in words or text[0] == "ℎ"
    if len(plain) > 1 and not plain.isdigit():
        written, is_slanted_anyway = quote(plain), False
    else:
        written = plain if plain.isdigit() else spell_character(plain)
        is_slanted_anyway = not plain.isdigit() and not "Α" <= plain <= "Ω"
    has_both_shapes = set(functions) <= {"bold", "sans"}
    if has_both_shapes and is_slanted != is_slanted_anyway:
        functions.append("italic" if is_slanted else "upright")
    for function in functions:
        written = f"{function}({written})"
    return written
