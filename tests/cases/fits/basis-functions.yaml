# Kluge, codes 6, 8 and 9.
# expect: quantities.a.value ~ -0.29753859
# expect: quantities.a.total ~ 0.00111616485
# expect: quantities.c.value ~ 1.99394192
# expect: quantities.c.total ~ 0.00259653382
# expect: fits.f.r2 ~ 0.9999900826 rtol 1e-09
# expect: fits.f.correlation.0.1 ~ 0.88533288
convention: kluge
quantities:
  x: {values: [-2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0]}
  y: {values: [-0.62, 0.35, 0.98, 1.4, 1.7, 1.91, 2.09, 2.24, 2.37]}
fits:
  f:
    x: x
    y: y
    model: a*exp(-x) + b*x + c
    parameters: [a, b, c]
