# From the readings to a result and its uncertainty.

prompt:
  abstract: Sum up the aim, the method and the result in a few sentences.
  section: The text of this section belongs under “text.{key}”.
  field: still to fill in
  task: What did the instructions ask you to determine?
  background: Give the physics behind the experiment, briefly and in your own words.
  principle: How do the measured quantities lead to the one you are after?
  setup: Describe the set-up, best with a sketch.
  instruments: Name every instrument with its maker, type and stated limit.
  conditions: Note the conditions that may affect the result, such as temperature and air pressure.
  procedure: What exactly was done, and what did you notice?
  discussion: What disturbed the measurement, what is weak in the method, and what follows from the result?

introduction:
  formulas: 'The evaluation uses:'
  then: 'Further:'
  line: '{subject} is plotted against {x} and described by a straight line:'
  curve: 'As a function of {x}, {subject} is described by this model:'
  weighted: '{subject} is the weighted mean of {members}.'
  arithmetic: '{subject} is the arithmetic mean of {members}.'
  literature: The reference value for {name} is {value}.
  literature_source: 'The reference value for {name} is {value} (source: {source}).'
  range: The reference range for {name} is {value}.
  range_source: 'The reference range for {name} is {value} (source: {source}).'
  measured: 'Measured: {names}.'
  measured_one: 'Measured: {names}.'
  given: 'Given: {names}.'
  fitted: 'Fit parameters: {names}.'
  calculated: 'Calculated: {names}.'
  another: 'This model is also fitted to {y} against {x}:'

procedure:
  counting_time: The counting time for {names} is {time}.
  counting_times: Each value of {names} has its own counting time {time}.
  file: The values come from {files}.
  instrument: 'Instrument for {names}: {details}.'
  long: '{count} values of {names} were recorded; they are {attached}.'

evaluation:
  software: The calculations were done with the program protokoll {version}.
  digits: 'Intermediate results are printed rounded; the calculation uses all digits.'
  mean: 'The mean of the {count} readings of {name} is:'
  histogram: '{figure} shows how the readings of {name} are spread around their mean.'
  offset: The known deviation {offset} is subtracted from {name}, which leaves {result}.
  offset_series: The known deviation {offset} is subtracted from every value of {name}.
  row_means: The repeats of {name} are averaged in each row.
  first: 'Equation {equation} gives {subject}:'
  series: 'Equation {equation} gives {subject} for every row, for example for row {row}:'
  plot: '{figure} shows {y} against {x}.'
  plot_fits: '{figure} shows {y} against {x} with the fits.'
  in_kelvin: "In kelvin, {conversions}."
  means: 'The repeated readings have the means:'
  several: 'Equations {equations} give {subject}:'
  series_several: 'Equations {equation} give {subject} for every row, for example for row {row}:'
  defined: 'For {names} this gives:'
  series_defined: '{subject} is calculated for each row, for example for row {row}:'
  series_defined_several: '{subject} are calculated for each row, for example for row {row}:'
  excluded: 'Reading {row} of {name} is left out (reason: {reason}).'
  excluded_rows: 'Readings {rows} of {name} are left out (reason: {reason}).'
  defined_one: '{subject} is:'
  defined_several: '{subject} are:'
  plot_fit: '{figure} shows {y} against {x} with the fit.'

mean:
  weighted: 'The values in {table} are shown in {figure}. With the weights {weights}, their mean is:'
  arithmetic: 'The values in {table} are shown in {figure}. Their arithmetic mean is:'
  both: 'The internal uncertainty follows from the values'' uncertainties, the external one from their scatter:'
  comparison: 'For comparison, the internal uncertainty follows from the values'' uncertainties and the external
    one from their scatter:'
  scatter: 'The uncertainty follows from the scatter of the values:'
  birge: 'Birge''s test compares the two:'
  birge_without_student: "Birge's test compares the two, with the normal factor in place of Student's:"
  birge_within: 'This lies in the expected range {interval}: the scatter matches the uncertainties.'
  birge_above: 'This lies above the expected range {interval}: the values scatter more than their uncertainties
    suggest.'
  birge_below: 'This lies below the expected range {interval}: the values scatter less than their uncertainties
    suggest.'
  basis.internal: The internal uncertainty holds for {name}.
  basis.external: The larger of the two, the external uncertainty, holds for {name}.
  basis.propagated: Because the values depend on each other, the propagated uncertainty holds for {name} in place
    of the internal one.
  basis.weighted-average: 'The values'' uncertainties are averaged in the same way as the values:'
  propagation: 'What the measured quantities contribute to the values enters the mean with their weights:'
  of_counts: >-
    The uncertainty of a count is taken from the number of events that the mean expects; from its own
    number, low counts would get too much weight.
  own_only: 'The contribution of {names} is common to all values, and is not included in {size}.'
  common: 'The common contribution of {names} comes on top of that.'
  internal: 'The uncertainty follows from those of the values:'
  dependent: 'The values depend on each other.'
  by_members: 'Each value enters the propagation with the factor {factor}:'
  systematic: 'The systematic uncertainty does not average out:'
  estimates: 'The values'' uncertainties and their scatter give two estimates:'
  larger: 'The larger one counts.'
  settled: 'So {size}.'

propagation:
  sample: The numbers are those of row {row}.
  numeric: 'Through all steps in between, the chain rule gives:'
  instrument_absolute: >-
    {names} come from one instrument. Their systematic errors are correlated in an unknown way, so these
    contributions add by their absolute values.
  instrument_signed: >-
    {names} come from one instrument. Their systematic errors are taken as fully correlated, so these
    contributions add with their signs.
  vanishes: In the linear approximation, {name} has no uncertainty.
  share: 'Square brackets name the origin of a contribution.'
  shared_absolute: >-
    {names} depend on the same systematic deviation, correlated in an unknown way; these contributions add
    by their absolute values.
  shared_signed: "{names} depend on the same systematic deviation; these contributions add with their signs."
  corners: >-
    The contributions of the tube's two axes add by their absolute values.
  parts: "Statistical and systematic parts of the same measurement are added."
  linked: "{names} go back to values that scatter together. Their covariance is:"
  common_source: 'Since {names} both depend on {sources}, they have a covariance:'
  total_derivative: >-
    The same deviation of {source} is in {names}, where its effects may cancel. So the chain rule takes it
    back to {source}:
  back_to_rows: >-
    The same deviations of {source} are in {names}, where their effects may cancel. So the chain rule takes
    them back to each value of {source}, and the absolute values of these contributions are added.
  own_source: 'Since {names} itself depends on {sources}, there is a covariance:'
  through_ends: >-
    So that an instrument's deviations can cancel, the tube's shares are propagated one by one from its ends
    here.
  of: 'The uncertainty of {name} is:'
  of_row: 'The uncertainty of {name} is, taking row {row} as an example:'
  with_derivative: 'The uncertainty of {name} follows from the partial derivative:'
  with_derivatives: 'The uncertainty of {name} follows from the partial derivatives:'
  chain: >-
    Because of common deviations in {names}, the uncertainty of {name} cannot be propagated step by step. So
    the chain rule takes it back to {sources}:
  powers: 'In products, quotients and powers, the relative uncertainties are propagated, each times its exponent.'
  absolute: 'In absolute terms, {sizes}.'
  covariances: 'Shared measurements give {amounts}.'
  more_covariances: In all, {count} covariances enter; the others are not listed.
  values_of: The values of {name}
  correlated: 'The correlation gives {covariance}.'
  together: 'Together:'
  through_fit: 'Through the fit, {name} depends on {names}:'

budget:
  cancelled: 'The systematic contributions of {names} have one cause and cancel.'
  cancelling: 'The systematic contributions of {names} have one cause and cancel down to {size}.'
  absolute: 'The systematic contributions of {names} add linearly.'
  mixed: 'The contributions of {names} add linearly.'
  signed: 'The systematic contributions of {names} add with their signs.'

gum:
  welch: >-
    The effective degrees of freedom follow from the Welch–Satterthwaite formula, in which contributions with
    infinitely many drop out:
  student: 'For {dof} degrees of freedom the coverage factor is {factor}. The expanded uncertainty is:'
  normal: 'The degrees of freedom are practically infinite, so the coverage factor is {factor}. The expanded uncertainty
    is:'
  pooled: >-
    The scatters of {names} come from the same readings, and count as one contribution for the degrees of
    freedom:
  pooled_parts: 'The parts of {names} count as one contribution for the degrees of freedom:'
  rounded: 'The degrees of freedom are rounded down.'
  student_one: 'For one degree of freedom the coverage factor is {factor}. The expanded uncertainty is:'

bounds:
  introduction: 'Without the linear approximation, what counts is the largest and the smallest value that {name}
    takes within the inputs'' uncertainties:'

simulation:
  introduction: As a check, the inputs are drawn {trials} times from their joint distribution (Monte Carlo
    method of JCGM 101, seed {seed}); {table} compares the outcome with linear propagation.
  standard: For this, both calculations use single standard deviations.
  confirmed: 'By that measure, the linear calculation is adequate.'
  refuted: 'By that measure, the linear calculation is not adequate, and the Monte Carlo interval should be used.'
  linear: linear
  sampled: Monte Carlo
  value: value
  deviation: std. dev.
  lower: from
  upper: to
  tolerance: >-
    The program's own tolerance is a tenth of the standard uncertainty plus the noise of the simulation,
    together {tolerance}.
  student: >-
    Normal contributions with finite degrees of freedom are drawn from $t$-distributions, which enlarges the
    standard deviation.
  gap: 'The ends of the intervals differ by up to {gap}.'
  digits_two: >-
    By JCGM 101 (8.2), this validates the linear calculation for two significant digits of the uncertainty
    (tolerance {two}).
  digits_one: >-
    By JCGM 101 (8.2), this validates the linear calculation for one significant digit of the uncertainty
    (tolerance {one}), but not for two ({two}).
  digits_none: >-
    By JCGM 101 (8.2), this does not validate the linear calculation even for one significant digit of the
    uncertainty (tolerance {one}).

parts:
  taken: '{values} is taken from {section}.'
  taken_several: '{values} are taken from {section}.'
  index: 'The index {tag} stands for the part “{title}”.'

samples:
  example: 'The evaluation is shown for “{title}”, and is the same for the other {sample_words}.'
  attached: 'The readings of the other {sample_words} are {attached}.'
  departs: For “{title}”, the following differs.
  same_warning: The same warning holds for {titles}.
  ranges: 'These {sample_words} are fitted to other points:'
  all_rows: All points are used.
  example_one: 'The evaluation is shown for “{title}”, and is the same for the other {sample_word}.'
  attached_one: 'The readings of the other {sample_word} are {attached}.'
  table: 'The values of all {sample_words} are in {table}.'
  index: '{tag} denotes the {sample_word} “{title}”.'

series:
  titled: '{value} ({title})'
  sizes: The uncertainty is {sizes}.
  row: Row {first} of {y} gives {result}.
  rows: '{name} is rows {first} to {last} of {y}.'
  strided: '{name} is rows {first} to {last} of {y}, in steps of {fourth}.'
  where: '{name} is the {count} values of {y} with {x}.'
  stack: The values {members} make the series {name}.
  index: '{name} numbers the {count} values of {y}.'
  count: The number of values of {y} is {result}.
  min: The least value of {y} is in row {first}, and is {result}.
  max: The largest value of {y} is in row {first}, and is {result}.
  argmin: '{y} is least in row {first}, that is at {result}.'
  argmax: '{y} is largest in row {first}, that is at {result}.'
  sum: The sum of all values of {y} is {result}.
  mean: The mean of the {count} values of {y} is {result}.
  mean_scatter: 'Its uncertainty follows from the standard deviation of these values, {scatter}.'
  mean_carried: 'Its uncertainty is propagated from those of these values.'
  std: The {count} values of {y} have the standard deviation {result}.
  at: Linear interpolation of {y} between rows {first} and {last} gives {result}.
  at_series: '{name} is interpolated linearly at the places {third}, between the values of {y} against {x}.'
  integral: The trapezoidal rule over {count} points gives {result}.
  diff: 'The differences of successive values of {y} make the series {name}.'
  cumsum: '{name} is the running sum of {y}.'
  derivative: 'In each row, {name} is the slope of {y} against {x} between the two neighbouring rows; at either end, between
    the row and its neighbour.'
  smooth: '{name} is the moving average of {y} over {x} rows; the window narrows towards the ends.'
  peaks: 'The positions of the {count} maxima of {y} against {x} make the series {name}.'
  zeros: 'The positions of the {count} zero crossings of {y} against {x} make the series {name}.'
  method_peaks: Each maximum counts that stands out clearly from the noise; its position comes from a polynomial fitted to
    the points around it.
  method_zeros: Each change of sign counts that stands out clearly from the noise; its position comes from a polynomial
    fitted to the points around it.
  least_distance: The least distance is {distance}.
  checked: >-
    As a check, the degree is raised by two. If the square of the shift exceeds four times its variance, the excess
    counts as a further variance of the position.
  coarse: Where the points lie too far apart for this check, the allowance is estimated from their spacing.
  window: points {first} to {last}
  window_degree: points {first} to {last}, degree {degree}
  worked_peak: >-
    At position no. {row} ({window}), the polynomial's slope is uncertain by {noise}; divided by its curvature {steepness},
    that gives the standard uncertainty {size}.
  worked_zero: >-
    At position no. {row} ({window}), the polynomial's value is uncertain by {noise}; divided by its slope {steepness}, that
    gives the standard uncertainty {size}.
  worked_again: At position no. {row} ({window}), {noise} and {steepness} likewise give {size}.
  noise_stated: The uncertainty of a position is propagated from that of {y}.
  noise_estimated: The uncertainty of a position follows from the noise of {y}, which the trace shows to be {noise}.
  spectrum: >-
    The discrete Fourier transform of the {count} values of {y} gives the amplitude spectrum {name} without
    the constant term; no uncertainty is propagated through it.
  frequencies: 'The points of the spectrum lie at the frequencies {name}, {width} apart, which are taken as exact.'
  histogram: >-
    The {count} values of {y} are counted in bins of width {width}; each count {name} is taken as Poisson
    distributed.
  bins: 'The centres of the {count} bins of {y} make the series {name}.'
  carries_sum: Each row enters the sum with its uncertainty.
  carries_cumsum: The uncertainties are propagated; since each sum holds the earlier ones, the rows are correlated.
  carries_diff: The uncertainties are propagated; neighbouring differences share a reading and are correlated.
  carries_integral: Each point enters the uncertainty with its weight in the sum of trapezoids; the error of the rule itself
    is not included.
  carries_derivative: The uncertainties of the rows concerned are propagated.
  carries_at: The neighbouring points enter the uncertainty with their weights; the curvature between them is not allowed for.
  carries_smooth: The uncertainties are propagated; neighbouring averages are correlated.
  minima: 'The positions of the {count} minima of {y} against {x} make the series {name}.'
  minima_one: '{name} is the position of the only minimum of {y} over {x}.'
  peaks_one: '{name} is the position of the only maximum of {y} over {x}.'
  zeros_one: '{name} is the position of the only zero crossing of {y} over {x}.'
  method_minima: Each minimum that stands out from the noise is counted; its position follows from a polynomial that is
    fitted to the points around it.
  mean_dependent: >-
    These values depend on each other and have the standard deviation {scatter}. Their uncertainties are
    propagated, and the part of the scatter that these do not explain is added.
  interpolation_one: The check with a higher degree adds an allowance of {allowance} in quadrature at position no. {row}.
  interpolation: The check with a higher degree adds an allowance of up to {allowance} (position no. {row}) in quadrature.
  sizes_several: 'The uncertainties are {sizes}.'
  where_one: '{name} is the only value of {y} with {x}.'
  rows_one: '{name} is the value of {y} in row {first}.'
  bins_one: '{name} is the centre of the only bin of {y}.'
  min_unlisted: 'The least value of {y} is {result}.'
  max_unlisted: 'The largest value of {y} is {result}.'
  argmin_unlisted: '{y} is least at {result}.'
  argmax_unlisted: '{y} is largest at {result}.'
  at_unlisted: 'Linear interpolation of {y} between the neighbouring points gives {result}.'
  bins_whole: 'The {count} whole numbers in the range of {y} make the series {name}.'
  histogram_whole: >-
    {name} says how often each whole number occurs among the {count} values of {y}; each such count is taken as
    Poisson distributed.
  polynomials: 'Its degree is {degrees}, and its window holds {points} points.'
  flat: 'Where the trace is too flat for that, the middle of the flat stretch counts.'

caption:
  plot_fit: '{y} against {x} with the fit.'
