"""The command `edit`, which starts the editor's server and opens its page."""

import contextlib
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

import click

from protokoll.cli.terminal import loading_options, localised, say


@click.command()
@click.argument("file", required=False, type=click.Path(path_type=Path, exists=True))
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="[default: a free one]")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
@loading_options
def edit(file: Path | None, port: int, no_browser: bool, **options: Any) -> None:
    """Fill in an experiment in the browser, with the report beside it. Ctrl+C ends it.

    Without a FILE, or with a folder, it offers the examples and the experiments in that folder.
    """
    import threading
    import webbrowser

    from protokoll.definition.loading import Choices
    from protokoll.editor.server import EditorServer
    from protokoll.editor.workspace import Workspace

    file = file or Path()
    workspace = Workspace(file if file.is_dir() else file.parent, Choices(**options))
    query = {"language": options["language"]} if options["language"] else {}
    if not file.is_dir():
        if file.suffix.lower() not in (".yaml", ".yml"):
            raise click.UsageError(
                "FILE is an experiment file, which ends in .yaml. Data files are dropped on its page."
            )
        role = "definition" if workspace.is_definition(file.name) else "file"
        query[role] = file.name
    server = EditorServer(workspace, port)
    address = f"{server.address}?{urlencode(query)}" if query else server.address
    click.echo(address)
    hint = "The editor is at this address, for as long as this runs. It saves as you type. Ctrl+C ends it."
    say(localised(hint))
    if not no_browser:
        # A browser in the terminal would not return before its page has loaded.
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with contextlib.suppress(KeyboardInterrupt):
        server.run()
