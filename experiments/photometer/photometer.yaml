# yaml-language-server: $schema=../../docs/experiment.schema.json
# A calibration line, solved for an unknown sample (mediziner).
# All readings and names are invented.
title: Photometrische Bestimmung einer Konzentration
code: O3
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: mediziner
conditions: {Wellenlänge: 525 nm, Schichtdicke: 10 mm}
handout: {conditions: [Wellenlänge, Schichtdicke]}

instruments:
  photometer:
    name: Photometer Beispiel PM-1
    limit: 0.005
    digit: 0.001
    correlation: none
    reason: Die Herstellerangabe betrifft die Linearität, und diese Abweichung ist bei jeder Extinktion eine andere. Ein gemeinsamer Fehler höbe sich zwischen Standards und Probe ohnehin heraus.

quantities:
  c: {name: Konzentration der Standards, unit: mmol/l, values: [0.05, 0.10, 0.15, 0.20, 0.25, 0.30], given: true}
  E: {name: Extinktion der Standards, instrument: photometer, values: [0.124, 0.236, 0.366, 0.478, 0.606, 0.719]}
  E_P: {name: Extinktion der Probe, instrument: photometer, rows: 5, readings: [0.412, 0.418, 0.409, 0.415, 0.414]}

fits:
  calibration:
    x: c
    y: E
    model: E_0 + k*c
    parameters: {E_0: {name: Leerwert}, k: {name: Empfindlichkeit}}
    plot: {size: half}
    read:
      c_P: {name: Konzentration der Probe, y: E_P}

results: [c_P]

text:
  task: Bestimmen Sie die Konzentration einer Permanganatlösung mit einer Kalibriergeraden.
  background: |
    Eine Lösung schwächt Licht von der Intensität $I_0$ auf $I$. Nach Lambert und Beer ist ihre Extinktion proportional
    zur Konzentration $c$ und zur Schichtdicke $d$, mit dem Extinktionskoeffizienten $\varepsilon$ als Faktor:
    $$E = \lg(I_0/I) = \varepsilon\,c\,d$$
  principle: Sechs Standards legen die Gerade fest. Aus der Extinktion der Probe folgt dann ihre Konzentration.
  setup: Einfarbiges Licht durchläuft die Küvette und fällt auf eine Photodiode.
  safety: Tragen Sie Schutzbrille und Handschuhe. Permanganat gehört in den Sammelbehälter, nicht in den Ausguss.
  questions: Warum sollte die Extinktion der Probe zwischen denen der Standards liegen?
  procedure: |
    Alle Lösungen wurden in derselben Küvette gemessen, die Probe fünfmal mit frischer Füllung. Die Standards sind laut
    Etikett auf 0,1 % genau; das wird neben der Unsicherheit der Extinktion vernachlässigt.
  discussion: |
    Die Residuen sind etwa so groß wie die Fehlerbalken und zeigen keine Krümmung, und der Leerwert $E_0 = {{ E_0 }}$
    ist mit null verträglich. Das Gesetz von Lambert und Beer gilt also im ganzen kalibrierten Bereich. Die Probe liegt
    nahe seiner Mitte, wo die Gerade am besten bestimmt ist.
