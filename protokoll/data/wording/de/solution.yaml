# What only a solution says.

marking:
  form: Form
  measurement: Messung
  evaluation: Auswertung und Messunsicherheiten
  discussion: Diskussion
  names: Namen
  signature: Unterschrift
  caption: Bewertung.
  caption_with_shares: Bewertung. Die Teilpunkte in Klammern sind ein Vorschlag.
  claimed: '{name}: Angegeben ist „{claim}“; nach den Regeln ergibt sich {right}.'
  verdict: Der Wert ist {value}, die Unsicherheit {uncertainty}, die Rundung {rounding}.

heading:
  expected: Erwartete Ergebnisse
  slips: Typische Fehler
  claims: Prüfung der eigenen Ergebnisse
  remarks: Bemerkungen

head:
  slip: Fehler
  expected: Erwartet

expected:
  expanded: 'erweitert: {result}'
  of_value: Toleranz des Wertes
  of_uncertainty: Toleranz der Unsicherheit
  leeway: Die Toleranzen gelten für diese Messwerte und decken übliche Rundungen der Zwischenwerte ab.
  leeway_drawn: Die Toleranzen gelten für diese Messwerte und decken das Zeichnen nach Augenmaß und übliche
    Rundungen ab.
  target: Zielbereich
  target_meaning: Eine andere Messung gleicher Genauigkeit stimmt mit dem Vergleichswert überein, wenn sie im
    Zielbereich liegt.
  slips: Was sich mit diesen Messwerten bei jeweils einem Fehler ergäbe.
  slips_of: Was sich für {name} mit diesen Messwerten bei jeweils einem Fehler ergäbe.

step:
  averages: Mittelung von {names}
  series: Messreihe für {names}
  fit: Ausgleich von {y} über {x}
  value: Wert von {names}
  uncertainty: Unsicherheit von {names}
  rounding: Rundung und Angabe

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
