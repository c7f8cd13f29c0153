# Warnings as a report prints them: only the finding, which the author's reason may follow.
# What to do about each is in data/terminal.

heading:
  findings: Irregularities

finding:
  line: fitted line
  line_inflected: fitted line
  curve: fitted curve
  titled: '{kind} “{title}”'
  by_axes: '{kind} of {axes}'
  by_parameters: '{kind} with {names}'
  in_line: '{file}, line {lines}'
  in_lines: '{file}, lines {lines}'
  same: The like holds for {titles}.

warning:
  data-file: '{name} from {file}: {note}'
  unknown-unit: The file ({file}) gives the unknown unit '{typed}' for {name}; the numbers were taken unchanged.
  doubtful-unit: The unit of {name} was read as {unit} from '{typed}' ({file}), which can also mean something else.
  cell-without-uncertainty: Row {row} of {name} lacks the uncertainty that other rows have; it counts as zero.
  one-reading: There is only one reading of {name}, and so no scatter.
  no-scatter: All readings of {name} are equal, and the instrument's resolution is not accounted for.
  outlier: >-
    Reading {row} of {name} ({reading}) is a suspected outlier by Grubbs's test (ISO 5725-2): it lies {statistic} standard
    deviations from the mean, and the critical value is {critical} (two-sided, significance level {risk} %). It
    was not removed.
  inherited-readings: The readings of {name} come from the experiment's template, not from this group.
  inherited-text: The text under “{section}” comes from the experiment's template, not from this group.
  distribution-ignored: The distribution given for {name} is ignored, because these rules always assume a rectangular
    one.
  correlation-ignored: The correlation of {names} is ignored, because these rules add absolute values.
  power-of-ten: In “{typed}” for {name}, the power of ten holds for the uncertainty alone.
  percent-of-percent: The uncertainty of {name} in per cent was taken relative to the value.
  celsius-difference: '{name} is in °C and was converted as a temperature, though its name suggests a difference.'
  celsius-result: '{name} was converted from kelvin to °C as a temperature and is very low.'
  celsius-as-kelvin: '{other} enters the formula for {name} in kelvin, though its Celsius number may be meant.'
  converted-twice: The formula for {name} has the factor {factor}, though units convert by themselves; it may count
    twice.
  angle-without-unit: '{name} has no unit and was used as an angle in radians.'
  turn-or-angle: In {name}, a turn counts as one radian, so a factor of $2\pi$ may be missing.
  nonlinear: The formula for {name} is clearly curved within the uncertainties, so linear propagation is unreliable.
  linear-check-failed: The Monte Carlo check does not confirm the linear interval of {name}.
  trials-undefined: '{name} was undefined in {count} Monte Carlo trials, which were left out.'
  no-uncertainty: The result {name} has no uncertainty.
  points-used-twice: '{name} uses the scatter of the series {other} twice, as two fits or means estimate it;
    their correlation is unknown and not accounted for.'
  mean-unweighted: The values behind {name} have no uncertainty of their own to weight them with, so their arithmetic
    mean was taken.
  mean-inconsistent: 'The values behind {name} are inconsistent: they scatter {ratio} times as much as their
    uncertainties suggest.'
  no-freedom: The {curve} has no degree of freedom, so it cannot be tested.
  chi2-high: 'For the {curve_inflected}, {reduced_symbol} = {reduced} is improbably large: the model or the error bars do
    not match the points.'
  chi2-low: 'For the {curve_inflected}, {reduced_symbol} = {reduced} is improbably small: the error bars are larger than
    the scatter.'
  many-outside: For the {curve_inflected}, {count} of {of} points lie outside $2\sigma$, which is improbably many.
  x-uncertainty: 'For the {curve_inflected}, the uncertainty of {name} on the x axis is not negligible: its effect is
    {ratio} times that of {other}, but it is not in the weights.'
  gaps-skipped: The {curve} skips rows with gaps ({count} in all, first row {row}).
  parameters-entangled: As {name} lies far from zero, the parameters of the {curve_inflected} are so strongly correlated that
    formulas with several of them lose digits.
  extrapolated: '{name} is extrapolated: it was read outside the measured range.'
  latex: “{source}” could not be typeset, and is shown as typed.
  unresolved: “{label}” is neither a label in this report nor a key of the bibliography.
  label-twice: The label “{label}” is given more than once; references lead to the first.
  text-unused: The text for “{section}” is not printed, since the outline has no section for it.
  templates-unused: The folder of templates holds nothing for the engine {engine}, so it has no effect.
  missing-letters: The report’s fonts lack {letters}, which may therefore be shown wrongly.
  unknown-wording: The course's rules replace a sentence that does not exist; that has no effect.
  layout: 'While laying out the pages: {message}'
  far-from-literature: '{name} differs from the reference value by a factor of {factor}.'
  overstated: The uncertainty of {name} is clearly overstated, because these rules do not let the contributions
    of the parameters of the {curve_inflected} cancel.
  points-correlated: Neighbouring values of {name} rest on the same readings, so their scatter gives the {curve}
    uncertainties that are too small.
  counts-biased: For the {curve_inflected}, weights from small counts bias {name} by {ratio} times its uncertainty.
  sample-exact: '{name} is read for {other}, whose uncertainty includes no scatter of the sample.'
  better-minimum: For the {curve_inflected}, the given starting values led to a clearly worse minimum than a wider search, so the
    search's result is used.
  celsius-sum: The formula for {name} adds up temperatures in kelvin, among them {other}, so the result may be off by
    273.15.
  kelvin-beside-celsius: In {name}, {other} was taken as a temperature and not as a difference.
  extreme-unclear: Other values of {other} equal the extreme within their uncertainty. So its position {name} is less
    certain than stated.
  range-as-repeats: The row '{typed}' of {name} was read as two repeats with a gap, not as a range.

doubt:
  templates_not_exported: Templates only shape PDF and HTML, so they have no effect on this format.
  power_of_value: In “{typed}” for {name}, the power of ten holds for the value alone.
  power_of_last: For {name}, the power of ten in “{typed}” holds for this last entry alone.
  percentage_points: In “{typed}” for {name}, the uncertainty was taken in percentage points, not relative to the value.
  percent_without_unit: In “{typed}” for {name}, the uncertainty was taken relative to a value without a unit.
  share_of_share: The uncertainty of {name} in {sign} was taken relative to the value.
  show: “{label}” is no table or figure, or is already shown elsewhere.
  formula: The formula “{source}” could not be typeset, and is shown as typed.
  symbol: The symbol “{source}” could not be typeset; the quantity's name stands in its place.
  points_beside_fit: '{name} uses the points of {other} beside a fit through them. They count as exact there, so its
    uncertainty is only that of the fit.'
  nonlinear_rows: The formula for {name} is clearly curved within the uncertainties, first in row {row}, so
    linear propagation is unreliable there.
  overstated_instrument: The uncertainty of {name} is clearly overstated, because these rules add absolute values
    and so do not let the common error of '{instrument}' cancel.
  better_minimum_left: The {curve} follows the feature that its starting values point to, but the model
    would fit another part of the data clearly better.
  celsius_from_none: '{name} is made from no temperature, so the formula''s result was taken as kelvin and 273.15 was
    subtracted.'
  kelvin_as_step: In {name}, {other} was taken as a difference and not as a temperature.
  gaps_in_sum: Rows with gaps were skipped for {name} ({count} in all, the first is row {row}).
  mean_correlated: The values averaged for {name} rest on the same readings, so their scatter gives an uncertainty
    that is too small.
  bare_number: For {name}, the number {number} was used as an angle in radians.
  unit_not_taken: The heading '{typed}' ({file}) may hold a unit; the numbers of {name} were taken without it.
  unit_unplaced: The text '{typed}' ({file}) may give the unit of {name}, but was not understood; the numbers were
    taken unchanged.
  column_of_differences: The column '{typed}' was converted for {name} as a temperature, by 273.15, though its name
    suggests a difference.

model:
  turn-or-angle: In the model of the {curve_inflected}, a turn counts as one radian, so a factor of $2\pi$ may be missing.
  celsius-as-kelvin: '{other} enters the model of the {curve_inflected} in kelvin, though its Celsius number may be meant.'
  celsius-sum: The model of the {curve_inflected} adds up temperatures in kelvin, among them {other}.
  celsius-result: The {curve} takes {name} in kelvin, and its model has no constant term.
  converted-twice: The model of the {curve_inflected} has the factor {factor}, though units convert by themselves; it may count
    twice.

# What happened in reading a data file: the {note} of warning.data-file.
data:
  across: The series seem to stand in rows, but a column was read.
  backwards: The time runs backwards, as when clocks are changed.
  bare_cells: Values without a unit were taken to be in {typed}.
  both_marks: Both point and comma were read as decimal marks, as in “{typed}”.
  calculated: “{typed}” was taken for a calculation and left out.
  calculated_cells: The entries from “{typed}” on were taken for a calculation and left out.
  clipped: The channel “{typed}” is clipped in places.
  commented: What is marked as a comment was left out.
  count: The file does not hold as many values as it declares; it may be cut off or edited.
  decimal_mark: The mark in “{typed}” was read as a decimal mark, not as a thousands mark.
  empty: Empty or faulty cells count as missing values.
  empty_line: The values before and after the empty line were read as one series.
  factor: The factor in the heading “{typed}” was not applied.
  gap: “{typed}” counts as a missing value.
  hours: “{typed}” was read as hours, minutes and seconds.
  joined_cells: From here on there are short rows, in which a cell may hold two values.
  last_value: The last value was used as a reading, but may be a sum or mean.
  long_row: Where a row has more numbers than the table has columns, they were counted from the left.
  masked: The masked values of the column “{typed}” were used like the others.
  minutes: “{typed}” was read as minutes and seconds, not as a time of day.
  more: More lines were left out or are doubtful.
  next_day: The time “{typed}” was taken to be on the next day.
  no_end: The file lacks its last line, and may be cut off.
  no_time: “{typed}” was read as a decimal number, not as a time of day.
  not_joined: The numbers further down in the file were not used.
  one_cell: “{typed}” was read as one entry, not as two.
  shifted: The column “{typed}” has gaps and another length than the first; its rows may be shifted.
  short_header: The header has fewer entries than the table has columns; its names were counted from the left.
  short_row: Where a row ends before this column, the value is missing.
  skipped: “{typed}” was left out.
  stored_seconds: “{typed}” was taken to be stored in seconds.
  stored_unit: “{typed}” was read in the unit displayed, but may be stored in another.
  struck: Values that are struck through were used like the others.
  text_row: Rows that start with text in place of a number were used as readings too.
  thousands: A mark in “{typed}” was read as a thousands mark.
  unconverted: The conversion that the file states was not applied.
  unnamed_columns: Not every column could be matched with a channel.
