# yaml-language-server: $schema=../../docs/experiment.schema.json
# One group's file: names, readings, texts, the answer to a warning and their own result, all of them invented.
extends: freier-fall.yaml
authors: [A. Muster, B. Beispiel]
date: 2026-11-10
place: Raum 12, Platz 1
conditions: {Raumtemperatur: 21 °C}
quantities:
  h: {value: 80.0}
  t:
    readings: 404,0 404,2 404,0 403,2 404,3 404,1 403,6 404,1 404,0 404,0
claims:
  g: (9,805 ± 0,008 ± 0,005) m/s²
accept:
  outlier: Bei dieser Messung fiel keine Störung auf, und ohne sie läge der Mittelwert nur um 0,08~ms höher.
text:
  background: |
    Eine Kugel, die aus der Ruhe fällt, legt in der Zeit $t$ die Höhe $h = g\,t^2/2$ zurück, solange nur ihr Gewicht
    wirkt. Tatsächlich bremst die Luft. Nach der Platzanleitung ergibt sich $g$ deshalb um
    \begin{equation} \delta g = g\,\frac{c_\mathrm{w}\,\rho_\mathrm{L}\,h}{4\,\rho_\mathrm{K}\,d} \label{eq:luft} \end{equation}
    zu klein, mit dem Kugeldurchmesser $d$, dem Widerstandsbeiwert $c_\mathrm{w} \approx 0{,}45$ und den Dichten
    $\rho_\mathrm{L} = 1{,}2$~kg/m³ der Luft und $\rho_\mathrm{K} = 7850$~kg/m³ des Stahls.
  procedure: Die Höhe wurde von der Unterkante der Kugel bis zum Lichtstrahl gemessen und danach nicht mehr verändert.
  discussion: |
    Der Luftwiderstand verkleinert $g$ nach \eqref{eq:luft} um 0,008~m/s²,
    also fast um die Unsicherheit. Für eine genauere Messung müsste er korrigiert werden.

    Löst sich die Kugel verspätet vom Magneten, wird $g$ ebenfalls zu klein; schon 0,1~ms machen 0,005~m/s² aus. Beides
    passt dazu, dass das Ergebnis unter dem Vergleichswert liegt. Eine größere Fallhöhe würde
    den Einfluss der Verzögerung verringern.
