# The examples of Dresden, 2.5, and the 5 % rule.
# expect: quantities.a.rounded.value = "9.812"
# expect: quantities.a.rounded.total = "0.021"
# expect: quantities.b.rounded.value = "9.81"
# expect: quantities.b.rounded.total = "0.05"
# expect: quantities.c.rounded.value = "9.81"
# expect: quantities.c.rounded.total = "0.05"
# expect: quantities.d.rounded.value = "9.81"
# expect: quantities.d.rounded.total = "0.04"
# expect: quantities.e.rounded.value = "9.812"
# expect: quantities.e.rounded.total = "0.037"
# expect: quantities.f.rounded.value = "2.34"
# expect: quantities.f.rounded.total = "0.05"
quantities:
  a: {value: 9.812467, stat: 0.02123}
  b: {value: 9.812467, stat: 0.04621}
  c: {value: 9.812467, stat: 0.0431}
  d: {value: 9.812467, stat: 0.0419}
  e: {value: 9.812467, stat: 0.0372}
  f: {value: 2.345, stat: 0.05}
