# Warnings.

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
