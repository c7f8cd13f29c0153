# yaml-language-server: $schema=../../docs/experiment.schema.json
# One group's file: names, readings, texts and their own result, all of them invented.
extends: freier-fall.yaml
authors: [D. Muster, E. Beispiel]
date: 2026-11-10
place: Raum 12, Platz 2
conditions: {Raumtemperatur: 21 °C}
quantities:
  h: {value: 95.0}
  t:
    readings: 440,2 439,8 439,9 438,8 441,0 440,6 439,9 440,5 440,2 439,8
claims:
  g: (9,811 ± 0,027 ± 0,004) m/s²     # wrong on purpose: try 'protokoll grade'
text:
  background: |
    Der freie Fall ist gleichmäßig beschleunigt, sodass Höhe $h$ und Fallzeit $t$ genügen, um $g$ zu bestimmen. Für den
    Luftwiderstand einer Stahlkugel (Durchmesser $d$, Dichte $\rho_\mathrm{K} = 7850$~kg/m³, $c_\mathrm{w} \approx 0{,}45$)
    in Luft ($\rho_\mathrm{L} = 1{,}2$~kg/m³) nennt die Platzanleitung den relativen Fehler
    \begin{equation} \frac{\delta g}{g} = -\frac{c_\mathrm{w}\,\rho_\mathrm{L}\,h}{4\,\rho_\mathrm{K}\,d}. \label{eq:luft} \end{equation}
  procedure: Wir maßen den Abstand zwischen Kugelunterkante und Lichtstrahl und ließen die Kugel dann zehnmal fallen.
  discussion: |
    Die Zeiten streuen weit stärker, als der Zähler auflöst; vermutlich löst sich die Kugel ungleichmäßig vom Magneten.
    Eine feste Verzögerung fiele erst bei mehreren Fallhöhen auf.

    Dass die Abweichung fast null ist, ist Zufall: Allein der Luftwiderstand, hier nicht korrigiert, verkleinert $g$ nach
    \eqref{eq:luft} um etwa 0,1~% und damit so stark wie die Unsicherheit.
