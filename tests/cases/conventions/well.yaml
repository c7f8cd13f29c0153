# t factors, 8.2, with the standard deviation put right.
# expect: quantities.t.value ~ 2.44
# expect: quantities.t.total ~ 0.13251901
# expect: quantities.x.value ~ 29.202408
# expect: quantities.x.total ~ 3.1720281
# expect: quantities.x.rounded.value = "29.2"
# expect: quantities.x.rounded.total = "3.2"
convention: t-faktor
quantities:
  t: {unit: s, readings: [2.6, 2.2, 2.4, 2.7, 2.5, 2.2, 2.4, 2.5, 2.3, 2.6], limit: 0.01}
  g: {unit: m/s^2, value: 9.81}
formulas:
  x: {expr: g*t^2/2, unit: m}
