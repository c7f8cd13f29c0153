# t factors, 8.3.1.
# expect: quantities.b.value ~ 1.1624032
# expect: quantities.b.total ~ 0.2356210943
# expect: quantities.b.rounded.value = "1.16"
# expect: quantities.b.rounded.total = "0.24"
# expect: quantities.a.rounded.value = "-1.10"
# expect: quantities.a.rounded.total = "0.66"
# expect: fits.f.residual_std ~ 0.12351036
convention: t-faktor
quantities:
  x: {values: [0.95, 2.2, 3.1, 4.0]}
  y: {values: [0.08, 1.38, 2.41, 3.65]}
fits:
  f:
    x: x
    y: y
    model: a + b*x
    parameters: [a, b]
