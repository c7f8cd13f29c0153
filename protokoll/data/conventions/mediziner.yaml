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
diagnostics: []
wording:
  de:
    heading.uncertainties: Fehlerbetrachtung
    term.std: statistischer Fehler des Mittelwertes
    term.maximum: Maximalwertabschätzung
    term.slope: Steigung
    term.intercept: Achsenabschnitt
    symbol.deviation: \sigma
  en:
    symbol.deviation: \sigma
