# t factors, eq. 2 and 14.
# expect: quantities.F.plus ~ 2.25
# expect: quantities.F.minus ~ 1.75
# expect: quantities.N.total ~ 39.19928
convention: t-faktor
quantities:
  x: {value: 2 ± 0.5}
  N: {value: 400, counts: true}
formulas:
  F: {expr: x^2, asymmetric: true}
