"""What plain LaTeX's commands take as arguments."""


def commands(names: str) -> frozenset[str]:
    """Turn names, separated by spaces, into commands with their backslash."""
    return frozenset("\\" + name for name in names.split())


def command_table(entries: str) -> dict[str, str]:
    """Turn `name:meaning`, separated by spaces, into meanings by command."""
    return dict(("\\" + entry).split(":", 1) for entry in entries.split())


FONTS = commands("mathrm mathit mathbf mathsf mathtt mathcal mathscr mathfrak mathbb mathnormal boldsymbol")
ACCENTS = commands(
    "hat check breve acute grave tilde bar vec dot ddot dddot ddddot mathring widehat widetilde widecheck "
    "overline underline overbrace underbrace overbracket underbracket overparen underparen utilde "
    "overrightarrow overleftarrow overleftrightarrow underrightarrow underleftarrow underleftrightarrow"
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
_OTHERS = commands(
    "sqrt boxed cancel bcancel xcancel phantom hphantom vphantom smash substack pmod pod mod operatorname "
    "mathord mathop mathbin mathrel mathopen mathclose mathpunct mathinner textcolor"
)
_PAIRS = commands("frac dfrac tfrac cfrac binom dbinom tbinom overset underset stackrel genfrac")

ARGUMENTS = {
    **dict.fromkeys([*FONTS, *ACCENTS, *ARROWS, *_OTHERS], 1),
    **dict.fromkeys(_PAIRS, 2),
    r"\prescript": 3,
}
"""How many formulas each command takes."""

WITH_OPTION = commands("sqrt cfrac smash color textcolor") | ARROWS.keys()

VERBATIM_ARGUMENTS = {r"\color": 1, r"\textcolor": 1, r"\hspace": 1, r"\genfrac": 4}
"""How many names or lengths each command takes, ahead of any formulas."""

BEFORE_DELIMITER = commands(
    "left middle right big Big bigg Bigg bigl Bigl biggl Biggl bigr Bigr biggr Biggr bigm Bigm biggm Biggm"
)
