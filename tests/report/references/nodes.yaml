# One of each kind of node. The values are invented.
title: Knoten $\alpha$
outline: [abstract, contents, task, evaluation, discussion]
bibliography: nodes.bib
quantities:
  l: {name: Länge, value: 12345.6 mm ± 0.5 mm}
formulas:
  d: 2*l
text:
  abstract: Es ist {{ d }}.^[Eine Fußnote.] *Kursiv*, **fett**, `Code`, H~2~O und <https://example.org>.
  task: |
    # Teil {#sec-teil}

    - Nach @eq-a und [@werk, S. 3]
    - in @sec-teil

    3. Drei

    > Zitat

        for (;;) { x = "#1"; }

    \begin{align} a &= \frac{b}{c} \label{eq-a} \\ &= d \tag{X} \end{align}

    | Stoff | $\rho$ |
    |--|--|
    | Luft | 1,2 |
    | Wasser | 998 |

    Tabelle: Dichten.

    ![Links.](nodes.svg) ![Rechts.](nodes.svg)

    Abbildung: Zwei Bilder.
