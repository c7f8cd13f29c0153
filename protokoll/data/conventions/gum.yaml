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
diagnostics: [covariance, budget]
symbol: u()
wording:
  de:
    term.level: Überdeckungswahrscheinlichkeit
    term.std: Standardunsicherheit des Mittelwertes (Typ A)
    term.gauss: Unsicherheitsfortpflanzungsgesetz
    term.slope: Steigung
    term.intercept: Achsenabschnitt
  en:
    term.level: coverage probability
    term.std: standard uncertainty of the mean (type A)
    term.gauss: law of propagation of uncertainty
