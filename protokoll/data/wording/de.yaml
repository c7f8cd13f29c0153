# Everything that a report says in German. {name} is filled in by the program, and $…$ is LaTeX.
# A convention's 'wording' replaces entries by their dotted key, as in term.level.

kind:
  draft: Versuchsprotokoll
  solution: Musterlösung
  handout: Versuchsanleitung

date:
  pattern: DAY. MONTH YEAR
  months: Januar Februar März April Mai Juni Juli August September Oktober November Dezember

field:
  code: Kürzel
  date: Datum
  place: Ort
  authors: Protokoll
  partners: Mitarbeit
  supervisor: Betreuung
  title: Titel

word:
  to: bis
  and: und
  or: oder
  per: je
  page: Seite
  of: von
  table: Tabelle
  figure: Abbildung
  section: Abschnitt
  digit: Digit
  digits: Digits
  of_reading: v. M.
  of_range: v. E.
  by_row: je nach Zeile
  parameter: Anpassungsparameter
  covariance_term: Kovarianzterm
  range: '{first} bis {last}'
  further: '{count} weitere'
  not: nicht
  'yes': ja
  'no': nein
  over: '{y} über {x}'
  onwards: 'ab {first}'

mode:
  dc-voltage: Gleichspannung
  ac-voltage: Wechselspannung
  dc-current: Gleichstrom
  ac-current: Wechselstrom
  resistance: Widerstand
  frequency: Frequenz
  grade-1: Genauigkeitsgrad I
  grade-2: Genauigkeitsgrad II
  class-a: Klasse A
  class-b: Klasse B
  30-s: 30 s je Umlauf
  60-s: 60 s je Umlauf
  100-mm: 100 mm Durchmesser
  150-mm: 150 mm Durchmesser
  200-mm: 200 mm Durchmesser

symbol:
  weight: w
  deviation: s
  student: t
  determinant: D

index:
  counting: Z
  literature: Lit
  adjusted: korr
  fit: Fit
  part: Teil
  scatter: Streuung
  stat: "stat."
  syst: "syst."
  sample: "Probe"
  raw: roh
  bin: Klasse

term:
  level: Vertrauensniveau
  stat: statistisch
  syst: systematisch
  total: gesamt
  std: Unsicherheit des Mittelwertes
  half-range: halbe Spannweite (Kleinst-Statistik)
  max-deviation: größte Abweichung vom Mittelwert
  gauss: Gaußsche Fehlerfortpflanzung
  maximum: maximale Messunsicherheit
  relative: Die relative Messunsicherheit
  slope: Anstieg
  intercept: Absolutglied
  the_level: Das Vertrauensniveau

distribution:
  normal: normal
  rectangular: Rechteck
  triangular: Dreieck
  arcsine: Arkussinus

heading:
  abstract: Kurzfassung
  contents: Inhaltsverzeichnis
  bibliography: Literatur
  introduction: Einleitung
  task: Aufgabenstellung
  background: Physikalischer Hintergrund
  principle: Messprinzip
  setup: Versuchsaufbau
  quantities: Größen und Formeln
  quantities_only: Größen
  procedure_section: Durchführung
  index: Versuchsanleitungen
  instruments: Messgeräte
  conditions: Versuchsbedingungen
  procedure: Versuchsablauf
  readings: Messwerte
  given: Gegebene Größen
  observations: Beobachtungen
  evaluation: Auswertung
  averages: Mittelwerte
  corrections: Korrekturen
  series: Umrechnung der Messreihe
  calculation: Berechnung von {names}
  line: Ausgleichsgerade
  curve: Ausgleichskurve
  graphical: Grafischer Ausgleich
  named_fit: '{kind}: {name}'
  weighted: Gewichteter Mittelwert {name}
  arithmetic: Mittelwert {name}
  uncertainties: Messunsicherheiten
  inputs: Eingangsgrößen
  uncertainty_of: Unsicherheit von {name}
  discussion_section: Diskussion
  result: 'Ergebnis: {name}'
  quality: Güte der Anpassung
  discussion: Bewertung des Versuchs
  warnings: Vorbehalte
  supervision: Für die Betreuung
  notes: Hinweise
  marking: Bewertungsbogen
  common: Gemeinsame Größen
  together: Zusammenführung
  limits: Was die Genauigkeit begrenzt

head:
  symbol: Symbol
  meaning: Bedeutung
  unit: Einheit
  origin: Bestimmung
  quantity: Größe
  value: Wert
  uncertainty: Unsicherheit
  result: Ergebnis
  instrument: Gerät
  range: Bereich
  division: Teilung
  digit: Digit
  limit: Herstellerangabe
  sum: Summe
  parameter: Parameter
  start: Startwert
  constraint: Vorgabe
  distribution: Verteilung
  model: Modell
  criterion: Kriterium
  possible: Mögliche Punkte
  reached: Erreichte Punkte
  sample: Probe
  section: Abschn.
  reference: Vergleichswert
  threshold: Schranke
  deviation: Abw.
  sigmas: 'in $\sigma$'
  agrees: verträglich

origin:
  value: Einzelwert
  readings: Wiederholungsmessung
  values: Messreihe
  constant: Konstante (CODATA)
  given: gegeben
  formula: berechnet
  mean: Mittelwert
  parameter: Anpassung
  fixed: festgehalten
  read: aus der Anpassung

note:
  prompt: Noch zu schreiben
  warning: Warnung
  explanation: Begründung

prompt:
  abstract: Fassen Sie Ziel, Verfahren und Ergebnis in wenigen Sätzen zusammen.
  section: Der Text dieses Abschnitts gehört unter „text.{key}“.
  field: noch einzutragen
  task: Was sollte laut Platzanleitung bestimmt werden?
  background: Stellen Sie die Physik hinter dem Versuch kurz und mit eigenen Worten dar.
  principle: Wie führen die gemessenen Größen zur gesuchten?
  setup: Beschreiben Sie den Aufbau, am besten mit einer Skizze.
  instruments: Nennen Sie alle Messgeräte mit Hersteller, Typ und Herstellerangabe.
  conditions: Notieren Sie die Bedingungen, die das Ergebnis beeinflussen können, etwa Temperatur und Luftdruck.
  procedure: Was wurde genau gemacht, und was fiel dabei auf?
  discussion: Welche Störeinflüsse gab es, was ist am Verfahren zu kritisieren, und was folgt aus dem Ergebnis?

introduction:
  formulas: 'Für die Auswertung gilt:'
  then: 'Weiter gilt:'
  line: '{y} wird über {x} aufgetragen und durch eine Gerade beschrieben:'
  curve: 'Für {y} in Abhängigkeit von {x} wird dieses Modell angesetzt:'
  weighted: '{name} ist der gewichtete Mittelwert von {members}.'
  arithmetic: '{name} ist der arithmetische Mittelwert von {members}.'
  literature: Der Vergleichswert für {name} ist {value}.
  literature_source: 'Der Vergleichswert für {name} ist {value} (Quelle: {source}).'
  range: Der Vergleichsbereich für {name} ist {value}.
  range_source: 'Der Vergleichsbereich für {name} ist {value} (Quelle: {source}).'
  measured: 'Messgrößen: {names}.'
  given: 'Gegeben: {names}.'
  fitted: 'Parameter der Anpassung: {names}.'
  calculated: 'Berechnet: {names}.'

procedure:
  counting_time: Die Zählzeit für {names} beträgt {time}.
  counting_times: Zu jedem Wert von {names} gehört eine eigene Zählzeit {time}.
  file: Die Werte stammen aus {files}.
  instrument: 'Messgerät für {names}: {details}.'
  long: 'Aufgezeichnet wurden {count} Werte von {names}; sie sind dem PDF als Anhang beigefügt.'

evaluation:
  software: Gerechnet wurde mit dem Programm protokoll {version}.
  digits: Zwischenergebnisse sind gekürzt wiedergegeben; gerundet wird erst das Endergebnis.
  mean: 'Der Mittelwert der {count} Messungen von {name} ist:'
  histogram: '{figure} zeigt, wie sich die Messwerte von {name} um den Mittelwert verteilen.'
  offset: Von {name} wird die bekannte Abweichung {offset} abgezogen; es bleibt {result}.
  offset_series: Von jedem Wert von {name} wird die bekannte Abweichung {offset} abgezogen.
  row_means: Die Wiederholungen von {name} werden in jeder Zeile gemittelt.
  first: 'Aus Gleichung {equation} folgt {name}:'
  series: 'Nach Gleichung {equation} wird {name} für jede Zeile berechnet, zum Beispiel für Zeile {row}:'
  plot: '{figure} zeigt {y} über {x}.'
  plot_fits: '{figure} zeigt {y} über {x} mit den angepassten Kurven.'
  in_kelvin: "In Kelvin ist {conversions}."
  means: 'Die wiederholten Messungen haben die Mittelwerte:'
  several: 'Die Gleichungen {equations} ergeben:'
  series_several: >-
    Nach den Gleichungen {equation} werden {name} für jede Zeile berechnet, zum Beispiel für Zeile {row}:
  defined: 'Für {names} ergibt sich:'
  series_defined: 'Für jede Zeile wird {name} berechnet, zum Beispiel für Zeile {row}:'
  series_defined_several: 'Für jede Zeile werden {name} berechnet, zum Beispiel für Zeile {row}:'
  excluded: 'Messung {row} von {name} bleibt unberücksichtigt (Grund: {reason}).'
  excluded_rows: 'Die Messungen {rows} von {name} bleiben unberücksichtigt (Grund: {reason}).'

fit:
  line: Die Gerade {equation} wird nach der Methode der kleinsten Quadrate an {count} Messpunkte angepasst.
  curve: Das Modell {equation} wird nach der Methode der kleinsten Quadrate an {count} Messpunkte angepasst.
  orthogonal: Das Modell {equation} wird durch Orthogonalregression an {count} Messpunkte angepasst, gewichtet mit
    den Unsicherheiten beider Koordinaten.
  graphical: Die Gerade {equation} wird grafisch an {count} Messpunkte angepasst. Statt nach Augenmaß wird sie nach
    der Methode der kleinsten Quadrate gelegt.
  weights_stat: Als Gewichte dienen die statistischen Unsicherheiten, {weights}.
  weights_total: Als Gewichte dienen die Gesamtunsicherheiten, {weights}.
  weights_none: Alle Punkte haben dasselbe Gewicht.
  weights_standard: Sie gehen als einfache Standardabweichungen ein, also ohne Student-Faktor.
  excluded: 'Zeile {row} bleibt unberücksichtigt (Grund: {reason}).'
  figure: Das Diagramm ist {figure}.
  sums: 'Mit den Summen aus {table} ergeben sich {slope} und {intercept}:'
  triangle: 'Das eingezeichnete Dreieck berührt die Gerade in {first} und {second}. Daraus folgt:'
  read_x: An der Stelle {given} liefert die Anpassung {found}.
  read_y: Den Wert {given} erreicht die Anpassung bei {found}.
  from_scatter: 'Die Unsicherheit eines Messpunkts wird aus den Residuen $r_i$ geschätzt, den Abständen der Punkte
    von der Anpassung:'
  factor: Die Standardfehler werden mit dem Student-Faktor {factor} für {dof} Freiheitsgrade multipliziert.
  normal_factor: Die Standardfehler werden mit {factor} auf das geforderte Niveau gebracht.
  standard: Angegeben werden die Standardfehler, ohne Student-Faktor.
  from_sums: 'Aus den Summen folgen die Unsicherheiten der Parameter:'
  from_sums_stat: 'Aus den Summen folgen die statistischen Unsicherheiten der Parameter:'
  from_matrix: Die Unsicherheiten der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix $(J^\mathrm{T}\,W\,J)^{-1}$.
    Darin enthält $J$ die Ableitungen des Modells nach den Parametern und $W$ die Gewichte; mit $\chi^2$ wird nicht
    nachskaliert.
  from_matrix_scaled: Die Unsicherheiten der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix
    $s_r^2\,(J^\mathrm{T}\,J)^{-1}$; darin enthält $J$ die Ableitungen des Modells nach den Parametern.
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
    Zählwerte angepasst: Minimiert wird $\sum (\mu_i - n_i\,\ln\mu_i)$ mit der gezählten Anzahl $n_i$ und
    der vom Modell erwarteten Anzahl $\mu_i$.
  weights_own: "Dabei zählt nur, was von Punkt zu Punkt verschieden ist."
  from_likelihood: >-
    Die Unsicherheiten der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix
    $(J^\mathrm{T}\,W\,J)^{-1}$. Darin enthält $J$ die Ableitungen der erwarteten Anzahlen $\mu_i$ nach den
    Parametern und $W$ die Gewichte $1/\mu_i$.
  from_points: >-
    Die Punkte haben gemeinsame Abweichungen, zwischen ihren Koordinaten oder untereinander; die Gewichte
    allein ergeben deshalb nicht die Unsicherheiten der Parameter. Diese werden von den Messwerten durch die
    Anpassung fortgepflanzt, mit $\partial p/\partial y = (J^\mathrm{T}\,W\,J)^{-1}\,J^\mathrm{T}\,W$; $J$
    enthält die Ableitungen des Modells nach den Parametern $p$ und $W$ die Gewichte.
  through_ends: >-
    In {names} steckt dieselbe Abweichung eines Geräts mehrfach. Damit sie sich aufheben kann, folgen die Anteile
    des Schlauchs dort aus dem ersten und dem letzten Punkt und nicht aus den Grenzgeraden.
  read_covariance: >-
    Für {name} zählt die Unsicherheit der angepassten Funktion $f$ an dieser Stelle; sie folgt aus der
    Kovarianz der Parameter.
  read_band: "Für {name} zählt die halbe Höhe des Schlauchs um die angepasste Funktion $f$ an dieser Stelle."
  read_solved: "Sie wird durch die dortige Steigung geteilt."
  read_tube: "Ebenso folgt aus dem systematischen Schlauch:"
  sample: >-
    Für jede der {count} Messungen der Probe wird dieselbe Streuung angenommen wie für einen Punkt der
    Anpassung.
  sample_stated: "Davon deckt ihre eigene statistische Unsicherheit schon {size} ab."
  sample_covered: "Das deckt ihre eigene statistische Unsicherheit bereits ab."
  in_celsius: "Die Anpassung verwendet den Celsius-Wert von {name}, also den Abstand von 0 °C."
  in_kelvin: "Gerechnet wird in Kelvin; zu den Celsius-Werten von {names} wird dafür 273,15 addiert."
  common: >-
    Die systematische Abweichung von {names} ist allen Punkten gemeinsam und mittelt sich nicht heraus. Es
    zählt, wie sich ein Ergebnis ändert, wenn alle Punkte gemeinsam um sie verschoben werden.
  excluded_rows: 'Die Zeilen {rows} bleiben unberücksichtigt (Grund: {reason}).'
  by_decomposition: 'Das Modell ist linear in den Parametern und wird direkt gelöst (QR-Zerlegung).'
  by_iteration: >-
    Das Minimum wird iterativ mit exakten Ableitungen gesucht; nicht vorgegebene Startwerte werden aus den
    Daten bestimmt.
  starts: 'Als Start dient {values}.'
  values: 'Es ergibt sich {values}.'
  errors: 'Die Anpassung liefert {sizes}.'
  pair: '{names} haben die Kovarianz {covariance} (Korrelationskoeffizient {rho}).'
  shares: 'Zu {size} tragen bei: {shares}.'
  totals: 'Insgesamt ist {sizes}.'
  rows: 'Verwendet werden die Zeilen {rows}.'
  where: 'Verwendet werden die Punkte mit {condition}.'
  as_before: 'Die Unsicherheiten folgen wie zuvor aus der Anpassung.'
  scaled: 'Die Unsicherheiten der Parameter sind mit {factor} an die Streuung der Punkte angepasst.'
  from_matrix_first: >-
    Die Standardfehler der Parameter sind die Wurzeln der Diagonalelemente der Kovarianzmatrix
    $(J^\mathrm{T}\,W\,J)^{-1}$. Darin enthält $J$ die Ableitungen des Modells nach den Parametern und $W$ die Gewichte.
  also_from: 'Hinzu kommt, was sich von {names} nicht herausmittelt.'

graphical:
  on_totals: Der Unsicherheitsschlauch wird aus den Gesamtunsicherheiten konstruiert.
  case1: 'Es liegt Fall 1 vor: Die Unsicherheit der Punkte gilt als konstant, aber unbekannt.'
  case2: 'Es liegt Fall 2 vor: Die Unsicherheit jedes Punktes ist bekannt.'
  case3: 'Es liegt Fall 3 vor: wenige Punkte mit schwankenden Unsicherheiten.'
  case4: 'Es liegt Fall 4 vor: Die Punkte liegen im Rahmen der Zeichengenauigkeit auf der Geraden.'
  chosen: Dieser Fall wurde vorgegeben und nicht aus den Daten gewählt.
  scatter: Die Gerade wird nach oben und unten verschoben, bis mindestens {share} der Punkte eingeschlossen sind.
  support-points: Von der Geraden aus wird bei jedem Punkt im Abstand seiner Fehlerbalken ein oberer und ein unterer
    Stützpunkt gesetzt; zwei Geraden durch die Stützpunkte begrenzen den Schlauch.
  envelope: Die Gerade wird parallel verschoben, bis alle Fehlerbalken eingeschlossen sind; das überschätzt die
    Unsicherheit.
  drawing: Begrenzend ist das Ablesen auf ein halbes Kästchen.
  half_square: Das sind waagerecht {x} und senkrecht {y}.
  width: Die halbe Höhe des Schlauchs beträgt am ersten Punkt {first} und am letzten {last}.
  even_width: Die halbe Höhe des Schlauchs beträgt {first}.
  crossed: Die steilste und die flachste Gerade verlaufen von Ecke zu Ecke des Schlauchs.
  crossed_totals: Da keine rein systematische Abweichung vorausgesetzt wird, verlaufen die steilste und die flachste
    Gerade von Ecke zu Ecke des Schlauchs.
  edges: Da systematische Abweichungen als bestimmend gelten, dienen die Ränder des Schlauchs als Grenzgeraden.
  one_parameter: Mit nur einem freien Parameter verlaufen die Grenzgeraden durch die beiden Ecken am äußeren Ende
    des Schlauchs.
  root_n: Bei zehn oder mehr Punkten wird noch durch $\sqrt{n}$ geteilt.
  few: Bei weniger als zehn Punkten wird nicht durch $\sqrt{n}$ geteilt.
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
  by_series: >-
    Die systematischen Unsicherheiten der Punkte mitteln sich nicht heraus; jede Messreihe liefert deshalb
    einen eigenen Beitrag.
  series_full: >-
    Bei {names} ist die Abweichung vollständig korreliert: Alle Werte werden gemeinsam um sie verschoben,
    und es zählt die Änderung des Parameters.
  series_none: >-
    Bei {names} sind die Abweichungen unkorreliert; die Beiträge der Punkte werden quadratisch addiert.
  series_unknown: >-
    Bei {names} ist die Korrelation unbekannt: Die Abweichung darf linear über den Messbereich verlaufen,
    und es zählt der ungünstigste Verlauf.
  around_line: >-
    Die systematischen Unsicherheiten des ersten und des letzten Punktes spannen um die Gerade einen
    Unsicherheitsschlauch von {first} bis {last} auf.
  series_ends: >-
    Bei {names} ist die Korrelation unbekannt: Die Gerade wird durch ihre Enden {first} und {last} gelegt,
    jeweils um deren Unsicherheit in die ungünstigste Richtung verschoben.

mean:
  weighted: 'Die Werte in {table} werden mit {weights} gewichtet; {figure} zeigt sie zusammen mit ihrem Mittelwert:'
  arithmetic: 'Die Werte in {table} gehen mit gleichem Gewicht ein; {figure} zeigt sie zusammen mit ihrem Mittelwert:'
  both: 'Die interne Unsicherheit folgt aus den Unsicherheiten der Einzelwerte, die externe aus ihrer Streuung:'
  comparison: 'Zum Vergleich dienen die interne Unsicherheit aus den Einzelwerten und die externe aus ihrer Streuung:'
  scatter: 'Die Unsicherheit folgt aus der Streuung der Einzelwerte:'
  birge: 'Der Test nach Birge vergleicht beide:'
  birge_without_student: "Der Test nach Birge vergleicht beide, mit dem Faktor der Normalverteilung statt des Student-Faktors:"
  birge_within: Der Wert liegt im erwarteten Bereich {interval}; die Streuung passt zu den Unsicherheiten.
  birge_above: Der Wert liegt über dem erwarteten Bereich {interval}; die Werte streuen stärker, als ihre Unsicherheiten
    erwarten lassen.
  birge_below: Der Wert liegt unter dem erwarteten Bereich {interval}; die Werte streuen weniger, als ihre Unsicherheiten
    erwarten lassen.
  basis.internal: Für {name} gilt die interne Unsicherheit.
  basis.external: Für {name} gilt die größere der beiden, die externe Unsicherheit.
  basis.propagated: Weil die Einzelwerte voneinander abhängen, gilt für {name} nicht die interne, sondern die fortgepflanzte
    Unsicherheit.
  basis.weighted-average: 'Die Unsicherheiten der Einzelwerte werden ebenso gemittelt wie die Werte selbst:'
  propagation: Die Unsicherheiten der Eingangsgrößen werden mit den Gewichten auf den Mittelwert fortgepflanzt.
  of_counts: >-
    Die Unsicherheit einer Zählung folgt hier aus der Anzahl, die der Mittelwert erwarten lässt; mit der
    eigenen Anzahl bekämen kleine Zählwerte zu viel Gewicht.
  own_only: "Eine Unsicherheit, die allen Werten gemeinsam ist, zählt hier nicht mit und kommt später hinzu."
  common: "Hinzu kommt, was allen Werten gemeinsam ist."
  internal: 'Die Unsicherheit folgt aus denen der Einzelwerte:'
  dependent: 'Die Einzelwerte hängen voneinander ab.'

rules:
  source: Gerechnet wird nach dem Regelwerk „{title}“.
  level_sigmas: '{percent} ({sigmas})'
  level_sentence: '{term} beträgt {percent}.'
  expanded: Alle Angaben sind Standardunsicherheiten; erst das Ergebnis wird erweitert ({level}).
  limits_as-is: Herstellerangaben gehen unverändert als systematische Unsicherheit ein.
  limits_rectangular: Eine Herstellerangabe gilt als halbe Breite einer Rechteckverteilung und wird durch $\sqrt{3}$
    geteilt.
  limits_distribution: Eine Herstellerangabe wird nach ihrer Verteilung in eine Standardunsicherheit umgerechnet
    (Typ B).
  separate_groups: Statistische und systematische Anteile bleiben bis zum Ergebnis getrennt. Die statistischen werden
    quadratisch addiert ({gauss}), die systematischen je nach ihrer Korrelation.
  separate_maximum: Statistische und systematische Anteile bleiben bis zum Ergebnis getrennt. Die statistischen
    werden quadratisch addiert ({gauss}), die systematischen dem Betrag nach ({maximum}).
  separate_all_maximum: Statistische und systematische Anteile bleiben bis zum Ergebnis getrennt und werden jeweils
    dem Betrag nach addiert ({maximum}).
  total_sum: Die Gesamtunsicherheit einer Messgröße ist die Summe ihres statistischen und ihres systematischen Anteils.
  total_quadrature: Die Anteile einer Messgröße werden quadratisch zu ihrer Gesamtunsicherheit addiert.
  gauss: Bei der Fortpflanzung werden die Beiträge quadratisch addiert ({term}).
  maximum: 'Bei der Fortpflanzung werden die Beiträge dem Betrag nach addiert ({term}).'
  division: Beim Ablesen einer Skala zählt die halbe Teilung, bei einer Ziffernanzeige ein Digit wie eine Herstellerangabe;
    beide gelten als statistisch.
  few_half-range: Bei weniger als {count} Wiederholungen dient die halbe Spannweite als statistische Unsicherheit.
  few_max-deviation: Bei weniger als {count} Wiederholungen dient die größte Abweichung vom Mittelwert als statistische
    Unsicherheit.
  repeats: '{term} bei $n$ Wiederholungen:'
  formula: 'Für eine berechnete Größe $F$ gilt:'
  groups: Die systematische Formel gilt für verschiedene Messgeräte. Beiträge desselben Geräts werden vorher dem
    Betrag nach addiert, bei vollständiger Korrelation mit ihren Vorzeichen.
  fit_graphical: Geraden werden grafisch ausgeglichen; die Unsicherheit ist die halbe Differenz zwischen der steilsten
    und der flachsten Geraden im Unsicherheitsschlauch.
  fit_stat: Anpassungen werden mit den statistischen Unsicherheiten gewichtet.
  fit_total: Anpassungen werden mit den Gesamtunsicherheiten gewichtet.
  fit_none: Anpassungen bleiben ungewichtet; ihre Unsicherheit folgt aus der Streuung der Punkte.
  digits_one: Die Unsicherheit erhält eine signifikante Stelle.
  digits_two: Die Unsicherheit erhält zwei signifikante Stellen.
  digits_first: Die Unsicherheit erhält zwei signifikante Stellen, wenn ihre erste Ziffer höchstens {bound} ist,
    sonst eine.
  digits_mantissa: Die Unsicherheit erhält zwei signifikante Stellen, wenn ihre Mantisse unter {bound} liegt, sonst
    eine.
  direction_nearest: Sie wird zum nächsten Wert gerundet.
  direction_up: Sie wird stets aufgerundet.
  direction_nearest-within-5-percent: Abgerundet wird sie nur, wenn sie dadurch um höchstens $5\,\%$ kleiner wird.
  ties_even: Der Wert wird an derselben Stelle gerundet, eine genaue Hälfte zur geraden Ziffer.
  ties_away: Der Wert wird an derselben Stelle kaufmännisch gerundet.
  literature_quadrature: Ein Ergebnis stimmt mit einem Vergleichswert überein, wenn ihr Abstand kleiner ist als
    die quadratische Summe aller Unsicherheiten.
  literature_overlap: Ein Ergebnis stimmt mit einem Vergleichswert überein, wenn ihr Abstand kleiner ist als die
    Summe beider Unsicherheiten.
  literature_en: Ein Ergebnis stimmt mit einem Vergleichswert überein, wenn ihr Abstand kleiner ist als die quadratische
    Summe der erweiterten Unsicherheiten.

component:
  events: gezählte Ereignisse
  deviation: Standardabweichung
  stated: angegeben
  division: halbe Skalenteilung
  digit: Digitalisierung
  counts: Zählstatistik
  repeatability: Wiederholbarkeit laut Hersteller
  limit: Herstellerangabe
  constant: nach CODATA

inputs:
  sample_row: '{name}, am Beispiel von Zeile {row}'
  together: 'insgesamt {part}'
  exact: 'Als exakt behandelt: {names}.'
  unstated: Für {names} ist keine Unsicherheit angegeben.
  pearson: Die paarweise gemessenen Werte von {first} und {second} haben den Korrelationskoeffizienten {rho} (nach
    Pearson).
  correlated_stat: Die statistischen Anteile von {first} und {second} sind mit {rho} korreliert.
  correlated_syst: Die systematischen Anteile von {first} und {second} sind mit {rho} korreliert.
  extent: '{size} von {low} bis {high}'
  extents: 'Über die Messreihe reicht {extents}.'
  stated: 'Angegeben ist {sizes}.'
  likewise: 'Ebenso wie zuvor ergibt sich {sizes}.'
  calculated_stat: 'Als statistische Unsicherheit von {name} dient {size}.'
  calculated_syst: 'Als systematische Unsicherheit von {name} dient {size}.'

propagation:
  sample: Die Zahlenwerte gelten für Zeile {row}.
  numeric: Die Abhängigkeit von {names} führt über mehrere Rechenschritte und ist nach der Kettenregel als Zahl
    angegeben.
  instrument_absolute: '{names} stammen vom selben Gerät und sind in unbekannter Weise korreliert; ihre systematischen
    Beiträge werden dem Betrag nach addiert.'
  instrument_signed: '{names} stammen vom selben Gerät und gelten als vollständig korreliert; ihre systematischen
    Beiträge werden mit Vorzeichen addiert.'
  vanishes: In linearer Näherung hat {name} keine Unsicherheit.
  share: "In eckigen Klammern stehen die Messgrößen, auf die ein Anteil einer Unsicherheit zurückgeht."
  shared_absolute: >-
    {names} hängen von derselben systematischen Abweichung ab, deren Korrelation unbekannt ist; diese
    Beiträge werden dem Betrag nach addiert.
  shared_signed: >-
    {names} hängen von derselben systematischen Abweichung ab; diese Beiträge werden mit Vorzeichen addiert.
  corners: >-
    Die Grenzgeraden verlaufen durch die Ecken des Schlauchs; deshalb addieren sich die Beiträge seiner
    beiden Achsen.
  parts: "Statistische und systematische Anteile derselben Messung werden addiert."
  linked: "{names} gehen auf Werte zurück, die gemeinsam streuen. Ihre Kovarianz ist:"
  common_source: "{names} hängen beide von {sources} ab und haben deshalb eine Kovarianz:"
  total_derivative: >-
    Dieselbe Abweichung von {source} steckt in {names} und kann sich dabei aufheben. Deshalb wird nach der
    Kettenregel bis auf {source} zurückgerechnet:
  back_to_rows: >-
    Dieselben Abweichungen von {source} stecken in {names} und können sich dabei aufheben. Deshalb wird nach
    der Kettenregel auf jeden Wert von {source} zurückgerechnet, und die Beträge dieser Beiträge werden
    addiert.
  own_source: "{names} hängt selbst von {sources} ab; das ergibt eine Kovarianz:"
  through_ends: >-
    Damit sich die Abweichungen eines Geräts aufheben können, folgen die Anteile des Schlauchs hier aus dem ersten und dem letzten
    Punkt und nicht aus den Grenzgeraden.
  of: 'Für {name} gilt:'
  of_row: 'Für {name} gilt, am Beispiel von Zeile {row}:'
  with_derivative: 'Die Unsicherheit von {name} folgt aus der partiellen Ableitung:'
  with_derivatives: 'Die Unsicherheit von {name} folgt aus den partiellen Ableitungen:'
  chain: >-
    Wegen gemeinsamer Abweichungen in {names} lässt sich die Unsicherheit von {name} nicht schrittweise
    fortpflanzen. Deshalb wird nach der Kettenregel auf {sources} zurückgerechnet:
  powers: >-
    Bei einem Produkt von Potenzen werden die relativen Unsicherheiten fortgepflanzt, jeweils mit dem
    Exponenten als Faktor.
  absolute: 'Absolut ist das {sizes}.'
  covariances: 'Aus gemeinsamen Messwerten folgt {amounts}.'
  more_covariances: Insgesamt gehen {count} Kovarianzen ein; die übrigen sind nicht aufgeführt.
  values_of: Die Werte von {name}

budget:
  cancelled: 'Die systematischen Beiträge von {names} haben dieselbe Ursache und heben sich auf.'
  cancelling: >-
    Die systematischen Beiträge von {names} haben dieselbe Ursache und heben sich bis auf {size} auf.

gum:
  welch: 'Die effektive Zahl der Freiheitsgrade folgt nach Welch und Satterthwaite:'
  student: 'Zu {dof} Freiheitsgraden gehört der Erweiterungsfaktor {factor}. Die erweiterte Unsicherheit ist:'
  normal: 'Die Zahl der Freiheitsgrade ist praktisch unendlich, der Erweiterungsfaktor also {factor}. Die erweiterte
    Unsicherheit ist:'

bounds:
  introduction: 'Ohne lineare Näherung zählen der größte und der kleinste Wert, den {name} innerhalb der Unsicherheiten
    der Eingangsgrößen annimmt:'

simulation:
  introduction: Zur Probe werden die Eingangsgrößen {trials}-mal aus ihren Verteilungen gezogen (Monte-Carlo-Verfahren
    nach JCGM 101, Startzahl {seed}); {table} vergleicht das Ergebnis mit der linearen Fortpflanzung.
  standard: Beide Rechnungen verwenden dafür einfache Standardabweichungen.
  confirmed: 'Die Intervallgrenzen weichen um höchstens {gap} ab, bei einer Toleranz von {tolerance}: Die lineare
    Rechnung ist bestätigt.'
  refuted: 'Die Intervallgrenzen weichen um bis zu {gap} ab, bei einer Toleranz von {tolerance}: Die lineare Rechnung
    ist nicht bestätigt, maßgeblich ist das Monte-Carlo-Intervall.'
  linear: linear
  sampled: Monte Carlo
  value: Wert
  deviation: Standardabw.
  lower: von
  upper: bis

result:
  exact: ohne Unsicherheit
  standard_error: Standardfehler der Anpassung
  standard: '{result} mit der Standardunsicherheit'
  expanded: '{result} mit der erweiterten Unsicherheit, {factor}'
  only_stat: Die Unsicherheit ist rein statistisch; ein systematischer Anteil ergibt sich aus den Angaben nicht.
  only_syst: Die Unsicherheit ist rein systematisch; ein statistischer Anteil ergibt sich aus den Angaben nicht.
  dropped_stat: Angegeben ist nur die systematische Unsicherheit, weil die statistische ({size}) um den Faktor {ratio}
    kleiner ist.
  dropped_syst: Angegeben ist nur die statistische Unsicherheit, weil die systematische ({size}) um den Faktor {ratio}
    kleiner ist.
  brackets: Eingeklammerte Ziffern sind nicht signifikant.
  relative: '{term} beträgt {total}.'
  relative_parts: Die relative Unsicherheit beträgt {stat} (statistisch) und {syst} (systematisch), quadratisch
    addiert {total}.
  interval: Das Ergebnis entspricht dem Intervall {interval}.

literature:
  quadrature: 'Der Abstand zum Vergleichswert wird an der quadratischen Summe der Unsicherheiten gemessen:'
  overlap: 'Der Abstand zum Vergleichswert wird an der Summe der Unsicherheiten gemessen:'
  en: 'Der Abstand zum Vergleichswert wird an den erweiterten Unsicherheiten gemessen; die des Vergleichswertes
    wird dazu als normalverteilt angenommen:'
  agrees: Wegen {inequality} stimmt das Ergebnis im Rahmen der Unsicherheiten mit dem Vergleichswert überein.
  differs: Wegen {inequality} stimmt das Ergebnis im Rahmen der Unsicherheiten nicht mit dem Vergleichswert überein.
  slightly: Der Abstand ist um den Faktor {ratio} größer als die Schranke; auf diesem Vertrauensniveau kann das noch Zufall sein.
  clearly: Der Abstand ist um den Faktor {ratio} größer als die Schranke; das kann auf einen nicht erfassten Einfluss oder zu klein
    geschätzte Unsicherheiten hindeuten.
  distance: "Der Abstand zum Vergleichswert beträgt:"
  no_verdict: >-
    Da keiner der beiden Werte eine Unsicherheit hat, lässt sich nicht beurteilen, ob sie übereinstimmen.

range:
  inside: Das Ergebnis liegt in diesem Bereich und stimmt daher mit ihm überein.
  below: Das Ergebnis liegt darunter; als Vergleichswert dient deshalb die untere Grenze {end}.
  above: Das Ergebnis liegt darüber; als Vergleichswert dient deshalb die obere Grenze {end}.
  threshold: 'Der Abstand zu ihr wird an der Unsicherheit des Ergebnisses gemessen:'
  agrees: Wegen {inequality} stimmt das Ergebnis im Rahmen der Unsicherheiten mit dem Vergleichsbereich überein.
  differs: Wegen {inequality} stimmt das Ergebnis im Rahmen der Unsicherheiten nicht mit dem Vergleichsbereich überein.
  distance: Bei einem Bereich zählt der Abstand zur näheren Grenze; innerhalb ist er null.

improvement:
  stat: statistische
  syst: systematische
  own: Am stärksten wirkt sich der {part} Anteil aus.
  only: Die Unsicherheit stammt allein von {name}; am stärksten wirkt sich der {part} Anteil aus.
  only_part: Die Unsicherheit stammt allein von {name}.
  largest: Den größten Einfluss hat der {part} Anteil von {name}.
  largest_part: Den größten Einfluss hat {name}.
  gain: Ließe sich dieser Beitrag halbieren, sänke die Gesamtunsicherheit von {before} auf {after}.
  scatter: "Den größten Einfluss hat die Streuung der Werte hinter {name}."
  residuals: 'Den größten Einfluss hat die Streuung von {name} um die Anpassung.'

advice:
  scatter: Die Streuung des Mittelwertes halbiert sich etwa bei viermal so vielen Messungen.
  fit: Viermal so viele Messpunkte halbieren etwa die statistische Unsicherheit der Anpassung.
  graphical: Der Schlauch wird enger, wenn die einzelnen Punkte genauer gemessen werden; auch ein größerer Messbereich
    hilft.
  counts: Die relative Unsicherheit einer Zählung halbiert sich bei viermal so vielen Ereignissen.
  division: Dazu wäre eine feinere Skala nötig.
  digit: Dazu wäre eine feiner auflösende Anzeige nötig.
  repeatability: Dazu wären wiederholte Messungen nötig.
  limit: Wiederholen hilft dabei nicht; nötig wäre ein genaueres Gerät oder ein besser passender Messbereich.
  tube: Mehr Messpunkte helfen dabei nicht; nötig wären genauere Geräte.
  constant: Diese Grenze setzt die Kenntnis der Naturkonstanten.
  stated_stat: Ein statistischer Beitrag lässt sich durch wiederholtes Messen verringern.
  stated_syst: Ein systematischer Beitrag lässt sich nicht durch Wiederholen verringern, nur durch ein genaueres
    Verfahren.

quality:
  no_freedom: Es gibt so viele Parameter wie Punkte; die Güte der Anpassung lässt sich nicht prüfen.
  unweighted: Ein $\chi^2$-Test entfällt, weil die Unsicherheit der Punkte aus ihrer Streuung geschätzt wurde.
  chi2: Mit {chi2} und {dof} Freiheitsgraden ist {reduced}.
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
  outside_none: Keiner der {of} Punkte liegt weiter als $2\sigma$ von der Anpassung entfernt.
  outside_one: Einer der {of} Punkte (Zeile {rows}) liegt weiter als $2\sigma$ von der Anpassung entfernt.
  outside_several: Von den {of} Punkten liegen {count} (Zeilen {rows}) weiter als $2\sigma$ von der Anpassung entfernt.
  outside_many: Von den {of} Punkten liegen {count} weiter als $2\sigma$ von der Anpassung entfernt.
  outside_share: Von den {of} Punkten liegen {count} ({share}) weiter als $2\sigma$ von der Anpassung entfernt;
    zu erwarten sind etwa $5\,\%$.
  binomial: Nach der Binomialverteilung hat genau diese Anzahl eine Wahrscheinlichkeit von {probability}.
  best_chi2: Das kleinste $\chi^2/f$ erreicht das Modell „{name}“; ob es auch physikalisch zutrifft, entscheidet
    diese Zahl allein nicht.
  best_scatter: Am wenigsten streuen die Punkte um das Modell „{name}“; ob es auch physikalisch zutrifft, entscheidet
    das allein nicht.
  sparse: 'Ein $\chi^2$-Test entfällt, weil bei vielen Punkten weniger als ein Ereignis erwartet wird.'
  plain_r2: 'Das Bestimmtheitsmaß ist {r2}.'
  correlated: 'Die Punkte beruhen teils auf denselben Messwerten; für $\chi^2$ gilt deshalb nicht die übliche Verteilung.'

caption:
  quantities: Verwendete Größen.
  instruments: Messgeräte.
  of_reading: „v. M.“ heißt vom Messwert.
  of_range: „v. E.“ heißt vom Endwert des Messbereichs.
  singles: Einzelwerte.
  given: Gegebene Größen.
  results: Ergebnisse.
  readings: Wiederholte Messungen von {names}.
  values: Messreihe für {names}.
  series: Berechnete Werte von {names}.
  excerpt: Auszug aus {count} Zeilen; die vollständigen Daten sind dem PDF als Anhang beigefügt.
  excluded: Zeilen mit * gehen nicht in die Anpassung ein.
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
  covariance: Ein Kovarianzterm zählt zum Quadrat der Unsicherheit.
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
  bars_total: Die Fehlerbalken zeigen die Gesamtunsicherheit.
  no_bars: Wegen der vielen Punkte sind keine Fehlerbalken gezeichnet.
  residuals: 'Unten: die Residuen $r$.'
  blank: Diagramm für {y} über {x}.
  comparison: Vergleich der Modelle; $f$ ist die Zahl der Freiheitsgrade.
  bars_standard: Die Fehlerbalken zeigen eine Standardabweichung.
  relative_residuals: 'Unten: die Residuen $r$ in Prozent des angepassten Wertes.'
  contributions: "Beiträge der Messgrößen zu den Ergebnissen der Anpassung."
  signs: "Ein Minuszeichen heißt, dass das Ergebnis sinkt, wenn die Werte steigen."
  share: >-
    Eckige Klammern bezeichnen den Anteil, der auf alle Werte dieser Größe zusammen zurückgeht.
  bars_expected: "Die Fehlerbalken gehören zu den Anzahlen, die die Anpassung erwartet."
  bars_own: "Was allen Punkten gemeinsam ist, ist darin nicht enthalten."
  own: Werte von {names}.
  of_sample: 'Probe: {title}.'
  sample_readings: Messwerte von {names} für jede Probe.
  further_samples: Weitere Proben zur vorigen Tabelle.
  samples: Ergebnisse aller Proben.
  plot_fits: '{y} über {x} mit den Anpassungen.'
  zoom: 'Das letzte Feld vergrößert einen Ausschnitt.'
  compared: Vergleich von {name} mit {other}.
  threshold_difference: Die Schranke ist die Unsicherheit der Differenz.
  threshold_quadrature: Die Schranke ist die quadratische Summe der Unsicherheiten.
  threshold_overlap: Die Schranke ist die Summe beider Unsicherheiten.
  threshold_en: Die Schranke ist die quadratische Summe der erweiterten Unsicherheiten.
  source: 'Quelle: {sources}.'
  summary: Alle Ergebnisse im Überblick ({level}).
  summary_expanded: 'Alle Ergebnisse im Überblick, mit Standardunsicherheit und erweiterter Unsicherheit $U$ ({level}).'
  sample_quality: Güte der Anpassung für jede Probe.
  samples_further: Weitere Werte aller Proben.

parts:
  taken: 'Aus {section} wird {values} übernommen.'

samples:
  example: Die Auswertung wird am Beispiel „{title}“ gezeigt und verläuft für die übrigen Proben ebenso.
  attached: Die Messwerte der übrigen Proben sind dem PDF als Anhang beigefügt.
  departs: Für „{title}“ gilt abweichend Folgendes.
  same_warning: Eine entsprechende Warnung gilt für {titles}.
  ranges: 'Bei diesen Proben gehen andere Punkte in die Anpassung ein:'
  all_rows: Verwendet werden alle Punkte.

compare:
  difference: 'Der Abstand zwischen {name} und {other} wird an der Unsicherheit ihrer Differenz gemessen:'
  distance: 'Der Abstand zwischen {name} und {other} beträgt:'
  shared: '{names} gehen zum Teil auf dieselben Messwerte zurück. Deshalb zählt, was jede Messgröße zur Differenz beiträgt:'
  agrees: Wegen {inequality} stimmen {name} und {other} im Rahmen der Unsicherheiten überein.
  differs: Wegen {inequality} stimmen {name} und {other} im Rahmen der Unsicherheiten nicht überein.
  deviation: Die Abweichung beträgt {first}.
  deviation_both: Die Abweichung beträgt {first} oder {second}.
  count: '{name} stimmt in {count} von {of} Zeilen im Rahmen der Unsicherheiten mit {other} überein.'
  sources: 'Die Beiträge stammen der Reihe nach von {names}.'

series:
  titled: '{value} ({title})'
  sizes: Die Unsicherheit beträgt {sizes}.
  row: Zeile {first} von {y} liefert {result}.
  rows: '{name} umfasst die Zeilen {first} bis {last} von {y}.'
  strided: '{name} umfasst von {y} die Zeilen {first} bis {last} im Abstand {fourth}.'
  where: '{name} umfasst die {count} Werte von {y} mit {x}.'
  stack: Die Werte {members} bilden die Reihe {name}.
  index: '{name} zählt die {count} Werte von {y} durch.'
  count: Die Anzahl der Werte von {y} ist {result}.
  min: Der kleinste Wert von {y} steht in Zeile {first} und ist {result}.
  max: Der größte Wert von {y} steht in Zeile {first} und ist {result}.
  argmin: '{y} ist in Zeile {first} am kleinsten, also bei {result}.'
  argmax: '{y} ist in Zeile {first} am größten, also bei {result}.'
  sum: Die Summe aller Werte von {y} ist {result}.
  mean: Der Mittelwert der {count} Werte von {y} ist {result}.
  mean_scatter: Für ihn zählt die Streuung dieser Werte, {scatter}.
  mean_carried: Auf ihn werden die Unsicherheiten dieser Werte fortgepflanzt.
  std: Die {count} Werte von {y} haben die Standardabweichung {result}.
  at: Lineare Interpolation von {y} zwischen den Zeilen {first} und {last} ergibt {result}.
  at_series: '{name} wird an den Stellen {third} linear zwischen den Werten von {y} über {x} interpoliert.'
  integral: Die Trapezregel über {count} Punkte ergibt {result}.
  diff: '{name} enthält die Differenzen aufeinanderfolgender Werte von {y}.'
  cumsum: '{name} ist die laufende Summe von {y}.'
  derivative: '{name} ist in jeder Zeile die Steigung von {y} über {x} zwischen den beiden Nachbarzeilen, am Rand zwischen
    der Zeile und ihrer Nachbarin.'
  smooth: '{name} ist der gleitende Mittelwert von {y} über {x} Zeilen; zum Rand hin wird das Fenster schmaler.'
  peaks: '{name} enthält die Lage der {count} Maxima von {y} über {x}.'
  zeros: '{name} enthält die Lage der {count} Nulldurchgänge von {y} über {x}.'
  method_peaks: Gezählt wird jedes Maximum, das sich deutlich vom Rauschen abhebt; seine Lage folgt aus einem Polynom,
    das an die umliegenden Punkte angepasst wird.
  method_zeros: Gezählt wird jeder Vorzeichenwechsel, der sich deutlich vom Rauschen abhebt; seine Lage folgt aus einem
    Polynom, das an die umliegenden Punkte angepasst wird.
  least_distance: Der Mindestabstand beträgt {distance}.
  noise_stated: Die Unsicherheit der Lage wird aus der von {y} fortgepflanzt.
  noise_estimated: Die Unsicherheit der Lage folgt aus dem Rauschen von {y}, das aus dem Verlauf zu {noise} geschätzt wird.
  spectrum: '{name} ist das Amplitudenspektrum von {y} (diskrete Fourier-Transformation von {count} Werten, ohne den
    Gleichanteil). Unsicherheiten werden dabei nicht fortgepflanzt.'
  frequencies: '{name} enthält die Frequenzen des Spektrums, im Abstand {width}; ihre Unsicherheit wird nicht fortgepflanzt.'
  histogram: '{name} zählt die {count} Werte von {y} in Klassen der Breite {width}; jede Anzahl gilt als Poisson-verteilt.'
  bins: '{name} enthält die Mitten der {count} Klassen von {y}.'
  carries_sum: Jede Zeile geht mit ihrer Unsicherheit in die Summe ein.
  carries_cumsum: Die Unsicherheiten werden fortgepflanzt; weil jede Summe die vorigen enthält, sind die Zeilen korreliert.
  carries_diff: Die Unsicherheiten werden fortgepflanzt; benachbarte Differenzen teilen einen Messwert und sind korreliert.
  carries_integral: Jeder Punkt geht mit seinem Gewicht in der Trapezsumme in die Unsicherheit ein; der Fehler der
    Trapezregel selbst ist nicht enthalten.
  carries_derivative: Die Unsicherheiten der beteiligten Zeilen werden fortgepflanzt.
  carries_at: Die Nachbarpunkte gehen mit ihren Gewichten in die Unsicherheit ein; die Krümmung zwischen ihnen bleibt
    unberücksichtigt.
  carries_smooth: Die Unsicherheiten werden fortgepflanzt; benachbarte Mittelwerte sind korreliert.
  minima: '{name} enthält die Lage der {count} Minima von {y} über {x}.'
  minima_one: '{name} ist die Lage des einzigen Minimums von {y} über {x}.'
  peaks_one: '{name} ist die Lage des einzigen Maximums von {y} über {x}.'
  zeros_one: '{name} ist die Lage des einzigen Nulldurchgangs von {y} über {x}.'
  method_minima: Gezählt wird jedes Minimum, das sich deutlich vom Rauschen abhebt; seine Lage folgt aus einem Polynom,
    das an die umliegenden Punkte angepasst wird.
  mean_dependent: Diese Werte hängen voneinander ab. Ihre Unsicherheiten werden fortgepflanzt; hinzu kommt der Teil ihrer
    Streuung, {scatter}, den sie nicht erklären.
  interpolation: Hinzu kommt eine Standardunsicherheit von bis zu {allowance}, weil die Messpunkte den Verlauf an dieser
    Stelle nicht genau festlegen.

legend:
  points: Messwerte
  excluded: nicht berücksichtigt
  line: Ausgleichsgerade
  curve: Ausgleichskurve
  band: stat. Konfidenzband
  band_total: Konfidenzband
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
  limits: Grenzgeraden
  zoom: unten vergrößert
  peaks: Maxima
  minima: Minima
  zeros: Nulldurchgänge
  small_bars: (Fehlerbalken kleiner als die Symbole)
  ramp: (insgesamt {count} Reihen, in ihrer Folge von dunkel bis hell)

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

marking:
  form: Form
  measurement: Messung
  evaluation: Auswertung und Messunsicherheiten
  discussion: Diskussion

why:
  weights: Ein Wert mit halb so großer Unsicherheit zählt viermal so viel. Diese Gewichte machen die Unsicherheit
    des Ergebnisses so klein wie möglich.
  limit: Bekannt ist nur, dass die Abweichung zwischen zwei Grenzen liegt. Um sie mit statistischen Unsicherheiten
    vergleichen zu können, rechnet man mit der Standardabweichung der angenommenen Verteilung; bei einer Rechteckverteilung
    ist das die halbe Breite geteilt durch $\sqrt{3}$.
  division: Zwischen zwei Teilstrichen muss geschätzt werden, mal zu hoch und mal zu tief. Deshalb zählt die halbe
    Teilung, und zwar als statistische Unsicherheit.
  counts: Unabhängige, seltene Ereignisse sind Poisson-verteilt. Die Standardabweichung einer Zählung ist daher
    die Wurzel aus ihrer Anzahl.
  std: Die Standardabweichung beschreibt die Streuung einer einzelnen Messung. Der Mittelwert aus $n$ Messungen
    streut um den Faktor $\sqrt{n}$ weniger; systematische Abweichungen verringert das Mitteln nicht.
  few: Aus wenigen Werten lässt sich die Standardabweichung nur schlecht schätzen. Die äußersten Werte geben dann
    eine einfache und vorsichtige Abschätzung.
  quadrature: Unabhängige Abweichungen zeigen selten alle in dieselbe Richtung und heben sich teilweise auf. Deshalb
    addieren sich ihre Quadrate; kleine Beiträge fallen dabei kaum ins Gewicht.
  maximum: Angenommen wird der ungünstigste Fall, in dem alle Abweichungen das Ergebnis in dieselbe Richtung verschieben.
    Das ergibt eine obere Schranke, gleichgültig wie sie korreliert sind.
  correlation_unknown: Abweichungen mit gemeinsamer Ursache können in dieselbe oder in entgegengesetzte Richtung
    zeigen. Solange man das nicht weiß, ist die Summe der Beträge die sichere obere Schranke.
  correlation_full: Bei vollständiger Korrelation weichen alle Werte gemeinsam ab, sodass sich Beiträge in Differenzen
    und Quotienten aufheben können. Diese Annahme verkleinert die Unsicherheit und muss deshalb begründet sein.
  tube: Systematische Abweichungen mitteln sich auch bei vielen Punkten nicht heraus und gehören deshalb nicht in
    die Gewichte. Nimmt man sie als höchstens linear an, genügen die beiden äußeren Punkte, um alle verträglichen
    Geraden einzugrenzen.
  rounding: '{rule} {steps}'
  rounded_1: '{size} wird auf eine Stelle gerundet: {rounded}.'
  rounded_2: '{size} wird auf zwei Stellen gerundet: {rounded}.'
  covariance: Korrelierte Größen weichen bevorzugt gemeinsam ab. Der Kovarianzterm ist positiv, wenn sich ihre Wirkungen
    auf das Ergebnis verstärken, und negativ, wenn sie sich teilweise aufheben.
  poisson: >-
    Gewichte aus den Zählwerten selbst bevorzugen zufällig kleine Werte und versagen bei null. Die
    Poisson-Verteilung gibt jedem Zählwert seine Wahrscheinlichkeit und vermeidet beides.

warning:
  data-file: Beim Lesen von {name} aus {file} wurde etwas übersprungen oder war nicht eindeutig. Einzelheiten nennt
    der Befehl „protokoll data“.
  unknown-unit: Die Datei ({file}) nennt für {name} die unbekannte Einheit „{typed}“; die Zahlen wurden unverändert
    übernommen.
  doubtful-unit: Aus „{typed}“ ({file}) wurde für {name} die Einheit {unit} gelesen; die Angabe ist aber mehrdeutig.
    „unit“ neben „column“ legt fest, in welcher Einheit die Zahlen der Datei stehen.
  cell-without-uncertainty: In Zeile {row} von {name} fehlt die Unsicherheit, die andere Zeilen haben; sie zählt
    als null.
  one-reading: Für {name} gibt es nur eine Messung, also keine Streuung.
  no-scatter: Alle Messungen von {name} sind gleich; die Auflösung des Geräts ist nicht berücksichtigt.
  outlier: Messung {row} von {name} ({reading}) ist nach dem Grubbs-Test ein möglicher Ausreißer. Sie wurde nicht
    entfernt.
  inherited-readings: Die Messwerte von {name} stammen aus der Vorlage {file} und nicht von dieser Gruppe.
  distribution-ignored: Die für {name} angegebene Verteilung bleibt unbeachtet, weil die Regeln stets eine Rechteckverteilung
    annehmen.
  correlation-ignored: Die Korrelation von {names} bleibt unbeachtet, weil die Regeln die Beträge addieren.
  power-of-ten: 'In „{typed}“ bei {name} gilt die Zehnerpotenz nur für die Unsicherheit. Soll sie auch für den Wert
    gelten, gehören beide Zahlen in Klammern: (1,60 ± 0,02)e-19.'
  percent-of-percent: Die Unsicherheit von {name} in Prozent wurde relativ zum Wert verstanden, nicht in Prozentpunkten.
  celsius-difference: '{name} ist in °C angegeben und wurde als Temperatur umgerechnet, obwohl der Name auf eine
    Differenz hindeutet.'
  celsius-result: >-
    {name} wurde als Temperatur von Kelvin in °C umgerechnet und liegt sehr tief; vielleicht ist eine
    Differenz gemeint.
  celsius-as-kelvin: >-
    In die Formel für {name} geht {other} in Kelvin ein, obwohl der Celsius-Wert gemeint sein kann;
    eindeutig wird das mit celsius(…) oder kelvin(…).
  converted-twice: Die Formel für {name} enthält den Faktor {factor}, obwohl Einheiten selbsttätig umgerechnet werden;
    er wirkt womöglich doppelt.
  angle-without-unit: '{name} hat keine Einheit und wurde als Winkel im Bogenmaß verwendet.'
  turn-or-angle: In {name} zählt eine Umdrehung wie ein Radiant; es fehlt womöglich ein Faktor 2π.
  nonlinear: Die Formel für {name} ist innerhalb der Unsicherheiten deutlich gekrümmt; die lineare Fortpflanzung
    ist hier unzuverlässig.
  linear-check-failed: Die Monte-Carlo-Rechnung bestätigt das linear fortgepflanzte Intervall von {name} nicht.
  trials-undefined: '{name} war in {count} Monte-Carlo-Durchläufen nicht definiert; sie wurden weggelassen.'
  no-uncertainty: Das Ergebnis {name} hat keine Unsicherheit.
  points-used-twice: In {name} geht die Streuung der Messreihe {other} über zwei verschiedene Schätzungen ein;
    deren Korrelation ist unbekannt und nicht berücksichtigt.
  mean-unweighted: Die Einzelwerte von {name} haben keine eigene Unsicherheit, mit der sich gewichten ließe;
    gebildet wurde das arithmetische Mittel.
  mean-inconsistent: Die Einzelwerte von {name} streuen deutlich stärker, als ihre Unsicherheiten erwarten lassen
    ($Z^2$ = {z2}).
  no-freedom: Die Anpassung „{fit}“ hat keinen Freiheitsgrad und lässt sich nicht prüfen.
  chi2-high: 'Bei der Anpassung „{fit}“ ist $\chi^2/f$ = {reduced} unwahrscheinlich groß: Modell oder Fehlerbalken
    passen nicht zu den Punkten.'
  chi2-low: 'Bei der Anpassung „{fit}“ ist $\chi^2/f$ = {reduced} unwahrscheinlich klein: Die Fehlerbalken sind
    größer als die Streuung.'
  many-outside: Bei der Anpassung „{fit}“ liegen {count} von {of} Punkten außerhalb von $2\sigma$; das ist unwahrscheinlich
    viel.
  x-uncertainty: 'Bei der Anpassung „{fit}“ ist die Unsicherheit von {name} nicht vernachlässigbar: Sie wirkt {ratio}-mal
    so stark wie die von {other}, geht aber nicht in die Gewichte ein.'
  gaps-skipped: 'Die Anpassung „{fit}“ überspringt Zeilen mit Lücken (Anzahl: {count}, zuerst Zeile {row}).'
  parameters-entangled: Die Parameter der Anpassung „{fit}“ sind so stark korreliert, dass Formeln mit mehreren
    von ihnen Stellen verlieren; {name} liegt dafür zu weit von null entfernt.
  extrapolated: '{name} wurde außerhalb des gemessenen Bereichs abgelesen.'
  latex: '„{source}“ ({place}) ließ sich nicht setzen und steht als Quelltext im Protokoll.'
  unresolved: 'Zu „{label}“ ({place}) gibt es weder eine Marke noch einen Eintrag im Literaturverzeichnis.'
  label-twice: Die Marke „{label}“ ist mehrfach vergeben; Verweise führen zur ersten.
  text-unused: 'Der Text „{key}“ ({place}) ist nicht abgedruckt, weil die Gliederung keinen Abschnitt dafür hat.'
  templates-unused: Der Ordner der Vorlagen enthält nichts für {engine}; sie bleiben ohne Wirkung.
  missing-letters: 'Die Schriften des Protokolls haben die Zeichen {letters} nicht ({place}).'
  unknown-wording: Das Regelwerk ersetzt den Satz „{key}“, den es nicht gibt; der Eintrag bleibt ohne Wirkung.
  layout: 'Beim Setzen der Seiten trat ein Problem auf: {message}'
  far-from-literature: '{name} weicht um den Faktor {factor} vom Vergleichswert ab; vielleicht stimmt eine Einheit
    nicht.'
  overstated: Die Unsicherheit von {name} ist deutlich überschätzt, weil sich die Beiträge der Parameter der Anpassung
    „{fit}“ nach diesen Regeln nicht aufheben dürfen.
  points-correlated: Benachbarte Werte von {name} beruhen auf denselben Messwerten; aus ihrer Streuung schätzt die
    Anpassung „{fit}“ deshalb zu kleine Unsicherheiten. Das vermeidet eine Unsicherheit „stat“ der Messwerte.
  counts-biased: 'Bei der Anpassung „{fit}“ verfälschen die Gewichte aus kleinen Zählwerten {name} um das {ratio}-Fache
    der Unsicherheit; das vermeidet „method: poisson“.'
  sample-exact: '{name} wurde für {other} abgelesen; die Streuung der Probe ist in der Unsicherheit nicht
    enthalten.'
  better-minimum: Bei der Anpassung „{fit}“ führten die vorgegebenen Startwerte zu einem deutlich schlechteren
    Minimum als die Suche des Programms; verwendet wird deren Ergebnis.
  celsius-sum: >-
    Die Formel für {name} summiert Temperaturen in Kelvin, darunter {other}; das Ergebnis kann um 273,15
    falsch sein. Eine Korrektur braucht „difference: true“; sonst helfen celsius(…) und kelvin(…).
  kelvin-beside-celsius: >-
    In {name} wurde {other} als Temperatur und nicht als Differenz verstanden; eindeutig wird das mit
    „difference“, celsius(…) oder kelvin(…).
  extreme-unclear: Andere Werte von {other} gleichen dem Extremwert im Rahmen ihrer Unsicherheit. Seine Lage {name} ist deshalb
    unsicherer als angegeben; peaks oder eine Anpassung berücksichtigen das.
  range-as-repeats: „{typed}“ bei {name} wurde als zwei Wiederholungen mit einer Lücke gelesen, nicht als Bereich.
    Wiederholungen sind in eckigen Klammern eindeutig.

doubt:
  power_of_value: 'In „{typed}“ bei {name} gilt die Zehnerpotenz nur für den Wert. Soll sie auch für die Unsicherheit
    gelten, gehören beide Zahlen in Klammern: (1,60 ± 0,02)e-19.'
  power_of_last: Bei {name} gilt die Zehnerpotenz in „{typed}“ nur für diesen letzten Eintrag, nicht für die ganze Liste.
  percentage_points: 'In „{typed}“ bei {name} wurde die Unsicherheit in Prozentpunkten verstanden, nicht relativ zum
    Wert. Eindeutig ist die Schreibweise mit Klammern: (50 ± 1) %.'
  percent_without_unit: 'In „{typed}“ bei {name} wurde die Unsicherheit relativ zu einem Wert ohne Einheit verstanden.
    Ist das Zeichen die Einheit beider Zahlen, gehören sie in Klammern: (50 ± 1) %.'
  share_of_share: Die Unsicherheit von {name} in {sign} wurde relativ zum Wert verstanden, nicht als Betrag in dessen
    Einheit.
  show: '„{label}“ ({place}) ist keine Tabelle oder Abbildung, oder wird schon an anderer Stelle gezeigt.'
  formula: Die Formel „{source}“ ließ sich nicht setzen und steht als Quelltext im Protokoll.
  symbol: 'Das Symbol „{source}“ ({place}) ließ sich nicht setzen; an seiner Stelle steht der Name der Größe.'
  points_beside_fit: >-
    {name} verwendet die Punkte von {other} zusammen mit einer Anpassung an sie. Die Punkte gelten dabei als
    exakt; die Unsicherheit ist nur die der Anpassung.
  nonlinear_rows: Die Formel für {name} ist innerhalb der Unsicherheiten deutlich gekrümmt, zuerst in Zeile
    {row}; die lineare Fortpflanzung ist dort unzuverlässig.
  overstated_instrument: Die Unsicherheit von {name} ist deutlich überschätzt, weil die Regeln Beträge addieren
    und sich die gemeinsame Abweichung von „{instrument}“ deshalb nicht aufheben darf.
  better_minimum_left: Die Anpassung „{fit}“ folgt der Struktur, auf die ihre Startwerte weisen; an anderer
    Stelle würde das Modell deutlich besser zu den Daten passen.
  celsius_from_none: >-
    {name} folgt aus keiner Temperatur; das Ergebnis der Formel wurde deshalb als Kelvin-Wert verstanden und
    um 273,15 verringert. Das bestätigt kelvin(…) oder celsius(…) um die Formel; liefert sie schon den
    Celsius-Wert, ist eine Größe von 0 °C zu addieren.
  kelvin_as_step: >-
    In {name} wurde {other} als Differenz und nicht als Temperatur verstanden; eindeutig wird das mit
    „difference“, celsius(…) oder kelvin(…).
  gaps_in_sum: 'Für {name} wurden Zeilen mit Lücken übersprungen (Anzahl: {count}, zuerst Zeile {row}).'
  mean_correlated: Die für {name} gemittelten Werte beruhen auf denselben Messwerten; ihre Streuung ergibt deshalb
    eine zu kleine Unsicherheit. Das vermeidet eine Unsicherheit „stat“ der Messwerte.
  bare_number: "Für {name} wurde die Zahl {number} als Winkel im Bogenmaß verwendet."
  unit_not_taken: „{typed}“ ({file}) könnte eine Einheit enthalten; die Zahlen von {name} wurden ohne sie
    übernommen. „unit“ neben „column“ legt fest, in welcher Einheit die Zahlen der Datei stehen.
  unit_unplaced: „{typed}“ ({file}) nennt vielleicht die Einheit von {name}, ließ sich aber nicht zuordnen; die Zahlen
    wurden unverändert übernommen. „unit“ neben „column“ legt fest, in welcher Einheit sie stehen.
  column_of_differences: Die Spalte „{typed}“ wurde für {name} als Temperatur zwischen °C und Kelvin umgerechnet,
    obwohl ihr Name auf eine Differenz hindeutet.

model:
  turn-or-angle: >-
    Im Modell der Anpassung „{fit}“ zählt eine Umdrehung wie ein Radiant; es fehlt womöglich ein Faktor 2π.
  celsius-as-kelvin: >-
    In das Modell der Anpassung „{fit}“ geht {other} in Kelvin ein, obwohl der Celsius-Wert gemeint sein
    kann; eindeutig wird das mit celsius(…) oder kelvin(…).
  celsius-sum: >-
    Das Modell der Anpassung „{fit}“ summiert Temperaturen in Kelvin, darunter {other}. Eine Korrektur
    braucht „difference: true“; sonst helfen celsius(…) und kelvin(…).
  celsius-result: >-
    Die Anpassung „{fit}“ nimmt {name} in Kelvin, und ihr Modell hat kein konstantes Glied; vielleicht ist
    der Celsius-Wert gemeint. Eindeutig wird das mit einer Formel celsius(…) oder kelvin(…).
  converted-twice: >-
    Das Modell der Anpassung „{fit}“ enthält den Faktor {factor}, obwohl Einheiten selbsttätig umgerechnet
    werden; er wirkt womöglich doppelt.

# No report prints these. Their keys and slots stay, so that a convention which replaces them still loads.
heading.expectation: ''
head.definition: ''
introduction.quantities: '{table}'
procedure.instruments: '{table}'
procedure.singles: '{table}'
procedure.readings: '{table} {names}'
procedure.values: '{table} {names}'
evaluation.next: '{equation} {name}'
evaluation.series_next: '{equation} {row}'
evaluation.series_table: '{table} {section}'
evaluation.series_values: '{table}'
fit.terms: '{table}'
fit.direct: '{table}'
fit.iterative: '{table}'
fit.drawn: '{table}'
fit.matrix: '{table}'
fit.contributions: '{table}'
fit.summary_table: '{table}'
inputs.overview: '{table}'
propagation.expanded: ''
propagation.derivative: ''
propagation.derivatives: ''
propagation.part_stat: ''
propagation.part_syst: ''
propagation.part_total: ''
propagation.follows: '{part}'
propagation.gauss: '{part}'
propagation.groups: '{part}'
propagation.covariance: '{part}'
propagation.maximum: '{part} {maximum}'
propagation.relative: '{name}'
budget.table: '{table}'
budget.largest: '{name}'
quality.further: '{results}'
quality.comparison: '{table}'
tube.line: '{table}'
tube.series_line: '{names} {table}'
caption.tube: ''
head.point: ''
word.first: ''
word.last: ''
