# The systematic tube (Dresden, 3.1.2 and 3.2.3).
# expect: quantities.a.syst ~ 0.2673570906
# expect: quantities.b.syst ~ 0.07637496949
convention: dresden-bachelor
quantities:
  x: {values: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0], syst: 1 %}
  y: {values: [12.1, 9.9, 8.0, 6.1, 3.9, 2.1], stat: 0.1, syst: [0.171, 0.149, 0.13, 0.111, 0.089, 0.071]}
fits:
  f:
    x: x
    y: y
    model: a + b*x
    parameters: [a, b]
    systematic: unknown
