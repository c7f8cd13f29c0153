# Two lengths from one instrument (Dresden, 2.3.1-2.3.3).
# expect: quantities.d.value ~ 20.0
# expect: quantities.d.syst ~ 0.2581988897
instruments:
  rule: {limit: 1 %, correlation: none}
quantities:
  x1: {unit: cm, value: 20, instrument: rule}
  x2: {unit: cm, value: 40, instrument: rule}
formulas:
  d: x2 - x1
