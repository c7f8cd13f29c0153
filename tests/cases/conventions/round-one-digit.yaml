# Kluge, example 4.
# expect: quantities.q1.rounded.value = "6.33"
# expect: quantities.q1.rounded.total = "0.06"
# expect: quantities.q2.rounded.value = "36.0"
# expect: quantities.q2.rounded.total = "0.5"
convention: {base: mediziner, rounding: one-digit-up}
quantities:
  q1: {value: 6.3279, stat: 0.057}
  q2: {value: 36.03, stat: 0.41}
