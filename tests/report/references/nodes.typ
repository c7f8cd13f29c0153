#set document(
  title: "" + "Knoten α",
  author: (),
  description: "Versuchsprotokoll",
  keywords: "protokoll VERSION",
  date: none,
)
#set page(
  header: running-head[Knoten $\u{3b1}$][Versuchsprotokoll],
  footer: page-number[Seite][von],
)

#pdf.attach("nodes\u{2e}yaml", read("FILE.bin", encoding: none), relationship: "source")
#pdf.attach("nodes\u{2e}bib", read("FILE.bin", encoding: none), relationship: "source")
#pdf.attach("nodes\u{2e}svg", read("FILE.bin", encoding: none), relationship: "source")

#title-block(
  logo: none,
  institution: [],
  kind: [Versuchsprotokoll],
  title: [Knoten $\u{3b1}$],
  is-blank: false,
  fields: (
    [Kürzel], missing[noch einzutragen],
    [Datum], missing[noch einzutragen],
    [Ort], missing[noch einzutragen],
    [Protokoll], missing[noch einzutragen],
    [Mitarbeit], missing[noch einzutragen],
    [Betreuung], missing[noch einzutragen],
  ),
)

// These blocks are printed below, where the outline has them.
#numbered-heading(1, "")[Kurzfassung]<abstract>

#paragraph(false, false)[Es ist $\("24"thin "691,2"med class("normal",\u{b1})med "1,0"\)thin "mm"$\u{2e}#footnote[Eine Fußnote\u{2e}]; #emph[Kursiv];, #strong[fett];, #typewriter[Code];, H#sub[2];O und #link("https\u{3a}\u{2f}\u{2f}example\u{2e}org")[https\u{3a}\u{2f}\u{2f}example\u{2e}org];\u{2e}]

#numbered-heading(1, "")[Inhaltsverzeichnis]<contents>

#contents-entry(1, [1], <heading-1>)[Aufgabenstellung]
#contents-entry(2, [1\u{2e}1], <heading-2>)[Teil]
#contents-entry(1, [2], <evaluation>)[Auswertung und Messunsicherheiten]
#contents-entry(2, [2\u{2e}1], <heading-3>)[Größen und Formeln]
#contents-entry(2, [2\u{2e}2], <heading-4>)[Messunsicherheiten]
#contents-entry(2, [2\u{2e}3], <heading-5>)[Berechnung von $\d$]
#contents-entry(1, [3], <discussion>)[Diskussion]
#contents-entry(2, [3\u{2e}1], <heading-6>)[Ergebnis: $\d$]
#contents-entry(2, [3\u{2e}2], <heading-7>)[Bewertung des Versuchs]
#contents-entry(1, [], <bibliography>)[Literatur]

#numbered-heading(1, "1")[Aufgabenstellung]<heading-1>

#numbered-heading(2, "1\u{2e}1")[Teil]<heading-2>

#list(tight: false,  [#paragraph(false, false)[Nach #jump(<equation-1>)[(1)]; und \u{5b}#jump(<source-1>)[1];, S. 3\u{5d}]

],
  [#paragraph(false, false)[in #jump(<heading-2>)[Abschnitt 1\u{2e}1];]

],
)

#enum(tight: false, start: 3,  [#paragraph(false, false)[Drei]

],
)

#pad(x: 2em)[#paragraph(false, false)[Zitat]

]

#listing(("for (\u{3b}\u{3b}) \u{7b} x \u{3d} \u{22}\u{23}1\u{22}\u{3b} \u{7d}", ).join("\n", default: ""))

#equations(
  ((($\a$,), ((rank:1,gap:0.278em),$class("normal",\=)thick frac(\b,\c)$,), ), [1], <equation-1>),
  (((), ((rank:1,gap:0.278em),$class("normal",\=)thick \d$,), ), [X], <equation-tag-1>),
)

#ruled-table(<table-1>, caption[Tabelle~1][Dichten\u{2e}], false, false,
  (left, false, [Stoff], ([Luft], [Wasser], )),
  (center, false, [$\u{3c1}$], (([1], [,2]), ([998], []), )),
)

#floating(
<figure-1>, side-by-side(
  ("FILE.svg", none, [(a) Links\u{2e}]),
  ("FILE.svg", none, [(b) Rechts\u{2e}]),
), legend(
), caption[Abbildung~1][Zwei Bilder\u{2e}])

#numbered-heading(1, "2")[Auswertung und Messunsicherheiten]<evaluation>

#paragraph(false, false)[Zur Auswertung diente das Programm protokoll VERSION\u{2e} Zwischenergebnisse sind gerundet wiedergegeben\u{3b} gerechnet wird mit allen Stellen\u{2e}]

#numbered-heading(2, "2\u{2e}1")[Größen und Formeln]<heading-3>

#paragraph(false, false)[Messgröße: Länge $\l$\u{2e}]

#paragraph(true, false)[Für die Auswertung gilt\u{3a}]

#equations(
  ((($\d$,), ((rank:1,gap:0.278em),$class("normal",\=)thick "2"thin \l$,), ), [2], <equation-2>),
)

#numbered-heading(2, "2\u{2e}2")[Messunsicherheiten]<heading-4>

#paragraph(false, false)[Gerechnet wird nach dem Regelwerk „TU Dresden, Bachelor Physik“\u{2e} Das Vertrauensniveau beträgt $"68,3"thin \%$ ($"1"\u{3c3}$)\u{2e} Statistische und systematische Anteile bleiben bis zum Ergebnis getrennt. Die statistischen werden quadratisch addiert (Gaußsche Fehlerfortpflanzung), die systematischen je nach ihrer Korrelation\u{3b} in Formeln gelten verschiedene Geräte als unkorreliert\u{2e}]

#paragraph(false, false)[Angegeben ist $upright(\u{394})attach(\l,br:"stat")thick class("normal",\=)thick "0,5"thin "mm"$\u{2e}]

#numbered-heading(2, "2\u{2e}3")[Berechnung von $\d$]<heading-5>

#paragraph(true, false)[Aus Gleichung #jump(<equation-2>)[(2)]; folgt $\d$\u{3a}]

#equations(
  ((($\d$,), ((rank:1,gap:0.278em),$class("normal",\=)thick "2"thin \l$,(rank:1,gap:0.278em),$class("normal",\=)thick "2"$,(rank:3,gap:0.222em),$class("normal",\u{22c5})med "12"thin "345,6"thin "mm"$,(rank:1,gap:0.278em),$class("normal",\=)thick "24"thin "691,2"thin "mm"$,), ), [3], <equation-3>),
)

#paragraph(true, false)[Bei Produkten, Quotienten und Potenzen werden die relativen Unsicherheiten fortgepflanzt, jeweils mit dem Exponenten als Faktor\u{2e} Für die Unsicherheit von $\d$ folgt\u{3a}]

#equations(
  ((($upright(\u{394})attach(\d,br:"stat")$,), ((rank:1,gap:0.278em),$class("normal",\=)thick \d$,(rank:3,gap:0.222em),$class("normal",\u{22c5})med display(cramped:#false,frac(upright(\u{394})attach(\l,br:"stat"),\l))$,(rank:1,gap:0.278em),$class("normal",\=)thick "24"thin "691,2"thin "mm"$,(rank:3,gap:0.222em),$class("normal",\u{22c5})med display(cramped:#false,frac("0,5"thin "mm","12"thin "345,6"thin "mm"))$,(rank:1,gap:0.278em),$class("normal",\=)thick "1"thin "mm"$,), ), [4], <equation-4>),
)

#numbered-heading(1, "3")[Diskussion]<discussion>

#numbered-heading(2, "3\u{2e}1")[Ergebnis: $\d$]<heading-6>

#result(([$\dthick class("normal",\=)thick \("24"thin "691,2"med class("normal",\u{b1})med "1,0"\)thin "mm"$], ))[Vertrauensniveau $"68,3"thin \%$ ($"1"\u{3c3}$)]

#paragraph(false, false)[Die berechnete Unsicherheit ist rein statistisch\u{2e} Die relative statistische Unsicherheit beträgt $"0,0041"thin \%$\u{2e}]

#paragraph(false, false)[Als Quelle der Unsicherheit ist nur die Länge $\l$ berücksichtigt\u{2e}]

#numbered-heading(2, "3\u{2e}2")[Bewertung des Versuchs]<heading-7>

#note("prompt")[Noch zu schreiben][Welche Störeinflüsse gab es, was ist am Verfahren zu kritisieren, und was folgt aus dem Ergebnis?]

#numbered-heading(1, "")[Literatur]<bibliography>

#source([1], <source-1>)[A. Muster. #emph[Erfundenes Werk];\u{2e} 2020\u{2e}]

#context metadata((page: here().page(), millimetres: here().position().y.mm(), pages: counter(page).final().first()))
