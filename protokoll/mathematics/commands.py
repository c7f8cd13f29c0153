"""The commands of plain LaTeX by kind, and the arguments that they take."""

from protokoll.mathematics.accents import ACCENTS


def command_set(names: str) -> frozenset[str]:
    """Turn names, separated by spaces, into commands with their backslash."""
    return frozenset("\\" + name for name in names.split())


def command_table(entries: str) -> dict[str, str]:
    """Turn `name:meaning`, separated by spaces, into meanings by command."""
    return dict(("\\" + entry).split(":", 1) for entry in entries.split())


FONTS = command_set(
    "mathrm mathit mathbf mathsf mathtt mathcal mathscr mathfrak mathbb mathnormal boldsymbol"
)
ARROWS = {
    r"\xrightarrow": "→",
    r"\xleftarrow": "←",
    r"\xleftrightarrow": "↔",
    r"\xRightarrow": "⇒",
    r"\xLeftarrow": "⇐",
    r"\xLeftrightarrow": "⇔",
    r"\xmapsto": "↦",
    r"\xrightleftharpoons": "⇌",
    r"\xleftrightharpoons": "⇋",
}
"""The arrows that grow under a label, by their command."""

_OTHERS = command_set(
    "sqrt boxed cancel bcancel xcancel phantom hphantom vphantom smash substack pmod pod mod operatorname "
    "mathord mathop mathbin mathrel mathopen mathclose mathpunct mathinner textcolor"
)
_PAIRS = command_set("frac dfrac tfrac cfrac binom dbinom tbinom overset underset stackrel genfrac")

ARGUMENTS = {
    **dict.fromkeys([*FONTS, *ACCENTS, *ARROWS, *_OTHERS], 1),
    **dict.fromkeys(_PAIRS, 2),
    r"\prescript": 3,
}
"""How many formulas each command takes."""

WITH_OPTION = command_set("sqrt cfrac smash color textcolor") | ARROWS.keys()
"""The commands that may have an argument in square brackets."""


VERBATIM_ARGUMENTS = {r"\color": 1, r"\textcolor": 1, r"\hspace": 1, r"\genfrac": 4}
"""How many names or lengths each command takes, ahead of any formulas."""

BEFORE_DELIMITER = command_set(
    "left middle right big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm biggm Biggm"
)
"""The commands that give a size to the bracket after them."""

_TRIGONOMETRIC = "arccos arcsin arctan cos cosh cot coth csc sec sin sinh tan tanh"
_OTHER_FUNCTIONS = "arg deg dim exp hom ker lg ln log"
FUNCTIONS_WITHOUT_LIMITS = (*_TRIGONOMETRIC.split(), *_OTHER_FUNCTIONS.split())
FUNCTIONS_WITH_LIMITS = ("det", "gcd", "inf", "lim", "max", "min", "Pr", "sup")
"""The function names that LaTeX itself defines. In a display, these take their index below them."""
