# Warnings as a report prints them: only the finding, which the author's reason may follow.
# What to do about each is in data/terminal. {curve} follows „die“, and {curve_inflected} „der“.

heading:
  findings: Auffälligkeiten

finding:
  line: Ausgleichsgerade
  line_inflected: Ausgleichsgeraden
  curve: Ausgleichskurve
  titled: '{kind} „{title}“'
  by_axes: '{kind} für {axes}'
  by_parameters: '{kind} mit {names}'
  in_line: '{file}, Zeile {lines}'
  in_lines: '{file}, Zeilen {lines}'
  same: Entsprechendes gilt für {titles}.

warning:
  data-file: 'Zu den Werten von {name} ({file}): {note}'
  unknown-unit: Die Messdatei ({file}) nennt für {name} die unbekannte Einheit „{typed}“; die Zahlen wurden unverändert
    übernommen.
  doubtful-unit: Die Angabe „{typed}“ ({file}) ist mehrdeutig; als Einheit von {name} wurde {unit} angenommen.
  cell-without-uncertainty: Beim {row}. Wert von {name} fehlt die Unsicherheit; sie wurde null gesetzt.
  one-reading: '{name} wurde nur einmal gemessen; eine Streuung lässt sich daher nicht angeben.'
  no-scatter: Alle Messwerte von {name} sind gleich; die Auflösung des Geräts ist in der Unsicherheit nicht enthalten.
  outlier: >-
    Messung {row} von {name} ({reading}) ist nach dem Grubbs-Test (ISO 5725-2) ein möglicher Ausreißer: Sie liegt {statistic}
    Standardabweichungen neben dem Mittelwert, die Schranke ist {critical} (zweiseitig,
    Irrtumswahrscheinlichkeit {risk} %). Sie wurde nicht entfernt.
  inherited-readings: Die Messwerte von {name} stammen aus der Vorlage des Versuchs und nicht von dieser Gruppe.
  inherited-text: Der Text unter „{section}“ stammt aus der Vorlage des Versuchs und nicht von dieser Gruppe.
  distribution-ignored: Für {name} wurde nach den Regeln des Praktikums eine Rechteckverteilung angenommen, obwohl eine
    andere Verteilung angegeben ist.
  correlation-ignored: Die Korrelation von {names} geht nicht ein, weil die Beiträge nach den Regeln des Praktikums
    linear addiert werden.
  power-of-ten: In der Angabe „{typed}“ für {name} gilt die Zehnerpotenz nur für die Unsicherheit, nicht für den Wert.
  percent-of-percent: Die Unsicherheit von {name} wurde als Anteil des Werts verstanden, nicht als Angabe in
    Prozentpunkten.
  celsius-difference: '{name} ist in °C angegeben und wurde als Temperatur umgerechnet, obwohl der Name auf eine
    Differenz hindeutet.'
  celsius-result: '{name} wurde als Temperatur von Kelvin in °C umgerechnet und liegt sehr tief; vielleicht ist eine
    Differenz gemeint.'
  celsius-as-kelvin: In die Formel für {name} geht {other} in Kelvin ein, obwohl der Wert in °C gemeint sein kann.
  converted-twice: Die Formel für {name} enthält den Faktor {factor}, obwohl die Einheiten bereits umgerechnet sind;
    womöglich wird also doppelt umgerechnet.
  angle-without-unit: '{name} hat keine Einheit und wurde als Winkel im Bogenmaß verwendet.'
  turn-or-angle: In {name} wurde eine Umdrehung wie ein Radiant gezählt; womöglich fehlt ein Faktor $2\pi$.
  nonlinear: Die Formel für {name} ist im Bereich der Unsicherheiten deutlich nichtlinear; die lineare Fortpflanzung
    ist hier unzuverlässig.
  linear-check-failed: Die Monte-Carlo-Rechnung bestätigt das Intervall nicht, das die lineare Fortpflanzung für {name}
    ergibt.
  trials-undefined: '{name} war in einem Teil der Monte-Carlo-Durchläufe nicht definiert (Anzahl: {count}); diese wurden
    weggelassen.'
  no-uncertainty: Das Ergebnis {name} hat keine Unsicherheit.
  points-used-twice: In {name} geht die Streuung der Messreihe {other} über zwei verschiedene Schätzungen ein;
    deren Korrelation ist unbekannt und nicht berücksichtigt.
  mean-unweighted: Die Einzelwerte von {name} haben keine eigene Unsicherheit, mit der sie sich gewichten ließen;
    deshalb wurde das arithmetische Mittel gebildet.
  mean-inconsistent: Die Einzelwerte von {name} streuen um den Faktor {ratio} stärker, als ihre Unsicherheiten
    erwarten lassen.
  no-freedom: Die {curve} hat so viele Parameter wie Messpunkte; das Modell lässt sich daher nicht prüfen.
  chi2-high: 'Die Messpunkte weichen von der {curve_inflected} stärker ab, als ihre Unsicherheiten erwarten lassen
    ({reduced_symbol} = {reduced}).'
  chi2-low: 'Die Messpunkte liegen näher an der {curve_inflected}, als ihre Unsicherheiten erwarten lassen
    ({reduced_symbol} = {reduced}).'
  many-outside: Mit {count} von {of} Messpunkten liegen unwahrscheinlich viele um mehr als $2\sigma$ neben der {curve_inflected}.
  x-uncertainty: Die Unsicherheit von {name} geht nicht in die Gewichte der {curve_inflected} ein, obwohl sie sich {ratio}-mal so
    stark auswirkt wie die von {other}.
  gaps-skipped: 'Unvollständige Zeilen gehen nicht in die {curve} ein (Anzahl: {count}, zuerst Zeile {row}).'
  parameters-entangled: Weil die Werte von {name} weit von null entfernt liegen, sind die Parameter der {curve_inflected} sehr stark
    korreliert; Formeln mit mehreren von ihnen verlieren an Genauigkeit.
  extrapolated: '{name} wurde außerhalb des gemessenen Bereichs abgelesen.'
  latex: '„{source}“ ließ sich nicht setzen und steht als Quelltext im Protokoll.'
  unresolved: Der Verweis „{label}“ führt weder zu einer Stelle im Protokoll noch zu einer Quelle.
  label-twice: Die Marke „{label}“ ist mehrfach vergeben; Verweise führen zur ersten Stelle.
  text-unused: Der Text zu „{section}“ ist nicht abgedruckt, weil die Gliederung keinen Abschnitt dafür hat.
  templates-unused: Der Ordner der Vorlagen enthält nichts für {engine}; sie bleiben ohne Wirkung.
  missing-letters: Die Zeichen {letters} fehlen in den Schriften des Protokolls und sind womöglich falsch dargestellt.
  unknown-wording: Die Regeln des Praktikums ersetzen einen Satz, den es nicht gibt; das bleibt ohne Wirkung.
  layout: 'Beim Setzen der Seiten trat ein Problem auf: {message}'
  far-from-literature: '{name} weicht um den Faktor {factor} vom Vergleichswert ab.'
  overstated: Die Unsicherheit von {name} ist deutlich überschätzt, weil sich die Beiträge der Parameter der {curve_inflected} nach
    den Regeln des Praktikums nicht gegenseitig aufheben.
  points-correlated: Benachbarte Werte von {name} beruhen auf denselben Messwerten; aus ihrer Streuung um die {curve}
    ergeben sich deshalb zu kleine Unsicherheiten.
  counts-biased: Die Gewichtung mit kleinen Zählwerten verschiebt den Parameter {name} der {curve_inflected} um das {ratio}-Fache
    seiner Unsicherheit.
  sample-exact: '{name} wurde für {other} abgelesen; die Streuung der Probe ist in der Unsicherheit nicht
    enthalten.'
  better-minimum: Die vorgegebenen Startwerte der {curve_inflected} führten nur zu einem Nebenminimum; verwendet wird das deutlich
    bessere Minimum, das sich mit anderen Startwerten ergab.
  celsius-sum: Die Formel für {name} addiert Temperaturen in Kelvin, darunter {other}; das Ergebnis kann um 273,15 K
    falsch sein.
  kelvin-beside-celsius: In {name} wurde {other} als Temperatur und nicht als Differenz verstanden.
  extreme-unclear: Mehrere Werte von {other} stimmen im Rahmen ihrer Unsicherheit mit dem Extremwert überein. Seine Lage
    {name} ist deshalb unsicherer als angegeben.
  range-as-repeats: Die Angabe „{typed}“ für {name} wurde als zwei Einzelmessungen verstanden, nicht als Bereich.

doubt:
  templates_not_exported: Vorlagen gestalten nur PDF und HTML; in diesem Format bleiben sie ohne Wirkung.
  power_of_value: In der Angabe „{typed}“ für {name} gilt die Zehnerpotenz nur für den Wert, nicht für die Unsicherheit.
  power_of_last: Bei {name} gilt die Zehnerpotenz in „{typed}“ nur für diesen letzten Wert, nicht für alle.
  percentage_points: In der Angabe „{typed}“ für {name} wurde die Unsicherheit in Prozentpunkten verstanden, nicht als
    Anteil des Werts.
  percent_without_unit: In der Angabe „{typed}“ für {name} wurde die Unsicherheit als Anteil eines Werts ohne Einheit
    verstanden.
  share_of_share: Die Unsicherheit von {name} in {sign} wurde als Anteil des Werts verstanden, nicht als Betrag in dessen
    Einheit.
  show: '„{label}“ ist keine Tabelle oder Abbildung oder wird schon an anderer Stelle gezeigt.'
  formula: Die Formel „{source}“ ließ sich nicht setzen und steht als Quelltext im Protokoll.
  symbol: Das Symbol „{source}“ ließ sich nicht setzen; an seiner Stelle steht der Name der Größe.
  points_beside_fit: In {name} gehen die Werte von {other} und zugleich eine Ausgleichskurve durch sie ein. Die Werte gelten
    dabei als exakt; die Unsicherheit ist nur die der Kurve.
  nonlinear_rows: Die Formel für {name} ist im Bereich der Unsicherheiten deutlich nichtlinear, zuerst in Zeile
    {row}; die lineare Fortpflanzung ist dort unzuverlässig.
  overstated_instrument: Die Unsicherheit von {name} ist deutlich überschätzt, weil die Beiträge linear addiert werden und
    sich die gemeinsame Abweichung des Geräts ({instrument}) deshalb nicht aufhebt.
  better_minimum_left: Die {curve} folgt dem Teil der Messwerte, auf den ihre Startwerte weisen; an anderer
    Stelle würde das Modell deutlich besser passen.
  celsius_from_none: '{name} folgt aus keiner Temperatur; das Ergebnis der Formel wurde deshalb als Wert in Kelvin
    verstanden und um 273,15 verringert.'
  kelvin_as_step: In {name} wurde {other} als Differenz und nicht als Temperatur verstanden.
  gaps_in_sum: 'Unvollständige Zeilen gehen nicht in {name} ein (Anzahl: {count}, zuerst Zeile {row}).'
  mean_correlated: Die für {name} gemittelten Werte beruhen auf denselben Messwerten; ihre Streuung ergibt deshalb
    eine zu kleine Unsicherheit.
  bare_number: Für {name} wurde die Zahl {number} als Winkel im Bogenmaß verwendet.
  unit_not_taken: Die Angabe „{typed}“ ({file}) könnte eine Einheit enthalten; die Zahlen von {name} wurden ohne sie
    übernommen.
  unit_unplaced: Die Angabe „{typed}“ ({file}) nennt vielleicht die Einheit von {name}, ließ sich aber nicht zuordnen; die
    Zahlen wurden unverändert übernommen.
  column_of_differences: Die Spalte „{typed}“ wurde für {name} als Temperatur zwischen °C und Kelvin umgerechnet,
    obwohl ihr Name auf eine Differenz hindeutet.

model:
  turn-or-angle: Im Modell der {curve_inflected} wurde eine Umdrehung wie ein Radiant gezählt; womöglich fehlt ein Faktor $2\pi$.
  celsius-as-kelvin: In das Modell der {curve_inflected} geht {other} in Kelvin ein, obwohl der Wert in °C gemeint sein kann.
  celsius-sum: Das Modell der {curve_inflected} addiert Temperaturen in Kelvin, darunter {other}.
  celsius-result: Die {curve} hat kein konstantes Glied und beschreibt {name} in Kelvin; vielleicht ist der Wert in °C
    gemeint.
  converted-twice: Das Modell der {curve_inflected} enthält den Faktor {factor}, obwohl die Einheiten bereits umgerechnet sind;
    womöglich wird also doppelt umgerechnet.

# What happened in reading a data file: the {note} of warning.data-file.
data:
  across: Die Messreihen scheinen in Zeilen zu stehen; gelesen wurde aber eine Spalte.
  backwards: Die Uhrzeit springt zurück, wie bei einer Zeitumstellung.
  bare_cells: Für Werte ohne Einheit wurde {typed} angenommen.
  both_marks: Sowohl Punkt als auch Komma wurden als Dezimalzeichen gelesen, etwa in „{typed}“.
  calculated: '„{typed}“ wurde als Rechenergebnis angesehen und ausgelassen.'
  calculated_cells: Die Einträge ab „{typed}“ wurden als Rechenergebnisse angesehen und ausgelassen.
  clipped: Der Kanal „{typed}“ ist stellenweise übersteuert.
  commented: Was als Kommentar markiert ist, wurde ausgelassen.
  count: Die Datei enthält nicht so viele Werte, wie sie angibt; sie ist womöglich gekürzt oder bearbeitet.
  decimal_mark: Das Trennzeichen in „{typed}“ wurde als Dezimalzeichen gelesen, nicht als Tausendertrennzeichen.
  empty: Leere oder fehlerhafte Zellen gelten als fehlende Werte.
  empty_line: Die Werte vor und nach der Leerzeile wurden als eine Messreihe gelesen.
  factor: Der Faktor in der Überschrift „{typed}“ wurde nicht angewandt.
  gap: '„{typed}“ gilt als fehlender Wert.'
  hours: '„{typed}“ wurde als Stunden, Minuten und Sekunden gelesen.'
  joined_cells: Ab hier gibt es zu kurze Zeilen, in denen eine Zelle womöglich zwei Werte enthält.
  last_value: Der letzte Wert wurde als Messwert verwendet, könnte aber eine Summe oder ein Mittelwert sein.
  long_row: Wo eine Zeile mehr Zahlen hat als die Tabelle Spalten, wurden sie von links zugeordnet.
  masked: Die ausgeblendeten Werte der Spalte „{typed}“ wurden mitverwendet.
  minutes: '„{typed}“ wurde als Minuten und Sekunden gelesen, nicht als Uhrzeit.'
  more: Weitere Zeilen wurden ausgelassen oder sind nicht eindeutig.
  next_day: Die Uhrzeit „{typed}“ wurde dem folgenden Tag zugeordnet.
  no_end: Der Datei fehlt die Schlusszeile; sie ist womöglich unvollständig.
  no_time: '„{typed}“ wurde als Dezimalzahl gelesen, nicht als Uhrzeit.'
  not_joined: Die Zahlen weiter unten in der Datei wurden nicht verwendet.
  one_cell: '„{typed}“ wurde als ein Eintrag gelesen, nicht als zwei.'
  shifted: Die Spalte „{typed}“ hat Lücken und eine andere Länge als die erste; ihre Zeilen sind womöglich verschoben.
  short_header: Die Kopfzeile hat weniger Einträge als die Tabelle Spalten; die Namen wurden von links zugeordnet.
  short_row: Wo eine Zeile vor dieser Spalte endet, fehlt der Wert.
  skipped: '„{typed}“ wurde ausgelassen.'
  stored_seconds: Für „{typed}“ wurde angenommen, dass die Werte in Sekunden gespeichert sind.
  stored_unit: '„{typed}“ wurde in der angezeigten Einheit gelesen, ist aber womöglich in einer anderen gespeichert.'
  struck: Durchgestrichene Werte wurden mitverwendet.
  text_row: Auch Zeilen, die mit Text statt mit einer Zahl beginnen, wurden als Messwerte verwendet.
  thousands: In „{typed}“ wurde ein Trennzeichen als Tausendertrennzeichen gelesen.
  unconverted: Die in der Datei angegebene Umrechnung wurde nicht angewandt.
  unnamed_columns: Nicht alle Spalten ließen sich einem Kanal zuordnen.
