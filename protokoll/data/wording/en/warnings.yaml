# Warnings.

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
