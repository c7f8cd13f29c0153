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
