# Inconsistent values: the external uncertainty wins (Dresden, 2.4).
# expect: quantities.xm.value ~ 10.27
# expect: quantities.xm.stat ~ 0.2503996805
# expect: means.xm.internal ~ 0.0632455532
# expect: means.xm.z2 ~ 15.675
# expect: means.xm.consistent = false
quantities:
  x: {values: [10.0, 10.9, 9.4, 10.6], stat: [0.1, 0.2, 0.2, 0.1]}
means:
  xm: {of: x}
