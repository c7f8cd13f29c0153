"""The tree as LaTeX that an author can go on editing."""
