# What only a handout says.

handout:
  readings: Enter the values as you read them, with all their digits and without averaging first.
  plot: Plot {y} against {x} in {figure}, filling the sheet and with error bars.
  results: Give your rounded results in {table}.
  compare: Compare {names} with the literature.
  compare_own: Compare {name} with {others}.
  record: 'Record {names} with the computer.'
  plot_trace: 'Plot {y} against {x} with the computer.'
  peaks: '{name} holds the positions of the maxima of {y} over {x}.'
  zeros: '{name} holds the positions of the zero crossings of {y} over {x}.'
  spectrum: '{name} is the amplitude spectrum of {y}.'
  frequencies: '{name} holds the frequencies of the spectrum.'
  histogram: '{name} counts the values of {y} in each bin.'
  bins: '{name} holds the centres of the bins of {y}.'
  index: '{name} numbers the rows of {y}.'
  smooth: '{name} is the moving average of {y}.'
  minima: '{name} holds the positions of the minima of {y} over {x}.'
  compare_rule: Two of your own results agree if their distance is less than the uncertainty of their difference.
