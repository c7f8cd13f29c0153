"""Options and messages that the commands share."""

import os
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from protokoll.basics.notices import FAULTS_OF_THE_PAGE
from protokoll.basics.problems import InputError, Problem

if TYPE_CHECKING:
    from protokoll import Caveat
    from protokoll.definition.model import Answer

BAD_INPUT, WARNED = 2, 1
Command = TypeVar("Command", bound=Callable[..., Any])
FILE = click.Path(path_type=Path, readable=False)
FOLDER = click.Path(path_type=Path, exists=True, file_okay=False)


class Commands(click.Group):
    """Lists its commands in the order of use, and ends bad input with a message, never a traceback."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except InputError as error:
            show_problems(error.problems)
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except OSError as error:
            say(f"error: {error.filename or 'output'}: {error.strerror}")
        except Exception as error:
            if os.environ.get("PROTOKOLL_DEBUG"):
                raise
            say(f"error: protokoll itself failed ({type(error).__name__}: {error})")
            say("    Please report it with your files.")
        raise click.exceptions.Exit(BAD_INPUT)


def loading_options(command: Command) -> Command:
    options = [
        click.option("--convention", metavar="NAME|FILE", help="Use these rules in place of the file's."),
        click.option("--language", type=click.Choice(["de", "en"]), help="The report's language."),
        click.option("--course", type=FILE, metavar="FILE", help="A course file with shared defaults."),
        click.option(
            "--root", type=FOLDER, metavar="DIR", help="Also allow data, images and includes from here."
        ),
    ]
    for option in reversed(options):
        command = option(command)
    return command


strict_option = click.option("--strict", is_flag=True, help="Exit with 1 if there is a warning.")


def printable(text: str) -> str:
    """A stranger's file must not send control codes to the terminal."""
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)


def say(text: str, colour: str | None = None) -> None:
    click.secho(printable(text), err=True, fg=colour)


def show_problems(problems: Sequence[Problem]) -> None:
    for problem in problems[:100]:
        say(f"error: {problem}", "red")
    if len(problems) > 1:
        say(f"{len(problems)} problems." + " The first 100 are shown." * (len(problems) > 100))


def show_warnings(file: Path, warnings: Iterable["Caveat"]) -> None:
    for warning in warnings:
        location, message = warning._location, warning.message
        if location and location.file == str(file):
            line = f"{location}: {message}"
        elif location:
            line = f"{file}: {location}: {message}"
        elif message.startswith(f"{file.name}:"):
            # A message that starts with this file's line needs no second name.
            line = f"{file}{message.removeprefix(file.name)}"
        else:
            line = f"{file}: {message}"
        say(f"warning: {line} [{warning.code}]", "yellow")


def show_how_to_accept(warnings: Iterable["Caveat"]) -> None:
    """Once, with the first code that can be accepted."""
    if code := next((item.code for item in warnings if item.code not in FAULTS_OF_THE_PAGE), None):
        say(f"Mend the cause, or tell the reader why it is fine:\n  accept:\n    {code}: Your reason.")


def show_idle_answers(answers: Iterable["Answer"]) -> None:
    for answer in answers:
        say(f"note: {answer.location}: accept.{answer.code} answers nothing here, so it is not printed.")


def show_missing(missing: Sequence[str]) -> None:
    if missing:
        say("Still missing for a complete report:\n" + "\n".join(f"  - {part}" for part in missing))
