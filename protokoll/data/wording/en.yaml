# Everything that a report says in English. {name} is filled in by the program, and $…$ is LaTeX.
# A convention's 'wording' replaces entries by their dotted key, as in term.level.

kind:
  draft: Lab report
  solution: Worked solution
  handout: Lab handout

date:
  pattern: DAY MONTH YEAR
  months: January February March April May June July August September October November December

field:
  code: Code
  date: Date
  place: Place
  authors: Written by
  partners: Partners
  supervisor: Supervisor
  title: Title

word:
  to: to
  and: and
  or: or
  per: per
  page: Page
  of: of
  table: Table
  figure: Figure
  section: Section
  digit: digit
  digits: digits
  of_reading: rdg
  of_range: FS
  by_row: by row
  parameter: Fit parameter
  covariance_term: covariance term
  range: '{first} to {last}'
  further: '{count} more'
  not: not
  'yes': 'yes'
  'no': 'no'
  over: '{y} against {x}'
  onwards: 'from {first} on'

mode:
  dc-voltage: DC voltage
  ac-voltage: AC voltage
  dc-current: DC current
  ac-current: AC current
  resistance: resistance
  frequency: frequency
  grade-1: grade I
  grade-2: grade II
  class-a: class A
  class-b: class B
  30-s: 30 s a turn
  60-s: 60 s a turn
  100-mm: 100 mm across
  150-mm: 150 mm across
  200-mm: 200 mm across

symbol:
  weight: w
  deviation: s
  student: t
  determinant: D

index:
  counting: c
  literature: lit
  adjusted: adj
  fit: fit
  part: part
  scatter: scatter
  stat: "stat."
  syst: "syst."
  sample: "sample"
  raw: raw
  bin: bin

term:
  level: confidence level
  stat: statistical
  syst: systematic
  total: total
  std: uncertainty of the mean
  half-range: half range (few readings)
  max-deviation: largest deviation from the mean
  gauss: Gaussian propagation
  maximum: maximum uncertainty
  relative: The relative uncertainty
  slope: slope
  intercept: intercept
  the_level: The confidence level

distribution:
  normal: normal
  rectangular: rectangular
  triangular: triangular
  arcsine: arcsine

heading:
  abstract: Abstract
  contents: Contents
  bibliography: References
  introduction: Introduction
  task: Task
  background: Physical background
  principle: Principle of the measurement
  setup: Set-up
  quantities: Quantities and formulas
  quantities_only: Quantities
  procedure_section: Procedure
  index: Lab handouts
  instruments: Instruments
  conditions: Conditions
  procedure: What was done
  readings: Readings
  given: Given quantities
  observations: Observations
  evaluation: Evaluation
  averages: Means of the repeats
  corrections: Corrections
  series: Converting the series
  calculation: Calculation of {names}
  line: Fitted line
  curve: Fitted curve
  graphical: Graphical fit
  named_fit: '{kind}: {name}'
  weighted: Weighted mean {name}
  arithmetic: Mean {name}
  uncertainties: Uncertainties
  inputs: Input quantities
  uncertainty_of: Uncertainty of {name}
  discussion_section: Discussion
  result: 'Result: {name}'
  quality: Quality of the fit
  discussion: Assessment of the experiment
  warnings: Reservations
  supervision: For supervisors
  notes: Notes
  marking: Marking sheet
  common: Common quantities
  together: Combining the parts
  limits: What limits the accuracy

head:
  symbol: Symbol
  meaning: Meaning
  unit: Unit
  origin: Obtained by
  quantity: Quantity
  value: Value
  uncertainty: Uncertainty
  result: Result
  instrument: Instrument
  range: Range
  division: Division
  digit: Digit
  limit: Maker's limit
  sum: Sum
  parameter: Parameter
  start: Starting value
  constraint: Constraint
  distribution: Distribution
  model: Model
  criterion: Criterion
  possible: Possible points
  reached: Points given
  sample: Sample
  section: Section
  reference: Compared with
  threshold: threshold
  deviation: Dev.
  sigmas: 'in $\sigma$'
  agrees: Agrees

origin:
  value: single value
  readings: repeated readings
  values: series
  constant: constant (CODATA)
  given: given
  formula: calculation
  mean: mean
  parameter: fit
  fixed: held fixed
  read: reading the fit

note:
  prompt: Still to write
  warning: Warning
  explanation: Why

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
  line: '{y} is plotted against {x} and described by a straight line:'
  curve: '{y} as a function of {x} is described by this model:'
  weighted: '{name} is the weighted mean of {members}.'
  arithmetic: '{name} is the arithmetic mean of {members}.'
  literature: The reference value for {name} is {value}.
  literature_source: 'The reference value for {name} is {value} (source: {source}).'
  range: The reference range for {name} is {value}.
  range_source: 'The reference range for {name} is {value} (source: {source}).'
  measured: 'Measured: {names}.'
  given: 'Given: {names}.'
  fitted: 'Fit parameters: {names}.'
  calculated: 'Calculated: {names}.'

procedure:
  counting_time: The counting time for {names} is {time}.
  counting_times: Each value of {names} has its own counting time {time}.
  file: The values come from {files}.
  instrument: 'Instrument for {names}: {details}.'
  long: '{count} values of {names} were recorded; they are attached to the PDF.'

evaluation:
  software: The calculations were done with the program protokoll {version}.
  digits: Intermediate results are printed shortened; only the final result is rounded.
  mean: 'The mean of the {count} readings of {name} is:'
  histogram: '{figure} shows how the readings of {name} are spread around their mean.'
  offset: The known deviation {offset} is subtracted from {name}, which leaves {result}.
  offset_series: The known deviation {offset} is subtracted from every value of {name}.
  row_means: The repeats of {name} are averaged in each row.
  first: 'Equation {equation} gives {name}:'
  series: 'Equation {equation} gives {name} for every row, for example for row {row}:'
  plot: '{figure} shows {y} against {x}.'
  plot_fits: '{figure} shows {y} against {x} with the fitted curves.'
  in_kelvin: "In kelvin, {conversions}."
  means: 'The repeated readings have the means:'
  several: 'Equations {equations} give:'
  series_several: 'Equations {equation} give {name} for every row, for example for row {row}:'
  defined: 'For {names} this gives:'
  series_defined: '{name} is calculated for each row, for example for row {row}:'
  series_defined_several: '{name} are calculated for each row, for example for row {row}:'
  excluded: 'Reading {row} of {name} is left out (reason: {reason}).'
  excluded_rows: 'Readings {rows} of {name} are left out (reason: {reason}).'

fit:
  line: The line {equation} is fitted to {count} points by least squares.
  curve: The model {equation} is fitted to {count} points by least squares.
  orthogonal: The model {equation} is fitted to {count} points by orthogonal regression, weighted with the uncertainties
    of both coordinates.
  graphical: The line {equation} is fitted to {count} points by the graphical method. It is placed by least squares
    instead of by eye.
  weights_stat: The weights come from the statistical uncertainties, {weights}.
  weights_total: The weights come from the total uncertainties, {weights}.
  weights_none: All points have the same weight.
  weights_standard: They enter as single standard deviations, without Student's factor.
  excluded: 'Row {row} is left out (reason: {reason}).'
  figure: The plot is {figure}.
  sums: 'The sums in {table} give {slope} and {intercept}:'
  triangle: 'The slope triangle meets the line at {first} and {second}. This gives:'
  read_x: At {given}, the fit gives {found}.
  read_y: The fit reaches {given} at {found}.
  from_scatter: 'The uncertainty of a point is estimated from the residuals $r_i$, the points'' distances from the
    fit:'
  factor: The standard errors are multiplied by Student's factor {factor} for {dof} degrees of freedom.
  normal_factor: The factor {factor} brings the standard errors to the required level.
  standard: The standard errors are given, without Student's factor.
  from_sums: 'The sums give the uncertainties of the parameters:'
  from_sums_stat: 'The sums give the statistical uncertainties of the parameters:'
  from_matrix: The parameters' uncertainties are the roots of the diagonal of the covariance matrix $(J^\mathrm{T}\,W\,J)^{-1}$,
    where $J$ holds the model's derivatives by the parameters and $W$ the weights. They are not rescaled by $\chi^2$.
  from_matrix_scaled: The parameters' uncertainties are the roots of the diagonal of the covariance matrix $s_r^2\,(J^\mathrm{T}\,J)^{-1}$,
    where $J$ holds the model's derivatives by the parameters.
  covariance: 'The two parameters have the correlation coefficient {rho} and the covariance:'
  matrix_too_large: The covariance matrix is too large to print; the program's JSON output holds it.
  no_systematics: >-
    By the course's rules, systematic uncertainties of the points count only where they are fully
    correlated.
  total_sum: The statistical and the systematic part are added.
  total_quadrature: The statistical and the systematic part are added in quadrature.
  carried: >-
    The uncertainty of {names} affects all points together and does not average out, so it is propagated to
    the parameters on its own.
  summary: Rounded, this gives {results}.
  poisson: >-
    The model {equation} is fitted to {count} counts by maximum likelihood with Poisson's distribution: the
    sum $\sum (\mu_i - n_i\,\ln\mu_i)$ is made smallest, where $n_i$ is the number of events counted and
    $\mu_i$ the number that the model expects.
  weights_own: "Only what differs from point to point counts in them."
  from_likelihood: >-
    The parameters' uncertainties are the roots of the diagonal of the covariance matrix
    $(J^\mathrm{T}\,W\,J)^{-1}$, where $J$ holds the derivatives of the expected counts $\mu_i$ by the
    parameters and $W$ the weights $1/\mu_i$.
  from_points: >-
    The points have errors in common, between their coordinates or with each other, so the weights alone do
    not give the parameters' uncertainties. These are propagated from the measured values through the fit,
    with $\partial p/\partial y = (J^\mathrm{T}\,W\,J)^{-1}\,J^\mathrm{T}\,W$; $J$ holds the model's
    derivatives by the parameters $p$, and $W$ the weights.
  through_ends: >-
    One instrument's deviation enters {names} in several ways. So that it can cancel, the tube's shares there
    are those of the first and the last point, not those of the limiting lines.
  read_covariance: >-
    For {name}, what counts is the uncertainty of the fitted function $f$ at that place, which follows from
    the parameters' covariance.
  read_band: >-
    For {name}, what counts is the half-height of the band around the fitted function $f$ at that place.
  read_solved: "It is divided by the slope there."
  read_tube: "The systematic tube gives in the same way:"
  sample: "Each of the {count} readings of the sample is taken to scatter as a point of the fit does."
  sample_stated: "Its own statistical uncertainty accounts for {size} of that."
  sample_covered: "Its own statistical uncertainty already covers that."
  in_celsius: "The fit takes the Celsius number of {name}, its distance from 0 °C."
  in_kelvin: "The calculation is in kelvin: 273.15 is added to the Celsius numbers of {names}."
  common: >-
    The systematic deviation of {names} is the same for all points and does not average out. What counts is
    how a result changes when all points are moved by it together.
  excluded_rows: 'Rows {rows} are left out (reason: {reason}).'
  by_decomposition: 'The model is linear in its parameters and is solved directly (QR decomposition).'
  by_iteration: >-
    The minimum is found by iteration with exact derivatives; starting values that are not given come from
    the data.
  starts: 'The search starts from {values}.'
  values: 'This gives {values}.'
  errors: 'The fit gives {sizes}.'
  pair: '{names} have the covariance {covariance} (correlation coefficient {rho}).'
  shares: 'The contributions to {size} are: {shares}.'
  totals: 'In all, {sizes}.'
  rows: 'It uses rows {rows}.'
  where: 'It uses the points with {condition}.'
  as_before: 'The uncertainties follow from the fit as before.'
  scaled: "The parameters' uncertainties are scaled to the scatter of the points by {factor}."
  from_matrix_first: >-
    The standard errors of the parameters are the roots of the diagonal of the covariance matrix
    $(J^\mathrm{T}\,W\,J)^{-1}$, where $J$ holds the model's derivatives by the parameters and $W$ the weights.
  also_from: 'Added to them is the part of {names} that does not average out.'

graphical:
  on_totals: The uncertainty band is constructed from the total uncertainties.
  case1: 'This is case 1: the points'' uncertainty is taken as constant but unknown.'
  case2: 'This is case 2: the uncertainty of every point is known.'
  case3: 'This is case 3: few points with uneven uncertainties.'
  case4: 'This is case 4: the points lie on the line within the accuracy of drawing.'
  chosen: This case was prescribed, not chosen from the data.
  scatter: The line is moved up and down until at least {share} of the points are enclosed.
  support-points: At each point, an upper and a lower support point are set one error bar away from the line; two
    lines through the support points bound the band.
  envelope: The line is moved in parallel until all error bars are enclosed, which overestimates the uncertainty.
  drawing: The limit is reading to half a square.
  half_square: That is {x} across and {y} up.
  width: The band's half-height is {first} at the first point and {last} at the last.
  even_width: The band's half-height is {first}.
  crossed: The steepest and the flattest line run from corner to corner of the band.
  crossed_totals: Since no purely systematic deviation is assumed, the steepest and the flattest line run from corner
    to corner of the band.
  edges: Since systematic deviations are taken to dominate, the band's edges serve as the limiting lines.
  one_parameter: With one free parameter, the limiting lines run through the two corners at the band's far end.
  root_n: From ten points on, the result is also divided by $\sqrt{n}$.
  few: With fewer than ten points, there is no division by $\sqrt{n}$.
  half_difference: 'They give:'

tube:
  unknown: Since their correlation is unknown, the limiting lines run crosswise through its corners.
  none: Since they are uncorrelated, the limiting lines run crosswise through its corners.
  full: Since they are fully correlated, its edges are the limiting lines.
  one_parameter: With one free parameter, the limiting lines run through the two corners at its far end.
  curve: The systematic uncertainties of the points span a tube around the curve.
  curve_full: All points are moved to its edge together, for each coordinate in turn; the amounts by which a parameter
    changes add up to its systematic uncertainty.
  curve_open: The points are moved once to its edge together, and once linearly from one edge to the other. For
    each parameter the larger change counts, and the contributions of both coordinates are added.
  by_series: >-
    The systematic uncertainties of the points do not average out, so each measured series gives a
    contribution of its own.
  series_full: >-
    For {names} the deviation is fully correlated: all values are moved by it together, and the change of a
    parameter counts.
  series_none: >-
    For {names} the deviations are uncorrelated, so the contributions of the points add in quadrature.
  series_unknown: >-
    For {names} the correlation is unknown: the deviation may run linearly over the measured range, in the
    way that changes the parameter most.
  around_line: >-
    The systematic uncertainties of the first and the last point span a tube around the line, from {first}
    to {last}.
  series_ends: >-
    For {names}, the correlation is unknown: the line is laid through its ends {first} and {last}, each
    moved by its uncertainty in the worst direction.

mean:
  weighted: 'The values in {table} are weighted with {weights}; {figure} shows them with their mean:'
  arithmetic: 'The values in {table} have equal weight; {figure} shows them with their mean:'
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
  propagation: The inputs' uncertainties are propagated to the mean with its weights.
  of_counts: >-
    The uncertainty of a count is taken from the number of events that the mean expects; from its own
    number, low counts would get too much weight.
  own_only: "An uncertainty that all values share does not count here and is added afterwards."
  common: "What all values share comes on top of that."
  internal: 'The uncertainty follows from those of the values:'
  dependent: 'The values depend on each other.'

rules:
  source: The rules of “{title}” apply.
  level_sigmas: '{percent} ({sigmas})'
  level_sentence: '{term} is {percent}.'
  expanded: All figures are standard uncertainties; only the result is expanded ({level}).
  limits_as-is: A maker's limit counts unchanged as a systematic uncertainty.
  limits_rectangular: A maker's limit is taken as the half-width of a rectangular distribution and is divided by
    $\sqrt{3}$.
  limits_distribution: A maker's limit is converted to a standard uncertainty according to its distribution (type
    B).
  separate_groups: Statistical and systematic parts are kept apart up to the result. The statistical ones add in
    quadrature ({gauss}), the systematic ones according to their correlation.
  separate_maximum: Statistical and systematic parts are kept apart up to the result. The statistical ones add in
    quadrature ({gauss}), the systematic ones by their absolute values ({maximum}).
  separate_all_maximum: Statistical and systematic parts are kept apart up to the result, and each add by their
    absolute values ({maximum}).
  total_sum: The total uncertainty of a measured quantity is the sum of its statistical and its systematic part.
  total_quadrature: The parts of a measured quantity add in quadrature to its total uncertainty.
  gauss: In propagation, the contributions add in quadrature ({term}).
  maximum: In propagation, the absolute values of the contributions are added ({term}).
  division: Reading a scale costs half a division, and one digit of a display is treated like a maker's limit; both
    count as statistical.
  few_half-range: With fewer than {count} repeats, half their range serves as the statistical uncertainty.
  few_max-deviation: With fewer than {count} repeats, the largest deviation from the mean serves as the statistical
    uncertainty.
  repeats: '{term} for $n$ repeats:'
  formula: 'For a calculated quantity $F$:'
  groups: The systematic formula holds for different instruments. Contributions of one instrument are first added
    by their absolute values, or with their signs if they are fully correlated.
  fit_graphical: Lines are fitted graphically; the uncertainty is half the difference between the steepest and the
    flattest line in the uncertainty band.
  fit_stat: Fits are weighted with the statistical uncertainties.
  fit_total: Fits are weighted with the total uncertainties.
  fit_none: Fits are unweighted; their uncertainty follows from the scatter of the points.
  digits_one: The uncertainty gets one significant digit.
  digits_two: The uncertainty gets two significant digits.
  digits_first: The uncertainty gets two significant digits if its first is at most {bound}, else one.
  digits_mantissa: The uncertainty gets two significant digits if its mantissa is below {bound}, else one.
  direction_nearest: It is rounded to the nearest.
  direction_up: It is always rounded up.
  direction_nearest-within-5-percent: It is rounded down only if that loses at most $5\,\%$.
  ties_even: The value is rounded at the same place, an exact half to the even digit.
  ties_away: The value is rounded at the same place, an exact half away from zero.
  literature_quadrature: A result agrees with a reference value if their distance is less than all uncertainties
    added in quadrature.
  literature_overlap: A result agrees with a reference value if their distance is less than the sum of both uncertainties.
  literature_en: A result agrees with a reference value if their distance is less than the expanded uncertainties
    added in quadrature.

component:
  events: events counted
  deviation: standard deviation
  stated: as stated
  division: half a scale division
  digit: last digit
  counts: counting statistics
  repeatability: maker's repeatability
  limit: maker's limit
  constant: from CODATA

inputs:
  sample_row: '{name}, for example in row {row}'
  together: '{part} together'
  exact: 'Treated as exact: {names}.'
  unstated: No uncertainty is stated for {names}.
  pearson: The paired readings of {first} and {second} have the correlation coefficient {rho} (Pearson).
  correlated_stat: The statistical parts of {first} and {second} are correlated with {rho}.
  correlated_syst: The systematic parts of {first} and {second} are correlated with {rho}.
  extent: '{size} from {low} to {high}'
  extents: 'Over the series, the ranges are {extents}.'
  stated: 'It is stated that {sizes}.'
  likewise: 'In the same way as before, {sizes}.'
  calculated_stat: 'The statistical uncertainty of {name} is taken to be {size}.'
  calculated_syst: 'The systematic uncertainty of {name} is taken to be {size}.'

propagation:
  sample: The numbers are those of row {row}.
  numeric: The dependence on {names} runs through several steps and is given as a number, by the chain rule.
  instrument_absolute: '{names} come from one instrument and are correlated in an unknown way; their systematic
    contributions add by their absolute values.'
  instrument_signed: '{names} come from one instrument and are taken as fully correlated; their systematic contributions
    add with their signs.'
  vanishes: In the linear approximation, {name} has no uncertainty.
  share: "Square brackets name the measured quantities that a share of an uncertainty goes back to."
  shared_absolute: >-
    {names} depend on the same systematic deviation, correlated in an unknown way; these contributions add
    by their absolute values.
  shared_signed: "{names} depend on the same systematic deviation; these contributions add with their signs."
  corners: "The limiting lines run through the tube's corners, so the contributions of its two axes add."
  parts: "Statistical and systematic parts of the same measurement are added."
  linked: "{names} go back to values that scatter together. Their covariance is:"
  common_source: "{names} both depend on {sources}, which gives them a covariance:"
  total_derivative: >-
    The same deviation of {source} is in {names}, where its effects may cancel. So the chain rule takes it
    back to {source}:
  back_to_rows: >-
    The same deviations of {source} are in {names}, where their effects may cancel. So the chain rule takes
    them back to each value of {source}, and the absolute values of these contributions are added.
  own_source: "{names} itself depends on {sources}, which gives a covariance:"
  through_ends: >-
    So that they can cancel, the tube's shares are those of the first and the last point, not those of the
    limiting lines.
  of: 'For {name}:'
  of_row: 'For {name}, taking row {row} as an example:'
  with_derivative: 'The uncertainty of {name} follows from the partial derivative:'
  with_derivatives: 'The uncertainty of {name} follows from the partial derivatives:'
  chain: >-
    Because of common deviations in {names}, the uncertainty of {name} cannot be propagated step by step. So
    the chain rule takes it back to {sources}:
  powers: 'In a product of powers, the relative uncertainties are propagated, each times its exponent.'
  absolute: 'In absolute terms, {sizes}.'
  covariances: 'Shared measurements give {amounts}.'
  more_covariances: In all, {count} covariances enter; the others are not listed.
  values_of: The values of {name}

budget:
  cancelled: 'The systematic contributions of {names} have one cause and cancel.'
  cancelling: 'The systematic contributions of {names} have one cause and cancel down to {size}.'

gum:
  welch: 'The effective degrees of freedom follow from the Welch–Satterthwaite formula:'
  student: 'For {dof} degrees of freedom the coverage factor is {factor}. The expanded uncertainty is:'
  normal: 'The degrees of freedom are practically infinite, so the coverage factor is {factor}. The expanded uncertainty
    is:'

bounds:
  introduction: 'Without the linear approximation, what counts is the largest and the smallest value that {name}
    takes within the inputs'' uncertainties:'

simulation:
  introduction: As a check, the inputs are drawn {trials} times from their distributions (Monte Carlo method of
    JCGM 101, seed {seed}); {table} compares the outcome with linear propagation.
  standard: For this, both calculations use single standard deviations.
  confirmed: 'The ends of the intervals differ by at most {gap}, against a tolerance of {tolerance}: the linear
    calculation is confirmed.'
  refuted: 'The ends of the intervals differ by up to {gap}, against a tolerance of {tolerance}: the linear calculation
    is not confirmed, and the Monte Carlo interval should be used.'
  linear: linear
  sampled: Monte Carlo
  value: value
  deviation: std. dev.
  lower: from
  upper: to

result:
  exact: without uncertainty
  standard_error: standard error of the fit
  standard: '{result} with the standard uncertainty'
  expanded: '{result} with the expanded uncertainty, {factor}'
  only_stat: The uncertainty is purely statistical; the data give no systematic part.
  only_syst: The uncertainty is purely systematic; the data give no statistical part.
  dropped_stat: Only the systematic uncertainty is given, because the statistical one ({size}) is smaller by a factor
    of {ratio}.
  dropped_syst: Only the statistical uncertainty is given, because the systematic one ({size}) is smaller by a factor
    of {ratio}.
  brackets: Digits in brackets are not significant.
  relative: '{term} is {total}.'
  relative_parts: The relative uncertainty is {stat} (statistical) and {syst} (systematic), or {total} in quadrature.
  interval: The result corresponds to the interval {interval}.

literature:
  quadrature: 'The distance from the reference value is measured against the uncertainties added in quadrature:'
  overlap: 'The distance from the reference value is measured against the sum of the uncertainties:'
  en: 'The distance from the reference value is measured against the expanded uncertainties, with that of the reference
    taken as normal:'
  agrees: Since {inequality}, the result agrees with the reference value within the uncertainties.
  differs: Since {inequality}, the result does not agree with the reference value within the uncertainties.
  slightly: The distance is {ratio} times the threshold; at this confidence level, that may still be chance.
  clearly: The distance is {ratio} times the threshold, which may point to an effect that was not accounted for,
    or to underestimated uncertainties.
  distance: "The distance from the reference value is:"
  no_verdict: "Neither value has an uncertainty, so it cannot be said whether they agree."

range:
  inside: The result lies within this range, and so agrees with it.
  below: The result lies below it, so the lower end, {end}, serves as the reference value.
  above: The result lies above it, so the upper end, {end}, serves as the reference value.
  threshold: 'The distance from that end is measured against the uncertainty of the result:'
  agrees: Since {inequality}, the result agrees with the reference range within the uncertainties.
  differs: Since {inequality}, the result does not agree with the reference range within the uncertainties.
  distance: For a range, the distance is that from its nearer end, and zero inside.

improvement:
  stat: statistical
  syst: systematic
  own: The {part} part has the largest effect.
  only: The uncertainty comes from {name} alone; its {part} part has the largest effect.
  only_part: The uncertainty comes from {name} alone.
  largest: The {part} part of {name} has the largest influence.
  largest_part: '{name} has the largest influence.'
  gain: Halving this contribution would lower the total uncertainty from {before} to {after}.
  scatter: "The scatter of the values behind {name} has the largest influence."
  residuals: 'The scatter of {name} about the fit has the largest influence.'

advice:
  scatter: Four times as many readings about halve the scatter of the mean.
  fit: Four times as many points about halve the statistical uncertainty of the fit.
  graphical: More precise points narrow the band, and a wider measured range helps too.
  counts: Four times as many events halve the relative uncertainty of a count.
  division: That would take a finer scale.
  digit: That would take a display with finer resolution.
  repeatability: That would take repeated readings.
  limit: Repeating does not help here; it would take a more accurate instrument or a better-suited range.
  tube: More points do not help here; it would take more accurate instruments.
  constant: This limit is set by how well the constant is known.
  stated_stat: Repeated measurement reduces a statistical contribution.
  stated_syst: Repeating does not reduce a systematic contribution; only a more accurate method does.

quality:
  no_freedom: There are as many parameters as points, so the fit cannot be tested.
  unweighted: There is no $\chi^2$ test, because the points' uncertainty was estimated from their scatter.
  chi2: With {chi2} and {dof} degrees of freedom, {reduced}.
  within: This lies in the expected range {interval}; a $\chi^2$ at least this large has a probability of {probability}.
  above: This lies above the expected range {interval}; a $\chi^2$ at least this large has a probability of {probability}.
  below: This lies below the expected range {interval}; a $\chi^2$ at least this large has a probability of {probability}.
  reading_fine: So the scatter of the points is compatible with the model and the error bars.
  reading_chance: Such a deviation may still be chance.
  reading_above: This points to an inadequate model, to systematic deviations or to error bars that are too small;
    the parameters' uncertainties would then be too small.
  reading_below: This points to error bars that are too large; the parameters' uncertainties would then be too large
    as well.
  less_than: less than {bound}
  more_than: more than {bound}
  r2: The coefficient of determination is {r2}, or {adjusted} adjusted.
  outside_none: None of the {of} points lies more than $2\sigma$ from the fit.
  outside_one: One of the {of} points (row {rows}) lies more than $2\sigma$ from the fit.
  outside_several: Of the {of} points, {count} (rows {rows}) lie more than $2\sigma$ from the fit.
  outside_many: Of the {of} points, {count} lie more than $2\sigma$ from the fit.
  outside_share: Of the {of} points, {count} ({share}) lie more than $2\sigma$ from the fit; about $5\,\%$ are expected.
  binomial: By the binomial distribution, exactly this number has a probability of {probability}.
  best_chi2: The model “{name}” has the smallest $\chi^2/f$; this figure alone does not decide whether it is physically
    right.
  best_scatter: The points scatter least around the model “{name}”; this alone does not decide whether it is physically
    right.
  sparse: 'There is no $\chi^2$ test, because many points expect less than one event.'
  plain_r2: 'The coefficient of determination is {r2}.'
  correlated: 'The points rest partly on the same readings, so $\chi^2$ does not follow its usual distribution.'

caption:
  quantities: Quantities used.
  instruments: Instruments.
  of_reading: “rdg” means of the reading.
  of_range: “FS” means of full scale.
  singles: Single values.
  given: Given quantities.
  results: Results.
  readings: Repeated readings of {names}.
  values: Series of {names}.
  series: Calculated values of {names}.
  excerpt: An excerpt of {count} rows; the full data are attached to the PDF.
  excluded: Rows marked * are left out of the fit.
  continued: Further columns of the previous table.
  sums: Sums for the fitted line.
  terms: Terms of the regression's sums.
  parameters: Parameters of the fit.
  fit_results: Results of the fit with their uncertainties.
  matrix: Covariances (on and above the diagonal, in the parameters' units) and correlation coefficients (below
    it).
  mean: Values behind the mean {name}.
  overview: Uncertainties of the inputs.
  overview_series: Uncertainties of the inputs; for a series, from the smallest to the largest.
  budget: Contributions to the uncertainty of {name}.
  largest: The largest is in bold.
  covariance: A covariance term adds to the square of the uncertainty.
  simulation: Value and $95\,\%$ interval of {name} by both calculations.
  simulation_plot: Distribution of {name} in the Monte Carlo calculation, scaled to its maximum, with the $95\,\%$
    intervals.
  histogram: Frequency $H$ of the {count} readings of {name}, and the Gaussian with their mean and standard deviation.
  mean_plot: The values and their mean {name}.
  line: '{y} against {x} with the fitted line {equation}.'
  curve: '{y} against {x} with the fitted curve {equation}.'
  graphical: Graphical fit of {y} against {x}.
  plot: '{y} against {x}.'
  bars_stat: The error bars show the statistical uncertainty.
  bars_total: The error bars show the total uncertainty.
  no_bars: With so many points, no error bars are drawn.
  residuals: 'Below: the residuals $r$.'
  blank: Sheet for plotting {y} against {x}.
  comparison: Comparison of the models; $f$ is the number of degrees of freedom.
  bars_standard: The error bars show one standard deviation.
  relative_residuals: 'Below: the residuals $r$ in per cent of the fitted value.'
  contributions: "Contributions of the measured quantities to the fit's results."
  signs: "A minus sign means that the result falls when the values rise."
  share: "Square brackets mark the share that goes back to all values of this quantity together."
  bars_expected: "The error bars are those of the counts that the fit expects."
  bars_own: "What all points share is not included."
  own: Values of {names}.
  of_sample: 'Sample: {title}.'
  sample_readings: Readings of {names} for each sample.
  further_samples: Further samples of the previous table.
  samples: Results of all samples.
  plot_fits: '{y} against {x} with the fits.'
  zoom: 'The last panel enlarges a section.'
  compared: '{name} compared with {other}.'
  threshold_difference: The threshold is the uncertainty of the difference.
  threshold_quadrature: The threshold is the quadrature sum of the uncertainties.
  threshold_overlap: The threshold is the sum of both uncertainties.
  threshold_en: The threshold is the quadrature sum of the expanded uncertainties.
  source: 'Source: {sources}.'
  summary: All results at a glance ({level}).
  summary_expanded: 'All results, with their standard uncertainty and the expanded uncertainty $U$ ({level}).'
  sample_quality: The goodness of each sample's fit.
  samples_further: Further values of all samples.

parts:
  taken: '{values} is taken from {section}.'

samples:
  example: The evaluation is shown for “{title}”, and is the same for the other samples.
  attached: The readings of the other samples are attached to the PDF.
  departs: For “{title}”, the following differs.
  same_warning: The same warning holds for {titles}.
  ranges: 'These samples are fitted to other points:'
  all_rows: All points are used.

compare:
  difference: 'The distance between {name} and {other} is measured against the uncertainty of their difference:'
  distance: 'The distance between {name} and {other} is:'
  shared: '{names} partly go back to the same readings. So what counts is the contribution of each measured quantity
    to the difference:'
  agrees: Since {inequality}, {name} and {other} agree within the uncertainties.
  differs: Since {inequality}, {name} and {other} do not agree within the uncertainties.
  deviation: The deviation is {first}.
  deviation_both: The deviation is {first}, or {second}.
  count: '{name} agrees with {other} within the uncertainties in {count} of {of} rows.'
  sources: 'The contributions come, in this order, from {names}.'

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
  mean_scatter: What counts for it is the scatter of these values, {scatter}.
  mean_carried: The uncertainties of these values are propagated to it.
  std: The {count} values of {y} have the standard deviation {result}.
  at: Linear interpolation of {y} between rows {first} and {last} gives {result}.
  at_series: '{name} is interpolated linearly at the places {third}, between the values of {y} against {x}.'
  integral: The trapezoidal rule over {count} points gives {result}.
  diff: '{name} holds the differences of successive values of {y}.'
  cumsum: '{name} is the running sum of {y}.'
  derivative: 'In each row, {name} is the slope of {y} against {x} between the two neighbouring rows; at either end, between
    the row and its neighbour.'
  smooth: '{name} is the moving average of {y} over {x} rows; the window narrows towards the ends.'
  peaks: '{name} holds the positions of the {count} maxima of {y} against {x}.'
  zeros: '{name} holds the positions of the {count} zero crossings of {y} against {x}.'
  method_peaks: Each maximum counts that stands out clearly from the noise; its position comes from a polynomial fitted to
    the points around it.
  method_zeros: Each change of sign counts that stands out clearly from the noise; its position comes from a polynomial
    fitted to the points around it.
  least_distance: The least distance is {distance}.
  noise_stated: The uncertainty of a position is propagated from that of {y}.
  noise_estimated: The uncertainty of a position follows from the noise of {y}, which the trace shows to be {noise}.
  spectrum: '{name} is the amplitude spectrum of {y} (the discrete Fourier transform of {count} values, without the constant
    term). No uncertainty is propagated through it.'
  frequencies: '{name} holds the frequencies of the spectrum, {width} apart; no uncertainty is propagated to them.'
  histogram: '{name} counts the {count} values of {y} in bins of width {width}; each count is taken as Poisson distributed.'
  bins: '{name} holds the centres of the {count} bins of {y}.'
  carries_sum: Each row enters the sum with its uncertainty.
  carries_cumsum: The uncertainties are propagated; since each sum holds the earlier ones, the rows are correlated.
  carries_diff: The uncertainties are propagated; neighbouring differences share a reading and are correlated.
  carries_integral: Each point enters the uncertainty with its weight in the sum of trapezoids; the error of the rule itself
    is not included.
  carries_derivative: The uncertainties of the rows concerned are propagated.
  carries_at: The neighbouring points enter the uncertainty with their weights; the curvature between them is not allowed for.
  carries_smooth: The uncertainties are propagated; neighbouring averages are correlated.
  minima: '{name} holds the positions of the {count} minima of {y} over {x}.'
  minima_one: '{name} is the position of the only minimum of {y} over {x}.'
  peaks_one: '{name} is the position of the only maximum of {y} over {x}.'
  zeros_one: '{name} is the position of the only zero crossing of {y} over {x}.'
  method_minima: Each minimum that stands out from the noise is counted; its position follows from a polynomial that is
    fitted to the points around it.
  mean_dependent: These values depend on each other. Their uncertainties are propagated, and the part of their scatter,
    {scatter}, that these do not explain is added.
  interpolation: A standard uncertainty of up to {allowance} is added, because the points do not fix the course of the
    trace there exactly.

legend:
  points: readings
  excluded: left out
  line: fitted line
  curve: fitted curve
  band: stat. confidence band
  band_total: confidence band
  tube: systematic tube
  edges: uncertainty band
  support: support points
  steepest: line of largest slope
  flattest: line of smallest slope
  frequency: frequency
  gaussian: Gaussian
  sigma: one standard deviation
  values: values
  mean: mean
  mean_band: uncertainty
  literature: reference
  trials: Monte Carlo
  linear: linear
  sampled_interval: interval (MC)
  linear_interval: interval (linear)
  literature_band: reference range
  outside: outside the fitted range
  limits: limiting lines
  zoom: enlarged below
  peaks: maxima
  minima: minima
  zeros: zero crossings
  small_bars: (error bars smaller than the symbols)
  ramp: ({count} series in all, in order from dark to light)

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

marking:
  form: Form
  measurement: Measurement
  evaluation: Evaluation and uncertainties
  discussion: Discussion

why:
  weights: A value with half the uncertainty counts four times as much. These weights make the result's uncertainty
    as small as it can be.
  limit: All that is known is that the deviation lies between two limits. To compare it with statistical uncertainties,
    one takes the standard deviation of the assumed distribution; for a rectangular one that is the half-width divided
    by $\sqrt{3}$.
  division: Between two marks one must guess, now too high and now too low. So half a division counts, and as a
    statistical uncertainty.
  counts: Independent, rare events follow Poisson's distribution, so the standard deviation of a count is its square
    root.
  std: The standard deviation describes the scatter of one reading. The mean of $n$ readings scatters less by a
    factor of $\sqrt{n}$; averaging does not reduce systematic deviations.
  few: Few values give a poor estimate of the standard deviation. The outermost values then give a simple and cautious
    one.
  quadrature: Independent deviations seldom all point the same way, and they partly cancel. So their squares add,
    and small contributions hardly count.
  maximum: The worst case is assumed, in which all deviations move the result the same way. That gives an upper
    bound, however they are correlated.
  correlation_unknown: Deviations with a common cause may point the same way or opposite ways. As long as that is
    not known, the sum of their absolute values is the safe upper bound.
  correlation_full: With full correlation all values deviate together, so contributions may cancel in differences
    and ratios. This assumption can shrink the uncertainty, and so it needs a reason.
  tube: Systematic deviations do not average out over many points, so they do not belong in the weights. If they
    are taken to be at most linear, the two outer points are enough to bound every compatible line.
  rounding: '{rule} {steps}'
  rounded_1: '{size} is rounded to one digit: {rounded}.'
  rounded_2: '{size} is rounded to two digits: {rounded}.'
  covariance: Correlated quantities tend to deviate together. The covariance term is positive where their effects
    on the result add up, and negative where they partly cancel.
  poisson: >-
    Weights from the counts themselves favour counts that fell low, and fail at zero. Poisson's distribution
    gives the probability of every count, so the fit has neither fault.

warning:
  data-file: '{name} from {file}: {note}'
  unknown-unit: The file ({file}) gives the unknown unit '{typed}' for {name}; the numbers were taken unchanged.
  doubtful-unit: The unit of {name} was read as {unit} from '{typed}' ({file}), which can also mean something else.
    'unit' beside 'column' says which unit the file's numbers have.
  cell-without-uncertainty: Row {row} of {name} lacks the uncertainty that other rows have; it counts as zero.
  one-reading: There is only one reading of {name}, and so no scatter. Check that the readings are separated by
    spaces or semicolons.
  no-scatter: All readings of {name} are equal, and the instrument's resolution is not accounted for. Give 'digit'
    or 'division'.
  outlier: Reading {row} of {name} ({reading}) is a suspected outlier by Grubbs's test. It was not removed.
  inherited-readings: 'The readings of {name} come from {file}, not from this group''s file. If that is intended,
    mark them ''given: true'' there.'
  distribution-ignored: The distribution given for {name} is ignored, because these rules always assume a rectangular
    one.
  correlation-ignored: The correlation of {names} is ignored, because these rules add absolute values.
  power-of-ten: 'In “{typed}” for {name}, the power of ten holds for the uncertainty alone. If it is meant for the value
    too, put both numbers in brackets: (1.60 ± 0.02)e-19.'
  percent-of-percent: The uncertainty of {name} in per cent was taken relative to the value. For percentage points,
    write the number without %.
  celsius-difference: '{name} is in °C and was converted as a temperature, though its name suggests a difference.
    Give it in K, or set ''difference'' to true or false.'
  celsius-result: >-
    {name} was converted from kelvin to °C as a temperature and is very low. If it is a difference, use
    unit: K or 'difference: true'; if not, write kelvin(…) or celsius(…) around the formula.
  celsius-as-kelvin: >-
    {other} enters the formula for {name} in kelvin, though its Celsius number may be meant. Write
    celsius(…) or kelvin(…) around it.
  converted-twice: The formula for {name} has the factor {factor}, though units convert by themselves; it may count
    twice. Remove it.
  angle-without-unit: '{name} has no unit and was used as an angle in radians. For degrees, give it unit: °.'
  turn-or-angle: >-
    In {name}, a turn counts as one radian, so a factor of 2π may be missing. Write it into the formula, or
    convert first in a formula with unit: rad/s or U/s.
  nonlinear: The formula for {name} is clearly curved within the uncertainties, so linear propagation is unreliable.
    Check it with 'monte_carlo' or 'asymmetric'.
  linear-check-failed: The Monte Carlo check does not confirm the linear interval of {name}.
  trials-undefined: '{name} was undefined in {count} Monte Carlo trials, which were left out.'
  no-uncertainty: The result {name} has no uncertainty. Give its inputs a 'stat', 'limit' or 'instrument'.
  points-used-twice: '{name} uses the scatter of the series {other} twice, as two fits or means estimate it;
    their correlation is unknown and not accounted for. Give the series a ''stat''.'
  mean-unweighted: The values behind {name} have no uncertainty of their own to weight them with, so their arithmetic
    mean was taken.
  mean-inconsistent: 'The values behind {name} are inconsistent: they scatter far more than their uncertainties
    suggest (Birge''s $Z^2$ = {z2}).'
  no-freedom: The fit '{fit}' has no degree of freedom, so it cannot be tested.
  chi2-high: 'For the fit ''{fit}'', $\chi^2$/dof = {reduced} is improbably large: the model or the error bars do
    not match the points.'
  chi2-low: 'For the fit ''{fit}'', $\chi^2$/dof = {reduced} is improbably small: the error bars are larger than
    the scatter.'
  many-outside: In the fit '{fit}', {count} of {of} points lie outside $2\sigma$, which is improbably many.
  x-uncertainty: 'In the fit ''{fit}'', the uncertainty of {name} on the x axis is not negligible: its effect is
    {ratio} times that of {other}, but it is not in the weights. Use method: orthogonal.'
  gaps-skipped: The fit '{fit}' skips rows with gaps ({count} in all, first row {row}).
  parameters-entangled: The parameters of the fit '{fit}' are so strongly correlated that formulas with several
    of them lose digits. Subtract a typical value from {name} first.
  extrapolated: '{name} is extrapolated: it was read outside the measured range.'
  latex: '{place}: cannot typeset “{source}” ({cause}); the report shows it as typed.'
  unresolved: '{place}: “{label}” is neither a label in this report nor a key of the bibliography.'
  label-twice: The label “{label}” is given more than once; references lead to the first.
  text-unused: '{place}: text.{key} is not printed, since the outline has no section for it.'
  templates-unused: The folder of templates holds nothing for the engine {engine}, so it has no effect.
  missing-letters: '{place}: the report’s fonts lack {letters}; that prints only if a font of this machine has it.'
  unknown-wording: The convention replaces the sentence “{key}”, which does not exist; the entry has no effect.
  layout: 'While laying out the pages: {message}'
  far-from-literature: '{name} differs from the reference value by a factor of {factor}. Check the units, also that
    of the reference.'
  overstated: The uncertainty of {name} is clearly overstated, because these rules do not let the contributions
    of the parameters of '{fit}' cancel. Use the fit's 'read', or make {name} a parameter of the model.
  points-correlated: Neighbouring values of {name} rest on the same readings, so their scatter gives the fit “{fit}”
    uncertainties that are too small. Giving the readings a “stat” avoids that.
  counts-biased: 'In the fit ''{fit}'', weights from small counts bias {name} by {ratio} times its uncertainty.
    Use method: poisson.'
  sample-exact: '{name} is read for {other}, whose uncertainty includes no scatter of the sample.
    If the sample scatters as the standards do, add ''repeats''.'
  better-minimum: For the fit '{fit}', the given starting values led to a clearly worse minimum than the program's
    own search, so the search's result is used. Correct or remove 'start', or narrow the search with 'min' and
    'max'.
  celsius-sum: >-
    The formula for {name} adds up temperatures in kelvin, among them {other}, so the result may be off by
    273.15. Give a correction 'difference: true', or write celsius(…) or kelvin(…) around each.
  kelvin-beside-celsius: >-
    In {name}, {other} was taken as a temperature and not as a difference. Give it 'difference: true' or
    'false', or say with celsius(…) and kelvin(…) what is meant.
  extreme-unclear: Other values of {other} equal the extreme within their uncertainty. So its position {name} is less
    certain than stated; peaks or a fit allow for that.
  range-as-repeats: The row '{typed}' of {name} was read as two repeats with a gap, not as a range. Repeats in square
    brackets leave no doubt.

doubt:
  power_of_value: 'In “{typed}” for {name}, the power of ten holds for the value alone. If it is meant for the
    uncertainty too, put both numbers in brackets: (1.60 ± 0.02)e-19.'
  power_of_last: For {name}, the power of ten in “{typed}” holds for this last entry alone. If it is meant for the whole
    list, give it to each entry.
  percentage_points: 'In “{typed}” for {name}, the uncertainty was taken in percentage points, not relative to the value.
    Brackets leave no doubt: (50 ± 1) %, or (50 ± 2 %) % for a relative one.'
  percent_without_unit: 'In “{typed}” for {name}, the uncertainty was taken relative to a value without a unit. If the
    sign is the unit of both numbers, put them in brackets: (50 ± 1) %. Otherwise state the unit, which may be 1.'
  share_of_share: The uncertainty of {name} in {sign} was taken relative to the value. For an amount in the unit of the
    value, write the number without {sign}.
  show: '{place}: “{label}” is no table or figure, or is already shown elsewhere.'
  formula: Cannot typeset “{source}” ({cause}); the report shows it as typed.
  symbol: '{place}: cannot typeset the symbol “{source}” ({cause}); the report uses the name in its place.'
  points_beside_fit: >-
    {name} uses the points of {other} beside a fit through them. They count as exact there, so its
    uncertainty is only that of the fit. Give {other} a 'stat'.
  nonlinear_rows: The formula for {name} is clearly curved within the uncertainties, first in row {row}, so
    linear propagation is unreliable there. Leave such rows out, or fit the measured values themselves.
  overstated_instrument: The uncertainty of {name} is clearly overstated, because these rules add absolute values
    and so do not let the common error of '{instrument}' cancel.
  better_minimum_left: The fit '{fit}' follows the feature that its starting values point to, but the model
    would fit another part of the data clearly better. Remove 'start', or confirm the choice with 'min' and
    'max'.
  celsius_from_none: >-
    {name} is made from no temperature, so the formula's result was taken as kelvin and 273.15 was
    subtracted. If that is right, write kelvin(…) or celsius(…) around the formula. If it gives the Celsius
    number, add a quantity of 0 °C to it; if a difference, use unit: K.
  kelvin_as_step: >-
    In {name}, {other} was taken as a difference and not as a temperature. Give it 'difference: true' or
    'false', or say with celsius(…) and kelvin(…) what is meant.
  gaps_in_sum: 'Rows with gaps were skipped for {name} ({count} in all, the first is row {row}).'
  mean_correlated: The values averaged for {name} rest on the same readings, so their scatter gives an uncertainty
    that is too small. Giving the readings a “stat” avoids that.
  bare_number: >-
    For {name}, the number {number} was used as an angle in radians. For degrees, define it under quantities
    with unit: °.
  unit_not_taken: The heading '{typed}' ({file}) may hold a unit; the numbers of {name} were taken without it.
    'unit' beside 'column' says which unit the file's numbers have.
  unit_unplaced: The text '{typed}' ({file}) may give the unit of {name}, but was not understood; the numbers were
    taken unchanged. 'unit' beside 'column' says which unit they have.
  column_of_differences: The column '{typed}' was converted for {name} as a temperature, by 273.15, though its name
    suggests a difference. Set 'difference' to true or false.

model:
  turn-or-angle: >-
    In the model of the fit '{fit}', a turn counts as one radian, so a factor of 2π may be missing. Write it
    into the model, or convert first in a formula with unit: rad/s or U/s.
  celsius-as-kelvin: >-
    {other} enters the model of the fit '{fit}' in kelvin, though its Celsius number may be meant. Write
    celsius(…) or kelvin(…) around it.
  celsius-sum: >-
    The model of the fit '{fit}' adds up temperatures in kelvin, among them {other}. Give a correction
    'difference: true', or write celsius(…) or kelvin(…) around each.
  celsius-result: >-
    The fit '{fit}' takes {name} in kelvin, and its model has no constant term. If the Celsius number is
    meant, fit a formula celsius(…) of it; else one with kelvin(…).
  converted-twice: >-
    The model of the fit '{fit}' has the factor {factor}, though units convert by themselves; it may count
    twice. Remove it.

# No report prints these. Their keys and slots stay, so that a convention which replaces them still loads.
heading.expectation: ''
head.definition: ''
introduction.quantities: '{table}'
procedure.instruments: '{table}'
procedure.singles: '{table}'
procedure.readings: '{table} {names}'
procedure.values: '{table} {names}'
evaluation.next: '{equation} {name}'
evaluation.series_next: '{equation} {row}'
evaluation.series_table: '{table} {section}'
evaluation.series_values: '{table}'
fit.terms: '{table}'
fit.direct: '{table}'
fit.iterative: '{table}'
fit.drawn: '{table}'
fit.matrix: '{table}'
fit.contributions: '{table}'
fit.summary_table: '{table}'
inputs.overview: '{table}'
propagation.expanded: ''
propagation.derivative: ''
propagation.derivatives: ''
propagation.part_stat: ''
propagation.part_syst: ''
propagation.part_total: ''
propagation.follows: '{part}'
propagation.gauss: '{part}'
propagation.groups: '{part}'
propagation.covariance: '{part}'
propagation.maximum: '{part} {maximum}'
propagation.relative: '{name}'
budget.table: '{table}'
budget.largest: '{name}'
quality.further: '{results}'
quality.comparison: '{table}'
tube.line: '{table}'
tube.series_line: '{names} {table}'
caption.tube: ''
head.point: ''
word.first: ''
word.last: ''
