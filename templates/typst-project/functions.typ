// The functions that main.typ and style.typ use. style.typ hands them on to main.typ.

// ---- Formulas ----

// A number with a decimal comma is a string, "9,81". The blank in "0,747 27" is set as a thin space.
#let digit-groups(body) = {
  show regex("\d \d"): digits => digits.text.replace(" ", "\u{202f}")
  body
}

// A slash with some room, as in the head of a column: $T per "s"$.
#let per = $thin \/ thin$.body

// Words within a formula, in the font of the text. The empty script keeps Typst from adding a space.
#let in-text-font(words, ..style) = math.attach(text(font: "New Computer Modern", ..style, words), t: [])
#let textit = in-text-font.with(style: "italic")
#let textbf = in-text-font.with(weight: "bold")
#let textsc = in-text-font.with(features: ("smcp",))

#let by-ink(body) = text(top-edge: "bounds", bottom-edge: "bounds", math.equation(body))
#let boxed(body) = box(stroke: 0.4pt, inset: 0.3em, by-ink(body))
#let phantom(body) = hide(body)
#let vphantom(body) = box(width: 0pt, hide(by-ink(body)))
#let smash(body) = box({
  set par(leading: 100em)
  text(top-edge: "baseline", bottom-edge: "baseline", math.equation(body))
})

#let parts-of(body) = body.at("children", default: (body,))

// Equations that each have their own number, with their & signs under each other.
#let aligned(body) = context {
  // Each line as pairs of a cell and its width.
  let cells-of(line) = line.split($&$.body).map(parts => {
    let cell = if parts.all(part => part == [ ]) { $""$.body } else { parts.join() }
    (cell, measure(math.equation(math.display(cell))).width)
  })
  let lines-of(equation) = parts-of(equation.body).split(linebreak()).map(cells-of)
  let is-equation(part) = part.func() == math.equation and part.block
  let lines = parts-of(body).filter(is-equation).map(lines-of).sum(default: ())
  let padded(line) = range(calc.max(..lines.map(array.len))).map(x => {
    let widest = calc.max(..lines.map(other => other.at(x, default: ([], 0pt)).last()))
    let (cell, width) = line.at(x, default: ([], 0pt))
    if calc.even(x) { h(widest - width) + cell } else { cell + h(widest - width) }
  })
  for part in parts-of(body) {
    if not is-equation(part) { part; continue }
    let rows = lines-of(part).map(line => padded(line).join($&$.body))
    [#math.equation(block: true, rows.join(linebreak()))#part.at("label", default: none)]
  }
}

// An equation with this mark in place of a number.
#let tagged(mark, equation) = {
  set math.equation(numbering: _ => "(" + mark + ")")
  equation
  counter(math.equation).update(number => number - 1)
}

// An equation that may go on over the end of a page.
#let breakable(equation) = {
  show math.equation: set block(breakable: true)
  equation
}

// @eq:name prints "(3)", @eq:name[Gl.] prints "Gl. (3)", and @eq:name[] prints "3".
#let equation-reference(it) = {
  if it.element == none or it.element.func() != math.equation or it.element.numbering == none { return it }
  let number = numbering(it.element.numbering, ..counter(math.equation).at(it.target))
  if it.supplement == [] { number = number.slice(1, -1) }
  link(it.target, if it.supplement in (auto, none, []) { number } else [#it.supplement~#number])
}

#let in-bold(body) = {
  show math.equation: math.bold
  text(weight: "bold", body)
}

// Short calculations, as pairs of a name and what it stands for.
#let steps(title: none, ..cells) = {
  if title != none { block(sticky: true, above: 1.15em, below: 0.7em, in-bold(title)) }
  set par(justify: false)
  set math.equation(numbering: none)
  show math.equation.where(block: true): set align(left)
  let rows = cells.pos().chunks(2)
  block(breakable: rows.len() > 5, for (name, body) in rows {
    // Boxes in one line share their first baseline.
    let row = box(width: 35.7%, inset: (left: 4mm, right: 3mm), name) + box(width: 64%, body)
    block(spacing: 0.75em, breakable: false, row)
  })
}

// ---- Tables ----

// As the `align` of a table's column, this lines its numbers up on their decimal mark.
#let decimals = center + top

// The characters in a piece of content, as far as they are not deeply nested.
#let text-of(body, depth: 8) = {
  if type(body) == str { return body }
  if body == [ ] { return " " }
  let field = ("text", "body", "base", "children").find(name => body.has(name))
  if field == none or depth == 0 { return "?" }
  (body.at(field),).flatten().map(text-of.with(depth: depth - 1)).sum(default: "")
}

// How wide a cell's number is before its decimal mark, and from there on.
#let sides-of(body) = {
  let whole = text-of(body).match(regex("^[−+]?\d+(\s\d{3})*"))
  if whole == none { return none }
  let digits = if body.func() == strong { strong(whole.text) } else { whole.text }
  let before = measure(digit-groups(digits)).width
  (before, measure(digit-groups(body)).width - before)
}

#let line-up(it) = context {
  let cells = it.children.filter(child => child.func() == table.cell)
  if cells.any(cell => cell.at("colspan", default: 1) * cell.at("rowspan", default: 1) > 1) { return it }
  let count = calc.max(1, it.columns.len())
  let aligns = if type(it.align) == array { it.align } else { (it.align,) }
  let columns = range(count).map(x => {
    if aligns.at(calc.rem(x, aligns.len())) != decimals { return () }
    range(x, cells.len(), step: count).map(index => sides-of(cells.at(index).body))
  })
  let widest = columns.map(column => (0, 1).map(side => {
    calc.max(0pt, ..column.filter(sides => sides != none).map(sides => sides.at(side)))
  }))
  let headers = it.children.filter(child => child.func() == table.header)
  let heads = headers.map(header => header.children.filter(child => child.func() == table.cell).len())
  let first = calc.ceil(heads.sum(default: 0) / count)
  show table.cell: cell => {
    let sides = if cell.y >= first { columns.at(cell.x).at(cell.y - first, default: none) }
    if sides == none { return cell }
    let (before, after) = widest.at(cell.x)
    pad(left: before - sides.first(), right: after - sides.last(), digit-groups(cell))
  }
  it
}

// The `inset` of a table whose columns with these indices, counted from 0, stand a little apart.
#let gap-before(..columns) = (x, y) => (
  left: if x in columns.pos() { 2em } else { 0.55em },
  right: 0.55em,
  top: if y < 2 { 0.55em } else { 0.3em },
  bottom: if y == 0 { 0.6em } else { 0.42em },
)

// The `stroke` of a table without a header.
#let no-header = (_, y) => (top: if y == 0 { 0.8pt } else { 0pt }, bottom: 0.8pt)

// A table to fill in by hand.
#let blank-table = table.with(
  inset: (_, y) => (x: 0.55em, y: if y == 0 { 0.55em } else { 2.75mm }),
  rows: (auto, 8mm),
  stroke: (x, y) => (
    top: if y == 0 { 0.8pt } else if y == 1 { 0.45pt } else { 0.3pt + gray },
    bottom: if y == 0 { 0.45pt } else { 0.8pt },
    left: if x > 0 and y > 0 { 0.3pt + gray },
  ),
)

// ---- Figures ----

// Typst shrinks a picture to fit. This keeps the millimetres of a plot true.
#let true-size(picture) = context box(..measure(picture), picture)

// Pictures side by side: first all the pictures, then the words below each.
#let panels(columns: (1fr, 1fr), ..cells) = {
  set par(justify: false)
  show grid.cell.where(y: 1): set text(size: 9pt)
  let alignment(_, y) = center + if y == 0 { bottom } else { top }
  grid(columns: columns, column-gutter: 5mm, row-gutter: 0.7em, align: alignment, ..cells)
}

// A figure on a page of its own, after the page that is being filled. It may enter the margins.
#let sheet(landscape: false, body) = context {
  let (width, highest) = if landscape { (259mm, 182mm) } else { (180mm, 259mm) }
  let own-page(content) = place(top, float: true, clearance: 0pt, block(width: 100%, height: 100%, {
    let content = block(width: width, height: measure(content, width: width).height, content)
    place(center + horizon, dx: -1.5mm, if landscape { rotate(-90deg, content) } else { content })
  }))
  if measure(body, width: width).height <= highest { return own-page(body) }
  // A caption that is too long for the page opens the next one.
  show figure: it => own-page(it.body) + place(top, float: true, clearance: 1.6em, it.caption)
  body
}

#let caption-style(it) = {
  set text(size: 10pt)
  set par(leading: 0.52em)
  let name = [#it.supplement~#context it.counter.display(it.numbering)]
  let words = if it.numbering == none { it.body } else if it.body == [] { name } else [#name: #it.body]
  block(width: 100%, inset: (x: 6mm), sticky: it.position == top, layout(size => {
    align(if measure(words).width < size.width { center } else { left }, words)
  }))
}

// ---- Boxes ----

#let result(remark: none, body) = {
  set par(justify: false)
  let lines = block(below: 0.9em, text(size: 12pt, par(leading: 0.9em, body))) + text(size: 9.5pt, remark)
  pad(x: 12mm, block(width: 100%, stroke: 0.8pt, inset: 0.9em, breakable: false, align(center, lines)))
}

#let note-box(colour, stroke, body) = {
  set text(size: 10pt)
  block(width: 100%, fill: rgb(colour), stroke: stroke, inset: 0.7em, breakable: false, body)
}
// What is still to be written: replace `#prompt[…]` and `#missing[…]` by your own words.
#let prompt = note-box.with("#fff6e3", (paint: rgb("#9a5b00"), thickness: 0.8pt, dash: "dashed"))
#let missing(body) = highlight(fill: rgb("#fff6e3"), emph(body))
#let warning = note-box.with("#fbefef", (left: 2.5pt + rgb("#b2182b")))
#let explanation = note-box.with("#f0f4fa", (left: 2.5pt + rgb("#1f4e8c")))

// For what must not be overlooked, such as safety notes. Only a long text may be split between pages.
#let framed(body) = layout(size => {
  let frame = block.with(width: 100%, stroke: 1.6pt + rgb("#b2182b"), fill: rgb("#fdf6f6"), inset: 0.9em)
  frame(breakable: measure(frame(body), width: size.width).height > 90mm, body)
})

// A page may end after each three lines.
#let writing-lines(count) = block(above: 0.4em, for rows in range(count).chunks(3) {
  let lines = grid(columns: 1fr, rows: (8.5mm,) * rows.len(), stroke: (bottom: 0.3pt + gray))
  block(breakable: false, spacing: 0pt, lines)
})

// What is left of the page becomes room to write, if that is worth a title.
#let scratch-space(title) = block(height: 1fr, width: 100%, above: 0pt, layout(size => {
  let count = int((size.height - 13mm) / 8.5mm)
  if count > 4 { v(7mm) + emph(title) + writing-lines(count) }
}))

// A footnote in a heading, which the table of contents does not repeat.
#let is-in-outline = state("is-in-outline", false)
#let heading-footnote(body) = context if not is-in-outline.get() { footnote(body) }

// Puts a file into the PDF, under this name.
#let attachment(name, path) = pdf.attach(name, read(path, encoding: none), relationship: "source")
