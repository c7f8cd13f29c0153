"""Measurement files: text tables, spreadsheets and instrument exports.

Every format becomes a `Grid` of text cells. `layout` finds the tables in a grid from the kinds of its
cells alone, and a column's cells become numbers only when it is asked for.
"""

from protokoll.datafiles.column import Column
from protokoll.datafiles.datafile import DataFile
from protokoll.datafiles.dialect import Dialect
from protokoll.datafiles.formats import read_data_file

__all__ = ["Column", "DataFile", "Dialect", "read_data_file"]
