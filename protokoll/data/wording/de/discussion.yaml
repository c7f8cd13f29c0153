# Results, comparisons and what limits them.

result:
  exact: ohne Unsicherheit
  standard_error: Standardfehler der Anpassung
  standard: '{result} (Standardunsicherheit)'
  expanded: '{result} (erweiterte Unsicherheit, {factor})'
  only_stat: 'Die berechnete Unsicherheit ist rein statistisch.'
  only_syst: 'Die berechnete Unsicherheit ist rein systematisch.'
  dropped_stat: Angegeben ist nur die systematische Unsicherheit, weil die statistische ({size}) um den Faktor {ratio}
    kleiner ist.
  dropped_syst: Angegeben ist nur die statistische Unsicherheit, weil die systematische ({size}) um den Faktor {ratio}
    kleiner ist.
  brackets: Eingeklammerte Ziffern sind nicht signifikant.
  relative: '{term} beträgt {total}.'
  relative_parts: Die relative Unsicherheit beträgt {stat} (statistisch) und {syst} (systematisch), quadratisch
    addiert {total}.
  interval: Das Ergebnis entspricht dem Intervall {interval}.
  relative_part: 'Die relative {part} Unsicherheit beträgt {total}.'
  relative_standard: 'Die relative Standardunsicherheit beträgt {total}.'
  combined: '{result} (kombinierte Standardunsicherheit)'
  coverage: '{level} für die erweiterte Unsicherheit'
  raised: 'Bei {sizes} wird aufgerundet, da sonst über $5\,\%$ wegfielen.'

literature:
  quadrature: 'Der Abstand zum Vergleichswert wird an der quadratischen Summe der Unsicherheiten gemessen:'
  overlap: 'Der Abstand zum Vergleichswert wird an der Summe der Unsicherheiten gemessen:'
  en: 'Der Abstand zum Vergleichswert wird an den erweiterten Unsicherheiten gemessen:'
  agrees: Wegen {inequality} stimmt das Ergebnis im Rahmen der Unsicherheiten mit dem Vergleichswert überein.
  differs: Wegen {inequality} stimmt das Ergebnis im Rahmen der Unsicherheiten nicht mit dem Vergleichswert überein.
  slightly: 'Der Abstand ist um den Faktor {ratio} größer als die Schranke; das kann noch Zufall sein.'
  clearly: Der Abstand ist um den Faktor {ratio} größer als die Schranke; das kann auf einen nicht erfassten Einfluss oder zu klein
    geschätzte Unsicherheiten hindeuten.
  distance: "Der Abstand zum Vergleichswert beträgt:"
  no_verdict: >-
    Da keiner der beiden Werte eine Unsicherheit hat, lässt sich nicht beurteilen, ob sie übereinstimmen.
  normal: 'Mit dem Erweiterungsfaktor der Normalverteilung ist {expanded}.'
  figures: 'Der Abstand zu ihm beträgt {distance}, die Schranke {threshold}.'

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
  only: 'Als Quelle der Unsicherheit ist nur {subject} berücksichtigt; am stärksten wirkt sich der {part} Anteil aus.'
  only_part: 'Als Quelle der Unsicherheit ist nur {subject} berücksichtigt.'
  largest: 'Den größten Einfluss auf die Unsicherheit hat {subject}, vor allem durch den {part}n Anteil.'
  largest_part: 'Den größten Einfluss auf die Unsicherheit hat {subject}.'
  gain: 'Ließe sich {size} halbieren, sänke die Gesamtunsicherheit von {before} auf {after}.'
  scatter: 'Den größten Einfluss auf die Unsicherheit hat die Streuung der Werte, aus denen {name} gemittelt ist.'
  residuals: 'Den größten Einfluss auf die Unsicherheit hat die Streuung von {name} um die Anpassung.'
  again_only: 'Auch hier stammt die Unsicherheit allein von {name}.'
  again: 'Auch hier stammt der größte Beitrag von {name}.'

advice:
  scatter: 'Viermal so viele Messungen würden die Standardabweichung des Mittelwertes etwa halbieren.'
  fit: 'Viermal so viele Messpunkte würden die {part} Unsicherheit der Anpassung etwa halbieren.'
  graphical: Der Schlauch wird enger, wenn die einzelnen Punkte genauer gemessen werden; auch ein größerer Messbereich
    hilft.
  counts: Die relative Unsicherheit einer Zählung halbiert sich bei viermal so vielen Ereignissen.
  division: 'Helfen würde eine feinere Skala.'
  digit: 'Helfen würde eine feiner auflösende Anzeige.'
  repeatability: 'Helfen würden wiederholte Messungen.'
  limit: 'Wiederholen hilft dabei nicht; nötig wäre ein genaueres Gerät.'
  tube: Mehr Messpunkte im selben Bereich helfen dabei nicht; nötig wären genauere Geräte.
  constant: Diese Grenze setzt die Kenntnis der Naturkonstanten.
  stated_stat: 'Die {part} Unsicherheit lässt sich durch wiederholtes Messen verringern.'
  stated_syst: 'Wiederholen hilft dabei nicht; nötig wäre ein genaueres Verfahren.'
  few: >-
    Mit mehr Messungen ließe sich die Standardabweichung des Mittelwertes verwenden, die mit deren Anzahl
    sinkt.
  excess: >-
    Sie ist größer, als die Unsicherheiten dieser Werte erwarten lassen; genauere Einzelmessungen allein
    helfen daher nicht.
  range: >-
    Wiederholen hilft dabei nicht; nötig wäre ein genaueres Gerät oder, wenn möglich, ein kleinerer
    Messbereich.
  averaged: >-
    Die Rechnung behandelt diesen Anteil als von Punkt zu Punkt unabhängig; deshalb verringern ihn auch mehr
    Messpunkte.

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
  sigma: 'Dabei ist {sigma} die Standardunsicherheit der Differenz.'
  covariance: '{names} hängen beide von {sources} ab und haben deshalb eine Kovarianz:'
  samples: '{name} ist bei {count} von {of} {sample_words} mit {other} verträglich ({table}).'
