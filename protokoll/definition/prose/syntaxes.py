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
from protokoll.definition.prose.pieces import Piece, Raw
from protokoll.definition.prose.scanner import Syntax


def _keep_as_text(pieces: list[Piece]) -> list[Piece]:
    return [piece.text if isinstance(piece, Raw) else piece for piece in pieces]


LINE = Syntax(
    (*formulas.LINE_RULES, *commands.RULES, *typography.LINE_RULES), commands.COMMANDS, _keep_as_text
)
CITED = Syntax(
    (*references.CITING_RULES, *LINE.rules), LINE.commands | references.CITING_COMMANDS, _keep_as_text
)
BIBTEX = Syntax(
    (*LINE.rules, *typography.DASH_RULES, typography.TEX_QUOTE_RULE, *typography.QUOTE_RULES),
    LINE.commands,
    _keep_as_text,
)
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
