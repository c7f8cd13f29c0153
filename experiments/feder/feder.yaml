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

instruments:
  weights: {name: Hakengewichte, limit: 1 %}
  rule: {catalog: schulmassstab, division: 1 mm}

quantities:
  m:
    name: Masse
    unit: g
    instrument: weights
    values: [50, 100, 150, 200, 250, 300, 350, 400]
    given: true                   # set by the course, so the handout prints it
  s:
    name: Dehnung
    unit: mm
    instrument: rule
    stat: 2.5                     # the pointer never quite comes to rest
    values: [22, 40, 61, 82, 100, 119, 142, 161]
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
  setup: Die Feder hängt an einem Stativ vor einem senkrechten Maßstab und trägt unten einen Zeiger.
  safety: Hängen Sie nicht mehr als 400 g an, und halten Sie die Füße nicht unter die Gewichte.
  instructions: |
    1. Verschieben Sie den Maßstab, bis der Zeiger der unbelasteten Feder auf null steht.
    2. Hängen Sie nacheinander die Massen aus @tab-m an. Lesen Sie die Dehnung jeweils in Augenhöhe ab.
    3. Schätzen Sie, wie weit der Zeiger noch schwankt; das ist die statistische Unsicherheit von $s$.
    4. Nehmen Sie alle Gewichte ab und prüfen Sie, ob der Zeiger auf null zurückkehrt.
  questions: |
    1. Woran würden Sie im Diagramm erkennen, dass die Feder überdehnt wurde?
    2. Warum muss die Eigenmasse der Feder nicht bekannt sein?
  procedure: |
    Die Last wurde in Schritten von 50 g erhöht. Der Zeiger kam nie ganz zur Ruhe; abgelesen wurde die
    Mitte zwischen seinen Umkehrpunkten.
  discussion: |
    Die Punkte zeigen keine Krümmung, die Feder wurde also im linearen Bereich belastet. Eine Dämpfung
    des Zeigers würde die Ablesung am meisten verbessern.
