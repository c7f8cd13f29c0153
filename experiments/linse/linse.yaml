# yaml-language-server: $schema=../../docs/experiment.schema.json
# A weighted mean of results with different uncertainties (hannover).
# All readings and names are invented.
title: Brennweite einer Sammellinse
code: O1
date: 2026-11-03
place: Raum 12, Platz 3
authors: [A. Muster]
partners: [B. Beispiel]
supervisor: C. Probe
convention: hannover
conditions: {Raum: abgedunkelt}
handout: {conditions: [Raum], repeats: {b: 4}}

instruments:
  bench: {name: Optische Bank Beispiel OB-1, limit: 1 mm}

quantities:
  g: {name: Gegenstandsweite, unit: mm, instrument: bench, rows: 5, values: [130, 150, 180, 220, 300]}
  b:
    name: Bildweite
    unit: mm
    instrument: bench
    values:                       # each row is focused four times
      - [436, 429, 441, 433]
      - [302, 298, 304, 300]
      - [224, 227, 225, 223]
      - [184, 183, 185, 184]
      - [151, 150, 149, 151]

formulas:
  f: {name: Brennweite je Stellung, expr: g*b/(g + b), unit: mm}

means:
  f_m:
    name: Brennweite
    of: f
    literature: {value: 100, uncertainty: 2, source: Aufdruck der Fassung}

text:
  task: Bestimmen Sie die Brennweite einer dünnen Sammellinse aus fünf Abbildungen.
  background: |
    Für eine dünne Linse und achsennahe Strahlen hängen Gegenstandsweite und Bildweite über die
    Abbildungsgleichung zusammen:

    $$\frac{1}{f} = \frac{1}{g} + \frac{1}{b}$$
  principle: Jede Stellung liefert einen Wert der Brennweite. Diese Werte sind verschieden genau und werden deshalb gewichtet gemittelt.
  setup: Lampe, Dia, Linse und Schirm stehen in dieser Reihenfolge auf einer optischen Bank.
  safety: Blicken Sie nicht durch die Linse in die Lampe. Das Lampengehäuse wird heiß.
  procedure: Für jede Gegenstandsweite wurde das Bild mit dem Schirm viermal neu scharf gestellt, abwechselnd von beiden Seiten.
  discussion: |
    Bei großen Bildweiten ist die Schärfe schwer zu beurteilen, doch hängt $f$ dort auch schwächer von $b$ ab. Die
    Streuung von $b$ trägt deshalb in allen Stellungen ähnlich viel zu $\Delta f$ bei, nämlich 0,4~mm bis 0,7~mm.

    Die Fehlergrenze der Bank schließt ein, dass die Linsenmitte nicht genau über der Marke ihres Reiters liegt. Ein
    Versatz von 1~mm verschöbe $f$ in Zeile 1 um 0,5~mm und in Zeile 5 um 0,3~mm in die Gegenrichtung, den Mittelwert
    aber nur um 0,12~mm. Das Bessel-Verfahren käme ohne die Lage der Linsenmitte aus.
