"""Parsing what the scanner has left as Markdown. Meanwhile a numbered mark stands in for each piece."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

from protokoll.definition.prose.arranging import arrange, make_heading
from protokoll.definition.prose.columns import Alignment, make_table
from protokoll.definition.prose.commands import WEB_ADDRESS
from protokoll.definition.prose.pieces import (
    ParagraphEnd,
    Piece,
    RawText,
    split_line,
    with_style,
    wrap_inline,
)
from protokoll.definition.prose.text import BLANK_LINE
from protokoll.nodes.blocks import Divider, FigurePanel, Heading, ItemList, Quote, Show
from protokoll.nodes.inline import Inline, LineBreak, Link, Math, TextStyle, ValuePlaceholder

if TYPE_CHECKING:
    from markdown_it.token import Token

# Markdown counts these as punctuation, so that emphasis may start and end next to a piece.
# The mark of a formula or value closes as a bracket does, after which a star is a product's.
_OPEN, _CLOSE, _CLOSE_OPERAND = "⸤", "⸥", "⟧"
_MARK = re.compile(f"{_OPEN}([0-9]+)[{_CLOSE}{_CLOSE_OPERAND}]")
_LIKE_MARK = re.compile(f"({_OPEN}|&#(?:0*11812|[xX]0*2[eE]24);)")
_MAY_BE_MARKDOWN = re.compile(r"[*_\[&]")
_STYLES: dict[str, TextStyle] = {"em_open": "italic", "strong_open": "bold"}
_ALIGNMENTS: dict[object, Alignment] = {
    "text-align:left": "left",
    "text-align:center": "center",
    "text-align:right": "right",
}


def parse_blocks(pieces: list[Piece], addresses: dict[str, str]) -> list[Piece]:
    """Parse a whole text, with headings, lists, quotes and tables. `addresses` are for labelled links."""
    return _Markdown(pieces).parse_blocks(addresses)


def parse_paragraphs(pieces: list[Piece]) -> list[Piece]:
    """Parse the inside of a command or environment, where only emphasis, links and blank lines count."""
    return _Markdown(pieces).parse_paragraphs()


class _Markdown:
    def __init__(self, pieces: list[Piece]) -> None:
        self._pieces: list[Piece] = []
        self._environment: dict[str, Any] = {}
        parts: list[str] = []
        for piece in pieces:
            if isinstance(piece, RawText):
                if piece.text:
                    parts.append(_LIKE_MARK.sub(lambda sign: self._mark(_OPEN), piece.text))
                continue
            if isinstance(piece, Heading | Divider | Show) and parts and parts[-1].endswith("\n"):
                # At the margin, it ends a list or quote instead of continuing its last line.
                parts.append("\n")
            parts.append(self._mark(piece))
        self._source = "".join(parts)
        self._lines = self._source.split("\n")

    def _mark(self, piece: Piece) -> str:
        self._pieces.append(piece)
        close = _CLOSE_OPERAND if isinstance(piece, Math | ValuePlaceholder) else _CLOSE
        return f"{_OPEN}{len(self._pieces) - 1}{close}"

    def _unmark(self, text: str) -> list[Piece]:
        parts = _MARK.split(text)  # texts and the numbers of marks, in turn
        return [self._pieces[int(part)] if index % 2 else part for index, part in enumerate(parts)]

    def parse_blocks(self, addresses: dict[str, str]) -> list[Piece]:
        from protokoll.definition.prose.markdown_parser import PARSER

        links = {label.upper(): {"href": address, "title": ""} for label, address in addresses.items()}
        self._environment["references"] = links
        return self._read_blocks(iter(PARSER.parse(self._source, self._environment)))

    def parse_paragraphs(self) -> list[Piece]:
        pieces: list[Piece] = []
        for paragraph in BLANK_LINE.split(self._source):
            pieces += [ParagraphEnd(), *self._parse_line(paragraph)]
        return pieces[1:]

    def _parse_line(self, source: str) -> list[Piece]:
        if not _MAY_BE_MARKDOWN.search(source):
            return self._unmark(source)
        from protokoll.definition.prose.markdown_parser import PARSER

        (line,) = PARSER.parseInline(source.replace("\n", " "), self._environment)
        return self._read_line(line)

    def _read_blocks(self, tokens: "Iterator[Token]") -> list[Piece]:
        """Read up to the token that closes the surrounding block."""
        pieces: list[Piece] = []
        for token in tokens:
            if token.nesting < 0:
                break
            if token.type == "inline":
                pieces += self._read_line(token)
            elif token.type == "heading_open":
                pieces += make_heading(self._read_blocks(tokens), int(token.tag[1]))
            elif token.type == "blockquote_open":
                pieces.append(Quote(arrange(self._read_blocks(tokens))))
            elif token.type in ("bullet_list_open", "ordered_list_open"):
                pieces.append(self._read_list(token, tokens))
            elif token.type == "table_open":
                pieces += self._read_table(tokens)
            elif token.type == "hr":
                pieces.append(Divider())
            else:
                pieces += [*self._read_blocks(tokens), ParagraphEnd()]
        return pieces

    def _read_list(self, opener: "Token", tokens: "Iterator[Token]") -> ItemList:
        items = []
        while next(tokens).type == "list_item_open":
            items.append(arrange(self._read_blocks(tokens)))
        start = int(opener.attrs.get("start", 1)) if opener.type == "ordered_list_open" else None
        return ItemList(tuple(items), start)

    def _read_table(self, tokens: "Iterator[Token]") -> list[Piece]:
        """Return the table, followed by the pieces that no cell can hold."""
        alignments: list[Alignment] = []
        rows: list[list[Inline]] = []
        leftovers: list[Piece] = []
        while (token := next(tokens)).type != "table_close":
            if token.type == "th_open":
                alignments.append(_ALIGNMENTS.get(token.attrs.get("style")))
            elif token.type == "tr_open" and token.map:
                rows.append([])
                line = self._lines[token.map[0]]
            elif token.type == "inline":
                content, outside = split_line(self._read_line(token))
                rows[-1].append(content)
                leftovers += outside
            elif token.type == "tr_close":
                # Markdown drops the cells for which the head has no column.
                surplus = line.strip("> \t").removeprefix("|").split("|")[len(alignments) :]
                content, outside = split_line(self._parse_line(" ".join(surplus)))
                rows[-1][-1] = split_line([rows[-1][-1], " ", content])[0]
                leftovers += outside
        return _make_table_or_panels(rows, alignments, leftovers)

    def _read_line(self, line: "Token") -> list[Piece]:
        # For each emphasis or link that is open: its token, and the pieces within it so far.
        stack: list[tuple[Token, list[Piece]]] = [(line, [])]
        repeated: list[bool] = []
        for token in line.children or ():
            if token.nesting > 0:
                # Emphasis within the same emphasis changes nothing, and could nest without end.
                repeated.append(any(token.type == opener.type for opener, _ in stack))
                if not repeated[-1]:
                    stack.append((token, []))
            elif token.nesting < 0:
                if not repeated.pop():
                    opener, pieces = stack.pop()
                    stack[-1][1].extend(self._wrap(opener, pieces))
            elif token.type == "hardbreak":
                stack[-1][1].append(LineBreak())
            else:
                stack[-1][1].extend(self._unmark(" " if token.type == "softbreak" else token.content))
        return stack[0][1]

    def _wrap(self, opener: "Token", pieces: list[Piece]) -> list[Piece]:
        if opener.type in _STYLES:
            return with_style(_STYLES[opener.type], pieces)
        target = self._unmark(str(opener.attrs["href"]))
        address = "".join(piece for piece in target if isinstance(piece, str))
        if not WEB_ADDRESS.match(address):
            return pieces
        words = [piece.content if isinstance(piece, Link) else piece for piece in pieces]
        return wrap_inline(words, partial(Link, address))


def _make_table_or_panels(
    rows: list[list[Inline]], alignments: list[Alignment], leftovers: list[Piece]
) -> list[Piece]:
    """Return a table, or panels if it holds images, which is Markdown's way to set them side by side."""
    panels = [piece for piece in leftovers if isinstance(piece, FigurePanel)]
    filled = [row for row in rows if any(row)]
    if panels and not filled:
        return [*leftovers, ParagraphEnd()]
    if len(filled) == 1 and len(panels) == len(leftovers) == len(filled[0]):
        pairs = zip(panels, filled[0], strict=True)
        return [*(replace(panel, caption=words or panel.caption) for panel, words in pairs), ParagraphEnd()]
    return [make_table(rows[0], rows[1:], alignments), *leftovers, ParagraphEnd()]
