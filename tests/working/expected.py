"""For each report: how much must be compared, and what a reader of the page alone cannot check."""

from dataclasses import dataclass, field

KINDS = ("numbers", "symbols", "sum", "derivative", "table", "result")


@dataclass(frozen=True)
class Expected:
    floors: tuple
    """The least number of comparisons of each of `KINDS`."""
    meant: dict = field(default_factory=dict)
    """What the page leaves to its reader, by the symbol's name."""
    unprinted: tuple = ()
    """Formulas that the page differentiates without printing them."""
    unknown: frozenset = frozenset()
    """Symbols without a value. A step that holds one is not calculated; the other steps are."""


UNREAD_TABLES = (
    "Vergleich der Modelle",
    "Wert und $95",
)
"""No printed formula leads to their numbers."""

EXAMPLES = {
    # The slopes of a parameter towards the points are not printed.
    "absorption/absorption": Expected((7, 9, 0, 0, 6, 6), unknown={"∑"}),
    "dichte/dichte": Expected((21, 35, 5, 0, 14, 3)),
    "fadenpendel/fadenpendel": Expected((17, 26, 5, 0, 21, 9)),
    # The two points on the drawn line have no printed coordinates.
    "feder/feder": Expected((15, 13, 0, 0, 6, 6), unknown={"s_A", "s_B"}),
    "impedanz/impedanz": Expected((20, 27, 6, 4, 20, 4), meant={"U(L_Lit)": r"1{,}960\,u(L_{\mathrm{Lit}})"}),
    "kurs/gruppe-1": Expected((10, 19, 3, 0, 10, 3)),
    "kurs/gruppe-2": Expected((10, 19, 3, 0, 10, 3)),
    # Student's factor for 3 degrees of freedom and 95 %.
    "linse/linse": Expected((9, 15, 4, 2, 21, 2), meant={"t": "3{,}1824"}),
    "photometer/photometer": Expected(
        (8, 12, 3, 1, 0, 6),
        unprinted=(r"c_{\mathrm{P}} = (E_{\mathrm{P}} - E_0)/k",),
    ),
    # The rival model is only given rounded.
    "resonanz/resonanz": Expected(
        (3, 9, 0, 0, 0, 10),
        unknown={"A_G", "ν_G", "σ", "U_G", "ΔA_G", "Δν_G", "Δσ", "ΔU_G"},
    ),
    "widerstand/widerstand": Expected((17, 30, 2, 0, 18, 3)),
}

LAB_DAYS = ("drehpendel/drehpendel", "elastizitaet/elastizitaet", "radioaktivitaet/radioaktivitaet")

NO_REPORTS = {"kurs/course", "kurs/freier-fall"}
"""The examples' other files, which hold no readings."""

# Student's factor for 2 degrees of freedom and 95 %.
_SCATTER = {"t_p": "4{,}3027", "n": "4", "r_i": r"y_i - a - b\,x_i"}

CASES = {
    "conventions/birge": Expected((1, 1, 4, 0, 22, 2)),
    "conventions/dresden-lehramt": Expected((10, 19, 3, 0, 10, 3)),
    "conventions/gum-dof": Expected((6, 12, 3, 0, 12, 4)),
    "conventions/hannover-power-maximum": Expected((2, 8, 0, 0, 0, 2)),
    "conventions/hannover-weighted-mean": Expected((1, 0, 3, 0, 15, 2)),
    "conventions/kluge-ohm": Expected((2, 8, 0, 0, 0, 2)),
    "conventions/mediziner": Expected((9, 16, 3, 0, 0, 2)),
    "conventions/train-maximum": Expected((4, 16, 0, 0, 0, 4)),
    "core/correlation-full": Expected((4, 5, 0, 2, 5, 2)),
    "core/correlation-unknown": Expected((4, 5, 0, 2, 5, 2)),
    "core/names": Expected((5, 13, 0, 0, 0, 4)),
    "core/shared-input": Expected((8, 19, 0, 4, 0, 2)),
    "fits/by-hand-t": Expected((0, 0, 1, 0, 0, 4), meant=_SCATTER),
    "fits/excluded-row": Expected((2, 7, 5, 0, 25, 4)),
    "fits/ratio-of-parameters": Expected((2, 8, 0, 0, 0, 6)),
}
"""Files in tests/cases with kinds of working that no example has. All of them would take too long."""

BY_SUMS = {
    "fits/by-hand-t": ("t-faktor", Expected((2, 7, 5, 0, 18, 4), meant=_SCATTER)),
    "fits/ratio-of-parameters": ("kluge", Expected((4, 12, 5, 0, 20, 6))),
}
"""Cases whose courses print no sums, each with its convention."""
