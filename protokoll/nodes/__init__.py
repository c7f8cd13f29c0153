"""The report as a tree of plain, frozen data, from which each file format is written."""
