# yaml-language-server: $schema=../../docs/experiment.schema.json
# A lab day: three samples, a spectrum, two methods compared, and a table of your own (kluge).
# All readings and names are invented.
title: Elastizitätsmodul
code: M4
date: 2026-11-24
place: Raum 12, Platz 5
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: kluge
conditions: {Raumtemperatur: 21.5 °C}
outline: [introduction, procedure, evaluation: Auswertung und Messunsicherheiten, discussion]

instruments:
  rule:       {catalog: stahlmassstab, name: Stahlmaßstab Beispiel ST-100, division: 1 mm}
  caliper:    {catalog: digitaler-messschieber, name: Digitaler Messschieber Beispiel DM-150, digit: 0.01 mm}
  micrometer: {name: Digitale Bügelmessschraube Beispiel BS-4, limit: 0.004 mm, digit: 0.001 mm}
  gauge:      {name: Messuhr Beispiel MU-10, limit: 0.01 mm, division: 0.01 mm}
  balance:    {name: Laborwaage Beispiel LW-1, limit: 0.1 g, digit: 0.1 g}

quantities:
  g: {name: Fallbeschleunigung, value: 9.81 m/s^2, given: true}

parts:
  biegung:
    title: Biegung dreier Stäbe
    text:
      procedure: |
        Die Stäbe sind {{ biegung.stahl.b.value }} (Stahl), {{ biegung.messing.b.value }} (Messing) und
        {{ biegung.aluminium.b.value }} (Aluminium) breit. Die Höhe geht in der dritten Potenz ein und wurde an sechs Stellen
        gemessen. Der Stab lag flach auf den Schneiden. Die Messuhr wurde bei leerem Bügel auf null gestellt und die Last in
        Schritten von 100~g erhöht. Nach dem Entlasten kehrte der Zeiger jedes Mal zurück. Die Feingewichte sind auf
        0,001~% genau und gelten als exakt.
      evaluation: |
        Nach \eqref{eq:biegung} wächst die Durchbiegung linear mit der Masse. Der Anstieg $k$ der Geraden liefert
        den Elastizitätsmodul; das Absolutglied nimmt einen Nullpunktfehler der Messuhr auf.
    samples:
      stahl:
        title: Stahl
        file: biegung-stahl.csv
        quantities: {b: {value: 15.02}, h: {readings: 4.012 4.005 4.016 4.008 4.003 4.014}}
        formulas: {E: {literature: {value: 210, uncertainty: 5, source: Platzanleitung}}}
      messing:
        title: Messing
        file: biegung-messing.csv
        quantities: {b: {value: 14.98}, h: {readings: 5.024 5.015 5.021 5.028 5.013 5.019}}
        formulas: {E: {literature: {value: 100, uncertainty: 5, source: Platzanleitung}}}
      aluminium:
        title: Aluminium
        file: biegung-aluminium.csv
        quantities: {b: {value: 15.03}, h: {readings: 4.975 4.984 4.979 4.988 4.973 4.982}}
        formulas: {E: {literature: {value: 70, uncertainty: 1, source: Platzanleitung}}}
    quantities:
      L: {name: Abstand der Schneiden, unit: mm, instrument: rule, value: 600}
      b: {name: Breite, unit: mm, instrument: caliper}
      h: {name: Höhe, unit: mm, rows: 6, instrument: micrometer}
      m: {name: Angehängte Masse, unit: g, rows: 7, values: {column: m}}
      s: {name: Durchbiegung, unit: mm, rows: 7, instrument: gauge, values: {column: s}}
    fits:
      gerade:
        x: m
        y: s
        model: s_0 + k*m
        parameters: {s_0: {name: Absolutglied}, k: {name: Anstieg, unit: mm/kg}}
    formulas:
      E: {name: Elastizitätsmodul, expr: g*L^3/(4*b*h^3*k), unit: GPa}
    results: [E]
    across:
      quantities:
        aussehen: {name: Aussehen, labels: [dunkelgrau, goldgelb, silbrig matt]}
      tables:
        staebe: {columns: [aussehen, b, h, E], caption: "Aussehen, Querschnitt und Elastizitätsmodul der Stäbe."}

  schall:
    title: Schallgeschwindigkeit im Aluminiumstab
    file: klang.csv
    text:
      procedure: |
        Der Aluminiumstab wurde gewogen, in der Mitte locker gehalten und an einer Stirnfläche mit einem kleinen
        Hammer angeschlagen. Ein Mikrofon vor der anderen Stirnfläche nahm den Ton 80~ms lang auf; die Abtastrate
        betrug 20~kHz.
      evaluation: |
        Die höchste Linie in @spektrum gehört zur Grundschwingung, die schwächeren zu den Oberschwingungen. Die
        Grundfrequenz kann um den halben Punktabstand des Spektrums neben dem
        Maximum liegen; dafür steht die Korrektur $\delta f$ mit dem Wert null. Der Fehler der Zeitbasis, höchstens
        0,01 %, ist daneben klein, und die Höhe der Linien geht nicht in das Ergebnis ein.
    quantities:
      t: {name: Zeit, unit: ms, values: {column: t}}
      U: {name: Mikrofonspannung, unit: mV, values: {column: U}}
      l: {name: Stablänge, unit: mm, instrument: rule, value: 800}
      M: {name: Stabmasse, unit: g, instrument: balance, value: 161.7}
      delta_f: {name: Rasterkorrektur, symbol: \delta f, unit: Hz, value: 0, syst: 6.25, given: true}
    formulas:
      f: {name: Frequenz, expr: frequencies(t), unit: Hz}
      A: {name: Amplitude, expr: spectrum(U)}
      f_1: {name: Grundfrequenz, expr: "argmax(A, f) + delta_f", unit: Hz}
      c: {name: Schallgeschwindigkeit, expr: 2*l*f_1, unit: m/s}
      rho: {name: Dichte, expr: M/(l*biegung.aluminium.b*biegung.aluminium.h), unit: g/cm^3}
      E: {name: Dynamischer Elastizitätsmodul, expr: rho*c^2, unit: GPa, compare: biegung.aluminium.E}
    plots:
      spektrum:
        x: f
        y: A
        paper: plain
        zoom: [3000, 3350]
        marks: {Grundfrequenz: {x: f_1}}
        caption: Spektrum des angeschlagenen Aluminiumstabs.
    results: [E]

text:
  task: |
    Bestimmen Sie den Elastizitätsmodul von Stahl, Messing und Aluminium aus der Biegung flacher Stäbe. Messen Sie
    ihn für Aluminium ein zweites Mal über die Schallgeschwindigkeit und vergleichen Sie beide Verfahren.
  background: |
    Bei kleiner Verformung ist die Spannung $\sigma$ in einem Stab seiner Dehnung $\varepsilon$ proportional,
    $\sigma = E\varepsilon$. Der Elastizitätsmodul $E$ in diesem hookeschen Gesetz hängt vom Werkstoff ab, aber nicht
    von der Form der Probe.

    Liegt ein Stab auf zwei Schneiden im Abstand $L$ und trägt in der Mitte die Masse $m$, so wird seine Oberseite
    gestaucht und seine Unterseite gedehnt. Dazwischen behält die neutrale Faser ihre Länge. Ein Rechteck der
    Breite $b$ und Höhe $h$ hat das Flächenträgheitsmoment $I = bh^3/12$, und die Mitte senkt sich um
    \begin{equation} s = \frac{mgL^3}{48\,EI} = \frac{gL^3}{4\,Ebh^3}\,m. \label{eq:biegung} \end{equation}
    Derselbe Modul bestimmt mit der Dichte $\rho$, wie schnell eine Längswelle durch einen dünnen Stab läuft.
    Sind beide Enden frei, so ist die Stablänge $l$ in der Grundschwingung eine halbe Wellenlänge:
    \begin{equation} c = \sqrt{E/\rho} = 2\,l f_1. \label{eq:schall} \end{equation}
  principle: |
    Das statische Verfahren misst die Durchbiegung bei wachsender Last. Das dynamische entnimmt $f_1$ dem Spektrum
    des angeschlagenen Stabes und braucht dazu die Dichte, die aus Masse und Abmessungen folgt.
  setup: |
    Zwei Schneiden stehen auf einer Stahlschiene. In der Mitte zwischen ihnen hängt ein Bügel für die Gewichte am
    Stab, und eine Messuhr tastet ihn dort von oben ab. Für die Schallmessung ist ein Mikrofon an ein
    Speicheroszilloskop angeschlossen.
  discussion: |
    Alle drei Moduln in @staebe passen zu den Tabellenwerten, die je nach Legierung und Bearbeitung schwanken. Stahl ist
    etwa dreimal so steif wie Aluminium. Dass der Stahlstab kaum weniger nachgibt als der aus Messing, liegt an seiner
    geringeren Höhe.

    Für Aluminium unterscheiden sich die Verfahren um {{ schall.E.deviation }}, also nicht signifikant; beide verwenden
    allerdings denselben Querschnitt. Der Schall verformt den Stab adiabatisch, die Last isotherm. Der dynamische Modul
    sollte deshalb um einige Promille größer sein, was diese Messung nicht auflöst. Eine längere Aufnahme würde das
    Frequenzraster verfeinern.
  notes: |
    Häufige Fehler: Breite und Höhe werden vertauscht, die Stablänge wird für den Abstand der Schneiden eingesetzt,
    oder eine tiefe Biegeschwingung wird für die Grundschwingung der Längswelle gehalten.
