"""LaTeX mathematics as students type it: expanded, parsed into a MathML tree, and written for each format."""
