# t factors, 8.1.
# expect: quantities.v.value ~ 17.54386
# expect: quantities.v.total ~ 1.4065866
# expect: quantities.v.rounded.value = "17.5"
# expect: quantities.v.rounded.total = "1.5"
# expect: quantities.w.rounded.value = "63.2"
# expect: quantities.w.rounded.total = "5.1"
convention: {base: t-faktor, propagation: maximum}
quantities:
  s: {unit: m, value: 50 ± 0.5}
  t: {unit: s, value: 2.85 ± 0.2}
formulas:
  v: {expr: s/t, unit: m/s}
  w: {expr: s/t, unit: km/h}
