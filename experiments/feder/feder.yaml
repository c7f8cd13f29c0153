# yaml-language-server: $schema=../../docs/experiment.schema.json
# The graphical method with band, limiting lines and slope triangle (dresden-nebenfach).
# All readings and names are invented.
title: Federkonstante
code: M2
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: dresden-nebenfach
conditions: {Raumtemperatur: 21 °C}
handout: {repeats: {s: 2}}

instruments:
  weights: {catalog: handelsgewicht, name: Gewichtssatz Beispiel GS-1}
  rule: {catalog: schulmassstab, name: Schulmaßstab Beispiel SM-30, division: 1 mm}

quantities:
  m:
    name: Masse
    unit: g
    instrument: weights
    values: [50, 100, 100 + 50, 200, 200 + 50, 200 + 100, 200 + 100 + 50, 2 × 200]
    given: true                   # set by the course, so the handout prints it
  s:
    name: Dehnung
    unit: mm
    instrument: rule
    rows: 8
    # Each load was put on twice, so each row holds two readings.
    values: [[20, 24], [42, 38], [58, 64], [85, 79], [102, 98], [116, 122], [140, 144], [164, 158]]
  g: {name: Fallbeschleunigung, unit: m/s^2, value: 9.81, given: true}

fits:
  line:
    x: m
    y: s
    model: a + b*m
    parameters: {a: {name: Absolutglied}, b: {name: Anstieg}}

formulas:
  k:
    name: Federkonstante
    expr: g/b
    unit: N/m
    literature: {value: 25, uncertainty: 1, source: Aufdruck der Feder}

text:
  task: Bestimmen Sie die Federkonstante einer Schraubenfeder durch grafischen Ausgleich.
  background: |
    Solange eine Feder nicht überdehnt wird, wächst ihre Dehnung proportional zur Kraft (Hookesches Gesetz).
    Für ein angehängtes Massestück gilt im Gleichgewicht $m\,g = k\,s$.
  principle: Die Dehnung wird über der Masse aufgetragen. Der Anstieg der Geraden ist $g/k$.
  setup: Die Feder hängt vor einem senkrechten Maßstab und trägt einen Zeiger und eine Schale.
  safety: Legen Sie nicht mehr als 400 g auf, und halten Sie die Füße nicht unter die Gewichte.
  instructions: |
    1. Verschieben Sie den Maßstab, bis der Zeiger bei leerer Schale auf null steht.
    2. Legen Sie nacheinander die Massen aus @tab-m auf und notieren Sie die benutzten Gewichtstücke.
    3. Lesen Sie den Zeiger jeweils in Augenhöhe ab, auch wenn er noch ein wenig schwingt.
    4. Nehmen Sie alle Gewichte ab, prüfen Sie den Nullpunkt und wiederholen Sie die Messreihe.
  questions: |
    1. Woran würden Sie im Diagramm erkennen, dass die Feder überdehnt wurde?
    2. Warum muss die Masse der Schale nicht bekannt sein?
  procedure: |
    Bei leerer Schale wurde der Maßstab so verschoben, dass der ruhende Zeiger auf 0 mm stand. Die Last wurde in
    Schritten von 50 g erhöht. Weil der Zeiger dabei nie ganz zur Ruhe kam, wurde die Messreihe ein zweites Mal
    aufgenommen. Nach dem Entlasten stand der Zeiger beide Male wieder auf 0 mm.
  discussion: |
    Die Punkte zeigen keine Krümmung, und $a$ ist mit null verträglich: Das Hookesche Gesetz gilt bis 400 g. Eine
    Dämpfung des Zeigers würde die Ablesung am meisten verbessern.
