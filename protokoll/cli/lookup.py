"""The commands that look things up: a data file, the catalogue, the conventions, the schema."""

import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from protokoll.basics import limits
from protokoll.basics.problems import Location, error_at, located, quoted
from protokoll.cli.terminal import FILE, printable

if TYPE_CHECKING:
    from protokoll.definition.instruments.catalogue import CatalogueEntry, CatalogueRule


def read_named_file(path: Path, limit: int) -> bytes:
    """Read a file that is named on the command line, and refuse it above `limit` bytes."""
    from protokoll.definition.documents.files import Files

    return Files(Path(), []).read_trusted(path, "data", limit).content


@click.command()
@click.argument("file", type=FILE)
@click.option(
    "--decimal", type=click.Choice([",", "."]), help="The decimal mark, where the file leaves it open."
)
@click.option(
    "--separator", type=click.Choice([",", ";", "tab", "space"]), help="What separates the columns."
)
@click.option(
    "--along", type=click.Choice(["columns", "rows"]), help="Whether each series is a column or a row."
)
def data(file: Path, decimal: str | None, separator: str | None, along: str | None) -> None:
    """Show how a data file is understood: columns, units, rows, runs."""
    from protokoll.datafiles import FileDialect, read_data_file

    with located(Location(str(file))):
        table = read_data_file(
            read_named_file(file, limits.DATA_FILE_BYTES), str(file), FileDialect(decimal, separator, along)
        )
        click.echo(printable(table.describe()))


def _conditions_of(rule: "CatalogueRule") -> str:
    """Say for which ranges, divisions and readings a rule of the catalogue holds."""
    span_of_readings = " to ".join(rule.reading_within)
    if len(rule.reading_within) == 1:
        span_of_readings += " and more"
    conditions = {
        "range": ", ".join(rule.ranges) or " to ".join(rule.range_within),
        "division": ", ".join(rule.divisions),
        "reading": ", ".join(rule.readings) or span_of_readings,
    }
    return "; ".join(f"{key} {text}" for key, text in conditions.items() if text)


def _details_of(entry: "CatalogueEntry") -> list[str]:
    """Return the lines that show an entry's note, resolution and limits."""
    lines = [entry.note] if entry.note else []
    resolution = {"division": entry.division, "digit": entry.digit, "repeatability": entry.repeatability}
    lines += [f"{key}: {amount}" for key, amount in resolution.items() if amount]
    lines += [f"{rule.limit:22} {_conditions_of(rule)}" for rule in entry.rules]
    by_mode = {f"mode: {mode}": rules for mode, rules in entry.modes.items()}
    for title, rules in {"at least": entry.at_least, **by_mode}.items():
        if rules:
            lines += [title, *(f"  {rule.limit:22} {_conditions_of(rule)}" for rule in rules)]
    return lines


@click.command()
@click.argument("word", default="")
@click.option(
    "--catalog",
    "catalogues",
    type=FILE,
    multiple=True,
    metavar="FILE",
    help="Also search a course's own catalogue.",
)
def instruments(word: str, catalogues: tuple[Path, ...]) -> None:
    """Search the catalogue of instruments and their makers' limits."""
    from protokoll.definition.instruments.catalogue import (
        parse_catalogue,
        read_catalogue_entry,
        shipped_catalogue,
    )

    places = dict(shipped_catalogue())
    for path in catalogues:
        places |= parse_catalogue(read_named_file(path, limits.YAML_BYTES), str(path))
    lines = []
    for key, place in places.items():
        entry = read_catalogue_entry(place)
        if word.casefold() in " ".join([key, *entry.name.values(), *entry.modes]).casefold():
            lines.append(f"{key:24} {' / '.join(dict.fromkeys(entry.name.values()))}")
            if word:
                lines += [f"    {line.rstrip()}" for line in _details_of(entry)]
    if not lines:
        cause = f"no instrument matches {quoted(word)}"
        raise error_at(Location("catalogue"), cause, "'protokoll instruments' lists them all.")
    if not word:
        lines += ["", "'protokoll instruments WORD' shows the limits."]
    click.echo(printable("\n".join(lines)))


@click.command()
@click.argument("name", required=False)
def conventions(name: str | None) -> None:
    """Explain each course's rules, or those of one NAME or YAML file."""
    import textwrap

    from protokoll.definition.conventions import load_chosen_convention, shipped_names
    from protokoll.definition.documents.files import Files
    from protokoll.notation.convention_summary import describe_convention

    for chosen in [name] if name else shipped_names():
        convention = load_chosen_convention(chosen, Files(Path(), []))
        click.echo(printable(convention.name))
        for paragraph in filter(None, [convention.description, *describe_convention(convention)]):
            click.echo(
                textwrap.fill(printable(paragraph), 100, initial_indent="    ", subsequent_indent="    ")
            )
        click.echo()


def schema_text() -> str:
    """Return the JSON Schema of experiment files, as it is stored."""
    from protokoll.definition.json_schema import experiment_schema

    return json.dumps(experiment_schema(), ensure_ascii=False, indent=1) + "\n"


@click.command()
def schema() -> None:
    """Print the JSON Schema of experiment files, for editors."""
    click.echo(schema_text(), nl=False)
