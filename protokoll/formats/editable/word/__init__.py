"""The report as a Word file, with styles, fields and native equations."""

from protokoll.formats.editable.word.body import word_file

__all__ = ["word_file"]
