"""The limits on size, for formats that can be checked before their cells are made."""

from protokoll.basics import limits
from protokoll.datafiles.formats.common.source import Source
from protokoll.datafiles.text.grid import too_large


def check_size(
    source: Source, *, rows: int = 0, columns: int = 0, all_columns: int = 0, cells: int = 0
) -> None:
    """Refuses a file with too many of any of these."""
    if rows > limits.ROWS:
        raise too_large(source.name, f"{limits.ROWS:,} rows")
    if columns > limits.COLUMNS:
        raise too_large(source.name, f"{limits.COLUMNS:,} columns")
    if all_columns > limits.COLUMNS_IN_FILE:
        raise too_large(source.name, f"{limits.COLUMNS_IN_FILE:,} columns in all its tables")
    if cells > limits.TABLE_CELLS:
        raise too_large(source.name, f"{limits.TABLE_CELLS:,} cells")
