// The type, and how formulas and plots are set. A plot that is saved by itself uses this too.
{% include "equations.typ" %}

#set text(font: ("New Computer Modern", "Libertinus Serif"), size: 11pt, lang: "{{ language }}")
#show math.equation: set text(font: "New Computer Modern Math", weight: 400)
{% if has_own_templates %}
// A course's template may leave out what a reference leads to.
#let jump(target, body) = context if query(target) == () { body } else { link(target, body) }
{% else %}
#let jump = link
{% endif %}
#let typewriter(body) = text(font: "DejaVu Sans Mono", size: 0.82em, hyphenate: false, body)

// A label of a plot. Its baseline goes through (x, y), in millimetres from the lower left corner.
#let plot-label(x, y, size, side, is-upright, has-backing, body) = {
  let words = text(size: size * 1pt, body)
  if has-backing { words = box(fill: white.transparentize(15%), outset: (x: 2pt, y: 3pt), words) }
  let (alignment, shift) = (start: (left, 0), middle: (center, 0.5), end: (right, 1)).at(side)
  let room = 200mm
  let point = box(width: 0pt, height: 0pt, place(bottom + left, dx: -shift * room, box(width: room, align(alignment, words))))
  place(bottom + left, dx: x * 1mm, dy: -y * 1mm, if is-upright { rotate(-90deg, point) } else { point })
}

#let plot(width, height, shapes, labels) = block(width: width * 1mm, height: height * 1mm, spacing: 0pt, {
  set par(justify: false)
  place(image(shapes, width: width * 1mm, height: height * 1mm))
  for entry in labels { plot-label(..entry) }
})

// Each entry is the picture of its sample (none for a remark), and its words.
#let legend(..entries) = if entries.pos() != () {
  set par(justify: false, leading: 0.5em)
  set text(size: 9pt, hyphenate: false)
  let items = entries.pos().map(((sample, words)) => box({
    if sample != none [#box(baseline: 0.5mm, image(sample, width: 8mm))~]
    words
  }))
  block(width: 100%, above: 1.5mm, align(center, items.join(h(1.3em, weak: true))))
}
