title: {de: 'TU Dresden, Bachelor Physik', en: 'TU Dresden, physics major'}
description: TU Dresden, "Einführung in das Physikalische Praktikum" (2023), for physics majors.
confidence: 0.683
sigmas: 1
few_readings: half-range
few_below: 10
division: without-scatter
digit_up_to: 3
limits: rectangular
total: separate
propagation: gauss
systematic: groups
mean: larger
literature: quadrature
fit_weights: stat
fit_tube: true
rounding: dresden-pdg
diagnostics: [sums, chi2, chi2-interval, binomial, birge, overview, budget, sigmas]
part_readings: procedure
wording:
  de:
    term.half-range: halbe Spannweite (Kleinst-Statistik)
    heading.evaluation_with_uncertainties: '{evaluation} und Messunsicherheiten'
  en:
    heading.evaluation_with_uncertainties: '{evaluation} and uncertainties'
