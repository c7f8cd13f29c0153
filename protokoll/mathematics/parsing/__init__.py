"""Plain LaTeX parsed into the tree, with the help of math-core."""
