"""`init`: a commented starter, a copy of an example, or a starter made from a data file."""

import json
from pathlib import Path

import click

from protokoll.basics.problems import Location, error_at, quoted, suggestion
from protokoll.basics.resources import DATA
from protokoll.cli.lookup import schema_text
from protokoll.cli.terminal import FILE

_SCHEMA = "experiment.schema.json"
_STARTER = "experiment.yaml"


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
    from protokoll.course.examples import example_files, shipped_examples, with_schema

    examples = shipped_examples()
    if list_examples:
        for name, path in examples.items():
            click.echo(f"{name:15} {path.read_text('utf-8').splitlines()[1].lstrip('# ')}")
        return
    if example and data_file:
        raise click.UsageError("give an example or --from, not both.")
    if example and example not in examples:
        cause = f"there is no example {quoted(example)}"
        raise error_at(Location("init"), cause, suggestion(example, examples))
    if example:
        main, files = f"{example}.yaml", example_files(examples[example], _SCHEMA)
    elif data_file:
        from protokoll.cli.starter import starter_for

        main, files = f"{data_file.stem}.yaml", starter_for(data_file, output)
    else:
        main, files = _STARTER, {_STARTER: (DATA / "starter.yaml").read_bytes()}
    files[main] = with_schema(files[main], _SCHEMA)
    _write_new_files(files, output)
    shown = str(output / main)
    if " " in shown:
        shown = json.dumps(shown, ensure_ascii=False)
    click.echo(f"Next: protokoll build {shown}")


def _write_new_files(files: dict[str, bytes], output: Path) -> None:
    """Write the files and the schema, or none of them if one would be overwritten."""
    from protokoll.basics.output import write_atomically

    for path in (output / name for name in files):
        if path.exists() or path.is_symlink():
            raise error_at(Location(str(path)), "this file exists already", "Choose another folder with -o.")
    if not (output / _SCHEMA).exists():
        files = files | {_SCHEMA: schema_text().encode()}
    for name, content in files.items():
        write_atomically(output / name, content)
        click.echo(f"Wrote {output / name}")
