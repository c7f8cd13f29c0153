# yaml-language-server: $schema=../../docs/experiment.schema.json
# A lab day: a recorded trace, samples with a fit across them, and a prediction (dresden-bachelor).
# All readings and names are invented.
title: Pohlsches Drehpendel
code: M7
date: 2026-11-17
place: Raum 14, Platz 2
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: dresden-bachelor
conditions: {Raumtemperatur: 21.0 °C}
outline: [introduction, procedure, evaluation: Auswertung und Messunsicherheiten, discussion]

instruments:
  ammeter: {catalog: multimeter-91, mode: dc-current, range: 2 A, digit: 1 mA}
  scale:   {name: Skalenring des Pendels Beispiel DP-1, division: 0.2 Skt}
  sensor:  {name: "Drehwinkelsensor Beispiel WS-1 (Zeitbasis 0,001 %)"}
  motor:   {name: "Schrittmotor Beispiel SM-2 (Quarztakt 0,001 %)"}

parts:
  frei:
    title: Freie Schwingung
    file: frei.csv
    text:
      instructions: |
        Schalten Sie Bremse und Motor aus, und bestimmen Sie das Rauschen des Drehwinkelsensors bei ruhendem Rad. Lenken Sie
        das Rad um etwa 90° aus, lassen Sie es los und zeichnen Sie die Auslenkung 30 s lang auf.
      procedure: |
        Bei ausgeschalteter Bremse wurde das Rad um etwa 90° ausgelenkt und losgelassen. Der
        Drehwinkelsensor zeichnete 30 s lang 25 Werte je Sekunde auf. Bei ruhendem Rad rauschte sein Signal mit der
        Standardabweichung 0,4°; das ist die statistische Unsicherheit jedes Wertes.
      evaluation: |
        Zwischen dem ersten und dem letzten Maximum der Spur in @spur liegt eine ganze Zahl von
        Perioden. Die Dämpfung ist so schwach, dass $2\pi/T$ als Eigenkreisfrequenz gelten darf. Die Zeitbasis
        des Sensors ist laut Hersteller auf 0,001 % genau und wird als exakt behandelt.
    quantities:
      t:   {name: Zeit, unit: s, values: {column: t}}
      phi: {name: Auslenkung, symbol: \varphi, unit: °, values: {column: phi}, stat: 0.4, instrument: sensor}
    formulas:
      t_max: {name: Zeit des Maximums, expr: "peaks(phi, t)"}
      T: {name: Periodendauer, expr: "(t_max[-1] - t_max[1])/(count(t_max) - 1)"}
      omega_0: {name: Eigenkreisfrequenz, expr: 2*pi/T, unit: rad/s}
    plots:
      spur: {x: t, y: phi, zoom: [9.5, 12.5], caption: Freie Schwingung ohne Bremsstrom und ihre Maxima.}
    results: [omega_0]

  bremse:
    title: Dämpfung durch die Wirbelstrombremse
    text:
      instructions: |
        1. Drehen Sie den Skalenring, bis das ruhende Rad auf null zeigt. Stellen Sie den ersten Bremsstrom ein und
           notieren Sie die Anzeige in @tab-I.
        2. Lassen Sie das Rad bei 18 Skalenteilen los ($z = 0$). Lesen Sie die nächsten sechs Umkehrpunkte auf
           derselben Seite ab; eine Person liest, die andere schreibt.
        3. Wiederholen Sie beides mit den anderen Strömen.
      procedure: |
        Der Skalenring wurde so gedreht, dass das ruhende Rad auf null zeigte; nach jeder Reihe stand es wieder dort.
        Für drei Bremsströme wurde das Rad bei 18 Skalenteilen losgelassen und der Umkehrpunkt auf
        derselben Seite über sechs Perioden abgelesen.
      evaluation: |
        Von einer Periode zur nächsten sinkt die Amplitude auf das $\mathrm{e}^{-\Lambda}$-Fache. Die Perioden werden
        gezählt, $z$ ist also exakt. Die Bremse verlängert die Periode um weniger als 0,4 %, sodass die Periodendauer
        der freien Schwingung genügt, um die Abklingkonstante zu berechnen. Diese wird anschließend nach
        \eqref{eq:bremse} über dem Quadrat des Stroms aufgetragen.
    samples:
      schwach: {title: 200 mA, file: bremse-200.csv, quantities: {I: {value: 200}}}
      mittel:  {title: 300 mA, file: bremse-300.csv, quantities: {I: {value: 300}}}
      stark:   {title: 400 mA, file: bremse-400.csv, quantities: {I: {value: 400}}}
    quantities:
      I: {name: Bremsstrom, unit: mA, instrument: ammeter}
      z: {name: Nummer der Periode, unit: 1, rows: 7, values: {column: z}}
      A: {name: Amplitude, unit: Skt, rows: 7, instrument: scale, values: {column: A}}
    fits:
      abklingen:
        x: z
        y: A
        model: A_0*exp(-Lambda*z)
        parameters: {A_0: {name: Anfangsamplitude}, Lambda: {name: Logarithmisches Dekrement}}
        plot: semilog
    formulas:
      delta: {name: Abklingkonstante, expr: Lambda/frei.T, unit: 1/s}
    results: [delta]
    across:
      formulas:
        I2: {name: Quadrat des Bremsstroms, symbol: I^2, expr: I^2, unit: A^2}
      fits:
        kennlinie:
          x: I2
          y: delta
          model: delta_0 + k*I2
          parameters: {delta_0: {name: Restdämpfung}, k: {name: Bremskonstante}}
          plot: {x_range: [0, 0.16], y_range: [0, 0.27]}
      results: [k]

  resonanz:
    title: Erzwungene Schwingung
    file: resonanz.csv
    text:
      safety: Schalten Sie den Motor nur mit eingeschalteter Bremse ein, sonst schlägt das Rad in der Resonanz an.
      instructions: |
        1. Drehen Sie den Exzenter langsam von Hand und lesen Sie die statische Amplitude ab.
        2. Stellen Sie 400 mA Bremsstrom ein und starten Sie den Motor weit unterhalb der Eigenfrequenz.
        3. Warten Sie, bis die Amplitude gleich bleibt, und lesen Sie sie ab.
        4. Erhöhen Sie die Frequenz bis weit über die Resonanz, in deren Nähe in kleinen Schritten.
      procedure: |
        Bei 400 mA Bremsstrom wurde die Frequenz des Erregers schrittweise erhöht, nahe der Resonanz in
        kleineren Schritten. Abgelesen wurde jeweils nach 30 s, wenn der Einschwingvorgang abgeklungen war.
        Die statische Amplitude ergab sich beim langsamen Drehen des Exzenters von Hand.
      evaluation: |
        Mit $\omega_0$ und $\delta$ aus den ersten beiden Teilen und der gemessenen statischen Amplitude liegt die
        Resonanzkurve \eqref{eq:resonanz} fest. @kurve zeigt diese Vorhersage mit den Messwerten. Eine Anpassung derselben
        Kurve liefert alle drei Größen ein zweites Mal; $B$ steht darin für die statische Amplitude. Die Frequenz des
        quarzgesteuerten Motors ist auf 0,001 % genau und wird als exakt behandelt.
    quantities:
      f:   {name: Erregerfrequenz, unit: Hz, rows: 16, instrument: motor, values: {column: f}}
      A:   {name: Amplitude, unit: Skt, rows: 16, instrument: scale, values: {column: A}}
      A_s: {name: Statische Amplitude, unit: Skt, instrument: scale, value: 1.5}
    formulas:
      omega: {name: Erregerkreisfrequenz, expr: 2*pi*f, unit: rad/s}
      A_th:
        name: Vorhersage
        expr: A_s*frei.omega_0^2/sqrt((frei.omega_0^2 - omega^2)^2 + (2*bremse.stark.delta*omega)^2)
        unit: Skt
      omega_R: {name: Erwartete Resonanzkreisfrequenz, expr: sqrt(frei.omega_0^2 - 2*bremse.stark.delta^2), unit: rad/s}
    fits:
      anpassung:
        x: omega
        y: A
        model: B*omega_0^2/sqrt((omega_0^2 - omega^2)^2 + (2*delta*omega)^2)
        parameters:
          B: {name: Amplitudenfaktor, compare: A_s}
          omega_0: {name: Eigenkreisfrequenz, unit: rad/s, compare: frei.omega_0}
          delta: {name: Abklingkonstante, unit: 1/s, compare: bremse.stark.delta}
        plot: false
    plots:
      kurve:
        x: omega
        y: A
        fits: [anpassung]
        curves: [A_th]
        marks: {Erwartete Resonanz: {x: omega_R}}
        caption: Gemessene Resonanzkurve bei 400 mA mit Anpassung und Vorhersage.
    results: [omega_0, delta, B]

text:
  task: |
    Bestimmen Sie die Eigenkreisfrequenz eines Drehpendels und seine Abklingkonstante bei drei Bremsströmen.
    Sagen Sie daraus die Resonanzkurve voraus und prüfen Sie die Vorhersage durch eine Messung.
  background: |
    Auf ein Rad mit dem Trägheitsmoment $\Theta$ wirken das rücktreibende Moment $-\kappa\varphi$ einer Spiralfeder und
    ein Bremsmoment $-r\dot\varphi$. Mit $\omega_0^2 = \kappa/\Theta$ und $\delta = r/(2\Theta)$ lautet die Bewegungsgleichung
    $$\ddot\varphi + 2\delta\dot\varphi + \omega_0^2\varphi = \omega_0^2 A_\mathrm{s}\cos\omega t,$$
    wenn ein Erreger das Ende der Feder mit der Kreisfrequenz $\omega$ bewegt. Ohne Erreger und für
    $\delta < \omega_0$ schwingt das Rad mit $\omega_\mathrm{d} = \sqrt{\omega_0^2 - \delta^2}$, und seine Amplitude
    fällt wie $\mathrm{e}^{-\delta t}$. Das logarithmische Dekrement $\Lambda = \delta T$ misst die Abnahme je Periode.

    Das Magnetfeld der Bremse ist dem Spulenstrom $I$ proportional, und ebenso die Wirbelströme im Rad. Die bremsende Kraft
    wächst mit dem Produkt aus Feld und Wirbelstrom. Mit der Restdämpfung $\delta_0$ durch Lager und Luft gilt deshalb
    \begin{equation} \delta = \delta_0 + kI^2. \label{eq:bremse} \end{equation}
    Mit Erreger schwingt das Rad nach dem Einschwingen mit dessen Frequenz und der Amplitude
    \begin{equation}
      A(\omega) = \frac{A_\mathrm{s}\,\omega_0^2}{\sqrt{(\omega_0^2 - \omega^2)^2 + (2\delta\omega)^2}}, \label{eq:resonanz}
    \end{equation}
    die bei $\omega_\mathrm{R} = \sqrt{\omega_0^2 - 2\delta^2}$ am größten ist.
  principle: |
    Die Maxima der freien Schwingung liefern $\omega_0$, die Abnahme der Umkehrpunkte liefert $\delta$. Beide
    zusammen bestimmen die Form der Resonanzkurve, die danach unabhängig gemessen wird.
  setup: |
    Ein Kupferrad an einer Spiralfeder läuft zwischen den Polen eines Elektromagneten. Ein quarzgesteuerter
    Schrittmotor bewegt über einen Exzenter das äußere Ende der Feder. Die Auslenkung zeigen ein Skalenring
    und ein Drehwinkelsensor an.
  safety: |
    - Greifen Sie nicht in das schwingende Rad oder in den Antrieb.
    - Die Bremsspule wird warm. Schalten Sie ihren Strom nach jeder Messreihe aus.
  questions: |
    1. Wie ändern sich Höhe und Breite der Resonanzkurve, wenn der Bremsstrom wächst?
    2. Warum dauert das Einschwingen bei schwacher Dämpfung länger?
  discussion: |
    Die freie Schwingung ergibt $\omega_0 = {{ frei.omega_0 }}$. Der Wert aus der Resonanzkurve weicht davon um
    {{ resonanz.omega_0.deviation }} ab, die Abklingkonstante um {{ resonanz.delta.deviation }} von der des
    Abklingversuchs. Beides liegt innerhalb der Unsicherheiten: Dieselben zwei Größen beschreiben die freie und
    die erzwungene Schwingung. Auch die Höhe der Kurve passt: $B$ weicht um {{ resonanz.B.deviation }} von $A_\mathrm{s}$ ab.
    Diese Prüfung ist allerdings grob, denn $A_\mathrm{s}$ ist nur auf {{ resonanz.A_s.relative }} bekannt.
    Das vorhergesagte Maximum $\omega_\mathrm{R} = {{ resonanz.omega_R }}$ liegt zwischen den beiden größten
    Messwerten, bei 3,24 und 3,33~rad/s. Ein Maßstabsfehler des Skalenrings träfe alle
    Amplituden gleich; er fällt aus $\delta$, $\omega_0$ und dem Vergleich von $B$ mit $A_\mathrm{s}$ heraus. Ein Nullpunktfehler
    täte das nicht: Schon 0,1~Skt verschöben $\delta$ bei 400 mA um $0{,}004\,\mathrm{s}^{-1}$. Die Umkehrpunkte beider
    Seiten zu mitteln, würde ihn ausschließen.

    Die Abklingkonstanten passen zum quadratischen Gesetz \eqref{eq:bremse}; drei Ströme sind dafür allerdings
    eine schwache Prüfung. Die Restdämpfung $\delta_0 = {{ bremse.delta_0 }}$ verschiebt die Kreisfrequenz der
    freien Schwingung um weniger als deren Unsicherheit und durfte dort vernachlässigt werden.
  notes: |
    Häufige Fehler: Die Zahl der Maxima wird als Zahl der Perioden genommen, $\delta$ wird über $I$ statt über
    $I^2$ aufgetragen, oder die Amplitude wird abgelesen, bevor das Pendel eingeschwungen ist.
