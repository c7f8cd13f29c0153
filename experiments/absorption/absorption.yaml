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
conditions: {Messzeit je Dicke: 120 s}
handout: {conditions: [Messzeit je Dicke]}

instruments:
  caliper: {catalog: messschieber}

quantities:
  d:
    name: Dicke des Absorbers
    unit: mm
    instrument: caliper
    rows: 11
    values: [0.0, 2.5, 5.0, 7.5, 10.0, 12.5, 15.0, 17.5, 20.0, 22.5, 25.0]
  N:
    name: Impulse
    counts: true
    values: [2368, 1831, 1294, 1093, 759, 593, 610, 346, 275, 203, 152]
  N_U: {name: Untergrund, counts: true, value: 32}

fits:
  decay:
    x: d
    y: N
    model: N_0*exp(-mu*d) + N_U
    parameters:
      N_0: {name: Impulse ohne Absorber}
      mu: {name: Schwächungskoeffizient, unit: 1/cm}
    exclude: [{row: 7, reason: Eine Platte war verrutscht}]
    plot: {paper: semilog}

formulas:
  d_H:
    name: Halbwertsdicke
    expr: ln(2)/mu
    unit: mm
    literature: {value: 5.9, uncertainty: 0.2, source: Platzanleitung}

text:
  task: Bestimmen Sie die Halbwertsdicke von Blei für die Strahlung des Präparats.
  background: |
    In jeder dünnen Schicht wird derselbe Anteil der Gammaquanten absorbiert oder gestreut. Ihre Zahl
    nimmt deshalb exponentiell mit der Dicke ab und halbiert sich nach jeder Halbwertsdicke.
  principle: |
    Bei fester Messzeit werden die Impulse hinter immer dickeren Bleischichten gezählt. Der Untergrund
    wird ohne Präparat gemessen und ist Teil des Modells.
  setup: Präparat und Zählrohr stehen sich in festem Abstand gegenüber, die Bleiplatten dazwischen.
  safety: |
    Nur die Betreuung setzt das Präparat ein. Halten Sie Abstand, greifen Sie nicht in den Strahl, und waschen Sie
    sich nach dem Umgang mit dem Blei die Hände.
  procedure: |
    Zuerst wurde der Untergrund gezählt, dann kam Platte für Platte hinzu. Bei 15 mm stand eine Platte
    schief und deckte den Strahl nicht ganz ab.
  discussion: |
    Im halblogarithmischen Diagramm liegen die Punkte fast auf einer Geraden; erst bei großen Dicken macht
    sich der Untergrund bemerkbar. Er sollte länger gemessen werden als die übrigen Punkte.
