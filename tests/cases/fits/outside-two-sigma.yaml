# One of 13 points outside two sigma (Dresden, tab. 3.1).
# expect: fits.f.outside_2sigma = 1
# expect: fits.f.outside_probability ~ 0.35123406
convention: dresden-bachelor
quantities:
  x: {values: [1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0]}
  y: {values: [2.55, 2.92, 3.52, 4.07, 4.46, 4.91, 5.79, 5.94, 6.53, 6.95, 7.58, 7.93, 8.51], stat: 0.1}
fits:
  f:
    x: x
    y: y
    model: a + b*x
    parameters: [a, b]
