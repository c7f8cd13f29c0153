# Verdicts on a student's own results. A slip is a clause without a full stop; a hint holds no number.

grade:
  claimed: angegeben
  by_the_rules: nach den Regeln
  value: Wert
  uncertainty: Unsicherheit
  rounding: Rundung
  right: richtig
  wrong: falsch
  rounded_on_the_way: Der Unterschied in der letzten Stelle kann von gerundeten Zwischenwerten kommen.
  drawn: Die Abweichung liegt im Rahmen dessen, was eine Zeichnung nach Augenmaß hergibt.
  no_uncertainty: Die Unsicherheit fehlt.
  exact: Die Eingangsgrößen haben keine Unsicherheit, also hat auch das Ergebnis keine.
  rounding_digits: Die Unsicherheit hat nicht so viele signifikante Stellen, wie die Regeln verlangen.
  rounding_direction: Die Unsicherheit ist in die falsche Richtung gerundet.
  rounding_place: Der Wert endet nicht an derselben Stelle wie die Unsicherheit.
  rounding_last_digit: Die letzte Stelle des Wertes ist falsch gerundet.
  parts_merged: Das Praktikum verlangt eine einzige Gesamtunsicherheit statt zweier Anteile.
  parts_apart: Das Praktikum verlangt den statistischen und den systematischen Anteil getrennt.
  brackets: Ziffern, die nicht signifikant sind, gehören in Klammern.
  slip: 'Die angegebenen Zahlen entstehen so:'
  slips: 'Die angegebenen Zahlen entstehen auf jedem dieser Wege:'
  slips_of_uncertainty: 'Die angegebene Unsicherheit entsteht so:'
  expanded: Die angegebene Unsicherheit ist die erweiterte.
  follows: Das Ergebnis folgt richtig aus den falschen Angaben für {names} (Folgefehler).
  slips_of_value: 'Der angegebene Wert entsteht so:'
  also: 'Dieselben Zahlen entstünden allerdings auch so:'
  by_chance: Ein Paar von Fehlern kann auch zufällig passen; Gewissheit gibt nur der Rechenweg.
  value_unexplained: Kein bekannter Fehler führt auf den angegebenen Wert.
  uncertainty_unexplained: Kein bekannter Fehler führt auf die angegebene Unsicherheit.

slip:
  within: '{slip} (Formel für {formula})'
  and: '. Außerdem: '
  single_deviation: Bei {names} wurde die Standardabweichung nicht durch $\sqrt{n}$ geteilt
  divided_by_n: Bei {names} wurde die Standardabweichung durch $n$ statt durch $\sqrt{n}$ geteilt
  band_not_divided: Bei {names} wurde nicht durch $\sqrt{n}$ geteilt
  factor_forgotten: Bei {names} fehlt der Faktor für das Vertrauensniveau
  factor_not_asked: Bei {names} steht ein Student-Faktor, den die Regeln nicht vorsehen
  other_factor: Bei {names} steht der Student-Faktor für ein anderes Niveau oder eine andere Anzahl
  coverage_factor: Bei {names} steht 2 statt des Erweiterungsfaktors aus den Freiheitsgraden
  limit_as_is: Die Herstellerangabe für {names} wurde nicht in eine Standardunsicherheit umgerechnet
  digit_as_is: Das Digit von {names} wurde nicht in eine Standardunsicherheit umgerechnet
  exponent: In der Ableitung nach {names} fehlt der Exponent als Faktor
  exponent_not_squared: Beim Beitrag von {names} wurde der Exponent nicht mitquadriert
  degrees: Die Unsicherheit von {names} ging in Grad statt im Bogenmaß ein
  radians_as_degrees: Die Unsicherheit von {names} blieb im Bogenmaß, ist aber in Grad angegeben
  linear: Die Beiträge zu {names} wurden linear statt quadratisch addiert
  parts_linear: Die Anteile der Unsicherheit von {names} wurden linear addiert
  quadrature: Die Beiträge zu {names} wurden quadratisch statt dem Betrag nach addiert
  parts_quadrature: Die Anteile der Unsicherheit von {names} wurden quadratisch addiert
  covariance: Die Beiträge zu {names} wurden als unabhängig behandelt, obwohl sie korreliert sind
  left_out: Die Unsicherheit von {names} wurde weggelassen
  stat_left_out: Der statistische Anteil von {names} wurde weggelassen
  syst_left_out: Der systematische Anteil von {names} wurde weggelassen
  resolution_left_out: Die Ableseunsicherheit von {names} wurde weggelassen
  prefix_of_input: Die Einheit von {names} wurde um eine Zehnerpotenz falsch umgerechnet
  prefix_of_uncertainty: Die Unsicherheit von {names} hat eine falsche Zehnerpotenz
  prefix_of_result: Das Ergebnis {names} passt um eine Zehnerpotenz nicht zu seiner Einheit
  population: Die Standardabweichung von {names} wurde mit $n$ statt $n - 1$ berechnet
  estimator: Bei {names} wurden die Regeln für wenige und für viele Wiederholungen verwechselt
  internal: Für {names} steht die interne Unsicherheit, obwohl die externe größer ist
  limit_divided: Die Herstellerangabe für {names} wurde durch $\sqrt{3}$ geteilt, obwohl sie unverändert gilt
  whole_division: Bei {names} steht die ganze Skalenteilung statt der halben
  resolution_added: Bei {names} zählt die Ableseunsicherheit noch einmal, obwohl sie schon in der Streuung steckt
  scaled: Die Unsicherheit von {names} wurde mit dem reduzierten $\chi^2$ skaliert, wie es manche Programme tun
  not_scaled: Die Unsicherheit von {names} wurde nicht mit dem reduzierten $\chi^2$ skaliert
  unweighted: Der Mittelwert {names} wurde ohne Gewichte gebildet
  unweighted_fit: Die Anpassung von {names} wurde ohne Gewichte gerechnet
  calculator: Der Taschenrechner stand auf Bogenmaß, als {names} in Grad eingegeben wurde
  result_in_radians: Der Winkel {names} blieb im Bogenmaß, ist aber in Grad angegeben
  diameter: Bei {names} steht das Doppelte oder die Hälfte, etwa der Durchmesser statt des Radius
  logarithm: In der Formel für {names} wurden ln und lg verwechselt
  not_halved: Bei {names} wurde die Differenz der Grenzgeraden nicht halbiert
  fit_population: Die Streuung um die Anpassung von {names} wurde mit der Zahl der Punkte statt der Freiheitsgrade
    berechnet
  celsius: Für {names} wurde der Celsius-Wert statt der Temperatur in Kelvin eingesetzt
  relative: Für {names} steht die relative Unsicherheit statt der absoluten
  parts_swapped: Bei {names} sind der statistische und der systematische Anteil vertauscht

hint:
  one: 'Prüfen Sie diesen Schritt:'
  several: 'Prüfen Sie diese Schritte; nicht jeder muss falsch sein:'
  value: Prüfen Sie die Formel, die eingesetzten Werte und ihre Einheiten.
  uncertainty: Prüfen Sie die Unsicherheit jeder Messgröße, dann ihren Beitrag zum Ergebnis und zuletzt die Summe.
  repeats: Wie folgt bei {names} die Unsicherheit des Mittelwertes aus der Streuung der Messwerte?
  fit: Wie folgt die Unsicherheit von {names} aus den Grenzgeraden?
  level: Welches Vertrauensniveau verlangt das Praktikum, und was folgt daraus für {names}?
  instrument: Wie gehen die Angaben zum Messgerät in die Unsicherheit von {names} ein?
  derivative: Wie lautet die partielle Ableitung nach {names}, und wie geht sie in die Summe ein?
  angle: In welchem Winkelmaß muss bei {names} gerechnet werden?
  adding: Nach welcher Regel werden die Beiträge zu {names} zusammengefasst?
  parts: Nach welcher Regel werden die Anteile der Unsicherheit von {names} zusammengefasst?
  dependence: Sind die Größen, aus denen {names} berechnet wird, voneinander unabhängig?
  complete: Ist die Unsicherheit von {names} vollständig berücksichtigt?
  unit: Stimmen bei {names} die Einheiten von Wert und Unsicherheit?
  mean: Welche Unsicherheit gilt für den gewichteten Mittelwert {names}?
  scaling: Folgt die Unsicherheit von {names} aus den Fehlerbalken oder aus der Streuung der Punkte?
  weights: Zählen bei {names} alle Werte gleich viel?
  meaning: Ist für {names} die Länge eingesetzt, die die Formel meint?
  logarithm: Welcher Logarithmus steht in der Formel für {names}?
  residuals: Wie folgt die Unsicherheit von {names} aus der Streuung der Punkte?
  statement: Welche Zahlen gehören beim Endergebnis {names} hinter das ±?
