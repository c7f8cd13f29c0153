"""Measurement files: text tables, spreadsheets and instrument exports.

`formats` tells a file's format by its content. An instrument's own format states its columns. Any other file
becomes a grid of cells (`text`), in which `tables` finds the tables and `headers` their names and units.
`columns` turns cells into numbers, and only when a column is asked for.

Some words have a fixed meaning here. A *row* is an index into a grid, from 0, and a *line* is a line of the
file, from 1. A *pattern* has one letter for the kind of each cell in a row. A *field* is a column whose cells
have not been read yet. A *run* is one of several repetitions of a measurement in the same file. A *remark* is
prose in the user's file, whereas a *notice* is what the reader has to say about the file.
"""

from protokoll.datafiles.columns.column import DataColumn
from protokoll.datafiles.datafile import DataFile
from protokoll.datafiles.reading import read_data_file
from protokoll.datafiles.text.dialect import FileDialect

__all__ = ["DataColumn", "DataFile", "FileDialect", "read_data_file"]
