"""Sizes as Typst will find them, for what has to be decided before the source is written."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from protokoll.basics.typesetter import TypstJob, typeset
from protokoll.formats.editable.typst.wrapping import on_one_line


class Size(NamedTuple):
    """A width and a height in millimetres."""

    width: float
    height: float


class Ruler:
    """Measures markup in the report's style. Each run of Typst costs time, so ask for many sizes at once."""

    def __init__(self, style_files: Mapping[str, bytes], language: str) -> None:
        self._style_files, self._language = style_files, language
        self._known: dict[str, Size] = {}

    def sizes(self, markups: Sequence[str]) -> list[Size]:
        """Return the size of each piece of markup, with no line broken."""
        if unknown := [markup for markup in dict.fromkeys(markups) if markup not in self._known]:
            self._known.update(zip(unknown, self._measure(unknown, {}), strict=True))
        return [self._known[markup] for markup in markups]

    def widths(self, markups: Sequence[str]) -> list[float]:
        """Return the width of each piece of markup, with no line broken."""
        return [size.width for size in self.sizes(markups)]

    def picture_size(self, content: bytes, suffix: str) -> Size:
        """Return the natural size of a picture."""
        name = f"picture.{suffix}"
        return self._measure([f'#image("{name}")'], {name: content})[0]

    def check(self, markup: str, files: Mapping[str, bytes]) -> None:
        """Compile the markup, which raises `TypesettingError` if Typst refuses it."""
        typeset(self._job(markup, files))

    def _measure(self, markups: Sequence[str], files: Mapping[str, bytes]) -> list[Size]:
        items = "".join(f"[{on_one_line(markup)}],\n" for markup in markups)
        source = f"#context metadata(({items}).map(measure).map(size => (size.width.mm(), size.height.mm())))"
        return [Size(*size) for size in typeset(self._job(source, files)).metadata[0]]

    def _job(self, markup: str, files: Mapping[str, bytes]) -> TypstJob:
        source = f'#import "style.typ": *\n#show: report.with(lang: "{self._language}")\n{markup}'
        return TypstJob(source, {**self._style_files, **files}, "svg", reads_metadata=True)
