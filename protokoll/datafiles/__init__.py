"""Measurement files: text tables, spreadsheets and instrument exports.

`formats` tells a file's format by its content. An instrument's own format states its columns. Any other file
becomes a grid of cells (`text`), in which `tables` finds the tables and `headers` their names and units.
`columns` turns cells into numbers, and only when a column is asked for.
"""

from protokoll.datafiles.columns.column import Column
from protokoll.datafiles.datafile import DataFile
from protokoll.datafiles.reading import read_data_file
from protokoll.datafiles.text.dialect import Dialect

__all__ = ["Column", "DataFile", "Dialect", "read_data_file"]
