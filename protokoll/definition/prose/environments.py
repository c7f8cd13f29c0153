r"""The rule for LaTeX's environments, from `\begin{…}` to `\end{…}`."""

import re
import textwrap
from collections.abc import Iterator

from protokoll.definition.prose import floats, formulas, tabular
from protokoll.definition.prose.arranging import arrange
from protokoll.definition.prose.inputs import DRAWING
from protokoll.definition.prose.pieces import (
    LabelMark,
    ParagraphEnd,
    Piece,
    split_labels,
    split_line,
    with_style,
)
from protokoll.definition.prose.scanner import Scanner, ScanResult, ScanRule
from protokoll.definition.prose.text import ENVIRONMENT, Range
from protokoll.nodes.blocks import BibliographyEntry, Code, Equation, ItemList, Quote
from protokoll.nodes.inline import Styled

BIBITEM = re.compile(r"\\bibitem\s{0,9}(?:\[[^\[\]]{0,200}\])?\s{0,9}\{([^{}]{1,200})\}")
_ITEM = re.compile(r"\\item(?![A-Za-z])")
_NUMBERED_LISTS = ("enumerate", "compactenum")
_LISTS = (*_NUMBERED_LISTS, "itemize", "compactitem", "description")
_QUOTES = ("quote", "quotation", "displayquote", "verse")
_VERBATIM = {"verbatim": "", "lstlisting": "o", "minted": "om"}
_DRAWINGS = ("tikzpicture", "circuitikz", "picture", "pspicture")
_LAYOUT = {
    **dict.fromkeys(("center", "centering", "flushleft", "flushright", "document", "abstract"), ""),
    **dict.fromkeys(("small", "footnotesize", "scriptsize", "large", "samepage", "sloppypar"), ""),
    **dict.fromkeys(("landscape", "appendix", "appendices", "framed", "threeparttable"), ""),
    **dict.fromkeys(("multicols", "spacing", "otherlanguage", "adjustbox"), "m"),
    **dict.fromkeys(("tcolorbox", "mdframed"), "o"),
}
"""The environments that only arrange their content, each with the shape of its arguments."""


def _read_environment(scanner: Scanner, match: re.Match[str]) -> ScanResult:
    name = match[2] if match[2] in tabular.ENVIRONMENTS else match[2].removesuffix("*")
    if name in _LAYOUT:
        if match[1] == "begin":
            scanner.skip_arguments(_LAYOUT[name])
        return [ParagraphEnd()]
    closer = scanner.text.environments.get(scanner.start)
    if closer and closer[1] <= scanner.end:
        scanner.position = closer[1]
        body = scanner.enter(Range(match.end(), closer[0]))
        if body.is_too_deep:
            return scanner.keep_source("nested too deeply")
        if (pieces := _read_body(scanner, body, name)) is not None:
            return pieces
        scanner.position = match.end()
        scanner.state.unknown_ends.add(closer[0])
        return scanner.keep_source(f"unknown environment {name[:40]}")
    if scanner.start in scanner.state.unknown_ends:
        return [Styled("code", match[0])]
    return scanner.keep_source(r"\begin without \end" if match[1] == "begin" else r"\end without \begin")


def _read_body(scanner: Scanner, body: Scanner, name: str) -> ScanResult:
    """Read the inside of an environment, or return None if its name is unknown."""
    if name in formulas.DISPLAY_ENVIRONMENTS:
        return formulas.read_environment(scanner, body)
    if name == "math":
        return formulas.read_inline(scanner, Range(body.position, body.end))
    if name == "subequations":
        return _read_subequations(body)
    if name in tabular.ENVIRONMENTS:
        return tabular.read_tabular(body, name)
    if name in floats.FLOATS:
        return floats.read_float(body, name)
    if name in floats.BOXES:
        return floats.read_box(body, name)
    if name in _LISTS:
        return _read_list(body, name)
    if name in _QUOTES:
        return [Quote(arrange(body.read_rest()))]
    if name in _VERBATIM:
        body.skip_arguments(_VERBATIM[name])
        return [Code(textwrap.dedent(body.text.chars[body.position : body.end]).strip("\n"))]
    if name == "thebibliography":
        return _read_sources(body)
    if name in _DRAWINGS:
        return [ParagraphEnd(), *scanner.keep_source(DRAWING), ParagraphEnd()]
    return None


def _split(body: Scanner, pattern: re.Pattern[str]) -> Iterator[tuple[re.Match[str] | None, Scanner]]:
    """Yield what stands before the first match, and then each match with what follows it."""
    matches = list(body.find_outermost(pattern))
    for opener, following in zip([None, *matches], [*matches, None], strict=True):
        start = opener.end() if opener else body.position
        end = following.start() if following else body.end
        yield opener, body.enter(Range(start, end))


def _read_subequations(body: Scanner) -> list[Piece]:
    """Read `subequations`. Its label goes to the first equation, and its rows are numbered as usual."""
    labels, pieces = split_labels(body.read_rest())
    after = next((index + 1 for index, piece in enumerate(pieces) if isinstance(piece, Equation)), 0)
    return [*pieces[:after], *map(LabelMark, labels), *pieces[after:]]


def _read_list(body: Scanner, name: str) -> list[Piece]:
    start = re.search(r"start *= *([0-9]{1,4})", body.text_of(body.take_option()))
    (_, before), *parts = _split(body, _ITEM)
    pieces = before.read_rest()
    items = []
    for _, item in parts:
        term = item.take_option()
        lead = item.read(term) if term and item.text_of(term) not in ("-", "--", r"$\bullet$") else []
        if name == "description":
            lead = with_style("bold", lead)
        items.append(arrange([*lead, " ", *item.read_rest()]))
    first_number = None
    if name in _NUMBERED_LISTS:
        first_number = int(start[1]) if start else 1
    return [*pieces, ItemList(tuple(items), first_number)] if items else pieces


def _read_sources(body: Scanner) -> list[Piece]:
    """Read a bibliography that was typed by hand. Its entries join those of the BibTeX files."""
    body.take_group()
    outside: list[Piece] = [ParagraphEnd()]
    for opener, entry in _split(body, BIBITEM):
        if opener:
            text, rest = split_line(entry.read_rest())
            body.context.typed_sources.append(BibliographyEntry(opener[1].strip(), text))
            outside += rest
        else:
            outside += entry.read_rest()
    return outside


RULE = ScanRule(ENVIRONMENT.pattern, _read_environment)
