# Kluge, example 1.
# expect: quantities.gm.value ~ 9.805424275
# expect: quantities.gm.total ~ 0.023435234
# expect: quantities.gm.rounded.value = "9.81"
# expect: quantities.gm.rounded.total = "0.03"
convention: {base: kluge, rounding: one-digit-up}
quantities:
  g: {unit: m/s^2, values: [9.81, 9.79, 9.80, 9.60], stat: [0.03, 0.11, 0.04, 0.70]}
means:
  gm: {of: g}
