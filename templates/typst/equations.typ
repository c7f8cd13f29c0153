// What the formulas of protokoll.mathematics need, and the breaking of displayed equations into lines.

// Formulas are measured and placed by their ink, and not by the font's line.
#let inked(body) = {
  set text(top-edge: "bounds", bottom-edge: "bounds")
  set par(leading: 0pt, justify: false, first-line-indent: 0pt, hanging-indent: 0pt)
  set align(left)
  math.equation(body)
}

#let tinted(colour, body) = text(fill: rgb(colour), body)
#let framed(body) = box(stroke: 0.4pt, inset: 0.3em, inked(body))
#let phantom(body) = hide(body)
#let strut(body) = box(width: 0pt, hide(inked(body)))
#let smashed(body) = box({
  // An equation may stick out of its line by most of the leading, without making the line higher.
  set text(top-edge: "baseline", bottom-edge: "baseline")
  set par(leading: 100em, first-line-indent: 0pt)
  math.equation(body)
})
#let row-strut = box(height: 1.5em, baseline: 0.45em)
#let worded(words, font) = text(
  font: "New Computer Modern",
  weight: if "bf" in font { "bold" } else { "regular" },
  style: if "it" in font { "italic" } else { "normal" },
  features: if "sc" in font { ("smcp",) } else { () },
  words,
)

// `laid-out(rows, width)` gives one box for each row, `width` wide, on the baseline of its first line.
// It needs `context`. A row is an array of cells, and a cell is an array of three kinds of pieces:
//   content              a stretch that stays together
//   (rank, gap)          a place to break, and its space if there is no break
//   (wrap, parts, tall)  a root, a fraction or brackets: `wrap` puts them round the parts, which are
//                        arrays of pieces again; `tall`, if given, does so once a part has several lines
#let laid-out = {
  let (statement, relation, sum, product) = range(4)
  let line-gap = 0.55em
  let sum-indent = 2em
  let column-gap = 2em
  // The share of the width that a left side may take beside lines that must be broken.
  let widest-left = 0.3
  // A part is not broken to less than this share of the width.
  let narrowest-part = 0.5

  let is-break(piece) = type(piece) == dictionary and "rank" in piece
  let is-container(piece) = type(piece) == dictionary and "wrap" in piece

  let whole(pieces) = {
    for piece in pieces {
      if type(piece) == content {
        piece
      } else if "rank" in piece {
        h(piece.gap)
      } else {
        (piece.wrap)(..piece.parts.map(whole))
      }
    }
    []
  }

  let shown(body) = inked(math.display(body))
  let width-of(body) = measure(shown(body)).width
  let extent(lines) = calc.max(0pt, ..lines.map(line => line.indent + line.width))
  let indented(lines, by) = lines.map(line => line + (indent: line.indent + by))

  // Each stretch but the first starts with its break.
  let split(pieces, rank) = {
    let stretches = ((),)
    for piece in pieces {
      if is-break(piece) and piece.rank == rank and stretches.last() != () { stretches.push(()) }
      stretches.last().push(piece)
    }
    stretches
  }

  let without-gap(pieces) = if pieces != () and is-break(pieces.first()) { pieces.slice(1) } else { pieces }

  // A chain is measured from relation to relation, so that Typst has these widths at hand for breaking it.
  let line-of(pieces) = {
    let width = 0pt
    for stretch in split(pieces, relation) {
      if stretch != () and is-break(stretch.first()) { width += stretch.first().gap.to-absolute() }
      if stretch != () { width += width-of(whole(without-gap(stretch))) }
    }
    (body: whole(pieces), width: width, indent: 0pt)
  }

  let stacked(lines) = {
    if lines.len() == 1 { return lines.first().body }
    let rows = lines.map(line => (math.display(h(line.indent) + line.body),))
    math.mat(delim: none, align: left, row-gap: line-gap, ..rows)
  }

  // Break the inside of the widest container. Gives none if that does not make the pieces fit.
  let break-inside(pieces, width, break-lines) = {
    let places = range(pieces.len()).filter(index => is-container(pieces.at(index)))
    if places == () { return none }
    if places.len() > 1 { places = places.sorted(key: index => line-of((pieces.at(index),)).width) }
    let index = places.last()
    let container = pieces.at(index)
    let wrap = container.at("tall", default: container.wrap)
    let around(parts) = whole(pieces.slice(0, index)) + wrap(..parts) + whole(pieces.slice(index + 1))
    let content-width = calc.max(..container.parts.map(part => line-of(part).width))
    // Brackets and radicals get wider as they grow, so a try may be a little too wide.
    let room = width - (line-of(pieces).width - content-width) - 0.5em.to-absolute()
    for _ in range(3) {
      if room < narrowest-part * width { return none }
      let parts = container.parts.map(part => break-lines(part, room, statement, 0pt))
      if parts.any(lines => extent(lines) > room) { return none }
      let line = line-of((around(parts.map(stacked)),))
      if line.width <= width { return line + (is-tall: true) }
      room -= line.width - width + 1pt
    }
    none
  }

  // Break at places of this rank, and at worse ones where that is not enough.
  // Lines after the first are indented by `hang`. A line that cannot be broken stays too wide.
  let break-lines(pieces, width, rank, hang) = {
    let single = line-of(pieces)
    if single.width <= width { return (single,) }
    while rank < product and split(pieces, rank).len() == 1 { rank += 1 }
    if rank >= product {
      let inside = break-inside(pieces, width, break-lines)
      if inside != none { return (inside + (is-tall: true),) }
      if rank > product or split(pieces, product).len() == 1 { return (single,) }
    }
    let indent = if rank <= relation { 0pt } else { hang }
    if rank == product { indent += sum-indent.to-absolute() / 2 }
    let lines = ()
    let is-open = false
    for stretch in split(pieces, rank) {
      if is-open {
        let last = lines.last()
        let longer = last.width + line-of(stretch).width
        if last.indent + longer <= width {
          lines.last() = last + (body: last.body + whole(stretch), width: longer)
          continue
        }
      }
      let own = if lines == () { 0pt } else { indent }
      let inner-hang = if rank == relation { sum-indent.to-absolute() } else { calc.max(hang - own, 0pt) }
      // The first relation keeps its space, and the others stand under it.
      if lines != () and rank == relation and is-break(pieces.first()) {
        own = pieces.first().gap.to-absolute()
      }
      let kept = if lines == () { stretch } else { without-gap(stretch) }
      let broken = break-lines(kept, width - own, rank + 1, inner-hang)
      lines += indented(broken, own)
      // Beside a root of several lines, what follows would seem to belong to the middle one.
      is-open = broken.len() == 1 and "is-tall" not in broken.first()
    }
    lines
  }

  let break-side(pieces, width) = break-lines(pieces, width, statement, sum-indent.to-absolute())

  // Rows of a left and a right side, aligned between the two. Gives the lines of each row.
  let align-pairs(pairs, width) = {
    let lefts = pairs.map(pair => line-of(pair.first()))
    let rights = pairs.map(pair => line-of(pair.last()))
    let axis = extent(lefts)
    if axis + extent(rights) > width {
      axis = extent(lefts.filter(line => line.width <= widest-left * width))
      if axis < extent(lefts) { axis = calc.max(axis, column-gap.to-absolute()) }
    }
    for (pair, left-side, right-side) in pairs.zip(lefts, rights) {
      let lines = (right-side,)
      if axis + right-side.width > width { lines = break-side(pair.last(), width - axis) }
      lines = indented(lines, axis)
      if left-side.width > axis {
        lines = break-side(pair.first(), width) + if pair.last() != () { lines }
      } else {
        lines.first() = (
          body: left-side.body + lines.first().body,
          width: left-side.width + lines.first().width,
          indent: axis - left-side.width,
        )
      }
      (lines,)
    }
  }

  // A cell on its own is aligned at its first relation if it has to be broken.
  let break-single(pieces, width) = {
    let single = line-of(pieces)
    if single.width <= width { return (single,) }
    let statements = split(pieces, statement)
    if statements.len() > 1 { return break-lines(pieces, width, statement, 0pt) }
    let sides = split(pieces, relation)
    if sides.len() == 1 or is-break(pieces.first()) { return break-side(pieces, width) }
    align-pairs(((sides.first(), sides.slice(1).join()),), width).first()
  }

  // Columns that are flush right and flush left in turn. Gives none if they do not fit.
  let align-columns(rows, width) = {
    let cells = rows.map(row => row.map(cell => line-of(cell)))
    let count = calc.max(..rows.map(row => row.len()))
    let column(index) = cells.filter(row => index < row.len()).map(row => row.at(index))
    let widths = range(count).map(index => extent(column(index)))
    let gap = column-gap.to-absolute()
    if widths.sum() + gap * calc.quo(count - 1, 2) > width { return none }
    for row in cells {
      let (body, end, edge) = ([], 0pt, 0pt)
      for (index, cell) in row.enumerate() {
        let is-flush-right = calc.even(index)
        if is-flush-right and index > 0 { edge += gap }
        let start = if is-flush-right { edge + widths.at(index) - cell.width } else { edge }
        body += h(start - end) + cell.body
        end = start + cell.width
        edge += widths.at(index)
      }
      (((body: body, width: end, indent: 0pt),),)
    }
  }

  // Where there is no room for columns, all cells after the first run on.
  let as-pair(row) = {
    let rest = ()
    for (index, cell) in row.enumerate().slice(1) {
      if calc.even(index) { rest.push((rank: statement, gap: column-gap)) }
      rest += cell
    }
    (row.first(), rest)
  }

  let place-line(line, shift, width) = {
    let body = shown(line.body)
    if line.width > width + 0.01pt { body = text(size: width / line.width * 0.999em, body) }
    let start = calc.max(0pt, calc.min(shift + line.indent, width - line.width))
    block(inset: (left: start), spacing: line-gap, fill: none, stroke: none, body)
  }

  // A box takes its baseline from its first block.
  let boxed-row(lines, shift, width) = box(width: width, {
    set align(left)
    for line in lines { place-line(line, shift, width) }
  })

  // The strip `reserved` at the right is for numbers: the boxes end before it, but are centred across it.
  (rows, line, centred: true, reserved: 0pt) => {
    let width = (line - reserved).to-absolute()
    let shift-of(lines) = {
      let spare = width - extent(lines)
      if centred { calc.max(0pt, calc.min(spare, (spare + reserved) / 2)) } else { 0pt }
    }
    let aligned = rows.filter(row => row.len() > 1)
    let blocks = none
    if aligned.any(row => row.len() > 2) { blocks = align-columns(aligned, width) }
    if blocks == none and aligned != () { blocks = align-pairs(aligned.map(as-pair), width) }
    let shift = if blocks != none { shift-of(blocks.join()) }
    let boxes = ()
    let next = 0
    for row in rows {
      if row.len() > 1 {
        boxes.push(boxed-row(blocks.at(next), shift, width))
        next += 1
      } else {
        let lines = break-single(row.at(0, default: ()), width)
        boxes.push(boxed-row(lines, shift-of(lines), width))
      }
    }
    boxes
  }
}
