# Kluge, example 3 and the recipe in section 6.
# expect: quantities.g.value ~ 9.788478
# expect: quantities.g.total ~ 0.01379476
# expect: quantities.h.total ~ 0.060808
# expect: quantities.few.value ~ 1.00304
# expect: quantities.few.total ~ 0.3743620328
convention: kluge
quantities:
  g: {readings: [9.81279, 9.83616, 9.76557, 9.78496, 9.84230, 9.75096, 9.72767, 9.84866, 9.74724, 9.76847]}
  h: {readings: [9.81279, 9.83616, 9.76557, 9.78496, 9.84230, 9.75096, 9.72767, 9.84866, 9.74724, 9.76847], estimate: max-deviation}
  few: {readings: [1.0456, 0.9774, 1.0023, 0.9904, 1.3995], limit: 0.2, offset: 0.08}
