# Hannover, section 4.
# expect: quantities.a.value ~ -1.0986583
# expect: quantities.a.total ~ 0.15331476
# expect: fits.f.r2 ~ 0.9955807533
convention: hannover
quantities:
  x: {values: [0.95, 2.2, 3.1, 4.0]}
  y: {values: [0.08, 1.38, 2.41, 3.65]}
fits:
  f:
    x: x
    y: y
    model: a + b*x
    parameters: [a, b]
