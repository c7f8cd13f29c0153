r"""Replacing each `\input` by the text of the file that it names."""

import re
from collections.abc import Callable
from pathlib import Path

from protokoll.basics import limits
from protokoll.basics.decoding import decode
from protokoll.basics.problems import Location, Refusal
from protokoll.definition.documents.files import SourceFile
from protokoll.definition.presentation.letters import find_missing_letters
from protokoll.definition.prose.comments import find_comments
from protokoll.definition.prose.context import ProseContext
from protokoll.definition.prose.scanner import Command, Scanner, ScanResult
from protokoll.definition.prose.sources import TextSource, find_file
from protokoll.definition.prose.text import Edit, IndexedText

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


def assemble_text(
    source: TextSource, context: ProseContext, prepare: Callable[[str], str] = str
) -> IndexedText:
    """Return the text without its comments and with its inputs. `prepare` is applied to each file's text."""
    return _Assembly(source, context, prepare).read(source.text, (Path(source.location.file),))


class _Assembly:
    """Puts one text together from its files, within the limits on their number and size.

    An input's content is located at its command, so all names of files count from the outermost text.
    """

    def __init__(self, source: TextSource, context: ProseContext, prepare: Callable[[str], str]) -> None:
        self._source, self._context, self._prepare = source, context, prepare
        self._files = 0
        self._characters = len(source.text)
        self._dollars = source.text.count("$")

    def read(self, typed: str, open_files: tuple[Path, ...]) -> IndexedText:
        """Return one file's text with its inputs. `open_files` are this file and those that include it."""
        chars = self._prepare(typed).replace("\r\n", "\n").replace("\r", "\n").replace("\0", "\ufffd")
        edits: list[Edit] = []
        position = 0
        for start, end in (*find_comments(chars), (len(chars), len(chars))):
            for match in _INPUT_OR_CODE.finditer(chars, position, start):
                content = self._try_file(match["name"].strip(), open_files) if match["name"] else None
                if content is not None:
                    edits.append(_set_apart(match, content))
            edits.append(Edit(start, end))
            position = end
        return IndexedText(chars, self._source.location, edits=edits)

    def _try_file(self, name: str, open_files: tuple[Path, ...]) -> str | None:
        """Return a file's text. None leaves the command in the text, where the scanner gives the notice."""
        self._files += 1
        if self._files > _MOST_FILES:
            return None
        try:
            return self._read_file(name, open_files)
        except Refusal as refusal:
            self._context.refused_inputs[name] = refusal.cause
            return None

    def _read_file(self, name: str, open_files: tuple[Path, ...]) -> str:
        files = self._context.files

        def read(name: str, referrer: Location) -> SourceFile:
            return files.read_referred(name, referrer, "text", limits.TEXT_BYTES)

        names = [name] if name.endswith(".tex") else [name + ".tex", name]
        file = find_file(names, self._source.location, files, read)
        if file.path in open_files:
            raise Refusal("a file that includes itself", "")
        typed = decode(file.content)
        characters, dollars = self._characters + len(typed), self._dollars + typed.count("$")
        if characters > limits.TEXT_BYTES or dollars > 2 * limits.TEXT_FORMULAS:
            raise Refusal("the text would grow too long", "")
        self._characters, self._dollars = characters, dollars
        chars = self.read(typed, (*open_files, file.path)).chars
        if _EXPORTED_DRAWING.match(chars):
            raise Refusal(DRAWING, "")
        for notice in find_missing_letters(typed, Location(str(file.path), 1)):
            self._context.notify(notice)
        return chars.strip("\n")


def _set_apart(command: re.Match[str], content: str) -> Edit:
    """Return the edit that puts in the content, with spaces so that it runs into no command's name."""
    start, end = command.span()
    before = " " if command.string[start - 1 : start].isalpha() else ""
    after = " " if command.string[end : end + 1].isalpha() else ""
    return Edit(start, end, before + content + after)


def _keep_input(scanner: Scanner, name: str) -> ScanResult:
    argument = scanner.take_group()
    if not argument:
        return None
    return scanner.keep_source(scanner.context.refused_inputs.get(scanner.text_of(argument), _NOT_READ))


COMMANDS: dict[str, Command] = dict.fromkeys(("input", "include"), _keep_input)
