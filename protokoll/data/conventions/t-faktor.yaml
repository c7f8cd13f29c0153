title: {de: Fehlerrechnung mit t-Faktoren, en: error analysis with t factors}
description: The script "Fehlerrechnung und -schätzung, lineare und nichtlineare Regression".
confidence: 0.95
student: true
limits: as-is
total: sum
propagation: gauss
literature: overlap
fit_weights: stat
fit_errors: student
fit_tube: true
rounding: two-digits-up
diagnostics: [line-formulas, r2, interval]
wording:
  de:
    heading.uncertainties: Fehlerrechnung
    term.level: statistische Sicherheit
    term.the_level: Die statistische Sicherheit
    term.std: Fehler des Mittelwertes (Vertrauensbereich)
    term.maximum: maximal möglicher Fehler (Größtfehler)
    term.relative: Der relative Fehler
    term.slope: Steigung
    term.intercept: Achsenabschnitt
    symbol.student: t_p
  en:
    symbol.student: t_p
