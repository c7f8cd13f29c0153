# The course's rules, and the uncertainties of the measured values.

rules:
  source: The rules of “{title}” apply.
  level_sigmas: '{percent} ({sigmas})'
  level_sentence: '{term} is {percent}.'
  expanded: All figures are standard uncertainties; only the result is expanded ({level}).
  limits_as-is: A maker's limit counts unchanged as a systematic uncertainty.
  limits_rectangular: A maker's limit is taken as the half-width of a rectangular distribution and is divided by
    $\sqrt{3}$.
  limits_distribution: A maker's limit is converted to a standard uncertainty according to its distribution (type
    B); for a rectangular distribution it is divided by $\sqrt{3}$.
  limit_triangular: 'For {names} the distribution is triangular, and the divisor is $\sqrt{6}$.'
  limit_arcsine: 'For {names} it is an arcsine distribution, and the divisor is $\sqrt{2}$.'
  separate_groups: >-
    Statistical and systematic parts are kept apart up to the result. The statistical ones add in quadrature
    ({gauss}), the systematic ones according to their correlation; in formulas, different instruments count as
    uncorrelated.
  separate_maximum: Statistical and systematic parts are kept apart up to the result. The statistical ones add in
    quadrature ({gauss}), the systematic ones by their absolute values ({maximum}).
  separate_all_maximum: Statistical and systematic parts are kept apart up to the result, and each add by their
    absolute values ({maximum}).
  total_sum: The total uncertainty of a measured quantity is the sum of its statistical and its systematic part.
  total_quadrature: The parts of a measured quantity add in quadrature to its total uncertainty.
  gauss: In propagation, the contributions add in quadrature ({term}).
  maximum: In propagation, the absolute values of the contributions are added ({term}).
  separate: Statistical and systematic parts are stated separately.
  uncorrelated: The statistical parts of different measured quantities always count as uncorrelated.
  covariances: Correlated quantities add covariance terms.
  division: Reading a scale costs half a division, which counts as {part}.
  division_left_out: It is left out where the repeats of a measurement scatter.
  digit: A digital display costs {size}, which counts as {part}.
  digit_left_out: This is left out where the standard deviation of the repeats exceeds {bound}.
  counts: A count of $N$ events has the uncertainty {size}.
  student: For $n$ repeats, Student's factor {factor} is that for $n - 1$ degrees of freedom.
  fit_poisson: Counts are fitted by Poisson's distribution (maximum likelihood).
  fit_errors_standard: Standard errors are given for the parameters.
  fit_errors_student: The parameters' standard errors are multiplied by Student's factor.
  fit_scaled: The parameters' uncertainties are multiplied by $\sqrt{\chi^2/f}$, where $f$ is the number of degrees
    of freedom.
  fit_shift: For the parameters' systematic uncertainty, all points are moved up and down by their systematic part and
    fitted again; half the difference counts. The same is done along $x$, and the two contributions add in quadrature.
  fit_propagated: The systematic parts of the points are propagated to the parameters as in a formula.
  split_plain: Of two separate parts, the one that is rounded more finely sets the last place of both.
  split_brackets: If the two parts end at different places, the finer one holds, and digits that are not significant
    are put in brackets.
  split_drop: Only the larger of the two parts is stated.
  split_auto: If the two parts end at different places, the finer one holds, and digits that are not significant are
    put in brackets. If one is more than ten times the other, it alone is stated, with the reason.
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
  unstated: No uncertainty is assigned to {names}.
  pearson: The paired readings of {first} and {second} have the correlation coefficient {rho} (Pearson).
  correlated_stat: The statistical parts of {first} and {second} are correlated with {rho}.
  correlated_syst: The systematic parts of {first} and {second} are correlated with {rho}.
  extent: '{size} from {low} to {high}'
  extents: 'Over the series, the ranges are {extents}.'
  stated: 'It is stated that {sizes}.'
  likewise: 'The rules give {sizes}.'
  calculated_stat: 'The statistical uncertainty of {name} is taken to be {size}.'
  calculated_syst: 'The systematic uncertainty of {name} is taken to be {size}.'

left_out:
  division: Half a scale division is left out for {names}, because the scatter of the repeats already holds the
    uncertainty of reading off.
  division_where: For {name}, half a scale division is left out wherever the repeats scatter, because the scatter already
    holds the uncertainty of reading off.
  digit: The last digit is left out for {name}, because the standard deviation exceeds {bound} ({inequality}).
  digit_everywhere: The last digit is left out for {name}, because the standard deviation exceeds {bound} throughout.
  digit_where: For {name}, the last digit is left out wherever the standard deviation exceeds {bound}.

in_words:
  of_reading: of the reading
  of_range: of full scale

readings:
  starred: Values marked * are left out.

pieces:
  head: Weights
  by_piece: by piece
  limit: '{limit} for {pieces}'
  limits: "For {names}, the maker's limits of the weights that were used add up: {limits}."
  caption: The maker's limits of the weights for {names}; those of the pieces that are used add up.
  note_each: So note each piece, and not only their sum.

assumed:
  full: The systematic errors of the readings of {names} are taken as fully correlated.
  none: The systematic errors of the readings of {names} are taken as uncorrelated.
  independent: The systematic errors of {names} are taken as independent, though one instrument measures them.
  fit_full: In the fit of {names}, the systematic errors of all points are taken as fully correlated.
  fit_none: In the fit of {names}, the systematic errors of the points are taken as uncorrelated.
  ignored: The correlation stated for {names} is ignored, because these rules add absolute values.
  reason: 'Reason: {reason}.'

prompt:
  correlation: Explain why all readings of {names} are off together. This assumption can make the uncertainty too
    small. The explanation belongs under the instrument's “reason”.
  correlation_fit: Explain why all points in the fit of {names} are off together. This assumption can make the
    uncertainty too small. The explanation belongs under the fit's “reason”.

doubt:
  stat_uncorrelated: The correlation of {names} is ignored, because these rules take statistical parts as uncorrelated.

caption:
  threshold_expanded_difference: The threshold is the expanded uncertainty of the difference.

compare:
  source: Only {names} contributes to it.
  contribution: '{size} from {name}'
  contributions: It combines {contributions} according to their correlation.

agreement:
  head: (factor {factor})
  literature:
    quadrature: 'The distance from the reference value is measured against {factor} times the quadrature sum of the uncertainties:'
    overlap: 'The distance from the reference value is measured against {factor} times the sum of the uncertainties:'
    en: 'The distance from the reference value is measured against {factor} times the expanded uncertainties:'
    agrees: Since {inequality}, the result is compatible with the reference value.
    differs: Since {inequality}, the result is not compatible with the reference value.
  range:
    threshold: "The distance from it is measured against {factor} times the result's uncertainty:"
    agrees: Since {inequality}, the result is compatible with the reference range.
    differs: Since {inequality}, the result is not compatible with the reference range.
  compare:
    difference: 'The distance between {name} and {other} is measured against {factor} times the uncertainty of their difference:'
    agrees: Since {inequality}, {name} and {other} are compatible.
    differs: Since {inequality}, {name} and {other} are not compatible.
  count: In {count} of {of} rows, {name} differs from {other} by less than {factor} times the uncertainty.
  threshold_difference: The threshold is {factor} times the uncertainty of the difference.
  threshold_expanded_difference: The threshold is {factor} times the expanded uncertainty of the difference.
  threshold_quadrature: The threshold is {factor} times the quadrature sum of the uncertainties.
  threshold_overlap: The threshold is {factor} times the sum of both uncertainties.
  threshold_en: The threshold is {factor} times the quadrature sum of the expanded uncertainties.
  rule_quadrature: A result is compatible with a reference value if their distance is less than {factor} times the
    quadrature sum of all uncertainties.
  rule_overlap: A result is compatible with a reference value if their distance is less than {factor} times the sum
    of both uncertainties.
  rule_en: A result is compatible with a reference value if their distance is less than {factor} times the quadrature
    sum of the expanded uncertainties.
  compare_rule: Two of your own results are compatible if their distance is less than {factor} times the uncertainty
    of their difference.
