# Kluge, code 7.
# expect: quantities.a.value ~ -0.3022283
# expect: quantities.a.total ~ 0.36840403
# expect: quantities.b.value ~ 0.19789626
convention: kluge
quantities:
  x: {values: [-2.0, -1.5, -1.0, -0.5, 0.0, 0.5, 1.0, 1.5, 2.0]}
  y: {values: [-0.62, 0.35, 0.98, 1.4, 1.7, 1.91, 2.09, 2.24, 2.37], stat: [2.18, 1.28, 0.71, 0.32, 0.1, 0.3, 0.71, 1.28, 2.19]}
fits:
  f:
    x: x
    y: y
    model: a*exp(-x) + b*x + c
    parameters: [a, b, c]
