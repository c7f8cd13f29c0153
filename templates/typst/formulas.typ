// For WeasyPrint: each formula on a page of its own, with its depth below the baseline as metadata.
{% import "blocks.typ" as draw with context %}
{% include "equations.typ" %}

#set page(width: auto, height: auto, margin: (x: 0.4pt, y: 0.5pt), fill: none)
#set par(leading: 0pt)
#set text(font: "New Computer Modern", size: 11pt, top-edge: "bounds", bottom-edge: "bounds")
#let alone(body) = {
  let high = 2000pt
  pagebreak(weak: true)
  metadata((measure(box(height: high) + body).height - high).pt() + 0.5)
  body
}
{% for formula in inline %}
#context alone(box[{{ formula }}])
{% endfor %}
{% for rows in equations %}
#context laid-out(({% for row in rows %}{{ draw.cells(row) }}, {% endfor %}), 164.5mm, reserved: 10mm).map(row => alone(row + h(10mm))).join()
{% endfor %}
{% for rows in steps %}
#context alone(laid-out(({{ draw.cells(rows[0]) }},), 105mm, centred: false).first())
{% endfor %}
