"""`\\input`: the text of another file takes the command's place."""

import re
from collections.abc import Callable
from pathlib import Path

from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.basics.problems import Location, Refusal
from protokoll.definition.presentation.letters import find_missing_letters
from protokoll.definition.prose.comments import find_comments
from protokoll.definition.prose.context import ProseContext
from protokoll.definition.prose.scanner import Command, Found, Scanner
from protokoll.definition.prose.sources import TextSource, find_file
from protokoll.definition.prose.text import Edit, Text

DRAWING = "a drawing must be an image file"
_MOST_FILES = 100
_NOT_READ = f"it stands in a macro, or after {_MOST_FILES} other files"
_INPUT_OR_CODE = re.compile(
    r"\\(?:input|include) ?\{(?P<name>[^{}#\\\n]{1,400})\}"
    r"|^[ \t>]{0,40}(?P<fence>```|~~~)(?s:.*?)(?:(?P=fence)|\Z)"
    r"|\\begin\{(?P<verbatim>verbatim|lstlisting|minted)\}(?s:.*?)(?:\\end\{(?P=verbatim)\}|\Z)"
    r"|(?<![\"`])`[^`\n]{1,300}`|\\verb\*?(?P<mark>[^\w\s]).{0,500}?(?P=mark)|\\.",
    re.M,
)
# This is how gnuplot, matplotlib and Inkscape export a picture.
_EXPORTED_DRAWING = re.compile(r"\s*\\begingroup\b.*\\begin\{(?:pgf)?picture\}", re.S)


def assemble(source: TextSource, context: ProseContext, prepare: Callable[[str], str] = str) -> Text:
    """The text without its comments and with its inputs. `prepare` is applied to each file's text."""
    return _Assembly(source, context, prepare).read(source.text, (Path(source.location.file),))


class _Assembly:
    """What an input holds is located at its command, so all names of files count from the outermost text."""

    def __init__(self, source: TextSource, context: ProseContext, prepare: Callable[[str], str]) -> None:
        self._source, self._context, self._prepare = source, context, prepare
        self._files = 0
        self._characters = len(source.text)
        self._dollars = source.text.count("$")

    def read(self, typed: str, opened: tuple[Path, ...]) -> Text:
        chars = self._prepare(typed).replace("\r\n", "\n").replace("\r", "\n").replace("\0", "\ufffd")
        edits: list[Edit] = []
        position = 0
        for start, end in (*find_comments(chars), (len(chars), len(chars))):
            for found in _INPUT_OR_CODE.finditer(chars, position, start):
                if found["name"] and (content := self._take(found["name"].strip(), opened)) is not None:
                    edits.append(_set_apart(found, content))
            edits.append(Edit(start, end))
            position = end
        return Text(chars, self._source.location, edits=edits)

    def _take(self, name: str, opened: tuple[Path, ...]) -> str | None:
        """None leaves the command in the text, where the scanner gives the notice."""
        self._files += 1
        if self._files > _MOST_FILES:
            return None
        try:
            return self._read_file(name, opened)
        except Refusal as refusal:
            self._context.refused_inputs[name] = refusal.cause
            return None

    def _read_file(self, name: str, opened: tuple[Path, ...]) -> str:
        files = self._context.files
        file = find_file(
            [name] if name.endswith(".tex") else [name + ".tex", name],
            self._source.location,
            files,
            lambda name, referrer: files.referred(name, referrer, "text", limits.TEXT_BYTES),
        )
        if file.path in opened:
            raise Refusal("a file that includes itself", "")
        typed = decode(file.content)
        self._characters += len(typed)
        self._dollars += typed.count("$")
        if self._characters > limits.TEXT_BYTES or self._dollars > 2 * limits.TEXT_FORMULAS:
            self._characters -= len(typed)
            self._dollars -= typed.count("$")
            raise Refusal("the text would grow too long", "")
        chars = self.read(typed, (*opened, file.path)).chars
        if _EXPORTED_DRAWING.match(chars):
            raise Refusal(DRAWING, "")
        for notice in find_missing_letters(typed, Location(str(file.path), 1)):
            self._context.notify(notice)
        return chars.strip("\n")


def _set_apart(command: re.Match[str], content: str) -> Edit:
    """The content must not run into the name of a command, as after `\\midrule`."""
    start, end = command.span()
    before = " " if command.string[start - 1 : start].isalpha() else ""
    after = " " if command.string[end : end + 1].isalpha() else ""
    return Edit(start, end, before + content + after)


def _keep_input(scanner: Scanner, name: str) -> Found:
    argument = scanner.take_group()
    if not argument:
        return None
    return scanner.keep_source(scanner.context.refused_inputs.get(scanner.cut(argument), _NOT_READ))


COMMANDS: dict[str, Command] = dict.fromkeys(("input", "include"), _keep_input)
