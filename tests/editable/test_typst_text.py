"""Whatever a text holds, Typst reads it as that text. The judge is Typst's own parser."""

import random
import re

import pytest
from editable.typst_reading import new_context, understood

from protokoll.formats.editable.typst.blocks import write_blocks
from protokoll.formats.editable.typst.markup import markup
from protokoll.formats.editable.typst.wrapping import on_one_line, wrap
from protokoll.nodes.blocks import Code, Heading, ItemList, Paragraph
from protokoll.nodes.inline import Cited, Footnote, Jump, LineBreak, Link, Math, Span, Styled, span

TABLE = Jump("table-1", "Tabelle\u00a01", "1")
CITED = Cited((Jump("source-1", "1", "1"),))
FRAGMENTS = [
    *"#$@<>*_`/\\[](){}~-+=.:;?\"'&%aä1²中é",
    *[" "] * 8,
    *("//", "/*", "*/", "--", "-?", "...", "1. ", "- ", "= ", "/ ", "+ ", "== ", "http://a.b", "https://"),
    *("#lorem(3)", "<a>", "@a", "```", "\\u{41}", "\u00a0", "\u202f", "\u00ad", "\u200b", "\u3000", "Wort"),
]
STYLES = {"bold": "strong", "italic": "emph", "underline": "underline", "subscript": "sub"}


def shown(content):
    """Typst's content as its characters, with anything but text in ⟦ ⟧."""
    match content["func"]:
        case "sequence":
            return "".join(map(shown, content["children"]))
        case "text" | "symbol":
            return content["text"]
        case "space":
            return " "
        case "h":
            return ""
        case "raw":
            return f"⟦raw{content['text']}⟧"
        case "link":
            return f"⟦link{content['dest']}{shown(content['body'])}⟧"
        case "ref":
            return f"⟦{content['target']}{shown(content['supplement']) if 'supplement' in content else ''}⟧"
        case name:
            return f"⟦{name}{shown(content['body']) if 'body' in content else ''}⟧"


def meant(node):
    match node:
        case str():
            return node
        case Span(parts):
            return "".join(map(meant, parts))
        case Styled("code", code):
            return f"⟦raw{code}⟧"
        case Styled(style, content):
            return f"⟦{STYLES[style]}{meant(content)}⟧"
        case Link(address, content):
            return f"⟦link{address}{meant(content)}⟧"
        case Footnote(content):
            return f"⟦footnote{meant(content)}⟧"
        case Cited(_, note):
            return f"⟦<key>{meant(note)}⟧"
    return {Jump: "⟦<tab:x>⟧", Math: "⟦equationx⟧", LineBreak: "⟦linebreak⟧"}[type(node)]


def comparable(text):
    """Blanks collapse, and vanish beside a line break. Two citations are tied to keep them apart."""
    text = re.sub(" +", " ", text).replace("⟧\u00a0⟦<key>", "⟧ ⟦<key>")
    return re.sub(" ?⟦linebreak⟧ ?", "⟦linebreak⟧", text).strip(" ")


def random_text(generator):
    return "".join(generator.choices(FRAGMENTS, k=generator.randint(1, 5)))


def random_inline(generator, depth=0):
    parts = []
    for _ in range(generator.randint(1, 9 if depth == 0 else 3)):
        if depth == 2 or generator.random() < 0.55:
            parts.append(random_text(generator))
            continue
        inner = random_inline(generator, depth + 1)
        choices = [Styled(style, inner) for style in ("bold", "italic", *STYLES)]
        choices += [Styled("code", random_text(generator)), Link(random_text(generator), inner)]
        choices += [Footnote(inner), Cited(CITED.sources, inner), CITED, TABLE, Math("x"), LineBreak()]
        parts.append(generator.choice(choices))
    return span(*parts)


def test_any_text_stays_that_text_however_it_is_wrapped():
    generator, context = random.Random(1), new_context()
    nodes = [node for _ in range(2500) if meant(node := random_inline(generator)).strip(" ")]
    sources = [f"\n{wrap(markup(node, context), generator.randint(40, 60))}\n" for node in nodes]
    for node, source, content in zip(nodes, sources, understood(sources), strict=True):
        assert comparable(shown(content)) == comparable(meant(node)), source


def test_any_text_stays_within_its_heading_or_item():
    generator, context = random.Random(2), new_context()
    nodes = [span("a", random_inline(generator, 1)) for _ in range(300)]
    texts = [random_text(generator) + "a" for _ in nodes]
    blocks = [
        [Heading(node, 1, number="1"), ItemList(((Paragraph(text),),))]
        for node, text in zip(nodes, texts, strict=True)
    ]
    sources = [
        f"\n{write_blocks(pair, context)}\n".replace("heading-footnote", "footnote") for pair in blocks
    ]
    for node, text, source, content in zip(nodes, texts, sources, understood(sources), strict=True):
        heading, item = (child for child in content["children"] if child["func"] in ("heading", "item"))
        assert comparable(shown(heading["body"])) == comparable(meant(node)), source
        assert comparable(shown(item["body"])) == comparable(text), source


@pytest.mark.parametrize(
    ("node", "source"),
    [
        (
            "Größe „a“ – 5 % & mehr (x > 1), a_b, m*a [1] a-1",
            "Größe „a“ – 5 % & mehr (x > 1), a_b, m*a [1] a-1",
        ),
        ("#1 kostet 5 $, a@b.de, x < 3", r"\#1 kostet 5 \$, a\@b.de, x < 3"),
        ("3\u00a0mm", "3~mm"),
        ("1. Mai", r"1\. Mai"),
        (span("ein ", Styled("bold", "Wort"), ", ", Styled("italic", "so")), "ein *Wort*, _so_"),
        (span("Teil", Styled("bold", "wort")), "Teil#strong[wort]"),
        (span("in ", TABLE, "."), "in @tab:x."),
        (span(TABLE, "-Wert"), "#ref(<tab:x>)-Wert"),
        (Jump("table-1", "(1)", "1"), "(@tab:x[])"),
        (Jump("equation-1", "(1)", "1"), "@eq:x"),
        (Cited(CITED.sources, "S. 12"), "@key[S. 12]"),
        (span("a", Footnote("b"), "(c)"), "a#footnote[b];(c)"),
    ],
)
def test_text_is_spelt_as_an_author_would(node, source):
    assert on_one_line(markup(node, new_context())) == source


def test_a_code_block_keeps_every_character():
    codes = ["  eingerückt\nnicht", "```\n#lorem(3)\n```", "a ` b ]", "rust\nfn", "\n\n$x$ // /*", "`"]
    sources = [write_blocks([ItemList(((Code(code),),))], new_context()) + "\n" for code in codes]
    for code, content in zip(codes, understood(sources), strict=True):
        assert shown(content).strip() == f"⟦item⟦raw{code}⟧⟧"
