"""The whole report as a LaTeX project for pdflatex and lualatex."""

from protokoll.formats.editable.latex.document import latex_project

__all__ = ["latex_project"]
