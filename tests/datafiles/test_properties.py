"""Random tables in random dialects read back exactly; damaged files end in a result or a refusal."""

import random
from contextlib import suppress
from decimal import Decimal
from pathlib import Path

import numpy as np
import pytest
from datafiles.random_layouts import random_file

from protokoll.basics.problems import InputError, Refusal
from protokoll.basics.units import parse_unit
from protokoll.datafiles import read_data_file

DATA = Path(__file__).parents[1] / "cases/input/data"
TEXT_FILES = sorted(path for path in DATA.iterdir() if path.suffix.lower() in (".csv", ".txt"))
QUANTITIES = [
    ("t", "s"),
    ("U", "mV"),
    ("Strom", "µA"),
    ("T", "°C"),
    ("v_x", "m/s"),
    ("m", "kg"),
    ("R1", "kOhm"),
]
PREAMBLES = [
    [],
    [],
    ["Versuch 12, Platz 3", ""],
    ["# Datum: 3.11.2026", "# m = 12,5 g"],
    ["Messung am Pendel"],
]
SPLINTERS = [
    *'\n\n;;,,..\t "#-+eE0159±°:/()[]\0%',
    "NaN",
    "\r",
    "Mittelwert",
    "Run #2",
    "1e400",
    " in ",
    "DEF=",
    *[
        r"&",
        r"\\",
        r"|",
        r"{",
        r"}",
        r"$",
        r"*",
        r"10^",
        r"\si{",
        r"\begin{tabular}",
        r"\end{tabular}",
        r"\multicolumn{99}{c}",
        r"Einheit",
        r"23:59",
    ],
]


def random_table(rng):
    """The file, and each column's name, unit and cells."""
    separator, decimal = rng.choice([";", "\t", ",", " ", "   ", "; "]), rng.choice(".,")
    spaced = separator.startswith(" ")
    quantities = rng.sample(QUANTITIES, rng.randint(1, 5))
    quote = (separator == decimal and len(quantities) > 1) or (separator != "\t" and rng.random() < 0.1)
    styles = [rng.choice(["{:.0f}", "{:.1f}", "{:.2f}", "{:.3f}", "{:.6E}", "{:+.4f}"]) for _ in quantities]
    scales = [10 ** rng.randint(-1, 4) for _ in quantities]
    rows = [
        [style.format(rng.uniform(-1, 1) * scale) for style, scale in zip(styles, scales, strict=True)]
        for _ in range(rng.randint(2, 12))
    ]
    gaps = ["-", "NaN"] if spaced or len(quantities) == 1 else ["-", "NaN", ""]
    if rng.random() < 0.3:
        rng.choice(rows[1:])[rng.randrange(len(quantities))] = None
    form = rng.choice(["{} / {}", "{}[{}]", "{} ({})", "{} in {}", None])
    header = (
        [[form.format(*quantity) for quantity in quantities]] if form else [*zip(*quantities, strict=True)]
    )
    body = [
        [rng.choice(gaps) if cell is None else cell.replace(".", decimal) for cell in row] for row in rows
    ]
    end = separator if len(quantities) > 1 and rng.random() < 0.2 else ""
    lines = [separator.join(f'"{cell}"' if quote else cell for cell in row) + end for row in [*header, *body]]
    text = rng.choice(["\n", "\r\n", "\r", "\r\r\n"]).join([*rng.choice(PREAMBLES), *lines, ""])
    content = text.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))
    return content, [
        (*quantity, cells) for quantity, cells in zip(quantities, zip(*rows, strict=True), strict=True)
    ]


def mutated(rng):
    content = bytearray(rng.choice([rng.choice(TEXT_FILES).read_bytes(), random_file(rng)[0].encode()]))
    for _ in range(rng.randint(1, 8)):
        start = rng.randrange(len(content) + 1)
        source = rng.randrange(len(content) + 1)
        piece = rng.choice(
            [b"", rng.choice(SPLINTERS).encode(), content[source : source + 40], rng.randbytes(1)]
        )
        content[start : start + rng.choice([0, 1, 1, 5, 60])] = piece
    return bytes(content)


def check_round_trip(seed):
    content, columns = random_table(random.Random(seed))
    file = read_data_file(content, "a.csv")
    for name, unit, cells in columns:
        column = file.column(name)
        np.testing.assert_array_equal(column.values, [float(cell or "nan") for cell in cells])
        assert [str(column.typed(row)) for row in range(len(cells))] == [str(c and Decimal(c)) for c in cells]
        assert column.unit == parse_unit(unit)


def check_mutation(seed):
    with suppress(InputError):
        file = read_data_file(mutated(random.Random(seed)), "a.csv")
        file.describe()
        for name in (None, "1", "t"):
            with suppress(InputError, Refusal):
                file.column(name)
        for column in file.first_table_columns():
            again = file.column(column.name, sheet=column.sheet, run=column.run)
            np.testing.assert_array_equal(again.values, column.values)
            assert not np.isinf(column.values).any()


@pytest.mark.parametrize("check", [check_round_trip, check_mutation])
@pytest.mark.parametrize("first_seed", range(0, 400, 100))
def test_seeds(check, first_seed):
    for seed in range(first_seed, first_seed + 100):
        check(seed)
