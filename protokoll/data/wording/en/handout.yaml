# What only a handout says.

word:
  scratch: Room for working

handout:
  readings: Enter the values as you read them, with all their digits and without averaging first.
  plot: Plot {y} against {x} in {figure}, filling the sheet and with error bars.
  plot_samples: 'Plot {y} against {x} for the {sample_words} together in {figure}, filling the sheet and with error bars.'
  plot_curves: Also draw the curve of {names} there.
  plot_semilog: Its vertical axis is logarithmic.
  plot_loglog: Both of its axes are logarithmic.
  results: Give your rounded results in {table}.
  result: Give your rounded result in {table}.
  compare: Compare {names} with the literature.
  compare_printed: Check whether your result agrees with it.
  compare_printed_several: Check whether your results agree with the reference values.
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
  std: '{name} is the standard deviation of the single values of {y}.'
  count: '{name} is the number of values of {y}.'
  mean: '{name} is the mean of {y}.'
  argmax: '{name} is the value of {x} at which {y} is largest.'
  argmin: '{name} is the value of {x} at which {y} is smallest.'
  at: For {name}, interpolate linearly between the neighbouring values of {y}.
  diff: '{name} is the change of {y} from one row to the next.'
  integral: Calculate the integral {name} by the trapezoidal rule.
  derivative: >-
    For {name}, take the difference quotient of the two neighbouring rows, and the one-sided one at the ends.
  compare_rule: Two of your own results agree if their distance is less than the uncertainty of their difference.
  discuss: >-
    Judge the result: which measured quantity contributes most to its uncertainty, what may have disturbed the
    measurement, and how could it be improved?
  discuss_several: >-
    Judge the results: which measured quantity contributes most to the uncertainty of each, what may have disturbed
    the measurement, and how could it be improved?

  heading_safety: Safety
  heading_instructions: Steps
  heading_questions: Questions
  heading_tasks: Tasks
  heading_across: 'Comparing the {sample_words}'
  head_line: Line
  head_contribution: Contribution
  head_expanded: expanded
  head_pieces: Weights for {name}
  head_offset: Offset
  caption_sizes: Uncertainties of the series.
  caption_means: Means and uncertainties of the series.
  caption_pieces: The weights that were used.
  caption_offsets: Known offsets, such as that of the zero, with their sign.
  caption_values: Intermediate results.
  caption_sums: Sums for the fitted line.
  caption_lines: Best line and limiting lines.

  # At the bench
  prescribed: 'For the measurement: {conditions}.'
  conditions: 'Note down, with the unit:'
  reading: Reading
  from: '{what} from {low}'
  up_to: '{what} up to {high}'
  between: '{what} {low} to {high}'
  otherwise: otherwise
  step_value: Measure {names} and enter the value in {table}.
  step_values: Measure {names} and enter the values in {table}.
  step_repeats: Measure {names} {count} times and enter the values in {table}.
  step_several: Measure {names} several times and enter the values in {table}.
  step_series: Take a series of {names} ({table}).
  step_given: Measure {names} for each value of {given} in {table}.
  step_samples: 'Measure {names} in the same way for the other {sample_words}: {samples}.'
  step_rows: In each row, measure {names} {count} times.
  step_paired: Read {names} at the same moment each time.
  step_offsets: Note in {table} by how much the reading of {names} is off.
  further_samples: 'Draw up the same tables for the other {sample_words} ({count}).'

  # The evaluation
  rules: Find the uncertainties as {section} says. Round only the final results.
  each_sample: 'Evaluate each {sample_word} by itself.'
  taken: Take {names} from {section}.
  offset: Subtract the offset in {table} from {name}.
  offset_given: Subtract the known offset {offset} from {name}.
  average: Take the mean of {names}.
  average_each: Take the mean of each of {names}.
  average_rows: Average the values of {names} in each row.
  student_repeats: For {count} values, Student's factor is {value}.
  series: Calculate {names} for each row.
  series_collect: 'Collect {names} for all {sample_words}.'
  calculate: Calculate {names}.
  bars_stat: The error bars show only the statistical uncertainty.
  values: Keep the intermediate results in {table}.
  value: Keep the intermediate result in {table}.
  values_repeats: Keep means and intermediate results in {table}.
  values_means: Keep the means in {table}.
  values_mean: Keep the mean in {table}.
  mean_arithmetic: The uncertainty of {name} follows from the scatter of the single values, as for repeated readings.
  mean_weighted: 'For {name}, the single values {values} are weighted by their uncertainties:'
  mean_larger: 'With {count} values, the larger of the internal and the external uncertainty counts:'
  birge: Scatter and uncertainties fit together if {ratio} lies within {interval} (Birge's test).
  mean_systematic: Propagate the systematic uncertainties to the mean with the same weights.
  mean_common: An uncertainty that all values share does not belong in the weights, and is added at the end.

  # A line by least squares
  least_squares: Calculate the best line for the {count} points by the method of least squares.
  weights_none: All points have the same weight.
  weights_stat: The statistical uncertainties give the weights, {weights}.
  weights_total: The total uncertainties give the weights, {weights}.
  weights_standard: Put in single standard deviations, without Student's factor.
  sums: 'For short:'
  determinant: 'From the sums, first calculate:'
  parameters: 'The {slope} and the {intercept} follow:'
  slope: 'The line passes through the origin, so one parameter is enough:'
  scatter: 'The scatter of the points about the line is:'
  scaled: 'This factor adjusts the uncertainties to the scatter of the points:'
  errors: 'The uncertainties are:'
  errors_stat: 'The statistical uncertainties are:'
  student_fit: "Here {symbol} is Student's factor for {dof} degrees of freedom; with {count} points, {value}."
  no_weights: >-
    If you have no such uncertainty for {y}, set {weight} and multiply the roots by {factor}. Here {scatter} follows
    from the distances $r_i$ of the points from the line.
  no_weights_scaled: If you have no such uncertainty for {y}, set {weight}.
  covariance: 'If a quantity $F$ depends on both parameters, {size} gains the term {term}, with:'
  table_of_sums: Form the sums in {table} with at least six significant digits.
  auxiliary: First find the line {line}; comparing it with {model} then gives {names}.
  line_again: Proceed as in {section}.
  line_renamed: Proceed as in {section}, with {new} in place of {old}.
  range: Use only the range in which the model holds, and state it.
  read: Find {name} by putting the value {given} for {axis} in {model}.
  read_own: Find {name} by putting the corresponding value of {axis} in {model}.

  # A line by ruler
  draw_line: With a ruler, draw a line about which the points scatter evenly.
  draw_origin: With a ruler, draw a line through the origin about which the points scatter evenly.
  band_bars: >-
    At each measured point, mark a support point above and below the line, moved outwards from it by the vertical and
    the horizontal error bar. One line through the upper and one through the lower support points bound the
    uncertainty band.
  band_check: It should hold about {share} of the measured points.
  band_otherwise: If the points have no error bars, shift the line to both sides until it does.
  band_scatter: >-
    Shift the line equally far up and down until about {share} of the measured points are enclosed. That is the
    uncertainty band.
  band_envelope: Shift the line equally far up and down until all error bars are enclosed. That is the uncertainty band.
  band_drawing: The uncertainty band is the accuracy of reading, half a square in each direction.
  limits_crossed: >-
    The band reaches from the first to the last measured point. Draw the steepest and the flattest line crosswise
    through its corners.
  limits_edges: >-
    If the systematic error prevails, the band's edges serve as the steepest and the flattest line. If the points
    scatter at random, draw both crosswise through its corners at the first and the last measured point.
  limits_origin: Draw the steepest and the flattest line through the origin and the corners at the band's outer end.
  triangle: 'On each of the three lines, read off two points A and B that lie far apart (slope triangle):'
  half_spread: 'The two limiting lines give:'
  root_n: With fewer than ten points, leave out {root}.
  table_of_lines: Enter the points that you read off in {table}.
  line_best: best
  line_steepest: steepest
  line_flattest: flattest

  # Systematic uncertainties of a fit
  tube: >-
    The systematic uncertainties of the first and the last point (1 and {last}, by rising abscissa) span a tube around
    the line.
  tube_crossed: 'The limiting lines run crosswise through its corners:'
  tube_edges: 'Since they are fully correlated, its edges are the limiting lines:'
  tube_origin: 'The limiting lines follow from the systematic uncertainties of the outermost point {last}:'
  tube_signs: The upper sign belongs to “max”. For a falling line, put in {size} as negative.
  tube_curve: >-
    Then move the values of one axis by their systematic uncertainty and fit again: once all in the same direction,
    and once linearly from the lower limit at the first point to the upper one at the last. The larger change of a
    parameter is that axis's contribution. The contributions of both axes add up to its systematic uncertainty.
  tube_curve_full: >-
    Then move all points together by their systematic uncertainty, for each axis by itself, and fit again. The absolute
    changes of a parameter add up to its systematic uncertainty.
  shift: >-
    The systematic uncertainty follows by the shift method: move all ordinates up and then down by their systematic
    uncertainty, and fit again each time. For each parameter, half the difference counts. Do the same with the
    abscissae, and add both contributions in quadrature.
  propagated: >-
    The systematic uncertainties do not average out. Move the values of one instrument by their systematic uncertainty
    and fit again: once all in the same direction, and once linearly from the lower limit at the first point to the
    upper one at the last. The larger change of a parameter is that instrument's contribution. Do this for each
    instrument.
  propagated_full: >-
    The systematic uncertainties do not average out. Move all values of one instrument in the same direction by their
    systematic uncertainty and fit again. The change of a parameter is that instrument's contribution. Do this for
    each instrument.
  systematic_again: Find the systematic uncertainties as in {section}.
  common: >-
    A systematic error that all points share does not belong in the weights. Move all points by it and fit again; the
    change of a parameter adds to its uncertainty.

  # A fit by computer
  curve: Fit the model {model} with the computer, and note the program, the method and the starting values.
  curve_again: Fit the model {model} with the computer as in {section}.
  curve_likewise: Fit the model {model} in the same way.
  rivals: Judge which model describes the readings best.
  minimum: 'The program minimises the following sum, in which {function} is the model function:'
  poisson: Choose the method of maximum likelihood with Poisson's distribution.
  orthogonal: Choose orthogonal regression, weighted by the uncertainties of both coordinates.
  program_errors: Take the parameters' standard errors without letting the program rescale them by $\chi^2$.
  program_scatter: Take the parameters' standard errors, which the program estimates from the scatter.
  times: Multiply these standard errors by {factor}.
  program_covariance: If a quantity depends on several parameters, you also need their covariances from the program.

  # The tables of uncertainties
  derive: 'With the partial derivatives, derive the formula for the uncertainty of {names}:'
  derive_several: 'With the partial derivatives, derive the formulas for the uncertainties of {names}:'
  expansion: >-
    The expanded uncertainty is {expanded}. The factor {factor} depends on the effective degrees of freedom, which follow from
    the contributions $u_i$ and their degrees of freedom $\nu_i$ ($n - 1$ for $n$ repeats, infinite for type B):
  paired: >-
    {names} are read together and may be correlated. For each two such quantities $x$ and $y$, {size} gains the
    term {term}, with:
  overview: Collect the uncertainties of the measured quantities in {table}.
  overview_series: For a series, the smallest and the largest are enough.
  budget: Enter the single contributions in {tables}.
  budget_split: >-
    To get the share of one series, put only its uncertainty into the formulas of the line; calculate the last row with
    all of them together.
  share: '{term}, from {name}'
