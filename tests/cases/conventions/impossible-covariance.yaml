# Kluge, example 8 as printed: rho = -1.83.
# refuse: correlation|covariance
convention: {base: kluge, rounding: one-digit-up}
quantities:
  U: {unit: V, value: 238.46 ± 7.34}
  I: {unit: A, value: 0.9239 ± 0.0081}
formulas:
  R: {expr: U/I, unit: Ω}
correlations:
  - {between: [U, I], covariance: -0.109}
