# Fits and their quality.

fit:
  line: Die Gerade {equation} wird nach der Methode der kleinsten Quadrate an {count} Messpunkte angepasst.
  curve: Das Modell {equation} wird nach der Methode der kleinsten Quadrate an {count} Messpunkte angepasst.
  orthogonal: Das Modell {equation} wird durch Orthogonalregression an {count} Messpunkte angepasst, gewichtet mit
    den Unsicherheiten beider Koordinaten.
  graphical: >-
    Die Gerade {equation} wird grafisch so durch die {count} Messpunkte gelegt, dass sich deren Abweichungen
    nach oben und unten ausgleichen.
  weights_stat: 'Die Gewichte {weights} folgen aus den statistischen Unsicherheiten.'
  weights_total: 'Die Gewichte {weights} folgen aus den Gesamtunsicherheiten.'
  weights_independent: Auch deren systematischer Anteil gilt dabei als von Punkt zu Punkt unabhängig.
  weights_none: Alle Punkte haben dasselbe Gewicht.
  weights_standard: Sie gehen als einfache Standardabweichungen ein, also ohne Student-Faktor.
  excluded: 'Zeile {row} bleibt unberücksichtigt (Grund: {reason}).'
  figure: '{figure} zeigt Messwerte und Anpassung.'
  sums: 'Mit den Summen aus {table} ergeben sich {slope} und {intercept}:'
  triangle: 'Am Anstiegsdreieck werden die Punkte {first} und {second} abgelesen:'
  unrounded: Weitergerechnet wird mit den ungerundeten Werten der Geraden, {values}; das Dreieck bestätigt sie im Rahmen
    der Ablesegenauigkeit.
  best_line: Das Programm ersetzt das Augenmaß, indem es die Summe der quadrierten Abweichungen minimiert.
  best_line_weighted: Das Programm ersetzt das Augenmaß, indem es die Summe der quadrierten Abweichungen minimiert, jede
    in Einheiten von {size}.
  line_at: 'An der Stelle {given} liefert die Gerade:'
  line_solved: 'Für {given} wird die Geradengleichung nach {x} aufgelöst:'
  read_x: An der Stelle {given} liefert die Anpassung {found}.
  read_y: Den Wert {given} erreicht die Anpassung bei {found}.
  from_scatter: 'Die Unsicherheit eines Messpunkts wird aus den Residuen {residual} geschätzt, den Abständen der Punkte
    von der Anpassung:'
  factor: Die Standardfehler werden mit dem Student-Faktor {factor} für {dof} Freiheitsgrade multipliziert.
  factor_one: Die Standardfehler werden mit dem Student-Faktor {factor} für einen Freiheitsgrad multipliziert.
  normal_factor: Die Standardfehler werden mit {factor} auf das geforderte Niveau gebracht.
  standard: Angegeben werden die Standardfehler, ohne Student-Faktor.
  from_sums: 'Aus den Summen folgen die Unsicherheiten der Parameter:'
  from_sums_stat: 'Aus den Summen folgen die statistischen Unsicherheiten der Parameter:'
  from_matrix: Die Unsicherheiten der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix {matrix}.
    Darin enthält {jacobian} die Ableitungen des Modells nach den Parametern und {weights} die Gewichte; mit der
    Streuung der Punkte wird nicht nachskaliert.
  from_matrix_scaled: >-
    Die {errors} der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix {matrix}; darin enthält
    {jacobian} die Ableitungen des Modells nach den Parametern.
  covariance_factor: Kovarianzen enthalten entsprechend den Faktor {factor}.
  covariance: 'Die beiden Parameter haben den Korrelationskoeffizienten {rho} und die Kovarianz:'
  matrix_too_large: Die Kovarianzmatrix ist für den Abdruck zu groß; sie steht in der JSON-Ausgabe des Programms.
  no_systematics: >-
    Systematische Unsicherheiten der Messpunkte zählen nach den Regeln des Praktikums nur, soweit sie
    vollständig korreliert sind.
  total_sum: Statistischer und systematischer Anteil werden addiert.
  total_quadrature: Statistischer und systematischer Anteil werden quadratisch addiert.
  carried: >-
    Die Unsicherheit von {names} betrifft alle Punkte gemeinsam und mittelt sich nicht heraus; sie wird
    deshalb gesondert auf die Parameter fortgepflanzt.
  summary: Gerundet ergibt sich {results}.
  poisson: >-
    Das Modell {equation} wird nach der Maximum-Likelihood-Methode mit der Poisson-Verteilung an {count}
    Zählwerte angepasst: Minimiert wird {sum} mit der gezählten Anzahl {counted} und der vom Modell
    erwarteten Anzahl {expected}.
  weights_own: 'Der allen Punkten gemeinsame Anteil aus {names} zählt dabei nicht mit.'
  from_likelihood: >-
    Die {errors} der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix {matrix}. Darin enthält
    {jacobian} die Ableitungen der erwarteten Anzahlen {expected} nach den Parametern und {weights} die Gewichte
    {inverse}.
  from_points: >-
    Die Punkte haben gemeinsame Abweichungen, zwischen ihren Koordinaten oder untereinander; die Gewichte
    allein ergeben deshalb nicht die Unsicherheiten der Parameter. Diese werden von den Messwerten durch die
    Anpassung fortgepflanzt. Die Ableitungen {slopes} bilden die Matrix {influence}; {jacobian} enthält die
    Ableitungen des Modells nach den Parametern {parameter} und {weights} die Gewichte.
  through_ends: >-
    In {names} steckt dieselbe Abweichung eines Geräts mehrfach. Damit sie sich aufheben kann, folgen die Anteile
    des Schlauchs dort aus dem ersten und dem letzten Punkt und nicht aus den Grenzgeraden.
  read_covariance: >-
    Für {name} zählt die Unsicherheit der angepassten Funktion {function} an dieser Stelle; sie folgt aus der
    Kovarianz der Parameter.
  read_band: "Für {name} zählt die halbe Höhe des Schlauchs um die angepasste Funktion {function} an dieser Stelle."
  read_slopes: 'Mit deren Kovarianzmatrix {covariance} und den Ableitungen {slopes} als Vektor {jacobian} ist:'
  read_solved: "Dieser Betrag wird durch die dortige Steigung geteilt."
  read_limits: >-
    Systematisch zählt ebenso die halbe Höhe des Schlauchs an dieser Stelle, oder der halbe Abstand der Grenzgeraden,
    falls er größer ist:
  read_tube: "Ebenso folgt aus dem systematischen Schlauch:"
  sample: >-
    Für jede der {count} Messungen der Probe wird dieselbe Streuung angenommen wie für einen Punkt der
    Anpassung.
  sample_stated: "Davon deckt ihre eigene statistische Unsicherheit schon {size} ab."
  sample_covered: "Das deckt ihre eigene statistische Unsicherheit bereits ab."
  in_celsius: "Die Anpassung verwendet den Celsius-Wert von {name}, also den Abstand von 0 °C."
  in_kelvin: "Gerechnet wird in Kelvin; zu den Celsius-Werten von {names} wird dafür 273,15 addiert."
  common: >-
    Die systematische Abweichung von {names} ist allen Punkten gemeinsam: Alle Werte werden zugleich um ihre
    jeweilige Unsicherheit verschoben.
  excluded_rows: 'Die Zeilen {rows} bleiben unberücksichtigt (Grund: {reason}).'
  by_decomposition: 'Das Modell ist linear in den Parametern und wird direkt gelöst (QR-Zerlegung).'
  by_iteration: Das Minimum wird mit dem Levenberg-Marquardt-Verfahren gesucht.
  by_trust_region: Das Minimum wird innerhalb der Schranken mit einem Trust-Region-Verfahren gesucht.
  by_scoring: Das Minimum wird iterativ gesucht (Fisher-Scoring).
  starts: 'Als Start dient {values}.'
  starts_found: 'Als Start liefert eine automatische Suche {values}.'
  values: 'Es ergibt sich {values}.'
  errors: 'Die Anpassung liefert {sizes}.'
  pair: '{names} haben die Kovarianz {covariance} (Korrelationskoeffizient {rho}).'
  shares: 'Zu {size} tragen bei: {shares}.'
  totals: 'Insgesamt ist {sizes}.'
  rows: 'Verwendet werden die Zeilen {rows}.'
  where: 'Verwendet werden die Punkte mit {condition}.'
  scaled: 'Die Unsicherheiten der Parameter sind mit {factor} an die Streuung der Punkte angepasst.'
  from_matrix_first: >-
    Die {errors} der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix {matrix}. Darin enthält
    {jacobian} die Ableitungen des Modells nach den Parametern und {weights} die Gewichte.
  numbered: '{axes}, Nr. {number}'
  x_negligible: '{x} wird vernachlässigt: Über den Anstieg umgerechnet macht es im quadratischen Mittel nur {share} von {y} aus.'
  x_left_out: '{x} bleibt dabei unberücksichtigt.'
  in_scatter: 'Von {sizes} zählt nur, was sich in der Streuung der Punkte zeigt.'
  plain_sums: 'Mit {sums} ergeben sich {slope} und {intercept}:'
  total_by_point: Statistischer und systematischer Anteil werden an jedem Punkt addiert.
  value_from: '{name} (aus {sources})'
  added_quadrature: Die Beiträge werden quadratisch addiert.
  added_linearly: Die Beträge werden addiert.
  parts_apart: Statistische und systematische bleiben dabei getrennt.
  added_up: 'Aus den Beiträgen folgt:'
  totals_likewise: 'Ebenso ergibt sich {sizes}.'
  also_from: 'Hinzu kommt der Beitrag von {names}, der sich nicht herausmittelt: {sizes}.'
  weights_deviation: >-
    Die Gewichte sind {weights}; darin ist {deviation} die Standardabweichung des Wertes {y}, also seine
    statistische Unsicherheit ohne Student-Faktor.
  figure_drawn: '{figure} zeigt die Konstruktion.'
  standard_errors: 'Standardfehler'
  standard_uncertainties: 'Standardunsicherheiten'
  not_rescaled: 'Mit der Streuung der Punkte wird nicht nachskaliert.'
  from_stated_sums: 'Aus den Summen {sums} folgt:'
  share_sum: 'Die Änderung von {name} ist die Summe über die Punkte:'
  share_tilted: >-
    Mit einem Faktor {position}, der über den Messbereich von {x} linear von 0 auf 1 wächst, folgt für {name}:
  starts_searched: 'Die Startwerte liefert eine automatische Suche.'
  starts_others: 'Die übrigen Startwerte liefert eine automatische Suche.'
  search: 'Diese probiert viele aus den Messpunkten geschätzte Werte durch und verfeinert die besten.'
  starts_simpler: 'Als Start dient eine gewöhnliche Anpassung nach kleinsten Quadraten.'
  pair_plain: '{names} haben die Kovarianz {covariance}.'
  covariance_plain: 'Die beiden Parameter haben die Kovarianz:'
  covariance_own: 'Die Kovarianz enthält nur den Anteil der Anpassung.'
  errors_as_before: 'Nach demselben Verfahren wie oben ergeben sich die Unsicherheiten: {sizes}.'
  total_sum_first: >-
    Statistischer und systematischer Anteil der Messpunkte werden addiert; was von {names} stammt, kommt
    quadratisch hinzu.
  through_shifts: >-
    In {names} steckt dieselbe Abweichung eines Geräts mehrfach. Damit sie sich aufheben kann, werden die
    Anteile des Schlauchs dort einzeln fortgepflanzt.
  contribution_to: 'Beitrag zu'
  starts_simpler_searched: >-
    Als Start dient eine gewöhnliche Anpassung nach kleinsten Quadraten, deren Startwerte eine automatische
    Suche liefert.
  share_root: 'Für {name} ergibt das:'

systematic:
  shift_both: >-
    Für den systematischen Anteil werden alle Werte von {y} um ihre systematische Unsicherheit nach oben und nach
    unten verschoben und neu angepasst, danach ebenso die von {x} ({table}). Es zählt jeweils die halbe Differenz
    der beiden Ergebnisse; diese zwei Beiträge werden quadratisch addiert.
  shift_one: >-
    Für den systematischen Anteil werden alle Werte von {name} um ihre systematische Unsicherheit nach oben und nach
    unten verschoben und neu angepasst ({table}). Es zählt die halbe Differenz der beiden Ergebnisse.
  linear: >-
    In {names} steckt dieselbe Abweichung eines Geräts mehrfach. Damit sie sich aufheben kann, werden die
    Verschiebungen dort einzeln fortgepflanzt.
  linear_here: >-
    Damit sich die Abweichungen eines Geräts aufheben können, werden die Verschiebungen der Messreihen hier einzeln
    fortgepflanzt.
  propagated: Die systematischen Unsicherheiten der Punkte werden linear durch die Anpassung fortgepflanzt.
  gauss: 'Bei {names} werden die Anteile der Punkte an einem Parameter {parameter} quadratisch addiert:'
  absolute: 'Bei {names} werden die Anteile der Punkte an einem Parameter {parameter} dem Betrag nach addiert:'
  signed: 'Bei {names} werden die Anteile der Punkte an einem Parameter {parameter} mit Vorzeichen addiert:'

warning:
  not-graphical: >-
    Die {curve} ist berechnet; das Praktikum sieht aber nur den grafischen Ausgleich eines linearen oder
    linearisierten Zusammenhangs vor.

doubt:
  calculated_line: >-
    Die {curve} ist mit Gesamtunsicherheiten berechnet, was keine aussagekräftigen Unsicherheiten liefert;
    das Praktikum sieht den grafischen Ausgleich vor.

graphical:
  on_totals: Der Unsicherheitsschlauch wird aus den Gesamtunsicherheiten konstruiert.
  case1: 'Es liegt Fall 1 vor: Die Unsicherheit der Punkte gilt als konstant, aber unbekannt.'
  case2: 'Es liegt Fall 2 vor: Die Unsicherheit jedes Punktes ist bekannt.'
  case3: 'Es liegt Fall 3 vor: wenige Punkte mit schwankenden Unsicherheiten.'
  case4: 'Es liegt Fall 4 vor: Die Punkte liegen im Rahmen der Zeichengenauigkeit auf der Geraden.'
  chosen: Dieser Fall wurde vorgegeben und nicht aus den Daten gewählt.
  scatter: Die Gerade wird nach oben und unten verschoben, bis mindestens {share} der Punkte eingeschlossen sind.
  support-points: Von der Geraden aus wird bei jedem Punkt im Abstand seiner Fehlerbalken ein oberer und ein unterer
    Stützpunkt gesetzt; die beiden Geraden, die diese Stützpunkte ausgleichen, begrenzen den Schlauch.
  envelope: Die Gerade wird parallel verschoben, bis alle Fehlerbalken eingeschlossen sind; das überschätzt die
    Unsicherheit.
  drawing: Begrenzend ist das Ablesen auf ein halbes Kästchen.
  half_square: Das sind waagerecht {x} und senkrecht {y}.
  width: Die halbe Höhe des Schlauchs beträgt am ersten Punkt {first} und am letzten {last}.
  centre: Die Gerade verläuft am ersten und am letzten Punkt durch {first} und {last}.
  even_width: Die halbe Höhe des Schlauchs beträgt {first}.
  crossed: Die steilste und die flachste Gerade verlaufen von Ecke zu Ecke des Schlauchs.
  crossed_totals: >-
    Da nicht feststeht, dass systematische Abweichungen überwiegen, verlaufen die steilste und die flachste
    Gerade von Ecke zu Ecke des Schlauchs.
  edges: Da systematische Abweichungen als bestimmend gelten, dienen die Ränder des Schlauchs als Grenzgeraden.
  one_parameter: Mit nur einem freien Parameter verlaufen die Grenzgeraden durch die beiden Ecken am äußeren Ende
    des Schlauchs.
  root_n: Bei zehn oder mehr Punkten wird noch durch {root} geteilt.
  few: Bei weniger als zehn Punkten wird nicht durch {root} geteilt.
  with_x: Die Fehlerbalken von {x} gehen mit dem Anstieg multipliziert in die Höhe ein.
  all_inside: Alle Punkte liegen im Schlauch.
  inside: Im Schlauch liegen {inside} der {count} Punkte; zu erwarten sind etwa {share}.
  outside_row: Zeile {rows} liegt außerhalb und wäre nachzumessen.
  outside_rows: Die Zeilen {rows} liegen außerhalb und wären nachzumessen.
  half_difference: 'Aus ihnen folgt:'

tube:
  unknown: Da ihre Korrelation unbekannt ist, verlaufen die Grenzgeraden über Kreuz durch seine Ecken.
  none: Da sie unkorreliert sind, verlaufen die Grenzgeraden über Kreuz durch seine Ecken.
  full: Da sie vollständig korreliert sind, bilden seine Ränder die Grenzgeraden.
  one_parameter: Mit nur einem freien Parameter verlaufen die Grenzgeraden durch die beiden Ecken an seinem äußeren
    Ende.
  curve: Die systematischen Unsicherheiten der Punkte spannen um die Kurve einen Unsicherheitsschlauch auf.
  curve_full: Alle Punkte werden gemeinsam an seinen Rand verschoben, getrennt für beide Koordinaten; die Beträge,
    um die sich ein Parameter dabei ändert, ergeben zusammen seine systematische Unsicherheit.
  curve_open: Die Punkte werden einmal gemeinsam an seinen Rand verschoben und einmal linear von einem Rand zum
    anderen. Für jeden Parameter zählt die größere Änderung; die Beiträge beider Koordinaten werden addiert.
  along: '{name} am Rand'
  tilted: '{name} gekippt'
  by_series: >-
    Die systematischen Unsicherheiten der Punkte mitteln sich nicht heraus; jede Messreihe liefert deshalb
    einen eigenen Beitrag.
  series_full: >-
    Bei {names} weichen alle Werte gemeinsam ab: Sie werden zugleich um ihre jeweilige Unsicherheit verschoben,
    und es zählt die Änderung des Parameters.
  series_none: >-
    Bei {names} sind die Abweichungen voneinander unabhängig; die Beiträge der Punkte werden quadratisch
    addiert.
  series_unknown: >-
    Bei {names} kann die Abweichung am Anfang und am Ende des Messbereichs verschieden sein; beide Wirkungen
    werden dem Betrag nach addiert.
  around_line: >-
    Die systematischen Unsicherheiten des ersten und des letzten Punktes spannen um die Gerade einen
    Unsicherheitsschlauch von {first} bis {last} auf.
  series_ends: >-
    Bei {names} kann die Abweichung von Punkt zu Punkt verschieden sein: Die Gerade wird durch ihre Enden
    {first} und {last} gelegt, jeweils um deren Unsicherheit so verschoben, dass sich der Parameter am meisten
    ändert.

quality:
  no_freedom: Es gibt so viele Parameter wie Punkte; die Güte der Anpassung lässt sich nicht prüfen.
  unweighted: Ein $\chi^2$-Test entfällt, weil die Unsicherheit der Punkte aus ihrer Streuung geschätzt wurde.
  chi2: Mit {chi2} und {dof} Freiheitsgraden ist {reduced}.
  chi2_one: Mit {chi2} und {dof} Freiheitsgrad ist {reduced}.
  shared: >-
    {x} und {y} beruhen auf denselben Messwerten. Jedes Residuum hat deshalb eine andere Unsicherheit, als sein
    Gewicht angibt, und gerechnet wird mit dieser: {sum}.
  with_x: Für $\chi^2$ zählen auch die Fehlerbalken von {x}, mit dem Anstieg multipliziert und quadratisch addiert.
  pearson: 'Für $\chi^2$ wird jede quadrierte Abweichung durch die erwartete Anzahl geteilt.'
  as_expected: Auf Ausreißer deutet das nicht hin.
  too_many: Das sind mehr, als der Zufall erwarten lässt; diese Punkte wären nachzumessen.
  within: Das liegt im erwarteten Bereich {interval}; ein mindestens so großes $\chi^2$ tritt mit einer Wahrscheinlichkeit
    von {probability} auf.
  above: Das liegt über dem erwarteten Bereich {interval}; ein mindestens so großes $\chi^2$ tritt mit einer Wahrscheinlichkeit
    von {probability} auf.
  below: Das liegt unter dem erwarteten Bereich {interval}; ein mindestens so großes $\chi^2$ tritt mit einer Wahrscheinlichkeit
    von {probability} auf.
  reading_fine: Die Streuung der Punkte ist also mit dem Modell und den Fehlerbalken verträglich.
  reading_chance: Eine solche Abweichung kann noch Zufall sein.
  reading_above: Das deutet auf ein unzureichendes Modell, auf systematische Abweichungen oder auf zu klein geschätzte
    Fehlerbalken hin; die Unsicherheiten der Parameter wären dann zu klein.
  reading_below: Das deutet auf zu groß geschätzte Fehlerbalken hin; die Unsicherheiten der Parameter wären dann
    ebenfalls zu groß.
  less_than: weniger als {bound}
  more_than: mehr als {bound}
  r2: Das Bestimmtheitsmaß ist {r2}, korrigiert {adjusted}.
  outside_none: >-
    Alle {of} Punkte liegen innerhalb von $2\sigma$ um die Anpassung, wie nach der Binomialverteilung in
    {probability} der Fälle zu erwarten.
  outside_one: Einer der {of} Punkte (Zeile {rows}) liegt weiter als $2\sigma$ von der Anpassung entfernt.
  outside_several: Von den {of} Punkten liegen {count} (Zeilen {rows}) weiter als $2\sigma$ von der Anpassung entfernt.
  outside_many: Von den {of} Punkten liegen {count} weiter als $2\sigma$ von der Anpassung entfernt.
  outside_share: Von den {of} Punkten liegen {count} ({share}) weiter als $2\sigma$ von der Anpassung entfernt;
    zu erwarten sind etwa $5\,\%$.
  binomial: Nach der Binomialverteilung hat genau diese Anzahl eine Wahrscheinlichkeit von {probability}.
  best_chi2: Das kleinste {reduced} erreicht das Modell „{name}“; ob es auch physikalisch zutrifft, entscheidet
    diese Zahl allein nicht.
  best_scatter: Am wenigsten streuen die Punkte um das Modell „{name}“; ob es auch physikalisch zutrifft, entscheidet
    das allein nicht.
  sparse: 'Ein $\chi^2$-Test entfällt, weil bei vielen Punkten weniger als ein Ereignis erwartet wird.'
  r2_not_linear: Es eignet sich nur für lineare Modelle und ist hier deshalb kein Maß für die Güte.
  plain_r2: 'Das Bestimmtheitsmaß ist {r2}.'
  correlated: 'Die Punkte beruhen teils auf denselben Messwerten; für $\chi^2$ gilt deshalb nicht die übliche Verteilung.'
