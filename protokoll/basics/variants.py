"""The documents that one experiment file gives."""

from typing import Literal, TypeAlias, get_args

Variant: TypeAlias = Literal["draft", "solution", "handout"]
VARIANTS: tuple[Variant, ...] = get_args(Variant)

Engine = Literal["typst", "weasyprint"]
ENGINES: tuple[Engine, ...] = get_args(Engine)
