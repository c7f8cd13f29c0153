# Dresden, 2.3.4.
# expect: quantities.R.value ~ 4.006
# expect: quantities.R.stat ~ 0.0418027543
# expect: quantities.R.syst ~ 0.05084839291
# expect: quantities.R.literature.agrees = false
convention: dresden-lehramt
quantities:
  U: {unit: V, readings: [2.01, 1.98, 2.03, 2.0, 1.99, 2.02, 2.0, 1.97, 2.01, 2.02], limit: 0.02}
  I: {unit: A, value: 0.5, division: 0.01, limit: 0.006}
formulas:
  R: {expr: U/I, unit: Ω, literature: {value: 4.13, uncertainty: 0.03}}
