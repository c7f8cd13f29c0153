# Captions and legends.

caption:
  quantities: Verwendete Größen.
  instruments: Messgeräte.
  of_reading: „v. M.“ heißt vom Messwert.
  of_range: „v. E.“ heißt vom Endwert des Messbereichs.
  singles: Einzelwerte.
  given: Gegebene Größen.
  results: Ergebnisse.
  readings: Wiederholte Messungen von {names}.
  values: Messwerte von {names}.
  series: Berechnete Werte von {names}.
  excerpt: Auszug aus {count} Zeilen; die vollständigen Daten sind {attached}.
  excluded: Zeilen mit * gehen nicht in die Anpassung ein.
  excluded_values: Werte mit * gehen in keine Anpassung ein.
  continued: Weitere Spalten der vorigen Tabelle.
  sums: Summen für die Ausgleichsgerade.
  terms: Summanden der Ausgleichsrechnung.
  parameters: Parameter der Anpassung.
  fit_results: Ergebnisse der Anpassung mit ihren Unsicherheiten.
  matrix: Kovarianzen (Diagonale und darüber, in den Einheiten der Parameter) und Korrelationskoeffizienten (darunter).
  mean: Einzelwerte für den Mittelwert {name}.
  overview: Unsicherheiten der Eingangsgrößen.
  overview_series: Unsicherheiten der Eingangsgrößen, bei Messreihen von der kleinsten bis zur größten.
  budget: Beiträge zur Unsicherheit von {name}.
  largest: Der größte ist fett gesetzt.
  covariance: 'Ein Kovarianzterm wird zu den Quadraten der Beiträge addiert.'
  simulation: Wert und $95\,\%$-Intervall von {name} nach beiden Rechnungen.
  simulation_plot: Verteilung von {name} in der Monte-Carlo-Rechnung, auf ihr Maximum normiert, mit den $95\,\%$-Intervallen.
  histogram: Häufigkeit $H$ der {count} Messwerte von {name} und die Gauß-Verteilung mit ihrem Mittelwert und ihrer
    Standardabweichung.
  mean_plot: Einzelwerte und Mittelwert {name}.
  line: '{y} über {x} mit der Ausgleichsgeraden {equation}.'
  curve: '{y} über {x} mit der Ausgleichskurve {equation}.'
  graphical: Grafischer Ausgleich von {y} über {x}.
  plot: '{y} über {x}.'
  bars_stat: Die Fehlerbalken zeigen die statistische Unsicherheit.
  bars_stat_level: 'Die Fehlerbalken zeigen die statistische Unsicherheit ({level}).'
  bars_total_level: 'Die Fehlerbalken zeigen die Gesamtunsicherheit ({level}).'
  band_shares: Die Höhe des Schlauchs ist dafür am ersten und am letzten Punkt im Verhältnis der Fehlerbalken aufgeteilt.
  bars_total: Die Fehlerbalken zeigen die Gesamtunsicherheit.
  no_bars: Wegen der vielen Punkte sind keine Fehlerbalken gezeichnet.
  residuals: 'Unten: die Residuen {symbol}.'
  blank: Diagramm für {y} über {x}.
  comparison: Vergleich der Modelle; {dof} ist die Zahl der Freiheitsgrade.
  scatter: '{symbol} ist die Standardabweichung der Residuen.'
  points: Messpunkte mit ihren Gesamtunsicherheiten.
  points_own: Messpunkte mit ihren Gesamtunsicherheiten, ohne den Anteil, der allen gemeinsam ist.
  shifts: Anpassungen mit verschobenen Messwerten.
  patterns: Änderung der Parameter, wenn die Punkte im Schlauch verschoben werden.
  chi2_terms: Residuen und ihre Unsicherheiten.
  relative_residuals: 'Unten: die Residuen {symbol} in Prozent des angepassten Wertes.'
  contributions: "Beiträge der Messgrößen zu den Ergebnissen der Anpassung."
  signs: "Ein Minuszeichen heißt, dass das Ergebnis sinkt, wenn die Werte steigen."
  bars_expected: 'Die Fehlerbalken zeigen die Wurzel der erwarteten Anzahl.'
  bars_own: 'Der allen Punkten gemeinsame Anteil aus {names} fehlt darin.'
  own: Werte von {names}.
  of_sample: '{sample_word}: {title}.'
  sample_readings: Messwerte von {names} für jede {sample_word}.
  further_samples: Weitere {sample_words} zur vorigen Tabelle.
  samples: Ergebnisse aller {sample_words}.
  plot_fits: '{y} über {x} mit den Anpassungen.'
  zoom: 'Das letzte Feld vergrößert einen Ausschnitt.'
  compared: Vergleich von {name} mit {other}.
  threshold_difference: Die Schranke ist die Unsicherheit der Differenz.
  threshold_quadrature: Die Schranke ist die quadratische Summe der Unsicherheiten.
  threshold_overlap: Die Schranke ist die Summe beider Unsicherheiten.
  threshold_en: Die Schranke ist die quadratische Summe der erweiterten Unsicherheiten.
  source: 'Quelle: {sources}.'
  summary: Alle Ergebnisse im Überblick; {level}.
  summary_compared: Die Ergebnisse im Vergleich.
  summary_expanded: 'Alle Ergebnisse im Überblick, mit Standardunsicherheit und erweiterter Unsicherheit {symbol}; {level}.'
  sample_quality: Güte der Anpassung für jede {sample_word}.
  samples_further: Weitere Werte aller {sample_words}.
  bars_expected_scaled: 'Die Fehlerbalken folgen aus der Wurzel der erwarteten Anzahl.'

legend:
  points: Messwerte
  excluded: nicht berücksichtigt
  line: Ausgleichsgerade
  curve: Ausgleichskurve
  band: stat. Konfidenzband
  band_total: 'Unsicherheit der Anpassung'
  tube: syst. Unsicherheitsschlauch
  edges: Unsicherheitsschlauch
  support: Stützpunkte
  steepest: Maximalgerade
  flattest: Minimalgerade
  frequency: Häufigkeit
  gaussian: Gauß-Verteilung
  sigma: eine Standardabweichung
  values: Einzelwerte
  mean: Mittelwert
  mean_band: Unsicherheit
  literature: Vergleichswert
  trials: Monte Carlo
  linear: linear
  sampled_interval: Intervall (MC)
  linear_interval: Intervall (linear)
  literature_band: Vergleichsbereich
  outside: außerhalb des Ausgleichsbereichs
  read: 'abgelesen: {names}'
  limits: Grenzgeraden
  zoom: unten vergrößert
  peaks: Maxima
  minima: Minima
  zeros: Nulldurchgänge
  narrow_tube: (syst. Unsicherheitsschlauch zu schmal zum Zeichnen)
  small_bars: (Fehlerbalken kleiner als die Symbole)
  ramp: (insgesamt {count} Reihen, in ihrer Folge von dunkel bis hell)
  mark_band: 'Unsicherheit der Markierung'
