# The editor in German. en.yaml has the same keys.
page:
  tagline: Messwerte eintragen, Protokoll mitnehmen.
  introduction: Sie tragen links ein, was Sie gemessen und beobachtet haben. Rechts entsteht die Auswertung nach den Regeln
    Ihres Praktikums. Alles bleibt auf Ihrem Rechner.
  in_folder: In diesem Ordner
  no_experiments: Hier liegt noch kein Versuch. Kopieren Sie die Datei Ihres Praktikums in diesen Ordner, oder probieren Sie
    ein Beispiel aus.
  examples: Beispiele
  examples_hint: Ein Beispiel wird in einen eigenen Unterordner kopiert. Alle Werte und Namen darin sind erfunden.
  start_here: Für den Anfang
  definition: Vorlage
  open: Öffnen
  as_definition: Als Vorlage nutzen
  begin: Protokoll beginnen
  begin_text: '{file} beschreibt den Versuch und bleibt unverändert. Ihre Einträge kommen in eine neue Datei daneben.'
  file_name: Name der neuen Datei
  continue_with: Oder weiterschreiben an
  edit_definition: Vorlage selbst bearbeiten
  cancel: Abbrechen
  close: Schließen
  overview: Zur Übersicht
  other_language: English
  example_kurs: Ein leeres Formular wie im Praktikum, mit Versuchsanleitung
  example_absorption: Zählraten auf halblogarithmischem Papier
  example_dichte: Wiederholte Messungen und ein Histogramm
  example_drehpendel: Ein ganzer Versuchstag mit aufgezeichneter Schwingung
  example_elastizitaet: Ein ganzer Versuchstag mit drei Proben
  example_fadenpendel: Eine Ausgleichsgerade auf Millimeterpapier
  example_feder: Die grafische Auswertung mit Grenzgeraden
  example_impedanz: Korrelierte Messwerte nach dem GUM
  example_linse: Ein gewichteter Mittelwert
  example_photometer: Eine Kalibriergerade, wie in der Medizin
  example_radioaktivitaet: Ein ganzer Versuchstag mit Zählstatistik
  example_resonanz: Eine nichtlineare Anpassung
  example_widerstand: Multimeter und ihre Herstellerangaben

  tab_form: Formular
  tab_file: Datei
  tab_report: Protokoll
  sections: Abschnitte des Formulars
  section_header: Angaben
  section_readings: Messwerte
  section_texts: Texte
  section_claims: Selbst gerechnet
  section_reasons: Begründungen
  about_readings: Tippen, aus einer Tabellenkalkulation einfügen oder eine Messdatei auf die Tabelle ziehen. Komma oder Punkt,
    beides geht.
  about_texts: Eine Leerzeile beginnt einen Absatz, *so* wird kursiv, und Formeln stehen zwischen Dollarzeichen, etwa $E = mc^2$.
    Bilder ziehen Sie in das Feld.
  about_claims: Freiwillig. Tragen Sie Ihr eigenes Ergebnis ein, und Sie erfahren, ob es stimmt oder welchen Schritt Sie prüfen sollten.
  about_reasons: Diese Sätze stehen im Protokoll. Wenn Sie eine Antwort löschen, kehrt die Warnung zurück.
  given: vorgegeben
  inherited: aus der Vorlage
  today: Heute
  date_example: TT.MM.JJJJ
  alone: Ich habe allein gemessen
  claim_example: Wert ± Unsicherheit
  right: richtig
  wrong: falsch

  row: Nr.
  cell: '{name}, Zeile {row}'
  repeat: '{name}, Zeile {row}, Wiederholung {repeat}'
  load_file: Messdatei laden …
  clear: Leeren
  undo: Rückgängig
  drop_data: Messdatei hier ablegen
  drop_image: Bild hier ablegen
  drop_elsewhere: Ziehen Sie eine Messdatei auf eine Tabelle und ein Bild auf ein Textfeld.
  from_file: aus {file}
  row_count: '{count} Zeilen'
  limited_to: nur Zeilen {rows}
  taken_as: gelesen als {unit}
  more_rows: Von einer langen Messdatei zeigt die Tabelle nur den Anfang.
  locked: '{name} lässt sich nur unter „Datei“ ändern oder durch eine Messdatei ersetzen.'
  sample_rows: Die grauen Zahlen sind Musterwerte der Vorlage. Das Protokoll rechnet mit ihnen, bis Sie eigene eintragen.
  detached: Die Spalte „{name}“ steht jetzt in Ihrer Versuchsdatei; {file} bleibt unverändert.
  pasted_name: messwerte.txt
  pick_title: Spalten aus {file}
  pick_text: Wählen Sie zu jeder Größe die passende Spalte. Einheiten werden umgerechnet.
  pick_none: nicht aus dieser Datei
  pick_sheet: Blatt {sheet}
  pick_run: Messung {run}
  pick_count: '{count} Zeilen: {first}'
  pick_without_unit: Die Datei nennt keine Einheit; die Werte gelten als {unit}.
  pick_decimal: Dezimalzeichen
  pick_automatic: automatisch
  pick_comma: Komma
  pick_point: Punkt
  pick_confirm: Übernehmen
  add_files: Dateien hinzufügen …
  remove: '{name} entfernen'
  excluded_rows: Nr., etwa 3 oder 1-4
  excluded_reason: Grund
  insert_image: Bild einfügen …
  insert_result: Ergebnis einfügen
  caption: Bildunterschrift
  text_in_file: steht in {file}
  too_large: Die Datei ist zu groß.

  file_label: Inhalt der Versuchsdatei
  line: Zeile {line}
  form_unavailable: Das Formular ruht, bis der Fehler unter „Datei“ behoben ist.

  saved: Gespeichert
  saving: Speichert …
  not_saved: Nicht gespeichert
  save_failed: 'Ihre letzte Änderung ist nicht gespeichert. {message}'
  retry: Erneut versuchen
  discard: Änderung verwerfen
  offline: Keine Verbindung zu „protokoll edit“. Läuft es im Terminal noch? Ein Neustart öffnet eine neue Seite; kopieren Sie Ungespeichertes von hier dorthin.
  conflict_title: Inzwischen anderswo geändert
  conflict_text: '„{name}“ wurde in einem anderen Programm oder Fenster geändert. Noch ist nichts überschrieben. Welche Fassung soll gelten?'
  theirs: Fassung in der Datei
  mine: Ihre Fassung hier
  take_theirs: Die aus der Datei behalten
  take_mine: Meine speichern

  download: Herunterladen
  download_pdf: PDF herunterladen
  download_latex: LaTeX als Zip für Overleaf herunterladen
  download_docx: Word-Datei herunterladen
  download_typst: Typst als Zip herunterladen
  download_blocked: Das geht, sobald alle Messwerte eingetragen und alle Fehler behoben sind.
  downloaded: '{file} wurde heruntergeladen.'
  page: Seite {page} von {pages}
  first_build: Das Protokoll wird gesetzt …
  no_report: Sobald die Fehler behoben sind, steht hier das Protokoll.
  showing_handout: Bis die Messwerte vollständig sind, sehen Sie hier die Versuchsanleitung.
  showing_old: Das ist der letzte Stand ohne Fehler.
  zoom_in: Vergrößern
  zoom_out: Verkleinern
  error: Fehler
  errors: Fehler
  warning: Warnung
  warnings: Warnungen
  open_item: Eintrag fehlt
  open_items: Einträge fehlen
  all_well: Alles eingetragen, keine Warnung
  open_list: 'Es fehlt noch:'
  answer: Begründen …
  pick_pasted: Spalten der eingefügten Tabelle
  cut_title: Darunter stehen noch ältere Werte
  cut_text: Ab Zeile {row} stehen Werte, die Sie nicht mit eingefügt haben. Sie würden mitgerechnet.
  cut_confirm: Ältere Werte löschen
  cut_refuse: Behalten
  insert_result_text: Im Text steht dann ein Platzhalter, im Protokoll immer der aktuelle Wert.
  exclude: Ausschließen …
  advice_outlier: Prüfen Sie den Wert zuerst auf einen Tippfehler.
  advice_chi2-high: Suchen Sie im Diagramm nach Punkten weit neben der Kurve; oft ist es ein Tippfehler.
  advice_chi2-low: Vielleicht ist die Unsicherheit der Messwerte zu groß geschätzt.
  advice_many-outside: Prüfen Sie die Messwerte auf Tippfehler.
  advice_inherited-readings: Tragen Sie Ihre eigenen Messwerte ein.
  answer_title: Warum ist das in Ordnung?
  answer_text: Ihre Begründung steht dann im Protokoll an der Stelle der Warnung. Sie gilt für alle Warnungen dieser Art.
  answer_confirm: Ins Protokoll schreiben

form:
  authors: Protokoll von
  partners: Gemessen mit
  names_hint: Name, Name
  date: Datum
  supervisor: Betreuung
  place: Raum und Platz
  title: Titel
  code: Kürzel
  stat: Statistische Unsicherheit von
  syst: Systematische Unsicherheit von
  limit: Fehlergrenze von
  range: Messbereich von
  division: Skalenteilung von
  digit: Letzte Stelle von
  counting_time: Zähldauer von
  offset: Nullpunktabweichung von
  condition_hint: Wert mit Einheit
  instrument: Messgerät für
  instrument_hint: Hersteller und Typ
  exclusions: Messwerte ausschließen
  fit: Ausgleich von {y} über {x}
  sample_files: Messdateien, eine je Probe
  answer: Antwort auf die Warnung „{code}“
  correlated: Warum weichen alle Werte gemeinsam ab? ({name})

errors:
  no_numbers: Hier fehlen noch die Messwerte.
  unfinished: Die Angabe ist unvollständig; neben ± fehlt eine Zahl.
  not_a_number: „{0}“ ist keine Zahl. Schreiben Sie etwa 1,5 oder 1,5e-3, ohne Tausendertrennzeichen.
  unknown_unit: „{0}“ ist weder Ziffer noch Einheit. Ein Tippfehler?
  one_a_cell: In jede Zelle gehört genau eine Zahl, ohne Unsicherheit.
  range: „{0}“ ist ein Bereich. Tragen Sie einen Wert ein; eine Unsicherheit folgt nach ±.
  lengths: Die Spalten sind verschieden lang ({0} und {1} Zeilen). Füllen Sie die Tabelle auf; ein Strich (-) steht für einen fehlenden Wert.
  too_few: Für den Ausgleich fehlen noch Messpunkte; bisher sind es {0}.
  undefined: Eine Formel lässt sich nicht ausrechnen ({0}). Wird durch null geteilt, oder ist ein Wert unter einer Wurzel negativ?
  unknown_name: '{0} nennt keine Größe dieses Versuchs. Die Namen stehen unter „Ergebnis einfügen“.'
  open_braces: 'Bei „{0}“ fehlt ein Name oder das schließende }}}}.'
  no_file: Die Datei „{0}“ liegt nicht im Ordner des Versuchs. Ziehen Sie sie hierher.
  no_row: Einen Messwert Nr. {0} gibt es nicht.
  no_reason: Hier fehlt noch die Begründung, als ganzer Satz.
  which_row: Hier fehlt noch die Nummer des Messwerts.
  no_table: In dieser Datei steht keine Tabelle mit Zahlen.
