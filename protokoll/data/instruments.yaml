# Makers' limits as listed in the appendix of TU Dresden's "Einführung in das Physikalische Praktikum" (2023).
# A range that is not legible there is left out. docs/instruments.md describes the keys.

stahlmassstab:
  name: {de: Stahlmaßstab, en: Steel rule}
  rules: [{limit: 50 µm + 0.05 %}]
schulmassstab:
  name: {de: Bank- oder Schulmaßstab, en: Bench or school rule}
  rules: [{limit: 200 µm + 0.05 %}]
bueromassstab:
  name: {de: Büromaßstab, en: Office rule}
  rules: [{limit: 200 µm + 0.1 %}]
messschieber:
  name: {de: Messschieber, en: Vernier caliper}
  rules: [{limit: 50 µm + 0.05 %}]
digitaler-messschieber:
  name: {de: Digitaler Messschieber, en: Digital caliper}
  rules:
    - {reading_within: [0 mm, 200 mm], limit: 0.03 mm}
    - {limit: 0.04 mm}
bosch-glm-30:
  name: {de: Laser-Entfernungsmesser Bosch GLM 30, en: Laser distance meter Bosch GLM 30}
  rules: [{reading_within: [0 m, 30 m], limit: 2 mm}]
messuhr:
  name: {de: Messuhr, en: Dial gauge}
  modes: &grades
    grade-1:
      - {ranges: [3 mm], limit: 10 µm}
      - {ranges: [10 mm], limit: 15 µm}
      - {ranges: [25 mm], limit: 22 µm}
    grade-2:
      - {ranges: [3 mm], limit: 15 µm}
      - {ranges: [10 mm], limit: 25 µm}
      - {ranges: [25 mm], limit: 40 µm}
buegelmessschraube:
  name: {de: Bügelmessschraube, en: Micrometer screw gauge}
  modes: *grades
massstabpruefokular:
  name: {de: Maßstabprüfokular, en: Measuring eyepiece}
  rules: [{limit: 20 µm}]
massstabmessplatte:
  name: {de: Maßstabmessplatte, en: Stage micrometer}
  rules: [{limit: 2 µm}]
winkelmesser:
  name: {de: Winkelmesser, en: Protractor}
  division: 1°
  modes:
    100-mm: [{limit: 10′ + 0.1′ per °}]
    150-mm: [{limit: 10′ + 0.05′ per °}]
    200-mm: [{limit: 10′ + 0.05′ per °}]

messzylinder:
  name: {de: Messzylinder, en: Measuring cylinder}
  rules:
    - {ranges: [10 ml], limit: 0.1 ml}
    - {ranges: [25 ml, 50 ml], limit: 0.5 ml}
    - {ranges: [100 ml], limit: 1 ml}
    - {ranges: [250 ml], limit: 2 ml}
    - {ranges: [500 ml], limit: 5 ml}
    - {ranges: [1000 ml], limit: 10 ml}
    - {ranges: [2000 ml], limit: 20 ml}
pyknometer:
  name: {de: Pyknometer, en: Pycnometer}
  nominal_range: true
  modes:
    class-a:
      - {reading_within: [0 ml, 10 ml], limit: 0.001 ml}
      - {reading_within: [10 ml, 50 ml], limit: 0.002 ml}
      - {limit: 0.003 ml}
    class-b:
      - {ranges: [1 ml, 5 ml], limit: 0.003 ml}
      - {ranges: [10 ml], limit: 0.005 ml}
      - {ranges: [25 ml], limit: 0.010 ml}
      - {ranges: [50 ml], limit: 0.020 ml}

stoppuhr:
  name: {de: Mechanische Stoppuhr, en: Mechanical stopwatch}
  note: The mode is the time of one turn of the hand.
  modes:
    30-s: [{limit: 0.2 s + 0.05 %}]
    60-s: [{limit: 0.4 s + 0.05 %}]
digitale-stoppuhr:
  name: {de: Digitale Stoppuhr, en: Digital stopwatch}
  rules: [{limit: 0.01 s}]

balkenwaage:
  name: {de: Gleicharmige Balkenwaage, en: Equal-arm beam balance}
  note: The range is the largest load. Give the mass of one scale division as limit; the largest of the three counts.
  rules:
    - {range_within: [0 kg, 0.5 kg], limit: 0.0004 % of range}
    - {range_within: [0.5 kg, 1 kg], limit: 2 mg}
    - {range_within: [1 kg, 25 kg], limit: 0.0002 % of range}
  at_least:
    - {reading_within: [0 g, 100 g], limit: 0.002 %}
    - {reading_within: [100 g, 200 g], limit: 2 mg}
    - {reading_within: [200 g, 5000 g], limit: 0.001 %}
handelsgewicht:
  name: {de: Handelsgewichtstück, en: Commercial weight}
  note: Write the pieces that were used, as in 200 g + 50 g + 2 g. Their limits add up.
  pieces: true
  rules:
    - {readings: [2 kg], limit: 1200 mg}
    - {readings: [1 kg], limit: 800 mg}
    - {readings: [500 g], limit: 500 mg}
    - {readings: [200 g], limit: 200 mg}
    - {readings: [100 g], limit: 120 mg}
    - {readings: [50 g], limit: 100 mg}
    - {readings: [20 g], limit: 60 mg}
    - {readings: [10 g, 5 g, 2 g, 1 g], limit: 40 mg}
feingewicht:
  name: {de: Feingewichtstück Klasse F, en: 'Precision weight, class F'}
  note: Write the pieces that were used, as in 200 g + 50 g + 2 g. Their limits add up.
  pieces: true
  rules:
    - {readings: [1 kg], limit: 7.50 mg}
    - {readings: [500 g], limit: 3.00 mg}
    - {readings: [200 g], limit: 1.50 mg}
    - {readings: [100 g], limit: 0.75 mg}
    - {readings: [50 g], limit: 0.45 mg}
    - {readings: [20 g], limit: 0.30 mg}
    - {readings: [10 g, 5 g], limit: 0.23 mg}
    - {readings: [2 g, 1 g], limit: 0.15 mg}
    - {readings: [500 mg, 200 mg, 100 mg], limit: 0.075 mg}
    - {readings: [50 mg, 20 mg], limit: 0.045 mg}
    - {readings: [10 mg, 5 mg, 2 mg, 1 mg, 0.5 mg], limit: 0.030 mg}
mettler-ae-260:
  name: {de: Feinwaage Mettler AE 260 DeltaRange, en: Precision balance Mettler AE 260 DeltaRange}
  digit: 1 mg
  repeatability: 0.5 mg
  rules: [{reading_within: [0 g, 205 g], limit: 1 mg}]
mettler-pm-3000:
  name: {de: Feinwaage Mettler PM 3000, en: Precision balance Mettler PM 3000}
  digit: 0.1 g
  repeatability: 0.03 g
  rules: [{reading_within: [0 g, 3100 g], limit: 0.1 g}]

manometer:
  name: {de: Manometer mit elastischem Messglied, en: Elastic-element pressure gauge}
  note: Give class and range as printed on the dial.
laborthermometer:
  name: {de: Laborthermometer, en: Laboratory thermometer}
  note: The limit depends on division and on the temperature.
  rules:
    - {divisions: [1 K], reading_within: [-5 °C, 60 °C], limit: 0.7 K}
    - {divisions: [1 K], reading_within: [60 °C, 110 °C], limit: 1 K}
    - {divisions: [1 K], reading_within: [110 °C, 210 °C], limit: 1.5 K}
    - {divisions: [1 K], reading_within: [210 °C, 310 °C], limit: 2.0 K}
    - {divisions: [1 K], reading_within: [310 °C, 400 °C], limit: 2.5 K}
    - {divisions: [0.5 K], reading_within: [-5 °C, 60 °C], limit: 0.5 K}
    - {divisions: [0.5 K], reading_within: [110 °C, 210 °C], limit: 1.0 K}
    - {divisions: [0.5 K], reading_within: [210 °C, 310 °C], limit: 1.5 K}
    - {divisions: [0.2 K], reading_within: [-5 °C, 60 °C], limit: 0.2 K}
    - {divisions: [0.2 K], reading_within: [60 °C, 110 °C], limit: 0.3 K}
    - {divisions: [0.2 K], reading_within: [110 °C, 210 °C], limit: 0.5 K}
    - {divisions: [0.1 K], reading_within: [-5 °C, 60 °C], limit: 0.15 K}
    - {divisions: [0.1 K], reading_within: [60 °C, 110 °C], limit: 0.25 K}
kalorimeterthermometer:
  name: {de: Kalorimeterthermometer, en: Calorimeter thermometer}
  rules: [{limit: 0.02 K}]

analoges-messgeraet:
  name: {de: Analoges Zeigerinstrument, en: Analogue meter}
  note: Give class and range. With the zero inside the scale, the range is the sum of both ends.
zungenfrequenzmesser:
  name: {de: Zungenfrequenzmesser, en: Vibrating-reed frequency meter}
  note: Its class, printed in a circle, refers to the reading. Give it as limit, as in 0.5 %.
normalwiderstand:
  name: {de: Normalwiderstand, en: Standard resistor}
  note: Give the limit printed on it, which holds from 15 °C to 25 °C at low load.
widerstandssatz:
  name: {de: Widerstandssatz, en: Resistance box}
  note: The limits hold at 20 °C and low load.
  rules:
    - {reading_within: [10 Ω], limit: 0.02 Ω + 0.01 %}
    - {reading_within: [0.1 Ω], limit: 0.02 Ω + 0.1 %}
    - {limit: 0.02 Ω + 1 %}
joy-it-vm-533:
  name: {de: Spannungsanzeige Joy-it VM-533, en: Voltage display Joy-it VM-533}
  rules: [{reading_within: [5 V], limit: 0.3 % + 1 V}]

hgl-2000-n:
  name: {de: Digitalmultimeter HGL 2000 N, en: Digital multimeter HGL 2000 N}
  modes:
    dc-voltage:
      - {ranges: [200 mV, 2 V, 20 V, 200 V], limit: 0.5 % + 1 digit}
      - {ranges: [1000 V], limit: 0.8 % + 1 digit}
    ac-voltage:
      - {ranges: [200 mV], limit: 1.2 % + 3 digits}
      - {ranges: [2 V, 20 V, 200 V], limit: 0.8 % + 3 digits}
    dc-current:
      - {ranges: [200 µA], limit: 0.8 % + 1 digit}
      - {ranges: [200 mA, 2 A], limit: 1.2 % + 1 digit}
      - {ranges: [10 A], limit: 2.0 % + 5 digits}
    ac-current:
      - {ranges: [200 µA], limit: 1.8 % + 3 digits}
      - {ranges: [2 mA, 20 mA], limit: 1.0 % + 3 digits}
m-3610-b:
  name: {de: Digitalmultimeter M 3610 B, en: Digital multimeter M 3610 B}
  modes: &m3610
    dc-voltage:
      - {ranges: [200 mV, 2 V, 20 V, 200 V, 1000 V], limit: 0.3 % + 1 digit}
    ac-voltage:
      - {ranges: [200 mV], limit: 1.2 % + 3 digits}
      - {ranges: [2 V, 20 V, 200 V], limit: 0.8 % + 3 digits}
    dc-current:
      - {ranges: [200 µA], limit: 0.5 % + 1 digit}
      - {ranges: [200 mA, 2 A], limit: 1.2 % + 1 digit}
      - {ranges: [10 A], limit: 2.0 % + 5 digits}
vc-220:
  name: {de: Digitalmultimeter VC220, en: Digital multimeter VC220}
  modes: *m3610
multimeter-91:
  name: {de: Digitalmultimeter 91, en: Digital multimeter 91}
  modes:
    dc-voltage:
      - {ranges: [200 mV, 2 V, 20 V, 200 V, 1000 V], limit: 0.5 % + 1 digit}
    ac-voltage:
      - {ranges: [200 mV, 2 V, 20 V, 200 V], limit: 1.2 % + 1 digit}
    dc-current:
      - {ranges: [200 µA, 200 mA, 2 A], limit: 1.0 % + 1 digit}
      - {ranges: [10 A], limit: 2.0 % + 3 digits}
peaktech-2015:
  name: {de: Digitalmultimeter PeakTech 2015, en: Digital multimeter PeakTech 2015}
  modes:
    dc-voltage:
      - {ranges: [400 mV, 4 V, 40 V, 400 V], limit: 0.5 % + 4 digits}
      - {ranges: [1000 V], limit: 1.0 % + 4 digits}
    ac-voltage:
      - {ranges: [4 V, 40 V, 400 V], limit: 0.8 % + 6 digits}
      - {ranges: [750 V], limit: 1.0 % + 8 digits}
    dc-current:
      - {ranges: [400 µA, 4 mA, 40 mA, 400 mA], limit: 1.0 % + 10 digits}
      - {ranges: [20 A], limit: 1.2 % + 10 digits}
    ac-current:
      - {ranges: [400 µA, 4 mA, 40 mA, 400 mA], limit: 1.5 % + 5 digits}
      - {ranges: [20 A], limit: 2.0 % + 15 digits}
    resistance:
      - {ranges: [400 Ω], limit: 0.8 % + 5 digits}
      - {ranges: [4 kΩ, 40 kΩ, 400 kΩ, 4 MΩ], limit: 0.8 % + 4 digits}
      - {ranges: [40 MΩ], limit: 1.2 % + 5 digits}
peaktech-2010:
  name: {de: Digitalmultimeter PeakTech 2010, en: Digital multimeter PeakTech 2010}
  modes:
    dc-voltage:
      - {ranges: [200 mV, 2 V, 20 V, 200 V], limit: 0.5 % + 3 digits}
      - {ranges: [1000 V], limit: 1.0 % + 5 digits}
    ac-voltage:
      - {ranges: [200 mV], limit: 1.2 % + 3 digits}
      - {ranges: [2 V, 20 V, 200 V], limit: 1.0 % + 3 digits}
      - {ranges: [750 V], limit: 1.0 % + 8 digits}
    dc-current:
      - {ranges: [2 mA, 20 mA], limit: 0.8 % + 3 digits}
      - {ranges: [200 mA], limit: 1.2 % + 4 digits}
      - {ranges: [20 A], limit: 2.0 % + 5 digits}
    ac-current:
      - {ranges: [2 mA, 20 mA], limit: 1.0 % + 5 digits}
      - {ranges: [200 mA], limit: 2.0 % + 5 digits}
      - {ranges: [20 A], limit: 3.0 % + 10 digits}
    resistance:
      - {ranges: [200 Ω, 2 kΩ], limit: 0.8 % + 5 digits}
      - {ranges: [20 kΩ, 200 kΩ, 2 MΩ], limit: 0.8 % + 3 digits}
      - {ranges: [20 MΩ], limit: 1.0 % + 15 digits}
      - {ranges: [2000 MΩ], limit: 5.0 % + 20 digits}
    frequency:
      - {range_within: [2 kHz, 10 MHz], limit: 0.5 % + 4 digits}
peaktech-3725:
  name: {de: Digitalmultimeter PeakTech 3725, en: Digital multimeter PeakTech 3725}
  modes:
    dc-voltage:
      - {ranges: [200 mV, 2 V, 20 V, 200 V], limit: 0.5 % + 1 digit}
      - {ranges: [600 V], limit: 0.8 % + 2 digits}
    ac-voltage:
      - {ranges: [200 mV], limit: 1.2 % + 3 digits}
      - {ranges: [2 V, 20 V, 200 V], limit: 0.8 % + 3 digits}
      - {ranges: [600 V], limit: 1.2 % + 3 digits}
    dc-current:
      - {ranges: [20 µA, 200 µA, 2 mA], limit: 0.8 % + 1 digit}
      - {ranges: [200 mA], limit: 1.5 % + 1 digit}
      - {ranges: [10 A], limit: 2.0 % + 5 digits}
    ac-current:
      - {ranges: [20 µA, 200 µA, 2 mA], limit: 1.0 % + 3 digits}
      - {ranges: [200 mA], limit: 1.8 % + 3 digits}
      - {ranges: [10 A], limit: 3.0 % + 7 digits}
    resistance:
      - {ranges: [200 Ω], limit: 0.8 % + 3 digits}
      - {ranges: [2 kΩ, 20 kΩ, 200 kΩ, 2 MΩ], limit: 0.8 % + 1 digit}
      - {ranges: [20 MΩ], limit: 1.0 % + 5 digits}
      - {ranges: [2000 MΩ], limit: 5.0 % + 10 digits}
    frequency:
      - {range_within: [2 kHz, 10 MHz], limit: 0.1 % + 3 digits}
