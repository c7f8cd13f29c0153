"""Reading the names and units of a table's columns.

`header.read_header` is the entry point. `alignment` lays the lines above a table over its columns,
`header_rows` picks those with names and units, and `labels` reads each cell.
"""
