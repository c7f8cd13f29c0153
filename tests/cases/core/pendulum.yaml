# Weighted line after linearising, with the systematic tube (Dresden, 3.2).
# expect: quantities.T2.stat ~ [0.008816, 0.010128, 0.011368, 0.0124, 0.013456, 0.014328, 0.015248, 0.016024, 0.016864, 0.01756]
# expect: quantities.a.value ~ 0.003298053567
# expect: quantities.a.stat ~ 0.009778051794
# expect: quantities.a.syst ~ 0.005171810939
# expect: quantities.b.value ~ 4.01984709
# expect: quantities.b.stat ~ 0.01429122219
# expect: quantities.b.syst ~ 0.009129659446
# expect: quantities.g.value ~ 9.820875451
# expect: quantities.g.stat ~ 0.03491483881
# expect: quantities.g.syst ~ 0.02230464152
# expect: fits.line.chi2 ~ 6.348237052
# expect: fits.line.dof = 8
# expect: fits.line.covariance.0.1 ~ -0.0001274522524
# expect: quantities.g.literature.threshold ~ 0.04144325038
# expect: quantities.g.literature.agrees = true
title: Fadenpendel
instruments:
  rule: {name: Büromaßstab, limit: 200 µm + 0.1 %}
  watch: {name: Handstoppuhr, limit: 0.01 s}
quantities:
  l: {name: Fadenlänge, unit: m, instrument: rule, values: [0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0, 1.1, 1.2]}
  t10: {name: Zeit für 10 Perioden, unit: s, instrument: watch, stat: 0.04, values: [11.02, 12.66, 14.21, 15.5, 16.82, 17.91, 19.06, 20.03, 21.08, 21.95]}
formulas:
  T2: {expr: (t10/10)^2, unit: s^2, symbol: T^2}
  g: {name: Fallbeschleunigung, expr: 4*pi^2/b, unit: m/s^2, literature: {value: 9.811, uncertainty: 0.001}}
fits:
  line: {x: l, y: T2, model: a + b*l, parameters: [a, b]}
