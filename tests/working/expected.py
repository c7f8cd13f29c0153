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
    faults: tuple = ()
    """How those equations start that are known not to come out."""


UNREAD_TABLES = (
    "Vergleich der Modelle",
    "Wert und $95",
)
"""No printed formula leads to their numbers."""

# The intercepts of the limiting lines appear only as numbers put in.
_INTERCEPTS = frozenset({"a_max"})

EXAMPLES = {
    # The budget names this derivative, but the working goes through the fitted μ.
    "absorption/absorption": Expected((8, 10, 0, 1, 7, 8), unknown={"∂d_H/∂N_U"}),
    "dichte/dichte": Expected((22, 30, 5, 9, 13, 3)),
    "fadenpendel/fadenpendel": Expected((18, 28, 5, 2, 28, 11), unknown=_INTERCEPTS),
    # The two points on the drawn line have no printed coordinates.
    "feder/feder": Expected((15, 12, 0, 1, 6, 8), unknown=_INTERCEPTS | {"s_1", "s_2"}),
    "impedanz/impedanz": Expected(
        (18, 23, 7, 4, 26, 4),
        meant={
            "cov(I;U)": r"\varrho\,u_{\mathrm{stat}}(U)\,u_{\mathrm{stat}}(I)",
            "U(L_Lit)": r"1{,}960\,u(L_{\mathrm{Lit}})",
        },
        # The printed formula gives 20,6 from the budget. The printed 27,4 counts U and I as one source.
        faults=(r"\nu_\mathrm{eff}",),
    ),
    "kurs/gruppe-1": Expected((15, 25, 3, 2, 9, 3)),
    "kurs/gruppe-2": Expected((15, 25, 3, 2, 9, 3)),
    # Student's factor for 3 degrees of freedom and 95 %.
    "linse/linse": Expected((9, 14, 6, 2, 37, 2), meant={"t": "3{,}1824"}),
    "photometer/photometer": Expected(
        (9, 16, 8, 1, 13, 8),
        meant={"c": r"c_{\mathrm{P}}", "∂f/∂c": "k"},
        unprinted=(r"c_{\mathrm{P}} = (E_{\mathrm{P}} - E_0)/k",),
    ),
    "resonanz/resonanz": Expected((5, 9, 0, 2, 16, 18)),
    "widerstand/widerstand": Expected((19, 30, 2, 11, 17, 3)),
}

NO_REPORTS = {"kurs/course", "kurs/freier-fall"}
"""The examples' other files, which hold no readings."""

CASES = {
    # The result takes the larger of the inner and the outer uncertainty, without an equation.
    "conventions/birge": Expected((1, 1, 4, 0, 20, 2), meant={"Δx_m": r"\Delta x_{\mathrm{m},\mathrm{ext}}"}),
    "conventions/dresden-lehramt": Expected((13, 25, 3, 2, 9, 3)),
    "conventions/gum-dof": Expected((7, 15, 4, 2, 13, 4)),
    "conventions/hannover-power-maximum": Expected((5, 13, 0, 2, 5, 2)),
    "conventions/hannover-weighted-mean": Expected((1, 1, 5, 0, 16, 2)),
    "conventions/kluge-ohm": Expected((5, 13, 0, 2, 5, 2)),
    "conventions/mediziner": Expected((11, 18, 3, 2, 9, 2)),
    "conventions/train-maximum": Expected((9, 26, 0, 4, 8, 4)),
    "core/correlation-full": Expected((4, 5, 0, 2, 5, 2)),
    "core/correlation-unknown": Expected((4, 5, 0, 2, 5, 2)),
    "core/names": Expected((7, 16, 0, 2, 6, 4)),
    "core/shared-input": Expected((4, 12, 0, 6, 3, 2)),
    # Student's factor for 2 degrees of freedom and 95 %.
    "fits/by-hand-t": Expected(
        (2, 8, 5, 0, 18, 8), meant={"t_p": "4{,}3027", "n": "4", "r_i": r"y_i - a - b\,x_i"}
    ),
    "fits/excluded-row": Expected((2, 8, 5, 0, 24, 8)),
    "fits/ratio-of-parameters": Expected((6, 16, 5, 2, 30, 6)),
}
"""Files in tests/cases with kinds of working that no example has. All of them would take too long."""
