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
  voltmeter: {name: Wechselspannungsmessgerät, limit: 0.1 %}
  ammeter:   {name: Wechselstrommessgerät, limit: 0.1 %, distribution: triangular}
  generator: {name: Sinusgenerator, limit: 0.5 Hz}

quantities:
  U: {name: Spannung, unit: V, instrument: voltmeter, rows: 8, readings: [4.021, 3.988, 4.013, 3.995, 4.030, 4.002, 3.979, 4.011]}
  I: {name: Stromstärke, unit: mA, instrument: ammeter, readings: [24.87, 24.66, 24.72, 24.74, 24.85, 24.79, 24.63, 24.76]}
  phi: {name: Phasenwinkel, unit: °, value: 68.4, stat: 0.4, dof: 20}
  f: {name: Frequenz, unit: Hz, value: 500.0, instrument: generator}

correlations:
  - {between: [U, I], from: readings}

formulas:
  L:
    name: Induktivität
    expr: U*sin(phi)/(2*pi*f*I)
    unit: mH
    literature: {value: 47.7, uncertainty: 0.2, source: Kalibrierschein}

monte_carlo: true

text:
  task: Bestimmen Sie die Induktivität einer Spule und geben Sie die erweiterte Unsicherheit an.
  background: |
    Eine reale Spule wirkt wie ein Widerstand in Reihe mit einer Induktivität. Der Imaginärteil ihrer
    Impedanz ist $2\pi f L$.
  principle: |
    Spannung und Stromstärke liefern den Betrag der Impedanz, der Phasenwinkel ihren Imaginärteil. Weil die
    Amplitude des Generators schwankt, werden beide gleichzeitig abgelesen.
  setup: Ein Sinusgenerator speist die Spule; ein Oszilloskop zeigt die Phase zwischen Spannung und Strom.
  procedure: Im Abstand von je einer Minute wurden acht Wertepaare abgelesen.
  discussion: |
    Spannung und Stromstärke schwanken gemeinsam, sodass sich ein großer Teil ihrer Streuung im Quotienten
    aufhebt. Ohne den Kovarianzterm wäre die Unsicherheit überschätzt.
