// The page, and one function for each kind of block.
#set page(paper: "a4", margin: (left: 25mm, right: 20mm, top: 25mm, bottom: 23mm), header-ascent: 7.5mm, footer-descent: 7mm)
#set par(justify: true, leading: 0.58em, spacing: 0.95em)
{% if is_tight %}
#set page(margin: (top: 23mm, bottom: 19mm), header-ascent: 6.5mm, footer-descent: 6mm)
#set par(leading: 0.54em, spacing: 0.85em)
{% endif %}
#set list(indent: 0.8em, spacing: 0.75em)
#set enum(indent: 0.4em, spacing: 0.75em)
// A number stays on the line of its unit.
#show regex("\\d (%|‰|°C|Ω|([nµμmckMG]?(m|s|g|l|A|V|W|N|K|J|F|H|T|Ω|Hz|Pa|eV)|min|h|rad|bar)\\b)"): found => found.text.replace(" ", "\u{a0}")
#show footnote.entry: set text(size: 9pt)
#show heading: set par(justify: false)
#show heading: set text(size: 11pt, hyphenate: false)
#show heading: set block(above: 1.3em, below: 0.8em)
#show heading.where(level: 1): set text(size: 14.4pt)
#show heading.where(level: 1): set block(above: 1.45em, below: 0.85em)
#show heading.where(level: 2): set text(size: 12pt)
#let in-bold(body) = {
  show math.equation: math.bold
  text(weight: "bold", body)
}
#show heading: in-bold

#let small = 10pt
#let anchor(name) = if name != none [#metadata(none)#name]
#let numbered-heading(level, number, body) = heading(
  level: level,
  bookmarked: level < 3,
  numbering: if number != "" { (..) => number + h(0.6em) },
  body,
)

#let running-head(title, kind) = context if here().page() > 1 {
  set text(size: small, style: "italic")
  block(width: 100%, inset: (bottom: 1.6mm), stroke: (bottom: 0.4pt), [#title#h(1fr)#kind])
}
#let page-number(page-word, of-word) = context align(center, text(size: small)[
  #page-word #counter(page).display() #of-word #counter(page).final().first()
])

#let missing(body) = highlight(fill: rgb("#fff6e3"), emph(body))
#let title-block(logo: none, institution: [], kind: [], title: [], fields: (), is-blank: false) = {
  set par(justify: false)
  set text(hyphenate: false)
  set align(center)
  if logo != none { image(logo, width: 60mm, height: 18mm, fit: "contain") }
  if institution != [] { block(below: 1.8em, text(size: 12pt, institution)) }
  block(text(size: 13pt, kind))
  block(above: 1.3em, below: 1.8em, text(size: 20.7pt, in-bold(title)))
  show grid.cell.where(x: 0): emph
  if fields != () {
    block(stroke: (y: 0.8pt), inset: (x: 1.5em, y: 0.8em), below: 2em, grid(
      columns: (auto, if is-blank { 85mm } else { auto }),
      align: (right, left),
      column-gutter: 1.2em,
      row-gutter: 0.7em,
      inset: if is-blank { (top: 2.8mm, bottom: 0.5mm) } else { 0pt },
      stroke: (x, _) => if is-blank and x == 1 { (bottom: (thickness: 0.5pt, dash: "dotted")) },
      ..fields,
    ))
  }
}

// A result cannot be broken, and justifying the line before it would tear holes into it.
#let paragraph(leads-on, is-ragged, body) = block(width: 100%, sticky: leads-on, par(justify: not is-ragged, body))

// Each row is its cells, its number and its anchor.
#let equations(..rows) = block(width: 100%, above: 0.95em, below: 0.95em, layout(size => {
  let rows = rows.pos()
  let boxes = laid-out(rows.map(row => row.first()), size.width, reserved: 10mm)
  for (content, (_, number, name)) in boxes.zip(rows) {
    block(width: 100%, breakable: false, spacing: 0.7em, {
      anchor(name)
      if number != [] { place(right + horizon)[(#number)] }
      let excess = measure(content).height / 230mm
      if excess > 1 { align(center, scale(100% / excess, reflow: true, content)) } else { content }
    })
  }
}))

#let calculation(cells) = layout(size => laid-out((cells,), size.width, centred: false).first())
#let steps(title, ..cells) = {
  if title != [] { block(sticky: true, above: 1.15em, below: 0.7em, in-bold(title)) }
  set par(justify: false)
  let rows = cells.pos().chunks(2)
  block(above: 0.95em, breakable: rows.len() > 5, for (name, body) in rows {
    // Boxes in one line share their first baseline.
    block(spacing: 0.75em, breakable: false, box(width: 35.7%, inset: (left: 4mm, right: 3mm), name) + box(width: 64%, body))
  })
}

#let caption(name, body) = {
  set text(size: small)
  set par(leading: 0.52em, justify: true)
  set text(hyphenate: true)
  let words = if body == [] { name } else [#name: #body]
  pad(x: 6mm, layout(size => align(if measure(words).width < size.width { center } else { left }, words)))
}

// A picture at its own size, or at its share of the line; never higher than the page allows.
#let picture(path, share) = layout(size => {
  let natural = measure(image(path))
  let (wanted, highest) = if share == none { (natural.width, 85mm) } else { (share * size.width, 200mm) }
  image(path, width: calc.min(wanted, size.width, natural.width * (highest / natural.height)))
})

// Each panel is its path, its share of the line, and its caption. Without shares, all get one height.
#let side-by-side(..panels) = layout(size => {
  let panels = panels.pos()
  let gap = 5mm
  let room = size.width - gap * (panels.len() - 1)
  let ratios = panels.map(panel => {
    let natural = measure(image(panel.first()))
    natural.width / natural.height
  })
  let height = calc.min(70mm, room / ratios.sum())
  let widths = panels.zip(ratios).map((((_, share, _), ratio)) => {
    if share == none { height * ratio } else { share * size.width }
  })
  let factor = calc.min(1, room / widths.sum())
  set par(justify: false)
  grid(
    columns: widths.map(width => width * factor),
    column-gutter: gap,
    row-gutter: 0.7em,
    align: (_, y) => center + if y == 0 { bottom } else { top },
    ..panels.map(panel => image(panel.first(), width: 100%)),
    ..panels.map(panel => text(size: 9pt, panel.last())),
  )
})

#let captioned(name, body, legend, words) = block(width: 100%, breakable: false, {
  anchor(name)
  align(center, body + legend)
  if words != none { block(width: 100%, above: 0.9em, words) }
})
#let floating(..parts) = context {
  // Nothing may float above the title.
  let is-near-title = here().page() == 1 and here().position().y < 150mm
  place(if is-near-title { bottom } else { auto }, float: true, clearance: 1.6em, captioned(..parts))
}

// A whole page, after the one that is being filled. Grid paper must not be scaled, so it may enter the margins.
#let sheet(is-turned, title, name, body, legend, words) = context {
  let (width, highest) = if is-turned { (259mm, 180mm) } else { (180mm, 257mm) }
  let whole = captioned(name, body, legend, words)
  let fits = measure(whole, width: width).height <= highest
  let kept = if fits { whole } else { captioned(name, body, none, none) }
  let content = block(width: width, height: measure(kept, width: width).height, {
    place(hide(heading(level: 2, outlined: false, bookmarked: true, title)))
    kept
  })
  if is-turned { content = rotate(-90deg, content) }
  let shift = if is-turned { -2mm } else { 0mm }
  place(top, float: true, clearance: 0pt, block(width: 100%, height: 100%, {
    place(center + horizon, dx: -1.5mm, dy: shift, content)
  }))
  // A legend and caption that are too long for the page open the next one.
  if not fits { place(top, float: true, clearance: 1.6em, captioned(none, [], legend, words)) }
}

#let result(lines, remark) = pad(x: 12mm, block(width: 100%, stroke: 0.8pt, inset: 0.9em, breakable: false, {
  set par(justify: false)
  set align(center)
  for line in lines { block(below: 0.9em, text(size: 12pt, line)) }
  text(size: 9.5pt, remark)
}))

#let note(role, name, body) = {
  let (fill, stroke) = (
    prompt: (rgb("#fff6e3"), (paint: rgb("#9a5b00"), thickness: 0.8pt, dash: "dashed")),
    warning: (rgb("#fbefef"), (left: 2.5pt + rgb("#b2182b"))),
    explanation: (rgb("#f0f4fa"), (left: 2.5pt + rgb("#1f4e8c"))),
  ).at(role)
  set text(size: small)
  block(width: 100%, fill: fill, stroke: stroke, inset: 0.7em, breakable: false)[*#name:* #body]
}

// The heavy frame also stands out in a photocopy. Only a long text may be split between pages.
#let framed(body) = layout(size => {
  let frame = block.with(width: 100%, stroke: 1.6pt + rgb("#b2182b"), fill: rgb("#fdf6f6"), inset: 0.9em)
  frame(breakable: measure(frame(body), width: size.width).height > 90mm, body)
})

// A page may end after each three lines.
#let writing-lines(count) = block(above: 0.4em, for rows in range(count).chunks(3) {
  block(breakable: false, spacing: 0pt, grid(columns: 1fr, rows: (8.5mm,) * rows.len(), stroke: (bottom: 0.3pt + gray)))
})

#let listing(code) = block(inset: (left: 1em), text(size: 0.9em, raw(code, block: true)))

#let contents-entry(level, number, name, body) = context if query(name) != () {
  let (indent, room) = if level == 1 { (0em, 1.5em) } else { (1.5em, 2.4em) }
  let leader = if level == 1 { h(1fr) } else [ #box(width: 1fr, repeat(gap: 0.5em, justify: false)[.]) ]
  let page-box = box(width: 1.5em, align(right)[#counter(page).at(name).first()])
  set text(weight: if level == 1 { "bold" } else { "regular" })
  let line = [#if number != [] { box(width: room, number) }#body#leader#page-box]
  block(above: if level == 1 { 1.2em } else { 0.6em }, inset: (left: indent), link(name, line))
}

#let source(number, name, body) = block(breakable: false, spacing: 0.8em, grid(
  columns: (2.2em, 1fr),
  [#anchor(name)\[#number\]],
  par(justify: false, body),
))
