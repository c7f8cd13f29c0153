"""`init`: a commented starter, a copy of an example, or a starter made from a data file."""

import json
import re
from pathlib import Path

import click

from protokoll.basics import limits
from protokoll.basics.problems import Location, Refusal, error_at, located, quoted, suggestion
from protokoll.basics.resources import DATA, shipped_folder
from protokoll.cli.lookup import read_named, schema_text
from protokoll.cli.terminal import FILE

_SCHEMA = "experiment.schema.json"
_STARTER = "experiment.yaml"
_MOST_COLUMNS = 12
_ROW_NUMBERS = re.compile(r"(?i)(lfd\.? ?)?(nr|no)\.?|#|index|messung|\w*nummer")


@click.command()
@click.argument("example", required=False)
@click.option(
    "--from", "data_file", type=FILE, metavar="DATAFILE", help="Take the quantities and units from this file."
)
@click.option(
    "-o", "--output", type=FILE, default=Path(), metavar="DIR", help="The folder to write to.  [default: .]"
)
@click.option("--list", "list_examples", is_flag=True, help="List the examples.")
def init(example: str | None, data_file: Path | None, output: Path, list_examples: bool) -> None:
    """Write a starter that builds at once, or copy an EXAMPLE. It never overwrites."""
    from protokoll.basics.output import write_atomically

    examples = {
        path.parent.name: path
        for path in sorted(shipped_folder("experiments").glob("*/*.yaml"))
        if path.stem == path.parent.name
    }
    if list_examples:
        for name, path in examples.items():
            click.echo(f"{name:14} {path.read_text('utf-8').splitlines()[1].lstrip('# ')}")
        return
    if example and data_file:
        raise click.UsageError("give an example or --from, not both.")
    if example and example not in examples:
        raise error_at(
            Location("init"), f"there is no example {quoted(example)}", suggestion(example, examples)
        )
    if example:
        main, files = (
            f"{example}.yaml",
            {path.name: path.read_bytes() for path in examples[example].parent.iterdir() if path.is_file()},
        )
    elif data_file:
        main, files = f"{data_file.stem}.yaml", _from_data(data_file, output)
    else:
        main, files = _STARTER, {_STARTER: (DATA / "starter.yaml").read_bytes()}
    files[main] = re.sub(rb"\$schema=\S+", b"$schema=" + _SCHEMA.encode(), files[main])
    for name in files:
        if (output / name).exists() or (output / name).is_symlink():
            raise error_at(
                Location(str(output / name)), "this file exists already", "Choose another folder with -o."
            )
    if not (output / _SCHEMA).exists():
        files[_SCHEMA] = schema_text().encode()
    for name, content in files.items():
        write_atomically(output / name, content)
        click.echo(f"Wrote {output / name}")
    shown = str(output / main)
    click.echo(f"Next: protokoll build {json.dumps(shown, ensure_ascii=False) if ' ' in shown else shown}")


def _yaml(text: object) -> str:
    is_plain = re.fullmatch(r"[^\W\d_][\w./^*-]*|°C?", str(text)) and str(text).lower() != "null"
    return str(text) if is_plain or isinstance(text, int) else json.dumps(text, ensure_ascii=False)


def _name_for(heading: str, taken: list[str]) -> tuple[str, str | None]:
    """A name for formulas, and the words that are left: `Widerstand R` gives R and Widerstand."""
    from protokoll.algebra.parser import CONSTANTS, NAME

    words, _, last = heading.rpartition(" ")
    if len(words) > 2 and re.fullmatch(r"[^\W\d_](_\w+|\d*)", last) and last not in (*taken, *CONSTANTS):
        return last, words
    name = "_".join(re.findall(r"[^\W_⁰¹²³⁴-⁹]+", heading))[:40]
    name = name if NAME.fullmatch(name) and name not in CONSTANTS else f"x{name or len(taken) + 1}"
    while name in taken:
        name += "_2"
    return name, heading if len(heading) > 4 else None


def _from_data(data_file: Path, output: Path) -> dict[str, bytes]:
    from protokoll.datafiles import read_data_file

    content = read_named(data_file, limits.DATA_FILE_BYTES)
    with located(Location(str(data_file))):
        columns = read_data_file(content, str(data_file)).first_table_columns()[:_MOST_COLUMNS]
        if not columns:
            raise Refusal(
                "no column of numbers was found", "'protokoll data' shows how the file is understood."
            )
    measured = [column for column in columns if not _ROW_NUMBERS.fullmatch(column.name)]
    columns = measured or columns
    is_beside = data_file.resolve().is_relative_to(output.resolve())
    reference = data_file.resolve().relative_to(output.resolve()).as_posix() if is_beside else data_file.name
    names: list[str] = []
    lines = ["quantities:"]
    for column in columns:
        name, title = _name_for(column.name, names)
        names.append(name)
        keys = {"file": reference, "column": column.name, "sheet": column.sheet, "run": column.run}
        unit = (
            f"unit: {_yaml(str(column.unit))}"
            if column.unit
            else "unit: 1                       # the file names none that is known; put it in"
        )
        lines += [
            f"  {name}:",
            f"    name: {_yaml(title) if title else ''}".rstrip(),
            f"    {unit if column.unit or column.unknown_unit else '# unit: m                     # the file names none'}",
            f"    values: {{{', '.join(f'{key}: {_yaml(value)}' for key, value in keys.items() if value is not None)}}}",
        ]
    x, y = names[0], names[min(1, len(names) - 1)]
    starter = (DATA / "starter.yaml").read_text("utf-8")
    tail = (DATA / "starter-data.yaml").read_text("utf-8")
    if {"a", "b", "F"} & set(names):
        tail = tail.replace("a + b*X, parameters: [a, b]", "a_0 + a_1*X, parameters: [a_0, a_1]").replace(
            "F: {expr: 1/b}", "F_1: {expr: 1/a_1}"
        )
    tail = re.sub(
        r"\b[XY]\b",
        lambda axis: x if axis[0] == "X" else y,
        tail if len(names) > 1 else tail.partition("\nplots:")[0],
    )
    head, texts = (
        starter.partition("instruments:")[0],
        "# Your own words" + starter.partition("# Your own words")[2],
    )
    head = re.sub(
        r"(?m)^title: .*",
        lambda _: f"title: {_yaml(data_file.stem)}",
        re.sub(r"(?m)^# The numbers.*\n", "", head),
    )
    texts = re.sub(r"(?m)^  task: .*", "  task:", texts)
    files = {f"{data_file.stem}.yaml": (head + "\n".join(lines) + "\n" + tail + "\n" + texts).encode()}
    return files if is_beside else files | {data_file.name: content}
