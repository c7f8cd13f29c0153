"""The tree as exactly spaced Typst source, from which the PDF is printed."""
