# yaml-language-server: $schema=../../docs/experiment.schema.json
# Two nonlinear models for one peak, with no starting values (kluge).
# All readings and names are invented.
title: Resonanz eines Hohlraums
code: E4
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: kluge
conditions: {Raumtemperatur: 22 °C}

instruments:
  generator: {name: Signalgenerator Beispiel SG-2 (Frequenz auf 1 ppm)}
  detector:  {name: Diodendetektor mit Voltmeter Beispiel DD-1, limit: 0.5 mV}

quantities:
  nu: {name: Frequenz, values: {file: resonanz.csv, column: Frequenz}, unit: MHz, rows: 26, instrument: generator}
  U: {name: Detektorsignal, values: {file: resonanz.csv, column: Signal}, unit: mV, stat: 1.1, instrument: detector}

fits:
  lorentz:
    name: Lorentz-Profil
    x: nu
    y: U
    model: A/(1 + (2*(nu - nu_0)/w)^2) + U_0
    parameters:
      A: {name: Höhe}
      nu_0: {name: Resonanzfrequenz}
      w: {name: Halbwertsbreite}
      U_0: {name: Untergrund}
    plot: {size: half}
  gauss:
    name: Gauß-Profil
    x: nu
    y: U
    model: A_G*exp(-(nu - nu_G)^2/(2*sigma^2)) + U_G
    parameters:
      A_G: {name: Höhe des Gauß-Profils}
      nu_G: {name: Mitte des Gauß-Profils}
      sigma: {name: Breite des Gauß-Profils}
      U_G: {name: Untergrund des Gauß-Profils}
    plot: false

plots:
  both: {fits: [lorentz, gauss], size: half}

formulas:
  Q: {name: Resonatorgüte, expr: nu_0/w}

results: [nu_0, Q]

accept:
  chi2-high: Das Gauß-Profil fällt in den Flanken zu schnell ab. Es dient nur dem Vergleich; alle Ergebnisse stammen aus dem Lorentz-Profil.

text:
  task: Bestimmen Sie Resonanzfrequenz und Güte des Hohlraums, und prüfen Sie die Form der Linie.
  background: |
    Ein schwach gedämpfter Resonator nimmt nahe seiner Eigenfrequenz eine Leistung auf, die einem
    Lorentz-Profil folgt. Ein Gauß-Profil entstünde dagegen, wenn die Eigenfrequenz zufällig schwankte.
  principle: Das Signal des Detektors ist proportional zur Leistung. Die Güte folgt aus Lage und Breite der Linie.
  setup: Ein Generator speist den Hohlraum über eine Koppelschleife; an einer zweiten sitzt der Detektor.
  procedure: |
    Die Frequenz wurde in Schritten von 1 MHz erhöht. Bei fester Frequenz schwankte das Signal; die Statistikfunktion
    des Voltmeters zeigte dafür die Standardabweichung 1,1 mV an.
  uncertainties: |
    Die Frequenz des Generators ist laut Datenblatt auf 1 ppm genau, hier also auf 0,001 MHz. Das wird neben der
    25-mal so großen Unsicherheit von $\nu_0$ vernachlässigt.
  discussion: |
    Die Linie hat die Form, die für einen schwach gedämpften Resonator zu erwarten ist.
    Kleinere Schritte nahe der Resonanz würden die Breite genauer festlegen.
