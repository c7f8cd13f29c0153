# Hannover, 3.3.
# expect: quantities.P.value ~ 22.0
# expect: quantities.P.total ~ 0.54
# expect: quantities.P.rounded.value = "22.00"
# expect: quantities.P.rounded.total = "0.54"
convention: {base: hannover, propagation: maximum}
quantities:
  U: {unit: V, value: 220, limit: 1}
  I: {unit: A, value: 0.1, limit: 0.002}
formulas:
  P: {expr: U*I, unit: W}
