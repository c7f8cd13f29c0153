# Separate parts in the final result (Dresden, 2.5).
# expect: quantities.g.text has "9,812 ± 0,031"
convention: {base: dresden-bachelor, split: drop}
quantities:
  g: {value: 9.812467, stat: 0.00129, syst: 0.03123}
