    # Give each quantity its uncertainty, with any of:
    # stat: 0.02                  # statistical, as estimated
    # limit: 0.5 %                # the maker's limit
    # instrument: meter           # an entry under 'instruments'
    # For repeats of one value, write 'readings' in place of 'values'.

# instruments:                    # 'protokoll instruments' lists the catalogue
#   meter: {name: Multimeter, limit: 0.5 % + 3 digits, digit: 0.01}

plots:
  overview: {x: X, y: Y}

# To fit a line, remove the # and the space after it (and the plot above, which the fit replaces):
# fits:
#   line: {x: X, y: Y, model: intercept + slope*X, parameters: [intercept, slope]}
# formulas:
#   result: {expr: 1/slope}
