# Kluge, example 9, last row.
# refuse: alpha, gamma
convention: kluge
quantities:
  x: {values: [0.0, 1.0, 2.0, 3.0, 4.0]}
  y: {values: [1.1, 1.9, 3.0, 4.1, 4.9]}
fits:
  f:
    x: x
    y: y
    model: alpha*(x+1) + beta*x + gamma
    parameters: [alpha, beta, gamma]
