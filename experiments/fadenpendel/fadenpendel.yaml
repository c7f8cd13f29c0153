# yaml-language-server: $schema=../../docs/experiment.schema.json
# A series, linearised and fitted, with the systematic tube (dresden-bachelor).
# All readings and names are invented.
title: Fadenpendel
code: M1
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: dresden-bachelor
conditions: {Raumtemperatur: 21.5 °C, Auslenkung: höchstens 5°}

instruments:
  rule:  {catalog: bueromassstab, name: Büromaßstab Beispiel BM-150, division: 1 mm}
  watch: {catalog: digitale-stoppuhr, name: Digitale Handstoppuhr Beispiel SU-1}

quantities:
  l:
    name: Fadenlänge
    unit: m
    instrument: rule
    values: {file: pendel.csv, column: l}
  t10:
    name: Zeit für 10 Perioden
    unit: s
    instrument: watch
    stat: 0.04                    # from starting and stopping by hand
    values: {file: pendel.csv, column: t}

formulas:
  T2: {name: Quadrat der Periodendauer, expr: (t10/10)^2, unit: s^2, symbol: T^2}
  g:
    name: Fallbeschleunigung
    expr: 4*pi^2/b
    unit: m/s^2
    literature: {value: 9.811, uncertainty: 0.001, source: Platzanleitung}

fits:
  line:
    x: l
    y: T2
    model: a + b*l
    parameters: {a: {name: Absolutglied}, b: {name: Anstieg}}

text:
  task: Bestimmen Sie die Fallbeschleunigung $g$ aus der Periodendauer eines Fadenpendels bei zehn Längen.
  background: {file: grundlagen.md}
  principle: |
    Über der Länge aufgetragen, ergibt $T^2 = (4\pi^2/g)\,l$ eine Gerade; aus ihrem Anstieg folgt $g$.
    Ein fester Versatz in der Länge verschiebt nur das Absolutglied. Gestoppt werden zehn Perioden,
    damit die Reaktionszeit weniger ins Gewicht fällt.
  setup: |
    Eine Stahlkugel hängt an einem dünnen Faden, der oben festgeklemmt ist. Die Länge zählt von der
    Klemme bis zur Kugelmitte.

    ![Das Pendel in Ruhelage und ausgelenkt.](aufbau.svg)
  safety: Klemmen Sie das Stativ am Tisch fest und halten Sie die Kugel, während Sie die Fadenklemme lösen.
  instructions: |
    1. Stellen Sie die kürzeste Länge ein und messen Sie $l$ von der Klemme bis zur Kugelmitte.
    2. Lenken Sie die Kugel höchstens um ein Zwölftel der Fadenlänge aus und lassen Sie sie ohne Stoß los.
    3. Starten Sie die Uhr bei einem Durchgang durch die Ruhelage und zählen Sie dabei „null“. Stoppen Sie beim
       zehnten Durchgang in derselben Richtung.
    4. Tragen Sie beide Werte in @tab-l ein. Verlängern Sie den Faden um etwa 10 cm und messen Sie erneut, bis die
       Tabelle gefüllt ist.
    5. Schätzen Sie, wie genau Sie starten und stoppen. Daraus folgt die statistische Unsicherheit von $t_{10}$.
  questions: |
    1. Warum wird in der Ruhelage gestoppt und nicht im Umkehrpunkt?
    2. Was bedeutet es, wenn das Absolutglied nicht mit null verträglich ist?
  procedure: |
    Die Länge wurde in Schritten von 10 cm vergrößert. Gestoppt wurde jeweils beim Durchgang durch die
    Ruhelage, wo die Kugel am schnellsten ist. Durch die Reaktionszeit bei Start und Stopp
    streut die gemessene Zeit geschätzt um 0,04 s.
  discussion: |
    Das Absolutglied ist mit null verträglich; ein Versatz der Längenmessung ist also nicht zu erkennen.
    Die endliche Auslenkung von 5° verlängert die Periode um etwa 0,05 % und verkleinert $g$ um
    etwa 0,1 %, deutlich weniger als die erreichte Unsicherheit von {{ g.relative }}. Am meisten
    brächte eine Lichtschranke anstelle der Handstoppuhr.
  notes: |
    Häufige Fehler: Die Unsicherheit von $t_{10}$ wird nicht auf $T^2$ fortgepflanzt, oder die Gerade
    wird durch den Ursprung gezwungen.
