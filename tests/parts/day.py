"""A small lab day whose numbers can be followed by hand, and ways to read its report.

s has 3 % and each t 4 %, so each v = s/t has 5 %:   3.7 ± 0.185, 1.85 ± 0.0925 and 1.48 ± 0.074 m/s
m has 3 %, so p_0 = m v has √34 %:                   7.4 ± 0.431 N s
F has 5 %, and so has p = F t:                       6.66 ± 0.333 N s
q = p/p_0 has √59 %:                                 0.9 ± 0.0691

The convention rounds an uncertainty up, to two digits if the first is 1 or 2 and else to one.
The parts' keys are not in alphabetical order, and no key is a word of the report.
"""

import re

import yaml
from report.pages import words_in
from working.printed import Table, read_report

import protokoll

DAY = """
title: Wagen
convention: kluge
quantities:
  m: {name: Masse, value: 2.00 kg ± 0.06 kg}
parts:
  zfahrt:
    title: Fahrt auf der Bahn
    text: Jeder Wagen fährt einmal.
    samples:
      wrot: {title: Roter Wagen, quantities: {t: {value: 2.00 s ± 0.08 s}}}
      wblau: {title: Blauer Wagen, quantities: {t: {value: 4.00 s ± 0.16 s}}}
      wgelb: {title: Gelber Wagen, quantities: {t: {value: 5.00 s ± 0.20 s}}}
    quantities:
      s: {name: Strecke, value: 7.40 m ± 0.222 m}
      t: {name: Laufzeit}
    formulas:
      v: {name: Tempo, expr: s/t, unit: m/s}
  anprall:
    title: Stoß am Ende
    text:
      background: Der Impuls bleibt erhalten.
      procedure: Der Sensor sitzt am Ende.
      discussion: Die Reibung fehlt im Modell.
      notes: Der Sensor klemmt gern.
    quantities:
      F: {name: Kraft, value: 37.0 N ± 1.85 N}
      t: {name: Stoßdauer, value: 0.18 s}
    formulas:
      p_0: {name: Impuls, expr: m*zfahrt.wrot.v, unit: N*s}
      p: {name: Kraftstoß, expr: F*t, unit: N*s, compare: p_0}
formulas:
  q: {name: Anteil, expr: anprall.p/anprall.p_0, literature: 1}
"""
KEYS = re.compile(r"zfahrt|anprall|wrot|wblau|wgelb")


def day(ride=None, impact=None, **top):
    """The day, with keys merged into its first part, its second part and its top level."""
    changes = {"parts": {"zfahrt": ride or {}, "anprall": impact or {}}}
    return _merged(_merged(yaml.safe_load(DAY), changes), top)


def _merged(base, changes):
    if not (isinstance(base, dict) and isinstance(changes, dict)):
        return changes
    return base | {key: _merged(base.get(key), value) for key, value in changes.items()}


def plain(text):
    """LaTeX's upright letters, thin spaces and braced commas are dropped, for legible expectations."""
    text = re.sub(r"\\mathrm\{([^{}]*)\}", r"\1", text).replace("{,}", ",").replace("$", "")
    return " ".join(text.replace(r"\,", " ").replace(r"\pm", "±").replace(r"\%", "%").split())


def words_of(experiment, folder, variant="draft"):
    """What a reader of the HTML sees."""
    report = protokoll.render(experiment, folder / "r.html", variant=variant)
    assert not {"latex", "unresolved"} & {warning.code for warning in report.warnings}
    return plain(words_in(report.path))


def tables_of(experiment):
    """Each table of the draft by its caption, as a list of rows that opens with the heads."""
    return {
        plain(block.caption.partition(": ")[2]): [list(map(plain, row)) for row in (block.heads, *block.rows)]
        for block in read_report(protokoll.analyse(experiment), "draft")
        if isinstance(block, Table)
    }


def table_of(experiment, caption):
    (table,) = (rows for found, rows in tables_of(experiment).items() if found.startswith(caption))
    return table


def column(table, head):
    return [row[table[0].index(head)] for row in table[1:]]


def between(words, start, end):
    assert_in_order(words, start, end)
    return words.partition(start)[2].partition(end)[0]


def assert_in_order(words, *phrases):
    for phrase in phrases:
        assert phrase in words
        words = words.partition(phrase)[2]
