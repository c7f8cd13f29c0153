"""The document tree as Typst and as HTML, and the engines that make a PDF of each."""
