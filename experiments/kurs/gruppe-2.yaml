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
  procedure: Die Höhe wurde von der Unterkante der Kugel bis zum Lichtstrahl gemessen und danach nicht mehr verändert.
  discussion: |
    Die Zeiten streuen weit stärker, als der Zähler auflöst; vermutlich löst sich die Kugel ungleichmäßig vom Magneten.
    Eine feste Verzögerung fiele erst bei mehreren Fallhöhen auf.

    Dass die Abweichung fast null ist, ist Zufall: Allein der Luftwiderstand, hier nicht korrigiert, verkleinert $g$ nach
    \eqref{eq:luft} um etwa 0,1~% und damit so stark wie die Unsicherheit.
