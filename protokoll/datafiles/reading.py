"""From a file's bytes to its tables."""

import re

from protokoll.basics import limits
from protokoll.basics.problems import Location, error_at, located
from protokoll.datafiles.datafile import DataFile
from protokoll.datafiles.formats import FORMATS
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.formats.unread import unknown_format
from protokoll.datafiles.text.dialect import Dialect
from protokoll.datafiles.text.grid import too_large

_UNSAID = Dialect()


def read_data_file(content: bytes, name: str, dialect: Dialect = _UNSAID) -> DataFile:
    """Find the tables in a file. `name` is for messages."""
    dialect.check()
    if len(content) > limits.DATA_FILE_BYTES:
        raise too_large(name, f"{limits.DATA_FILE_BYTES // 2**20} MB")
    source = Source(content, name, dialect)
    with located(Location(name)):
        known = next((known for known in FORMATS if known.recognises(source)), None)
        if known is None:
            raise unknown_format(source)
        tables = known.read(source)
    if not tables:
        if source.encoding and not source.text.strip():
            raise error_at(Location(name), "the file is empty", "Export or save it again.")
        remedy = "Check that it holds the measurements; the key separator says how its columns are separated."
        if re.search(r"(?m)^[#%]\d", source.opening):
            remedy = "Lines that start with # or % are comments; remove that mark from the rows."
        raise error_at(Location(name), "the file has no rows of numbers", remedy)
    form = f"{known.NAME} in {source.encoding}" if source.encoding else known.NAME
    return DataFile(name, form, tables, dialect)
