"""A PDF is unpacked: it must hold no secret, and its files must give the same report again."""

import pypdf
import pytest
from hypothesis import given
from hypothesis import strategies as st
from report.pages import ENGINES, words_in
from support import EXAMPLES, write

import protokoll
from protokoll.basics.problems import Problems
from protokoll.definition.attachments.yaml_writer import write_yaml
from protokoll.definition.documents.yaml_reader import read_yaml

SVG = (
    '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="9"><desc>{}</desc><path d="M0 0H9V9Z"/></svg>'
)
SECRETS = ("geheim", "777")
COURSE = {
    "course.yaml": """
        # geheim: Kommentar
        convention: regeln.yaml
        catalogs: geraete.yaml
        bibliography: quellen.bib
        supervisor: Geheimrat
        macros: |
          % geheim: Makros
          \\newcommand{\\tempo}{v}
        instruments: {uhr: {catalog: handuhr}}
        marking: [{criterion: 'geheim $\\kaputt$', points: 3}]
    """,
    "regeln.yaml": "base: hannover  # geheim: Regeln\n",
    "geraete.yaml": """
        handuhr: {name: {de: Handuhr}, rules: [{limit: 0.01 s}]}  # geheim
        andere: {name: {de: Geheime Uhr}, rules: [{limit: 1 s}]}
    """,
    "quellen.bib": """
        % geheim
        @book{buch, author = {A. Muster}, title = {Mechanik}, year = 2020, annote = {geheim}}
        @book{loesung, author = {B. Geheim}, title = {Lösungen}}
    """,
    "basis.yaml": """
        course: course.yaml
        title: Geheimer Titel
        quantities:
          s: {unit: m, limit: 2 mm, value: 1.777}
          t: {unit: s, instrument: uhr, readings: [4.777, 4.1, 4.2], exclude: [{row: 1, reason: geheim}]}
        formulas:
          v: {expr: s/t, literature: {value: 0.777, source: geheim}}
    """,
    "versuch.yaml": """
        extends: basis.yaml  # geheim
        title: Tempo
        formulas:
          v: {literature: {value: 0.5, source: '@buch'}}
        accept: {outlier: geheim}
        parts:
          feder:
            quantities:
              x: {unit: m, values: {file: muster.csv, column: x}}
              y: {unit: m, stat: 0.1, values: 2.777 4 6 8}
            fits:
              f: {x: x, y: y, model: a*x, parameters: [a], exclude: [{row: 1, reason: geheim}]}
            text: {discussion: geheim im Teil, notes: geheim im Teil}
          stab:
            quantities:
              d: {unit: mm, stat: 0.1, value: 5.777}
            samples:
              alu: {quantities: {d: 7.777}, text: {procedure: geheim in der Probe}}
        text:
          task: |
            Bestimmen Sie $\\tempo$ und $\\weg$. <!-- geheim -->
          background: {file: texte/grundlagen.md}
          procedure: {file: texte/ablauf.md}
          discussion: Geheime Diskussion ![](bilder/diskussion.svg)
          instructions: Geheim am Platz ![](bilder/platz.svg) $\\geheim$
          safety: {file: texte/sicherheit.md}
          questions: Geheime Frage
          notes: |
            \\newcommand{\\weg}{s_0} \\newcommand{\\soll}{0.777}
            Geheim [@loesung] \\input{texte/notiz} ![](bilder/loesung.svg) ![](bilder/aufbau.svg) $\\geheim$
          setup: '![Aufbau](bilder/aufbau.svg)'
    """,
    "muster.csv": "x\n1.777\n2\n3\n4\n",
    "texte/grundlagen.md": "Grundlagen.\n% geheim\n\n![Skizze](bilder/skizze.svg)\n\n\\input{mehr}\n",
    "texte/mehr.tex": "Mehr davon. % geheim\n",
    "texte/ablauf.md": "Geheimer Ablauf",
    "texte/sicherheit.md": "Geheime Gefahr",
    "texte/notiz.tex": "Geheime Notiz",
    **{f"bilder/{name}.svg": SVG.format(name) for name in ("aufbau", "skizze")},
    **{f"bilder/{name}.svg": SVG.format("geheim") for name in ("diskussion", "platz", "loesung")},
    "eins/werte.csv": "x\n1\n2\n3\n4\n",
    "eins/gruppe.yaml": """
        # Unser Kommentar
        extends: ../versuch.yaml
        supervisor: C. Probe
        quantities: {s: 2.000, t: {readings: [4.02, 3.97, 4.05]}}
        parts:
          feder: {quantities: {x: {values: {file: werte.csv}}, y: {values: 2.1 3.9 6.1 8}}}
          stab: {samples: {alu: {quantities: {d: 9.5}}}}
        text: {procedure: Unser Ablauf.}
    """,
}


def attached(source, folder, engine="typst", **options):
    pdf = protokoll.render(protokoll.load(source, **options), folder / "r.pdf", engine=engine).path
    return {name: content for name, (content,) in pypdf.PdfReader(pdf).attachments.items()}


def assert_repeats(files, main, source, folder, **options):
    for name, content in files.items():
        (folder / "unpacked" / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / "unpacked" / name).write_bytes(content)
    first = protokoll.analyse(protokoll.load(source, **options))
    second = protokoll.analyse(protokoll.load(folder / "unpacked" / main, root=folder / "unpacked"))
    # The warnings about texts that were left out are gone.
    assert first.to_dict() | {"warnings": []} == second.to_dict() | {"warnings": []}
    page = protokoll.render(first, folder / "r.html").path.read_bytes()
    assert protokoll.render(second, folder / "r.html").path.read_bytes() == page


def secrets_in(files):
    texts = {name: f"{name} {content.decode()}".lower() for name, content in files.items()}
    return {name: text for name, text in texts.items() if any(secret in text for secret in SECRETS)}


@pytest.mark.parametrize("engine", ENGINES)
def test_a_groups_pdf_holds_nothing_else_of_the_definition(engine, tmp_path):
    course = tmp_path / "geheimer-ordner"
    for name, text in COURSE.items():
        write(course / name, text)
    group = course / "eins/gruppe.yaml"
    files = attached(group, tmp_path, engine, root=course)
    assert secrets_in(files) == {}
    assert set(files) == {
        *("eins/gruppe.yaml", "eins/werte.csv", "versuch.yaml", "basis.yaml", "course.yaml", "regeln.yaml"),
        *("geraete.yaml", "quellen.bib", "texte/grundlagen.md", "texte/mehr.tex"),
        *("bilder/aufbau.svg", "bilder/skizze.svg"),
    }
    assert files["eins/gruppe.yaml"] == group.read_bytes()
    assert_repeats(files, "eins/gruppe.yaml", group, tmp_path, root=course)
    page = words_in(tmp_path / "r.html")
    assert "Mehr davon." in page and "geheim" not in page.lower()


@pytest.mark.parametrize(
    "source",
    [path for path in sorted(EXAMPLES.glob("*/*.yaml")) if path.stem not in ("course", "freier-fall")],
    ids=lambda path: path.stem,
)
def test_every_example_is_repeated_from_its_attachments(source, tmp_path):
    assert_repeats(attached(source, tmp_path), source.name, source, tmp_path)


def test_a_file_without_secrets_is_attached_as_typed(tmp_path):
    text = (
        "# Mein Versuch\nquantities: {x: 1.0  ±  0.1}\ntext: {task: {file: a.md}, setup: 'So. <!-- ? -->'}\n"
    )
    source, task = write(tmp_path / "e.yaml", text), write(tmp_path / "a.md", "Messen Sie auf 5 % genau.\n")
    assert attached(source, tmp_path) == {"e.yaml": source.read_bytes(), "a.md": task.read_bytes()}


def test_absolute_paths_and_the_callers_choices(tmp_path):
    far, own = tmp_path / "geheim/kurs", tmp_path / "geheim/studium/eins"
    write(far / "kurs.yaml", "institution: Uni\nlogo: bilder/logo.svg\n")
    write(far / "bilder/logo.svg", SVG.format("Logo"))
    write(far / "versuch.yaml", "title: Tempo\nquantities: {x: {unit: m}}\n")
    write(own / "x.csv", "x\n1\n2\n4\n")
    write(own / "a.md", f"![Bild]({(far / 'bilder/logo.svg').as_posix()})")
    text = f"""
        extends: {far / "versuch.yaml"}
        quantities: {{x: {{readings: {{file: '{own / "x.csv"}'}}}}}}
        text: {{task: {{file: a.md}}}}
    """
    source = write(own / "e.yaml", text)
    options = {"root": tmp_path, "course": far / "kurs.yaml", "convention": "gum", "language": "en"}
    files = attached(source, tmp_path, **options)
    assert secrets_in(files) == {}
    assert_repeats(files, "e.yaml", source, tmp_path, **options)


def test_a_text_without_a_section_is_left_out_and_still_missed(tmp_path):
    write(tmp_path / "a.md", "geheim")
    write(tmp_path / "versuch.yaml", "outline: [evaluation]\ntext: {task: {file: a.md}, setup: geheim}")
    source = write(tmp_path / "e.yaml", "extends: versuch.yaml\nquantities: {x: 1 ± 0.1}")
    files = attached(source, tmp_path)
    assert secrets_in(files) == {}
    assert_repeats(files, "e.yaml", source, tmp_path)


COLUMN = "quantities: {x: {readings: {column: x}, exclude: [{row: 1, reason: geheim}]}}"
TYPED = "quantities: {x: {readings: [1, 2, 4]}}"


def definition_and_group(folder, definition, group):
    write(folder / "muster.csv", "x;y\n1.777;2.777\n2.777;3.777\n3.777;4.777\n")
    write(folder / "werte.csv", "x;y\n1.5;2.5\n2.5;3.5\n3.5;4.5\n")
    write(folder / "versuch.yaml", f"{{text: {{discussion: geheim, procedure: geheim}}, {definition}}}")
    return write(folder / "gruppe.yaml", f"{{extends: versuch.yaml, authors: A. Muster, {group}}}")


def in_part(entries):
    return f"parts: {{p: {{{entries}}}}}"


@pytest.mark.parametrize(
    ("definition", "group"),
    [
        (f"file: muster.csv, {COLUMN}", "file: werte.csv"),
        (f"file: muster.csv, {in_part(COLUMN)}", in_part(TYPED)),
        (f"file: muster.csv, {in_part(COLUMN)}", in_part("file: werte.csv")),
        (in_part(f"samples: [muster.csv], {COLUMN}"), in_part("samples: [werte.csv]")),
        (in_part(f"samples: {{a: {{file: muster.csv}}}}, {COLUMN}"), in_part(f"samples: {{a: {{{TYPED}}}}}")),
        (
            in_part("samples: {a: {title: A}}, quantities: {x: {readings: [1.777, 2]}}"),
            in_part(f"samples: {{a: {{{TYPED}}}}}"),
        ),
    ],
)
def test_sample_readings_take_their_texts_along_wherever_they_are_replaced(definition, group, tmp_path):
    source = definition_and_group(tmp_path, definition, group)
    files = attached(source, tmp_path)
    assert secrets_in(files) == {}
    assert "inherited-readings" not in [warning.code for warning in protokoll.analyse(source).warnings]
    assert_repeats(files, "gruppe.yaml", source, tmp_path)


@pytest.mark.parametrize(
    ("definition", "group", "name"),
    [
        (
            "file: muster.csv, "
            + in_part("quantities: {x: {values: {column: x}}, y: {values: {column: y}}}"),
            in_part(TYPED),
            "p.y",
        ),
        (
            in_part(f"samples: {{a: muster.csv, b: muster.csv}}, {COLUMN}"),
            in_part("samples: {a: werte.csv}"),
            "p.b.x",
        ),
    ],
)
def test_a_sample_file_that_a_group_leaves_in_force_is_warned_of(definition, group, name, tmp_path):
    warnings = protokoll.analyse(definition_and_group(tmp_path, definition, group)).warnings
    (message,) = [warning.message for warning in warnings if warning.code == "inherited-readings"]
    assert name in message


def test_readings_that_come_from_a_chain_of_files_are_warned_of_again(tmp_path):
    write(tmp_path / "a.yaml", "quantities: {x: {readings: [1.777, 2]}, y: {readings: [3, 4]}}")
    write(tmp_path / "b.yaml", "extends: a.yaml\nquantities: {x: {readings: [2.777, 3]}}")
    source = write(tmp_path / "c.yaml", "extends: b.yaml\nquantities: {x: {readings: [5, 6]}}")
    files = attached(source, tmp_path)
    assert secrets_in(files) == {}
    assert_repeats(files, "c.yaml", source, tmp_path)
    assert "Die Messwerte von y stammen aus der Vorlage" in words_in(tmp_path / "r.html")


PIECES = [
    "\\nu",
    "\\",
    "\n",
    " ",
    "$",
    '"',
    "'",
    "„",
    "“",
    "#",
    ": ",
    "1,5",
    "~",
    "null",
    "{",
    "max(",
    "ü",
    "-",
]
TEXTS = st.lists(st.sampled_from(PIECES), max_size=8).map("".join)


@given(st.dictionaries(st.sampled_from("abc"), TEXTS | st.lists(TEXTS, max_size=3) | st.none(), min_size=1))
def test_what_is_written_is_read_back(document):
    problems = Problems()
    assert read_yaml(write_yaml(document), "", problems).content == document
    problems.raise_any()
