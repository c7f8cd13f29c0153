"""The commands that look things up: a data file, the catalogue, the conventions, the schema."""

import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from protokoll.basics import limits
from protokoll.basics.problems import Location, error_at, located, quoted
from protokoll.cli.terminal import FILE, printable

if TYPE_CHECKING:
    from protokoll.definition.instruments.catalogue import Rule


def read_named(path: Path, limit: int) -> bytes:
    from protokoll.definition.documents.files import Files

    return Files(Path(), []).trusted(path, "data", limit).content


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
    from protokoll.datafiles import Dialect, read_data_file

    with located(Location(str(file))):
        table = read_data_file(
            read_named(file, limits.DATA_FILE_BYTES), str(file), Dialect(decimal, separator, along)
        )
        click.echo(printable(table.describe()))


def _condition(rule: "Rule") -> str:
    conditions = {
        "range": ", ".join(rule.ranges) or " to ".join(rule.range_within),
        "division": ", ".join(rule.divisions),
        "reading": ", ".join(rule.readings)
        or " to ".join(rule.reading_within) + " and more" * (len(rule.reading_within) == 1),
    }
    return "; ".join(f"{key} {text}" for key, text in conditions.items() if text)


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
    from protokoll.definition.instruments.catalogue import catalogue_entries, read_entry, shipped_catalogue

    places = dict(shipped_catalogue())
    for path in catalogues:
        places |= catalogue_entries(read_named(path, limits.YAML_BYTES), str(path))
    entries = {key: read_entry(place) for key, place in places.items()}
    found = {
        key: entry
        for key, entry in entries.items()
        if word.casefold() in " ".join([key, *entry.name.values(), *entry.modes]).casefold()
    }
    if not found:
        raise error_at(
            Location("catalogue"),
            f"no instrument matches {quoted(word)}",
            "'protokoll instruments' lists them all.",
        )
    lines = []
    for key, entry in found.items():
        lines.append(f"{key:24} {' / '.join(dict.fromkeys(entry.name.values()))}")
        if not word:
            continue
        details = [
            entry.note,
            *(
                f"{name}: {getattr(entry, name)}"
                for name in ("division", "digit", "repeatability")
                if getattr(entry, name)
            ),
        ]
        groups = {
            "": entry.rules,
            "at least": entry.at_least,
            **{f"mode: {mode}": rules for mode, rules in entry.modes.items()},
        }
        for title, rules in groups.items():
            details += [title] * bool(rules) + [
                f"{'  ' * bool(title)}{rule.limit:22} {_condition(rule)}".rstrip() for rule in rules
            ]
        lines += [f"    {line}" for line in details if line]
    click.echo(
        printable("\n".join(lines + ([] if word else ["", "'protokoll instruments WORD' shows the limits."])))
    )


@click.command()
@click.argument("name", required=False)
def conventions(name: str | None) -> None:
    """Explain each course's rules, or those of one NAME or YAML file."""
    import textwrap

    from protokoll.definition.conventions import chosen_convention, shipped_names
    from protokoll.definition.documents.files import Files
    from protokoll.notation.rules import explained

    for chosen in [name] if name else shipped_names():
        convention = chosen_convention(chosen, Files(Path(), []))
        click.echo(printable(convention.name))
        for paragraph in filter(None, [convention.description, *explained(convention)]):
            click.echo(
                textwrap.fill(printable(paragraph), 100, initial_indent="    ", subsequent_indent="    ")
            )
        click.echo()


def schema_text() -> str:
    from protokoll.definition.json_schema import experiment_schema

    return json.dumps(experiment_schema(), ensure_ascii=False, indent=1) + "\n"


@click.command()
def schema() -> None:
    """Print the JSON Schema of experiment files, for editors."""
    click.echo(schema_text(), nl=False)
