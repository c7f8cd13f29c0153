"""The tree as Typst source that an author can go on editing."""
