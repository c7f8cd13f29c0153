import pytest

from protokoll.nodes.blocks import Cell, Column, Paragraph
from protokoll.nodes.inline import LineBreak, Math, span

TABLE = "| a | b |\n|---|---|\n| 1 | 2 |"


def test_numbers_align_on_their_mark(desk):
    (table,) = desk.blocks("$|x|$ | b | c\n--|--:|--\n-1,50 | 1 | rot\n12 +- 3 mm | 2\n| $0{,}5$ |")
    assert table.columns == (
        Column(Math("|x|"), (Cell(",50", "−1"), Cell(" ± 3 mm", "12"), Cell(",5", "0")), "decimal"),
        Column("b", (Cell("1"), Cell("2"), Cell()), "right"),
        Column("c", (Cell("rot"), Cell(), Cell()), "left"),
    )


@pytest.mark.parametrize("cell", ["12.03.2026", "1. Messung", "10:30", "1-3"])
def test_not_every_digit_is_a_number(cell, desk):
    (table,) = desk.blocks(f"| a |\n|--|\n| {cell} |")
    assert table.columns[0].cells == (Cell(cell),)


@pytest.mark.parametrize(
    "text",
    [
        f"Table: Werte {{#t}}\n{TABLE}",
        f"Tabelle 3: Werte {{#t}}\n\n{TABLE}",
        f"{TABLE}\n: Werte {{#t}}",
        f"{TABLE}\n\nTabelle: Werte \\label{{t}}",
        r"\begin{table}[h]\caption{Werte}\label{t}\begin{tabular}{cc}a&b\\1&2\end{tabular}\end{table}",
        r"\begin{table}\centering\begin{tabular}{cc}a&b\\1&2\end{tabular}\caption{Werte\label{t}}\end{table}",
        r"\begin{longtable}{cc}\caption{Werte}\label{t}\\ a&b\\\endfirsthead"
        r" a&b\\\endhead 1&2\end{longtable}",
    ],
)
def test_captions(text, desk):
    (table,) = desk.blocks(text)
    assert (table.caption, table.labels) == ("Werte", ("t",))
    assert [(column.head, len(column.cells)) for column in table.columns] == [("a", 1), ("b", 1)]


def test_text_next_to_a_table_is_no_row(desk):
    before, table, after = desk.blocks(f"Vorher\nTabelle: Werte\n{TABLE}\nNachher")
    assert (before, table.caption, after) == (Paragraph("Vorher"), "Werte", Paragraph("Nachher"))


def test_a_caption_without_a_table_is_text(desk):
    assert desk.inline("Tabelle: folgt") == "Tabelle: folgt"


def test_surplus_cells_are_kept(desk):
    (table,) = desk.blocks("| a |\n|--|\n| b | c |")
    assert table.columns[0].cells == (Cell("b c"),)


def test_booktabs(desk):
    (table,) = desk.blocks(r"""
        \begin{tabular}{@{}l*{2}{S[table-format=1.2]}@{}}
          \toprule
          & \multicolumn{2}{c}{Zeit} \\ \cmidrule(lr){2-3}
          Stab & {$t$} & {b \& c} \\ % Kopf & mehr
          \midrule
          Alu & 1.25 & -3 \\[2mm]
          Zinn & 10.5 & {--} \\
          \midrule
          Mittel & 5.9 & \\
          \bottomrule
        \end{tabular}""")
    assert table.columns == (
        Column("Stab", (Cell("Alu"), Cell("Zinn"), Cell("Mittel")), "left"),
        Column(
            span("Zeit", LineBreak(), Math("t")),
            (Cell(",25", "1"), Cell(",5", "10"), Cell(",9", "5")),
            "decimal",
        ),
        Column(span("Zeit", LineBreak(), "b & c"), (Cell("", "−3"), Cell("–"), Cell()), "decimal"),
    )
    assert table.has_footer
    assert not desk.notices


def test_a_row_of_numbers_is_no_head(desk):
    (table,) = desk.blocks(r"\begin{tabular}{|l|r|} Masse & 3 \\ Länge & 4 \end{tabular}")
    assert table.columns[1] == Column("", (Cell("3"), Cell("4")), "right")


def test_a_value_and_its_uncertainty_make_one_column(desk):
    (table,) = desk.blocks(r"""\begin{tabular}{S @{${}\pm{}$} S c}
        \multicolumn{2}{c}{$N$} & \begin{tabular}[c]{@{}c@{}}a\\ b\end{tabular} \\ \cmidrule(lr{.5em}){1-2}
        10.5 & 0.2 & [mm] \\[1ex] \end{tabular}""")
    assert table.columns == (
        Column(Math("N"), (Cell(",5 ± 0,2", "10"),), "decimal"),
        Column(span("a", LineBreak(), "b"), (Cell("[mm]"),), "center"),
    )
