# From the readings to a result and its uncertainty.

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
  line: '{subject} wird über {x} aufgetragen und durch eine Gerade beschrieben:'
  curve: 'In Abhängigkeit von {x} wird {subject} durch dieses Modell beschrieben:'
  weighted: '{subject} ist der gewichtete Mittelwert von {members}.'
  arithmetic: '{subject} ist der arithmetische Mittelwert von {members}.'
  literature: Der Vergleichswert für {name} ist {value}.
  literature_source: 'Der Vergleichswert für {name} ist {value} (Quelle: {source}).'
  range: Der Vergleichsbereich für {name} ist {value}.
  range_source: 'Der Vergleichsbereich für {name} ist {value} (Quelle: {source}).'
  measured: 'Messgrößen: {names}.'
  measured_one: 'Messgröße: {names}.'
  given: 'Gegeben: {names}.'
  fitted: 'Parameter der Anpassung: {names}.'
  calculated: 'Berechnet: {names}.'
  another: 'An {y} über {x} wird außerdem dieses Modell angepasst:'

procedure:
  counting_time: Die Zählzeit für {names} beträgt {time}.
  counting_times: Zu jedem Wert von {names} gehört eine eigene Zählzeit {time}.
  file: Die Werte stammen aus {files}.
  instrument: 'Messgerät für {names}: {details}.'
  long: 'Aufgezeichnet wurden {count} Werte von {names}; sie sind {attached}.'

evaluation:
  software: 'Zur Auswertung diente das Programm protokoll {version}.'
  digits: 'Zwischenergebnisse sind gerundet wiedergegeben; gerechnet wird mit allen Stellen.'
  mean: 'Der Mittelwert der {count} Messungen von {name} ist:'
  histogram: '{figure} zeigt, wie sich die Messwerte von {name} um den Mittelwert verteilen.'
  offset: Von {name} wird die bekannte Abweichung {offset} abgezogen; es bleibt {result}.
  offset_series: Von jedem Wert von {name} wird die bekannte Abweichung {offset} abgezogen.
  row_means: Die Wiederholungen von {name} werden in jeder Zeile gemittelt.
  first: 'Aus Gleichung {equation} folgt {subject}:'
  series: 'Nach Gleichung {equation} wird {subject} für jede Zeile berechnet, zum Beispiel für Zeile {row}:'
  plot: '{figure} zeigt {y} über {x}.'
  plot_fits: '{figure} zeigt {y} über {x} zusammen mit den Anpassungen.'
  in_kelvin: 'In Kelvin umgerechnet gilt {conversions}.'
  means: 'Aus den wiederholten Messungen folgen die Mittelwerte:'
  several: 'Aus den Gleichungen {equations} folgen {subject}:'
  series_several: >-
    Nach den Gleichungen {equation} werden {subject} für jede Zeile berechnet, zum Beispiel für Zeile {row}:
  defined: 'Für {names} ergibt sich:'
  series_defined: 'Für jede Zeile wird {subject} berechnet, zum Beispiel für Zeile {row}:'
  series_defined_several: 'Für jede Zeile werden {subject} berechnet, zum Beispiel für Zeile {row}:'
  excluded: 'Messung {row} von {name} bleibt unberücksichtigt (Grund: {reason}).'
  excluded_rows: 'Die Messungen {rows} von {name} bleiben unberücksichtigt (Grund: {reason}).'
  defined_one: '{subject} ergibt sich zu:'
  defined_several: '{subject} ergeben sich zu:'
  plot_fit: '{figure} zeigt {y} über {x} zusammen mit der Anpassung.'

mean:
  weighted: 'Die Werte in {table} sind in {figure} dargestellt. Mit den Gewichten {weights} ist ihr Mittelwert:'
  arithmetic: 'Die Werte in {table} sind in {figure} dargestellt. Ihr arithmetischer Mittelwert ist:'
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
  basis.internal: 'Für {name} gilt die interne Unsicherheit.'
  basis.external: Für {name} gilt die größere der beiden, die externe Unsicherheit.
  basis.propagated: Weil die Einzelwerte voneinander abhängen, gilt für {name} nicht die interne, sondern die fortgepflanzte
    Unsicherheit.
  basis.weighted-average: 'Die Unsicherheiten der Einzelwerte werden ebenso gemittelt wie die Werte selbst:'
  propagation: 'Die Beiträge der Messgrößen zu den Einzelwerten gehen mit deren Gewichten in den Mittelwert ein:'
  of_counts: >-
    Die Unsicherheit einer Zählung folgt hier aus der Anzahl, die der Mittelwert erwarten lässt; mit der
    eigenen Anzahl bekämen kleine Zählwerte zu viel Gewicht.
  own_only: 'Der Beitrag von {names} ist allen Werten gemeinsam und in {size} nicht enthalten.'
  common: 'Hinzu kommt der gemeinsame Beitrag von {names}.'
  internal: 'Die Unsicherheit folgt aus denen der Einzelwerte:'
  dependent: 'Die Einzelwerte hängen voneinander ab.'
  by_members: 'Jeder Einzelwert geht mit dem Faktor {factor} in die Fortpflanzung ein:'
  systematic: 'Die systematische Unsicherheit mittelt sich nicht heraus:'
  estimates: 'Aus den Unsicherheiten der Einzelwerte und aus ihrer Streuung folgen zwei Schätzungen:'
  larger: 'Maßgeblich ist die größere.'
  settled: 'Damit ist {size}.'

propagation:
  sample: Als Beispiel dient Zeile {row}.
  numeric: 'Über alle Rechenschritte hinweg liefert die Kettenregel:'
  instrument_absolute: >-
    {names} stammen vom selben Gerät. Ihre systematischen Abweichungen sind in unbekannter Weise korreliert;
    deren Beiträge werden dem Betrag nach addiert.
  instrument_signed: >-
    {names} stammen vom selben Gerät. Ihre systematischen Abweichungen gelten als vollständig korreliert; deren
    Beiträge werden mit Vorzeichen addiert.
  vanishes: In linearer Näherung hat {name} keine Unsicherheit.
  share: 'Eckige Klammern nennen den Ursprung eines Beitrags.'
  shared_absolute: >-
    {names} hängen von derselben systematischen Abweichung ab, deren Korrelation unbekannt ist; diese
    Beiträge werden dem Betrag nach addiert.
  shared_signed: >-
    {names} hängen von derselben systematischen Abweichung ab; diese Beiträge werden mit Vorzeichen addiert.
  corners: 'Die Beiträge der beiden Achsen des Schlauchs werden dem Betrag nach addiert.'
  parts: "Statistische und systematische Anteile derselben Messung werden addiert."
  linked: "{names} gehen auf Werte zurück, die gemeinsam streuen. Ihre Kovarianz ist:"
  common_source: 'Weil {names} beide von {sources} abhängen, haben sie eine Kovarianz:'
  total_derivative: >-
    Dieselbe Abweichung von {source} steckt in {names} und kann sich dabei aufheben. Deshalb wird nach der
    Kettenregel bis auf {source} zurückgerechnet:
  back_to_rows: >-
    Dieselben Abweichungen von {source} stecken in {names} und können sich dabei aufheben. Deshalb wird nach
    der Kettenregel auf jeden Wert von {source} zurückgerechnet, und die Beträge dieser Beiträge werden
    addiert.
  own_source: 'Weil {names} selbst von {sources} abhängt, entsteht eine Kovarianz:'
  through_ends: >-
    Damit sich die Abweichungen eines Geräts aufheben können, werden die Anteile des Schlauchs hier einzeln von
    seinen Enden aus fortgepflanzt.
  of: 'Für die Unsicherheit von {name} folgt:'
  of_row: 'Für die Unsicherheit von {name} folgt, am Beispiel von Zeile {row}:'
  with_derivative: 'Die Unsicherheit von {name} folgt aus der partiellen Ableitung:'
  with_derivatives: 'Die Unsicherheit von {name} folgt aus den partiellen Ableitungen:'
  chain: >-
    Wegen gemeinsamer Abweichungen in {names} lässt sich die Unsicherheit von {name} nicht schrittweise
    fortpflanzen. Deshalb wird nach der Kettenregel auf {sources} zurückgerechnet:
  powers: >-
    Bei Produkten, Quotienten und Potenzen werden die relativen Unsicherheiten fortgepflanzt, jeweils mit dem
    Exponenten als Faktor.
  absolute: 'Das entspricht {sizes}.'
  covariances: 'Gemeinsame Messwerte führen auf {amounts}.'
  more_covariances: Insgesamt gehen {count} Kovarianzen ein; die übrigen sind nicht aufgeführt.
  values_of: Die Werte von {name}
  correlated: 'Aus der Korrelation folgt {covariance}.'
  together: 'Zusammen ergibt sich:'
  through_fit: 'Über die Anpassung hängt {name} von {names} ab:'

budget:
  cancelled: 'Die systematischen Beiträge von {names} haben dieselbe Ursache und heben sich auf.'
  cancelling: >-
    Die systematischen Beiträge von {names} haben dieselbe Ursache und heben sich bis auf {size} auf.
  absolute: 'Die systematischen Beiträge von {names} addieren sich linear.'
  mixed: 'Die Beiträge von {names} addieren sich linear.'
  signed: 'Die systematischen Beiträge von {names} addieren sich mit ihren Vorzeichen.'

gum:
  welch: >-
    Die effektive Zahl der Freiheitsgrade folgt nach Welch und Satterthwaite; Beiträge mit unendlich vielen
    Freiheitsgraden entfallen dabei:
  student: 'Zu {dof} Freiheitsgraden gehört der Erweiterungsfaktor {factor}. Die erweiterte Unsicherheit ist:'
  normal: 'Die Zahl der Freiheitsgrade ist praktisch unendlich, der Erweiterungsfaktor also {factor}. Die erweiterte
    Unsicherheit ist:'
  pooled: >-
    Die Streuungen von {names} stammen aus denselben Messungen und zählen für die Freiheitsgrade als ein
    Beitrag:
  pooled_parts: 'Die Anteile von {names} zählen für die Freiheitsgrade als ein Beitrag:'
  rounded: 'Die Zahl der Freiheitsgrade wird abgerundet.'
  student_one: 'Zu einem Freiheitsgrad gehört der Erweiterungsfaktor {factor}. Die erweiterte Unsicherheit ist:'

bounds:
  introduction: 'Ohne lineare Näherung zählen der größte und der kleinste Wert, den {name} innerhalb der Unsicherheiten
    der Eingangsgrößen annimmt:'

simulation:
  introduction: >-
    Zur Probe werden die Eingangsgrößen {trials}-mal aus ihrer gemeinsamen Verteilung gezogen
    (Monte-Carlo-Verfahren nach JCGM 101, Startwert des Zufallsgenerators: {seed}); {table} vergleicht das Ergebnis mit der linearen
    Fortpflanzung.
  standard: Beide Rechnungen verwenden dafür einfache Standardabweichungen.
  confirmed: 'Daran gemessen genügt die lineare Rechnung.'
  refuted: 'Daran gemessen genügt die lineare Rechnung nicht, und maßgeblich ist das Monte-Carlo-Intervall.'
  linear: linear
  sampled: Monte Carlo
  value: Wert
  deviation: Standardabw.
  lower: von
  upper: bis
  tolerance: >-
    Das Programm selbst lässt ein Zehntel der Standardunsicherheit zuzüglich der Streuung der Simulation zu,
    zusammen {tolerance}.
  student: >-
    Normalverteilte Beiträge mit endlich vielen Freiheitsgraden werden aus $t$-Verteilungen gezogen; das
    vergrößert die Standardabweichung.
  gap: 'Die Intervallgrenzen weichen um bis zu {gap} voneinander ab.'
  digits_two: >-
    Nach JCGM 101 (8.2) ist die lineare Rechnung damit für zwei signifikante Stellen der Unsicherheit bestätigt
    (Toleranz {two}).
  digits_one: >-
    Nach JCGM 101 (8.2) ist die lineare Rechnung damit für eine signifikante Stelle der Unsicherheit bestätigt
    (Toleranz {one}), für zwei nicht ({two}).
  digits_none: >-
    Nach JCGM 101 (8.2) ist die lineare Rechnung damit auch für eine signifikante Stelle der Unsicherheit nicht
    bestätigt (Toleranz {one}).

parts:
  taken: 'Aus {section} wird {values} übernommen.'
  taken_several: 'Aus {section} werden {values} übernommen.'
  index: 'Der Index {tag} steht für den Versuchsteil „{title}“.'

samples:
  example: Die Auswertung wird am Beispiel „{title}“ gezeigt und verläuft für die übrigen {sample_words} ebenso.
  attached: Die Messwerte der übrigen {sample_words} sind {attached}.
  departs: Für „{title}“ gilt abweichend Folgendes.
  same_warning: Eine entsprechende Warnung gilt für {titles}.
  ranges: 'Bei diesen {sample_words} gehen andere Punkte in die Anpassung ein:'
  all_rows: Verwendet werden alle Punkte.
  example_one: 'Die Auswertung wird am Beispiel „{title}“ gezeigt und verläuft für die andere {sample_word} ebenso.'
  attached_one: 'Die Messwerte der anderen {sample_word} sind {attached}.'
  table: 'Die Werte aller {sample_words} stehen in {table}.'
  index: '{tag} bezeichnet die {sample_word} „{title}“.'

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
  mean_scatter: 'Seine Unsicherheit folgt aus der Standardabweichung dieser Werte, {scatter}.'
  mean_carried: 'Seine Unsicherheit wird aus denen dieser Werte fortgepflanzt.'
  std: Die {count} Werte von {y} haben die Standardabweichung {result}.
  at: Lineare Interpolation von {y} zwischen den Zeilen {first} und {last} ergibt {result}.
  at_series: '{name} wird an den Stellen {third} linear zwischen den Werten von {y} über {x} interpoliert.'
  integral: Die Trapezregel über {count} Punkte ergibt {result}.
  diff: 'Die Differenzen aufeinanderfolgender Werte von {y} bilden die Reihe {name}.'
  cumsum: '{name} ist die laufende Summe von {y}.'
  derivative: '{name} ist in jeder Zeile die Steigung von {y} über {x} zwischen den beiden Nachbarzeilen, am Rand zwischen
    der Zeile und ihrer Nachbarin.'
  smooth: '{name} ist der gleitende Mittelwert von {y} über {x} Zeilen; zum Rand hin wird das Fenster schmaler.'
  peaks: 'Die Lagen der {count} Maxima von {y} über {x} bilden die Reihe {name}.'
  zeros: 'Die Lagen der {count} Nulldurchgänge von {y} über {x} bilden die Reihe {name}.'
  method_peaks: Gezählt wird jedes Maximum, das sich deutlich vom Rauschen abhebt; seine Lage folgt aus einem Polynom,
    das an die umliegenden Punkte angepasst wird.
  method_zeros: Gezählt wird jeder Vorzeichenwechsel, der sich deutlich vom Rauschen abhebt; seine Lage folgt aus einem
    Polynom, das an die umliegenden Punkte angepasst wird.
  least_distance: Der Mindestabstand beträgt {distance}.
  noise_stated: Die Unsicherheit der Lage wird aus der von {y} fortgepflanzt.
  noise_estimated: Die Unsicherheit der Lage folgt aus dem Rauschen von {y}, das aus dem Verlauf zu {noise} geschätzt wird.
  spectrum: >-
    Die diskrete Fourier-Transformation der {count} Werte von {y} liefert das Amplitudenspektrum {name} ohne
    den Gleichanteil; Unsicherheiten werden dabei nicht fortgepflanzt.
  frequencies: >-
    Die Punkte des Spektrums liegen bei den Frequenzen {name} im Abstand {width}; diese gelten als exakt.
  histogram: >-
    Die {count} Werte von {y} werden in Klassen der Breite {width} gezählt; jede Anzahl {name} gilt als
    Poisson-verteilt.
  bins: 'Die Mitten der {count} Klassen von {y} bilden die Reihe {name}.'
  carries_sum: Jede Zeile geht mit ihrer Unsicherheit in die Summe ein.
  carries_cumsum: Die Unsicherheiten werden fortgepflanzt; weil jede Summe die vorigen enthält, sind die Zeilen korreliert.
  carries_diff: Die Unsicherheiten werden fortgepflanzt; benachbarte Differenzen teilen einen Messwert und sind korreliert.
  carries_integral: Jeder Punkt geht mit seinem Gewicht in der Trapezsumme in die Unsicherheit ein; der Fehler der
    Trapezregel selbst ist nicht enthalten.
  carries_derivative: Die Unsicherheiten der beteiligten Zeilen werden fortgepflanzt.
  carries_at: Die Nachbarpunkte gehen mit ihren Gewichten in die Unsicherheit ein; die Krümmung zwischen ihnen bleibt
    unberücksichtigt.
  carries_smooth: Die Unsicherheiten werden fortgepflanzt; benachbarte Mittelwerte sind korreliert.
  minima: 'Die Lagen der {count} Minima von {y} über {x} bilden die Reihe {name}.'
  minima_one: '{name} ist die Lage des einzigen Minimums von {y} über {x}.'
  peaks_one: '{name} ist die Lage des einzigen Maximums von {y} über {x}.'
  zeros_one: '{name} ist die Lage des einzigen Nulldurchgangs von {y} über {x}.'
  method_minima: Gezählt wird jedes Minimum, das sich deutlich vom Rauschen abhebt; seine Lage folgt aus einem Polynom,
    das an die umliegenden Punkte angepasst wird.
  mean_dependent: >-
    Diese Werte hängen voneinander ab und haben die Standardabweichung {scatter}. Ihre Unsicherheiten werden
    fortgepflanzt; hinzu kommt der Teil der Streuung, den sie nicht erklären.
  checked: >-
    Zur Kontrolle wird der Grad um zwei erhöht. Übersteigt das Quadrat der Verschiebung das Vierfache ihrer Varianz, so
    gilt der Überschuss als weitere Varianz der Lage.
  coarse: Wo die Punkte dafür zu weit auseinanderliegen, wird der Zuschlag aus ihrem Abstand geschätzt.
  interpolation_one: Aus der Kontrolle folgt für Lage Nr. {row} ein Zuschlag von {allowance}, der quadratisch hinzukommt.
  interpolation: Aus der Kontrolle folgen Zuschläge von bis zu {allowance} (Lage Nr. {row}), die quadratisch hinzukommen.
  window: Punkte {first} bis {last}
  window_degree: Punkte {first} bis {last}, Grad {degree}
  worked_peak: >-
    Bei Lage Nr. {row} ({window}) ist die Steigung des Polynoms um {noise} unsicher; geteilt durch seine Krümmung
    {steepness} ergibt das die Standardunsicherheit {size}.
  worked_zero: >-
    Bei Lage Nr. {row} ({window}) ist der Wert des Polynoms um {noise} unsicher; geteilt durch seine Steigung
    {steepness} ergibt das die Standardunsicherheit {size}.
  worked_again: Bei Lage Nr. {row} ({window}) ergeben {noise} und {steepness} ebenso {size}.
  sizes_several: 'Die Unsicherheiten betragen {sizes}.'
  where_one: '{name} ist der einzige Wert von {y} mit {x}.'
  rows_one: '{name} ist der Wert von {y} in Zeile {first}.'
  bins_one: '{name} ist die Mitte der einzigen Klasse von {y}.'
  min_unlisted: 'Der kleinste Wert von {y} ist {result}.'
  max_unlisted: 'Der größte Wert von {y} ist {result}.'
  argmin_unlisted: '{y} ist bei {result} am kleinsten.'
  argmax_unlisted: '{y} ist bei {result} am größten.'
  at_unlisted: 'Lineare Interpolation von {y} zwischen den Nachbarpunkten ergibt {result}.'
  bins_whole: 'Die {count} ganzen Zahlen im Wertebereich von {y} bilden die Reihe {name}.'
  histogram_whole: >-
    {name} gibt an, wie oft jede ganze Zahl unter den {count} Werten von {y} vorkommt; jede dieser Anzahlen gilt
    als Poisson-verteilt.
  polynomials: 'Dabei ist der Grad {degrees}, und das Fenster umfasst {points} Punkte.'
  flat: 'Wo der Verlauf dafür zu flach ist, zählt die Mitte des flachen Stücks.'

caption:
  plot_fit: '{y} über {x} mit der Anpassung.'
