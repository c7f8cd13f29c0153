# yaml-language-server: $schema=../../docs/experiment.schema.json
# Correlated readings, the GUM budget and the Monte Carlo check (gum).
# All readings and names are invented.
title: Induktivität einer Spule
code: E3
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: gum
conditions: {Raumtemperatur: 23 °C}

instruments:
  voltmeter: {name: Voltmeter Beispiel VM-5, limit: 0.1 %}
  ammeter:   {name: Amperemeter Beispiel AM-5, limit: 0.1 %, distribution: triangular}
  generator: {name: Sinusgenerator Beispiel SG-1, limit: 0.5 Hz}
  scope:     {name: "Oszilloskop Beispiel OS-2 (Phase auf 0,05°)"}

quantities:
  U: {name: Spannung, unit: V, instrument: voltmeter, rows: 8, readings: [4.021, 3.988, 4.013, 3.995, 4.030, 4.002, 3.979, 4.011]}
  I: {name: Stromstärke, unit: mA, instrument: ammeter, readings: [24.87, 24.66, 24.72, 24.74, 24.85, 24.79, 24.63, 24.76]}
  phi: {name: Phasenwinkel, unit: °, value: 68.4, stat: 0.4, dof: 20, instrument: scope}
  f: {name: Frequenz, unit: Hz, value: 500.0, instrument: generator}

correlations:
  - {between: [U, I], from: readings}

formulas:
  L:
    name: Induktivität
    expr: U*sin(phi)/(2*pi*f*I)
    unit: mH
    literature: {value: 47.7, uncertainty: 0.2, source: Kalibrierschein mit Angabe der Standardunsicherheit}

monte_carlo: true

text:
  task: Bestimmen Sie die Induktivität einer Spule und geben Sie die erweiterte Unsicherheit an.
  background: |
    Eine reale Spule wirkt wie ein Widerstand in Reihe mit einer Induktivität. Der Imaginärteil ihrer
    Impedanz ist $2\pi f L$.
  principle: |
    Der Betrag der Impedanz ist $U/I$. Mit dem Phasenwinkel $\varphi$ folgt daraus ihr Imaginärteil $(U/I)\sin\varphi$.
    Weil die Amplitude des Generators schwankt, werden $U$ und $I$ gleichzeitig abgelesen.
  setup: |
    Ein Sinusgenerator speist die Spule über das Amperemeter; das Voltmeter liegt direkt an der Spule. Ein Oszilloskop
    mit Stromzange misst die Phase zwischen Spannung und Strom.
  procedure: |
    Im Abstand von je einer Minute wurden acht Wertepaare abgelesen. Das Oszilloskop wertete 21 Aufnahmen aus und zeigte
    den Mittelwert des Phasenwinkels und die Standardabweichung 1,833° an.
  uncertainties: |
    Aus den 21 Aufnahmen folgt $u(\varphi) = \ang{1.833}/\sqrt{21} = \ang{0.400}$ mit 20 Freiheitsgraden. Der
    Phasenfehler von Oszilloskop und Stromzange, laut Datenblatt unter 0,05°, wird daneben vernachlässigt. Das Datenblatt
    des Amperemeters nennt Abweichungen nahe der Grenze selten; deshalb wird dort eine Dreieckverteilung angesetzt.
  discussion: |
    Spannung und Stromstärke schwanken gemeinsam, sodass sich ein großer Teil ihrer Streuung im Quotienten
    aufhebt. Ohne den Kovarianzterm ergäbe sich die zu große Standardunsicherheit 0,17~mH.

    Das Intervall der Monte-Carlo-Rechnung ist um rund 2~% breiter als das der linearen Rechnung, weil sie die
    Mittelwerte aus $t$-Verteilungen mit deren wenigen Freiheitsgraden zieht. Die lineare Rechnung setzt nur die
    effektiven Freiheitsgrade des Ergebnisses an.
    Am Vergleich mit dem Kalibrierschein ändert das nichts.
