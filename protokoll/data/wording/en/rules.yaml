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
