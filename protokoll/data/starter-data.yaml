    # Give each quantity its uncertainty, with any of:
    # stat: 0.02                  # statistical, as estimated
    # limit: 0.5 %                # the maker's limit
    # instrument: meter           # an entry under 'instruments'
    # For repeats of one value, write 'readings' in place of 'values'.
    # A long name prints better with a symbol, as in   symbol: t

# instruments:                    # 'protokoll instruments' lists the catalogue
#   meter: {name: Multimeter, limit: 0.5 % + 3 digits, digit: 0.01}

plots:
  overview: {x: X, y: Y}

# To fit a line, remove the # and the space after it (and the plot above, which the fit replaces):
# fits:
#   line: {x: X, y: Y, model: P + Q*X, parameters: [P, Q]}
# formulas:
#   F: {expr: 1/Q}
