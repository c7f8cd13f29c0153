# yaml-language-server: $schema=experiment.schema.json
# Build it with: protokoll build FILE        Lines that start with # are comments.
# Indent with spaces. Inside [ ] and { } write a decimal point; elsewhere a comma works too.
# The numbers below are invented: replace them with yours.
title: Mein Versuch
code:                             # such as M1
date:                             # such as 3.11.2026
place:                            # room and bench
authors:                          # such as [A. Muster]
partners:                         # who measured with you; [] for nobody
supervisor:
convention: dresden-bachelor      # your course's rules; 'protokoll conventions' explains them
conditions:                       # such as {Raumtemperatur: 21.5 °C}

instruments:                      # 'protokoll instruments' lists the catalogue
  rule:  {catalog: stahlmassstab, division: 1 mm}
  watch: {name: Handstoppuhr, limit: 0.01 s}

quantities:
  s:
    name: Strecke
    unit: cm
    value: 80,0                   # one value; for a series, use 'values' with a list or a file
    instrument: rule
  t:
    name: Laufzeit
    unit: s
    readings: 2,01 1,98 2,03 2,00 1,99 2,02 2,00 1,97 2,01 2,02      # repeats of one value
    instrument: watch

formulas:
  v:
    name: Geschwindigkeit
    expr: s/t                     # units convert by themselves
    unit: m/s
    # literature: {value: 0.400, uncertainty: 0.002, source: Platzanleitung}

# A fit needs two series:
# fits:
#   line: {x: t, y: s, model: a + b*t, parameters: [a, b]}

# Your own words, in Markdown with $LaTeX$; {{ NAME }} prints a rounded result.
# For several lines, put | after the colon and indent the text below it.
text:
  task: Bestimmen Sie die Geschwindigkeit des Wagens.
  background:
  principle:
  setup:                          # a sketch goes in as ![Aufbau](aufbau.png), below a |
  procedure:
  discussion:
