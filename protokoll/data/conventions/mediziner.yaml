title: {de: 'Physik für Medizin, Biologie und Pharmazie', en: 'physics for medicine, biology and pharmacy'}
description: The handout "A2, Unsicherheiten und Fehlerbetrachtung" (2018) for medicine, biology and pharmacy.
confidence: 0.683
sigmas: 1
limits: as-is
total: quadrature
propagation: gauss
literature: overlap
fit_weights: total
rounding: two-digits
diagnostics: [sigmas]
wording:
  de:
    heading.uncertainties: Fehlerbetrachtung
    term.level: Wahrscheinlichkeit bei rein zufälligen Fehlern
    rules.level_sentence: '{term} beträgt bei rein zufälligen Fehlern {percent}.'
    term.the_level: Die Wahrscheinlichkeit, dass der wahre Wert im Fehlerintervall liegt,
    term.std: statistischer Fehler des Mittelwertes
    term.maximum: Maximalwertabschätzung
    term.slope: Steigung
    term.intercept: Achsenabschnitt
    symbol.deviation: \sigma
  en:
    term.level: probability for purely random errors
    rules.level_sentence: '{term} is {percent} if the errors are purely random.'
    term.the_level: The probability that the true value lies within the error interval
    symbol.deviation: \sigma
