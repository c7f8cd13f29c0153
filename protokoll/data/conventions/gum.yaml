title: {de: 'GUM, JCGM 100', en: 'GUM, JCGM 100'}
description: JCGM 100, the "Guide to the expression of uncertainty in measurement".
confidence: 0.95
limits: distribution
total: quadrature
propagation: gauss
expanded: true
literature: en
fit_weights: stat
fit_tube: true
rounding: two-digits
diagnostics: [chi2, covariance, budget, sigmas]
symbol: u()
wording:
  de:
    term.level: Überdeckungswahrscheinlichkeit
    term.std: Standardunsicherheit des Mittelwertes (Typ A)
    term.gauss: Unsicherheitsfortpflanzungsgesetz
    term.slope: Steigung
    term.intercept: Achsenabschnitt
    component.division: halbe Skalenteilung, Typ B
    component.digit: Digitalisierung, Typ B
    component.limit: Herstellerangabe, Typ B
    component.repeatability: Wiederholbarkeit laut Hersteller, Typ B
    rules.total_quadrature: Die Anteile einer Messgröße werden quadratisch zu ihrer Standardunsicherheit addiert.
    rules.gauss: Die Beiträge werden quadratisch zur kombinierten Standardunsicherheit addiert ({term}).
    improvement.gain: Ließe sich {size} halbieren, sänke die kombinierte Standardunsicherheit von {before} auf {after}.
  en:
    term.level: coverage probability
    term.std: standard uncertainty of the mean (type A)
    term.gauss: law of propagation of uncertainty
    component.division: half a scale division, type B
    component.digit: last digit, type B
    component.limit: maker's limit, type B
    component.repeatability: maker's repeatability, type B
    rules.total_quadrature: The parts of a measured quantity add in quadrature to its standard uncertainty.
    rules.gauss: The contributions add in quadrature to the combined standard uncertainty ({term}).
    improvement.gain: Halving {size} would lower the combined standard uncertainty from {before} to {after}.
