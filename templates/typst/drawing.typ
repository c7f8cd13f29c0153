// A plot as a file of its own.
{% import "blocks.typ" as draw with context %}
{% include "type.typ" %}

#set document(date: none)
#set page(width: auto, height: auto, margin: 1.5mm, fill: {{ "white" if is_opaque else "none" }})
#block(width: {{ drawing.width }}mm, {{ draw.drawing(drawing) }} + {{ draw.legend(drawing) }})
