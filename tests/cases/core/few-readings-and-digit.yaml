# Half range, digitisation, accuracy class (Dresden, eq. 2.5 and 4.2).
# expect: quantities.d.stat ~ 0.03
# expect: quantities.U.value ~ 3.214
# expect: quantities.U.stat ~ 0.0005773502692
# expect: quantities.U.syst ~ 0.0115874199
# expect: quantities.I.syst ~ 3.464101615
instruments:
  ammeter: {class: 1.5, range: 400 mA}
quantities:
  d: {unit: mm, readings: [4.98, 5.04, 5.00]}
  U: {unit: V, value: 3.214, digit: 1 mV, limit: 0.5 % + 4 digits}
  I: {unit: mA, value: 120, instrument: ammeter}
