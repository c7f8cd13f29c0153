# Hannover, eq. 13.
# expect: quantities.gm.value ~ 9.805424275
# expect: quantities.gm.total ~ 0.037814666
convention: hannover
quantities:
  g: {unit: m/s^2, values: [9.81, 9.79, 9.80, 9.60], stat: [0.03, 0.11, 0.04, 0.70]}
means:
  gm: {of: g}
