# Results, comparisons and what limits them.

result:
  exact: without uncertainty
  standard_error: standard error of the fit
  standard: '{result} (standard uncertainty)'
  expanded: '{result} (expanded uncertainty, {factor})'
  only_stat: 'The calculated uncertainty is purely statistical.'
  only_syst: 'The calculated uncertainty is purely systematic.'
  dropped_stat: Only the systematic uncertainty is given, because the statistical one ({size}) is smaller by a factor
    of {ratio}.
  dropped_syst: Only the statistical uncertainty is given, because the systematic one ({size}) is smaller by a factor
    of {ratio}.
  brackets: Digits in brackets are not significant.
  relative: '{term} is {total}.'
  relative_parts: The relative uncertainty is {stat} (statistical) and {syst} (systematic), or {total} in quadrature.
  interval: The result corresponds to the interval {interval}.
  relative_part: 'The relative {part} uncertainty is {total}.'
  relative_standard: 'The relative standard uncertainty is {total}.'
  combined: '{result} (combined standard uncertainty)'
  coverage: '{level} for the expanded uncertainty'
  raised: 'Rounding down would lose more than $5\,\%$ of {sizes}, so it is rounded up.'

literature:
  quadrature: 'The distance from the reference value is measured against the uncertainties added in quadrature:'
  overlap: 'The distance from the reference value is measured against the sum of the uncertainties:'
  en: 'The distance from the reference value is measured against the expanded uncertainties:'
  agrees: Since {inequality}, the result agrees with the reference value within the uncertainties.
  differs: Since {inequality}, the result does not agree with the reference value within the uncertainties.
  slightly: 'The distance is {ratio} times the threshold, which may still be chance.'
  clearly: The distance is {ratio} times the threshold, which may point to an effect that was not accounted for,
    or to underestimated uncertainties.
  distance: "The distance from the reference value is:"
  no_verdict: "Neither value has an uncertainty, so it cannot be said whether they agree."
  normal: 'With the coverage factor of the normal distribution, {expanded}.'
  figures: 'The distance from it is {distance}, and the threshold {threshold}.'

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
  only: 'The only source of uncertainty taken into account is {subject}; its {part} part has the larger effect.'
  only_part: 'The only source of uncertainty taken into account is {subject}.'
  largest: 'The {part} part of {subject} has the largest influence on the uncertainty.'
  largest_part: '{subject} has the largest influence on the uncertainty.'
  gain: 'Halving {size} would lower the total uncertainty from {before} to {after}.'
  scatter: 'The scatter of the values that are averaged to {name} has the largest influence on the uncertainty.'
  residuals: 'The scatter of {name} about the fit has the largest influence on the uncertainty.'
  again_only: 'Here too, the uncertainty comes from {name} alone.'
  again: 'Here too, the largest contribution comes from {name}.'

advice:
  scatter: 'Four times as many readings would about halve the standard deviation of the mean.'
  fit: 'Four times as many points would about halve the {part} uncertainty of the fit.'
  graphical: More precise points narrow the band, and a wider measured range helps too.
  counts: Four times as many events halve the relative uncertainty of a count.
  division: 'A finer scale would help.'
  digit: 'A display with finer resolution would help.'
  repeatability: 'Repeated readings would help.'
  limit: 'Repeating does not help here; it would take a more accurate instrument.'
  tube: More points in the same range do not help here; it would take more accurate instruments.
  constant: This limit is set by how well the constant is known.
  stated_stat: 'Repeated measurement reduces the {part} uncertainty.'
  stated_syst: 'Repeating does not help here; it would take a more accurate method.'
  few: 'More readings would allow the standard deviation of the mean to be used, which falls with their number.'
  excess: >-
    It is larger than the uncertainties of these values suggest, so more precise readings alone do not help.
  range: 'Repeating does not help here; it would take a more accurate instrument or, if possible, a smaller range.'
  averaged: 'The calculation takes this part as independent from point to point, so more points reduce it too.'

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
  sigma: 'Here {sigma} is the standard uncertainty of the difference.'
  covariance: '{names} both depend on {sources}, and so have a covariance:'
  samples: '{name} is compatible with {other} for {count} of {of} {sample_words} ({table}).'
