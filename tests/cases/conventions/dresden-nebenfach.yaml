# Dresden, 2.3.5.
# expect: quantities.U.total ~ 0.03194431524
# expect: quantities.R.value ~ 4.006
# expect: quantities.R.total ~ 0.1520206305
# expect: quantities.R.literature.threshold ~ 0.1820206305
# expect: quantities.R.literature.agrees = true
convention: dresden-nebenfach
quantities:
  U: {unit: V, readings: [2.01, 1.98, 2.03, 2.0, 1.99, 2.02, 2.0, 1.97, 2.01, 2.02], limit: 0.02}
  I: {unit: A, value: 0.5, division: 0.01, limit: 0.006}
formulas:
  R: {expr: U/I, unit: Ω, literature: {value: 4.13, uncertainty: 0.03}}
