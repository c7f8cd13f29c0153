"""A report with every kind of node, written as a student would, and formulas that nobody would write."""

import random
import re
import shutil
from contextlib import suppress

from support import ROOT

from protokoll.mathematics.errors import MathError
from protokoll.mathematics.expanding.expansion import MathDialect, expand
from protokoll.mathematics.mathml import parse

WIDE_TABLE = "\n".join(
    "|" + "|".join(cells) + "|"
    for cells in (
        ["Nr", *(f"Kanal_{column}" for column in range(1, 21))],
        ["--"] * 21,
        ["1", *(f"{column},25" for column in range(101, 121))],
    )
)
LONG_TABLE = "| Zeit / s | Puls | Bemerkung |\n|--|--|--|\n" + "\n".join(
    f"| {row * 2.5:g} | {60 + row} | {'Pause' if row % 9 == 0 else ''} |".replace(".", ",")
    for row in range(55)
)
BACKGROUND = r"""
Blut ist **keine** *Newtonsche* Flüssigkeit[^1], wir nehmen aber Wasser (siehe [@muster2020, S. 12] und
\cite{anleitung}). Die Daten stehen in `fluss.csv` und auf [der Kursseite](https://example.org/kurs?a=1&b=ä).
Es gilt \underline{immer} H\textsubscript{2}O und m\textsuperscript{3}.\\ Nach @sec-laminar und
\eqref{eq:hp} folgt @fig-beide, genauer \ref{fig:rechts}, mit @tab-puls und \eqref{eq:stern}.

[^1]: Das steht bei <https://example.org/blut>, mit $\eta_0 = \frac{1}{2}$ und @tab-puls.

# Laminare Strömung bei $Re < 2300$ {#sec-laminar}

\begin{equation} \dot V = \frac{\pi r^4 \Delta p}{8 \eta l} \label{eq:hp} \end{equation}
\begin{align}
  R &= \frac{\Delta p}{\dot V} & \bar v &= \frac{\dot V}{A} \\
  R_\text{ges} &= R_1 + R_2 & A &= \pi r^2 \nonumber \\
  p &= \rho g h \tag{*} \label{eq:stern}
\end{align}

$$ y = a_1 x + a_2 x^2 + a_3 x^3 + a_4 x^4 + a_5 x^5 + a_6 x^6 + a_7 x^7 + a_8 x^8 - a_9 x^9 + a_{10} x^{10}
   + a_{11} x^{11} + a_{12} x^{12} - a_{13} x^{13} + a_{14} x^{14} $$

$$ f(x) = \begin{cases} 1 & x > 0 \\ -x^2 + 1 & \text{sonst} \end{cases} \qquad
   \int_0^\infty e^{-t/\tau}\,\mathrm{d}t = \tau $$

Im Text steht $s = b_1 + b_2 + b_3 + b_4 + b_5 + b_6 + b_7 + b_8 + b_9 + c_1 + c_2 + c_3 + c_4 + c_5 + c_6 +
c_7 + c_8 - c_9 = \SI{1.6e-19}{\coulomb}$ bei $\ang{30}$ mit $f'(x)$ und $\ce{Na+ + Cl- -> NaCl}$.

## Vorgehen

3. Schlauch füllen
   - ohne Blasen
   - bis zur Marke, also so weit, dass der Meniskus gerade den Strich berührt, wenn man in Augenhöhe abliest
     1. erst grob
     2. dann fein
4. Zeit stoppen:

   $$ t = t_2 - t_1 $$

   Danach wiederholen.

> Alles fließt, und nichts bleibt; es gibt nur ein ewiges Werden und Wandeln, wie man bei den Alten liest.
>
> - auch Listen

1. Eine neue Liste

```
for t in zeiten:
    print(t  <  3 & "x")
```

---

\begin{figure}
\begin{subfigure}{0.4\textwidth}\includegraphics{data/skizze.pdf}\caption{Skizze}\end{subfigure}
\begin{subfigure}{0.4\textwidth}\includegraphics{data/drawio.svg}\caption{Schaltung}\label{fig:rechts}
\end{subfigure}
\caption{Zwei Bilder.}\label{fig-beide}
\end{figure}

![Ein Foto](data/Foto (1).png){width=20%}

\newpage

Tabelle: Der Puls. {#tab-puls}

"""


def student_report(folder):
    """The experiment as a dict, whose paths start at `folder`."""
    shutil.copytree(ROOT / "tests/cases/text/data", folder / "data", dirs_exist_ok=True)
    return {
        "title": r"Viskosität $\eta$ von Wasser",
        "code": "M7",
        "authors": ["Ö. Muster"],
        "date": "2026-11-03",
        "institution": "Medizinische Fakultät",
        "logo": "data/drawio.svg",
        "bibliography": "data/quellen.bib",
        "outline": ["abstract", "contents", "introduction", "procedure", "evaluation", "discussion"],
        "quantities": {
            "t": {"name": "Zeit", "unit": "s", "values": [1, 2, 3, 4, 5, 6], "stat": 0.01},
            "V": {"name": "Volumen", "unit": "ml", "values": [2.1, 3.9, 6.2, 7.9, 10.1, 11.8], "stat": 0.2},
        },
        "fits": {
            "line": {
                "x": "t",
                "y": "V",
                "model": "a + b*t",
                "parameters": ["a", "b"],
                "plot": {"orientation": "landscape"},
            }
        },
        "text": {
            "abstract": "Der Volumenstrom beträgt {{ b }}.",
            "background": f"{BACKGROUND}{LONG_TABLE}\n\nBreit:\n\n{WIDE_TABLE}\n",
            "safety": "Glas kann brechen.\n\n- Brille tragen\n- Scherben melden\n\n$$ p < p_\\text{max} $$",
        },
    }


LEAVES = r"""
a u in 1 1,5 + - = < > | \| ( ) [ ] , ; : . ' " \# \% @ ` * / ~ ! ? ä µ ° ≈ \, \! \{ \} \& \alpha \pm \cdot
\times \sum \int \bigcup \sin \lim \ldots \quad \big( \Big) \bigl| \displaystyle \to \ne \not\in \infty
\partial \langle \SI{1(2)e3}{\per\m} \ce{A2+} \backslash \text{over} \text{"} \text{\}}
\text{\textbackslash} \text{<?>} \mathbb{R} \mathrm{newline} \text{\%\%} \land \neg \setminus \mid \rfloor
{} \text{} \text{~} \oplus \div \circ \dagger
"""
PATTERNS = r"""
{X} {X}^{Y} {X}_{Y} {X}_{Y}^{Y} \frac{X}{Y} \sqrt{X} \sqrt[{X}]{Y} \left(X\right. \left|X\middle|Y\right\}
(X) \left]X\right[ \left\lceil{X}\right) \hat{X} \overleftarrow{X} \ddddot{X} \overline{X}
\left\lfloor{X}\right\rfloor \left)\frac{X}{Y}\right\{
\underbrace{X}_{Y} \overbrace{X} \boxed{X} \smash{X} \cancel{X} \phantom{X} \overset{X}{Y} \xrightarrow{X}
\binom{X}{Y} \sum_{X}^{Y} \textcolor{blue}{X} \prescript{X}{Y}{C} \substack{X\\{Y}}
\begin{cases}X&Y\end{cases} |X| \bigl(X\bigr)^2 \begin{array}{|c|r}\hline{X}\\{Y}\end{array}
\begin{aligned}{X}&Y\\&X\end{aligned}
"""


def random_formula(generator, depth=3):
    """LaTeX that is well nested, and otherwise nonsense."""
    if depth == 0 or generator.random() < 0.25:
        return " ".join(generator.choices(LEAVES.split(), k=generator.randint(0, 4))) + " "
    if generator.random() < 0.4:
        return " ".join(random_formula(generator, depth - 1) for _ in range(generator.randint(2, 3)))
    pattern = generator.choice(PATTERNS.split())
    return re.sub("[XY]", lambda _: " " + random_formula(generator, depth - 1), pattern)


def random_formulas(seed, count):
    """Those that parse, in plain LaTeX."""
    generator, found = random.Random(seed), []
    while len(found) < count:
        with suppress(MathError):
            tex = expand(random_formula(generator), MathDialect(comma=True))
            parse(tex)
            found.append(tex)
    return found
