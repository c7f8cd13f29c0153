"""Which rules hold in which kind of text. Where two rules start at the same place, the earlier one wins."""

from protokoll.definition.prose import (
    commands,
    environments,
    floats,
    footnotes,
    formulas,
    inputs,
    markdown_habits,
    pictures,
    references,
    structure,
    typography,
    values,
)
from protokoll.definition.prose.markdown import parse_paragraphs
from protokoll.definition.prose.pieces import Piece, RawText
from protokoll.definition.prose.scanner import Syntax


def _keep_as_text(pieces: list[Piece]) -> list[Piece]:
    return [piece.text if isinstance(piece, RawText) else piece for piece in pieces]


_LINE_RULES = (*formulas.LINE_RULES, *commands.RULES, *typography.LINE_RULES)
_DASHES_AND_QUOTES = (*typography.DASH_RULES, typography.TEX_QUOTE_RULE, *typography.QUOTE_RULES)
_CITING_COMMANDS = commands.COMMANDS | references.CITING_COMMANDS

LINE = Syntax(_LINE_RULES, commands.COMMANDS, _keep_as_text)
"""For a name, title or caption."""
CITED = Syntax((*references.CITING_RULES, *_LINE_RULES), _CITING_COMMANDS, _keep_as_text)
"""For a line that may cite sources."""
BIBTEX = Syntax((*_LINE_RULES, *_DASHES_AND_QUOTES), commands.COMMANDS, _keep_as_text)
"""For a field of a BibTeX entry."""
PROSE = Syntax(
    (
        *markdown_habits.LINE_START_RULES,
        values.RULE,
        *formulas.PROSE_RULES,
        environments.RULE,
        *pictures.RULES,
        *references.RULES,
        typography.TEX_QUOTE_RULE,
        *footnotes.RULES,
        *markdown_habits.RULES,
        *commands.RULES,
        *typography.DASH_RULES,
        *typography.LINE_RULES,
        *typography.QUOTE_RULES,
    ),
    LINE.commands
    | references.COMMANDS
    | pictures.COMMANDS
    | floats.COMMANDS
    | inputs.COMMANDS
    | structure.COMMANDS
    | footnotes.COMMANDS,
    parse_paragraphs,
    has_values=True,
)
"""For a whole text."""
