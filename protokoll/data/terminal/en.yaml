# Warnings as the terminal and the JSON give them, by the key of their sentence in the wording.
# {finding} is that English sentence, which is all that a warning says unless it is listed here.

warning.doubtful-unit: &unit >-
  {finding} 'unit' beside 'column' says which unit the file's numbers have.
doubt.unit_not_taken: *unit
doubt.unit_unplaced: *unit
warning.one-reading: >-
  {finding} Check that the readings are separated by spaces or semicolons.
warning.no-scatter: >-
  {finding} Give 'digit' or 'division'.
warning.inherited-readings: >-
  The readings of {name} come from {file}, not from this group's file. If that is intended, mark them 'given: true' there.
warning.inherited-text: >-
  {place}: text.{key} comes from the file that is extended, and is printed as this group's. Write your own text.{key}.

warning.power-of-ten: >-
  {finding} If it is meant for the value too, put both numbers in brackets: (1.60 ± 0.02)e-19.
doubt.power_of_value: >-
  {finding} If it is meant for the uncertainty too, put both numbers in brackets: (1.60 ± 0.02)e-19.
doubt.power_of_last: >-
  {finding} If it is meant for the whole list, give it to each entry.
warning.range-as-repeats: >-
  {finding} Repeats in square brackets leave no doubt.
warning.percent-of-percent: >-
  {finding} For percentage points, write the number without %.
doubt.percentage_points: >-
  {finding} Brackets leave no doubt: (50 ± 1) %, or (50 ± 2 %) % for a relative one.
doubt.percent_without_unit: >-
  {finding} If the sign is the unit of both numbers, put them in brackets: (50 ± 1) %. Otherwise state the unit, which
  may be 1.
doubt.share_of_share: >-
  {finding} For an amount in the unit of the value, write the number without {sign}.
warning.converted-twice: &factor >-
  {finding} Remove it.
model.converted-twice: *factor
warning.angle-without-unit: >-
  {finding} For degrees, give it unit: °.
doubt.bare_number: >-
  {finding} For degrees, define it under quantities with unit: °.
warning.turn-or-angle: >-
  {finding} Write it into the formula, or convert first in a formula with unit: rad/s or U/s.
model.turn-or-angle: >-
  {finding} Write it into the model, or convert first in a formula with unit: rad/s or U/s.

warning.celsius-difference: >-
  {finding} Give it in K, or set 'difference' to true or false.
doubt.column_of_differences: >-
  {finding} Set 'difference' to true or false.
warning.celsius-result: >-
  {finding} If it is a difference, use unit: K or 'difference: true'; if not, write kelvin(…) or celsius(…) around the
  formula.
doubt.celsius_from_none: >-
  {finding} If that is right, write kelvin(…) or celsius(…) around the formula. If it gives the Celsius number, add a
  quantity of 0 °C to it; if a difference, use unit: K.
model.celsius-result: >-
  {finding} If the Celsius number is meant, fit a formula celsius(…) of it; else one with kelvin(…).
warning.celsius-as-kelvin: &scale >-
  {finding} Write celsius(…) or kelvin(…) around it.
model.celsius-as-kelvin: *scale
warning.celsius-sum: &sum >-
  {finding} Give a correction 'difference: true', or write celsius(…) or kelvin(…) around each.
model.celsius-sum: *sum
warning.kelvin-beside-celsius: &step >-
  {finding} Give it 'difference: true' or 'false', or say with celsius(…) and kelvin(…) what is meant.
doubt.kelvin_as_step: *step

warning.nonlinear: >-
  {finding} Check it with 'monte_carlo' or 'asymmetric'.
doubt.nonlinear_rows: >-
  {finding} Leave such rows out, or fit the measured values themselves.
warning.no-uncertainty: >-
  {finding} Give its inputs a 'stat', 'limit' or 'instrument'.
warning.points-used-twice: >-
  {finding} Give the series a 'stat'.
doubt.points_beside_fit: >-
  {finding} Give {other} a 'stat'.
warning.points-correlated: &stat >-
  {finding} Giving the readings a 'stat' avoids that.
doubt.mean_correlated: *stat
warning.far-from-literature: >-
  {finding} Check the units, also that of the reference.
warning.overstated: >-
  {finding} Use the fit's 'read', or make {name} a parameter of the model.
warning.extreme-unclear: >-
  {finding} peaks or a fit allow for that.

warning.x-uncertainty: >-
  {finding} Use method: orthogonal.
warning.parameters-entangled: >-
  {finding} Subtract a typical value from {name} first.
warning.counts-biased: >-
  {finding} Use method: poisson.
warning.sample-exact: >-
  {finding} If the sample scatters as the standards do, add 'repeats'.
warning.better-minimum: >-
  {finding} Correct or remove 'start', or narrow the search with 'min' and 'max'.
doubt.better_minimum_left: >-
  {finding} Remove 'start', or confirm the choice with 'min' and 'max'.

warning.latex: >-
  {place}: cannot typeset “{source}” ({cause}); the report shows it as typed.
doubt.formula: >-
  Cannot typeset “{source}” ({cause}); the report shows it as typed.
doubt.symbol: >-
  {place}: cannot typeset the symbol “{source}” ({cause}); the report uses the name in its place.
warning.unresolved: &placed >-
  {place}: {finding}
doubt.show: *placed
warning.text-unused: >-
  {place}: text.{key} is not printed, since the outline has no section for it.
warning.missing-letters: >-
  {place}: the report’s fonts lack {letters}; that prints only if a font of this machine has it.
warning.unknown-wording: >-
  The convention replaces the sentence “{key}”, which does not exist; the entry has no effect.
warning.mean-inconsistent: >-
  {finding} Birge's $Z^2$ is {z2}.
warning.not-graphical: >-
  {finding} Linearise it, for example with a logarithm or a square.
doubt.calculated_line: >-
  {finding} For a linear or linearised relation, use 'method: graphical'.
