"""Results and templates become HTML, and HTML becomes the PDF."""
