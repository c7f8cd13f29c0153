"""The only signs and letters that LaTeX is given in a formula: those of its kernel, amssymb and mathtools."""

import unicodedata
from collections.abc import Iterable
from functools import cache

from protokoll.mathematics.accents import NEGATION
from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.aliases import GREEK
from protokoll.mathematics.mathml import parse
from protokoll.mathematics.tree import Symbol

# Where two commands give the same character, the first is used.
_SIGNS = (
    "cdot times div pm mp ast star circ bullet cap cup uplus sqcap sqcup vee wedge setminus wr diamond oplus "
    "ominus otimes oslash odot bigcirc dagger ddagger amalg triangleleft triangleright bigtriangledown "
    "leq geq neq approx equiv sim simeq cong propto ll gg prec succ preceq succeq subset supset subseteq "
    "supseteq sqsubseteq sqsupseteq in ni notin vdash dashv models perp mid parallel bowtie smile frown "
    "asymp doteq to leftarrow leftrightarrow Rightarrow Leftarrow Leftrightarrow longrightarrow "
    "longleftarrow longleftrightarrow Longrightarrow Longleftarrow Longleftrightarrow mapsto longmapsto "
    "hookleftarrow hookrightarrow leftharpoonup leftharpoondown rightharpoonup rightharpoondown "
    "rightleftharpoons uparrow downarrow updownarrow Uparrow Downarrow Updownarrow nearrow searrow swarrow "
    "nwarrow infty partial nabla hbar ell wp Re Im aleph imath jmath emptyset forall exists neg top angle "
    "triangle flat natural sharp clubsuit diamondsuit heartsuit spadesuit vdots ddots ldots cdots sum prod "
    "coprod int iint iiint iiiint oint bigcap bigcup bigvee bigwedge bigodot bigoplus bigotimes biguplus "
    "bigsqcup langle rangle lceil rceil lfloor rfloor leqslant geqslant leqq geqq lesssim gtrsim lessapprox "
    "gtrapprox lessgtr gtrless lesseqgtr gtreqless lesseqqgtr gtreqqless lll ggg lessdot gtrdot eqslantless "
    "eqslantgtr approxeq backsim backsimeq eqsim triangleq circeq eqcirc bumpeq Bumpeq doteqdot "
    "risingdotseq fallingdotseq coloneqq eqqcolon subsetneq supsetneq subseteqq supseteqq subsetneqq "
    "supsetneqq Subset Supset sqsubset sqsupset preccurlyeq succcurlyeq curlyeqprec curlyeqsucc precsim "
    "succsim precapprox succapprox precnsim succnsim precnapprox succnapprox vartriangleleft "
    "vartriangleright trianglelefteq trianglerighteq vDash Vdash Vvdash between pitchfork therefore because "
    "nless ngtr nleq ngeq lneq gneq lneqq gneqq lnsim gnsim lnapprox gnapprox nprec nsucc nsim ncong nmid "
    "nparallel nvdash nvDash nVdash nVDash ntriangleleft ntriangleright ntrianglelefteq ntrianglerighteq "
    "nsubseteq nsupseteq nleftarrow nrightarrow nleftrightarrow nLeftarrow nRightarrow nLeftrightarrow "
    "leftleftarrows rightrightarrows leftrightarrows rightleftarrows upuparrows downdownarrows Lleftarrow "
    "Rrightarrow twoheadleftarrow twoheadrightarrow leftarrowtail rightarrowtail looparrowleft "
    "looparrowright leftrightharpoons curvearrowleft curvearrowright circlearrowleft circlearrowright Lsh "
    "Rsh upharpoonleft upharpoonright downharpoonleft downharpoonright multimap rightsquigarrow "
    "leftrightsquigarrow dashleftarrow dashrightarrow dotplus Cap Cup barwedge veebar doublebarwedge boxplus "
    "boxminus boxtimes boxdot divideontimes ltimes rtimes leftthreetimes rightthreetimes curlywedge curlyvee "
    "circleddash circledast circledcirc circledS intercal nexists complement eth mho Finv Game Bbbk beth "
    "gimel daleth digamma varkappa backepsilon backprime measuredangle sphericalangle square blacksquare "
    "lozenge blacklozenge bigstar blacktriangle blacktriangledown blacktriangleleft blacktriangleright "
    "triangledown diagup diagdown checkmark maltese ulcorner urcorner llcorner lrcorner"
)
_BY_CHARACTER = {
    **{sign: sign for sign in "+=<>()[]|/,.;:!?*@"},
    **{sign: "\\" + sign for sign in "{}%#&$_"},
    **dict.fromkeys("⌀∅", r"\varnothing"),
    **dict.fromkeys("⋅·", r"\cdot"),
    **dict.fromkeys("•∙", r"\bullet"),
    **dict.fromkeys("□◻☐", r"\square"),
    **dict.fromkeys("■◼∎", r"\blacksquare"),
    **dict.fromkeys("✓✔", r"\checkmark"),
    **dict.fromkeys("-−", "-"),
    **dict.fromkeys("∕⁄", "/"),
    **dict.fromkeys("ħℏ", r"\hbar"),
    "\\": r"\backslash",
    "‖": r"\|",
    "∶": ":",
    "∗": "*",
    "∆": r"\Delta",
    "µ": r"\mu",
    "√": r"\surd",
    "⊥": r"\bot",
    "★": r"\bigstar",
    "○": r"\bigcirc",
    "°": r"{}^\circ",
    "′": r"\prime",
    "″": r"\prime\prime",
    "‴": r"\prime\prime\prime",
    "⁗": r"\prime\prime\prime\prime",
    "≙": r"\mathrel{\widehat{=}}",
    "≟": r"\overset{?}{=}",
    "≝": r"\overset{\mathrm{def}}{=}",
    "∷": "::",
    "∯": r"\mathop{\mathrlap{\mkern4mu\bigcirc}{\iint}}\nolimits",
    "⟦": r"[\![",
    "⟧": r"]\!]",
    "ƛ": r"{\mathrlap{\bar{\phantom{\lambda}}}\lambda}",
}
LATIN_TWINS = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
"""Greek letters that LaTeX has no command for, since they look like Latin ones."""

DELIMITERS = {
    **{bracket: bracket for bracket in "()[]|/"},
    **dict(zip("{}‖\\", (r"\{", r"\}", r"\|", r"\backslash"), strict=True)),
    **dict(zip("⟨⟩⌈⌉", (r"\langle", r"\rangle", r"\lceil", r"\rceil"), strict=True)),
    **dict(zip("⌊⌋⟮⟯", (r"\lfloor", r"\rfloor", r"\lgroup", r"\rgroup"), strict=True)),
    **dict(zip("↑↓↕", (r"\uparrow", r"\downarrow", r"\updownarrow"), strict=True)),
    **dict(zip("⇑⇓⇕", (r"\Uparrow", r"\Downarrow", r"\Updownarrow"), strict=True)),
    "∣": "|",
    "∥": r"\|",
    "": ".",
}
r"""The LaTeX for each bracket that may follow \left and \big."""

_ALPHABETS = {
    "SCRIPT": r"\mathcal",
    "DOUBLE-STRUCK": r"\mathbb",
    "FRAKTUR": r"\mathfrak",
    "BLACK-LETTER": r"\mathfrak",
    "SANS-SERIF": r"\mathsf",
    "MONOSPACE": r"\mathtt",
    "BOLD ITALIC": r"\boldsymbol",
    "BOLD": r"\mathbf",
}


def _by_character(names: Iterable[str]) -> dict[str, str]:
    """Return these commands by the character that each prints, which the parser knows."""
    commands: dict[str, str] = {}
    for name in names:
        try:
            symbol = parse("\\" + name)
        except MathError:
            continue
        if isinstance(symbol, Symbol):
            commands.setdefault(symbol.text, "\\" + name)
    return commands


@cache
def greek_commands() -> dict[str, str]:
    """Return the command for each Greek letter."""
    return _by_character(GREEK.values())


@cache
def _commands() -> dict[str, str]:
    return _by_character(_SIGNS.split()) | greek_commands() | _BY_CHARACTER


def command_for(sign: str) -> str | None:
    """Return the LaTeX for a sign or a Greek letter, perhaps struck through, or None if it has none."""
    if sign in _commands():
        return _commands()[sign]
    parts = unicodedata.normalize("NFD", sign)
    if len(parts) != 2 or parts[1] != NEGATION:
        return None
    if parts[0].isascii() and parts[0].isalnum():
        return rf"\not {parts[0]}"
    return r"\not" + _commands()[parts[0]] if parts[0] in _commands() else None


def split_alphabet(letter: str) -> tuple[str, str] | None:
    """Return the alphabet's command and the plain letter for a letter such as 𝐅 or ℝ, and else None."""
    kind, _, code = unicodedata.decomposition(letter).partition(" ")
    if kind != "<font>":
        return None
    name = unicodedata.name(letter)
    command = next((command for words, command in _ALPHABETS.items() if words in name), r"\mathit")
    return command, chr(int(code, 16))
