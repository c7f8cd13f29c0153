"""The whole report as LaTeX, Typst or Word, for its author to finish there."""
