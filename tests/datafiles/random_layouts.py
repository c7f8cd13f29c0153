"""Random tables with invented numbers, written in random combinations of the layouts that people use."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

# A name, the SI unit, and spellings of other units with their size in it.
QUANTITIES = [
    ("t", "s", {"ms": 1e-3, "mus": 1e-6, "min": 60, "s": 1, "10^-3 s": 1e-3}),
    ("U", "V", {"mV": 1e-3, "V": 1, "kV": 1e3}),
    ("Strom", "A", {"mA": 1e-3, "µA": 1e-6, "mu A": 1e-6, "A": 1}),
    ("p", "Pa", {"10^5 Pa": 1e5, "hPa": 100, "bar": 1e5}),
    ("d1", "m", {"mm": 1e-3, "cm": 1e-2, "m": 1}),
    ("d2", "m", {"mm": 1e-3, "cm": 1e-2}),
    ("m2", "kg", {"g": 1e-3, "kg": 1}),
    ("B", "T", {"mT": 1e-3, "G": 1e-4}),
    ("v_x", "m/s", {"km/h": 1 / 3.6, "cm/s": 1e-2}),
    ("Widerstand", "Ω", {"kOhm": 1e3, "Ω": 1}),
]
IN_CELL = ["{} / {}", "{}/{}", "{}[{}]", "{} [{}]", "{} ({})", "{} in {}", "${} / \\mathrm{{{}}}$"]
ELSEWHERE = ["row", "marked row", "row with remark", "row above", "row below", "none"]
COMMENTED = ["#{}[{}]", "remark"]
PREAMBLES = [
    [],
    [],
    [],
    ["# Aufgabe 2 (d)"],
    ["Versuch 12, Platz 3", ""],
    ["Wägung"],
    ["# Datum: 3.11.2026", "# m = 12,5 g"],
    ["Gerät: USB0A00001", "Integrationszeit (usec): 5000 (USB0A00001)"],
    ["Bereich{0}20", "Filter{0}aus", "Verstärkung (dB){0}12", ""],
    ["% Messung mit 3 Proben"],
]
LABELS = ["Zinn", "Blei", "Zink", "Alu", "Eisen", "Kupfer", "Glas", "Holz", "Gold"]
DATES = ["%Y-%m-%d %H:%M:%S", "%Y-%m-%dT%H:%M:%S", "%d.%m.%Y %H:%M:%S", "%m/%d/%Y %I:%M:%S %p"]


@dataclass
class Series:
    name: str
    si_unit: str
    spelling: str
    size: float
    cells: list[str]
    number: int | None = None
    """Of its column in the file."""

    values: list[float] = field(default_factory=list)
    """In the SI unit."""


def random_file(rng):
    """The file's text, and the series that it holds."""
    frame = rng.choice(
        [";", ";", ",", "\t", "spaces", "tabs and spaces", "latex", "tabular", "bars", "rows", "side by side"]
    )
    separator = frame if len(frame) == 1 else rng.choice(";,\t")
    decimal = "." if separator == "," else rng.choice(".,")
    quantities = rng.sample(QUANTITIES, rng.randint(2, 5))
    if frame == "side by side":
        rows, series = _side_by_side(rng, quantities, decimal)
    elif frame == "rows":
        rows, series = _along_rows(rng, quantities, decimal)
    elif frame in ("latex", "tabular", "bars"):
        rows, series = _table(rng, quantities, decimal, may_comment=False)
        return "\n".join(_marked_up(rows, frame)), series
    else:
        rows, series = _table(rng, quantities, decimal, is_spaced="spaces" in frame)
    lines = [_joined(rng, row, frame, separator) for row in rows]
    preamble = [line.format(" " if "spaces" in frame else separator) for line in rng.choice(PREAMBLES)]
    return "\n".join([*preamble, *lines, ""]), series


def _series(rng, quantities, decimal):
    count = rng.randint(3, 9)
    all_series = []
    for name, si_unit, spellings in quantities:
        spelling, size = rng.choice(list(spellings.items()))
        style, scale = rng.choice(["{:.0f}", "{:.1f}", "{:.2f}", "{:.3f}", "{:.3E}"]), 10 ** rng.randint(1, 3)
        cells = [style.format(rng.uniform(-0.2, 1) * scale) for _ in range(count)]
        values = [float(cell) * size for cell in cells]
        cells = [cell.replace(".", decimal) for cell in cells]
        all_series.append(Series(name, si_unit, spelling, size, cells, values=values))
    return all_series


def _dates(rng, count):
    seconds = [0, *sorted(rng.sample(range(1, 20_000), count - 1))]
    start, style = datetime(2026, 1, 15, rng.choice([9, 22]), 20, 30), rng.choice(DATES)
    cells = [(start + timedelta(seconds=second)).strftime(style) for second in seconds]
    return Series("Datum", "s", "", 1, cells, values=seconds)


def _table(rng, quantities, decimal, *, is_spaced=False, may_comment=True):
    series = _series(rng, quantities, decimal)
    count = len(series[0].cells)
    lead = rng.choice(["none", "none", "labels", "numbers", "none" if is_spaced else "dates"])
    if lead == "dates":
        series.insert(0, _dates(rng, count))
    first = {"labels": rng.sample(LABELS, count), "numbers": [str(n + 1) for n in range(count)]}.get(lead)
    if lead == "labels" and rng.random() < 0.5:
        row = rng.choice([0, 1, -1])
        first[row] = f"*{first[row]}"
    columns = [*([first] if first else []), *(one.cells for one in series)]
    for number, one in enumerate(series, 1 + bool(first)):
        one.number = number
    above, below = _headers(rng, series, "Probe" if first else None, "-" if is_spaced else "", may_comment)
    body = [list(row) for row in zip(*columns, strict=True)]
    if may_comment and rng.random() < 0.3:
        above = [[f"# {row[0]}", *row[1:]] for row in above]
        if rng.random() < 0.4:
            above += [[], [f"#{body[0][0]}", *body[0][1:]], [f"#{body[1][0]}", *body[1][1:]], []]
    return [*above, *body, *below], series


def _headers(rng, series, lead, empty, may_comment):
    """The rows above and below the values."""
    style = rng.choice(IN_CELL + ELSEWHERE + (COMMENTED if may_comment else []))
    names, units = [one.name for one in series], [one.spelling or empty for one in series]
    if "{}" in style:
        names = [style.format(one.name, one.spelling) if one.spelling else one.name for one in series]
    if style == "marked row":
        units = [f"[{one.spelling}]" if one.spelling else empty for one in series]
    if style == "row with remark":
        units[-1] += rng.choice([" (geschätzt)", " ± 1"])
    if style == "none":
        for one in series:
            one.values = [value / one.size for value in one.values]
    if lead:
        names, units = [lead, *names], [rng.choice(["Einheiten", empty]), *units]
    if style == "remark":
        remark = " und ".join(f"{one.name} in {one.spelling}" for one in series if one.spelling)
        return [[f"# {remark}"], names], []
    if style == "row below":
        return [names], [units]
    if style == "row above":
        return [units, names], []
    return ([names, units] if "row" in style else [names]), []


def _side_by_side(rng, quantities, decimal):
    quantities = quantities + [other for other in QUANTITIES if other not in quantities][:2]
    cut = rng.randint(2, len(quantities) - 2)
    tables = [_table(rng, part, decimal, may_comment=False) for part in (quantities[:cut], quantities[cut:])]
    (left, left_series), (right, right_series) = tables
    width = max(map(len, left)) + rng.choice([1, 1, 2])
    for one in right_series:
        one.number += width
    offset = rng.choice([-3, -2, -1, 1, 2, 3, 4])
    left, right = [[]] * max(-offset, 0) + left, [[]] * max(offset, 0) + right
    height = max(len(left), len(right))
    left, right = (rows + [[]] * (height - len(rows)) for rows in (left, right))
    rows = [[*one, *[""] * (width - len(one)), *other] for one, other in zip(left, right, strict=True)]
    full = max(map(len, rows))
    return [row + [""] * (full - len(row)) for row in rows], left_series + right_series


def _along_rows(rng, quantities, decimal):
    series, style = _series(rng, quantities, decimal), rng.choice([*IN_CELL, None])
    heads = [[style.format(one.name, one.spelling)] if style else [one.name, one.spelling] for one in series]
    return [[*head, *one.cells] for head, one in zip(heads, series, strict=True)], series


def _joined(rng, row, frame, separator):
    if frame == "spaces":
        return "  ".join(cell.ljust(8) for cell in row).rstrip()
    if frame == "tabs and spaces":
        return "".join(cell + rng.choice(["\t", "\t", "  ", "    ", "\t\t", " \t"]) for cell in row).rstrip()
    return separator.join(row)


def _marked_up(rows, frame):
    rows = [[cell.lstrip("# ") for cell in row] for row in rows]
    if frame == "bars":
        lines = [f"| {' | '.join(row)} |" for row in rows]
        return [lines[0], "|" + "---|" * len(rows[-1]), *lines[1:]]
    lines = [" & ".join(row) + r" \\" for row in rows]
    if frame == "latex":
        return lines
    opening = [r"Wir messen 3 Mal.", r"\begin{tabular}{S[table-format=2.1] c}", r"\toprule", lines[0]]
    return [*opening, r"\midrule", *lines[1:], r"\bottomrule", r"\end{tabular}"]
