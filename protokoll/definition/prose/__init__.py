"""Turning users' texts, which are Markdown mixed with habits from LaTeX, and their BibTeX files into nodes.

Reading a text has three steps. The `scanner` walks through it and turns whatever its rules know into
pieces: formulas, commands, environments, images, references. `markdown` parses what lies between them.
`arranging` makes blocks of the resulting list. LaTeX comes first because it pays no heed to Markdown's
structure: a formula may hold a bar, a blank line, or a line that starts with a minus.
"""

from protokoll.definition.prose.reader import ProseReader
from protokoll.definition.prose.sources import TextSource, read_text_source

__all__ = ["ProseReader", "TextSource", "read_text_source"]
