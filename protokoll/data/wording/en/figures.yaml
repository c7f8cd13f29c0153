# Captions and legends.

caption:
  quantities: Quantities used.
  instruments: Instruments.
  of_reading: “rdg” means of the reading.
  of_range: “FS” means of full scale.
  singles: Single values.
  given: Given quantities.
  results: Results.
  readings: Repeated readings of {names}.
  values: Series of {names}.
  series: Calculated values of {names}.
  excerpt: An excerpt of {count} rows; the full data are {attached}.
  excluded: Rows marked * are left out of the fit.
  excluded_values: Values marked * enter no fit.
  continued: Further columns of the previous table.
  sums: Sums for the fitted line.
  terms: Terms of the regression's sums.
  parameters: Parameters of the fit.
  fit_results: Results of the fit with their uncertainties.
  matrix: Covariances (on and above the diagonal, in the parameters' units) and correlation coefficients (below
    it).
  mean: Values behind the mean {name}.
  overview: Uncertainties of the inputs.
  overview_series: Uncertainties of the inputs; for a series, from the smallest to the largest.
  budget: Contributions to the uncertainty of {name}.
  largest: The largest is in bold.
  covariance: 'A covariance term is added to the squares of the contributions.'
  simulation: Value and $95\,\%$ interval of {name} by both calculations.
  simulation_plot: Distribution of {name} in the Monte Carlo calculation, scaled to its maximum, with the $95\,\%$
    intervals.
  histogram: Frequency $H$ of the {count} readings of {name}, and the Gaussian with their mean and standard deviation.
  mean_plot: The values and their mean {name}.
  line: '{y} against {x} with the fitted line {equation}.'
  curve: '{y} against {x} with the fitted curve {equation}.'
  graphical: Graphical fit of {y} against {x}.
  plot: '{y} against {x}.'
  bars_stat: The error bars show the statistical uncertainty.
  bars_stat_level: 'The error bars show the statistical uncertainty ({level}).'
  bars_total_level: 'The error bars show the total uncertainty ({level}).'
  band_shares: For this, the band's height at the first and the last point is shared in the ratio of the error bars.
  bars_total: The error bars show the total uncertainty.
  no_bars: With so many points, no error bars are drawn.
  residuals: 'Below: the residuals {symbol}.'
  blank: Sheet for plotting {y} against {x}.
  comparison: Comparison of the models; {dof} is the number of degrees of freedom.
  scatter: '{symbol} is the standard deviation of the residuals.'
  points: The points with their total uncertainties.
  points_own: The points with their total uncertainties, less the part that all of them share.
  shifts: Fits with shifted readings.
  patterns: Change of the parameters when the points are moved within the tube.
  chi2_terms: Residuals and their uncertainties.
  relative_residuals: 'Below: the residuals {symbol} in per cent of the fitted value.'
  contributions: "Contributions of the measured quantities to the fit's results."
  signs: "A minus sign means that the result falls when the values rise."
  bars_expected: 'The error bars show the root of the expected count.'
  bars_own: 'They leave out the part from {names}, which all points share.'
  own: Values of {names}.
  of_sample: '{sample_word}: {title}.'
  sample_readings: 'Readings of {names} for each {sample_word}.'
  further_samples: 'Further {sample_words} of the previous table.'
  samples: 'Results of all {sample_words}.'
  plot_fits: '{y} against {x} with the fits.'
  zoom: 'The last panel enlarges a section.'
  compared: '{name} compared with {other}.'
  threshold_difference: The threshold is the uncertainty of the difference.
  threshold_quadrature: The threshold is the quadrature sum of the uncertainties.
  threshold_overlap: The threshold is the sum of both uncertainties.
  threshold_en: The threshold is the quadrature sum of the expanded uncertainties.
  source: 'Source: {sources}.'
  summary: All results at a glance; {level}.
  summary_compared: The results compared.
  summary_expanded: 'All results, with their standard uncertainty and the expanded uncertainty {symbol}; {level}.'
  sample_quality: 'The goodness of each {sample_word}''s fit.'
  samples_further: 'Further values of all {sample_words}.'
  bars_expected_scaled: 'The error bars follow from the root of the expected count.'

legend:
  points: readings
  excluded: left out
  line: fitted line
  curve: fitted curve
  band: stat. confidence band
  band_total: 'uncertainty of the fit'
  tube: systematic tube
  edges: uncertainty band
  support: support points
  steepest: line of largest slope
  flattest: line of smallest slope
  frequency: frequency
  gaussian: Gaussian
  sigma: one standard deviation
  values: values
  mean: mean
  mean_band: uncertainty
  literature: reference
  trials: Monte Carlo
  linear: linear
  sampled_interval: interval (MC)
  linear_interval: interval (linear)
  literature_band: reference range
  outside: outside the fitted range
  read: 'read off: {names}'
  limits: limiting lines
  zoom: enlarged below
  peaks: maxima
  minima: minima
  zeros: zero crossings
  narrow_tube: (systematic tube too narrow to draw)
  small_bars: (error bars smaller than the symbols)
  ramp: ({count} series in all, in order from dark to light)
  mark_band: 'uncertainty of the mark'
