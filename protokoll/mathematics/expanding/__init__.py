"""What students type, with their macros and the popular packages, expanded to plain LaTeX."""
