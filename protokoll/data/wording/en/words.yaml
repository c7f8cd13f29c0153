# Single words, headings and the heads of tables.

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
  attached: attached to the PDF
  not_attached: in the experiment’s files
  specimen: sample
  specimens: samples
  run: run
  runs: runs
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
  propagated: 'prop'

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
  samples: 'The {sample_words}'
  further: 'Further details'
  readings_and_given: 'Readings and given values'
  evaluation_with_uncertainties: '{evaluation}'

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
  sample: '{sample_word}'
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
