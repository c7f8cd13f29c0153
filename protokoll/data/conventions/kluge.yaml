title: {de: 'Kurzeinführung von J. Kluge', en: 'short introduction by J. Kluge'}
description: J. Kluge, "Kurzeinführung in die Messunsicherheitsberechnung für das Physik-Praktikum" (2024).
confidence: 0.683
sigmas: 1
few_readings: max-deviation
few_below: 6
limits: as-is
total: quadrature
propagation: gauss
literature: quadrature
fit_weights: total
rounding: din-1333
diagnostics: [chi2, r2, adjusted-r2, sigmas]
symbol: u
wording:
  de:
    term.level: statistische Sicherheit
    term.the_level: Die statistische Sicherheit
    term.stat: zufällig
    improvement.stat: zufällige
    rules.few_max-deviation: Bei weniger als {count} Wiederholungen dient die größte Abweichung vom Mittelwert als zufällige Unsicherheit.
    term.std: Vertrauensbereich
    term.max-deviation: Größtfehlerabschätzung
    term.gauss: Gaußsche Messunsicherheitsfortpflanzung
    symbol.weight: p
    symbol.deviation: \sigma
  en:
    symbol.weight: p
    symbol.deviation: \sigma
