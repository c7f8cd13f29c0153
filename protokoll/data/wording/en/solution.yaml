# What only a solution says.

marking:
  form: Form
  measurement: Measurement
  evaluation: Evaluation and uncertainties
  discussion: Discussion
  names: Names
  signature: Signature
  caption: Marks.
  caption_with_shares: Marks. The points in brackets are a suggestion.
  claimed: '{name}: “{claim}” is claimed; the rules give {right}.'
  verdict: The value is {value}, the uncertainty {uncertainty}, the rounding {rounding}.

heading:
  expected: Expected results
  slips: Common slips
  claims: Check of the claimed results
  remarks: Remarks

head:
  slip: Slip
  expected: Expected

expected:
  expanded: 'expanded: {result}'
  of_value: Tolerance of the value
  of_uncertainty: Tolerance of the uncertainty
  leeway: The tolerances hold for these readings, and cover the usual rounding of intermediate values.
  leeway_drawn: The tolerances hold for these readings, and cover drawing by eye and the usual rounding.
  target: Target range
  target_meaning: Another measurement of the same precision agrees with the reference value if it lies in the
    target range.
  slips: What these readings would give with one slip at a time.
  slips_of: What these readings would give for {name} with one slip at a time.

step:
  averages: Averaging {names}
  series: Series of {names}
  fit: Fit of {y} against {x}
  value: Value of {names}
  uncertainty: Uncertainty of {names}
  rounding: Rounding and statement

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
