"""The choices for a build: which document, in which format, and by which PDF engine."""

from typing import Literal, TypeAlias, get_args

Variant: TypeAlias = Literal["draft", "solution", "handout"]
VARIANTS: tuple[Variant, ...] = get_args(Variant)

Format: TypeAlias = Literal["pdf", "html", "latex", "typst", "docx"]
FORMATS: tuple[Format, ...] = get_args(Format)
FILE_FORMATS: dict[str, Format] = {".pdf": "pdf", ".html": "html", ".docx": "docx"}
FOLDER_FORMATS: tuple[Format, ...] = ("latex", "typst")
"""Each of these is written as a folder, with a zip of it beside it."""

Engine = Literal["typst", "weasyprint"]
ENGINES: tuple[Engine, ...] = get_args(Engine)
