# Mean, half division, limits over root 3, budget (Dresden, 2.2-2.3).
# expect: quantities.l.value ~ 99.7
# expect: quantities.l.stat ~ 0.05
# expect: quantities.l.syst ~ 0.06910882722
# expect: quantities.T.value ~ 2.003
# expect: quantities.T.stat ~ 0.005972157622
# expect: quantities.T.syst ~ 0.005773502692
# expect: quantities.g.value ~ 9.810541889
# expect: quantities.g.stat ~ 0.05870887108
# expect: quantities.g.syst ~ 0.05696372639
# expect: quantities.g.budget.T.sensitivity ~ -9.795848116
# expect: quantities.g.budget.T.stat ~ 0.058502349
# expect: quantities.g.dominant = "T"
quantities:
  l: {unit: cm, value: 99.7, division: 1 mm, limit: 200 µm + 0.1 %}
  T: {unit: s, readings: [2.01, 1.98, 2.03, 2.0, 1.99, 2.02, 2.0, 1.97, 2.01, 2.02], limit: 0.01}
formulas:
  g: {expr: 4*pi^2*l/T^2, unit: m/s^2}
