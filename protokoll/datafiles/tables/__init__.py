"""Finding the tables in a grid and the runs that they form. `runs.read_tables` is the entry point."""
