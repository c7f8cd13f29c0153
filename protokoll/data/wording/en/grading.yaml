# Verdicts on a student's own results. A slip is a clause without a full stop; a hint holds no number.

grade:
  claimed: claimed
  by_the_rules: by the rules
  value: value
  uncertainty: uncertainty
  rounding: rounding
  right: right
  wrong: wrong
  rounded_on_the_way: Rounded intermediate values account for the difference in the last digits.
  drawn: The difference is within what a line drawn by eye allows.
  no_uncertainty: The uncertainty is missing.
  exact: The inputs have no uncertainty, so the result has none.
  rounding_digits: The uncertainty does not have the number of significant digits that the rules ask for.
  rounding_direction: The uncertainty is rounded the wrong way.
  rounding_place: The value does not end at the same place as the uncertainty.
  rounding_last_digit: The last digit of the value is rounded the wrong way.
  parts_merged: The course asks for one total uncertainty in place of two parts.
  parts_apart: The course asks for the statistical and the systematic part separately.
  brackets: Digits that are not significant belong in brackets.
  slip: 'This gives the claimed numbers:'
  slips: 'Each of these gives the claimed numbers:'
  slips_of_uncertainty: 'This gives the claimed uncertainty:'
  expanded: The claimed uncertainty is the expanded one.
  follows: The result follows rightly from the wrong numbers claimed for {names}.
  slips_of_value: 'This gives the claimed value:'
  also: 'The same numbers would also come from this:'
  by_chance: A pair of slips may also fit by chance; only the working can tell.
  value_unexplained: No known slip gives the claimed value.
  uncertainty_unexplained: No known slip gives the claimed uncertainty.

slip:
  within: '{slip} (formula for {formula})'
  and: '. In addition: '
  single_deviation: $s$ was taken for $s/\sqrt{n}$ in {names}
  divided_by_n: $s$ was divided by $n$ in place of $\sqrt{n}$ in {names}
  band_not_divided: The division by $\sqrt{n}$ was forgotten in {names}
  factor_forgotten: The factor for the confidence level was forgotten in {names}
  factor_not_asked: Student's factor was applied in {names}, although the rules have none
  other_factor: Student's factor for another level or count was taken in {names}
  coverage_factor: 2 was taken for the coverage factor of {names}, whatever the degrees of freedom
  limit_as_is: The maker's limit of {names} was not converted to a standard uncertainty
  digit_as_is: The digit of {names} was not converted to a standard uncertainty
  exponent: The exponent was forgotten in the derivative by {names}
  exponent_not_squared: The exponent was not squared along with the contribution of {names}
  degrees: The uncertainty of {names} entered in degrees in place of radians
  radians_as_degrees: The uncertainty of {names} was left in radians, but is stated in degrees
  linear: The contributions to {names} were added linearly, not in quadrature
  parts_linear: The parts of the uncertainty of {names} were added linearly
  quadrature: The contributions to {names} were added in quadrature, not as absolute values
  parts_quadrature: The parts of the uncertainty of {names} were added in quadrature
  covariance: The contributions to {names} were taken as independent, although they are correlated
  left_out: The uncertainty of {names} was left out
  stat_left_out: The statistical part of {names} was left out
  syst_left_out: The systematic part of {names} was left out
  resolution_left_out: The uncertainty of reading {names} was left out
  prefix_of_input: The unit of {names} was converted with a wrong power of ten
  prefix_of_uncertainty: The uncertainty of {names} has a wrong power of ten
  prefix_of_result: The result {names} is off from its unit by a power of ten
  population: The standard deviation of {names} was calculated with $n$ in place of $n - 1$
  estimator: The rules for few and for many repeats were mixed up in {names}
  internal: The internal uncertainty was taken for {names}, although the external one is larger
  limit_divided: The maker's limit of {names} was divided by $\sqrt{3}$, although it counts as it is
  whole_division: A whole scale division was taken for half of one in {names}
  resolution_added: The uncertainty of reading {names} was added, although the scatter already holds it
  scaled: The uncertainty of {names} was scaled by √(χ²/dof), as some programs do
  not_scaled: The uncertainty of {names} was not scaled by √(χ²/dof)
  unweighted: The mean {names} was taken without weights
  unweighted_fit: The fit of {names} was made without weights
  calculator: The calculator was set to radians when {names} was entered in degrees
  result_in_radians: The angle {names} was left in radians, but is stated in degrees
  diameter: Twice or half of {names} was taken, such as a diameter for a radius
  logarithm: The natural and the decimal logarithm were mixed up in {names}
  not_halved: The difference of the limiting lines was not halved in {names}
  fit_population: The scatter about the fit of {names} was calculated with the number of points in place of the
    degrees of freedom
  celsius: The Celsius number of {names} was taken for the temperature in kelvin
  relative: The relative uncertainty of {names} was stated as the absolute one
  parts_swapped: The statistical and the systematic part of {names} were swapped

hint:
  one: 'Look at this step:'
  several: 'Look at these steps; not each of them need be wrong:'
  value: Check the formula, the values that you put in, and their units.
  uncertainty: Check the uncertainty of each measured quantity, then its contribution, and last their sum.
  repeats: How does the uncertainty of the mean of {names} follow from the scatter of the readings?
  fit: How does the uncertainty of {names} follow from the limiting lines?
  level: Which confidence level does the course ask for, and what does that mean for {names}?
  instrument: How do the instrument's figures enter the uncertainty of {names}?
  derivative: What is the partial derivative by {names}, and how does it enter the sum?
  angle: In which measure of angle must {names} be worked?
  adding: By which rule are the contributions to {names} combined?
  parts: By which rule are the parts of the uncertainty of {names} combined?
  dependence: Are the values from which {names} is calculated independent of each other?
  complete: Is the uncertainty of {names} taken into account in full?
  unit: Are the units of the value and the uncertainty of {names} right?
  mean: Which uncertainty holds for the weighted mean {names}?
  scaling: Does the uncertainty of {names} follow from the error bars, or from the scatter of the points?
  weights: Do all values count alike in {names}?
  meaning: Is the length that you put in for {names} the one that the formula means?
  logarithm: Which logarithm stands in the formula for {names}?
  residuals: How does the uncertainty of {names} follow from the scatter of the points?
  statement: Which numbers belong after the ± in the final result {names}?
