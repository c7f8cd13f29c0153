"""Letters, signs and words of a formula as an author spells them in Typst."""

import re
import unicodedata

from protokoll.mathematics.accents import NEGATION
from protokoll.mathematics.commands import FUNCTIONS_WITH_LIMITS, FUNCTIONS_WITHOUT_LIMITS
from protokoll.mathematics.tree import MathStyle, MathText, Role, Symbol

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

_OPERATORS = {*FUNCTIONS_WITH_LIMITS, *FUNCTIONS_WITHOUT_LIMITS, "ctg", "tg"}
STYLE_FUNCTIONS = dict(zip(MathStyle, ("display", "inline", "script", "sscript"), strict=True))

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


def quote(text: str) -> str:
    """Return the text as a string literal, with an escape for each character that cannot be seen."""
    characters = []
    for character in text:
        if character in '"\\':
            characters.append("\\" + character)
        elif character.isprintable():
            characters.append(character)
        else:
            characters.append(unicode_escape(character))
    return '"' + "".join(characters) + '"'


def spell_text(node: MathText) -> str:
    """Spell words within a formula in their font. The style file defines `textit`, `textbf` and `textsc`."""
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
    """Spell a symbol in its alphabet, without regard to its size or to an unusual role."""
    text = symbol.text
    if symbol.role is Role.OPERATOR and len(text) > 1:
        return text if text in _OPERATORS else f"op({quote(text)})"
    if _STYLED_LETTERS.fullmatch(text):
        return _spell_styled(text)
    if len(text) == 2 and text[1] == NEGATION:
        return f"cancel(angle: #20deg, {spell_argument(text[0])})"
    if len(text) > 1:
        return quote(text)
    if is_greek_capital(text):
        return spell_character(text) if symbol.is_upright else f"italic({spell_character(text)})"
    if symbol.is_upright and text.isalpha():
        is_operator_or_greek = text == "d" or text in NAMES
        return f"upright({spell_character(text)})" if is_operator_or_greek else quote(text)
    if lacks_math_italic(text):
        return f"textit({quote(text)})"
    return spell_character(text)


def spell_character(character: str) -> str:
    """Spell a character by its name or as itself. A bracket is escaped, so that it pairs with no other."""
    if character in NAMES:
        return NAMES[character]
    if character.isascii() and (character.isalnum() or character in _PLAIN_ASCII):
        return character
    if not character.isprintable() or character == " " or unicodedata.category(character)[0] == "M":
        return unicode_escape(character)
    is_bracket = unicodedata.category(character) in ("Ps", "Pe") or character in "⌜⌝⌞⌟"
    if character.isascii() or is_bracket or character in _ROOT_SIGNS:
        return "\\" + character
    return character


def spell_argument(character: str) -> str:
    """Spell a character among the arguments of a function, where a comma or a colon would be syntax."""
    return "\\" + character if character in ",;:" else spell_character(character)


def unicode_escape(character: str) -> str:
    r"""Return Typst's escape for a character by its code, such as `\u{a0}`."""
    return f"\\u{{{ord(character):x}}}"


def is_greek_capital(letter: str) -> bool:
    """Whether it is a Greek capital, which Typst sets upright unless it is told otherwise."""
    return "Α" <= letter <= "Ω"


def lacks_math_italic(letter: str) -> bool:
    """Whether it is an accented Latin letter such as ä, of which the math font has no italic form."""
    return "À" <= letter <= "ſ" and letter.isalpha() and letter != "ı"


def _spell_styled(text: str) -> str:
    """Spell Unicode's bold or script letters, which few editors show, as plain ones in a function."""
    plain = unicodedata.normalize("NFKC", text)
    words = unicodedata.name(text[0], "").split()
    functions = [function for word, function in _ALPHABETS.items() if word in words]
    is_slanted = "ITALIC" in words or text[0] == "ℎ"
    if len(plain) > 1 and not plain.isdigit():
        written, is_slanted_anyway = quote(plain), False
    else:
        written = plain if plain.isdigit() else spell_character(plain)
        is_slanted_anyway = not plain.isdigit() and not is_greek_capital(plain)
    has_both_shapes = set(functions) <= {"bold", "sans"}
    if has_both_shapes and is_slanted != is_slanted_anyway:
        functions.append("italic" if is_slanted else "upright")
    for function in functions:
        written = f"{function}({written})"
    return written
