"""A starter whose quantities are the columns of a data file."""

import json
import re
from pathlib import Path

from protokoll.algebra.parser import CONSTANTS, NAME
from protokoll.basics import limits
from protokoll.basics.problems import Location, Refusal, located
from protokoll.basics.resources import DATA
from protokoll.cli.lookup import read_named_file
from protokoll.datafiles import DataColumn, read_data_file

_MOST_COLUMNS = 12
_ROW_NUMBERS = re.compile(r"(?i)(lfd\.? ?)?(nr|no)\.?|#|index|messung|\w*nummer")


def starter_for(data_file: Path, output: Path) -> dict[str, bytes]:
    """Return the files to write: the starter, and a copy of the data file unless it is in `output`."""
    content = read_named_file(data_file, limits.DATA_FILE_BYTES)
    with located(Location(str(data_file))):
        columns = read_data_file(content, str(data_file)).first_table_columns()[:_MOST_COLUMNS]
        if not columns:
            raise Refusal(
                "no column of numbers was found", "'protokoll data' shows how the file is understood."
            )
    is_beside = data_file.resolve().is_relative_to(output.resolve())
    reference = data_file.resolve().relative_to(output.resolve()).as_posix() if is_beside else data_file.name
    entries: dict[str, str] = {}
    measured = [column for column in columns if not _ROW_NUMBERS.fullmatch(column.name)]
    for column in measured or columns:
        name, title = _name_for(column.name, list(entries))
        entries[name] = f"  {name}:\n" + _entry(column, title, reference)
    # Header and texts are those of the plain starter, without its invented experiment.
    plain = (DATA / "starter.yaml").read_text("utf-8")
    header = re.sub(r"(?m)^# The numbers.*\n", "", plain.partition("instruments:")[0])
    header = header.replace("Mein Versuch", _yaml(data_file.stem))
    texts = re.sub(r"(?m)^  task: .*", "  task:", plain[plain.index("# Your own words") :])
    starter = f"{header}quantities:\n{''.join(entries.values())}{_suggestions(list(entries))}\n{texts}"
    files = {f"{data_file.stem}.yaml": starter.encode()}
    return files if is_beside else files | {data_file.name: content}


def _entry(column: DataColumn, title: str | None, file: str) -> str:
    keys = {"file": file, "column": column.name, "sheet": column.sheet, "run": column.run}
    source = ", ".join(f"{key}: {_yaml(value)}" for key, value in keys.items() if value is not None)
    name = f"name: {_yaml(title)}" if title else "name:"
    return f"    {name}\n    unit: {_unit_entry(column)}\n    values: {{{source}}}\n"


def _unit_entry(column: DataColumn) -> str:
    """Return the column's unit, or a comment that asks for it."""
    if not column.unit:
        placeholder = "1" if column.unknown_unit else ""
        return f"{placeholder:24}# put it in"
    if column.column_unit.is_doubtful:
        return f"{'':24}# put it in; perhaps {column.unit}"
    return _yaml(str(column.unit))


def _suggestions(names: list[str]) -> str:
    """Return the commented plot, fit and formula, with names that the quantities leave free."""
    text = (DATA / "starter-data.yaml").read_text("utf-8")
    if len(names) < 2:
        return text.partition("\nplots:")[0]
    marks = {"X": names[0], "Y": names[1]}
    marks |= {mark: _name_for(letter, names)[0] for mark, letter in (("P", "a"), ("Q", "b"), ("F", "F"))}
    return re.sub(r"\b[XYPQF]\b", lambda mark: marks[mark[0]], text)


def _yaml(text: object) -> str:
    """Write a value for YAML, in quotes where it needs them."""
    is_plain = re.fullmatch(r"[^\W\d_][\w./^*-]*|°C?", str(text)) and str(text).lower() != "null"
    return str(text) if is_plain or isinstance(text, int) else json.dumps(text, ensure_ascii=False)


def _name_for(heading: str, taken: list[str]) -> tuple[str, str | None]:
    """A name for formulas, and the words that are left: `Widerstand R` gives R and Widerstand."""
    words, _, last = heading.rpartition(" ")
    if len(words) > 2 and re.fullmatch(r"[^\W\d_](_\w+|\d*)", last) and last not in (*taken, *CONSTANTS):
        return last, words
    name = "_".join(re.findall(r"[^\W_⁰¹²³⁴-⁹]+", heading))[:40]
    name = name if NAME.fullmatch(name) and name not in CONSTANTS else f"x{name or len(taken) + 1}"
    while name in taken:
        name += "_2"
    return name, heading if len(heading) > 4 else None
