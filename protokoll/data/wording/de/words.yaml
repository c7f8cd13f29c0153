# Single words, headings and the heads of tables.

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
  attached: dem PDF als Anhang beigefügt
  not_attached: in den Dateien des Versuchs enthalten
  specimen: Probe
  specimens: Proben
  run: Messreihe
  runs: Messreihen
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
  propagated: 'fortg'

term:
  level: Vertrauensniveau
  stat: statistisch
  syst: systematisch
  total: gesamt
  std: Unsicherheit des Mittelwertes
  half-range: halbe Spannweite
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
  samples: 'Die einzelnen {sample_words}'
  further: 'Weitere Angaben'
  readings_and_given: 'Messwerte und gegebene Größen'
  evaluation_with_uncertainties: '{evaluation}'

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
  sample: '{sample_word}'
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
