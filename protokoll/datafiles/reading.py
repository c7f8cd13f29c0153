"""The entry point, which turns a file's bytes into its tables."""

import re

from protokoll.basics import limits
from protokoll.basics.problems import Location, located
from protokoll.datafiles.datafile import DataFile
from protokoll.datafiles.formats import FORMATS
from protokoll.datafiles.formats.common.raw_file import RawFile
from protokoll.datafiles.formats.unsupported import unknown_format
from protokoll.datafiles.text.dialect import FileDialect
from protokoll.datafiles.text.grid import too_large

_DEFAULT_DIALECT = FileDialect()


def read_data_file(content: bytes, name: str, dialect: FileDialect = _DEFAULT_DIALECT) -> DataFile:
    """Recognise the file's format and find its tables. `name` is used only in messages."""
    dialect.check()
    if len(content) > limits.DATA_FILE_BYTES:
        raise too_large(name, f"{limits.DATA_FILE_BYTES // 2**20} MB")
    raw = RawFile(content, name, dialect)
    with located(Location(name)):
        file_format = next((candidate for candidate in FORMATS if candidate.recognises(raw)), None)
        if file_format is None:
            raise unknown_format(raw)
        tables = file_format.read(raw)
    if not tables:
        if raw.encoding and not raw.text.strip():
            raise raw.error(None, "the file is empty", "Export or save it again.")
        remedy = "Check that it holds the measurements; the key separator says how its columns are separated."
        if re.search(r"(?m)^[#%]\d", raw.opening):
            remedy = "Lines that start with # or % are comments; remove that mark from the rows."
        raise raw.error(None, "the file has no rows of numbers", remedy)
    format_name = f"{file_format.NAME} in {raw.encoding}" if raw.encoding else file_format.NAME
    return DataFile(name, format_name, tables, dialect)
