"""What a student does without protokoll, as the yardstick: a script, a plot, and pdflatex twice.

Usage: python by_hand.py FOLDER.
It needs the package `uncertainties`, and TeX Live with KOMA-Script and siunitx.
"""

import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import uncertainties
from scipy.optimize import curve_fit
from uncertainties import unumpy

PREAMBLE = r"""\documentclass{scrartcl}
\usepackage[ngerman]{babel}
\usepackage{lmodern,amsmath,booktabs,graphicx,hyperref}
\usepackage[locale=DE,separate-uncertainty]{siunitx}
"""


def main(folder: Path) -> None:
    data = Path(__file__).parents[1] / "experiments/fadenpendel/pendel.csv"
    rows = [line.replace(",", ".").split(";") for line in data.read_text(encoding="utf-8").splitlines()[2:]]
    lengths, times = np.array(rows, dtype=float).T
    squares = unumpy.uarray(times / 10, 0.004) ** 2
    heights, bars = unumpy.nominal_values(squares), unumpy.std_devs(squares)
    fitted = curve_fit(lambda x, a, b: a + b * x, lengths, heights, sigma=bars, absolute_sigma=True)
    g = 4 * np.pi**2 / uncertainties.correlated_values(*fitted)[1]

    plt.switch_backend("pdf")
    figure, axes = plt.subplots()
    axes.errorbar(lengths, heights, bars, fmt="x")
    axes.plot(lengths, np.polynomial.polynomial.polyval(lengths, fitted[0]))
    axes.set(xlabel="$l$ / m", ylabel="$T^2$ / s$^2$")
    axes.grid()
    figure.savefig(folder / "plot.pdf")

    body = "".join(rf"\num{{{length}}} & \num{{{time}}} \\ " for length, time in rows)
    part = (
        r"\section{Messung} Gestoppt werden zehn Perioden."
        r"\begin{equation} \Delta g = \frac{4\pi^2}{b^2}\,\Delta b \end{equation}"
        rf"\begin{{tabular}}{{rr}} \toprule $l$/m & $t$/s \\ \midrule {body} \bottomrule \end{{tabular}}"
    )
    result = rf"\includegraphics[width=\linewidth]{{plot}} $g = \qty{{{g.n:.2f} +- {g.s:.2f}}}{{m/s^2}}$"
    (folder / "report.tex").write_text(
        rf"{PREAMBLE}\begin{{document}}\tableofcontents{6 * part}{result}\end{{document}}"
    )
    for _ in range(2):
        subprocess.run(
            ["pdflatex", "-interaction=batchmode", "report"], cwd=folder, check=True, capture_output=True
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
