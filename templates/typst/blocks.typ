// Each kind of block as a call of its function in style.typ. What is printed here is markup: in code, put it in [ ].
{% macro drawing(plot) -%}
plot({{ plot.width }}, {{ plot.height }}, {{ image_path(shapes_image(plot.shapes, plot.width, plot.height)) }}, (
{% for item in plot.labels %}
  ({{ item.x }}, {{ item.y }}, {{ item.size }}, "{{ item.align }}", {{ item.is_upright }}, {{ item.has_backing }}, [{{ item.content }}]),
{% endfor %}
))
{%- endmacro %}

{% macro legend(picture) -%}
legend(
{% for entry in picture.legend|default(()) %}
  ({{ image_path(sample_image(entry.styles)) if entry.styles else "none" }}, [{{ entry.text }}]),
{% endfor %}
)
{%- endmacro %}

{% macro panels(block) -%}
{% if block.panels|length > 1 or block.panels[0].caption %}
side-by-side(
{% for panel in block.panels %}
  ({{ image_path(panel.picture) }}, {{ panel.width or "none" }}, [{% if panel.caption %}{{ "(%s) "|format(panel.number) if panel.number }}{{ panel.caption }}{% endif %}]),
{% endfor %}
)
{%- elif block.panels[0].picture.shapes is defined %}
{{ drawing(block.panels[0].picture) }}
{%- else %}
picture({{ image_path(block.panels[0].picture) }}, {{ block.panels[0].width or "none" }})
{%- endif %}
{%- endmacro %}

{% macro caption(word, block) -%}
{% if block.number %}caption[{{ word }}~{{ block.number }}][{{ block.caption }}]{% else %}none{% endif %}
{%- endmacro %}

{% macro figure(block, is_outermost) %}
{% if block.page != "inline" %}
#sheet({{ block.page == "landscape" }}, [{{ words.figure }} {{ block.number }}],
{% elif block.number and is_outermost %}
#floating(
{% else %}
#captioned(
{% endif %}
{{ label(block.anchor) }}, {{ panels(block) }}, {{ legend(block.panels[0].picture) }}, {{ caption(words.figure, block) }})
{% endmacro %}

{% macro table(block) %}
#ruled-table({{ label(block.anchor) }}, {{ caption(words.table, block) }}, {{ block.has_footer }}, {{ block.is_blank }},
{% for column in block.columns %}
  ({{ "center" if column.align == "decimal" else column.align }}, {{ column.opens_block }}, [{{ column.head }}], (
  {%- set is_even = column.is_even %}
  {%- for cell in column.cells %}
    {%- set style = "in-bold"|safe if cell.is_marked else "" %}
    {%- if cell.before_mark and not is_even %}({{ style }}[{{ cell.before_mark }}], {{ style }}[{{ cell.content }}]), {% else %}{{ style }}[{{ cell.before_mark }}{{ cell.content }}], {% endif %}
  {%- endfor %})),
{% endfor %}
)
{% endmacro %}

{% macro cells(row) %}({% for cell in row.cells %}{{ breakable(cell) }}, {% endfor %}){% endmacro %}

{% macro heading(block) %}
#numbered-heading({{ block.level }}, "{{ block.number }}")[{{ block.text }}]{{ label(block.anchor) }}
{% endmacro %}

// Within a list or a quotation, a figure stays in its place and a page cannot end.
{% macro blocks(list, is_outermost=false) %}
{% for block in list %}
{% if block.kind == "heading" %}
{{ heading(block) }}
{% elif block.kind == "paragraph" %}
{% set letters = plain_text(block.text) %}
#paragraph({{ block.leads_on }}, {{ letters.count("±") > 1 or (letters.count("=") > 2 and letters | length < 200) }})[{{ block.text }}]
{% elif block.kind == "equation" %}
#equations(
{% for row in block.rows %}
  ({{ cells(row) }}, [{{ row.number }}], {{ label(row.anchor) }}),
{% endfor %}
)
{% elif block.kind == "steps" %}
#steps([{{ block.title }}],
{% for name, content in block.rows %}
  [{{ name }}], {% if content.cells is defined %}calculation({{ cells(content) }}){% else %}[{{ content }}]{% endif %},
{% endfor %}
)
{% elif block.kind == "table" %}
{{ table(block) }}
{% elif block.kind == "figure" %}
{{ figure(block, is_outermost) }}
{% elif block.kind == "result" %}
#result(({% for line in block.lines %}[{{ line }}], {% endfor %}))[{{ block.remark }}]
{% elif block.kind == "note" %}
#note("{{ block.role }}")[{{ block.label }}][{{ block.text }}]
{% elif block.kind == "lines" %}
#writing-lines({{ block.count }})
{% elif block.kind == "text" and block.is_framed %}
#framed[{{ blocks(block.blocks) }}]
{% elif block.kind == "text" %}
{{ blocks(block.blocks, is_outermost) }}
{% elif block.kind == "list" %}
{% if block.start is none %}#list(tight: false,{% else %}#enum(tight: false, start: {{ block.start }},{% endif %}
{% for item in block.items %}
  [{{ blocks(item) }}],
{% endfor %}
)
{% elif block.kind == "quote" %}
#pad(x: 2em)[{{ blocks(block.blocks) }}]
{% elif block.kind == "code" %}
#listing(({% for line in block.text.expandtabs(4).splitlines() %}{{ string(line) }}, {% endfor %}).join("\n", default: ""))
{% elif block.kind == "divider" and block.ends_page and is_outermost %}
#pagebreak(weak: true)
{% elif block.kind == "divider" %}
#line(length: 100%, stroke: 0.4pt)
{% elif block.kind == "contents" %}
{% for entry in block.entries %}
#contents-entry({{ entry.level }}, [{{ entry.number }}], {{ label(entry.anchor) }})[{{ entry.text }}]
{% endfor %}
{% elif block.kind == "bibliography" %}
{% for item in block.sources %}
#source([{{ item.number }}], {{ label(item.anchor) }})[{{ item.text }}]
{% endfor %}
{% endif %}

{% endfor %}
{% endmacro %}

{% macro section(key) %}
{% if key in sections %}
{{ heading(sections[key].heading) }}
{{ blocks(sections[key].blocks, true) }}
{% endif %}
{% endmacro %}
