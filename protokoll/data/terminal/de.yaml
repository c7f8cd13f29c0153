# The German of en.yaml. {finding} is the German sentence of the report.
# A data file's warning takes the entry of its note (data.…) if there is one.

warning.data-file: >-
  {finding} 'protokoll data' zeigt, wie die Datei gelesen wird.
data.across: >-
  {finding} Nennen Sie unter 'column' eine Zeile, oder setzen Sie 'along'.
data.decimal_mark: >-
  {finding} 'decimal' neben 'column' legt das Dezimalzeichen fest.
data.factor: &unit >-
  {finding} 'unit' neben 'column' legt fest, welche Einheit die Zahlen der Datei haben.
data.minutes: *unit
data.one_cell: >-
  {finding} 'separator' neben 'column' legt fest, was die Spalten trennt.
data.last_value: >-
  {finding} Mit 'rows' neben 'column' lassen Sie ihn weg.

warning.doubtful-unit: *unit
doubt.unit_not_taken: *unit
doubt.unit_unplaced: *unit
warning.one-reading: >-
  {finding} Prüfen Sie, ob die Messwerte durch Leerzeichen oder Semikolons getrennt sind.
warning.no-scatter: >-
  {finding} Geben Sie 'digit' oder 'division' an.
warning.inherited-readings: >-
  Die Messwerte von {name} stammen aus {file}, nicht aus der Datei dieser Gruppe. Ist das gewollt, gehört dort
  'given: true' dazu.
warning.inherited-text: >-
  {place}: text.{key} stammt aus der Vorlage und wird als Text dieser Gruppe gedruckt. Schreiben Sie text.{key} selbst.

warning.power-of-ten: >-
  {finding} Soll sie auch für den Wert gelten, klammern Sie beide Zahlen ein: (1.60 ± 0.02)e-19.
doubt.power_of_value: >-
  {finding} Soll sie auch für die Unsicherheit gelten, klammern Sie beide Zahlen ein: (1.60 ± 0.02)e-19.
doubt.power_of_last: >-
  {finding} Soll sie für die ganze Liste gelten, schreiben Sie sie zu jedem Wert.
warning.range-as-repeats: >-
  {finding} Wiederholungen in eckigen Klammern sind eindeutig.
warning.percent-of-percent: >-
  {finding} Für Prozentpunkte schreiben Sie die Zahl ohne %.
doubt.percentage_points: >-
  {finding} Klammern sind eindeutig: (50 ± 1) %, oder (50 ± 2 %) % für eine relative Unsicherheit.
doubt.percent_without_unit: >-
  {finding} Ist das Zeichen die Einheit beider Zahlen, klammern Sie sie ein: (50 ± 1) %. Geben Sie sonst die Einheit an;
  sie darf 1 sein.
doubt.share_of_share: >-
  {finding} Für einen Betrag in der Einheit des Werts schreiben Sie die Zahl ohne {sign}.
warning.converted-twice: &factor >-
  {finding} Entfernen Sie den Faktor.
model.converted-twice: *factor
warning.angle-without-unit: >-
  {finding} Für Grad schreiben Sie unit: °.
doubt.bare_number: >-
  {finding} Für Grad legen Sie den Winkel unter quantities mit unit: ° fest.
warning.turn-or-angle: >-
  {finding} Schreiben Sie ihn in die Formel, oder rechnen Sie vorher in einer Formel mit unit: rad/s oder U/s um.
model.turn-or-angle: >-
  {finding} Schreiben Sie ihn ins Modell, oder rechnen Sie vorher in einer Formel mit unit: rad/s oder U/s um.

warning.celsius-difference: >-
  {finding} Geben Sie den Wert in K an, oder setzen Sie 'difference' auf true oder false.
doubt.column_of_differences: >-
  {finding} Setzen Sie 'difference' auf true oder false.
warning.celsius-result: >-
  {finding} Für eine Differenz schreiben Sie unit: K oder 'difference: true', sonst kelvin(…) oder celsius(…) um die Formel.
doubt.celsius_from_none: >-
  {finding} Stimmt das, schreiben Sie kelvin(…) oder celsius(…) um die Formel. Ergibt sie die Celsius-Zahl, addieren Sie
  eine Größe von 0 °C; ergibt sie eine Differenz, schreiben Sie unit: K.
model.celsius-result: >-
  {finding} Ist die Celsius-Zahl gemeint, passen Sie eine Formel celsius(…) davon an, sonst eine mit kelvin(…).
warning.celsius-as-kelvin: &scale >-
  {finding} Schreiben Sie celsius(…) oder kelvin(…) um den Wert.
model.celsius-as-kelvin: *scale
warning.celsius-sum: &sum >-
  {finding} Geben Sie einer Korrektur 'difference: true', oder schreiben Sie celsius(…) oder kelvin(…) um jeden Wert.
model.celsius-sum: *sum
warning.kelvin-beside-celsius: &step >-
  {finding} Setzen Sie 'difference' auf true oder false, oder sagen Sie mit celsius(…) und kelvin(…), was gemeint ist.
doubt.kelvin_as_step: *step

warning.nonlinear: >-
  {finding} Prüfen Sie das Ergebnis mit 'monte_carlo' oder 'asymmetric'.
doubt.nonlinear_rows: >-
  {finding} Lassen Sie solche Zeilen weg, oder passen Sie die Messwerte selbst an.
warning.no-uncertainty: >-
  {finding} Geben Sie den Messgrößen ein 'stat', 'limit' oder 'instrument'.
warning.points-used-twice: >-
  {finding} Geben Sie der Messreihe ein 'stat'.
doubt.points_beside_fit: >-
  {finding} Geben Sie {other} ein 'stat'.
warning.points-correlated: &stat >-
  {finding} Ein 'stat' bei den Messwerten vermeidet das.
doubt.mean_correlated: *stat
warning.far-from-literature: >-
  {finding} Prüfen Sie die Einheiten, auch die des Vergleichswerts.
warning.overstated: >-
  {finding} Verwenden Sie 'read' im Fit, oder machen Sie {name} zu einem Parameter des Modells.
warning.extreme-unclear: >-
  {finding} peaks oder ein Fit berücksichtigen das.

warning.x-uncertainty: >-
  {finding} Schreiben Sie method: orthogonal in den Fit; dann zählen beide Unsicherheiten.
warning.chi2-low: >-
  {finding} Die Fehlerbalken sind wohl zu groß geschätzt. Das ist häufig, wenn sie die Fehlergrenze eines Geräts enthalten.
warning.chi2-high: >-
  {finding} Prüfen Sie, ob ein Wert vertippt ist, die Fehlerbalken zu klein sind oder das Modell nicht passt.
warning.outlier: >-
  {finding} Ist der Wert vertippt? Mit 'exclude' und einer Begründung lassen Sie ihn weg.
warning.parameters-entangled: >-
  {finding} Ziehen Sie vorher einen typischen Wert von {name} ab.
warning.counts-biased: >-
  {finding} Verwenden Sie method: poisson.
warning.sample-exact: >-
  {finding} Streut die Probe wie die Standards, ergänzen Sie 'repeats'.
warning.better-minimum: >-
  {finding} Korrigieren oder entfernen Sie 'start', oder grenzen Sie die Suche mit 'min' und 'max' ein.
doubt.better_minimum_left: >-
  {finding} Entfernen Sie 'start', oder bestätigen Sie die Wahl mit 'min' und 'max'.

warning.latex: >-
  {place}: „{source}“ lässt sich nicht setzen ({cause}) und steht als Quelltext im Protokoll.
doubt.formula: >-
  „{source}“ lässt sich nicht setzen ({cause}) und steht als Quelltext im Protokoll.
doubt.symbol: >-
  {place}: Das Symbol „{source}“ lässt sich nicht setzen ({cause}); an seiner Stelle steht der Name der Größe.
warning.unresolved: &placed >-
  {place}: {finding}
doubt.show: *placed
warning.text-unused: >-
  {place}: text.{key} wird nicht gedruckt, weil die Gliederung keinen Abschnitt dafür hat.
warning.missing-letters: >-
  {place}: {letters} fehlt in den Schriften des Protokolls und wird nur gedruckt, wenn eine Schrift dieses Rechners es hat.
warning.unknown-wording: >-
  Die Konvention ersetzt den Satz „{key}“, den es nicht gibt; der Eintrag bleibt ohne Wirkung.
warning.mean-inconsistent: >-
  {finding} Birges $Z^2$ ist {z2}.
warning.not-graphical: >-
  {finding} Linearisieren Sie den Zusammenhang, etwa mit einem Logarithmus oder einem Quadrat.
doubt.calculated_line: >-
  {finding} Für einen linearen oder linearisierten Zusammenhang verwenden Sie 'method: graphical'.
