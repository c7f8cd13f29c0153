# Limiting lines corner to corner of a band of constant width (Dresden, 3.1.3).
# expect: fits.f.method = "graphical"
# expect: quantities.b.value ~ 1.996363636
# expect: quantities.b.total ~ 0.06666666667
# expect: quantities.a.value ~ 1.02
# expect: quantities.a.total ~ 0.3666666667
convention: dresden-nebenfach
quantities:
  x: {values: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0]}
  y: {values: [3.1, 4.8, 7.2, 8.9, 11.1, 12.8, 15.2, 16.9, 19.1, 20.9], stat: 0.2, limit: 0.1}
fits:
  f:
    x: x
    y: y
    model: a + b*x
    parameters: [a, b]
