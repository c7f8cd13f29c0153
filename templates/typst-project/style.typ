// The look of the report: its title, pages, type and numbers. Written for Typst 0.15.
#import "functions.typ": *

// `fields` are pairs of a name and a value. If no field has a value, they get lines to write on.
#let title-block(logo, institution, kind, title, fields) = {
  set par(justify: false)
  set text(hyphenate: false)
  set align(center)
  set image(width: 60mm, height: 18mm, fit: "contain")
  logo
  if institution != none { block(below: 1.8em, text(size: 12pt, institution)) }
  block(text(size: 13pt, kind))
  block(above: 1.3em, below: 1.8em, text(size: 20.7pt, in-bold(title)))
  let is-blank = fields.all(field => field.last() == [])
  show grid.cell.where(x: 0): emph
  if fields != () {
    block(stroke: (y: 0.8pt), inset: (x: 1.5em, y: 0.8em), below: 2em, grid(
      columns: (auto, if is-blank { 85mm } else { auto }),
      align: (right, left),
      column-gutter: 1.2em,
      row-gutter: 0.7em,
      inset: if is-blank { (top: 2.8mm, bottom: 0.5mm) } else { 0pt },
      stroke: (x, _) => if is-blank and x == 1 { (bottom: (thickness: 0.5pt, dash: "dotted")) },
      ..fields.flatten(),
    ))
  }
}

#let report(
  title: [],
  short-title: auto, // for the head of each page
  kind: [],
  code: none,
  institution: none,
  logo: none,
  authors: (), // for the PDF's properties; the title block prints `fields`
  fields: (),
  lang: "de",
  page-words: auto,
  body,
) = {
  let prefix = if code != none [#code: ]
  let usual-words = if lang == "de" { ("Seite", "von") } else { ("Page", "of") }
  let (page-word, of-word) = if page-words == auto { usual-words } else { page-words }
  set document(title: prefix + title, author: authors, description: kind)
  set page(
    paper: "a4",
    margin: (left: 25mm, right: 20mm, top: 25mm, bottom: 23mm),
    header-ascent: 7.5mm,
    footer-descent: 7mm,
    header: context if here().page() > 1 {
      let head = prefix + if short-title == auto { title } else { short-title }
      set text(size: 10pt, style: "italic")
      block(width: 100%, inset: (bottom: 1.6mm), stroke: (bottom: 0.4pt), head + h(1fr) + kind)
    },
    footer: context align(center, text(size: 10pt)[
      #page-word #counter(page).display() #of-word #counter(page).final().first()
    ]),
  )

  // Text
  set text(font: ("New Computer Modern", "Libertinus Serif"), size: 11pt, lang: lang)
  set par(justify: true, leading: 0.58em, spacing: 0.95em)
  set list(indent: 0.8em, spacing: 0.75em)
  set enum(indent: 0.4em, spacing: 0.75em)
  set line(stroke: 0.4pt)
  show footnote.entry: set text(size: 9pt)
  show quote.where(block: true): set block(above: 0.95em, below: 0.95em)
  show quote.where(block: true): it => pad(x: 2em, it.body)
  show raw.where(block: true): it => block(inset: (left: 1em), text(size: 0.9em, it))
  // A number stays on the line of its unit, and an overlong word may break anywhere.
  let units = "%|‰|°C|Ω|([nµμmckMG]?(m|s|g|l|A|V|W|N|K|J|F|H|T|Ω|Hz|Pa|eV)|min|h|rad|bar)\b"
  show regex("\d[ \u{a0}](" + units + ")/?"): found => found.text.replace(" ", "\u{a0}").replace("/", "/\u{2060}")
  show regex("[^\s\u{200b}]{40,}"): word => word.text.clusters().chunks(10).map(array.join).join("\u{200b}")
  // A colon keeps the text with what it introduces.
  show par: it => if text-of(it.body).trim().ends-with(":") { block(width: 100%, sticky: true, it) } else { it }

  // Headings, contents and sources
  set heading(numbering: "1.1")
  show heading: set par(justify: false)
  show heading: set text(size: 11pt, hyphenate: false)
  show heading: set block(above: 1.3em, below: 0.8em)
  show heading.where(level: 1): set text(size: 14.4pt)
  show heading.where(level: 1): set block(above: 1.45em, below: 0.85em)
  show heading.where(level: 2): set text(size: 12pt)
  show selector.or(..range(4, 10).map(level => heading.where(level: level))): set heading(numbering: none)
  show heading: it => block(in-bold({
    let number = if it.numbering != none { counter(heading).display(it.numbering) + h(0.9em) }
    grid(columns: 2, number, it.body)
  }))
  set outline(title: none, depth: 2)
  show outline: it => is-in-outline.update(true) + it + is-in-outline.update(false)
  show outline.entry.where(level: 1): set outline.entry(fill: none)
  show outline.entry.where(level: 1): set block(above: 1.2em)
  show outline.entry.where(level: 1): set text(weight: "bold")
  set bibliography(title: none, style: "numeric.csl")
  show bibliography: set par(justify: false)
  show bibliography: it => {
    show regex("[?!]\.( |$)"): marks => marks.text.replace(".", "")
    it
  }

  // Formulas. An equation with the label <no_number> gets none.
  set math.equation(numbering: "(1)")
  show <no_number>: set math.equation(numbering: none)
  // Brackets grow round a fraction or a sum, but not round an index.
  let reluctant = 115% - 0.55em
  set math.lr(size: reluctant)
  show math.lr.where(size: reluctant): it => {
    if text-of(it.body).contains(regex("[∑∏]")) { math.lr(it.body, size: 100%) } else { it }
  }
  set math.mat(column-gap: 1em, row-gap: 0.3em)
  set math.cases(gap: 0.3em)
  show math.equation: set text(font: "New Computer Modern Math", weight: 400)
  show math.equation: digit-groups
  show math.equation.where(block: true): set block(spacing: 0.85em)
  // Only a long formula breaks at the end of a line.
  show math.equation.where(block: false): it => context if measure(it).width < 75mm { box(it) } else { it }
  show ref: equation-reference

  // Figures and tables
  set figure(gap: 0.8em)
  set place(clearance: 1.6em)
  show figure.caption: caption-style
  show figure.where(kind: table): set figure.caption(position: top)
  // Only a long table breaks across pages.
  show figure.where(kind: table): set block(breakable: true, spacing: 1.3em)
  show figure.where(kind: table): it => layout(size => {
    block(breakable: measure(it, width: size.width).height > 90mm, it)
  })
  // Rules above the table, below its header and at its end. A row's `top` hides the `bottom` before it.
  set table(
    inset: gap-before(),
    stroke: (_, y) => (top: (0.8pt, 0.45pt).at(y, default: 0pt), bottom: if y == 0 { 0.45pt } else { 0.8pt }),
  )
  set table.hline(stroke: 0.45pt)
  set table.cell(breakable: false)
  show table: set text(size: 0.955em, hyphenate: false)
  show table: set par(justify: false, leading: 0.5em)
  show table: line-up

  title-block(logo, institution, if code == none { kind } else [#kind #code], title, fields)
  body
}
