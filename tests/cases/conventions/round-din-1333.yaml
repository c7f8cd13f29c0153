# Kluge, 5.1, and float traps.
# expect: quantities.q1.rounded.value = "6.33"
# expect: quantities.q1.rounded.total = "0.14"
# expect: quantities.q2.rounded.value = "36.00"
# expect: quantities.q2.rounded.total = "0.15"
# expect: quantities.q3.rounded.value = "15.44"
# expect: quantities.q3.rounded.total = "0.30"
# expect: quantities.q4.rounded.value = "1.23"
# expect: quantities.q4.rounded.total = "0.07"
# expect: quantities.q5.rounded.value = "1.23"
# expect: quantities.q5.rounded.total = "0.10"
# expect: quantities.q6.rounded.value = "2.68"
# expect: quantities.q6.rounded.total = "0.05"
# expect: quantities.q7.rounded.value = "258"
# expect: quantities.q7.rounded.total = "12"
convention: {base: mediziner, rounding: din-1333}
quantities:
  q1: {value: 6.3279, stat: 0.134}
  q2: {value: 36.003, stat: 0.148}
  q3: {value: 15.437, stat: 0.297}
  q4: {value: 1.234, stat: 0.07}
  q5: {value: 1.234, stat: 0.096}
  q6: {value: 2.675, stat: 0.05}
  q7: {value: 258.102, stat: 11.58}
