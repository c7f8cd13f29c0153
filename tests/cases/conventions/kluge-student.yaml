# Kluge, eq. 22.
# expect: quantities.g.total ~ 0.01460489453
convention: {base: kluge, student: true}
quantities:
  g: {readings: [9.81279, 9.83616, 9.76557, 9.78496, 9.84230, 9.75096, 9.72767, 9.84866, 9.74724, 9.76847]}
