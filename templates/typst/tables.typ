// Tables in the manner of booktabs. A column is its alignment, whether it stands apart, its head and its cells.
// A number is the pair of what stands before its decimal mark and the rest.

#let widest(items) = measure(stack(..items)).width

#let lined-up(cells) = {
  let numbers = cells.filter(cell => type(cell) == array)
  if numbers == () { return cells }
  // In em, so that they shrink with the type.
  let (before, after) = (0, 1).map(side => widest(numbers.map(number => number.at(side))) / text.size * 1.01em)
  cells.map(cell => {
    if type(cell) != array { return cell }
    box(box(width: before, align(right, cell.first())) + box(width: after, align(left, cell.last())))
  })
}

// The columns' widths, and the factor for the type. Text wraps first; only then does the type shrink.
#let fitted(columns, room, padding) = {
  let full = columns.zip(padding).map(((cells, gap)) => widest(cells) + gap + 0.1pt)
  if full.sum() <= room { return (full, 1) }
  let least = columns.zip(padding).map(((cells, gap)) => {
    let words = cells.map(cell => {
      show regex("[ \u{200b}]"): linebreak()
      show math.equation: formula => {
        show linebreak: h(1em / 3)
        formula
      }
      cell
    })
    widest(words) + gap + 0.1pt
  })
  let factor = calc.min(0.9, room / least.sum())
  let spare = calc.max(0pt, room / factor - least.sum())
  let share = calc.min(1, spare / calc.max(0.1pt, full.sum() - least.sum()))
  (least.zip(full).map(((low, high)) => (low + share * (high - low)) * factor), factor)
}

// The empty columns share the spare room: equally, as far as their heads allow, and no wider than a hand needs.
#let widened(widths, is-empty, room) = {
  let empty = widths.zip(is-empty).filter(pair => pair.last()).map(pair => pair.first()).sorted()
  let rest = room - widths.sum() + empty.sum()
  while empty.len() > 1 and empty.last() > rest / empty.len() { rest -= empty.pop() }
  let share = calc.min(rest / empty.len(), 60mm)
  widths.zip(is-empty).map(((width, is-empty)) => if is-empty { calc.max(width, share) } else { width })
}

#let ruled-table(name, words, has-footer, is-blank, ..columns) = {
  let columns = columns.pos()
  let count = columns.first().last().len()
  set par(justify: false, leading: 0.5em)
  block(width: 100%, above: 1.3em, below: 1.4em, breakable: count > 14, {
    if words != none { block(width: 100%, sticky: true, below: 0.75em, anchor(name) + words) }
    set text(size: 10.5pt, hyphenate: false)
    layout(size => {
      let cells = columns.map(((_, _, head, cells)) => (head, ..lined-up(cells)))
      let before = columns.map(column => if column.at(1) { 2em } else { 0.55em })
      let (widths, factor) = fitted(cells, size.width, before.map(gap => (gap + 0.55em).to-absolute()))
      let is-empty = columns.map(column => column.last().all(cell => cell == []))
      if is-blank and true in is-empty {
        widths = widened(widths, is-empty, size.width)
      }
      let last = count - int(has-footer)
      let has-head = columns.any(column => column.at(2) != [])
      // Rows of several lines need more air between them.
      let air = if factor < 1 { 0.45em } else { 0.3em }
      let faint = 0.3pt + gray
      let row(index) = cells.map(column => column.at(index))
      set text(size: factor * 1em)
      set table.cell(breakable: false)
      align(center, table(
        columns: widths,
        align: (x, _) => columns.at(x).first() + horizon,
        inset: (x, y) => if is-blank and y >= int(has-head) { (x: 0.55em, y: 2.75mm) } else {
          let y = y + int(not has-head)
          (
            left: before.at(x),
            right: 0.55em,
            top: if y in (0, 1, last + 1) { 0.55em } else { air },
            bottom: if y in (0, last, count) { 0.6em } else { air },
          )
        },
        rows: if is-blank and columns.first().first() != left { (auto,) * int(has-head) + (8mm,) * count } else { auto },
        stroke: (x, y) => if is-blank and y >= int(has-head) { (top: faint, left: if x > 0 and (is-empty.at(x) or is-empty.at(x - 1)) { faint }) },
        table.hline(stroke: 0.8pt),
        ..if has-head { (table.header(table.hline(stroke: 0.8pt), ..row(0), table.hline(stroke: 0.45pt)),) },
        ..range(1, last + 1).map(row).flatten(),
        ..if has-footer { (table.hline(stroke: 0.45pt), ..row(count)) },
        table.hline(stroke: 0.8pt),
      ))
    })
  })
}
