# The course's rules, and the uncertainties of the measured values.

rules:
  source: Gerechnet wird nach dem Regelwerk „{title}“.
  level_sigmas: '{percent} ({sigmas})'
  level_sentence: '{term} beträgt {percent}.'
  expanded: Alle Angaben sind Standardunsicherheiten; erst das Ergebnis wird erweitert ({level}).
  limits_as-is: Herstellerangaben gehen unverändert als systematische Unsicherheit ein.
  limits_rectangular: Eine Herstellerangabe gilt als halbe Breite einer Rechteckverteilung und wird durch $\sqrt{3}$
    geteilt.
  limits_distribution: Eine Herstellerangabe wird nach ihrer Verteilung in eine Standardunsicherheit umgerechnet
    (Typ B); bei einer Rechteckverteilung wird sie durch $\sqrt{3}$ geteilt.
  limit_triangular: 'Für {names} gilt eine Dreieckverteilung; dort wird durch $\sqrt{6}$ geteilt.'
  limit_arcsine: 'Für {names} gilt eine Arkussinus-Verteilung; dort wird durch $\sqrt{2}$ geteilt.'
  separate_groups: >-
    Statistische und systematische Anteile bleiben bis zum Ergebnis getrennt. Die statistischen werden
    quadratisch addiert ({gauss}), die systematischen je nach ihrer Korrelation; in Formeln gelten verschiedene
    Geräte als unkorreliert.
  separate_maximum: Statistische und systematische Anteile bleiben bis zum Ergebnis getrennt. Die statistischen
    werden quadratisch addiert ({gauss}), die systematischen dem Betrag nach ({maximum}).
  separate_all_maximum: Statistische und systematische Anteile bleiben bis zum Ergebnis getrennt und werden jeweils
    dem Betrag nach addiert ({maximum}).
  total_sum: Die Gesamtunsicherheit einer Messgröße ist die Summe ihres statistischen und ihres systematischen Anteils.
  total_quadrature: Die Anteile einer Messgröße werden quadratisch zu ihrer Gesamtunsicherheit addiert.
  gauss: Bei der Fortpflanzung werden die Beiträge quadratisch addiert ({term}).
  maximum: 'Bei der Fortpflanzung werden die Beiträge dem Betrag nach addiert ({term}).'
  separate: Statistische und systematische Anteile werden getrennt angegeben.
  uncorrelated: Die statistischen Anteile verschiedener Messgrößen gelten stets als unkorreliert.
  covariances: Für korrelierte Größen kommen Kovarianzterme hinzu.
  division: Beim Ablesen einer Skala zählt die halbe Teilung; sie gilt als {part}.
  division_left_out: Streuen die Wiederholungen einer Messung, so entfällt sie.
  digit: Bei einer Ziffernanzeige zählt {size}; dieser Anteil gilt als {part}.
  digit_left_out: Er entfällt, wenn die Standardabweichung der Wiederholungen mehr als {bound} beträgt.
  counts: Eine Zählung von $N$ Ereignissen hat die Unsicherheit {size}.
  student: Der Student-Faktor {factor} wird bei $n$ Wiederholungen für $n - 1$ Freiheitsgrade genommen.
  fit_poisson: Zählwerte werden nach der Poisson-Verteilung angepasst (Maximum-Likelihood-Methode).
  fit_errors_standard: Für die Parameter werden Standardfehler angegeben.
  fit_errors_student: Die Standardfehler der Parameter werden mit dem Student-Faktor multipliziert.
  fit_scaled: Die Unsicherheiten der Parameter werden mit $\sqrt{\chi^2/f}$ multipliziert, wobei $f$ die Zahl der
    Freiheitsgrade ist.
  fit_shift: Für die systematische Unsicherheit der Parameter werden alle Punkte um ihren systematischen Anteil nach
    oben und nach unten verschoben und neu angepasst; es zählt die halbe Differenz. Dasselbe geschieht in $x$-Richtung,
    und beide Beiträge werden quadratisch addiert.
  fit_propagated: Die systematischen Anteile der Punkte werden wie bei einer Formel auf die Parameter fortgepflanzt.
  split_plain: Von zwei getrennten Anteilen bestimmt der feiner gerundete die letzte Stelle beider.
  split_brackets: Enden die beiden Anteile an verschiedenen Stellen, so gilt die feinere, und nicht signifikante Ziffern
    werden eingeklammert.
  split_drop: Von den beiden Anteilen wird nur der größere angegeben.
  split_auto: Enden die beiden Anteile an verschiedenen Stellen, so gilt die feinere, und nicht signifikante Ziffern
    werden eingeklammert. Ist einer mehr als zehnmal so groß wie der andere, wird nur er angegeben, mit Begründung.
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
  unstated: Für {names} wird keine Unsicherheit angesetzt.
  pearson: Die paarweise gemessenen Werte von {first} und {second} haben den Korrelationskoeffizienten {rho} (nach
    Pearson).
  correlated_stat: Die statistischen Anteile von {first} und {second} sind mit {rho} korreliert.
  correlated_syst: Die systematischen Anteile von {first} und {second} sind mit {rho} korreliert.
  extent: '{size} von {low} bis {high}'
  extents: 'Über die Messreihe reicht {extents}.'
  stated: 'Angegeben ist {sizes}.'
  likewise: 'Nach dem Regelwerk ergibt sich {sizes}.'
  calculated_stat: 'Als statistische Unsicherheit von {name} dient {size}.'
  calculated_syst: 'Als systematische Unsicherheit von {name} dient {size}.'

left_out:
  division: Die halbe Skalenteilung entfällt bei {names}, weil die Streuung der Wiederholungen die Ableseunsicherheit
    schon enthält.
  division_where: Bei {name} entfällt die halbe Skalenteilung überall dort, wo die Wiederholungen streuen, denn die
    Streuung enthält die Ableseunsicherheit schon.
  digit: Die Digitalisierung entfällt bei {name}, weil die Standardabweichung mehr als {bound} beträgt ({inequality}).
  digit_everywhere: Die Digitalisierung entfällt bei {name}, weil die Standardabweichung überall mehr als {bound} beträgt.
  digit_where: Bei {name} entfällt die Digitalisierung überall dort, wo die Standardabweichung mehr als {bound} beträgt.

in_words:
  of_reading: vom Messwert
  of_range: vom Endwert

readings:
  starred: Werte mit * bleiben unberücksichtigt.

pieces:
  head: Wägestücke
  by_piece: je nach Stück
  limit: '{limit} für {pieces}'
  limits: 'Für {names} addieren sich die Herstellerangaben der benutzten Wägestücke: {limits}.'
  caption: Herstellerangaben der Wägestücke für {names}; die der benutzten Stücke addieren sich.
  note_each: Notieren Sie deshalb jedes Stück, nicht nur die Summe.

assumed:
  full: Die systematischen Abweichungen der Messwerte von {names} gelten als vollständig korreliert.
  none: Die systematischen Abweichungen der Messwerte von {names} gelten als unkorreliert.
  independent: Die systematischen Abweichungen von {names} gelten als unabhängig, auch wenn dasselbe Gerät sie misst.
  fit_full: Beim Ausgleich von {names} gelten die systematischen Abweichungen aller Punkte als vollständig korreliert.
  fit_none: Beim Ausgleich von {names} gelten die systematischen Abweichungen der Punkte als unkorreliert.
  ignored: Die für {names} angegebene Korrelation bleibt unbeachtet, weil die Regeln die Beträge addieren.
  reason: 'Begründung: {reason}.'

prompt:
  correlation: Begründen Sie, warum alle Messwerte von {names} gemeinsam abweichen. Diese Annahme kann die Unsicherheit
    zu klein werden lassen. Die Begründung gehört beim Messgerät unter „reason“.
  correlation_fit: Begründen Sie, warum beim Ausgleich von {names} alle Punkte gemeinsam abweichen. Diese Annahme kann
    die Unsicherheit zu klein werden lassen. Die Begründung gehört bei der Anpassung unter „reason“.

doubt:
  stat_uncorrelated: Die Korrelation von {names} bleibt unbeachtet, weil statistische Anteile nach diesen Regeln als
    unkorreliert gelten.

caption:
  threshold_expanded_difference: Die Schranke ist die erweiterte Unsicherheit der Differenz.

compare:
  source: Dazu trägt allein {names} bei.
  contribution: '{size} von {name}'
  contributions: Darin sind {contributions} nach ihrer Korrelation zusammengefasst.

agreement:
  head: (Faktor {factor})
  literature:
    quadrature: 'Der Abstand zum Vergleichswert wird am {factor}-Fachen der quadratischen Summe der Unsicherheiten gemessen:'
    overlap: 'Der Abstand zum Vergleichswert wird am {factor}-Fachen der Summe der Unsicherheiten gemessen:'
    en: 'Der Abstand zum Vergleichswert wird am {factor}-Fachen der erweiterten Unsicherheiten gemessen:'
    agrees: Wegen {inequality} ist das Ergebnis mit dem Vergleichswert verträglich.
    differs: Wegen {inequality} ist das Ergebnis mit dem Vergleichswert nicht verträglich.
  range:
    threshold: 'Der Abstand zu ihr wird am {factor}-Fachen der Unsicherheit des Ergebnisses gemessen:'
    agrees: Wegen {inequality} ist das Ergebnis mit dem Vergleichsbereich verträglich.
    differs: Wegen {inequality} ist das Ergebnis mit dem Vergleichsbereich nicht verträglich.
  compare:
    difference: 'Der Abstand zwischen {name} und {other} wird am {factor}-Fachen der Unsicherheit ihrer Differenz gemessen:'
    agrees: Wegen {inequality} sind {name} und {other} miteinander verträglich.
    differs: Wegen {inequality} sind {name} und {other} nicht miteinander verträglich.
  count: '{name} weicht in {count} von {of} Zeilen von {other} um weniger als das {factor}-Fache der Unsicherheit ab.'
  threshold_difference: Die Schranke ist das {factor}-Fache der Unsicherheit der Differenz.
  threshold_expanded_difference: Die Schranke ist das {factor}-Fache der erweiterten Unsicherheit der Differenz.
  threshold_quadrature: Die Schranke ist das {factor}-Fache der quadratischen Summe der Unsicherheiten.
  threshold_overlap: Die Schranke ist das {factor}-Fache der Summe beider Unsicherheiten.
  threshold_en: Die Schranke ist das {factor}-Fache der quadratischen Summe der erweiterten Unsicherheiten.
  rule_quadrature: Ein Ergebnis ist mit einem Vergleichswert verträglich, wenn ihr Abstand kleiner ist als das
    {factor}-Fache der quadratischen Summe aller Unsicherheiten.
  rule_overlap: Ein Ergebnis ist mit einem Vergleichswert verträglich, wenn ihr Abstand kleiner ist als das
    {factor}-Fache der Summe beider Unsicherheiten.
  rule_en: Ein Ergebnis ist mit einem Vergleichswert verträglich, wenn ihr Abstand kleiner ist als das {factor}-Fache
    der quadratischen Summe der erweiterten Unsicherheiten.
  compare_rule: Zwei eigene Ergebnisse sind verträglich, wenn ihr Abstand kleiner ist als das {factor}-Fache der
    Unsicherheit ihrer Differenz.
