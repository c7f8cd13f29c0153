# What only a handout says.

word:
  scratch: Platz für Nebenrechnungen

handout:
  readings: Tragen Sie die Werte so ein, wie Sie sie ablesen, mit allen Stellen und ohne vorher zu mitteln.
  plot: Tragen Sie {y} über {x} formatfüllend und mit Fehlerbalken in {figure} auf.
  plot_samples: >-
    Tragen Sie {y} über {x} für die {sample_words} gemeinsam in {figure} auf, formatfüllend und mit Fehlerbalken.
  plot_curves: Zeichnen Sie dort auch den Verlauf von {names} ein.
  plot_semilog: Die senkrechte Achse ist dort logarithmisch geteilt.
  plot_loglog: Beide Achsen sind dort logarithmisch geteilt.
  results: Geben Sie Ihre gerundeten Ergebnisse in {table} an.
  result: Geben Sie Ihr gerundetes Ergebnis in {table} an.
  compare: Vergleichen Sie {names} mit der Literatur.
  compare_printed: Prüfen Sie, ob Ihr Ergebnis damit übereinstimmt.
  compare_printed_several: Prüfen Sie, ob Ihre Ergebnisse mit den Vergleichswerten übereinstimmen.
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
  std: '{name} ist die Standardabweichung der Einzelwerte von {y}.'
  count: '{name} ist die Anzahl der Werte von {y}.'
  mean: '{name} ist der Mittelwert von {y}.'
  argmax: '{name} ist der Wert von {x}, bei dem {y} am größten ist.'
  argmin: '{name} ist der Wert von {x}, bei dem {y} am kleinsten ist.'
  at: Für {name} interpolieren Sie linear zwischen den benachbarten Werten von {y}.
  diff: '{name} ist die Änderung von {y} von einer Zeile zur nächsten.'
  integral: Das Integral {name} berechnen Sie nach der Trapezregel.
  derivative: Für {name} bilden Sie den Differenzenquotienten der beiden Nachbarzeilen, am Rand den einseitigen.
  compare_rule: Zwei eigene Ergebnisse sind verträglich, wenn ihr Abstand kleiner ist als die Unsicherheit ihrer Differenz.
  discuss: >-
    Beurteilen Sie das Ergebnis: Welche Messgröße trägt am meisten zur Unsicherheit bei, was kann die Messung
    gestört haben, und wie ließe sie sich verbessern?
  discuss_several: >-
    Beurteilen Sie die Ergebnisse: Welche Messgröße trägt jeweils am meisten zur Unsicherheit bei, was kann die
    Messung gestört haben, und wie ließe sie sich verbessern?

  heading_safety: Sicherheit
  heading_instructions: Arbeitsschritte
  heading_questions: Fragen
  heading_tasks: Aufgaben
  heading_across: Vergleich der {sample_words}
  head_line: Gerade
  head_contribution: Beitrag
  head_expanded: erweitert
  head_pieces: Wägestücke für {name}
  head_offset: Abweichung
  caption_sizes: Unsicherheiten der Messreihe.
  caption_means: Mittelwerte und Unsicherheiten der Messreihe.
  caption_pieces: Benutzte Wägestücke.
  caption_offsets: Bekannte Abweichungen, etwa des Nullpunkts, mit Vorzeichen.
  caption_values: Zwischenergebnisse.
  caption_sums: Summen für die Ausgleichsgerade.
  caption_lines: Ausgleichsgerade und Grenzgeraden.

  # At the bench
  prescribed: 'Für die Messung gilt: {conditions}.'
  conditions: 'Notieren Sie mit Einheit:'
  reading: Messwert
  from: '{what} ab {low}'
  up_to: '{what} bis {high}'
  between: '{what} {low} bis {high}'
  otherwise: sonst
  step_value: Messen Sie {names} und tragen Sie den Wert in {table} ein.
  step_values: Messen Sie {names} und tragen Sie die Werte in {table} ein.
  step_repeats: Messen Sie {names} {count}-mal und tragen Sie die Werte in {table} ein.
  step_several: Messen Sie {names} mehrmals und tragen Sie die Werte in {table} ein.
  step_series: Nehmen Sie eine Messreihe für {names} auf ({table}).
  step_given: Messen Sie {names} zu jedem Wert von {given} in {table}.
  step_samples: 'Messen Sie {names} ebenso für die übrigen {sample_words}: {samples}.'
  step_rows: Messen Sie dabei {names} in jeder Zeile {count}-mal.
  step_paired: Lesen Sie dabei {names} jeweils gleichzeitig ab.
  step_offsets: Notieren Sie in {table}, um wie viel die Anzeige für {names} abweicht.
  further_samples: 'Legen Sie für die übrigen {sample_words} ({count}) ebensolche Tabellen an.'

  # The evaluation
  rules: Die Unsicherheiten bestimmen Sie nach {section}. Runden Sie erst die Endergebnisse.
  each_sample: Werten Sie jede {sample_word} für sich aus.
  taken: Übernehmen Sie {names} aus {section}.
  offset: Ziehen Sie von {name} die Abweichung aus {table} ab.
  offset_given: Ziehen Sie von {name} die bekannte Abweichung {offset} ab.
  average: Bilden Sie den Mittelwert von {names}.
  average_each: Bilden Sie für {names} jeweils den Mittelwert.
  average_rows: Mitteln Sie in jeder Zeile die Werte von {names}.
  student_repeats: Für {count} Werte ist der Student-Faktor {value}.
  series: Berechnen Sie {names} für jede Zeile.
  series_collect: Stellen Sie {names} für alle {sample_words} zusammen.
  calculate: Berechnen Sie {names}.
  bars_stat: Die Fehlerbalken zeigen nur die statistische Unsicherheit.
  values: Halten Sie die Zwischenergebnisse in {table} fest.
  value: Halten Sie das Zwischenergebnis in {table} fest.
  values_repeats: Halten Sie Mittelwerte und Zwischenergebnisse in {table} fest.
  values_means: Halten Sie die Mittelwerte in {table} fest.
  values_mean: Halten Sie den Mittelwert in {table} fest.
  mean_arithmetic: Die Unsicherheit von {name} folgt wie bei wiederholten Messungen aus der Streuung der Einzelwerte.
  mean_weighted: 'Für {name} werden die Einzelwerte {values} nach ihrer Unsicherheit gewichtet:'
  mean_larger: 'Bei {count} Werten gilt die größere von interner und externer Unsicherheit:'
  birge: Streuung und Unsicherheiten passen zusammen, wenn {ratio} im Bereich {interval} liegt (Test nach Birge).
  mean_systematic: Die systematischen Unsicherheiten pflanzen Sie mit denselben Gewichten auf den Mittelwert fort.
  mean_common: Eine Unsicherheit, die allen Werten gemeinsam ist, gehört nicht in die Gewichte und kommt am Ende hinzu.

  # A line by least squares
  least_squares: Berechnen Sie die Ausgleichsgerade der {count} Punkte nach der Methode der kleinsten Quadrate.
  weights_none: Alle Punkte haben dasselbe Gewicht.
  weights_stat: Die Gewichte {weights} folgen aus den statistischen Unsicherheiten.
  weights_total: Die Gewichte {weights} folgen aus den Gesamtunsicherheiten.
  weights_standard: Setzen Sie dafür einfache Standardabweichungen ein, also ohne Student-Faktor.
  sums: 'Zur Abkürzung dienen:'
  determinant: 'Berechnen Sie aus den Summen zuerst:'
  parameters: 'Daraus folgen {slope} und {intercept}:'
  slope: 'Die Gerade geht durch den Ursprung, sodass ein Parameter genügt:'
  scatter: 'Die Streuung der Punkte um die Gerade ist:'
  scaled: 'Die Unsicherheiten werden mit diesem Faktor an die Streuung der Punkte angepasst:'
  errors: 'Für die Unsicherheiten gilt:'
  errors_stat: 'Für die statistischen Unsicherheiten gilt:'
  student_fit: 'Dabei ist {symbol} der Student-Faktor für {dof} Freiheitsgrade; bei {count} Punkten ist {value}.'
  no_weights: >-
    Fehlt Ihnen eine solche Unsicherheit für {y}, so setzen Sie {weight} und multiplizieren die Wurzeln mit {factor}.
    Dabei folgt {scatter} aus den Abständen $r_i$ der Punkte von der Geraden.
  no_weights_scaled: Fehlt Ihnen eine solche Unsicherheit für {y}, so setzen Sie {weight}.
  covariance: 'Hängt eine Größe $F$ von beiden Parametern ab, so kommt zu {size} der Term {term} hinzu, mit:'
  table_of_sums: Bilden Sie die Summen in {table} mit mindestens sechs signifikanten Stellen.
  auxiliary: Bestimmen Sie zuerst die Gerade {line}; der Vergleich mit {model} liefert dann {names}.
  line_again: Gehen Sie vor wie in {section}.
  line_renamed: Gehen Sie vor wie in {section}, mit {new} anstelle von {old}.
  range: Verwenden Sie nur den Bereich, in dem das Modell gilt, und geben Sie ihn an.
  read: Bestimmen Sie {name}, indem Sie in {model} für {axis} den Wert {given} einsetzen.
  read_own: Bestimmen Sie {name}, indem Sie in {model} den zugehörigen Wert von {axis} einsetzen.

  # A line by ruler
  draw_line: Legen Sie mit dem Lineal eine Gerade so durch die Punkte, dass diese gleichmäßig um sie streuen.
  draw_origin: Legen Sie mit dem Lineal eine Ursprungsgerade so durch die Punkte, dass diese gleichmäßig um sie streuen.
  band_bars: >-
    Setzen Sie bei jedem Messpunkt über und unter der Geraden einen Stützpunkt, von ihr aus senkrecht und waagerecht
    um die Fehlerbalken nach außen versetzt. Je eine Gerade durch die oberen und die unteren Stützpunkte begrenzt den
    Unsicherheitsschlauch.
  band_check: Er soll etwa {share} der Messpunkte enthalten.
  band_otherwise: Haben die Punkte keine Fehlerbalken, so verschieben Sie die Gerade nach beiden Seiten, bis das zutrifft.
  band_scatter: >-
    Verschieben Sie die Gerade gleich weit nach oben und unten, bis etwa {share} der Messpunkte eingeschlossen sind.
    Das ist der Unsicherheitsschlauch.
  band_envelope: >-
    Verschieben Sie die Gerade gleich weit nach oben und unten, bis alle Fehlerbalken eingeschlossen sind. Das ist der
    Unsicherheitsschlauch.
  band_drawing: Als Unsicherheitsschlauch gilt die Ablesegenauigkeit, ein halbes Kästchen in jeder Richtung.
  limits_crossed: >-
    Der Schlauch reicht vom ersten bis zum letzten Messpunkt. Zeichnen Sie die steilste und die flachste Gerade über
    Kreuz durch seine Ecken.
  limits_edges: >-
    Überwiegt die systematische Abweichung, so dienen die Ränder des Schlauchs als steilste und flachste Gerade. Streuen
    die Punkte regellos, so zeichnen Sie beide über Kreuz durch seine Ecken am ersten und letzten Messpunkt.
  limits_origin: Zeichnen Sie die steilste und die flachste Ursprungsgerade durch die Ecken am äußeren Ende des Schlauchs.
  triangle: 'Lesen Sie auf jeder der drei Geraden zwei weit entfernte Punkte A und B ab (Anstiegsdreieck):'
  half_spread: 'Aus den beiden Grenzgeraden folgt:'
  root_n: Bei weniger als zehn Punkten entfällt {root}.
  table_of_lines: Tragen Sie die abgelesenen Punkte in {table} ein.
  line_best: mittlere
  line_steepest: steilste
  line_flattest: flachste

  # Systematic uncertainties of a fit
  tube: >-
    Die systematischen Unsicherheiten des ersten und des letzten Punktes (1 und {last}, nach steigender Abszisse)
    spannen um die Gerade einen Schlauch auf.
  tube_crossed: 'Die Grenzgeraden verlaufen über Kreuz durch seine Ecken:'
  tube_edges: 'Da sie vollständig korreliert sind, bilden seine Ränder die Grenzgeraden:'
  tube_origin: 'Die Grenzgeraden folgen aus den systematischen Unsicherheiten des äußersten Punktes {last}:'
  tube_signs: Das obere Vorzeichen gehört zu „max“. Bei einer fallenden Geraden setzen Sie {size} negativ ein.
  tube_curve: >-
    Verschieben Sie dann die Werte einer Achse um ihre systematische Unsicherheit und passen Sie neu an: einmal alle
    in dieselbe Richtung, einmal linear von der unteren Grenze beim ersten Punkt zur oberen beim letzten. Die größere
    Änderung eines Parameters ist der Beitrag dieser Achse. Die Summe der Beiträge beider Achsen ist seine
    systematische Unsicherheit.
  tube_curve_full: >-
    Verschieben Sie dann alle Punkte gemeinsam um ihre systematische Unsicherheit, für jede Achse einzeln, und passen
    Sie neu an. Die Beträge der Änderungen eines Parameters ergeben addiert seine systematische Unsicherheit.
  shift: >-
    Die systematische Unsicherheit folgt aus der Verschiebemethode: Verschieben Sie alle Ordinaten um ihre systematische
    Unsicherheit einmal nach oben und einmal nach unten und passen Sie jeweils neu an. Für jeden Parameter zählt die halbe
    Differenz. Verfahren Sie ebenso mit den Abszissen und addieren Sie beide Beiträge quadratisch.
  propagated: >-
    Die systematischen Unsicherheiten mitteln sich nicht heraus. Verschieben Sie die Werte eines Messgeräts um ihre
    systematische Unsicherheit und passen Sie neu an: einmal alle in dieselbe Richtung, einmal linear von der unteren
    Grenze beim ersten Punkt zur oberen beim letzten. Die größere Änderung eines Parameters ist der Beitrag dieses
    Geräts. Verfahren Sie so mit jedem Gerät.
  propagated_full: >-
    Die systematischen Unsicherheiten mitteln sich nicht heraus. Verschieben Sie alle Werte eines Messgeräts um ihre
    systematische Unsicherheit in dieselbe Richtung und passen Sie neu an. Die Änderung eines Parameters ist der
    Beitrag dieses Geräts. Verfahren Sie so mit jedem Gerät.
  systematic_again: Die systematischen Unsicherheiten bestimmen Sie wie in {section}.
  common: >-
    Eine systematische Abweichung, die allen Punkten gemeinsam ist, gehört nicht in die Gewichte. Verschieben Sie alle
    Punkte um diesen Betrag und passen Sie neu an; die Änderung eines Parameters kommt zu seiner Unsicherheit hinzu.

  # A fit by computer
  curve: Passen Sie das Modell {model} mit dem Rechner an und notieren Sie Programm, Verfahren und Startwerte.
  curve_again: Passen Sie das Modell {model} wie in {section} mit dem Rechner an.
  curve_likewise: Passen Sie ebenso das Modell {model} an.
  rivals: Beurteilen Sie, welches Modell die Messwerte am besten beschreibt.
  minimum: 'Das Programm minimiert die folgende Summe, in der {function} die Modellfunktion ist:'
  poisson: Wählen Sie die Maximum-Likelihood-Methode mit der Poisson-Verteilung.
  orthogonal: Wählen Sie die Orthogonalregression, gewichtet mit den Unsicherheiten beider Koordinaten.
  program_errors: Übernehmen Sie die Standardfehler der Parameter, ohne dass das Programm sie mit $\chi^2$ skaliert.
  program_scatter: Übernehmen Sie die Standardfehler der Parameter, die das Programm aus der Streuung schätzt.
  times: Multiplizieren Sie diese Standardfehler mit {factor}.
  program_covariance: >-
    Hängt eine Größe von mehreren Parametern ab, so brauchen Sie auch deren Kovarianzen aus dem Programm.

  # The tables of uncertainties
  derive: 'Leiten Sie mit den partiellen Ableitungen die Formel für die Unsicherheit von {names} her:'
  derive_several: 'Leiten Sie mit den partiellen Ableitungen die Formeln für die Unsicherheiten von {names} her:'
  expansion: >-
    Die erweiterte Unsicherheit ist {expanded}. Der Faktor {factor} hängt von den effektiven Freiheitsgraden ab, die aus den
    Beiträgen $u_i$ und deren Freiheitsgraden $\nu_i$ folgen ($n - 1$ bei $n$ Wiederholungen, unendlich bei Typ B):
  paired: >-
    {names} werden gemeinsam abgelesen und können korreliert sein. Für je zwei solche Größen $x$ und $y$ kommt zu
    {size} der Term {term} hinzu, mit:
  overview: Stellen Sie die Unsicherheiten der Messgrößen in {table} zusammen.
  overview_series: Für eine Messreihe genügen der kleinste und der größte Wert.
  budget: Tragen Sie die einzelnen Beiträge in {tables} ein.
  budget_split: >-
    Den Anteil einer Messreihe erhalten Sie, wenn Sie in die Formeln der Geraden nur deren Unsicherheit einsetzen;
    die letzte Zeile berechnen Sie mit allen zusammen.
  share: '{term}, aus {name}'
