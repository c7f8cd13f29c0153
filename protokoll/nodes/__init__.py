"""The report as a tree of plain, frozen data. Nothing here knows a file format."""
