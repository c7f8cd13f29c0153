title: {de: 'FH Hannover, Physiklabor', en: 'FH Hannover, physics lab'}
description: FH Hannover, "Bestimmung von Messunsicherheiten", the physics lab for electrical engineers.
confidence: 0.95
student: true
limits: as-is
total: sum
propagation: maximum
mean: weighted-average
literature: overlap
fit_weights: none
fit_errors: standard
rounding: two-digits
diagnostics: [line-formulas, r2]
wording:
  de:
    term.level: statistische Sicherheit
    term.the_level: Die statistische Sicherheit
    term.stat: zufällig
    improvement.stat: zufällige
    rules.total_sum: Die Gesamtunsicherheit einer Messgröße ist die Summe ihres zufälligen und ihres systematischen Anteils.
    term.gauss: wahrscheinliche Messunsicherheit
    term.maximum: maximale Messunsicherheit
    term.slope: Steigung
    term.intercept: Achsabschnitt
    symbol.weight: g
  en:
    symbol.weight: g
