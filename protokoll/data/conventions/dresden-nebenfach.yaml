title: {de: 'TU Dresden, Physik im Nebenfach', en: 'TU Dresden, physics as a minor'}
description: TU Dresden, "Einführung in das Physikalische Praktikum" (2023), for physics as a minor subject.
confidence: 0.95
sigmas: 2
few_readings: half-range
few_below: 10
division: without-scatter
digit_up_to: 3
limits: as-is
total: sum
propagation: maximum
mean: larger
literature: overlap
fit_method: graphical
fit_weights: total
band: totals
rounding: dresden-din
diagnostics: [birge, overview, budget]
part_readings: procedure
wording:
  de:
    term.half-range: halbe Spannweite (Kleinst-Statistik)
    heading.evaluation_with_uncertainties: '{evaluation} und Messunsicherheiten'
  en:
    heading.evaluation_with_uncertainties: '{evaluation} and uncertainties'
