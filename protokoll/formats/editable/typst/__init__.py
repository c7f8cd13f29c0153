"""The report as a Typst project that reads as if its author had typed it."""

from protokoll.formats.editable.typst.main_file import typst_project

__all__ = ["typst_project"]
