# yaml-language-server: $schema=../../docs/experiment.schema.json
# Counts on semi-logarithmic paper, with a background and an excluded point (t-faktor).
# All readings and names are invented.
title: Absorption von Gammastrahlung
code: K1
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: t-faktor
conditions: {Messzeit je Zählung: 120 s}
handout: {conditions: [Messzeit je Zählung]}

instruments:
  caliper: {catalog: messschieber, name: Messschieber Beispiel MS-1}

quantities:
  d:
    name: Dicke des Absorbers
    unit: mm
    instrument: caliper
    rows: 11
    values: [0.0, 2.5, 5.0, 7.5, 10.0, 12.5, 15.0, 17.5, 20.0, 22.5, 25.0]
  N:
    name: Impulszahl
    counts: true
    values: [2368, 1831, 1294, 1093, 759, 593, 610, 346, 275, 203, 152]
  N_U: {name: Untergrund, counts: true, value: 32}

fits:
  decay:
    x: d
    y: N
    model: N_0*exp(-mu*d) + N_U
    parameters:
      N_0: {name: Nettoimpulszahl ohne Absorber}
      mu: {name: Schwächungskoeffizient, unit: 1/cm}
    exclude: [{row: 7, reason: Eine Platte war verrutscht}]
    plot: {paper: semilog, size: half}

formulas:
  d_H:
    name: Halbwertsdicke
    expr: ln(2)/mu
    unit: mm
    literature: {value: 5.9, uncertainty: 0.2, source: Platzanleitung}

text:
  task: Bestimmen Sie die Halbwertsdicke von Blei für die Gammastrahlung von \ce{^{137}Cs} (662 keV).
  background: |
    In jeder dünnen Schicht wird derselbe Anteil der Gammaquanten absorbiert oder gestreut. Ihre Zahl
    nimmt deshalb exponentiell mit der Dicke ab und halbiert sich nach jeder Halbwertsdicke.
  principle: |
    Bei fester Messzeit werden die Impulse hinter immer dickeren Bleischichten gezählt. Der Untergrund
    wird ohne Präparat gemessen und ist Teil des Modells.
  setup: |
    Das Präparat und ein Zählrohr (Beispiel ZR-1) stehen sich ohne Kollimator in festem Abstand gegenüber, die
    Bleiplatten dazwischen. Die Kapsel des Präparats hält seine Betastrahlung zurück.
  safety: |
    Nur die Betreuung setzt das Präparat ein. Halten Sie Abstand, greifen Sie nicht in den Strahl, und waschen Sie
    sich nach dem Umgang mit dem Blei die Hände.
  procedure: |
    Jede Zählung dauerte 120 s. Zuerst wurde der Untergrund gemessen, dann kam Platte für Platte hinzu. Bei 15 mm
    stand eine Platte schief neben dem Strahl; sie wurde vor der nächsten Zählung gerichtet.
  discussion: |
    Im halblogarithmischen Diagramm liegen die Punkte fast auf einer Geraden; erst bei großen Dicken macht
    sich der Untergrund bemerkbar. Bei 25~mm liefert er ein Fünftel der Impulse und sollte deshalb länger gemessen werden.

    Der Vergleichswert gilt für diesen offenen Aufbau, in dem auch im Blei gestreute Quanten das Zählrohr erreichen.
    Für ein schmales Bündel nennt die Platzanleitung $\mu = \SI{1.25}{\per\centi\metre}$, also eine Halbwertsdicke
    von nur 5,5~mm. Um diesen
    Wert zu messen, wäre ein Kollimator nötig.
