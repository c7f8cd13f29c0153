"""From lines of text to a grid of cells, each with its kind."""
