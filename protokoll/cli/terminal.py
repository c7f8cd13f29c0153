"""Options and messages that the commands share."""

import locale
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import click

from protokoll.basics.notices import UNANSWERABLE_CODES
from protokoll.basics.problems import InputError, Location, Problem
from protokoll.basics.translation import in_german

if TYPE_CHECKING:
    from protokoll import Caveat
    from protokoll.definition.model import Answer
    from protokoll.definition.schema import Language

BAD_INPUT, WARNED = 2, 1
"""Exit codes."""

_MOST_PROBLEMS = 100
Command = TypeVar("Command", bound=Callable[..., Any])
FILE = click.Path(path_type=Path, readable=False)
FOLDER = click.Path(path_type=Path, exists=True, file_okay=False)


class Commands(click.Group):
    """Lists its commands in the order of use, and ends bad input with a message, never a traceback."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        """Keep the order in which the commands were added, where click would sort them."""
        return list(self.commands)

    def invoke(self, ctx: click.Context) -> Any:
        """Run the chosen command, and turn whatever it raises into a message and an exit code."""
        try:
            return super().invoke(ctx)
        except InputError as error:
            show_problems(error.problems)
        except click.UsageError as error:
            raise click.UsageError(localised(error.format_message()), error.ctx) from None
        except (click.ClickException, click.exceptions.Exit, click.Abort, BrokenPipeError):
            raise
        except OSError as error:
            say(f"error: {error.filename or 'output'}: {error.strerror}")
        except Exception as error:
            if os.environ.get("PROTOKOLL_DEBUG"):
                raise
            say("error: " + localised(f"protokoll itself failed ({type(error).__name__}: {error})"))
            say("    " + localised("Please report it with your files."))
        raise click.exceptions.Exit(BAD_INPUT)


def loading_options(command: Command) -> Command:
    """Add the options that become the `Choices` of loading an experiment."""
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
    """Replace control codes by spaces: a stranger's file must not send them to the terminal."""
    return "".join(letter if letter.isprintable() or letter == "\n" else " " for letter in text)


def has_german_locale() -> bool:
    """Tell whether the system is set to German. The variables count in the order of GNU gettext."""
    settings = [os.environ.get(name) for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")]
    # Windows sets none of them, and calls its locale German_Germany.
    setting = next(filter(None, settings), locale.setlocale(locale.LC_CTYPE))
    return setting.lower().startswith(("de", "german"))


def localised(message: str) -> str:
    """Return an English message in the language of the system."""
    return in_german(message) if has_german_locale() else message


def say(text: str, colour: str | None = None) -> None:
    """Print a line to standard error, which keeps standard output free for results."""
    click.secho(printable(text), err=True, fg=colour)


def show_problems(problems: Sequence[Problem], language: "Language | None" = None) -> None:
    """Print errors, in German if the system or the experiment's `language` is German."""
    for problem in problems[:_MOST_PROBLEMS]:
        shown = problem
        if language == "de" or has_german_locale():
            shown = replace(problem, cause=in_german(problem.cause), remedy=in_german(problem.remedy))
        say(f"error: {shown}", "red")
        if shown != problem:
            _show_original(f"{Location(problem.file, problem.line)}: {problem.cause}. {problem.remedy}")
    if len(problems) > _MOST_PROBLEMS:
        say(localised(f"{len(problems)} problems. The first {_MOST_PROBLEMS} are shown."))
    elif len(problems) > 1:
        say(localised(f"{len(problems)} problems."))


def show_warnings(file: Path, warnings: Iterable["Caveat"], language: "Language") -> None:
    """Print warnings, in German if the system or the experiment's `language` is German."""
    is_german = language == "de" or has_german_locale()
    for warning in warnings:
        message = warning._german_message if is_german else warning.message
        say(f"warning: {_with_place(message, file, warning._location)} [{warning.code}]", "yellow")
        if is_german:
            _show_original(_with_place(warning.message, file, warning._location))


def _show_original(english: str) -> None:
    """Add the English below a German message, unless the system says that its user reads German."""
    if not has_german_locale():
        say(f"    English: {english}")


def _with_place(message: str, file: Path, location: Location | None) -> str:
    if location and location.file == str(file):
        return f"{location}: {message}"
    if location:
        return f"{file}: {location}: {message}"
    # A message that starts with this file's line needs no second name.
    if message.startswith(f"{file.name}:"):
        return f"{file}{message.removeprefix(file.name)}"
    return f"{file}: {message}"


def show_how_to_accept(warnings: Iterable["Caveat"]) -> None:
    """Show the `accept` entry that would answer these warnings, so that it can be pasted."""
    codes = [warning.code for warning in warnings if warning.code not in UNANSWERABLE_CODES]
    if codes:
        say(localised("Mend the cause, or add this to the end of the file, with the reason why it is fine:"))
        say("\n".join(["accept:", *(f"  {code}:" for code in dict.fromkeys(codes))]))


def show_idle_answers(answers: Iterable["Answer"]) -> None:
    """Point out the entries of `accept` for which there is no warning."""
    for answer in answers:
        message = localised(f"accept.{answer.code} answers nothing here, so it is not printed.")
        say(f"note: {answer.location}: {message}")


def show_missing(missing: Sequence[str]) -> None:
    """List what the author has yet to supply."""
    if missing:
        say(localised("Still missing for a complete report:"))
    for part in missing:
        say(f"  - {localised(part)}")
