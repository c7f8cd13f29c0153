# yaml-language-server: $schema=../../docs/experiment.schema.json
# Repeated readings, a histogram, and one instrument for two lengths (dresden-bachelor).
# All readings and names are invented.
title: Dichte eines Metallzylinders
code: M0
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: dresden-bachelor
conditions: {Raumtemperatur: 20.5 °C}

instruments:
  caliper: {catalog: digitaler-messschieber, name: Digitaler Messschieber Beispiel DM-150, digit: 0.01 mm}
  balance: {catalog: mettler-ae-260}

quantities:
  d:
    name: Durchmesser
    unit: mm
    instrument: caliper
    rows: 24
    readings: >
      19,98 19,99 19,98 19,97 19,98 19,97 19,98 20,00 19,98 19,97 19,99 19,99
      19,98 19,97 19,98 19,99 19,96 19,98 19,96 19,96 19,96 19,98 19,96 19,99
  h:
    name: Höhe
    unit: mm
    instrument: caliper
    rows: 5
    readings: 40,06 40,02 40,05 40,09 40,04
  m: {name: Masse, unit: g, instrument: balance, value: 33.952}

formulas:
  V: {name: Volumen, expr: pi*d^2*h/4, unit: cm^3}
  rho:
    name: Dichte
    expr: m/V
    unit: g/cm^3
    literature: {value: 2.70, uncertainty: 0.01, source: "Platzanleitung, Wert für Aluminium"}

text:
  task: Bestimmen Sie die Dichte eines Metallzylinders und prüfen Sie, ob er aus Aluminium bestehen kann.
  background: |
    Die Dichte eines homogenen Körpers ist das Verhältnis seiner Masse zu seinem Volumen. Sie hängt nicht
    von der Größe der Probe ab und eignet sich deshalb dazu, einen Werkstoff zu erkennen.
  principle: |
    Die Masse wird gewogen, das Volumen folgt aus Durchmesser und Höhe. Weil der Durchmesser quadratisch
    eingeht, wird er besonders oft gemessen.
  setup: |
    Der Zylinder liegt auf einer ebenen Unterlage; Messschieber und Waage stehen daneben.

    ![Die Maße des Zylinders.](aufbau.svg)
  procedure: |
    Der Durchmesser wurde in vier Höhen und je sechs Richtungen gemessen, die Höhe an fünf Stellen.
    Messschieber und Waage wurden vorher auf null gestellt.
  discussion: |
    Die Dichte passt zu Aluminium. Die Waage ist mit Stahlgewichten (8,0 g/cm³) justiert. In Luft (0,0012 g/cm³) lässt
    der Auftrieb die Masse deshalb um den Anteil $0{,}0012 \cdot (1/2{,}70 - 1/8{,}0) \approx 0{,}03\,\%$ zu klein
    erscheinen; gegenüber der Unsicherheit von {{ rho.relative }} ist das zu vernachlässigen. Eine Bügelmessschraube
    würde den Durchmesser genauer liefern.
