# Kluge, example 7.
# expect: quantities.R.value ~ 258.101526
# expect: quantities.R.total ~ 8.2605547
# expect: quantities.R.rounded.value = "258"
# expect: quantities.R.rounded.total = "9"
convention: {base: kluge, rounding: one-digit-up}
quantities:
  U: {unit: V, value: 238.46 ± 7.34}
  I: {unit: A, value: 0.9239 ± 0.0081}
formulas:
  R: {expr: U/I, unit: Ω}
