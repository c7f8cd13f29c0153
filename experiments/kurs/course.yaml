# What all experiments of this invented course share.
institution: Beispiel-Universität, Physikalisches Grundpraktikum
convention: dresden-bachelor
supervisor: C. Probe
instruments:
  timer: {name: Lichtschranke mit Zähler Beispiel LZ-1, limit: 0.1 ms, digit: 0.1 ms}
  rule:  {catalog: stahlmassstab, name: Stahlmaßstab Beispiel ST-100, division: 1 mm}
marking:
  - {criterion: Vorbereitung, points: 4}
  - {criterion: Auswertung, points: 4}
  - {criterion: Diskussion, points: 2}
