# What only a handout says.

handout:
  readings: Tragen Sie die Werte so ein, wie Sie sie ablesen, mit allen Stellen und ohne vorher zu mitteln.
  plot: Tragen Sie {y} über {x} formatfüllend und mit Fehlerbalken in {figure} auf.
  results: Geben Sie Ihre gerundeten Ergebnisse in {table} an.
  compare: Vergleichen Sie {names} mit der Literatur.
  compare_own: Vergleichen Sie {name} mit {others}.
  record: 'Zeichnen Sie {names} mit dem Rechner auf.'
  plot_trace: 'Stellen Sie {y} über {x} mit dem Rechner dar.'
  peaks: '{name} enthält die Lage der Maxima von {y} über {x}.'
  zeros: '{name} enthält die Lage der Nulldurchgänge von {y} über {x}.'
  spectrum: '{name} ist das Amplitudenspektrum von {y}.'
  frequencies: '{name} enthält die Frequenzen des Spektrums.'
  histogram: '{name} zählt die Werte von {y} in jeder Klasse.'
  bins: '{name} enthält die Mitten der Klassen von {y}.'
  index: '{name} zählt die Zeilen von {y}.'
  smooth: '{name} ist das gleitende Mittel von {y}.'
  minima: '{name} enthält die Lage der Minima von {y} über {x}.'
  compare_rule: Zwei eigene Ergebnisse sind verträglich, wenn ihr Abstand kleiner ist als die Unsicherheit ihrer Differenz.
