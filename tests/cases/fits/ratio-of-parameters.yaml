# The covariance goes into a/b (Kluge, 8.6); stated uncertainties are not rescaled.
# expect: quantities.b.value ~ 0.98
# expect: quantities.b.total ~ 0.158113883
# expect: quantities.c.value ~ 1.06122449
# expect: quantities.c.total ~ 0.5440578485
convention: kluge
quantities:
  x: {values: [0.0, 1.0, 2.0, 3.0, 4.0]}
  y: {values: [1.1, 1.9, 3.0, 4.1, 4.9], stat: 0.5}
fits:
  f:
    x: x
    y: y
    model: a + b*x
    parameters: [a, b]
formulas:
  c: a/b
