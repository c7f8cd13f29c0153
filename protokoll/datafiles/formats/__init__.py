"""One module for each known format. The content decides, since instruments and people misname files."""

from typing import Protocol

from protokoll.datafiles.formats import (
    amptek,
    cassy_lab,
    cassy_labx,
    latex_table,
    logger_pro,
    maestro,
    markdown_table,
    ocean_optics,
    perkin_elmer,
    phyphox,
    plain_text,
    qtiplot,
    scidavis,
    unsupported,
    wav,
    workbook,
    wsxm,
)
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.tables.table import DataTable


class FileFormat(Protocol):
    """What the module of a format provides."""

    NAME: str

    def recognises(self, raw: RawFile) -> bool:
        """Whether the file is of this format, judged by a quick look."""

    def read(self, raw: RawFile) -> list[DataTable]:
        """Return the file's tables. Damage raises `Refusal`, or `InputError` where it has a line."""


FORMATS: tuple[FileFormat, ...] = (
    workbook,
    wav,
    cassy_labx,
    cassy_lab,
    logger_pro,
    qtiplot,
    scidavis,
    maestro,
    amptek,
    ocean_optics,
    perkin_elmer,
    wsxm,
    phyphox,
    unsupported,
    latex_table,
    markdown_table,
    plain_text,
)
"""The formats in the order in which they are tried. The first one that recognises a file reads it."""
