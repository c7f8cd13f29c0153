"""Numbers in, frozen results out. Nothing here knows a file, a language or HTML."""
