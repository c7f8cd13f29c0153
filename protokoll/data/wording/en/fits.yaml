# Fits and their quality.

fit:
  line: The line {equation} is fitted to {count} points by least squares.
  curve: The model {equation} is fitted to {count} points by least squares.
  orthogonal: The model {equation} is fitted to {count} points by orthogonal regression, weighted with the uncertainties
    of both coordinates.
  graphical: >-
    The line {equation} is drawn through the {count} points so that their deviations above and below it balance.
  weights_stat: 'The weights {weights} come from the statistical uncertainties.'
  weights_total: 'The weights {weights} come from the total uncertainties.'
  weights_independent: Their systematic part, too, is taken as independent from point to point.
  weights_none: All points have the same weight.
  weights_standard: They enter as single standard deviations, without Student's factor.
  excluded: 'Row {row} is left out (reason: {reason}).'
  figure: '{figure} shows the readings and the fit.'
  sums: 'The sums in {table} give {slope} and {intercept}:'
  triangle: 'The points {first} and {second} are read off the slope triangle:'
  unrounded: The line's unrounded values, {values}, are used from here on; the triangle confirms them within the
    precision of reading.
  best_line: The program stands in for the eye by making the sum of the squared deviations least.
  best_line_weighted: The program stands in for the eye by making the sum of the squared deviations least, each in units
    of {size}.
  line_at: 'At {given}, the line gives:'
  line_solved: 'For {given}, the equation of the line is solved for {x}:'
  read_x: At {given}, the fit gives {found}.
  read_y: The fit reaches {given} at {found}.
  from_scatter: 'The uncertainty of a point is estimated from the residuals {residual}, the points'' distances from the
    fit:'
  factor: The standard errors are multiplied by Student's factor {factor} for {dof} degrees of freedom.
  factor_one: The standard errors are multiplied by Student's factor {factor} for one degree of freedom.
  normal_factor: The factor {factor} brings the standard errors to the required level.
  standard: The standard errors are given, without Student's factor.
  from_sums: 'The sums give the uncertainties of the parameters:'
  from_sums_stat: 'The sums give the statistical uncertainties of the parameters:'
  from_matrix: The parameters' uncertainties are the roots of the diagonal of the covariance matrix {matrix}, where
    {jacobian} holds the model's derivatives by the parameters and {weights} the weights. They are not rescaled by
    the scatter of the points.
  from_matrix_scaled: >-
    The {errors} of the parameters are the roots of the diagonal of the covariance matrix {matrix}, where
    {jacobian} holds the model's derivatives by the parameters.
  covariance_factor: Accordingly, the covariances hold the factor {factor}.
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
    sum {sum} is made smallest, where {counted} is the number of events counted and {expected} the number that
    the model expects.
  weights_own: 'The part from {names}, which all points share, does not count in them.'
  from_likelihood: >-
    The {errors} of the parameters are the roots of the diagonal of the covariance matrix {matrix}, where
    {jacobian} holds the derivatives of the expected counts {expected} by the parameters and {weights} the
    weights {inverse}.
  from_points: >-
    The points have errors in common, between their coordinates or with each other, so the weights alone do
    not give the parameters' uncertainties. These are propagated from the measured values through the fit.
    The derivatives {slopes} form the matrix {influence}; {jacobian} holds the model's derivatives by the
    parameters {parameter}, and {weights} the weights.
  through_ends: >-
    One instrument's deviation enters {names} in several ways. So that it can cancel, the tube's shares there
    are those of the first and the last point, not those of the limiting lines.
  read_covariance: >-
    For {name}, what counts is the uncertainty of the fitted function {function} at that place, which follows from
    the parameters' covariance.
  read_band: >-
    For {name}, what counts is the half-height of the band around the fitted function {function} at that place.
  read_slopes: 'With their covariance matrix {covariance}, and the derivatives {slopes} as the vector {jacobian}:'
  read_solved: "This amount is divided by the slope there."
  read_limits: >-
    For the systematic part, the tube's half-height at that place counts in the same way, or half the distance of the
    limiting lines if that is larger:
  read_tube: "The systematic tube gives in the same way:"
  sample: "Each of the {count} readings of the sample is taken to scatter as a point of the fit does."
  sample_stated: "Its own statistical uncertainty accounts for {size} of that."
  sample_covered: "Its own statistical uncertainty already covers that."
  in_celsius: "The fit takes the Celsius number of {name}, its distance from 0 °C."
  in_kelvin: "The calculation is in kelvin: 273.15 is added to the Celsius numbers of {names}."
  common: >-
    The systematic deviation of {names} is common to all points: all values are moved at once, each by its own
    uncertainty.
  excluded_rows: 'Rows {rows} are left out (reason: {reason}).'
  by_decomposition: 'The model is linear in its parameters and is solved directly (QR decomposition).'
  by_iteration: The minimum is found by the Levenberg–Marquardt method.
  by_trust_region: The minimum within the bounds is found by a trust-region method.
  by_scoring: The minimum is found by iteration (Fisher scoring).
  starts: 'The search starts from {values}.'
  starts_found: 'An automatic search gives {values} to start from.'
  values: 'This gives {values}.'
  errors: 'The fit gives {sizes}.'
  pair: '{names} have the covariance {covariance} (correlation coefficient {rho}).'
  shares: 'The contributions to {size} are: {shares}.'
  totals: 'In all, {sizes}.'
  rows: 'It uses rows {rows}.'
  where: 'It uses the points with {condition}.'
  scaled: "The parameters' uncertainties are scaled to the scatter of the points by {factor}."
  from_matrix_first: >-
    The {errors} of the parameters are the roots of the diagonal of the covariance matrix {matrix}, where
    {jacobian} holds the model's derivatives by the parameters and {weights} the weights.
  numbered: '{axes}, no. {number}'
  x_negligible: '{x} is neglected: converted by the slope, its root mean square is only {share} of {y}.'
  x_left_out: '{x} is not taken into account.'
  in_scatter: 'Of {sizes}, only what shows in the scatter of the points counts.'
  plain_sums: 'The sums {sums} give {slope} and {intercept}:'
  total_by_point: The statistical and the systematic part are added at each point.
  value_from: '{name} (from {sources})'
  added_quadrature: The contributions are added in quadrature.
  added_linearly: Their absolute values are added.
  parts_apart: Statistical and systematic ones stay apart.
  added_up: 'The contributions give:'
  totals_likewise: 'In the same way, {sizes}.'
  also_from: 'Added to this is the part of {names} that does not average out: {sizes}.'
  weights_deviation: >-
    The weights are {weights}, where {deviation} is the standard deviation of the value {y}: its statistical
    uncertainty without Student's factor.
  figure_drawn: '{figure} shows the construction.'
  standard_errors: 'standard errors'
  standard_uncertainties: 'standard uncertainties'
  not_rescaled: 'Nothing is rescaled by the scatter of the points.'
  from_stated_sums: 'The sums {sums} give:'
  share_sum: 'The change of {name} is the sum over the points:'
  share_tilted: >-
    With a factor {position} that rises linearly from 0 to 1 over the range of {x}, this gives for {name}:
  starts_searched: 'An automatic search gives the starting values.'
  starts_others: 'An automatic search gives the other starting values.'
  search: 'This search tries many values that are estimated from the points, and refines the best.'
  starts_simpler: 'It starts from an ordinary least-squares fit.'
  pair_plain: '{names} have the covariance {covariance}.'
  covariance_plain: 'The two parameters have the covariance:'
  covariance_own: >-
    The covariance holds only the fit's own part.
  errors_as_before: 'The uncertainties follow by the same method as above: {sizes}.'
  total_sum_first: >-
    The statistical and the systematic part of the points are added; what comes from {names} joins them in
    quadrature.
  through_shifts: >-
    One instrument's deviation enters {names} in several ways. So that it can cancel, the tube's shares are
    propagated one by one there.
  contribution_to: 'Contribution to'
  starts_simpler_searched: >-
    It starts from an ordinary least-squares fit, for which an automatic search gives the starting values.
  share_root: 'For {name}, this gives:'

systematic:
  shift_both: >-
    For the systematic part, all values of {y} are moved up and down by their systematic uncertainty and fitted
    again, and then those of {x} ({table}). Half the difference of each pair of results counts, and these two
    contributions are added in quadrature.
  shift_one: >-
    For the systematic part, all values of {name} are moved up and down by their systematic uncertainty and fitted
    again ({table}). Half the difference of the two results counts.
  linear: >-
    One instrument's deviation enters {names} in several ways. So that it can cancel, the shifts are propagated
    one by one there.
  linear_here: >-
    So that an instrument's deviations can cancel, the shifts of the series are propagated one by one here.
  propagated: The systematic uncertainties of the points are propagated linearly through the fit.
  gauss: 'For {names}, the shares of the points in a parameter {parameter} are added in quadrature:'
  absolute: 'For {names}, the shares of the points in a parameter {parameter} are added as absolute values:'
  signed: 'For {names}, the shares of the points in a parameter {parameter} are added with their signs:'

warning:
  not-graphical: >-
    The {curve} is calculated, but the course allows only the graphical method, on a linear or linearised
    relation.

doubt:
  calculated_line: >-
    The {curve} is calculated from total uncertainties, which gives no meaningful uncertainties; the course
    asks for the graphical method.

graphical:
  on_totals: The uncertainty band is constructed from the total uncertainties.
  case1: 'This is case 1: the points'' uncertainty is taken as constant but unknown.'
  case2: 'This is case 2: the uncertainty of every point is known.'
  case3: 'This is case 3: few points with uneven uncertainties.'
  case4: 'This is case 4: the points lie on the line within the accuracy of drawing.'
  chosen: This case was prescribed, not chosen from the data.
  scatter: The line is moved up and down until at least {share} of the points are enclosed.
  support-points: At each point, an upper and a lower support point are set one error bar away from the line; two
    lines that are fitted to the support points bound the band.
  envelope: The line is moved in parallel until all error bars are enclosed, which overestimates the uncertainty.
  drawing: The limit is reading to half a square.
  half_square: That is {x} across and {y} up.
  width: The band's half-height is {first} at the first point and {last} at the last.
  centre: At the first and the last point, the line runs through {first} and {last}.
  even_width: The band's half-height is {first}.
  crossed: The steepest and the flattest line run from corner to corner of the band.
  crossed_totals: >-
    Since systematic deviations are not known to dominate, the steepest and the flattest line run from corner to
    corner of the band.
  edges: Since systematic deviations are taken to dominate, the band's edges serve as the limiting lines.
  one_parameter: With one free parameter, the limiting lines run through the two corners at the band's far end.
  root_n: From ten points on, the result is also divided by {root}.
  few: With fewer than ten points, there is no division by {root}.
  with_x: The error bars of {x}, multiplied by the slope, add to the height.
  all_inside: All points lie within the band.
  inside: The band holds {inside} of the {count} points; about {share} are expected.
  outside_row: Row {rows} lies outside and should be measured again.
  outside_rows: Rows {rows} lie outside and should be measured again.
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
  along: '{name} at the edge'
  tilted: '{name} tilted'
  by_series: >-
    The systematic uncertainties of the points do not average out, so each measured series gives a
    contribution of its own.
  series_full: >-
    All values of {names} are off together: they are moved at once, each by its own uncertainty, and the change
    of a parameter counts.
  series_none: >-
    For {names} the deviations are independent, so the contributions of the points add in quadrature.
  series_unknown: >-
    For {names} the deviation may differ between the start and the end of the range; the absolute values of both
    effects are added.
  around_line: >-
    The systematic uncertainties of the first and the last point span a tube around the line, from {first}
    to {last}.
  series_ends: >-
    For {names} the deviation may differ from point to point: the line is laid through its ends {first} and
    {last}, each moved by its uncertainty so that the parameter changes most.

quality:
  no_freedom: There are as many parameters as points, so the fit cannot be tested.
  unweighted: There is no $\chi^2$ test, because the points' uncertainty was estimated from their scatter.
  chi2: With {chi2} and {dof} degrees of freedom, {reduced}.
  chi2_one: With {chi2} and {dof} degree of freedom, {reduced}.
  shared: >-
    {x} and {y} rest on the same readings. So each residual has another uncertainty than its weight says, and that
    one is used: {sum}.
  with_x: For $\chi^2$, the error bars of {x} count too, multiplied by the slope and added in quadrature.
  pearson: 'For $\chi^2$, each squared deviation is divided by the expected count.'
  as_expected: That gives no sign of outliers.
  too_many: That is more than chance would give; these points should be measured again.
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
  outside_none: >-
    All {of} points lie within $2\sigma$ of the fit, as the binomial distribution expects in {probability} of
    cases.
  outside_one: One of the {of} points (row {rows}) lies more than $2\sigma$ from the fit.
  outside_several: Of the {of} points, {count} (rows {rows}) lie more than $2\sigma$ from the fit.
  outside_many: Of the {of} points, {count} lie more than $2\sigma$ from the fit.
  outside_share: Of the {of} points, {count} ({share}) lie more than $2\sigma$ from the fit; about $5\,\%$ are expected.
  binomial: By the binomial distribution, exactly this number has a probability of {probability}.
  best_chi2: The model “{name}” has the smallest {reduced}; this figure alone does not decide whether it is physically
    right.
  best_scatter: The points scatter least around the model “{name}”; this alone does not decide whether it is physically
    right.
  sparse: 'There is no $\chi^2$ test, because many points expect less than one event.'
  r2_not_linear: It suits only linear models, so here it is no measure of the fit's quality.
  plain_r2: 'The coefficient of determination is {r2}.'
  correlated: 'The points rest partly on the same readings, so $\chi^2$ does not follow its usual distribution.'
