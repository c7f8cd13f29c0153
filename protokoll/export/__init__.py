"""The numbers alone: as JSON, text, CSV, LaTeX or an HTML table."""
