"""`\\begin{…}` and `\\end{…}`."""

import re
import textwrap
from collections.abc import Iterator
from functools import partial

from protokoll.definition.prose import floats, formulas, tabular
from protokoll.definition.prose.arranging import arrange
from protokoll.definition.prose.inputs import DRAWING
from protokoll.definition.prose.pieces import Label, ParagraphEnd, Piece, split_labels, split_line, wrap
from protokoll.definition.prose.scanner import Found, Rule, Scanner
from protokoll.definition.prose.text import ENVIRONMENT, Range
from protokoll.nodes.blocks import Code, Equation, ItemList, Quote, Source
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
"""They only arrange what is in them. With the shape of their arguments."""


def _read_environment(scanner: Scanner, match: re.Match[str]) -> Found:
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
        if (found := _read_body(scanner, body, name)) is not None:
            return found
        scanner.position = match.end()
        scanner.reading.unknown_ends.add(closer[0])
        return scanner.keep_source(f"unknown environment {name[:40]}")
    if scanner.start in scanner.reading.unknown_ends:
        return [Styled("code", match[0])]
    return scanner.keep_source(r"\begin without \end" if match[1] == "begin" else r"\end without \begin")


def _read_body(scanner: Scanner, body: Scanner, name: str) -> Found:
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
    """What stands before the first match, and then each match with what follows it."""
    matches = list(body.find_outermost(pattern))
    for opener, following in zip([None, *matches], [*matches, None], strict=True):
        start = opener.end() if opener else body.position
        yield opener, body.enter(Range(start, following.start() if following else body.end))


def _read_subequations(body: Scanner) -> list[Piece]:
    """Its own label goes to the first equation. The rows are numbered as any others."""
    labels, pieces = split_labels(body.read_rest())
    after = next((index + 1 for index, piece in enumerate(pieces) if isinstance(piece, Equation)), 0)
    return [*pieces[:after], *map(Label, labels), *pieces[after:]]


def _read_list(body: Scanner, name: str) -> list[Piece]:
    start = re.search(r"start *= *([0-9]{1,4})", body.cut(body.take_option()))
    (_, before), *parts = _split(body, _ITEM)
    pieces = before.read_rest()
    items = []
    for _, item in parts:
        term = item.take_option()
        lead = item.read(term) if term and item.cut(term) not in ("-", "--", r"$\bullet$") else []
        if name == "description":
            lead = wrap(lead, partial(Styled, "bold"))
        items.append(arrange([*lead, " ", *item.read_rest()]))
    first = int(start[1]) if start else 1
    if items:
        pieces.append(ItemList(tuple(items), first if name in _NUMBERED_LISTS else None))
    return pieces


def _read_sources(body: Scanner) -> list[Piece]:
    """A bibliography that was typed by hand. Its entries join those of the BibTeX files."""
    body.take_group()
    outside: list[Piece] = [ParagraphEnd()]
    for opener, entry in _split(body, BIBITEM):
        if opener:
            text, others = split_line(entry.read_rest())
            body.context.typed_sources.append(Source(opener[1].strip(), text))
            outside += others
        else:
            outside += entry.read_rest()
    return outside


RULE = Rule(ENVIRONMENT.pattern, _read_environment)
