# yaml-language-server: $schema=../../docs/experiment.schema.json
# The supervisor's definition. It has no readings: it makes the handout, and each group's file extends it.
course: course.yaml
title: Freier Fall
code: M3
conditions: {Raumtemperatur: }

quantities:
  h: {name: Fallhöhe, unit: cm, instrument: rule, value: }
  t: {name: Fallzeit, unit: ms, instrument: timer, readings: , rows: 10}

formulas:
  g:
    name: Fallbeschleunigung
    expr: 2*h/t^2
    unit: m/s^2
    literature: {value: 9.811, uncertainty: 0.001, source: Platzanleitung}

text:
  task: Bestimmen Sie die Fallbeschleunigung aus der Fallzeit einer Stahlkugel.
  background: |
    Ohne Luftwiderstand fällt ein Körper aus der Ruhe in der Zeit $t$ um die Höhe $g\,t^2/2$. In Luft (Dichte
    $\rho_\mathrm{L} = 1{,}2$~kg/m³) wird eine Stahlkugel ($\rho_\mathrm{K} = 7850$~kg/m³) vom Durchmesser $d$ mit dem
    Widerstandsbeiwert $c_\mathrm{w} \approx 0{,}45$ gebremst. Laut Platzanleitung fällt $g$ dadurch um
    \begin{equation} \delta g = g\,\frac{c_\mathrm{w}\,\rho_\mathrm{L}\,h}{4\,\rho_\mathrm{K}\,d} \label{eq:luft} \end{equation}
    zu klein aus.
  principle: Die Fallzeit wird bei fester Höhe zehnmal gemessen.
  setup: Ein Magnet gibt die Kugel (Durchmesser 16 mm) frei und startet den Zähler; eine Lichtschranke hält ihn an.
  safety: Fangen Sie die Kugel im Behälter auf und halten Sie Hände und Kopf aus der Fallstrecke.
  instructions: |
    1. Richten Sie den Aufbau so aus, dass die Kugel mitten durch die Lichtschranke fällt.
    2. Messen Sie die Fallhöhe von der Unterkante der hängenden Kugel bis zum Lichtstrahl (@tab-h).
    3. Stellen Sie den Zähler auf null, lösen Sie aus und notieren Sie die Fallzeit in @tab-t.
    4. Wiederholen Sie das, bis Sie zehn Werte haben. Die Höhe bleibt dabei unverändert.
  questions: |
    1. Warum wirkt sich eine relative Unsicherheit der Zeit doppelt so stark auf $g$ aus wie die der Höhe?
    2. Dürfen Sie den Luftwiderstand neben Ihrer Messunsicherheit vernachlässigen?
  notes: Ein zu kleines $g$ kommt meist vom Restmagnetismus, der die Kugel verspätet loslässt.
