# Dresden, 4.2.
# expect: quantities.l.syst ~ 0.45
# expect: quantities.U.syst ~ 0.02
# expect: quantities.U.total ~ 0.021
convention: dresden-nebenfach
instruments:
  rule: {catalog: stahlmassstab}
  dmm: {catalog: peaktech-2015, mode: dc-voltage, range: 4 V, digit: 1 mV}
quantities:
  l: {unit: mm, value: 800, instrument: rule}
  U: {unit: V, value: -3.2, instrument: dmm}
