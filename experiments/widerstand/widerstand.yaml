# yaml-language-server: $schema=../../docs/experiment.schema.json
# Multimeters from the catalogue, and systematic parts by their maximum (dresden-lehramt).
# All readings and names are invented.
title: Spezifischer Widerstand eines Drahtes
code: E1
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: dresden-lehramt
conditions: {Raumtemperatur: 21 °C}

instruments:
  voltmeter:  {catalog: peaktech-2015, mode: dc-voltage, range: 4 V, digit: 1 mV}
  ammeter:    {name: Drehspulinstrument Beispiel DS-3, class: 1.5, range: 300 mA, division: 5 mA}
  rule:       {catalog: stahlmassstab, name: Stahlmaßstab Beispiel ST-200, division: 1 mm}
  micrometer: {catalog: buegelmessschraube, name: Bügelmessschraube Beispiel BS-25, mode: grade-1, range: 25 mm, division: 0.01 mm}

quantities:
  U: {name: Spannung, unit: V, value: 1.262, instrument: voltmeter}
  I: {name: Stromstärke, unit: mA, value: 250, instrument: ammeter}
  l: {name: Länge, unit: cm, value: 200.0, instrument: rule}
  d:
    name: Durchmesser
    unit: mm
    instrument: micrometer
    offset: 0.005                 # what the closed micrometer shows
    rows: 6
    readings: 0,505 0,500 0,510 0,505 0,505 0,500

formulas:
  R: {name: Widerstand, expr: U/I, unit: Ω}
  rho:
    name: Spezifischer Widerstand
    expr: R*pi*d^2/(4*l)
    unit: µΩ*m
    literature: {value: 0.49, uncertainty: 0.01, source: Platzanleitung}

text:
  task: Bestimmen Sie den spezifischen Widerstand eines Konstantandrahtes.
  background: |
    Der Widerstand eines Drahtes ist proportional zu seiner Länge $l$ und umgekehrt proportional zu seinem Querschnitt $A$,
    also $R = \rho\,l/A$. Der spezifische Widerstand $\rho$ hängt nur vom Werkstoff und von der Temperatur ab.
  principle: Spannung und Stromstärke liefern den Widerstand, Länge und Durchmesser die Geometrie.
  setup: |
    Der Draht ist zwischen zwei Klemmen gespannt und liegt mit dem Drehspulinstrument in Reihe an einem Netzgerät.
    Das Multimeter misst die Spannung direkt an den Klemmen.

    ![Die Schaltung.](schaltung.svg)
  safety: |
    - Lassen Sie die Schaltung von der Betreuung prüfen, bevor Sie das Netzgerät einschalten.
    - Bleiben Sie unter 300 mA und schalten Sie vor jedem Umstecken aus.
  instructions: |
    1. Schalten Sie Netzgerät, Strommesser und Draht in Reihe und das Voltmeter an die beiden Klemmen.
    2. Lesen Sie $U$ und $I$ gleichzeitig ab (@tab-U) und schalten Sie sofort wieder aus.
    3. Messen Sie die Länge des Drahtes zwischen den Klemmen.
    4. Schließen Sie die Bügelmessschraube mit der Ratsche und notieren Sie in @tab:offset:d, was sie anzeigt.
       Diesen Wert ziehen Sie später vom Durchmesser ab.
    5. Messen Sie den Durchmesser an sechs Stellen (@tab-d).
  questions: |
    1. Warum liegt das Voltmeter an den Klemmen des Drahtes und nicht am Netzgerät?
    2. Wie ändern sich $R$ und $\rho$, wenn Sie einen doppelt so dicken Draht aus demselben Werkstoff nehmen?
  procedure: |
    Der Strom floss nur kurz, damit der Draht kalt blieb. Die Länge wurde zwischen den Klemmen gemessen, der Durchmesser
    an sechs Stellen. Die geschlossene Bügelmessschraube zeigte 0,005~mm an; dieser Nullpunktfehler wird abgezogen.
    Er bekommt keine eigene Unsicherheit, denn die Herstellerangabe ist laut Skript die Gesamtunsicherheit einer
    Längendifferenz, also beider Ablesungen zusammen.
  discussion: |
    Das Drehspulinstrument misst auch den Strom durch das Voltmeter. Bei dessen Innenwiderstand von 10~MΩ sind das
    nur 0,13~µA, was neben 250~mA keine Rolle spielt. Genauer ließe sich der Querschnitt durch Wägen eines langen
    Drahtstücks bestimmen.
