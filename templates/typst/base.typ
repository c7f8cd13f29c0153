{% import "blocks.typ" as draw with context %}
{% include "type.typ" %}

{% include "style.typ" %}

{% include "tables.typ" %}

#set document(
  title: {{ string(code ~ ": " if code else "") }} + {{ string(title) }},
  author: ({% for author in authors %}{{ string(author) }}, {% endfor %}),
  description: {{ string(kind) }},
  keywords: {{ string("protokoll " ~ version) }},
  date: {{ "auto" if is_dated else "none" }},
)
{% set head = (code ~ ": " if code else "") ~ plain_text(title) %}
#set page(
  header: running-head[{% if head|length > 64 %}{{ head|truncate(64, end=" …", leeway=0) }}{% else %}{{ code ~ ": " if code }}{{ title }}{% endif %}][{{ kind }}],
  footer: page-number[{{ words.page }}][{{ words.of }}],
)
{% include "custom.typ" ignore missing %}

{% block style %}{% endblock %}

{% for name, content in attachments.items() %}
#pdf.attach({{ string(name) }}, read({{ store(content) }}, encoding: none), relationship: "source")
{% endfor %}

{% block title %}
#title-block(
  logo: {% if logo %}{{ image_path(logo) }}{% else %}none{% endif %},
  institution: [{{ institution }}],
  kind: [{{ kind }}{% if code %} {{ code }}{% endif %}],
  title: [{{ title }}],
  is-blank: {{ variant == "handout" }},
  fields: (
{% for row in fields %}
    [{{ row.label }}], {{ "missing" if row.is_prompt }}[{{ row.text }}],
{% endfor %}
  ),
)
{% endblock %}

// These blocks are printed below, where the outline has them.
{% if false %}
{% block introduction %}{{ draw.section("introduction") }}{% endblock %}
{% block procedure %}{{ draw.section("procedure") }}{% endblock %}
{% block evaluation %}{{ draw.section("evaluation") }}{% endblock %}
{% block uncertainties %}{{ draw.section("uncertainties") }}{% endblock %}
{% block discussion %}{{ draw.section("discussion") }}{% endblock %}
{% block supervision %}{{ draw.section("supervision") }}{% endblock %}
{% endif %}
{% for key in sections %}
{{ self[key]() if key in ("introduction", "procedure", "evaluation", "uncertainties", "discussion", "supervision") else draw.section(key) }}
{% endfor %}
{% block closing %}{% endblock %}
{% if variant == "handout" %}
// What is left of the last page becomes room to write, if that is worth a title.
#block(height: 1fr, width: 100%, above: 0pt, layout(size => {
  let count = int((size.height - 13mm) / 8.5mm)
  if count > 4 { v(7mm) + emph[{{ words.scratch }}] + writing-lines(count) }
}))
{% else %}
#context metadata((page: here().page(), millimetres: here().position().y.mm(), pages: counter(page).final().first()))
{% endif %}
